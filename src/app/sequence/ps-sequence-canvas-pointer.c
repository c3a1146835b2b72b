#include "app/sequence/ps-sequence-canvas-private.h"

#define DRAG_GESTURE "sequence-drag"
#define DRAG_THRESHOLD_PX 3.0
/* An edge that is dragged this far up or down is no longer being moved. */
#define LINK_THRESHOLD_PX 16.0
#define SCROLL_REACH_PX 16.0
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
  return (PsHighlight){ hit.kind == PS_HIT_INTERVAL || hit.kind == PS_HIT_ARROW_END ? hit.name
                                                                                    : NULL,
                        hit.kind == PS_HIT_EDGE ? hit.name : NULL };
}

static gboolean
ps_sequence_canvas_find_handle (PsSequenceCanvas *self, PsHit hit, PsHandle *handle)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsEdge *edge = hit.kind == PS_HIT_EDGE ? ps_sequence_find_edge (sequence, hit.name) : NULL;

  return edge != NULL && ps_sequence_get_handle (sequence, edge, handle);
}

static gboolean
ps_sequence_canvas_has_popover (PsSequenceCanvas *self)
{
  return self->popover != NULL && gtk_widget_get_visible (self->popover);
}

static void
ps_sequence_canvas_aim_at_pointer (PsSequenceCanvas *self)
{
  ps_sequence_canvas_aim_link (self, ps_diagram_find_drop (ps_sequence_canvas_get_diagram (self),
                                                           self->pointer_x, self->pointer_y,
                                                           self->link.anchor));
}

static const char *
ps_sequence_canvas_choose_cursor (PsSequenceCanvas *self, PsHit hit)
{
  PsHandle handle = { 0 };

  if (hit.kind == PS_HIT_CURSOR || ps_sequence_canvas_find_handle (self, hit, &handle))
    return "ew-resize";
  if (hit.kind == PS_HIT_EDGE || hit.kind == PS_HIT_ARROW_END)
    return "crosshair";
  return hit.kind == PS_HIT_SIGNAL ? "grab" : hit.kind == PS_HIT_NEW_SIGNAL ? "pointer" : NULL;
}

static void
ps_sequence_canvas_motion_cb (PsSequenceCanvas *self, double x, double y)
{
  /* GTK repeats the last motion after each layout, which must not take an arrow from the keys. */
  if (self->drag.active || ps_sequence_canvas_has_popover (self)
      || ps_sequence_state_get_sequence (self->state) == NULL
      || (x == self->pointer_x && y == self->pointer_y))
    return;

  PsHitKind left = ps_sequence_canvas_hit (self, self->pointer_x, self->pointer_y).kind;
  PsHit hit = ps_sequence_canvas_hit (self, x, y);

  self->pointer_x = x;
  self->pointer_y = y;
  if (self->link.anchor != NULL)
    {
      ps_sequence_canvas_aim_at_pointer (self);
      return;
    }
  if (left != hit.kind || hit.kind == PS_HIT_SIGNAL)
    gtk_widget_queue_draw (self->area);
  gtk_widget_set_cursor_from_name (self->area, ps_sequence_canvas_choose_cursor (self, hit));
  ps_sequence_state_hover (self->state, ps_hit_get_highlight (hit));
}

static void
ps_sequence_canvas_leave_cb (PsSequenceCanvas *self)
{
  if (!self->drag.active && self->link.anchor == NULL)
    self->pointer_y = -1;
  gtk_widget_queue_draw (self->area);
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
  PsRect box = { 0 };

  if (ps_sequence_canvas_has_popover (self))
    {
      gtk_popover_popdown (GTK_POPOVER (self->popover));
      return;
    }
  if (self->diagram == NULL)
    return;
  g_clear_pointer (&self->drag.before, ps_diagram_free);
  self->pointer_x = x;
  self->pointer_y = y;
  self->drag = (PsCanvasDrag){ .kind = self->link.anchor != NULL ? PS_HIT_ARROW_END : hit.kind,
                               .at_start = hit.at_start,
                               .cursor = hit.cursor,
                               .active = TRUE,
                               .before = g_steal_pointer (&self->diagram),
                               .view = self->view,
                               .start_x = x,
                               .start_y = y };
  gtk_widget_grab_focus (self->area);
  ps_document_end_gesture (ps_sequence_state_get_document (self->state), PS_KEYS_GESTURE);

  if (ps_sequence_canvas_find_handle (self, hit, &handle)
      && ps_diagram_locate (self->drag.before, hit, &box))
    {
      self->drag.edge_x = box.x + box.width / 2;
      self->drag.start_ms = handle.value_ms;
      self->drag.direction = handle.direction;
    }
  if (self->link.anchor != NULL)
    ps_sequence_canvas_aim_at_pointer (self);
  else if (hit.kind != PS_HIT_NOTHING && hit.kind != PS_HIT_CURSOR && hit.kind != PS_HIT_TRACE)
    ps_sequence_canvas_pick (self, hit);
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
  self->drag.edge_moved = TRUE;
  ps_sequence_state_set_dragging (self->state, TRUE);
  ps_sequence_canvas_set_handle (
      self, ps_sequence_snap (sequence, interval, value_ms, fabs (nearby_ms - value_ms)),
      DRAG_GESTURE);
}

