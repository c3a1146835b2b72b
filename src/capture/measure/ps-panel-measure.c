#include "capture/measure/ps-panel-measure.h"

/* Where the working range does not say, the absolute maximum rating still does. */
static PsLimits
get_rail_limits_v (const PsPanel *self, PsFact working, PsFact rating)
{
  PsLimits limits = ps_limits_assume_tolerance (ps_panel_get_limits (self, working));

  limits.max = fmin (limits.max, ps_panel_get_limits (self, rating).max);
  return limits;
}

PsMeasurement *
ps_panel_measure (const PsPanel *self, const PsSequence *sequence, PsCapture *capture,
                  const PsChannelMap *map)
{
  PsMeasurement *measurement = ps_measure (sequence, capture, map);

  ps_measurement_check_rail (measurement, sequence, PS_SIGNAL_VDD,
                             get_rail_limits_v (self, PS_FACT_VDD, PS_FACT_RATED_VDD));
  ps_measurement_check_rail (measurement, sequence, PS_SIGNAL_VLED,
                             get_rail_limits_v (self, PS_FACT_VLED, PS_FACT_RATED_VLED));
  return measurement;
}
