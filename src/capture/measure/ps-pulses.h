/* The times at which a recorded signal is on. */
#pragma once

#include "capture/measure/ps-levels.h"

/* A signal that rests for less than this is still toggling: that covers a 50 Hz frame sync. */
#define PS_PAUSE_S 25e-3
/* Fewer changes than this are a spike or a bounce, not traffic. */
#define PS_MIN_TOGGLES 8
/* A supply is off below this share of its voltage. */
#define PS_SWITCH_OFF_SHARE 0.35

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

typedef struct PsPulses
{
  PsLevels levels;
  PsLedger *pulses;   /* PsPulse, in order */
  guint glitch_count; /* changes too brief to count, which were ignored */
  double first_glitch_s;
  guint sag_count; /* times that a supply which was on sank below 80 %, and recovered */
  double first_sag_s;
  gboolean toggles; /* its pulses are bursts of toggling, and not levels */
} PsPulses;

typedef enum
{
  PS_SHAPE_BURSTS, /* of a level, PWM or a link: each pulse is a high level, or a burst of toggling
                    */
  PS_SHAPE_RAMPS,  /* of a supply on an analog channel: the corners are its 10 % and 90 % crossings
                    */
  PS_SHAPE_STEPS,  /* the same for the times that it spends at a second, higher voltage */
} PsShape;

typedef struct
{
  PsShape shape;
  PsSignalKind kind;
  PsLevels levels;
  double glitch_s;
  gboolean toggles; /* it is known to toggle somewhere, if not in the part that is searched */
  /* Unless it is 0, the voltage at which a supply rests within its limits. It is the top of the
   * ramps wherever the supply mostly lies further from 0 V than the most that it may have. */
  double rated;
  double most;
} PsPulseSearch;

/* The ramps of a supply go on beyond 90 %, for a time that their middles foretell. These are the
 * times between which it is clear of them; NAN if that is unknown. */
double ps_pulse_get_up_s (const PsPulse *self);
double ps_pulse_get_down_s (const PsPulse *self);

PsPulses *ps_pulses_new (PsLevels levels);
void ps_pulses_free (PsPulses *self);
void ps_pulses_add_glitch (PsPulses *self, double time_s);

static inline PsPulse *
ps_pulses_get (const PsPulses *self, gsize index)
{
  return &ps_ledger_index (self->pulses, PsPulse, index);
}

/* Every pulse of a channel, however many it has. */
PsPulses *ps_pulses_find (const PsChannel *channel, const PsPulseSearch *search);
/* These two see only what the channel's spans show. */
PsPulses *ps_pulses_find_bursts (const PsChannel *channel, const PsPulseSearch *search);
PsPulses *ps_pulses_find_ramps (const PsChannel *channel, const PsPulseSearch *search);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPulses, ps_pulses_free)
