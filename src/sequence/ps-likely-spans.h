/* Guesses which edges an interval spans, from its limits and its neighbours in the table, and puts
 * it there. The guesses are offers for the user to hold against the datasheet's figure. */
#pragma once

#include "sequence/ps-sequence.h"

typedef struct
{
  const PsEdge *from;
  const PsEdge *to;
  double score; /* only for comparing */
} PsLikelySpan;

/* At most @count PsLikelySpan, the likeliest first; none is another interval's. With @start, only
 * those that start there. The interval's own edges, if it has any, come first. */
GArray *ps_sequence_list_likely_spans (const PsSequence *self, const PsInterval *interval,
                                       const PsEdge *start, guint count);

/* A copy whose planned times meet the limits and rules, if any can. Unlike the solver's, it changes
 * little, and keeps apart the edges that intervals have yet to be attached to. */
PsSequence *ps_sequence_dup_mended (const PsSequence *self);
/* A copy with the interval attached on the user's word. If that breaks a limit or a rule, it is
 * mended as above, and *@mended is set. */
PsSequence *ps_sequence_dup_attached (const PsSequence *self, const char *name, const char *from,
                                      const char *to, gboolean *mended, GError **error);
