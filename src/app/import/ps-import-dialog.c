#include "app/import/ps-import-dialog.h"

#include "app/import/ps-draft-chooser.h"
#include "app/import/ps-import-job.h"
#include "app/import/ps-review-view.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "datasheet/pages/ps-sheet-file.h"

/* With the pages beside the readings. It still fits a screen of 1366 by 768. */
#define PDF_WIDTH 1300
#define PDF_HEIGHT 700

#define PS_TYPE_IMPORT_DIALOG (ps_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsImportDialog, ps_import_dialog, PS, IMPORT_DIALOG, AdwWindow)

struct _PsImportDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *title;
  GtkWidget *make_button;
  GtkWidget *other_button;
  GtkWidget *merge_button;
  GtkStack *stack;
  AdwStatusPage *failure;
  GtkWidget *recognition;
  GtkProgressBar *progress;
  PsReviewView *view;

  GCancellable *cancellable;
  GBytes *bytes; /* NULL for a region */
  char *path;
  PsPdfPages *pages;    /* of a region */
  PsDocument *document; /* NULL unless the window has a profile */
  PsImport *import;
  PsReview *review;
  gboolean is_merged;
  gboolean has_work; /* that closing would lose */
};

G_DEFINE_FINAL_TYPE (PsImportDialog, ps_import_dialog, ADW_TYPE_WINDOW)

static void
ps_import_dialog_update (PsImportDialog *self)
{
  gboolean settled = ps_review_view_is_settled (self->view);

  gtk_widget_set_sensitive (self->make_button, settled);
  gtk_widget_set_sensitive (self->merge_button, settled);
  gtk_widget_set_tooltip_text (
      self->make_button, settled ? NULL : _ ("First correct the value that is marked in red"));
}

static void
ps_import_dialog_changed_cb (PsImportDialog *self)
{
  self->has_work = TRUE;
  ps_import_dialog_update (self);
}

static void
ps_import_dialog_finished_cb (PsImportDialog *self)
{
  gtk_widget_grab_focus (self->make_button);
}

static void
ps_import_dialog_show_page (PsImportDialog *self, const char *page)
{
  gboolean is_review = g_str_equal (page, "review");
  const PsBoardFile *board = self->import != NULL ? self->import->board : NULL;

  gtk_widget_set_visible (self->other_button,
                          board != NULL && board->drafts->len > 1 && !g_str_equal (page, "choice"));
  gtk_widget_set_visible (self->merge_button,
                          is_review && self->document != NULL && !self->is_merged);
  gtk_button_set_label (GTK_BUTTON (self->make_button),
                        self->is_merged ? _ ("Add to _Profile") : _ ("_Make Profile"));
  if (!is_review)
    gtk_widget_set_sensitive (self->make_button, FALSE);
  gtk_stack_set_visible_child_name (self->stack, page);
}

static void
ps_import_dialog_show_failure (PsImportDialog *self, const GError *error)
{
  g_autofree char *markup = g_markup_printf_escaped ("%s.", error->message);

  adw_status_page_set_description (self->failure, markup);
  ps_import_dialog_show_page (self, "failure");
}

static void
ps_import_dialog_show_review (PsImportDialog *self)
{
  ps_import_dialog_show_page (self, "review");
  ps_review_view_show (self->view, self->review, self->pages != NULL);
  ps_import_dialog_update (self);
}

static void
ps_import_dialog_chosen_cb (PsImportDialog *self, guint index)
{
  g_autoptr (GError) error = NULL;

  ps_review_view_clear (self->view);
  g_clear_pointer (&self->review, ps_review_free);
  self->review = ps_board_draft_make_review (self->import->board->drafts->pdata[index], &error);
  self->has_work = self->is_merged = FALSE;
  if (self->review != NULL)
    ps_import_dialog_show_review (self);
  else
    ps_import_dialog_show_failure (self, error);
}

static void
ps_import_dialog_show_choice (PsImportDialog *self)
{
  if (gtk_stack_get_child_by_name (self->stack, "choice") == NULL)
    {
      GtkWidget *chooser = ps_draft_chooser_new (self->import->board);

      g_signal_connect_swapped (chooser, "chosen", G_CALLBACK (ps_import_dialog_chosen_cb), self);
      gtk_stack_add_named (self->stack, chooser, "choice");
    }
  self->has_work = FALSE;
  ps_import_dialog_show_page (self, "choice");
}

