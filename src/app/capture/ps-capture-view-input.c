/* What the pointer and the keys do in a capture's picture. */
#include "app/capture/ps-capture-view-private.h"

#include <math.h>

#define DRAG_THRESHOLD_PX 3
#define WHEEL_ZOOM 1.4
#define PAN_SHARE 0.15
#define SCROLL_PX 40
/* A touchpad reports pixels, and this many of them count as a click of a wheel. */
#define PX_PER_CLICK 25

static void
ps_capture_view_pan (PsCaptureView *self, PsPlotView view, double shift_ms)
{
  ps_plot_view_show_range (&view, self->measured->source.measurement, view.start_ms + shift_ms,
                           view.end_ms + shift_ms);
  ps_capture_state_set_view (self->state, &view);
}

/* Cursors that the user has placed no longer stand for an interval or a finding. */
static void
ps_capture_view_put_cursor (PsCaptureView *self, guint cursor, double time_ms)
{
  PsPlotView view = ps_capture_state_get_view (self->state);

  if (!view.has_cursors)
    view.cursors_ms[!cursor] = time_ms;
  view.has_cursors = TRUE;
  view.cursors_ms[cursor] = time_ms;
  view.interval = view.level_signal = NULL;
  self->cursor = cursor;
  ps_capture_state_set_view (self->state, &view);
}

static void
ps_capture_view_drag_to (PsCaptureView *self, const PsPlot *plot, double x, double y, gboolean free)
{
  PsPlotView before = self->drag.before;
  PsRect area = ps_plot_get_area (plot);
  double middle_ms = (before.start_ms + before.end_ms) / 2;

  if (self->drag.hit.kind == PS_PLOT_HIT_OVERVIEW)
    ps_capture_view_pan (self, before, ps_plot_get_overview_time_ms (plot, x) - middle_ms);
  else if (self->drag.hit.kind == PS_PLOT_HIT_CURSOR)
    ps_capture_view_put_cursor (
        self, self->drag.hit.index,
        free ? ps_plot_get_time_ms (plot, CLAMP (x, area.x, area.x + area.width))
             : ps_plot_snap_ms (plot, x, y));
  else if (self->drag.hit.kind != PS_PLOT_HIT_NAME)
    ps_capture_view_pan (self, before,
                         (self->drag.x - x) / area.width * (before.end_ms - before.start_ms));
}

static GdkModifierType
ps_get_modifiers (gpointer controller)
{
  return gtk_event_controller_get_current_event_state (controller);
}

static void
ps_capture_view_drag_begin_cb (PsCaptureView *self, double x, double y, GtkGesture *gesture)
{
  const PsPlot *plot = ps_capture_view_get_plot (self);

  if (plot == NULL)
    return;
  gtk_widget_grab_focus (self->area);
  ps_capture_view_mark_lane (self, G_MAXUINT);
  self->drag.hit = ps_plot_hit (plot, x, y);
  self->drag.before = ps_capture_state_get_view (self->state);
  self->drag.x = x;
  self->drag.y = y;
  self->drag.moved = FALSE;

  /* A drag along the axis, or with Shift along a trace, spans the cursors from where it began. */
  if (self->drag.hit.kind == PS_PLOT_HIT_AXIS
      || (self->drag.hit.kind == PS_PLOT_HIT_TRACE
          && (ps_get_modifiers (gesture) & GDK_SHIFT_MASK)))
    {
      double time_ms = ps_plot_snap_ms (plot, x, y);

      ps_capture_view_put_cursor (self, 0, time_ms);
      ps_capture_view_put_cursor (self, 1, time_ms);
      self->drag.hit = (PsPlotHit){ PS_PLOT_HIT_CURSOR, 1 };
    }
  else if (self->drag.hit.kind == PS_PLOT_HIT_OVERVIEW)
    ps_capture_view_drag_to (self, plot, x, y, FALSE);
}

static void
ps_capture_view_drag_update_cb (PsCaptureView *self, double dx, double dy, GtkGesture *gesture)
{
  const PsPlot *plot = ps_capture_view_get_plot (self);

  self->drag.moved |= hypot (dx, dy) >= DRAG_THRESHOLD_PX;
  if (plot != NULL && self->drag.moved)
    ps_capture_view_drag_to (self, plot, self->drag.x + dx, self->drag.y + dy,
                             (ps_get_modifiers (gesture) & GDK_CONTROL_MASK) != 0);
}

