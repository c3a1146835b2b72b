/* Gives each dimension a lane between the rows, and its captions a place in that lane. Overlaps are
 * ruled out; height, distance and lines that run behind captions are weighed against each other. */
#include "draw/sequence/ps-diagram-private.h"

#include <string.h>

#define BLOCK_CLEARANCE 7.0
#define BESIDE_GAP 7.0
#define LINE_CLEARANCE 2.0

#define COST_NEW_LANE 10.0
#define COST_CROSSING 11.0
#define COST_BESIDE 1.0
#define COST_OUTER_GAP 1.5
#define COST_PER_LANE 0.1
#define BONUS_UNMOVED 25.0

/* With more dimensions than this, the first place that fits has to do. */
#define MAX_TO_REFINE 48
#define REFINING_ROUNDS 3

#define DIMENSION(diagram, i) (&g_array_index ((diagram)->dimensions, PsDimension, i))

/* Orders rows and lanes from the top, before they have heights. */
static guint
ps_rank_lane (const PsDimension *dimension)
{
  return dimension->gap * (PS_SEQUENCE_MAX_INTERVALS + 1) + dimension->lane;
}

static guint
ps_rank_row (guint row)
{
  return (row + 1) * (PS_SEQUENCE_MAX_INTERVALS + 1) - 1;
}

static gboolean
ps_spans_overlap (PsRect a, PsRect b, double clearance)
{
  return a.x < b.x + b.width + clearance && b.x < a.x + a.width + clearance;
}

/* Arrows may meet tip to tip. */
static gboolean
ps_dimensions_collide (const PsDimension *a, const PsDimension *b)
{
  PsRect arrow_a = ps_dimension_get_arrow_box (a);
  PsRect arrow_b = ps_dimension_get_arrow_box (b);

  return ps_spans_overlap (arrow_a, arrow_b, -1e-6)
         || ps_spans_overlap (a->block, b->block, 1.5 * BLOCK_CLEARANCE)
         || ps_spans_overlap (a->block, arrow_b, BLOCK_CLEARANCE)
         || ps_spans_overlap (arrow_a, b->block, BLOCK_CLEARANCE);
}

/* How many of the lines from @lined's edges to its arrow run behind @captioned's captions. */
static guint
ps_count_crossings (const PsDimension *lined, const PsDimension *captioned)
{
  double left = captioned->block.x - LINE_CLEARANCE;
  double right = captioned->block.x + captioned->block.width + LINE_CLEARANCE;
  guint count = 0;

  for (guint i = 0; i < 2; i++)
    {
      if (lined->ends[i]->at.x <= left || lined->ends[i]->at.x >= right)
        continue;

      guint lane = ps_rank_lane (captioned);
      guint row = ps_rank_row (lined->ends[i]->row);

      count += lane >= MIN (row, ps_rank_lane (lined)) && lane <= MAX (row, ps_rank_lane (lined));
    }
  return count;
}

/* INFINITY if @candidate, which stands in for @original, collides with another, or costs
 * more than the @budget. */
static double
ps_weigh_neighbours (const PsDiagram *self, const PsDimension *original,
                     const PsDimension *candidate, const PsDiagram *before, double budget)
{
  gboolean lane_exists = before != NULL && candidate->lane < before->lane_counts[candidate->gap];
  guint crossings = ps_count_crossings (candidate, candidate);

  for (guint i = 0; i < self->dimensions->len; i++)
    {
      const PsDimension *other = DIMENSION (self, i);

      if (COST_CROSSING * crossings > budget)
        return INFINITY;
      if (other == original || !other->placed)
        continue;
      if (other->gap == candidate->gap && other->lane == candidate->lane)
        {
          if (ps_dimensions_collide (candidate, other))
            return INFINITY;
          lane_exists = TRUE;
        }
      if (self->dimensions->len <= MAX_TO_REFINE)
        crossings += ps_count_crossings (other, candidate) + ps_count_crossings (candidate, other);
    }
  return (lane_exists ? 0 : COST_NEW_LANE) + COST_CROSSING * crossings;
}

typedef struct
{
  double x;
  double cost;
} Spot;

#define MAX_SPOTS 8

