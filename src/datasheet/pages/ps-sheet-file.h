/* Finds the PDF that a profile remembers. */
#pragma once

#include "datasheet/pages/ps-pdf-pages.h"

typedef struct PsSheetFile
{
  char *filename;
  char *digest; /* SHA-256, in hex */
  PsPdfPages *pages;
} PsSheetFile;

/* The file with @digest: at @path, or else under the same name beside the file @profile. Failing
 * that, whatever is in either place, so compare the digests. A relative @path is taken from beside
 * @profile. @digest and @profile may be NULL. Fails with G_FILE_ERROR_NOENT if nothing is there.
 * Blocks the thread. */
PsSheetFile *ps_sheet_file_find (const char *path, const char *digest, const char *profile,
                                 GCancellable *cancellable, GError **error);
void ps_sheet_file_free (PsSheetFile *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsSheetFile, ps_sheet_file_free)
