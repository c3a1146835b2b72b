/* What to try next, which depends on how the chip is reached. */
#pragma once

#include "device/eeprom/ps-chip.h"
#include "device/ps-bus.h"

typedef enum
{
  PS_SYMPTOM_NO_ANSWER,
  PS_SYMPTOM_STUCK,
  PS_SYMPTOM_READS_DIFFER,
  PS_N_SYMPTOMS,
} PsSymptom;

/* Translated sentences, without the last full stop. */
const char *ps_bus_advise (PsBusKind kind, PsSymptom symptom);
/* How to let a write-protected chip be written, in the same form. @named may be NULL. */
const char *ps_chip_advise_unprotect (const PsChip *named);
