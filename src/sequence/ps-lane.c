#include "sequence/ps-lane.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-tree.h"

#include <string.h>

/* Long enough for a controller that was reset while it slept, and far from any rounding. */
#define READY_MS 10.0
#define MAX_TIES 3

/* The intervals that tie a new chain to its neighbours. */
static const char *const tie_names[] = { "TC1", "TC2", "TC3", "TC4", "TC5", NULL };

static void
ps_lane_place_clear (gpointer place)
{
  g_free (((PsLanePlace *) place)->edge_id);
}

GArray *
ps_lane_places_new (void)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (PsLanePlace));

  g_array_set_clear_func (places, ps_lane_place_clear);
  return places;
}

static const PsLanePlace *
ps_find_place (const GArray *places, const char *edge_id)
{
  for (guint i = 0; i < places->len; i++)
    if (g_str_equal (g_array_index (places, PsLanePlace, i).edge_id, edge_id))
      return &g_array_index (places, PsLanePlace, i);
  return NULL;
}

static gboolean
ps_signal_has_held_edge (const PsSignal *self)
{
  for (guint i = 0; i < self->edges->len; i++)
    if (((const PsEdge *) self->edges->pdata[i])->held)
      return TRUE;
  return FALSE;
}

gboolean
ps_signal_is_lane (const PsSignal *self)
{
  return g_str_equal (self->id, PS_SIGNAL_COMMANDS) && ps_signal_has_held_edge (self);
}

static gboolean
ps_refuse_made (const char *name, GError **error)
{
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("“%s” follows the panel’s commands. Change those instead"), name);
  return FALSE;
}

gboolean
ps_signal_check_own (const PsSignal *self, GError **error)
{
  return !ps_signal_has_held_edge (self) || ps_refuse_made (self->label, error);
}

gboolean
ps_edge_check_own (const PsEdge *self, GError **error)
{
  return !(self->held || ps_signal_is_lane (self->signal)) || ps_refuse_made (self->id, error);
}

static gboolean
ps_sequence_has_room (const PsSequence *self, guint signals, guint edges, guint intervals)
{
  g_autoptr (GPtrArray) all = ps_sequence_list_edges (self);

  return self->signals->len + signals <= PS_SEQUENCE_MAX_SIGNALS
         && all->len + edges <= PS_SEQUENCE_MAX_EDGES
         && self->intervals->len + intervals <= PS_SEQUENCE_MAX_INTERVALS;
}

/* Below the rails and the control pins, as datasheets draw it. */
static PsSignal *
ps_sequence_insert_signal (PsSequence *self, const char *id, const char *label, PsSignalKind kind)
{
  PsSignal *signal = ps_sequence_append_signal (self, id, label, kind);
  guint at = 0;

  g_ptr_array_steal_index (self->signals, self->signals->len - 1);
  for (guint i = 0; i < self->signals->len; i++)
    {
      const PsSignal *other = self->signals->pdata[i];

      if (ps_signal_is_rail (other) || other->control != PS_CONTROL_NONE)
        at = i + 1;
    }
  g_ptr_array_insert (self->signals, (int) at, signal);
  return signal;
}

/* The edge whose time decides how far this one moves: a ramp and a chain move as a whole. */
static const PsEdge *
ps_sequence_find_head (const PsSequence *self, const PsEdge *edge, const GArray *places)
{
  guint at = 0;

  for (guint i = 0; i < PS_SEQUENCE_MAX_EDGES && edge->held; i++)
    {
      const PsEdge *before = ps_sequence_find_edge (self, edge->after);

      if (before == NULL || (places != NULL && ps_find_place (places, edge->id) != NULL))
        break;
      edge = before;
    }
  if (g_ptr_array_find (edge->signal->edges, edge, &at) && at > 0
      && ps_edge_starts_ramp (edge->signal->edges->pdata[at - 1]))
    return edge->signal->edges->pdata[at - 1];
  return edge;
}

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

static PsEdge *
ps_sequence_put_edge (PsSequence *self, PsSignal *signal, const char *id, PsEdgeKind kind)
{
  PsEdge *edge = ps_sequence_find_edge (self, id);

  return edge != NULL ? edge : ps_signal_append_edge (signal, strchr (id, '.') + 1, kind);
}

