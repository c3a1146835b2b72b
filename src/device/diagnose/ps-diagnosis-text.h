/* A diagnosis in words, the same on the command line and in the window. */
#pragma once

#include "device/diagnose/ps-diagnosis.h"

typedef enum
{
  PS_SIGN_NEUTRAL,
  PS_SIGN_GOOD,
  PS_SIGN_UNKNOWN,
  PS_SIGN_DOUBTFUL,
  PS_SIGN_BAD,
} PsSign;

typedef struct
{
  const char *label;
  PsSign sign;
  char *text;
} PsObservation;

/* An array of PsObservation that owns its elements: the adapter, its versions, the lines, the
 * addresses, the reads and the chip. */
GArray *ps_diagnosis_list_observations (const PsDiagnosis *self);
/* The next thing to try, in full sentences. */
char *ps_diagnosis_dup_advice (const PsDiagnosis *self);

const char *ps_verdict_get_id (PsDiagnosisVerdict verdict);
/* A heading, such as "Nothing Answers". */
const char *ps_verdict_get_label (PsDiagnosisVerdict verdict);
PsSign ps_verdict_get_sign (PsDiagnosisVerdict verdict);
