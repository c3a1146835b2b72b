#include "app/sequence/ps-sequence-canvas-private.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#define ZOOM_STEP 2.0

G_DEFINE_FINAL_TYPE (PsSequenceCanvas, ps_sequence_canvas, ADW_TYPE_BIN)

static guint view_changed_signal;

static gboolean
ps_sequence_canvas_fit_cb (gpointer data)
{
  PsSequenceCanvas *self = data;
  const PsDiagram *diagram = ps_sequence_canvas_get_diagram (self);

  self->fit_source = 0;
  if (diagram != NULL)
    gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self->area),
                                         (int) ps_diagram_get_height (diagram));
  return G_SOURCE_REMOVE;
}

const PsDiagram *
ps_sequence_canvas_get_diagram (PsSequenceCanvas *self)
{
  const PsSequence *sequence =
      self->state != NULL ? ps_sequence_state_get_sequence (self->state) : NULL;

  if (self->diagram != NULL || sequence == NULL)
    return self->diagram;

  PsDiagramView view = self->view;
  PsHighlight selected = ps_sequence_state_get_selected (self->state);
  PsHighlight hovered = ps_sequence_state_get_hovered (self->state);

  view.room = gtk_widget_get_height (self->scroller);
  view.selected_interval = selected.interval;
  view.selected_edge = selected.edge;
  view.hovered_interval = hovered.interval;
  view.hovered_edge = hovered.edge;
  view.measurement = ps_sequence_state_get_measurement (self->state);
  view.cycle = ps_sequence_state_get_cycle (self->state);
  if (self->drag.kind == PS_HIT_EDGE && self->drag.moved)
    {
      view.before_drag = self->drag.before;
      view.drag_x = self->drag.edge_x + self->pointer_x - self->drag.start_x;
    }
  self->diagram = ps_diagram_new (sequence, &view, gtk_widget_get_width (self->area));

  /* The height follows from the width, and cannot be asked for while that is being given. */
  if (self->fit_source == 0)
    self->fit_source = g_idle_add (ps_sequence_canvas_fit_cb, self);
  return self->diagram;
}

static void
ps_sequence_canvas_draw_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  const PsDiagram *diagram = ps_sequence_canvas_get_diagram (data);

  if (diagram != NULL)
    ps_diagram_draw (diagram, cr, theme);
}

static void
ps_sequence_canvas_invalidate (PsSequenceCanvas *self)
{
  g_clear_pointer (&self->diagram, ps_diagram_free);
  gtk_widget_queue_draw (self->area);
}

static char *
ps_sequence_canvas_make_hint (PsSequenceCanvas *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const char *edge_id = ps_sequence_state_get_selected (self->state).edge;
  const PsEdge *edge = sequence != NULL ? ps_sequence_find_edge (sequence, edge_id) : NULL;
  PsHandle handle = { 0 };

  if (self->drag.kind == PS_HIT_EDGE && self->drag.moved)
    return g_strdup (_ ("Hold Ctrl for finer steps. Esc cancels."));
  if (edge == NULL && self->view.axis == PS_AXIS_TRUE_SCALE)
    return g_strdup (_ ("Ctrl+scroll zooms. Drag the background to pan, or an edge to move it."));
  if (edge == NULL)
    return g_strdup (_ ("Drag an edge to move it, or pick one with the arrow keys."));

  g_autofree char *name = ps_edge_describe (edge);
  g_autofree char *time = ps_sequence_format_ms (edge->time_ms);

  if (!ps_sequence_get_handle (sequence, edge, &handle))
    return g_strdup_printf (_ ("%s, at %s. The other edges are measured from it."), name, time);
  return g_strdup_printf (_ ("%s, at %s. Shift+← and Shift+→ move it; A and B put a cursor on it."),
                          name, time);
}

static void
ps_sequence_canvas_update (PsSequenceCanvas *self)
{
  g_autofree char *hint = ps_sequence_canvas_make_hint (self);

  if (!g_str_equal (gtk_label_get_label (GTK_LABEL (self->hint)), hint))
    {
      ps_text_label_update (self->hint, hint);
      gtk_accessible_update_property (GTK_ACCESSIBLE (self->area),
                                      GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, hint, -1);
    }
  ps_sequence_canvas_invalidate (self);
}

void
ps_sequence_canvas_view_changed (PsSequenceCanvas *self)
{
  ps_sequence_canvas_update (self);
  g_signal_emit (self, view_changed_signal, 0);
}

PsDiagramView
ps_sequence_canvas_get_view (PsSequenceCanvas *self)
{
  return self->view;
}

void
ps_sequence_canvas_set_axis (PsSequenceCanvas *self, PsAxisKind axis)
{
  self->view.axis = axis;
  self->view.start_ms = self->view.end_ms = 0;
  ps_sequence_canvas_view_changed (self);
}

