/* A power sequence drawn as a datasheet would. A PsDiagram is the layout for one width: it can be
 * painted on any surface, and asked what lies under the pointer. */
#pragma once

#include "draw/ps-label.h"
#include "draw/ps-picture.h"
#include "draw/ps-theme.h"
#include "sequence/ps-sequence.h"

#define PS_DIAGRAM_MIN_WIDTH 480
#define PS_DIAGRAM_EXPORT_WIDTH 1200
#define PS_DIAGRAM_MAX_CURSORS 2

typedef struct PsDiagram PsDiagram;

typedef enum
{
  PS_AXIS_SCHEMATIC, /* every step is readable, however short or long */
  PS_AXIS_TRUE_SCALE,
} PsAxisKind;

/* All zeros is the plain schematic diagram. Nothing in it is borrowed beyond ps_diagram_new. */
typedef struct
{
  const char *title;
  double room;       /* a height that the rows may grow to fill */
  gboolean editable; /* it has a row for adding a signal */
  PsAxisKind axis;
  double start_ms; /* what the true scale shows; the whole sequence unless start_ms < end_ms */
  double end_ms;
  guint cursor_count;
  double cursors_ms[PS_DIAGRAM_MAX_CURSORS];

  const char *selected_interval; /* names */
  const char *hovered_interval;
  const char *selected_edge; /* ids */
  const char *hovered_edge;

  /* During a drag: the layout to stay close to, so that rows do not jump, and the place of the
   * selected edge, which the schematic axis stretches to reach. */
  const PsDiagram *before_drag;
  double drag_x;
} PsDiagramView;

typedef enum
{
  PS_HIT_NOTHING,
  PS_HIT_INTERVAL,
  PS_HIT_EDGE,
  PS_HIT_CURSOR,
  PS_HIT_ARROW_END,
  PS_HIT_SIGNAL, /* its name */
  PS_HIT_TRACE,
  PS_HIT_NEW_SIGNAL,
} PsHitKind;

typedef struct
{
  PsHitKind kind;
  const char *name; /* an interval's name, or an id; belongs to the diagram */
  guint cursor;
  gboolean at_start; /* which end of an arrow: the one where its interval starts, or the other */
} PsHit;

/* @view may be NULL. */
PsDiagram *ps_diagram_new (const PsSequence *sequence, const PsDiagramView *view, double width);
void ps_diagram_free (PsDiagram *self);
double ps_diagram_get_height (const PsDiagram *self);
/* Leaves the background to the caller. */
void ps_diagram_draw (const PsDiagram *self, cairo_t *cr, const PsTheme *theme);

PsHit ps_diagram_hit (const PsDiagram *self, double x, double y);
/* Where a hit of any kind but a cursor lies; for an interval, its label. FALSE if it is out of
 * sight. */
gboolean ps_diagram_locate (const PsDiagram *self, PsHit what, PsRect *box);
double ps_diagram_get_x (const PsDiagram *self, double time_ms);
double ps_diagram_get_time_ms (const PsDiagram *self, double x);
/* The time of an edge near @x, or else the roundest time within a pixel of it. */
double ps_diagram_snap_time_ms (const PsDiagram *self, double x);
/* The times at the two ends of the axis. */
void ps_diagram_get_range (const PsDiagram *self, double *start_ms, double *end_ms);

/* Narrows the true scale of @view by @factor around @centre_ms and then moves it by @shift_ms,
 * keeping the sequence in reach. */
void ps_diagram_view_zoom (PsDiagramView *view, const PsSequence *sequence, double factor,
                           double centre_ms, double shift_ms);
/* The times of its cursors, of which it must have one. */
char *ps_diagram_view_describe_cursors (const PsDiagramView *view);
/* Reads "FROM:TO", and has @view show those times to scale. FALSE if they are no such range. */
gboolean ps_diagram_view_parse_range (PsDiagramView *view, const char *text);
/* The value that dragging a handle by @distance_px asks for, before snapping. On the schematic axis
 * equal distances multiply it, so that one drag reaches from 0.5 ms to 1000 ms. */
double ps_diagram_get_dragged_ms (const PsDiagram *self, double start_ms, double distance_px);

/* A whole picture file, on the theme's background. */
GBytes *ps_diagram_render (const PsSequence *sequence, const PsDiagramView *view, double width,
                           PsPictureFormat format, const PsTheme *theme, GError **error);
/* Only the waveforms and their names, filling the given size. */
void ps_diagram_draw_thumbnail (cairo_t *cr, const PsSequence *sequence, const PsTheme *theme,
                                double width, double height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsDiagram, ps_diagram_free)
