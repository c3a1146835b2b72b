/* Edits of a sequence. Each leaves it up to date, or fails and changes nothing. Edits of its
 * structure leave the other edges where they are. */
#pragma once

#include "sequence/ps-sequence.h"

typedef struct
{
  PsInterval *interval;
  double value_ms;
} PsAssignment;

/* A value outside the limits is accepted, and is then a finding. An interval that follows from
 * others is set by changing one of those. */
gboolean ps_sequence_set_value (PsSequence *self, PsInterval *interval, double value_ms,
                                GError **error);
/* Fails if the values cannot all hold at once. */
gboolean ps_sequence_set_values (PsSequence *self, const PsAssignment *assignments, guint count,
                                 GError **error);
/* Each is a pair of bounds in order, with an optional typical value. */
gboolean ps_sequence_set_limits (PsSequence *self, PsInterval *interval, PsLimits required_ms,
                                 PsLimits recommended_ms, GError **error);
gboolean ps_sequence_set_pwm_frequency (PsSequence *self, double frequency_hz, GError **error);

/* It has no limits yet, and takes the time that its edges have. The edges may both be NULL. */
PsInterval *ps_sequence_add_interval (PsSequence *self, const char *name, const char *from,
                                      const char *to, GError **error);
gboolean ps_sequence_rename_interval (PsSequence *self, PsInterval *interval, const char *name,
                                      GError **error);
/* Moves it to other edges, or detaches it if both are NULL. Its confidence is the caller's to set.
 * An interval that was not attached keeps its chosen value, so edges move to suit it. */
gboolean ps_sequence_attach (PsSequence *self, PsInterval *interval, const char *from,
                             const char *to, GError **error);
void ps_sequence_remove_interval (PsSequence *self, PsInterval *interval);

/* It gets the usual edges of its kind, just inside the rails'. A NULL @id is made from @label. */
PsSignal *ps_sequence_add_signal (PsSequence *self, const char *id, const char *label,
                                  PsSignalKind kind, GError **error);
/* Changes the label. The id stays, since captures and exports ask by it. */
gboolean ps_sequence_rename_signal (PsSequence *self, PsSignal *signal, const char *label,
                                    GError **error);
/* Moves it @steps rows down the diagram, or up if negative. */
void ps_sequence_move_signal (PsSequence *self, PsSignal *signal, int steps);
/* Intervals that touch it are detached, and keep their limits. */
void ps_sequence_remove_signal (PsSequence *self, PsSignal *signal);

/* It comes @delay_ms after the edge @after, which may be another signal's. */
PsEdge *ps_sequence_add_edge (PsSequence *self, PsSignal *signal, const char *name, PsEdgeKind kind,
                              const char *after, double delay_ms, GError **error);
/* The same, named after its kind, and tied to whichever edge is nearest to @time_ms. */
PsEdge *ps_sequence_add_edge_at (PsSequence *self, PsSignal *signal, PsEdgeKind kind,
                                 double time_ms, GError **error);
/* Refuses the edges that ps-sequence.h names. */
gboolean ps_sequence_rename_edge (PsSequence *self, PsEdge *edge, const char *name, GError **error);
void ps_sequence_remove_edge (PsSequence *self, PsEdge *edge);

/* What moving an edge changes: the interval or the delay that ties it to the first edge. */
typedef struct
{
  PsInterval *interval; /* NULL if it is a delay */
  PsEdge *delayed;      /* the edge that owns the delay */
  double value_ms;
  int direction; /* 1 if the value grows when the edge moves later, otherwise -1 */
} PsHandle;

/* FALSE for an edge that the others are measured from. */
gboolean ps_sequence_get_handle (const PsSequence *self, const PsEdge *edge, PsHandle *handle);
gboolean ps_sequence_set_handle (PsSequence *self, const PsHandle *handle, double value_ms,
                                 GError **error);
/* Puts it at @time_ms by its handle, so the edges that are measured from it move too. */
gboolean ps_sequence_move_edge (PsSequence *self, const PsEdge *edge, double time_ms,
                                GError **error);
/* A limit within @tolerance_ms of @value_ms, or else the roundest value that near. */
double ps_sequence_snap (const PsSequence *self, const PsInterval *interval, double value_ms,
                         double tolerance_ms);
/* The next round value or limit above @value_ms, or below if @direction is negative. */
double ps_sequence_step (const PsSequence *self, const PsInterval *interval, double value_ms,
                         int direction);

/* Whether a signal of this kind can have an edge of that kind. */
gboolean ps_signal_kind_allows (PsSignalKind signal_kind, PsEdgeKind edge_kind);
/* Lower-case ASCII letters, digits and underscores. */
gboolean ps_sequence_check_id (const char *id, GError **error);
gboolean ps_sequence_check_limits (PsLimits limits_ms, GError **error);
/* Like the functions that find, with an error that lists what there is. */
PsSignal *ps_sequence_require_signal (const PsSequence *self, const char *id, GError **error);
PsEdge *ps_sequence_require_edge (const PsSequence *self, const char *id, GError **error);
PsInterval *ps_sequence_require_interval (const PsSequence *self, const char *name, GError **error);
