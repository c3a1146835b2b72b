/* A capture drawn in its own time: an overview, each channel as it was recorded, and the intervals
 * between the edges that were found. A PsPlot is the layout for one size. It can show any view, be
 * painted on any surface, and be asked what lies under the pointer. */
#pragma once

#include "draw/capture/ps-plot-view.h"
#include "draw/ps-label.h"
#include "draw/ps-picture.h"
#include "draw/ps-theme.h"

#define PS_PLOT_MIN_WIDTH 480
#define PS_PLOT_MIN_HEIGHT 260

typedef struct PsPlot PsPlot;

/* A measurement and what it was made from. A plot borrows all three. */
typedef struct
{
  const PsSequence *sequence;
  const PsChannelMap *map;
  const PsMeasurement *measurement;
} PsPlotSource;

typedef struct
{
  double width;
  /* With a height, the channels scroll within it. With 0 it is a picture for a file, as tall as it
   * needs to be. */
  double height;
  const char *title;      /* may be NULL */
  gboolean with_spreads;  /* of each interval, if there are several cycles */
  gboolean with_findings; /* those that no arrow tells */
} PsPlotFrame;

typedef enum
{
  PS_PLOT_HIT_NOTHING,
  PS_PLOT_HIT_OVERVIEW,
  PS_PLOT_HIT_AXIS,
  PS_PLOT_HIT_CURSOR,
  PS_PLOT_HIT_NAME, /* of a lane */
  PS_PLOT_HIT_TRACE,
  PS_PLOT_HIT_ARROW,
} PsPlotHitKind;

typedef struct
{
  PsPlotHitKind kind;
  guint index; /* of the cursor or the lane */
  PsSpot spot; /* of the arrow */
} PsPlotHit;

PsPlot *ps_plot_new (const PsPlotSource *source, const PsPlotFrame *frame, const PsPlotView *view);
void ps_plot_free (PsPlot *self);
void ps_plot_set_view (PsPlot *self, const PsPlotView *view);
double ps_plot_get_height (const PsPlot *self);
/* Leaves the background to the caller. */
void ps_plot_draw (const PsPlot *self, cairo_t *cr, const PsTheme *theme);
/* A whole picture file, on the theme's background. */
GBytes *ps_plot_render (const PsPlotSource *source, const PsPlotView *view, const char *title,
                        double width, PsPictureFormat format, const PsTheme *theme, GError **error);

/* A lane is the row of one channel. */
guint ps_plot_count_lanes (const PsPlot *self);
const PsChannel *ps_plot_get_channel (const PsPlot *self, guint lane);
PsRect ps_plot_get_lane_box (const PsPlot *self, guint lane);
/* Where the lanes' traces are seen. */
PsRect ps_plot_get_area (const PsPlot *self);
/* @scroll_px is how much of the lanes lies above that area. @marked_lane has the keyboard's focus,
 * or is G_MAXUINT. */
void ps_plot_set_lanes (PsPlot *self, double scroll_px, guint marked_lane);

PsPlotHit ps_plot_hit (const PsPlot *self, double x, double y);
double ps_plot_get_x (const PsPlot *self, double time_ms);
double ps_plot_get_time_ms (const PsPlot *self, double x);
double ps_plot_get_overview_time_ms (const PsPlot *self, double x);
/* The time of an edge near @x, in the lane at @y if there is one; otherwise that of a sample if
 * they stand apart, or the roundest time within a pixel. */
double ps_plot_snap_ms (const PsPlot *self, double x, double y);
/* For people: the cursors' times, and on a second line their volts. NULL without cursors. */
char *ps_plot_describe_cursors (const PsPlot *self);
/* For people: the name of a signal, or of an edge that has a marker line. */
char *ps_plot_describe_id (const PsSequence *sequence, const char *id);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPlot, ps_plot_free)
