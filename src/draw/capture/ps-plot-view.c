#include "draw/capture/ps-plot-view.h"

#include <math.h>

#define FEWEST_SAMPLES 8
/* Of a time's size: a narrower view would show the rounding of the arithmetic. */
#define FINEST_SHARE 1e-11
#define FINEST_MS 1e-8
#define CYCLE_MARGIN 0.06
#define SPOT_MARGIN 0.75
/* A spot without length is shown among this many samples. */
#define SPOT_SAMPLES 200
#define MAX_STEP_EDGES 4096

guint
ps_plot_choose_cycle (const PsMeasurement *measurement)
{
  for (guint i = 0; i < measurement->findings->len; i++)
    {
      const PsFinding *finding = measurement->findings->pdata[i];
      const PsSpot *spot = ps_measurement_spot_finding (measurement, finding);

      if (spot != NULL && finding->severity == PS_SEVERITY_ERROR)
        return spot->cycle;
    }
  return ps_measurement_get_worst_cycle (measurement);
}

static double
ps_capture_get_finest_step_ms (const PsCapture *capture)
{
  double step_s = NAN;

  for (guint i = 0; i < capture->channels->len; i++)
    {
      const PsChannel *channel = capture->channels->pdata[i];

      if (channel->period_s > 0)
        step_s = fmin (step_s, channel->period_s);
    }
  return fmax (step_s * 1000, FINEST_MS);
}

static double
ps_capture_limit_width_ms (const PsCapture *capture, double width_ms)
{
  double largest_ms = 1000 * fmax (fabs (capture->start_s), fabs (capture->end_s));

  return fmax (
      fmin (width_ms, 1000 * (capture->end_s - capture->start_s)),
      fmax (FEWEST_SAMPLES * ps_capture_get_finest_step_ms (capture), largest_ms * FINEST_SHARE));
}

void
ps_plot_view_show_range (PsPlotView *self, const PsMeasurement *measurement, double start_ms,
                         double end_ms)
{
  const PsCapture *capture = measurement->capture;
  double width_ms = ps_capture_limit_width_ms (capture, end_ms - start_ms);
  double wanted_ms = start_ms / 2 + end_ms / 2 - width_ms / 2;
  PsSpot cycle = ps_measurement_spot_cycle (measurement, self->cycle);

  self->start_ms =
      fmax (fmin (wanted_ms, 1000 * capture->end_s - width_ms), 1000 * capture->start_s);
  self->end_ms = self->start_ms + width_ms;

  gboolean in_sight =
      self->interval != NULL
          ? self->cursors_ms[0] <= self->end_ms && self->cursors_ms[1] >= self->start_ms
          : cycle.start_ms >= self->start_ms && cycle.end_ms <= self->end_ms;

  if (self->cycle >= measurement->cycle_count || !in_sight)
    self->cycle = ps_measurement_find_cycle (measurement, self->start_ms + width_ms / 2);
}

void
ps_plot_view_show_all (PsPlotView *self, const PsMeasurement *measurement)
{
  ps_plot_view_show_range (self, measurement, 1000 * measurement->capture->start_s,
                           1000 * measurement->capture->end_s);
}

void
ps_plot_view_zoom (PsPlotView *self, const PsMeasurement *measurement, double factor,
                   double centre_ms)
{
  double old_ms = self->end_ms - self->start_ms;
  double width_ms = ps_capture_limit_width_ms (measurement->capture, old_ms / factor);
  double start_ms = centre_ms - (centre_ms - self->start_ms) / old_ms * width_ms;

  ps_plot_view_show_range (self, measurement, start_ms, start_ms + width_ms);
}

void
ps_plot_view_show_cycle (PsPlotView *self, const PsMeasurement *measurement, guint cycle)
{
  PsSpot spot = ps_measurement_spot_cycle (measurement, cycle);
  double length_ms = spot.end_ms - spot.start_ms;
  double start_ms = spot.start_ms;
  double end_ms = spot.end_ms;

  /* Its intervals may reach beyond the supply's edges, but a long rest must not crowd it out. */
  for (guint i = 0; i < measurement->intervals->len; i++)
    {
      const PsMeasuredInterval *interval = measurement->intervals->pdata[i];
      gsize at = ps_measured_interval_find_cycle (interval, cycle);

      if (at == interval->readings->len)
        continue;

      PsCycleReading reading = ps_ledger_index (interval->readings, PsCycleReading, at);
      PsSpot ends = ps_measurement_spot_reading (measurement, &reading, NULL);

      if (reading.cycle == cycle && ends.start_ms > spot.start_ms - length_ms
          && ends.end_ms < spot.end_ms + length_ms)
        {
          start_ms = fmin (start_ms, ends.start_ms);
          end_ms = fmax (end_ms, ends.end_ms);
        }
    }

  double margin_ms = (end_ms - start_ms) * CYCLE_MARGIN;

  ps_plot_view_show_range (self, measurement, start_ms - margin_ms, end_ms + margin_ms);
  self->cycle = cycle;
}

