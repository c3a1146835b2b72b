/* Plain text in drawings, in the current source colour. It is never read as markup. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct
{
  double x;
  double y;
  double width;
  double height;
} PsRect;

typedef struct
{
  double size_px; /* 0 for the usual 12 */
  gboolean bold;
  double align_x; /* which point of the text lies at x: 0 its left, 0.5 its middle, 1 its right */
  double align_y;
  double max_width_px; /* longer text ends in an ellipsis; 0 for no limit */
  gboolean wrap;       /* wraps at max_width_px instead */
} PsLabelStyle;

/* Sizes are the same on every surface and at every scale, so a layout needs no cairo_t. */
PsRect ps_label_measure (const char *text, double x, double y, PsLabelStyle style);
PsRect ps_label_draw (cairo_t *cr, const char *text, double x, double y, PsLabelStyle style);

gboolean ps_rect_overlaps (PsRect a, PsRect b);
gboolean ps_rect_contains (PsRect box, double x, double y);