static void
ps_import_dialog_merge_cb (PsImportDialog *self)
{
  g_autoptr (GError) error = NULL;

  ps_review_view_clear (self->view);
  self->is_merged =
      ps_review_merge_into (self->review, ps_document_get_content (self->document)->panel, &error);
  if (self->is_merged)
    ps_import_dialog_show_review (self);
  else
    ps_import_dialog_show_failure (self, error);
}

static void
ps_import_dialog_read_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  PsImport *import = ps_import_job_finish (result, &error);
  PsImportDialog *self = data;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  self->import = import;
  if (self->import != NULL)
    self->review = ps_import_take_review (self->import, NULL, &error);

  if (self->review != NULL)
    ps_import_dialog_show_review (self);
  else if (self->import != NULL && error->code == PS_ERROR_AMBIGUOUS)
    ps_import_dialog_show_choice (self);
  else
    ps_import_dialog_show_failure (self, error);
}

static void
ps_import_dialog_progress_cb (guint pages_done, guint page_count, gpointer data)
{
  PsImportDialog *self = data;
  g_autofree char *text = g_strdup_printf (_ ("Recognizing the text in pictures: page %u of %u"),
                                           MIN (pages_done + 1, page_count), page_count);

  gtk_progress_bar_set_fraction (self->progress, (double) pages_done / MAX (page_count, 1));
  gtk_progress_bar_set_text (self->progress, text);
  ps_widget_set_accessible_name (GTK_WIDGET (self->progress), text);
  gtk_widget_show (self->recognition);
}

static void
ps_import_dialog_read (PsImportDialog *self, gboolean skip_pictures)
{
  ps_import_job_start (self->bytes, self->path,
                       (PsDatasheetOptions){ .skip_pictures = skip_pictures,
                                             .progress = ps_import_dialog_progress_cb,
                                             .user_data = self },
                       self->cancellable, ps_import_dialog_read_cb);
}

static void
ps_import_dialog_skip_cb (PsImportDialog *self)
{
  g_cancellable_cancel (self->cancellable);
  g_object_unref (self->cancellable);
  self->cancellable = g_cancellable_new ();
  gtk_widget_hide (self->recognition);
  ps_import_dialog_read (self, TRUE);
}

static void
ps_import_dialog_region_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  PsReview *review = ps_region_job_finish (result, &error);
  PsImportDialog *self = data;

  if (review == NULL)
    {
      if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        ps_import_dialog_show_failure (self, error);
      return;
    }
  self->review = review;
  self->is_merged = TRUE;
  g_clear_pointer (&review->pages, ps_pdf_pages_unref);
  review->pages = ps_pdf_pages_ref (self->pages);
  review->keeps_times =
      ps_panel_get_sequence (ps_document_get_content (self->document)->panel) != NULL;
  g_free (review->summary);
  review->summary = g_strdup (
      _ ("These were read from your selection. They take the place of the profile’s own values."));
  ps_import_dialog_show_review (self);
}

static void
ps_import_dialog_finish (GtkWidget *widget, const char *response, gpointer data)
{
  PsImportDialog *self = PS_IMPORT_DIALOG (widget);

  if (g_str_equal (response, "other"))
    {
      ps_import_dialog_show_choice (self);
      return;
    }

  GtkWidget *parent = GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self)));
  PsPanel *panel = g_str_equal (response, "make") ? ps_review_dup_panel (self->review) : NULL;
  g_autoptr (PsDocument) document = self->is_merged ? g_object_ref (self->document) : NULL;

  g_cancellable_cancel (self->cancellable);
  gtk_window_destroy (GTK_WINDOW (self));
  if (panel != NULL && document != NULL)
    {
      ps_document_commit (document, ps_content_new_panel (panel), NULL);
      gtk_window_present (GTK_WINDOW (parent));
    }
  else if (panel != NULL)
    ps_shell_open_content (parent, ps_content_new_panel (panel));
}

/* The answer destroys this window, which the question still refers to until it is gone itself. */
static void
ps_import_dialog_ask (PsImportDialog *self, const PsQuestion *question)
{
  ps_dialog_ask (GTK_WIDGET (self), question, ps_import_dialog_finish, g_object_ref (self),
                 g_object_unref);
}

static void
ps_import_dialog_make_cb (PsImportDialog *self)
{
  guint unchecked = ps_review_view_count_unchecked (self->view);

  if (unchecked == 0)
    {
      ps_import_dialog_finish (GTK_WIDGET (self), "make", NULL);
      return;
    }

  g_autofree char *body =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE,
                                    "%u doubtful value has not been accepted. It goes into the "
                                    "profile as it is shown, with its note.",
                                    "%u doubtful values have not been accepted. They go into the "
                                    "profile as they are shown, with their notes.",
                                    unchecked),
                       unchecked);
  PsQuestion question = { _ ("Accept the Rest Unchecked?"), body,
                          .responses = { { "make", _ ("_Accept All") } } };

  ps_import_dialog_ask (self, &question);
}

