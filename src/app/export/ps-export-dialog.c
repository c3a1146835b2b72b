#include "app/export/ps-export-dialog.h"

#include "app/export/ps-export-gaps.h"
#include "app/export/ps-export-preview.h"
#include "app/export/ps-export-saving.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"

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
  GtkWidget *destination;
  GtkWidget *warning;
  PsExportGaps *gaps;
  GtkExpander *cautions; /* the export's own warnings */
  GtkLabel *caution_list;
  GtkWidget *files;
  GtkStack *stack;
  GtkScrolledWindow *scroller;
  GtkLabel *text;
  GtkBox *pages;
  GtkLabel *reason;

  PsDocument *document;
  PsExportKind kind;
  guint file; /* the one that is shown */
  gboolean saving;
  GCancellable *cancellable;
  PsExportPreview *preview; /* NULL while it is being made */
};

G_DEFINE_FINAL_TYPE (PsExportDialog, ps_export_dialog, ADW_TYPE_WINDOW)

static void
ps_export_dialog_set_preview (PsExportDialog *self, PsExportPreview *preview)
{
  gboolean made = preview != NULL && preview->refusal == NULL;

  g_clear_pointer (&self->preview, ps_export_preview_free);
  self->preview = preview;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.save", made);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.copy",
                                 made && preview->page_count == 0);
}

static void
ps_export_dialog_show_text (PsExportDialog *self)
{
  const PsExportFile *file = self->preview->export->files->pdata[self->file];

  gtk_label_set_text (self->text, file->text);
  gtk_stack_set_visible_child_name (self->stack, "text");
}

static void
ps_export_dialog_choose_file (PsExportDialog *self, guint file)
{
  self->file = file;
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static void
ps_export_dialog_file_cb (PsExportDialog *self, GtkToggleButton *button)
{
  guint file = 0;

  if (!gtk_toggle_button_get_active (button) || self->preview == NULL)
    return;
  for (GtkWidget *before = gtk_widget_get_prev_sibling (GTK_WIDGET (button)); before != NULL;
       before = gtk_widget_get_prev_sibling (before))
    file++;
  ps_export_dialog_choose_file (self, file);
  ps_export_dialog_show_text (self);
}

static void
ps_export_dialog_list_files (PsExportDialog *self)
{
  const GPtrArray *files = self->preview->export->files;
  GtkToggleButton *group = NULL;

  if (self->file >= files->len)
    self->file = 0;
  ps_widget_remove_children (self->files);
  gtk_widget_set_visible (self->files, files->len > 1);
  for (guint i = 0; i < files->len; i++)
    {
      const PsExportFile *file = files->pdata[i];
      GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", file->name, "ellipsize",
                                       PANGO_ELLIPSIZE_START, NULL);
      GtkToggleButton *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", label, "group",
                                              group, "active", i == self->file, NULL);

      ps_widget_set_accessible_name (GTK_WIDGET (button), file->name);
      if (file->binary)
        gtk_widget_set_tooltip_text (GTK_WIDGET (button),
                                     _ ("A binary file. The preview shows it as text"));
      g_signal_connect_swapped (button, "toggled", G_CALLBACK (ps_export_dialog_file_cb), self);
      gtk_box_append (GTK_BOX (self->files), GTK_WIDGET (button));
      group = button;
    }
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
ps_export_dialog_show_cautions (PsExportDialog *self, const PsExport *export)
{
  guint count = export->files->len > 0 ? export->warnings->len : 0;
  g_autofree char *title = g_strdup_printf (
      ngettext ("%u warning in the file", "%u warnings in the file", count), count);
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    g_string_append_printf (list, "%s%s", i > 0 ? "\n" : "",
                            (const char *) export->warnings->pdata[i]);
  gtk_expander_set_label (self->cautions, title);
  gtk_label_set_text (self->caution_list, list->str);
  gtk_widget_set_visible (GTK_WIDGET (self->cautions), count > 0);
}

static void
ps_export_dialog_preview_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsExportDialog) self = data;
  g_autoptr (GError) error = NULL;
  PsExportPreview *preview = ps_export_preview_make_finish (result, &error);

  /* It was cancelled. */
  if (preview == NULL)
    return;

  ps_export_dialog_set_preview (self, preview);
  ps_export_gaps_update (self->gaps, self->document, preview->export);
  ps_export_dialog_show_cautions (self, preview->export);
  ps_export_dialog_list_files (self);
  if (preview->refusal != NULL)
    {
      gtk_label_set_text (self->reason, preview->refusal->message);
      gtk_stack_set_visible_child_name (self->stack, "refused");
    }
  else if (preview->page_count > 0)
    ps_export_dialog_show_pages (self);
  else
    ps_export_dialog_show_text (self);
}

static PsDelayBasis
ps_export_dialog_get_basis (PsExportDialog *self)
{
  return gtk_check_button_get_active (self->planned) ? PS_DELAYS_PLAN : PS_DELAYS_LIMITS;
}

static void
ps_export_dialog_refresh (PsExportDialog *self)
{
  if (self->document == NULL)
    return;

  const PsContent *content = ps_document_get_content (self->document);
  const PsExportFormat *format = ps_export_get_format (self->kind);

  gtk_widget_set_visible (self->delays, format->has_delays && content->panel != NULL);
  ps_text_label_update (self->destination, _ (format->destination));
  ps_export_dialog_set_preview (self, NULL);
  /* Text is ready too soon for a spinner to be more than a flicker. */
  if (self->kind == PS_EXPORT_REPORT)
    gtk_stack_set_visible_child_name (self->stack, "busy");

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  self->cancellable = g_cancellable_new ();
  ps_export_preview_make_async (GTK_WIDGET (self), content, self->kind,
                                ps_export_dialog_get_basis (self), self->cancellable,
                                ps_export_dialog_preview_cb);
}

