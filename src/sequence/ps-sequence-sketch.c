#include "sequence/ps-sequence-sketch.h"

#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-rules.h"

#define PULSE_MS 10.0
#define RAMP_MS 1.0
#define MARGIN_SHARE 0.25
#define LEAST_MARGIN_MS 1.0

/* Where a time lies among a signal's edges. */
typedef struct
{
  const PsEdge *before; /* the last edge up to then that is no mark */
  const PsEdge *after;
  gboolean on;
} Moment;

static Moment
ps_signal_get_moment (const PsSignal *self, double time_ms)
{
  Moment moment = { .on = self->starts_on };

  for (guint i = 0; i < self->edges->len && moment.after == NULL; i++)
    {
      const PsEdge *edge = self->edges->pdata[i];

      if (edge->time_ms > time_ms)
        moment.after = edge;
      else if (edge->kind != PS_EDGE_KIND_MARK)
        {
          moment.before = edge;
          moment.on = edge->kind != PS_EDGE_KIND_OFF && edge->kind != PS_EDGE_KIND_FALL_END;
        }
    }
  return moment;
}

/* @wanted_ms, or less if the next edge is near. */
static double
ps_moment_fit (Moment moment, const PsSequence *sequence, double time_ms, double wanted_ms)
{
  double room_ms = moment.after != NULL ? (moment.after->time_ms - time_ms) / 2 : INFINITY;

  return room_ms >= wanted_ms ? wanted_ms : ps_sequence_snap (sequence, NULL, room_ms, room_ms / 2);
}

PsEdge *
ps_sequence_sketch_pulse (PsSequence *self, PsSignal *signal, double time_ms, GError **error)
{
  Moment moment = ps_signal_get_moment (signal, time_ms);
  PsEdge *start = ps_sequence_add_edge_at (
      self, signal, moment.on ? PS_EDGE_KIND_OFF : PS_EDGE_KIND_ON, time_ms, error);

  for (guint number = 1; start != NULL; number++)
    {
      g_autofree char *stem = number > 1 ? g_strdup_printf ("pulse%u", number) : g_strdup ("pulse");
      g_autofree char *start_id = g_strconcat (signal->id, ".", stem, "_start", NULL);
      g_autofree char *end_id = g_strconcat (signal->id, ".", stem, "_end", NULL);
      g_autofree char *start_name = g_strconcat (stem, "_start", NULL);
      g_autofree char *end_name = g_strconcat (stem, "_end", NULL);
      PsEdgeKind back = moment.on ? PS_EDGE_KIND_ON : PS_EDGE_KIND_OFF;
      double width_ms = ps_moment_fit (moment, self, time_ms, PULSE_MS);

      if (ps_sequence_find_edge (self, start_id) != NULL
          || ps_sequence_find_edge (self, end_id) != NULL)
        continue;
      /* A signal's only pulse is its "on" and "off", which checks and exports ask for. */
      if (signal->edges->len == 1)
        return ps_sequence_add_edge_at (self, signal, back, time_ms + width_ms, error) != NULL
                   ? start
                   : NULL;
      ps_sequence_rename_edge (self, start, start_name, NULL);
      return ps_sequence_add_edge (self, signal, end_name, back, start->id, width_ms, error) != NULL
                 ? start
                 : NULL;
    }
  return NULL;
}

