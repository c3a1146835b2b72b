#include "draw/report/ps-paper.h"

#include "core/ps-escape.h"
#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#include <math.h>
#include <string.h>

#define BOTTOM (PS_PAPER_HEIGHT - PS_PAPER_MARGIN - 16)
/* What always fits on a new page, below its headings. */
#define TALLEST (BOTTOM - PS_PAPER_MARGIN - 130)
#define HEADING_HEIGHT 56
#define SUBHEADING_HEIGHT 36
#define GAP 10
/* A page that is filled less than this looks like a mistake. */
#define SPARSE (0.3 * BOTTOM)
/* A figure is shrunk to this share of its size, rather than leave a hole by going to the next page.
 */
#define SMALLEST_FIGURE 0.7
#define CELL_PADDING_X 5
#define CELL_PADDING_Y 2.5

struct PsPaper
{
  GPtrArray *pages;
  cairo_t *cr;
  const PsTheme *theme;
  guint short_page;
  guint fixed_pages; /* those that ps_paper_end_page closed, which must stay as they are */
  gboolean page_ended;
  double y;
  char *heading; /* not drawn yet */
  char *subheading;
  char *section; /* the last of them that was drawn */

  PsPaperColumn columns[PS_PAPER_MAX_COLUMNS];
  guint column_count;
  gboolean titles_due;
};

static void
ps_paper_turn (PsPaper *self)
{
  cairo_rectangle_t extents = { 0, 0, PS_PAPER_WIDTH, PS_PAPER_HEIGHT };
  cairo_surface_t *page = cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, &extents);

  g_clear_pointer (&self->cr, cairo_destroy);
  g_ptr_array_add (self->pages, page);
  self->cr = cairo_create (page);
  self->y = PS_PAPER_MARGIN;
  self->titles_due = TRUE;
  self->page_ended = FALSE;
}

PsPaper *
ps_paper_new (guint short_page)
{
  PsPaper *self = g_new0 (PsPaper, 1);

  self->short_page = short_page;
  self->pages = g_ptr_array_new_with_free_func ((GDestroyNotify) cairo_surface_destroy);
  self->theme = ps_theme_get (FALSE);
  ps_paper_turn (self);
  return self;
}

guint
ps_paper_suggest_short_page (const PsPaper *self)
{
  return self->y < SPARSE && self->pages->len > self->fixed_pages + 1 ? self->pages->len - 1 : 0;
}

void
ps_paper_end_page (PsPaper *self)
{
  self->page_ended = self->y > BOTTOM / 2;
  if (self->page_ended)
    self->fixed_pages = self->pages->len;
}

double
ps_paper_get_room (const PsPaper *self)
{
  double bottom = self->pages->len == self->short_page ? BOTTOM - SPARSE : BOTTOM;

  if (self->page_ended)
    return 0;
  return bottom - self->y - GAP - (self->heading != NULL ? HEADING_HEIGHT : 0)
         - (self->subheading != NULL ? SUBHEADING_HEIGHT : 0);
}

static void
ps_paper_rule (PsPaper *self, double y, PsColor color, double thickness)
{
  ps_color_use (self->cr, color, 1);
  cairo_rectangle (self->cr, PS_PAPER_MARGIN, y - thickness / 2, PS_PAPER_TEXT_WIDTH, thickness);
  cairo_fill (self->cr);
}

/* One line, in the current colour. */
static void
ps_paper_draw_line (PsPaper *self, const char *text, double size_px)
{
  g_autofree char *safe = ps_escape_terminal (text, FALSE);

  ps_label_draw (
      self->cr, safe, PS_PAPER_MARGIN, self->y,
      (PsLabelStyle){ size_px, TRUE, .align_y = 1, .max_width_px = PS_PAPER_TEXT_WIDTH });
}

/* Finds room for @height below the headings that are waiting, and draws those. */
static void
ps_paper_make_room (PsPaper *self, double height)
{
  const char *title = self->subheading != NULL ? self->subheading : self->heading;

  if (height > ps_paper_get_room (self) + GAP && self->y > PS_PAPER_MARGIN)
    {
      ps_paper_turn (self);
      /* “Power” or “Current” means nothing without the name of its table. */
      if (title == NULL && self->section != NULL)
        self->subheading = g_strdup_printf (_ ("%s, continued"), self->section);
    }
  if (title != NULL)
    {
      g_free (self->section);
      self->section = g_strdup (title);
    }

  if (self->heading != NULL)
    {
      self->y += self->y > PS_PAPER_MARGIN ? HEADING_HEIGHT - GAP : 2 * GAP;
      ps_color_use (self->cr, self->theme->foreground, 1);
      ps_paper_draw_line (self, self->heading, 19);
      ps_paper_rule (self, self->y + 2, self->theme->accent, 1.5);
      self->y += GAP;
    }
  if (self->subheading != NULL)
    {
      self->y += SUBHEADING_HEIGHT - 4 - (self->heading != NULL ? GAP : 0);
      ps_color_use (self->cr, self->theme->foreground, 1);
      ps_paper_draw_line (self, self->subheading, 14);
      self->y += 4;
    }
  g_clear_pointer (&self->heading, g_free);
  g_clear_pointer (&self->subheading, g_free);
}

