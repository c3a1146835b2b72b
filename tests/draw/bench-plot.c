/* bench-plot PANEL WIDTH HEIGHT FILE: at each scale of a capture, from the whole recording to a few
 * samples, prints the width of the view and the CPU time of each of a run of redraws, all in ms. */
#include "capture/measure/ps-panel-measure.h"
#include "capture/read/ps-capture-file.h"
#include "document/ps-content-file.h"
#include "draw/capture/ps-plot.h"
#include "panel/ps-panel-sequence.h"

#include <stdio.h>
#include <time.h>

#define PLACES 15
#define ZOOM_STEP 1.4

static double
ps_get_cpu_ms (void)
{
  return 1000.0 * (double) clock () / CLOCKS_PER_SEC;
}

/* What the window does for a frame: a fresh image, the picture, and the cursors' text. */
static double
ps_time_redraw_ms (PsPlot *plot, const PsPlotView *view, const PsPlotFrame *frame)
{
  double before_ms = ps_get_cpu_ms ();
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) frame->width, (int) frame->height);
  cairo_t *cr = cairo_create (image);

  ps_plot_set_view (plot, view);
  ps_plot_draw (plot, cr, ps_theme_get (FALSE));
  g_free (ps_plot_describe_cursors (plot));
  cairo_destroy (cr);
  cairo_surface_destroy (image);
  return ps_get_cpu_ms () - before_ms;
}

static void
ps_time_scales (const PsPlotSource *source, const PsPlotFrame *frame)
{
  const PsMeasurement *measurement = source->measurement;
  PsPlotView whole = { .has_cursors = TRUE };

  ps_plot_view_show_all (&whole, measurement);

  g_autoptr (PsPlot) plot = ps_plot_new (source, frame, &whole);
  double whole_ms = whole.end_ms - whole.start_ms;
  double width_ms = whole_ms;

  ps_time_redraw_ms (plot, &whole, frame);
  for (PsPlotView view = whole; view.end_ms - view.start_ms < width_ms * ZOOM_STEP * 1.01;)
    {
      printf ("%g", width_ms);
      for (guint i = 0; i < PLACES; i++)
        {
          double start_ms = whole.start_ms + (whole_ms - width_ms) * (i + 0.37) / PLACES;

          ps_plot_view_show_range (&view, measurement, start_ms, start_ms + width_ms);
          view.cursors_ms[0] = start_ms + width_ms / 3;
          view.cursors_ms[1] = start_ms + width_ms / 2;
          printf (" %.3f", ps_time_redraw_ms (plot, &view, frame));
        }
      printf ("\n");
      width_ms /= ZOOM_STEP;
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsContent) content = argc == 5 ? ps_content_open (argv[1], 0, NULL, &error) : NULL;
  g_autoptr (PsCapture) capture =
      content != NULL
          ? ps_capture_read_files ((const char *const *) argv + 4, NULL, NULL, NULL, &error)
          : NULL;

  if (capture == NULL)
    {
      g_printerr ("%s\n", error != NULL ? error->message : "bench-plot PANEL WIDTH HEIGHT FILE");
      return 1;
    }

  const PsSequence *sequence = ps_panel_get_sequences (content->panel)->pdata[0];
  g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, capture, NULL, NULL);
  g_autoptr (PsMeasurement) measurement =
      ps_panel_measure (content->panel, sequence, capture, map, NULL);

  ps_time_scales (&(PsPlotSource){ sequence, map, measurement },
                  &(PsPlotFrame){ g_ascii_strtod (argv[2], NULL), g_ascii_strtod (argv[3], NULL) });
  return 0;
}
