/* What an export lacks, with a row for each field so that it can be filled in on the spot. */
#pragma once

#include "board/write/ps-export.h"
#include "document/ps-document.h"

#include <adwaita.h>

#define PS_TYPE_EXPORT_GAPS (ps_export_gaps_get_type ())
G_DECLARE_FINAL_TYPE (PsExportGaps, ps_export_gaps, PS, EXPORT_GAPS, GtkBox)

/* Forgets its rows, and hides. */
void ps_export_gaps_clear (PsExportGaps *self);
/* Call it at each change: the rows follow the document at once, and the export only later. */
void ps_export_gaps_update_rows (PsExportGaps *self, PsDocument *document);
/* A row stays once its field is set, since the user may still be typing in it. */
void ps_export_gaps_update (PsExportGaps *self, PsDocument *document, const PsExport *export);
