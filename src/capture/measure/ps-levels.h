/* The off and on levels of a channel, and how much it wavers around them. */
#pragma once

#include "capture/measure/ps-channel.h"
#include "core/ps-limits.h"
#include "sequence/ps-sequence.h"

/* No state of a panel's sequence is shorter than this, and eDP's HPD interrupts are. */
#define PS_GLITCH_S 2e-3

typedef struct
{
  double off;
  double on;
  gboolean folded; /* a swing to either side of the off level is on, as on a differential pair */
} PsLevels;

/* A stretch of a channel, in the channel's units. */
typedef struct
{
  double mean;
  double noise;  /* rms of what differs from sample to sample, and so averages out */
  double ripple; /* rms of the rest */
  double count;
} PsPlateau;

PsLevels ps_levels_find (const PsChannel *channel, PsSignalKind kind, gboolean inverted);
/* The levels that have @threshold halfway between them. With NAN, they stay as they are. */
PsLevels ps_levels_move_threshold (PsLevels self, PsSignalKind kind, double threshold);
/* The voltage within @limits_v at which a supply rests, also if its usual one in @levels is too far
 * from 0 V; 0 if there is none. */
double ps_levels_find_rated (const PsChannel *channel, PsLevels levels, PsLimits limits_v);
/* The two voltages of a supply that steps while it is on. FALSE if it has only one. */
gboolean ps_levels_find_step (const PsChannel *channel, PsLevels *levels);
/* 0 at the off level, and 1 at the on level. */
double ps_levels_scale (PsLevels self, double value);
void ps_levels_scale_span (PsLevels self, const PsSpan *span, double *min, double *max);

/* The mean is NAN if no sample lies between the two times. */
PsPlateau ps_plateau_measure (const PsChannel *channel, double start_s, double end_s);
/* Whether both halves of the stretch have one level, to within @tolerance and their noise. */
gboolean ps_plateau_is_flat (const PsChannel *channel, double start_s, double end_s,
                             double tolerance);
double ps_plateau_get_median (const PsChannel *channel, double start_s, double end_s);