void
ps_paper_add_title (PsPaper *self, const char *text)
{
  self->y += 36;
  ps_color_use (self->cr, self->theme->foreground, 1);
  ps_paper_draw_line (self, text, 32);
}

void
ps_paper_add_banner (PsPaper *self, const char *text, PsColor color)
{
  PsLabelStyle style = { 15, TRUE, .max_width_px = PS_PAPER_TEXT_WIDTH - 3 * GAP, .wrap = TRUE };
  double height = ps_label_measure (text, 0, 0, style).height + 1.6 * GAP;

  ps_paper_make_room (self, height + 2 * GAP);
  ps_shape_box (self->cr, (PsRect){ PS_PAPER_MARGIN, self->y + GAP, PS_PAPER_TEXT_WIDTH, height },
                6);
  ps_color_use (self->cr, color, 0.1);
  cairo_fill_preserve (self->cr);
  ps_color_use (self->cr, color, 1);
  cairo_set_line_width (self->cr, 1);
  cairo_stroke (self->cr);
  ps_label_draw (self->cr, text, PS_PAPER_MARGIN + 1.5 * GAP, self->y + 1.8 * GAP, style);
  self->y += height + 1.5 * GAP;
}

void
ps_paper_add_heading (PsPaper *self, const char *text)
{
  g_clear_pointer (&self->subheading, g_free);
  g_free (self->heading);
  self->heading = g_strdup (text);
}

void
ps_paper_add_subheading (PsPaper *self, const char *text)
{
  g_free (self->subheading);
  self->subheading = g_strdup (text);
}

static PsLabelStyle
ps_paper_get_cell_style (const PsPaperColumn *column, gboolean bold)
{
  return (PsLabelStyle){
    .size_px = column->dim && !bold ? 11 : 12,
    .bold = bold,
    .align_x = column->numeric,
    .max_width_px = column->share * PS_PAPER_TEXT_WIDTH - 2 * CELL_PADDING_X - column->indent,
    .wrap = TRUE,
  };
}

static double
ps_paper_measure_cell (const PsPaperColumn *column, const char *text, gboolean bold)
{
  return ps_label_measure (text, 0, 0, ps_paper_get_cell_style (column, bold)).height
         + 2 * CELL_PADDING_Y;
}

static double
ps_paper_measure_row (const PsPaper *self, const char *const *cells, gboolean bold)
{
  double height = 0;

  for (guint i = 0; i < self->column_count; i++)
    height = MAX (height, ps_paper_measure_cell (&self->columns[i], cells[i], bold));
  return height;
}

static void
ps_paper_draw_row (PsPaper *self, const char *const *cells, const PsColor *mark)
{
  double x = PS_PAPER_MARGIN;

  for (guint i = 0; i < self->column_count; i++)
    {
      const PsPaperColumn *column = &self->columns[i];
      double width = column->share * PS_PAPER_TEXT_WIDTH;
      PsColor plain = column->dim ? self->theme->dim : self->theme->foreground;

      ps_color_use (self->cr, mark != NULL ? *mark : plain, 1);
      ps_label_draw (self->cr, cells[i],
                     column->numeric ? x + width - CELL_PADDING_X
                                     : x + CELL_PADDING_X + column->indent,
                     self->y + CELL_PADDING_Y, ps_paper_get_cell_style (column, mark != NULL));
      x += width;
    }
  self->y += ps_paper_measure_row (self, cells, mark != NULL);
}

void
ps_paper_begin_table (PsPaper *self, const PsPaperColumn *columns)
{
  self->column_count = 0;
  for (; columns->share > 0 && self->column_count < PS_PAPER_MAX_COLUMNS; columns++)
    self->columns[self->column_count++] = *columns;
  /* Or else a voltage of 5 and pin 7 would read as 5 7. */
  for (guint i = 1; i < self->column_count; i++)
    self->columns[i].indent = self->columns[i - 1].numeric && !self->columns[i].numeric ? GAP : 0;
  self->titles_due = TRUE;
}

