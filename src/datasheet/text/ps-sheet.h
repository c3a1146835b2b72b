/* A datasheet's text as lines of cells, free of markup, each under its heading. */
#pragma once

#include "datasheet/pages/ps-pdf-pages.h"

/* What the headings above a line say it is about. */
typedef enum
{
  PS_TOPIC_REVISIONS = 1 << 0, /* figures that no longer hold */
  PS_TOPIC_RATINGS = 1 << 1,   /* where damage starts, not where the panel works */
  PS_TOPIC_BACKLIGHT = 1 << 2,
  PS_TOPIC_OPTICS = 1 << 3,
  PS_TOPIC_SEQUENCE = 1 << 4,
  PS_TOPIC_TIMING = 1 << 5,
  PS_TOPIC_ELECTRICAL = 1 << 6,
  PS_TOPIC_TOUCH = 1 << 7,
  PS_TOPIC_EDID = 1 << 8,
  PS_TOPIC_HANDLING = 1 << 9, /* tests, labels, packing */
} PsTopics;

/* Cells between separators are placed this far apart, so that both kinds have positions. */
#define PS_CELL_PITCH 10

typedef struct
{
  char *text;
  double start; /* in characters */
  double end;
  PsBox box; /* empty in plain text */
} PsSheetCell;

/* In a PDF, where a word's place cannot be counted in characters. */
typedef struct
{
  char *text;
  double x; /* of its center, in characters */
  guint cell;
} PsLineWord;

typedef struct
{
  char *plain;        /* with its separators and spacing */
  char *printed;      /* its cells, two spaces apart */
  char *text;         /* the same in English, with the columns in their usual order */
  GArray *cells;      /* PsSheetCell; none is empty */
  gboolean separated; /* by tabs, bars or commas rather than aligned by spaces */
  gboolean heading;
  PsTopics topics;
  guint page;   /* from 1; 0 without page breaks */
  guint number; /* from 1, within the page */

  /* Only in a PDF. */
  GArray *words; /* PsLineWord */
  PsBox box;
  double y;            /* of its middle, in points down the page */
  double height;       /* of its letters, in points */
  gboolean recognized; /* some of it was read from a picture */
  gboolean is_frame;   /* it stands at the top or the foot of many pages */
} PsLine;

typedef struct
{
  PsLine *lines; /* none is blank */
  guint count;
} PsSheet;

PsSheet *ps_sheet_new (const char *text);
/* Of every page, or of @region alone if that is not NULL. */
PsSheet *ps_sheet_new_for_pages (const PsPdfPages *pages, const PsPagePlace *region);
void ps_sheet_free (PsSheet *self);

static inline const PsSheetCell *
ps_line_get_cell (const PsLine *self, guint index)
{
  return &g_array_index (self->cells, PsSheetCell, index);
}

/* Around the cells from @first to before @end. */
static inline PsBox
ps_line_get_box (const PsLine *self, guint first, guint end)
{
  PsBox box = { 0 };

  for (guint i = first; i < end; i++)
    box = ps_box_unite (box, ps_line_get_cell (self, i)->box);
  return box;
}

/* Whether it can be of the panel as it is: not of an earlier revision, its EDID or its touch
 * sensor. */
static inline gboolean
ps_line_is_current (const PsLine *self)
{
  return (self->topics & (PS_TOPIC_REVISIONS | PS_TOPIC_EDID | PS_TOPIC_TOUCH)) == 0;
}

/* Without HTML, Markdown or TeX, and with Latin letters for those that only look Latin. */
char *ps_sheet_clean (const char *line);

/* Regular expressions that ignore case. A pattern must be a static string; it is compiled once. */
GRegex *ps_sheet_get_regex (const char *pattern);
gboolean ps_sheet_matches (const char *pattern, const char *text);
/* The first group of the first match, or NULL. */
char *ps_sheet_capture (const char *pattern, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSheet, ps_sheet_free)
