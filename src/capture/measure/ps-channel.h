/* One recorded signal: every sample, and a digest of them in a fixed number of spans. Stretches
 * where nothing new happens are summarised there, and the detail stays where the signal changes. */
#pragma once

#include "capture/measure/ps-span.h"
#include "capture/store/ps-samples.h"

#include <math.h>

#define PS_CHANNEL_SPANS 65536
/* Larger values are an instrument's mark for "no reading". */
#define PS_CHANNEL_MAX_VALUE 1e15

typedef struct PsChannelRecorder PsChannelRecorder;

typedef struct
{
  char *name;
  GPtrArray *aliases; /* other names that find it */
  guint64 sample_count;

  /* Readers set these before the channel is finished. */
  double period_s;   /* between samples; 0 to have it worked out from their times */
  double rounding_s; /* how far the file may have rounded a time */
  gboolean current;  /* its unit is that of a current or a power, so it shows no supply */
  gboolean held;     /* only changes were recorded, each to within period_s */
  gboolean stepped;  /* those are between two levels in volts, so it shows no ramp */

  /* Set when it is finished. */
  gboolean logic;      /* it shows two levels, and no voltage */
  double quantum;      /* the smallest step between two samples */
  GArray *spans;       /* PsSpan, in order of time */
  gboolean summarised; /* the spans had no room for every sample, so they may hide edges */
  /* For drawing, and for all that must not miss a sample. Of a run of equal samples there may be
   * only the first and the last. In a held channel, each value lasts until the next sample. */
  PsSamples *samples;

  /* Samples beyond the instrument's range. In the spans they count as the extreme values. */
  guint64 over_range_count;
  double first_over_range_s;
  gboolean clipped; /* it stays beyond the range for a while, so its level is not known */
  float beyond[2];  /* the values that stand for "below" and "above" */

  PsChannelRecorder *recorder;
} PsChannel;

PsChannel *ps_channel_new (const char *name);
void ps_channel_free (PsChannel *self);
void ps_channel_set_capacity (PsChannel *self, guint span_count);

/* Times must not go back, and values must be within PS_CHANNEL_MAX_VALUE. */
void ps_channel_add (PsChannel *self, double time_s, float value);
/* @count equal samples, from @start_s to @end_s. */
void ps_channel_add_run (PsChannel *self, double start_s, double end_s, float value, guint64 count);
/* The value is unknown until the next sample. In a held channel, the last value lasted until
 * @time_s. */
void ps_channel_add_gap (PsChannel *self, double time_s);
/* The value is @above the instrument's range, or below it. */
void ps_channel_add_over_range (PsChannel *self, double time_s, gboolean above);
/* The recording ends. In a held channel, the last value lasted until then. */
void ps_channel_add_end (PsChannel *self, double time_s);
void ps_channel_finish (PsChannel *self);

/* A finished channel whose spans cover only the samples from @start_s to before @end_s, and so show
 * more of them. It has no samples of its own. */
PsChannel *ps_channel_new_part (const PsChannel *self, double start_s, double end_s,
                                guint span_count);

/* A sample's value as the spans have it: finite, or NAN. */
static inline float
ps_channel_get_value (const PsChannel *self, const PsSample *sample)
{
  return isinf (sample->value) ? self->beyond[sample->value > 0] : sample->value;
}

/* Of a finished channel that has samples. */
double ps_channel_get_start_s (const PsChannel *self);
double ps_channel_get_end_s (const PsChannel *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsChannel, ps_channel_free)
