#include "draw/ps-shapes.h"

#include <math.h>

void
ps_shape_line (cairo_t *cr, double x1, double y1, double x2, double y2)
{
  if (x1 == x2)
    x1 = x2 = floor (x1) + 0.5;
  else if (y1 == y2)
    y1 = y2 = floor (y1) + 0.5;
  cairo_set_line_width (cr, 1);
  cairo_move_to (cr, x1, y1);
  cairo_line_to (cr, x2, y2);
  cairo_stroke (cr);
}

void
ps_shape_box (cairo_t *cr, PsRect box, double radius)
{
  double r = fmin (radius, fmin (box.width, box.height) / 2);

  cairo_new_sub_path (cr);
  cairo_arc (cr, box.x + box.width - r, box.y + r, r, -G_PI_2, 0);
  cairo_arc (cr, box.x + box.width - r, box.y + box.height - r, r, 0, G_PI_2);
  cairo_arc (cr, box.x + r, box.y + box.height - r, r, G_PI_2, G_PI);
  cairo_arc (cr, box.x + r, box.y + r, r, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

void
ps_shape_dot (cairo_t *cr, double x, double y, double radius)
{
  cairo_new_sub_path (cr);
  cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
}
