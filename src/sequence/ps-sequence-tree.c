#include "sequence/ps-sequence-tree.h"

/* Between edges that nothing ties together. */
#define LOOSE_GAP_MS 1.0
#define LOOSE_HOLD_MS 1000.0

typedef struct
{
  guint from;
  guint to;
  PsHandle handle;
} Link;

int
ps_tree_find (const PsTree *self, const char *edge_id)
{
  for (guint i = 0; edge_id != NULL && i < self->count; i++)
    if (g_str_equal (self->nodes[i].edge->id, edge_id))
      return (int) i;
  return -1;
}

/* Until the tree is hung, a node's root only names the group that it is tied to. */
static void
ps_tree_tie (PsTree *self, GArray *links, const char *from_id, const char *to_id, PsHandle handle)
{
  int from = ps_tree_find (self, from_id);
  int to = ps_tree_find (self, to_id);

  if (from < 0 || to < 0 || isnan (handle.value_ms)
      || self->nodes[from].root == self->nodes[to].root)
    return;

  guint absorbed = self->nodes[to].root;
  Link link = { from, to, handle };

  for (guint i = 0; i < self->count; i++)
    if (self->nodes[i].root == absorbed)
      self->nodes[i].root = self->nodes[from].root;
  g_array_append_val (links, link);
}

static void
ps_tree_tie_delays (PsTree *self, GArray *links, gboolean held)
{
  for (guint i = 0; i < self->count; i++)
    {
      PsEdge *edge = self->nodes[i].edge;

      if (edge->held == held)
        ps_tree_tie (self, links, edge->after, edge->id,
                     (PsHandle){ .delayed = edge, .value_ms = edge->delay_ms });
    }
}

static void
ps_tree_hang (PsTree *self, const GArray *links, guint root, gboolean *seen, guint *placed)
{
  guint next = *placed;

  seen[root] = TRUE;
  self->order[(*placed)++] = root;
  while (next < *placed)
    {
      guint at = self->order[next++];

      self->nodes[at].root = root;
      for (guint i = 0; i < links->len; i++)
        {
          const Link *link = &g_array_index (links, Link, i);
          guint other = link->from == at ? link->to : link->from;

          if ((link->from != at && link->to != at) || seen[other])
            continue;
          seen[other] = TRUE;
          self->order[(*placed)++] = other;
          self->nodes[other].parent = (int) at;
          self->nodes[other].depth = self->nodes[at].depth + 1;
          self->nodes[other].link = link->handle;
          self->nodes[other].link.direction = link->from == at ? 1 : -1;
        }
    }
}

/* Before the other delays, so that an interval to one end of a ramp moves it whole. */
static void
ps_tree_tie_ramps (PsTree *self, GArray *links, const PsSequence *sequence)
{
  for (guint i = 0; i < self->count; i++)
    {
      PsEdge *edge = self->nodes[i].edge;
      const PsEdge *after = ps_sequence_find_edge (sequence, edge->after);

      if (after != NULL && after->signal == edge->signal && ps_edge_starts_ramp (after)
          && edge->kind == after->kind + 1)
        ps_tree_tie (self, links, edge->after, edge->id,
                     (PsHandle){ .delayed = edge, .value_ms = edge->delay_ms });
    }
}

PsTree *
ps_tree_new (const PsSequence *sequence)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (Link));
  g_autofree gboolean *seen = g_new0 (gboolean, edges->len + 1);
  const PsSignal *vdd = ps_sequence_find_signal (sequence, PS_SIGNAL_VDD);
  PsTree *self = g_new0 (PsTree, 1);
  guint placed = 0;
  guint first = 0;

  self->count = edges->len;
  self->nodes = g_new0 (PsTreeNode, edges->len + 1);
  self->order = g_new0 (guint, edges->len + 1);
  for (guint i = 0; i < self->count; i++)
    self->nodes[i] = (PsTreeNode){ .edge = edges->pdata[i], .parent = -1, .root = i };

  ps_tree_tie_delays (self, links, TRUE);
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      PsInterval *interval = sequence->intervals->pdata[i];

      ps_tree_tie (self, links, interval->from, interval->to,
                   (PsHandle){ .interval = interval, .value_ms = interval->chosen_ms });
    }
  ps_tree_tie_ramps (self, links, sequence);
  ps_tree_tie_delays (self, links, FALSE);

  if (vdd != NULL && vdd->edges->len > 0 && g_ptr_array_find (edges, vdd->edges->pdata[0], &first))
    ps_tree_hang (self, links, first, seen, &placed);
  for (guint i = 0; i < self->count; i++)
    if (!seen[i])
      ps_tree_hang (self, links, i, seen, &placed);
  return self;
}

void
ps_tree_free (PsTree *self)
{
  g_free (self->nodes);
  g_free (self->order);
  g_free (self);
}

/* Whether the interval, or else the edge's delay, is a link of the tree. */
static gboolean
ps_tree_uses (const PsTree *self, const PsInterval *interval, const PsEdge *delayed)
{
  for (guint i = 0; i < self->count; i++)
    if (self->nodes[i].parent >= 0 && self->nodes[i].link.interval == interval
        && self->nodes[i].link.delayed == delayed)
      return TRUE;
  return FALSE;
}

GArray *
ps_tree_get_path (const PsTree *self, guint from, guint to)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (PsHandle));
  guint climbed = 0;

  if (self->nodes[from].root != self->nodes[to].root)
    return path;
  while (from != to)
    if (self->nodes[from].depth > self->nodes[to].depth)
      {
        PsHandle link = self->nodes[from].link;

        link.direction = -link.direction;
        g_array_insert_val (path, climbed++, link);
        from = self->nodes[from].parent;
      }
    else
      {
        g_array_insert_val (path, climbed, self->nodes[to].link);
        to = self->nodes[to].parent;
      }
  return path;
}

