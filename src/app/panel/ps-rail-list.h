/* A panel's rails at a glance, each with its pins, and a line for adding another. */
#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

#define PS_TYPE_RAIL_LIST (ps_rail_list_get_type ())
G_DECLARE_FINAL_TYPE (PsRailList, ps_rail_list, PS, RAIL_LIST, GtkBox)

/* A lone logic supply without a name is not listed. */
gboolean ps_rail_list_has_rows (const PsPanel *panel);
/* Call it from the page's refresh. The document must hold a profile. */
void ps_rail_list_update (PsRailList *self, PsDocument *document);
