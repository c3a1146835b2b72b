/* Pins against each other, and against the interface and the backlight. */
#include "core/ps-i18n.h"
#include "panel/rules/ps-panel-rules.h"

static const char *
get_role_label (PsPinRole role)
{
  return _ (ps_choice_find_code (ps_pin_role_choices, role)->label);
}

guint
ps_rules_count_pins (const PsPanelRules *self, PsPinRole role)
{
  const GPtrArray *connectors = ps_panel_get_connectors (self->panel);
  guint count = 0;

  for (guint i = 0; i < connectors->len; i++)
    count += ps_connector_count_role (connectors->pdata[i], role);
  return count;
}

static void
check_pairs (PsPanelRules *self, const PsConnector *connector, const char *path)
{
  static const PsPinRole pairs[][2] = {
    { PS_PIN_DATA_P, PS_PIN_DATA_N },
    { PS_PIN_CLOCK_P, PS_PIN_CLOCK_N },
    { PS_PIN_AUX_P, PS_PIN_AUX_N },
    { PS_PIN_DDC_CLOCK, PS_PIN_DDC_DATA },
  };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      guint first = ps_connector_count_role (connector, pairs[i][0]);
      guint second = ps_connector_count_role (connector, pairs[i][1]);

      if (first != second)
        ps_findings_add (self->findings, "panel.pin-pairs", PS_SEVERITY_WARNING, path,
                         _ ("Pins that come in pairs do not: %u of “%s” and %u of “%s”"), first,
                         get_role_label (pairs[i][0]), second, get_role_label (pairs[i][1]));
    }
}

static void
check_pins (PsPanelRules *self, const PsConnector *connector, guint index)
{
  for (guint number = 1; number <= connector->pins->len; number++)
    {
      const PsPin *pin = ps_connector_get_pin (connector, number);

      if (pin->provenance.origin != PS_ORIGIN_CORRECTED || pin->provenance.printed == NULL)
        continue;

      g_autofree char *path = g_strdup_printf ("connector%u.pin%u.role", index + 1, number);

      ps_findings_add (self->findings, "panel.pin-corrected", PS_SEVERITY_NOTE, path,
                       _ ("Pin %u is taken as “%s”, although the datasheet describes it as %s"),
                       number, get_role_label (pin->role), pin->provenance.printed);
    }
}

static void
check_counts (PsPanelRules *self)
{
  PsLink link = ps_panel_get_link (self->panel);
  guint pairs = ps_rules_count_pins (self, PS_PIN_DATA_P);
  guint cathodes = ps_rules_count_pins (self, PS_PIN_LED_CATHODE);
  guint strings = ps_panel_get_int (self->panel, PS_FACT_LED_STRINGS);

  if (pairs > 0 && link.lanes > 0 && pairs != link.lanes * link.links)
    ps_findings_add (self->findings, "panel.pin-lanes", PS_SEVERITY_WARNING,
                     ps_rules_path (self, PS_FACT_LANES, PS_LIMIT_KIND_TYP),
                     _ ("The pins have %u data pairs, but the interface needs %u"), pairs,
                     link.lanes * link.links);
  if (cathodes > 1 && strings > 0 && cathodes != strings)
    ps_findings_add (self->findings, "panel.pin-strings", PS_SEVERITY_WARNING,
                     ps_rules_path (self, PS_FACT_LED_STRINGS, PS_LIMIT_KIND_TYP),
                     _ ("The pins have %u LED cathodes, but the number of strings is %u"), cathodes,
                     strings);
}

void
ps_panel_rules_connectors (PsPanelRules *self)
{
  const GPtrArray *connectors = ps_panel_get_connectors (self->panel);

  for (guint i = 0; i < connectors->len; i++)
    {
      const PsConnector *connector = connectors->pdata[i];
      g_autofree char *path = g_strdup_printf ("connector%u.pin_count", i + 1);
      guint unknown = ps_connector_count_role (connector, PS_PIN_UNKNOWN);

      check_pins (self, connector, i);
      if (unknown == 0)
        check_pairs (self, connector, path);
      else
        ps_findings_add (self->findings, "panel.pin-unknown", PS_SEVERITY_NOTE, path,
                         ngettext ("%u pin has no role yet, so it cannot be compared",
                                   "%u pins have no role yet, so they cannot be compared", unknown),
                         unknown);
    }
  if (ps_rules_count_pins (self, PS_PIN_UNKNOWN) == 0)
    check_counts (self);
}
