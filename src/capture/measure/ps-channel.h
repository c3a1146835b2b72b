/* One recorded signal. Any number of samples fits in a fixed number of spans: stretches where
 * nothing new happens are summarised, and the detail stays where the signal changes. */
#pragma once

#include "capture/measure/ps-span.h"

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

  /* Set when it is finished. */
  gboolean logic; /* it shows two levels, and no voltage */
  double quantum; /* the smallest step between two samples */
  GArray *spans;  /* PsSpan, in order of time */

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
void ps_channel_finish (PsChannel *self);

/* Of a finished channel that has samples. */
double ps_channel_get_start_s (const PsChannel *self);
double ps_channel_get_end_s (const PsChannel *self);
