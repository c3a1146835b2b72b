/* What the first rows of a table prove about its columns, whatever the headings say. */
#pragma once

#include "capture/read/ps-csv-cell.h"

/* As a separator, any run of spaces and tabs. */
#define PS_CSV_BLANKS ' '

typedef struct
{
  guint kinds[PS_CELL_UNKNOWN + 1]; /* how many cells there are of each PsCellKind */
  PsCellUnit unit;                  /* the last that a cell named */
  guint rises;                      /* from one row to the next */
  guint falls;
  guint garbled;          /* cells of text that have a digit, as hexadecimal numbers do */
  gboolean names_units;   /* every cell is the unit of the cell before it */
  gboolean rises_by_name; /* it rises in the rows of each of the names in some other column */
  gboolean whole;         /* no number has a fraction */
  gboolean counts;        /* every step is 1 */
  gboolean binary;        /* every number is 0 or 1 */
  GArray *rows;           /* guint: the row of each of the values */
  GArray *values;         /* double: of its numbers and times */
} PsColumnEvidence;

/* How the words in one column divide the rows, and how another column goes on within each part. */
typedef struct
{
  guint names;    /* 0 unless nearly every row has one */
  guint switches; /* rows with another name than the row before */
  guint rises;    /* from the last row with the same name */
  guint falls;
  gboolean same_start; /* the first two names begin with the same value */
} PsNameEvidence;

/* A table with more columns has one for each signal. */
#define PS_CSV_MAX_NAMED_COLUMNS 32

/* Leaves one tab between the cells of a line that blanks separate. A unit stays with its number. */
void ps_csv_squeeze_blanks (char *line);
/* Like ps_csv_split. Where blanks separate, a unit in brackets stays with its heading. */
GStrv ps_csv_split_row (const char *line, char separator);

/* An array of PsColumnEvidence, one for each cell of the first of @rows, which are GStrv. */
GArray *ps_csv_evidence_collect (const GPtrArray *rows);
/* @column has the values that @rows have in one of their other columns. */
PsNameEvidence ps_name_evidence_collect (const GPtrArray *rows, guint name_column,
                                         const PsColumnEvidence *column);
/* Whether it could be the time: it rises and never falls, and has nothing but numbers or times. */
gboolean ps_column_evidence_rises (const PsColumnEvidence *self);
/* Whether it has words, and nothing that a channel could show. */
gboolean ps_column_evidence_is_text (const PsColumnEvidence *self);
gboolean ps_column_evidence_repeats (const PsColumnEvidence *self, const PsColumnEvidence *other);
