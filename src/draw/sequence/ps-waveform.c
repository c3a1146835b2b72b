/* One signal's waveform: its shape on an axis, and its painting. */
#include "draw/sequence/ps-diagram-private.h"

#define THRESHOLD 0.1
#define LEVEL_BEFORE_STEP 0.55
#define PULSE_PITCH 8
#define ENVELOPE_POINT 4.0
/* Far enough out of sight, and near enough for cairo's fixed-point coordinates. */
#define OVERSCAN 32.0

double
ps_diagram_row_get_y (const PsDiagramRow *self, double level)
{
  if (self->signal->negative)
    return self->top + level * (self->bottom - self->top);
  return self->bottom - level * (self->bottom - self->top);
}

/* An edge that should come later but does not takes the earlier ones with it. */
static double
ps_get_ordered_x (const PsSignal *signal, const PsTimeAxis *axis, guint index)
{
  double time_ms = INFINITY;

  for (guint i = index; i < signal->edges->len; i++)
    time_ms = fmin (time_ms, ((PsEdge *) signal->edges->pdata[i])->time_ms);
  return ps_time_axis_get_x (axis, time_ms);
}

static double
ps_get_on_level (const PsSignal *signal)
{
  return ps_signal_has_steps (signal) ? LEVEL_BEFORE_STEP : 1;
}

/* The level at an edge, and the level at which its ramp starts or ends. */
static void
ps_get_levels (const PsEdge *edge, double *at, double *rail)
{
  double on = ps_get_on_level (edge->signal);

  switch (edge->kind)
    {
    case PS_EDGE_KIND_RISE_START:
    case PS_EDGE_KIND_RESTART:
    case PS_EDGE_KIND_FALL_END:
      *at = THRESHOLD * on;
      *rail = 0;
      break;
    case PS_EDGE_KIND_RISE_END:
    case PS_EDGE_KIND_FALL_START:
      *at = (1 - THRESHOLD) * on;
      *rail = on;
      break;
    case PS_EDGE_KIND_STEP_UP_START:
    case PS_EDGE_KIND_STEP_DOWN_END:
      *at = *rail = on;
      break;
    case PS_EDGE_KIND_STEP_UP_END:
    case PS_EDGE_KIND_STEP_DOWN_START:
      *at = *rail = 1;
      break;
    default:
      *at = *rail = 0.5;
    }
}

PsPoint
ps_diagram_row_locate_edge (const PsDiagramRow *self, const PsTimeAxis *axis, const PsEdge *edge)
{
  double level = 0.5;
  double rail = 0;

  ps_get_levels (edge, &level, &rail);
  return (PsPoint){ ps_time_axis_get_x (axis, edge->time_ms), ps_diagram_row_get_y (self, level) };
}

static void
ps_row_add_point (PsDiagramRow *self, double x, double level)
{
  PsPoint point = { x, ps_diagram_row_get_y (self, level) };

  if (self->outline->len > 0)
    point.x = fmax (x, g_array_index (self->outline, PsPoint, self->outline->len - 1).x);
  g_array_append_val (self->outline, point);
}

