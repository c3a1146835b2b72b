#include "capture/store/ps-sample-block.h"

#include <math.h>

/* Each slice of the pyramid sums up this many of the level below. */
#define BRANCHES 8
/* A change is looked for among this many slices at a time. */
#define SEARCH_COLUMNS 64

struct PsSamples
{
  PsLedger *bytes;
  PsLedger *blocks;  /* PsSampleBlock: level 0 of the pyramid */
  GPtrArray *levels; /* PsLedger of PsSlice, from level 1 up to the one that has a single slice */
  PsSample *waiting;
  guint waiting_count;
};

typedef struct
{
  const PsSamples *samples;
  double start_s;
  double end_s;
  double column_s;
  GArray *slices;
} PsSlicer;

PsSamples *
ps_samples_new (void)
{
  PsSamples *self = g_new0 (PsSamples, 1);

  self->bytes = ps_ledger_new (1);
  self->blocks = ps_ledger_new (sizeof (PsSampleBlock));
  self->levels = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_ledger_free);
  self->waiting = g_new (PsSample, PS_BLOCK_SAMPLES);
  return self;
}

void
ps_samples_free (PsSamples *self)
{
  ps_ledger_free (self->bytes);
  ps_ledger_free (self->blocks);
  g_ptr_array_unref (self->levels);
  g_free (self->waiting);
  g_free (self);
}

static void
ps_samples_flush (PsSamples *self)
{
  PsSampleBlock block = ps_sample_block_pack (self->waiting, self->waiting_count, self->bytes);

  ps_ledger_append (self->blocks, &block, 1);
  self->waiting_count = 0;
}

void
ps_samples_add (PsSamples *self, double time_s, float value)
{
  self->waiting[self->waiting_count++] = (PsSample){ time_s, value };
  if (self->waiting_count == PS_BLOCK_SAMPLES)
    ps_samples_flush (self);
}

static gsize
ps_samples_count_slices (const PsSamples *self, guint level)
{
  return level == 0 ? self->blocks->len : ((const PsLedger *) self->levels->pdata[level - 1])->len;
}

static const PsSlice *
ps_samples_get_slice (const PsSamples *self, guint level, gsize index)
{
  return level == 0 ? &ps_ledger_index (self->blocks, PsSampleBlock, index).slice
                    : &ps_ledger_index (self->levels->pdata[level - 1], PsSlice, index);
}

static inline void
ps_slice_join (PsSlice *self, const PsSlice *next)
{
  self->end_s = next->end_s;
  self->min = next->min < self->min || isnan (self->min) ? next->min : self->min;
  self->max = next->max > self->max || isnan (self->max) ? next->max : self->max;
  self->last = next->last;
  self->has_gap |= next->has_gap;
}

void
ps_samples_finish (PsSamples *self)
{
  if (self->waiting_count > 0)
    ps_samples_flush (self);
  g_clear_pointer (&self->waiting, g_free);

  for (guint level = self->levels->len; ps_samples_count_slices (self, level) > 1; level++)
    {
      PsLedger *above = ps_ledger_new (sizeof (PsSlice));

      for (gsize i = 0; i < ps_samples_count_slices (self, level); i++)
        if (i % BRANCHES == 0)
          ps_ledger_append (above, ps_samples_get_slice (self, level, i), 1);
        else
          ps_slice_join (&ps_ledger_index (above, PsSlice, i / BRANCHES),
                         ps_samples_get_slice (self, level, i));
      g_ptr_array_add (self->levels, above);
    }
}

PsSlice
ps_samples_get_extent (const PsSamples *self)
{
  if (self->blocks->len == 0)
    return (PsSlice){ NAN, NAN, NAN, NAN, NAN, NAN };
  return *ps_samples_get_slice (self, self->levels->len, 0);
}

static inline void
ps_slicer_add (PsSlicer *self, const PsSlice *slice)
{
  GArray *slices = self->slices;
  PsSlice *last = slices->len > 0 ? &g_array_index (slices, PsSlice, slices->len - 1) : NULL;

  if (last != NULL && last->start_s >= self->start_s
      && slice->end_s - last->start_s <= self->column_s)
    ps_slice_join (last, slice);
  else
    g_array_append_vals (slices, slice, 1);
}

static inline PsSlice
ps_sample_to_slice (PsSample sample)
{
  return (PsSlice){ sample.time_s,
                    sample.time_s,
                    sample.value,
                    sample.value,
                    sample.value,
                    sample.value,
                    isnan (sample.value) != 0 };
}

static void
ps_slicer_add_block (PsSlicer *self, gsize index)
{
  const PsSampleBlock *block = &ps_ledger_index (self->samples->blocks, PsSampleBlock, index);
  PsSample samples[PS_BLOCK_SAMPLES];
  guint count = block->count;

  ps_sample_block_unpack (block, self->samples->bytes, samples);
  for (guint i = 0; i < count && samples[i].time_s <= self->end_s;)
    {
      guint first = i++;
      double until_s = MIN (samples[first].time_s + self->column_s, self->end_s);

      if (samples[first].time_s < self->start_s)
        continue;
      while (i < count && samples[i].time_s <= until_s)
        i++;

      PsSlice slice = ps_slice_summarize (samples + first, i - first);

      ps_slicer_add (self, &slice);
    }
}

