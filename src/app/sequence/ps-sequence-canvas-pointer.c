#include "app/sequence/ps-sequence-canvas-private.h"

#define DRAG_GESTURE "sequence-drag"
#define DRAG_THRESHOLD_PX 3.0
#define SNAP_PX 4.0
#define FINE_SNAP_PX 0.4
#define ZOOM_PER_NOTCH 1.3
#define PAN_PER_NOTCH_PX 60.0

static PsHit
ps_sequence_canvas_hit (PsSequenceCanvas *self, double x, double y)
{
  const PsDiagram *diagram = ps_sequence_canvas_get_diagram (self);

  return diagram != NULL ? ps_diagram_hit (diagram, x, y) : (PsHit){ PS_HIT_NOTHING };
}

static PsHighlight
ps_hit_get_highlight (PsHit hit)
{
  return (PsHighlight){ hit.kind == PS_HIT_INTERVAL ? hit.name : NULL,
                        hit.kind == PS_HIT_EDGE ? hit.name : NULL };
}

static gboolean
ps_sequence_canvas_find_handle (PsSequenceCanvas *self, PsHit hit, PsHandle *handle)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsEdge *edge = hit.kind == PS_HIT_EDGE ? ps_sequence_find_edge (sequence, hit.name) : NULL;

  return edge != NULL && ps_sequence_get_handle (sequence, edge, handle);
}

static void
ps_sequence_canvas_motion_cb (PsSequenceCanvas *self, double x, double y)
{
  if (self->drag.active)
    return;

  PsHit hit = ps_sequence_canvas_hit (self, x, y);
  PsHandle handle = { 0 };
  gboolean movable =
      hit.kind == PS_HIT_CURSOR || ps_sequence_canvas_find_handle (self, hit, &handle);

  self->pointer_x = x;
  gtk_widget_set_cursor_from_name (self->area, movable ? "ew-resize" : NULL);
  ps_sequence_state_hover (self->state, ps_hit_get_highlight (hit));
}

static void
ps_sequence_canvas_leave_cb (PsSequenceCanvas *self)
{
  ps_sequence_state_hover (self->state, (PsHighlight){ 0 });
}

static gboolean
ps_sequence_canvas_tooltip_cb (PsSequenceCanvas *self, int x, int y, gboolean by_keyboard,
                               GtkTooltip *tooltip)
{
  PsHit hit = ps_sequence_canvas_hit (self, x, y);

  if (by_keyboard || self->drag.active || hit.kind != PS_HIT_INTERVAL)
    return FALSE;

  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsInterval *interval = ps_sequence_find_interval (sequence, hit.name);
  g_autofree char *span = ps_sequence_describe_interval (sequence, interval);
  g_autofree char *text = g_strjoin ("\n", span, interval->note, NULL);

  gtk_tooltip_set_text (tooltip, text);
  return TRUE;
}

static void
ps_sequence_canvas_drag_begin_cb (PsSequenceCanvas *self, double x, double y)
{
  PsHit hit = ps_sequence_canvas_hit (self, x, y);
  PsHandle handle = { 0 };
  PsBox box = { 0 };

  if (self->diagram == NULL)
    return;
  g_clear_pointer (&self->drag.before, ps_diagram_free);
  self->pointer_x = x;
  self->drag = (PsCanvasDrag){ .kind = hit.kind,
                               .cursor = hit.cursor,
                               .active = TRUE,
                               .before = g_steal_pointer (&self->diagram),
                               .view = self->view,
                               .start_x = x };
  gtk_widget_grab_focus (self->area);
  ps_document_end_gesture (ps_sequence_state_get_document (self->state), PS_KEYS_GESTURE);

  if (ps_sequence_canvas_find_handle (self, hit, &handle)
      && ps_diagram_locate (self->drag.before, hit, &box))
    {
      self->drag.edge_x = box.x + box.width / 2;
      self->drag.start_ms = handle.value_ms;
      self->drag.direction = handle.direction;
    }
  else if (hit.kind == PS_HIT_EDGE)
    self->drag.kind = PS_HIT_INTERVAL;
  if (hit.kind == PS_HIT_EDGE || hit.kind == PS_HIT_INTERVAL)
    ps_sequence_state_select (self->state, ps_hit_get_highlight (hit));
}

static void
ps_sequence_canvas_drag_edge (PsSequenceCanvas *self, double distance, gboolean fine)
{
  const PsCanvasDrag *drag = &self->drag;
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsInterval *interval =
      ps_sequence_find_interval (sequence, ps_sequence_state_get_selected (self->state).interval);
  double along = distance * drag->direction;
  double value_ms = ps_diagram_get_dragged_ms (drag->before, drag->start_ms, along);
  double nearby_ms = ps_diagram_get_dragged_ms (drag->before, drag->start_ms,
                                                along + (fine ? FINE_SNAP_PX : SNAP_PX));

  /* The scale must hold still while the end of the sequence moves. */
  if (self->view.axis == PS_AXIS_TRUE_SCALE)
    ps_diagram_get_range (drag->before, &self->view.start_ms, &self->view.end_ms);
  ps_sequence_state_set_dragging (self->state, TRUE);
  ps_sequence_canvas_set_handle (
      self, ps_sequence_snap (sequence, interval, value_ms, fabs (nearby_ms - value_ms)),
      DRAG_GESTURE);
}

