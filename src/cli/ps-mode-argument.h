/* A mode on the command line. What was rounded or assumed is said on standard error. */
#pragma once

#include "edid/ps-mode-request.h"

/* @argument is a mode in any spelling, the name of a file that holds one, or "-". */
gboolean ps_cli_read_mode (const char *argument, PsMode *mode, GError **error);
/* The same, or a formula or a code. */
gboolean ps_cli_take_mode (const char *argument, PsModeRequest *request, PsMode *mode,
                           GError **error);
