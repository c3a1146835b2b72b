#include "capture/measure/ps-panel-measure.h"

#include "panel/ps-rail.h"

/* Where the working range does not say, the absolute maximum rating still does. */
static PsLimits
get_rail_limits_v (PsLimits working_v, PsLimits rating_v)
{
  PsLimits limits = ps_limits_assume_tolerance (working_v);

  limits.min = fmax (limits.min, rating_v.min);
  limits.max = fmin (limits.max, rating_v.max);
  return limits;
}

/* PsSupply: the @rails, whose ids it borrows, and the backlight's supply. */
static GArray *
list_supplies (const PsPanel *self, const GPtrArray *rails)
{
  GArray *supplies = g_array_new (FALSE, FALSE, sizeof (PsSupply));
  PsSupply vled = { PS_SIGNAL_VLED,
                    get_rail_limits_v (ps_panel_get_limits (self, PS_FACT_VLED),
                                       ps_panel_get_limits (self, PS_FACT_RATED_VLED)) };

  for (guint i = 0; i < rails->len; i++)
    {
      const PsRail *rail = rails->pdata[i];
      PsSupply supply = { rail->id, get_rail_limits_v (rail->voltage_v, rail->rating_v) };

      g_array_append_val (supplies, supply);
    }
  return g_array_append_val (supplies, vled);
}

static void
check_difference (PsMeasurement *measurement, const PsSequence *sequence, const PsRail *rail,
                  const GPtrArray *rails)
{
  const PsRail *other = ps_rails_find (rails, rail->difference_to);
  g_autofree char *label = g_strconcat (rail->name, " − ", other != NULL ? other->name : "?", NULL);

  ps_measurement_check_difference (measurement, sequence, rail->id,
                                   other != NULL ? other->id : NULL, label, rail->difference_v);
}

PsMeasurement *
ps_panel_measure (const PsPanel *self, const PsSequence *sequence, PsCapture *capture,
                  const PsChannelMap *map, GCancellable *cancellable)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self);
  g_autoptr (GArray) supplies = list_supplies (self, rails);
  g_autoptr (PsMeasurement) measurement = ps_measure_supplied (sequence, capture, map, supplies);

  for (guint i = 0; i < supplies->len && !g_cancellable_is_cancelled (cancellable); i++)
    ps_measurement_check_rail (measurement, sequence, g_array_index (supplies, PsSupply, i).signal,
                               g_array_index (supplies, PsSupply, i).limits_v);
  for (guint i = 0; i < rails->len && !g_cancellable_is_cancelled (cancellable); i++)
    check_difference (measurement, sequence, rails->pdata[i], rails);
  if (g_cancellable_is_cancelled (cancellable))
    return NULL;
  ps_measurement_check_line (measurement, sequence, PS_SIGNAL_BACKLIGHT,
                             ps_panel_get_limits (self, PS_FACT_ENABLE_HIGH),
                             ps_panel_get_limits (self, PS_FACT_ENABLE_LOW));
  ps_measurement_check_line (measurement, sequence, PS_SIGNAL_PWM,
                             ps_panel_get_limits (self, PS_FACT_PWM_HIGH),
                             ps_panel_get_limits (self, PS_FACT_PWM_LOW));
  ps_measurement_check_line (measurement, sequence, PS_SIGNAL_HPD,
                             ps_panel_get_limits (self, PS_FACT_HPD_VOLTAGE), PS_LIMITS_UNKNOWN);
  return g_steal_pointer (&measurement);
}
