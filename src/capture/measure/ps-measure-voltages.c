/* Rails and logic lines, held to the voltages that the panel needs. */
#include "capture/measure/ps-measure-private.h"

#include "core/ps-i18n.h"

#include <math.h>

/* Near a ramp, only this share of the rail's voltage beyond a limit is more than ripple. */
#define RAMP_DIP_SHARE 0.05
/* A rail has settled if it is level for one of so many parts of the time that it is on. */
#define SETTLED_PARTS 16

typedef struct
{
  PsMeasurement *measurement;
  PsMeasuredSignal *signal;
  const char *label;
  const char *path;
  gboolean derived; /* its voltage is not the one on the signal's trace */
  gboolean doubted;
} PsSubject;

static gboolean
ps_limits_are_open (PsLimits limits)
{
  return isnan (limits.min) && isnan (limits.max);
}

static gboolean
ps_watch_refuses (const PsWatch *self, double value_v)
{
  return value_v + self->step_v < self->limits_v.min || value_v - self->step_v > self->limits_v.max;
}

static PsSpot
ps_subject_spot (const PsSubject *self, double start_s, double end_s, double value_v)
{
  PsSpot spot = ps_measurement_spot_times (self->measurement, self->signal->id, start_s, end_s);

  spot.value_v = self->derived ? NAN : value_v;
  return spot;
}

/* From the last sample within the limits to the next one: as long as it can have lasted. */
static PsSpot
ps_subject_spot_excursion (const PsSubject *self, const PsExcursion *excursion)
{
  const PsChannel *channel = self->signal->channel;
  double before_s =
      ps_samples_find (channel->samples, nextafter (excursion->start_s, -INFINITY), FALSE).time_s;

  return ps_subject_spot (self,
                          channel->held ? excursion->start_s : fmin (before_s, excursion->start_s),
                          excursion->end_s, excursion->value_v);
}

static gboolean
ps_excursion_is_worse (const PsExcursion *self, const PsExcursion *other)
{
  if (other == NULL || self->certain != other->certain)
    return self->certain || other == NULL;
  return self->beyond_v > other->beyond_v;
}

/* One finding for all that the watch found on one side of the limits. */
static void
ps_subject_report_side (const PsSubject *self, const PsWatch *watch, const char *id,
                        PsLimits limits_v, gboolean above)
{
  PsMeasurement *measurement = self->measurement;
  const PsExcursion *worst = NULL;
  guint count = 0;

  for (gsize i = 0; i < watch->found->len; i++)
    {
      const PsExcursion *each = &ps_ledger_index (watch->found, PsExcursion, i);

      if (each->above != above)
        continue;

      PsSpot spot = ps_subject_spot_excursion (self, each);

      count++;
      worst = ps_excursion_is_worse (each, worst) ? each : worst;
      ps_ledger_append (measurement->violations, &spot, each->certain && !self->doubted);
    }
  if (worst == NULL)
    return;

  PsSpot spot = ps_subject_spot_excursion (self, worst);
  g_autofree char *voltage = ps_quantity_format (
      worst->value_v, PS_UNIT_V, watch->noise_v > 0.01 && worst->beyond_v > 0.2 ? 1 : 2);
  g_autofree char *length = ps_format_moment ((spot.end_ms - spot.start_ms) / 1000);
  g_autofree char *time = ps_format_moment (spot.start_ms / 1000);
  g_autofree char *limits = ps_limits_format (limits_v, PS_UNIT_V);
  g_autoptr (GString) text = g_string_new (NULL);

  /* Translators: a signal, a voltage, a duration, a time, a number, and a range of voltages. */
  g_string_printf (
      text,
      above ? _ ("%s rises to %s for up to %s, at %s in cycle %u, and the panel needs %s")
            : _ ("%s falls to %s for up to %s, at %s in cycle %u, and the panel needs %s"),
      self->label, voltage, length, time, spot.cycle + 1, limits);
  if (count > 1)
    g_string_append_printf (
        text, ngettext (". That is the worst of %u time", ". That is the worst of %u times", count),
        count);

  gboolean certain = worst->certain && !self->doubted;

  if (self->doubted)
    g_string_append (text, _ (". Check the supplies, and the scale of the probes"));
  else if (!certain)
    g_string_append (text, _ (". The capture shows too little of it to be sure"));
  ps_findings_add (measurement->findings, id, certain ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING,
                   self->path, "%s", text->str);
  ps_measurement_place_last (measurement, spot);
  ps_measurement_lower_status (measurement, certain ? PS_STATUS_VIOLATED : PS_STATUS_UNDECIDED);
}

