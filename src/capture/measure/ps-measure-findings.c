/* What a measurement has to say, in sentences. */
#include "capture/measure/ps-measure-private.h"

#include "core/ps-i18n.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-rules.h"

#include <math.h>

char *
ps_format_moment (double time_s)
{
  return ps_sequence_format_ms (round (time_s * 1e6) / 1000);
}

void
ps_measurement_lower_status (PsMeasurement *self, PsStatus status)
{
  static const int gravity[] = { [PS_STATUS_OK] = 0,
                                 [PS_STATUS_UNMEASURED] = 1,
                                 [PS_STATUS_UNDECIDED] = 2,
                                 [PS_STATUS_VIOLATED] = 3 };

  if (gravity[status] > gravity[self->status])
    self->status = status;
}

static void
ps_measurement_report_interval (PsMeasurement *self, const PsSequence *sequence,
                                const PsInterval *interval, const PsMeasuredInterval *measured)
{
  const PsCycleReading *worst = &measured->worst;
  g_autofree char *path = ps_sequence_get_interval_path (sequence, interval);
  g_autofree char *edges = ps_sequence_describe_interval (sequence, interval);
  g_autofree char *value = ps_cycle_reading_format (worst);
  g_autofree char *limits =
      ps_limits_format (worst->low_ms < 0 ? ps_sequence_get_allowed (sequence, interval)
                                          : ps_sequence_get_limits (sequence, interval),
                        PS_UNIT_MS);

  if (worst->status == PS_STATUS_VIOLATED)
    {
      ps_findings_add (self->findings, "capture.violated", PS_SEVERITY_ERROR, path,
                       _ ("%s (%s) measures %s in cycle %u, and must be %s"), interval->name, edges,
                       value, worst->cycle + 1, limits);
      ps_measurement_place_last (self, ps_measurement_spot_reading (self, worst, interval->name));
      ps_measurement_add_violations (self, measured->readings, interval->name);
      return;
    }
  if (worst->status == PS_STATUS_UNDECIDED)
    {
      ps_findings_add (self->findings, "capture.undecided", PS_SEVERITY_NOTE, path,
                       _ ("%s measures %s in cycle %u, which cannot tell whether it is %s"),
                       interval->name, value, worst->cycle + 1, limits);
      ps_measurement_place_last (self, ps_measurement_spot_reading (self, worst, interval->name));
    }

  PsLimits advice_ms = { fmax (interval->recommended_ms.min, -INFINITY), NAN,
                         interval->recommended_ms.max };
  PsCycleReading advised = ps_readings_find_worst (measured->readings, advice_ms);

  if (advised.status == PS_STATUS_VIOLATED)
    {
      g_autofree char *missed = ps_cycle_reading_format (&advised);
      g_autofree char *advice = ps_limits_format (interval->recommended_ms, PS_UNIT_MS);

      ps_findings_add (self->findings, "capture.not-recommended", PS_SEVERITY_WARNING, path,
                       _ ("%s measures %s in cycle %u; the datasheet recommends %s"),
                       interval->name, missed, advised.cycle + 1, advice);
      ps_measurement_place_last (self,
                                 ps_measurement_spot_reading (self, &advised, interval->name));
    }
}

/* The first time at which @inner is certainly on while @outer is certainly off; NAN if never. */
static double
ps_measured_signal_find_outside (const PsMeasuredSignal *inner, const PsMeasuredSignal *outer)
{
  const PsLedger *around = outer->on->pulses;
  guint gap = 0;

  for (guint i = 0; i < inner->on->pulses->len; i++)
    {
      const PsPulse *pulse = ps_pulses_get (inner->on, i);
      double on_s = pulse->corners[PS_CORNER_RISE_END].latest_s;
      double off_s = pulse->corners[PS_CORNER_FALL_START].earliest_s;

      if (isinf (pulse->on_s) && isinf (on_s))
        on_s = ps_channel_get_start_s (inner->channel);
      for (; gap <= around->len; gap++)
        {
          double start_s = ps_channel_get_start_s (outer->channel);
          double end_s = ps_channel_get_end_s (outer->channel);

          if (gap > 0)
            start_s =
                ps_ledger_index (around, PsPulse, gap - 1).corners[PS_CORNER_FALL_END].latest_s;
          if (gap < around->len)
            end_s = ps_ledger_index (around, PsPulse, gap).corners[PS_CORNER_RISE_START].earliest_s;
          if (MAX (start_s, on_s) < MIN (end_s, off_s))
            return MAX (start_s, on_s);
          if (end_s >= off_s)
            break;
        }
    }
  return NAN;
}

