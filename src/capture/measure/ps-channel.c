#include "capture/measure/ps-channel.h"

#include <math.h>

#define BLOCK_SAMPLES 16
/* A clipped line that shows less than this has left the range with its first step. */
#define MIN_HIGH_V 1.0F
/* How fast the usual range of a block follows the signal. */
#define RANGE_GAIN 1.002F

/* Once a channel has outgrown its capacity, samples wait here in blocks. A block that is no
 * livelier than usual becomes one span, which spares most of the work of compacting. */
struct PsChannelRecorder
{
  guint capacity;
  gboolean in_gap;
  double over_range_since_s; /* NAN while it is within the range */
  double longest_over_range_s;
  float previous;
  double previous_s;
  double shortest_step_s;
  float usual_range; /* a running median */
  guint waiting;
  double times_s[BLOCK_SAMPLES];
  float values[BLOCK_SAMPLES];
};

static PsChannel *
ps_channel_new_digest (const char *name)
{
  PsChannel *self = g_new0 (PsChannel, 1);

  self->name = g_strdup (name);
  self->aliases = g_ptr_array_new_with_free_func (g_free);
  self->spans = g_array_new (FALSE, FALSE, sizeof (PsSpan));
  self->logic = TRUE;
  self->quantum = INFINITY;
  self->recorder = g_new0 (PsChannelRecorder, 1);
  self->recorder->capacity = PS_CHANNEL_SPANS;
  self->recorder->shortest_step_s = INFINITY;
  self->recorder->over_range_since_s = NAN;
  return self;
}

PsChannel *
ps_channel_new (const char *name)
{
  PsChannel *self = ps_channel_new_digest (name);

  self->samples = ps_samples_new ();
  return self;
}

void
ps_channel_free (PsChannel *self)
{
  g_free (self->name);
  g_ptr_array_unref (self->aliases);
  g_array_unref (self->spans);
  g_clear_pointer (&self->samples, ps_samples_free);
  g_free (self->recorder);
  g_free (self);
}

void
ps_channel_set_capacity (PsChannel *self, guint span_count)
{
  if (self->recorder != NULL)
    self->recorder->capacity = span_count;
}

static PsSpan *
ps_channel_get_last (const PsChannel *self)
{
  return self->spans->len > 0 ? &g_array_index (self->spans, PsSpan, self->spans->len - 1) : NULL;
}

static void
ps_channel_append (PsChannel *self, PsSpan *span)
{
  PsChannelRecorder *recorder = self->recorder;

  span->after_gap = recorder->in_gap;
  recorder->in_gap = FALSE;
  g_array_append_vals (self->spans, span, 1);
  if (self->spans->len >= recorder->capacity)
    {
      ps_spans_compact (self->spans, recorder->capacity / 8 * 5);
      self->summarised = TRUE;
    }
}

static void
ps_channel_append_level (PsChannel *self, double start_s, double end_s, float value, double count)
{
  PsSpan *last = ps_channel_get_last (self);

  if (last != NULL && last->min == value && last->max == value && !self->recorder->in_gap)
    {
      last->roughness *= last->count / (last->count + count);
      last->count += count;
      last->end_s = end_s;
      return;
    }

  float step = last != NULL ? value - last->last : 0;
  PsSpan span = { start_s, end_s, value, value, value, value, value, .count = count };

  span.roughness = step * step / count;
  ps_channel_append (self, &span);
}

static void
ps_channel_flush (PsChannel *self)
{
  PsChannelRecorder *recorder = self->recorder;

  for (guint i = 0; i < recorder->waiting; i++)
    ps_channel_append_level (self, recorder->times_s[i], recorder->times_s[i], recorder->values[i],
                             1);
  recorder->waiting = 0;
}

static void
ps_channel_flush_block (PsChannel *self)
{
  PsChannelRecorder *recorder = self->recorder;
  const float *values = recorder->values;
  PsSpan span = {
    .start_s = recorder->times_s[0],
    .end_s = recorder->times_s[BLOCK_SAMPLES - 1],
    .first = values[0],
    .last = values[BLOCK_SAMPLES - 1],
    .min = values[0],
    .max = values[0],
    .count = BLOCK_SAMPLES,
  };
  const PsSpan *before = ps_channel_get_last (self);
  float previous = before != NULL ? before->last : values[0];

  for (guint i = 0; i < BLOCK_SAMPLES; i++)
    {
      span.min = MIN (span.min, values[i]);
      span.max = MAX (span.max, values[i]);
      span.mean += values[i] / BLOCK_SAMPLES;
      span.roughness += (values[i] - previous) * (values[i] - previous) / BLOCK_SAMPLES;
      previous = values[i];
    }
  for (guint i = 0; i < BLOCK_SAMPLES; i++)
    span.variance += (values[i] - span.mean) * (values[i] - span.mean) / BLOCK_SAMPLES;

  float range = span.max - span.min;
  gboolean usual = range > 0 && range <= 2 * recorder->usual_range;

  if (range > recorder->usual_range)
    recorder->usual_range = MAX (recorder->usual_range * RANGE_GAIN, range / 1024);
  else
    recorder->usual_range /= RANGE_GAIN;

  if (usual)
    {
      recorder->waiting = 0;
      ps_channel_append (self, &span);
    }
  ps_channel_flush (self);
}