static void
ps_subject_report (const PsSubject *self, const PsWatch *watch, const char *id, PsLimits limits_v)
{
  ps_subject_report_side (self, watch, id, limits_v, FALSE);
  ps_subject_report_side (self, watch, id, limits_v, TRUE);
  ps_ledger_truncate (watch->found, 0);
}

void
ps_measurement_report_difference (PsMeasurement *self, PsMeasuredSignal *signal, const char *label,
                                  const char *path, const PsWatch *watch, PsLimits limits_v,
                                  gboolean doubted)
{
  PsSubject subject = { self, signal, label, path, .derived = TRUE, .doubted = doubted };

  ps_subject_report (&subject, watch, "capture.rail-difference", limits_v);
}

/* Whether @excursion, which lies between the rail's limits and 0 V, is more than a ramp. */
static gboolean
ps_excursion_clip_to_pulse (PsExcursion *excursion, const PsPulse *pulse, double up_s,
                            double down_s, double end_s, double swing_v)
{
  if (excursion->end_s < end_s)
    return (excursion->start_s >= up_s && excursion->start_s < down_s)
           || excursion->beyond_v > RAMP_DIP_SHARE * swing_v;

  /* It never came back. If the capture ends there, it may have been switched off. */
  excursion->certain = FALSE;
  return isinf (pulse->off_s) && excursion->end_s - excursion->start_s > PS_PAUSE_S;
}

static void
ps_watch_pulse (const PsWatch *self, const PsPulse *pulse, double on_v)
{
  double up_s = ps_pulse_get_up_s (pulse);
  double down_s = ps_pulse_get_down_s (pulse);
  double end_s = fmin (pulse->off_s, ps_channel_get_end_s (self->channel));
  gsize kept = self->found->len;

  ps_watch_run (self, pulse->on_s, end_s, TRUE);

  double first_s =
      ps_samples_find (self->channel->samples, nextafter (pulse->on_s, -INFINITY), TRUE).time_s;
  double short_until_s = -INFINITY;
  double short_from_s = INFINITY;

  end_s = ps_samples_find (self->channel->samples, end_s, FALSE).time_s;
  for (gsize i = kept; i < self->found->len; i++)
    {
      PsExcursion each = ps_ledger_index (self->found, PsExcursion, i);
      gboolean first = each.start_s <= first_s;
      gboolean overshoot = each.above == (on_v > 0);

      if (!overshoot && (first || (each.end_s >= end_s && isfinite (pulse->off_s))))
        {
          /* It includes a ramp, so what lies clear of the ramps is watched again below. */
          if (first)
            short_until_s = each.end_s;
          else
            short_from_s = each.start_s;
          continue;
        }
      if (overshoot || ps_excursion_clip_to_pulse (&each, pulse, up_s, down_s, end_s, fabs (on_v)))
        ps_ledger_index (self->found, PsExcursion, kept++) = each;
    }
  ps_ledger_truncate (self->found, kept);
  if (isfinite (up_s) && up_s < short_until_s && up_s < down_s)
    ps_watch_run (self, up_s, MIN (short_until_s, down_s), TRUE);
  if (isfinite (down_s) && short_from_s < down_s && up_s < down_s)
    ps_watch_run (self, MAX (short_from_s, up_s), down_s, TRUE);
}

