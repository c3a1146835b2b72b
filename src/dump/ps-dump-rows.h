/* Where the bytes stand in the lines of a text. The first row shows how the others look. */
#pragma once

#include "dump/ps-dump-scan.h"
#include "dump/ps-dump-words.h"

/* How the rows after the first are found. */
typedef enum
{
  PS_ROWS_LINES,           /* the run of numbers in each line that looks most like the first */
  PS_ROWS_LABELLED,        /* the same, but only in lines that have the first one's words */
  PS_ROWS_COLUMN,          /* one number in each line, counted from its start */
  PS_ROWS_COLUMN_FROM_END, /* or from its end */
  PS_ROWS_RUNS,            /* every run as long as the first, whatever the lines */
  PS_ROWS_ALL,             /* every number that is spelled like the first */
  PS_ROWS_ALTERNATE,       /* every second one */
  PS_N_ROW_KINDS,
} PsRowKind;

/* A run of words that are bytes. */
typedef struct
{
  const PsDumpLine *line;
  guint number; /* of the line, from 0 */
  guint start;
  guint end;
  guint nibbles;
} PsDumpRow;

/* One guess at how a text holds an EDID. */
typedef struct
{
  PsDumpScan *scan;
  PsRowKind kind;
  PsSpelling spelling;
  PsDumpRow first;

  /* What the first row shows. */
  PsMarks joints;    /* between bytes */
  guint max_spaces;  /* likewise */
  gboolean comments; /* are to be passed over */
  gboolean has_text; /* a column that shows the bytes as characters follows them */
  gboolean glued;    /* the word before the bytes looks like one of them */
} PsDumpLayout;

/* Line @number as words. The scan keeps it. */
const PsDumpLine *ps_dump_scan_get_line (PsDumpScan *self, guint number);

/* Takes word @index of line @number for the first byte. FALSE if it is not spelled so. */
gboolean ps_dump_layout_learn (PsDumpLayout *self, guint number, guint index);
/* The run that starts at word @index of @row's line; FALSE if there is none. */
gboolean ps_dump_layout_read_run (const PsDumpLayout *self, PsDumpRow *row, guint index);
gboolean ps_dump_layout_find_row (const PsDumpLayout *self, guint number, PsDumpRow *row);
/* Appends at most @max_bytes, or a word more. */
void ps_dump_layout_decode (const PsDumpLayout *self, const PsDumpRow *row, guint max_bytes,
                            GByteArray *bytes, int *odd);
/* What follows the row's bytes, unless that is only punctuation, a comment or their text. */
const char *ps_dump_layout_find_stray (const PsDumpLayout *self, const PsDumpRow *row);
/* Whether the line's words from @index on are mostly bytes, and enough for half a row. */
gboolean ps_dump_layout_resembles_row (const PsDumpLayout *self, const PsDumpLine *line,
                                       guint index);
/* A hash of the words before the bytes, without the numbers among them; 0 if there are none. */
guint ps_dump_row_get_label (const PsDumpRow *self);
/* Whether the line only numbers the columns. */
gboolean ps_dump_line_is_ruler (const PsDumpLine *self);

/* ps-dump-assemble.c: the bytes that a layout gives. With @needs_header it gives up, and returns
 * NULL, as soon as they do not start with one. */
PsDumpFind *ps_dump_layout_assemble (const PsDumpLayout *layout, gboolean needs_header);
