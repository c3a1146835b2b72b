/* Puts the files of an export on disk. */
#pragma once

#include "board/write/ps-export.h"

/* Whether @path is a folder for the files, and not the name of the main one: it is one already,
 * ends in a slash, or has no extension although the format has several files. */
gboolean ps_export_path_is_folder (const PsExportFormat *format, const char *path);

/* In a folder every file gets its own name. Otherwise the main file gets @path, and the others go
 * beside it. A file that the user did not name is replaced only if Panelsmith wrote it. Returns a
 * sentence for each such file, saying whether it was written; @whole, if not NULL, says
 * whether all were. */
GStrv ps_export_save (const PsExport *self, const char *path, gboolean *whole, GError **error);
