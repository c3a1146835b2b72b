#include "capture/measure/ps-measure-private.h"

#include <math.h>

gboolean
ps_measurement_get_levels (const PsMeasurement *self, const char *id, PsChannelLevels *levels)
{
  const PsMeasuredSignal *signal = ps_measurement_find_signal (self, id);

  if (signal == NULL)
    return FALSE;

  PsLevels own = signal->levels;
  PsLevels switching = signal->on->levels;
  double half = (switching.on - switching.off) / 2;

  *levels = (PsChannelLevels){
    signal->channel,
    signal->inverted,
    own.off,
    own.on,
    { switching.off + half, switching.folded ? switching.off - half : NAN },
    signal->on_limits_v,
    signal->off_limits_v,
  };
  if (signal->ramps)
    {
      levels->thresholds[0] = own.off + 0.1 * (own.on - own.off);
      levels->thresholds[1] = own.off + 0.9 * (own.on - own.off);
    }
  return TRUE;
}

/* The first pulse that is not over by this time, or else their number. */
static gsize
ps_pulses_find_time (const PsPulses *self, double time_s)
{
  gsize low = 0;
  gsize high = self->pulses->len;

  while (low < high)
    {
      gsize middle = low + (high - low) / 2;

      if (ps_pulses_get (self, middle)->off_s < time_s)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

guint
ps_measurement_find_cycle (const PsMeasurement *self, double time_ms)
{
  double time_s = time_ms / 1000;
  guint next = self->cycle_count > 0 ? ps_pulses_find_time (self->cycles, time_s) : 0;

  if (next > 0
      && (next == self->cycle_count
          || time_s - ps_pulses_get (self->cycles, next - 1)->off_s
                 < ps_pulses_get (self->cycles, next)->on_s - time_s))
    return next - 1;
  return next;
}

PsSpot
ps_measurement_spot_times (const PsMeasurement *self, const char *signal, double start_s,
                           double end_s)
{
  const PsCapture *capture = self->capture;
  double start_ms = 1000 * CLAMP (fmin (start_s, end_s), capture->start_s, capture->end_s);
  double end_ms = 1000 * CLAMP (fmax (start_s, end_s), capture->start_s, capture->end_s);

  return (PsSpot){ ps_measurement_find_cycle (self, start_ms), start_ms, end_ms,
                   g_intern_string (signal), .value_v = NAN };
}

PsSpot
ps_measurement_spot_cycle (const PsMeasurement *self, guint cycle)
{
  if (cycle >= self->cycle_count)
    return ps_measurement_spot_times (self, NULL, -INFINITY, INFINITY);

  const PsPulse *pulse = ps_pulses_get (self->cycles, cycle);
  PsSpot spot = ps_measurement_spot_times (
      self, NULL, fmin (pulse->on_s, pulse->corners[PS_CORNER_RISE_START].time_s),
      fmax (pulse->off_s, pulse->corners[PS_CORNER_FALL_END].time_s));

  spot.cycle = cycle;
  return spot;
}

PsSpot
ps_measurement_spot_reading (const PsMeasurement *self, const PsCycleReading *reading,
                             const char *interval)
{
  /* An edge that never came is shown for as long as it was awaited. */
  double from_ms = isnan (reading->from_ms) ? reading->to_ms - reading->value_ms : reading->from_ms;
  double to_ms = isnan (reading->to_ms) ? reading->from_ms + reading->value_ms : reading->to_ms;
  PsSpot spot = isnan (from_ms) && isnan (to_ms)
                    ? ps_measurement_spot_cycle (self, reading->cycle)
                    : ps_measurement_spot_times (self, NULL, from_ms / 1000, to_ms / 1000);

  spot.cycle = reading->cycle;
  spot.interval = g_intern_string (interval);
  return spot;
}

void
ps_measurement_place_last (PsMeasurement *self, PsSpot spot)
{
  g_hash_table_insert (self->spots, self->findings->pdata[self->findings->len - 1],
                       g_memdup2 (&spot, sizeof spot));
}

const PsSpot *
ps_measurement_spot_finding (const PsMeasurement *self, const PsFinding *finding)
{
  return g_hash_table_lookup (self->spots, finding);
}

void
ps_measurement_add_violations (PsMeasurement *self, const PsLedger *readings, const char *interval)
{
  for (gsize i = 0; i < readings->len; i++)
    {
      const PsCycleReading *reading = &ps_ledger_index (readings, PsCycleReading, i);

      if (reading->status != PS_STATUS_VIOLATED)
        continue;

      PsSpot spot = ps_measurement_spot_reading (self, reading, interval);

      ps_ledger_append (self->violations, &spot, 1);
    }
}

/* Several violations may start at one edge, so the order takes in more than their start. */
static int
ps_spot_compare (const PsSpot *a, const PsSpot *b)
{
  if (a->start_ms != b->start_ms)
    return a->start_ms < b->start_ms ? -1 : 1;
  if (a->end_ms != b->end_ms)
    return a->end_ms < b->end_ms ? -1 : 1;
  return g_strcmp0 (a->interval, b->interval);
}

gboolean
ps_measurement_find_violation (const PsMeasurement *self, const PsSpot *from, gboolean forwards,
                               PsSpot *spot)
{
  int sign = forwards ? 1 : -1;
  gboolean found = FALSE;

  for (gsize i = 0; i < self->violations->len; i++)
    {
      const PsSpot *each = &ps_ledger_index (self->violations, PsSpot, i);

      if ((from == NULL || sign * ps_spot_compare (each, from) > 0)
          && (!found || sign * ps_spot_compare (each, spot) < 0))
        {
          *spot = *each;
          found = TRUE;
        }
    }
  return found;
}

static void
ps_measurement_add_edges (const PsMeasuredSignal *signal, const PsPulses *pulses, double start_ms,
                          double end_ms, guint limit, GArray *edges)
{
  /* A ramp reaches beyond its pulse, so the neighbours are looked at too. */
  for (gsize i = MAX (ps_pulses_find_time (pulses, start_ms / 1000), 1) - 1;
       i < pulses->pulses->len && edges->len <= limit; i++)
    {
      const PsPulse *pulse = ps_pulses_get (pulses, i);

      for (PsCorner corner = 0; corner < PS_CORNER_COUNT; corner++)
        {
          PsInstant instant = pulse->corners[corner];
          PsFoundEdge edge = { signal->id,
                               corner,
                               corner <= PS_CORNER_RISE_END ? pulse->first_cycle
                                                            : pulse->last_cycle,
                               instant.time_s * 1000,
                               instant.earliest_s * 1000,
                               instant.latest_s * 1000 };

          if (edge.time_ms >= start_ms && edge.time_ms <= end_ms
              && (signal->ramps || corner == PS_CORNER_RISE_END || corner == PS_CORNER_FALL_START))
            g_array_append_val (edges, edge);
        }
      if (pulse->on_s * 1000 > end_ms)
        break;
    }
}

GArray *
ps_measurement_list_edges (const PsMeasurement *self, const char *id, double start_ms,
                           double end_ms, guint limit)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (PsFoundEdge));

  for (guint i = 0; i < self->signals->len; i++)
    {
      const PsMeasuredSignal *signal = self->signals->pdata[i];

      if (id != NULL && !g_str_equal (id, signal->id))
        continue;
      ps_measurement_add_edges (signal, signal->on, start_ms, end_ms, limit, edges);
      if (signal->steps != NULL)
        ps_measurement_add_edges (signal, signal->steps, start_ms, end_ms, limit, edges);
    }
  return edges->len <= limit ? g_steal_pointer (&edges) : NULL;
}

