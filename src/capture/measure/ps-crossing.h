/* When a noisy ramp passes a level. */
#pragma once

#include "capture/measure/ps-pulses.h"

typedef struct
{
  const PsChannel *channel;
  guint first; /* the index of a span halfway along the ramp, where the search starts */
  guint last;  /* where it gives up; before @first to search backwards in time */
  gboolean backwards;
  double level;
  double direction; /* 1 if the search leads to higher values, otherwise -1 */
  double noise;     /* rms; it averages out over several samples */
  double bias;      /* what does not: ripple, and the steps of the converter */
} PsCrossingSearch;

/* If the level is not passed for certain, the time is NAN and the far bound is infinite. */
PsInstant ps_crossing_find (const PsCrossingSearch *self);