static void
ps_edge_hold (PsEdge *self, const PsEdge *before)
{
  g_free (self->after);
  self->after = g_strdup (before->id);
  self->held = TRUE;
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

gboolean
ps_sequence_lane_matches (const PsSequence *self, const GArray *places)
{
  for (guint i = 0; i < places->len; i++)
    {
      const PsLanePlace *place = &g_array_index (places, PsLanePlace, i);
      const PsEdge *edge = ps_sequence_find_edge (self, place->edge_id);

      if (edge == NULL || edge->held != (i > 0) || edge->kind != place->kind
          || (place->state != NULL && edge->state == NULL))
        return FALSE;
      if (i > 0
          && (g_strcmp0 (edge->after, place[-1].edge_id) != 0
              || edge->delay_ms != ps_sequence_round_ms (place->offset_ms - place[-1].offset_ms)))
        return FALSE;
    }
  return TRUE;
}

/* How far an edge moves: as the place that it is measured from, or else as the last one before it.
 */
static double
ps_tree_get_shift (const PsTree *tree, const PsSequence *sequence, const PsEdge *edge,
                   const GArray *places, double start_ms)
{
  const PsEdge *head = ps_sequence_find_head (sequence, edge, places);
  double latest_ms = -INFINITY;
  double shift_ms = 0;

  for (int at = ps_tree_find (tree, head->id); at >= 0; at = tree->nodes[at].parent)
    {
      const PsLanePlace *place = ps_find_place (places, tree->nodes[at].edge->id);

      if (place != NULL)
        return start_ms + place->offset_ms - tree->nodes[at].edge->time_ms;
    }
  for (guint i = 0; i < places->len; i++)
    {
      const PsLanePlace *place = &g_array_index (places, PsLanePlace, i);
      const PsEdge *old = ps_sequence_find_edge (sequence, place->edge_id);

      if (old != NULL && (old->held || g_str_equal (old->signal->id, PS_SIGNAL_COMMANDS))
          && old->time_ms < head->time_ms && old->time_ms >= latest_ms)
        {
          latest_ms = old->time_ms;
          shift_ms = start_ms + place->offset_ms - old->time_ms;
        }
    }
  return shift_ms;
}

static void
ps_sequence_shift_edges (PsSequence *self, const GArray *places, double start_ms)
{
  g_autoptr (PsTree) tree = ps_tree_new (self);
  g_autofree double *shifts_ms = g_new0 (double, tree->count + 1);

  for (guint i = 0; i < tree->count; i++)
    shifts_ms[i] = ps_tree_get_shift (tree, self, tree->nodes[i].edge, places, start_ms);
  for (guint i = 0; i < tree->count; i++)
    tree->nodes[i].edge->time_ms =
        ps_sequence_round_ms (tree->nodes[i].edge->time_ms + shifts_ms[i]);
}

static char *
ps_place_dup_signal_id (const PsLanePlace *self)
{
  return g_strndup (self->edge_id, strcspn (self->edge_id, "."));
}

/* A new pin goes low with the first rail, as no pin may be driven after that. */
static PsSignal *
ps_sequence_put_signal (PsSequence *self, const PsLanePlace *place)
{
  g_autofree char *id = ps_place_dup_signal_id (place);
  g_autofree char *label = g_ascii_strup (id, -1);
  PsSignal *signal = ps_sequence_find_signal (self, id);
  const PsEdge *down = ps_sequence_find_power_edge (self, PS_POWER_FIRST_DOWN);

  if (signal != NULL)
    return signal;
  signal = ps_sequence_insert_signal (self, id, label, PS_SIGNAL_KIND_LOGIC);
  if (down != NULL)
    {
      PsEdge *off = ps_signal_append_edge (signal, "off", PS_EDGE_KIND_OFF);

      off->after = g_strdup (down->id);
      off->time_ms = down->time_ms;
    }
  return signal;
}

/* Among its signal's edges, it follows the chain's earlier ones, and those that come sooner. */
static void
ps_edge_take_turn (PsEdge *self, const GArray *places, const PsLanePlace *place, gboolean on)
{
  GPtrArray *edges = self->signal->edges;
  gboolean in_lane = g_str_equal (self->signal->id, PS_SIGNAL_COMMANDS);
  guint at = 0;

  g_ptr_array_find (edges, self, &at);
  g_ptr_array_steal_index (edges, at);
  at = 0;
  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *other = edges->pdata[i];
      const PsLanePlace *its = ps_find_place (places, other->id);
      gboolean sooner = on ? other->time_ms <= self->time_ms : other->time_ms < self->time_ms;

      if (its != NULL ? its < place : in_lane || other->held ? !on : sooner)
        at = i + 1;
    }
  g_ptr_array_insert (edges, (int) at, self);
}

