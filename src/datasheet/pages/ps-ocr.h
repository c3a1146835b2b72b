/* Reads the words in a page's pictures, through pdftoppm and tesseract. */
#pragma once

#include "datasheet/pages/ps-pdf-pages.h"

gboolean ps_ocr_is_installed (void);

/* A copy of page @number, with the words that its text layer lacks added. Takes some seconds, and
 * blocks the calling thread. Fails with PS_ERROR_NOT_FOUND without tesseract. */
PsPdfPage *ps_page_recognize (const PsPdfPages *pages, guint number, GCancellable *cancellable,
                              GError **error);
