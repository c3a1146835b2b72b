#pragma once

#include "app/sequence/ps-sequence-canvas.h"
#include "app/widgets/ps-canvas.h"
#include "sequence/ps-sequence-edit.h"

#define PS_KEYS_GESTURE "sequence-keys"

typedef struct
{
  PsHitKind kind; /* all but an edge that can move, and a cursor, pan */
  guint cursor;
  gboolean active;
  gboolean moved;
  PsDiagram *before;  /* the layout when the button went down */
  PsDiagramView view; /* and the view */
  double start_x;
  double edge_x;
  double start_ms; /* the handle's value */
  int direction;
} PsCanvasDrag;

struct _PsSequenceCanvas
{
  AdwBin parent_instance;
  GtkWidget *scroller;
  GtkOverlay *layers; /* for widgets that lie on the diagram */
  GtkWidget *area;
  GtkWidget *hint;

  PsSequenceState *state;
  PsDiagramView view;
  PsDiagram *diagram; /* NULL when it is out of date */
  guint fit_source;
  double pointer_x;
  PsCanvasDrag drag;
};

/* NULL only if there is no sequence. */
const PsDiagram *ps_sequence_canvas_get_diagram (PsSequenceCanvas *self);
void ps_sequence_canvas_view_changed (PsSequenceCanvas *self);
void ps_sequence_canvas_move_view (PsSequenceCanvas *self, double factor, double centre_ms,
                                   double shift_ms);
/* Narrows the true scale by @factor, with the selected edge in its middle if there is one. */
void ps_sequence_canvas_centre (PsSequenceCanvas *self, double factor);
/* Gives the selected edge's handle a value, as part of @gesture. */
void ps_sequence_canvas_set_handle (PsSequenceCanvas *self, double value_ms, const char *gesture);

void ps_sequence_canvas_add_pointer (PsSequenceCanvas *self);
/* TRUE if there was a drag to cancel. */
gboolean ps_sequence_canvas_cancel_drag (PsSequenceCanvas *self);
void ps_sequence_canvas_add_keys (PsSequenceCanvas *self);
