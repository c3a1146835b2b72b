/* A wrong pin or voltage here ends up on somebody's panel. */
#include "draw/wiring/ps-wiring.h"
#include "panel/ps-library.h"

#include <string.h>

static const PsWiringAdapter ftdi = { "FT232H", "GND", "AD1 + AD2", "AD0" };

static gboolean
has_note (const PsWiring *wiring, const char *words)
{
  for (guint i = 0; i < wiring->notes->len; i++)
    if (strstr (wiring->notes->pdata[i], words) != NULL)
      return TRUE;
  return FALSE;
}

static guint
find_pin (const PsWiring *wiring, PsWireRole role, const char *from)
{
  for (guint i = 0; i < wiring->wire_count; i++)
    if (wiring->wires[i].role == role)
      {
        g_assert_cmpstr (wiring->wires[i].from, ==, from);
        return wiring->wires[i].pin;
      }
  return 0;
}

static void
test_pins (void)
{
  static const struct
  {
    const char *id;
    gboolean clip;
    guint pins[PS_N_WIRES];
    const char *note;
  } cases[] = {
    { "b116xw01-v0", FALSE, { 10, 7, 6, 4 }, "pin 1" },
    { "b125xw01-v0", FALSE, { 10, 7, 6, 4 }, "pin 1" },
    { "b116xan03-v1", FALSE, { 7, 5, 6, 0 }, "no supply pin" },
    { "b116xan06.1", TRUE, { 4, 5, 6, 8 }, "eDP connector has no I2C, only" },
    { "m195rtn01.1", TRUE, { 4, 5, 6, 8 }, "names no DDC pins" },
    { NULL, TRUE, { 4, 5, 6, 8 }, "An EDID does not say" },
  };
  const char *const from[PS_N_WIRES] = { "GND", "AD1 + AD2", "AD0", "3.3 V" };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsPanel) panel = cases[i].id != NULL ? ps_library_open (cases[i].id, NULL) : NULL;
      g_autoptr (PsWiring) wiring = ps_wiring_new (&ftdi, panel);

      g_test_message ("%s", cases[i].note);
      g_assert_cmpint (wiring->connector_pins == 0, ==, cases[i].clip);
      for (PsWireRole role = 0; role < PS_N_WIRES; role++)
        g_assert_cmpuint (find_pin (wiring, role, from[role]), ==, cases[i].pins[role]);
      g_assert_true (has_note (wiring, cases[i].note));
    }
}

static void
test_supply (void)
{
  static const struct
  {
    PsLimits limits;
    const char *shown;
    const char *caution;
  } cases[] = {
    { { NAN, 1.8, NAN }, "1.8 V", "level shifter" },
    { { 1.7, NAN, 1.9 }, "1.8 V", "level shifter" },
    { { NAN, NAN, 1.95 }, "1.95 V", "level shifter" },
    { { 2.5, NAN, 5.5 }, "3.3 V", NULL },
    { { 4.5, NAN, 5.5 }, "5 V", NULL },
    { { NAN, NAN, NAN }, "3.3 V", "does not give the voltage" },
  };
  g_autoptr (PsPanel) panel = ps_library_open ("b116xw01-v0", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_true (ps_panel_set_limits (panel, PS_FACT_DDC_VOLTAGE, cases[i].limits, NULL));

      g_autoptr (PsWiring) wiring = ps_wiring_new (&ftdi, panel);

      g_assert_cmpuint (find_pin (wiring, PS_WIRE_SUPPLY, cases[i].shown), ==, 4);
      if (cases[i].caution == NULL)
        g_assert_null (wiring->caution);
      else
        g_assert_nonnull (strstr (wiring->caution, cases[i].caution));
    }
}

static GBytes *
draw (const PsWiringAdapter *adapter, const char *id)
{
  g_autoptr (PsPanel) panel = ps_library_open (id, NULL);
  g_autoptr (PsWiring) wiring = ps_wiring_new (adapter, panel);
  cairo_surface_t *surface = cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, NULL);
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, PS_WIRING_MIN_WIDTH, PS_WIRING_HEIGHT);
  cairo_t *cr = cairo_create (surface);
  double x, y, width, height;

  ps_wiring_draw (wiring, cr, ps_theme_get (FALSE), PS_WIRING_MIN_WIDTH);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_recording_surface_ink_extents (surface, &x, &y, &width, &height);
  g_assert_true (x >= 0 && x + width <= PS_WIRING_MIN_WIDTH);
  g_assert_true (y >= 0 && y + height <= PS_WIRING_HEIGHT);

  cr = cairo_create (image);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_flush (image);

  GBytes *pixels = g_bytes_new (cairo_image_surface_get_data (image),
                                (gsize) cairo_image_surface_get_stride (image) * PS_WIRING_HEIGHT);

  cairo_surface_destroy (image);
  cairo_surface_destroy (surface);
  return pixels;
}

static void
test_picture_fits_and_warns (gconstpointer id)
{
  PsWiringAdapter five_volt = ftdi;

  five_volt.five_volt_lines = TRUE;

  g_autoptr (GBytes) plain = draw (&ftdi, id);
  g_autoptr (GBytes) warned = draw (&five_volt, id);

  g_assert_false (g_bytes_equal (plain, warned));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/wiring/pins", test_pins);
  g_test_add_func ("/wiring/supply", test_supply);
  g_test_add_data_func ("/wiring/picture/connector", "b116xw01-v0", test_picture_fits_and_warns);
  g_test_add_data_func ("/wiring/picture/clip", "b116xan06.1", test_picture_fits_and_warns);
  return g_test_run ();
}
