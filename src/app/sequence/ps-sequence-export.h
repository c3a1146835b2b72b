/* Turns the diagram, as it is shown, into a file or a picture on the clipboard. Both happen off the
 * main loop, on a white background, and end with a toast. */
#pragma once

#include "app/sequence/ps-sequence-state.h"
#include "draw/sequence/ps-diagram-file.h"

#include <adwaita.h>

/* The picture shows that view of the @plan, or with NULL the capture as it is shown. */
void ps_sequence_export_file (GtkWidget *owner, PsSequenceState *state, const PsDiagramView *plan,
                              PsDiagramFormat format, const char *path);
void ps_sequence_export_clipboard (GtkWidget *owner, PsSequenceState *state,
                                   const PsDiagramView *plan);
