/* Optimized Video Timings, the formula of CTA-861. */
#pragma once

#include "timing/ps-mode.h"

/* The formula is defined for whole rates. The rates of one family, such as 48, 50 and 60 Hz, share
 * a clock and a line length, and differ in their vertical front porch. */
gboolean ps_ovt_calculate (int h_active, int v_active, double refresh_hz, PsMode *mode,
                           GError **error);
