/* The changes that the pointer, the keys and the menus share. Each is one undo step. */
#include "app/sequence/ps-sequence-canvas-private.h"

#include "app/ps-shell.h"
#include "core/ps-i18n.h"
#include "panel/ps-signal-sorts.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-sketch.h"

#define NEW_PULSE_MS 10.0
#define PAST_THE_END_MS 100.0

static gboolean
ps_sequence_canvas_commit (PsSequenceCanvas *self, PsSequenceDraft *draft, const GError *error)
{
  if (error != NULL)
    ps_shell_toast (GTK_WIDGET (self), error->message);
  else
    ps_sequence_state_commit (self->state, draft, NULL);
  return error == NULL;
}

PsSignal *
ps_sequence_canvas_find_signal (PsSequenceCanvas *self, const PsSequence *sequence)
{
  PsHit picked = ps_sequence_canvas_get_picked (self);
  const PsEdge *edge = ps_sequence_find_edge (sequence, picked.name);

  if (picked.kind == PS_HIT_SIGNAL)
    return ps_sequence_find_signal (sequence, picked.name);
  return picked.kind == PS_HIT_EDGE && edge != NULL ? edge->signal : NULL;
}

void
ps_sequence_canvas_remove (PsSequenceCanvas *self, int unused)
{
  PsHit picked = ps_sequence_canvas_get_picked (self);
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  PsSignal *signal = ps_sequence_canvas_find_signal (self, draft.sequence);
  PsEdge *edge = ps_sequence_find_edge (draft.sequence, picked.name);
  g_autofree char *name = NULL;
  g_autoptr (GError) error = NULL;

  if (picked.kind == PS_HIT_INTERVAL)
    {
      name = g_strdup (picked.name);
      ps_sequence_remove_interval (draft.sequence,
                                   ps_sequence_find_interval (draft.sequence, name));
    }
  else if (picked.kind == PS_HIT_EDGE && edge != NULL)
    {
      name = ps_edge_describe (edge);
      if (ps_edge_check_own (edge, &error))
        ps_sequence_remove_edge (draft.sequence, edge);
    }
  else if (signal != NULL)
    {
      name = g_strdup (signal->label);
      ps_panel_remove_signal (draft.content->panel, draft.sequence, signal, &error);
    }
  if (name == NULL || !ps_sequence_canvas_commit (self, &draft, error))
    return;

  g_autofree char *text = g_strdup_printf (_ ("Removed “%s”. Undo brings it back"), name);

  /* Nothing is picked in its place, so that a key held down removes no more. */
  ps_sequence_canvas_pick (self, (PsHit){ PS_HIT_NOTHING });
  ps_shell_toast (GTK_WIDGET (self), text);
}

void
ps_sequence_canvas_move_signal (PsSequenceCanvas *self, int rows)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  PsSignal *signal = ps_sequence_canvas_find_signal (self, draft.sequence);

  if (signal == NULL || rows == 0)
    return;
  ps_sequence_move_signal (draft.sequence, signal, rows);
  ps_sequence_canvas_commit (self, &draft, NULL);
}

/* Where the pointer was, or else halfway from the picked edge, or the first, to the next. */
static double
ps_sequence_canvas_choose_time_ms (PsSequenceCanvas *self, const PsSequence *sequence,
                                   const PsSignal *signal)
{
  const GPtrArray *edges = signal->edges;
  guint at = 0;

  if (!isnan (self->picked_ms))
    return self->picked_ms;
  if (edges->len == 0)
    return 0;
  if (!g_ptr_array_find ((GPtrArray *) edges, ps_sequence_find_edge (sequence, self->picked_edge),
                         &at))
    at = 0;

  double time_ms = ((const PsEdge *) edges->pdata[at])->time_ms;
  double gap_ms = at + 1 < edges->len ? ((const PsEdge *) edges->pdata[at + 1])->time_ms - time_ms
                                      : 2 * PAST_THE_END_MS;

  return ps_sequence_snap (sequence, NULL, time_ms + gap_ms / 2, fabs (gap_ms) / 10);
}