static void
ps_capture_view_drag_end_cb (PsCaptureView *self)
{
  const PsPlot *plot = ps_capture_view_get_plot (self);
  PsPlotHit hit = self->drag.hit;

  self->drag.hit.kind = PS_PLOT_HIT_NOTHING;
  if (plot == NULL || self->drag.moved)
    return;
  if (hit.kind == PS_PLOT_HIT_NAME && hit.index < ps_plot_count_lanes (plot))
    ps_capture_view_edit_lane (self, hit.index);
  else if (hit.kind == PS_PLOT_HIT_ARROW)
    ps_capture_state_show_spot (self->state, &hit.spot);
}

static void
ps_capture_view_motion_cb (PsCaptureView *self, double x, double y)
{
  static const char *const shapes[] = {
    [PS_PLOT_HIT_NOTHING] = "default", [PS_PLOT_HIT_OVERVIEW] = "pointer",
    [PS_PLOT_HIT_AXIS] = "crosshair",  [PS_PLOT_HIT_CURSOR] = "col-resize",
    [PS_PLOT_HIT_NAME] = "pointer",    [PS_PLOT_HIT_TRACE] = "default",
    [PS_PLOT_HIT_ARROW] = "pointer",
  };
  const PsPlot *plot = ps_capture_view_get_plot (self);

  self->pointer_x = x;
  self->pointer_y = y;
  if (plot != NULL && self->drag.hit.kind == PS_PLOT_HIT_NOTHING)
    gtk_widget_set_cursor_from_name (self->area, shapes[ps_plot_hit (plot, x, y).kind]);
}

static void
ps_capture_view_leave_cb (PsCaptureView *self)
{
  self->pointer_x = NAN;
}

static gboolean
ps_capture_view_scroll_cb (PsCaptureView *self, double dx, double dy,
                           GtkEventControllerScroll *controller)
{
  const PsPlot *plot = ps_capture_view_get_plot (self);
  PsPlotView view = ps_capture_state_get_view (self->state);
  gboolean sideways = (ps_get_modifiers (controller) & GDK_SHIFT_MASK) != 0;
  double clicks = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL
                      ? 1
                      : 1.0 / PX_PER_CLICK;

  if (plot == NULL)
    return FALSE;

  PsRect area = ps_plot_get_area (plot);

  if (self->pointer_x < area.x)
    gtk_adjustment_set_value (self->scroll,
                              gtk_adjustment_get_value (self->scroll) + dy * clicks * SCROLL_PX);
  else if (sideways || fabs (dx) > fabs (dy))
    ps_capture_view_pan (
        self, view, (sideways ? dx + dy : dx) * clicks * PAN_SHARE * (view.end_ms - view.start_ms));
  else
    {
      double x = isnan (self->pointer_x) ? area.x + area.width / 2
                                         : fmin (self->pointer_x, area.x + area.width);

      ps_plot_view_zoom (&view, self->measured->source.measurement, pow (WHEEL_ZOOM, -dy * clicks),
                         ps_plot_get_time_ms (plot, x));
      ps_capture_state_set_view (self->state, &view);
    }
  return TRUE;
}

/* The keys. Each takes the number in its row of the table. */

static void
ps_key_pan (PsCaptureView *self, int direction)
{
  PsPlotView view = ps_capture_state_get_view (self->state);

  ps_capture_view_pan (self, view, direction * PAN_SHARE * (view.end_ms - view.start_ms));
}

static void
ps_key_step_cycle (PsCaptureView *self, int step)
{
  gtk_adjustment_set_value (self->cycle, gtk_adjustment_get_value (self->cycle) + step);
}

static void
ps_key_show_cycle (PsCaptureView *self, int unused)
{
  PsPlotView view = ps_capture_state_get_view (self->state);

  ps_plot_view_show_cycle (&view, self->measured->source.measurement, view.cycle);
  ps_capture_state_set_view (self->state, &view);
}

/* Under the pointer if that is on the traces; otherwise it only takes the arrow keys. */
static void
ps_key_choose_cursor (PsCaptureView *self, int cursor)
{
  const PsPlot *plot = ps_capture_view_get_plot (self);

  self->cursor = cursor;
  if (ps_rect_contains (ps_plot_get_area (plot), self->pointer_x, self->pointer_y))
    ps_capture_view_put_cursor (self, cursor,
                                ps_plot_snap_ms (plot, self->pointer_x, self->pointer_y));
  else
    ps_capture_view_show_cursors (self, TRUE);
}

