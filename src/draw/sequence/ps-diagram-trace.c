/* A capture's traces on the plan's axis.
 *
 * How long a board stays lit has nothing to do with the plan, so power-on and power-off are lined
 * up separately, and the traces break in the middle of the time between them. */
#include "draw/sequence/ps-diagram-private.h"

#define MAX_OVERSHOOT 0.15

/* From @start_ms to @end_ms of the plan, the capture's time is @offset_ms later. */
typedef struct
{
  double start_ms;
  double end_ms;
  double offset_ms;
} Phase;

/* What goes low before the light is a pulse of the power-on. */
static gboolean
ps_edge_starts_power_off (const PsEdge *edge, const PsEdge *light)
{
  if (light != NULL && edge->time_ms < light->time_ms)
    return FALSE;
  return edge->kind == PS_EDGE_KIND_OFF || edge->kind == PS_EDGE_KIND_FALL_START
         || edge->kind == PS_EDGE_KIND_STEP_DOWN_START;
}

static guint
ps_find_phases (const PsSequence *sequence, const PsMeasurement *measurement, guint cycle,
                Phase *phases)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  double origin_ms = ps_measurement_get_origin_ms (measurement, sequence, cycle);
  const PsEdge *first_seen_off = NULL;
  double planned_off_ms = INFINITY;
  double planned_on_ms = -INFINITY;
  double seen_on_ms = -INFINITY;
  double seen_off_ms = INFINITY;

  phases[0] = (Phase){ -INFINITY, INFINITY, isnan (origin_ms) ? 0 : origin_ms };
  for (guint i = 0; i < edges->len; i++)
    if (ps_edge_starts_power_off (edges->pdata[i], ps_sequence_find_light_edge (sequence, TRUE)))
      planned_off_ms = fmin (planned_off_ms, ((PsEdge *) edges->pdata[i])->time_ms);
  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];
      double seen_ms = ps_measurement_get_edge_ms (measurement, cycle, edge);

      if (edge->time_ms < planned_off_ms)
        {
          planned_on_ms = fmax (planned_on_ms, edge->time_ms);
          seen_on_ms = fmax (seen_on_ms, seen_ms);
        }
      else if (!isnan (seen_ms))
        {
          seen_off_ms = fmin (seen_off_ms, seen_ms);
          if (first_seen_off == NULL || edge->time_ms < first_seen_off->time_ms)
            first_seen_off = edge;
        }
    }
  if (first_seen_off == NULL || !isfinite (seen_on_ms) || seen_on_ms >= seen_off_ms)
    return 1;

  double planned_break_ms = (planned_on_ms + planned_off_ms) / 2;
  double seen_break_ms = (seen_on_ms + seen_off_ms) / 2;
  double half_gap_ms = (planned_off_ms - planned_on_ms) / 30;
  double offset_ms =
      ps_measurement_get_edge_ms (measurement, cycle, first_seen_off) - first_seen_off->time_ms;

  phases[0].end_ms = fmin (planned_break_ms - half_gap_ms, seen_break_ms - phases[0].offset_ms);
  phases[1] = (Phase){ fmax (planned_break_ms + half_gap_ms, seen_break_ms - offset_ms), INFINITY,
                       offset_ms };
  return 2;
}

static void
ps_row_add_trace_point (PsRow *row, double x, double level)
{
  PsPoint point = { x, ps_row_get_y (row, CLAMP (level, -MAX_OVERSHOOT, 1 + MAX_OVERSHOOT)) };

  g_array_append_val (row->trace, point);
}

/* One straight piece of the axis, with as much detail as its width can show. */
static void
ps_row_add_trace_piece (PsRow *row, const PsTimeAxis *axis, const PsMeasurement *measurement,
                        Phase piece)
{
  double width =
      ps_time_axis_get_x (axis, piece.end_ms) - ps_time_axis_get_x (axis, piece.start_ms);
  g_autoptr (GArray) points =
      ps_measurement_get_trace (measurement, row->signal->id, piece.start_ms + piece.offset_ms,
                                piece.end_ms + piece.offset_ms, (guint) ceil (width));

  for (guint i = 0; points != NULL && i < points->len; i++)
    {
      const PsTracePoint *point = &g_array_index (points, PsTracePoint, i);
      const double times_ms[] = { point->start_ms, point->end_ms };

      /* Its neighbours beyond the ends would look like glitches if they were drawn at the ends. */
      if (point->end_ms < piece.start_ms + piece.offset_ms
          || point->start_ms > piece.end_ms + piece.offset_ms)
        continue;
      for (guint end = 0; end < G_N_ELEMENTS (times_ms); end++)
        {
          double x = ps_time_axis_get_x (
              axis, CLAMP (times_ms[end] - piece.offset_ms, piece.start_ms, piece.end_ms));

          ps_row_add_trace_point (row, x, point->max);
          ps_row_add_trace_point (row, x, point->min);
        }
    }
}

void
ps_diagram_add_traces (PsDiagram *self, const PsMeasurement *measurement, guint cycle)
{
  Phase phases[2];
  guint phase_count = ps_find_phases (self->sequence, measurement, cycle, phases);

  for (PsRow *row = self->rows; row < self->rows + self->row_count; row++)
    {
      row->trace = g_array_new (FALSE, FALSE, sizeof (PsPoint));
      for (const Phase *phase = phases; phase < phases + phase_count; phase++)
        {
          for (guint i = 1; i < self->axis->len; i++)
            {
              Phase piece = {
                fmax (phase->start_ms, g_array_index (self->axis, PsKnot, i - 1).time_ms),
                fmin (phase->end_ms, g_array_index (self->axis, PsKnot, i).time_ms),
                phase->offset_ms,
              };

              if (piece.start_ms < piece.end_ms)
                ps_row_add_trace_piece (row, self->axis, measurement, piece);
            }
          if (row->trace->len > 0)
            {
              ps_row_add_trace_point (row, NAN, 0);
              ps_row_add_trace_point (row, NAN, 0);
            }
        }
      if (row->trace->len == 0)
        g_clear_pointer (&row->trace, g_array_unref);
    }
}
