/* Wishes are granted in the order of their importance, each as far as the earlier ones allow. */
#include "sequence/ps-sequence-solve.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-demands.h"
#include "sequence/ps-sequence-tree.h"

/* Margins grow together in steps, so that limits which compete for room share it. */
#define MARGIN_STEPS 20
#define MAX_MARGIN_MS 10000

typedef struct
{
  PsDemands *problem;
  PsTimeBounds *network;
  PsSolveOptions options;
  GPtrArray *remarks;
} Solver;

static void
ps_solver_fix (Solver *self, const PsSolveInput *input, const char *from, const char *to,
               double wanted_ms)
{
  if (!isnan (ps_sequence_get_span_ms (input->sequence, from, to)))
    ps_time_bounds_fix (self->network, ps_demands_get_point (self->problem, input, from),
                        ps_demands_get_point (self->problem, input, to), ps_ms_to_ns (wanted_ms));
}

static void
ps_solver_grant_recommendations (Solver *self)
{
  for (guint i = 0; i < self->problem->demands->len; i++)
    {
      PsDemand *demand = &g_array_index (self->problem->demands, PsDemand, i);

      if (demand->kind != PS_DEMAND_RECOMMENDED || ps_time_bounds_add (self->network, demand->arc))
        continue;

      g_autofree char *sentence = ps_demand_describe (demand);

      g_ptr_array_add (self->remarks,
                       g_strdup_printf (_ ("%s, but other limits rule that out"), sentence));
    }
}

/* Whether nothing that is known says how short it can be. */
static gboolean
ps_solver_lacks_minimum (const Solver *self, const PsSolveInput *input, const PsInterval *interval)
{
  PsLimits limits = ps_sequence_get_limits (input->sequence, interval);
  gint64 implied_ns = ps_time_bounds_get_min (
      self->network, ps_demands_get_point (self->problem, input, interval->from),
      ps_demands_get_point (self->problem, input, interval->to));

  if (implied_ns > 0)
    return FALSE;
  return ps_sequence_is_ramp (input->sequence, interval)
         || (isnan (limits.min) && isnan (limits.max));
}

static void
ps_solver_keep_values (Solver *self, const PsSolveInput *input)
{
  g_autoptr (GString) kept = g_string_new (NULL);

  for (guint i = 0; i < input->sequence->intervals->len; i++)
    {
      const PsInterval *interval = input->sequence->intervals->pdata[i];

      if (interval->from == NULL)
        {
          char *remark =
              g_strdup_printf (_ ("%s is not attached to edges, and was left out"), interval->name);

          g_ptr_array_add (self->remarks, ps_solve_input_attribute (input, remark));
          continue;
        }

      guint from = ps_demands_get_point (self->problem, input, interval->from);
      guint to = ps_demands_get_point (self->problem, input, interval->to);
      gint64 value_ns = ps_ms_to_ns (interval->value_ms);
      gboolean given = self->options.keep_ramps && ps_sequence_is_ramp (input->sequence, interval);
      gint64 max_ns = ps_time_bounds_get_max (self->network, from, to);

      if (isnan (interval->chosen_ms)
          || value_ns < ps_time_bounds_get_min (self->network, from, to))
        continue;
      if (given && value_ns <= max_ns)
        ps_time_bounds_fix (self->network, from, to, value_ns);
      else if (!ps_solver_lacks_minimum (self, input, interval))
        continue;
      else if (value_ns > max_ns)
        ps_time_bounds_add (self->network, (PsArc){ to, from, -max_ns / 2 });
      else if (ps_time_bounds_add (self->network, (PsArc){ to, from, -value_ns }))
        g_string_append_printf (kept, "%s%s", kept->len > 0 ? ", " : "", interval->name);
    }
  if (kept->len > 0)
    g_ptr_array_add (
        self->remarks,
        ps_solve_input_attribute (
            input, g_strdup_printf (_ ("Not shortened, for want of a minimum: %s"), kept->str)));
}

static gboolean
ps_solver_require (Solver *self, const PsSolveInput *input, const PsEdge *first,
                   const PsEdge *second, double min_ms)
{
  return ps_time_bounds_add (self->network,
                             (PsArc){ ps_demands_get_point (self->problem, input, second->id),
                                      ps_demands_get_point (self->problem, input, first->id),
                                      -ps_ms_to_ns (min_ms) });
}

/* A rail's ramp, the gap to the rail before and a pin's pulse are drawn for a reason, even where no
 * interval gives a limit. Such a rail also stays on its side of the video. */