void
ps_sequence_canvas_add_edge (PsSequenceCanvas *self, int what)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  PsSignal *signal = ps_sequence_canvas_find_signal (self, draft.sequence);
  g_autoptr (GError) error = NULL;

  if (signal == NULL)
    return;

  double time_ms = ps_sequence_canvas_choose_time_ms (self, draft.sequence, signal);
  const PsEdge *edge =
      what == PS_ADD_WHAT_SUITS ? ps_sequence_sketch_at (draft.sequence, signal, time_ms, &error)
      : what == PS_ADD_PULSE    ? ps_sequence_sketch_pulse (draft.sequence, signal, time_ms, &error)
      : what == PS_ADD_PULSE_AFTER_RELEASE
          ? ps_sequence_add_pulse (draft.sequence, signal, NEW_PULSE_MS, NEW_PULSE_MS, &error)
          : ps_sequence_add_edge_at (draft.sequence, signal, what, time_ms, &error);
  g_autofree char *id = edge != NULL ? g_strdup (edge->id) : NULL;

  if (ps_sequence_canvas_commit (self, &draft, error))
    ps_sequence_canvas_pick (self, (PsHit){ PS_HIT_EDGE, id });
}

static gboolean
ps_sequence_canvas_attach (PsSequenceCanvas *self, const char *name, const char *from,
                           const char *to)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  g_autoptr (GError) error = NULL;
  PsInterval *interval = ps_sequence_require_interval (draft.sequence, name, &error);

  /* Edges that the user has picked are no longer our inference. */
  if (interval != NULL && ps_sequence_attach (draft.sequence, interval, from, to, &error)
      && from != NULL)
    interval->confidence = PS_CONFIDENCE_STATED;
  return ps_sequence_canvas_commit (self, &draft, error);
}

void
ps_sequence_canvas_detach (PsSequenceCanvas *self, int unused)
{
  PsHit picked = ps_sequence_canvas_get_picked (self);

  if (picked.kind == PS_HIT_INTERVAL)
    ps_sequence_canvas_attach (self, picked.name, NULL, NULL);
}

void
ps_sequence_canvas_drop_link (PsSequenceCanvas *self)
{
  g_free (self->link.anchor);
  g_free (self->link.target);
  g_free (self->link.interval);
  self->link = (PsCanvasLink){ 0 };
  ps_sequence_canvas_show_hint (self);
}

void
ps_sequence_canvas_start_link (PsSequenceCanvas *self, int what)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  PsHighlight selected = ps_sequence_state_get_selected (self->state);
  const PsInterval *interval =
      what != PS_LINK_NEW ? ps_sequence_find_interval (sequence, selected.interval) : NULL;

  if (what == PS_LINK_NEW ? selected.edge == NULL : interval == NULL || interval->from == NULL)
    {
      gtk_widget_error_bell (self->area);
      return;
    }
  ps_sequence_canvas_drop_link (self);
  if (interval == NULL)
    self->link.anchor = g_strdup (selected.edge);
  else
    {
      self->link.anchor = g_strdup (what == PS_LINK_START ? interval->to : interval->from);
      self->link.interval = g_strdup (interval->name);
      self->link.moves_start = what == PS_LINK_START;
    }
  ps_sequence_canvas_aim_link (self, interval == NULL         ? selected.edge
                                     : self->link.moves_start ? interval->from
                                                              : interval->to);
}

void
ps_sequence_canvas_aim_link (PsSequenceCanvas *self, const char *edge_id)
{
  g_autofree char *old = self->link.target;

  self->link.target = g_strdup (edge_id);
  ps_sequence_canvas_show_hint (self);
}

void
ps_sequence_canvas_finish_link (PsSequenceCanvas *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsEdge *anchor = ps_sequence_find_edge (sequence, self->link.anchor);
  const PsEdge *target = ps_sequence_find_edge (sequence, self->link.target);
  const PsInterval *interval = ps_sequence_find_interval (sequence, self->link.interval);

  if (anchor == NULL || target == NULL || anchor == target
      || (interval != NULL
          && g_strcmp0 (target->id, self->link.moves_start ? interval->from : interval->to) == 0))
    {
      ps_sequence_canvas_drop_link (self);
      return;
    }

  gboolean ends_at_anchor = self->link.moves_start ? !ps_edges_run_backwards (target, anchor)
                                                   : ps_edges_run_backwards (anchor, target);
  g_auto (PsSequencePart) part = { g_strdup (self->link.interval),
                                   g_strdup (ends_at_anchor ? target->id : anchor->id),
                                   g_strdup (ends_at_anchor ? anchor->id : target->id) };

  if (part.name == NULL)
    {
      ps_sequence_canvas_open_editor (self, PS_HIT_INTERVAL, &part);
      return;
    }
  ps_sequence_canvas_drop_link (self);
  if (ps_sequence_canvas_attach (self, part.name, part.from, part.to))
    ps_sequence_canvas_pick (self, (PsHit){ PS_HIT_INTERVAL, part.name });
}
