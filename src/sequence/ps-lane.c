#include "sequence/ps-lane-private.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-tree.h"

#include <string.h>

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

gboolean
ps_sequence_has_room (const PsSequence *self, guint signals, guint edges, guint intervals)
{
  g_autoptr (GPtrArray) all = ps_sequence_list_edges (self);

  return self->signals->len + signals <= PS_SEQUENCE_MAX_SIGNALS
         && all->len + edges <= PS_SEQUENCE_MAX_EDGES
         && self->intervals->len + intervals <= PS_SEQUENCE_MAX_INTERVALS;
}

/* Below the rails and the control pins, as datasheets draw it. */
PsSignal *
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
const PsEdge *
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

PsEdge *
ps_sequence_put_edge (PsSequence *self, PsSignal *signal, const char *id, PsEdgeKind kind)
{
  PsEdge *edge = ps_sequence_find_edge (self, id);

  return edge != NULL ? edge : ps_signal_append_edge (signal, strchr (id, '.') + 1, kind);
}

void
ps_edge_hold (PsEdge *self, const PsEdge *before)
{
  g_free (self->after);
  self->after = g_strdup (before->id);
  self->held = TRUE;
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

/* A pin goes low with the first rail, as no pin may be driven after that. */
static void
ps_sequence_add_last_fall (const PsSequence *self, PsSignal *signal)
{
  const PsEdge *down = ps_sequence_find_power_edge (self, PS_POWER_FIRST_DOWN);
  g_autofree char *id = g_strconcat (signal->id, ".off", NULL);

  if (down == NULL || ps_sequence_find_edge (self, id) != NULL)
    return;

  PsEdge *off = ps_signal_append_edge (signal, "off", PS_EDGE_KIND_OFF);

  off->after = g_strdup (down->id);
  off->time_ms = down->time_ms;
}

static PsSignal *
ps_sequence_put_signal (PsSequence *self, const PsLanePlace *place)
{
  g_autofree char *id = ps_place_dup_signal_id (place);
  g_autofree char *label = g_ascii_strup (id, -1);
  PsSignal *signal = ps_sequence_find_signal (self, id);

  if (signal != NULL)
    return signal;
  signal = ps_sequence_insert_signal (self, id, label, PS_SIGNAL_KIND_LOGIC);
  ps_sequence_add_last_fall (self, signal);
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

static void
ps_add_if_stale (GPtrArray *stale, PsEdge *edge, const GArray *on, const GArray *off)
{
  if (ps_find_place (on, edge->id) == NULL && ps_find_place (off, edge->id) == NULL
      && !g_ptr_array_find (stale, edge, NULL))
    g_ptr_array_add (stale, edge);
}

/* A pin that the commands have set low cannot fall again. An edge that has limits stays. */
static void
ps_sequence_drop_second_fall (PsSequence *self, const PsSignal *signal)
{
  guint count = signal->edges->len;

  if (signal->kind != PS_SIGNAL_KIND_LOGIC || count < 2)
    return;

  const PsEdge *before = signal->edges->pdata[count - 2];
  PsEdge *last = signal->edges->pdata[count - 1];

  if (!before->held || before->kind != PS_EDGE_KIND_OFF || last->held
      || last->kind != PS_EDGE_KIND_OFF || !g_str_equal (ps_edge_get_name (last), "off")
      || !ps_sequence_has_only_ties (self, last))
    return;
  ps_sequence_untie (self, last);
  ps_sequence_remove_edge (self, last);
}

/* Gives the last fall back to a pin whose step for it has gone. */
static void
ps_sequence_restore_last_fall (PsSequence *self, PsSignal *signal)
{
  const GPtrArray *edges = signal->edges;

  if (signal->kind != PS_SIGNAL_KIND_LOGIC || signal->independent || edges->len == 0
      || ((const PsEdge *) edges->pdata[edges->len - 1])->kind != PS_EDGE_KIND_ON)
    return;
  ps_sequence_add_last_fall (self, signal);
  ps_sequence_adopt_times (self);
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
    else
      ps_sequence_restore_last_fall (self, signals->pdata[i]);
  for (guint i = 0; i < self->signals->len; i++)
    ps_sequence_drop_second_fall (self, self->signals->pdata[i]);
}