/* Pairs of edges miss a signal that is on from the start, or on while the other never is. */
static void
ps_measurement_report_outside (PsMeasurement *self, const PsOrderRule *rule, const char *path,
                               GHashTable *reported)
{
  gboolean from_is_outer = rule->kind == PS_ORDER_BACKLIGHT
                               ? g_str_equal (rule->from->signal->id, PS_SIGNAL_VIDEO)
                               : ps_signal_is_rail (rule->from->signal);
  const PsSignal *outer = from_is_outer ? rule->from->signal : rule->to->signal;
  const PsSignal *inner = from_is_outer ? rule->to->signal : rule->from->signal;
  const PsMeasuredSignal *seen_outer = ps_measurement_find_signal (self, outer->id);
  const PsMeasuredSignal *seen_inner = ps_measurement_find_signal (self, inner->id);

  if (seen_outer == NULL || seen_inner == NULL
      || !g_hash_table_add (reported, g_strconcat (outer->id, " ", inner->id, NULL)))
    return;

  double time_s = ps_measured_signal_find_outside (seen_inner, seen_outer);

  if (isnan (time_s))
    return;

  g_autofree char *time = ps_format_moment (time_s);

  ps_measurement_lower_status (self, PS_STATUS_VIOLATED);
  ps_findings_add (self->findings, ps_order_rule_get_id (rule), PS_SEVERITY_ERROR, path,
                   _ ("%s is on while %s is off, at %s in the capture"), inner->label, outer->label,
                   time);

  PsSpot spot = ps_measurement_spot_times (self, inner->id, time_s, time_s);

  ps_measurement_place_last (self, spot);
  ps_ledger_append (self->violations, &spot, 1);
}

/* Whether an interval between the same edges has already said as much. */
static gboolean
ps_measurement_covers (const PsMeasurement *self, const PsSequence *sequence,
                       const PsOrderRule *rule, PsStatus status)
{
  const PsInterval *interval = ps_sequence_find_between (sequence, rule->from->id, rule->to->id);

  return interval != NULL
         && ps_measurement_find_interval (self, interval->name)->worst.status == status;
}

static PsStatus
ps_measurement_report_rule (PsMeasurement *self, const PsSequence *sequence,
                            const PsOrderRule *rule, const char *path)
{
  g_autoptr (PsLedger) readings = ps_measurement_read (self, rule->from, rule->to);
  PsCycleReading worst = ps_readings_judge (readings, (PsLimits){ rule->min_ms, NAN, NAN });
  g_autofree char *demand = ps_order_rule_describe (rule);
  g_autofree char *value = ps_cycle_reading_format (&worst);
  guint before = self->findings->len;

  if (worst.status == PS_STATUS_VIOLATED)
    ps_findings_add (self->findings, ps_order_rule_get_id (rule), PS_SEVERITY_ERROR, path,
                     _ ("%s, but the time between them measures %s in cycle %u"), demand, value,
                     worst.cycle + 1);
  else if (worst.status == PS_STATUS_UNDECIDED
           && !ps_measurement_covers (self, sequence, rule, worst.status))
    ps_findings_add (self->findings, "capture.order-undecided", PS_SEVERITY_WARNING, path,
                     _ ("%s; %s in cycle %u cannot tell whether that holds"), demand, value,
                     worst.cycle + 1);
  else if (worst.status == PS_STATUS_UNMEASURED && rule->kind == PS_ORDER_WAIT)
    ps_findings_add (self->findings, "capture.unmeasured", PS_SEVERITY_NOTE, path,
                     _ ("%s; the capture cannot show whether that holds"), demand);
  if (self->findings->len > before && worst.status != PS_STATUS_UNMEASURED)
    ps_measurement_place_last (self, ps_measurement_spot_reading (self, &worst, NULL));
  ps_measurement_add_violations (self, readings, NULL);
  ps_measurement_lower_status (self, worst.status);
  return worst.status;
}

