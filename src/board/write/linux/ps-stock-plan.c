/* The stock order is a chain of edges, some with a place for a wait after them. Each minimum is
 * put in such a place between its edges, the shortest spans first. */
#include "board/write/linux/ps-stock-plan.h"

#include "board/write/ps-export-delays.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-schedule.h"
#include "sequence/ps-sequence-rules.h"

typedef enum
{
  PLACE_NODE = 1 << 0,
  PLACE_ENTRY = 1 << 1,
} PlaceKinds;

/* An edge, or a wait. */
typedef struct
{
  const PsEdge *edge;
  PsNodeWait *wait;
  PlaceKinds kind;
} Link;

typedef struct
{
  const PsInterval *interval; /* NULL for an order rule */
  const PsEdge *from;
  const PsEdge *to;
  double min_ms;
  double wanted_ms;
  int first; /* in the chain; -1 for an edge that the driver does not make */
  int last;
} Demand;

typedef struct
{
  PsStockPlan *plan;
  const PsSequence *sequence;
  GArray *chain;    /* Link */
  GArray *demands;  /* Demand */
  guint powers_off; /* the index at which the driver's unprepare begins */
} Planner;

static void
ps_planner_add_edge (Planner *self, const PsEdge *edge)
{
  if (edge != NULL)
    g_array_append_vals (self->chain, &(Link){ edge }, 1);
}

static void
ps_planner_add_id (Planner *self, const char *edge_id)
{
  ps_planner_add_edge (self, ps_sequence_find_edge (self->sequence, edge_id));
}

static void
ps_planner_add_wait (Planner *self, PsNodeWait *wait, PlaceKinds kind)
{
  g_array_append_vals (self->chain, &(Link){ NULL, wait, kind }, 1);
}

/* Whether the limits forbid the backlight's supply to stay on. */
static gboolean
ps_supply_is_tied (const PsSequence *sequence, const PsSignal *vled)
{
  const PsEdge *light = ps_sequence_find_light_edge (sequence, TRUE);

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      const PsEdge *from = ps_sequence_find_edge (sequence, interval->from);
      const PsEdge *to = ps_sequence_find_edge (sequence, interval->to);

      if (from != NULL && (from->signal == vled || to->signal == vled)
          && !ps_sequence_is_ramp (sequence, interval)
          && (!isnan (interval->required_ms.max) || to->kind == PS_EDGE_KIND_RESTART
              || (from->signal != vled && to->kind < PS_EDGE_KIND_FALL_START)
              || (to->signal != vled && from->kind >= PS_EDGE_KIND_FALL_START)))
        return TRUE;
    }
  return light != NULL && light->signal == vled;
}

static void
ps_stock_plan_choose_lines (PsStockPlan *self)
{
  static const PsControl controls[] = { PS_CONTROL_RESET, PS_CONTROL_ENABLE, PS_CONTROL_STANDBY };
  const PsSequence *sequence = self->steps->sequence;
  const PsSignal *vled = ps_sequence_find_signal (sequence, PS_SIGNAL_VLED);

  if (vled != NULL)
    {
      PsRegulatorNode node = { vled, .always_on = !ps_supply_is_tied (sequence, vled) };

      g_array_append_val (self->regulators, node);
      self->backlight.supply = node.always_on ? NULL : vled;
    }
  for (guint i = 0; i < self->steps->rails->len; i++)
    {
      PsRegulatorNode node = { self->steps->rails->pdata[i], self->supply };

      g_array_append_val (self->regulators, node);
      self->supply = node.supply;
    }
  for (guint i = 0; self->pin == NULL && i < G_N_ELEMENTS (controls); i++)
    self->pin = ps_sequence_find_control (sequence, controls[i]);
  if (self->pin == NULL && self->steps->pins->len > 0)
    self->pin = self->steps->pins->pdata[0];
  self->backlight.has_enable = ps_sequence_find_signal (sequence, PS_SIGNAL_BACKLIGHT) != NULL;
}

