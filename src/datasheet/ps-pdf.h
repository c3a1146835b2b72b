/* A PDF's text, through poppler's pdftotext. */
#pragma once

#include <gio/gio.h>

#define PS_PDF_TIMEOUT_MS 60000

gboolean ps_pdf_sniff (GBytes *bytes);
/* With columns aligned by spaces, and a form feed after each page. Blocks the calling thread. */
GBytes *ps_pdf_extract_text (GBytes *pdf, guint timeout_ms, gsize max_bytes,
                             GCancellable *cancellable, GError **error);