static guint
ps_list_spots (const PsDiagram *self, const PsDimension *dimension, Spot *spots)
{
  static const double shares[] = { 0.5, 0.25, 0.75, 0, 1 };
  PsRect arrow = ps_dimension_get_arrow_box (dimension);
  double width = dimension->block.width;
  double slack = arrow.width - width - 2 * PS_ARROW_HEAD_LENGTH;
  double last = self->width - PS_DIAGRAM_PADDING / 2 - width;
  double centred = arrow.x + (arrow.width - width) / 2;
  guint count = 0;

  spots[count++] = (Spot){ CLAMP (centred, PS_DIAGRAM_PADDING / 2, last), 0 };
  for (guint i = 1; slack > 0 && i < G_N_ELEMENTS (shares); i++)
    spots[count++] = (Spot){ arrow.x + PS_ARROW_HEAD_LENGTH + slack * shares[i], 0.2 * i };
  /* Beside a long arrow, captions would be taken for a neighbour's. */
  if (slack <= 0 && arrow.x + arrow.width + BESIDE_GAP <= last)
    spots[count++] = (Spot){ arrow.x + arrow.width + BESIDE_GAP, COST_BESIDE };
  if (slack <= 0 && arrow.x - BESIDE_GAP - width >= PS_DIAGRAM_PADDING / 2)
    spots[count++] = (Spot){ arrow.x - BESIDE_GAP - width, COST_BESIDE };
  return count;
}

static const PsDimension *
ps_find_earlier_self (const PsDiagram *before, const PsDimension *dimension)
{
  for (guint i = 0; before != NULL && i < before->dimensions->len; i++)
    if (g_str_equal (DIMENSION (before, i)->interval->name, dimension->interval->name))
      return DIMENSION (before, i);
  return NULL;
}

/* Returns whether it has moved. */
static gboolean
ps_place_dimension (PsDiagram *self, PsDimension *dimension, const PsDiagram *before)
{
  guint upper = MIN (dimension->ends[0]->row, dimension->ends[1]->row);
  guint lower = MAX (dimension->ends[0]->row, dimension->ends[1]->row);
  const PsDimension *earlier = ps_find_earlier_self (before, dimension);
  gboolean hurried = self->dimensions->len > MAX_TO_REFINE;
  Spot spots[MAX_SPOTS];
  guint spot_count = ps_list_spots (self, dimension, spots);
  PsDimension candidate = *dimension;
  PsDimension best = *dimension;
  double best_cost = INFINITY;

  /* Gaps between the two rows come first. An empty lane always fits, so there is a best. */
  for (candidate.gap = hurried ? upper + 1 : upper; candidate.gap <= (hurried ? upper : lower) + 1;
       candidate.gap++)
    for (candidate.lane = 0; candidate.lane <= self->lane_counts[candidate.gap]; candidate.lane++)
      for (guint i = 0; i < spot_count && !(hurried && isfinite (best_cost)); i++)
        {
          candidate.block.x = round (spots[i].x);

          gboolean outer = candidate.gap == upper || (candidate.gap > lower && upper != lower);
          gboolean unmoved = earlier != NULL && ps_rank_lane (earlier) == ps_rank_lane (&candidate);
          double cost = spots[i].cost + COST_OUTER_GAP * outer + COST_PER_LANE * candidate.lane
                        - BONUS_UNMOVED * unmoved;

          if (cost < best_cost)
            cost += ps_weigh_neighbours (self, dimension, &candidate, before, best_cost - cost);
          if (cost < best_cost)
            {
              best_cost = cost;
              best = candidate;
            }
        }

  gboolean moved = !dimension->placed || ps_rank_lane (dimension) != ps_rank_lane (&best)
                   || dimension->block.x != best.block.x;

  *dimension = best;
  dimension->placed = TRUE;
  self->lane_counts[best.gap] = MAX (self->lane_counts[best.gap], best.lane + 1);
  return moved;
}

