#include "draw/sequence/ps-diagram-private.h"

#include "core/ps-i18n.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-sequence-rules.h"

#define NAME_STYLE ((PsLabelStyle){ .bold = TRUE, .align_y = 0.5, .max_width_px = 110 })
#define THRESHOLD_STYLE ((PsLabelStyle){ .size_px = 8.5, .align_y = 0.5 })
#define MIN_GUTTER 56.0
#define SUPPLY_HEIGHT 30.0
#define ROW_HEIGHT 20.0
#define ROW_PADDING 5.0
#define LANE_PADDING 3.0
#define FOOT_ALLOWANCE 80.0
#define MAX_GROWTH 12.0
#define NEW_ROW_HEIGHT 30.0
#define GUIDE_OVERRUN 5.0

#define MARK(diagram, i) (&g_array_index ((diagram)->marks, PsEdgeMark, i))
#define DIMENSION(diagram, i) (&g_array_index ((diagram)->dimensions, PsDimension, i))

static void
ps_dimension_clear (gpointer data)
{
  g_array_unref (((PsDimension *) data)->captions);
}

static void
ps_diagram_make_axis (PsDiagram *self, const PsDiagramView *view)
{
  const PsEdge *dragged = ps_sequence_find_edge (self->sequence, view->selected_edge);
  double gutter = MIN_GUTTER;
  double start_ms = view->start_ms;
  double end_ms = view->end_ms;

  for (guint i = 0; i < self->row_count; i++)
    {
      PsCaption name = ps_caption_new_text (self->rows[i].signal->label, 0, 0, NAME_STYLE, 0);

      gutter = fmax (gutter, name.box.width);
      g_free (name.text);
    }
  self->plot.x = ceil (gutter) + 2 * PS_DIAGRAM_PADDING;
  self->plot.width = self->width - PS_DIAGRAM_PADDING - self->plot.x;

  double right = self->plot.x + self->plot.width;

  if (view->axis == PS_AXIS_TRUE_SCALE)
    {
      if (!(start_ms < end_ms))
        ps_sequence_get_extent (self->sequence, &start_ms, &end_ms);
      self->axis = ps_time_axis_new_linear (start_ms, end_ms, self->plot.x, right);
      return;
    }
  self->axis = ps_time_axis_new_schematic (self->sequence, self->plot.x, right, TRUE);
  if (view->before_drag != NULL && dragged != NULL)
    ps_time_axis_pin (self->axis, dragged->time_ms, view->drag_x);
}

static void
ps_diagram_add_marks (PsDiagram *self, const PsDiagramView *view)
{
  g_autoptr (GArray) rules = ps_sequence_list_rules (self->sequence);

  for (guint row = 0; row < self->row_count; row++)
    for (guint i = 0; i < self->rows[row].signal->edges->len; i++)
      {
        const PsEdge *edge = self->rows[row].signal->edges->pdata[i];
        PsEdgeMark mark = { edge, row, { ps_time_axis_get_x (self->axis, edge->time_ms) } };

        mark.visible = mark.at.x >= self->plot.x && mark.at.x <= self->plot.x + self->plot.width;
        mark.ink = g_strcmp0 (edge->id, view->selected_edge) == 0
                           || g_strcmp0 (edge->id, view->hovered_edge) == 0
                       ? PS_PEN_ACCENT
                       : PS_PEN_TEXT;
        for (guint j = 0; j < rules->len; j++)
          {
            const PsOrderRule *rule = &g_array_index (rules, PsOrderRule, j);

            mark.out_of_order |=
                (rule->from == edge || rule->to == edge) && !ps_order_rule_holds (rule);
          }
        g_array_append_val (self->marks, mark);
      }
}

static void
ps_diagram_settle_dimension (PsDiagram *self, PsDimension *dimension, double top)
{
  dimension->y = top - dimension->block.y;
  dimension->block.y = top;
  for (guint i = 0; i < dimension->captions->len; i++)
    {
      PsCaption caption = g_array_index (dimension->captions, PsCaption, i);

      caption.text = g_strdup (caption.text);
      caption.box.x += dimension->block.x;
      caption.box.y += dimension->block.y;
      ps_captions_add (self->captions, caption);
    }
}

static double
ps_row_get_least_height (const PsDiagramRow *row)
{
  return row->signal->kind == PS_SIGNAL_KIND_SUPPLY ? SUPPLY_HEIGHT : ROW_HEIGHT;
}

