/* The lines above a table's samples, and a first look at the samples themselves. */
#pragma once

#include "capture/read/ps-csv-evidence.h"
#include "capture/read/ps-csv-layout.h"

#define SETTINGS_COLUMNS 3

#define TIME_CELL                                                                                  \
  "^(x|x-axis|t|times?|timestamp|time stamp|zeit|temps|tiempo|tempo|tijd|tid|czas|"                \
  "время|时间|時間|시간)$"
#define INDEX_CELL "^(sequence|samples?|index)$"
#define NAME_AND_UNIT                                                                              \
  "^(.*?)[ _]*(?|[\\[(] *([^\\[(]*?) *[\\])]|（(.*)）|(?: in |[ "                                \
  "_/])([munµμ]?s|m?v|sec|seconds)|(?<=ch\\d)(m?v))$"

typedef struct
{
  PsCsvLayout *layout;
  PsCaptureSource *source;
  PsLines *lines;
  GPtrArray *texts; /* the lines above the samples */
  GPtrArray *rows;  /* the same as GStrv */
  char *comment;    /* the last one above the samples */
  GStrv first_samples;
  GPtrArray *preview; /* the first lines of the file, from the one numbered preview_line */
  guint64 preview_line;
  GPtrArray *samples; /* the first rows of samples, as GStrv */
  GArray *evidence;   /* PsColumnEvidence */

  GStrv listed; /* sigrok's list of channels */
  char **names; /* any of these may be NULL */
  char **units;
  char **labels;
} PsCsvHeader;

/* Needs the first three fields. Leaves the lines before the first row of samples. */
gboolean ps_csv_header_read (PsCsvHeader *self, GError **error);
void ps_csv_header_clear (PsCsvHeader *self);

gboolean ps_cell_matches (const char *cell, const char *pattern);
char *ps_cell_capture (const char *cell, const char *pattern, int group);
const char *ps_row_get (char **row, guint index);
int ps_row_find (char **row, const char *text);
gboolean ps_cell_read_number (const char *cell, double *value);
char **ps_csv_header_find_row (const PsCsvHeader *self, const char *key);
gboolean ps_cell_is_sample (const char *cell);
double ps_cell_get_time_unit (const char *cell);
/* The same for a heading that is known to be the time's, where any of its words may be the unit. */
double ps_cell_find_time_unit (const char *cell);
/* Sets the names, the units and the labels from the rows. */
gboolean ps_csv_header_find_headings (PsCsvHeader *self, GError **error);
/* Finds out whether each row is of a signal that it names, and if so corrects the columns' roles.
 */
void ps_csv_header_find_name_column (PsCsvHeader *self, guint time_column);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsCsvHeader, ps_csv_header_clear)