static void
ps_measurement_report_rules (PsMeasurement *self, const PsSequence *sequence, const char *path)
{
  g_autoptr (GArray) rules = ps_sequence_list_rules (sequence);
  g_autoptr (GHashTable) reported = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < rules->len; i++)
    {
      const PsOrderRule *rule = &g_array_index (rules, PsOrderRule, i);
      const char *from = rule->from->signal->id;
      const char *to = rule->to->signal->id;

      /* One channel's edges cannot but keep their order. */
      if (rule->kind == PS_ORDER_SIGNAL
          || ps_measurement_report_rule (self, sequence, rule, path) != PS_STATUS_VIOLATED)
        continue;
      g_hash_table_add (reported, g_strconcat (from, " ", to, NULL));
      g_hash_table_add (reported, g_strconcat (to, " ", from, NULL));
    }

  for (guint i = 0; i < rules->len; i++)
    {
      const PsOrderRule *rule = &g_array_index (rules, PsOrderRule, i);

      if (rule->kind != PS_ORDER_SIGNAL && rule->kind != PS_ORDER_WAIT)
        ps_measurement_report_outside (self, rule, path, reported);
    }
}

/* Where the value is first unknown between two known ones; NAN if nowhere. */
static double
ps_channel_find_gap_s (const PsChannel *self, double *end_s)
{
  double start_s = NAN;
  PsSampleCursor cursor;

  if (!ps_samples_get_extent (self->samples).has_gap)
    return NAN;
  ps_sample_cursor_init (&cursor, self->samples, ps_channel_get_start_s (self));
  for (const PsSample *sample = NULL; (sample = ps_sample_cursor_next (&cursor)) != NULL;)
    {
      *end_s = sample->time_s;
      if (isnan (sample->value))
        start_s = fmin (start_s, sample->time_s);
      else if (*end_s > start_s)
        return start_s;
      else
        {
          start_s = NAN;
          ps_sample_cursor_skip (&cursor, -INFINITY, INFINITY, INFINITY);
        }
    }
  return NAN;
}

/* What the instrument did not record may hide anything. */
static void
ps_measurement_report_channel (PsMeasurement *self, const PsMeasuredSignal *signal,
                               const char *path)
{
  const PsChannel *channel = signal->channel;
  double over_s = channel->first_over_range_s;
  double end_s = NAN;
  double gap_s = ps_channel_find_gap_s (channel, &end_s);
  g_autofree char *over = ps_format_moment (over_s);
  g_autofree char *gap = ps_format_moment (gap_s);

  if (channel->over_range_count > 0)
    {
      ps_findings_add (self->findings, "capture.over-range", PS_SEVERITY_WARNING, path,
                       _ ("The channel “%s” leaves the instrument’s range, first at %s in the "
                          "capture. Record it with a wider range to see its voltage"),
                       channel->name, over);
      ps_measurement_place_last (self,
                                 ps_measurement_spot_times (self, signal->id, over_s, over_s));
    }
  if (!isnan (gap_s))
    {
      ps_findings_add (self->findings, "capture.gap", PS_SEVERITY_WARNING, path,
                       _ ("The channel “%s” has no known value for a time, first at %s in the "
                          "capture. An edge may be hidden there"),
                       channel->name, gap);
      ps_measurement_place_last (self, ps_measurement_spot_times (self, signal->id, gap_s, end_s));
      ps_measurement_lower_status (self, PS_STATUS_UNDECIDED);
    }
}

static void
ps_measurement_report_signal (PsMeasurement *self, const PsSignal *signal, const char *path)
{
  const PsMeasuredSignal *measured = ps_measurement_find_signal (self, signal->id);

  if (measured == NULL)
    return;

  const PsPulses *on = measured->on;
  const char *channel = measured->channel->name;
  g_autofree char *glitch = ps_format_moment (on->first_glitch_s);
  g_autofree char *sag = ps_format_moment (on->first_sag_s);

  if (on->pulses->len == 0)
    ps_findings_add (self->findings, "capture.idle", PS_SEVERITY_WARNING, path,
                     _ ("%s never comes on. Check that the channel “%s” shows it"), signal->label,
                     channel);
  if (on->glitch_count > 0)
    {
      ps_findings_add (
          self->findings, "capture.glitch", PS_SEVERITY_WARNING, path,
          ngettext ("%s has %u glitch, at %s in the capture. It was not taken for an edge",
                    "%s has %u glitches, from %s in the capture. They were not taken "
                    "for edges",
                    on->glitch_count),
          signal->label, on->glitch_count, glitch);
      ps_measurement_place_last (self,
                                 ps_measurement_spot_times (self, signal->id, on->first_glitch_s,
                                                            on->first_glitch_s + PS_GLITCH_S));
    }
  if (on->sag_count > 0 && measured->steps == NULL)
    {
      ps_findings_add (self->findings, "capture.sag", PS_SEVERITY_WARNING, path,
                       _ ("%s sinks below 80 %% and recovers, at %s in the capture"), signal->label,
                       sag);
      ps_measurement_place_last (self, ps_measurement_spot_times (self, signal->id, on->first_sag_s,
                                                                  on->first_sag_s + PS_GLITCH_S));
    }
}

