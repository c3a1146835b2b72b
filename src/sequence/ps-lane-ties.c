/* Where a new chain of the lane goes, and the intervals that tie it there. */
#include "sequence/ps-lane-private.h"

#include "core/ps-i18n.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-tree.h"

/* Long enough for a controller that was reset while it slept, and far from any rounding. */
#define READY_MS 10.0
#define MAX_TIES 3

/* The intervals that tie a new chain to its neighbours. */
static const char *const tie_names[] = { "TC1", "TC2", "TC3", "TC4", "TC5", NULL };

/* Puts @gap_ms in just after @moment_ms. @also moves even if it is at that very moment. */
static void
ps_sequence_insert_time (PsSequence *self, double moment_ms, double gap_ms, const PsEdge *also)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  g_autofree gboolean *moves = g_new0 (gboolean, edges->len + 1);

  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *head = ps_sequence_find_head (self, edges->pdata[i], NULL);

      moves[i] = head->time_ms > moment_ms || (head == also && head->time_ms == moment_ms);
    }
  for (guint i = 0; i < edges->len; i++)
    ((PsEdge *) edges->pdata[i])->time_ms += moves[i] ? gap_ms : 0;
}

/* The last release of a control pin before @until, or else the moment when the rails are up. */
static const PsEdge *
ps_sequence_find_ready (const PsSequence *self, const PsEdge *until)
{
  const PsEdge *ready = ps_sequence_find_power_edge (self, PS_POWER_ALL_UP);

  for (guint i = 0; i < self->signals->len; i++)
    {
      const PsSignal *signal = self->signals->pdata[i];
      const PsEdge *release =
          signal->control != PS_CONTROL_NONE ? ps_signal_find_release (signal) : NULL;

      if (release != NULL && (until == NULL || release->time_ms <= until->time_ms)
          && (ready == NULL || release->time_ms >= ready->time_ms))
        ready = release;
    }
  return ready;
}

/* The first edge of a control pin from @from on. */
static const PsEdge *
ps_sequence_find_stop (const PsSequence *self, const PsEdge *from)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  const PsEdge *stop = NULL;

  for (guint i = 0; from != NULL && i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];

      if (edge->signal->control != PS_CONTROL_NONE && !edge->held && edge->time_ms >= from->time_ms
          && (stop == NULL || edge->time_ms < stop->time_ms))
        stop = edge;
    }
  return stop;
}

static gboolean
ps_interval_is_tie (const PsInterval *self)
{
  return g_strv_contains (tie_names, self->name) && !ps_limits_is_known (self->required_ms)
         && !ps_limits_is_known (self->recommended_ms);
}

static void
ps_sequence_tie (PsSequence *self, const char *name, const PsEdge *from, const PsEdge *to)
{
  if (from != NULL && to != NULL && to->time_ms >= from->time_ms
      && ps_sequence_find_interval (self, name) == NULL)
    ps_sequence_append_interval (self, name, from->id, to->id);
}

void
ps_sequence_untie (PsSequence *self, const PsEdge *edge)
{
  for (guint i = self->intervals->len; i > 0; i--)
    {
      const PsInterval *interval = self->intervals->pdata[i - 1];

      if (ps_interval_is_tie (interval)
          && (g_strcmp0 (interval->from, edge->id) == 0 || g_strcmp0 (interval->to, edge->id) == 0))
        g_ptr_array_remove_index (self->intervals, i - 1);
    }
}

gboolean
ps_sequence_has_only_ties (const PsSequence *self, const PsEdge *edge)
{
  for (guint i = 0; i < self->intervals->len; i++)
    {
      const PsInterval *interval = self->intervals->pdata[i];

      if (!ps_interval_is_tie (interval)
          && (g_strcmp0 (interval->from, edge->id) == 0 || g_strcmp0 (interval->to, edge->id) == 0))
        return FALSE;
    }
  return TRUE;
}

/* Once no step places it, video stops before the power-off commands again. */
void
ps_sequence_release_video (PsSequence *self, PsEdge *video)
{
  const PsEdge *exit = ps_sequence_find_edge (self, PS_EDGE_COMMANDS_EXIT);

  if (g_str_equal (video->id, PS_EDGE_VIDEO_ON))
    ps_sequence_tie (self, tie_names[1], ps_sequence_find_edge (self, PS_EDGE_COMMANDS_INIT_END),
                     video);
  else if (exit != NULL)
    {
      video->time_ms = MIN (video->time_ms, exit->time_ms);
      ps_sequence_tie (self, tie_names[2], video, exit);
    }
  ps_sequence_adopt_times (self);
}

/* The edge that a new chain follows, and the one that has to wait for it. Either may be NULL. */
static const PsEdge *
ps_sequence_find_neighbours (const PsSequence *self, gboolean on, const PsEdge **next)
{
  const PsEdge *video = ps_sequence_find_edge (self, on ? PS_EDGE_VIDEO_ON : PS_EDGE_VIDEO_OFF);
  const PsEdge *light = ps_sequence_find_light_edge (self, on);
  const PsEdge *down = ps_sequence_find_power_edge (self, PS_POWER_FIRST_DOWN);
  const PsEdge *last = video != NULL ? video : light;

  if (on)
    {
      last = ps_sequence_find_ready (self, light != NULL ? light : video);
      *next = video != NULL && (last == NULL || video->time_ms >= last->time_ms) ? video : light;
      return last;
    }
  if (last == NULL)
    last = ps_sequence_find_edge (self, PS_EDGE_COMMANDS_INIT_END);
  *next = ps_sequence_find_stop (self, last);
  if (*next == NULL || (down != NULL && down->time_ms < (*next)->time_ms))
    *next = down;
  return last != NULL ? last : ps_sequence_find_ready (self, NULL);
}

const PsEdge *
ps_sequence_open_lane (PsSequence *self, gboolean on)
{
  const char *id = on ? PS_EDGE_COMMANDS_INIT : PS_EDGE_COMMANDS_EXIT;
  PsSignal *lane = ps_sequence_find_signal (self, PS_SIGNAL_COMMANDS);
  PsEdge *start = ps_sequence_find_edge (self, id);

  if (start != NULL || !ps_sequence_has_room (self, lane == NULL, 2, MAX_TIES))
    return start;

  const PsEdge *next = NULL;
  const PsEdge *last = ps_sequence_find_neighbours (self, on, &next);
  double lead_ms = on ? READY_MS : 0;
  double moment_ms = last != NULL ? last->time_ms : 0;

  ps_sequence_insert_time (self, moment_ms, lead_ms, next);
  if (lane == NULL)
    lane =
        ps_sequence_insert_signal (self, PS_SIGNAL_COMMANDS, _ ("Commands"), PS_SIGNAL_KIND_STATE);
  start = ps_sequence_put_edge (self, lane, id, PS_EDGE_KIND_ON);

  PsEdge *end = ps_sequence_put_edge (
      self, lane, on ? PS_EDGE_COMMANDS_INIT_END : PS_EDGE_COMMANDS_EXIT_END, PS_EDGE_KIND_OFF);
  const PsEdge *down = ps_sequence_find_power_edge (self, PS_POWER_FIRST_DOWN);

  start->time_ms = end->time_ms = moment_ms + lead_ms;
  ps_edge_hold (end, start);
  ps_sequence_tie (self, tie_names[on ? 0 : 2], last, start);
  ps_sequence_tie (self, tie_names[on ? 1 : 3], end, next);
  ps_sequence_tie (self, tie_names[4], end, !on && down != next ? down : NULL);
  ps_sequence_adopt_times (self);
  return start;
}
