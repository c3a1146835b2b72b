/* Takes what could identify one panel out of a trace. */
#pragma once

#include "device/diagnose/ps-diagnosis.h"

/* A copy of the trace in which stand-ins replace every byte read, except those that are known to be
 * the same in all panels of a model. Reads that agreed still agree, reads that differed still
 * differ in the same places, and checksums that were right still are, so the copy nearly always
 * replays like the original. */
PsTrace *ps_trace_redact (const PsDiagnosis *diagnosis);
