#pragma once

#include "draw/capture/ps-plot-trace.h"
#include "draw/capture/ps-plot.h"

#define PS_PLOT_PADDING 12
#define PS_PLOT_AXIS_HEIGHT 38
#define PS_PLOT_ARROW_PITCH 20
#define PS_PLOT_SMALL_PX 11

typedef struct
{
  const PsChannel *channel;
  const char *id;         /* of the signal or edge that it shows, or NULL */
  char *label;            /* for that id */
  guint color;            /* in the theme's series */
  PsChannelLevels levels; /* without an id, they have no limits and no thresholds */
  double low;             /* the values at the bottom and the top of its trace */
  double high;
  double top; /* from the top of the first lane */
  double height;
  gboolean violated;     /* somewhere, by something other than an interval */
  PsPlotTrace *overview; /* may be NULL */
} PsLane;

/* One reading of an interval. */
typedef struct
{
  PsSpot spot;
  PsStatus status;
  double ends_x[2];       /* of its two edges; they may be far out of sight */
  const PsLane *lanes[2]; /* NULL for an edge that was not seen */
  char *text;
  PsRect label;
  PsRect extent; /* of the arrow and its label */
} PsArrow;

struct PsPlot
{
  PsPlotSource source;
  PsPlotFrame frame; /* its title is our own copy */
  PsPlotView view;
  double height;
  double scroll_px;
  guint marked_lane;

  PsRect overview;
  gboolean *overview_violated; /* for each of its columns */
  PsRect area;                 /* of the traces; the axis is above it, and the arrows below */
  GArray *lanes;               /* PsLane */
  guint omitted_lanes;

  GArray *arrows; /* PsArrow */
  guint arrow_rows;
  guint omitted_arrows;
};

#define PS_PLOT_LANE(self, index) (&g_array_index ((self)->lanes, PsLane, index))

void ps_plot_add_lanes (PsPlot *self);
/* Shares out @room among them, unless it is 0. Returns their height. */
double ps_plot_size_lanes (PsPlot *self, double room);
/* The lane that shows a signal or a marker edge, or NULL. */
const PsLane *ps_plot_find_lane (const PsPlot *self, const char *id);
double ps_plot_get_lane_top (const PsPlot *self, const PsLane *lane);
gboolean ps_plot_shows_lane (const PsPlot *self, const PsLane *lane);
double ps_plot_get_y (const PsPlot *self, const PsLane *lane, double value);
void ps_plot_draw_lanes (const PsPlot *self, cairo_t *cr, const PsTheme *theme);
/* For people: volts to three digits of the lane's range, or a logic level. */
char *ps_lane_format (const PsLane *self, double value);

/* Places those in view within @max_rows, and returns how many rows they took. */
guint ps_plot_place_arrows (PsPlot *self, guint max_rows);
void ps_plot_draw_arrows (const PsPlot *self, cairo_t *cr, const PsTheme *theme);
void ps_arrow_clear (gpointer data);

void ps_plot_add_overview (PsPlot *self);
void ps_plot_draw_header (const PsPlot *self, cairo_t *cr, const PsTheme *theme);
/* Draws from @y down, or without @cr only measures. Returns the lower end. */
double ps_plot_draw_footer (const PsPlot *self, cairo_t *cr, const PsTheme *theme, double y);
/* For people: with the decimals that a difference of @step_ms needs. */
char *ps_plot_format_ms (double time_ms, double step_ms);

void ps_plot_draw_cursors (const PsPlot *self, cairo_t *cr, const PsTheme *theme);
/* A label on the background's colour, so that no line runs through it. */
void ps_plot_draw_tag (cairo_t *cr, const PsTheme *theme, const char *text, PsRect box,
                       PsLabelStyle style, PsColor color);
