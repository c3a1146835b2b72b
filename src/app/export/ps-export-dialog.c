#include "app/export/ps-export-dialog.h"

#include "app/export/ps-export-preview.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-escape.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-task.h"

#define PS_TYPE_EXPORT_DIALOG (ps_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsExportDialog, ps_export_dialog, PS, EXPORT_DIALOG, AdwWindow)

struct _PsExportDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *heading;
  AdwToastOverlay *toasts;
  GtkListBox *formats;
  GtkWidget *delays;
  GtkCheckButton *planned;
  GtkWidget *warning;
  GtkStack *stack;
  GtkScrolledWindow *scroller;
  GtkLabel *text;
  GtkBox *pages;
  GtkLabel *reason;

  PsDocument *document;
  PsExportKind kind;
  gboolean saving;
  GCancellable *cancellable;
  PsExportPreview *preview; /* NULL while it is being made, and if it is refused */
};

G_DEFINE_FINAL_TYPE (PsExportDialog, ps_export_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  char *path;
  GBytes *file;
} PsExportSave;

static void
ps_export_dialog_set_preview (PsExportDialog *self, PsExportPreview *preview)
{
  g_clear_pointer (&self->preview, ps_export_preview_free);
  self->preview = preview;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.save", preview != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.copy",
                                 preview != NULL && preview->page_count == 0);
}

static void
ps_export_dialog_show_text (PsExportDialog *self)
{
  GBytes *file = self->preview->file;
  g_autofree char *text = g_strndup (g_bytes_get_data (file, NULL), g_bytes_get_size (file));

  gtk_label_set_text (self->text, text);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  gtk_stack_set_visible_child_name (self->stack, "text");
}

static void
ps_export_dialog_show_pages (PsExportDialog *self)
{
  const PsExportPreview *preview = self->preview;

  ps_widget_remove_children (GTK_WIDGET (self->pages));
  for (guint i = 0; i < preview->pages->len; i++)
    {
      GdkPaintable *page = preview->pages->pdata[i];
      GtkWidget *picture = gtk_picture_new_for_paintable (page);
      g_autofree char *name = g_strdup_printf (_ ("Page %u of %u"), i + 1, preview->page_count);

      gtk_picture_set_alternative_text (GTK_PICTURE (picture), name);
      ps_widget_set_accessible_name (picture, name);
      gtk_widget_set_size_request (
          picture, PS_PREVIEW_PAGE_WIDTH,
          (int) (PS_PREVIEW_PAGE_WIDTH / gdk_paintable_get_intrinsic_aspect_ratio (page)));
      gtk_widget_add_css_class (picture, "frame");
      gtk_box_append (self->pages, picture);
    }
  if (preview->pages->len < preview->page_count)
    gtk_box_append (
        self->pages,
        ps_text_label_new (_ ("The saved file has the remaining pages too."), "dim-label"));
  gtk_stack_set_visible_child_name (self->stack, "pages");
}

static void
ps_export_dialog_preview_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsExportDialog) self = data;
  g_autoptr (GError) error = NULL;
  PsExportPreview *preview = ps_export_preview_make_finish (result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  ps_export_dialog_set_preview (self, preview);
  if (preview == NULL)
    {
      gtk_label_set_text (self->reason, error->message);
      gtk_stack_set_visible_child_name (self->stack, "refused");
    }
  else if (preview->page_count > 0)
    ps_export_dialog_show_pages (self);
  else
    ps_export_dialog_show_text (self);
}

static void
ps_export_dialog_refresh (PsExportDialog *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->formats);

  if (row == NULL || self->document == NULL)
    return;

  const PsContent *content = ps_document_get_content (self->document);

  self->kind = gtk_list_box_row_get_index (row);
  gtk_widget_set_visible (self->delays,
                          ps_export_get_format (self->kind)->has_delays && content->panel != NULL);
  ps_export_dialog_set_preview (self, NULL);
  /* Text is ready too soon for a spinner to be more than a flicker. */
  if (self->kind == PS_EXPORT_REPORT)
    gtk_stack_set_visible_child_name (self->stack, "busy");

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  self->cancellable = g_cancellable_new ();
  ps_export_preview_make_async (GTK_WIDGET (self), content, self->kind,
                                gtk_check_button_get_active (self->planned) ? PS_DELAYS_PLAN
                                                                            : PS_DELAYS_LIMITS,
                                self->cancellable, ps_export_dialog_preview_cb);
}

static void
ps_export_dialog_toast (PsExportDialog *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  adw_toast_overlay_add_toast (self->toasts, adw_toast_new (markup));
}

static void
ps_export_dialog_copy_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsExportDialog *self = PS_EXPORT_DIALOG (widget);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), gtk_label_get_text (self->text));
  ps_export_dialog_toast (self, _ ("Copied to the clipboard"));
}

static void
ps_export_save_free (gpointer data)
{
  PsExportSave *self = data;

  g_free (self->path);
  g_bytes_unref (self->file);
  g_free (self);
}

