#include "draw/capture/ps-plot-trace.h"

#include "draw/ps-shapes.h"

#include <math.h>

/* Samples this far apart on average get a smooth line. Smoothing a denser one is slow. */
#define SMOOTH_PX 10
#define DOTTED_PX 6
#define DOT_RADIUS 2.2
#define OVER_RANGE_PX 4

typedef enum
{
  PS_COLUMN_UNKNOWN = 1 << 0,
  PS_COLUMN_ABOVE = 1 << 1,
  PS_COLUMN_BELOW = 1 << 2,
} PsColumnFlags;

typedef struct
{
  float top; /* below the bottom while the column is empty */
  float bottom;
  PsColumnFlags flags;
} PsColumn;

struct PsPlotTrace
{
  const PsChannel *channel;
  PsTraceScale scale;
  double px_per_s;
  GArray *slices;
  int column_count;
  PsColumn *columns;
};

/* From the box's left side. */
static inline double
ps_plot_trace_get_x (const PsPlotTrace *self, double time_s)
{
  return (time_s - self->scale.start_ms / 1000) * self->px_per_s;
}

static inline double
ps_plot_trace_get_y (const PsPlotTrace *self, double value)
{
  const PsTraceScale *scale = &self->scale;
  double share = (scale->high - value) / (scale->high - scale->low);

  return scale->box.y + scale->box.height * CLAMP (share, 0, 1);
}

static inline void
ps_column_cover (PsColumn *self, double y1, double y2)
{
  self->top = (float) MIN (self->top, MIN (y1, y2));
  self->bottom = (float) MAX (self->bottom, MAX (y1, y2));
}

static inline int
ps_plot_trace_get_column (const PsPlotTrace *self, double x)
{
  return (int) CLAMP (x, 0, self->column_count - 1);
}

/* The way from the last sample of one slice to the first of the next. */
static void
ps_plot_trace_add_link (PsPlotTrace *self, const PsSlice *from, const PsSlice *to)
{
  double x1 = ps_plot_trace_get_x (self, from->end_s);
  double x2 = ps_plot_trace_get_x (self, to->start_s);
  gboolean held = self->channel->held;

  if (x2 < 0 || x1 > self->column_count)
    return;

  int last = ps_plot_trace_get_column (self, x2);

  if (isnan (from->last) || (isnan (to->first) && !held))
    {
      for (int i = ps_plot_trace_get_column (self, x1); i <= last; i++)
        self->columns[i].flags |= PS_COLUMN_UNKNOWN;
      return;
    }

  double y1 = ps_plot_trace_get_y (self, from->last);
  double y2 = isnan (to->first) ? y1 : ps_plot_trace_get_y (self, to->first);
  double slope = held || x2 <= x1 ? 0 : (y2 - y1) / (x2 - x1);

  for (int i = ps_plot_trace_get_column (self, x1); i <= last; i++)
    {
      ps_column_cover (&self->columns[i], y1 + slope * (MAX (i, x1) - x1),
                       y1 + slope * (MIN (i + 1, x2) - x1));
      if (isinf (from->last) && (held || to->first == from->last))
        self->columns[i].flags |= from->last > 0 ? PS_COLUMN_ABOVE : PS_COLUMN_BELOW;
    }
}

static void
ps_plot_trace_add_slice (PsPlotTrace *self, const PsSlice *slice)
{
  double x = ps_plot_trace_get_x (self, slice->start_s / 2 + slice->end_s / 2);

  /* A sample on the border may have been rounded across it. */
  if (x < -0.5 || x > self->column_count + 0.5)
    return;

  PsColumn *column = &self->columns[ps_plot_trace_get_column (self, x)];

  if (!isnan (slice->min))
    ps_column_cover (column, ps_plot_trace_get_y (self, slice->max),
                     ps_plot_trace_get_y (self, slice->min));
  column->flags |= (slice->has_gap ? PS_COLUMN_UNKNOWN : 0)
                   | (slice->max == INFINITY ? PS_COLUMN_ABOVE : 0)
                   | (slice->min == -INFINITY ? PS_COLUMN_BELOW : 0);
}

PsPlotTrace *
ps_plot_trace_new (const PsChannel *channel, const PsTraceScale *scale)
{
  PsPlotTrace *self = g_new0 (PsPlotTrace, 1);

  self->channel = channel;
  self->scale = *scale;
  self->px_per_s = scale->box.width * 1000 / (scale->end_ms - scale->start_ms);
  self->column_count = MAX ((int) scale->box.width, 1);
  self->columns = g_new (PsColumn, self->column_count);
  self->slices = ps_samples_list_slices (channel->samples, scale->start_ms / 1000,
                                         scale->end_ms / 1000, self->column_count);
  for (int i = 0; i < self->column_count; i++)
    self->columns[i] = (PsColumn){ INFINITY, -INFINITY };
  for (guint i = 0; i < self->slices->len; i++)
    {
      const PsSlice *slice = &g_array_index (self->slices, PsSlice, i);

      ps_plot_trace_add_slice (self, slice);
      if (i > 0)
        ps_plot_trace_add_link (self, slice - 1, slice);
    }
  return self;
}

