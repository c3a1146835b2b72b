/* The row of each channel: its name, its trace, and the voltages that it is held to. */
#include "draw/capture/ps-plot-private.h"

#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#include <math.h>

/* With more channels than this, those that show a signal come first, and a file has only those. */
#define FEW_LANES 16
#define LOGIC_HEIGHT 42
#define ANALOG_HEIGHT 62
#define FILE_GROWTH 1.5
#define MAX_GROWTH 2.6
#define INSET 9
#define EDGE_SPACING_PX 12
#define MAX_LEVELS 9

typedef enum
{
  PS_LEVEL_LIMIT,
  PS_LEVEL_THRESHOLD,
  PS_LEVEL_SCALE,
} PsLevelKind;

typedef struct
{
  PsLevelKind kind;
  double value_v;
  const char *prefix;
} PsLevel;

char *
ps_plot_describe_id (const PsSequence *sequence, const char *id)
{
  const PsSignal *signal = ps_sequence_find_signal (sequence, id);
  const PsEdge *edge = ps_sequence_find_edge (sequence, id);

  if (signal != NULL)
    return g_strdup (signal->label);
  return edge != NULL ? ps_edge_describe (edge) : g_strdup (id);
}

char *
ps_lane_format (const PsLane *self, double value)
{
  guint decimals = (guint) CLAMP (2 - floor (log10 (self->high - self->low)), 0, 9);

  if (isinf (value))
    return g_strdup (_ ("out of range"));
  return ps_quantity_format (
      value, self->channel->logic || self->channel->current ? PS_UNIT_NONE : PS_UNIT_V, decimals);
}

static void
ps_lane_clear (gpointer data)
{
  PsLane *self = data;

  g_free (self->label);
  g_clear_pointer (&self->overview, ps_plot_trace_free);
}

/* One scale for the whole recording, so that a level looks the same in every view. */
static void
ps_lane_choose_scale (PsLane *self)
{
  const PsChannel *channel = self->channel;
  PsSlice extent = ps_samples_get_extent (channel->samples);
  const double values[] = {
    ps_channel_get_value (channel, &(PsSample){ .value = extent.min }),
    ps_channel_get_value (channel, &(PsSample){ .value = extent.max }),
    channel->logic ? 1 : 0,
    self->levels.thresholds[0],
    self->levels.on_limits_v.min,
    self->levels.on_limits_v.max,
  };

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    if (isfinite (values[i]))
      {
        self->low = fmin (self->low, values[i]);
        self->high = fmax (self->high, values[i]);
      }
  if (self->high == self->low)
    self->high++;
}

static void
ps_plot_add_lane (PsPlot *self, const PsChannel *channel, const char *id, guint color)
{
  PsLane lane = {
    channel, id, .color = color,
    .levels = { channel, FALSE, NAN, NAN, { NAN, NAN }, PS_LIMITS_UNKNOWN, PS_LIMITS_UNKNOWN }
  };

  if (id != NULL)
    {
      lane.label = ps_plot_describe_id (self->source.sequence, id);
      ps_measurement_get_levels (self->source.measurement, id, &lane.levels);
    }
  ps_lane_choose_scale (&lane);
  g_array_append_val (self->lanes, lane);
}

void
ps_plot_add_lanes (PsPlot *self)
{
  const GPtrArray *channels = self->source.measurement->capture->channels;
  gboolean many = channels->len > FEW_LANES;
  guint colors = 0;

  self->lanes = g_array_new (FALSE, FALSE, sizeof (PsLane));
  g_array_set_clear_func (self->lanes, ps_lane_clear);
  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < channels->len; i++)
      {
        const PsChannel *channel = channels->pdata[i];
        const char *id = ps_channel_map_find_signal (self->source.map, channel->name);

        if (pass != (many && id == NULL))
          continue;
        if (pass == 1 && self->frame.height == 0)
          self->omitted_lanes++;
        else
          ps_plot_add_lane (self, channel, id, (many ? colors++ : i) % PS_THEME_SERIES_COUNT);
      }
}

