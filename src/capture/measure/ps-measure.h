/* A capture judged by a sequence's limits. Every time comes with the range in which it must lie,
 * and an interval is OK only if all of its range is within the limits. */
#pragma once

#include "capture/measure/ps-channel-map.h"
#include "core/ps-finding.h"

/* An interval in one power cycle. Times are NAN where the capture shows none. */
typedef struct
{
  PsStatus status;
  guint cycle; /* from 0 */
  double value_ms;
  double low_ms; /* the true value lies between these; either may be infinite */
  double high_ms;
  double from_ms; /* where its edges are, on the capture's time base */
  double to_ms;
} PsCycleReading;

#define PS_CYCLE_READING_NONE ((PsCycleReading){ PS_STATUS_UNMEASURED, 0, NAN, NAN, NAN, NAN, NAN })

#define PS_SPREAD_BINS 32

/* How an interval's readings scatter over the cycles. Without a reading, the times are NAN. */
typedef struct
{
  guint count;
  guint status_counts[PS_STATUS_UNMEASURED]; /* by PsStatus */
  double min_ms;
  double max_ms;
  double mean_ms;
  double deviation_ms;
  guint bins[PS_SPREAD_BINS]; /* even steps from min_ms to max_ms; if those agree, all is in the
                                 first */
} PsSpread;

typedef struct
{
  char *name;
  PsCycleReading worst;
  PsSpread spread;
  PsLedger *readings; /* PsCycleReading: every one that is not UNMEASURED, in order of time */
  char *note;         /* why it is not simply a number, as a sentence; may be NULL */
} PsMeasuredInterval;

typedef struct PsMeasuredSignal PsMeasuredSignal;

/* Keeps the capture alive, and borrows nothing from the sequence or the map. */
typedef struct
{
  PsCapture *capture;
  /* The worst of every interval, order rule and rail: OK only if the capture proves them all. */
  PsStatus status;
  guint cycle_count;
  GPtrArray *intervals; /* PsMeasuredInterval: one for each of the sequence's, in its order */
  /* An error for each violated interval and broken order rule, warnings for glitches and missed
   * recommendations, notes for what is undecided. */
  PsFindings *findings;
  PsLedger *violations; /* PsSpot: each one in every cycle, in no order */

  /* Private: see ps-measure-places.h. */
  GPtrArray *signals; /* PsMeasuredSignal */
  const struct PsPulses *cycles;
  GHashTable *spots; /* PsFinding → PsSpot */
} PsMeasurement;

typedef struct
{
  const char *signal;
  PsLimits limits_v;
} PsSupply;

/* Takes milliseconds for a small capture, and up to about as long as the reading did for a large
 * one. It changes none of its arguments, so it may run in any thread. */
PsMeasurement *ps_measure (const PsSequence *sequence, PsCapture *capture, const PsChannelMap *map);
/* The same where the voltages of some supplies are known, as an array of PsSupply. The ramps of one
 * that has its voltage for a time, and more for the rest, are then those to its right voltage. */
PsMeasurement *ps_measure_supplied (const PsSequence *sequence, PsCapture *capture,
                                    const PsChannelMap *map, const GArray *supplies);
/* Holds a supply to @limits_v for as long as it is on, if an analog channel shows it. No file tells
 * the scale of its probes, so one that never settles within them is a warning and leaves the status
 * UNDECIDED. One that does, and then leaves them, is VIOLATED. */
void ps_measurement_check_rail (PsMeasurement *self, const PsSequence *sequence, const char *signal,
                                PsLimits limits_v);
/* Holds the voltage of @signal less that of @other to @limits_v for as long as both are on. Check
 * each rail first. If the capture does not show that, the status is at best UNMEASURED. */
void ps_measurement_check_difference (PsMeasurement *self, const PsSequence *sequence,
                                      const char *signal, const char *other, const char *label,
                                      PsLimits limits_v);
/* As ps_measurement_check_rail, for the two levels of a logic line. */
void ps_measurement_check_line (PsMeasurement *self, const PsSequence *sequence, const char *signal,
                                PsLimits high_v, PsLimits low_v);
void ps_measurement_free (PsMeasurement *self);

const PsMeasuredInterval *ps_measurement_find_interval (const PsMeasurement *self,
                                                        const char *name);
/* For people: the verdict in one line, and in another how many intervals have each status. */
char *ps_measurement_summarize (const PsMeasurement *self);
/* The errors and warnings that no interval's status tells. The array borrows each PsFinding. */
GPtrArray *ps_measurement_list_remarks (const PsMeasurement *self);
/* The cycle to show first: the one with the worst reading. */
guint ps_measurement_get_worst_cycle (const PsMeasurement *self);

/* When an edge happened in a cycle, on the capture's time base; NAN if it was not seen. */
double ps_measurement_get_edge_ms (const PsMeasurement *self, guint cycle, const PsEdge *edge);

/* For people: "20.1 ± 0.4 ms", "≥ 310 ms", or a dash. */
char *ps_cycle_reading_format (const PsCycleReading *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsMeasurement, ps_measurement_free)
