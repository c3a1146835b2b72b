/* A4 pages that fill from the top, and break where something no longer fits. */
#pragma once

#include "draw/ps-label.h"
#include "draw/ps-theme.h"

/* In the units of the drawings, which are smaller than points. */
#define PS_PAPER_WIDTH 880.0
#define PS_PAPER_HEIGHT (PS_PAPER_WIDTH * 297 / 210)
#define PS_PAPER_MARGIN 56.0
#define PS_PAPER_TEXT_WIDTH (PS_PAPER_WIDTH - 2 * PS_PAPER_MARGIN)
#define PS_PAPER_MAX_COLUMNS 17

typedef struct PsPaper PsPaper;

typedef struct
{
  const char *title; /* translated; a table whose first is NULL has no row of titles */
  double share;      /* of the width; 0 ends the list */
  gboolean numeric;
  gboolean dim;
  double indent; /* set by the paper */
} PsPaperColumn;

/* The page numbered @short_page, from 1, ends early so that the next one has more; 0 for none. */
PsPaper *ps_paper_new (guint short_page);
/* If the last page is nearly empty, the page to shorten in another try. Otherwise 0. */
guint ps_paper_suggest_short_page (const PsPaper *self);
/* Adds the footers, and gives a recording surface for each page. Frees @self. */
GPtrArray *ps_paper_finish (PsPaper *self, const char *footer);

void ps_paper_add_title (PsPaper *self, const char *text);
/* Headings wait for what follows them: they share its page, and are dropped if nothing does. */
void ps_paper_add_heading (PsPaper *self, const char *text);
void ps_paper_add_subheading (PsPaper *self, const char *text);
/* A framed statement in bold. */
void ps_paper_add_banner (PsPaper *self, const char *text, PsColor color);
/* What follows starts a new page, unless this one would be left mostly empty. */
void ps_paper_end_page (PsPaper *self);
/* The height that a figure can have on this page, below the headings that are waiting. */
double ps_paper_get_room (const PsPaper *self);
/* Does nothing with NULL. */
void ps_paper_add_text (PsPaper *self, const char *text);

/* The titles appear with the first row, and again on each page, under the last heading's name. */
void ps_paper_begin_table (PsPaper *self, const PsPaperColumn *columns);
/* A cell for each column, any of which may be NULL. With @mark the row is bold, in that colour. */
void ps_paper_add_row (PsPaper *self, const char *const *cells, const PsColor *mark);

/* Draw from 0,0 to the given size. It is shrunk if the page calls for it. */
cairo_t *ps_paper_begin_figure (PsPaper *self, double width, double height);
void ps_paper_end_figure (PsPaper *self);
