/* Limits on the three parts of one axis's blanking, and a split that meets them. */
#pragma once

#include "core/ps-limits.h"

typedef struct
{
  PsLimits front_porch;
  PsLimits sync;
  PsLimits back_porch;
  gboolean back_has_sync; /* the back porch's limits count from the start of the sync */
} PsBlankingLimits;

typedef struct
{
  int front_porch;
  int sync;
  int back_porch; /* without the sync, as in a mode */
} PsBlanking;

gboolean ps_blanking_limits_are_known (const PsBlankingLimits *self);
/* Of the parts together. A column is NAN unless every part has it. */
PsLimits ps_blanking_limits_get_sum (const PsBlankingLimits *self);
/* A usual blanking: each part's typical value, or else its lower bound. NAN if one has neither. */
double ps_blanking_limits_get_usual (const PsBlankingLimits *self);
/* Shares @total among the parts, in multiples of @step, and inside their limits if it can be done.
 * A part starts from its typical value if @prefer_typical, and otherwise from that in @like. */
PsBlanking ps_blanking_split (const PsBlankingLimits *limits, int total, int step, PsBlanking like,
                              gboolean prefer_typical);
