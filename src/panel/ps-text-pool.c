#include "panel/ps-text-pool.h"

PsTextPool *
ps_text_pool_new (void)
{
  return g_ptr_array_new_with_free_func (g_free);
}

const char *
ps_text_pool_keep (PsTextPool *self, char *text)
{
  g_ptr_array_add (self, text);
  return text;
}

const char *
ps_text_pool_value (PsTextPool *self, double value, PsUnit unit, guint max_decimals)
{
  if (unit == PS_UNIT_KHZ && value >= 1000)
    return ps_text_pool_keep (self, ps_quantity_format (value / 1000, PS_UNIT_MHZ, 3));
  return ps_text_pool_keep (self, ps_quantity_format (value, unit, max_decimals));
}

const char *
ps_text_pool_limits (PsTextPool *self, PsLimits limits, PsUnit unit)
{
  if (unit == PS_UNIT_KHZ && fmax (limits.min, limits.max) >= 1000)
    return ps_text_pool_limits (self, (PsLimits){ limits.min / 1000, NAN, limits.max / 1000 },
                                PS_UNIT_MHZ);
  return ps_text_pool_keep (self, ps_limits_format (limits, unit));
}
