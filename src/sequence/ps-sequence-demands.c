#include "sequence/ps-sequence-demands.h"

#include "core/ps-i18n.h"

gint64
ps_ms_to_ns (double time_ms)
{
  return llround (time_ms * 1e6);
}

static char *
ps_demands_make_key (const PsDemands *self, const PsSolveInput *input, const char *edge_id)
{
  const PsEdge *edge = ps_sequence_find_edge (input->sequence, edge_id);

  if (edge->signal->owner == PS_OWNER_PANEL || edge->held)
    return g_strdup_printf ("%s %td", edge_id, input - self->inputs);
  return g_strdup (edge_id);
}

guint
ps_demands_get_point (const PsDemands *self, const PsSolveInput *input, const char *edge_id)
{
  g_autofree char *key = ps_demands_make_key (self, input, edge_id);

  return GPOINTER_TO_UINT (g_hash_table_lookup (self->points, key));
}

static PsArc
ps_demands_join (const PsDemands *self, const PsSolveInput *input, const char *from, const char *to)
{
  return (PsArc){ ps_demands_get_point (self, input, from),
                  ps_demands_get_point (self, input, to) };
}

/* @demand's arc runs from its first edge to its second. */
static void
ps_demands_add (PsDemands *self, PsDemand demand, gboolean is_max, double limit_ms)
{
  guint from = demand.arc.from;
  guint to = demand.arc.to;

  if (isnan (limit_ms))
    return;
  demand.is_max = is_max;
  demand.limit_ms = limit_ms;
  demand.arc = is_max ? (PsArc){ from, to, ps_ms_to_ns (limit_ms) }
                      : (PsArc){ to, from, -ps_ms_to_ns (limit_ms) };
  g_array_append_val (self->demands, demand);
}

static void
ps_demands_add_input (PsDemands *self, const PsSolveInput *input, gboolean slow_panel)
{
  const PsSequence *sequence = input->sequence;
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  g_autoptr (GArray) rules = ps_sequence_list_rules (sequence);

  for (guint i = 0; i < edges->len; i++)
    {
      g_autofree char *key = ps_demands_make_key (self, input, ((PsEdge *) edges->pdata[i])->id);
      gpointer point = GUINT_TO_POINTER (g_hash_table_size (self->points));

      if (!g_hash_table_contains (self->points, key))
        g_hash_table_insert (self->points, g_steal_pointer (&key), point);
    }

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      PsLimits limits = ps_sequence_get_allowed (sequence, interval);
      PsDemand demand = { PS_DEMAND_LIMIT, input, interval };

      if (interval->from == NULL)
        continue;
      demand.arc = ps_demands_join (self, input, interval->from, interval->to);
      ps_demands_add (self, demand, FALSE, limits.min);
      ps_demands_add (self, demand, TRUE, limits.max);
      if (input->fixed != NULL && g_ptr_array_find ((GPtrArray *) input->fixed, interval, NULL))
        {
          demand.kind = PS_DEMAND_FIXED;
          ps_demands_add (self, demand, FALSE, interval->value_ms);
          ps_demands_add (self, demand, TRUE, interval->value_ms);
        }
      else if (slow_panel && interval->owner == PS_OWNER_PANEL)
        {
          demand.kind = PS_DEMAND_PANEL_TIME;
          ps_demands_add (self, demand, FALSE, limits.max);
        }
      demand.kind = PS_DEMAND_RECOMMENDED;
      ps_demands_add (self, demand, FALSE, interval->recommended_ms.min);
      ps_demands_add (self, demand, TRUE, interval->recommended_ms.max);
    }

  for (guint i = 0; i < rules->len; i++)
    {
      PsDemand demand = { PS_DEMAND_RULE, input, NULL, g_array_index (rules, PsOrderRule, i) };

      demand.arc = ps_demands_join (self, input, demand.rule.from->id, demand.rule.to->id);
      ps_demands_add (self, demand, FALSE, demand.rule.min_ms);
    }
}

PsDemands *
ps_demands_new (const PsSolveInput *inputs, guint count, gboolean slow_panel)
{
  PsDemands *self = g_new0 (PsDemands, 1);

  self->inputs = inputs;
  self->input_count = count;
  self->points = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->demands = g_array_new (FALSE, FALSE, sizeof (PsDemand));
  for (guint i = 0; i < count; i++)
    ps_demands_add_input (self, &inputs[i], slow_panel);
  return self;
}

void
ps_demands_free (PsDemands *self)
{
  g_hash_table_unref (self->points);
  g_array_unref (self->demands);
  g_free (self);
}

char *
ps_solve_input_attribute (const PsSolveInput *self, char *sentence)
{
  g_autofree char *own = sentence;

  return self->panel != NULL ? g_strdup_printf (_ ("%s: %s"), self->panel, own)
                             : g_steal_pointer (&own);
}

