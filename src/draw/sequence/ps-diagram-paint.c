#include "draw/ps-shapes.h"
#include "draw/sequence/ps-diagram-private.h"

#define TICK_LENGTH 4.0
#define FRAME_RADIUS 4.0
#define THUMBNAIL_STYLE ((PsLabelStyle){ .size_px = 9, .align_y = 0.5, .max_width_px = 56 })

static const double dashes[] = { 3, 2 };

/* Red, green and amber are kept for verdicts, and orange for a capture. */
static PsColor
ps_signal_get_color (const PsSignal *signal, const PsTheme *theme)
{
  if (signal->owner == PS_OWNER_PANEL)
    return theme->dim;
  if (signal->kind == PS_SIGNAL_KIND_SUPPLY)
    return theme->series[0];
  return theme->series[signal->kind == PS_SIGNAL_KIND_DATA ? 4 : 3];
}

static void
ps_paint_backdrop (const PsDiagram *self, const PsDimension *dimension, cairo_t *cr,
                   const PsTheme *theme)
{
  PsRect frame = { dimension->block.x - 3.5, dimension->block.y - 0.5, dimension->block.width + 7,
                   dimension->block.height + 1 };
  const PsDiagramRow *upper = &self->rows[MIN (dimension->ends[0]->row, dimension->ends[1]->row)];
  const PsDiagramRow *lower = &self->rows[MAX (dimension->ends[0]->row, dimension->ends[1]->row)];
  double top = floor (fmin (upper->top - 3, frame.y));

  if (dimension->window.width > 0)
    {
      ps_color_use (cr, theme->success, 0.11);
      cairo_rectangle (cr, round (dimension->window.x), top, ceil (dimension->window.width),
                       ceil (fmax (lower->bottom + 3, frame.y + frame.height)) - top);
      cairo_fill (cr);
    }
  if (dimension->ink == PS_PEN_TEXT)
    return;
  ps_shape_box (cr, frame, FRAME_RADIUS);
  ps_pen_use (cr, theme, dimension->ink, dimension->selected || dimension->hovered ? 0.16 : 0.07);
  cairo_fill_preserve (cr);
  ps_pen_use (cr, theme, dimension->ink, dimension->violated || dimension->selected ? 1 : 0);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static void
ps_paint_arrow (const PsDimension *self, cairo_t *cr, const PsTheme *theme)
{
  gboolean hollow = self->interval->owner == PS_OWNER_PANEL;
  PsRect box = ps_dimension_get_arrow_box (self);
  const double tips[] = { self->left, self->right };
  double line[] = { box.x, box.x + box.width };

  ps_pen_use (cr, theme, self->ink, 1);
  cairo_set_line_width (cr, 1);
  for (guint i = 0; i < 2; i++)
    {
      double direction = (i == 0) == self->outside ? 1 : -1;

      if (!self->ends[i]->visible)
        continue;
      ps_draw_arrowhead (cr, tips[i], self->y, direction, hollow);
      if (!self->outside)
        line[i] -= direction * PS_ARROW_HEAD_LENGTH;
    }

  cairo_set_line_width (cr, self->ink == PS_PEN_TEXT ? 1 : 1.75);
  if (ps_interval_is_inferred (self->interval))
    cairo_set_dash (cr, dashes, G_N_ELEMENTS (dashes), 0);
  cairo_move_to (cr, line[0], self->y);
  cairo_line_to (cr, line[1], self->y);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);

  /* A faint line leads on through captions that stand beside their arrow, to say whose they are. */
  ps_pen_use (cr, theme, self->ink, 0.25);
  cairo_set_line_width (cr, 1);
  cairo_move_to (cr, fmin (self->block.x, box.x), self->y);
  cairo_line_to (cr, box.x, self->y);
  cairo_move_to (cr, box.x + box.width, self->y);
  cairo_line_to (cr, fmax (self->block.x + self->block.width, box.x + box.width), self->y);
  cairo_stroke (cr);
}

