/* bench-slices FILE: the longest time, in ms, that the data for one picture of a capture takes. */
#include "capture/read/ps-capture-file.h"

#include <math.h>
#include <stdio.h>

#define COLUMNS 1920
#define TRIES 9

/* The best of several tries, each at another place, since a busy machine only ever adds time. */
static double
ps_time_picture_ms (const PsCapture *capture, double width_s)
{
  double best_ms = INFINITY;

  for (guint n = 0; n < TRIES; n++)
    {
      double start_s = capture->start_s + (capture->end_s - capture->start_s - width_s) * n / TRIES;
      gint64 before_us = g_get_monotonic_time ();

      for (guint i = 0; i < capture->channels->len; i++)
        g_array_unref (ps_samples_list_slices (((PsChannel *) capture->channels->pdata[i])->samples,
                                               start_s, start_s + width_s, COLUMNS));
      best_ms = MIN (best_ms, (double) (g_get_monotonic_time () - before_us) / 1000);
    }
  return best_ms;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsCapture) capture =
      ps_capture_read_files ((const char *const *) argv + 1, NULL, NULL, NULL, &error);
  double worst_ms = 0;

  if (capture == NULL)
    {
      g_printerr ("%s\n", error->message);
      return 1;
    }
  for (int step = 0; step < 48; step++)
    worst_ms = fmax (worst_ms, ps_time_picture_ms (capture, (capture->end_s - capture->start_s)
                                                                * exp2 (-step / 2.0)));
  printf ("%.2f\n", worst_ms);
  return 0;
}
