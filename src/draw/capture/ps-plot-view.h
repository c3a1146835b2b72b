/* Which part of a capture is looked at, and the ways to move on from there. All times are on the
 * capture's own time base. */
#pragma once

#include "capture/measure/ps-measure-places.h"

#define PS_PLOT_CURSORS 2

/* Its strings are interned, so it may be copied and kept. */
typedef struct
{
  double start_ms;
  double end_ms;
  guint cycle;          /* the one whose intervals come first, from 0 */
  const char *interval; /* the name of the one that stands out, or NULL */

  gboolean has_cursors;
  double cursors_ms[PS_PLOT_CURSORS];
  const char *level_signal; /* has a voltage cursor at level_v; may be NULL */
  double level_v;
} PsPlotView;

/* The cycle of the first error that has a place, or else the one with the worst reading. */
guint ps_plot_choose_cycle (const PsMeasurement *measurement);

/* Each of these keeps the view within the recording, and no narrower than a few samples. */
void ps_plot_view_show_range (PsPlotView *self, const PsMeasurement *measurement, double start_ms,
                              double end_ms);
void ps_plot_view_show_all (PsPlotView *self, const PsMeasurement *measurement);
/* Narrows it by @factor. The time @centre_ms stays where it is. */
void ps_plot_view_zoom (PsPlotView *self, const PsMeasurement *measurement, double factor,
                        double centre_ms);
void ps_plot_view_show_cycle (PsPlotView *self, const PsMeasurement *measurement, guint cycle);
/* Goes to the same place in another cycle: the interval that stands out, or else as far from its
 * start. From a view of several cycles, it shows that cycle alone. */
void ps_plot_view_step_cycle (PsPlotView *self, const PsMeasurement *measurement, guint cycle);
/* Also puts the cursors on its two ends, and on its voltage. */
void ps_plot_view_show_spot (PsPlotView *self, const PsMeasurement *measurement,
                             const PsSpot *spot);
/* Goes to the next violation, or the one before, from the one that the cursors are on or else from
 * the side of the view. It starts again at the other end. FALSE if the capture has none. */
gboolean ps_plot_view_step_violation (PsPlotView *self, const PsMeasurement *measurement,
                                      gboolean forwards);
/* Moves a cursor to the next edge that was found, or the one before, and keeps it in sight. */
void ps_plot_view_step_cursor (PsPlotView *self, const PsMeasurement *measurement, guint cursor,
                               gboolean forwards);
