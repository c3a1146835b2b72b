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

PsMeasurement *
ps_panel_measure (const PsPanel *self, const PsSequence *sequence, PsCapture *capture,
                  const PsChannelMap *map, GCancellable *cancellable)
{
  g_autoptr (PsMeasurement) measurement = ps_measure (sequence, capture, map);
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self);

  for (guint i = 0; i < rails->len && !g_cancellable_is_cancelled (cancellable); i++)
    {
      const PsRail *rail = rails->pdata[i];

      ps_measurement_check_rail (measurement, sequence, rail->id,
                                 get_rail_limits_v (rail->voltage_v, rail->rating_v));
    }
  if (g_cancellable_is_cancelled (cancellable))
    return NULL;
  ps_measurement_check_rail (measurement, sequence, PS_SIGNAL_VLED,
                             get_rail_limits_v (ps_panel_get_limits (self, PS_FACT_VLED),
                                                ps_panel_get_limits (self, PS_FACT_RATED_VLED)));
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
