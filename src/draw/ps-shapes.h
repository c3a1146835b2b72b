/* Strokes that several drawings share, in the current source colour. */
#pragma once

#include "draw/ps-label.h"

/* Horizontal and vertical lines are moved to the middle of a pixel, to stay sharp. */
void ps_shape_line (cairo_t *cr, double x1, double y1, double x2, double y2);
/* These two only add to the path. */
void ps_shape_box (cairo_t *cr, PsRect box, double radius);
void ps_shape_dot (cairo_t *cr, double x, double y, double radius);