void
ps_plot_view_show_spot (PsPlotView *self, const PsMeasurement *measurement, const PsSpot *spot)
{
  double margin_ms = spot->end_ms > spot->start_ms
                         ? (spot->end_ms - spot->start_ms) * SPOT_MARGIN
                         : ps_capture_get_finest_step_ms (measurement->capture) * SPOT_SAMPLES / 2;

  ps_plot_view_show_range (self, measurement, spot->start_ms - margin_ms, spot->end_ms + margin_ms);
  self->cycle = spot->cycle;
  self->interval = spot->interval;
  self->has_cursors = TRUE;
  self->cursors_ms[0] = spot->start_ms;
  self->cursors_ms[1] = spot->end_ms;
  self->level_signal = isfinite (spot->value_v) ? spot->signal : NULL;
  self->level_v = spot->value_v;
}

void
ps_plot_view_step_cycle (PsPlotView *self, const PsMeasurement *measurement, guint cycle)
{
  const PsMeasuredInterval *interval =
      self->interval != NULL ? ps_measurement_find_interval (measurement, self->interval) : NULL;
  gsize at = interval != NULL ? ps_measured_interval_find_cycle (interval, cycle) : 0;
  PsSpot from = ps_measurement_spot_cycle (measurement, self->cycle);
  PsSpot to = ps_measurement_spot_cycle (measurement, cycle);
  double shift_ms = to.start_ms - from.start_ms;

  if (interval != NULL && at < interval->readings->len
      && ps_ledger_index (interval->readings, PsCycleReading, at).cycle == cycle)
    {
      PsSpot spot = ps_measurement_spot_reading (
          measurement, &ps_ledger_index (interval->readings, PsCycleReading, at), self->interval);

      ps_plot_view_show_spot (self, measurement, &spot);
      return;
    }

  if (self->end_ms - self->start_ms >= from.end_ms - from.start_ms)
    ps_plot_view_show_cycle (self, measurement, cycle);
  else
    ps_plot_view_show_range (self, measurement, self->start_ms + shift_ms, self->end_ms + shift_ms);
  self->cycle = cycle;
  self->level_signal = NULL;
  for (guint i = 0; i < PS_PLOT_CURSORS; i++)
    self->cursors_ms[i] += shift_ms;
}

gboolean
ps_plot_view_step_violation (PsPlotView *self, const PsMeasurement *measurement, gboolean forwards)
{
  PsSpot here = { .start_ms = forwards ? self->start_ms : self->end_ms,
                  .end_ms = forwards ? -INFINITY : INFINITY };
  PsSpot next = { 0 };

  if (self->has_cursors && self->cursors_ms[0] >= self->start_ms
      && self->cursors_ms[0] <= self->end_ms)
    here = (PsSpot){ 0, self->cursors_ms[0], self->cursors_ms[1], .interval = self->interval };
  if (!ps_measurement_find_violation (measurement, &here, forwards, &next)
      && !ps_measurement_find_violation (measurement, NULL, forwards, &next))
    return FALSE;
  ps_plot_view_show_spot (self, measurement, &next);
  return TRUE;
}

/* Looks ever further, so that a near edge costs little. NAN if there is none. */
static double
ps_find_next_edge_ms (const PsMeasurement *measurement, double from_ms, int sign)
{
  const PsCapture *capture = measurement->capture;
  double whole_ms = 1000 * (capture->end_s - capture->start_s);
  double reach_ms = ps_capture_get_finest_step_ms (capture);
  double nearest_ms = NAN;

  while (isnan (nearest_ms) && reach_ms < 4 * whole_ms)
    {
      g_autoptr (GArray) edges =
          ps_measurement_list_edges (measurement, NULL, from_ms - (sign < 0 ? reach_ms : 0),
                                     from_ms + (sign > 0 ? reach_ms : 0), MAX_STEP_EDGES);

      for (guint i = 0; edges != NULL && i < edges->len; i++)
        {
          double time_ms = g_array_index (edges, PsFoundEdge, i).time_ms;

          if (time_ms != from_ms)
            nearest_ms = sign > 0 ? fmin (nearest_ms, time_ms) : fmax (nearest_ms, time_ms);
        }
      reach_ms *= 2;
    }
  return nearest_ms;
}

void
ps_plot_view_step_cursor (PsPlotView *self, const PsMeasurement *measurement, guint cursor,
                          gboolean forwards)
{
  double time_ms = ps_find_next_edge_ms (measurement, self->cursors_ms[cursor], forwards ? 1 : -1);
  double half_ms = (self->end_ms - self->start_ms) / 2;

  if (isnan (time_ms))
    return;
  self->cursors_ms[cursor] = time_ms;
  if (time_ms < self->start_ms || time_ms > self->end_ms)
    ps_plot_view_show_range (self, measurement, time_ms - half_ms, time_ms + half_ms);
}
