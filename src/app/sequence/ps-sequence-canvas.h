/* The diagram, to draw on and to zoom. Emits "view-changed" when the axis or
 * the cursors change. */
#pragma once

#include "app/sequence/ps-sequence-state.h"
#include "draw/sequence/ps-diagram.h"

#include <adwaita.h>

#define PS_TYPE_SEQUENCE_CANVAS (ps_sequence_canvas_get_type ())
G_DECLARE_FINAL_TYPE (PsSequenceCanvas, ps_sequence_canvas, PS, SEQUENCE_CANVAS, AdwBin)

void ps_sequence_canvas_bind (PsSequenceCanvas *self, PsSequenceState *state);
/* Only the axis and the cursors are filled in. */
PsDiagramView ps_sequence_canvas_get_view (PsSequenceCanvas *self);

/* Each opens an editor on the diagram. The new interval has no edges. */
void ps_sequence_canvas_edit_interval (PsSequenceCanvas *self, const char *name);
void ps_sequence_canvas_add_interval (PsSequenceCanvas *self);

/* Shows the whole sequence. */
void ps_sequence_canvas_set_axis (PsSequenceCanvas *self, PsAxisKind axis);
/* In, or out if @steps is negative, on the true scale. 0 shows the whole sequence. */
void ps_sequence_canvas_zoom (PsSequenceCanvas *self, int steps);
void ps_sequence_canvas_show_cursors (PsSequenceCanvas *self, gboolean shown);
