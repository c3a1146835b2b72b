/* The CSV log of a production run: one row for each panel. */
#pragma once

#include "device/write/ps-write-result.h"
#include "edid/ps-edid.h"

typedef struct PsProductionLog PsProductionLog;

/* Creates the file if it is new. A log that a spreadsheet has saved again is continued in its
 * separator and encoding; any other file is refused. */
PsProductionLog *ps_production_log_open (const char *path, GError **error);
void ps_production_log_free (PsProductionLog *self);

/* The highest serial number in it, or 0. */
guint32 ps_production_log_get_last_serial (const PsProductionLog *self);
/* The row is on disk when this returns. */
gboolean ps_production_log_append (PsProductionLog *self, const PsEdid *edid, const char *adapter,
                                   const PsWriteResult *result, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsProductionLog, ps_production_log_free)
