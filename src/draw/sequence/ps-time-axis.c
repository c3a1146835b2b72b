#include "draw/sequence/ps-diagram-private.h"

/* A step's width grows with the logarithm of its time. */
#define WIDTH_PER_E_FOLD 0.3
#define LEAD_IN_WEIGHT 1.5
#define LEAD_OUT_WEIGHT 1.5
#define FITTING_ROUNDS 4
#define MAX_SQUEEZE 0.6

#define KNOT(axis, i) g_array_index (axis, PsKnot, i)

static void
ps_time_axis_append (PsTimeAxis *self, double time_ms, double x)
{
  PsKnot knot = { time_ms, x };

  g_array_append_val (self, knot);
}

PsTimeAxis *
ps_time_axis_new_linear (double start_ms, double end_ms, double left, double right)
{
  PsTimeAxis *self = g_array_new (FALSE, FALSE, sizeof (PsKnot));

  ps_time_axis_append (self, start_ms, left);
  ps_time_axis_append (self, end_ms, right);
  return self;
}

static int
ps_knot_compare (gconstpointer a, gconstpointer b)
{
  double difference = ((const PsKnot *) a)->time_ms - ((const PsKnot *) b)->time_ms;

  return (difference > 0) - (difference < 0);
}

static void
ps_time_axis_fit (PsTimeAxis *self, double left, double right)
{
  double first = ps_time_axis_get_first (self).x;
  double scale = (right - left) / (ps_time_axis_get_last (self).x - first);

  for (guint i = 0; i < self->len; i++)
    KNOT (self, i).x = left + (KNOT (self, i).x - first) * scale;
}

/* Widens what lies between two times to @width, and moves the rest along. */
static void
ps_time_axis_widen (PsTimeAxis *self, double start_ms, double end_ms, double width)
{
  double left = ps_time_axis_get_x (self, start_ms);
  double present = ps_time_axis_get_x (self, end_ms) - left;

  for (guint i = 0; present > 0 && present < width && i < self->len; i++)
    KNOT (self, i).x += (width - present) * CLAMP ((KNOT (self, i).x - left) / present, 0, 1);
}

PsTimeAxis *
ps_time_axis_new_schematic (const PsSequence *sequence, double left, double right,
                            gboolean fit_states)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  g_autoptr (PsTimeAxis) times = g_array_new (FALSE, FALSE, sizeof (PsKnot));
  PsTimeAxis *self = g_array_new (FALSE, FALSE, sizeof (PsKnot));

  for (guint i = 0; i < MAX (edges->len, 1); i++)
    ps_time_axis_append (times, i < edges->len ? ((PsEdge *) edges->pdata[i])->time_ms : 0, 0);
  g_array_sort (times, ps_knot_compare);

  /* The margins show a few milliseconds before the first edge and after the last. */
  ps_time_axis_append (self, KNOT (times, 0).time_ms - 3, -LEAD_IN_WEIGHT);
  ps_time_axis_append (self, KNOT (times, 0).time_ms, 0);
  for (guint i = 1; i < times->len; i++)
    {
      PsKnot last = ps_time_axis_get_last (self);
      double step_ms = KNOT (times, i).time_ms - last.time_ms;

      if (step_ms > 0)
        ps_time_axis_append (self, KNOT (times, i).time_ms,
                             last.x + 1 + WIDTH_PER_E_FOLD * log1p (step_ms));
    }
  ps_time_axis_append (self, ps_time_axis_get_last (self).time_ms + 3,
                       ps_time_axis_get_last (self).x + LEAD_OUT_WEIGHT);
  ps_time_axis_fit (self, left, right);

  for (guint round = 0; fit_states && round < FITTING_ROUNDS; round++)
    {
      for (guint i = 0; i + 1 < edges->len; i++)
        {
          const PsEdge *edge = edges->pdata[i];
          const PsEdge *next = edges->pdata[i + 1];

          if (edge->state != NULL && next->signal == edge->signal)
            ps_time_axis_widen (self, edge->time_ms, next->time_ms,
                                ps_label_measure (edge->state, 0, 0, PS_STATE_STYLE).width
                                    + 2 * PS_STATE_PADDING + 2);
        }
      ps_time_axis_fit (self, left, right);
    }
  return self;
}

void
ps_time_axis_pin (PsTimeAxis *self, double time_ms, double x)
{
  double left = ps_time_axis_get_first (self).x;
  double right = ps_time_axis_get_last (self).x;
  double natural = ps_time_axis_get_x (self, time_ms);
  double pinned =
      CLAMP (x, left + (natural - left) * MAX_SQUEEZE, right - (right - natural) * MAX_SQUEEZE);

  for (guint i = 1; i + 1 < self->len; i++)
    {
      double *at = &KNOT (self, i).x;

      *at = *at <= natural ? left + (*at - left) * (pinned - left) / (natural - left)
                           : right - (right - *at) * (right - pinned) / (right - natural);
    }
}

double
ps_time_axis_get_x (const PsTimeAxis *self, double time_ms)
{
  guint i = 1;

  while (i + 1 < self->len && KNOT (self, i).time_ms <= time_ms)
    i++;

  PsKnot a = KNOT (self, i - 1);
  PsKnot b = KNOT (self, i);

  return a.x + (time_ms - a.time_ms) / (b.time_ms - a.time_ms) * (b.x - a.x);
}

double
ps_time_axis_get_time_ms (const PsTimeAxis *self, double x)
{
  guint i = 1;

  while (i + 1 < self->len && KNOT (self, i).x <= x)
    i++;

  PsKnot a = KNOT (self, i - 1);
  PsKnot b = KNOT (self, i);

  return a.time_ms + (x - a.x) / (b.x - a.x) * (b.time_ms - a.time_ms);
}

PsKnot
ps_time_axis_get_first (const PsTimeAxis *self)
{
  return KNOT (self, 0);
}

PsKnot
ps_time_axis_get_last (const PsTimeAxis *self)
{
  return KNOT (self, self->len - 1);
}

void
ps_sequence_get_extent (const PsSequence *sequence, double *start_ms, double *end_ms)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  double first_ms = 0;
  double last_ms = 0;

  for (guint i = 0; i < edges->len; i++)
    {
      first_ms = fmin (first_ms, ((PsEdge *) edges->pdata[i])->time_ms);
      last_ms = fmax (last_ms, ((PsEdge *) edges->pdata[i])->time_ms);
    }

  double margin_ms = fmax (last_ms - first_ms, 1) * 0.04;

  *start_ms = first_ms - margin_ms;
  *end_ms = last_ms + margin_ms;
}
