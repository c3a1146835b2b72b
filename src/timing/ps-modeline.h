/* Writes X11 modelines. text/ps-mode-text.h reads them. */
#pragma once

#include "timing/ps-mode.h"

/* One line without a line end. A NULL @name gives "1366x768_60.00". Borders count as porches. */
char *ps_modeline_format (const PsMode *mode, const char *name);
