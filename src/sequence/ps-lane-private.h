/* What the files of the lane share. */
#pragma once

#include "sequence/ps-lane.h"

gboolean ps_sequence_has_room (const PsSequence *self, guint signals, guint edges, guint intervals);
PsSignal *ps_sequence_insert_signal (PsSequence *self, const char *id, const char *label,
                                     PsSignalKind kind);
const PsEdge *ps_sequence_find_head (const PsSequence *self, const PsEdge *edge,
                                     const GArray *places);
PsEdge *ps_sequence_put_edge (PsSequence *self, PsSignal *signal, const char *id, PsEdgeKind kind);
void ps_edge_hold (PsEdge *self, const PsEdge *before);

/* Removes the intervals that tied a new chain to this edge, unless they have been given limits. */
void ps_sequence_untie (PsSequence *self, const PsEdge *edge);
void ps_sequence_release_video (PsSequence *self, PsEdge *video);
/* Whether no interval but the lane's own ties ends at @edge. */
gboolean ps_sequence_has_only_ties (const PsSequence *self, const PsEdge *edge);
