#include "app/export/ps-export-preview.h"

#define MAX_PAGES 12

typedef struct
{
  PsContent *content;
  PsExportKind kind;
  PsDelayBasis basis;
  int page_width;
} PsPreviewRequest;

static void
ps_preview_request_free (gpointer data)
{
  PsPreviewRequest *self = data;

  ps_content_free (self->content);
  g_free (self);
}

void
ps_export_preview_free (PsExportPreview *self)
{
  ps_export_free (self->export);
  g_clear_error (&self->refusal);
  g_ptr_array_unref (self->pages);
  g_free (self);
}

/* Takes @image. */
static GdkTexture *
ps_texture_new_for_image (cairo_surface_t *image)
{
  int height = cairo_image_surface_get_height (image);
  gsize stride = cairo_image_surface_get_stride (image);
  g_autoptr (GBytes) pixels =
      g_bytes_new_with_free_func (cairo_image_surface_get_data (image), stride * height,
                                  (GDestroyNotify) cairo_surface_destroy, image);

  return gdk_memory_texture_new (cairo_image_surface_get_width (image), height, GDK_MEMORY_DEFAULT,
                                 pixels, stride);
}

static void
ps_export_preview_make (GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
  const PsPreviewRequest *request = data;
  PsExportPreview *self = g_new0 (PsExportPreview, 1);

  self->export = ps_export_new (request->kind, request->basis, NULL);
  self->pages = g_ptr_array_new_with_free_func (g_object_unref);
  if (request->kind == PS_EXPORT_REPORT)
    {
      g_autoptr (PsReport) report = ps_report_new (request->content);

      ps_content_export_report (request->content, report, self->export, &self->refusal);
      self->page_count = ps_report_count_pages (report);
      for (guint i = 0;
           i < MIN (self->page_count, MAX_PAGES) && !g_cancellable_is_cancelled (cancellable); i++)
        g_ptr_array_add (self->pages, ps_texture_new_for_image (
                                          ps_report_render_page (report, i, request->page_width)));
    }
  else
    ps_content_export (request->content, self->export, &self->refusal);
  g_task_return_pointer (task, self, (GDestroyNotify) ps_export_preview_free);
}

void
ps_export_preview_make_async (GtkWidget *owner, const PsContent *content, PsExportKind kind,
                              PsDelayBasis basis, GCancellable *cancellable,
                              GAsyncReadyCallback callback)
{
  /* The task does not hold the widget, whose last reference must not go in another thread. */
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, g_object_ref (owner));
  PsPreviewRequest *request = g_new (PsPreviewRequest, 1);

  *request = (PsPreviewRequest){ ps_content_copy (content), kind, basis,
                                 PS_PREVIEW_PAGE_WIDTH * gtk_widget_get_scale_factor (owner) };
  g_task_set_task_data (task, request, ps_preview_request_free);
  g_task_run_in_thread (task, ps_export_preview_make);
}

PsExportPreview *
ps_export_preview_make_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
