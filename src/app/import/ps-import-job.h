/* Reading a file, or a region of a page, off the main loop. A job that was cancelled fails with
 * G_IO_ERROR_CANCELLED and reports no more progress, so its @data may be gone by then. */
#pragma once

#include "board/read/ps-import.h"

/* The progress in @options is reported on the main loop, and its user data goes to @callback too.
 */
void ps_import_job_start (GBytes *bytes, const char *path, PsDatasheetOptions options,
                          GCancellable *cancellable, GAsyncReadyCallback callback);
PsImport *ps_import_job_finish (GAsyncResult *result, GError **error);

void ps_region_job_start (PsPdfPages *pages, PsPagePlace region, const PsPanel *panel,
                          GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);
PsReview *ps_region_job_finish (GAsyncResult *result, GError **error);
