/* What reads the rows of a table that belong to one column of times, or to one signal. */
#pragma once

#include "capture/read/ps-csv-layout.h"
#include "capture/read/ps-csv-time-base.h"

typedef struct
{
  PsCaptureSource *source;
  PsLines *lines;
  PsCsvLayout layout;
  float *values; /* for each column: NAN if it is empty, infinite beyond the range, or UNKNOWN */
  float *row;    /* the same, for the row that is being read */
  char mark;
  gboolean blanks; /* they separate the cells, and are squeezed to tabs */

  guint64 rows;
  double time_s;
  double previous_s;
  double near_s; /* a time of day without a date is on the day of this; NAN for previous_s */
  gboolean stamped;
  gboolean lacks_time; /* the last row was refused for a word in place of its time */
  gboolean told_of_word;
  gboolean shares_rows; /* with readers of other times, which may go on for longer */
  gboolean ended;       /* its cells in the last row were empty */
  gboolean bare_times;  /* some have no unit in their cell */
  PsTimeBase base;

  gboolean logic;      /* every value so far is 0 or 1 */
  gboolean two_levels; /* or else 0 and one other in each column */
  float *highs;        /* for each column, that other value */
  gboolean changed;
  guint64 unchanged_rows; /* not counting the last, which may only mark the end */
  gboolean among_changes; /* the rows of the other signals are all changes too */
} PsCsvReader;

/* The separator or the end of the line that follows the cell at @at. */
static inline const char *
ps_csv_skip_cell (const char *at, char separator)
{
  for (gboolean quoted = FALSE; *at != '\0' && (quoted || *at != separator); at++)
    quoted ^= *at == '"';
  return at;
}

/* One for the columns from @first to before @end, which passes over the others. */
PsCsvReader ps_csv_reader_make (PsCaptureSource *source, PsLines *lines, const PsCsvLayout *layout,
                                guint first, guint end);
void ps_csv_reader_clear (gpointer data);
/* The recording ends at its time_s. */
gboolean ps_csv_reader_finish (PsCsvReader *self, GError **error);

/* The readers of a table with a row for each signal and time: one for each name. */
typedef struct PsCsvSignals PsCsvSignals;

PsCsvSignals *ps_csv_signals_new (PsCaptureSource *source, PsLines *lines,
                                  const PsCsvLayout *layout);
void ps_csv_signals_free (PsCsvSignals *self);
/* The reader of the signal that @line names. */
PsCsvReader *ps_csv_signals_pick (PsCsvSignals *self, const char *line, GError **error);
gboolean ps_csv_signals_finish (PsCsvSignals *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsCsvSignals, ps_csv_signals_free)
