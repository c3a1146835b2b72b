/* The order of every triple, the geometry, and keys that this version does not know. */
#include "core/ps-i18n.h"
#include "panel/ps-panel-private.h"
#include "panel/rules/ps-panel-rules.h"

#define DIAGONAL_SLACK_MM 0.15
#define GROSS_SHARE 0.02
#define PITCH_SHARE 0.01

static void
check_order (PsPanelRules *self)
{
  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    if (!ps_limits_are_ordered (ps_panel_get_limits (self->panel, fact)))
      ps_findings_add (self->findings, "panel.limits-order", PS_SEVERITY_WARNING,
                       ps_rules_path (self, fact, PS_LIMIT_KIND_MIN),
                       _ ("%s: minimum, typical and maximum are out of order (%s)"),
                       _ (ps_fact_get_info (fact)->label),
                       ps_text_pool_keep (self->words, ps_panel_format_fact (self->panel, fact)));
}

static void
check_axis (PsPanelRules *self, PsFact pixels, PsFact pitch, PsFact active, PsFact outline)
{
  double count = ps_panel_get_number (self->panel, pixels);
  double pitch_mm = ps_panel_get_number (self->panel, pitch);
  double active_mm = ps_panel_get_number (self->panel, active);
  PsLimits outline_mm = ps_panel_get_limits (self->panel, outline);
  double widest_mm = fmax (outline_mm.typ, outline_mm.max);

  if (ps_differ (count * pitch_mm, active_mm, PITCH_SHARE))
    ps_findings_add (self->findings, "panel.pitch", PS_SEVERITY_WARNING,
                     ps_rules_path (self, pitch, PS_LIMIT_KIND_TYP),
                     _ ("%s pixels at a pitch of %s make %s, but the active area has %s"),
                     ps_rules_say (self, count, PS_UNIT_NONE, 0),
                     ps_rules_say (self, pitch_mm, PS_UNIT_MM, 5),
                     ps_rules_say (self, count * pitch_mm, PS_UNIT_MM, 2),
                     ps_rules_say (self, active_mm, PS_UNIT_MM, 3));
  if (active_mm > widest_mm)
    ps_findings_add (self->findings, "panel.outline", PS_SEVERITY_WARNING,
                     ps_rules_path (self, outline, PS_LIMIT_KIND_TYP),
                     _ ("The active area (%s) is larger than the outline (%s)"),
                     ps_rules_say (self, active_mm, PS_UNIT_MM, 3),
                     ps_rules_say (self, widest_mm, PS_UNIT_MM, 3));
}

static void
check_geometry (PsPanelRules *self)
{
  double stated_mm = ps_panel_get_number (self->panel, PS_FACT_DIAGONAL);
  double diagonal_mm = hypot (ps_panel_get_number (self->panel, PS_FACT_ACTIVE_WIDTH),
                              ps_panel_get_number (self->panel, PS_FACT_ACTIVE_HEIGHT));
  double h_pitch_mm = ps_panel_get_number (self->panel, PS_FACT_H_PITCH);
  double v_pitch_mm = ps_panel_get_number (self->panel, PS_FACT_V_PITCH);

  check_axis (self, PS_FACT_H_ACTIVE, PS_FACT_H_PITCH, PS_FACT_ACTIVE_WIDTH, PS_FACT_WIDTH);
  check_axis (self, PS_FACT_V_ACTIVE, PS_FACT_V_PITCH, PS_FACT_ACTIVE_HEIGHT, PS_FACT_HEIGHT);

  if (fabs (stated_mm - diagonal_mm) > DIAGONAL_SLACK_MM)
    ps_findings_add (self->findings, "panel.diagonal",
                     ps_differ (stated_mm, diagonal_mm, GROSS_SHARE) ? PS_SEVERITY_WARNING
                                                                     : PS_SEVERITY_NOTE,
                     ps_rules_path (self, PS_FACT_DIAGONAL, PS_LIMIT_KIND_TYP),
                     _ ("The active area’s diagonal is %s, but the datasheet gives %s"),
                     ps_rules_say (self, diagonal_mm, PS_UNIT_MM, 2),
                     ps_rules_say (self, stated_mm, PS_UNIT_MM, 2));

  if (ps_differ (h_pitch_mm, v_pitch_mm, PITCH_SHARE))
    ps_findings_add (
        self->findings, "panel.pixel-shape", PS_SEVERITY_NOTE,
        ps_rules_path (self, PS_FACT_H_PITCH, PS_LIMIT_KIND_TYP),
        _ ("Pixels are not square: %s by %s, which differ by %s"),
        ps_rules_say (self, h_pitch_mm, PS_UNIT_MM, 5),
        ps_rules_say (self, v_pitch_mm, PS_UNIT_MM, 5),
        ps_rules_say (self, 100 * fabs (h_pitch_mm / v_pitch_mm - 1), PS_UNIT_PERCENT, 1));
}

