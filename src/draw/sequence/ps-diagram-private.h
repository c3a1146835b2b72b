/* The parts of a laid-out diagram. Laying out needs no surface, and painting decides nothing. */
#pragma once

#include "draw/sequence/ps-diagram.h"
#include "draw/sequence/ps-time-axis.h"

#define PS_DIAGRAM_PADDING 12.0
#define PS_ARROW_HEAD_LENGTH 7.0
#define PS_ARROW_HALF_HEIGHT 2.25
#define PS_ARROW_TAIL_LENGTH 10.0 /* of the arrows that point at a narrow interval from outside */
#define PS_SIGN_SIZE 12.0
#define PS_STATE_STYLE ((PsLabelStyle){ .size_px = 10.5, .max_width_px = 110 })
#define PS_STATE_PADDING 6.0

typedef enum
{
  PS_PEN_TEXT,
  PS_PEN_DIM,
  PS_PEN_ACCENT,
  PS_PEN_SUCCESS,
  PS_PEN_WARNING,
  PS_PEN_ERROR,
} PsPen;

/* Small pictures that stand in a line of text. */
typedef enum
{
  PS_SYMBOL_NONE,
  PS_SYMBOL_VIOLATED,
  PS_SYMBOL_CAUTION,
  PS_SYMBOL_GAUGE,
  PS_SYMBOL_INFERRED,
  PS_SYMBOL_PANEL,
} PsSymbol;

/* The allowed window and the value in it, each from 0 to 1. An open end is 1. */
typedef struct
{
  double low;
  double high;
  double value;
} PsGauge;

/* Text, or else a symbol. No two of them overlap. */
typedef struct
{
  PsRect box;
  PsPen ink;
  char *text;
  PsLabelStyle style; /* aligned by its top left corner */
  PsSymbol symbol;
  PsGauge gauge;
} PsCaption;

typedef struct
{
  double x;
  double y;
} PsPoint;

/* Where a signal other than a supply is on. */
typedef struct
{
  double left;
  double right;
  const char *state;
} PsStretch;

typedef struct
{
  const PsSignal *signal;
  double top; /* of the waveform; its low level is at bottom */
  double bottom;
  GArray *outline;   /* PsPoint, for a supply */
  GArray *stretches; /* PsStretch, for the others */
} PsDiagramRow;

typedef struct
{
  const PsEdge *edge;
  guint row;
  PsPoint at;
  gboolean visible;
  gboolean out_of_order;
  PsPen ink; /* ACCENT while it is highlighted */
} PsEdgeMark;

/* An interval's arrow and its block of captions. */
typedef struct
{
  const PsInterval *interval;
  const PsEdgeMark *ends[2]; /* from left to right */
  double left;               /* of the arrow, cut off at the plot's ends */
  double right;
  gboolean outside; /* too narrow to hold its arrowheads */
  PsPen ink;
  gboolean violated;
  gboolean selected;
  gboolean hovered;

  GArray *captions; /* PsCaption, relative to the block */
  PsRect block;
  guint gap; /* above the row with this index */
  guint lane;
  gboolean placed;
  double y;
  PsRect window; /* where its moving edge may lie; empty unless it is highlighted */
} PsDimension;

/* A piece of a vertical line, which stops short of captions. */
typedef struct
{
  double x;
  double top;
  double bottom;
  PsPen ink;
  gboolean dashed;
  double alpha;
} PsGuide;

struct PsDiagram
{
  PsSequence *sequence;
  PsAxisKind axis_kind;
  PsTimeAxis *axis;
  double width;
  double height;
  PsRect plot;    /* the axis line runs along its bottom */
  PsRect new_row; /* empty unless the diagram is editable */
  double lane_height;
  guint lane_counts[PS_SEQUENCE_MAX_SIGNALS + 1];

  PsDiagramRow rows[PS_SEQUENCE_MAX_SIGNALS];
  guint row_count;
  GArray *marks;      /* PsEdgeMark */
  GArray *dimensions; /* PsDimension */
  GArray *captions;   /* PsCaption */
  GArray *guides;     /* PsGuide */
  GArray *ticks;      /* the x of each, as double */
  guint cursor_count;
  double cursors_x[PS_DIAGRAM_MAX_CURSORS];
};

/* ps-diagram-caption.c */
GArray *ps_captions_new (void);
PsCaption ps_caption_new_text (const char *text, double x, double y, PsLabelStyle style, PsPen ink);
PsCaption ps_caption_new_symbol (PsSymbol symbol, double x, double middle_y, PsPen ink);
/* Both take @caption. The first returns its box; the second drops it if it has no room. */
PsRect ps_captions_add (GArray *captions, PsCaption caption);
gboolean ps_diagram_offer_caption (PsDiagram *self, PsCaption caption);
void ps_caption_draw (const PsCaption *self, cairo_t *cr, const PsTheme *theme);
void ps_pen_use (cairo_t *cr, const PsTheme *theme, PsPen ink, double alpha);
void ps_draw_arrowhead (cairo_t *cr, double tip_x, double y, double direction, gboolean hollow);

/* ps-waveform.c */
void ps_diagram_row_shape (PsDiagramRow *self, const PsTimeAxis *axis);
/* @level is 0 while the signal is off, and 1 while it is on. */
double ps_diagram_row_get_y (const PsDiagramRow *self, double level);
PsPoint ps_diagram_row_locate_edge (const PsDiagramRow *self, const PsTimeAxis *axis,
                                    const PsEdge *edge);
void ps_diagram_row_draw (const PsDiagramRow *self, cairo_t *cr, const PsTimeAxis *axis,
                          PsColor color);
void ps_diagram_row_clear (PsDiagramRow *self);

/* ps-dimension.c */
void ps_diagram_add_dimensions (PsDiagram *self, const PsDiagramView *view);
/* What its arrow covers in its lane. */
PsRect ps_dimension_get_arrow_box (const PsDimension *self);
const PsEdgeMark *ps_diagram_find_mark (const PsDiagram *self, const char *edge_id);

/* ps-diagram-pointer.c */
PsRect ps_rect_grow (PsRect box, double x, double y);

/* ps-dimension-placing.c */
void ps_diagram_assign_lanes (PsDiagram *self, const PsDiagram *before);

/* ps-diagram-frame.c: each returns the y below what it added. */
double ps_diagram_add_header (PsDiagram *self, const PsDiagramView *view);
double ps_diagram_add_scale (PsDiagram *self);
double ps_diagram_add_footer (PsDiagram *self, double y);