static PsEdge *
ps_sequence_sketch_on_supply (PsSequence *self, PsSignal *signal, double time_ms, GError **error)
{
  Moment moment = ps_signal_get_moment (signal, time_ms);
  PsEdgeKind kind = moment.on ? PS_EDGE_KIND_FALL_START : PS_EDGE_KIND_RISE_START;

  if (moment.before != NULL && ps_edge_starts_ramp (moment.before))
    kind = moment.before->kind + 1;
  else if (!moment.on && moment.before != NULL)
    kind = PS_EDGE_KIND_RESTART;
  if (ps_signal_find_edge (signal, kind) != NULL)
    kind = PS_EDGE_KIND_MARK;

  PsEdge *edge = ps_sequence_add_edge_at (self, signal, kind, time_ms, error);

  if (edge == NULL || !ps_edge_starts_ramp (edge) || ps_signal_find_edge (signal, kind + 1) != NULL)
    return edge;
  return ps_sequence_add_edge (self, signal,
                               ps_choice_find_code (ps_edge_kind_choices, kind + 1)->id, kind + 1,
                               edge->id, ps_moment_fit (moment, self, time_ms, RAMP_MS), error)
                 != NULL
             ? edge
             : NULL;
}

PsEdge *
ps_sequence_sketch_at (PsSequence *self, PsSignal *signal, double time_ms, GError **error)
{
  Moment moment = ps_signal_get_moment (signal, time_ms);
  PsEdgeKind change = moment.on ? PS_EDGE_KIND_OFF : PS_EDGE_KIND_ON;

  if (signal->kind == PS_SIGNAL_KIND_SUPPLY)
    return ps_sequence_sketch_on_supply (self, signal, time_ms, error);
  /* It lacks this edge if it never returns, or if its next edge leads to where it already is. */
  if (moment.after == NULL ? moment.before == NULL || moment.on != signal->starts_on
                           : moment.after->kind == (moment.on ? PS_EDGE_KIND_ON : PS_EDGE_KIND_OFF))
    return ps_sequence_add_edge_at (self, signal, change, time_ms, error);
  if (moment.on && signal->kind >= PS_SIGNAL_KIND_DATA)
    return ps_sequence_add_edge_at (self, signal, PS_EDGE_KIND_MARK, time_ms, error);
  return ps_sequence_sketch_pulse (self, signal, time_ms, error);
}

gboolean
ps_edges_run_backwards (const PsEdge *start, const PsEdge *end)
{
  guint first = 0;
  guint second = 0;

  if (g_ptr_array_find (start->signal->edges, start, &first)
      && g_ptr_array_find (start->signal->edges, end, &second))
    return second < first;
  return end->time_ms < start->time_ms;
}

char *
ps_sequence_suggest_interval_name (const PsSequence *self)
{
  for (guint number = 1;; number++)
    {
      g_autofree char *name = g_strdup_printf ("T%u", number);

      if (ps_sequence_find_interval (self, name) == NULL)
        return g_steal_pointer (&name);
    }
}

static gboolean
ps_sequence_store_line (PsSequence *self, PsInterval *interval, const PsIntervalText *text,
                        GError **error)
{
  return ps_sequence_set_limits (self, interval, text->required_ms, text->recommended_ms, error)
         && (isnan (text->value_ms)
             || ps_sequence_set_value (self, interval, text->value_ms, error));
}

/* The present value if the limits allow it; otherwise one that is not on their very edge. */
static double
ps_sequence_choose_value_ms (const PsSequence *self, const PsInterval *interval)
{
  PsLimits allowed = ps_sequence_get_allowed (self, interval);
  PsLimits best = { fmax (allowed.min, interval->recommended_ms.min), NAN,
                    fmin (allowed.max, interval->recommended_ms.max) };

  if (!ps_limits_are_ordered (best))
    best = allowed;
  if (interval->owner == PS_OWNER_PANEL && !isnan (allowed.max))
    return allowed.max;
  if (!isnan (interval->required_ms.typ))
    return interval->required_ms.typ;
  if (ps_limits_contain (best, interval->value_ms))
    return interval->value_ms;

  double middle_ms = (best.min + best.max) / 2;
  gboolean too_long = interval->value_ms > best.max;
  double limit_ms = too_long ? best.max : best.min;
  double value_ms =
      too_long
          ? fmax (limit_ms - fabs (limit_ms) * MARGIN_SHARE, middle_ms)
          : fmin (limit_ms + fmax (fabs (limit_ms) * MARGIN_SHARE, LEAST_MARGIN_MS), middle_ms);

  return fmin (ps_sequence_snap (self, NULL, value_ms, fabs (value_ms - limit_ms) / 4),
               PS_SEQUENCE_MAX_MS);
}