static void
ps_planner_lay_power_on (Planner *self, PsRegulatorNode *chained, guint count)
{
  static const char *const link_edges[] = { PS_EDGE_VIDEO_TRAINING, PS_EDGE_VIDEO_IDLE,
                                            PS_EDGE_VIDEO_ON };
  PsStockPlan *plan = self->plan;

  for (guint i = 0; i < count; i++)
    {
      ps_planner_add_edge (self, ps_signal_find_edge (chained[i].supply, PS_EDGE_KIND_RISE_START));
      ps_planner_add_wait (self, &chained[i].startup, PLACE_NODE);
    }
  ps_planner_add_edge (self, plan->pin != NULL ? ps_signal_find_release (plan->pin) : NULL);
  ps_planner_add_id (self, PS_EDGE_HPD_ON);
  ps_planner_add_id (self, PS_EDGE_AUX_ON);
  ps_planner_add_wait (self, &plan->entry[PS_ENTRY_PREPARE], PLACE_ENTRY);
  for (guint i = 0; i < G_N_ELEMENTS (link_edges); i++)
    ps_planner_add_id (self, link_edges[i]);
  ps_planner_add_wait (self, &plan->entry[PS_ENTRY_ENABLE], PLACE_ENTRY);
  ps_planner_add_id (self, PS_EDGE_PWM_ON);
  if (plan->backlight.supply != NULL)
    ps_planner_add_id (self, PS_EDGE_VLED_RISE_START);
  ps_planner_add_wait (self, &plan->backlight.before_enable, PLACE_NODE);
  ps_planner_add_id (self, PS_EDGE_BACKLIGHT_ON);
}

static void
ps_planner_lay_power_off (Planner *self, PsRegulatorNode *chained, guint count)
{
  PsStockPlan *plan = self->plan;
  const GPtrArray *pin_edges = plan->pin != NULL ? plan->pin->edges : NULL;

  ps_planner_add_id (self, PS_EDGE_BACKLIGHT_OFF);
  ps_planner_add_wait (self, &plan->backlight.after_disable, PLACE_NODE);
  if (plan->backlight.supply != NULL)
    ps_planner_add_id (self, PS_EDGE_VLED_FALL_START);
  ps_planner_add_id (self, PS_EDGE_PWM_OFF);
  ps_planner_add_wait (self, &plan->entry[PS_ENTRY_DISABLE], PLACE_ENTRY);
  ps_planner_add_id (self, PS_EDGE_VIDEO_OFF);
  self->powers_off = self->chain->len;
  if (pin_edges != NULL && pin_edges->len > 0
      && pin_edges->pdata[pin_edges->len - 1] != ps_signal_find_release (plan->pin))
    ps_planner_add_edge (self, pin_edges->pdata[pin_edges->len - 1]);
  ps_planner_add_id (self, PS_EDGE_AUX_OFF);
  for (guint i = count; i > 0; i--)
    ps_planner_add_edge (self,
                         ps_signal_find_edge (chained[i - 1].supply, PS_EDGE_KIND_FALL_START));
  for (guint i = 0; i < count; i++)
    {
      ps_planner_add_wait (self, &chained[i].off_time, PLACE_NODE);
      ps_planner_add_edge (self, ps_signal_find_edge (chained[i].supply, PS_EDGE_KIND_RESTART));
    }
}

/* A mark on a line is safely taken at the neighbour that lies in @direction. */
static int
ps_planner_locate (const Planner *self, const PsEdge *edge, int direction)
{
  const GPtrArray *edges = edge->signal->edges;
  guint at = 0;

  if (edge->kind == PS_EDGE_KIND_MARK && !ps_edge_is_action (edge)
      && g_ptr_array_find ((GPtrArray *) edges, edge, &at) && at + direction < edges->len)
    edge = edges->pdata[at + direction];
  edge = ps_edge_get_cause (edge);
  for (guint i = 0; i < self->chain->len; i++)
    if (g_array_index (self->chain, Link, i).edge == edge)
      return (int) i;
  return -1;
}

