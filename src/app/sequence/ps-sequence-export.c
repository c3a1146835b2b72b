#include "app/sequence/ps-sequence-export.h"

#include "app/ps-shell.h"
#include "app/widgets/ps-dialogs.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "draw/report/ps-report.h"

/* Owns all that the thread reads, since the document may change meanwhile. */
typedef struct
{
  GtkWidget *owner;   /* not the task's, which could drop the last reference in its thread */
  PsContent *content; /* for the report only */
  PsSequence *sequence;
  PsMeasured *measured; /* NULL for the plan alone */
  PsPlotView capture_view;
  char *title;
  PsDiagramView view;
  PsDiagramFormat format;
  char *path; /* NULL for the clipboard */
} Export;

static void
ps_export_free (Export *self)
{
  g_object_unref (self->owner);
  g_clear_pointer (&self->content, ps_content_free);
  ps_sequence_free (self->sequence);
  g_clear_pointer (&self->measured, ps_measured_unref);
  g_free (self->title);
  g_free (self->path);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Export, ps_export_free)

static GBytes *
ps_export_draw (const Export *self, GError **error)
{
  const PsTheme *theme = ps_theme_get (FALSE);

  if (self->format == PS_DIAGRAM_FORMAT_REPORT)
    return ps_report_export (self->content,
                             self->measured != NULL
                                 ? &(PsReportCapture){ self->measured->source, self->capture_view }
                                 : NULL,
                             error);
  if (self->measured != NULL)
    return ps_plot_render (&self->measured->source, &self->capture_view, self->title,
                           PS_DIAGRAM_EXPORT_WIDTH, (PsPictureFormat) self->format, theme, error);
  return ps_diagram_export (self->sequence, &self->view, PS_DIAGRAM_EXPORT_WIDTH, self->format,
                            theme, error);
}

static void
ps_export_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Export *self = data;
  GError *error = NULL;
  g_autoptr (GBytes) bytes = ps_export_draw (self, &error);

  if (bytes != NULL && (self->path == NULL || ps_file_write (self->path, bytes, &error)))
    g_task_return_pointer (task, g_steal_pointer (&bytes), (GDestroyNotify) g_bytes_unref);
  else
    g_task_return_error (task, error);
}

static void
ps_export_done_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (Export) self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = g_task_propagate_pointer (G_TASK (result), &error);
  GtkWidget *owner = self->owner;

  if (gtk_widget_get_root (owner) == NULL)
    return;
  if (bytes == NULL)
    ps_dialog_tell (owner, _ ("Could Not Export the Diagram"), error->message);
  else if (self->path != NULL)
    {
      g_autofree char *name = g_filename_display_basename (self->path);
      g_autofree char *text = g_strdup_printf (_ ("Exported “%s”"), name);

      ps_shell_toast (owner, text);
    }
  else
    {
      g_autoptr (GdkContentProvider) picture =
          gdk_content_provider_new_for_bytes ("image/png", bytes);

      gdk_clipboard_set_content (gtk_widget_get_clipboard (owner), picture);
      ps_shell_toast (owner, _ ("Copied the diagram"));
    }
}

void
ps_sequence_export_file (GtkWidget *owner, PsSequenceState *state, const PsDiagramView *plan,
                         PsDiagramFormat format, const char *path)
{
  const PsContent *content = ps_document_get_content (ps_sequence_state_get_document (state));
  PsCaptureState *capture = ps_sequence_state_get_capture (state);
  gboolean with_capture = ps_capture_state_get_measured (capture) != NULL
                          && (format == PS_DIAGRAM_FORMAT_REPORT
                              || (plan == NULL && format != PS_DIAGRAM_FORMAT_WAVEDROM));

  if (with_capture && !ps_capture_state_is_current (capture))
    {
      ps_dialog_tell (owner, _ ("Could Not Export the Diagram"),
                      _ ("The capture is still being measured. Try again when that has ended."));
      return;
    }

  Export *self = g_new0 (Export, 1);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, ps_export_done_cb, self);

  self->owner = g_object_ref (owner);
  self->sequence = ps_sequence_copy (ps_sequence_state_get_sequence (state));
  if (format == PS_DIAGRAM_FORMAT_REPORT)
    self->content = ps_content_copy (content);
  if (with_capture)
    self->measured = ps_measured_ref (ps_capture_state_get_measured (capture));
  self->capture_view = ps_capture_state_get_view (capture);
  self->title = ps_diagram_make_title (ps_panel_get_name (content->panel), self->sequence);
  if (plan != NULL)
    self->view = *plan;
  self->view.title = self->title;
  self->format = format;
  self->path = g_strdup (path);
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, ps_export_thread);
}

void
ps_sequence_export_clipboard (GtkWidget *owner, PsSequenceState *state, const PsDiagramView *plan)
{
  ps_sequence_export_file (owner, state, plan, PS_DIAGRAM_FORMAT_PNG, NULL);
}