void
ps_sequence_canvas_move_view (PsSequenceCanvas *self, double factor, double centre_ms,
                              double shift_ms)
{
  self->view.axis = PS_AXIS_TRUE_SCALE;
  ps_diagram_view_zoom (&self->view, ps_sequence_state_get_sequence (self->state), factor,
                        centre_ms, shift_ms);
  ps_sequence_canvas_view_changed (self);
}

void
ps_sequence_canvas_centre (PsSequenceCanvas *self, double factor)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsEdge *edge =
      ps_sequence_find_edge (sequence, ps_sequence_state_get_selected (self->state).edge);

  ps_diagram_view_zoom (&self->view, sequence, 1, 0, 0);

  double middle_ms = (self->view.start_ms + self->view.end_ms) / 2;

  ps_sequence_canvas_move_view (self, factor, middle_ms,
                                edge != NULL ? edge->time_ms - middle_ms : 0);
}

void
ps_sequence_canvas_zoom (PsSequenceCanvas *self, int steps)
{
  if (steps == 0)
    ps_sequence_canvas_set_axis (self, self->view.axis);
  else
    ps_sequence_canvas_centre (self, pow (ZOOM_STEP, steps));
}

void
ps_sequence_canvas_show_cursors (PsSequenceCanvas *self, gboolean shown)
{
  const PsDiagram *diagram = ps_sequence_canvas_get_diagram (self);

  if (diagram == NULL || shown == (self->view.cursor_count > 0))
    return;
  self->view.cursor_count = shown ? PS_DIAGRAM_MAX_CURSORS : 0;
  for (guint i = 0; i < self->view.cursor_count; i++)
    self->view.cursors_ms[i] =
        ps_diagram_snap_time_ms (diagram, gtk_widget_get_width (self->area) * (0.4 + 0.3 * i));
  ps_sequence_canvas_view_changed (self);
}

void
ps_sequence_canvas_set_handle (PsSequenceCanvas *self, double value_ms, const char *gesture)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, gesture);
  const PsEdge *edge =
      ps_sequence_find_edge (draft.sequence, ps_sequence_state_get_selected (self->state).edge);
  PsHandle handle = { 0 };

  if (edge == NULL || !ps_sequence_get_handle (draft.sequence, edge, &handle))
    return;
  /* An edge stops where it meets the other one. */
  if (handle.interval != NULL && !(handle.interval->required_ms.min < 0))
    value_ms = fmax (value_ms, 0);
  if (ps_sequence_set_handle (draft.sequence, &handle, value_ms, NULL))
    ps_sequence_state_commit (self->state, &draft, gesture);
}

void
ps_sequence_canvas_bind (PsSequenceCanvas *self, PsSequenceState *state)
{
  self->state = g_object_ref (state);
  g_signal_connect_object (state, "changed", G_CALLBACK (ps_sequence_canvas_update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (state, "highlighted", G_CALLBACK (ps_sequence_canvas_update), self,
                           G_CONNECT_SWAPPED);
  ps_sequence_canvas_add_pointer (self);
  ps_sequence_canvas_add_keys (self);
}

static void
ps_sequence_canvas_dispose (GObject *object)
{
  PsSequenceCanvas *self = PS_SEQUENCE_CANVAS (object);

  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (self->state, self);
  G_OBJECT_CLASS (ps_sequence_canvas_parent_class)->dispose (object);
  g_clear_handle_id (&self->fit_source, g_source_remove);
}

static void
ps_sequence_canvas_finalize (GObject *object)
{
  PsSequenceCanvas *self = PS_SEQUENCE_CANVAS (object);

  g_clear_object (&self->state);
  g_clear_pointer (&self->diagram, ps_diagram_free);
  g_clear_pointer (&self->drag.before, ps_diagram_free);
  G_OBJECT_CLASS (ps_sequence_canvas_parent_class)->finalize (object);
}

static void
ps_sequence_canvas_class_init (PsSequenceCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_sequence_canvas_dispose;
  G_OBJECT_CLASS (klass)->finalize = ps_sequence_canvas_finalize;
  g_type_ensure (PS_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-sequence-canvas.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsSequenceCanvas, scroller);
  gtk_widget_class_bind_template_child (widget_class, PsSequenceCanvas, layers);
  gtk_widget_class_bind_template_child (widget_class, PsSequenceCanvas, area);
  gtk_widget_class_bind_template_child (widget_class, PsSequenceCanvas, hint);
  gtk_widget_class_bind_template_callback (widget_class, ps_sequence_canvas_invalidate);
  view_changed_signal = g_signal_new ("view-changed", PS_TYPE_SEQUENCE_CANVAS, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ps_sequence_canvas_init (PsSequenceCanvas *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_content_width (GTK_DRAWING_AREA (self->area), PS_DIAGRAM_MIN_WIDTH);
  ps_canvas_set_func (PS_CANVAS (self->area), ps_sequence_canvas_draw_cb, self);
}
