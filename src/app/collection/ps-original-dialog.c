#include "app/collection/ps-original-dialog.h"

#include "app/collection/ps-byte-diff.h"
#include "app/collection/ps-collection-folders-view.h"
#include "app/collection/ps-collection-store.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-task.h"
#include "core/ps-text.h"
#include "dump/collection/ps-original.h"
#include "edid/ps-edid-identity.h"

#define MAX_MATCHES 12

#define PS_TYPE_ORIGINAL_DIALOG (ps_original_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsOriginalDialog, ps_original_dialog, PS, ORIGINAL_DIALOG, AdwWindow)

struct _PsOriginalDialog
{
  AdwWindow parent_instance;

  GtkStack *stack;
  GtkWidget *why_none;
  GtkListBox *list;
  GtkWidget *verdict;
  GtkWidget *reason;
  GtkWidget *source;
  AdwBin *bytes;
  GtkCheckButton *keep;
  GtkWidget *serial;
  GtkWidget *notes;
  GtkWidget *take;

  PsEdid *damaged;
  PsDocument *document;
  PsOriginals *originals;
  PsEdid *result; /* what Take gives */
  GTask *latest;  /* only compared */
};

G_DEFINE_FINAL_TYPE (PsOriginalDialog, ps_original_dialog, ADW_TYPE_WINDOW)

static const struct
{
  const char *title;
  const char *icon_name;
  const char *css_class;
} fits[] = {
  [PS_FIT_GOOD] = { N_ ("A Good Match"), "emblem-ok-symbolic", "success" },
  [PS_FIT_UNSURE] = { N_ ("An Uncertain Match"), "dialog-question-symbolic", "warning" },
  [PS_FIT_POOR] = { N_ ("Not a Good Match"), "dialog-error-symbolic", "error" },
};

typedef struct
{
  PsCollection *collection;
  PsEdid *damaged;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  ps_collection_unref (request->collection);
  ps_edid_free (request->damaged);
  g_free (request);
}

static char *
describe_serial (const PsEdid *edid)
{
  PsEdidIdentity identity;

  ps_edid_get_identity (edid, &identity);
  if (*identity.serial_text != '\0')
    return g_strdup_printf (_ ("The result’s serial number is %u, and as text “%s”."),
                            identity.serial_number, identity.serial_text);
  if (identity.serial_number != 0)
    return g_strdup_printf (_ ("The result’s serial number is %u."), identity.serial_number);
  return g_strdup (_ ("The result has no serial number, like most laptop panels."));
}

static void
ps_original_dialog_show_match (PsOriginalDialog *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->list);

  if (row == NULL || self->originals == NULL)
    return;

  int index = gtk_list_box_row_get_index (row);
  const PsCollectionMatch *match = self->originals->matches->list->pdata[index];
  const PsLikeness *likeness = &g_array_index (self->originals->likenesses, PsLikeness, index);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);

  g_clear_pointer (&self->result, ps_edid_free);
  self->result = gtk_check_button_get_active (self->keep)
                     ? ps_original_take (match->edid, self->originals->damaged, notes)
                     : ps_edid_copy (match->edid);
  if (self->originals->shift != 0)
    g_ptr_array_add (
        notes,
        g_strdup_printf (_ ("The bytes had slid by %+d, and were moved back before comparing."),
                         self->originals->shift));

  g_autofree char *path = ps_file_describe_path (match->path);
  g_autofree char *serial = describe_serial (self->result);
  g_autofree char *note_text = ps_text_join_lines (notes);

  ps_text_label_update (self->verdict, _ (fits[likeness->fit].title));
  for (PsFit fit = 0; fit < G_N_ELEMENTS (fits); fit++)
    ps_widget_set_css_class (self->verdict, fits[fit].css_class, fit == likeness->fit);
  ps_widget_set_css_class (self->take, "suggested-action", likeness->fit == PS_FIT_GOOD);
  ps_text_label_update (self->reason, likeness->reason);
  ps_text_label_update (self->source, path);
  ps_text_label_update (self->serial, serial);
  ps_text_label_update (self->notes, note_text);
  adw_bin_set_child (self->bytes, ps_byte_diff_new (self->originals->damaged, match->edid));
}

static GtkWidget *
build_row (const PsCollectionMatch *match, const PsLikeness *likeness)
{
  g_autofree char *name = ps_edid_describe (match->edid);
  g_autofree char *count = ps_likeness_describe (likeness);
  g_autofree char *summary = ps_collection_match_summarize (match);
  g_autofree char *subtitle = g_strjoin ("\n", count, summary, NULL);
  GtkWidget *row = ps_text_row_new (name, subtitle);
  GtkWidget *icon = gtk_image_new_from_icon_name (fits[likeness->fit].icon_name);

  gtk_widget_add_css_class (icon, fits[likeness->fit].css_class);
  gtk_widget_set_tooltip_text (icon, _ (fits[likeness->fit].title));
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), icon);
  return row;
}

