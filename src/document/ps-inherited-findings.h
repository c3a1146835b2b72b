/* Tells the findings that a document came with from those that its user caused. */
#pragma once

#include "core/ps-finding.h"

/* Marks the warnings and notes that @origin has too, word for word, and moves them to the end. One
 * whose figures have changed is the user's. An error is never inherited, since it needs acting on.
 */
void ps_findings_mark_inherited (PsFindings *self, const PsFindings *origin);
/* How many come before the first that is inherited. */
guint ps_findings_count_own (const PsFindings *self);
/* For people: "1 warning · 7 findings came with the document". */
char *ps_findings_summarize_apart (const PsFindings *self);
