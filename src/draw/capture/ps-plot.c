#include "draw/capture/ps-plot-private.h"

#include <math.h>

#define NAMES_WIDTH 128
#define LEVELS_WIDTH 80
#define TITLE_HEIGHT 30
#define OVERVIEW_HEIGHT 36
#define CURSOR_REACH_PX 5
/* In a window the arrows have a fixed number of rows, so that the lanes stay still. */
#define FEWEST_ARROW_ROWS 3
#define ARROW_SHARE 0.25
#define ARROW_MARGIN 8

static guint
ps_plot_count_arrow_rows (PsPlot *self)
{
  const PsMeasurement *measurement = self->source.measurement;
  PsPlotView shown = self->view;

  if (self->frame.height == 0)
    return ps_plot_place_arrows (self, G_MAXUINT);

  ps_plot_view_show_cycle (&self->view, measurement, ps_plot_choose_cycle (measurement));

  guint rows = ps_plot_place_arrows (self, G_MAXUINT) + 1;

  self->view = shown;
  return MAX (MIN (rows, (guint) (self->frame.height * ARROW_SHARE / PS_PLOT_ARROW_PITCH)),
              FEWEST_ARROW_ROWS);
}

PsPlot *
ps_plot_new (const PsPlotSource *source, const PsPlotFrame *frame, const PsPlotView *view)
{
  PsPlot *self = g_new0 (PsPlot, 1);
  double top = frame->title != NULL ? PS_PLOT_PADDING + TITLE_HEIGHT : ARROW_MARGIN;

  self->source = *source;
  self->frame = *frame;
  self->frame.title = g_strdup (frame->title);
  self->frame.width = floor (fmax (frame->width, PS_PLOT_MIN_WIDTH));
  self->view = *view;
  self->marked_lane = G_MAXUINT;
  self->arrows = g_array_new (FALSE, FALSE, sizeof (PsArrow));
  g_array_set_clear_func (self->arrows, ps_arrow_clear);

  self->overview =
      (PsRect){ NAMES_WIDTH, top, self->frame.width - NAMES_WIDTH - LEVELS_WIDTH, OVERVIEW_HEIGHT };
  self->area = self->overview;
  self->area.y += OVERVIEW_HEIGHT + ARROW_MARGIN / 2.0 + PS_PLOT_AXIS_HEIGHT;
  ps_plot_add_lanes (self);
  ps_plot_add_overview (self);
  self->arrow_rows = ps_plot_count_arrow_rows (self);

  double arrows_height = self->arrow_rows * PS_PLOT_ARROW_PITCH + ARROW_MARGIN;

  if (frame->height > 0)
    {
      self->height = floor (fmax (frame->height, PS_PLOT_MIN_HEIGHT));
      self->area.height = self->height - self->area.y - arrows_height;
      self->area.height = fmin (self->area.height, ps_plot_size_lanes (self, self->area.height));
    }
  else
    {
      self->area.height = ps_plot_size_lanes (self, 0);
      self->height = ps_plot_draw_footer (self, NULL, ps_theme_get (FALSE),
                                          self->area.y + self->area.height + arrows_height);
    }
  ps_plot_set_view (self, view);
  return self;
}

void
ps_plot_free (PsPlot *self)
{
  g_free ((char *) self->frame.title);
  g_free (self->overview_violated);
  g_array_unref (self->arrows);
  g_array_unref (self->lanes);
  g_free (self);
}

void
ps_plot_set_view (PsPlot *self, const PsPlotView *view)
{
  self->view = *view;
  ps_plot_place_arrows (self, self->arrow_rows);
}

void
ps_plot_set_lanes (PsPlot *self, double scroll_px, guint marked_lane)
{
  self->scroll_px = round (scroll_px);
  self->marked_lane = marked_lane;
}

double
ps_plot_get_height (const PsPlot *self)
{
  return self->height;
}

PsRect
ps_plot_get_area (const PsPlot *self)
{
  return self->area;
}

double
ps_plot_get_x (const PsPlot *self, double time_ms)
{
  const PsPlotView *view = &self->view;

  return self->area.x
         + (time_ms - view->start_ms) / (view->end_ms - view->start_ms) * self->area.width;
}

