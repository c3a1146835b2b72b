#include "sequence/ps-sequence-rules.h"

#include "core/ps-i18n.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-solve.h"

static void
ps_offer_value (PsFinding *finding, const PsInterval *interval, PsLimits limits)
{
  double nearest_ms = interval->value_ms > limits.max ? limits.max : limits.min;
  g_autofree char *value =
      ps_number_format (isnan (nearest_ms) ? 0 : nearest_ms, PS_SEQUENCE_DECIMALS);
  g_autofree char *shown = ps_sequence_format_ms (isnan (nearest_ms) ? 0 : nearest_ms);
  g_autofree char *label = g_strdup_printf (_ ("Set %s to %s"), interval->name, shown);
  g_autofree char *path = g_strconcat (finding->path, ".value_ms", NULL);

  /* Which of several other values should give way is the engineer's choice. */
  if (!isnan (interval->chosen_ms) && ps_limits_are_ordered (limits))
    ps_finding_set_fix (finding, label, path, value);
}

static char *
ps_describe_violation (const PsSequence *self, const PsInterval *interval, const char *subject)
{
  PsLimits limits = ps_sequence_get_limits (self, interval);
  gboolean too_long = interval->value_ms > limits.max;
  g_autofree char *value = ps_sequence_format_ms (interval->value_ms);
  g_autofree char *limit = ps_sequence_format_ms (too_long ? limits.max : limits.min);

  if (too_long)
    return g_strdup_printf (_ ("%s is %s, above its maximum of %s"), subject, value, limit);
  if (isnan (limits.min))
    return g_strdup_printf (_ ("%s is %s: its edges are in the wrong order"), subject, value);
  if (limits.min == interval->required_ms.min)
    return g_strdup_printf (_ ("%s is %s, below its minimum of %s"), subject, value, limit);

  g_autofree char *periods = ps_quantity_format (interval->min_pwm_periods, PS_UNIT_NONE, 3);
  g_autofree char *frequency = ps_quantity_format (self->pwm_frequency_hz, PS_UNIT_HZ, 3);

  return g_strdup_printf (_ ("%s is %s, below its minimum of %s (%s PWM periods at %s)"), subject,
                          value, limit, periods, frequency);
}

static void
ps_rule_value (const PsSequence *self, const PsInterval *interval, const char *path,
               PsFindings *findings)
{
  g_autofree char *span = ps_sequence_describe_interval (self, interval);
  g_autofree char *subject = g_strdup_printf ("%s (%s)", interval->name, span);
  g_autofree char *value = ps_sequence_format_ms (interval->value_ms);

  if (ps_sequence_get_status (self, interval) == PS_STATUS_VIOLATED)
    {
      g_autofree char *message = ps_describe_violation (self, interval, subject);

      ps_offer_value (
          ps_findings_add (findings, "sequence.violated", PS_SEVERITY_ERROR, path, "%s", message),
          interval, ps_sequence_get_limits (self, interval));
    }
  else if (!ps_limits_contain (interval->recommended_ms, interval->value_ms))
    {
      g_autofree char *limits = ps_limits_format (interval->recommended_ms, PS_UNIT_MS);

      ps_offer_value (ps_findings_add (findings, "sequence.not-recommended", PS_SEVERITY_WARNING,
                                       path, _ ("%s is %s, which is allowed; %s is recommended"),
                                       subject, value, limits),
                      interval, interval->recommended_ms);
    }
  else if (!ps_limits_contain (interval->doubtful_ms, interval->value_ms))
    {
      g_autofree char *limits = ps_limits_format (interval->doubtful_ms, PS_UNIT_MS);

      ps_findings_add (findings, "sequence.doubtful-limit", PS_SEVERITY_NOTE, path,
                       _ ("%s is %s. The datasheet prints %s, which is probably a misprint and is "
                          "not enforced"),
                       subject, value, limits);
    }
}