/* Puts back the edge that the drag has moved so far. */
static void
ps_sequence_canvas_undo_drag (PsSequenceCanvas *self)
{
  self->view = self->drag.view;
  ps_document_cancel_gesture (ps_sequence_state_get_document (self->state), DRAG_GESTURE);
}

/* Sideways, a drag moves its edge. It draws an arrow instead once it strays up or down, and for as
 * long as Shift is held or it is where another edge was. */
static void
ps_sequence_canvas_drag_from_edge (PsSequenceCanvas *self, double dx, double dy,
                                   GdkModifierType held)
{
  PsCanvasDrag *drag = &self->drag;
  PsHit hit = ps_diagram_hit (drag->before, self->pointer_x, self->pointer_y);
  gboolean strays = fabs (dy) > LINK_THRESHOLD_PX || drag->direction == 0;
  gboolean arrives = hit.kind == PS_HIT_EDGE && g_strcmp0 (hit.name, self->picked_edge) != 0
                     && hypot (dx, dy) > LINK_THRESHOLD_PX;

  if (!strays && !arrives && (held & GDK_SHIFT_MASK) == 0)
    {
      ps_sequence_canvas_drop_link (self);
      ps_sequence_canvas_drag_edge (self, dx, (held & GDK_CONTROL_MASK) != 0);
      return;
    }
  if (self->link.anchor == NULL)
    {
      ps_sequence_canvas_undo_drag (self);
      ps_sequence_canvas_start_link (self, PS_LINK_NEW);
      ps_sequence_canvas_view_changed (self);
    }
  if (strays)
    drag->kind = PS_HIT_ARROW_END;
}

static void
ps_sequence_canvas_follow_pointer (PsSequenceCanvas *self)
{
  gtk_adjustment_clamp_page (
      gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->scroller)),
      self->pointer_y - SCROLL_REACH_PX, self->pointer_y + SCROLL_REACH_PX);
  gtk_widget_queue_draw (self->area);
}

static void
ps_sequence_canvas_drag_update_cb (PsSequenceCanvas *self, double dx, double dy,
                                   GtkEventController *gesture)
{
  PsCanvasDrag *drag = &self->drag;

  /* An undo can take the sequence away in the middle of a drag. */
  if (!drag->active || ps_sequence_state_get_sequence (self->state) == NULL
      || (!drag->moved && hypot (dx, dy) < DRAG_THRESHOLD_PX))
    return;
  drag->moved = TRUE;
  self->pointer_x = drag->start_x + dx;
  self->pointer_y = drag->start_y + dy;

  if (drag->kind == PS_HIT_EDGE)
    ps_sequence_canvas_drag_from_edge (self, dx, dy,
                                       gtk_event_controller_get_current_event_state (gesture));
  else if (drag->kind == PS_HIT_ARROW_END && self->link.anchor == NULL)
    ps_sequence_canvas_start_link (self, drag->at_start ? PS_LINK_START : PS_LINK_END);
  else if (drag->kind == PS_HIT_SIGNAL)
    drag->slot = ps_diagram_find_slot (drag->before, self->pointer_y);
  else if (drag->kind == PS_HIT_CURSOR)
    self->view.cursors_ms[drag->cursor] = ps_diagram_snap_time_ms (drag->before, self->pointer_x);
  else if (self->view.axis == PS_AXIS_TRUE_SCALE && self->link.anchor == NULL)
    {
      self->view = drag->view;
      ps_sequence_canvas_move_view (self, 1, 0, -ps_diagram_get_dragged_ms (drag->before, 0, dx));
    }

  if (self->link.anchor != NULL)
    ps_sequence_canvas_aim_at_pointer (self);
  if (self->link.anchor != NULL || drag->kind == PS_HIT_SIGNAL)
    ps_sequence_canvas_follow_pointer (self);
  else
    ps_sequence_canvas_view_changed (self);
}

