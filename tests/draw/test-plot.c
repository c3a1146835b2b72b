/* The picture of a capture, judged by its layout and its pixels. */
#include "capture/measure/ps-panel-measure.h"
#include "capture/read/ps-capture-file.h"
#include "document/ps-content-file.h"
#include "draw/capture/ps-plot-private.h"
#include "panel/ps-panel-sequence.h"

#include <math.h>
#include <string.h>

#define WIDTH 900
#define HEIGHT 560
#define CYCLE_MS 2000
#define CYCLES 5
#define GLITCH_MS 4777.3

typedef struct
{
  PsContent *content;
  PsChannelMap *map;
  PsMeasurement *measurement;
  PsPlotSource source;
  PsPlotView view;
  PsPlot *plot;
} Fixture;

/* Ten samples a millisecond. The backlight is lit for 670 ms, and in the fourth cycle comes early.
 * SPARE is low but for one sample. */
static GBytes *
make_recording (void)
{
  GString *text = g_string_new ("Time [ms],VDD,LVDS,BL_EN,SPARE\n");

  for (int n = 0; n < CYCLES * CYCLE_MS * 10; n++)
    {
      int ms = n / 10 % CYCLE_MS;
      int lit_ms = n / 10 / CYCLE_MS == 3 ? 200 : 270;
      int tenths = n % (CYCLE_MS * 10);

      g_string_append_printf (text, "%d.%d,%de-2,%d,%d,%s\n", n / 10, n % 10,
                              CLAMP (MIN (tenths - 200, 12000 - tenths) * 11, 0, 330) + n % 3,
                              ms >= 50 && ms < 1180, ms >= lit_ms && ms < lit_ms + 670,
                              n == (int) round (GLITCH_MS * 10) ? "1.8"
                              : n % 2                           ? "0.01"
                                                                : "0");
    }
  return g_string_free_to_bytes (text);
}

static void
open_recording (Fixture *self, GBytes *bytes)
{
  g_autoptr (PsCapture) capture = ps_capture_read_bytes (bytes, NULL);

  self->content = ps_content_open ("panel:b116xw01-v0", 0, NULL, NULL);

  const PsSequence *sequence = ps_panel_get_sequences (self->content->panel)->pdata[0];

  self->map = ps_channel_map_parse (sequence, capture, NULL, NULL);
  self->measurement = ps_panel_measure (self->content->panel, sequence, capture, self->map, NULL);
  self->source = (PsPlotSource){ sequence, self->map, self->measurement };
  ps_plot_view_show_all (&self->view, self->measurement);
  self->plot = ps_plot_new (&self->source, &(PsPlotFrame){ WIDTH, HEIGHT }, &self->view);
}

static void
set_up (Fixture *self, gconstpointer text)
{
  g_autoptr (GBytes) bytes = text != NULL ? g_bytes_new (text, strlen (text)) : make_recording ();

  open_recording (self, bytes);
}

static void
tear_down (Fixture *self, gconstpointer unused)
{
  ps_plot_free (self->plot);
  ps_measurement_free (self->measurement);
  ps_channel_map_free (self->map);
  ps_content_free (self->content);
}

/* The strongest ink within two pixels of a value at a time, from 0 to 255. */
static guint
get_ink (Fixture *self, guint lane, double time_ms, double value)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_A8, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (image);
  guint ink = 0;

  ps_plot_set_view (self->plot, &self->view);
  ps_plot_draw (self->plot, cr, ps_theme_get (FALSE));
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_flush (image);

  int x = (int) ps_plot_get_x (self->plot, time_ms);
  int y = (int) ps_plot_get_y (self->plot, PS_PLOT_LANE (self->plot, lane), value);

  for (int i = 0; i < 25; i++)
    ink = MAX (
        ink, cairo_image_surface_get_data (
                 image)[(y + i / 5 - 2) * cairo_image_surface_get_stride (image) + x + i % 5 - 2]);
  cairo_destroy (cr);
  cairo_surface_destroy (image);
  return ink;
}

static void
test_glitch (Fixture *self, gconstpointer unused)
{
  g_assert_cmpuint (get_ink (self, 3, GLITCH_MS + 100, 1.8), <, 200);
  for (guint step = 0; step < 20; step++)
    {
      g_assert_cmpuint (get_ink (self, 3, GLITCH_MS, 1.8), ==, 255);
      ps_plot_view_zoom (&self->view, self->measurement, 1.9, GLITCH_MS);
    }
  /* The zoom has stopped at a few samples, around the same place. */
  g_assert_cmpfloat_with_epsilon (self->view.end_ms - self->view.start_ms, 0.8, 1e-6);
  g_assert_cmpfloat_with_epsilon ((GLITCH_MS - self->view.start_ms) / 0.8, GLITCH_MS / 10000, 1e-3);
}

static double
snap_ms (Fixture *self, guint lane, double time_ms, double off_px)
{
  PsRect box = ps_plot_get_lane_box (self->plot, lane);

  ps_plot_set_view (self->plot, &self->view);
  return ps_plot_snap_ms (self->plot, ps_plot_get_x (self->plot, time_ms) + off_px, box.y + 20);
}

