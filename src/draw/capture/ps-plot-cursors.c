/* The two cursors: where they come to rest, and the times and volts that they read. */
#include "draw/capture/ps-plot-private.h"

#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#include <math.h>

#define SNAP_PX 8
#define SAMPLE_PX 3
#define MAX_SNAP_EDGES 64
#define FLAG_PX 16
#define TAG_STYLE ((PsLabelStyle){ PS_PLOT_SMALL_PX, TRUE })

static const char *const letters[PS_PLOT_CURSORS] = { "A", "B" };

static double
ps_plot_get_pixel_ms (const PsPlot *self)
{
  return (self->view.end_ms - self->view.start_ms) / self->area.width;
}

static void
ps_keep_nearer (double *best_ms, double candidate_ms, double time_ms)
{
  if (isnan (*best_ms) || fabs (candidate_ms - time_ms) < fabs (*best_ms - time_ms))
    *best_ms = candidate_ms;
}

static double
ps_plot_find_edge_ms (const PsPlot *self, const PsLane *lane, double time_ms, double reach_ms)
{
  g_autoptr (GArray) edges =
      lane->id != NULL
          ? ps_measurement_list_edges (self->source.measurement, lane->id, time_ms - reach_ms,
                                       time_ms + reach_ms, MAX_SNAP_EDGES)
          : NULL;
  double best_ms = NAN;

  for (guint i = 0; edges != NULL && i < edges->len; i++)
    ps_keep_nearer (&best_ms, g_array_index (edges, PsFoundEdge, i).time_ms, time_ms);
  return best_ms;
}

/* What is no edge of the sequence: a glitch, a pulse of a clock, a rail that leaves its limits. */
static double
ps_plot_find_change_ms (const PsPlot *self, const PsLane *lane, double time_ms, double reach_ms)
{
  const double levels[] = { (lane->low + lane->high) / 2, lane->levels.on_limits_v.min,
                            lane->levels.on_limits_v.max };
  double best_ms = NAN;

  for (guint i = 0; i < G_N_ELEMENTS (levels); i++)
    if (!isnan (levels[i]))
      ps_keep_nearer (&best_ms,
                      1000
                          * ps_samples_find_change_s (lane->channel->samples, time_ms / 1000,
                                                      reach_ms / 1000, levels[i]),
                      time_ms);
  return best_ms;
}

static PsSample
ps_lane_find_sample (const PsLane *self, double time_ms)
{
  /* A time that came from a sample may have been rounded to just before it. */
  double time_s = time_ms / 1000 + fabs (time_ms) * 1e-18;
  PsSample before = ps_samples_find (self->channel->samples, time_s, FALSE);
  PsSample after = ps_samples_find (self->channel->samples, time_s, TRUE);

  if (isnan (after.time_s) && time_s > before.time_s + self->channel->period_s)
    return after;
  return !self->channel->held && after.time_s - time_s < time_s - before.time_s ? after : before;
}

static double
ps_plot_find_sample_ms (const PsPlot *self, const PsLane *lane, double time_ms, double reach_ms)
{
  double period_ms = lane->channel->period_s * 1000;
  double sample_ms = 1000 * ps_lane_find_sample (lane, time_ms).time_s;

  return period_ms >= SAMPLE_PX * ps_plot_get_pixel_ms (self)
                 && fabs (sample_ms - time_ms) <= reach_ms
             ? sample_ms
             : NAN;
}

double
ps_plot_snap_ms (const PsPlot *self, double x, double y)
{
  static double (*const finders[]) (const PsPlot *, const PsLane *, double,
                                    double) = { ps_plot_find_edge_ms, ps_plot_find_change_ms,
                                                ps_plot_find_sample_ms };
  double pixel_ms = ps_plot_get_pixel_ms (self);
  double time_ms = CLAMP (ps_plot_get_time_ms (self, x), self->view.start_ms, self->view.end_ms);
  double step_ms = pow (10, floor (log10 (2 * pixel_ms)));
  gboolean in_lanes = y >= self->area.y && y < self->area.y + self->area.height;
  double best_ms = NAN;

  for (guint n = 0; n < G_N_ELEMENTS (finders) && isnan (best_ms); n++)
    for (guint i = 0; i < self->lanes->len; i++)
      {
        const PsLane *lane = PS_PLOT_LANE (self, i);
        double top = ps_plot_get_lane_top (self, lane);

        if (in_lanes ? y >= top && y < top + lane->height : ps_plot_shows_lane (self, lane))
          ps_keep_nearer (&best_ms, finders[n](self, lane, time_ms, SNAP_PX * pixel_ms), time_ms);
      }
  return isnan (best_ms) ? round (time_ms / step_ms) * step_ms : best_ms;
}

