/* The measured intervals, as arrows under the lanes between the edges that were found. */
#include "draw/capture/ps-plot-private.h"

#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#include <math.h>

#define HEAD_PX 6
#define GAP_PX 8
/* A reading of another cycle is drawn only if its arrow is this long. */
#define NEIGHBOUR_PX 60
#define MAX_READINGS 8

/* In the order in which arrows get room. */
typedef enum
{
  PS_RANK_CHOSEN,
  PS_RANK_VIOLATED,
  PS_RANK_OWN_CYCLE,
  PS_RANK_NEIGHBOUR,
  PS_RANK_COUNT,
} PsRank;

void
ps_arrow_clear (gpointer data)
{
  g_free (((PsArrow *) data)->text);
}

static PsLabelStyle
ps_arrow_get_style (const PsArrow *self, const PsPlot *plot)
{
  return (PsLabelStyle){ 0, self->status == PS_STATUS_VIOLATED, .max_width_px = plot->area.width };
}

static char *
ps_describe_reading (const PsSequence *sequence, const PsInterval *interval,
                     const PsCycleReading *reading)
{
  g_autofree char *value = ps_cycle_reading_format (reading);
  g_autofree char *limits =
      ps_limits_format (ps_sequence_get_limits (sequence, interval), PS_UNIT_MS);

  if (reading->status == PS_STATUS_OK)
    return g_strdup_printf ("%s  %s", interval->name, value);
  if (reading->status == PS_STATUS_VIOLATED
      && ps_limits_is_known (ps_sequence_get_limits (sequence, interval)))
    return g_strdup_printf (_ ("%s  %s, must be %s"), interval->name, value, limits);
  return g_strdup_printf ("%s  %s, %s", interval->name, value,
                          ps_status_get_label (reading->status));
}

static const PsLane *
ps_plot_find_edge_lane (const PsPlot *self, const char *edge_id)
{
  const PsEdge *edge = ps_sequence_find_edge (self->source.sequence, edge_id);
  const PsLane *marker = ps_plot_find_lane (self, edge_id);

  return marker != NULL || edge == NULL ? marker : ps_plot_find_lane (self, edge->signal->id);
}

/* The label lies on the arrow if that is long enough, and otherwise beside it. */
static void
ps_arrow_lay_out (PsArrow *self, const PsPlot *plot)
{
  double end = plot->area.x + plot->area.width;
  double left = fmax (fmin (self->ends_x[0], self->ends_x[1]), plot->area.x);
  double right = fmin (fmax (self->ends_x[0], self->ends_x[1]), end);
  PsRect *label = &self->label;

  *label = ps_label_measure (self->text, 0, 0, ps_arrow_get_style (self, plot));
  if (label->width + 4 * HEAD_PX < right - left)
    label->x = (left + right - label->width) / 2;
  else if (right + GAP_PX + HEAD_PX + label->width < plot->frame.width)
    label->x = right + HEAD_PX + GAP_PX / 2.0;
  else
    label->x = fmax (left - HEAD_PX - GAP_PX / 2.0 - label->width, GAP_PX);
  self->extent.x = fmin (left, label->x - GAP_PX);
  self->extent.width = fmax (right, label->x + label->width + GAP_PX) - self->extent.x;
  self->extent.height = PS_PLOT_ARROW_PITCH;
}

/* Returns the first row with room for it, which may be @max_rows: none has. */
static guint
ps_plot_find_row (const PsPlot *self, PsArrow *arrow, guint max_rows)
{
  guint row = 0;

  for (; row < max_rows; row++)
    {
      gboolean taken = FALSE;

      arrow->extent.y = self->area.y + self->area.height + 4 + row * PS_PLOT_ARROW_PITCH;
      for (guint i = 0; i < self->arrows->len && !taken; i++)
        taken = ps_rect_overlaps (arrow->extent, g_array_index (self->arrows, PsArrow, i).extent);
      if (!taken)
        break;
    }
  arrow->label.y = arrow->extent.y + (PS_PLOT_ARROW_PITCH - arrow->label.height) / 2;
  return row;
}

static PsRank
ps_plot_rank (const PsPlot *self, const PsInterval *interval, const PsCycleReading *reading)
{
  if (reading->cycle != self->view.cycle)
    return PS_RANK_NEIGHBOUR;
  if (g_strcmp0 (interval->name, self->view.interval) == 0)
    return PS_RANK_CHOSEN;
  return reading->status == PS_STATUS_VIOLATED ? PS_RANK_VIOLATED : PS_RANK_OWN_CYCLE;
}

/* Returns the number of rows down to the one that it took; 0 if it took none. */
static guint
ps_plot_add_arrow (PsPlot *self, const PsInterval *interval, const PsCycleReading *reading,
                   guint max_rows)
{
  PsSpot spot = ps_measurement_spot_reading (self->source.measurement, reading, interval->name);
  gboolean neighbour = reading->cycle != self->view.cycle;
  gboolean reversed = reading->value_ms < 0;
  PsArrow arrow = {
    spot,
    reading->status,
    { ps_plot_get_x (self, reversed ? spot.end_ms : spot.start_ms),
      ps_plot_get_x (self, reversed ? spot.start_ms : spot.end_ms) },
    { isnan (reading->from_ms) ? NULL : ps_plot_find_edge_lane (self, interval->from),
      isnan (reading->to_ms) ? NULL : ps_plot_find_edge_lane (self, interval->to) },
  };

  if (spot.end_ms < self->view.start_ms || spot.start_ms > self->view.end_ms
      || (neighbour && fabs (arrow.ends_x[1] - arrow.ends_x[0]) < NEIGHBOUR_PX))
    return 0;
  arrow.text = ps_describe_reading (self->source.sequence, interval, reading);
  ps_arrow_lay_out (&arrow, self);

  guint row = ps_plot_find_row (self, &arrow, max_rows);

  if (row == max_rows)
    {
      self->omitted_arrows += !neighbour;
      ps_arrow_clear (&arrow);
      return 0;
    }
  g_array_append_val (self->arrows, arrow);
  return row + 1;
}