double
ps_plot_get_time_ms (const PsPlot *self, double x)
{
  const PsPlotView *view = &self->view;

  return view->start_ms + (x - self->area.x) / self->area.width * (view->end_ms - view->start_ms);
}

static PsPlotHit
ps_plot_hit_lane (const PsPlot *self, double x, double y)
{
  for (guint i = 0; i < self->lanes->len; i++)
    if (ps_rect_contains (ps_plot_get_lane_box (self, i), x, y))
      return (PsPlotHit){ x < self->area.x ? PS_PLOT_HIT_NAME : PS_PLOT_HIT_TRACE, i };
  return (PsPlotHit){ PS_PLOT_HIT_NOTHING };
}

PsPlotHit
ps_plot_hit (const PsPlot *self, double x, double y)
{
  PsRect area = self->area;
  PsRect axis = { area.x, area.y - PS_PLOT_AXIS_HEIGHT, area.width, PS_PLOT_AXIS_HEIGHT };
  double distances[PS_PLOT_CURSORS];

  if (ps_rect_contains (self->overview, x, y))
    return (PsPlotHit){ PS_PLOT_HIT_OVERVIEW };
  for (guint i = 0; i < self->arrows->len; i++)
    if (ps_rect_contains (g_array_index (self->arrows, PsArrow, i).extent, x, y))
      return (PsPlotHit){ PS_PLOT_HIT_ARROW,
                          .spot = g_array_index (self->arrows, PsArrow, i).spot };
  if (y < axis.y || y > area.y + area.height)
    return (PsPlotHit){ PS_PLOT_HIT_NOTHING };

  for (guint i = 0; i < PS_PLOT_CURSORS; i++)
    distances[i] = fabs (ps_plot_get_x (self, self->view.cursors_ms[i]) - x);
  if (self->view.has_cursors && x >= area.x - CURSOR_REACH_PX
      && fmin (distances[0], distances[1]) <= CURSOR_REACH_PX * (y < area.y ? 2 : 1))
    return (PsPlotHit){ PS_PLOT_HIT_CURSOR, distances[1] <= distances[0] };
  if (y < area.y)
    return (PsPlotHit){ ps_rect_contains (axis, x, y) ? PS_PLOT_HIT_AXIS : PS_PLOT_HIT_NOTHING };
  return ps_plot_hit_lane (self, x, y);
}

void
ps_plot_draw_tag (cairo_t *cr, const PsTheme *theme, const char *text, PsRect box,
                  PsLabelStyle style, PsColor color)
{
  ps_color_use (cr, theme->background, 0.92);
  cairo_rectangle (cr, floor (box.x) - 3, floor (box.y), ceil (box.width) + 6, ceil (box.height));
  cairo_fill (cr);
  ps_color_use (cr, color, 1);
  ps_label_draw (cr, text, round (box.x), round (box.y), style);
}

void
ps_plot_draw (const PsPlot *self, cairo_t *cr, const PsTheme *theme)
{
  ps_plot_draw_header (self, cr, theme);
  ps_plot_draw_lanes (self, cr, theme);
  ps_plot_draw_arrows (self, cr, theme);
  if (self->view.has_cursors)
    ps_plot_draw_cursors (self, cr, theme);
  if (self->frame.height == 0)
    ps_plot_draw_footer (self, cr, theme,
                         self->area.y + self->area.height + self->arrow_rows * PS_PLOT_ARROW_PITCH
                             + ARROW_MARGIN);
}

GBytes *
ps_plot_render (const PsPlotSource *source, const PsPlotView *view, const char *title, double width,
                PsPictureFormat format, const PsTheme *theme, GError **error)
{
  g_autoptr (PsPlot) self =
      ps_plot_new (source, &(PsPlotFrame){ width, 0, title, TRUE, TRUE }, view);
  g_autoptr (PsPicture) picture = ps_picture_new (format, self->frame.width, self->height);
  cairo_t *cr = ps_picture_get_cairo (picture);

  ps_color_use (cr, theme->background, 1);
  cairo_paint (cr);
  ps_plot_draw (self, cr, theme);
  return ps_picture_finish (picture, error);
}