double
ps_plot_size_lanes (PsPlot *self, double room)
{
  double logic = 0;
  double analog = 0;
  double top = 0;

  for (guint i = 0; i < self->lanes->len; i++)
    if (PS_PLOT_LANE (self, i)->channel->logic)
      logic += LOGIC_HEIGHT;
    else
      analog += ANALOG_HEIGHT;

  /* Volts gain more from height than two levels do. */
  double logic_growth = CLAMP (room / fmax (logic + analog, 1), 1, FILE_GROWTH);
  double analog_growth =
      room > 0 ? CLAMP ((room - logic * logic_growth) / fmax (analog, 1), 1, MAX_GROWTH)
               : FILE_GROWTH;

  for (guint i = 0; i < self->lanes->len; i++)
    {
      PsLane *lane = PS_PLOT_LANE (self, i);

      lane->top = top;
      lane->height = floor (lane->channel->logic ? LOGIC_HEIGHT * logic_growth
                                                 : ANALOG_HEIGHT * analog_growth);
      top += lane->height;
    }
  return top;
}

guint
ps_plot_count_lanes (const PsPlot *self)
{
  return self->lanes->len;
}

const PsChannel *
ps_plot_get_channel (const PsPlot *self, guint lane)
{
  return PS_PLOT_LANE (self, lane)->channel;
}

const PsLane *
ps_plot_find_lane (const PsPlot *self, const char *id)
{
  const char *name = id != NULL ? ps_channel_map_get (self->source.map, id, NULL) : NULL;

  for (guint i = 0; name != NULL && i < self->lanes->len; i++)
    if (g_str_equal (PS_PLOT_LANE (self, i)->channel->name, name))
      return PS_PLOT_LANE (self, i);
  return NULL;
}

double
ps_plot_get_lane_top (const PsPlot *self, const PsLane *lane)
{
  return self->area.y + lane->top - self->scroll_px;
}

PsRect
ps_plot_get_lane_box (const PsPlot *self, guint lane)
{
  return (PsRect){ 0, ps_plot_get_lane_top (self, PS_PLOT_LANE (self, lane)), self->frame.width,
                   PS_PLOT_LANE (self, lane)->height };
}

gboolean
ps_plot_shows_lane (const PsPlot *self, const PsLane *lane)
{
  return lane->top + lane->height > self->scroll_px
         && lane->top < self->scroll_px + self->area.height;
}

double
ps_plot_get_y (const PsPlot *self, const PsLane *lane, double value)
{
  double share = (lane->high - value) / (lane->high - lane->low);

  return ps_plot_get_lane_top (self, lane) + INSET
         + CLAMP (share, 0, 1) * (lane->height - 2 * INSET);
}

static void
ps_plot_draw_name (const PsPlot *self, cairo_t *cr, const PsTheme *theme, const PsLane *lane)
{
  gboolean editable = self->frame.height > 0;
  double middle = round (ps_plot_get_lane_top (self, lane) + lane->height / 2);
  double width = self->area.x - 2 * PS_PLOT_PADDING;
  g_autofree char *channel = lane->levels.inverted
                                 ? g_strdup_printf (_ ("%s, inverted"), lane->channel->name)
                                 : g_strdup (lane->channel->name);

  ps_color_use (cr, theme->dim, 1);
  ps_label_draw (cr, channel, PS_PLOT_PADDING, middle + 1,
                 (PsLabelStyle){ PS_PLOT_SMALL_PX, .max_width_px = width });
  ps_color_use (cr, lane->id != NULL ? theme->series[lane->color] : theme->dim, 1);

  const char *unnamed = editable ? _ ("Choose signal") : _ ("No signal");
  PsRect box = ps_label_draw (
      cr, lane->id != NULL ? lane->label : unnamed, PS_PLOT_PADDING, middle,
      (PsLabelStyle){ 13, lane->id != NULL, 0, 1, width - (editable ? PS_PLOT_PADDING : 0) });

  if (!editable)
    return;
  cairo_move_to (cr, box.x + box.width + 5, middle - 9);
  cairo_rel_line_to (cr, 8, 0);
  cairo_rel_line_to (cr, -4, 4.5);
  cairo_fill (cr);
}