/* A dip deep enough to end one power cycle and begin the next is a dip all the same. */
static void
ps_watch_brownout (const PsWatch *self, const PsPulse *before, const PsPulse *after)
{
  if (isnan (after->corners[PS_CORNER_RISE_START].time_s)
      && after->on_s - before->off_s < PS_PAUSE_S)
    ps_watch_run (self, before->corners[PS_CORNER_FALL_START].earliest_s,
                  after->corners[PS_CORNER_RISE_END].latest_s, TRUE);
}

/* Whether a rail that is outside its limits for most of @pulse is level within them for a while. */
static gboolean
ps_watch_accepts_part (const PsWatch *self, const PsPulse *pulse, double offset_v)
{
  double start_s = fmax (pulse->on_s, ps_channel_get_start_s (self->channel));
  double part_s =
      (fmin (pulse->off_s, ps_channel_get_end_s (self->channel)) - start_s) / SETTLED_PARTS;

  for (guint i = 0; i < SETTLED_PARTS; i++)
    {
      double from_s = start_s + i * part_s;
      double value_v = ps_plateau_measure (self->channel, from_s, from_s + part_s).mean - offset_v;

      if (fabs (value_v - pulse->settled_v) > RAMP_DIP_SHARE * fabs (value_v)
          && !ps_watch_refuses (self, value_v)
          && ps_plateau_is_flat (self->channel, from_s, from_s + part_s, fabs (value_v) / 100))
        return TRUE;
    }
  return FALSE;
}

/* Returns whether it settles within the limits at least once, which bears out the probe's scale. */
static gboolean
ps_subject_check_settled (const PsSubject *self, const PsWatch *watch, const PsPulses *pulses,
                          PsLimits limits_v)
{
  const PsPulse *misfit = NULL;
  gboolean fits = FALSE;

  for (gsize i = 0; pulses != NULL && i < pulses->pulses->len; i++)
    {
      const PsPulse *pulse = ps_pulses_get (pulses, i);

      if (!ps_watch_refuses (watch, pulse->settled_v))
        fits = fits || !isnan (pulse->settled_v);
      else if (pulses == self->signal->on && self->signal->steps == NULL
               && ((self->signal->overdriven && pulses->pulses->len == 1)
                   || ps_watch_accepts_part (watch, pulse, self->signal->levels.off)))
        fits = TRUE;
      else if (misfit == NULL)
        misfit = pulse;
    }
  if (misfit == NULL)
    return fits;

  g_autofree char *voltage = ps_quantity_format (misfit->settled_v, PS_UNIT_V, 2);
  g_autofree char *limits = ps_limits_format (limits_v, PS_UNIT_V);

  ps_findings_add (self->measurement->findings, "capture.rail-voltage", PS_SEVERITY_WARNING,
                   self->path,
                   _ ("%s settles at %s in cycle %u, and the panel needs %s. Check the supply, and "
                      "the scale of the probe"),
                   self->label, voltage, misfit->first_cycle + 1, limits);
  ps_measurement_place_last (
      self->measurement, ps_subject_spot (self, misfit->on_s, misfit->off_s, misfit->settled_v));
  ps_measurement_lower_status (self->measurement, PS_STATUS_UNDECIDED);
  return fits;
}

static void
ps_subject_check_rail (const PsSubject *self, PsLimits limits_v)
{
  const PsPulses *on = self->signal->on;
  PsLevels levels = self->signal->levels;
  g_autoptr (PsLedger) found = ps_ledger_new (sizeof (PsExcursion));
  PsWatch watch = ps_watch_make (self->signal->channel, limits_v, levels.on - levels.off,
                                 ps_pulses_get (on, 0)->on_s, found);
  gboolean fits = ps_subject_check_settled (self, &watch, on, limits_v) || self->signal->overdriven;

  self->signal->doubted = !fits;
  if (!fits)
    return;
  ps_subject_check_settled (self, &watch, self->signal->steps, limits_v);
  watch.offset_v = levels.off;
  for (gsize i = 0; i < on->pulses->len; i++)
    {
      if (i > 0)
        ps_watch_brownout (&watch, ps_pulses_get (on, i - 1), ps_pulses_get (on, i));
      ps_watch_pulse (&watch, ps_pulses_get (on, i), levels.on);
    }
  ps_subject_report (self, &watch, "capture.rail-range", limits_v);
}

