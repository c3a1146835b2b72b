#include "timing/ps-blanking.h"

#include <math.h>

gboolean
ps_blanking_limits_are_known (const PsBlankingLimits *self)
{
  return ps_limits_is_known (self->front_porch) || ps_limits_is_known (self->sync)
         || ps_limits_is_known (self->back_porch);
}

PsLimits
ps_blanking_limits_get_sum (const PsBlankingLimits *self)
{
  PsLimits sync = self->back_has_sync ? (PsLimits){ 0, 0, 0 } : self->sync;

  return (PsLimits){ self->front_porch.min + sync.min + self->back_porch.min,
                     self->front_porch.typ + sync.typ + self->back_porch.typ,
                     self->front_porch.max + sync.max + self->back_porch.max };
}

static double
get_usual (PsLimits limits)
{
  return !isnan (limits.typ) ? limits.typ : limits.min;
}

double
ps_blanking_limits_get_usual (const PsBlankingLimits *self)
{
  return get_usual (self->front_porch) + (self->back_has_sync ? 0 : get_usual (self->sync))
         + get_usual (self->back_porch);
}

/* The nearest multiple of @step inside @limits, and at least @least. */
static int
fit (double value, PsLimits limits, int step, int least)
{
  double steps = fmin (floor (value / step), floor (limits.max / step));

  return MAX ((int) fmax (steps, ceil (limits.min / step)) * step, least);
}

/* A part is empty only where the datasheet says that it may be. */
static int
get_least (PsLimits limits, int step)
{
  return limits.min == 0 || limits.typ == 0 ? 0 : step;
}

/* A missing bound becomes the typical value, so that a part leaves it only as a last resort. */
static PsLimits
close_at_typical (PsLimits limits)
{
  return (PsLimits){ isnan (limits.min) ? limits.typ : limits.min, limits.typ,
                     isnan (limits.max) ? limits.typ : limits.max };
}

PsBlanking
ps_blanking_split (const PsBlankingLimits *limits, int total, int step, PsBlanking like,
                   gboolean prefer_typical)
{
  enum
  {
    FRONT,
    BACK,
    SYNC,
    N_PARTS
  };
  gboolean joined = limits->back_has_sync;
  const PsLimits stated[] = { limits->front_porch, limits->back_porch, limits->sync };
  int parts[] = { like.front_porch, like.back_porch + (joined ? like.sync : 0), like.sync };
  int least[N_PARTS];
  int count = joined ? SYNC : N_PARTS;
  int left = total;

  for (int i = 0; i < N_PARTS; i++)
    least[i] = get_least (stated[i], step);
  if (joined)
    least[BACK] = fit (0, limits->sync, step, least[SYNC]);
  for (int i = 0; i < N_PARTS; i++)
    {
      double wanted = prefer_typical && !isnan (stated[i].typ) ? stated[i].typ : parts[i];

      parts[i] = fit (wanted, stated[i], step, least[i]);
      left -= i < count ? parts[i] : 0;
    }

  /* The front porch gives way first: in sync mode the other two place the picture. */
  for (int pass = 0; pass < 3; pass++)
    for (int i = 0; i < count && left != 0; i++)
      {
        const PsLimits passes[] = { close_at_typical (stated[i]), stated[i], PS_LIMITS_UNKNOWN };
        int moved = fit (parts[i] + left, passes[pass], step, pass < 2 ? least[i] : 0);

        if (left > 0 ? moved < parts[i] : moved > parts[i])
          continue;
        if (ABS (moved - parts[i]) > ABS (left))
          moved = parts[i] + left;
        left -= moved - parts[i];
        parts[i] = moved;
      }

  if (!joined)
    return (PsBlanking){ parts[FRONT], parts[SYNC], parts[BACK] };
  if (parts[SYNC] >= parts[BACK])
    parts[SYNC] = MIN (fit (parts[BACK] / 2.0, limits->sync, step, least[SYNC]), parts[BACK]);
  return (PsBlanking){ parts[FRONT], parts[SYNC], parts[BACK] - parts[SYNC] };
}
