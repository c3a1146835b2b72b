#include "capture/measure/ps-measure-private.h"

#include "core/ps-i18n.h"

#include <math.h>

/* Rounding in the arithmetic must not decide anything. */
#define SLACK_MS 1e-7

static PsStatus
ps_cycle_reading_judge (const PsCycleReading *self, PsLimits limits)
{
  double min_ms = isnan (limits.min) ? 0 : limits.min;

  if (self->high_ms < min_ms - SLACK_MS || self->low_ms > limits.max + SLACK_MS)
    return PS_STATUS_VIOLATED;
  if (isnan (self->value_ms))
    return PS_STATUS_UNMEASURED;
  if (self->low_ms < min_ms - SLACK_MS || self->high_ms > limits.max + SLACK_MS)
    return PS_STATUS_UNDECIDED;
  return PS_STATUS_OK;
}

static gboolean
ps_cycle_reading_is_worse (const PsCycleReading *self, const PsCycleReading *other, PsLimits limits)
{
  static const int ranks[] = { [PS_STATUS_UNMEASURED] = 0,
                               [PS_STATUS_OK] = 1,
                               [PS_STATUS_UNDECIDED] = 2,
                               [PS_STATUS_VIOLATED] = 3 };

  if (self->status != other->status)
    return ranks[self->status] > ranks[other->status];
  return ps_time_get_margin_ms (limits, self->value_ms)
         < ps_time_get_margin_ms (limits, other->value_ms);
}

static PsCycleReading
ps_cycle_reading_apply_limits (PsCycleReading self, PsLimits limits_ms)
{
  self.status = ps_cycle_reading_judge (&self, limits_ms);
  /* With only a bound to go by, that bound is the best that the board can have done. */
  if (isnan (self.value_ms) && self.status != PS_STATUS_UNMEASURED)
    self.value_ms = self.low_ms > limits_ms.max ? self.low_ms : self.high_ms;
  return self;
}

PsCycleReading
ps_readings_find_worst (const PsLedger *readings, PsLimits limits_ms)
{
  PsCycleReading worst = PS_CYCLE_READING_NONE;

  for (gsize i = 0; i < readings->len; i++)
    {
      PsCycleReading reading =
          ps_cycle_reading_apply_limits (ps_ledger_index (readings, PsCycleReading, i), limits_ms);

      if (ps_cycle_reading_is_worse (&reading, &worst, limits_ms))
        worst = reading;
    }
  return worst;
}

PsCycleReading
ps_readings_judge (PsLedger *readings, PsLimits limits_ms)
{
  PsCycleReading worst = ps_readings_find_worst (readings, limits_ms);
  gsize kept = 0;

  for (gsize i = 0; i < readings->len; i++)
    {
      PsCycleReading reading =
          ps_cycle_reading_apply_limits (ps_ledger_index (readings, PsCycleReading, i), limits_ms);

      if (reading.status != PS_STATUS_UNMEASURED)
        ps_ledger_index (readings, PsCycleReading, kept++) = reading;
    }
  ps_ledger_truncate (readings, kept);
  return worst;
}

static gboolean
ps_measurement_is_logic_supply (const PsMeasurement *self, const PsEdge *edge)
{
  const PsMeasuredSignal *signal = ps_measurement_find_signal (self, edge->signal->id);

  return signal != NULL && !signal->ramps && edge->signal->kind == PS_SIGNAL_KIND_SUPPLY;
}

static gboolean
ps_edges_bound_ramp (const PsEdge *from, const PsEdge *to)
{
  PsEdgeKind first = MIN (from->kind, to->kind);
  PsEdgeKind second = MAX (from->kind, to->kind);

  return from->signal == to->signal
         && ((first == PS_EDGE_KIND_RISE_START && second == PS_EDGE_KIND_RISE_END)
             || (first == PS_EDGE_KIND_FALL_START && second == PS_EDGE_KIND_FALL_END));
}