static void
ps_plot_fill_band (const PsPlot *self, cairo_t *cr, const PsLane *lane, PsLimits limits_v)
{
  if (isnan (limits_v.min) && isnan (limits_v.max))
    return;

  double top = round (ps_plot_get_y (self, lane, fmin (limits_v.max, lane->high)));
  double bottom = round (ps_plot_get_y (self, lane, fmax (limits_v.min, lane->low)));

  cairo_rectangle (cr, self->area.x, top, self->area.width, bottom - top);
  cairo_fill (cr);
}

/* Dashes as boxes, which cost far less than a dashed stroke. */
static void
ps_plot_fill_dashes (const PsPlot *self, cairo_t *cr, double y)
{
  for (int x = 0; x + 4 <= self->area.width; x += 9)
    cairo_rectangle (cr, self->area.x + x, floor (y), 4, 1);
  cairo_fill (cr);
}

/* Where two labels would meet, the earlier one stays. */
static void
ps_plot_draw_levels (const PsPlot *self, cairo_t *cr, const PsTheme *theme, const PsLane *lane)
{
  const PsChannelLevels *own = &lane->levels;
  const PsLevel levels[MAX_LEVELS] = {
    { PS_LEVEL_LIMIT, own->on_limits_v.min, "≥ " },
    { PS_LEVEL_LIMIT, own->on_limits_v.max, "≤ " },
    { PS_LEVEL_LIMIT, own->off_limits_v.max, "≤ " },
    { PS_LEVEL_THRESHOLD, own->thresholds[0], "" },
    { PS_LEVEL_THRESHOLD, own->thresholds[1], "" },
    { PS_LEVEL_SCALE, 0, "" },
    { PS_LEVEL_SCALE, own->on, "" },
    { PS_LEVEL_SCALE, lane->high, "" },
    { PS_LEVEL_SCALE, lane->low, "" },
  };
  double right = self->area.x + self->area.width;
  double taken[MAX_LEVELS];
  guint count = 0;

  ps_color_use (cr, theme->success, 0.1);
  ps_plot_fill_band (self, cr, lane, own->on_limits_v);
  ps_plot_fill_band (self, cr, lane, own->off_limits_v);
  for (const PsLevel *level = levels; level < levels + MAX_LEVELS; level++)
    {
      double y = ps_plot_get_y (self, lane, level->value_v);
      PsColor color = level->kind == PS_LEVEL_LIMIT ? theme->success : theme->dim;
      gboolean crowded = FALSE;

      if (!(level->value_v >= lane->low && level->value_v <= lane->high))
        continue;
      ps_color_use (cr, color, 0.6);
      if (level->kind == PS_LEVEL_THRESHOLD)
        ps_plot_fill_dashes (self, cr, y);
      else if (level->kind == PS_LEVEL_LIMIT)
        ps_shape_line (cr, self->area.x, y, right, y);
      for (guint i = 0; i < count; i++)
        crowded |= fabs (taken[i] - y) < PS_PLOT_SMALL_PX - 1;
      if (crowded)
        continue;

      g_autofree char *value = ps_lane_format (lane, level->value_v);
      g_autofree char *text = g_strconcat (level->prefix, value, NULL);

      taken[count++] = y;
      ps_shape_line (cr, right, y, right + 4, y);
      ps_color_use (cr, color, 1);
      ps_label_draw (cr, text, right + 7, round (y),
                     (PsLabelStyle){ PS_PLOT_SMALL_PX, .align_y = 0.5,
                                     .max_width_px = self->frame.width - right - 9 });
    }
}

static void
ps_plot_shade_violations (const PsPlot *self, cairo_t *cr, const PsLane *lane)
{
  const PsLedger *violations = self->source.measurement->violations;
  const char *id = g_intern_string (lane->id);
  int width = (int) self->area.width;
  g_autofree guint8 *shaded = g_malloc0 (width + 1);

  for (gsize i = 0; i < violations->len; i++)
    {
      const PsSpot *spot = &ps_ledger_index (violations, PsSpot, i);

      if (spot->signal != id || spot->end_ms < self->view.start_ms
          || spot->start_ms > self->view.end_ms)
        continue;

      /* A pixel more on each side shows it beside the trace, however short it is. */
      double left = fmax (ps_plot_get_x (self, spot->start_ms) - self->area.x - 1, 0);
      double right = fmin (ps_plot_get_x (self, spot->end_ms) - self->area.x + 1, width - 1);

      for (int x = (int) left; x <= (int) right; x++)
        shaded[x] = TRUE;
    }
  for (int x = 0, start = 0; x <= width; x++)
    if (!shaded[x])
      {
        if (x > start)
          cairo_rectangle (cr, self->area.x + start, ps_plot_get_lane_top (self, lane), x - start,
                           lane->height);
        start = x + 1;
      }
  cairo_fill (cr);
}