/* As fine as the view, but no coarser than the distance between the cursors needs. */
static char *
ps_plot_format_cursor_ms (const PsPlot *self, double time_ms)
{
  double apart_ms = fabs (self->view.cursors_ms[1] - self->view.cursors_ms[0]);

  return ps_plot_format_ms (
      time_ms, fmin (ps_plot_get_pixel_ms (self), apart_ms > 0 ? apart_ms / 1000 : INFINITY));
}

/* The lowest and highest of the samples between the cursors, or NULL if there is none. */
static char *
ps_plot_describe_between (const PsPlot *self, const PsLane *lane)
{
  const double *cursors_ms = self->view.cursors_ms;
  double inset_s = lane->channel->period_s / 100;
  double start_s = fmin (cursors_ms[0], cursors_ms[1]) / 1000 + inset_s;
  double end_s = fmax (cursors_ms[0], cursors_ms[1]) / 1000 - inset_s;
  g_autoptr (GArray) slices = ps_samples_list_slices (lane->channel->samples, start_s, end_s, 1);
  float min =
      lane->channel->held ? ps_samples_find (lane->channel->samples, start_s, FALSE).value : NAN;
  float max = min;

  for (guint i = 0; i < slices->len; i++)
    {
      const PsSlice *slice = &g_array_index (slices, PsSlice, i);

      if (slice->start_s >= start_s && slice->end_s <= end_s)
        {
          min = fminf (min, slice->min);
          max = fmaxf (max, slice->max);
        }
    }
  if (isnan (min) || start_s >= end_s)
    return NULL;

  g_autofree char *low = ps_lane_format (lane, min);
  g_autofree char *high = ps_lane_format (lane, max);

  return g_str_equal (low, high) ? g_steal_pointer (&low)
                                 : g_strdup_printf (_ ("%s to %s"), low, high);
}

static void
ps_plot_append_volts (const PsPlot *self, const PsLane *lane, GString *text)
{
  g_autofree char *a =
      ps_lane_format (lane, ps_lane_find_sample (lane, self->view.cursors_ms[0]).value);
  g_autofree char *b =
      ps_lane_format (lane, ps_lane_find_sample (lane, self->view.cursors_ms[1]).value);
  g_autofree char *between = ps_plot_describe_between (self, lane);

  g_string_append_printf (text, "%s: A %s, B %s",
                          lane->id != NULL ? lane->label : lane->channel->name, a, b);
  if (between != NULL)
    g_string_append_printf (text, _ (", between them %s"), between);
}

char *
ps_plot_describe_cursors (const PsPlot *self)
{
  if (!self->view.has_cursors)
    return NULL;

  const double *cursors_ms = self->view.cursors_ms;
  const PsLane *marked = ps_plot_find_lane (self, self->view.level_signal);
  g_autofree char *a = ps_plot_format_cursor_ms (self, cursors_ms[0]);
  g_autofree char *b = ps_plot_format_cursor_ms (self, cursors_ms[1]);
  g_autofree char *apart = ps_plot_format_cursor_ms (self, cursors_ms[1] - cursors_ms[0]);
  GString *text = g_string_new (NULL);
  const char *separator = "\n";

  g_string_append_printf (text, "A %s · B %s · B − A %s", a, b, apart);
  if (marked != NULL)
    {
      g_autofree char *level = ps_lane_format (marked, self->view.level_v);

      g_string_append_printf (text, " · %s %s", marked->label, level);
    }
  for (guint i = 0; i < self->lanes->len; i++)
    if (!PS_PLOT_LANE (self, i)->channel->logic
        && ps_plot_shows_lane (self, PS_PLOT_LANE (self, i)))
      {
        g_string_append (text, separator);
        ps_plot_append_volts (self, PS_PLOT_LANE (self, i), text);
        separator = " · ";
      }
  return g_string_free (text, FALSE);
}

