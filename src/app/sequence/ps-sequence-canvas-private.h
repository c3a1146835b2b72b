#pragma once

#include "app/sequence/editors/ps-part-form.h"
#include "app/sequence/editors/ps-signal-entry.h"
#include "app/sequence/ps-sequence-canvas.h"
#include "app/widgets/ps-canvas.h"
#include "draw/sequence/ps-diagram-sketch.h"
#include "sequence/ps-sequence-edit.h"

#define PS_KEYS_GESTURE "sequence-keys"

typedef struct
{
  PsHitKind kind; /* ARROW_END while an arrow is drawn; what cannot be dragged pans */
  guint cursor;
  gboolean active;
  gboolean moved;
  gboolean edge_moved;
  PsDiagram *before;  /* the layout when the button went down */
  PsDiagramView view; /* and the view */
  double start_x;
  double start_y;
  gboolean at_start; /* of the arrow */
  guint slot;        /* where the signal would go */
  double edge_x;
  double start_ms; /* the handle's value */
  int direction;   /* 0 for an edge that cannot move */
} PsCanvasDrag;

/* An arrow that is being drawn, or whose end is being moved. */
typedef struct
{
  char *anchor; /* edge ids; NULL if there is no such arrow */
  char *target;
  char *interval; /* NULL for a new one */
  gboolean moves_start;
} PsCanvasLink;

enum
{
  PS_LINK_NEW,
  PS_LINK_START,
  PS_LINK_END,
};

/* Besides the kinds of edge. */
enum
{
  PS_ADD_WHAT_SUITS = -10,
  PS_ADD_PULSE,
  PS_ADD_PULSE_AFTER_RELEASE,
};

typedef void (*PsCanvasCommand) (PsSequenceCanvas *self, int argument);

struct _PsSequenceCanvas
{
  AdwBin parent_instance;
  GtkWidget *scroller;
  GtkOverlay *layers; /* for widgets that lie on the diagram */
  GtkWidget *area;
  GtkWidget *hint;
  char *description; /* the last that screen readers were given */

  PsSequenceState *state;
  PsDiagramView view;
  PsDiagram *diagram; /* NULL when it is out of date */
  guint fit_source;
  double pointer_x;
  double pointer_y;
  int presses; /* 2 during the second click of a double-click */
  PsCanvasDrag drag;
  PsCanvasLink link;

  /* The state selects an edge and its interval together; these say which one the user meant. */
  char *picked_edge;
  char *picked_signal;
  double picked_ms; /* where a trace was clicked, or NAN */

  GtkFixed *parts;
  PsSignalEntry *entry;
  GtkWidget *popover; /* the last editor or menu */
  PsHitKind edited_kind;
  PsRect in_sight[2]; /* what the editor must not cover */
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

/* An interval, an edge or a signal that exists, or nothing. Valid until either next changes. */
PsHit ps_sequence_canvas_get_picked (PsSequenceCanvas *self);
void ps_sequence_canvas_pick (PsSequenceCanvas *self, PsHit hit);
void ps_sequence_canvas_scroll_to (PsSequenceCanvas *self, PsHit hit);
void ps_sequence_canvas_take_focus (PsSequenceCanvas *self);
/* Also draws the marks of a gesture again. */
void ps_sequence_canvas_show_hint (PsSequenceCanvas *self);

/* ps-sequence-canvas-edits.c: these act on what is picked. */
PsSignal *ps_sequence_canvas_find_signal (PsSequenceCanvas *self, const PsSequence *sequence);
void ps_sequence_canvas_remove (PsSequenceCanvas *self, int unused);
void ps_sequence_canvas_move_signal (PsSequenceCanvas *self, int rows);
void ps_sequence_canvas_add_edge (PsSequenceCanvas *self, int what);
void ps_sequence_canvas_detach (PsSequenceCanvas *self, int unused);
void ps_sequence_canvas_start_link (PsSequenceCanvas *self, int what);
void ps_sequence_canvas_aim_link (PsSequenceCanvas *self, const char *edge_id);
void ps_sequence_canvas_finish_link (PsSequenceCanvas *self);
void ps_sequence_canvas_drop_link (PsSequenceCanvas *self);

/* ps-sequence-canvas-editors.c */
void ps_sequence_canvas_edit (PsSequenceCanvas *self, int unused);
void ps_sequence_canvas_rename (PsSequenceCanvas *self, int unused);
void ps_sequence_canvas_add_signal (PsSequenceCanvas *self, int unused);
void ps_sequence_canvas_open_editor (PsSequenceCanvas *self, PsHitKind kind,
                                     const PsSequencePart *part);
void ps_sequence_canvas_place_entry (PsSequenceCanvas *self);
/* Takes @popover in place of the last one; it may be NULL. */
void ps_sequence_canvas_show_popover (PsSequenceCanvas *self, GtkPopover *popover);

/* ps-sequence-canvas-menu.c */
void ps_sequence_canvas_install_actions (GtkWidgetClass *widget_class);
void ps_sequence_canvas_show_menu (PsSequenceCanvas *self, double x, double y);

void ps_sequence_canvas_add_pointer (PsSequenceCanvas *self);
/* TRUE if there was a drag to cancel. */
gboolean ps_sequence_canvas_cancel_drag (PsSequenceCanvas *self);
void ps_sequence_canvas_add_keys (PsSequenceCanvas *self);