static double
ps_diagram_add_new_row (PsDiagram *self, double y)
{
  g_autofree char *text = g_strconcat ("+ ", _ ("Add a signal"), NULL);

  self->new_row = (PsRect){ PS_DIAGRAM_PADDING / 2, y + 2, self->width - PS_DIAGRAM_PADDING,
                            NEW_ROW_HEIGHT - 2 };
  ps_captions_add (self->captions,
                   ps_caption_new_text (text, PS_DIAGRAM_PADDING, y + 1 + NEW_ROW_HEIGHT / 2,
                                        (PsLabelStyle){ .align_y = 0.5, .max_width_px = 300 },
                                        PS_PEN_ACCENT));
  return y + NEW_ROW_HEIGHT;
}

/* Gives lanes and rows their heights, from @y down. */
static void
ps_diagram_stack (PsDiagram *self, double y, const PsDiagramView *view)
{
  double pitch = ceil (self->lane_height) + LANE_PADDING;
  double spare = view->room - y - FOOT_ALLOWANCE - (view->editable ? NEW_ROW_HEIGHT : 0);

  for (guint gap = 0; gap <= self->row_count; gap++)
    spare -= self->lane_counts[gap] * pitch
             + (gap < self->row_count ? ps_row_get_least_height (&self->rows[gap]) : 0)
             + 2 * ROW_PADDING + 1;

  /* A quarter of each row's share goes above it, a quarter below, and half into it. */
  double growth = floor (CLAMP (spare / MAX (self->row_count, 1) / 4, 0, MAX_GROWTH));

  self->plot.y = y;
  for (guint gap = 0; gap <= self->row_count; gap++)
    {
      for (guint i = 0; i < self->dimensions->len; i++)
        if (DIMENSION (self, i)->gap == gap)
          ps_diagram_settle_dimension (self, DIMENSION (self, i),
                                       y + 1 + DIMENSION (self, i)->lane * pitch);
      y += self->lane_counts[gap] * pitch;
      if (gap == self->row_count)
        break;

      PsDiagramRow *row = &self->rows[gap];

      row->top = y + ROW_PADDING + growth + 0.5;
      row->bottom = row->top + ps_row_get_least_height (row) + 2 * growth;
      y = row->bottom + ROW_PADDING + growth + 0.5;
      ps_diagram_row_shape (row, self->axis);
      ps_captions_add (self->captions,
                       ps_caption_new_text (row->signal->label, PS_DIAGRAM_PADDING,
                                            (row->top + row->bottom) / 2, NAME_STYLE, PS_PEN_TEXT));
    }
  if (view->editable)
    y = ps_diagram_add_new_row (self, y);
  self->plot.height = y + ROW_PADDING - self->plot.y;

  for (guint i = 0; i < self->marks->len; i++)
    MARK (self, i)->at = ps_diagram_row_locate_edge (&self->rows[MARK (self, i)->row], self->axis,
                                                     MARK (self, i)->edge);
}

/* Commands without a wait take no time, so they have no width. Those at either end of a list are
 * named beside it. Returns the index of the next stretch that has a width. */
static guint
ps_diagram_name_instants (PsDiagram *self, const PsDiagramRow *row, guint first)
{
  const PsStretch *all = &g_array_index (row->stretches, PsStretch, 0);
  g_autoptr (GString) names = g_string_new (NULL);
  PsLabelStyle style = PS_STATE_STYLE;
  double x = all[first].left;
  guint next = first;

  for (; next < row->stretches->len && all[next].right == x; next++)
    if (all[next].state != NULL)
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", all[next].state);

  gboolean follows = first > 0 && all[first - 1].right == x;
  gboolean leads = next < row->stretches->len && all[next].left == x;

  style.align_x = follows ? 0 : 1;
  style.align_y = 1;
  if (names->len > 0 && !(follows && leads) && x > self->plot.x
      && x < self->plot.x + self->plot.width)
    ps_diagram_offer_caption (
        self, ps_caption_new_text (names->str, x + (follows ? PS_STATE_PADDING : -PS_STATE_PADDING),
                                   (row->top + row->bottom) / 2, style, PS_PEN_TEXT));
  return next;
}

