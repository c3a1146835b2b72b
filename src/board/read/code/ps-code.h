/* Panels and commands in source code: C drivers and tables, Python, ESPHome's YAML, panel-mipi-dbi
 * text and vendors' loose text. None of it is compiled or run. */
#pragma once

#include "board/read/ps-board-draft.h"

/* Whether @text is of one of these forms. FALSE for a datasheet that quotes code, and for an EDID.
 */
gboolean ps_code_sniff (const char *text);
gboolean ps_code_read (PsBoardFile *file, GError **error);

/* Reads a pasted block of UTF-8 in any of these forms, or bare hex with a command on each line.
 * @remarks, which may be NULL, receives a string for each line that was left out or is in doubt.
 * Fails with PS_ERROR_WRONG_KIND if there are no steps, and with PS_ERROR_AMBIGUOUS if there are
 * several lists. */
PsSteps *ps_code_read_steps (const char *text, GPtrArray *remarks, GError **error);
