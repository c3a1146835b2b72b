/* How an interval's readings scatter over the cycles, as a histogram against its limits. */
#pragma once

#include "capture/measure/ps-measure.h"
#include "draw/ps-label.h"
#include "draw/ps-theme.h"

#define PS_SPREAD_HEIGHT 32

/* Draws nothing without a reading. */
void ps_spread_draw (cairo_t *cr, const PsTheme *theme, const PsSpread *spread, PsLimits limits_ms,
                     PsRect box);
/* For people: "198–204 ms, mean 201 ms; 3 of 500 violated". */
char *ps_spread_describe (const PsSpread *spread);