/* A list of changes gives the rail one voltage for all the times that it is on. */
static void
ps_subject_check_stepped (const PsSubject *self, PsLimits limits_v)
{
  g_autoptr (PsPulses) first = ps_pulses_new (self->signal->levels);
  PsPulse pulse = *ps_pulses_get (self->signal->on, 0);
  PsWatch watch = ps_watch_make (self->signal->channel, limits_v, 0, pulse.on_s, NULL);

  pulse.settled_v = self->signal->levels.on;
  ps_ledger_append (first->pulses, &pulse, 1);
  ps_subject_check_settled (self, &watch, first, limits_v);
}

/* FALSE if no channel shows the voltage of the signal @id. */
static gboolean
ps_subject_init (PsSubject *self, PsMeasurement *measurement, const PsSequence *sequence,
                 const char *id, const char *path)
{
  PsMeasuredSignal *signal = ps_measurement_find_signal (measurement, id);

  if (signal == NULL || signal->inverted || signal->channel->logic)
    return FALSE;
  *self = (PsSubject){ measurement, signal, ps_sequence_find_signal (sequence, id)->label, path };
  return TRUE;
}

void
ps_measurement_check_rail (PsMeasurement *self, const PsSequence *sequence, const char *signal,
                           PsLimits limits_v)
{
  g_autofree char *path = ps_sequence_get_path (sequence);
  PsSubject subject = { 0 };

  if (!ps_subject_init (&subject, self, sequence, signal, path))
    return;
  subject.signal->on_limits_v = limits_v;
  if (subject.signal->channel->over_range_count > 0)
    ps_measurement_lower_status (self, PS_STATUS_UNDECIDED);
  if (ps_limits_are_open (limits_v))
    {
      ps_findings_add (self->findings, "capture.no-voltage", PS_SEVERITY_NOTE, path,
                       _ ("The profile gives no voltage for %s, so only its times are judged"),
                       subject.label);
      ps_measurement_lower_status (self, PS_STATUS_UNMEASURED);
    }
  else if (subject.signal->ramps && subject.signal->on->pulses->len > 0)
    ps_subject_check_rail (&subject, limits_v);
  else if (subject.signal->channel->stepped && subject.signal->on->pulses->len > 0)
    ps_subject_check_stepped (&subject, limits_v);
  ps_findings_sort (self->findings);
}

/* The value nearest to the limits in the middle half of a stretch: the line got no closer. */
static double
ps_watch_get_best_v (const PsWatch *self, double start_s, double end_s)
{
  double quarter_s = (end_s - start_s) / 4;
  g_autoptr (GArray) slices =
      ps_samples_list_slices (self->channel->samples, start_s + quarter_s, end_s - quarter_s, 1);
  float min = NAN;
  float max = NAN;

  for (guint i = 0; i < slices->len; i++)
    {
      const PsSlice *slice = &g_array_index (slices, PsSlice, i);

      if (slice->start_s >= start_s && slice->end_s < end_s)
        {
          min = fminf (min, slice->min);
          max = fmaxf (max, slice->max);
        }
    }
  return min > self->limits_v.max ? min : max < self->limits_v.min ? max : NAN;
}

/* The first pulse, or with !@high the first rest, in which the line never has its level. Returns
 * whether its usual level is right, which bears out the probe's scale. */
