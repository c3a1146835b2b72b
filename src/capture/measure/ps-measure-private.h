#pragma once

#include "capture/measure/ps-excursions.h"
#include "capture/measure/ps-measure-places.h"
#include "capture/measure/ps-pulses.h"

struct PsMeasuredSignal
{
  char *id; /* of a signal, or of an edge that has a marker line */
  const PsChannel *channel;
  gboolean inverted;
  gboolean ramps;      /* it is a supply, and the channel shows its voltage */
  gboolean overdriven; /* it rests within its limits for a time, but mostly beyond them */
  gboolean doubted;    /* it never settles within its limits, so the probe's scale may be wrong */
  PsLevels levels;     /* those of the pulses may be moved by a threshold */
  PsLimits on_limits_v;
  PsLimits off_limits_v;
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

PsMeasuredSignal *ps_measurement_find_signal (const PsMeasurement *self, const char *id);
/* Finds the pulses of every mapped signal, and the power cycle of each. */
void ps_measurement_find_cycles (PsMeasurement *self, const PsSequence *sequence,
                                 const PsChannelMap *map, const GArray *supplies);

/* Whether a capture can show the edge at all. */
PsDoubt ps_measurement_get_doubt (const PsMeasurement *self, const PsEdge *edge);
/* Each time that the capture bounds the time from one edge to the other, as a PsCycleReading
 * without a status. */
PsLedger *ps_measurement_read (const PsMeasurement *self, const PsEdge *from, const PsEdge *to);

/* Gives each of @readings its status, removes the unmeasured ones, and returns the worst. Without a
 * minimum, the edges must still come in their order. */
PsCycleReading ps_readings_judge (PsLedger *readings, PsLimits limits_ms);
/* The worst of them by other limits. Nothing changes. */
PsCycleReading ps_readings_find_worst (const PsLedger *readings, PsLimits limits_ms);
PsSpread ps_readings_get_spread (const PsLedger *readings);

PsSpot ps_measurement_spot_times (const PsMeasurement *self, const char *signal, double start_s,
                                  double end_s);
/* Notes where the newest finding is seen best. */
void ps_measurement_place_last (PsMeasurement *self, PsSpot spot);
/* Notes each violated one of @readings. @interval may be NULL. */
void ps_measurement_add_violations (PsMeasurement *self, const PsLedger *readings,
                                    const char *interval);
/* Reports what @watch found in a voltage that no channel shows by itself. The findings are placed
 * on @signal. With @doubted they are only warnings. */
void ps_measurement_report_difference (PsMeasurement *self, PsMeasuredSignal *signal,
                                       const char *label, const char *path, const PsWatch *watch,
                                       PsLimits limits_v, gboolean doubted);
/* For people: to a microsecond, on the capture's time base. */
char *ps_format_moment (double time_s);
void ps_measurement_lower_status (PsMeasurement *self, PsStatus status);

/* Sets the status too. */
void ps_measurement_add_findings (PsMeasurement *self, const PsSequence *sequence);
