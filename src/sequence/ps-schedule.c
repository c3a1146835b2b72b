/* As in the solver, wishes are granted in the order of their importance. */
#include "sequence/ps-schedule.h"

#include "sequence/ps-lane.h"
#include "sequence/ps-sequence-demands.h"

/* This share of the room below a maximum is left for waits that run long. */
#define OVERRUN_SHARE 4

typedef struct
{
  PsSequence *sequence;
  PsSolveInput input;
  PsDemands *problem;
  PsTimeBounds *network;
  PsTimeBounds *minima;
  PsEdge **edges; /* by their points */
  guint edge_count;
  double off_ms; /* the planned time from which edges belong to power-off */
} Scheduler;

gboolean
ps_signal_is_backlight (const PsSignal *self)
{
  static const char *const ids[] = { PS_SIGNAL_VLED, PS_SIGNAL_PWM, PS_SIGNAL_BACKLIGHT, NULL };

  return g_strv_contains (ids, self->id);
}

gboolean
ps_edge_is_action (const PsEdge *self)
{
  if (self->signal->owner != PS_OWNER_SOURCE)
    return FALSE;
  if (self->kind == PS_EDGE_KIND_MARK)
    return self->signal->kind == PS_SIGNAL_KIND_DATA || self->held;
  return self->kind == PS_EDGE_KIND_ON || self->kind == PS_EDGE_KIND_OFF
         || ps_edge_starts_ramp (self);
}

const PsEdge *
ps_edge_get_cause (const PsEdge *self)
{
  guint at = 0;

  if (!g_ptr_array_find (self->signal->edges, self, &at) || at == 0)
    return self;

  const PsEdge *before = self->signal->edges->pdata[at - 1];

  return ps_edge_starts_ramp (before) && self->kind == before->kind + 1 ? before : self;
}

PsLimits
ps_sequence_get_ramp_ms (const PsSequence *self, const PsEdge *end)
{
  const PsEdge *start = ps_edge_get_cause (end);
  const PsInterval *ramp =
      start != end ? ps_sequence_find_between (self, start->id, end->id) : NULL;
  double planned_ms = fmax (end->time_ms - start->time_ms, 0);
  PsLimits limits_ms = ramp != NULL ? ramp->required_ms : PS_LIMITS_UNKNOWN;

  return (PsLimits){ isnan (limits_ms.min) ? fmin (planned_ms, limits_ms.max) : limits_ms.min,
                     planned_ms,
                     isnan (limits_ms.max) ? fmax (planned_ms, limits_ms.min) : limits_ms.max };
}

static guint
ps_scheduler_locate (const Scheduler *self, const PsEdge *edge)
{
  return ps_demands_get_point (self->problem, &self->input, edge->id);
}

/* At least @wanted_ns from one point to the other, or as much as there is room for. */
static void
ps_scheduler_wish (Scheduler *self, guint from, guint to, gint64 wanted_ns)
{
  gint64 granted_ns = MIN (wanted_ns, ps_time_bounds_get_max (self->network, from, to));

  ps_time_bounds_add (self->network, (PsArc){ to, from, -granted_ns });
}

/* Power-off begins after the longest pause between the last edge that surely is part of power-on
 * and the first that surely is not. */
static double
ps_find_off_time (const GPtrArray *actions)
{
  double on_ms = -INFINITY;
  double off_ms = INFINITY;

  for (guint i = 0; i < actions->len; i++)
    {
      const PsEdge *edge = actions->pdata[i];
      gboolean is_pin =
          edge->signal->kind == PS_SIGNAL_KIND_LOGIC && !ps_signal_is_backlight (edge->signal);
      gboolean is_last = edge == edge->signal->edges->pdata[edge->signal->edges->len - 1];

      if (g_str_equal (edge->id, PS_EDGE_COMMANDS_EXIT) || edge->kind == PS_EDGE_KIND_FALL_START
          || (edge->kind == PS_EDGE_KIND_OFF && is_last && !is_pin
              && !ps_signal_is_lane (edge->signal)))
        off_ms = fmin (off_ms, edge->time_ms);
    }
  for (guint i = 0; i < actions->len; i++)
    {
      const PsEdge *edge = actions->pdata[i];

      if (edge->time_ms < off_ms
          && (edge->signal->kind != PS_SIGNAL_KIND_LOGIC || ps_signal_is_backlight (edge->signal)))
        on_ms = fmax (on_ms, edge->time_ms);
    }

  double begin_ms = off_ms;
  double longest_ms = 0;

  for (guint i = 1; i < actions->len && isfinite (off_ms); i++)
    {
      double before_ms = ((const PsEdge *) actions->pdata[i - 1])->time_ms;
      double at_ms = ((const PsEdge *) actions->pdata[i])->time_ms;

      if (before_ms >= on_ms && at_ms <= off_ms && at_ms - before_ms > longest_ms)
        {
          longest_ms = at_ms - before_ms;
          begin_ms = at_ms;
        }
    }
  return begin_ms;
}

