/* Up to PS_BLOCK_SAMPLES samples, packed without loss. Evenly spaced times take no room, and
 * neither does a value that stays the same. */
#pragma once

#include "capture/store/ps-samples.h"

typedef enum
{
  PS_PACKING_NONE,  /* even times, or one value */
  PS_PACKING_SMALL, /* a byte of ticks for each time, or a bit for each of two values */
  PS_PACKING_FULL,
} PsPacking;

typedef struct
{
  PsSlice slice;
  guint64 offset : 48; /* of its times, and then its values, among the bytes */
  guint64 count : 8;
  guint64 times : 4; /* PsPacking, like values */
  guint64 values : 4;
} PsSampleBlock;

PsSlice ps_slice_summarize (const PsSample *samples, guint count);

/* Adds what the block itself cannot hold to @bytes. */
PsSampleBlock ps_sample_block_pack (const PsSample *samples, guint count, PsLedger *bytes);
void ps_sample_block_unpack (const PsSampleBlock *self, const PsLedger *bytes, PsSample *samples);
