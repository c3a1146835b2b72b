/* Bounds on the differences between points in time: a simple temporal network. Times are whole
 * nanoseconds, so that sums are exact. Private to this folder. */
#pragma once

#include <glib.h>

#define PS_NETWORK_UNBOUNDED (G_MAXINT64 / 4)

/* time[to] - time[from] <= max_ns. A minimum is the same with the points and the sign swapped. */
typedef struct
{
  guint from;
  guint to;
  gint64 max_ns;
} PsArc;

/* The indices of some of @arcs that cannot all hold, although any fewer of them can. Empty if all
 * of @arcs can. */
GArray *ps_arcs_find_conflict (const PsArc *arcs, guint arc_count, guint point_count);

/* Knows the tightest bound between every two points. Any value within those leaves a solution for
 * all the other points, so a caller can fix one difference after another and never go back. */
typedef struct PsTimeBounds PsTimeBounds;

PsTimeBounds *ps_time_bounds_new (guint point_count);
void ps_time_bounds_free (PsTimeBounds *self);
/* FALSE, and nothing changes, if it contradicts what is there. */
gboolean ps_time_bounds_add (PsTimeBounds *self, PsArc arc);
gint64 ps_time_bounds_get_min (const PsTimeBounds *self, guint from, guint to);
gint64 ps_time_bounds_get_max (const PsTimeBounds *self, guint from, guint to);
/* Fixes the difference as near to @wanted_ns as the bounds allow, and returns it. */
gint64 ps_time_bounds_fix (PsTimeBounds *self, guint from, guint to, gint64 wanted_ns);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsTimeBounds, ps_time_bounds_free)
