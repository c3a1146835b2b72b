/* The lane: the signal that shows a panel's commands in its power sequence.
 *
 * Each list of commands is a chain of edges. The first is placed like any other edge. The rest are
 * held: each comes exactly its delay after the one before, and that delay is the sum of the waits
 * between them. The profile keeps the two in step; see panel/commands/ps-command-lane.h. */
#pragma once

#include "sequence/ps-sequence.h"

typedef struct
{
  char *edge_id;
  PsEdgeKind kind;
  const char *state; /* translated; may be NULL */
  guint step;       /* the edge is at the start of the step with this index, or at the list's end */
  double offset_ms; /* from the first edge of the chain */
} PsLanePlace;

/* An array of PsLanePlace that owns their ids. */
GArray *ps_lane_places_new (void);

/* Whether it is the lane of a panel that has commands. */
gboolean ps_signal_is_lane (const PsSignal *self);
/* Fails for a signal or an edge that the commands make, which only they can change. */
gboolean ps_signal_check_own (const PsSignal *self, GError **error);
gboolean ps_edge_check_own (const PsEdge *self, GError **error);

/* The first edge of the power-on or the power-off chain. If there is none yet, an empty chain is
 * put between the reset and the video, with intervals to both. NULL if the sequence is full. */
const PsEdge *ps_sequence_open_lane (PsSequence *self, gboolean on);
/* Whether the chain has these places, and no other times between them. */
gboolean ps_sequence_lane_matches (const PsSequence *self, const GArray *places);
/* Gives an open chain these places. Whatever comes later moves by the time that was put in or taken
 * out. A pin that the sequence lacks becomes a signal. FALSE, and nothing changes, if it is full.
 */
gboolean ps_sequence_lay_lane (PsSequence *self, const GArray *places);
/* Removes what the commands once made, and what is in neither array now. */
void ps_sequence_prune_lane (PsSequence *self, const GArray *on, const GArray *off);
