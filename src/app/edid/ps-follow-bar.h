/* After an edit of a single field, offers the changes that depend on it. Hidden otherwise. */
#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

#define PS_TYPE_FOLLOW_BAR (ps_follow_bar_get_type ())
G_DECLARE_FINAL_TYPE (PsFollowBar, ps_follow_bar, PS, FOLLOW_BAR, GtkBox)

/* Call one of these whenever the document changes, which must have an EDID. The second takes the
 * EDID as being in step, as it is after a job. */
void ps_follow_bar_update (PsFollowBar *self, PsDocument *document);
void ps_follow_bar_reset (PsFollowBar *self, PsDocument *document);
