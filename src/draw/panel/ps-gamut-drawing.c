#include "draw/panel/ps-gamut-drawing.h"

#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#define X_RANGE 0.8
#define Y_RANGE 0.9
#define AXIS_ROOM 34
#define MARGIN 12
#define GRAB_PX 12
#define TEXELS_PER_UNIT 100
#define CURVE_STEPS 48

/* The 2° observer's spectral locus, from 380 nm to 700 nm. */
static const PsXy locus[] = {
  { 0.1741, 0.0050 }, { 0.1714, 0.0051 }, { 0.1644, 0.0109 }, { 0.1566, 0.0177 },
  { 0.1440, 0.0297 }, { 0.1355, 0.0399 }, { 0.1241, 0.0578 }, { 0.1096, 0.0868 },
  { 0.0913, 0.1327 }, { 0.0687, 0.2007 }, { 0.0454, 0.2950 }, { 0.0235, 0.4127 },
  { 0.0082, 0.5384 }, { 0.0039, 0.6548 }, { 0.0139, 0.7502 }, { 0.0389, 0.8120 },
  { 0.0743, 0.8338 }, { 0.1142, 0.8262 }, { 0.1547, 0.8059 }, { 0.1929, 0.7816 },
  { 0.2296, 0.7543 }, { 0.2658, 0.7243 }, { 0.3016, 0.6923 }, { 0.3731, 0.6245 },
  { 0.4441, 0.5547 }, { 0.5125, 0.4866 }, { 0.6270, 0.3725 }, { 0.7347, 0.2653 },
};

/* The standards differ by dash as well as by colour. */
static const struct
{
  double dashes[4];
  int count;
  guint color;
} standard_styles[PS_N_GAMUT_STANDARDS] = { { { 7, 3 }, 2, 0 },
                                            { { 2, 3 }, 2, 3 },
                                            { { 9, 3, 2, 3 }, 4, 7 } };

static const char *const point_letters[] = { "R", "G", "B", "W" };

PsGamutLayout
ps_gamut_layout_new (double width, double height)
{
  double scale = fmax (
      fmin ((width - AXIS_ROOM - MARGIN) / X_RANGE, (height - AXIS_ROOM - MARGIN) / Y_RANGE), 1);

  return (PsGamutLayout){ round ((width - scale * X_RANGE + AXIS_ROOM - MARGIN) / 2),
                          round ((height + scale * Y_RANGE - AXIS_ROOM + MARGIN) / 2), scale };
}

static PsXy
ps_gamut_layout_place (PsGamutLayout layout, PsXy xy)
{
  return (PsXy){ layout.x + xy.x * layout.scale, layout.y - xy.y * layout.scale };
}

PsGamutPoint
ps_gamut_layout_find_point (PsGamutLayout layout, const PsGamut *gamut, double x, double y)
{
  PsGamutPoint best = PS_POINT_NONE;
  double nearest = GRAB_PX;

  for (PsGamutPoint point = 0; point < PS_POINT_NONE; point++)
    {
      PsXy at = ps_gamut_layout_place (layout, gamut->points[point]);

      if (hypot (at.x - x, at.y - y) < nearest)
        {
          nearest = hypot (at.x - x, at.y - y);
          best = point;
        }
    }
  return best;
}

static double
ps_srgb_encode (double linear)
{
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow (linear, 1 / 2.4) - 0.055;
}

/* The brightest sRGB colour of about this chromaticity. */
static guint32
ps_gamut_get_texel (double x, double y)
{
  double z = 1 - x - y;
  const double linear[] = { 3.2406 * x - 1.5372 * y - 0.4986 * z,
                            -0.9689 * x + 1.8758 * y + 0.0415 * z,
                            0.0557 * x - 0.2040 * y + 1.0570 * z };
  double peak = fmax (fmax (linear[0], linear[1]), fmax (linear[2], 1e-6));
  guint32 texel = 0xff;

  for (guint i = 0; i < G_N_ELEMENTS (linear); i++)
    texel = texel << 8 | (guint32) lround (255 * ps_srgb_encode (fmax (linear[i], 0) / peak));
  return texel;
}

static gpointer
ps_gamut_make_texels (gpointer data)
{
  static guint32 texels[TEXELS_PER_UNIT][TEXELS_PER_UNIT];

  for (guint row = 0; row < TEXELS_PER_UNIT; row++)
    for (guint column = 0; column < TEXELS_PER_UNIT; column++)
      texels[row][column] =
          ps_gamut_get_texel ((column + 0.5) / TEXELS_PER_UNIT, (row + 0.5) / TEXELS_PER_UNIT);
  return texels;
}

static void
ps_gamut_trace (cairo_t *cr, PsGamutLayout layout, const PsXy *corners, guint count)
{
  cairo_new_path (cr);
  for (guint i = 0; i < count; i++)
    {
      PsXy at = ps_gamut_layout_place (layout, corners[i]);

      cairo_line_to (cr, at.x, at.y);
    }
  cairo_close_path (cr);
}