static guint
ps_plot_add_readings (PsPlot *self, guint index, PsRank rank, guint max_rows)
{
  const PsInterval *interval = self->source.sequence->intervals->pdata[index];
  const PsMeasuredInterval *measured = self->source.measurement->intervals->pdata[index];
  guint cycle = self->view.cycle;
  gsize first = ps_measured_interval_find_cycle (
      measured, rank == PS_RANK_NEIGHBOUR ? MAX (cycle, 1) - 1 : cycle);
  gsize end = ps_measured_interval_find_cycle (measured, cycle + 1 + (rank == PS_RANK_NEIGHBOUR));
  guint rows = 0;
  guint count = 0;

  for (gsize i = first; i < end; i++)
    {
      PsCycleReading reading = ps_ledger_index (measured->readings, PsCycleReading, i);

      if (ps_plot_rank (self, interval, &reading) != rank
          || fmax (reading.from_ms, reading.to_ms) + fabs (reading.value_ms) < self->view.start_ms
          || fmin (reading.from_ms, reading.to_ms) - fabs (reading.value_ms) > self->view.end_ms)
        continue;
      /* A signal that comes on again and again gives one cycle any number of readings. */
      if (count++ >= MAX_READINGS)
        {
          self->omitted_arrows += rank != PS_RANK_NEIGHBOUR;
          continue;
        }

      guint taken = ps_plot_add_arrow (self, interval, &reading, max_rows);

      rows = MAX (rows, taken);
    }
  return rows;
}

guint
ps_plot_place_arrows (PsPlot *self, guint max_rows)
{
  guint rows = 0;

  g_array_set_size (self->arrows, 0);
  self->omitted_arrows = 0;
  for (PsRank rank = 0; rank < PS_RANK_COUNT; rank++)
    for (guint i = 0; i < self->source.sequence->intervals->len; i++)
      {
        guint taken = ps_plot_add_readings (self, i, rank, max_rows);

        rows = MAX (rows, taken);
      }
  return rows;
}

static PsColor
ps_arrow_get_color (const PsArrow *self, const PsPlot *plot, const PsTheme *theme)
{
  if (self->status != PS_STATUS_OK)
    return self->status == PS_STATUS_VIOLATED ? theme->error : theme->warning;
  return self->spot.interval == plot->view.interval ? theme->accent : theme->foreground;
}

static void
ps_arrow_draw_lines (const PsArrow *self, const PsPlot *plot, cairo_t *cr, PsColor color)
{
  PsRect area = plot->area;
  double y = floor (self->extent.y + PS_PLOT_ARROW_PITCH / 2.0) + 0.5;
  double length = self->ends_x[1] - self->ends_x[0];

  ps_color_use (cr, color, 1);
  ps_shape_line (cr, CLAMP (self->ends_x[0], area.x, area.x + area.width), y,
                 CLAMP (self->ends_x[1], area.x, area.x + area.width), y);
  for (guint i = 0; i < 2; i++)
    {
      const PsLane *lane = self->lanes[i];
      double x = self->ends_x[i];
      /* The heads of a short arrow point in from outside. */
      double back = HEAD_PX * ((i == 0) == (length >= 0) ? 1 : -1)
                    * (fabs (length) < 2 * HEAD_PX + 2 ? -1 : 1);

      if (lane == NULL || x < area.x || x > area.x + area.width)
        continue;
      ps_color_use (cr, color, 0.4);
      ps_shape_line (cr, x,
                     CLAMP (ps_plot_get_lane_top (plot, lane) + lane->height / 2, area.y,
                            area.y + area.height),
                     x, y + 5);
      ps_color_use (cr, color, 1);
      cairo_move_to (cr, floor (x) + 0.5, y);
      cairo_rel_line_to (cr, back, -3);
      cairo_rel_line_to (cr, 0, 6);
      cairo_fill (cr);
    }
}

void
ps_plot_draw_arrows (const PsPlot *self, cairo_t *cr, const PsTheme *theme)
{
  for (guint i = 0; i < self->arrows->len; i++)
    {
      const PsArrow *arrow = &g_array_index (self->arrows, PsArrow, i);

      ps_arrow_draw_lines (arrow, self, cr, ps_arrow_get_color (arrow, self, theme));
    }
  for (guint i = 0; i < self->arrows->len; i++)
    {
      const PsArrow *arrow = &g_array_index (self->arrows, PsArrow, i);

      ps_plot_draw_tag (cr, theme, arrow->text, arrow->label, ps_arrow_get_style (arrow, self),
                        ps_arrow_get_color (arrow, self, theme));
    }
  if (self->omitted_arrows == 0)
    return;

  g_autofree char *text =
      g_strdup_printf (ngettext ("%u more: zoom in", "%u more: zoom in", self->omitted_arrows),
                       self->omitted_arrows);

  ps_color_use (cr, theme->dim, 1);
  ps_label_draw (cr, text, PS_PLOT_PADDING,
                 self->area.y + self->area.height + self->arrow_rows * PS_PLOT_ARROW_PITCH,
                 (PsLabelStyle){ PS_PLOT_SMALL_PX, .align_y = 1,
                                 .max_width_px = self->area.x - PS_PLOT_PADDING });
}