static int
ps_compare_edge_times (gconstpointer a, gconstpointer b)
{
  double first_ms = (*(const PsEdge *const *) a)->time_ms;
  double second_ms = (*(const PsEdge *const *) b)->time_ms;

  return (first_ms > second_ms) - (first_ms < second_ms);
}

static gboolean
ps_bounds_let_lead (const PsTimeBounds *bounds, guint point, guint other)
{
  gint64 lead_ns = ps_time_bounds_get_max (bounds, point, other);

  return lead_ns > 0 || (lead_ns == 0 && ps_time_bounds_get_max (bounds, other, point) <= 0);
}

/* A maximum can tie two edges to one instant. The minima alone then still tell which is first. */
static gboolean
ps_scheduler_may_lead (const Scheduler *self, const GPtrArray *actions, guint first, guint chosen)
{
  guint point = ps_scheduler_locate (self, actions->pdata[chosen]);

  for (guint i = first; i < actions->len; i++)
    {
      guint other = ps_scheduler_locate (self, actions->pdata[i]);

      if (!ps_bounds_let_lead (self->network, point, other)
          || !ps_bounds_let_lead (self->minima, point, other))
        return FALSE;
    }
  return TRUE;
}

/* The planned order, except where the limits demand another. */
static void
ps_scheduler_order (Scheduler *self, GPtrArray *actions)
{
  for (guint i = 0; i < actions->len; i++)
    {
      guint chosen = i;

      while (chosen < actions->len && !ps_scheduler_may_lead (self, actions, i, chosen))
        chosen++;
      if (chosen < actions->len)
        g_ptr_array_insert (actions, (int) i, g_ptr_array_steal_index (actions, chosen));
      if (i > 0)
        ps_scheduler_wish (self, ps_scheduler_locate (self, actions->pdata[i - 1]),
                           ps_scheduler_locate (self, actions->pdata[i]), 0);
    }
}

static void
ps_scheduler_add_demands (Scheduler *self, gboolean recommended, gboolean only_if_planned)
{
  for (guint i = 0; i < self->problem->demands->len; i++)
    {
      const PsDemand *demand = &g_array_index (self->problem->demands, PsDemand, i);
      double planned_ms =
          self->edges[demand->arc.to]->time_ms - self->edges[demand->arc.from]->time_ms;

      if ((demand->kind == PS_DEMAND_RECOMMENDED) != recommended
          || (only_if_planned && ps_ms_to_ns (planned_ms) > demand->arc.max_ns))
        continue;
      if (ps_time_bounds_add (self->network, demand->arc) && !demand->is_max)
        ps_time_bounds_add (self->minima, demand->arc);
    }
}

static void
ps_scheduler_keep_ramps (Scheduler *self)
{
  for (guint end = 0; end < self->edge_count; end++)
    {
      const PsEdge *start = ps_edge_get_cause (self->edges[end]);

      if (start != self->edges[end])
        ps_time_bounds_fix (self->network, ps_scheduler_locate (self, start), end,
                            ps_ms_to_ns (self->edges[end]->time_ms - start->time_ms));
    }
}

static void
ps_scheduler_shun_maxima (Scheduler *self)
{
  for (guint i = 0; i < self->problem->demands->len; i++)
    {
      const PsDemand *demand = &g_array_index (self->problem->demands, PsDemand, i);
      PsArc arc = demand->arc;
      gint64 room_ns = arc.max_ns - ps_time_bounds_get_min (self->network, arc.from, arc.to);

      if (!demand->is_max || room_ns <= 0)
        continue;
      arc.max_ns -= room_ns / OVERRUN_SHARE;
      ps_time_bounds_add (self->network, arc);
    }
}

/* Where nothing says how short a time may be, the plan does: no hardware acts in no time. How long
 * the panel stays lit is not for a schedule to say. */
static void
ps_scheduler_keep_span (Scheduler *self, const PsEdge *from, const PsEdge *to)
{
  if (from == NULL || to == NULL
      || (from->time_ms >= self->off_ms) != (to->time_ms >= self->off_ms))
    return;

  guint first = ps_scheduler_locate (self, from->time_ms <= to->time_ms ? from : to);
  guint last = ps_scheduler_locate (self, from->time_ms <= to->time_ms ? to : from);

  if (ps_time_bounds_get_min (self->network, first, last) <= 0)
    ps_scheduler_wish (self, first, last, ps_ms_to_ns (fabs (to->time_ms - from->time_ms)));
}

static void
ps_scheduler_keep_plan (Scheduler *self)
{
  const PsSequence *sequence = self->sequence;

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];

      if (interval->from != NULL && interval->chosen_ms > 0)
        ps_scheduler_keep_span (self, ps_sequence_find_edge (sequence, interval->from),
                                ps_sequence_find_edge (sequence, interval->to));
    }
  for (guint i = 0; i < self->edge_count; i++)
    if (self->edges[i]->after != NULL)
      ps_scheduler_keep_span (self, ps_sequence_find_edge (sequence, self->edges[i]->after),
                              self->edges[i]);
}