static char *
ps_doubt_explain (PsDoubt doubt, const PsEdge *edge)
{
  g_autofree char *name = edge != NULL ? ps_edge_describe (edge) : g_strdup ("");
  const char *signal = edge != NULL ? edge->signal->label : "";

  switch (doubt)
    {
    case PS_DOUBT_DETACHED:
      return g_strdup (_ ("It is not attached to edges."));
    case PS_DOUBT_NO_CHANNEL:
      return g_strdup_printf (_ ("No channel shows %s."), signal);
    case PS_DOUBT_INVISIBLE:
      return g_strdup_printf (_ ("No probe can see “%s”."), name);
    case PS_DOUBT_LOGIC_RAMP:
      return g_strdup (_ ("A logic channel cannot show a ramp."));
    case PS_DOUBT_NOT_SEEN:
      return g_strdup_printf (_ ("The capture does not contain “%s”."), name);
    case PS_DOUBT_NONE:
    default:
      return NULL;
    }
}

static gboolean
ps_measurement_has_seen (const PsMeasurement *self, const PsEdge *edge)
{
  for (guint cycle = 0; cycle < self->cycle_count; cycle++)
    if (!isnan (ps_measurement_get_edge_ms (self, cycle, edge)))
      return TRUE;
  return FALSE;
}

static char *
ps_measurement_explain (const PsMeasurement *self, const PsCycleReading *worst, const PsEdge *from,
                        const PsEdge *to)
{
  const PsEdge *edges[] = { from, to };

  for (guint i = 0; i < 2; i++)
    if (ps_measurement_get_doubt (self, edges[i]) != PS_DOUBT_NONE)
      return ps_doubt_explain (ps_measurement_get_doubt (self, edges[i]), edges[i]);
  if (worst->status == PS_STATUS_UNMEASURED)
    return ps_doubt_explain (PS_DOUBT_NOT_SEEN, ps_measurement_has_seen (self, from) ? to : from);

  for (guint i = 0; i < 2; i++)
    if (isnan (i == 0 ? worst->from_ms : worst->to_ms))
      {
        g_autofree char *name = ps_edge_describe (edges[i]);

        if (isinf (i == 0 ? worst->high_ms : worst->low_ms))
          return g_strdup_printf (_ ("“%s” came before the capture began."), name);
        return g_strdup_printf (_ ("“%s” did not happen in this cycle."), name);
      }
  for (guint i = 0; i < 2; i++)
    if (ps_measurement_is_logic_supply (self, edges[i]))
      return g_strdup_printf (_ ("%s is on a logic channel, so its ramp is taken as planned."),
                              edges[i]->signal->label);
  if (worst->status == PS_STATUS_UNDECIDED)
    return g_strdup (_ ("A limit lies within the uncertainty of the measurement."));
  return NULL;
}

static void
ps_measured_interval_free (gpointer data)
{
  PsMeasuredInterval *self = data;

  g_free (self->name);
  ps_ledger_free (self->readings);
  g_free (self->note);
  g_free (self);
}

static PsMeasuredInterval *
ps_measurement_measure (const PsMeasurement *self, const PsSequence *sequence,
                        const PsInterval *interval)
{
  PsMeasuredInterval *measured = g_new0 (PsMeasuredInterval, 1);
  const PsEdge *from = ps_sequence_find_edge (sequence, interval->from);
  const PsEdge *to = ps_sequence_find_edge (sequence, interval->to);

  measured->name = g_strdup (interval->name);
  if (from == NULL || to == NULL
      || (ps_edges_bound_ramp (from, to) && ps_measurement_is_logic_supply (self, from)))
    {
      measured->worst = PS_CYCLE_READING_NONE;
      measured->readings = ps_ledger_new (sizeof (PsCycleReading));
      measured->spread = ps_readings_get_spread (measured->readings);
      measured->note = ps_doubt_explain (
          from == NULL || to == NULL ? PS_DOUBT_DETACHED : PS_DOUBT_LOGIC_RAMP, NULL);
      return measured;
    }

  measured->readings = ps_measurement_read (self, from, to);
  measured->worst =
      ps_readings_judge (measured->readings, ps_sequence_get_limits (sequence, interval));
  measured->note = ps_measurement_explain (self, &measured->worst, from, to);

  if (measured->worst.status == PS_STATUS_OK && interval->min_pwm_periods > 0
      && !(sequence->pwm_frequency_hz > 0))
    {
      measured->worst.status = PS_STATUS_UNDECIDED;
      for (guint i = 0; i < measured->readings->len; i++)
        ps_ledger_index (measured->readings, PsCycleReading, i).status = PS_STATUS_UNDECIDED;
      g_free (measured->note);
      measured->note = g_strdup (_ ("Its limit depends on the PWM frequency, which is not set."));
    }
  measured->spread = ps_readings_get_spread (measured->readings);
  return measured;
}

