/* What a report concludes. Each line holds, fails, or says why it cannot tell. */
#pragma once

#include "capture/measure/ps-measure.h"
#include "document/ps-content.h"

typedef struct
{
  const char *subject; /* translated, like the answer */
  PsStatus status;
  char *answer;
} PsVerdictLine;

/* An array of PsVerdictLine. */
typedef GArray PsVerdicts;

/* @findings are the content's. @measurement may be NULL. */
PsVerdicts *ps_verdicts_new (const PsContent *content, const PsFindings *findings,
                             const PsMeasurement *measurement);
/* OK only if every line is. */
PsStatus ps_verdicts_get_status (const PsVerdicts *self);
const char *ps_verdict_get_headline (PsStatus status, gboolean measured);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsVerdicts, g_array_unref)
