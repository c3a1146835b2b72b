/* An export made off the main loop: its files, and pictures of a report's pages. */
#pragma once

#include "draw/report/ps-content-export.h"

#include <adwaita.h>

#define PS_PREVIEW_PAGE_WIDTH 680

typedef struct
{
  PsExport *export;
  GError *refusal;  /* NULL if the export has its files */
  GPtrArray *pages; /* GdkTexture: the first of page_count; empty for text */
  guint page_count;
} PsExportPreview;

/* Works on a copy of @content. @callback gets a reference to @owner as its data. */
void ps_export_preview_make_async (GtkWidget *owner, const PsContent *content, PsExportKind kind,
                                   PsDelayBasis basis, GCancellable *cancellable,
                                   GAsyncReadyCallback callback);
PsExportPreview *ps_export_preview_make_finish (GAsyncResult *result, GError **error);
void ps_export_preview_free (PsExportPreview *self);