static void
ps_gamut_fill_with_colors (cairo_t *cr, PsGamutLayout layout, double alpha)
{
  static GOnce texels = G_ONCE_INIT;
  cairo_surface_t *surface = cairo_image_surface_create_for_data (
      g_once (&texels, ps_gamut_make_texels, NULL), CAIRO_FORMAT_RGB24, TEXELS_PER_UNIT,
      TEXELS_PER_UNIT, TEXELS_PER_UNIT * sizeof (guint32));

  cairo_save (cr);
  cairo_clip (cr);
  cairo_translate (cr, layout.x, layout.y);
  cairo_scale (cr, layout.scale / TEXELS_PER_UNIT, -layout.scale / TEXELS_PER_UNIT);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
  cairo_paint_with_alpha (cr, alpha);
  cairo_restore (cr);
  cairo_surface_destroy (surface);
}

static void
ps_gamut_draw_areas (cairo_t *cr, const PsTheme *theme, PsGamutLayout layout, const PsGamut *gamut)
{
  ps_gamut_trace (cr, layout, locus, G_N_ELEMENTS (locus));
  ps_color_use (cr, theme->dim, 1);
  cairo_set_line_width (cr, 1);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke_preserve (cr);
  ps_gamut_fill_with_colors (cr, layout, 0.22);
  if (isnan (ps_gamut_get_area_percent (gamut, &ps_gamut_standards[0])))
    return;

  ps_gamut_trace (cr, layout, gamut->points, 3);
  ps_gamut_fill_with_colors (cr, layout, 0.8);
  ps_gamut_trace (cr, layout, gamut->points, 3);
  ps_color_use (cr, theme->foreground, 1);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
}

static void
ps_gamut_draw_axes (cairo_t *cr, const PsTheme *theme, PsGamutLayout layout)
{
  PsXy far = ps_gamut_layout_place (layout, (PsXy){ X_RANGE, Y_RANGE });

  for (guint tenths = 0; tenths <= 9; tenths++)
    {
      PsXy at = ps_gamut_layout_place (layout, (PsXy){ tenths / 10.0, tenths / 10.0 });
      g_autofree char *text = ps_quantity_format (tenths / 10.0, PS_UNIT_NONE, 1);

      ps_color_use (cr, theme->grid, 0.7);
      ps_shape_line (cr, layout.x, at.y, far.x, at.y);
      if (tenths <= 8)
        ps_shape_line (cr, at.x, layout.y, at.x, far.y);
      ps_color_use (cr, theme->dim, 1);
      ps_label_draw (cr, tenths == 9 ? "y" : text, layout.x - 6, at.y,
                     (PsLabelStyle){ 11, tenths == 9, 1, 0.5 });
      if (tenths <= 8)
        ps_label_draw (cr, tenths == 8 ? "x" : text, at.x, layout.y + 5,
                       (PsLabelStyle){ 11, tenths == 8, 0.5 });
    }
}

static void
ps_gamut_draw_standards (cairo_t *cr, const PsTheme *theme, PsGamutLayout layout,
                         const PsGamut *gamut)
{
  PsXy corner = ps_gamut_layout_place (layout, (PsXy){ X_RANGE, Y_RANGE });

  for (guint i = 0; i < PS_N_GAMUT_STANDARDS; i++)
    {
      double coverage = ps_gamut_get_coverage_percent (gamut, &ps_gamut_standards[i]);
      g_autofree char *percent = ps_quantity_format (coverage, PS_UNIT_PERCENT, 0);
      double y = corner.y + 14 + i * 18;

      ps_color_use (cr, theme->series[standard_styles[i].color], 1);
      cairo_set_dash (cr, standard_styles[i].dashes, standard_styles[i].count, 0);
      cairo_set_line_width (cr, 1.5);
      ps_gamut_trace (cr, layout, ps_gamut_standards[i].primaries, 3);
      cairo_move_to (cr, corner.x - 124, y);
      cairo_rel_line_to (cr, 26, 0);
      cairo_stroke (cr);
      cairo_set_dash (cr, NULL, 0, 0);
      ps_color_use (cr, theme->foreground, 1);
      ps_label_draw (cr, ps_gamut_standards[i].name, corner.x - 92, y,
                     (PsLabelStyle){ .align_y = 0.5 });
      ps_label_draw (cr, percent, corner.x - 6, y, (PsLabelStyle){ .align_x = 1, .align_y = 0.5 });
    }
}