static inline void
ps_channel_note_sample (PsChannel *self, double time_s, float value)
{
  PsChannelRecorder *recorder = self->recorder;

  if (self->sample_count > 0)
    {
      double step = fabsf (value - recorder->previous);
      double step_s = time_s - recorder->previous_s;

      if (step < self->quantum && step > 0)
        self->quantum = step;
      if (step_s < recorder->shortest_step_s && step_s > 0)
        recorder->shortest_step_s = step_s;
    }
  if (self->logic && value != 0 && value != 1)
    self->logic = FALSE;
  recorder->previous = value;
  recorder->previous_s = time_s;
}

static inline void
ps_channel_digest (PsChannel *self, double time_s, float value)
{
  PsChannelRecorder *recorder = self->recorder;

  ps_channel_note_sample (self, time_s, value);
  self->sample_count++;
  if (!self->summarised || self->logic || self->held)
    {
      ps_channel_append_level (self, time_s, time_s, value, 1);
      return;
    }

  recorder->times_s[recorder->waiting] = time_s;
  recorder->values[recorder->waiting] = value;
  if (++recorder->waiting == BLOCK_SAMPLES)
    ps_channel_flush_block (self);
}

static void
ps_channel_end_over_range (PsChannel *self, double time_s)
{
  PsChannelRecorder *recorder = self->recorder;

  recorder->longest_over_range_s =
      fmax (recorder->longest_over_range_s, time_s - recorder->over_range_since_s);
  recorder->over_range_since_s = NAN;
}

void
ps_channel_add (PsChannel *self, double time_s, float value)
{
  if (G_UNLIKELY (!isnan (self->recorder->over_range_since_s)))
    ps_channel_end_over_range (self, time_s);
  ps_samples_add (self->samples, time_s, value);
  ps_channel_digest (self, time_s, value);
}

void
ps_channel_add_run (PsChannel *self, double start_s, double end_s, float value, guint64 count)
{
  ps_samples_add (self->samples, start_s, value);
  if (count > 1)
    ps_samples_add (self->samples, end_s, value);
  ps_channel_flush (self);
  ps_channel_note_sample (self, start_s, value);
  self->sample_count += count;
  self->recorder->previous_s = end_s;
  ps_channel_append_level (self, start_s, end_s, value, (double) count);
}

static void
ps_channel_digest_gap (PsChannel *self, double time_s)
{
  ps_channel_flush (self);

  PsSpan *last = ps_channel_get_last (self);

  if (last != NULL && self->held && !self->recorder->in_gap)
    last->end_s = MAX (last->end_s, time_s);
  self->recorder->in_gap = TRUE;
}

void
ps_channel_add_gap (PsChannel *self, double time_s)
{
  if (!self->recorder->in_gap || !isnan (self->recorder->over_range_since_s))
    ps_samples_add (self->samples, time_s, NAN);
  ps_channel_end_over_range (self, time_s);
  ps_channel_digest_gap (self, time_s);
}

void
ps_channel_add_over_range (PsChannel *self, double time_s, gboolean above)
{
  if (self->over_range_count++ == 0)
    self->first_over_range_s = time_s;
  self->recorder->over_range_since_s = fmin (self->recorder->over_range_since_s, time_s);
  ps_samples_add (self->samples, time_s, above ? INFINITY : -INFINITY);
  ps_channel_digest_gap (self, time_s);
}

void
ps_channel_add_end (PsChannel *self, double time_s)
{
  PsChannelRecorder *recorder = self->recorder;

  if (self->held && !recorder->in_gap && self->sample_count > 0 && time_s > recorder->previous_s)
    ps_samples_add (self->samples, time_s, recorder->previous);
  ps_channel_end_over_range (self, time_s);
  ps_channel_digest_gap (self, time_s);
}

