/* What the sequence command found, printed for people or for programs. */
#pragma once

#include "capture/measure/ps-measure.h"
#include "sequence/ps-sequence-solve.h"

typedef struct
{
  const char *file;
  const PsSequences *sequences; /* the first is the one that was solved or measured */
  const PsFindings *findings;
  const PsSolution *solution;       /* may be NULL */
  const PsMeasurement *measurement; /* may be NULL, and then so is map */
  const PsChannelMap *map;
  gboolean with_edges;
} PsSequenceReport;

void ps_sequence_report_print (const PsSequenceReport *self);
void ps_sequence_report_print_json (const PsSequenceReport *self);
