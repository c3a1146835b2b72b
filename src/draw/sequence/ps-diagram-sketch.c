#include "draw/sequence/ps-diagram-sketch.h"

#include "draw/ps-shapes.h"
#include "draw/sequence/ps-diagram-private.h"

#define DROP_REACH_PX 14.0
#define EDITOR_CLEARANCE 10.0
#define COST_OF_HIDING 1e4

const char *
ps_diagram_find_drop (const PsDiagram *self, double x, double y, const char *except)
{
  const char *found = NULL;
  double nearest = INFINITY;

  for (guint i = 0; i < self->marks->len; i++)
    {
      const PsEdgeMark *mark = &g_array_index (self->marks, PsEdgeMark, i);
      const PsDiagramRow *row = &self->rows[mark->row];
      double distance = hypot (x - mark->at.x, y - mark->at.y);

      if (mark->visible && g_strcmp0 (mark->edge->id, except) != 0
          && fabs (x - mark->at.x) <= DROP_REACH_PX && y >= row->top - DROP_REACH_PX / 2
          && y <= row->bottom + DROP_REACH_PX / 2 && distance < nearest)
        {
          nearest = distance;
          found = mark->edge->id;
        }
    }
  return found;
}

guint
ps_diagram_find_slot (const PsDiagram *self, double y)
{
  guint slot = 0;

  while (slot < self->row_count && y > (self->rows[slot].top + self->rows[slot].bottom) / 2)
    slot++;
  return slot;
}

static void
ps_paint_tint (const PsDiagram *self, PsHit hit, double alpha, cairo_t *cr, const PsTheme *theme)
{
  PsRect box = { 0 };

  if (hit.kind == PS_HIT_INTERVAL || hit.kind == PS_HIT_TRACE
      || !ps_diagram_locate (self, hit, &box))
    return;
  if (hit.kind == PS_HIT_EDGE || hit.kind == PS_HIT_ARROW_END)
    ps_shape_dot (cr, box.x + box.width / 2, box.y + box.height / 2,
                  hit.kind == PS_HIT_EDGE ? 10 : 7);
  else
    ps_shape_box (cr, box, 5);
  ps_color_use (cr, theme->accent, alpha);
  cairo_fill (cr);
}

static void
ps_paint_link (const PsDiagram *self, const PsSketch *sketch, cairo_t *cr, const PsTheme *theme)
{
  const PsEdgeMark *anchor = ps_diagram_find_mark (self, sketch->anchor);
  const PsEdgeMark *target = ps_diagram_find_mark (self, sketch->target);
  PsPoint tip = target != NULL ? target->at : (PsPoint){ sketch->pointer_x, sketch->pointer_y };

  if (anchor == NULL)
    return;
  cairo_set_line_width (cr, 1.5);
  for (guint i = 0; i < self->marks->len; i++)
    {
      const PsEdgeMark *mark = &g_array_index (self->marks, PsEdgeMark, i);

      if (!mark->visible)
        continue;

      gboolean taken = mark == anchor || mark == target;

      ps_shape_dot (cr, mark->at.x, mark->at.y, taken ? 5 : 3.5);
      ps_color_use (cr, taken ? theme->accent : theme->background, 1);
      cairo_fill_preserve (cr);
      ps_color_use (cr, theme->accent, 1);
      cairo_stroke (cr);
    }
  cairo_set_line_width (cr, 2);
  /* Zoomed in, an edge may lie beyond the reach of cairo's coordinates. */
  cairo_move_to (cr, CLAMP (anchor->at.x, 0, self->width), anchor->at.y);
  cairo_line_to (cr, CLAMP (tip.x, 0, self->width), tip.y);
  cairo_stroke (cr);
}

void
ps_diagram_draw_sketch (const PsDiagram *self, const PsSketch *sketch, cairo_t *cr,
                        const PsTheme *theme)
{
  cairo_save (cr);
  cairo_new_path (cr);
  ps_paint_tint (self, sketch->picked, 0.22, cr, theme);
  if (sketch->hovered.kind != PS_HIT_EDGE)
    ps_paint_tint (self, sketch->hovered, sketch->hovered.kind == PS_HIT_ARROW_END ? 0.35 : 0.09,
                   cr, theme);
  ps_paint_link (self, sketch, cr, theme);
  if (sketch->reordering && self->row_count > 0)
    {
      double y = sketch->slot < self->row_count ? self->rows[sketch->slot].top - 5
                                                : self->rows[self->row_count - 1].bottom + 4;

      ps_color_use (cr, theme->accent, 1);
      cairo_rectangle (cr, PS_DIAGRAM_PADDING / 2, floor (y), self->width - PS_DIAGRAM_PADDING, 2);
      cairo_fill (cr);
    }
  cairo_restore (cr);
}

static double
ps_rect_get_shared_area (PsRect a, PsRect b)
{
  return fmax (fmin (a.x + a.width, b.x + b.width) - fmax (a.x, b.x), 0)
         * fmax (fmin (a.y + a.height, b.y + b.height) - fmax (a.y, b.y), 0);
}

/* It is centred on its anchor, which is first slid along so that the editor stays within bounds. */
static PsEditorPlace
ps_place_beside (PsRect near, PsSide side, PsRect size, PsRect bounds)
{
  PsRect anchor = ps_rect_grow (near, EDITOR_CLEARANCE, EDITOR_CLEARANCE);
  PsRect box = size;

  if (side <= PS_SIDE_ABOVE)
    {
      box.x =
          fmax (fmin (near.x + (near.width - size.width) / 2, bounds.x + bounds.width - size.width),
                bounds.x);
      box.y = side == PS_SIDE_BELOW ? anchor.y + anchor.height : anchor.y - size.height;
      anchor.x = box.x + size.width / 2;
      anchor.width = 1;
    }
  else
    {
      box.y = fmax (
          fmin (near.y + (near.height - size.height) / 2, bounds.y + bounds.height - size.height),
          bounds.y);
      box.x = side == PS_SIDE_RIGHT ? anchor.x + anchor.width : anchor.x - size.width;
      anchor.y = box.y + size.height / 2;
      anchor.height = 1;
    }
  return (PsEditorPlace){ anchor, side, box };
}

PsEditorPlace
ps_editor_find_place (PsRect first, PsRect second, PsRect size, PsRect bounds)
{
  double left = fmin (first.x, second.x);
  double top = fmin (first.y, second.y);
  const PsRect nears[] = {
    { left, top, fmax (first.x + first.width, second.x + second.width) - left,
      fmax (first.y + first.height, second.y + second.height) - top },
    second,
    first,
  };
  PsEditorPlace best = { 0 };
  double best_cost = INFINITY;

  for (guint i = 0; i < G_N_ELEMENTS (nears); i++)
    for (PsSide side = PS_SIDE_BELOW; side <= PS_SIDE_LEFT; side++)
      {
        PsEditorPlace place = ps_place_beside (nears[i], side, size, bounds);
        double hidden = ps_rect_get_shared_area (place.box, first)
                        + ps_rect_get_shared_area (place.box, second);
        double cost = round (COST_OF_HIDING * hidden + size.width * size.height
                             - ps_rect_get_shared_area (place.box, bounds));

        if (cost < best_cost)
          {
            best_cost = cost;
            best = place;
          }
      }
  return best;
}