static void
ps_gamut_draw_point (cairo_t *cr, const PsTheme *theme, PsGamutLayout layout, const PsGamut *gamut,
                     PsGamutPoint point, gboolean highlighted)
{
  PsLimits x = gamut->x_limits[point];
  PsLimits y = gamut->y_limits[point];
  PsXy from = ps_gamut_layout_place (layout, (PsXy){ x.min, y.max });
  PsXy to = ps_gamut_layout_place (layout, (PsXy){ x.max, y.min });
  PsXy at = ps_gamut_layout_place (layout, gamut->points[point]);
  gboolean inside = ps_limits_contain (x, gamut->points[point].x)
                    && ps_limits_contain (y, gamut->points[point].y);

  if (!isnan (from.x + from.y + to.x + to.y))
    {
      /* The white point lies on a bright ground in either theme. */
      ps_color_use (cr,
                    !inside                   ? theme->error
                    : point == PS_POINT_WHITE ? ps_theme_get (FALSE)->foreground
                                              : theme->foreground,
                    0.9);
      cairo_set_line_width (cr, inside ? 1 : 2.5);
      cairo_rectangle (cr, round (from.x) + 0.5, round (from.y) + 0.5, round (to.x - from.x),
                       round (to.y - from.y));
      cairo_stroke (cr);
    }
  if (isnan (at.x + at.y))
    return;

  ps_shape_dot (cr, at.x, at.y, highlighted ? 10 : 8);
  ps_color_use (cr, theme->background, 1);
  cairo_fill_preserve (cr);
  ps_color_use (cr, highlighted ? theme->accent : theme->foreground, 1);
  cairo_set_line_width (cr, highlighted ? 2.5 : 1.5);
  cairo_stroke (cr);
  ps_label_draw (cr, point_letters[point], at.x, at.y, (PsLabelStyle){ 10, TRUE, 0.5, 0.5 });
}

void
ps_gamut_draw (cairo_t *cr, const PsTheme *theme, PsGamutLayout layout, const PsGamut *gamut,
               PsGamutPoint highlighted)
{
  ps_gamut_draw_axes (cr, theme, layout);
  ps_gamut_draw_areas (cr, theme, layout, gamut);
  ps_gamut_draw_standards (cr, theme, layout, gamut);
  for (PsGamutPoint point = 0; point < PS_POINT_NONE; point++)
    ps_gamut_draw_point (cr, theme, layout, gamut, point, point == highlighted);
}

void
ps_gamut_draw_thumbnail (cairo_t *cr, const PsTheme *theme, const PsGamut *gamut, double width,
                         double height)
{
  double scale = fmax (fmin (width - MARGIN, height - MARGIN) / 0.85, 1);

  ps_gamut_draw_areas (
      cr, theme, (PsGamutLayout){ (width - scale * 0.74) / 2, (height + scale * 0.84) / 2, scale },
      gamut);
}

void
ps_gamma_draw (cairo_t *cr, const PsTheme *theme, double gamma, double width, double height)
{
  PsRect plot = { 44, MARGIN + 2, width - 44 - 2 * MARGIN, height - MARGIN - 26 };
  g_autofree char *number = ps_quantity_format (gamma, PS_UNIT_NONE, 2);
  g_autofree char *title =
      isnan (gamma) ? g_strdup (_ ("No gamma is given")) : g_strdup_printf (_ ("Gamma %s"), number);

  for (guint half = 0; half <= 2; half++)
    {
      double x = plot.x + plot.width * half / 2;
      double y = plot.y + plot.height * (1 - half / 2.0);
      g_autofree char *text = ps_quantity_format (half * 50, PS_UNIT_PERCENT, 0);

      ps_color_use (cr, theme->grid, 0.7);
      ps_shape_line (cr, x, plot.y, x, plot.y + plot.height);
      ps_shape_line (cr, plot.x, y, plot.x + plot.width, y);
      ps_color_use (cr, theme->dim, 1);
      ps_label_draw (cr, text, plot.x - 5, y, (PsLabelStyle){ 11, FALSE, 1, 0.5 });
      ps_label_draw (cr, text, x, plot.y + plot.height + 4, (PsLabelStyle){ 11, FALSE, 0.5 });
    }
  ps_label_draw (cr, _ ("Light against signal; sRGB dashed"), plot.x + 8, plot.y + 22,
                 (PsLabelStyle){ 11, .max_width_px = plot.width * 0.62 });

  cairo_set_dash (cr, standard_styles[0].dashes, standard_styles[0].count, 0);
  for (guint step = 0; step <= CURVE_STEPS; step++)
    {
      double light = pow ((double) step / CURVE_STEPS, 2);

      cairo_line_to (cr, plot.x + plot.width * ps_srgb_encode (light),
                     plot.y + plot.height * (1 - light));
    }
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);

  ps_color_use (cr, theme->accent, 1);
  ps_label_draw (cr, title, plot.x + 8, plot.y + 4, (PsLabelStyle){ .bold = TRUE });
  for (guint step = 0; step <= CURVE_STEPS && !isnan (gamma); step++)
    cairo_line_to (cr, plot.x + plot.width * step / CURVE_STEPS,
                   plot.y + plot.height * (1 - pow ((double) step / CURVE_STEPS, gamma)));
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
}