/* A minimum must hold for the slowest ramp at its start, and for the fastest at its end. */
static void
ps_scheduler_allow_for_ramps (Scheduler *self)
{
  for (guint i = 0; i < self->problem->demands->len; i++)
    {
      const PsDemand *demand = &g_array_index (self->problem->demands, PsDemand, i);
      const PsEdge *from = self->edges[demand->arc.to];
      const PsEdge *to = self->edges[demand->arc.from];
      const PsEdge *first = ps_edge_get_cause (from);
      const PsEdge *last = ps_edge_get_cause (to);
      double ramps_ms = ps_sequence_get_ramp_ms (self->sequence, from).max
                        - ps_sequence_get_ramp_ms (self->sequence, to).min;

      if (!demand->is_max && first != last)
        ps_scheduler_wish (self, ps_scheduler_locate (self, first),
                           ps_scheduler_locate (self, last),
                           ps_ms_to_ns (ramps_ms) - demand->arc.max_ns);
    }
}

/* Every edge comes as early as it may, but the backlight's supply and PWM come only just before it
 * is lit. */
static void
ps_scheduler_fix_times (Scheduler *self, const PsSchedule *schedule)
{
  PsEdge **actions = (PsEdge **) schedule->actions->pdata;
  guint origin = ps_scheduler_locate (self, actions[0]);
  gint64 longest_ns = ps_ms_to_ns (PS_SEQUENCE_MAX_MS);
  guint late = schedule->first_off;

  while (late > 1 && ps_signal_is_backlight (actions[late - 1]->signal))
    late--;
  for (guint i = 0; i < schedule->actions->len; i++)
    if (i < late || i + 1 >= schedule->first_off)
      ps_time_bounds_fix (self->network, origin, ps_scheduler_locate (self, actions[i]), 0);
  for (guint i = schedule->first_off; i > late; i--)
    ps_time_bounds_fix (self->network, origin, ps_scheduler_locate (self, actions[i - 1]),
                        longest_ns);
  for (guint i = 0; i < self->edge_count; i++)
    self->edges[i]->time_ms = (double) ps_time_bounds_fix (self->network, origin, i, 0) / 1e6;
}

PsSchedule *
ps_schedule_new (PsSequence *sequence, gboolean as_planned)
{
  Scheduler scheduler = { sequence, { NULL, sequence } };
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  g_autoptr (PsDemands) problem = ps_demands_new (&scheduler.input, 1, TRUE);
  g_autoptr (PsTimeBounds) network = ps_time_bounds_new (edges->len);
  g_autoptr (PsTimeBounds) minima = ps_time_bounds_new (edges->len);
  PsSchedule *self = g_new0 (PsSchedule, 1);
  guint init_end = 0;

  /* With one sequence, the points are numbered as its edges are listed. */
  scheduler.edges = (PsEdge **) edges->pdata;
  scheduler.edge_count = edges->len;
  scheduler.problem = problem;
  scheduler.network = network;
  scheduler.minima = minima;

  self->actions = g_ptr_array_new ();
  for (guint i = 0; i < edges->len; i++)
    if (ps_edge_is_action (edges->pdata[i]))
      g_ptr_array_add (self->actions, edges->pdata[i]);
  g_ptr_array_sort (self->actions, ps_compare_edge_times);
  scheduler.off_ms = ps_find_off_time (self->actions);

  ps_scheduler_add_demands (&scheduler, FALSE, as_planned);
  ps_scheduler_add_demands (&scheduler, TRUE, as_planned);
  ps_scheduler_order (&scheduler, self->actions);
  while (self->first_off < self->actions->len
         && ((const PsEdge *) self->actions->pdata[self->first_off])->time_ms < scheduler.off_ms)
    self->first_off++;
  /* With no time lit, the end of the power-on commands is at the very start of power-off. */
  if (g_ptr_array_find (self->actions, ps_sequence_find_edge (sequence, PS_EDGE_COMMANDS_INIT_END),
                        &init_end))
    self->first_off = MAX (self->first_off, init_end + 1);

  if (!as_planned && self->actions->len > 0)
    {
      ps_scheduler_keep_ramps (&scheduler);
      ps_scheduler_shun_maxima (&scheduler);
      ps_scheduler_keep_plan (&scheduler);
      ps_scheduler_allow_for_ramps (&scheduler);
      ps_scheduler_fix_times (&scheduler, self);
    }
  for (guint i = 0; i < edges->len; i++)
    self->end_ms = fmax (self->end_ms, scheduler.edges[i]->time_ms);
  return self;
}

void
ps_schedule_free (PsSchedule *self)
{
  g_ptr_array_unref (self->actions);
  g_free (self);
}
