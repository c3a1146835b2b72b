/* Power against voltage times current, the LEDs' arithmetic, and the PWM setting. */
#include "core/ps-i18n.h"
#include "panel/rules/ps-panel-rules.h"

/* Datasheets round watts to two or three digits. */
#define POWER_SHARE 0.03
#define LED_SHARE 0.01

static void
check_supply_power (PsPanelRules *self, PsFact current, PsFact power, const char *condition)
{
  double volts = ps_panel_get_number (self->panel, PS_FACT_PDD_VOLTAGE);
  gboolean stated = !isnan (volts);
  PsLimits range = ps_panel_get_limits (self->panel, PS_FACT_VDD);

  if (!stated)
    volts = range.typ;

  for (PsLimitKind column = PS_LIMIT_KIND_TYP; column <= PS_LIMIT_KIND_MAX; column++)
    {
      double milliamps = ps_rules_get (self, current, column);
      double watts = ps_rules_get (self, power, column);

      /* Where the datasheet names no voltage, any that it allows will do. */
      if (!ps_differ (volts * milliamps / 1000, watts, POWER_SHARE)
          || (!stated && 1000 * watts / milliamps >= range.min * (1 - POWER_SHARE)
              && 1000 * watts / milliamps <= range.max * (1 + POWER_SHARE)))
        continue;

      ps_findings_add (
          self->findings, "panel.power", PS_SEVERITY_WARNING, ps_rules_path (self, power, column),
          _ ("%s: %s × %s is %s, but the %s power is given as %s"), condition,
          ps_rules_say (self, volts, PS_UNIT_V, 3), ps_rules_say (self, milliamps, PS_UNIT_MA, 1),
          ps_rules_say (self, volts * milliamps / 1000, PS_UNIT_W, 3),
          ps_limit_kind_get_label (column), ps_rules_say (self, watts, PS_UNIT_W, 3));
    }
}

static void
check_total_power (PsPanelRules *self)
{
  for (PsLimitKind column = PS_LIMIT_KIND_TYP; column <= PS_LIMIT_KIND_MAX; column++)
    {
      double sum =
          ps_rules_get (self, PS_FACT_PDD, column) + ps_rules_get (self, PS_FACT_PLED, column);
      double total = ps_rules_get (self, PS_FACT_TOTAL_POWER, column);

      if (ps_differ (sum, total, POWER_SHARE))
        ps_findings_add (self->findings, "panel.total-power", PS_SEVERITY_WARNING,
                         ps_rules_path (self, PS_FACT_TOTAL_POWER, column),
                         _ ("Logic and backlight add up to %s, but the %s total is given as %s"),
                         ps_rules_say (self, sum, PS_UNIT_W, 3), ps_limit_kind_get_label (column),
                         ps_rules_say (self, total, PS_UNIT_W, 3));
    }
}

static void
check_rating (PsPanelRules *self, PsFact working, PsFact rated)
{
  PsLimits limits = ps_panel_get_limits (self->panel, working);
  double highest = fmax (limits.typ, limits.max);
  double rating = ps_rules_get (self, rated, PS_LIMIT_KIND_MAX);
  const PsFactInfo *info = ps_fact_get_info (rated);

  if (highest > rating)
    ps_findings_add (self->findings, "panel.rating", PS_SEVERITY_WARNING,
                     ps_rules_path (self, rated, PS_LIMIT_KIND_MAX),
                     _ ("%s: the working range reaches %s, above the absolute maximum of %s"),
                     _ (info->label), ps_rules_say (self, highest, info->unit, 3),
                     ps_rules_say (self, rating, info->unit, 3));
}

static void
check_inrush (PsPanelRules *self)
{
  const PsSequence *sequence = ps_panel_get_sequence (self->panel);
  const PsInterval *rise =
      sequence != NULL
          ? ps_sequence_find_between (sequence, PS_EDGE_VDD_RISE_START, PS_EDGE_VDD_RISE_END)
          : NULL;
  double test_us = ps_panel_get_number (self->panel, PS_FACT_INRUSH_RISE);

  if (rise != NULL && !ps_limits_contain (rise->required_ms, test_us / 1000))
    ps_findings_add (self->findings, "panel.inrush-rise", PS_SEVERITY_WARNING,
                     ps_rules_path (self, PS_FACT_INRUSH_RISE, PS_LIMIT_KIND_TYP),
                     _ ("The inrush current is measured with a rise of %s, but %s allows %s"),
                     ps_rules_say (self, test_us, PS_UNIT_US, 1), rise->name,
                     ps_text_pool_limits (self->words, rise->required_ms, PS_UNIT_MS));
}