static void
ps_paint_guides (const PsDiagram *self, cairo_t *cr, const PsTheme *theme)
{
  cairo_set_line_width (cr, 1);
  for (guint i = 0; i < self->guides->len; i++)
    {
      const PsGuide *guide = &g_array_index (self->guides, PsGuide, i);

      ps_pen_use (cr, theme, guide->ink, guide->alpha);
      /* Dashes keep step where two edges share a line. */
      cairo_set_dash (cr, dashes, guide->dashed ? G_N_ELEMENTS (dashes) : 0, ceil (guide->top));
      cairo_move_to (cr, guide->x, ceil (guide->top));
      cairo_line_to (cr, guide->x, floor (guide->bottom));
      cairo_stroke (cr);
    }
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
ps_paint_mark (const PsDiagram *self, const PsEdgeMark *mark, cairo_t *cr, const PsTheme *theme)
{
  const PsSignal *signal = mark->edge->signal;
  double x = signal->kind == PS_SIGNAL_KIND_SUPPLY ? mark->at.x : floor (mark->at.x) + 0.5;

  if (signal->kind == PS_SIGNAL_KIND_SUPPLY
      || (mark->edge->kind == PS_EDGE_KIND_MARK && signal->kind < PS_SIGNAL_KIND_DATA))
    {
      ps_color_use (cr, ps_signal_get_color (signal, theme), 1);
      cairo_arc (cr, x, mark->at.y, 2.4, 0, 2 * G_PI);
      cairo_fill (cr);
    }
  if (mark->out_of_order)
    {
      ps_color_use (cr, theme->error, 1);
      cairo_set_line_width (cr, 2);
      cairo_move_to (cr, x - 4.5, mark->at.y - 4.5);
      cairo_rel_line_to (cr, 9, 9);
      cairo_rel_move_to (cr, -9, 0);
      cairo_rel_line_to (cr, 9, -9);
      cairo_stroke (cr);
    }
  if (mark->ink == PS_PEN_ACCENT)
    {
      cairo_arc (cr, x, mark->at.y, 4.5, 0, 2 * G_PI);
      ps_color_use (cr, theme->background, 1);
      cairo_fill_preserve (cr);
      ps_color_use (cr, theme->accent, 1);
      cairo_set_line_width (cr, 2);
      cairo_stroke (cr);
    }
}

static void
ps_paint_scale (const PsDiagram *self, cairo_t *cr, const PsTheme *theme)
{
  double y = floor (self->plot.y + self->plot.height);

  ps_color_use (cr, theme->dim, 0.7);
  cairo_rectangle (cr, self->plot.x, y, self->plot.width, 1);
  for (guint i = 0; i < self->ticks->len; i++)
    cairo_rectangle (cr, floor (g_array_index (self->ticks, double, i)), y + 1, 1, TICK_LENGTH);
  cairo_fill (cr);
}

void
ps_diagram_draw (const PsDiagram *self, cairo_t *cr, const PsTheme *theme)
{
  cairo_save (cr);
  cairo_new_path (cr);
  for (guint i = 0; i < self->dimensions->len; i++)
    ps_paint_backdrop (self, &g_array_index (self->dimensions, PsDimension, i), cr, theme);
  ps_paint_guides (self, cr, theme);
  ps_paint_scale (self, cr, theme);

  for (const PsDiagramRow *row = self->rows; row < self->rows + self->row_count; row++)
    ps_diagram_row_draw (row, cr, self->axis, ps_signal_get_color (row->signal, theme));

  for (guint i = 0; i < self->dimensions->len; i++)
    ps_paint_arrow (&g_array_index (self->dimensions, PsDimension, i), cr, theme);
  for (guint i = 0; i < self->marks->len; i++)
    if (g_array_index (self->marks, PsEdgeMark, i).visible)
      ps_paint_mark (self, &g_array_index (self->marks, PsEdgeMark, i), cr, theme);
  for (guint i = 0; i < self->captions->len; i++)
    ps_caption_draw (&g_array_index (self->captions, PsCaption, i), cr, theme);
  cairo_restore (cr);
}

GBytes *
ps_diagram_render (const PsSequence *sequence, const PsDiagramView *view, double width,
                   PsPictureFormat format, const PsTheme *theme, GError **error)
{
  g_autoptr (PsDiagram) diagram = ps_diagram_new (sequence, view, width);
  g_autoptr (PsPicture) picture = ps_picture_new (format, diagram->width, diagram->height);
  cairo_t *cr = ps_picture_get_cairo (picture);

  ps_color_use (cr, theme->background, 1);
  cairo_paint (cr);
  ps_diagram_draw (diagram, cr, theme);
  return ps_picture_finish (picture, error);
}

void
ps_diagram_draw_thumbnail (cairo_t *cr, const PsSequence *sequence, const PsTheme *theme,
                           double width, double height)
{
  double pitch = fmin (floor ((height - 4) / MAX (sequence->signals->len, 1)), 40);
  double top = floor ((height - pitch * sequence->signals->len) / 2);
  gboolean named = pitch >= 11 && width >= 3 * THUMBNAIL_STYLE.max_width_px;
  double left = named ? THUMBNAIL_STYLE.max_width_px + 6 : 2;

  if (pitch < 2 || width < left + 4)
    return;

  g_autoptr (PsTimeAxis) axis = ps_time_axis_new_schematic (sequence, left, width - 2, FALSE);

  for (guint i = 0; i < sequence->signals->len; i++)
    {
      PsDiagramRow row = { sequence->signals->pdata[i],
                           top + pitch * i + floor (pitch * 0.2) + 0.5 };

      row.bottom = row.top + 2 * floor (pitch * 0.32);
      ps_diagram_row_shape (&row, axis);
      ps_diagram_row_draw (&row, cr, axis, ps_signal_get_color (row.signal, theme));
      ps_diagram_row_clear (&row);
      ps_color_use (cr, theme->dim, 1);
      if (named)
        ps_label_draw (cr, row.signal->label, 2, (row.top + row.bottom) / 2, THUMBNAIL_STYLE);
    }
}
