/* What surrounds the lanes: the title, the overview and the time axis above, and in a file the
 * spreads and the findings below. */
#include "draw/capture/ps-plot-private.h"

#include "core/ps-i18n.h"
#include "draw/capture/ps-spread-drawing.h"
#include "draw/ps-shapes.h"

#include <math.h>

#define OVERVIEW_LANES 4
#define VIOLATION_PX 4
#define TICK_SPACING_PX 72
#define SPREAD_PITCH 36
#define MAX_FINDINGS 6

char *
ps_plot_format_ms (double time_ms, double step_ms)
{
  gboolean small = fabs (time_ms) < 0.1 && step_ms < 0.1 && time_ms != 0;
  double scale = small ? 1000 : 1;
  double decimals = CLAMP (ceil (-log10 (step_ms * scale) - 1e-6), 0, 9);

  return ps_quantity_format (time_ms * scale, small ? PS_UNIT_US : PS_UNIT_MS, (guint) decimals);
}

static PsPlotView
ps_plot_get_whole (const PsPlot *self)
{
  PsPlotView whole = { 0 };

  ps_plot_view_show_all (&whole, self->source.measurement);
  return whole;
}

double
ps_plot_get_overview_time_ms (const PsPlot *self, double x)
{
  PsPlotView whole = ps_plot_get_whole (self);

  return whole.start_ms
         + (x - self->overview.x) / self->overview.width * (whole.end_ms - whole.start_ms);
}

static int
ps_plot_get_overview_column (const PsPlot *self, const PsPlotView *whole, double time_ms)
{
  double x = (time_ms - whole->start_ms) / (whole->end_ms - whole->start_ms) * self->overview.width;

  return (int) CLAMP (x, 0, self->overview.width - 1);
}

static void
ps_plot_mark_violations (PsPlot *self, const PsPlotView *whole)
{
  const PsLedger *violations = self->source.measurement->violations;
  const char *signal = NULL;

  self->overview_violated = g_new0 (gboolean, (gsize) self->overview.width + 1);
  for (gsize i = 0; i < violations->len; i++)
    {
      const PsSpot *spot = &ps_ledger_index (violations, PsSpot, i);
      int last = ps_plot_get_overview_column (self, whole, spot->end_ms);

      for (int x = MAX (ps_plot_get_overview_column (self, whole, spot->start_ms) - 1, 0);
           x <= last; x++)
        self->overview_violated[x] = TRUE;
      if (spot->signal == NULL || spot->signal == signal)
        continue;
      signal = spot->signal;
      for (guint n = 0; n < self->lanes->len; n++)
        PS_PLOT_LANE (self, n)->violated |= g_strcmp0 (PS_PLOT_LANE (self, n)->id, signal) == 0;
    }
}

/* It has the first few channels that show signals, or without any such the first few of all. */
void
ps_plot_add_overview (PsPlot *self)
{
  PsPlotView whole = ps_plot_get_whole (self);
  PsRect box = self->overview;
  guint mapped = 0;

  for (guint i = 0; i < self->lanes->len; i++)
    mapped += PS_PLOT_LANE (self, i)->id != NULL;

  guint count = MIN (mapped > 0 ? mapped : self->lanes->len, OVERVIEW_LANES);
  double pitch = floor ((box.height - VIOLATION_PX - 2) / MAX (count, 1));

  for (guint i = 0, row = 0; i < self->lanes->len && row < count; i++)
    {
      PsLane *lane = PS_PLOT_LANE (self, i);

      if (mapped == 0 || lane->id != NULL)
        lane->overview = ps_plot_trace_new (
            lane->channel,
            &(PsTraceScale){ { box.x, box.y + 2 + pitch * row++, box.width, pitch - 3 },
                             whole.start_ms,
                             whole.end_ms,
                             lane->low,
                             lane->high });
    }
  ps_plot_mark_violations (self, &whole);
}

static void
ps_plot_draw_overview (const PsPlot *self, cairo_t *cr, const PsTheme *theme)
{
  PsPlotView whole = ps_plot_get_whole (self);
  PsRect box = self->overview;
  int left = ps_plot_get_overview_column (self, &whole, self->view.start_ms);
  int right = ps_plot_get_overview_column (self, &whole, self->view.end_ms);

  ps_color_use (cr, theme->grid, 0.3);
  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  cairo_fill (cr);
  for (guint i = 0; i < self->lanes->len; i++)
    {
      const PsLane *lane = PS_PLOT_LANE (self, i);

      if (lane->overview != NULL)
        ps_plot_trace_draw (lane->overview, cr, theme,
                            lane->id != NULL ? theme->series[lane->color] : theme->dim);
    }
  for (int x = 0, start = 0; x <= box.width; x++)
    if (!self->overview_violated[x])
      {
        if (x > start)
          cairo_rectangle (cr, box.x + start, box.y + box.height - VIOLATION_PX, x - start,
                           VIOLATION_PX);
        start = x + 1;
      }
  ps_color_use (cr, theme->error, 1);
  cairo_fill (cr);

  cairo_rectangle (cr, box.x + left - 1, box.y - 1, right - left + 3, box.height + 2);
  ps_color_use (cr, theme->accent, 0.12);
  cairo_fill_preserve (cr);
  ps_color_use (cr, theme->foreground, 0.8);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
}

