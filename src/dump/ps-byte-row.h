/* One line of a table of bytes, for ps-byte-table.h. */
#pragma once

#include "dump/ps-byte-table.h"

#define PS_ROW_MAX_ADDRESSES 2
/* More rows than this are not lost at once. */
#define PS_ROW_MAX_JUMP 48
#define PS_ROW_EMPTY (-1)
#define PS_ROW_UNREADABLE (-2)

typedef enum
{
  PS_COLUMN_HEX,
  PS_COLUMN_BINARY,
  PS_COLUMN_DECIMAL,
  PS_N_COLUMNS,
} PsColumn;

typedef struct
{
  char text[16]; /* cut short if it is longer, and then it is no number */
  guint cell;
  guint position; /* in characters */
} PsRowWord;

typedef struct
{
  int address; /* -1 if it cannot be read */
  int values[PS_N_COLUMNS];
  gboolean damaged;
  guint line;
} PsByteRow;

/* What the rows of the header, which are the same in every EDID, show about the table. */
typedef struct
{
  char separator; /* or 0 where spaces align the columns */
  guint address_count;
  struct
  {
    guint radix;
    int first; /* 1 where rows are numbered from 1 */
    guint cell;
  } addresses[PS_ROW_MAX_ADDRESSES];
  guint column_count;
  struct
  {
    PsColumn kind;
    guint cell;
    guint position;
  } columns[PS_N_COLUMNS];
  gboolean ends_line; /* nothing follows the values */
} PsRowLayout;

/* An array of PsRowWord. */
GArray *ps_row_split (const char *line, char separator);
/* -1 if it is no number. Takes O for 0 and l for 1, and then sets *@mended. */
int ps_row_word_parse (const PsRowWord *self, guint radix, gboolean *mended);
/* A byte, or PS_ROW_UNREADABLE. */
int ps_row_word_parse_byte (const PsRowWord *self, PsColumn kind, gboolean *mended);
/* Eight binary digits, give or take what extraction does to them. */
gboolean ps_row_word_is_bits (const PsRowWord *self);

/* Searches from line *@line for the header's rows, and moves it to the first of them. */
gboolean ps_row_layout_learn (PsRowLayout *self, const char *const *lines, guint line_count,
                              guint *line);

/* From an array of PsByteRow, whose addresses it mends. */
PsByteTable *ps_byte_rows_tally (GArray *rows);