gsize
ps_measured_interval_find_cycle (const PsMeasuredInterval *self, guint cycle)
{
  gsize low = 0;
  gsize high = self->readings->len;

  while (low < high)
    {
      gsize middle = low + (high - low) / 2;

      if (ps_ledger_index (self->readings, PsCycleReading, middle).cycle < cycle)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

PsSpread
ps_readings_get_spread (const PsLedger *readings)
{
  PsSpread spread = { .min_ms = NAN, .max_ms = NAN };
  double squares = 0;

  for (gsize i = 0; i < readings->len; i++)
    {
      const PsCycleReading *reading = &ps_ledger_index (readings, PsCycleReading, i);
      double step_ms = reading->value_ms - spread.mean_ms;

      spread.status_counts[reading->status]++;
      spread.min_ms = fmin (spread.min_ms, reading->value_ms);
      spread.max_ms = fmax (spread.max_ms, reading->value_ms);
      spread.mean_ms += step_ms / ++spread.count;
      squares += step_ms * (reading->value_ms - spread.mean_ms);
    }
  spread.mean_ms = spread.count > 0 ? spread.mean_ms : NAN;
  spread.deviation_ms = spread.count > 0 ? sqrt (squares / spread.count) : NAN;

  /* Less than a nanosecond is the rounding of the arithmetic. */
  double range_ms = ps_sequence_round_ms (spread.max_ms - spread.min_ms);

  for (gsize i = 0; i < readings->len; i++)
    {
      double above_ms = ps_ledger_index (readings, PsCycleReading, i).value_ms - spread.min_ms;
      double bin = range_ms > 0 ? above_ms / range_ms * PS_SPREAD_BINS : 0;

      spread.bins[(guint) fmin (fmax (bin, 0), PS_SPREAD_BINS - 1)]++;
    }
  return spread;
}