static void
ps_drop_empty_lanes (PsDiagram *self)
{
  for (guint gap = 0; gap <= self->row_count; gap++)
    {
      guint kept = 0;

      for (guint lane = 0; lane < self->lane_counts[gap]; lane++)
        {
          gboolean used = FALSE;

          for (guint i = 0; i < self->dimensions->len; i++)
            if (DIMENSION (self, i)->gap == gap && DIMENSION (self, i)->lane == lane)
              {
                DIMENSION (self, i)->lane = kept;
                used = TRUE;
              }
          kept += used;
        }
      self->lane_counts[gap] = kept;
    }
}

/* Those with the fewest gaps to choose from go first, and the narrow before the wide. */
static int
ps_compare_freedom (gconstpointer first, gconstpointer second)
{
  const PsDimension *a = first;
  const PsDimension *b = second;
  int rows = ABS ((int) a->ends[0]->row - (int) a->ends[1]->row)
             - ABS ((int) b->ends[0]->row - (int) b->ends[1]->row);
  double width = (a->right - a->left) - (b->right - b->left);

  return rows != 0 ? rows : (width > 0) - (width < 0);
}

static int
ps_compare_reach (gconstpointer first, gconstpointer second)
{
  return ps_compare_freedom (second, first);
}

static int
ps_compare_starts (gconstpointer first, gconstpointer second)
{
  double distance = ((const PsDimension *) first)->left - ((const PsDimension *) second)->left;

  return (distance > 0) - (distance < 0);
}

static int
ps_compare_ends (gconstpointer first, gconstpointer second)
{
  double distance = ((const PsDimension *) second)->right - ((const PsDimension *) first)->right;

  return (distance > 0) - (distance < 0);
}

static void
ps_place_in_order (PsDiagram *self, GCompareFunc order, guint rounds, const PsDiagram *before)
{
  for (guint gap = 0; gap <= self->row_count; gap++)
    self->lane_counts[gap] = before != NULL ? before->lane_counts[gap] : 0;
  for (guint i = 0; i < self->dimensions->len; i++)
    DIMENSION (self, i)->placed = FALSE;

  g_array_sort (self->dimensions, order);
  for (guint round = 0, moved = 1; round < rounds && moved > 0; round++)
    {
      moved = 0;
      for (guint i = 0; i < self->dimensions->len; i++)
        moved += ps_place_dimension (self, DIMENSION (self, i), before);
      if (before == NULL)
        ps_drop_empty_lanes (self);
    }
}

static double
ps_weigh_all (const PsDiagram *self)
{
  double cost = 0;

  for (guint gap = 0; gap <= self->row_count; gap++)
    cost += COST_NEW_LANE * self->lane_counts[gap];
  for (guint i = 0; i < self->dimensions->len; i++)
    for (guint j = 0; j < self->dimensions->len; j++)
      cost += COST_CROSSING * ps_count_crossings (DIMENSION (self, i), DIMENSION (self, j));
  return cost;
}

/* Whoever chooses first gets the best place, so several orders are tried. */
void
ps_diagram_assign_lanes (PsDiagram *self, const PsDiagram *before)
{
  static const GCompareFunc orders[] = { ps_compare_freedom, ps_compare_reach, ps_compare_starts,
                                         ps_compare_ends };
  PsDimension best[MAX_TO_REFINE];
  guint best_lane_counts[G_N_ELEMENTS (self->lane_counts)];
  double best_cost = INFINITY;

  if (self->dimensions->len == 0 || self->dimensions->len > MAX_TO_REFINE)
    {
      ps_place_in_order (self, ps_compare_freedom, 1, NULL);
      return;
    }
  if (before != NULL && before->row_count == self->row_count)
    {
      ps_place_in_order (self, ps_compare_freedom, REFINING_ROUNDS, before);
      return;
    }

  for (guint i = 0; i < G_N_ELEMENTS (orders); i++)
    {
      ps_place_in_order (self, orders[i], REFINING_ROUNDS, NULL);

      double cost = ps_weigh_all (self);

      if (i > 0 && cost >= best_cost)
        continue;
      best_cost = cost;
      memcpy (best, self->dimensions->data, self->dimensions->len * sizeof (PsDimension));
      memcpy (best_lane_counts, self->lane_counts, sizeof best_lane_counts);
    }
  memcpy (self->dimensions->data, best, self->dimensions->len * sizeof (PsDimension));
  memcpy (self->lane_counts, best_lane_counts, sizeof best_lane_counts);
}
