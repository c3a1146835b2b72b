#include "app/import/ps-import-dialog.h"

#include "app/import/ps-draft-chooser.h"
#include "app/import/ps-reading-row.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "board/read/ps-import.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"

/* There can be hundreds of rows, so they are made a few to a frame. */
#define ROWS_AT_ONCE 4
#define GROUP_KEY "ps-group"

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
  GtkLabel *model;
  GtkLabel *edid_state;
  GtkLabel *progress;
  GtkWidget *doubtful_group;
  GtkWidget *doubtful_list;
  GtkWidget *inferred_group;
  GtkWidget *inferred_list;
  GtkWidget *printed_group;
  GtkWidget *printed_list;

  GCancellable *cancellable;
  PsDocument *document; /* NULL unless the window has a profile */
  PsImport *import;
  PsReview *review;
  gboolean is_merged;
  GPtrArray *rows; /* borrowed */
  GQueue pending;  /* Pending */
  guint filler;
  guint unchecked;
  gboolean has_work; /* that closing would lose */
};

G_DEFINE_FINAL_TYPE (PsImportDialog, ps_import_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  const PsReading *reading;
  GtkWidget *list; /* a GtkListBox or an AdwExpanderRow */
} Pending;

typedef struct
{
  GBytes *bytes;
  char *path;
} Input;

static void
ps_import_dialog_update (PsImportDialog *self)
{
  guint doubtful = ps_review_count_doubtful (self->review);
  gboolean refused = FALSE;
  guint accepted = 0;

  for (guint i = 0; i < self->rows->len; i++)
    {
      accepted += ps_reading_row_is_accepted (self->rows->pdata[i]);
      refused |= ps_reading_row_is_refused (self->rows->pdata[i]);
    }

  g_autofree char *progress = g_strdup_printf (_ ("%u of %u accepted"), accepted, doubtful);

  self->unchecked = doubtful - accepted;
  gtk_label_set_text (self->progress, progress);
  gtk_label_set_text (self->edid_state, ps_review_describe (self->review));
  gtk_widget_set_sensitive (self->make_button, !refused);
  gtk_widget_set_sensitive (self->merge_button, !refused);
  gtk_widget_set_tooltip_text (
      self->make_button, refused ? _ ("First correct the value that is marked in red") : NULL);
}

static void
ps_import_dialog_row_changed_cb (PsImportDialog *self)
{
  self->has_work = TRUE;
  ps_import_dialog_update (self);
}

static gboolean
ps_import_dialog_fill_cb (gpointer data)
{
  PsImportDialog *self = data;

  for (guint i = 0; i < ROWS_AT_ONCE && !g_queue_is_empty (&self->pending); i++)
    {
      g_autofree Pending *pending = g_queue_pop_head (&self->pending);
      PsReadingRow *row = ps_reading_row_new (self->review, pending->reading);

      g_signal_connect_swapped (row, "changed", G_CALLBACK (ps_import_dialog_row_changed_cb), self);
      g_ptr_array_add (self->rows, row);
      if (GTK_IS_LIST_BOX (pending->list))
        gtk_list_box_append (GTK_LIST_BOX (pending->list), GTK_WIDGET (row));
      else
        adw_expander_row_add_row (ADW_EXPANDER_ROW (pending->list), GTK_WIDGET (row));
    }

  if (!g_queue_is_empty (&self->pending))
    return G_SOURCE_CONTINUE;
  self->filler = 0;
  return G_SOURCE_REMOVE;
}

static void
ps_import_dialog_queue (PsImportDialog *self, const PsReading *reading, GtkWidget *list)
{
  g_queue_push_tail (&self->pending, g_memdup2 (&(Pending){ reading, list }, sizeof (Pending)));
  if (self->filler == 0)
    self->filler = g_idle_add (ps_import_dialog_fill_cb, self);
}

static void
ps_import_dialog_expanded_cb (PsImportDialog *self, GParamSpec *property, GObject *expander)
{
  const GPtrArray *readings = self->review->readings;
  const char *group = g_object_steal_data (expander, GROUP_KEY);

  for (guint i = 0; group != NULL && i < readings->len; i++)
    {
      const PsReading *reading = readings->pdata[i];

      if (reading->trust == PS_TRUST_READ && g_str_equal (reading->group, group))
        ps_import_dialog_queue (self, reading, GTK_WIDGET (expander));
    }
}

static void
ps_import_dialog_add_group (PsImportDialog *self, const char *group)
{
  const GPtrArray *readings = self->review->readings;
  GtkWidget *expander = g_object_new (ADW_TYPE_EXPANDER_ROW, "use-markup", FALSE, NULL);
  guint count = 0;

  for (guint i = 0; i < readings->len; i++)
    count += ((const PsReading *) readings->pdata[i])->trust == PS_TRUST_READ
             && g_str_equal (((const PsReading *) readings->pdata[i])->group, group);

  g_autofree char *subtitle =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u value", "%u values", count), count);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (expander), group);
  adw_expander_row_set_subtitle (ADW_EXPANDER_ROW (expander), subtitle);
  g_object_set_data (G_OBJECT (expander), GROUP_KEY, (gpointer) group);
  g_signal_connect_swapped (expander, "notify::expanded", G_CALLBACK (ps_import_dialog_expanded_cb),
                            self);
  gtk_list_box_append (GTK_LIST_BOX (self->printed_list), expander);
}