static void
ps_solver_keep_unlimited (Solver *self, const PsSolveInput *input)
{
  const PsSequence *sequence = input->sequence;
  const PsSignal *logic = ps_sequence_find_logic_rail (sequence);
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  g_autoptr (GString) kept = g_string_new (NULL);
  const PsSignal *named = NULL;

  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];
      const PsEdge *after = ps_sequence_find_edge (sequence, edge->after);
      gboolean rail = ps_signal_is_rail (edge->signal) && edge->signal != logic;
      gboolean rises = edge->kind == PS_EDGE_KIND_RISE_START || edge->kind == PS_EDGE_KIND_RISE_END;
      const PsEdge *video =
          ps_sequence_find_edge (sequence, rises ? PS_EDGE_VIDEO_ON : PS_EDGE_VIDEO_OFF);

      if (after == NULL
          || !(rail || (edge->signal->control != PS_CONTROL_NONE && after->signal == edge->signal)))
        continue;

      double delay_ms = edge->time_ms - after->time_ms;

      if (rail && video != NULL
          && (rises ? edge->time_ms <= video->time_ms : video->time_ms <= edge->time_ms))
        ps_solver_require (self, input, rises ? edge : video, rises ? video : edge, 0);
      if (ps_solver_require (self, input, delay_ms >= 0 ? after : edge,
                             delay_ms >= 0 ? edge : after, fabs (delay_ms))
          && named != edge->signal)
        {
          named = edge->signal;
          g_string_append_printf (kept, "%s%s", kept->len > 0 ? ", " : "", named->label);
        }
    }
  if (kept->len > 0)
    g_ptr_array_add (
        self->remarks,
        ps_solve_input_attribute (
            input,
            g_strdup_printf (_ ("Kept as drawn, where no interval gives a limit: %s"), kept->str)));
}

static gint64
ps_solver_get_margin_ns (const Solver *self, const PsDemand *demand)
{
  if (demand->interval != NULL
          ? demand->interval->owner == PS_OWNER_PANEL
          : demand->rule.kind == PS_ORDER_SIGNAL || demand->rule.kind == PS_ORDER_HELD)
    return 0;
  if (demand->kind == PS_DEMAND_FIXED
      || (demand->kind == PS_DEMAND_RECOMMENDED && self->options.required_only))
    return 0;
  return ps_ms_to_ns (
      fmax (self->options.margin_ms, fabs (demand->limit_ms) * self->options.margin_percent / 100));
}

static void
ps_solver_grant_margins (Solver *self)
{
  GArray *demands = self->problem->demands;
  g_autoptr (GHashTable) remarked = g_hash_table_new (NULL, NULL);

  for (int step = 1; step <= MARGIN_STEPS; step++)
    for (guint i = 0; i < demands->len; i++)
      {
        const PsDemand *demand = &g_array_index (demands, PsDemand, i);
        gint64 margin_ns = ps_solver_get_margin_ns (self, demand);
        PsArc arc = demand->arc;

        arc.max_ns -= margin_ns * step / MARGIN_STEPS;
        if (margin_ns == 0 || ps_time_bounds_add (self->network, arc) || step < MARGIN_STEPS
            || (demand->interval != NULL
                && !g_hash_table_add (remarked, (gpointer) demand->interval)))
          continue;

        g_autofree char *sentence = ps_demand_describe (demand);

        g_ptr_array_add (
            self->remarks,
            g_strdup_printf (_ ("%s, and there is no room for the whole margin"), sentence));
      }
}

static void
ps_solver_hasten_light (Solver *self, const PsSolveInput *input)
{
  const PsEdge *light = ps_sequence_find_light_edge (input->sequence, TRUE);
  const PsEdge *start = ps_sequence_find_power_edge (input->sequence, PS_POWER_FIRST_UP);

  if (light != NULL && start != NULL)
    ps_solver_fix (self, input, start->id, light->id, 0);
  /* Lest another rail become the first. */
  for (guint i = 0; light != NULL && start != NULL && i < input->sequence->signals->len; i++)
    {
      const PsSignal *rail = input->sequence->signals->pdata[i];
      const PsEdge *rise =
          ps_signal_is_rail (rail) ? ps_signal_find_edge (rail, PS_EDGE_KIND_RISE_START) : NULL;

      if (rise != NULL)
        ps_solver_require (self, input, start, rise, 0);
    }
}

/* A wait among the commands grows only where a limit leaves no other way. */
static void
ps_solver_keep_waits (Solver *self, const PsSolveInput *input)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (input->sequence);

  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];

      if (edge->held)
        ps_solver_fix (self, input, edge->after, edge->id, edge->delay_ms);
    }
}