static void
ps_export_save_write (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const PsExportSave *self = data;
  GError *error = NULL;

  if (ps_file_write (self->path, self->file, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
ps_export_dialog_saved_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  PsExportDialog *self = PS_EXPORT_DIALOG (source);
  const PsExportSave *save = g_task_get_task_data (G_TASK (result));
  g_autofree char *name = g_filename_display_basename (save->path);
  g_autofree char *done = g_strdup_printf (_ ("Saved “%s”"), name);
  g_autoptr (GError) error = NULL;

  self->saving = FALSE;
  if (self->document == NULL)
    return;
  if (g_task_propagate_boolean (G_TASK (result), &error))
    ps_export_dialog_toast (self, done);
  else
    ps_dialog_tell (GTK_WIDGET (self), _ ("Could Not Export"), error->message);
}

static void
ps_export_dialog_path_cb (GtkWidget *widget, const char *path)
{
  PsExportDialog *self = PS_EXPORT_DIALOG (widget);

  if (self->preview == NULL || self->document == NULL)
    return;

  const char *own = ps_document_get_target (self->document).path;

  if (own != NULL && ps_file_is_same (path, own))
    {
      ps_dialog_tell (widget, _ ("Could Not Export"),
                      _ ("That is the open document’s own file. Choose another name."));
      return;
    }

  g_autoptr (GTask) task = ps_task_new (self, ps_export_dialog_saved_cb, NULL);
  PsExportSave *save = g_new (PsExportSave, 1);

  *save = (PsExportSave){ g_strdup (path), g_bytes_ref (self->preview->file) };
  self->saving = TRUE;
  g_task_set_task_data (task, save, ps_export_save_free);
  g_task_run_in_thread (task, ps_export_save_write);
}

static void
ps_export_dialog_save_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsExportDialog *self = PS_EXPORT_DIALOG (widget);
  g_autofree char *stem = ps_escape_identifier (adw_window_title_get_subtitle (self->heading), '-');
  g_autofree char *name = g_strconcat (stem, ps_export_get_format (self->kind)->suffixes[0], NULL);

  ps_dialog_save_file (widget, _ ("Save Export"), name, ps_export_dialog_path_cb);
}

void
ps_export_dialog_present (GtkWidget *parent, PsDocument *document)
{
  PsExportDialog *self =
      g_object_new (PS_TYPE_EXPORT_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  const PsContent *content = ps_document_get_content (document);
  guint errors = ps_findings_count (ps_document_get_findings (document), PS_SEVERITY_ERROR);
  g_autofree char *name = ps_content_dup_name (content);
  g_autofree char *warning = g_strdup_printf (
      ngettext ("The document has %u error. Fix it before a board depends on this export.",
                "The document has %u errors. Fix them before a board depends on this export.",
                errors),
      errors);
  GtkListBoxRow *first = gtk_list_box_get_row_at_index (
      self->formats, content->panel != NULL ? PS_EXPORT_DTS : PS_EXPORT_C_HEADER);

  self->document = g_object_ref (document);
  adw_window_title_set_subtitle (self->heading, name);
  ps_text_label_update (self->warning, errors > 0 ? warning : NULL);
  gtk_list_box_select_row (self->formats, first);
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (first));
  gtk_window_present (GTK_WINDOW (self));
}

/* A failure to write must still have a window to show in. */
static gboolean
ps_export_dialog_close_request (GtkWindow *window)
{
  PsExportDialog *self = PS_EXPORT_DIALOG (window);

  return self->saving || GTK_WINDOW_CLASS (ps_export_dialog_parent_class)->close_request (window);
}

static void
ps_export_dialog_unrealize (GtkWidget *widget)
{
  PsExportDialog *self = PS_EXPORT_DIALOG (widget);

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->document);
  GTK_WIDGET_CLASS (ps_export_dialog_parent_class)->unrealize (widget);
}

static void
ps_export_dialog_finalize (GObject *object)
{
  PsExportDialog *self = PS_EXPORT_DIALOG (object);

  g_clear_object (&self->cancellable);
  g_clear_object (&self->document);
  g_clear_pointer (&self->preview, ps_export_preview_free);
  G_OBJECT_CLASS (ps_export_dialog_parent_class)->finalize (object);
}

static void
ps_export_dialog_class_init (PsExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_export_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = ps_export_dialog_close_request;
  widget_class->unrealize = ps_export_dialog_unrealize;

  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-export-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, toasts);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, formats);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, delays);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, planned);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, warning);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, scroller);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, text);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, reason);
  gtk_widget_class_bind_template_callback (widget_class, ps_export_dialog_refresh);

  gtk_widget_class_install_action (widget_class, "export.copy", NULL, ps_export_dialog_copy_cb);
  gtk_widget_class_install_action (widget_class, "export.save", NULL, ps_export_dialog_save_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "export.save",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ps_export_dialog_init (PsExportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (PsExportKind kind = 0; kind < PS_N_EXPORTS; kind++)
    {
      const PsExportFormat *format = ps_export_get_format (kind);

      gtk_list_box_append (self->formats, ps_text_row_new (_ (format->label), _ (format->summary)));
    }
}
