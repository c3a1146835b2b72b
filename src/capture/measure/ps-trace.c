/* A channel, thinned out for drawing. */
#include "capture/measure/ps-measure-private.h"

#include <math.h>

GArray *
ps_measurement_get_trace (const PsMeasurement *self, const char *signal, double start_ms,
                          double end_ms, guint columns)
{
  const PsMeasuredSignal *measured = ps_measurement_find_signal (self, signal);

  if (measured == NULL)
    return NULL;

  const GArray *spans = measured->channel->spans;
  GArray *trace = g_array_new (FALSE, FALSE, sizeof (PsTracePoint));
  double column_ms = (end_ms - start_ms) / MAX (columns, 1);
  PsLevels levels = measured->on->levels;
  guint first = ps_spans_find (spans, start_ms / 1000);

  /* One sample beyond each end, so that the line reaches the border. */
  for (guint i = first > 0 ? first - 1 : 0; i < spans->len; i++)
    {
      const PsSpan *span = &g_array_index (spans, PsSpan, i);
      PsTracePoint point = { span->start_s * 1000, span->end_s * 1000 };
      PsTracePoint *last =
          trace->len > 0 ? &g_array_index (trace, PsTracePoint, trace->len - 1) : NULL;
      gboolean beyond = point.end_ms >= end_ms;

      ps_levels_scale_span (levels, span, &point.min, &point.max);
      point.start_ms = MAX (point.start_ms, MIN (start_ms, point.end_ms));
      point.end_ms = MIN (point.end_ms, MAX (end_ms, point.start_ms));

      if (last != NULL && point.end_ms - last->start_ms <= column_ms)
        {
          last->end_ms = point.end_ms;
          last->min = MIN (last->min, point.min);
          last->max = MAX (last->max, point.max);
        }
      else
        g_array_append_val (trace, point);
      if (beyond)
        break;
    }
  return trace;
}
