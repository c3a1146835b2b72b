/* An excursion is the sum of how far each sample lies beyond the limit. That sum tells a shallow
 * dip from noise as soon as the dip is long enough, and a deep one at once. */
#include "capture/measure/ps-excursions.h"

#include <math.h>
#include <stdlib.h>

/* Noise passes this many standard deviations once in a thousand million samples. */
#define SIGMAS 6
#define CERTAIN_SAMPLES 3
#define NOISE_SAMPLES 1024
#define MIN_NOISE_SAMPLES 16
/* The median step between two samples of noise, in standard deviations. */
#define MEDIAN_STEP 0.954
#define MAX_STEP_SHARE 0.02
/* A value that equals a limit is within it, though a float cannot hold 3.3. */
#define SLACK_V 5e-4

typedef struct
{
  double sum_v;
  double count;
  double farthest_v;
} PsExcess;

typedef struct
{
  PsExcursion excursion;
  PsExcess all;
  PsExcess peak; /* up to the sample at which the sum was largest */
  gboolean counts;
} PsOpenExcursion;

static int
ps_compare_floats (const void *a, const void *b)
{
  return (*(const float *) a > *(const float *) b) - (*(const float *) a < *(const float *) b);
}

/* From the median step, which neither an edge nor a dip moves. */
static double
ps_channel_get_noise_v (const PsChannel *self, double start_s, double swing_v)
{
  float steps[NOISE_SAMPLES];
  float before = NAN;
  guint count = 0;
  PsSampleCursor cursor;

  ps_sample_cursor_init (&cursor, self->samples, start_s);
  for (const PsSample *sample = NULL;
       count < NOISE_SAMPLES && (sample = ps_sample_cursor_next (&cursor)) != NULL;)
    {
      if (fabsf (sample->value - before) < swing_v / 4)
        steps[count++] = fabsf (sample->value - before);
      before = sample->value;
    }
  if (count < MIN_NOISE_SAMPLES)
    return 0;
  qsort (steps, count, sizeof steps[0], ps_compare_floats);
  return steps[count / 2] / MEDIAN_STEP;
}

PsWatch
ps_watch_make (const PsChannel *channel, PsLimits limits_v, double swing_v, double quiet_s,
               PsLedger *found)
{
  return (PsWatch){
    .channel = channel,
    .limits_v = { fmax (limits_v.min, -INFINITY), NAN, fmin (limits_v.max, INFINITY) },
    .noise_v = ps_channel_get_noise_v (channel, quiet_s, fabs (swing_v)),
    .step_v = fmax (fmin (channel->quantum, MAX_STEP_SHARE * fabs (swing_v)), SLACK_V),
    .other_v = NAN,
    .found = found,
  };
}

static double
ps_watch_get_doubt_v (const PsWatch *self, double count)
{
  return SIGMAS * self->noise_v * sqrt (count) + self->step_v * count;
}

static void
ps_watch_close (const PsWatch *self, PsOpenExcursion *open, double end_s)
{
  PsExcursion *excursion = &open->excursion;
  const PsExcess *peak = &open->peak;
  double limit_v = excursion->above ? self->limits_v.max : self->limits_v.min;
  double sign = excursion->above ? 1 : -1;
  double other_v = sign * (self->other_v - limit_v);
  double mean_v = peak->sum_v / peak->count;
  gboolean lasting = peak->sum_v > ps_watch_get_doubt_v (self, peak->count);

  open->all.count = 0;
  if (!open->counts || (other_v > 0 && peak->farthest_v > other_v)
      || (!lasting && peak->farthest_v <= ps_watch_get_doubt_v (self, 1)))
    return;

  /* The farthest sample of a flat dip is only its noisiest. */
  double noisiest_v = (sqrt (2 * log (peak->count)) + 1.5) * self->noise_v;

  excursion->beyond_v = peak->farthest_v - mean_v > noisiest_v ? peak->farthest_v : mean_v;
  excursion->value_v = limit_v + sign * excursion->beyond_v;
  excursion->end_s = isnan (excursion->end_s) ? end_s : excursion->end_s;
  excursion->certain = lasting && peak->count >= CERTAIN_SAMPLES;
  ps_ledger_append (self->found, excursion, 1);
}

/* Returns whether the voltage is back within the limit for certain. */
static gboolean
ps_watch_follow (const PsWatch *self, PsOpenExcursion *open, double time_s, double value_v)
{
  double excess_v =
      open->excursion.above ? value_v - self->limits_v.max : self->limits_v.min - value_v;

  open->all.sum_v += excess_v;
  open->all.count++;
  open->all.farthest_v = MAX (open->all.farthest_v, excess_v);
  if (open->all.sum_v > open->peak.sum_v)
    {
      open->peak = open->all;
      open->excursion.end_s = NAN;
      return FALSE;
    }
  if (isnan (open->excursion.end_s))
    open->excursion.end_s = time_s;
  return open->all.sum_v <= 0
         || open->peak.sum_v - open->all.sum_v
                > SIGMAS * self->noise_v * sqrt (open->all.count - open->peak.count);
}

void
ps_watch_run (const PsWatch *self, double start_s, double end_s, gboolean settled)
{
  double min_v = self->limits_v.min;
  double max_v = self->limits_v.max;
  PsOpenExcursion open = { 0 };
  PsSampleCursor cursor;
  double last_s = start_s;

  ps_sample_cursor_init (&cursor, self->channel->samples, start_s);
  for (const PsSample *sample = NULL;
       (sample = ps_sample_cursor_next (&cursor)) != NULL && sample->time_s <= end_s;)
    {
      double value_v = ps_channel_get_value (self->channel, sample) - self->offset_v;

      last_s = sample->time_s;
      if (isnan (value_v)
          || (open.all.count > 0 && !ps_watch_follow (self, &open, last_s, value_v)))
        continue;
      if (open.all.count > 0)
        ps_watch_close (self, &open, last_s);
      if (value_v < min_v || value_v > max_v)
        {
          open = (PsOpenExcursion){ { last_s, .above = value_v > max_v }, .counts = settled };
          ps_watch_follow (self, &open, last_s, value_v);
          continue;
        }
      settled = TRUE;
      if (cursor.position == cursor.count)
        ps_sample_cursor_skip (&cursor, min_v + self->offset_v, max_v + self->offset_v, end_s);
    }
  if (open.all.count > 0)
    ps_watch_close (self, &open, last_s);
}
