#include "capture/store/ps-sample-block.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define BITS_BYTES (PS_BLOCK_SAMPLES / 8)

PsSlice
ps_slice_summarize (const PsSample *samples, guint count)
{
  PsSlice slice = { samples[0].time_s, samples[count - 1].time_s, INFINITY,
                    -INFINITY,         samples[0].value,          samples[count - 1].value };

  for (guint i = 0; i < count; i++)
    {
      float value = samples[i].value;

      slice.min = value < slice.min ? value : slice.min;
      slice.max = value > slice.max ? value : slice.max;
      slice.has_gap |= isnan (value) != 0;
    }
  if (slice.min > slice.max)
    slice.min = slice.max = NAN;
  return slice;
}

/* @ticks has the steps that lead to each sample, or is NULL if all are one tick. */
static double
ps_slice_get_tick_s (const PsSlice *self, const guint8 *ticks, guint count)
{
  guint total = ticks != NULL ? 0 : count - 1;

  for (guint i = 0; ticks != NULL && i < count; i++)
    total += ticks[i];
  return (self->end_s - self->start_s) / MAX (total, 1);
}

/* Whether the ticks give every time to within the rounding of the arithmetic that read it. */
static gboolean
ps_ticks_fit (const PsSlice *slice, const guint8 *ticks, const PsSample *samples, guint count)
{
  double tick_s = ps_slice_get_tick_s (slice, ticks, count);
  double slack_s = 8 * DBL_EPSILON * MAX (fabs (slice->start_s), fabs (slice->end_s));

  for (guint i = 1, total = 0; i < count; i++)
    {
      total += ticks != NULL ? ticks[i] : 1;
      if (fabs (slice->start_s + total * tick_s - samples[i].time_s) > slack_s)
        return FALSE;
    }
  return TRUE;
}

static PsPacking
ps_pack_times (const PsSlice *slice, const PsSample *samples, guint count, PsLedger *bytes)
{
  guint8 ticks[PS_BLOCK_SAMPLES] = { 0 };
  double times_s[PS_BLOCK_SAMPLES];
  double tick_s = INFINITY;

  if (ps_ticks_fit (slice, NULL, samples, count))
    return PS_PACKING_NONE;

  for (guint i = 1; i < count; i++)
    if (samples[i].time_s > samples[i - 1].time_s)
      tick_s = MIN (tick_s, samples[i].time_s - samples[i - 1].time_s);
  for (guint i = 1; i < count; i++)
    ticks[i] = (guint8) MIN ((samples[i].time_s - samples[i - 1].time_s) / tick_s + 0.5, 255);
  if (ps_ticks_fit (slice, ticks, samples, count))
    {
      ps_ledger_append (bytes, ticks, count);
      return PS_PACKING_SMALL;
    }

  for (guint i = 0; i < count; i++)
    times_s[i] = samples[i].time_s;
  ps_ledger_append (bytes, times_s, count * sizeof times_s[0]);
  return PS_PACKING_FULL;
}

static PsPacking
ps_pack_values (const PsSlice *slice, const PsSample *samples, guint count, PsLedger *bytes)
{
  guint8 bits[BITS_BYTES] = { 0 };
  float values[PS_BLOCK_SAMPLES];
  guint fitting = 0;

  if (slice->min == slice->max && !slice->has_gap)
    return PS_PACKING_NONE;

  for (; fitting < count
         && (samples[fitting].value == slice->min || samples[fitting].value == slice->max);
       fitting++)
    bits[fitting / 8] |= (samples[fitting].value == slice->max) << fitting % 8;
  if (fitting == count)
    {
      ps_ledger_append (bytes, bits, sizeof bits);
      return PS_PACKING_SMALL;
    }

  for (guint i = 0; i < count; i++)
    values[i] = samples[i].value;
  ps_ledger_append (bytes, values, count * sizeof values[0]);
  return PS_PACKING_FULL;
}

PsSampleBlock
ps_sample_block_pack (const PsSample *samples, guint count, PsLedger *bytes)
{
  PsSampleBlock self = { ps_slice_summarize (samples, count), bytes->len, count };

  self.times = ps_pack_times (&self.slice, samples, count, bytes);
  self.values = ps_pack_values (&self.slice, samples, count, bytes);
  return self;
}

/* Returns the number of bytes that they took. */
static gsize
ps_sample_block_unpack_times (const PsSampleBlock *self, const PsLedger *bytes, PsSample *samples)
{
  guint count = self->count;

  if (self->times == PS_PACKING_FULL)
    {
      const guint8 *times = ps_ledger_get (bytes, self->offset, count * sizeof (double));

      for (guint i = 0; i < count; i++)
        memcpy (&samples[i].time_s, times + i * sizeof (double), sizeof (double));
      return count * sizeof (double);
    }

  const guint8 *ticks =
      self->times == PS_PACKING_SMALL ? ps_ledger_get (bytes, self->offset, count) : NULL;
  double tick_s = ps_slice_get_tick_s (&self->slice, ticks, count);

  for (guint i = 0, total = 0; i < count; i++)
    {
      total = ticks != NULL ? total + ticks[i] : i;
      samples[i].time_s = MIN (self->slice.start_s + total * tick_s, self->slice.end_s);
    }
  samples[count - 1].time_s = self->slice.end_s;
  return ticks != NULL ? count : 0;
}

void
ps_sample_block_unpack (const PsSampleBlock *self, const PsLedger *bytes, PsSample *samples)
{
  gsize offset = self->offset + ps_sample_block_unpack_times (self, bytes, samples);
  guint count = self->count;

  if (self->values == PS_PACKING_FULL)
    {
      const guint8 *values = ps_ledger_get (bytes, offset, count * sizeof (float));

      for (guint i = 0; i < count; i++)
        memcpy (&samples[i].value, values + i * sizeof (float), sizeof (float));
      return;
    }

  const guint8 *bits =
      self->values == PS_PACKING_SMALL ? ps_ledger_get (bytes, offset, BITS_BYTES) : NULL;

  for (guint i = 0; i < count; i++)
    samples[i].value =
        bits != NULL && (bits[i / 8] >> i % 8 & 1) != 0 ? self->slice.max : self->slice.min;
}
