/* Everything that the pointer can do in the diagram, by keyboard. */
#include "app/sequence/ps-sequence-canvas-private.h"

#define PAN_SHARE 0.2
#define SCROLL_MARGIN 48.0

static const PsEdge *
ps_sequence_canvas_get_edge (PsSequenceCanvas *self)
{
  return ps_sequence_find_edge (ps_sequence_state_get_sequence (self->state),
                                ps_sequence_state_get_selected (self->state).edge);
}

static void
ps_sequence_canvas_end_keys (PsSequenceCanvas *self)
{
  ps_document_end_gesture (ps_sequence_state_get_document (self->state), PS_KEYS_GESTURE);
}

static void
ps_sequence_canvas_go_to (PsSequenceCanvas *self, const PsEdge *edge)
{
  PsHit hit = { PS_HIT_EDGE, edge->id };
  PsBox box = { 0 };

  ps_sequence_state_select (self->state, (PsHighlight){ .edge = edge->id });
  if (!ps_diagram_locate (ps_sequence_canvas_get_diagram (self), hit, &box))
    ps_sequence_canvas_centre (self, 1);
  if (ps_diagram_locate (ps_sequence_canvas_get_diagram (self), hit, &box))
    gtk_adjustment_clamp_page (
        gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->scroller)),
        box.y - SCROLL_MARGIN, box.y + box.height + SCROLL_MARGIN);
}

static void
ps_key_pick_along (PsSequenceCanvas *self, int direction)
{
  g_autoptr (GPtrArray) edges =
      ps_sequence_list_edges (ps_sequence_state_get_sequence (self->state));
  guint at = 0;

  if (g_ptr_array_find (edges, ps_sequence_canvas_get_edge (self), &at))
    at = CLAMP ((int) at + direction, 0, (int) edges->len - 1);
  if (edges->len > 0)
    ps_sequence_canvas_go_to (self, edges->pdata[at]);
}

/* The edge nearest in time, of the next signal that has any. */
static void
ps_key_pick_across (PsSequenceCanvas *self, int direction)
{
  const GPtrArray *signals = ps_sequence_state_get_sequence (self->state)->signals;
  const PsEdge *from = ps_sequence_canvas_get_edge (self);
  const PsEdge *nearest = NULL;
  guint row = 0;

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
    ps_sequence_canvas_go_to (self, nearest);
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
ps_key_edit (PsSequenceCanvas *self, int unused)
{
  const char *name = ps_sequence_state_get_selected (self->state).interval;

  if (name != NULL)
    gtk_widget_activate_action (self->area, "sequence.edit-interval", "s", name);
}

static void
ps_key_copy (PsSequenceCanvas *self, int unused)
{
  gtk_widget_activate_action (self->area, "sequence.copy", NULL);
}

static void
ps_key_escape (PsSequenceCanvas *self, int unused)
{
  if (!ps_sequence_canvas_cancel_drag (self))
    ps_sequence_state_select (self->state, (PsHighlight){ 0 });
}

typedef struct
{
  const char *trigger;
  void (*run) (PsSequenceCanvas *self, int argument);
  int argument;
} Key;

static const Key keys[] = {
  { "Left", ps_key_pick_along, -1 },
  { "Right", ps_key_pick_along, 1 },
  { "Up", ps_key_pick_across, -1 },
  { "Down", ps_key_pick_across, 1 },
  { "<Shift>Left", ps_key_move_edge, -1 },
  { "<Shift>Right", ps_key_move_edge, 1 },
  { "<Control>Left", ps_key_pan, -1 },
  { "<Control>Right", ps_key_pan, 1 },
  { "plus|equal|KP_Add", ps_sequence_canvas_zoom, 1 },
  { "minus|KP_Subtract", ps_sequence_canvas_zoom, -1 },
  { "0|KP_0", ps_sequence_canvas_zoom, 0 },
  { "a", ps_key_put_cursor, 0 },
  { "b", ps_key_put_cursor, 1 },
  { "Return|KP_Enter", ps_key_edit },
  { "<Control>c", ps_key_copy },
  { "Escape", ps_key_escape },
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
  if (!self->drag.active || key->run == ps_key_escape)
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
