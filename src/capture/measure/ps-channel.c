#include "capture/measure/ps-channel.h"

#include <math.h>

#define BLOCK_SAMPLES 16
#define DEFAULT_CAPACITY 65536
/* How fast the usual range of a block follows the signal. */
#define RANGE_GAIN 1.002F

/* Once a channel has outgrown its capacity, samples wait here in blocks. A block that is no
 * livelier than usual becomes one span, which spares most of the work of compacting. */
struct PsChannelRecorder
{
  guint capacity;
  gboolean crowded;
  gboolean in_gap;
  float previous;
  double previous_s;
  double shortest_step_s;
  float usual_range; /* a running median */
  guint waiting;
  double times_s[BLOCK_SAMPLES];
  float values[BLOCK_SAMPLES];
};

PsChannel *
ps_channel_new (const char *name)
{
  PsChannel *self = g_new0 (PsChannel, 1);

  self->name = g_strdup (name);
  self->aliases = g_ptr_array_new_with_free_func (g_free);
  self->spans = g_array_new (FALSE, FALSE, sizeof (PsSpan));
  self->logic = TRUE;
  self->quantum = INFINITY;
  self->recorder = g_new0 (PsChannelRecorder, 1);
  self->recorder->capacity = DEFAULT_CAPACITY;
  self->recorder->shortest_step_s = INFINITY;
  return self;
}

void
ps_channel_free (PsChannel *self)
{
  g_free (self->name);
  g_ptr_array_unref (self->aliases);
  g_array_unref (self->spans);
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
      recorder->crowded = TRUE;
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

void
ps_channel_add (PsChannel *self, double time_s, float value)
{
  PsChannelRecorder *recorder = self->recorder;

  ps_channel_note_sample (self, time_s, value);
  self->sample_count++;
  if (!recorder->crowded || self->logic || self->held)
    {
      ps_channel_append_level (self, time_s, time_s, value, 1);
      return;
    }

  recorder->times_s[recorder->waiting] = time_s;
  recorder->values[recorder->waiting] = value;
  if (++recorder->waiting == BLOCK_SAMPLES)
    ps_channel_flush_block (self);
}

void
ps_channel_add_run (PsChannel *self, double start_s, double end_s, float value, guint64 count)
{
  ps_channel_flush (self);
  ps_channel_note_sample (self, start_s, value);
  self->sample_count += count;
  self->recorder->previous_s = end_s;
  ps_channel_append_level (self, start_s, end_s, value, (double) count);
}

void
ps_channel_add_gap (PsChannel *self, double time_s)
{
  ps_channel_flush (self);

  PsSpan *last = ps_channel_get_last (self);

  if (last != NULL && self->held && !self->recorder->in_gap)
    last->end_s = MAX (last->end_s, time_s);
  self->recorder->in_gap = TRUE;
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

void
ps_channel_finish (PsChannel *self)
{
  if (self->recorder == NULL)
    return;

  ps_channel_flush (self);
  if (self->period_s == 0 && self->sample_count > 1)
    self->period_s = (ps_channel_get_end_s (self) - ps_channel_get_start_s (self))
                     / (double) (self->sample_count - 1);
  if (self->held && self->sample_count > 0)
    ps_channel_fill_holds (self);
  if (!isfinite (self->quantum))
    self->quantum = 0;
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
