/* The edits that a gesture on the diagram stands for. They work out what the gesture leaves unsaid.
 * Each leaves the sequence up to date; after a failure, it is only fit to be thrown away. */
#pragma once

#include "sequence/ps-interval-text.h"

/* Adds what suits the signal at that time: an edge that it lacks, a new state of a link, or else a
 * pulse. Returns the first new edge. */
PsEdge *ps_sequence_sketch_at (PsSequence *self, PsSignal *signal, double time_ms, GError **error);
/* A short stay at the other level. No other edge moves. */
PsEdge *ps_sequence_sketch_pulse (PsSequence *self, PsSignal *signal, double time_ms,
                                  GError **error);

/* Whether an interval that is drawn from @start to @end runs the other way in time. */
gboolean ps_edges_run_backwards (const PsEdge *start, const PsEdge *end);
/* The first of T1, T2 and so on that is free. */
char *ps_sequence_suggest_interval_name (const PsSequence *self);
/* Makes an interval, or attaches the one of that name if it has no edges. Where it alone places an
 * edge, and the line gives no value, the edge moves to within the limits. */
PsInterval *ps_sequence_sketch_interval (PsSequence *self, const char *from, const char *to,
                                         const char *line, GError **error);
/* Gives it the line's name and limits. No edge moves unless the line has a value. */
gboolean ps_sequence_retype_interval (PsSequence *self, PsInterval *interval, const char *line,
                                      GError **error);