static void
ps_planner_add_demand (Planner *self, Demand demand)
{
  demand.first = ps_planner_locate (self, demand.from, -1);
  demand.last = ps_planner_locate (self, demand.to, 1);
  if (ps_edge_get_cause (demand.from) != ps_edge_get_cause (demand.to)
      && (demand.from->signal->kind != PS_SIGNAL_KIND_STATE
          || ps_signal_is_lane (demand.from->signal)))
    g_array_append_val (self->demands, demand);
}

static int
ps_compare_spans (gconstpointer a, gconstpointer b)
{
  const Demand *one = a;
  const Demand *other = b;

  return (one->last - one->first) - (other->last - other->first);
}

static void
ps_planner_list_demands (Planner *self, PsDelayBasis basis)
{
  const PsSequence *sequence = self->sequence;
  g_autoptr (GArray) rules = ps_sequence_list_rules (sequence);

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      PsLimits limits_ms = ps_sequence_get_allowed (sequence, interval);
      double wanted_ms = fmax (limits_ms.min, interval->recommended_ms.min);

      if (interval->from == NULL || interval->owner != PS_OWNER_SOURCE)
        continue;
      /* Below a maximum the plan does not stand in: the entry may add its own wait to this one. */
      if (basis == PS_DELAYS_PLAN || (wanted_ms <= 0 && isnan (limits_ms.max)))
        wanted_ms = interval->value_ms;
      ps_planner_add_demand (self,
                             (Demand){ interval, ps_sequence_find_edge (sequence, interval->from),
                                       ps_sequence_find_edge (sequence, interval->to),
                                       limits_ms.min, wanted_ms });
    }
  for (guint i = 0; i < rules->len; i++)
    {
      const PsOrderRule *rule = &g_array_index (rules, PsOrderRule, i);

      if (rule->kind != PS_ORDER_HELD && rule->to->signal->owner == PS_OWNER_SOURCE)
        ps_planner_add_demand (self,
                               (Demand){ NULL, rule->from, rule->to, rule->min_ms, rule->min_ms });
    }
  g_array_sort (self->demands, ps_compare_spans);
}

/* The time that the waits put between a demand's edges, if its first ramp takes @ramp_ms. */
static double
ps_planner_measure (const Planner *self, const Demand *demand, double ramp_ms)
{
  double sum_ms = -ramp_ms;

  for (int i = demand->first; i >= 0 && i < demand->last; i++)
    if (g_array_index (self->chain, Link, i).wait != NULL)
      sum_ms += fmax (g_array_index (self->chain, Link, i).wait->wait_ms, 0);
  return ps_sequence_round_ms (sum_ms);
}

static const char *
ps_planner_explain (const Planner *self, const Demand *demand, gboolean has_ramp)
{
  g_autofree char *limits =
      demand->interval != NULL
          ? ps_interval_describe_plainly (self->sequence, demand->interval)
          : g_strdup_printf ("%s must wait for %s", demand->to->id, demand->from->id);
  g_autofree char *reason = g_strconcat (limits, has_ramp ? ", after the slowest ramp" : "", NULL);

  return g_string_chunk_insert (self->plan->reasons, reason);
}

static void
ps_planner_fill (Planner *self, PlaceKinds kinds)
{
  for (guint i = 0; i < self->demands->len; i++)
    {
      const Demand *demand = &g_array_index (self->demands, Demand, i);
      double ramp_ms = ps_sequence_get_ramp_ms (self->sequence, demand->from).max;
      const Link *place = NULL;

      for (int at = demand->first; at >= 0 && at < demand->last; at++)
        {
          const Link *link = &g_array_index (self->chain, Link, at);

          /* The entry's wait is better, since it does not slow a change of brightness. */
          /* On eDP the entry's first wait is only for what counts from HPD. */
          if (link->edge != NULL && link->edge->signal->owner == PS_OWNER_PANEL && place != NULL)
            break;
          if (link->kind & kinds && (place == NULL || link->kind >= place->kind))
            place = link;
        }

      double lack_ms =
          place != NULL ? demand->wanted_ms - ps_planner_measure (self, demand, ramp_ms) : 0;

      if (place != NULL && lack_ms > 0)
        *place->wait = (PsNodeWait){ fmax (place->wait->wait_ms, 0) + lack_ms,
                                     ps_planner_explain (self, demand, ramp_ms > 0) };
    }
}