/* Checks that @result is @count times @factor, in each column. */
static void
check_product (PsPanelRules *self, const char *id, PsFact result, PsFact factor, PsFact count)
{
  double times = count != PS_N_FACTS ? ps_panel_get_number (self->panel, count) : 1;
  PsUnit unit = ps_fact_get_info (result)->unit;

  for (PsLimitKind column = 0; column < PS_N_LIMIT_KINDS; column++)
    {
      double each = ps_rules_get (self, factor, column);
      double given = ps_rules_get (self, result, column);

      if (!ps_differ (each * times, given, LED_SHARE))
        continue;

      const char *label = _ (ps_fact_get_info (result)->label);
      const char *path = ps_rules_path (self, result, column);

      if (count == PS_N_FACTS)
        ps_findings_add (self->findings, id, PS_SEVERITY_WARNING, path,
                         _ ("%s: the %s value is given as %s, but a string’s is %s"), label,
                         ps_limit_kind_get_label (column), ps_rules_say (self, given, unit, 3),
                         ps_rules_say (self, each, unit, 3));
      else
        ps_findings_add (self->findings, id, PS_SEVERITY_WARNING, path,
                         _ ("%s: the %s value is given as %s, but %s × %s is %s"), label,
                         ps_limit_kind_get_label (column), ps_rules_say (self, given, unit, 3),
                         ps_rules_say (self, times, PS_UNIT_NONE, 0),
                         ps_rules_say (self, each, unit, 3),
                         ps_rules_say (self, each * times, unit, 3));
    }
}

/* Bare strings take just what they burn, and a driver takes more. */
static void
check_led_power (PsPanelRules *self)
{
  gboolean bare = ps_panel_get_int (self->panel, PS_FACT_BACKLIGHT_TYPE) == PS_BACKLIGHT_STRINGS;

  for (PsLimitKind column = PS_LIMIT_KIND_TYP; column <= PS_LIMIT_KIND_MAX; column++)
    {
      double milliamps = fmax (ps_rules_get (self, PS_FACT_LED_CURRENT, column),
                               ps_rules_get (self, PS_FACT_LED_CURRENT, PS_LIMIT_KIND_TYP));
      double burnt = ps_rules_get (self, PS_FACT_LED_STRING_VOLTAGE, column) * milliamps / 1000
                     * ps_panel_get_number (self->panel, PS_FACT_LED_STRINGS);
      double watts = ps_rules_get (self, PS_FACT_PLED, column);

      if (ps_differ (burnt, watts, POWER_SHARE) && (bare || burnt > watts))
        ps_findings_add (self->findings, "panel.led-power", PS_SEVERITY_WARNING,
                         ps_rules_path (self, PS_FACT_PLED, column),
                         _ ("The LED strings take %s, but the %s backlight power is given as %s"),
                         ps_rules_say (self, burnt, PS_UNIT_W, 2), ps_limit_kind_get_label (column),
                         ps_rules_say (self, watts, PS_UNIT_W, 3));
    }

  double input = ps_rules_get (self, PS_FACT_VLED, PS_LIMIT_KIND_TYP)
                 * ps_rules_get (self, PS_FACT_ILED, PS_LIMIT_KIND_TYP) / 1000;
  double watts = ps_rules_get (self, PS_FACT_PLED, PS_LIMIT_KIND_TYP);

  if (ps_differ (input, watts, POWER_SHARE))
    ps_findings_add (self->findings, "panel.led-power", PS_SEVERITY_WARNING,
                     ps_rules_path (self, PS_FACT_PLED, PS_LIMIT_KIND_TYP),
                     _ ("The backlight’s typical voltage times its current is %s, but its power is "
                        "given as %s"),
                     ps_rules_say (self, input, PS_UNIT_W, 2),
                     ps_rules_say (self, watts, PS_UNIT_W, 3));
}

static void
check_test_currents (PsPanelRules *self)
{
  double optics_ma = ps_panel_get_number (self->panel, PS_FACT_OPTICS_LED_CURRENT);
  double typical_ma = ps_panel_get_number (self->panel, PS_FACT_LED_CURRENT);
  double lifetime_ma = ps_panel_get_number (self->panel, PS_FACT_LED_LIFETIME_CURRENT);
  const char *path = ps_rules_path (self, PS_FACT_OPTICS_LED_CURRENT, PS_LIMIT_KIND_TYP);

  if (ps_differ (optics_ma, typical_ma, LED_SHARE))
    ps_findings_add (self->findings, "panel.led-test-current", PS_SEVERITY_WARNING, path,
                     _ ("The optical figures hold at %s a string, but the typical current is %s"),
                     ps_rules_say (self, optics_ma, PS_UNIT_MA, 2),
                     ps_rules_say (self, typical_ma, PS_UNIT_MA, 2));
  else if (ps_differ (optics_ma, lifetime_ma, LED_SHARE))
    ps_findings_add (self->findings, "panel.led-test-current", PS_SEVERITY_WARNING, path,
                     _ ("The optical figures hold at %s a string, but the LED lifetime at %s"),
                     ps_rules_say (self, optics_ma, PS_UNIT_MA, 2),
                     ps_rules_say (self, lifetime_ma, PS_UNIT_MA, 2));
}

