#include "draw/report/ps-content-export.h"

#include "core/ps-escape.h"

gboolean
ps_content_export_report (const PsContent *content, const PsReport *report, PsExport *export,
                          GError **error)
{
  g_autofree char *title = ps_content_dup_name (content);
  g_autofree char *stem = ps_escape_identifier (title, '-');
  g_autofree char *name = g_strconcat (stem, export->format->suffixes[0], NULL);
  GBytes *pdf = ps_report_write_pdf (report, error);

  if (pdf != NULL)
    ps_export_add_file (export, name, pdf, NULL, TRUE);
  return pdf != NULL;
}

gboolean
ps_content_export (const PsContent *content, PsExport *export, GError **error)
{
  if (export->format->kind == PS_EXPORT_REPORT)
    {
      g_autoptr (PsReport) report = ps_report_new (content);

      return ps_content_export_report (content, report, export, error);
    }
  return content->panel != NULL ? ps_export_make (export, content->panel, error)
                                : ps_export_make_from_edid (export, content->bare_edid, error);
}
