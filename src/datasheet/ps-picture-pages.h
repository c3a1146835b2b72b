/* Which pages have a picture that may hold what a draft lacks, and their way through OCR. */
#pragma once

#include "datasheet/ps-draft.h"

#define PS_MAX_PICTURE_PAGES 60

/* An array of page numbers (guint), in order. NULL if it is cancelled. */
GArray *ps_draft_list_picture_pages (const PsDraft *self, const PsPdfPages *pages,
                                     GCancellable *cancellable, GError **error);
/* Has the first PS_MAX_PICTURE_PAGES recognized, side by side, and takes them off @numbers. A page
 * that fails stays on it, and @problem says why. FALSE if it is cancelled. */
gboolean ps_pdf_pages_recognize (PsPdfPages *pages, GArray *numbers,
                                 const PsDatasheetOptions *options, char **problem,
                                 GCancellable *cancellable, GError **error);
/* "3, 5–7". */
char *ps_page_numbers_describe (const GArray *numbers);