static void
ps_import_dialog_ask_to_discard (PsImportDialog *self, const char *response)
{
  PsQuestion question = { _ ("Discard the Review?"),
                          _ ("What you have accepted and corrected will be lost."),
                          .responses = { { response, _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE } } };

  ps_import_dialog_ask (self, &question);
}

static void
ps_import_dialog_other_cb (PsImportDialog *self)
{
  if (self->has_work)
    ps_import_dialog_ask_to_discard (self, "other");
  else
    ps_import_dialog_show_choice (self);
}

static gboolean
ps_import_dialog_close_request (GtkWindow *window)
{
  PsImportDialog *self = PS_IMPORT_DIALOG (window);

  if (self->has_work)
    ps_import_dialog_ask_to_discard (self, "discard");
  else
    g_cancellable_cancel (self->cancellable);
  return self->has_work;
}

static PsImportDialog *
ps_import_dialog_new (GtkWidget *parent, const char *path, PsDocument *document, gboolean is_pdf)
{
  PsImportDialog *self =
      g_object_new (PS_TYPE_IMPORT_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  g_autofree char *name =
      path != NULL ? g_filename_display_basename (path) : g_strdup (_ ("Pasted text"));

  if (document != NULL && ps_document_get_content (document)->panel != NULL)
    self->document = g_object_ref (document);
  if (is_pdf)
    gtk_window_set_default_size (GTK_WINDOW (self), PDF_WIDTH, PDF_HEIGHT);
  self->path = g_strdup (path);
  adw_window_title_set_subtitle (self->title, name);
  return self;
}

void
ps_import_dialog_present (GtkWidget *parent, GBytes *bytes, const char *path, PsDocument *document)
{
  PsImportDialog *self = ps_import_dialog_new (parent, path, document, ps_pdf_sniff (bytes));

  self->bytes = g_bytes_ref (bytes);
  ps_import_dialog_read (self, FALSE);
  gtk_window_present (GTK_WINDOW (self));
}

void
ps_import_dialog_present_region (GtkWidget *parent, const PsSheetFile *file, PsPagePlace region,
                                 PsDocument *document)
{
  PsImportDialog *self = ps_import_dialog_new (parent, file->filename, document, TRUE);

  self->pages = ps_pdf_pages_ref (file->pages);
  ps_region_job_start (file->pages, region, ps_document_get_content (document)->panel,
                       self->cancellable, ps_import_dialog_region_cb, self);
  gtk_window_present (GTK_WINDOW (self));
}

static gboolean
ps_import_dialog_search_cb (GtkWidget *widget, GVariant *unused, gpointer data)
{
  ps_review_view_search (PS_IMPORT_DIALOG (widget)->view);
  return TRUE;
}

static void
ps_import_dialog_dispose (GObject *object)
{
  PsImportDialog *self = PS_IMPORT_DIALOG (object);

  g_cancellable_cancel (self->cancellable);
  G_OBJECT_CLASS (ps_import_dialog_parent_class)->dispose (object);
}

static void
ps_import_dialog_finalize (GObject *object)
{
  PsImportDialog *self = PS_IMPORT_DIALOG (object);

  g_clear_pointer (&self->review, ps_review_free);
  g_clear_pointer (&self->import, ps_import_free);
  g_clear_object (&self->document);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_pointer (&self->pages, ps_pdf_pages_unref);
  g_free (self->path);
  g_object_unref (self->cancellable);
  G_OBJECT_CLASS (ps_import_dialog_parent_class)->finalize (object);
}

static void
ps_import_dialog_class_init (PsImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_import_dialog_dispose;
  G_OBJECT_CLASS (klass)->finalize = ps_import_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = ps_import_dialog_close_request;
  g_type_ensure (PS_TYPE_REVIEW_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-import-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, title);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, make_button);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, other_button);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, merge_button);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, recognition);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, view);
  gtk_widget_class_bind_template_callback (widget_class, ps_import_dialog_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_import_dialog_finished_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_import_dialog_skip_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_import_dialog_make_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_import_dialog_other_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_import_dialog_merge_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_f, GDK_CONTROL_MASK,
                                ps_import_dialog_search_cb, NULL);
}

static void
ps_import_dialog_init (PsImportDialog *self)
{
  self->cancellable = g_cancellable_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
