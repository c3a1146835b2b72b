#include "panel/rules/ps-panel-rules.h"

#include "core/ps-i18n.h"
#include "sequence/ps-sequence-rules.h"

double
ps_limit_kind_get (PsLimits limits, PsLimitKind column)
{
  return (const double[]){ limits.min, limits.typ, limits.max }[column];
}

const char *
ps_limit_kind_get_label (PsLimitKind column)
{
  return (const char *const[]){ _ ("minimum"), _ ("typical"), _ ("maximum") }[column];
}

double
ps_rules_get (const PsPanelRules *self, PsFact fact, PsLimitKind column)
{
  return ps_limit_kind_get (ps_panel_get_limits (self->panel, fact), column);
}

const char *
ps_rules_path (PsPanelRules *self, PsFact fact, PsLimitKind column)
{
  static const char *const suffixes[] = { ".min", ".typ", ".max" };
  const char *path = ps_fact_get_info (fact)->path;

  if (!ps_fact_has_limits (fact))
    return path;
  return ps_text_pool_keep (self->words, g_strconcat (path, suffixes[column], NULL));
}

const char *
ps_rules_say (PsPanelRules *self, double value, PsUnit unit, guint max_decimals)
{
  return ps_text_pool_value (self->words, value, unit, max_decimals);
}

gboolean
ps_differ (double a, double b, double share)
{
  return fabs (a - b) > (share + 1e-9) * fmax (fabs (a), fabs (b));
}

void
ps_panel_check_mode (const PsPanel *self, const PsMode *mode, PsFindings *findings)
{
  g_autoptr (PsTextPool) words = ps_text_pool_new ();
  PsPanelRules rules = { self, findings, words };

  ps_panel_rules_mode (&rules, mode, ps_text_pool_keep (words, ps_mode_describe (mode)));
}

void
ps_panel_check (const PsPanel *self, const PsEdid *edid, PsFindings *findings)
{
  g_autoptr (PsTextPool) words = ps_text_pool_new ();
  PsPanelRules rules = { self, findings, words };

  ps_panel_rules_timing (&rules);
  if (edid != NULL)
    {
      ps_panel_rules_timing_is_known (&rules);
      ps_panel_rules_edid (&rules, edid);
    }
  ps_panel_rules_link (&rules);
  ps_panel_rules_bus (&rules);
  ps_panel_rules_power (&rules);
  ps_panel_rules_rails (&rules);
  ps_panel_rules_connectors (&rules);
  ps_panel_rules_commands (&rules);
  ps_panel_rules_general (&rules);
  ps_sequences_check (ps_panel_get_sequences (self), findings);
}
