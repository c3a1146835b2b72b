/* When software makes each edge of a sequence, and in which order.
 *
 * Software only switches and waits. It cannot see a ramp end or the panel get ready, and its waits
 * run long but never short. So a schedule allows for the slowest ramp and the slowest panel, and
 * stays clear of the maxima. */
#pragma once

#include "sequence/ps-sequence.h"

typedef struct
{
  GPtrArray *actions; /* the PsEdge that software makes, in order; borrowed */
  guint first_off;    /* the index at which power-off begins */
  double end_ms;      /* when the next power-on may begin */
} PsSchedule;

/* Sets the time_ms of every edge, and leaves the chosen values as they were. With @as_planned the
 * times stay. The limits must not conflict. */
PsSchedule *ps_schedule_new (PsSequence *sequence, gboolean as_planned);
void ps_schedule_free (PsSchedule *self);

/* Whether software makes this edge: not the end of a ramp, nor what the panel does. */
gboolean ps_edge_is_action (const PsEdge *self);
/* The start of the ramp that ends at this edge, or else the edge itself. */
const PsEdge *ps_edge_get_cause (const PsEdge *self);
/* The time from the cause of @end: as planned, and by its limits where it has any. */
PsLimits ps_sequence_get_ramp_ms (const PsSequence *self, const PsEdge *end);
/* Its supply, its PWM or its enable. */
gboolean ps_signal_is_backlight (const PsSignal *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSchedule, ps_schedule_free)
