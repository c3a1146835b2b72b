#include "draw/panel/ps-bus-drawing.h"
#include "draw/panel/ps-limit-bar.h"
#include "draw/panel/ps-mode-drawing.h"
#include "panel/ps-test-panel.h"
#include "panel/video/ps-gamut.h"

#define BAR_WIDTH 200

/* Triangle areas: sRGB 0.11205, DCI-P3 0.152, NTSC 0.1582. P3 holds all of sRGB; NTSC does not. */
static void
test_gamut_coverage (void)
{
  const PsGamutStandard *srgb = &ps_gamut_standards[0];
  const PsGamutStandard *p3 = &ps_gamut_standards[1];
  const PsGamutStandard *ntsc = &ps_gamut_standards[2];
  PsGamut gamut = { .points = { srgb->primaries[0], srgb->primaries[2], srgb->primaries[1] } };

  g_assert_cmpfloat_with_epsilon (ps_gamut_get_coverage_percent (&gamut, srgb), 100, 1e-6);
  g_assert_cmpfloat_with_epsilon (ps_gamut_get_coverage_percent (&gamut, p3), 73.717, 0.001);
  g_assert_cmpfloat_with_epsilon (ps_gamut_get_area_percent (&gamut, ntsc), 70.828, 0.001);
  g_assert_cmpfloat (ps_gamut_get_coverage_percent (&gamut, ntsc), <, 70);
  gamut.points[0].x = NAN;
  g_assert_true (isnan (ps_gamut_get_coverage_percent (&gamut, srgb)));
}

static void
test_gamut_sources (void)
{
  g_autoptr (PsPanel) panel = ps_test_open ("b116xan06.1", "");
  PsGamut typical = ps_gamut_new (panel, NULL);
  PsGamut claimed = ps_gamut_new (panel, ps_panel_get_edid (panel));
  g_autofree char *in_profile = ps_gamut_dup_path (PS_POINT_BLUE, TRUE, FALSE);
  g_autofree char *in_edid = ps_gamut_dup_path (PS_POINT_GREEN, FALSE, TRUE);

  g_assert_cmpfloat (typical.points[PS_POINT_BLUE].y, ==, 0.107);
  g_assert_cmpfloat_with_epsilon (claimed.points[PS_POINT_BLUE].y, 0.133, 0.001);
  g_assert_cmpfloat (claimed.x_limits[PS_POINT_GREEN].max, ==, 0.377);
  g_assert_cmpstr (in_profile, ==, "color.blue_y.typ");
  g_assert_cmpstr (in_edid, ==, "base.chromaticity.green_x");
}

static guint32
to_pixel (PsColor color)
{
  return 0xff000000 | lround (255 * color.red) << 16 | lround (255 * color.green) << 8
         | lround (255 * color.blue);
}

/* The mean x of the pixels of exactly this color; NAN if there are none. */
static double
find_mark (PsLimits limits, double value, PsColor color)
{
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, BAR_WIDTH, PS_LIMIT_BAR_HEIGHT);
  cairo_t *cr = cairo_create (image);
  double sum = 0;
  guint count = 0;

  ps_limit_bar_draw (cr, ps_theme_get (FALSE), limits, value, BAR_WIDTH);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_flush (image);

  const guint32 *pixels = (gconstpointer) cairo_image_surface_get_data (image);

  for (guint i = 0; i < BAR_WIDTH * PS_LIMIT_BAR_HEIGHT; i++)
    if (pixels[i] == to_pixel (color))
      {
        sum += i % BAR_WIDTH + 0.5;
        count++;
      }
  cairo_destroy (cr);
  cairo_surface_destroy (image);
  return count > 0 ? sum / count : NAN;
}

static void
test_limit_bar (void)
{
  const PsColor dot = ps_theme_get (FALSE)->accent;
  const PsColor cross = ps_theme_get (FALSE)->error;
  const PsLimits volts = { 3, 3.3, 3.6 };

  g_assert_cmpfloat_with_epsilon (find_mark (volts, 3.3, dot), BAR_WIDTH / 2.0, 1);
  g_assert_cmpfloat (find_mark (volts, 3, dot), <, 0.2 * BAR_WIDTH);
  g_assert_cmpfloat (find_mark (volts, 3.6, dot), >, 0.8 * BAR_WIDTH);
  g_assert_true (isnan (find_mark (volts, 3.6, cross)));

  /* However far out a value is, it stays on the bar, as a cross. */
  g_assert_true (isnan (find_mark (volts, 3.61, dot)));
  g_assert_cmpfloat (find_mark (volts, 3.61, cross), >, 0.8 * BAR_WIDTH);
  g_assert_cmpfloat (find_mark (volts, -500, cross), <, 0.2 * BAR_WIDTH);

  g_assert_cmpfloat (find_mark ((PsLimits){ 200, NAN, NAN }, 900, dot), >, 0.8 * BAR_WIDTH);
  g_assert_true (isnan (find_mark (volts, NAN, dot)));
  g_assert_true (isnan (find_mark (PS_LIMITS_UNKNOWN, 3.3, dot)));
}

