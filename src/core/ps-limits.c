#include "core/ps-limits.h"

#include "core/ps-i18n.h"

#define RELATIVE_SLACK 1e-9
#define ASSUMED_TOLERANCE 0.05

static gboolean
ps_limits_exceeds (double a, double b)
{
  return a > b + RELATIVE_SLACK * fmax (1, fabs (b));
}

PsLimits
ps_limits_exactly (int count)
{
  return count > 0 ? (PsLimits){ count, count, count } : PS_LIMITS_UNKNOWN;
}

gboolean
ps_limits_is_known (PsLimits self)
{
  return !isnan (self.min) || !isnan (self.typ) || !isnan (self.max);
}

gboolean
ps_limits_contain (PsLimits self, double value)
{
  return !ps_limits_exceeds (self.min, value) && !ps_limits_exceeds (value, self.max);
}

gboolean
ps_limits_are_ordered (PsLimits self)
{
  return ps_limits_contain (self, self.typ) && !ps_limits_exceeds (self.min, self.max);
}

PsLimits
ps_limits_assume_tolerance (PsLimits self)
{
  double margin = ASSUMED_TOLERANCE * fabs (self.typ);

  return (PsLimits){ isnan (self.min) ? self.typ - margin : self.min, self.typ,
                     isnan (self.max) ? self.typ + margin : self.max };
}

char *
ps_limits_format (PsLimits self, PsUnit unit)
{
  if (isnan (self.min) && isnan (self.max))
    return g_strdup (_ ("no limit"));

  g_autofree char *last = ps_quantity_format (isnan (self.max) ? self.min : self.max, unit, 6);

  if (isnan (self.max))
    return g_strconcat ("≥ ", last, NULL);
  if (isnan (self.min))
    return g_strconcat ("≤ ", last, NULL);
  if (self.min == self.max)
    return g_steal_pointer (&last);

  g_autofree char *first = ps_quantity_format (self.min, PS_UNIT_NONE, 6);

  return g_strconcat (first, self.min < 0 ? " … " : "–", last, NULL);
}