static void
ps_key_step_cursor (PsCaptureView *self, int forwards)
{
  ps_capture_view_show_cursors (self, TRUE);

  PsPlotView view = ps_capture_state_get_view (self->state);

  ps_plot_view_step_cursor (&view, self->measured->source.measurement, self->cursor, forwards);
  view.interval = view.level_signal = NULL;
  ps_capture_state_set_view (self->state, &view);
}

static void
ps_key_step_lane (PsCaptureView *self, int step)
{
  int last = (int) ps_plot_count_lanes (ps_capture_view_get_plot (self)) - 1;
  int lane = self->marked_lane == G_MAXUINT ? 0 : (int) self->marked_lane + step;

  ps_capture_view_mark_lane (self, CLAMP (lane, 0, last));
}

static void
ps_key_edit_lane (PsCaptureView *self, int unused)
{
  ps_key_step_lane (self, 0);
  ps_capture_view_edit_lane (self, self->marked_lane);
}

static void
ps_key_copy (PsCaptureView *self, int unused)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "sequence.copy", NULL);
}

typedef struct
{
  const char *trigger;
  void (*press) (PsCaptureView *self, int number);
  int number;
  gboolean anywhere; /* also while the list beside the picture has the focus */
} Key;

static const Key keys[] = {
  { "Left", ps_key_pan, -1 },
  { "Right", ps_key_pan, 1 },
  { "plus|equal|KP_Add", ps_capture_view_zoom, 1, TRUE },
  { "minus|KP_Subtract", ps_capture_view_zoom, -1, TRUE },
  { "Home", ps_capture_view_zoom, 0 },
  { "c", ps_key_show_cycle, 0, TRUE },
  { "Page_Up", ps_key_step_cycle, -1, TRUE },
  { "Page_Down", ps_key_step_cycle, 1, TRUE },
  { "p", ps_capture_view_step_violation, FALSE, TRUE },
  { "n", ps_capture_view_step_violation, TRUE, TRUE },
  { "a", ps_key_choose_cursor, 0, TRUE },
  { "b", ps_key_choose_cursor, 1, TRUE },
  { "<Shift>Left", ps_key_step_cursor, FALSE, TRUE },
  { "<Shift>Right", ps_key_step_cursor, TRUE, TRUE },
  { "Escape", ps_capture_view_show_cursors, FALSE },
  { "<Control>c", ps_key_copy, 0, TRUE },
  { "Up", ps_key_step_lane, -1 },
  { "Down", ps_key_step_lane, 1 },
  { "Return|KP_Enter|Menu", ps_key_edit_lane, 0 },
};

/* @index is the key's in the table. Text that is being typed keeps its keys. */
static gboolean
ps_capture_view_key_cb (GtkWidget *widget, GVariant *index, gpointer data)
{
  PsCaptureView *self = data;
  const Key *key = &keys[g_variant_get_uint32 (index)];
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));

  if (self->measured == NULL || !gtk_widget_get_mapped (self->area) || GTK_IS_EDITABLE (focus)
      || (focus != NULL && gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) != NULL)
      || (!key->anywhere && focus != self->area))
    return FALSE;
  key->press (self, key->number);
  return TRUE;
}

static void
ps_capture_view_add_keys (PsCaptureView *self, GtkWidget *key_area)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (controller),
        gtk_shortcut_new_with_arguments (
            gtk_shortcut_trigger_parse_string (keys[i].trigger),
            gtk_callback_action_new (ps_capture_view_key_cb, self, NULL), "u", i));
  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (key_area, controller);
}

void
ps_capture_view_add_input (PsCaptureView *self, GtkWidget *key_area)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (ps_capture_view_drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (ps_capture_view_drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (ps_capture_view_drag_end_cb), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (ps_capture_view_motion_cb), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (ps_capture_view_motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (ps_capture_view_leave_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (ps_capture_view_scroll_cb), self);
  gtk_widget_add_controller (self->area, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (self->area, motion);
  gtk_widget_add_controller (self->area, scroll);
  ps_capture_view_add_keys (self, key_area);
}
