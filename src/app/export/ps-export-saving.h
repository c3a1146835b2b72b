/* Saves an export off the main loop. It is made anew, since the file's name can choose its form. */
#pragma once

#include "draw/report/ps-content-export.h"

#include <gio/gio.h>

/* Works on a copy of @content, and takes @export. */
void ps_export_save_async (gpointer owner, const PsContent *content, PsExport *export,
                           const char *path, GAsyncReadyCallback callback);
/* Returns a line that says what was saved. Leaving out a file is an error. */
char *ps_export_save_finish (GAsyncResult *result, GError **error);
