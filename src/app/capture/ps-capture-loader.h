/* The ways to open a capture, and the bar that shows how far that has come. */
#pragma once

#include "app/capture/ps-capture-state.h"

#include <adwaita.h>

#define PS_TYPE_CAPTURE_LOADER (ps_capture_loader_get_type ())
G_DECLARE_FINAL_TYPE (PsCaptureLoader, ps_capture_loader, PS, CAPTURE_LOADER, GtkBox)

/* Files that are dropped on @drop_area are opened as one recording. Those that turn out to be no
 * capture go to the window, like any other drop. */
void ps_capture_loader_bind (PsCaptureLoader *self, PsCaptureState *state, GtkWidget *drop_area);
/* With @adding, the files' channels join those of the open capture. */
void ps_capture_loader_choose_files (PsCaptureLoader *self, gboolean adding);
