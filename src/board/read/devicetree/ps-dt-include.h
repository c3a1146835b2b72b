/* Preprocesses devicetree source, with the files that it includes. */
#pragma once

#include "board/read/ps-tokens.h"

#define PS_DT_MAX_INCLUDES 256

/* Included devicetrees and headers are looked for in @folder, which may be NULL, and beside each
 * other. */
PsTokens *ps_dt_preprocess (const char *text, const char *folder, GError **error);