void
ps_plot_trace_free (PsPlotTrace *self)
{
  g_array_unref (self->slices);
  g_free (self->columns);
  g_free (self);
}

static void
ps_plot_trace_fill_flagged (const PsPlotTrace *self, cairo_t *cr, PsColumnFlags flag, double y,
                            double height)
{
  for (int i = 0, start = 0; i <= self->column_count; i++)
    if (i == self->column_count || !(self->columns[i].flags & flag))
      {
        if (i > start)
          cairo_rectangle (cr, self->scale.box.x + start, y, i - start, height);
        start = i + 1;
      }
  cairo_fill (cr);
}

/* Boxes on whole pixels are what cairo fills fastest. Equal neighbours share one. */
static void
ps_plot_trace_fill_columns (const PsPlotTrace *self, cairo_t *cr)
{
  double thickness = self->scale.box.height > 16 ? 2 : 1;

  for (int i = 0, next = 0; i < self->column_count; i = next)
    {
      float top = rintf (self->columns[i].top);
      float bottom = rintf (self->columns[i].bottom);

      for (next = i + 1; next < self->column_count && rintf (self->columns[next].top) == top
                         && rintf (self->columns[next].bottom) == bottom;)
        next++;
      if (top <= bottom)
        cairo_rectangle (cr, self->scale.box.x + i, top - thickness + 1, next - i,
                         bottom - top + thickness);
    }
  cairo_fill (cr);
}

/* Cut to the box here, since cairo's coordinates do not reach a sample that is far away. */
static void
ps_plot_trace_add_segment (const PsPlotTrace *self, cairo_t *cr, const PsSlice *from,
                           const PsSlice *to)
{
  double x1 = ps_plot_trace_get_x (self, from->end_s);
  double x2 = ps_plot_trace_get_x (self, to->start_s);
  double y1 = ps_plot_trace_get_y (self, from->last);
  double slope = (ps_plot_trace_get_y (self, to->first) - y1) / (x2 - x1);
  double left = fmax (x1, 0);
  double right = fmin (x2, self->column_count);

  if (!isfinite (slope) || left > right)
    return;
  cairo_move_to (cr, self->scale.box.x + left, y1 + slope * (left - x1));
  cairo_line_to (cr, self->scale.box.x + right, y1 + slope * (right - x1));
}

static gboolean
ps_plot_trace_is_sparse (const PsPlotTrace *self)
{
  if (self->channel->held || self->slices->len * SMOOTH_PX > (guint) self->column_count
      || self->channel->period_s * self->px_per_s < 1)
    return FALSE;
  for (guint i = 0; i < self->slices->len; i++)
    if (g_array_index (self->slices, PsSlice, i).min
        != g_array_index (self->slices, PsSlice, i).max)
      return FALSE;
  return TRUE;
}

static void
ps_plot_trace_dot_samples (const PsPlotTrace *self, cairo_t *cr, gboolean round)
{
  for (guint i = 0; i < self->slices->len; i++)
    {
      const PsSlice *slice = &g_array_index (self->slices, PsSlice, i);
      double x = self->scale.box.x + ps_plot_trace_get_x (self, slice->start_s);
      double y = ps_plot_trace_get_y (self, slice->first);

      if (isnan (y) || x < self->scale.box.x || x > self->scale.box.x + self->column_count)
        continue;
      if (round)
        ps_shape_dot (cr, x, y, DOT_RADIUS);
      else
        cairo_rectangle (cr, floor (x) - 1, rint (y) - 2, 3, 4);
    }
  cairo_fill (cr);
}

void
ps_plot_trace_draw (const PsPlotTrace *self, cairo_t *cr, const PsTheme *theme, PsColor color)
{
  PsRect box = self->scale.box;
  gboolean sparse = ps_plot_trace_is_sparse (self);

  ps_color_use (cr, theme->dim, 0.3);
  ps_plot_trace_fill_flagged (self, cr, PS_COLUMN_UNKNOWN, box.y, box.height);

  ps_color_use (cr, color, 1);
  if (sparse)
    {
      for (guint i = 1; i < self->slices->len; i++)
        ps_plot_trace_add_segment (self, cr, &g_array_index (self->slices, PsSlice, i - 1),
                                   &g_array_index (self->slices, PsSlice, i));
      cairo_set_line_width (cr, 1.6);
      cairo_stroke (cr);
    }
  else
    ps_plot_trace_fill_columns (self, cr);
  if (!self->channel->held && self->channel->period_s * self->px_per_s >= DOTTED_PX)
    ps_plot_trace_dot_samples (self, cr, sparse);

  ps_color_use (cr, theme->warning, 1);
  ps_plot_trace_fill_flagged (self, cr, PS_COLUMN_ABOVE, box.y - OVER_RANGE_PX, OVER_RANGE_PX);
  ps_plot_trace_fill_flagged (self, cr, PS_COLUMN_BELOW, box.y + box.height, OVER_RANGE_PX);
}
