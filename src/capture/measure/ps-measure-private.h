#pragma once

#include "capture/measure/ps-measure.h"
#include "capture/measure/ps-pulses.h"

struct PsMeasuredSignal
{
  char *id; /* of a signal, or of an edge that has a marker line */
  const PsChannel *channel;
  gboolean inverted;
  PsPulses *on;
  PsPulses *steps; /* NULL unless the sequence has steps on this supply */
};

/* Why two edges give no reading, or a doubtful one. */
typedef enum
{
  PS_DOUBT_NONE,
  PS_DOUBT_DETACHED,
  PS_DOUBT_NO_CHANNEL,
  PS_DOUBT_INVISIBLE,
  PS_DOUBT_LOGIC_RAMP,
  PS_DOUBT_NOT_SEEN,
} PsDoubt;

const PsMeasuredSignal *ps_measurement_find_signal (const PsMeasurement *self, const char *id);
/* Finds the pulses of every mapped signal, and the power cycle of each. */
void ps_measurement_find_cycles (PsMeasurement *self, const PsSequence *sequence,
                                 const PsChannelMap *map);

/* Whether a capture can show the edge at all. */
PsDoubt ps_measurement_get_doubt (const PsMeasurement *self, const PsEdge *edge);
/* Each time that the capture bounds the time from one edge to the other, as a PsReading without a
 * status. */
GArray *ps_measurement_read (const PsMeasurement *self, const PsEdge *from, const PsEdge *to);

/* Gives each of @readings its status, removes the unmeasured ones, and returns the worst. Without a
 * minimum, the edges must still come in their order. */
PsReading ps_readings_judge (GArray *readings, PsLimits limits_ms);

/* Sets the status too. */
void ps_measurement_add_findings (PsMeasurement *self, const PsSequence *sequence);