void
ps_measurement_add_findings (PsMeasurement *self, const PsSequence *sequence)
{
  g_autofree char *path = ps_sequence_get_path (sequence);
  gboolean any = FALSE;
  gboolean any_limit = FALSE;

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsMeasuredInterval *measured = self->intervals->pdata[i];
      PsLimits limits = ps_sequence_get_limits (sequence, sequence->intervals->pdata[i]);

      any_limit = any_limit || !isnan (limits.min) || !isnan (limits.max);
      ps_measurement_report_interval (self, sequence, sequence->intervals->pdata[i], measured);
      ps_measurement_lower_status (self, measured->worst.status);
      any = any || measured->worst.status != PS_STATUS_UNMEASURED;
    }
  ps_measurement_report_rules (self, sequence, path);
  for (guint i = 0; i < sequence->signals->len; i++)
    ps_measurement_report_signal (self, sequence->signals->pdata[i], path);
  for (guint i = 0; i < self->signals->len; i++)
    ps_measurement_report_channel (self, self->signals->pdata[i], path);
  for (guint i = 0; i < self->capture->remarks->len; i++)
    ps_findings_add (self->findings, "capture.column", PS_SEVERITY_NOTE, path, "%s",
                     (const char *) self->capture->remarks->pdata[i]);
  if (self->capture->seconds_assumed)
    ps_findings_add (self->findings, "capture.time-unit", PS_SEVERITY_WARNING, path, "%s",
                     _ ("The times have no unit, and are taken as seconds. Head their column "
                        "“Time [s]”, or whichever unit is right"));
  if (any && !any_limit)
    {
      ps_measurement_lower_status (self, PS_STATUS_UNDECIDED);
      ps_findings_add (self->findings, "capture.no-limits", PS_SEVERITY_WARNING, path, "%s",
                       _ ("No interval has a limit to hold the capture to. Enter the datasheet’s"));
    }
  if (any)
    return;
  ps_measurement_lower_status (self, PS_STATUS_UNMEASURED);
  ps_findings_add (self->findings, "capture.nothing-measured", PS_SEVERITY_WARNING, path, "%s",
                   _ ("The capture shows no interval of this sequence. Check which channel shows "
                      "which signal, and that it covers a power-on or a power-off"));
}

GPtrArray *
ps_measurement_list_remarks (const PsMeasurement *self)
{
  GPtrArray *remarks = g_ptr_array_new ();

  for (guint i = 0; i < self->findings->len; i++)
    {
      PsFinding *finding = self->findings->pdata[i];

      if (finding->severity != PS_SEVERITY_NOTE && !g_str_equal (finding->id, "capture.violated"))
        g_ptr_array_add (remarks, finding);
    }
  return remarks;
}

char *
ps_measurement_summarize (const PsMeasurement *self)
{
  static const char *const verdicts[] = {
    [PS_STATUS_OK] = N_ ("Passed: the capture meets every limit and order rule"),
    [PS_STATUS_VIOLATED] = N_ ("Failed: the capture breaks a limit or an order rule"),
    [PS_STATUS_UNDECIDED] = N_ ("Not proven: the capture cannot tell whether every limit is met"),
    [PS_STATUS_UNMEASURED] = N_ ("Not proven: the capture does not show the whole sequence"),
  };
  g_autoptr (GString) counts = g_string_new (NULL);

  for (PsStatus status = 0; status < G_N_ELEMENTS (verdicts); status++)
    {
      guint count = 0;

      for (guint i = 0; i < self->intervals->len; i++)
        count += ((const PsMeasuredInterval *) self->intervals->pdata[i])->worst.status == status;
      if (count == 0)
        continue;
      g_string_append (counts, counts->len > 0 ? ", " : "");
      /* Translators: how many intervals have a status, such as "3 undecided". */
      g_string_append_printf (counts, C_ ("status count", "%u %s"), count,
                              ps_status_get_label (status));
    }

  g_autofree char *tally = g_strdup_printf (_ ("Intervals: %s"), counts->str);

  return g_strjoin ("\n", _ (verdicts[self->status]), counts->len > 0 ? tally : NULL, NULL);
}
