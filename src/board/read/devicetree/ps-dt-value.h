/* The value of a property in devicetree source: cells, bytes, strings and references. */
#pragma once

#include "board/read/devicetree/ps-dt-tree.h"
#include "board/read/ps-tokens.h"

/* Each moves *@at past what it takes. */

/* The label of "&label", or the path of "&{/path}". NULL if there is neither. */
char *ps_dt_take_reference (const PsToken **at);
/* Appends what follows the "=". On failure *@at is the token that was not understood. */
gboolean ps_dt_take_value (const PsToken **at, PsDtProperty *property, GError **error);
/* Appends bytes in hex, as far as they go. */
void ps_dt_take_bytes (const PsToken **at, PsDtProperty *property);
