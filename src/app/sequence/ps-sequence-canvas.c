#include "app/sequence/ps-sequence-canvas-private.h"

#include "app/sequence/ps-diagram-parts.h"
#include "app/widgets/ps-widgets.h"

#define ZOOM_STEP 2.0
#define SCROLL_MARGIN 48.0

G_DEFINE_FINAL_TYPE (PsSequenceCanvas, ps_sequence_canvas, ADW_TYPE_BIN)

static guint view_changed_signal;

static gboolean
ps_sequence_canvas_fit_cb (gpointer data)
{
  PsSequenceCanvas *self = data;
  const PsDiagram *diagram = ps_sequence_canvas_get_diagram (self);

  self->fit_source = 0;
  ps_sequence_canvas_place_entry (self);
  if (diagram == NULL)
    return G_SOURCE_REMOVE;
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self->area),
                                       (int) ps_diagram_get_height (diagram));
  if (!self->drag.moved)
    ps_diagram_parts_update (self->parts, ps_sequence_state_get_sequence (self->state), diagram);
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

  view.editable = TRUE;
  view.room = gtk_widget_get_height (self->scroller);
  view.selected_interval = selected.interval;
  view.selected_edge = selected.edge;
  view.hovered_interval = hovered.interval;
  view.hovered_edge = hovered.edge;
  if (self->drag.kind == PS_HIT_EDGE && self->drag.moved && self->link.anchor == NULL)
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
  PsSequenceCanvas *self = data;
  const PsDiagram *diagram = ps_sequence_canvas_get_diagram (self);

  if (diagram == NULL)
    return;

  PsSketch sketch = {
    .picked = ps_sequence_canvas_get_picked (self),
    .anchor = self->link.anchor,
    .target = self->link.target,
    .pointer_x = self->pointer_x,
    .pointer_y = self->pointer_y,
    .reordering = self->drag.kind == PS_HIT_SIGNAL && self->drag.moved,
    .slot = self->drag.slot,
  };

  if (!self->drag.active && self->link.anchor == NULL
      && !gtk_widget_get_visible (GTK_WIDGET (self->entry)))
    sketch.hovered = ps_diagram_hit (diagram, self->pointer_x, self->pointer_y);
  ps_diagram_draw (diagram, cr, theme);
  ps_diagram_draw_sketch (diagram, &sketch, cr, theme);
}

static void
ps_sequence_canvas_invalidate (PsSequenceCanvas *self)
{
  g_clear_pointer (&self->diagram, ps_diagram_free);
  gtk_widget_queue_draw (self->area);
}

static void
ps_sequence_canvas_update (PsSequenceCanvas *self)
{
  ps_sequence_canvas_show_hint (self);
  ps_sequence_canvas_invalidate (self);
}

PsHit
ps_sequence_canvas_get_picked (PsSequenceCanvas *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  PsHighlight selected = ps_sequence_state_get_selected (self->state);

  if (sequence == NULL)
    return (PsHit){ PS_HIT_NOTHING };

  const PsEdge *edge = ps_sequence_find_edge (sequence, selected.edge);
  const PsInterval *interval = ps_sequence_find_interval (sequence, selected.interval);

  if (g_strcmp0 (selected.edge, self->picked_edge) == 0 && selected.edge != NULL)
    return edge != NULL ? (PsHit){ PS_HIT_EDGE, edge->id } : (PsHit){ PS_HIT_NOTHING };
  if (interval != NULL)
    return (PsHit){ PS_HIT_INTERVAL, interval->name };
  if (self->picked_signal != NULL
      && ps_sequence_find_signal (sequence, self->picked_signal) != NULL)
    return (PsHit){ PS_HIT_SIGNAL, self->picked_signal };
  return (PsHit){ PS_HIT_NOTHING };
}

void
ps_sequence_canvas_pick (PsSequenceCanvas *self, PsHit hit)
{
  g_autofree char *name = g_strdup (hit.name);
  gboolean is_interval = hit.kind == PS_HIT_INTERVAL || hit.kind == PS_HIT_ARROW_END;

  g_free (self->picked_edge);
  g_free (self->picked_signal);
  self->picked_edge = hit.kind == PS_HIT_EDGE ? g_strdup (name) : NULL;
  self->picked_signal =
      hit.kind == PS_HIT_SIGNAL || hit.kind == PS_HIT_TRACE ? g_strdup (name) : NULL;
  self->picked_ms = NAN;
  ps_sequence_state_select (self->state,
                            (PsHighlight){ is_interval ? name : NULL, self->picked_edge });
  ps_sequence_canvas_show_hint (self);
}

void
ps_sequence_canvas_scroll_to (PsSequenceCanvas *self, PsHit hit)
{
  PsRect box = { 0 };

  if (ps_diagram_locate (ps_sequence_canvas_get_diagram (self), hit, &box))
    gtk_adjustment_clamp_page (
        gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->scroller)),
        box.y - SCROLL_MARGIN, box.y + box.height + SCROLL_MARGIN);
}

void
ps_sequence_canvas_take_focus (PsSequenceCanvas *self)
{
  gtk_widget_grab_focus (self->area);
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
  self->parts = ps_diagram_parts_new ();
  self->entry = ps_signal_entry_new (state);
  gtk_overlay_add_overlay (self->layers, GTK_WIDGET (self->parts));
  gtk_overlay_add_overlay (self->layers, GTK_WIDGET (self->entry));
  g_signal_connect_swapped (self->entry, "finished", G_CALLBACK (ps_sequence_canvas_take_focus),
                            self);
  ps_sequence_canvas_add_pointer (self);
  ps_sequence_canvas_add_keys (self);
}

/* A focus that is left in a popover which has gone takes no shortcuts. */
static void
ps_sequence_canvas_unmap (GtkWidget *widget)
{
  PsSequenceCanvas *self = PS_SEQUENCE_CANVAS (widget);

  if (self->popover != NULL && gtk_widget_get_visible (self->popover))
    {
      gtk_popover_popdown (GTK_POPOVER (self->popover));
      gtk_root_set_focus (gtk_widget_get_root (widget), NULL);
    }
  GTK_WIDGET_CLASS (ps_sequence_canvas_parent_class)->unmap (widget);
}

static void
ps_sequence_canvas_dispose (GObject *object)
{
  PsSequenceCanvas *self = PS_SEQUENCE_CANVAS (object);

  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (self->state, self);
  ps_sequence_canvas_show_popover (self, NULL);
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
  g_free (self->description);
  g_free (self->link.anchor);
  g_free (self->link.target);
  g_free (self->link.interval);
  g_free (self->picked_edge);
  g_free (self->picked_signal);
  G_OBJECT_CLASS (ps_sequence_canvas_parent_class)->finalize (object);
}

static void
ps_sequence_canvas_class_init (PsSequenceCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_sequence_canvas_dispose;
  G_OBJECT_CLASS (klass)->finalize = ps_sequence_canvas_finalize;
  widget_class->unmap = ps_sequence_canvas_unmap;
  ps_sequence_canvas_install_actions (widget_class);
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
  self->picked_ms = NAN;
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_content_width (GTK_DRAWING_AREA (self->area), PS_DIAGRAM_MIN_WIDTH);
  ps_canvas_set_func (PS_CANVAS (self->area), ps_sequence_canvas_draw_cb, self);
}
