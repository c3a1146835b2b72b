/* The times at which a voltage leaves its limits by more than noise explains. */
#pragma once

#include "capture/measure/ps-channel.h"
#include "core/ps-limits.h"

typedef struct
{
  double start_s; /* its first sample */
  double end_s;   /* the first one after it */
  double value_v; /* how far it went, less the noise */
  double beyond_v;
  gboolean above;
  gboolean certain; /* FALSE for a sample or two, which the probe may have picked up */
} PsExcursion;

typedef struct
{
  const PsChannel *channel;
  PsLimits limits_v;
  double offset_v; /* what the probe reads at 0 V */
  double noise_v;  /* rms */
  double step_v;   /* of the converter */
  double other_v;  /* what passes this is an edge to the line's other level; NAN for a rail */
  PsLedger *found; /* PsExcursion */
} PsWatch;

/* For a channel that swings by @swing_v, with the noise that it has from @quiet_s on. */
PsWatch ps_watch_make (const PsChannel *channel, PsLimits limits_v, double swing_v, double quiet_s,
                       PsLedger *found);
/* Looks at every sample between two times. An excursion that is under way at @start_s counts only
 * if the voltage has @settled by then. */
void ps_watch_run (const PsWatch *self, double start_s, double end_s, gboolean settled);
