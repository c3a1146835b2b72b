/* A dump in rows, one line at a time. The first row shows how it is laid out: what comes before the
 * bytes, and how they are spelled. */
#pragma once

#include "dump/ps-dump-line.h"
#include "dump/ps-dump-scan.h"

#define PS_DUMP_MIN_ROW_NIBBLES 8

typedef struct
{
  PsDumpScan *scan;
  PsDumpLine line;
  GByteArray *row; /* the line's bytes, as nibbles */
  gboolean clean;  /* nothing unexplained follows them */

  PsSpelling spelling;
  guint prefix; /* words before the bytes, the offset among them */
  char *prefix_shape;
  gboolean prefix_is_hex; /* so a row cannot be told from one without a prefix */
  guint full_row;         /* in nibbles */
  guint offset_radix;     /* 0 without offsets */
  guint offset_digits;
  guint64 origin;
} PsDumpCursor;

/* Learns the layout from line @first, if a dump can start there, and decodes that row. */
gboolean ps_dump_cursor_learn_layout (PsDumpCursor *self, guint first);
/* Fills row and clean from the line's words, from word @start on. */
void ps_dump_cursor_decode (PsDumpCursor *self, guint start);
/* FALSE if the line has no offset where the first row has one. */
gboolean ps_dump_cursor_get_offset (const PsDumpCursor *self, guint64 *offset);
