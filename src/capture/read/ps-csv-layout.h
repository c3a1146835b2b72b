/* What the lines above a CSV capture's samples say about its columns. */
#pragma once

#include "capture/read/ps-capture-source.h"

typedef enum
{
  PS_CSV_COLUMN_EMPTY, /* it has no heading, so it must have no values */
  PS_CSV_COLUMN_IGNORED,
  PS_CSV_COLUMN_TIME, /* of the channels up to the next such column */
  PS_CSV_COLUMN_CHANNEL,
} PsCsvColumnRole;

typedef struct
{
  PsCsvColumnRole role;
  PsChannel *channel;
  double scale;
  gboolean wordy;        /* its first rows have no number, so it may give its levels in words */
  gboolean unit_follows; /* in the next column */
} PsCsvColumn;

typedef struct
{
  gboolean from_instrument; /* one whose layout we know */
  char separator;
  GArray *columns;       /* PsCsvColumn, up to the last one that is not empty */
  GPtrArray *headings;   /* the lines above the samples, which a printout repeats on each page */
  gboolean has_settings; /* beside the samples, in the first three columns */

  /* A sample's time is start_s + unit_s times its time cell, or its number if it has none. */
  gboolean has_time;
  gboolean unit_assumed;
  double start_s;
  double unit_s;
  double rate_hz; /* 0 unless the file states it */

  /* Each row is of the signal that it names. The columns then have no channels of their own. */
  gboolean by_name;
  guint name_column;
  guint unit_column; /* of the values; G_MAXUINT if there is none */
  GStrv names;       /* of the columns; may be NULL */
} PsCsvLayout;

/* Adds the channels to the capture, and leaves @lines before the first row of samples. */
gboolean ps_csv_layout_read (PsCsvLayout *self, PsCaptureSource *source, PsLines *lines,
                             GError **error);
void ps_csv_layout_clear (PsCsvLayout *self);
/* The volts in a unit as a heading gives it. */
double ps_unit_get_scale (const char *symbol);
/* A channel that also answers to @name without its unit, or to the net in it. Sets *@scale to the
 * volts in that unit, or else in @unit. */
PsChannel *ps_csv_add_channel (PsCapture *capture, const char *name, const char *unit,
                               double *scale, GError **error);
/* A blank line, a comment, or what sigrok-cli prints between the rows. */
gboolean ps_csv_line_is_filler (const char *line);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsCsvLayout, ps_csv_layout_clear)
