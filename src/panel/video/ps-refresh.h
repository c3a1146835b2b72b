/* Finds modes inside a panel's timing limits. Their clocks are in the 10 kHz steps of an EDID. */
#pragma once

#include "panel/ps-panel.h"

typedef struct
{
  PsMode slowest;
  PsMode fastest;
  /* The datasheet gives no frame rate limit on that side, so the bound rests on the clock and the
   * totals alone: the panel is not promised to look right there. */
  gboolean slowest_is_unstated;
  gboolean fastest_is_unstated;
} PsRefreshRange;

/* Where the datasheet gives no bound for a total or the clock, these go no further than its typical
 * value, or failing that its other bound. */
gboolean ps_refresh_find_range (const PsTimingLimits *limits, const PsMode *like,
                                PsRefreshRange *range, GError **error);
/* Its ends to a hundredth of a hertz. Both can be asked for. */
PsLimits ps_refresh_range_get_hz (const PsRefreshRange *self);
/* The legal mode for @rate_hz that is nearest to the typical timing; NAN asks for the typical rate.
 * Takes its syncs and front porches from @like, which may be NULL, as far as they fit. */
gboolean ps_refresh_find_mode (const PsTimingLimits *limits, double rate_hz, const PsMode *like,
                               PsMode *mode, GError **error);

/* The same for a profile, with the syncs and front porches of its mode. */
gboolean ps_panel_find_refresh_range (const PsPanel *self, PsRefreshRange *range, GError **error);
gboolean ps_panel_find_mode (const PsPanel *self, double rate_hz, PsMode *mode, GError **error);
