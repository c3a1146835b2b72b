/* What drawing on a diagram needs beyond its layout: where a drag would land, the marks of a
 * gesture under way, and a place for an editor. */
#pragma once

#include "draw/sequence/ps-diagram.h"

/* All zeros draws nothing. */
typedef struct
{
  PsHit picked; /* an edge or a signal, which the keys act on */
  PsHit hovered;

  const char *anchor; /* an arrow is being drawn from this edge, */
  const char *target; /* to this one, or else to the pointer */
  double pointer_x;
  double pointer_y;

  gboolean reordering; /* the picked signal would go above the row with this index */
  guint slot;
} PsSketch;

typedef enum
{
  PS_SIDE_BELOW,
  PS_SIDE_ABOVE,
  PS_SIDE_RIGHT,
  PS_SIDE_LEFT,
} PsSide;

typedef struct
{
  PsRect anchor;
  PsSide side;
  PsRect box; /* what the editor then covers */
} PsEditorPlace;

/* The id of the edge that an arrow dropped here would take, or NULL. It is never @except. */
const char *ps_diagram_find_drop (const PsDiagram *self, double x, double y, const char *except);
/* The index of the row above which a signal dropped at @y would go. */
guint ps_diagram_find_slot (const PsDiagram *self, double y);
void ps_diagram_draw_sketch (const PsDiagram *self, const PsSketch *sketch, cairo_t *cr,
                             const PsTheme *theme);

/* A place within @bounds for an editor of @size's width and height, near both boxes and on neither.
 * If there is no such place, the one that hides and overhangs the least. */
PsEditorPlace ps_editor_find_place (PsRect first, PsRect second, PsRect size, PsRect bounds);
