/* Where things are in a measured capture: its cycles, edges, findings and levels. All times are on
 * the capture's own time base, in milliseconds; its samples (ps-samples.h) count seconds. */
#pragma once

#include "capture/measure/ps-measure.h"
#include "capture/measure/ps-pulses.h"

/* A place to go to. Its strings are never freed. */
typedef struct
{
  guint cycle;     /* from 0 */
  double start_ms; /* finite, and in order; the two may be equal */
  double end_ms;
  const char *signal;   /* the id of the signal concerned, or NULL */
  const char *interval; /* the name of the interval concerned, or NULL */
  double value_v;       /* the voltage concerned, or NAN */
} PsSpot;

typedef struct
{
  const char *signal; /* its id, or that of the edge that a marker line shows; borrowed */
  PsCorner corner;    /* without ramps, only PS_CORNER_RISE_END and PS_CORNER_FALL_START */
  guint cycle;
  double time_ms;
  double earliest_ms; /* the true time lies between these */
  double latest_ms;
} PsFoundEdge;

/* How a channel was read, in its own values: volts, or 0 and 1 on a logic channel. */
typedef struct
{
  const PsChannel *channel;
  gboolean inverted;
  double off;
  double on;
  /* Where its edges are taken. A supply's ramps have two, and so has a differential pair; otherwise
   * the second is NAN. */
  double thresholds[2];
  PsLimits on_limits_v; /* the profile's; unknown on a logic channel */
  PsLimits off_limits_v;
} PsChannelLevels;

/* @id is that of a signal, or of an edge with a marker line. FALSE if it has no channel. */
gboolean ps_measurement_get_levels (const PsMeasurement *self, const char *id,
                                    PsChannelLevels *levels);

/* From the first rail rising until it has fallen, within what was recorded. Without such a cycle,
 * the whole capture. */
PsSpot ps_measurement_spot_cycle (const PsMeasurement *self, guint cycle);
/* The cycle that is on at this time, or else the nearest; 0 if there is none. */
guint ps_measurement_find_cycle (const PsMeasurement *self, double time_ms);
/* Between the two edges of a reading, such as an interval's worst. @interval may be NULL. */
PsSpot ps_measurement_spot_reading (const PsMeasurement *self, const PsCycleReading *reading,
                                    const char *interval);
/* The worst case of one of the measurement's findings; NULL if it concerns no moment. */
const PsSpot *ps_measurement_spot_finding (const PsMeasurement *self, const PsFinding *finding);
/* The violation, of any interval, order rule or voltage, that comes next after @from, or last
 * before it. With NULL for @from, it starts at an end. */
gboolean ps_measurement_find_violation (const PsMeasurement *self, const PsSpot *from,
                                        gboolean forwards, PsSpot *spot);

/* An array of PsFoundEdge between two times, signal by signal. @id may be NULL for every signal.
 * NULL if there are more than @limit, which no picture could tell apart. */
GArray *ps_measurement_list_edges (const PsMeasurement *self, const char *id, double start_ms,
                                   double end_ms, guint limit);
/* The index of the first of its readings in this cycle or a later one, or else their number. */
gsize ps_measured_interval_find_cycle (const PsMeasuredInterval *self, guint cycle);
