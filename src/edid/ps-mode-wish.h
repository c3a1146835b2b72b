/* A mode from whatever was typed, where a size and a rate alone are enough. */
#pragma once

#include "timing/ps-mode.h"

/* Takes all that ps_mode_request_parse does, and "1920x1080@100". That is the video format (VIC) of
 * that size and rate if there is one up to 60 Hz, and else has CVT's reduced blanking 2. @vic
 * receives the format's code or 0, and @notes sentences on what was chosen or rounded. */
gboolean ps_mode_wish_parse (const char *text, PsMode *mode, guint *vic, GPtrArray *notes,
                             GError **error);
