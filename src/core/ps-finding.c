#include "core/ps-finding.h"

#include "core/ps-i18n.h"

static const struct
{
  const char *id;
  const char *label;
} severities[] = {
  [PS_SEVERITY_NOTE] = { "note", N_ ("Note") },
  [PS_SEVERITY_WARNING] = { "warning", N_ ("Warning") },
  [PS_SEVERITY_ERROR] = { "error", N_ ("Error") },
};

static void
ps_finding_free (gpointer data)
{
  PsFinding *self = data;

  g_free (self->message);
  g_free (self->path);
  ps_finding_set_fix (self, NULL, NULL, NULL);
  g_free (self);
}

PsFindings *
ps_findings_new (void)
{
  return g_ptr_array_new_with_free_func (ps_finding_free);
}

PsFinding *
ps_findings_add_valist (PsFindings *self, const char *id, PsSeverity severity, const char *path,
                        const char *format, va_list args)
{
  PsFinding *finding = g_new0 (PsFinding, 1);

  finding->id = id;
  finding->severity = severity;
  finding->path = g_strdup (path);
  finding->message = g_strdup_vprintf (format, args);
  g_ptr_array_add (self, finding);
  return finding;
}

PsFinding *
ps_findings_add (PsFindings *self, const char *id, PsSeverity severity, const char *path,
                 const char *format, ...)
{
  va_list args;

  va_start (args, format);
  PsFinding *finding = ps_findings_add_valist (self, id, severity, path, format, args);
  va_end (args);
  return finding;
}

guint
ps_findings_count (const PsFindings *self, PsSeverity severity)
{
  guint count = 0;

  for (guint i = 0; i < self->len; i++)
    count += ((const PsFinding *) self->pdata[i])->severity == severity;
  return count;
}

const PsFinding *
ps_findings_find (const PsFindings *self, const char *id)
{
  for (guint i = 0; i < self->len; i++)
    if (g_str_equal (((const PsFinding *) self->pdata[i])->id, id))
      return self->pdata[i];
  return NULL;
}

gboolean
ps_findings_conform (const PsFindings *self)
{
  for (guint i = 0; i < self->len; i++)
    if (((const PsFinding *) self->pdata[i])->nonconforming)
      return FALSE;
  return TRUE;
}

char *
ps_findings_summarize (const PsFindings *self)
{
  guint errors = ps_findings_count (self, PS_SEVERITY_ERROR);
  guint warnings = ps_findings_count (self, PS_SEVERITY_WARNING);
  guint notes = ps_findings_count (self, PS_SEVERITY_NOTE);
  g_autoptr (GPtrArray) parts = g_ptr_array_new_null_terminated (3, g_free, TRUE);

  if (self->len == 0)
    return g_strdup (_ ("No findings"));
  if (errors > 0)
    g_ptr_array_add (parts, g_strdup_printf (ngettext ("%u error", "%u errors", errors), errors));
  if (warnings > 0)
    g_ptr_array_add (parts,
                     g_strdup_printf (ngettext ("%u warning", "%u warnings", warnings), warnings));
  if (notes > 0)
    g_ptr_array_add (parts, g_strdup_printf (ngettext ("%u note", "%u notes", notes), notes));
  return g_strjoinv (", ", (char **) parts->pdata);
}

static int
ps_finding_compare (gconstpointer a, gconstpointer b)
{
  return (int) (*(PsFinding *const *) b)->severity - (int) (*(PsFinding *const *) a)->severity;
}

void
ps_findings_sort (PsFindings *self)
{
  g_ptr_array_sort (self, ps_finding_compare);
}

PsSeverity
ps_finding_get_alarm (const PsFinding *self)
{
  return self->inherited ? PS_SEVERITY_NOTE : self->severity;
}

void
ps_finding_set_fix (PsFinding *self, const char *label, const char *path, const char *value)
{
  g_free (self->fix_label);
  g_free (self->fix_path);
  g_free (self->fix_value);
  self->fix_label = g_strdup (label);
  self->fix_path = g_strdup (path);
  self->fix_value = g_strdup (value);
}

const char *
ps_severity_get_id (PsSeverity severity)
{
  return severities[severity].id;
}

const char *
ps_severity_get_label (PsSeverity severity)
{
  return _ (severities[severity].label);
}