/* Takes @originals. With NULL it shows the folders, under @why. */
static void
ps_original_dialog_show (PsOriginalDialog *self, PsOriginals *originals, const char *why)
{
  g_clear_pointer (&self->originals, ps_originals_free);
  ps_widget_remove_children (GTK_WIDGET (self->list));
  self->originals = originals;
  for (guint i = 0; originals != NULL && i < originals->likenesses->len; i++)
    gtk_list_box_append (self->list,
                         build_row (originals->matches->list->pdata[i],
                                    &g_array_index (originals->likenesses, PsLikeness, i)));
  gtk_list_box_select_row (self->list, gtk_list_box_get_row_at_index (self->list, 0));
  ps_text_label_update (self->why_none, why);
  gtk_stack_set_visible_child_name (self->stack, originals != NULL ? "matches" : "folders");
  gtk_widget_set_visible (self->take, originals != NULL);
}

static void
ps_original_dialog_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  GError *error = NULL;
  PsOriginals *originals =
      ps_originals_find (request->collection, request->damaged, MAX_MATCHES, &error);

  if (originals != NULL)
    g_task_return_pointer (task, originals, (GDestroyNotify) ps_originals_free);
  else
    g_task_return_error (task, error);
}

static void
ps_original_dialog_found_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  PsOriginalDialog *self = PS_ORIGINAL_DIALOG (object);
  g_autoptr (GError) error = NULL;

  if (G_TASK (result) != self->latest || !gtk_widget_get_visible (GTK_WIDGET (self)))
    return;

  PsOriginals *originals = g_task_propagate_pointer (G_TASK (result), &error);

  ps_original_dialog_show (self, originals, error != NULL ? error->message : NULL);
}

static void
ps_original_dialog_search (PsOriginalDialog *self)
{
  PsCollection *collection = ps_collection_store_peek (ps_collection_store_get ());

  self->latest = NULL;
  if (ps_collection_store_is_busy (ps_collection_store_get ()))
    ps_original_dialog_show (self, NULL, _ ("Searching…"));
  else if (ps_collection_count (collection, PS_ENTRY_SOUND) == 0)
    ps_original_dialog_show (self, NULL, _ ("The collection has no sound EDIDs to compare with"));
  else
    {
      g_autoptr (GTask) task = ps_task_new (self, ps_original_dialog_found_cb, NULL);
      Request request = { ps_collection_ref (collection), ps_edid_copy (self->damaged) };

      self->latest = task;
      g_task_set_task_data (task, g_memdup2 (&request, sizeof request), request_free);
      g_task_run_in_thread (task, ps_original_dialog_thread);
    }
}

static void
ps_original_dialog_take_cb (PsOriginalDialog *self)
{
  GtkWidget *parent = GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self)));
  g_autofree char *name = ps_edid_describe (self->result);
  g_autofree char *text = g_strdup_printf (_ ("Took the EDID of %s"), name);

  if (self->document != NULL)
    {
      PsContent *draft = ps_document_begin (self->document, NULL);

      ps_content_set_edid (draft, ps_edid_copy (self->result));
      ps_document_commit (self->document, draft, NULL);
      ps_shell_toast (parent, text);
    }
  else
    ps_shell_open_content (parent, ps_content_new_edid (ps_edid_copy (self->result)));

  /* The dialog that read the chip would cover the result. It is freed before this one. */
  gtk_window_set_transient_for (GTK_WINDOW (self), NULL);
  gtk_window_destroy (GTK_WINDOW (self));
  if (gtk_window_get_transient_for (GTK_WINDOW (parent)) != NULL)
    gtk_window_close (GTK_WINDOW (parent));
}

static void
ps_original_dialog_dispose (GObject *object)
{
  PsOriginalDialog *self = PS_ORIGINAL_DIALOG (object);

  g_signal_handlers_disconnect_by_data (ps_collection_store_get (), self);
  g_clear_pointer (&self->originals, ps_originals_free);
  g_clear_pointer (&self->damaged, ps_edid_free);
  g_clear_pointer (&self->result, ps_edid_free);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ps_original_dialog_parent_class)->dispose (object);
}

static void
ps_original_dialog_class_init (PsOriginalDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_original_dialog_dispose;
  g_type_ensure (PS_TYPE_COLLECTION_FOLDERS_VIEW);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-original-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, why_none);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, list);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, verdict);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, reason);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, source);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, bytes);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, keep);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, serial);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, notes);
  gtk_widget_class_bind_template_child (widget_class, PsOriginalDialog, take);
  gtk_widget_class_bind_template_callback (widget_class, ps_original_dialog_show_match);
  gtk_widget_class_bind_template_callback (widget_class, ps_original_dialog_take_cb);
}

static void
ps_original_dialog_init (PsOriginalDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ps_original_dialog_present (GtkWidget *parent, const PsEdid *damaged, PsDocument *document)
{
  PsOriginalDialog *self =
      g_object_new (PS_TYPE_ORIGINAL_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  PsCollectionStore *store = ps_collection_store_get ();

  self->damaged = ps_edid_copy (damaged);
  g_set_object (&self->document, document);
  ps_collection_store_run (store, PS_STORE_OPEN, NULL);
  g_signal_connect_swapped (store, "changed", G_CALLBACK (ps_original_dialog_search), self);
  ps_original_dialog_search (self);
  gtk_window_present (GTK_WINDOW (self));
}