/* Each cursor's volts go on its outer side, and the range between the two in the middle. */
static void
ps_plot_draw_volts (const PsPlot *self, cairo_t *cr, const PsTheme *theme, const PsLane *lane,
                    const double *xs)
{
  PsRect area = self->area;
  double middle = ps_plot_get_lane_top (self, lane) + lane->height * 0.62;
  double left = fmax (fmin (xs[0], xs[1]), area.x);
  double right = fmin (fmax (xs[0], xs[1]), area.x + area.width);
  g_autofree char *between = ps_plot_describe_between (self, lane);

  for (guint i = 0; i < PS_PLOT_CURSORS; i++)
    {
      if (xs[i] < area.x || xs[i] > area.x + area.width)
        continue;

      g_autofree char *text =
          ps_lane_format (lane, ps_lane_find_sample (lane, self->view.cursors_ms[i]).value);
      PsRect box = ps_label_measure (text, xs[i] + 7, middle, TAG_STYLE);

      if ((i == 0) == (xs[0] <= xs[1]))
        box.x -= box.width + 13;
      ps_plot_draw_tag (cr, theme, text, box, TAG_STYLE, theme->foreground);
    }
  if (between == NULL)
    return;

  PsRect box = ps_label_measure (between, 0, middle, TAG_STYLE);

  box.x = (left + right - box.width) / 2;
  if (box.x > left + 6)
    ps_plot_draw_tag (cr, theme, between, box, TAG_STYLE, theme->foreground);
}

static void
ps_plot_draw_level (const PsPlot *self, cairo_t *cr, const PsTheme *theme, const PsLane *lane)
{
  double y = ps_plot_get_y (self, lane, self->view.level_v);
  g_autofree char *text = ps_lane_format (lane, self->view.level_v);
  PsRect box = ps_label_measure (text, self->area.x + self->area.width + 7, y, TAG_STYLE);

  ps_color_use (cr, theme->accent, 1);
  ps_shape_line (cr, self->area.x, y, box.x, y);
  box.y -= box.height / 2;
  box.width = self->frame.width - box.x;
  ps_plot_draw_tag (cr, theme, text, box, TAG_STYLE, theme->accent);
}

static void
ps_plot_draw_flags (const PsPlot *self, cairo_t *cr, const PsTheme *theme, const double *xs)
{
  PsRect area = self->area;
  double top = area.y - PS_PLOT_AXIS_HEIGHT + 2;
  double left = CLAMP (fmin (xs[0], xs[1]), area.x, area.x + area.width);
  double right = CLAMP (fmax (xs[0], xs[1]), area.x, area.x + area.width);
  g_autofree char *apart =
      ps_plot_format_cursor_ms (self, fabs (self->view.cursors_ms[1] - self->view.cursors_ms[0]));
  PsLabelStyle style = { 0, TRUE };
  PsRect box = ps_label_measure (apart, 0, top, style);

  box.x = (left + right - box.width) / 2;
  if (box.x < left + FLAG_PX)
    box.x = right + FLAG_PX + box.width < self->frame.width ? right + FLAG_PX
                                                            : left - FLAG_PX - box.width;

  ps_color_use (cr, theme->accent, 1);
  ps_shape_line (cr, left, top + FLAG_PX / 2.0, right, top + FLAG_PX / 2.0);
  ps_plot_draw_tag (cr, theme, apart, box, style, theme->accent);
  for (guint i = 0; i < PS_PLOT_CURSORS; i++)
    {
      if (xs[i] < area.x - 0.5 || xs[i] > area.x + area.width + 0.5)
        continue;
      ps_color_use (cr, theme->accent, 1);
      ps_shape_line (cr, xs[i], top, xs[i], top + FLAG_PX + 3);
      ps_shape_line (cr, xs[i], area.y - 4, xs[i], area.y + area.height);
      ps_shape_box (cr, (PsRect){ floor (xs[i]) - FLAG_PX / 2.0, top, FLAG_PX + 1, FLAG_PX }, 4);
      cairo_fill (cr);
      ps_color_use (cr, theme->background, 1);
      ps_label_draw (cr, letters[i], floor (xs[i]) + 0.5, top + FLAG_PX / 2.0,
                     (PsLabelStyle){ PS_PLOT_SMALL_PX, TRUE, 0.5, 0.5 });
    }
}

void
ps_plot_draw_cursors (const PsPlot *self, cairo_t *cr, const PsTheme *theme)
{
  const PsLane *marked = ps_plot_find_lane (self, self->view.level_signal);
  const double xs[PS_PLOT_CURSORS] = { ps_plot_get_x (self, self->view.cursors_ms[0]),
                                       ps_plot_get_x (self, self->view.cursors_ms[1]) };

  ps_plot_draw_flags (self, cr, theme, xs);
  cairo_save (cr);
  cairo_rectangle (cr, 0, self->area.y, self->frame.width, self->area.height);
  cairo_clip (cr);
  if (marked != NULL)
    ps_plot_draw_level (self, cr, theme, marked);
  for (guint i = 0; i < self->lanes->len; i++)
    if (!PS_PLOT_LANE (self, i)->channel->logic
        && ps_plot_shows_lane (self, PS_PLOT_LANE (self, i)))
      ps_plot_draw_volts (self, cr, theme, PS_PLOT_LANE (self, i), xs);
  cairo_restore (cr);
}