static void
ps_measured_signal_free (gpointer data)
{
  PsMeasuredSignal *self = data;

  g_free (self->id);
  ps_pulses_free (self->on);
  g_clear_pointer (&self->steps, ps_pulses_free);
  g_free (self);
}

PsMeasurement *
ps_measure (const PsSequence *sequence, PsCapture *capture, const PsChannelMap *map)
{
  return ps_measure_supplied (sequence, capture, map, NULL);
}

PsMeasurement *
ps_measure_supplied (const PsSequence *sequence, PsCapture *capture, const PsChannelMap *map,
                     const GArray *supplies)
{
  PsMeasurement *self = g_new0 (PsMeasurement, 1);

  self->capture = ps_capture_ref (capture);
  self->intervals = g_ptr_array_new_with_free_func (ps_measured_interval_free);
  self->signals = g_ptr_array_new_with_free_func (ps_measured_signal_free);
  self->findings = ps_findings_new ();
  self->spots = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->violations = ps_ledger_new (sizeof (PsSpot));

  ps_measurement_find_cycles (self, sequence, map, supplies);
  for (guint i = 0; i < sequence->intervals->len; i++)
    g_ptr_array_add (self->intervals,
                     ps_measurement_measure (self, sequence, sequence->intervals->pdata[i]));
  ps_measurement_add_findings (self, sequence);
  ps_findings_sort (self->findings);
  return self;
}

void
ps_measurement_free (PsMeasurement *self)
{
  g_ptr_array_unref (self->intervals);
  g_ptr_array_unref (self->signals);
  g_ptr_array_unref (self->findings);
  g_hash_table_unref (self->spots);
  ps_ledger_free (self->violations);
  ps_capture_unref (self->capture);
  g_free (self);
}

const PsMeasuredInterval *
ps_measurement_find_interval (const PsMeasurement *self, const char *name)
{
  for (guint i = 0; i < self->intervals->len; i++)
    if (g_str_equal (((const PsMeasuredInterval *) self->intervals->pdata[i])->name, name))
      return self->intervals->pdata[i];
  return NULL;
}

guint
ps_measurement_get_worst_cycle (const PsMeasurement *self)
{
  PsCycleReading worst = PS_CYCLE_READING_NONE;

  for (guint i = 0; i < self->intervals->len; i++)
    {
      const PsCycleReading *each = &((const PsMeasuredInterval *) self->intervals->pdata[i])->worst;

      if (each->status != PS_STATUS_OK
          && ps_cycle_reading_is_worse (each, &worst, PS_LIMITS_UNKNOWN))
        worst = *each;
    }
  return worst.cycle;
}

char *
ps_cycle_reading_format (const PsCycleReading *self)
{
  double spread_ms = fmax (self->value_ms - self->low_ms, self->high_ms - self->value_ms);

  if (isnan (self->value_ms) || isinf (spread_ms))
    {
      g_autofree char *bound = ps_quantity_format (self->value_ms, PS_UNIT_MS, 2);

      if (isnan (self->value_ms))
        return g_steal_pointer (&bound);
      return g_strdup_printf ("%s %s", isinf (self->high_ms) ? "≥" : "≤", bound);
    }

  /* Two digits of the uncertainty, rounded up, and the value to match. */
  guint decimals = CLAMP (1 - floor (log10 (MAX (spread_ms, 1e-9))), 0, 3);
  double scale = pow (10, decimals);
  g_autofree char *value = ps_quantity_format (self->value_ms, PS_UNIT_NONE, decimals);
  g_autofree char *spread =
      ps_quantity_format (MAX (ceil (spread_ms * scale - 1e-4), 1) / scale, PS_UNIT_MS, decimals);

  return g_strdup_printf ("%s ± %s", value, spread);
}
