/* One rail's voltage less another's, such as VGH - VGL, held to its limits. */
#include "capture/measure/ps-measure-private.h"

#include "core/ps-i18n.h"

#include <math.h>

/* The digest of the difference is not looked at. */
#define DIFFERENCE_SPANS 1024

/* A rail between two of its samples. */
typedef struct
{
  const PsMeasuredSignal *signal;
  PsSampleCursor cursor;
  PsSample before;
  PsSample after; /* its time is infinite at the end */
} PsRailWalk;

static void
ps_rail_walk_step (PsRailWalk *self)
{
  const PsSample *sample = ps_sample_cursor_next (&self->cursor);

  self->before = self->after;
  self->after = sample != NULL ? (PsSample){ sample->time_s,
                                             ps_channel_get_value (self->signal->channel, sample) }
                               : (PsSample){ INFINITY, NAN };
}

static void
ps_rail_walk_init (PsRailWalk *self, const PsMeasuredSignal *signal)
{
  self->signal = signal;
  self->after = (PsSample){ -INFINITY, NAN };
  ps_sample_cursor_init (&self->cursor, signal->channel->samples, -INFINITY);
  ps_rail_walk_step (self);
}

/* Walks on to @time_s, which must not lie beyond the next sample. NAN if the voltage is unknown. */
static double
ps_rail_walk_read_v (PsRailWalk *self, double time_s)
{
  if (self->after.time_s == time_s)
    ps_rail_walk_step (self);

  double value_v = self->before.value;

  if (self->before.time_s < time_s && !self->signal->channel->held)
    value_v += (self->after.value - value_v) * (time_s - self->before.time_s)
               / (self->after.time_s - self->before.time_s);
  return value_v - self->signal->levels.off;
}

/* It has a sample wherever either rail has one. */
static PsChannel *
ps_channel_new_difference (const PsMeasuredSignal *signal, const PsMeasuredSignal *other)
{
  PsChannel *self = ps_channel_new ("");
  PsRailWalk first;
  PsRailWalk second;

  ps_channel_set_capacity (self, DIFFERENCE_SPANS);
  ps_rail_walk_init (&first, signal);
  ps_rail_walk_init (&second, other);
  while (isfinite (MIN (first.after.time_s, second.after.time_s)))
    {
      double time_s = MIN (first.after.time_s, second.after.time_s);
      double value_v = ps_rail_walk_read_v (&first, time_s) - ps_rail_walk_read_v (&second, time_s);

      if (fabs (value_v) <= PS_CHANNEL_MAX_VALUE)
        ps_channel_add (self, time_s, (float) value_v);
    }
  ps_channel_finish (self);
  return self;
}

/* Adds a rail's noise to the watch. That of the slower of two channels averages out more slowly. */
static void
ps_watch_add_rail (PsWatch *self, const PsMeasuredSignal *signal, double period_s)
{
  PsWatch own =
      ps_watch_make (signal->channel, PS_LIMITS_UNKNOWN, signal->levels.on - signal->levels.off,
                     ps_pulses_get (signal->on, 0)->on_s, NULL);

  self->noise_v =
      hypot (self->noise_v, own.noise_v * sqrt (fmax (signal->channel->period_s / period_s, 1)));
  self->step_v += own.step_v;
}

/* Watches each time that both rails are clear of their ramps. FALSE if there is none. */
static gboolean
ps_watch_overlaps (const PsWatch *self, const PsPulses *first, const PsPulses *second)
{
  gboolean any = FALSE;

  for (gsize i = 0, n = 0; i < first->pulses->len && n < second->pulses->len;)
    {
      const PsPulse *a = ps_pulses_get (first, i);
      const PsPulse *b = ps_pulses_get (second, n);
      /* A ramp without a known end is taken to end at its middle. */
      double start_s =
          fmax (fmax (ps_pulse_get_up_s (a), a->on_s), fmax (ps_pulse_get_up_s (b), b->on_s));
      double end_s =
          fmin (fmin (ps_pulse_get_down_s (a), a->off_s), fmin (ps_pulse_get_down_s (b), b->off_s));

      if (!isnan (a->settled_v + b->settled_v)
          && ps_samples_find (self->channel->samples, start_s, TRUE).time_s <= end_s)
        {
          ps_watch_run (self, start_s, end_s, TRUE);
          any = TRUE;
        }
      if (a->off_s < b->off_s)
        i++;
      else
        n++;
    }
  return any;
}

static gboolean
ps_measured_signal_shows_rail (const PsMeasuredSignal *self)
{
  return self != NULL && self->ramps && !self->inverted && self->on->pulses->len > 0;
}

/* FALSE if the capture never shows both rails on. */
static gboolean
ps_measurement_watch_difference (PsMeasurement *self, PsMeasuredSignal *first,
                                 const PsMeasuredSignal *second, const char *label,
                                 const char *path, PsLimits limits_v)
{
  if (!ps_measured_signal_shows_rail (first) || !ps_measured_signal_shows_rail (second)
      || first->channel == second->channel)
    return FALSE;

  g_autoptr (PsChannel) difference = ps_channel_new_difference (first, second);
  g_autoptr (PsLedger) found = ps_ledger_new (sizeof (PsExcursion));
  double period_s = MIN (first->channel->period_s, second->channel->period_s);

  if (difference->sample_count == 0)
    return FALSE;

  PsWatch watch = ps_watch_make (difference, limits_v, 0, INFINITY, found);

  ps_watch_add_rail (&watch, first, period_s);
  ps_watch_add_rail (&watch, second, period_s);
  if (!ps_watch_overlaps (&watch, first->on, second->on))
    return FALSE;
  ps_measurement_report_difference (self, first, label, path, &watch, limits_v,
                                    first->doubted || second->doubted);
  return TRUE;
}

void
ps_measurement_check_difference (PsMeasurement *self, const PsSequence *sequence,
                                 const char *signal, const char *other, const char *label,
                                 PsLimits limits_v)
{
  g_autofree char *path = ps_sequence_get_path (sequence);

  if (isnan (limits_v.min) && isnan (limits_v.max))
    return;
  if (other == NULL
      || !ps_measurement_watch_difference (self, ps_measurement_find_signal (self, signal),
                                           ps_measurement_find_signal (self, other), label, path,
                                           limits_v))
    {
      ps_findings_add (self->findings, "capture.unmeasured", PS_SEVERITY_NOTE, path,
                       _ ("%s is not measured. That takes both rails on analog channels, at a time "
                          "when both are on"),
                       label);
      ps_measurement_lower_status (self, PS_STATUS_UNMEASURED);
    }
  ps_findings_sort (self->findings);
}
