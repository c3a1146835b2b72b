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
  guint garbled;        /* cells of text that have a digit, as hexadecimal numbers do */
  gboolean names_units; /* every cell is the unit of the cell before it */
  gboolean whole;       /* no number has a fraction */
  gboolean counts;      /* every step is 1 */
  gboolean binary;      /* every number is 0 or 1 */
  GArray *values;       /* double: of its numbers and times */
} PsColumnEvidence;

/* Leaves one tab between the cells of a line that blanks separate. A unit stays with its number. */
void ps_csv_squeeze_blanks (char *line);
/* Like ps_csv_split. Where blanks separate, a unit in brackets stays with its heading. */
GStrv ps_csv_split_row (const char *line, char separator);

/* An array of PsColumnEvidence, one for each cell of the first of @rows, which are GStrv. */
GArray *ps_csv_evidence_collect (const GPtrArray *rows);
/* Whether it could be the time: it rises and never falls, and has nothing but numbers or times. */
gboolean ps_column_evidence_rises (const PsColumnEvidence *self);
/* Whether it has words, and nothing that a channel could show. */
gboolean ps_column_evidence_is_text (const PsColumnEvidence *self);
gboolean ps_column_evidence_repeats (const PsColumnEvidence *self, const PsColumnEvidence *other);