static void
ps_slicer_visit (PsSlicer *self, guint level, gsize index) /* NOLINT(misc-no-recursion) */
{
  const PsSlice *slice = ps_samples_get_slice (self->samples, level, index);

  if (slice->end_s < self->start_s || slice->start_s > self->end_s)
    return;
  if (slice->end_s - slice->start_s <= self->column_s && slice->start_s >= self->start_s
      && slice->end_s <= self->end_s)
    ps_slicer_add (self, slice);
  else if (level == 0)
    ps_slicer_add_block (self, index);
  else
    for (gsize i = index * BRANCHES;
         i < MIN ((index + 1) * BRANCHES, ps_samples_count_slices (self->samples, level - 1)); i++)
      ps_slicer_visit (self, level - 1, i);
}

static void
ps_slices_add_sample (GArray *slices, PsSample sample)
{
  PsSlice slice = ps_sample_to_slice (sample);

  if (!isnan (sample.time_s))
    g_array_append_val (slices, slice);
}

GArray *
ps_samples_list_slices (const PsSamples *self, double start_s, double end_s, guint columns)
{
  PsSlicer slicer = { self, start_s, end_s, (end_s - start_s) / MAX (columns, 1),
                      g_array_new (FALSE, FALSE, sizeof (PsSlice)) };

  ps_slices_add_sample (slicer.slices,
                        ps_samples_find (self, nextafter (start_s, -INFINITY), FALSE));
  if (self->blocks->len > 0)
    ps_slicer_visit (&slicer, self->levels->len, 0);
  ps_slices_add_sample (slicer.slices, ps_samples_find (self, end_s, TRUE));
  return slicer.slices;
}

void
ps_sample_cursor_init (PsSampleCursor *self, const PsSamples *samples, double time_s)
{
  gsize low = 0;
  gsize high = samples->blocks->len;

  while (low < high)
    {
      gsize middle = low + (high - low) / 2;

      if (ps_samples_get_slice (samples, 0, middle)->end_s < time_s)
        low = middle + 1;
      else
        high = middle;
    }

  self->samples = samples;
  self->next_block = low;
  self->position = self->count = 0;
  ps_sample_cursor_fill (self);
  while (self->position < self->count && self->block[self->position].time_s < time_s)
    self->position++;
}

gboolean
ps_sample_cursor_fill (PsSampleCursor *self)
{
  if (self->next_block == self->samples->blocks->len)
    return FALSE;

  const PsSampleBlock *block =
      &ps_ledger_index (self->samples->blocks, PsSampleBlock, self->next_block++);

  ps_sample_block_unpack (block, self->samples->bytes, self->block);
  self->position = 0;
  self->count = block->count;
  return TRUE;
}

double
ps_sample_cursor_skip (PsSampleCursor *self, double min, double max, double end_s)
{
  double passed_s = NAN;

  for (; self->position == self->count && self->next_block < self->samples->blocks->len;
       self->next_block++)
    {
      const PsSlice *slice = ps_samples_get_slice (self->samples, 0, self->next_block);

      if (slice->has_gap || slice->min < min || slice->max > max || slice->end_s > end_s)
        break;
      passed_s = slice->end_s;
    }
  return passed_s;
}

PsSample
ps_samples_find (const PsSamples *self, double time_s, gboolean after)
{
  PsSampleCursor cursor;
  PsSample none = { NAN, NAN };

  ps_sample_cursor_init (&cursor, self, nextafter (time_s, INFINITY));
  if (after)
    return cursor.position < cursor.count ? cursor.block[cursor.position] : none;
  if (cursor.position > 0)
    return cursor.block[cursor.position - 1];

  gsize blocks_before = cursor.next_block - (cursor.count > 0);
  const PsSlice *before =
      blocks_before > 0 ? ps_samples_get_slice (self, 0, blocks_before - 1) : NULL;

  return before != NULL ? (PsSample){ before->end_s, before->last } : none;
}

/* The first change between two times, or with @last the last one; NAN if there is none. */
static double
ps_samples_scan_changes (const PsSamples *self, double start_s, double end_s, double level,
                         gboolean last)
{
  PsSampleCursor cursor;
  float before = ps_samples_find (self, nextafter (start_s, -INFINITY), FALSE).value;
  double found_s = NAN;

  ps_sample_cursor_init (&cursor, self, start_s);
  for (const PsSample *sample = NULL;
       (sample = ps_sample_cursor_next (&cursor)) != NULL && sample->time_s <= end_s;)
    {
      if (before > level ? sample->value <= level : before <= level && sample->value > level)
        found_s = sample->time_s;
      if (!isnan (found_s) && !last)
        break;
      before = sample->value;
    }
  return found_s;
}

/* The same, looking only into the slices that can hold one. */
static double
ps_samples_search_changes (const PsSamples *self, double start_s, double end_s, double level,
                           gboolean last)
{
  g_autoptr (GArray) slices = ps_samples_list_slices (self, start_s, end_s, SEARCH_COLUMNS);
  double found_s = NAN;

  for (guint n = 0; n < slices->len && isnan (found_s); n++)
    {
      guint i = last ? slices->len - 1 - n : n;
      const PsSlice *slice = &g_array_index (slices, PsSlice, i);
      float before = i > 0 ? slice[-1].last : slice->first;

      if (fminf (slice->min, before) <= level && fmaxf (slice->max, before) > level)
        found_s = ps_samples_scan_changes (self, MAX (slice->start_s, start_s),
                                           MIN (slice->end_s, end_s), level, last);
    }
  return found_s;
}

double
ps_samples_find_change_s (const PsSamples *self, double time_s, double reach_s, double level)
{
  double earlier_s = ps_samples_search_changes (self, time_s - reach_s, time_s, level, TRUE);
  double later_s = ps_samples_search_changes (self, time_s, time_s + reach_s, level, FALSE);

  return isnan (later_s) || time_s - earlier_s < later_s - time_s ? earlier_s : later_s;
}
