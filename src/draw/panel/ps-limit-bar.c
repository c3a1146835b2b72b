#include "draw/panel/ps-limit-bar.h"

#include "draw/ps-shapes.h"

#define TRACK_Y 7
#define INSET 7

void
ps_limit_bar_draw (cairo_t *cr, const PsTheme *theme, PsLimits limits, double value, double width)
{
  /* fmin and fmax pass over NAN. */
  double low = fmin (fmin (limits.min, limits.typ), fmin (limits.max, value));
  double high = fmax (fmax (limits.min, limits.typ), fmax (limits.max, value));
  /* Values that all but agree must not look far apart. */
  double padding = fmax (fmax ((high - low) * 0.12, fabs (high) * 0.01), 1e-9);
  double scale = (width - 2 * INSET) / (high - low + 2 * padding);
  double origin = INSET + (padding - low) * scale;
  double from = isnan (limits.min) ? 0 : origin + limits.min * scale;
  double to = isnan (limits.max) ? width : origin + limits.max * scale;
  const double marks[] = { limits.min, limits.max, limits.typ };
  PsRect labels[G_N_ELEMENTS (marks)] = { 0 };

  ps_color_use (cr, theme->grid, 1);
  ps_shape_box (cr, (PsRect){ 0, TRACK_Y - 2, width, 4 }, 2);
  cairo_fill (cr);
  if (!ps_limits_is_known (limits))
    return;
  if (to > from && !(isnan (limits.min) && isnan (limits.max)))
    {
      ps_color_use (cr, theme->success, 0.55);
      ps_shape_box (cr, (PsRect){ from, TRACK_Y - 2, to - from, 4 }, 2);
      cairo_fill (cr);
    }

  ps_color_use (cr, theme->dim, 1);
  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    {
      if (isnan (marks[i]))
        continue;

      g_autofree char *text = ps_quantity_format (marks[i], PS_UNIT_NONE, 2);
      double x = origin + marks[i] * scale;
      PsLabelStyle style = { 10 };
      double text_width = ps_label_measure (text, 0, 0, style).width;
      PsRect box = { CLAMP (x - text_width / 2, 0, width - text_width), TRACK_Y + 6, text_width + 3,
                     12 };

      ps_shape_line (cr, x, TRACK_Y - 4, x, TRACK_Y + 5);
      if (!ps_rect_overlaps (box, labels[0]) && !ps_rect_overlaps (box, labels[1]))
        {
          ps_label_draw (cr, text, box.x, box.y, style);
          labels[i] = box;
        }
    }

  if (isnan (value))
    return;

  double x = origin + value * scale;

  if (ps_limits_contain (limits, value))
    {
      ps_color_use (cr, theme->accent, 1);
      ps_shape_dot (cr, x, TRACK_Y, 5);
      cairo_fill (cr);
      return;
    }
  ps_color_use (cr, theme->error, 1);
  for (int side = -1; side <= 1; side += 2)
    {
      cairo_move_to (cr, x - 5, TRACK_Y - 5 * side);
      cairo_line_to (cr, x + 5, TRACK_Y + 5 * side);
    }
  cairo_set_line_width (cr, 3);
  cairo_stroke (cr);
}