/* A loose edge follows the one before it in its signal, whose time is known by then. */
static double
ps_tree_place_root (const PsTree *self, guint at)
{
  const PsEdge *edge = self->nodes[at].edge;

  if (at == self->order[0] || at == 0 || self->nodes[at - 1].edge->signal != edge->signal)
    return at == self->order[0] ? 0 : LOOSE_GAP_MS;

  const PsEdge *before = self->nodes[at - 1].edge;

  return before->time_ms + (ps_edge_starts_ramp (before) ? LOOSE_GAP_MS : LOOSE_HOLD_MS);
}

void
ps_sequence_update (PsSequence *self)
{
  g_autoptr (PsTree) tree = ps_tree_new (self);

  for (guint i = 0; i < tree->count; i++)
    {
      const PsTreeNode *node = &tree->nodes[tree->order[i]];

      if (node->parent < 0)
        node->edge->time_ms = ps_tree_place_root (tree, tree->order[i]);
      else
        node->edge->time_ms = ps_sequence_round_ms (tree->nodes[node->parent].edge->time_ms
                                                    + node->link.direction * node->link.value_ms);
    }
  for (guint i = 0; i < self->intervals->len; i++)
    {
      PsInterval *interval = self->intervals->pdata[i];

      interval->value_ms = interval->from == NULL
                               ? interval->chosen_ms
                               : ps_sequence_get_span_ms (self, interval->from, interval->to);
    }
}

/* Ties one loose group to the nearest edge of the main one. FALSE if none was loose. */
static gboolean
ps_sequence_tie_loose_group (PsSequence *self)
{
  g_autoptr (PsTree) tree = ps_tree_new (self);
  PsEdge *loose = NULL;
  const PsEdge *anchor = NULL;
  double best = INFINITY;

  for (guint i = 0; i < tree->count; i++)
    {
      PsEdge *edge = tree->nodes[i].edge;

      if (tree->nodes[i].root == tree->order[0] || edge->after != NULL)
        continue;
      for (guint j = 0; j < tree->count; j++)
        {
          const PsEdge *other = tree->nodes[j].edge;
          double distance = fabs (edge->time_ms - other->time_ms);

          if (tree->nodes[j].root == tree->order[0] && distance < best)
            {
              best = distance;
              loose = edge;
              anchor = other;
            }
        }
    }
  if (loose == NULL)
    return FALSE;
  loose->after = g_strdup (anchor->id);
  loose->delay_ms = ps_sequence_round_ms (loose->time_ms - anchor->time_ms);
  return TRUE;
}

/* Whether a list of commands starts or ends within an interval between other signals. */
static gboolean
ps_sequence_crosses_lane (const PsSequence *self, const PsInterval *interval)
{
  static const char *const ends[] = { PS_EDGE_COMMANDS_INIT, PS_EDGE_COMMANDS_INIT_END,
                                      PS_EDGE_COMMANDS_EXIT, PS_EDGE_COMMANDS_EXIT_END };

  if (ps_sequence_find_signal (self, PS_SIGNAL_COMMANDS) == NULL
      || g_str_has_prefix (interval->from, PS_SIGNAL_COMMANDS ".")
      || g_str_has_prefix (interval->to, PS_SIGNAL_COMMANDS "."))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (ends); i++)
    if (ps_sequence_get_span_ms (self, interval->from, ends[i]) >= 0
        && ps_sequence_get_span_ms (self, ends[i], interval->to) >= 0)
      return TRUE;
  return FALSE;
}

/* An interval across the commands only places an edge that nothing else does. Otherwise a longer
 * wait would push the reset back, and not the video on. */
static void
ps_sequence_choose_values (PsSequence *self)
{
  g_autoptr (GPtrArray) across = g_ptr_array_new ();

  for (guint i = 0; i < self->intervals->len; i++)
    {
      PsInterval *interval = self->intervals->pdata[i];

      if (interval->from == NULL)
        continue;
      interval->chosen_ms = ps_sequence_get_span_ms (self, interval->from, interval->to);
      if (ps_sequence_crosses_lane (self, interval))
        {
          interval->chosen_ms = NAN;
          g_ptr_array_add (across, interval);
        }
    }

  g_autoptr (PsTree) tree = across->len > 0 ? ps_tree_new (self) : NULL;

  for (guint i = 0; tree != NULL && i < across->len; i++)
    {
      PsInterval *interval = across->pdata[i];

      if (tree->nodes[ps_tree_find (tree, interval->from)].root
          != tree->nodes[ps_tree_find (tree, interval->to)].root)
        interval->chosen_ms = ps_sequence_get_span_ms (self, interval->from, interval->to);
    }
}

void
ps_sequence_adopt_times (PsSequence *self)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);

  for (guint i = 0; i < edges->len; i++)
    {
      PsEdge *edge = edges->pdata[i];

      edge->delay_ms = ps_sequence_get_span_ms (self, edge->after, edge->id);
    }
  ps_sequence_choose_values (self);

  g_autoptr (PsTree) tree = ps_tree_new (self);

  for (guint i = 0; i < self->intervals->len; i++)
    {
      PsInterval *interval = self->intervals->pdata[i];

      if (interval->from != NULL && !ps_tree_uses (tree, interval, NULL))
        interval->chosen_ms = NAN;
    }
  for (guint i = 0; i < edges->len; i++)
    {
      PsEdge *edge = edges->pdata[i];

      if (!ps_tree_uses (tree, NULL, edge))
        {
          g_clear_pointer (&edge->after, g_free);
          edge->delay_ms = NAN;
          edge->held = FALSE;
        }
    }
  while (ps_sequence_tie_loose_group (self))
    continue;
  ps_sequence_update (self);
}