static void
ps_row_shape_supply (PsDiagramRow *self, const PsTimeAxis *axis, double left, double right)
{
  const GPtrArray *edges = self->signal->edges;
  double on = ps_get_on_level (self->signal);
  double level = self->signal->starts_on ? on : 0;
  double rise_width = 0;

  ps_row_add_point (
      self, edges->len > 0 ? fmin (left, ps_get_ordered_x (self->signal, axis, 0)) : left, level);
  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];
      double x = ps_get_ordered_x (self->signal, axis, i);
      double at = 0;
      double rail = 0;

      if (edge->kind == PS_EDGE_KIND_MARK)
        continue;
      ps_get_levels (edge, &at, &rail);

      gboolean starts = ps_edge_starts_ramp (edge) || edge->kind == PS_EDGE_KIND_RESTART;
      guint other = starts ? MIN (i + 1, edges->len - 1) : MAX (i, 1) - 1;
      double width = edge->kind == PS_EDGE_KIND_RESTART
                         ? fmin (rise_width, fmax (right - x - OVERSCAN, 0) * 0.7)
                         : fabs (ps_get_ordered_x (self->signal, axis, other) - x);
      /* The ramp carries on straight beyond its 10 % and 90 % points. */
      double foot = at != rail ? width * THRESHOLD / (1 - 2 * THRESHOLD) : 0;

      if (edge->kind == PS_EDGE_KIND_RISE_START)
        rise_width = width;
      if (starts)
        ps_row_add_point (self, x - foot, rail);
      ps_row_add_point (self, x, at);
      level = edge->kind == PS_EDGE_KIND_RESTART ? on : rail;
      if (edge->kind == PS_EDGE_KIND_RESTART)
        ps_row_add_point (self, x + width + foot, level);
      else if (!starts)
        ps_row_add_point (self, x + foot, level);
    }
  ps_row_add_point (self, right, level);
}

static void
ps_row_add_stretch (PsDiagramRow *self, PsStretch stretch, double left, double right)
{
  if (stretch.right < left || stretch.left > right)
    return;
  stretch.left = floor (fmax (stretch.left, left)) + 0.5;
  stretch.right = floor (fmin (stretch.right, right)) + 0.5;
  g_array_append_val (self->stretches, stretch);
}

static void
ps_row_shape_stretches (PsDiagramRow *self, const PsTimeAxis *axis, double left, double right)
{
  PsStretch open = { left, right, NULL };
  gboolean on = self->signal->starts_on;
  gboolean named = self->signal->kind >= PS_SIGNAL_KIND_DATA;

  for (guint i = 0; i < self->signal->edges->len; i++)
    {
      const PsEdge *edge = self->signal->edges->pdata[i];
      double x = ps_get_ordered_x (self->signal, axis, i);

      if (!named && (edge->kind == PS_EDGE_KIND_MARK || on == (edge->kind == PS_EDGE_KIND_ON)))
        continue;
      if (on)
        ps_row_add_stretch (self, (PsStretch){ open.left, x, open.state }, left, right);
      on = edge->kind == PS_EDGE_KIND_ON || (on && edge->kind == PS_EDGE_KIND_MARK);
      open = (PsStretch){ x, right, named ? edge->state : NULL };
    }
  if (on)
    ps_row_add_stretch (self, open, left, right);
}

/* Cuts the outline off at both sides without changing its slopes. */
static void
ps_row_cut_outline (PsDiagramRow *self, double left, double right)
{
  g_autoptr (GArray) whole = g_array_copy (self->outline);

  for (guint i = 0; i < whole->len; i++)
    {
      PsPoint *point = &g_array_index (self->outline, PsPoint, i);
      double x = CLAMP (point->x, left, right);
      guint inward = point->x < left ? MIN (i + 1, whole->len - 1) : MAX (i, 1) - 1;
      PsPoint other = g_array_index (whole, PsPoint, inward);

      if (x != point->x && other.x != point->x)
        point->y += (other.y - point->y) * CLAMP ((x - point->x) / (other.x - point->x), 0, 1);
      point->x = x;
    }
}

void
ps_diagram_row_shape (PsDiagramRow *self, const PsTimeAxis *axis)
{
  double left = ps_time_axis_get_first (axis).x - OVERSCAN;
  double right = ps_time_axis_get_last (axis).x + OVERSCAN;

  self->outline = g_array_new (FALSE, FALSE, sizeof (PsPoint));
  self->stretches = g_array_new (FALSE, FALSE, sizeof (PsStretch));
  if (self->signal->kind != PS_SIGNAL_KIND_SUPPLY)
    {
      ps_row_shape_stretches (self, axis, left, right);
      return;
    }
  ps_row_shape_supply (self, axis, left, right);
  ps_row_cut_outline (self, left, right);
}

void
ps_diagram_row_clear (PsDiagramRow *self)
{
  g_clear_pointer (&self->outline, g_array_unref);
  g_clear_pointer (&self->stretches, g_array_unref);
}

