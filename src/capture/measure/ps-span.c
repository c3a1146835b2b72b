#include "capture/measure/ps-span.h"

#include <math.h>
#include <stdlib.h>

#define COST_SAMPLES 255
#define ROUNDS 3
#define SPARED_SPANS 8

void
ps_span_join (PsSpan *self, const PsSpan *next)
{
  double count = self->count + next->count;
  double share = next->count / count;
  double step = (double) next->mean - self->mean;

  self->variance = (1 - share) * (self->variance + share * step * step) + share * next->variance;
  self->roughness += share * (next->roughness - self->roughness);
  self->mean += share * step;
  self->min = MIN (self->min, next->min);
  self->max = MAX (self->max, next->max);
  self->last = next->last;
  self->end_s = next->end_s;
  self->count = count;
}

/* The square of the part of @range that the span's own noise does not explain. */
static double
ps_span_get_surprise (const PsSpan *self, double range)
{
  double excess = range - 2 * ((double) self->max - self->min);

  return excess > 0 ? excess * excess : 0;
}

/* What is lost by joining @a to pair[0], which is followed by pair[1]. @before may be NULL. */
static double
ps_span_get_join_cost (const PsSpan *before, const PsSpan *a, const PsSpan *pair, double after_s)
{
  const PsSpan *b = &pair[0];
  double a_s = b->start_s - a->start_s;
  double b_s = pair[1].start_s - b->start_s;
  double both_s = a_s + b_s;
  double step = (double) a->mean - b->mean;
  double range = (double) MAX (a->max, b->max) - MIN (a->min, b->min);

  if (both_s <= 0)
    return 0;

  /* Ward's criterion: noise averages out at no cost however long it lasts, and a ramp does not. */
  double cost = a_s * b_s / both_s * step * step;

  /* A quiet stretch must not take in a pulse. */
  cost += a_s * ps_span_get_surprise (a, range) + b_s * ps_span_get_surprise (b, range);

  /* Toggling stays finely divided where it meets a quiet stretch: that is its start or end. */
  if (before != NULL)
    cost += MIN (both_s, a->start_s - before->start_s) * ps_span_get_surprise (before, range);
  return cost + MIN (both_s, after_s) * ps_span_get_surprise (&pair[1], range);
}

/* For how long the span at @index holds. */
static double
ps_spans_get_duration (const PsSpan *spans, guint length, guint index)
{
  return (index + 1 < length ? spans[index + 1].start_s : spans[index].end_s)
         - spans[index].start_s;
}

static int
ps_compare_costs (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
ps_spans_get_median_cost (const PsSpan *spans, guint length)
{
  double costs[COST_SAMPLES];

  for (guint i = 0; i < COST_SAMPLES; i++)
    {
      /* The golden ratio spreads the picks without falling into step with a periodic signal. */
      guint at = (guint) (fmod (i * 0.6180339887, 1) * (length - 2));

      costs[i] = ps_span_get_join_cost (at > 0 ? &spans[at - 1] : NULL, &spans[at], &spans[at + 1],
                                        ps_spans_get_duration (spans, length, at + 2));
    }
  qsort (costs, COST_SAMPLES, sizeof costs[0], ps_compare_costs);
  return costs[COST_SAMPLES / 2];
}

static guint
ps_spans_join_cheap (PsSpan *spans, guint length, guint spared, double most)
{
  guint top = 0;

  for (guint i = 1; i < length; i++)
    {
      /* Written so that a cost which overflowed counts as cheap, and the list still shrinks. */
      if (i + spared < length
          && !(ps_span_get_join_cost (top > 0 ? &spans[top - 1] : NULL, &spans[top], &spans[i],
                                      ps_spans_get_duration (spans, length, i + 1))
               > most))
        ps_span_join (&spans[top], &spans[i]);
      else
        spans[++top] = spans[i];
    }
  return top + 1;
}

void
ps_spans_compact (GArray *spans, guint count)
{
  PsSpan *data = &g_array_index (spans, PsSpan, 0);
  guint length = spans->len;
  double boost = 1;

  while (length > MAX (count, 2 * ROUNDS * SPARED_SPANS))
    {
      guint before = length;

      double most = MAX (ps_spans_get_median_cost (data, length), G_MINFLOAT) * boost;

      /* The cheapest first, and the newest last: the samples of a rest must have found each other
       * before the toggling beside them can take them in one by one. */
      for (int round = 1; round <= ROUNDS; round++)
        length = ps_spans_join_cheap (data, length, round * SPARED_SPANS,
                                      ldexp (most, 5 * (round - ROUNDS)));
      if (length > before - before / 16 - 1)
        boost *= 4;
    }
  g_array_set_size (spans, length);
}

guint
ps_spans_find (const GArray *spans, double time_s)
{
  guint low = 0;
  guint high = spans->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (g_array_index (spans, PsSpan, middle).end_s < time_s)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}