static void
ps_rule_interval (const PsSequence *self, const PsInterval *interval, PsFindings *findings)
{
  g_autofree char *path = ps_sequence_get_interval_path (self, interval);

  ps_rule_value (self, interval, path, findings);
  if (interval->from == NULL)
    ps_findings_add (findings, "sequence.not-attached", PS_SEVERITY_WARNING, path,
                     _ ("%s is not attached to edges, so it is neither drawn nor measured. Attach "
                        "it as the datasheet's figure shows"),
                     interval->name);
  if (!isnan (interval->min_pwm_periods) && isnan (self->pwm_frequency_hz))
    ps_findings_add (findings, "sequence.no-pwm-frequency", PS_SEVERITY_WARNING, path,
                     _ ("%s's minimum counts PWM periods. Give the PWM frequency to have it "
                        "checked"),
                     interval->name);
  if (!isnan (interval->chosen_ms) && interval->chosen_ms != interval->value_ms)
    {
      g_autofree char *chosen = ps_sequence_format_ms (interval->chosen_ms);
      g_autofree char *value = ps_sequence_format_ms (interval->value_ms);

      ps_findings_add (findings, "sequence.overdetermined", PS_SEVERITY_ERROR, path,
                       _ ("%s is given as %s, but the other intervals make it %s. Set it again, or "
                          "remove its value from the file"),
                       interval->name, chosen, value);
    }
}

static void
ps_rule_rules (const PsSequence *self, PsSeverity severity, const char *section,
               PsFindings *findings)
{
  g_autoptr (GArray) rules = severity == PS_SEVERITY_ERROR ? ps_sequence_list_rules (self)
                                                           : ps_sequence_list_doubtful_rules (self);

  for (guint i = 0; i < rules->len; i++)
    {
      const PsOrderRule *rule = &g_array_index (rules, PsOrderRule, i);

      if (ps_order_rule_holds (rule))
        continue;

      const PsInterval *interval = ps_sequence_find_between (self, rule->from->id, rule->to->id);
      g_autofree char *path =
          interval != NULL ? ps_sequence_get_interval_path (self, interval) : g_strdup (section);
      g_autofree char *demand = ps_order_rule_describe (rule);
      g_autofree char *early =
          ps_sequence_format_ms (rule->min_ms - (rule->to->time_ms - rule->from->time_ms));
      PsFinding *finding = ps_findings_add (findings, ps_order_rule_get_id (rule), severity, path,
                                            _ ("%s. It is %s too early"), demand, early);

      if (interval != NULL)
        ps_offer_value (finding, interval, (PsLimits){ rule->min_ms, NAN, NAN });
    }
}

/* The order rules look at a signal's first and last edges, which says nothing if it is on beyond
 * them. */
static void
ps_rule_ends (const PsSequence *self, const PsSignal *signal, const char *section,
              PsFindings *findings)
{
  const PsSignal *logic = ps_sequence_find_logic_rail (self);
  gboolean on = signal->starts_on;

  if (!ps_signal_needs_vdd (signal))
    return;
  if (on && ps_signal_find_edge (logic, PS_EDGE_KIND_RISE_END) != NULL)
    ps_findings_add (findings, "sequence.driven-unpowered", PS_SEVERITY_ERROR, section,
                     _ ("%s is already on before %s rises. No signal may be driven while %s is "
                        "off"),
                     signal->label, logic->label, logic->label);
  for (guint i = 0; i < signal->edges->len; i++)
    {
      const PsEdge *edge = signal->edges->pdata[i];

      on = edge->kind == PS_EDGE_KIND_ON || (on && edge->kind != PS_EDGE_KIND_OFF);
    }
  if (on && ps_signal_find_edge (logic, PS_EDGE_KIND_FALL_START) != NULL)
    ps_findings_add (findings, "sequence.driven-unpowered", PS_SEVERITY_ERROR, section,
                     _ ("%s is still on after %s falls. Give it an edge that turns it off"),
                     signal->label, logic->label);
}

