/* The column of a dump that says where each row belongs. It is the one that counts the bytes. */
#pragma once

#include "dump/ps-dump-rows.h"

typedef struct
{
  guint column;        /* in words from the start of the line, but before the bytes at the latest */
  gboolean in_comment; /* after the bytes instead */
  guint radix;         /* 0 if the dump has no offsets */
  guint unit;          /* how many bytes 1 stands for: a byte, a word or a row */
  guint64 origin;
} PsDumpOffsets;

PsDumpOffsets ps_dump_offsets_learn (const PsDumpLayout *layout);
/* In bytes. The two differ where the row stands for a range, as "[01..06] : FF" does. */
gboolean ps_dump_offsets_read (const PsDumpOffsets *self, const PsDumpRow *row, guint64 *first,
                               guint64 *last);
