/* The rails against themselves, their signals and their pins. */
#include "core/ps-i18n.h"
#include "panel/ps-panel-private.h"
#include "panel/rules/ps-panel-rules.h"
#include "sequence/ps-power-signals.h"

/* A difference that equals its limit on paper may miss it in binary. */
#define ROUNDING_V 1e-9

static const char *
get_path (PsPanelRules *self, const PsRail *rail, const char *key)
{
  return ps_text_pool_keep (self->words, ps_rail_get_path (rail, key));
}

static void
check_limits (PsPanelRules *self, const PsRail *rail)
{
  PsLimits voltage = rail->voltage_v;
  double lowest = fmin (voltage.typ, fmin (voltage.min, voltage.max));
  double highest = fmax (voltage.typ, fmax (voltage.min, voltage.max));
  gboolean low = lowest < rail->rating_v.min;

  for (const PsRailLimits *row = ps_rail_limits; row->key != NULL; row++)
    if (!ps_limits_are_ordered (G_STRUCT_MEMBER (PsLimits, rail, row->offset)))
      {
        g_autofree char *key = g_strconcat (row->key, ".min", NULL);

        ps_findings_add (self->findings, "panel.limits-order", PS_SEVERITY_WARNING,
                         get_path (self, rail, key),
                         row->unit == PS_UNIT_V && ps_rail_is_negative (rail)
                             ? _ ("%s, %s: minimum, typical and maximum are out of order. The "
                                  "minimum of a negative rail is the one furthest from zero")
                             : _ ("%s, %s: minimum, typical and maximum are out of order"),
                         rail->name, _ (row->label));
      }
  if (!ps_limits_is_known (voltage))
    ps_findings_add (self->findings, "panel.rail-voltage", PS_SEVERITY_NOTE,
                     get_path (self, rail, "voltage_v.typ"),
                     _ ("%s has no voltage yet, so it cannot be compared or judged in a capture"),
                     rail->name);
  else if (lowest < 0 && highest > 0 && !(fabs (voltage.typ) < MIN (-lowest, highest)))
    ps_findings_add (self->findings, "panel.rail-sign", PS_SEVERITY_WARNING,
                     get_path (self, rail, "voltage_v.typ"),
                     _ ("%s has limits on both sides of zero. Check that no minus sign is missing"),
                     rail->name);
  else if (lowest > 0
           && g_regex_match_simple ("^(V_?GL|V_?SN|A?VEE|AVDD_?[N-])$", rail->name,
                                    G_REGEX_CASELESS, 0))
    ps_findings_add (self->findings, "panel.rail-sign", PS_SEVERITY_WARNING,
                     get_path (self, rail, "voltage_v.typ"),
                     _ ("%s is usually below ground. Check that no minus sign is missing"),
                     rail->name);
  if (low || highest > rail->rating_v.max)
    ps_findings_add (
        self->findings, "panel.rating", PS_SEVERITY_WARNING,
        get_path (self, rail, low ? "rating_v.min" : "rating_v.max"),
        _ ("%s: the working range reaches %s, beyond the absolute maximum rating of %s"),
        rail->name, ps_rules_say (self, low ? lowest : highest, PS_UNIT_V, 3),
        ps_rules_say (self, low ? rail->rating_v.min : rail->rating_v.max, PS_UNIT_V, 3));
}

/* A missing bound falls back on the typical value. */
static PsLimits
get_working_range (const PsRail *rail)
{
  PsLimits voltage = rail->voltage_v;

  return (PsLimits){ fmin (voltage.min, voltage.typ), NAN, fmax (voltage.max, voltage.typ) };
}

/* The worst case has the two rails at opposite ends of their ranges. */
static void
check_difference (PsPanelRules *self, const PsRail *rail, const GPtrArray *rails)
{
  const PsRail *other = ps_rails_find (rails, rail->difference_to);
  PsLimits limits = rail->difference_v;

  if (!ps_limits_is_known (limits))
    return;
  if (other == NULL || other == rail)
    {
      ps_findings_add (
          self->findings, "panel.rail-difference", PS_SEVERITY_WARNING,
          get_path (self, rail, "difference_to"),
          _ ("%s has limits against another rail, but does not say which of the profile’s"),
          rail->name);
      return;
    }

  double lowest = get_working_range (rail).min - get_working_range (other).max;
  double highest = get_working_range (rail).max - get_working_range (other).min;
  gboolean low = lowest < limits.min - ROUNDING_V;

  if (low || highest > limits.max + ROUNDING_V)
    ps_findings_add (self->findings, "panel.rail-difference", PS_SEVERITY_WARNING,
                     get_path (self, rail, low ? "difference_v.min" : "difference_v.max"),
                     _ ("%s − %s can reach %s, beyond its limit of %s"), rail->name, other->name,
                     ps_rules_say (self, low ? lowest : highest, PS_UNIT_V, 3),
                     ps_rules_say (self, low ? limits.min : limits.max, PS_UNIT_V, 3));
  else if ((isnan (lowest) && !isnan (limits.min)) || (isnan (highest) && !isnan (limits.max)))
    ps_findings_add (self->findings, "panel.rail-difference", PS_SEVERITY_NOTE,
                     get_path (self, rail, "difference_to"),
                     _ ("%s − %s cannot be checked until both rails have a voltage"), rail->name,
                     other->name);
}

