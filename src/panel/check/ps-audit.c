#include "panel/check/ps-audit.h"

#include "core/ps-i18n.h"
#include "sequence/ps-sequence-check.h"

double
ps_column_get (PsLimits limits, PsColumn column)
{
  return (const double[]){ limits.min, limits.typ, limits.max }[column];
}

const char *
ps_column_get_label (PsColumn column)
{
  return (const char *const[]){ _ ("minimum"), _ ("typical"), _ ("maximum") }[column];
}

double
ps_audit_get (const PsAudit *self, PsFact fact, PsColumn column)
{
  return ps_column_get (ps_panel_get_limits (self->panel, fact), column);
}

const char *
ps_audit_path (PsAudit *self, PsFact fact, PsColumn column)
{
  static const char *const suffixes[] = { ".min", ".typ", ".max" };
  const char *path = ps_fact_get_info (fact)->path;

  if (!ps_fact_has_limits (fact))
    return path;
  return ps_words_keep (self->words, g_strconcat (path, suffixes[column], NULL));
}

const char *
ps_audit_say (PsAudit *self, double value, PsUnit unit, guint max_decimals)
{
  return ps_words_value (self->words, value, unit, max_decimals);
}

gboolean
ps_differ (double a, double b, double share)
{
  return fabs (a - b) > (share + 1e-9) * fmax (fabs (a), fabs (b));
}

void
ps_panel_check_mode (const PsPanel *self, const PsMode *mode, PsFindings *findings)
{
  g_autoptr (PsWords) words = ps_words_new ();
  PsAudit audit = { self, findings, words };

  ps_audit_mode (&audit, mode, ps_words_keep (words, ps_mode_describe (mode)));
}

void
ps_panel_check (const PsPanel *self, const PsEdid *edid, PsFindings *findings)
{
  g_autoptr (PsWords) words = ps_words_new ();
  PsAudit audit = { self, findings, words };

  ps_audit_timing (&audit);
  if (edid != NULL)
    {
      ps_audit_timing_is_known (&audit);
      ps_audit_edid (&audit, edid);
    }
  ps_audit_link (&audit);
  ps_audit_power (&audit);
  ps_audit_connectors (&audit);
  ps_audit_general (&audit);
  ps_sequences_check (ps_panel_get_sequences (self), findings);
}
