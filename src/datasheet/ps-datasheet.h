/* Reads a panel's datasheet into a draft profile, and says where each value came from and how far
 * it can be trusted. The input is a PDF, or text from one: aligned columns, tabs, Markdown or CSV.
 */
#pragma once

#include "datasheet/ps-review.h"

#include <gio/gio.h>

#define PS_DATASHEET_MAX_BYTES PS_PDF_MAX_BYTES
#define PS_DATASHEET_MAX_TEXT_BYTES ((gsize) 4 * 1024 * 1024)

/* Cheap. TRUE for any PDF, and for text with the tables of a datasheet. */
gboolean ps_datasheet_sniff (GBytes *bytes);

/* Slow, and safe on any thread. Fails with PS_ERROR_WRONG_KIND on a scan, or on a document that
 * describes no panel. The errors do not name the file. */
PsReview *ps_datasheet_read (GBytes *bytes, GCancellable *cancellable, GError **error);

/* Called on the reading thread, before the first page goes through OCR and after each. */
typedef void (*PsDatasheetProgress) (guint pages_done, guint page_count, gpointer user_data);

typedef struct
{
  gboolean skip_pictures; /* no OCR; what was skipped is reported */
  PsDatasheetProgress progress;
  gpointer user_data;
} PsDatasheetOptions;

PsReview *ps_datasheet_read_full (GBytes *bytes, const PsDatasheetOptions *options,
                                  GCancellable *cancellable, GError **error);

/* Reads a part of a page as a table. The review's draft is a copy of @panel with those figures put
 * in, and its readings are of them alone. Slow if the region is a picture: that goes through OCR,
 * and leaves @pages as they are. Fails with PS_ERROR_NOT_FOUND if no figure is known there. */
PsReview *ps_datasheet_read_region (const PsPdfPages *pages, const PsPagePlace *region,
                                    const PsPanel *panel, GCancellable *cancellable,
                                    GError **error);
