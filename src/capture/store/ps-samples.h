/* Every sample of one channel, as it was recorded, under a pyramid of minima and maxima. */
#pragma once

#include "capture/store/ps-ledger.h"

#define PS_BLOCK_SAMPLES 128

/* A value is NAN where it is unknown, and infinite where the instrument was out of its range. */
typedef struct
{
  double time_s;
  float value;
} PsSample;

/* Consecutive samples in brief. A single sample starts and ends at one time. */
typedef struct
{
  double start_s;
  double end_s;
  float min; /* of the known values; NAN if there is none */
  float max;
  float first;
  float last;
  gboolean has_gap; /* one of its values is unknown */
} PsSlice;

typedef struct PsSamples PsSamples;

/* Reads samples in order. Its fields are private. */
typedef struct
{
  const PsSamples *samples;
  gsize next_block;
  guint position;
  guint count;
  PsSample block[PS_BLOCK_SAMPLES];
} PsSampleCursor;

PsSamples *ps_samples_new (void);
void ps_samples_free (PsSamples *self);
/* Times must not go back. */
void ps_samples_add (PsSamples *self, double time_s, float value);
/* The functions below need finished samples, which never change, so threads may share them. */
void ps_samples_finish (PsSamples *self);

/* All of them in one slice. Its times are NAN if there is none. */
PsSlice ps_samples_get_extent (const PsSamples *self);
/* What a picture of @columns pixels between two times needs: an array of PsSlice, in order, with
 * one beyond each end. None is wider than a column, every sample is in one, and there are at most
 * about 2 * @columns. Samples further apart than a column come singly. */
GArray *ps_samples_list_slices (const PsSamples *self, double start_s, double end_s, guint columns);
/* The last sample at or before @time_s, or with @after the first one after it. Its time is NAN if
 * there is none. */
PsSample ps_samples_find (const PsSamples *self, double time_s, gboolean after);
/* The time of the first sample on the other side of @level than the one before it, for the change
 * that is nearest to @time_s and within @reach_s; NAN if there is none. */
double ps_samples_find_change_s (const PsSamples *self, double time_s, double reach_s,
                                 double level);

/* Starts at the first sample at or after @time_s. */
void ps_sample_cursor_init (PsSampleCursor *self, const PsSamples *samples, double time_s);
gboolean ps_sample_cursor_fill (PsSampleCursor *self);
/* Passes quickly over whole blocks that end by @end_s and have only values from @min to @max.
 * Returns the time of the last sample that it passed; NAN if it passed none. */
double ps_sample_cursor_skip (PsSampleCursor *self, double min, double max, double end_s);

/* NULL at the end. The sample is valid until the next call. */
static inline const PsSample *
ps_sample_cursor_next (PsSampleCursor *self)
{
  if (self->position == self->count && !ps_sample_cursor_fill (self))
    return NULL;
  return &self->block[self->position++];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSamples, ps_samples_free)