static void
ps_diagram_name_states (PsDiagram *self, const PsDiagramRow *row)
{
  PsLabelStyle style = PS_STATE_STYLE;

  style.align_x = style.align_y = 0.5;
  for (guint i = 0; i < row->stretches->len && ps_signal_is_lane (row->signal);)
    i = MAX (i + 1, ps_diagram_name_instants (self, row, i));
  for (guint i = 0; i < row->stretches->len; i++)
    {
      PsStretch stretch = g_array_index (row->stretches, PsStretch, i);
      double left = fmax (stretch.left, self->plot.x);
      double right = fmin (stretch.right, self->plot.x + self->plot.width);

      if (stretch.state == NULL)
        continue;

      PsCaption caption = ps_caption_new_text (stretch.state, (left + right) / 2,
                                               (row->top + row->bottom) / 2, style, PS_PEN_TEXT);

      if (caption.box.width + PS_STATE_PADDING <= right - left)
        ps_diagram_offer_caption (self, caption);
      else
        g_free (caption.text);
    }
}

/* Whether the supply's line runs through @box. */
static gboolean
ps_row_crosses (const PsDiagramRow *row, PsRect box)
{
  for (guint i = 1; i < row->outline->len; i++)
    {
      PsPoint a = g_array_index (row->outline, PsPoint, i - 1);
      PsPoint b = g_array_index (row->outline, PsPoint, i);
      double slope = b.x > a.x ? (b.y - a.y) / (b.x - a.x) : 0;
      double enters = a.y + slope * (fmax (a.x, box.x) - a.x);
      double leaves = b.y + slope * (fmin (b.x, box.x + box.width) - b.x);

      if (a.x <= box.x + box.width && b.x >= box.x && fmax (enters, leaves) >= box.y
          && fmin (enters, leaves) <= box.y + box.height)
        return TRUE;
    }
  return FALSE;
}

/* The figure stands on the open side of the ramp, as near to its point as the slope allows. */
static void
ps_diagram_name_threshold (PsDiagram *self, const PsEdgeMark *mark)
{
  const PsDiagramRow *row = &self->rows[mark->row];
  PsEdgeKind kind = mark->edge->kind;
  gboolean high = kind == PS_EDGE_KIND_RISE_END || kind == PS_EDGE_KIND_FALL_START;
  gboolean leftwards = kind == PS_EDGE_KIND_RISE_END || kind == PS_EDGE_KIND_FALL_END;
  PsLabelStyle style = THRESHOLD_STYLE;

  if (!mark->visible || kind < PS_EDGE_KIND_RISE_START || kind > PS_EDGE_KIND_RESTART)
    return;
  style.align_x = leftwards ? 1 : 0;
  for (int distance = 5; distance < 30; distance += 2)
    {
      PsCaption caption = ps_caption_new_text (high ? "90%" : "10%",
                                               mark->at.x + (leftwards ? -distance : distance),
                                               mark->at.y + (high ? -1 : 1), style, PS_PEN_DIM);
      PsRect ink = { caption.box.x - 1, mark->at.y - 5, caption.box.width + 2, 10 };

      if (ps_row_crosses (row, high ? (PsRect){ ink.x, ink.y, ink.width, 9 } : ink))
        {
          g_free (caption.text);
          continue;
        }
      ps_diagram_offer_caption (self, caption);
      return;
    }
}

static int
ps_rect_compare_tops (gconstpointer a, gconstpointer b)
{
  double difference = ((const PsRect *) a)->y - ((const PsRect *) b)->y;

  return (difference > 0) - (difference < 0);
}

static void
ps_note_obstacle (GArray *obstacles, PsRect box, double x)
{
  if (x >= box.x - 1.5 && x <= box.x + box.width + 1.5)
    g_array_append_val (obstacles, box);
}

static void
ps_diagram_add_guide (PsDiagram *self, PsGuide guide)
{
  g_autoptr (GArray) obstacles = g_array_new (FALSE, FALSE, sizeof (PsRect));
  double bottom = guide.bottom;
  double x = guide.x;

  guide.x = floor (x) + 0.5;
  for (guint i = 0; i < self->captions->len; i++)
    ps_note_obstacle (obstacles, g_array_index (self->captions, PsCaption, i).box, guide.x);
  for (guint i = 0; i < self->dimensions->len; i++)
    if (DIMENSION (self, i)->ends[0]->at.x != x && DIMENSION (self, i)->ends[1]->at.x != x)
      ps_note_obstacle (obstacles, DIMENSION (self, i)->block, guide.x);
  ps_note_obstacle (obstacles, (PsRect){ guide.x, bottom }, guide.x);
  g_array_sort (obstacles, ps_rect_compare_tops);

  for (guint i = 0; i < obstacles->len; i++)
    {
      PsRect box = g_array_index (obstacles, PsRect, i);

      guide.bottom = fmin (box.y, bottom);
      if (guide.bottom > guide.top)
        g_array_append_val (self->guides, guide);
      guide.top = fmax (guide.top, box.y + box.height);
    }
}