static void
ps_plot_draw_captions (const PsPlot *self, cairo_t *cr, const PsTheme *theme)
{
  PsPlotView whole = ps_plot_get_whole (self);
  guint cycles = self->source.measurement->cycle_count;
  double length_ms = whole.end_ms - whole.start_ms;
  double middle = self->overview.y + self->overview.height / 2;
  g_autofree char *length = length_ms >= 1000 ? ps_quantity_format (length_ms / 1000, PS_UNIT_S, 1)
                                              : ps_plot_format_ms (length_ms, length_ms / 100);
  g_autofree char *cycle = g_strdup_printf (_ ("Cycle %u of %u"), self->view.cycle + 1, cycles);
  PsLabelStyle style = { PS_PLOT_SMALL_PX, .align_y = 0.5,
                         .max_width_px = self->area.x - PS_PLOT_PADDING };

  ps_color_use (cr, theme->dim, 1);
  ps_label_draw (cr, _ ("Whole recording"), PS_PLOT_PADDING, middle, style);
  ps_label_draw (cr, length, self->overview.x + self->overview.width + 7, middle, style);
  if (cycles > 1 && self->frame.height == 0)
    ps_label_draw (cr, cycle, PS_PLOT_PADDING, self->area.y + self->area.height + 14, style);
  ps_color_use (cr, theme->foreground, 1);
  if (self->frame.title != NULL)
    ps_label_draw (
        cr, self->frame.title, PS_PLOT_PADDING, PS_PLOT_PADDING,
        (PsLabelStyle){ 15, TRUE, .max_width_px = self->frame.width - 2 * PS_PLOT_PADDING });
}

/* 1, 2 or 5 times a power of ten, with room for labels of as many digits as the times need. */
static double
ps_plot_choose_step_ms (const PsPlot *self)
{
  double width_ms = self->view.end_ms - self->view.start_ms;
  double digits = log10 (fmax (fabs (self->view.start_ms), fabs (self->view.end_ms)) / width_ms);
  double least_ms = width_ms / self->area.width * (TICK_SPACING_PX + 7 * fmax (digits - 3, 0));
  double decade_ms = pow (10, floor (log10 (least_ms)));
  double share = least_ms / decade_ms;

  return decade_ms * (share > 5 ? 10 : share > 2 ? 5 : 2);
}

static void
ps_plot_draw_axis (const PsPlot *self, cairo_t *cr, const PsTheme *theme)
{
  PsRect area = self->area;
  double step_ms = ps_plot_choose_step_ms (self);
  double first = ceil (self->view.start_ms / step_ms);

  ps_color_use (cr, theme->grid, 1);
  ps_shape_line (cr, 0, area.y - 1, self->frame.width, area.y - 1);
  for (int i = 0; (first + i) * step_ms <= self->view.end_ms && i < area.width; i++)
    {
      double time_ms = (first + i) * step_ms;
      double x = ps_plot_get_x (self, time_ms);
      g_autofree char *text = step_ms >= 1000 ? ps_quantity_format (time_ms / 1000, PS_UNIT_S, 0)
                                              : ps_plot_format_ms (time_ms, step_ms);

      ps_color_use (cr, theme->grid, 0.55);
      ps_shape_line (cr, x, area.y - 4, x, area.y + area.height);
      ps_color_use (cr, theme->dim, 1);
      ps_label_draw (cr, text, round (x), area.y - 5,
                     (PsLabelStyle){ PS_PLOT_SMALL_PX, FALSE, 0.5, 1 });
    }
}

void
ps_plot_draw_header (const PsPlot *self, cairo_t *cr, const PsTheme *theme)
{
  ps_plot_draw_captions (self, cr, theme);
  ps_plot_draw_overview (self, cr, theme);
  ps_plot_draw_axis (self, cr, theme);
}

/* A paragraph across the picture. Returns its lower end. */
static double
ps_plot_write (const PsPlot *self, cairo_t *cr, const char *text, double y, PsColor color,
               gboolean bold)
{
  PsLabelStyle style = { 0, bold, .max_width_px = self->frame.width - 2 * PS_PLOT_PADDING,
                         .wrap = TRUE };

  if (cr != NULL)
    {
      ps_color_use (cr, color, 1);
      ps_label_draw (cr, text, PS_PLOT_PADDING, y, style);
    }
  return y + ceil (ps_label_measure (text, 0, 0, style).height) + 4;
}