static guint
ps_sequence_count_broken_rules (const PsSequence *self)
{
  g_autoptr (GArray) rules = ps_sequence_list_rules (self);
  guint count = 0;

  for (guint i = 0; i < rules->len; i++)
    count += !ps_order_rule_holds (&g_array_index (rules, PsOrderRule, i));
  return count;
}

/* The longest time that no interval or command fixes is the one for which the panel stays on. */
static void
ps_sequence_stay_on_longer (PsSequence *self, double extra_ms)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  PsEdge *longest = NULL;

  for (guint i = 0; i < edges->len; i++)
    {
      PsEdge *edge = edges->pdata[i];

      if (edge->after != NULL && !edge->held && edge->kind != PS_EDGE_KIND_RESTART
          && (longest == NULL || edge->delay_ms > longest->delay_ms))
        longest = edge;
    }
  if (longest != NULL)
    ps_sequence_set_handle (self, &(PsHandle){ .delayed = longest }, longest->delay_ms + extra_ms,
                            NULL);
}

static gboolean
ps_sequence_meet_limits (PsSequence *self, PsInterval *interval, GError **error)
{
  double value_ms = ps_sequence_choose_value_ms (self, interval);
  double growth_ms = value_ms - interval->value_ms;
  guint broken_before = ps_sequence_count_broken_rules (self);

  if (!ps_sequence_set_value (self, interval, value_ms, error))
    return FALSE;

  guint broken = ps_sequence_count_broken_rules (self);

  if (broken > broken_before && growth_ms > 0)
    {
      g_autoptr (PsSequence) trial = ps_sequence_copy (self);

      ps_sequence_stay_on_longer (trial, growth_ms);
      if (ps_sequence_count_broken_rules (trial) < broken)
        ps_sequence_stay_on_longer (self, growth_ms);
    }
  return TRUE;
}

PsInterval *
ps_sequence_sketch_interval (PsSequence *self, const char *from, const char *to, const char *line,
                             GError **error)
{
  g_auto (PsIntervalText) text = { 0 };

  if (!ps_interval_text_parse (&text, line, NULL, error))
    return NULL;
  if (text.name == NULL)
    text.name = ps_sequence_suggest_interval_name (self);

  PsInterval *interval = ps_sequence_find_interval (self, text.name);

  if (interval == NULL || interval->from != NULL)
    interval = ps_sequence_add_interval (self, text.name, from, to, error);
  else if (!ps_sequence_attach (self, interval, from, to, error))
    return NULL;
  if (interval == NULL)
    return NULL;
  interval->confidence = PS_CONFIDENCE_STATED;
  if (!ps_limits_is_known (text.required_ms))
    text.required_ms = interval->required_ms;
  if (!ps_limits_is_known (text.recommended_ms))
    text.recommended_ms = interval->recommended_ms;
  if (!ps_sequence_store_line (self, interval, &text, error))
    return NULL;
  /* One that closes a loop judges values that somebody chose, and must not hide their fault. */
  if (isnan (text.value_ms) && from != NULL && !isnan (interval->chosen_ms)
      && !ps_sequence_meet_limits (self, interval, error))
    return NULL;
  return interval;
}

gboolean
ps_sequence_retype_interval (PsSequence *self, PsInterval *interval, const char *line,
                             GError **error)
{
  g_auto (PsIntervalText) text = { 0 };

  return ps_interval_text_parse (&text, line, interval->name, error)
         && (text.name == NULL || ps_sequence_rename_interval (self, interval, text.name, error))
         && ps_sequence_store_line (self, interval, &text, error);
}