/* A pin at the wrong level looks, on the bench, like a dead panel. */
static void
ps_rule_control (const PsSequence *self, const PsSignal *signal, const char *section,
                 PsFindings *findings)
{
  const PsEdge *light = ps_sequence_find_light_edge (self, TRUE);
  gboolean high = signal->starts_on;

  if (light == NULL || signal->control == PS_CONTROL_NONE || signal->control == PS_CONTROL_OTHER)
    return;
  for (guint i = 0; i < signal->edges->len; i++)
    {
      const PsEdge *edge = signal->edges->pdata[i];

      /* Edges out of order have their own finding, and leave no level to speak of. */
      if (i > 0 && edge->time_ms < ((const PsEdge *) signal->edges->pdata[i - 1])->time_ms)
        return;
      if (edge->time_ms <= light->time_ms && edge->kind != PS_EDGE_KIND_MARK)
        high = edge->kind == PS_EDGE_KIND_ON;
    }
  if (!high != !ps_signal_runs_high (signal))
    ps_findings_add (
        findings, "sequence.control-level", PS_SEVERITY_WARNING, section,
        high ? _ ("%s is high when the backlight comes on, and the panel runs only while "
                  "it is low. Check its edges and its active level")
             : _ ("%s is low when the backlight comes on, and the panel runs only while "
                  "it is high. Check its edges and its active level"),
        signal->label);
}

/* A plan that counts on an early HPD is legal, but only for a source that watches the line. */
static void
ps_rule_hpd (const PsSequence *self, PsFindings *findings)
{
  const PsInterval *hpd = ps_sequence_find_between (self, PS_EDGE_VDD_RISE_END, PS_EDGE_HPD_ON);
  double start_ms = ps_sequence_get_span_ms (self, PS_EDGE_VDD_RISE_END, PS_EDGE_VIDEO_TRAINING);

  if (hpd == NULL || hpd->owner != PS_OWNER_PANEL || !(start_ms < hpd->required_ms.max))
    return;

  g_autofree char *path = ps_sequence_get_interval_path (self, hpd);
  g_autofree char *start = ps_sequence_format_ms (start_ms);
  g_autofree char *max = ps_sequence_format_ms (hpd->required_ms.max);

  ps_findings_add (findings, "sequence.needs-hpd", PS_SEVERITY_NOTE, path,
                   _ ("Link training starts %s after VDD is up, and the panel may take %s to raise "
                      "HPD (%s). The source must watch HPD rather than wait a fixed time"),
                   start, max, hpd->name);
}

void
ps_sequence_check (const PsSequence *self, PsFindings *findings)
{
  g_autofree char *section = ps_sequence_get_path (self);
  g_autoptr (GPtrArray) conflicts = ps_sequence_find_conflicts (self);

  if (conflicts->len > 0)
    {
      g_ptr_array_add (conflicts, NULL);

      g_autofree char *list = g_strjoinv ("; ", (char **) conflicts->pdata);

      ps_findings_add (findings, "sequence.contradiction", PS_SEVERITY_ERROR, section,
                       _ ("No sequence can meet all of these: %s"), list);
    }
  for (guint i = 0; i < self->intervals->len; i++)
    ps_rule_interval (self, self->intervals->pdata[i], findings);
  ps_rule_rules (self, PS_SEVERITY_ERROR, section, findings);
  ps_rule_rules (self, PS_SEVERITY_WARNING, section, findings);
  for (guint i = 0; i < self->signals->len; i++)
    {
      ps_rule_ends (self, self->signals->pdata[i], section, findings);
      ps_rule_control (self, self->signals->pdata[i], section, findings);
    }
  ps_rule_hpd (self, findings);
}

void
ps_sequences_check (const PsSequences *self, PsFindings *findings)
{
  for (guint i = 0; i < self->len; i++)
    {
      const PsSequence *sequence = self->pdata[i];
      guint first = findings->len;

      ps_sequence_check (sequence, findings);
      /* Names repeat from one sequence to the next. */
      for (guint j = first; i > 0 && j < findings->len; j++)
        {
          PsFinding *finding = findings->pdata[j];
          g_autofree char *message = finding->message;

          finding->message = g_strdup_printf (_ ("%s: %s"), sequence->title, message);
        }
    }
}