static void
ps_paper_place_row (PsPaper *self, const char *const *cells, const PsColor *mark)
{
  const char *titles[PS_PAPER_MAX_COLUMNS] = { 0 };
  gboolean titled = self->columns[0].title != NULL;
  double height = ps_paper_measure_row (self, cells, mark != NULL);

  for (guint i = 0; i < self->column_count; i++)
    titles[i] = self->columns[i].title != NULL ? self->columns[i].title : "";
  /* A table does not start at the very foot of a page. */
  ps_paper_make_room (self, height + (self->titles_due ? 70 : 0));
  if (self->titles_due && titled)
    {
      ps_paper_draw_row (self, titles, &self->theme->foreground);
      ps_paper_rule (self, self->y, self->theme->dim, 0.8);
    }
  self->titles_due = FALSE;
  ps_paper_draw_row (self, cells, mark);
  if (self->column_count > 1)
    ps_paper_rule (self, self->y, self->theme->grid, 0.5);
}

/* Cuts off and returns what keeps @text from fitting on a page. */
static char *
ps_paper_cut_cell (const PsPaperColumn *column, char *text, gboolean bold)
{
  g_autofree char *whole = g_strdup (text);

  while (ps_paper_measure_cell (column, text, bold) > TALLEST)
    *g_utf8_offset_to_pointer (text, g_utf8_strlen (text, -1) / 2) = '\0';
  return g_strdup (whole + strlen (text));
}

void
ps_paper_add_row (PsPaper *self, const char *const *cells, const PsColor *mark)
{
  g_auto (GStrv) texts = g_new0 (char *, self->column_count + 1);
  gboolean more = TRUE;

  for (guint i = 0; i < self->column_count; i++)
    texts[i] = ps_escape_terminal (cells[i] != NULL ? cells[i] : "", TRUE);

  while (more)
    {
      GStrv rests = g_new0 (char *, self->column_count + 1);

      more = FALSE;
      for (guint i = 0; i < self->column_count; i++)
        {
          rests[i] = ps_paper_cut_cell (&self->columns[i], texts[i], mark != NULL);
          more = more || *rests[i] != '\0';
        }
      ps_paper_place_row (self, (const char *const *) texts, mark);
      g_strfreev (texts);
      texts = rests;
    }
}

void
ps_paper_add_text (PsPaper *self, const char *text)
{
  const char *cells[PS_PAPER_MAX_COLUMNS] = { text };

  if (text == NULL)
    return;
  self->columns[0] = (PsPaperColumn){ NULL, 1 };
  self->column_count = 1;
  self->titles_due = TRUE;
  ps_paper_add_row (self, cells, NULL);
  self->y += GAP / 2.0;
}

cairo_t *
ps_paper_begin_figure (PsPaper *self, double width, double height)
{
  double scale = MIN (1, MIN (PS_PAPER_TEXT_WIDTH / width, TALLEST / height));
  double fitting = floor (ps_paper_get_room (self) - 1) / height;

  if (fitting >= SMALLEST_FIGURE * scale)
    scale = MIN (scale, fitting);
  ps_paper_make_room (self, height * scale + GAP);
  cairo_save (self->cr);
  cairo_translate (self->cr, (PS_PAPER_WIDTH - width * scale) / 2, self->y + GAP / 2.0);
  cairo_scale (self->cr, scale, scale);
  self->y += height * scale + 1.5 * GAP;
  return self->cr;
}

void
ps_paper_end_figure (PsPaper *self)
{
  cairo_new_path (self->cr);
  cairo_restore (self->cr);
}

GPtrArray *
ps_paper_finish (PsPaper *self, const char *footer)
{
  GPtrArray *pages = self->pages;
  g_autofree char *safe = ps_escape_terminal (footer, FALSE);
  double y = PS_PAPER_HEIGHT - PS_PAPER_MARGIN;

  cairo_destroy (self->cr);
  for (guint i = 0; i < pages->len; i++)
    {
      cairo_t *cr = cairo_create (pages->pdata[i]);
      g_autofree char *number = g_strdup_printf (_ ("Page %u of %u"), i + 1, pages->len);

      ps_color_use (cr, self->theme->dim, 1);
      ps_label_draw (cr, safe, PS_PAPER_MARGIN, y,
                     (PsLabelStyle){ 11, .max_width_px = 0.8 * PS_PAPER_TEXT_WIDTH });
      ps_label_draw (cr, number, PS_PAPER_WIDTH - PS_PAPER_MARGIN, y,
                     (PsLabelStyle){ 11, .align_x = 1 });
      cairo_destroy (cr);
    }
  g_free (self->heading);
  g_free (self->subheading);
  g_free (self->section);
  g_free (self);
  return pages;
}
