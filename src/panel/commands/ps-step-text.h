/* Steps as people type them, one to a line. The words are not translated:
 *
 *   B9 F1 12 83        generic B0 01      type 39 11 00      read 0A bytes 1
 *   wait 120 ms        wait 2 frames      pin reset high     video on
 *
 * A note follows a "#". A command of several bytes is written without spaces, as in "1100". */
#pragma once

#include "panel/commands/ps-steps.h"

/* Upper-case hex with spaces. */
char *ps_bytes_format_spaced (const guint8 *data, gsize size);
/* Without its note. A packet type is only written where the size does not imply it. */
char *ps_step_format (const PsStep *self);
char *ps_step_format_with_note (const PsStep *self);
char *ps_steps_format (const PsSteps *self);

PsStep *ps_step_parse (const char *line, GError **error);
/* Steps end at a line end, or at a semicolon before any note. The error names the line. */
PsSteps *ps_steps_parse (const char *text, GError **error);
