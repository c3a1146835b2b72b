/* The limits of each porch and sync: against the totals, and against a mode. */
#include "core/ps-i18n.h"
#include "panel/rules/ps-panel-rules.h"

static void
check_sum (PsPanelRules *self, const PsBlankingLimits *parts, PsFact active_fact, PsFact total_fact,
           PsFact blank_fact)
{
  double active = ps_panel_get_number (self->panel, active_fact);
  double total = ps_panel_get_number (self->panel, total_fact);
  double sum = ps_blanking_limits_get_sum (parts).typ;
  PsFact stated = !isnan (total) ? total_fact : blank_fact;
  double blanking = !isnan (total) ? total - active : ps_panel_get_number (self->panel, blank_fact);
  double without_sync = parts->front_porch.typ + parts->back_porch.typ;

  if (!parts->back_has_sync && without_sync == blanking && sum != blanking
      && (parts->sync.min > 0 || parts->sync.typ > 0))
    {
      const char *path = ps_fact_get_info (PS_FACT_BACK_PORCH_HAS_SYNC)->path;

      ps_finding_set_fix (
          ps_findings_add (self->findings, "panel.porch-sum", PS_SEVERITY_WARNING, path,
                           _ ("%s: the two porches alone fill the blanking of %.0f, so the "
                              "datasheet’s back porch seems to include the sync"),
                           _ (ps_fact_get_info (stated)->label), blanking),
          _ ("Count the sync as part of it"), path, "true");
    }
  else if (ps_differ (sum, blanking, 0))
    ps_findings_add (
        self->findings, "panel.porch-sum", PS_SEVERITY_WARNING,
        ps_rules_path (self, stated, PS_LIMIT_KIND_TYP),
        _ ("%s: the typical value has a blanking of %.0f, but the porches and the sync "
           "make %.0f"),
        _ (ps_fact_get_info (stated)->label), blanking, sum);
}

void
ps_panel_rules_porches (PsPanelRules *self)
{
  PsTimingLimits limits = ps_panel_get_timing_limits (self->panel);

  check_sum (self, &limits.h_parts, PS_FACT_H_ACTIVE, PS_FACT_H_TOTAL, PS_FACT_H_BLANK);
  check_sum (self, &limits.v_parts, PS_FACT_V_ACTIVE, PS_FACT_V_TOTAL, PS_FACT_V_BLANK);
}

static gboolean
ignores_syncs (const PsPanel *panel)
{
  PsSyncMode framing = ps_panel_get_link (panel).sync_mode;

  return framing != PS_SYNC_MODE_UNKNOWN ? framing == PS_SYNC_MODE_DE
                                         : ps_panel_get_int (panel, PS_FACT_DE_ONLY);
}

static void
check_polarity (PsPanelRules *self, PsFact fact, PsFact cause, gboolean positive,
                const char *subject)
{
  PsActiveLevel level = ps_panel_get_int (self->panel, fact);

  if (level != PS_ACTIVE_UNKNOWN && (level == PS_ACTIVE_HIGH) != (positive != 0))
    ps_findings_add (self->findings, "panel.mode-polarity",
                     ignores_syncs (self->panel) ? PS_SEVERITY_NOTE : PS_SEVERITY_ERROR,
                     ps_fact_get_info (cause)->path,
                     positive ? _ ("%s: %s is active high, and the panel’s is active low")
                              : _ ("%s: %s is active low, and the panel’s is active high"),
                     subject, _ (ps_fact_get_info (fact)->label));
}

void
ps_panel_rules_mode_porches (PsPanelRules *self, const PsMode *mode, const char *subject)
{
  gboolean joined = ps_panel_get_int (self->panel, PS_FACT_BACK_PORCH_HAS_SYNC);
  const struct
  {
    PsFact limit;
    PsFact cause;
    int value;
    gboolean with_sync;
  } parts[] = {
    { PS_FACT_H_FRONT_PORCH, PS_FACT_MODE_H_FRONT_PORCH, mode->h_front_porch + mode->h_border },
    { PS_FACT_H_SYNC, PS_FACT_MODE_H_SYNC, mode->h_sync },
    { PS_FACT_H_BACK_PORCH, PS_FACT_MODE_H_BACK_PORCH,
      mode->h_back_porch + mode->h_border + (joined ? mode->h_sync : 0), joined },
    { PS_FACT_V_FRONT_PORCH, PS_FACT_MODE_V_FRONT_PORCH, mode->v_front_porch + mode->v_border },
    { PS_FACT_V_SYNC, PS_FACT_MODE_V_SYNC, mode->v_sync },
    { PS_FACT_V_BACK_PORCH, PS_FACT_MODE_V_BACK_PORCH,
      mode->v_back_porch + mode->v_border + (joined ? mode->v_sync : 0), joined },
  };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      const PsFactInfo *info = ps_fact_get_info (parts[i].limit);
      PsLimits limits = ps_panel_get_limits (self->panel, parts[i].limit);
      gboolean low = parts[i].value < limits.min;
      g_autofree char *label = parts[i].with_sync
                                   ? g_strdup_printf (_ ("%s with the sync"), _ (info->label))
                                   : g_strdup (_ (info->label));

      if (!ps_limits_contain (limits, parts[i].value))
        ps_findings_add (self->findings, "panel.mode-porch",
                         ignores_syncs (self->panel) ? PS_SEVERITY_WARNING : PS_SEVERITY_ERROR,
                         ps_fact_get_info (parts[i].cause)->path,
                         low ? _ ("%s: %s is %s, below the panel’s minimum of %s")
                             : _ ("%s: %s is %s, above the panel’s maximum of %s"),
                         subject, label, ps_rules_say (self, parts[i].value, info->unit, 0),
                         ps_rules_say (self, low ? limits.min : limits.max, info->unit, 0));
    }
  check_polarity (self, PS_FACT_HSYNC_ACTIVE, PS_FACT_MODE_H_SYNC_POSITIVE, mode->h_sync_positive,
                  subject);
  check_polarity (self, PS_FACT_VSYNC_ACTIVE, PS_FACT_MODE_V_SYNC_POSITIVE, mode->v_sync_positive,
                  subject);
}
