/* Every capture in these tests is synthetic: computed from known times, not recorded. */
#pragma once

#include "capture/measure/ps-measure.h"
#include "capture/read/ps-capture-file.h"

void ps_test_add_readers (void);
void ps_test_add_sessions (void);
void ps_test_add_measuring (void);
void ps_test_add_signals (void);
void ps_test_add_mapping (void);
void ps_test_add_store (void);
void ps_test_add_soaks (void);
void ps_test_add_voltages (void);

/* VDD, video, backlight enable and PWM, with the intervals "rise" (0.5–10 ms), "to video" (0–50),
 * "to light" (≥ 200), "to dark" (≥ 100), "to fall" (0–50), "fall" (≤ 10), "off" (≥ 400),
 * "pwm lead" and "pwm lag" (≥ 10). */
PsSequence *ps_test_make_sequence (void);
PsCapture *ps_test_read (const char *text);
/* The channels' names, separated by "|". */
char *ps_test_join_names (const PsCapture *capture);