static void
check_chromaticity (PsPanelRules *self)
{
  for (PsFact x = PS_FACT_RED_X; x <= PS_FACT_WHITE_X; x += 2)
    {
      double sum = ps_panel_get_number (self->panel, x) + ps_panel_get_number (self->panel, x + 1);

      if (sum > 1.001)
        ps_findings_add (self->findings, "panel.chromaticity", PS_SEVERITY_WARNING,
                         ps_rules_path (self, x, PS_LIMIT_KIND_TYP),
                         _ ("%s and %s add up to %s, but no color’s add up to more than 1"),
                         _ (ps_fact_get_info (x)->label), _ (ps_fact_get_info (x + 1)->label),
                         ps_rules_say (self, sum, PS_UNIT_NONE, 3));
    }
}

static void
list_keys (GStrvBuilder *keys, const char *prefix, JsonObject *unknown)
{
  g_autoptr (GList) names = unknown != NULL ? json_object_get_members (unknown) : NULL;

  for (GList *name = names; name != NULL; name = name->next)
    {
      g_autofree char *path = prefix != NULL ? g_strconcat (prefix, ".", name->data, NULL) : NULL;
      gboolean is_section =
          path == NULL && ps_choice_parse (ps_fact_sections, name->data, NULL) != NULL
          && JSON_NODE_HOLDS_OBJECT (json_object_get_member (unknown, name->data));

      if (is_section)
        list_keys (keys, name->data, json_object_get_object_member (unknown, name->data));
      else if (!g_str_equal (name->data, "$schema"))
        g_strv_builder_add (keys, path != NULL ? path : name->data);
    }
}

/* A misspelt limit would otherwise vanish from every check without a word. */
static void
check_unknown_keys (PsPanelRules *self)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  list_keys (builder, NULL, self->panel->unknown);
  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    list_keys (builder, ps_fact_get_info (fact)->path, self->panel->values[fact].unknown);
  for (guint i = 0; i < self->panel->rails->len; i++)
    {
      const PsRail *rail = self->panel->rails->pdata[i];
      g_autofree char *section = g_strconcat (PS_RAIL_PATH_PREFIX, rail->id, NULL);

      list_keys (builder, section, rail->unknown);
    }
  for (guint i = 0; i < self->panel->connectors->len; i++)
    {
      const PsConnector *connector = self->panel->connectors->pdata[i];
      g_autofree char *section = g_strdup_printf ("connector%u", i + 1);

      list_keys (builder, section, connector->unknown);
      for (guint number = 1; number <= connector->pins->len; number++)
        {
          g_autofree char *pin = g_strdup_printf ("%s.pin%u", section, number);

          list_keys (builder, pin, ps_connector_get_pin (connector, number)->unknown);
        }
    }

  g_auto (GStrv) keys = g_strv_builder_end (builder);
  g_autofree char *list = g_strjoinv (", ", keys);

  if (keys[0] != NULL)
    ps_findings_add (
        self->findings, "panel.unknown-key", PS_SEVERITY_NOTE, NULL,
        _ ("These keys mean nothing to this version, and are kept but not used: %s"),
        ps_text_pool_keep (self->words,
                           g_utf8_substring (list, 0, MIN (g_utf8_strlen (list, -1), 400))));
}

void
ps_panel_rules_general (PsPanelRules *self)
{
  check_order (self);
  check_geometry (self);
  check_chromaticity (self);
  check_unknown_keys (self);
}
