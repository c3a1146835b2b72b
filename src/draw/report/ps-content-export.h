/* Any export of a profile or a bare EDID, the report included. */
#pragma once

#include "board/write/ps-export.h"
#include "draw/report/ps-report.h"

gboolean ps_content_export (const PsContent *content, PsExport *export, GError **error);
/* For a caller that has laid out the report already. */
gboolean ps_content_export_report (const PsContent *content, const PsReport *report,
                                   PsExport *export, GError **error);