char *
ps_demand_describe (const PsDemand *self)
{
  if (self->interval == NULL)
    return ps_solve_input_attribute (self->input, ps_order_rule_describe (&self->rule));

  g_autofree char *span = ps_sequence_describe_interval (self->input->sequence, self->interval);
  g_autofree char *limit = ps_sequence_format_ms (self->limit_ms);
  const char *name = self->interval->name;
  char *sentence = NULL;

  if (self->kind == PS_DEMAND_PANEL_TIME)
    sentence = g_strdup_printf (_ ("%s (%s) may take the panel %s"), name, span, limit);
  else if (self->kind == PS_DEMAND_FIXED)
    sentence = g_strdup_printf (_ ("%s (%s) is set to %s"), name, span, limit);
  else if (self->kind == PS_DEMAND_RECOMMENDED)
    sentence = g_strdup_printf (self->is_max ? _ ("%s (%s) should be at most %s")
                                             : _ ("%s (%s) should be at least %s"),
                                name, span, limit);
  else
    sentence = g_strdup_printf (self->is_max ? _ ("%s (%s) must be at most %s")
                                             : _ ("%s (%s) must be at least %s"),
                                name, span, limit);
  return ps_solve_input_attribute (self->input, sentence);
}

/* An interval that says as much as a rule is the better one to name. */
static gboolean
ps_demands_has_limit_for (const PsDemands *self, const PsDemand *rule)
{
  for (guint i = 0; rule->kind == PS_DEMAND_RULE && i < self->demands->len; i++)
    {
      const PsDemand *demand = &g_array_index (self->demands, PsDemand, i);

      if (demand->kind == PS_DEMAND_LIMIT && demand->arc.from == rule->arc.from
          && demand->arc.to == rule->arc.to && demand->arc.max_ns <= rule->arc.max_ns)
        return TRUE;
    }
  return FALSE;
}

GPtrArray *
ps_demands_find_conflicts (const PsDemands *self)
{
  GPtrArray *sentences = g_ptr_array_new_with_free_func (g_free);
  g_autofree PsArc *arcs = g_new0 (PsArc, self->demands->len + 1);
  g_autoptr (GPtrArray) required = g_ptr_array_new ();

  for (guint i = 0; i < self->demands->len; i++)
    {
      PsDemand *demand = &g_array_index (self->demands, PsDemand, i);

      if (demand->kind == PS_DEMAND_RECOMMENDED || ps_demands_has_limit_for (self, demand))
        continue;
      arcs[required->len] = demand->arc;
      g_ptr_array_add (required, demand);
    }

  g_autoptr (GArray) cycle =
      ps_arcs_find_conflict (arcs, required->len, g_hash_table_size (self->points));

  for (guint i = 0; i < cycle->len; i++)
    g_ptr_array_add (sentences,
                     ps_demand_describe (required->pdata[g_array_index (cycle, guint, i)]));
  return sentences;
}

PsTimeBounds *
ps_demands_build_bounds (const PsDemands *self)
{
  PsTimeBounds *network = ps_time_bounds_new (g_hash_table_size (self->points));

  for (guint i = 0; i < self->demands->len; i++)
    {
      const PsDemand *demand = &g_array_index (self->demands, PsDemand, i);

      if (demand->kind != PS_DEMAND_RECOMMENDED)
        ps_time_bounds_add (network, demand->arc);
    }
  return network;
}

GPtrArray *
ps_sequence_find_conflicts (const PsSequence *self)
{
  PsSolveInput input = { NULL, self };
  g_autoptr (PsDemands) problem = ps_demands_new (&input, 1, TRUE);

  return ps_demands_find_conflicts (problem);
}

PsLimits
ps_sequence_get_bounds (const PsSequence *self, const char *from, const char *to,
                        gboolean with_recommended)
{
  PsSolveInput input = { NULL, self };
  g_autoptr (PsDemands) problem = ps_demands_new (&input, 1, FALSE);
  g_autoptr (GPtrArray) conflicts = ps_demands_find_conflicts (problem);

  if (conflicts->len > 0 || isnan (ps_sequence_get_span_ms (self, from, to)))
    return PS_LIMITS_UNKNOWN;

  g_autoptr (PsTimeBounds) network = ps_demands_build_bounds (problem);

  for (guint i = 0; with_recommended && i < problem->demands->len; i++)
    ps_time_bounds_add (network, g_array_index (problem->demands, PsDemand, i).arc);

  guint first = ps_demands_get_point (problem, &input, from);
  guint last = ps_demands_get_point (problem, &input, to);
  gint64 min_ns = ps_time_bounds_get_min (network, first, last);
  gint64 max_ns = ps_time_bounds_get_max (network, first, last);

  return (PsLimits){ min_ns == -PS_NETWORK_UNBOUNDED ? NAN : (double) min_ns / 1e6, NAN,
                     max_ns == PS_NETWORK_UNBOUNDED ? NAN : (double) max_ns / 1e6 };
}