static double
ps_plot_draw_spreads (const PsPlot *self, cairo_t *cr, const PsTheme *theme, double y)
{
  const PsSequence *sequence = self->source.sequence;
  const PsMeasurement *measurement = self->source.measurement;
  g_autofree char *heading = g_strdup_printf (
      ngettext ("Spread over %u cycle", "Spread over %u cycles", measurement->cycle_count),
      measurement->cycle_count);
  double split = round (self->area.x + self->area.width * 0.55);

  y = ps_plot_write (self, cr, heading, y + 6, theme->foreground, TRUE);
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsMeasuredInterval *measured = measurement->intervals->pdata[i];

      if (measured->spread.count == 0)
        continue;
      y += SPREAD_PITCH;
      if (cr == NULL)
        continue;

      g_autofree char *text = ps_spread_describe (&measured->spread);
      double top = y - SPREAD_PITCH;

      ps_color_use (
          cr, measured->worst.status == PS_STATUS_VIOLATED ? theme->error : theme->foreground, 1);
      ps_label_draw (cr, measured->name, PS_PLOT_PADDING, top + 4,
                     (PsLabelStyle){ 0, TRUE, .max_width_px = self->area.x - 2 * PS_PLOT_PADDING });
      ps_label_draw (
          cr, text, split + PS_PLOT_PADDING, top + 4,
          (PsLabelStyle){ PS_PLOT_SMALL_PX, .wrap = TRUE,
                          .max_width_px = self->frame.width - split - 2 * PS_PLOT_PADDING });
      ps_spread_draw (cr, theme, &measured->spread,
                      ps_sequence_get_limits (sequence, sequence->intervals->pdata[i]),
                      (PsRect){ self->area.x, top, split - self->area.x, PS_SPREAD_HEIGHT });
    }
  return y;
}

static double
ps_plot_draw_findings (const PsPlot *self, cairo_t *cr, const PsTheme *theme, double y)
{
  const PsMeasurement *measurement = self->source.measurement;
  g_autoptr (GPtrArray) remarks = ps_measurement_list_remarks (measurement);
  g_autofree char *summary = ps_measurement_summarize (measurement);
  const PsColor colors[] = { [PS_STATUS_OK] = theme->success,
                             [PS_STATUS_VIOLATED] = theme->error,
                             [PS_STATUS_UNDECIDED] = theme->warning,
                             [PS_STATUS_UNMEASURED] = theme->warning };

  y = ps_plot_write (self, cr, summary, y + 6, colors[measurement->status], TRUE);
  for (guint i = 0; i < MIN (remarks->len, MAX_FINDINGS); i++)
    {
      const PsFinding *finding = remarks->pdata[i];

      y = ps_plot_write (self, cr, finding->message, y,
                         finding->severity == PS_SEVERITY_ERROR ? theme->error : theme->warning,
                         FALSE);
    }
  if (remarks->len <= MAX_FINDINGS)
    return y;

  guint left = remarks->len - MAX_FINDINGS;
  g_autofree char *more = g_strdup_printf (
      ngettext ("There is %u more finding", "There are %u more findings", left), left);

  return ps_plot_write (self, cr, more, y, theme->dim, FALSE);
}

double
ps_plot_draw_footer (const PsPlot *self, cairo_t *cr, const PsTheme *theme, double y)
{
  g_autofree char *omitted = g_strdup_printf (
      ngettext ("%u channel shows no signal, and is not drawn.",
                "%u channels show no signal, and are not drawn.", self->omitted_lanes),
      self->omitted_lanes);
  gboolean analog = FALSE;

  for (guint i = 0; i < self->lanes->len; i++)
    analog |= !PS_PLOT_LANE (self, i)->channel->logic;
  y += self->arrow_rows == 0 ? PS_PLOT_ARROW_PITCH : 0;
  if (analog && self->frame.with_findings)
    y = ps_plot_write (self, cr,
                       _ ("Rings are the edges that were found, dashes the thresholds, and green "
                          "bands the voltages that the panel allows."),
                       y, theme->dim, FALSE);
  if (self->omitted_lanes > 0)
    y = ps_plot_write (self, cr, omitted, y, theme->dim, FALSE);
  if (self->frame.with_spreads && self->source.measurement->cycle_count > 1)
    y = ps_plot_draw_spreads (self, cr, theme, y);
  if (self->frame.with_findings)
    y = ps_plot_draw_findings (self, cr, theme, y);
  return y + PS_PLOT_PADDING / 2.0;
}
