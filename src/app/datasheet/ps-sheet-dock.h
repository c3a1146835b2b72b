/* Holds the window's pages, and the profile's datasheet beside them. The datasheet follows the
 * field that has the focus, and fills it with what is picked. Emits "toggled" when it opens or
 * closes.
 *
 * Its actions: "datasheet.show" with a field's path, and "datasheet.show-figure" with an interval's
 * path and name. */
#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

#define PS_TYPE_SHEET_DOCK (ps_sheet_dock_get_type ())
G_DECLARE_FINAL_TYPE (PsSheetDock, ps_sheet_dock, PS, SHEET_DOCK, AdwBin)

PsSheetDock *ps_sheet_dock_new (PsDocument *document, GtkWidget *content);
gboolean ps_sheet_dock_is_open (PsSheetDock *self);
void ps_sheet_dock_toggle (PsSheetDock *self);
/* Hides @widget, of a page that is yet to join the window, whenever the datasheet is open. */
void ps_sheet_dock_make_way (GtkWidget *widget);