static void
ps_sequence_canvas_drop_signal (PsSequenceCanvas *self, guint slot)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  guint row = 0;

  if (g_ptr_array_find (sequence->signals, ps_sequence_canvas_find_signal (self, sequence), &row))
    ps_sequence_canvas_move_signal (self, (int) slot - (int) row - (slot > row));
}

/* A trace is picked with the time at which it was clicked. */
static void
ps_sequence_canvas_pick_at (PsSequenceCanvas *self, double x, double y)
{
  PsHit hit = ps_sequence_canvas_hit (self, x, y);
  double time_ms = hit.kind == PS_HIT_TRACE ? ps_diagram_snap_time_ms (self->diagram, x) : NAN;

  ps_sequence_canvas_pick (self, hit);
  self->picked_ms = time_ms;
}

static void
ps_sequence_canvas_click (PsSequenceCanvas *self, const PsCanvasDrag *drag)
{
  if (drag->kind == PS_HIT_NOTHING || drag->kind == PS_HIT_TRACE)
    ps_sequence_canvas_pick_at (self, drag->start_x, drag->start_y);
  if (drag->kind == PS_HIT_NEW_SIGNAL)
    ps_sequence_canvas_add_signal (self, 0);
  else if (self->presses == 2 && drag->kind == PS_HIT_TRACE)
    ps_sequence_canvas_add_edge (self, PS_ADD_WHAT_SUITS);
  else if (self->presses == 2 && drag->kind != PS_HIT_CURSOR)
    ps_sequence_canvas_rename (self, 0);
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
  if (drag.edge_moved)
    {
      self->view = drag.view;
      ps_sequence_state_set_dragging (self->state, FALSE);
    }
  ps_sequence_canvas_view_changed (self);

  if (ps_sequence_state_get_sequence (self->state) == NULL)
    ps_sequence_canvas_drop_link (self);
  else if (self->link.anchor != NULL)
    ps_sequence_canvas_finish_link (self);
  else if (drag.moved && drag.kind == PS_HIT_SIGNAL)
    ps_sequence_canvas_drop_signal (self, drag.slot);
  else if (!drag.moved)
    ps_sequence_canvas_click (self, &drag);
}

gboolean
ps_sequence_canvas_cancel_drag (PsSequenceCanvas *self)
{
  if (!self->drag.active)
    return FALSE;
  ps_sequence_canvas_undo_drag (self);
  ps_sequence_canvas_drop_link (self);
  self->drag.kind = PS_HIT_NOTHING;
  self->drag.moved = TRUE;
  ps_sequence_canvas_drag_end_cb (self);
  return TRUE;
}

static void
ps_sequence_canvas_pressed_cb (PsSequenceCanvas *self, int presses)
{
  self->presses = presses;
}

static void
ps_sequence_canvas_menu_cb (PsSequenceCanvas *self, int presses, double x, double y)
{
  if (self->drag.active || ps_sequence_state_get_sequence (self->state) == NULL)
    return;
  ps_sequence_canvas_drop_link (self);
  ps_sequence_canvas_take_focus (self);
  ps_sequence_canvas_pick_at (self, x, y);
  ps_sequence_canvas_show_menu (self, x, y);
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
  GtkEventController *menu = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (ps_sequence_canvas_motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (ps_sequence_canvas_leave_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (ps_sequence_canvas_scroll_cb), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (ps_sequence_canvas_drag_begin_cb),
                            self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (ps_sequence_canvas_drag_update_cb),
                            self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (ps_sequence_canvas_drag_end_cb), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (ps_sequence_canvas_pressed_cb), self);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (menu), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped (menu, "released", G_CALLBACK (ps_sequence_canvas_menu_cb), self);
  g_signal_connect_swapped (self->area, "query-tooltip", G_CALLBACK (ps_sequence_canvas_tooltip_cb),
                            self);
  gtk_widget_add_controller (self->area, motion);
  gtk_widget_add_controller (self->area, scroll);
  gtk_widget_add_controller (self->area, drag);
  gtk_widget_add_controller (self->area, click);
  gtk_widget_add_controller (self->area, menu);
}