/* One line from an edge to all the arrows that end at it. */
static void
ps_diagram_add_edge_guide (PsDiagram *self, const PsEdgeMark *mark)
{
  PsGuide guide = { mark->at.x, mark->at.y, mark->at.y, PS_PEN_DIM, TRUE, 0.8 };

  for (guint i = 0; i < self->dimensions->len; i++)
    {
      const PsDimension *dimension = DIMENSION (self, i);

      if (dimension->ends[0] != mark && dimension->ends[1] != mark)
        continue;
      guide.top = fmin (guide.top, dimension->y - GUIDE_OVERRUN);
      guide.bottom = fmax (guide.bottom, dimension->y + GUIDE_OVERRUN);
      if (dimension->ink != PS_PEN_TEXT && guide.ink != PS_PEN_ERROR)
        guide.ink = dimension->ink;
    }
  if (mark->ink == PS_PEN_ACCENT)
    guide =
        (PsGuide){ guide.x, self->plot.y, self->plot.y + self->plot.height, mark->ink, TRUE, 1 };
  if (mark->visible)
    ps_diagram_add_guide (self, guide);
}

static void
ps_diagram_add_guides (PsDiagram *self)
{
  double top = self->plot.y;
  double bottom = top + self->plot.height;

  for (guint i = 0; self->axis_kind == PS_AXIS_TRUE_SCALE && i < self->ticks->len; i++)
    ps_diagram_add_guide (self, (PsGuide){ g_array_index (self->ticks, double, i), top, bottom,
                                           PS_PEN_DIM, FALSE, 0.12 });
  for (guint i = 0; i < self->marks->len; i++)
    ps_diagram_add_edge_guide (self, MARK (self, i));
  for (guint i = 0; i < self->cursor_count; i++)
    if (!isnan (self->cursors_x[i]))
      ps_diagram_add_guide (self,
                            (PsGuide){ self->cursors_x[i], top, bottom, PS_PEN_ACCENT, FALSE, 1 });
}

PsDiagram *
ps_diagram_new (const PsSequence *sequence, const PsDiagramView *view, double width)
{
  static const PsDiagramView plain_view = { 0 };
  PsDiagram *self = g_new0 (PsDiagram, 1);

  view = view != NULL ? view : &plain_view;
  self->sequence = ps_sequence_copy (sequence);
  self->axis_kind = view->axis;
  self->width = floor (fmax (width, PS_DIAGRAM_MIN_WIDTH));
  self->marks = g_array_new (FALSE, FALSE, sizeof (PsEdgeMark));
  self->dimensions = g_array_new (FALSE, FALSE, sizeof (PsDimension));
  g_array_set_clear_func (self->dimensions, ps_dimension_clear);
  self->captions = ps_captions_new ();
  self->guides = g_array_new (FALSE, FALSE, sizeof (PsGuide));
  self->ticks = g_array_new (FALSE, FALSE, sizeof (double));
  self->row_count = MIN (sequence->signals->len, PS_SEQUENCE_MAX_SIGNALS);
  for (guint i = 0; i < self->row_count; i++)
    self->rows[i].signal = self->sequence->signals->pdata[i];

  ps_diagram_make_axis (self, view);
  ps_diagram_add_marks (self, view);
  ps_diagram_add_dimensions (self, view);
  ps_diagram_assign_lanes (self, view->before_drag);
  ps_diagram_stack (self, ps_diagram_add_header (self, view), view);
  self->height =
      ceil (ps_diagram_add_footer (self, ps_diagram_add_scale (self)) + PS_DIAGRAM_PADDING / 2);

  /* These have room only where the captions above leave it. */
  for (guint i = 0; i < self->row_count; i++)
    ps_diagram_name_states (self, &self->rows[i]);
  for (guint i = 0; i < self->marks->len; i++)
    ps_diagram_name_threshold (self, MARK (self, i));

  ps_diagram_add_guides (self);
  return self;
}

void
ps_diagram_free (PsDiagram *self)
{
  for (guint i = 0; i < self->row_count; i++)
    ps_diagram_row_clear (&self->rows[i]);
  g_array_unref (self->axis);
  g_array_unref (self->marks);
  g_array_unref (self->dimensions);
  g_array_unref (self->captions);
  g_array_unref (self->guides);
  g_array_unref (self->ticks);
  ps_sequence_free (self->sequence);
  g_free (self);
}

double
ps_diagram_get_height (const PsDiagram *self)
{
  return self->height;
}