/* A ring where each edge was found, on a bar as wide as the doubt about its time. */
static void
ps_plot_draw_edges (const PsPlot *self, cairo_t *cr, const PsTheme *theme, const PsLane *lane)
{
  g_autoptr (GArray) edges = ps_measurement_list_edges (
      self->source.measurement, lane->id, self->view.start_ms, self->view.end_ms,
      (guint) (self->area.width / EDGE_SPACING_PX / 2));
  const double *thresholds = lane->levels.thresholds;

  for (guint i = 0; edges != NULL && i < edges->len; i++)
    {
      const PsFoundEdge *edge = &g_array_index (edges, PsFoundEdge, i);
      gboolean upper = edge->corner == PS_CORNER_RISE_END || edge->corner == PS_CORNER_FALL_START;
      double level = thresholds[upper && !isnan (thresholds[1])];
      double y = ps_plot_get_y (self, lane, isnan (level) ? (lane->low + lane->high) / 2 : level);
      double left = round (ps_plot_get_x (self, fmax (edge->earliest_ms, self->view.start_ms)));
      double right = round (ps_plot_get_x (self, fmin (edge->latest_ms, self->view.end_ms)));

      ps_color_use (cr, theme->foreground, 0.25);
      cairo_rectangle (cr, left, round (y) - 2, right - left, 4);
      cairo_fill (cr);
      ps_shape_dot (cr, ps_plot_get_x (self, edge->time_ms), y, 2.8);
      ps_color_use (cr, theme->background, 1);
      cairo_fill_preserve (cr);
      ps_color_use (cr, theme->foreground, 1);
      cairo_set_line_width (cr, 1.2);
      cairo_stroke (cr);
    }
}

static void
ps_plot_draw_lane (const PsPlot *self, cairo_t *cr, const PsTheme *theme, const PsLane *lane)
{
  double top = ps_plot_get_lane_top (self, lane);
  PsTraceScale scale = { { self->area.x, top + INSET, self->area.width, lane->height - 2 * INSET },
                         self->view.start_ms,
                         self->view.end_ms,
                         lane->low,
                         lane->high };
  g_autoptr (PsPlotTrace) trace = ps_plot_trace_new (lane->channel, &scale);

  ps_color_use (cr, theme->grid, 1);
  ps_shape_line (cr, 0, top + lane->height - 1, self->frame.width, top + lane->height - 1);
  ps_plot_draw_name (self, cr, theme, lane);
  if (!lane->channel->logic)
    ps_plot_draw_levels (self, cr, theme, lane);
  ps_color_use (cr, theme->error, 0.18);
  if (lane->violated)
    ps_plot_shade_violations (self, cr, lane);
  ps_plot_trace_draw (trace, cr, theme, lane->id != NULL ? theme->series[lane->color] : theme->dim);
  if (lane->id != NULL)
    ps_plot_draw_edges (self, cr, theme, lane);
}

void
ps_plot_draw_lanes (const PsPlot *self, cairo_t *cr, const PsTheme *theme)
{
  cairo_save (cr);
  cairo_rectangle (cr, 0, self->area.y, self->frame.width, self->area.height);
  cairo_clip (cr);
  if (self->marked_lane < self->lanes->len)
    {
      PsRect box = ps_plot_get_lane_box (self, self->marked_lane);

      ps_color_use (cr, theme->accent, 0.14);
      ps_shape_box (cr, (PsRect){ 4, box.y + 2, self->area.x - 8, box.height - 5 }, 6);
      cairo_fill (cr);
    }
  for (guint i = 0; i < self->lanes->len; i++)
    if (ps_plot_shows_lane (self, PS_PLOT_LANE (self, i)))
      ps_plot_draw_lane (self, cr, theme, PS_PLOT_LANE (self, i));
  cairo_restore (cr);
}
