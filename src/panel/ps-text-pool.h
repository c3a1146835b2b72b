/* Numbers for a message. The texts live as long as the pool, so that one call can take several. */
#pragma once

#include "core/ps-limits.h"

typedef GPtrArray PsTextPool;

PsTextPool *ps_text_pool_new (void);
/* Takes @text. */
const char *ps_text_pool_keep (PsTextPool *self, char *text);
/* "69.3 MHz". Thousands of kHz are given in MHz. */
const char *ps_text_pool_value (PsTextPool *self, double value, PsUnit unit, guint max_decimals);
/* "69.3–78.5 MHz" */
const char *ps_text_pool_limits (PsTextPool *self, PsLimits limits, PsUnit unit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsTextPool, g_ptr_array_unref)