/* The list has a row for every format, and hides those that do not fit. */
static const PsExportFormat *
ps_export_dialog_get_row_format (GtkListBoxRow *row)
{
  return ps_export_get_format (gtk_list_box_row_get_index (row));
}

static void
ps_export_dialog_format_cb (PsExportDialog *self, GtkListBoxRow *row)
{
  if (row == NULL || self->document == NULL)
    return;
  self->kind = ps_export_dialog_get_row_format (row)->kind;
  ps_export_gaps_clear (self->gaps);
  gtk_widget_hide (GTK_WIDGET (self->cautions));
  gtk_widget_hide (self->files);
  ps_export_dialog_choose_file (self, 0);
  ps_export_dialog_refresh (self);
}

static void
ps_export_dialog_head_row_cb (GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  PsPlatform platform = ps_export_dialog_get_row_format (row)->platform;
  GtkWidget *header = NULL;

  if (before == NULL || ps_export_dialog_get_row_format (before)->platform != platform)
    {
      header = ps_text_label_new (_ (ps_choice_find_code (ps_platform_choices, platform)->label),
                                  "caption-heading dim-label");
      g_object_set (header, "margin-start", 18, "margin-top", 9, "margin-bottom", 3, NULL);
    }
  gtk_list_box_row_set_header (row, header);
}

/* Shows the formats that fit, and keeps one of them selected. */
static void
ps_export_dialog_list_formats (PsExportDialog *self)
{
  const PsPanel *panel = ps_document_get_content (self->document)->panel;
  GtkListBoxRow *chosen = gtk_list_box_get_selected_row (self->formats);

  if (chosen != NULL && !ps_export_format_fits (ps_export_dialog_get_row_format (chosen), panel))
    chosen = NULL;
  for (PsExportKind kind = 0; kind < PS_N_EXPORTS; kind++)
    {
      GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->formats, (int) kind);
      gboolean fits = ps_export_format_fits (ps_export_get_format (kind), panel);

      gtk_widget_set_visible (GTK_WIDGET (row), fits);
      if (fits && chosen == NULL)
        chosen = row;
    }
  gtk_list_box_invalidate_headers (self->formats);
  if (gtk_list_box_row_is_selected (chosen))
    ps_export_dialog_refresh (self);
  else
    gtk_list_box_select_row (self->formats, chosen);
}

static void
ps_export_dialog_changed_cb (PsExportDialog *self)
{
  if (self->document == NULL)
    return;

  guint errors = ps_findings_count (ps_document_get_findings (self->document), PS_SEVERITY_ERROR);
  g_autofree char *name = ps_content_dup_name (ps_document_get_content (self->document));
  g_autofree char *warning = g_strdup_printf (
      ngettext ("The document has %u error. Fix it before a board depends on this export.",
                "The document has %u errors. Fix them before a board depends on this export.",
                errors),
      errors);

  adw_window_title_set_subtitle (self->heading, name);
  ps_text_label_update (self->warning, errors > 0 ? warning : NULL);
  ps_export_gaps_update_rows (self->gaps, self->document);
  ps_export_dialog_list_formats (self);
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
ps_export_dialog_saved_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  PsExportDialog *self = PS_EXPORT_DIALOG (source);
  g_autoptr (GError) error = NULL;
  g_autofree char *done = ps_export_save_finish (result, &error);

  self->saving = FALSE;
  if (self->document == NULL)
    return;
  if (done != NULL)
    ps_export_dialog_toast (self, done);
  else
    ps_dialog_tell (GTK_WIDGET (self), _ ("Could Not Export"), error->message);
}

static void
ps_export_dialog_path_cb (GtkWidget *widget, const char *path)
{
  PsExportDialog *self = PS_EXPORT_DIALOG (widget);

  if (self->document == NULL)
    return;

  const char *own = ps_document_get_target (self->document).path;

  if (own != NULL && ps_file_is_same (path, own))
    {
      ps_dialog_tell (widget, _ ("Could Not Export"),
                      _ ("That is the open document’s own file. Choose another name."));
      return;
    }

  self->saving = TRUE;
  ps_export_save_async (self, ps_document_get_content (self->document),
                        ps_export_new (self->kind, ps_export_dialog_get_basis (self), path), path,
                        ps_export_dialog_saved_cb);
}

static void
ps_export_dialog_save_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const PsExportFile *first = PS_EXPORT_DIALOG (widget)->preview->export->files->pdata[0];

  ps_dialog_save_file (widget, _ ("Save Export"), first->name, ps_export_dialog_path_cb);
}

void
ps_export_dialog_present (GtkWidget *parent, PsDocument *document)
{
  PsExportDialog *self =
      g_object_new (PS_TYPE_EXPORT_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (ps_export_dialog_changed_cb), self,
                           G_CONNECT_SWAPPED);
  ps_export_dialog_changed_cb (self);
  gtk_window_set_focus (GTK_WINDOW (self),
                        GTK_WIDGET (gtk_list_box_get_selected_row (self->formats)));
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
  ps_export_gaps_clear (self->gaps);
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

  g_type_ensure (PS_TYPE_EXPORT_GAPS);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-export-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, toasts);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, formats);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, delays);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, planned);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, destination);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, warning);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, gaps);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, cautions);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, caution_list);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, files);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, scroller);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, text);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, PsExportDialog, reason);
  gtk_widget_class_bind_template_callback (widget_class, ps_export_dialog_refresh);
  gtk_widget_class_bind_template_callback (widget_class, ps_export_dialog_format_cb);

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
  gtk_list_box_set_header_func (self->formats, ps_export_dialog_head_row_cb, NULL, NULL);
}
