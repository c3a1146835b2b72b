#include "document/ps-write-guard.h"

#include "edid/ps-edid-fields.h"

char *
ps_content_dup_write_objection (const PsContent *self)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();

  if (self->panel != NULL)
    ps_panel_check (self->panel, ps_content_get_edid (self), findings);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity == PS_SEVERITY_ERROR && finding->path != NULL
          && ps_edid_is_path (finding->path))
        return g_strdup (finding->message);
    }
  return NULL;
}