static void
ps_solver_keep_delays (Solver *self, const PsSolveInput *input)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (input->sequence);

  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];
      double delay_ms = ps_sequence_get_span_ms (input->sequence, edge->after, edge->id);

      ps_solver_fix (self, input, edge->after, edge->id, delay_ms);
    }
}

static void
ps_solver_hasten_restart (Solver *self, const PsSolveInput *input)
{
  const PsEdge *dark = ps_sequence_find_light_edge (input->sequence, FALSE);

  if (dark != NULL)
    ps_solver_fix (self, input, dark->id, PS_EDGE_VDD_RESTART, 0);
}

static void
ps_solver_shorten_intervals (Solver *self, const PsSolveInput *input)
{
  for (guint i = 0; i < input->sequence->intervals->len; i++)
    {
      const PsInterval *interval = input->sequence->intervals->pdata[i];

      ps_solver_fix (self, input, interval->from, interval->to, -PS_SEQUENCE_MAX_MS);
    }
}

/* Whatever is still free stays where it was. */
static PsSequence *
ps_solver_extract (Solver *self, const PsSolveInput *input)
{
  PsSequence *sequence = ps_sequence_copy (input->sequence);
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);

  for (guint i = 0; i < edges->len; i++)
    {
      PsEdge *edge = edges->pdata[i];
      guint point = ps_demands_get_point (self->problem, input, edge->id);

      edge->time_ms =
          (double) ps_time_bounds_fix (self->network, 0, point, ps_ms_to_ns (edge->time_ms)) / 1e6;
    }
  ps_sequence_adopt_times (sequence);
  return sequence;
}

static void
ps_solver_for_each (Solver *self, void (*step) (Solver *, const PsSolveInput *))
{
  for (guint i = 0; i < self->problem->input_count; i++)
    step (self, &self->problem->inputs[i]);
}

PsSolution *
ps_sequence_solve (const PsSolveInput *inputs, guint count, PsSolveOptions options)
{
  g_autoptr (PsDemands) problem = ps_demands_new (inputs, count, TRUE);
  PsSolution *solution = g_new0 (PsSolution, 1);

  solution->sequences = ps_sequences_new ();
  solution->first_light_ms = NAN;
  solution->conflicts = ps_demands_find_conflicts (problem);
  solution->remarks = g_ptr_array_new_with_free_func (g_free);
  if (solution->conflicts->len > 0)
    return solution;

  g_autoptr (PsTimeBounds) network = ps_demands_build_bounds (problem);
  Solver solver = { problem, network, options, solution->remarks };

  if (!options.required_only)
    ps_solver_grant_recommendations (&solver);
  ps_solver_for_each (&solver, ps_solver_keep_values);
  ps_solver_for_each (&solver, ps_solver_keep_unlimited);
  ps_solver_grant_margins (&solver);
  ps_solver_for_each (&solver, ps_solver_keep_waits);
  ps_solver_for_each (&solver, ps_solver_hasten_light);
  ps_solver_for_each (&solver, ps_solver_hasten_restart);
  ps_solver_for_each (&solver, ps_solver_shorten_intervals);
  ps_solver_for_each (&solver, ps_solver_keep_delays);

  for (guint i = 0; i < count; i++)
    {
      PsSequence *sequence = ps_solver_extract (&solver, &inputs[i]);

      solution->first_light_ms =
          fmax (solution->first_light_ms, ps_sequence_get_first_light_ms (sequence));
      g_ptr_array_add (solution->sequences, sequence);
    }
  return solution;
}

gboolean
ps_solve_options_parse_margin (PsSolveOptions *self, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, "+", -1);
  double percent = 0;
  double time_ms = 0;

  for (guint i = 0; parts[i] != NULL; i++)
    if (!(g_str_has_suffix (g_strstrip (parts[i]), "%")
              ? ps_quantity_parse (parts[i], PS_UNIT_PERCENT, &percent, error)
              : ps_quantity_parse (parts[i], PS_UNIT_MS, &time_ms, error)))
      return FALSE;
  if (percent < 0 || percent > 100 || time_ms < 0 || time_ms > MAX_MARGIN_MS)
    {
      /* xgettext:no-c-format */
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("A margin is from 0 % to 100 %, or from 0 ms to 10 s"));
      return FALSE;
    }
  self->margin_percent = percent;
  self->margin_ms = time_ms;
  return TRUE;
}

void
ps_solution_free (PsSolution *self)
{
  g_ptr_array_unref (self->sequences);
  g_ptr_array_unref (self->conflicts);
  g_ptr_array_unref (self->remarks);
  g_free (self);
}
