/* The order rules of ps-sequence-rules.h. */
#include "sequence/ps-sequence-rules.h"

#include "core/ps-i18n.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"

static void
ps_add_rule (GArray *rules, PsOrderKind kind, const PsEdge *from, const PsEdge *to, double min_ms)
{
  PsOrderRule rule = { kind, from, to, min_ms };

  if (from != NULL && to != NULL && from != to)
    g_array_append_val (rules, rule);
}

/* The interval by whose end the panel must have made this edge, or NULL. */
static const PsInterval *
ps_find_debt (const PsSequence *self, const PsEdge *edge)
{
  for (guint i = 0; edge != NULL && i < self->intervals->len; i++)
    {
      const PsInterval *interval = self->intervals->pdata[i];

      if (interval->owner == PS_OWNER_PANEL && g_strcmp0 (interval->to, edge->id) == 0)
        return interval;
    }
  return NULL;
}

static const PsEdge *
ps_get_outer_edge (const PsSignal *signal, gboolean last)
{
  if (signal == NULL || signal->edges->len == 0)
    return NULL;
  return signal->edges->pdata[last ? signal->edges->len - 1 : 0];
}

static void
ps_add_signal_rules (const PsSequence *self, const PsSignal *signal, GArray *rules)
{
  const GPtrArray *edges = signal->edges;
  const PsSignal *logic = ps_sequence_find_logic_rail (self);

  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];

      if (edge->held)
        ps_add_rule (rules, PS_ORDER_HELD, ps_sequence_find_edge (self, edge->after), edge,
                     edge->delay_ms);
    }

  /* Between two things that the panel owes, it keeps the order itself. */
  for (guint i = 1; i < edges->len; i++)
    if (ps_find_debt (self, edges->pdata[i - 1]) == NULL
        || ps_find_debt (self, edges->pdata[i]) == NULL)
      ps_add_rule (rules, PS_ORDER_SIGNAL, edges->pdata[i - 1], edges->pdata[i], 0);

  if (edges->len == 0 || !ps_signal_needs_vdd (signal))
    return;
  ps_add_rule (rules, PS_ORDER_UNPOWERED, ps_signal_find_edge (logic, PS_EDGE_KIND_RISE_END),
               edges->pdata[0], 0);
  ps_add_rule (rules, PS_ORDER_UNPOWERED, edges->pdata[edges->len - 1],
               ps_signal_find_edge (logic, PS_EDGE_KIND_FALL_START), 0);
}

static void
ps_add_rail_rules (const PsSequence *self, gboolean unplaced, GArray *rules)
{
  const PsEdge *light = ps_sequence_find_light_edge (self, TRUE);
  const PsEdge *dark = ps_sequence_find_light_edge (self, FALSE);

  /* The order among the rails is the datasheet's to give; some rise only after the video. */
  for (guint i = 0; i < self->signals->len; i++)
    {
      const PsSignal *rail = self->signals->pdata[i];

      if (!ps_signal_is_rail (rail) || rail->unplaced != unplaced
          || rail == ps_sequence_find_logic_rail (self))
        continue;
      ps_add_rule (rules, PS_ORDER_RAILS, ps_signal_find_edge (rail, PS_EDGE_KIND_RISE_END), light,
                   0);
      ps_add_rule (rules, PS_ORDER_RAILS, dark, ps_signal_find_edge (rail, PS_EDGE_KIND_FALL_START),
                   0);
    }
}

static void
ps_add_backlight_rules (const PsSequence *self, GArray *rules)
{
  const PsEdge *light = ps_sequence_find_light_edge (self, TRUE);
  const PsEdge *dark = ps_sequence_find_light_edge (self, FALSE);
  const PsEdge *video_on = ps_sequence_find_edge (self, PS_EDGE_VIDEO_ON);
  const PsEdge *video_off = ps_sequence_find_edge (self, PS_EDGE_VIDEO_OFF);

  ps_add_rule (rules, PS_ORDER_BACKLIGHT, video_on, light, 0);
  ps_add_rule (rules, PS_ORDER_BACKLIGHT, dark, video_off, 0);

  ps_add_rail_rules (self, FALSE, rules);

  /* A plan may light it more than once. */
  const PsEdge *first = light != NULL ? ps_get_outer_edge (light->signal, FALSE) : NULL;
  const PsEdge *last = dark != NULL ? ps_get_outer_edge (dark->signal, TRUE) : NULL;

  if (first != NULL && first != light && first->kind == PS_EDGE_KIND_ON)
    ps_add_rule (rules, PS_ORDER_BACKLIGHT, video_on, first, 0);
  if (last != NULL && last != dark && last->kind == PS_EDGE_KIND_OFF && video_off != NULL)
    ps_add_rule (rules, PS_ORDER_BACKLIGHT, last, ps_get_outer_edge (video_off->signal, TRUE), 0);
}