static void
check_signal (PsPanelRules *self, const PsRail *rail)
{
  const PsSequence *sequence = ps_panel_get_sequence (self->panel);
  const PsSignal *signal = sequence != NULL ? ps_sequence_find_signal (sequence, rail->id) : NULL;

  if (sequence != NULL && (signal == NULL || signal->kind != PS_SIGNAL_KIND_SUPPLY))
    ps_findings_add (self->findings, "panel.rail-signal", PS_SEVERITY_WARNING,
                     get_path (self, rail, "name"),
                     _ ("%s is not in the power sequence, so nothing says when it is switched. Add "
                        "a supply signal with the id “%s”"),
                     rail->name, rail->id);
}

static gboolean
are_joined (const PsSequence *sequence, const PsEdge *a, const PsEdge *b)
{
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      const PsEdge *from = ps_sequence_find_edge (sequence, interval->from);
      const PsEdge *to = ps_sequence_find_edge (sequence, interval->to);

      if (from != NULL && to != NULL && from->signal == a->signal && to->signal == b->signal
          && (from->kind == PS_EDGE_KIND_RISE_START || from->kind == PS_EDGE_KIND_RISE_END))
        return TRUE;
    }
  return FALSE;
}

/* An interval in that order is the datasheet's word, and overrules the custom. */
static void
check_gate_order (PsPanelRules *self)
{
  const PsSequence *sequence = ps_panel_get_sequence (self->panel);
  const PsEdge *high = sequence != NULL ? ps_sequence_find_edge (sequence, "vgh.rise_start") : NULL;
  const PsEdge *low = sequence != NULL ? ps_sequence_find_edge (sequence, "vgl.rise_start") : NULL;

  if (high != NULL && low != NULL && high->time_ms < low->time_ms
      && !are_joined (sequence, high, low))
    ps_findings_add (
        self->findings, "panel.gate-order", PS_SEVERITY_WARNING,
        ps_text_pool_keep (self->words, ps_sequence_get_path (sequence)),
        _ ("%s comes up before %s. Most gate drivers need the negative rail first: add "
           "an interval between the two, in the datasheet’s order"),
        high->signal->label, low->signal->label);
}

static void
check_pins (PsPanelRules *self, const GPtrArray *rails)
{
  const GPtrArray *connectors = ps_panel_get_connectors (self->panel);
  g_autoptr (GHashTable) fed = g_hash_table_new (NULL, NULL);
  guint pins = 0;
  guint unknown = 0;

  for (guint i = 0; i < connectors->len; i++)
    {
      const PsConnector *connector = connectors->pdata[i];

      pins += connector->pins->len;
      unknown += ps_connector_count_role (connector, PS_PIN_UNKNOWN);
      for (guint number = 1; number <= connector->pins->len; number++)
        {
          const PsPin *pin = ps_connector_get_pin (connector, number);
          const PsRail *rail = ps_rails_find_for_pin (rails, pin);
          g_autofree char *path = g_strdup_printf ("connector%u.pin%u.rail", i + 1, number);

          g_hash_table_add (fed, (gpointer) rail);
          if (rail == NULL && pin->rail != NULL && ps_pin_role_has_rail (pin->role))
            ps_findings_add (self->findings, "panel.pin-rail", PS_SEVERITY_WARNING, path,
                             _ ("Pin %u belongs to the rail “%s”, which the profile does not have"),
                             number, pin->rail);
        }
    }
  for (guint i = 0; pins > 0 && unknown == 0 && i < rails->len; i++)
    {
      const PsRail *rail = rails->pdata[i];

      if (!ps_rail_is_main (rail) && !g_hash_table_contains (fed, rail))
        ps_findings_add (
            self->findings, "panel.rail-pins", PS_SEVERITY_NOTE, get_path (self, rail, "name"),
            _ ("No pin carries %s. Give its pins that name, or choose it as their rail"),
            rail->name);
    }
}

/* The first rail's limits are facts, and have the facts' rules. */
void
ps_panel_rules_rails (PsPanelRules *self)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (self->panel);

  for (guint i = 0; i < rails->len; i++)
    if (!ps_rail_is_main (rails->pdata[i]))
      {
        check_limits (self, rails->pdata[i]);
        check_difference (self, rails->pdata[i], rails);
        check_signal (self, rails->pdata[i]);
      }
  check_gate_order (self);
  check_pins (self, rails);
}
