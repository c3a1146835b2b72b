/* The times at which a recorded signal is on. */
#pragma once

#include "capture/measure/ps-levels.h"

/* When something happened. It is certain to lie between the bounds, which may be infinite. */
typedef struct
{
  double time_s; /* NAN if the capture gives only bounds */
  double earliest_s;
  double latest_s;
} PsInstant;

#define PS_INSTANT_UNKNOWN ((PsInstant){ NAN, -INFINITY, INFINITY })

/* A signal that is not a supply has no ramps: each starts and ends at one instant. */
typedef enum
{
  PS_CORNER_RISE_START,
  PS_CORNER_RISE_END,
  PS_CORNER_FALL_START,
  PS_CORNER_FALL_END,
  PS_CORNER_COUNT,
} PsCorner;

typedef struct
{
  double on_s; /* halfway up and halfway down; infinite where that lies outside the capture */
  double off_s;
  PsInstant corners[PS_CORNER_COUNT];
  double
      settled_v; /* of a supply on an analog channel; otherwise NAN, as when it has not settled */
  guint first_cycle;
  guint last_cycle;
} PsPulse;

typedef struct
{
  PsLevels levels;
  GArray *pulses;     /* PsPulse, in order */
  guint glitch_count; /* changes too brief to count, which were ignored */
  double first_glitch_s;
  guint sag_count; /* times that a supply which was on sank below 80 %, and recovered */
  double first_sag_s;
} PsPulses;

PsPulses *ps_pulses_new (PsLevels levels);
void ps_pulses_free (PsPulses *self);
void ps_pulses_add_glitch (PsPulses *self, double time_s);

/* For levels, PWM and links: each pulse is a high level, or a burst of toggling. */
PsPulses *ps_pulses_find_bursts (const PsChannel *channel, PsSignalKind kind, gboolean inverted,
                                 double glitch_s);
/* For a supply on an analog channel: the corners are its 10 % and 90 % crossings. */
PsPulses *ps_pulses_find_ramps (const PsChannel *channel, gboolean inverted);
/* The same for the times that it spends at a second, higher voltage. */
PsPulses *ps_pulses_find_steps (const PsChannel *channel);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPulses, ps_pulses_free)
