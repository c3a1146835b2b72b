/* The supplies and levels that a board made for the original gives, against the replacement's. */
#include "core/ps-i18n.h"
#include "panel/replace/ps-comparer.h"

static const char *
get_title (PsComparer *self, PsFact fact)
{
  const PsChoice *section = ps_fact_sections;

  while (!ps_fact_is_in_section (fact, section->id))
    section++;
  return ps_text_pool_keep (self->words, g_strdup_printf ("%s, %s", _ (section->label),
                                                          _ (ps_fact_get_info (fact)->label)));
}

static void
add_mismatch (PsComparer *self, PsVerdict verdict, PsFact fact, const char *consequence)
{
  ps_comparer_add (self, verdict, _ ("%s: the replacement has %s, the original %s: %s"),
                   get_title (self, fact), ps_comparer_say (self, self->candidate, fact),
                   ps_comparer_say (self, self->original, fact), consequence);
}

/* For what the board forces on the panel. */
static void
compare_drive (PsComparer *self, PsFact fact, gboolean required)
{
  PsLimits old = ps_panel_get_limits (self->original, fact);
  PsLimits new = ps_limits_assume_tolerance (ps_panel_get_limits (self->candidate, fact));
  double surely_at_least = !isnan (old.typ) ? old.typ : old.min;
  double surely_at_most = !isnan (old.typ) ? old.typ : old.max;

  if (required && !ps_comparer_need (self, fact))
    return;
  if (surely_at_least > new.max)
    add_mismatch (self, PS_VERDICT_DANGEROUS, fact, _ ("the board gives too much"));
  else if (surely_at_most < new.min)
    add_mismatch (self, fact == PS_FACT_LED_CURRENT ? PS_VERDICT_CHANGES : PS_VERDICT_INCOMPATIBLE,
                  fact, _ ("the board gives too little"));
  else if (old.max > new.max || old.min < new.min)
    add_mismatch (self, PS_VERDICT_CHANGES, fact, _ ("check that the board stays inside it"));
  else if (required && !self->identical && isnan (fmax (old.typ, old.max) + new.max))
    add_mismatch (self, PS_VERDICT_UNKNOWN, fact, _ ("an upper limit is missing"));
  else if (required && !self->identical && isnan (fmin (old.typ, old.min) + new.min))
    add_mismatch (self, PS_VERDICT_UNKNOWN, fact, _ ("a lower limit is missing"));
}

/* For what the panel draws. */
static void
compare_load (PsComparer *self, PsFact fact)
{
  PsLimits old = ps_panel_get_limits (self->original, fact);
  PsLimits new = ps_panel_get_limits (self->candidate, fact);

  if (fmax (new.typ, new.max) > fmax (old.typ, old.max))
    add_mismatch (self, PS_VERDICT_CHANGES, fact, _ ("check that the board can supply it"));
}

/* Where the original gives no bound, its typical value is all that says what the board does. */
static gboolean
may_leave (PsLimits old, PsLimits new)
{
  gboolean low = !isnan (new.min) && !(fmin (old.min, old.typ) >= new.min);
  gboolean high = !isnan (new.max) && !(fmax (old.max, old.typ) <= new.max);

  return ps_limits_is_known (old) && (low || high);
}

/* For a range that the board may use all of. */
static void
compare_window (PsComparer *self, PsFact fact)
{
  if (may_leave (ps_panel_get_limits (self->original, fact),
                 ps_panel_get_limits (self->candidate, fact)))
    add_mismatch (self, PS_VERDICT_CHANGES, fact, _ ("check that the board stays inside it"));
}

/* A high level that suits one driver can destroy another, so a missing bound is no permission. */
static void
compare_high_level (PsComparer *self, PsFact fact)
{
  PsLimits new = ps_limits_assume_tolerance (ps_panel_get_limits (self->candidate, fact));

  if (self->identical || !ps_comparer_need_alike (self, fact))
    return;
  if (may_leave (ps_panel_get_limits (self->original, fact), new))
    add_mismatch (self, PS_VERDICT_CHANGES, fact, _ ("check that the board stays inside it"));
  else if (isnan (new.max))
    add_mismatch (self, PS_VERDICT_UNKNOWN, fact, _ ("an upper limit is missing"));
  else if (isnan (new.min))
    add_mismatch (self, PS_VERDICT_UNKNOWN, fact, _ ("a lower limit is missing"));
}

