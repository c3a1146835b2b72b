/* The CIE 1931 diagram with a gamut, its tolerance boxes and the standards; and a gamma curve. */
#pragma once

#include "draw/ps-theme.h"
#include "panel/video/ps-gamut.h"

/* Where the diagram's origin is, and how long one unit of x or y. */
typedef struct
{
  double x;
  double y;
  double scale;
} PsGamutLayout;

PsGamutLayout ps_gamut_layout_new (double width, double height);
PsGamutPoint ps_gamut_layout_find_point (PsGamutLayout layout, const PsGamut *gamut, double x,
                                         double y);

/* It needs about 300 by 300. */
void ps_gamut_draw (cairo_t *cr, const PsTheme *theme, PsGamutLayout layout, const PsGamut *gamut,
                    PsGamutPoint highlighted);
void ps_gamut_draw_thumbnail (cairo_t *cr, const PsTheme *theme, const PsGamut *gamut, double width,
                              double height);
void ps_gamma_draw (cairo_t *cr, const PsTheme *theme, double gamma, double width, double height);
