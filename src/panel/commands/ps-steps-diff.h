/* Two lists of steps, register by register: a write is paired with the write to the same register
 * of the same page, wherever it stands. Waits count with the step before them. */
#pragma once

#include "panel/commands/ps-steps.h"

typedef enum
{
  PS_STEP_CHANGE_VALUE,
  PS_STEP_CHANGE_ONLY_FIRST,
  PS_STEP_CHANGE_ONLY_SECOND,
  PS_STEP_CHANGE_PACKET, /* the same bytes in another type of packet */
  PS_STEP_CHANGE_WAIT,
  PS_STEP_CHANGE_ORDER,
} PsStepChangeKind;

extern const PsChoice ps_step_change_choices[];

typedef struct
{
  PsStepChangeKind kind;
  int steps[2];   /* its index in each list, or -1 */
  int page;       /* as in PsMeaning */
  char *subject;  /* for people: "Page 01, register 3A" */
  char *texts[2]; /* what each list has; NULL where it has nothing */
  char *detail;   /* for people; may be NULL */
} PsStepChange;

/* An array of PsStepChange that owns its elements, in the first list's order. It is empty exactly
 * if both lists send the same, with the same time between. */
GPtrArray *ps_steps_diff (const PsSteps *first, const PsSteps *second);
