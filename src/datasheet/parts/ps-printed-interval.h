/* A row of a datasheet's power sequence, and the edges that it may span. */
#pragma once

#include "datasheet/ps-draft.h"

#define PS_INTERVAL_MAX_ROWS 64
/* Outside a section about the sequence, fewer rows than this are something else. */
#define PS_INTERVAL_MIN_ROWS 3
#define PS_INTERVAL_NAME "(?:t ?_?\\d{1,2}(?:[_-]?[a-z']|[-_.]\\d)?(?: ?\\+ ?t\\d{1,2})?)"
/* Units of an interval that are no fixed time. */
#define PS_INTERVAL_COUNTS "frames?|fields?|vsyncs?|lines?|cycles?|clocks?"

typedef struct
{
  char *name;
  char *words;   /* its description */
  PsValue value; /* in ms */
  PsLimits doubtful_ms;
  double recommended_min_ms; /* 0 if there is none */
  gboolean starred;
  gboolean is_label; /* it is printed in a figure, and has no place in a table's order */
  guint table;       /* rows of one table share a number */

  const char *from; /* edge ids; NULL while it is not attached */
  const char *to;
  gboolean by_words; /* rather than by the pattern of the table's limits */
  gboolean guessed;
} PsIntervalRow;

void ps_interval_row_clear (gpointer data);
/* "t 1" becomes "T1". */
char *ps_interval_tidy_name (const char *text);

/* Empties limits that are counted in frames or the like. */
void ps_interval_row_refuse_count (PsIntervalRow *self);

/* Each appends to an array of PsIntervalRow. */
void ps_interval_rows_read_table (GArray *rows, const PsSheet *sheet, const PsLimitTable *table);
/* The times of the reset and of the supply's ramp that stand among the link's, in any other table.
 */
void ps_interval_rows_read_strays (GArray *rows, const PsSheet *sheet, const PsLimitTable *table);
void ps_interval_rows_read_inequalities (GArray *rows, const PsSheet *sheet);
/* The limits that a figure prints without a name: "> 20 ms". */
void ps_interval_rows_read_labels (GArray *rows, const PsSheet *sheet);

/* The profile's sequence or, if it has none, a new one with the signals that the datasheet names.
 */
PsSequence *ps_draft_start_sequence (PsDraft *self, gboolean is_edp, guint line);

/* Sets the edges of the rows that say them in words, or that match a usual numbering. */
void ps_interval_rows_attach (PsIntervalRow *rows, guint count, gboolean is_edp);
