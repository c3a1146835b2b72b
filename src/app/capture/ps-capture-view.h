/* The capture's picture, with the bar that steps through it and reads its cursors. */
#pragma once

#include "app/capture/ps-capture-state.h"

#include <adwaita.h>

#define PS_TYPE_CAPTURE_VIEW (ps_capture_view_get_type ())
G_DECLARE_FINAL_TYPE (PsCaptureView, ps_capture_view, PS, CAPTURE_VIEW, GtkBox)

/* The keys that step through cycles and violations work anywhere within @key_area. */
void ps_capture_view_bind (PsCaptureView *self, PsCaptureState *state, GtkWidget *key_area);
/* In, or out if @steps is negative. 0 shows the whole recording. */
void ps_capture_view_zoom (PsCaptureView *self, int steps);
void ps_capture_view_show_cursors (PsCaptureView *self, gboolean shown);