static void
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

static gboolean
ps_sequence_has_room_for (const PsSequence *self, const GArray *places)
{
  g_autoptr (GHashTable) pins = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint edges = 0;

  for (guint i = 0; i < places->len; i++)
    {
      const PsLanePlace *place = &g_array_index (places, PsLanePlace, i);
      g_autofree char *id = ps_place_dup_signal_id (place);

      edges += ps_sequence_find_edge (self, place->edge_id) == NULL;
      if (ps_sequence_find_signal (self, id) == NULL)
        g_hash_table_add (pins, g_steal_pointer (&id));
    }
  return ps_sequence_has_room (self, g_hash_table_size (pins), edges + g_hash_table_size (pins), 0);
}

gboolean
ps_sequence_lay_lane (PsSequence *self, const GArray *places)
{
  const PsEdge *start =
      ps_sequence_find_edge (self, g_array_index (places, PsLanePlace, 0).edge_id);
  const PsEdge *before = NULL;

  if (start == NULL || !ps_sequence_has_room_for (self, places))
    return FALSE;

  double start_ms = start->time_ms;

  start->signal->kind = PS_SIGNAL_KIND_STATE;
  start->signal->owner = PS_OWNER_SOURCE;
  ps_sequence_shift_edges (self, places, start_ms);
  for (guint i = 0; i < places->len; i++)
    {
      const PsLanePlace *place = &g_array_index (places, PsLanePlace, i);
      PsEdge *edge = ps_sequence_put_edge (self, ps_sequence_put_signal (self, place),
                                           place->edge_id, place->kind);

      if (g_str_equal (edge->signal->id, PS_SIGNAL_VIDEO))
        ps_sequence_untie (self, edge);
      if (edge->state == NULL)
        edge->state = g_strdup (place->state);
      edge->kind = place->kind;
      edge->time_ms = ps_sequence_round_ms (start_ms + place->offset_ms);
      edge->held = FALSE;
      if (before != NULL)
        ps_edge_hold (edge, before);
      if (!g_str_equal (edge->signal->id, PS_SIGNAL_VIDEO))
        ps_edge_take_turn (edge, places, place, g_str_equal (start->id, PS_EDGE_COMMANDS_INIT));
      before = edge;
    }
  ps_sequence_adopt_times (self);
  return TRUE;
}

/* Once no step places it, video stops before the power-off commands again. */
static void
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

static void
ps_add_if_stale (GPtrArray *stale, PsEdge *edge, const GArray *on, const GArray *off)
{
  if (ps_find_place (on, edge->id) == NULL && ps_find_place (off, edge->id) == NULL
      && !g_ptr_array_find (stale, edge, NULL))
    g_ptr_array_add (stale, edge);
}

void
ps_sequence_prune_lane (PsSequence *self, const GArray *on, const GArray *off)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  g_autoptr (GPtrArray) stale = g_ptr_array_new ();
  g_autoptr (GPtrArray) signals = g_ptr_array_new ();

  for (guint i = 0; i < edges->len; i++)
    {
      PsEdge *edge = edges->pdata[i];
      PsEdge *before = edge->held ? ps_sequence_find_edge (self, edge->after) : NULL;

      /* A chain that an importer has drawn holds nothing yet, and waits for its commands. */
      if (before != NULL && !before->held && g_str_equal (before->signal->id, PS_SIGNAL_COMMANDS))
        ps_add_if_stale (stale, before, on, off);
      if (edge->held)
        ps_add_if_stale (stale, edge, on, off);
    }
  for (guint i = 0; i < stale->len; i++)
    {
      PsEdge *edge = stale->pdata[i];

      edge->held = FALSE;
      if (g_str_equal (edge->signal->id, PS_SIGNAL_VIDEO))
        {
          ps_sequence_release_video (self, edge);
          continue;
        }
      if (!g_ptr_array_find (signals, edge->signal, NULL))
        g_ptr_array_add (signals, edge->signal);
      ps_sequence_untie (self, edge);
      ps_sequence_remove_edge (self, edge);
    }
  for (guint i = 0; i < signals->len; i++)
    if (ps_signal_find_edge (signals->pdata[i], PS_EDGE_KIND_ON) == NULL
        && !((PsSignal *) signals->pdata[i])->starts_on)
      ps_sequence_remove_signal (self, signals->pdata[i]);
}
