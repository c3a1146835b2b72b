/* A datasheet's min/typ/max triple. Whatever is unknown is NAN. */
#pragma once

#include "core/ps-quantity.h"

#include <math.h>

typedef struct
{
  double min;
  double typ;
  double max;
} PsLimits;

#define PS_LIMITS_UNKNOWN ((PsLimits){ NAN, NAN, NAN })

/* Only @count, or unknown where that is 0. */
PsLimits ps_limits_exactly (int count);
gboolean ps_limits_is_known (PsLimits self);
/* An unknown bound excludes nothing. Forgives the last bits of floating-point arithmetic. */
gboolean ps_limits_contain (PsLimits self, double value);
/* Whether min <= typ <= max holds among the known parts. */
gboolean ps_limits_are_ordered (PsLimits self);
/* For a supply or a level: a missing bound is put 5 % from the typical value, if there is one. */
PsLimits ps_limits_assume_tolerance (PsLimits self);
/* The bounds for people: "0.5–10 ms", "≥ 200 ms", "≤ 50 ms" or "no limit". */
char *ps_limits_format (PsLimits self, PsUnit unit);
