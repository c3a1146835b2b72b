/* The list beside a capture: its files, its findings and each interval's result. Activating a row
 * goes to its worst cycle. */
#pragma once

#include "app/capture/ps-capture-state.h"

#include <adwaita.h>

#define PS_TYPE_CAPTURE_PANEL (ps_capture_panel_get_type ())
G_DECLARE_FINAL_TYPE (PsCapturePanel, ps_capture_panel, PS, CAPTURE_PANEL, GtkBox)

void ps_capture_panel_bind (PsCapturePanel *self, PsCaptureState *state);
