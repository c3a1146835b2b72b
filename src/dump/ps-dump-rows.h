/* Where the bytes stand in a text. The first row shows how the others look. */
#pragma once

#include "dump/ps-dump-scan.h"
#include "dump/ps-dump-words.h"

/* Characters before a row, in its line. */
#define PS_DUMP_MAX_LEAD 200

/* The word at which a row starts, given the first row's. */
typedef enum
{
  PS_ROWS_SAME_PLACE, /* as many words into its line */
  PS_ROWS_ENDING,     /* the numbers that end a line, whatever comes before them */
  PS_ROWS_SAME_LABEL, /* after the same words */
  PS_ROWS_ANYWHERE,   /* wherever there are enough numbers, whatever the lines */
} PsRowPlace;

typedef struct
{
  PsRowPlace place;
  gboolean same_length; /* as the first row */
  gboolean one_word;
  gboolean skips_comments;
  guint numbers_between; /* two rows */
} PsRowRule;

/* A run of words that are bytes. */
typedef struct
{
  PsDumpWord first;
  PsDumpWord last;
  guint nibbles;
  const char *stray; /* what follows it in its line, other than punctuation, comments or its text */
  guint gap;         /* lines with words since the row before */
  PsDumpWord skipped; /* the first of those words */
} PsDumpRow;

/* One guess at how a text holds an EDID. */
typedef struct
{
  PsDumpScan *scan;
  PsRowRule rule;
  PsSpelling spelling;
  PsDumpRow top; /* the first row, which shows the rest: */

  PsMarks joints;    /* between bytes */
  guint max_spaces;  /* likewise */
  gboolean is_glued; /* the word before the bytes looks like one of them */
  gboolean has_text; /* a column that shows the bytes as characters follows them */
} PsDumpLayout;

/* Takes @word for the first byte. FALSE if it is not spelled so. */
gboolean ps_dump_layout_learn (PsDumpLayout *self, const PsDumpWord *word);
/* Moves @row to the next one, adding to its gap. FALSE if none is near. */
gboolean ps_dump_layout_next_row (const PsDumpLayout *self, PsDumpRow *row);
/* Appends the row's bytes; see ps_dump_word_decode. */
void ps_dump_layout_decode (const PsDumpLayout *self, const PsDumpRow *row, GByteArray *bytes,
                            int *odd);
/* Whether a row's bytes only number the columns. */
gboolean ps_dump_is_ruler (const guint8 *data, gsize size);

/* ps-dump-assemble.c: the bytes that a layout gives. */
PsDumpFind *ps_dump_layout_assemble (const PsDumpLayout *layout);
