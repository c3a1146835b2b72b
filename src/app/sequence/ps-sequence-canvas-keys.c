/* Everything that the pointer can do in the diagram, by keyboard. */
#include "app/sequence/ps-sequence-canvas-private.h"

#define PAN_SHARE 0.2

/* While an arrow is drawn, the keys move its tip and not the selection. */
static const PsEdge *
ps_sequence_canvas_get_edge (PsSequenceCanvas *self)
{
  return ps_sequence_find_edge (ps_sequence_state_get_sequence (self->state),
                                self->link.anchor != NULL
                                    ? self->link.target
                                    : ps_sequence_state_get_selected (self->state).edge);
}

static void
ps_sequence_canvas_end_keys (PsSequenceCanvas *self)
{
  ps_document_end_gesture (ps_sequence_state_get_document (self->state), PS_KEYS_GESTURE);
}

static void
ps_sequence_canvas_go_to (PsSequenceCanvas *self, PsHit hit)
{
  const PsEdge *edge =
      hit.kind == PS_HIT_EDGE
          ? ps_sequence_find_edge (ps_sequence_state_get_sequence (self->state), hit.name)
          : NULL;
  PsRect box = { 0 };

  if (self->link.anchor != NULL)
    ps_sequence_canvas_aim_link (self, hit.name);
  else
    ps_sequence_canvas_pick (self, hit);
  if (edge != NULL && !ps_diagram_locate (ps_sequence_canvas_get_diagram (self), hit, &box))
    ps_sequence_canvas_move_view (self, 1, 0,
                                  edge->time_ms - (self->view.start_ms + self->view.end_ms) / 2);
  ps_sequence_canvas_scroll_to (self, hit);
}

static const PsSignal *
ps_sequence_canvas_get_picked_signal (PsSequenceCanvas *self)
{
  return self->link.anchor == NULL && ps_sequence_canvas_get_picked (self).kind == PS_HIT_SIGNAL
             ? ps_sequence_canvas_find_signal (self, ps_sequence_state_get_sequence (self->state))
             : NULL;
}

/* With a direction of 0, the picked edge's own signal. */
static void
ps_key_pick_signal (PsSequenceCanvas *self, int direction)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  guint at = 0;

  if (g_ptr_array_find (sequence->signals, ps_sequence_canvas_find_signal (self, sequence), &at))
    at = CLAMP ((int) at + direction, 0, (int) sequence->signals->len - 1);
  if (sequence->signals->len > 0)
    ps_sequence_canvas_go_to (
        self, (PsHit){ PS_HIT_SIGNAL, ((PsSignal *) sequence->signals->pdata[at])->id });
}

/* From an edge, the first step is to the interval that goes with it. */
static void
ps_key_pick_interval (PsSequenceCanvas *self, int direction)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  GPtrArray *intervals = sequence->intervals;
  const char *name = ps_sequence_state_get_selected (self->state).interval;
  guint at = 0;

  if (g_ptr_array_find (intervals, ps_sequence_find_interval (sequence, name), &at)
      && ps_sequence_canvas_get_picked (self).kind == PS_HIT_INTERVAL)
    at = CLAMP ((int) at + direction, 0, (int) intervals->len - 1);
  if (intervals->len > 0)
    ps_sequence_canvas_go_to (
        self, (PsHit){ PS_HIT_INTERVAL, ((PsInterval *) intervals->pdata[at])->name });
}

static void
ps_key_pick_along (PsSequenceCanvas *self, int direction)
{
  g_autoptr (GPtrArray) edges =
      ps_sequence_list_edges (ps_sequence_state_get_sequence (self->state));
  const PsSignal *signal = ps_sequence_canvas_get_picked_signal (self);
  guint at = 0;

  if (signal != NULL && signal->edges->len > 0)
    g_ptr_array_find (edges, signal->edges->pdata[0], &at);
  else if (g_ptr_array_find (edges, ps_sequence_canvas_get_edge (self), &at))
    at = CLAMP ((int) at + direction, 0, (int) edges->len - 1);
  if (edges->len > 0)
    ps_sequence_canvas_go_to (self, (PsHit){ PS_HIT_EDGE, ((PsEdge *) edges->pdata[at])->id });
}