static void
ps_planner_start_entry (Planner *self, PsExporter *exporter)
{
  static const PsWait waits[] = { [PS_ENTRY_PREPARE] = PS_WAIT_VDD_TO_VIDEO,
                                  [PS_ENTRY_ENABLE] = PS_WAIT_VIDEO_TO_LIGHT,
                                  [PS_ENTRY_DISABLE] = PS_WAIT_DARK_TO_VIDEO };
  double rise_ms = ps_exporter_get_delay (exporter, PS_WAIT_VDD_RISE).planned_ms;

  /* With anything else in between, the time from VDD to video is not the entry's alone. */
  gboolean is_direct = self->plan->steps->rails->len + self->plan->steps->pins->len == 1
                       && ps_panel_get_interface (exporter->panel) != PS_INTERFACE_EDP;

  for (PsEntryWait i = is_direct ? PS_ENTRY_PREPARE : PS_ENTRY_ENABLE; i < PS_N_ENTRY_WAITS; i++)
    {
      PsDelay delay = ps_exporter_get_delay (exporter, waits[i]);
      gboolean has_ramp = i == PS_ENTRY_PREPARE && rise_ms > 0;
      g_autofree char *limits = ps_delay_describe (&delay);
      g_autofree char *reason =
          g_strconcat (limits, has_ramp ? ", after the planned rise" : "", NULL);

      self->plan->entry[i] = (PsNodeWait){
        ps_exporter_enforce_or_plan (exporter, &delay) + (has_ramp ? rise_ms : 0),
        g_string_chunk_insert (self->plan->reasons, reason),
      };
    }
}

static void
ps_planner_note_order (Planner *self, const PsEdge *first, const PsEdge *second)
{
  ps_texts_add_once (self->plan->unkept, g_strdup_printf ("%s before %s", first->id, second->id));
}

static gboolean
ps_demand_touches (const Demand *self, const char *signal_id)
{
  return g_str_equal (self->from->signal->id, signal_id)
         || g_str_equal (self->to->signal->id, signal_id);
}

static void
ps_planner_judge (Planner *self, const Demand *demand, PsExporter *exporter)
{
  const PsInterval *interval = demand->interval;
  double max_ms = interval != NULL ? interval->required_ms.max : NAN;
  PsLimits ramp_ms = ps_sequence_get_ramp_ms (self->sequence, demand->from);
  gboolean made = demand->first >= 0 && demand->last >= 0;
  gboolean has_vled = ps_demand_touches (demand, PS_SIGNAL_VLED);
  gboolean switches_vled = self->plan->backlight.supply != NULL;
  double time_ms = ps_planner_measure (self, demand, ramp_ms.typ);
  gboolean kept = has_vled && !switches_vled;
  guint index = 0;

  /* Linux 6.1 switches the backlight's own supply before the PWM, and 6.12 after it. */
  if (made && !(has_vled && ps_demand_touches (demand, PS_SIGNAL_PWM)))
    kept = demand->first <= demand->last && time_ms >= demand->min_ms && !(time_ms > max_ms);
  if (interval == NULL)
    {
      if (made && !kept)
        ps_planner_note_order (self, demand->from, demand->to);
      return;
    }
  if (!kept && (made || demand->min_ms > 0 || !isnan (max_ms)))
    ps_texts_add_once (self->plan->unkept, g_strdup (interval->name));
  if (kept && !isnan (max_ms) && demand->first < (int) self->powers_off
      && demand->last >= (int) self->powers_off)
    ps_texts_add_once (self->plan->late, g_strdup (interval->name));
  if (kept && exporter->sequence != NULL
      && g_ptr_array_find (self->sequence->intervals, interval, &index)
      && index < exporter->sequence->intervals->len)
    g_ptr_array_add (exporter->enforced, exporter->sequence->intervals->pdata[index]);
}

