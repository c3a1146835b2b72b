/* The tables of a datasheet that have columns for minimum, typical and maximum. */
#pragma once

#include "core/ps-limits.h"
#include "datasheet/text/ps-sheet.h"

#define PS_ROW_MAX_NUMBERS 8

typedef enum
{
  PS_PLACEMENT_NONE,    /* the line has no figures */
  PS_PLACEMENT_SURE,    /* each stands in its column */
  PS_PLACEMENT_SLID,    /* the columns slid, and the figures were taken in order */
  PS_PLACEMENT_UNKNOWN, /* which is which cannot be told, so the limits are unknown */
} PsPlacement;

typedef struct
{
  guint line;   /* in the sheet */
  PsBox box;    /* of its share of that line, in a PDF */
  char *label;  /* the words before the figures */
  char *above;  /* the words in the same place on the lines around that have no figures, or in a */
  char *below;  /* merged cell */
  char *remark; /* the words after the figures and their unit */
  PsUnit unit;  /* the row's or the heading's */
  PsUnit shared_unit; /* of the cell that it may share with its neighbours */
  PsPlacement placement;
  PsLimits limits;                    /* in that unit */
  double numbers[PS_ROW_MAX_NUMBERS]; /* all, from the left */
  guint number_count;
  gboolean starred;
  gboolean mended;
  gboolean garbled;      /* a column of figures holds what is nearly one */
  gboolean is_guessed;   /* its table has no heading */
  gboolean has_variants; /* more figures follow, for another mode or model */
} PsLimitRow;

typedef struct
{
  guint heading;         /* its line */
  gboolean is_secondary; /* a picture, or with one column of figures: the others come first */
  GArray *rows;          /* PsLimitRow: every line under the heading */
} PsLimitTable;

/* An array of PsLimitTable that owns its elements. Leaves out the record of revisions. */
GPtrArray *ps_sheet_find_limit_tables (const PsSheet *sheet);
/* Appends a table whose columns are guessed, for an excerpt that has no heading. */
void ps_sheet_guess_limit_table (const PsSheet *sheet, GPtrArray *tables);
/* Whether this cleaned line can head such a table. */
gboolean ps_line_heads_limits (const char *text);

/* Whether it gives the length of a frame or of a line, or of their active part. */
gboolean ps_limit_row_is_video_period (const PsLimitRow *row);

static inline const PsLimitRow *
ps_limit_table_get_row (const PsLimitTable *self, guint index)
{
  return &g_array_index (self->rows, PsLimitRow, index);
}
