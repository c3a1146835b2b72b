/* A wait that is written as words and not as a call: "delay 120", "Delay 10ms", "wait: 1 s". */
#pragma once

#include "board/read/code/trace/ps-code-trace.h"
#include "board/read/ps-tokens.h"

/* Whether @at is a word that such a wait starts with. */
gboolean ps_wait_line_starts (const PsToken *at);
/* The time of the wait from @at to @end, or NAN if it is not understood. A unit that had to be
 * guessed is remarked on in @trace. */
double ps_wait_line_read_ms (const PsToken *at, const PsToken *end, PsCodeTrace *trace);
/* The milliseconds in a unit: ns, us, µs, ms, s or min. NAN for any other. */
double ps_wait_unit_get_ms (const char *unit);
/* "sleep" counts seconds in C and in Python, but milliseconds in Windows and in testers' scripts.
 * Returns the likelier time, and remarks on it. */
double ps_wait_guess_sleep_ms (const char *word, double time, guint line, PsCodeTrace *trace);
