/* What the pointer is on, and what moving it means. */
#include "draw/sequence/ps-diagram-private.h"

#include "sequence/ps-sequence-edit.h"

#define REACH_PX 6.0
#define PX_PER_E_FOLD 50.0
/* Below this, a schematic drag is nearly linear, so that it can reach 0. */
#define LINEAR_BELOW_MS 1.0
#define NARROWEST_VIEW_MS 0.001

PsRect
ps_rect_grow (PsRect box, double x, double y)
{
  return (PsRect){ box.x - x, box.y - y, box.width + 2 * x, box.height + 2 * y };
}

static PsHit
ps_diagram_hit_edge (const PsDiagram *self, double x, double y)
{
  PsHit hit = { PS_HIT_NOTHING };
  double nearest = INFINITY;

  for (guint i = 0; i < self->marks->len; i++)
    {
      const PsEdgeMark *mark = &g_array_index (self->marks, PsEdgeMark, i);
      const PsDiagramRow *row = &self->rows[mark->row];
      double distance = hypot (x - mark->at.x, y - mark->at.y);

      /* Of two at one place, the later is the one that can be pulled away from the other. */
      if (mark->visible && fabs (x - mark->at.x) <= REACH_PX && y >= row->top - REACH_PX / 2
          && y <= row->bottom + REACH_PX / 2 && distance <= nearest)
        {
          nearest = distance;
          hit = (PsHit){ PS_HIT_EDGE, mark->edge->id };
        }
    }
  return hit;
}

/* FALSE if that end of the arrow is out of sight. */
static gboolean
ps_dimension_locate_head (const PsDimension *self, gboolean at_start, PsRect *box)
{
  gboolean left = g_str_equal (self->ends[0]->edge->id, self->interval->from) == at_start;
  double inward = left == self->outside ? -1 : 1;

  *box = ps_rect_grow (
      (PsRect){ (left ? self->left : self->right) + inward * REACH_PX * 0.75, self->y },
      REACH_PX * 0.75, REACH_PX);
  return self->ends[left ? 0 : 1]->visible;
}

static PsHit
ps_dimension_hit (const PsDimension *self, double x, double y)
{
  PsRect head = { 0 };

  for (gboolean at_start = FALSE; at_start <= TRUE; at_start++)
    if (ps_dimension_locate_head (self, at_start, &head) && ps_rect_contains (head, x, y))
      return (PsHit){ PS_HIT_ARROW_END, self->interval->name, .at_start = at_start };
  if (ps_rect_contains (ps_rect_grow (self->block, 2, 0), x, y)
      || ps_rect_contains (ps_rect_grow (ps_dimension_get_arrow_box (self), 0, REACH_PX), x, y))
    return (PsHit){ PS_HIT_INTERVAL, self->interval->name };
  return (PsHit){ PS_HIT_NOTHING };
}

static PsRect
ps_diagram_locate_row (const PsDiagram *self, const PsDiagramRow *row, PsHitKind part)
{
  double left = part == PS_HIT_SIGNAL ? PS_DIAGRAM_PADDING / 2 : self->plot.x;

  return (PsRect){ left, floor (row->top) - 3,
                   part == PS_HIT_SIGNAL ? self->plot.x - 2 * left : self->plot.width,
                   row->bottom - row->top + 7 };
}

PsHit
ps_diagram_hit (const PsDiagram *self, double x, double y)
{
  PsHit hit = ps_diagram_hit_edge (self, x, y);

  for (guint i = 0; hit.kind == PS_HIT_NOTHING && i < self->cursor_count; i++)
    if (fabs (x - self->cursors_x[i]) <= REACH_PX && y <= self->plot.y + self->plot.height)
      hit = (PsHit){ PS_HIT_CURSOR, NULL, i };
  for (guint i = 0; hit.kind == PS_HIT_NOTHING && i < self->dimensions->len; i++)
    hit = ps_dimension_hit (&g_array_index (self->dimensions, PsDimension, i), x, y);
  for (guint i = 0; hit.kind == PS_HIT_NOTHING && i < self->row_count; i++)
    for (PsHitKind part = PS_HIT_SIGNAL; part <= PS_HIT_TRACE; part++)
      if (ps_rect_contains (ps_diagram_locate_row (self, &self->rows[i], part), x, y))
        hit = (PsHit){ part, self->rows[i].signal->id };
  if (hit.kind == PS_HIT_NOTHING && self->new_row.height > 0
      && ps_rect_contains (self->new_row, x, y))
    hit.kind = PS_HIT_NEW_SIGNAL;
  return hit;
}

