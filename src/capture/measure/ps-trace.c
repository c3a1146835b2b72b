/* A channel, thinned out for drawing. */
#include "capture/measure/ps-measure-private.h"

#include <math.h>

static void
ps_trace_point_set_levels (PsTracePoint *self, const PsMeasuredSignal *signal, float min, float max)
{
  PsSpan span = { .min = ps_channel_get_value (signal->channel, &(PsSample){ .value = min }),
                  .max = ps_channel_get_value (signal->channel, &(PsSample){ .value = max }) };

  ps_levels_scale_span (signal->levels, &span, &self->min, &self->max);
}

/* A point beyond the picture is kept, so that the line reaches the border. */
static void
ps_trace_add (GArray *trace, PsTracePoint point, double start_ms, double end_ms, guint columns)
{
  PsTracePoint *last = trace->len > 0 ? &g_array_index (trace, PsTracePoint, trace->len - 1) : NULL;

  point.start_ms = MAX (point.start_ms, MIN (start_ms, point.end_ms));
  point.end_ms = MIN (point.end_ms, MAX (end_ms, point.start_ms));
  if (last != NULL
      && ((last->min == point.min && last->max == point.max)
          || point.end_ms - last->start_ms <= (end_ms - start_ms) / MAX (columns, 1)))
    *last = (PsTracePoint){ last->start_ms, point.end_ms, MIN (last->min, point.min),
                            MAX (last->max, point.max) };
  else
    g_array_append_val (trace, point);
}

GArray *
ps_measurement_get_trace (const PsMeasurement *self, const char *signal, double start_ms,
                          double end_ms, guint columns)
{
  const PsMeasuredSignal *measured = ps_measurement_find_signal (self, signal);

  if (measured == NULL)
    return NULL;

  const PsChannel *channel = measured->channel;
  g_autoptr (GArray) slices =
      ps_samples_list_slices (channel->samples, start_ms / 1000, end_ms / 1000, columns);
  GArray *trace = g_array_new (FALSE, FALSE, sizeof (PsTracePoint));

  for (guint i = 0; i < slices->len; i++)
    {
      const PsSlice *slice = &g_array_index (slices, PsSlice, i);
      PsTracePoint point = { slice->start_s * 1000, slice->end_s * 1000 };

      if (isnan (slice->min))
        continue;
      ps_trace_point_set_levels (&point, measured, slice->min, slice->max);
      ps_trace_add (trace, point, start_ms, end_ms, columns);

      /* In a list of changes, the last value lasts until the next one. */
      if (channel->held && i + 1 < slices->len && !isnan (slice->last))
        {
          point.start_ms = point.end_ms;
          point.end_ms = MAX (point.end_ms, (slice[1].start_s - channel->period_s) * 1000);
          ps_trace_point_set_levels (&point, measured, slice->last, slice->last);
          ps_trace_add (trace, point, start_ms, end_ms, columns);
        }
    }
  return trace;
}