/* The source cannot see the edge @hidden, so it counts from where the panel's time starts. */
static void
ps_add_wait (const PsSequence *self, const PsEdge *hidden, const PsEdge *next, double gap_ms,
             GArray *rules)
{
  const PsInterval *debt = ps_find_debt (self, hidden);

  if (debt != NULL && hidden->signal->kind == PS_SIGNAL_KIND_STATE
      && !isnan (debt->required_ms.max))
    ps_add_rule (rules, PS_ORDER_WAIT, ps_sequence_find_edge (self, debt->from), next,
                 ps_sequence_round_ms (debt->required_ms.max + gap_ms));
}

/* What the backlight waits for, unless the commands themselves switch it. */
static const PsEdge *
ps_find_last_command (const PsSequence *self, const PsEdge *light)
{
  return light != NULL && !light->held ? ps_sequence_find_edge (self, PS_EDGE_COMMANDS_INIT_END)
                                       : NULL;
}

gboolean
ps_signal_needs_vdd (const PsSignal *self)
{
  return self->owner == PS_OWNER_SOURCE && !self->independent && self->kind != PS_SIGNAL_KIND_SUPPLY
         && (self->kind != PS_SIGNAL_KIND_STATE || ps_signal_is_lane (self));
}

GArray *
ps_sequence_list_rules (const PsSequence *self)
{
  GArray *rules = g_array_new (FALSE, FALSE, sizeof (PsOrderRule));
  const PsEdge *light = ps_sequence_find_light_edge (self, TRUE);
  const PsEdge *hpd = ps_sequence_find_edge (self, PS_EDGE_HPD_ON);

  for (guint i = 0; i < self->signals->len; i++)
    ps_add_signal_rules (self, self->signals->pdata[i], rules);

  ps_add_backlight_rules (self, rules);

  ps_add_rule (rules, PS_ORDER_WAIT, hpd,
               ps_get_outer_edge (ps_sequence_find_signal (self, PS_SIGNAL_VIDEO), FALSE), 0);
  ps_add_rule (rules, PS_ORDER_WAIT, ps_find_last_command (self, light), light, 0);
  ps_add_wait (self, ps_sequence_find_edge (self, PS_EDGE_DISPLAY_PICTURE), light, 0, rules);
  for (guint i = 0; i < self->intervals->len; i++)
    {
      const PsInterval *interval = self->intervals->pdata[i];

      if (interval->owner == PS_OWNER_SOURCE && interval->from != NULL)
        ps_add_wait (self, ps_sequence_find_edge (self, interval->from),
                     ps_sequence_find_edge (self, interval->to),
                     isnan (interval->required_ms.min) ? 0 : interval->required_ms.min, rules);
    }
  return rules;
}

GArray *
ps_sequence_list_doubtful_rules (const PsSequence *self)
{
  GArray *rules = g_array_new (FALSE, FALSE, sizeof (PsOrderRule));

  ps_add_rail_rules (self, TRUE, rules);
  return rules;
}

const char *
ps_order_rule_get_id (const PsOrderRule *self)
{
  static const char *const ids[] = {
    [PS_ORDER_SIGNAL] = "sequence.edge-order",
    [PS_ORDER_UNPOWERED] = "sequence.driven-unpowered",
    [PS_ORDER_BACKLIGHT] = "sequence.backlight-without-video",
    [PS_ORDER_RAILS] = "sequence.backlight-without-rail",
    [PS_ORDER_WAIT] = "sequence.panel-not-ready",
    [PS_ORDER_HELD] = "sequence.wait-cut-short",
  };

  return ids[self->kind];
}

char *
ps_order_rule_describe (const PsOrderRule *self)
{
  g_autofree char *from = ps_edge_describe (self->from);
  g_autofree char *to = ps_edge_describe (self->to);
  g_autofree char *wait = ps_sequence_format_ms (self->min_ms);

  switch (self->kind)
    {
    case PS_ORDER_UNPOWERED:
      return g_strdup_printf (
          _ ("No signal may be driven while %s is off, so “%s” must not come before “%s”"),
          (self->from->signal->kind == PS_SIGNAL_KIND_SUPPLY ? self->from : self->to)
              ->signal->label,
          to, from);
    case PS_ORDER_BACKLIGHT:
      return g_strdup_printf (
          _ ("The backlight needs valid video, so “%s” must not come before “%s”"), to, from);
    case PS_ORDER_RAILS:
      return g_strdup_printf (_ ("The picture needs every rail while the backlight is on, so “%s” "
                                 "must not come before “%s”"),
                              to, from);
    case PS_ORDER_WAIT:
      if (self->min_ms > 0)
        return g_strdup_printf (
            _ ("The source must wait for the panel, so “%s” must come at least %s after “%s”"), to,
            wait, from);
      return g_strdup_printf (
          _ ("The source must wait for the panel, so “%s” must not come before “%s”"), to, from);
    case PS_ORDER_HELD:
      return g_strdup_printf (_ ("The commands wait %s from “%s” to “%s”"), wait, from, to);
    case PS_ORDER_SIGNAL:
    default:
      return g_strdup_printf (_ ("“%s” must not come before “%s”"), to, from);
    }
}

gboolean
ps_order_rule_holds (const PsOrderRule *self)
{
  return ps_sequence_round_ms (self->to->time_ms - self->from->time_ms) >= self->min_ms;
}
