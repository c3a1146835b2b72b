/* Every mode of an EDID against the panel's limits. */
#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"
#include "panel/rules/ps-panel-rules.h"

static void
place_findings (PsFindings *findings, guint first, const PsEdidMode *mode)
{
  for (guint i = first; i < findings->len; i++)
    {
      PsFinding *finding = findings->pdata[i];

      g_free (finding->path);
      finding->path = g_strdup (mode->path);
      finding->offset = mode->offset;
      finding->length = mode->length;
    }
}

static gboolean
is_column (const PsTimingLimits *limits, const PsMode *mode, PsLimitKind column)
{
  return ps_mode_get_h_total (mode) == ps_limit_kind_get (limits->h_total, column)
         && ps_mode_get_v_total (mode) == ps_limit_kind_get (limits->v_total, column)
         && !ps_differ (mode->pixel_clock_khz, ps_limit_kind_get (limits->pixel_clock_khz, column),
                        0.001);
}

static const char *
say_timing (PsPanelRules *self, double clock_khz, double h_total, double v_total)
{
  return ps_text_pool_keep (self->words,
                            g_strdup_printf ("%s, %.0f × %.0f",
                                             ps_rules_say (self, clock_khz, PS_UNIT_KHZ, 0),
                                             h_total, v_total));
}

static const char *
say_mode (PsPanelRules *self, const PsMode *mode)
{
  return say_timing (self, mode->pixel_clock_khz, ps_mode_get_h_total (mode),
                     ps_mode_get_v_total (mode));
}

/* The base block and DisplayID can each prefer a mode. */
static gboolean
is_preferred_elsewhere (const PsEdidModes *modes, const PsMode *wanted)
{
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->preferred && ps_mode_equal (&mode->mode, wanted))
        return TRUE;
    }
  return FALSE;
}

static void
check_preferred (PsPanelRules *self, const PsEdidModes *modes, const PsMode *mode)
{
  PsTimingLimits limits = ps_panel_get_timing_limits (self->panel);
  PsMode chosen;

  if (ps_panel_get_mode (self->panel, &chosen) == PS_MODE_BASIS_CHOSEN)
    {
      if (!ps_mode_equal (&chosen, mode) && !is_preferred_elsewhere (modes, &chosen))
        ps_findings_add (self->findings, "panel.edid-not-chosen", PS_SEVERITY_WARNING, NULL,
                         _ ("The EDID’s preferred mode (%s) is not the chosen mode (%s) in every "
                            "porch and sync. Hosts follow the EDID, and exports the chosen mode"),
                         say_mode (self, mode), say_mode (self, &chosen));
      return;
    }

  if (isnan (limits.pixel_clock_khz.typ + limits.h_total.typ + limits.v_total.typ)
      || is_column (&limits, mode, PS_LIMIT_KIND_TYP))
    return;
  for (PsLimitKind column = PS_LIMIT_KIND_MIN; column <= PS_LIMIT_KIND_MAX; column += 2)
    if (is_column (&limits, mode, column))
      ps_findings_add (
          self->findings, "panel.edid-column", PS_SEVERITY_WARNING, NULL,
          _ ("The EDID uses the datasheet’s %s timing (%s), not the typical one (%s)"),
          ps_limit_kind_get_label (column), say_mode (self, mode),
          say_timing (self, limits.pixel_clock_khz.typ, limits.h_total.typ, limits.v_total.typ));
}

void
ps_panel_rules_edid_modes (PsPanelRules *self, const PsEdid *edid)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);

  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];
      g_autofree char *name = ps_mode_describe (&mode->mode);
      g_autofree char *subject = g_strdup_printf (_ ("The EDID’s %s"), name);
      guint first = self->findings->len;

      /* A code that no standard defines is a matter of conformance. */
      if (mode->mode.pixel_clock_khz == 0)
        continue;
      ps_panel_rules_mode (self, &mode->mode, subject);
      if (mode == preferred)
        check_preferred (self, modes, &mode->mode);
      place_findings (self->findings, first, mode);
    }

  if (preferred == NULL)
    ps_findings_add (self->findings, "panel.edid-no-mode", PS_SEVERITY_ERROR, "base.descriptor1",
                     _ ("The EDID has no detailed timing, so a host cannot drive the panel by it"));
}