static void
test_mode_drag (void)
{
  PsMode mode = { 72000, 1366, 48, 32, 48, 0, 768, 3, 6, 26 };
  PsModeLayout layout = ps_mode_layout_new (&mode, 800, 250);
  double scale = layout.frame_scale;
  PsModeHandle sync = ps_mode_layout_find_handle (&layout, &mode, layout.frame.x + 1446 * scale,
                                                  layout.frame.y + 20);
  PsModeHandle bottom = ps_mode_layout_find_handle (&layout, &mode, layout.frame.x + 20,
                                                    layout.frame.y + 803 * scale);

  g_assert_cmpint (sync.porch, ==, PS_PORCH_H_SYNC);
  g_assert_cmpint (ps_mode_handle_drag (sync, &mode, 1, 10.8 * scale, 99), ==, 43);
  g_assert_cmpint (ps_mode_handle_drag (sync, &mode, 2, 10.8 * scale, 99), ==, 42);
  g_assert_cmpint (ps_mode_handle_drag (sync, &mode, 2, -500, 0), ==, 2);
  g_assert_cmpint (bottom.porch, ==, PS_PORCH_V_BACK);
  g_assert_cmpint (ps_mode_handle_drag (bottom, &mode, 1, 99, -6 * scale), ==, 20);
}

/* The way that the drawn clock goes at the first marked edge: 1 up, -1 down, 0 if none is marked.
 */
static int
find_sampling_edge (const char *edits)
{
  enum
  {
    WIDTH = 800,
    CLOCK_HIGH_Y = 32,
    CLOCK_MIDDLE_Y = 43,
  };
  const PsTheme *theme = ps_theme_get (FALSE);
  g_autoptr (PsPanel) panel = ps_test_open (NULL, edits);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH,
                                                         (int) ps_bus_get_drawing_height (panel));
  cairo_t *cr = cairo_create (surface);
  const guint32 (*pixels)[WIDTH] = (gconstpointer) cairo_image_surface_get_data (surface);
  int direction = 0;

  ps_bus_draw (cr, theme, panel, WIDTH);
  cairo_surface_flush (surface);
  for (int x = 12; x < WIDTH - 12 && direction == 0; x++)
    if (pixels[CLOCK_MIDDLE_Y][x] == to_pixel (theme->accent))
      direction = (pixels[CLOCK_HIGH_Y][x + 12] != 0) - (pixels[CLOCK_HIGH_Y][x - 12] != 0);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return direction;
}

static void
test_sampling_edge (void)
{
  g_autoptr (PsPanel) panel =
      ps_test_open (NULL, "interface.type=rgb interface.sample_edge=rising");
  g_autofree char *sentence = ps_bus_describe_sampling (panel);

  ps_test_assert_contains (sentence, "pixelclk-active = <0>");
  g_assert_cmpint (find_sampling_edge ("interface.type=rgb"), ==, 0);
  g_assert_cmpint (find_sampling_edge ("interface.type=rgb interface.sample_edge=rising"), ==, 1);
  g_assert_cmpint (find_sampling_edge ("interface.type=rgb interface.sample_edge=falling"), ==, -1);
  g_assert_cmpint (find_sampling_edge ("interface.type=spi"), ==, 0);
  g_assert_cmpint (find_sampling_edge ("interface.type=spi interface.spi_mode=2"), ==, -1);
  g_assert_cmpint (find_sampling_edge ("interface.type=spi interface.spi_mode=3"), ==, 1);
  g_assert_cmpint (find_sampling_edge ("interface.type=mcu interface.mcu_bus=8080"), ==, 1);
  g_assert_cmpint (find_sampling_edge ("interface.type=mcu interface.mcu_bus=6800"), ==, -1);
}

void
ps_test_add_drawings (void)
{
  g_test_add_func ("/bus-drawing/sampling-edge", test_sampling_edge);
  g_test_add_func ("/gamut/coverage", test_gamut_coverage);
  g_test_add_func ("/gamut/sources", test_gamut_sources);
  g_test_add_func ("/limit-bar/marks", test_limit_bar);
  g_test_add_func ("/mode-drawing/drag", test_mode_drag);
}
