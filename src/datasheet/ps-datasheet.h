/* Reads a panel's datasheet into a draft profile, and says where each value came from and how far
 * it can be trusted. The input is a PDF, or text from one: aligned columns, tabs, Markdown or CSV.
 */
#pragma once

#include "datasheet/ps-review.h"

#include <gio/gio.h>

#define PS_DATASHEET_MAX_BYTES ((gsize) 64 * 1024 * 1024)
#define PS_DATASHEET_MAX_TEXT_BYTES ((gsize) 4 * 1024 * 1024)

/* Cheap. TRUE for any PDF, and for text with the tables of a datasheet. */
gboolean ps_datasheet_sniff (GBytes *bytes);

/* Slow, and safe on any thread. Fails with PS_ERROR_WRONG_KIND on a scan, or on a document that
 * describes no panel. The errors do not name the file. */
PsReview *ps_datasheet_read (GBytes *bytes, GCancellable *cancellable, GError **error);