/* The rows borrow the readings, so they go before the review changes. */
static void
ps_import_dialog_clear (PsImportDialog *self)
{
  g_clear_handle_id (&self->filler, g_source_remove);
  g_queue_clear_full (&self->pending, g_free);
  g_ptr_array_set_size (self->rows, 0);
  ps_widget_remove_children (self->doubtful_list);
  ps_widget_remove_children (self->inferred_list);
  ps_widget_remove_children (self->printed_list);
  gtk_widget_hide (self->doubtful_group);
  gtk_widget_hide (self->inferred_group);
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
  const GPtrArray *readings = self->review->readings;
  g_autoptr (GHashTable) groups = g_hash_table_new (g_str_hash, g_str_equal);

  /* In board software, little that is worked out is more than a sum. */
  if (self->review->kind == PS_REVIEW_BOARD)
    gtk_box_reorder_child_after (GTK_BOX (gtk_widget_get_parent (self->printed_group)),
                                 self->printed_group, self->doubtful_group);
  gtk_label_set_text (self->model, ps_panel_get_name (self->review->panel));
  for (guint i = 0; i < readings->len; i++)
    {
      const PsReading *reading = readings->pdata[i];
      gboolean doubtful = ps_reading_needs_review (reading);

      if (reading->trust != PS_TRUST_READ)
        {
          gtk_widget_show (doubtful ? self->doubtful_group : self->inferred_group);
          ps_import_dialog_queue (self, reading,
                                  doubtful ? self->doubtful_list : self->inferred_list);
        }
      else if (g_hash_table_add (groups, (gpointer) reading->group))
        ps_import_dialog_add_group (self, reading->group);
    }
  ps_import_dialog_update (self);
  ps_import_dialog_show_page (self, "review");
}

static void
ps_import_dialog_chosen_cb (PsImportDialog *self, guint index)
{
  g_autoptr (GError) error = NULL;

  ps_import_dialog_clear (self);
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

  ps_import_dialog_clear (self);
  self->is_merged =
      ps_review_merge_into (self->review, ps_document_get_content (self->document)->panel, &error);
  if (self->is_merged)
    ps_import_dialog_show_review (self);
  else
    ps_import_dialog_show_failure (self, error);
}

static void
ps_input_free (gpointer data)
{
  Input *input = data;

  g_bytes_unref (input->bytes);
  g_free (input->path);
  g_free (input);
}

static void
ps_import_dialog_read_thread (GTask *task, gpointer object, gpointer data,
                              GCancellable *cancellable)
{
  const Input *input = data;
  GError *error = NULL;
  PsImport *import = ps_import_read (input->bytes, input->path, NULL, cancellable, &error);

  if (import != NULL)
    g_task_return_pointer (task, import, (GDestroyNotify) ps_import_free);
  else
    g_task_return_error (task, error);
}

static void
ps_import_dialog_read_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsImportDialog) self = data;
  g_autoptr (GError) error = NULL;

  self->import = g_task_propagate_pointer (G_TASK (result), &error);
  if (g_cancellable_is_cancelled (self->cancellable))
    return;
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
  if (self->unchecked == 0)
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
                                    self->unchecked),
                       self->unchecked);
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

void
ps_import_dialog_present (GtkWidget *parent, GBytes *bytes, const char *path, PsDocument *document)
{
  PsImportDialog *self =
      g_object_new (PS_TYPE_IMPORT_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  /* The dialog is not the task's source, so that the thread never drops the last reference. */
  g_autoptr (GTask) task =
      g_task_new (NULL, self->cancellable, ps_import_dialog_read_cb, g_object_ref (self));
  g_autofree char *name =
      path != NULL ? g_filename_display_basename (path) : g_strdup (_ ("Pasted text"));
  Input input = { g_bytes_ref (bytes), g_strdup (path) };

  if (document != NULL && ps_document_get_content (document)->panel != NULL)
    self->document = g_object_ref (document);
  adw_window_title_set_subtitle (self->title, name);
  g_task_set_task_data (task, g_memdup2 (&input, sizeof input), ps_input_free);
  g_task_run_in_thread (task, ps_import_dialog_read_thread);
  gtk_window_present (GTK_WINDOW (self));
}

static void
ps_import_dialog_dispose (GObject *object)
{
  PsImportDialog *self = PS_IMPORT_DIALOG (object);

  g_cancellable_cancel (self->cancellable);
  g_clear_handle_id (&self->filler, g_source_remove);
  g_queue_clear_full (&self->pending, g_free);
  G_OBJECT_CLASS (ps_import_dialog_parent_class)->dispose (object);
}

static void
ps_import_dialog_finalize (GObject *object)
{
  PsImportDialog *self = PS_IMPORT_DIALOG (object);

  g_clear_pointer (&self->review, ps_review_free);
  g_clear_pointer (&self->import, ps_import_free);
  g_clear_object (&self->document);
  g_ptr_array_unref (self->rows);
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
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-import-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, title);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, make_button);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, other_button);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, merge_button);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, model);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, edid_state);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, doubtful_group);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, doubtful_list);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, inferred_group);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, inferred_list);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, printed_group);
  gtk_widget_class_bind_template_child (widget_class, PsImportDialog, printed_list);
  gtk_widget_class_bind_template_callback (widget_class, ps_import_dialog_make_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_import_dialog_other_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_import_dialog_merge_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ps_import_dialog_init (PsImportDialog *self)
{
  self->cancellable = g_cancellable_new ();
  self->rows = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