/* The timeline's order counts for rails, pins and video even where no interval states it. */
static void
ps_planner_judge_order (Planner *self, const GPtrArray *steps)
{
  const PsEdge *before = NULL;

  for (guint i = 0; i < steps->len; i++)
    {
      const PsPowerStep *step = steps->pdata[i];
      int at = step->edge != NULL ? ps_planner_locate (self, step->edge, 1) : -1;

      if (step->kind == PS_POWER_STEP_PIN && step->signal == self->plan->pin && at < 0
          && step->edge != NULL)
        ps_texts_add_once (self->plan->unkept,
                           g_strdup_printf ("the pulse on %s", step->signal->id));
      if (at < 0 || step->kind == PS_POWER_STEP_BACKLIGHT || step->kind == PS_POWER_STEP_OTHER)
        continue;
      if (before != NULL && ps_planner_locate (self, before, 1) > at
          && before->time_ms < step->edge->time_ms)
        ps_planner_note_order (self, before, step->edge);
      before = step->edge;
    }
}

PsStockPlan *
ps_stock_plan_new (PsExporter *exporter, gboolean with_entry, GError **error)
{
  PsInterface interface = ps_panel_get_interface (exporter->panel);
  gboolean needs_entry = interface == PS_INTERFACE_DSI || interface == PS_INTERFACE_EDP;

  if (interface == PS_INTERFACE_DSI && ps_panel_get_link (exporter->panel).links > 1)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("The drivers that come with Linux take one DSI link. For two, export "
                              "a Linux driver of the panel’s own (linux-driver)"));
      return NULL;
    }

  PsPowerSteps *steps = ps_power_steps_new (exporter, error);

  if (steps == NULL)
    return NULL;

  PsStockPlan *self = g_new0 (PsStockPlan, 1);
  g_autoptr (GArray) chain = g_array_new (FALSE, FALSE, sizeof (Link));
  g_autoptr (GArray) demands = g_array_new (FALSE, FALSE, sizeof (Demand));
  Planner planner = { self, steps->sequence, chain, demands };

  *self = (PsStockPlan){ steps, g_array_new (FALSE, FALSE, sizeof (PsRegulatorNode)),
                         .unkept = g_ptr_array_new_with_free_func (g_free),
                         .late = g_ptr_array_new_with_free_func (g_free),
                         .reasons = g_string_chunk_new (256) };
  ps_stock_plan_choose_lines (self);

  guint apart = self->regulators->len - steps->rails->len;
  PsRegulatorNode *chained = &g_array_index (self->regulators, PsRegulatorNode, apart);

  ps_planner_lay_power_on (&planner, chained, steps->rails->len);
  ps_planner_lay_power_off (&planner, chained, steps->rails->len);
  ps_planner_list_demands (&planner, exporter->basis);

  if (!needs_entry)
    ps_planner_fill (&planner, PLACE_NODE);
  if (with_entry || needs_entry)
    {
      ps_planner_start_entry (&planner, exporter);
      ps_planner_fill (&planner, needs_entry ? PLACE_NODE | PLACE_ENTRY : PLACE_ENTRY);
    }

  g_ptr_array_set_size (exporter->enforced, 0);
  for (guint i = 0; i < demands->len; i++)
    ps_planner_judge (&planner, &g_array_index (demands, Demand, i), exporter);
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    ps_planner_judge_order (&planner, steps->lists[list]);
  return self;
}

void
ps_stock_plan_free (PsStockPlan *self)
{
  ps_power_steps_free (self->steps);
  g_array_unref (self->regulators);
  g_ptr_array_unref (self->unkept);
  g_ptr_array_unref (self->late);
  g_string_chunk_free (self->reasons);
  g_free (self);
}