/* Makes a list of changes look like samples: each value lasts until one period before the next. */
static void
ps_channel_fill_holds (PsChannel *self)
{
  PsSpan *spans = &g_array_index (self->spans, PsSpan, 0);
  float min = spans[0].min;
  float max = spans[0].max;

  for (guint i = 1; i < self->spans->len; i++)
    {
      min = MIN (min, spans[i].min);
      max = MAX (max, spans[i].max);
    }

  /* The steps of a staircase are its samples, however fine the file's unit of time. */
  if (self->quantum < 0.9 * (max - min) && isfinite (self->recorder->shortest_step_s))
    self->period_s = MAX (self->period_s, self->recorder->shortest_step_s);

  for (guint i = 0; i < self->spans->len; i++)
    {
      if (i + 1 < self->spans->len && !spans[i + 1].after_gap)
        spans[i].end_s = MAX (spans[i].end_s, spans[i + 1].start_s - self->period_s);

      double count = round ((spans[i].end_s - spans[i].start_s) / self->period_s) + 1;

      if (isfinite (count) && count > spans[i].count)
        {
          spans[i].roughness *= spans[i].count / count;
          spans[i].count = count;
        }
    }
}

PsChannel *
ps_channel_new_part (const PsChannel *self, double start_s, double end_s, guint span_count)
{
  PsChannel *part = ps_channel_new_digest (self->name);
  const PsSample *sample = NULL;
  PsSampleCursor cursor;

  part->logic = self->logic;
  part->held = self->held;
  part->period_s = self->period_s;
  part->recorder->capacity = span_count;
  ps_sample_cursor_init (&cursor, self->samples, start_s);
  while ((sample = ps_sample_cursor_next (&cursor)) != NULL && sample->time_s < end_s)
    if (isnan (sample->value))
      ps_channel_digest_gap (part, sample->time_s);
    else
      ps_channel_digest (part, sample->time_s, ps_channel_get_value (self, sample));

  ps_channel_digest_gap (part, sample != NULL ? sample->time_s - self->period_s : -INFINITY);
  part->quantum = self->quantum;
  part->recorder->shortest_step_s = INFINITY;
  if (part->held && part->sample_count > 0)
    ps_channel_fill_holds (part);
  g_clear_pointer (&part->recorder, g_free);
  return part;
}

/* What lies beyond the range is known only once the range is, so the spans are made again. */
static void
ps_channel_fill_over_range (PsChannel *self)
{
  float *beyond = self->beyond;

  beyond[0] = INFINITY;
  beyond[1] = -INFINITY;
  for (guint i = 0; i < self->spans->len; i++)
    {
      beyond[0] = MIN (beyond[0], g_array_index (self->spans, PsSpan, i).min);
      beyond[1] = MAX (beyond[1], g_array_index (self->spans, PsSpan, i).max);
    }
  self->clipped = self->recorder->longest_over_range_s > 2.5 * self->period_s;
  if (self->logic)
    {
      beyond[0] = 0;
      beyond[1] = 1;
    }
  else if (self->clipped)
    {
      beyond[0] -= beyond[0] > -MIN_HIGH_V ? 2 * MIN_HIGH_V : 0;
      beyond[1] += beyond[1] < MIN_HIGH_V ? 2 * MIN_HIGH_V : 0;
    }

  g_autoptr (PsChannel) whole =
      ps_channel_new_part (self, -INFINITY, INFINITY, self->recorder->capacity);

  g_array_unref (self->spans);
  self->spans = g_array_ref (whole->spans);
  self->summarised = whole->summarised;
  self->sample_count = whole->sample_count;
}

void
ps_channel_finish (PsChannel *self)
{
  if (self->recorder == NULL)
    return;

  guint64 count = self->sample_count + self->over_range_count;

  ps_channel_flush (self);
  ps_samples_finish (self->samples);
  if (self->period_s == 0 && self->sample_count > 1)
    {
      PsSlice extent = ps_samples_get_extent (self->samples);

      self->period_s =
          (self->over_range_count > 0 ? extent.end_s - extent.start_s
                                      : ps_channel_get_end_s (self) - ps_channel_get_start_s (self))
          / (double) (count - 1);
    }
  if (self->held && self->sample_count > 0)
    ps_channel_fill_holds (self);
  if (!isfinite (self->quantum))
    self->quantum = 0;
  if (self->over_range_count > 0 && self->sample_count > 0)
    ps_channel_fill_over_range (self);
  g_clear_pointer (&self->recorder, g_free);
}

double
ps_channel_get_start_s (const PsChannel *self)
{
  return g_array_index (self->spans, PsSpan, 0).start_s;
}

double
ps_channel_get_end_s (const PsChannel *self)
{
  return g_array_index (self->spans, PsSpan, self->spans->len - 1).end_s;
}