/* The edge nearest in time, of the next signal that has any. */
static void
ps_key_pick_across (PsSequenceCanvas *self, int direction)
{
  const GPtrArray *signals = ps_sequence_state_get_sequence (self->state)->signals;
  const PsEdge *from = ps_sequence_canvas_get_edge (self);
  const PsEdge *nearest = NULL;
  guint row = 0;

  if (ps_sequence_canvas_get_picked_signal (self) != NULL)
    {
      ps_key_pick_signal (self, direction);
      return;
    }
  if (from == NULL || !g_ptr_array_find ((GPtrArray *) signals, from->signal, &row))
    {
      ps_key_pick_along (self, 0);
      return;
    }
  for (int i = (int) row + direction; nearest == NULL && i >= 0 && i < (int) signals->len;
       i += direction)
    {
      const GPtrArray *edges = ((PsSignal *) signals->pdata[i])->edges;

      for (guint j = 0; j < edges->len; j++)
        if (nearest == NULL
            || fabs (((PsEdge *) edges->pdata[j])->time_ms - from->time_ms)
                   < fabs (nearest->time_ms - from->time_ms))
          nearest = edges->pdata[j];
    }
  if (nearest != NULL)
    ps_sequence_canvas_go_to (self, (PsHit){ PS_HIT_EDGE, nearest->id });
}

static void
ps_key_move_edge (PsSequenceCanvas *self, int direction)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsEdge *edge = ps_sequence_canvas_get_edge (self);
  PsHandle handle = { 0 };

  if (edge == NULL || !ps_sequence_get_handle (sequence, edge, &handle))
    {
      gtk_widget_error_bell (self->area);
      return;
    }
  ps_sequence_canvas_set_handle (
      self,
      ps_sequence_step (sequence, handle.interval, handle.value_ms, direction * handle.direction),
      PS_KEYS_GESTURE);
}

static void
ps_key_pan (PsSequenceCanvas *self, int direction)
{
  double start_ms = 0;
  double end_ms = 0;

  ps_diagram_get_range (ps_sequence_canvas_get_diagram (self), &start_ms, &end_ms);
  if (self->view.axis == PS_AXIS_TRUE_SCALE)
    ps_sequence_canvas_move_view (self, 1, 0, direction * PAN_SHARE * (end_ms - start_ms));
}

static void
ps_key_put_cursor (PsSequenceCanvas *self, int cursor)
{
  const PsEdge *edge = ps_sequence_canvas_get_edge (self);

  ps_sequence_canvas_show_cursors (self, TRUE);
  if (edge != NULL)
    self->view.cursors_ms[cursor] = edge->time_ms;
  ps_sequence_canvas_view_changed (self);
}

static void
ps_key_enter (PsSequenceCanvas *self, int unused)
{
  if (self->link.anchor != NULL)
    ps_sequence_canvas_finish_link (self);
  else
    ps_sequence_canvas_edit (self, 0);
}

static void
ps_key_menu (PsSequenceCanvas *self, int unused)
{
  PsHit picked = ps_sequence_canvas_get_picked (self);
  PsRect box = { 0 };

  ps_sequence_canvas_scroll_to (self, picked);
  if (!ps_diagram_locate (ps_sequence_canvas_get_diagram (self), picked, &box))
    box.y = gtk_adjustment_get_value (
        gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->scroller)));
  ps_sequence_canvas_show_menu (self, box.x + box.width, box.y + box.height);
}

static void
ps_key_copy (PsSequenceCanvas *self, int unused)
{
  gtk_widget_activate_action (self->area, "sequence.copy", NULL);
}