static void
test_cursors (Fixture *self, gconstpointer unused)
{
  PsPlotView *view = &self->view;

  g_assert_cmpfloat_with_epsilon (snap_ms (self, 3, GLITCH_MS, -6), GLITCH_MS, 1e-6);
  g_assert_cmpfloat (fabs (snap_ms (self, 3, GLITCH_MS, -20) - GLITCH_MS), >, 200);

  ps_plot_view_show_cycle (view, self->measurement, 1);
  view->has_cursors = TRUE;
  view->cursors_ms[0] = snap_ms (self, 2, CYCLE_MS + 270, 5);
  view->cursors_ms[1] = snap_ms (self, 2, CYCLE_MS + 940, -5);
  ps_plot_set_view (self->plot, view);

  g_autofree char *text = ps_plot_describe_cursors (self->plot);

  g_assert_nonnull (strstr (text, "B − A 670 ms\n"));
  g_assert_nonnull (strstr (text, "between them 3.3 V to 3.32 V"));

  ps_plot_view_step_cursor (view, self->measurement, 1, TRUE);
  g_assert_cmpfloat_with_epsilon (view->cursors_ms[1], CYCLE_MS + 1180, 0.1);
  ps_plot_view_step_cursor (view, self->measurement, 0, FALSE);
  g_assert_cmpfloat_with_epsilon (view->cursors_ms[0], CYCLE_MS + 50, 0.1);
}

static void
test_arrows (Fixture *self, gconstpointer unused)
{
  g_assert_cmpuint (ps_plot_choose_cycle (self->measurement), ==, 3);
  ps_plot_view_show_cycle (&self->view, self->measurement, 3);
  ps_plot_set_view (self->plot, &self->view);

  const GArray *arrows = self->plot->arrows;
  const PsArrow *first = &g_array_index (arrows, PsArrow, 0);
  PsPlotHit hit = ps_plot_hit (self->plot, first->label.x + 5, first->label.y + 5);

  g_assert_cmpuint (arrows->len, >=, 7);
  g_assert_cmpuint (self->plot->omitted_arrows, ==, 0);
  g_assert_true (g_str_has_suffix (first->text, "must be ≥ 200 ms"));
  g_assert_cmpfloat_with_epsilon (first->ends_x[0], ps_plot_get_x (self->plot, 6050), 0.1);
  g_assert_cmpfloat_with_epsilon (first->ends_x[1], ps_plot_get_x (self->plot, 6200), 0.1);
  g_assert_cmpstr (hit.spot.interval, ==, "T5");

  for (guint step = 0; step < 12; step++)
    {
      ps_plot_view_zoom (&self->view, self->measurement, step == 0 ? 0.01 : 2, 6022);
      ps_plot_set_view (self->plot, &self->view);
      for (guint i = 0; i < arrows->len; i++)
        for (guint j = 0; j < i; j++)
          g_assert_false (ps_rect_overlaps (g_array_index (arrows, PsArrow, i).label,
                                            g_array_index (arrows, PsArrow, j).label));
    }
}

/* A list of changes has no slopes, and an unknown stretch is neither high nor low. */
static void
test_changes (Fixture *self, gconstpointer unused)
{
  g_assert_cmpuint (get_ink (self, 0, 330, 1), ==, 255);
  g_assert_cmpuint (get_ink (self, 0, 330, 0.5), ==, 0);
  g_assert_cmpuint (get_ink (self, 0, 550, 0.5), >, 0);
  g_assert_cmpuint (get_ink (self, 0, 550, 1), <, 200);
  g_assert_cmpuint (get_ink (self, 0, 950, 0), ==, 255);
}

/* The steps visit each in the order of time, and then start again. */
static void
test_violations (Fixture *self, gconstpointer unused)
{
  g_autoptr (GString) seen = g_string_new (NULL);

  for (guint i = 0; i < 2 * self->measurement->violations->len; i++)
    {
      g_assert_true (ps_plot_view_step_violation (&self->view, self->measurement, TRUE));
      if (self->view.interval != NULL)
        g_string_append_printf (seen, "%s ", self->view.interval);
    }
  g_assert_cmpstr (seen->str, ==, "T2 T5 T2 T5 ");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/plot/glitch", Fixture, NULL, set_up, test_glitch, tear_down);
  g_test_add ("/plot/cursors", Fixture, NULL, set_up, test_cursors, tear_down);
  g_test_add ("/plot/arrows", Fixture, NULL, set_up, test_arrows, tear_down);
  g_test_add ("/plot/changes", Fixture,
              "$timescale 1 ms $end $var wire 1 a VDD $end $enddefinitions $end\n"
              "#0 0a\n#100 1a\n#500 xa\n#700 0a\n#1000\n",
              set_up, test_changes, tear_down);
  g_test_add ("/plot/violations", Fixture,
              "Time [ms],VDD,LVDS,BL_EN\n0,0,0,0\n10,1,0,0\n100,1,1,0\n150,1,1,1\n500,1,1,1\n",
              set_up, test_violations, tear_down);
  return g_test_run ();
}