static void
check_setting (PsPanelRules *self, const char *id, const char *path, double value, PsFact range)
{
  PsLimits limits = ps_panel_get_limits (self->panel, range);
  const PsFactInfo *info = ps_fact_get_info (range);

  if (ps_limits_contain (limits, value))
    return;

  PsFinding *finding = ps_findings_add (self->findings, id, PS_SEVERITY_ERROR, path,
                                        _ ("%s: %s is outside the panel’s range, %s"),
                                        _ (info->label), ps_rules_say (self, value, info->unit, 3),
                                        ps_text_pool_limits (self->words, limits, info->unit));
  g_autofree char *nearest = ps_number_format (value < limits.min ? limits.min : limits.max, 10);

  if (ps_limits_are_ordered (limits))
    ps_finding_set_fix (finding, _ ("Use the nearest limit"), path, nearest);
}

static void
check_pwm (PsPanelRules *self)
{
  const PsSequences *sequences = ps_panel_get_sequences (self->panel);
  double chosen_hz = ps_panel_get_number (self->panel, PS_FACT_CHOSEN_PWM_FREQUENCY);

  check_setting (self, "panel.pwm-frequency", ps_fact_get_info (PS_FACT_CHOSEN_PWM_FREQUENCY)->path,
                 chosen_hz, PS_FACT_PWM_FREQUENCY);
  check_setting (self, "panel.pwm-duty", ps_fact_get_info (PS_FACT_CHOSEN_PWM_DUTY)->path,
                 ps_panel_get_number (self->panel, PS_FACT_CHOSEN_PWM_DUTY), PS_FACT_PWM_DUTY);

  for (guint i = 0; i < sequences->len; i++)
    {
      const PsSequence *sequence = sequences->pdata[i];
      g_autofree char *path = g_strdup_printf ("sequence.%s.pwm_frequency_hz", sequence->id);
      g_autofree char *chosen = ps_number_format (chosen_hz, 10);

      if (!ps_differ (sequence->pwm_frequency_hz, chosen_hz, 0))
        check_setting (self, "panel.pwm-frequency", path, sequence->pwm_frequency_hz,
                       PS_FACT_PWM_FREQUENCY);
      else
        ps_finding_set_fix (
            ps_findings_add (self->findings, "panel.pwm-sequence", PS_SEVERITY_WARNING, path,
                             _ ("The sequence “%s” is planned for PWM at %s, but yours is %s"),
                             sequence->title != NULL ? sequence->title : sequence->id,
                             ps_rules_say (self, sequence->pwm_frequency_hz, PS_UNIT_HZ, 3),
                             ps_rules_say (self, chosen_hz, PS_UNIT_HZ, 3)),
            _ ("Plan it for your frequency"), path, chosen);
    }
}

void
ps_panel_rules_power (PsPanelRules *self)
{
  double fast_hz = ps_panel_get_number (self->panel, PS_FACT_FAST_RATE);
  g_autofree char *fast =
      g_strdup_printf (_ ("Logic supply at %s"), ps_rules_say (self, fast_hz, PS_UNIT_HZ, 2));

  check_supply_power (self, PS_FACT_IDD, PS_FACT_PDD, _ ("Logic supply"));
  check_supply_power (self, PS_FACT_FAST_IDD, PS_FACT_FAST_PDD, fast);
  check_total_power (self);
  check_rating (self, PS_FACT_VDD, PS_FACT_RATED_VDD);
  check_rating (self, PS_FACT_VLED, PS_FACT_RATED_VLED);
  check_rating (self, PS_FACT_LED_CURRENT, PS_FACT_RATED_LED_CURRENT);
  check_inrush (self);

  check_product (self, "panel.led-voltage", PS_FACT_LED_STRING_VOLTAGE, PS_FACT_LED_FORWARD_VOLTAGE,
                 PS_FACT_LEDS_PER_STRING);
  check_product (self, "panel.led-voltage", PS_FACT_LED_ARRAY_VOLTAGE, PS_FACT_LED_STRING_VOLTAGE,
                 PS_N_FACTS);
  check_product (self, "panel.led-spread", PS_FACT_LED_STRING_SPREAD, PS_FACT_LED_FORWARD_SPREAD,
                 PS_FACT_LEDS_PER_STRING);
  check_product (self, "panel.led-current", PS_FACT_LED_ARRAY_CURRENT, PS_FACT_LED_CURRENT,
                 PS_FACT_LED_STRINGS);
  check_led_power (self);
  check_test_currents (self);
  check_pwm (self);
}