static void
ps_sequence_canvas_drag_update_cb (PsSequenceCanvas *self, double dx, double dy,
                                   GtkEventController *gesture)
{
  PsCanvasDrag *drag = &self->drag;

  /* An undo can take the sequence away in the middle of a drag. */
  if (!drag->active || ps_sequence_state_get_sequence (self->state) == NULL
      || (!drag->moved && fabs (dx) < DRAG_THRESHOLD_PX))
    return;
  drag->moved = TRUE;
  self->pointer_x = drag->start_x + dx;

  if (drag->kind == PS_HIT_EDGE)
    ps_sequence_canvas_drag_edge (
        self, dx, (gtk_event_controller_get_current_event_state (gesture) & GDK_CONTROL_MASK) != 0);
  else if (drag->kind == PS_HIT_CURSOR)
    self->view.cursors_ms[drag->cursor] = ps_diagram_snap_time_ms (drag->before, self->pointer_x);
  else if (self->view.axis == PS_AXIS_TRUE_SCALE)
    {
      self->view = drag->view;
      ps_sequence_canvas_move_view (self, 1, 0, -ps_diagram_get_dragged_ms (drag->before, 0, dx));
    }
  ps_sequence_canvas_view_changed (self);
}

static void
ps_sequence_canvas_drag_end_cb (PsSequenceCanvas *self)
{
  PsCanvasDrag drag = self->drag;

  if (!drag.active)
    return;
  self->drag = (PsCanvasDrag){ 0 };
  ps_diagram_free (drag.before);
  ps_document_end_gesture (ps_sequence_state_get_document (self->state), DRAG_GESTURE);
  if (drag.kind == PS_HIT_EDGE && drag.moved)
    {
      self->view = drag.view;
      ps_sequence_state_set_dragging (self->state, FALSE);
    }
  else if (drag.kind == PS_HIT_NOTHING && !drag.moved)
    ps_sequence_state_select (self->state, (PsHighlight){ 0 });
}

gboolean
ps_sequence_canvas_cancel_drag (PsSequenceCanvas *self)
{
  if (!self->drag.active)
    return FALSE;
  self->view = self->drag.view;
  ps_document_cancel_gesture (ps_sequence_state_get_document (self->state), DRAG_GESTURE);
  ps_sequence_canvas_drag_end_cb (self);
  ps_sequence_canvas_view_changed (self);
  return TRUE;
}

static void
ps_sequence_canvas_released_cb (PsSequenceCanvas *self, int presses, double x, double y)
{
  PsHit hit = ps_sequence_canvas_hit (self, x, y);

  if (presses == 2 && hit.kind == PS_HIT_INTERVAL)
    gtk_widget_activate_action (GTK_WIDGET (self), "sequence.edit-interval", "s", hit.name);
}

static gboolean
ps_sequence_canvas_scroll_cb (PsSequenceCanvas *self, double dx, double dy,
                              GtkEventController *controller)
{
  GdkModifierType held = gtk_event_controller_get_current_event_state (controller);
  const PsDiagram *diagram = ps_sequence_canvas_get_diagram (self);
  gboolean by_pixels =
      gtk_event_controller_scroll_get_unit (GTK_EVENT_CONTROLLER_SCROLL (controller))
      == GDK_SCROLL_UNIT_SURFACE;
  double notches = by_pixels ? 1 / PAN_PER_NOTCH_PX : 1;
  double sideways = (held & GDK_SHIFT_MASK) != 0 ? dx + dy : fabs (dx) > fabs (dy) ? dx : 0;

  if (diagram == NULL || self->drag.active || self->view.axis != PS_AXIS_TRUE_SCALE)
    return GDK_EVENT_PROPAGATE;
  if ((held & GDK_CONTROL_MASK) != 0)
    ps_sequence_canvas_move_view (self, pow (ZOOM_PER_NOTCH, -dy * notches),
                                  ps_diagram_get_time_ms (diagram, self->pointer_x), 0);
  else if (sideways != 0)
    ps_sequence_canvas_move_view (
        self, 1, 0, ps_diagram_get_dragged_ms (diagram, 0, sideways * notches * PAN_PER_NOTCH_PX));
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

void
ps_sequence_canvas_add_pointer (PsSequenceCanvas *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ());
  GtkEventController *click = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (ps_sequence_canvas_motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (ps_sequence_canvas_leave_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (ps_sequence_canvas_scroll_cb), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (ps_sequence_canvas_drag_begin_cb),
                            self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (ps_sequence_canvas_drag_update_cb),
                            self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (ps_sequence_canvas_drag_end_cb), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (ps_sequence_canvas_released_cb), self);
  g_signal_connect_swapped (self->area, "query-tooltip", G_CALLBACK (ps_sequence_canvas_tooltip_cb),
                            self);
  gtk_widget_add_controller (self->area, motion);
  gtk_widget_add_controller (self->area, scroll);
  gtk_widget_add_controller (self->area, drag);
  gtk_widget_add_controller (self->area, click);
}