/* The pulses only stand for a pulse train: they are not to scale. */
static void
ps_row_trace_pulses (const PsDiagramRow *self, cairo_t *cr, PsStretch stretch)
{
  double width = stretch.right - stretch.left;
  int count = self->signal->kind == PS_SIGNAL_KIND_PWM ? (int) (width / PULSE_PITCH + 0.5) : 1;
  /* It starts and ends with a pulse. */
  int halves = 2 * MAX (count, 1) - 1;

  for (int i = 0; i < halves; i += 2)
    {
      double start = stretch.left + round (width * i / halves);
      double end = stretch.left + round (width * (i + 1) / halves);

      cairo_line_to (cr, start, self->bottom);
      cairo_line_to (cr, start, self->top);
      cairo_line_to (cr, end, self->top);
      cairo_line_to (cr, end, self->bottom);
    }
}

static void
ps_row_trace_envelope (const PsDiagramRow *self, cairo_t *cr, PsStretch stretch)
{
  double middle = (self->top + self->bottom) / 2;
  double point = self->signal->kind == PS_SIGNAL_KIND_DATA
                     ? fmin (ENVELOPE_POINT, (stretch.right - stretch.left) / 2)
                     : 0;

  cairo_line_to (cr, stretch.left, middle);
  cairo_move_to (cr, stretch.left, middle);
  cairo_line_to (cr, stretch.left + point, self->top);
  cairo_line_to (cr, stretch.right - point, self->top);
  cairo_line_to (cr, stretch.right, middle);
  cairo_line_to (cr, stretch.right - point, self->bottom);
  cairo_line_to (cr, stretch.left + point, self->bottom);
  cairo_close_path (cr);
  cairo_move_to (cr, stretch.right, middle);
}

void
ps_diagram_row_draw (const PsDiagramRow *self, cairo_t *cr, const PsTimeAxis *axis, PsColor color)
{
  double left = ps_time_axis_get_first (axis).x;
  double right = ps_time_axis_get_last (axis).x;
  gboolean enveloped = self->signal->kind >= PS_SIGNAL_KIND_DATA;
  double rest = enveloped ? (self->top + self->bottom) / 2 : ps_diagram_row_get_y (self, 0);

  cairo_save (cr);
  cairo_rectangle (cr, round (left), floor (self->top) - 2, round (right) - round (left),
                   ceil (self->bottom - self->top) + 5);
  cairo_clip (cr);

  cairo_move_to (cr, left - OVERSCAN - 1, rest);
  for (guint i = 0; i < self->outline->len; i++)
    cairo_line_to (cr, g_array_index (self->outline, PsPoint, i).x,
                   g_array_index (self->outline, PsPoint, i).y);
  for (guint i = 0; i < self->stretches->len; i++)
    if (enveloped)
      ps_row_trace_envelope (self, cr, g_array_index (self->stretches, PsStretch, i));
    else
      ps_row_trace_pulses (self, cr, g_array_index (self->stretches, PsStretch, i));
  cairo_line_to (cr, right + OVERSCAN + 1, rest);

  ps_color_use (cr, color, 0.1);
  cairo_fill_preserve (cr);
  ps_color_use (cr, color, 1);
  cairo_set_line_width (cr, self->signal->kind == PS_SIGNAL_KIND_PWM ? 1 : 1.5);
  cairo_stroke (cr);

  /* Zero is marked, or a rail below ground would look like one that turns off. */
  if (self->signal->negative)
    {
      cairo_set_dash (cr, (const double[]){ 2, 3 }, 2, 0);
      cairo_set_line_width (cr, 1);
      cairo_move_to (cr, left, rest);
      cairo_line_to (cr, right, rest);
      ps_color_use (cr, color, 0.6);
      cairo_stroke (cr);
      ps_label_draw (cr, "0 V", left + 1, rest + 2, (PsLabelStyle){ 9, FALSE, 0, 0 });
    }
  cairo_restore (cr);
}