static void
compare_setting (PsComparer *self, PsFact fact, double setting, PsFact choice)
{
  PsLimits new = ps_panel_get_limits (self->candidate, fact);
  PsUnit unit = ps_fact_get_info (fact)->unit;

  if (!ps_limits_contain (new, setting))
    ps_comparer_add (self, PS_VERDICT_CHANGES, _ ("%s: the board’s %s must change to %s"),
                     get_title (self, fact), ps_text_pool_value (self->words, setting, unit, 3),
                     ps_text_pool_limits (self->words, new, unit));
  else if (ps_comparer_need (self, fact) && !ps_panel_has (self->original, choice))
    compare_window (self, fact);
}

void
ps_compare_voltages (PsComparer *self)
{
  compare_drive (self, PS_FACT_VDD, TRUE);
  ps_compare_rails (self);
  compare_drive (self, PS_FACT_DDC_VOLTAGE, FALSE);
  compare_load (self, PS_FACT_IDD);
  compare_load (self, PS_FACT_INRUSH);
  compare_window (self, PS_FACT_RIPPLE);
  if (ps_panel_get_interface (self->original) == ps_panel_get_interface (self->candidate))
    {
      compare_window (self, PS_FACT_SWING);
      compare_window (self, PS_FACT_COMMON_MODE);
    }
}

static void
compare_drivers (PsComparer *self)
{
  compare_drive (self, PS_FACT_VLED, TRUE);
  compare_load (self, PS_FACT_PLED);
  compare_high_level (self, PS_FACT_ENABLE_HIGH);
  compare_high_level (self, PS_FACT_PWM_HIGH);
  compare_window (self, PS_FACT_ENABLE_LOW);
  compare_window (self, PS_FACT_PWM_LOW);
  compare_setting (self, PS_FACT_PWM_FREQUENCY, ps_panel_get_pwm_frequency_hz (self->original),
                   PS_FACT_CHOSEN_PWM_FREQUENCY);
  compare_setting (self, PS_FACT_PWM_DUTY, ps_panel_get_min_duty_percent (self->original),
                   PS_FACT_CHOSEN_PWM_DUTY);
}

static void
compare_strings (PsComparer *self)
{
  PsLimits old = ps_panel_get_limits (self->original, PS_FACT_LED_STRING_VOLTAGE);
  PsLimits new = ps_panel_get_limits (self->candidate, PS_FACT_LED_STRING_VOLTAGE);

  compare_drive (self, PS_FACT_LED_CURRENT, TRUE);
  if (ps_comparer_need (self, PS_FACT_LED_STRINGS)
      && ps_panel_get_int (self->original, PS_FACT_LED_STRINGS)
             != ps_panel_get_int (self->candidate, PS_FACT_LED_STRINGS))
    add_mismatch (self, PS_VERDICT_INCOMPATIBLE, PS_FACT_LED_STRINGS,
                  _ ("the board’s driver has another number of channels"));
  if (ps_comparer_need (self, PS_FACT_LED_STRING_VOLTAGE)
      && (fmax (new.typ, new.max) > fmax (old.typ, old.max)
          || fmin (new.typ, new.min) < fmin (old.typ, old.min)))
    add_mismatch (self, PS_VERDICT_CHANGES, PS_FACT_LED_STRING_VOLTAGE,
                  _ ("check that the board’s driver reaches it"));
}

void
ps_compare_backlights (PsComparer *self)
{
  PsBacklight type = ps_panel_get_int (self->original, PS_FACT_BACKLIGHT_TYPE);

  if (!ps_comparer_need (self, PS_FACT_BACKLIGHT_TYPE))
    return;
  if (type != (PsBacklight) ps_panel_get_int (self->candidate, PS_FACT_BACKLIGHT_TYPE))
    ps_comparer_add (self, PS_VERDICT_INCOMPATIBLE, "%s",
                     type == PS_BACKLIGHT_DRIVER
                         ? _ ("The replacement has bare LED strings, and the board has no driver")
                         : _ ("The board drives bare LED strings, and the replacement has a driver "
                              "of its own that must not be fed from it"));
  else if (type == PS_BACKLIGHT_DRIVER)
    compare_drivers (self);
  else
    compare_strings (self);
}