static void
ps_key_escape (PsSequenceCanvas *self, int unused)
{
  if (ps_sequence_canvas_cancel_drag (self))
    return;
  if (self->link.anchor != NULL)
    ps_sequence_canvas_drop_link (self);
  else
    ps_sequence_canvas_pick (self, (PsHit){ PS_HIT_NOTHING });
}

typedef struct
{
  const char *trigger;
  PsCanvasCommand run;
  int argument;
  gboolean keeps_link;
} Key;

static const Key keys[] = {
  { "Left", ps_key_pick_along, -1, TRUE },
  { "Right", ps_key_pick_along, 1, TRUE },
  { "Up", ps_key_pick_across, -1, TRUE },
  { "Down", ps_key_pick_across, 1, TRUE },
  { "Home", ps_key_pick_signal },
  { "Page_Up", ps_key_pick_interval, -1 },
  { "Page_Down", ps_key_pick_interval, 1 },
  { "<Alt>Up", ps_sequence_canvas_move_signal, -1 },
  { "<Alt>Down", ps_sequence_canvas_move_signal, 1 },
  { "Insert|s", ps_sequence_canvas_add_signal },
  { "e", ps_sequence_canvas_add_edge, PS_ADD_WHAT_SUITS },
  { "i", ps_sequence_canvas_start_link, PS_LINK_NEW },
  { "f", ps_sequence_canvas_start_link, PS_LINK_START },
  { "t", ps_sequence_canvas_start_link, PS_LINK_END },
  { "F2", ps_sequence_canvas_rename },
  { "Delete|KP_Delete", ps_sequence_canvas_remove },
  { "Menu|<Shift>F10", ps_key_menu },
  { "<Shift>Left", ps_key_move_edge, -1 },
  { "<Shift>Right", ps_key_move_edge, 1 },
  { "<Control>Left", ps_key_pan, -1 },
  { "<Control>Right", ps_key_pan, 1 },
  { "plus|equal|KP_Add", ps_sequence_canvas_zoom, 1 },
  { "minus|KP_Subtract", ps_sequence_canvas_zoom, -1 },
  { "0|KP_0", ps_sequence_canvas_zoom, 0 },
  { "a", ps_key_put_cursor, 0 },
  { "b", ps_key_put_cursor, 1 },
  { "Return|KP_Enter", ps_key_enter, 0, TRUE },
  { "<Control>c", ps_key_copy },
  { "Escape", ps_key_escape, 0, TRUE },
};

static gboolean
ps_sequence_canvas_key_cb (GtkWidget *area, GVariant *arguments, gpointer data)
{
  PsSequenceCanvas *self =
      PS_SEQUENCE_CANVAS (gtk_widget_get_ancestor (area, PS_TYPE_SEQUENCE_CANVAS));
  const Key *key = data;

  if (ps_sequence_state_get_sequence (self->state) == NULL)
    return FALSE;
  if (key->run != ps_key_move_edge)
    ps_sequence_canvas_end_keys (self);
  if (self->drag.active && key->run != ps_key_escape)
    return TRUE;
  if (!key->keeps_link)
    ps_sequence_canvas_drop_link (self);
  key->run (self, key->argument);
  return TRUE;
}

void
ps_sequence_canvas_add_keys (PsSequenceCanvas *self)
{
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      g_auto (GStrv) triggers = g_strsplit (keys[i].trigger, "|", -1);

      for (char **trigger = triggers; *trigger != NULL; trigger++)
        gtk_shortcut_controller_add_shortcut (
            GTK_SHORTCUT_CONTROLLER (shortcuts),
            gtk_shortcut_new (
                gtk_shortcut_trigger_parse_string (*trigger),
                gtk_callback_action_new (ps_sequence_canvas_key_cb, (gpointer) &keys[i], NULL)));
    }
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (ps_sequence_canvas_end_keys), self);
  gtk_widget_add_controller (self->area, shortcuts);
  gtk_widget_add_controller (self->area, focus);
}