static gboolean
ps_subject_check_level (const PsSubject *self, const PsWatch *watch, PsLimits limits_v,
                        gboolean high)
{
  const PsPulses *on = self->signal->on;
  gsize count = on->pulses->len;
  double usual_v = high ? self->signal->levels.on : self->signal->levels.off;
  gboolean fits = !ps_watch_refuses (watch, usual_v);

  for (gsize i = 0; i < count + !high; i++)
    {
      double start_s = high    ? ps_pulses_get (on, i)->on_s
                       : i > 0 ? ps_pulses_get (on, i - 1)->off_s
                               : -INFINITY;
      double end_s = high        ? ps_pulses_get (on, i)->off_s
                     : i < count ? ps_pulses_get (on, i)->on_s
                                 : INFINITY;
      double value_v =
          fits
              ? ps_watch_get_best_v (watch, fmax (start_s, ps_channel_get_start_s (watch->channel)),
                                     fmin (end_s, ps_channel_get_end_s (watch->channel)))
              : usual_v;

      if (!(start_s < end_s) || !isfinite (value_v) || !ps_watch_refuses (watch, value_v))
        continue;

      PsSpot spot = ps_subject_spot (self, start_s, end_s, value_v);
      g_autofree char *voltage = ps_quantity_format (value_v, PS_UNIT_V, 2);
      g_autofree char *limits = ps_limits_format (limits_v, PS_UNIT_V);

      ps_findings_add (self->measurement->findings, "capture.logic-level", PS_SEVERITY_WARNING,
                       self->path,
                       high ? _ ("%s is high at %s in cycle %u, and the panel needs %s. Check the "
                                 "driver, and the scale of the probe")
                            : _ ("%s is low at %s in cycle %u, and the panel needs %s. Check the "
                                 "driver, and the offset of the probe"),
                       self->label, voltage, spot.cycle + 1, limits);
      ps_measurement_place_last (self->measurement, spot);
      ps_measurement_lower_status (self->measurement, PS_STATUS_UNDECIDED);
      break;
    }
  return fits;
}

static void
ps_subject_check_line (const PsSubject *self, PsLimits limits_v, gboolean high)
{
  const PsMeasuredSignal *signal = self->signal;
  g_autoptr (PsLedger) found = ps_ledger_new (sizeof (PsExcursion));

  if (ps_limits_are_open (limits_v) || (high && signal->on->pulses->len == 0))
    return;

  PsWatch watch = ps_watch_make (signal->channel, limits_v, signal->levels.on - signal->levels.off,
                                 high ? ps_pulses_get (signal->on, 0)->on_s : -INFINITY, found);

  if (signal->channel->over_range_count > 0)
    ps_measurement_lower_status (self->measurement, PS_STATUS_UNDECIDED);
  if ((high && signal->channel->clipped) || !ps_subject_check_level (self, &watch, limits_v, high))
    return;
  watch.other_v = (signal->on->levels.on + signal->on->levels.off) / 2;
  /* Where no limit says what is low, a line that falls only halfway has not been switched off. */
  if (high && isnan (signal->off_limits_v.max) && !signal->on->toggles)
    watch.other_v = fmin (watch.other_v, (signal->levels.on + 3 * signal->levels.off) / 4);
  if (high ? watch.other_v >= limits_v.min : watch.other_v <= limits_v.max)
    watch.other_v = (watch.other_v + 3 * (high ? signal->levels.off : signal->levels.on)) / 4;
  ps_watch_run (&watch, -INFINITY, ps_channel_get_end_s (signal->channel), FALSE);
  ps_subject_report (self, &watch, "capture.logic-range", limits_v);
}

void
ps_measurement_check_line (PsMeasurement *self, const PsSequence *sequence, const char *signal,
                           PsLimits high_v, PsLimits low_v)
{
  g_autofree char *path = ps_sequence_get_path (sequence);
  PsSubject subject = { 0 };

  if (!ps_subject_init (&subject, self, sequence, signal, path) || subject.signal->ramps)
    return;

  /* A low level's minimum is ground, and what reads below that is the offset of the probe. */
  low_v.min = NAN;
  subject.signal->on_limits_v = high_v;
  subject.signal->off_limits_v = low_v;
  ps_subject_check_line (&subject, high_v, TRUE);
  ps_subject_check_line (&subject, low_v, FALSE);
  ps_findings_sort (self->findings);
}
