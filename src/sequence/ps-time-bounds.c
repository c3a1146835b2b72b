#include "sequence/ps-time-bounds.h"

struct PsTimeBounds
{
  guint count;
  gint64 *max_ns; /* [from * count + to] */
};

static int
ps_compare_indices (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

/* Bellman-Ford: a contradiction is a cycle of negative length. */
GArray *
ps_arcs_find_conflict (const PsArc *arcs, guint arc_count, guint point_count)
{
  GArray *cycle = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree gint64 *time_ns = g_new0 (gint64, point_count + 1);
  g_autofree guint *reached_by = g_new0 (guint, point_count + 1);
  guint moved = 0;

  for (guint pass = 0; pass <= point_count; pass++)
    {
      moved = G_MAXUINT;
      for (guint i = 0; i < arc_count; i++)
        if (time_ns[arcs[i].from] + arcs[i].max_ns < time_ns[arcs[i].to])
          {
            time_ns[arcs[i].to] = time_ns[arcs[i].from] + arcs[i].max_ns;
            reached_by[arcs[i].to] = i;
            moved = arcs[i].to;
          }
      if (moved == G_MAXUINT)
        return cycle;
    }

  /* The point that moved last may only hang from the cycle. */
  for (guint i = 0; i < point_count; i++)
    moved = arcs[reached_by[moved]].from;
  for (guint at = moved; cycle->len == 0 || at != moved; at = arcs[reached_by[at]].from)
    g_array_append_val (cycle, reached_by[at]);
  g_array_sort (cycle, ps_compare_indices);
  return cycle;
}

PsTimeBounds *
ps_time_bounds_new (guint point_count)
{
  PsTimeBounds *self = g_new0 (PsTimeBounds, 1);

  self->count = point_count;
  self->max_ns = g_new0 (gint64, (gsize) point_count * point_count + 1);
  for (guint from = 0; from < point_count; from++)
    for (guint to = 0; to < point_count; to++)
      self->max_ns[from * point_count + to] = from == to ? 0 : PS_NETWORK_UNBOUNDED;
  return self;
}

void
ps_time_bounds_free (PsTimeBounds *self)
{
  g_free (self->max_ns);
  g_free (self);
}

gint64
ps_time_bounds_get_max (const PsTimeBounds *self, guint from, guint to)
{
  return self->max_ns[from * self->count + to];
}

gint64
ps_time_bounds_get_min (const PsTimeBounds *self, guint from, guint to)
{
  return -ps_time_bounds_get_max (self, to, from);
}

gboolean
ps_time_bounds_add (PsTimeBounds *self, PsArc arc)
{
  const gint64 *onward = &self->max_ns[arc.to * self->count];

  if (arc.max_ns < ps_time_bounds_get_min (self, arc.from, arc.to))
    return FALSE;
  for (guint from = 0; from < self->count; from++)
    {
      gint64 *row = &self->max_ns[from * self->count];
      gint64 through = row[arc.from] + arc.max_ns;

      if (row[arc.from] == PS_NETWORK_UNBOUNDED || through >= row[arc.to])
        continue;
      for (guint to = 0; to < self->count; to++)
        if (onward[to] != PS_NETWORK_UNBOUNDED)
          row[to] = MIN (row[to], through + onward[to]);
    }
  return TRUE;
}

gint64
ps_time_bounds_fix (PsTimeBounds *self, guint from, guint to, gint64 wanted_ns)
{
  gint64 fixed_ns = CLAMP (wanted_ns, ps_time_bounds_get_min (self, from, to),
                           ps_time_bounds_get_max (self, from, to));

  ps_time_bounds_add (self, (PsArc){ from, to, fixed_ns });
  ps_time_bounds_add (self, (PsArc){ to, from, -fixed_ns });
  return fixed_ns;
}