gboolean
ps_diagram_locate (const PsDiagram *self, PsHit what, PsRect *box)
{
  const PsEdgeMark *mark = what.kind == PS_HIT_EDGE ? ps_diagram_find_mark (self, what.name) : NULL;

  if (mark != NULL && mark->visible)
    {
      *box = ps_rect_grow ((PsRect){ mark->at.x, mark->at.y }, REACH_PX, REACH_PX);
      return TRUE;
    }
  for (guint i = 0; i < self->dimensions->len; i++)
    {
      const PsDimension *dimension = &g_array_index (self->dimensions, PsDimension, i);

      if (g_strcmp0 (dimension->interval->name, what.name) != 0)
        continue;
      if (what.kind == PS_HIT_ARROW_END)
        return ps_dimension_locate_head (dimension, what.at_start, box);
      if (what.kind == PS_HIT_INTERVAL)
        {
          *box = dimension->block;
          return TRUE;
        }
    }
  for (guint i = 0;
       (what.kind == PS_HIT_SIGNAL || what.kind == PS_HIT_TRACE) && i < self->row_count; i++)
    if (g_strcmp0 (self->rows[i].signal->id, what.name) == 0)
      {
        *box = ps_diagram_locate_row (self, &self->rows[i], what.kind);
        return TRUE;
      }
  if (what.kind != PS_HIT_NEW_SIGNAL || self->new_row.height == 0)
    return FALSE;
  *box = self->new_row;
  return TRUE;
}

double
ps_diagram_get_x (const PsDiagram *self, double time_ms)
{
  return ps_time_axis_get_x (self->axis, time_ms);
}

double
ps_diagram_get_time_ms (const PsDiagram *self, double x)
{
  return ps_time_axis_get_time_ms (self->axis, x);
}

double
ps_diagram_snap_time_ms (const PsDiagram *self, double x)
{
  x = CLAMP (x, self->plot.x + 1, self->plot.x + self->plot.width - 1);

  double time_ms = ps_diagram_get_time_ms (self, x);
  double nearest = REACH_PX;

  time_ms = ps_sequence_snap (self->sequence, NULL, time_ms,
                              ps_diagram_get_time_ms (self, x + 1) - time_ms);
  for (guint i = 0; i < self->marks->len; i++)
    {
      const PsEdgeMark *mark = &g_array_index (self->marks, PsEdgeMark, i);

      if (fabs (mark->at.x - x) <= nearest)
        {
          nearest = fabs (mark->at.x - x);
          time_ms = mark->edge->time_ms;
        }
    }
  return time_ms;
}

void
ps_diagram_get_range (const PsDiagram *self, double *start_ms, double *end_ms)
{
  *start_ms = ps_time_axis_get_first (self->axis).time_ms;
  *end_ms = ps_time_axis_get_last (self->axis).time_ms;
}

void
ps_diagram_view_zoom (PsDiagramView *view, const PsSequence *sequence, double factor,
                      double centre_ms, double shift_ms)
{
  double first_ms = 0;
  double last_ms = 0;

  ps_sequence_get_extent (sequence, &first_ms, &last_ms);
  if (!(view->start_ms < view->end_ms))
    {
      view->start_ms = first_ms;
      view->end_ms = last_ms;
    }

  double before_ms = view->end_ms - view->start_ms;
  double span_ms = CLAMP (before_ms / factor, NARROWEST_VIEW_MS, 4 * (last_ms - first_ms));
  double start_ms = centre_ms - (centre_ms - view->start_ms) * span_ms / before_ms + shift_ms;

  view->start_ms = CLAMP (start_ms, first_ms - span_ms / 2, last_ms - span_ms / 2);
  view->end_ms = view->start_ms + span_ms;
}

gboolean
ps_diagram_view_parse_range (PsDiagramView *view, const char *text)
{
  g_auto (GStrv) ends = g_strsplit (text, ":", -1);

  view->axis = PS_AXIS_TRUE_SCALE;
  return g_strv_length (ends) == 2 && ps_quantity_parse (ends[0], PS_UNIT_MS, &view->start_ms, NULL)
         && ps_quantity_parse (ends[1], PS_UNIT_MS, &view->end_ms, NULL)
         && view->end_ms - view->start_ms >= NARROWEST_VIEW_MS
         && fmax (-view->start_ms, view->end_ms) <= PS_SEQUENCE_MAX_MS;
}

double
ps_diagram_get_dragged_ms (const PsDiagram *self, double start_ms, double distance_px)
{
  if (self->axis_kind == PS_AXIS_TRUE_SCALE)
    return start_ms + ps_diagram_get_time_ms (self, distance_px) - ps_diagram_get_time_ms (self, 0);
  return LINEAR_BELOW_MS * sinh (asinh (start_ms / LINEAR_BELOW_MS) + distance_px / PX_PER_E_FOLD);
}
