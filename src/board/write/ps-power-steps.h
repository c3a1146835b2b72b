/* A panel's one timeline as two lists of steps that software can walk, for power-on and power-off.
 *
 * Walking a list, and waiting at least as long as each wait says, keeps every minimum that the
 * source owes. A supply is switched where its ramp starts, and the wait after it allows for the
 * ramp. No sleep can promise a maximum: each wait only tells how much room there is. */
#pragma once

#include "board/write/ps-exporter.h"
#include "panel/commands/ps-steps.h"

typedef enum
{
  PS_POWER_STEP_RAIL,      /* a supply of the panel */
  PS_POWER_STEP_PIN,       /* a logic line, such as reset; "on" is high on the wire */
  PS_POWER_STEP_COMMAND,   /* a write, a read or a packet */
  PS_POWER_STEP_VIDEO,     /* valid video starts or stops. Each list has exactly one */
  PS_POWER_STEP_BACKLIGHT, /* the signal is PS_SIGNAL_VLED, PS_SIGNAL_PWM or PS_SIGNAL_BACKLIGHT */
  PS_POWER_STEP_WAIT,
  PS_POWER_STEP_OTHER, /* any other edge that the source makes, such as eDP's link training */
} PsPowerStepKind;

typedef struct
{
  PsPowerStepKind kind;
  gboolean on;

  const PsSignal *signal; /* of a rail, a pin, the backlight or another edge; else may be NULL */
  const PsEdge *edge;     /* NULL for a wait, and for a step that the timeline has no edge for */
  const PsStep *command;  /* of a command, or of a wait or a pin that stands among the commands */

  double wait_ms;    /* above 0, and not rounded; a wait in frames is converted */
  double longest_ms; /* a longer wait would break a maximum; NAN if none would */
  gboolean off_time; /* the last wait of power-off: it only has to pass before the next power-on */
  char *reason;      /* of a wait, in English: "T3, video.on to pwm.on: at least 200 ms" */
} PsPowerStep;

typedef struct
{
  GPtrArray *lists[PS_N_STEP_LISTS]; /* PsPowerStep; two waits are never neighbours */
  GPtrArray *rails;                  /* PsSignal, in the order in which they are switched on */
  GPtrArray *pins;                   /* PsSignal; each is low before power-on, unless starts_on */
  PsSequence *sequence;              /* owns the signals and edges */
} PsPowerSteps;

/* On the exporter's basis. A panel without a sequence gets its rails, commands, video and backlight
 * in the usual order. The intervals that the steps keep join the exporter's "enforced", so that
 * ps_exporter_comment_unenforced lists the rest. Refuses limits that contradict each other. */
PsPowerSteps *ps_power_steps_new (PsExporter *exporter, GError **error);
void ps_power_steps_free (PsPowerSteps *self);

/* The index in a list of its first step of this kind, or -1. */
int ps_power_steps_find (const PsPowerSteps *self, PsStepList list, PsPowerStepKind kind);
/* The sum of a list's waits from the index @from up to, and without, @to. */
double ps_power_steps_sum_ms (const PsPowerSteps *self, PsStepList list, guint from, guint to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPowerSteps, ps_power_steps_free)
