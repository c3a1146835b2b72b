#include "app/collection/ps-collection-dialog.h"

#include "app/collection/ps-collection-folders-view.h"
#include "app/collection/ps-collection-search.h"
#include "app/collection/ps-original-dialog.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-task.h"
#include "dump/collection/ps-original.h"
#include "dump/ps-dump.h"

#define PS_TYPE_COLLECTION_DIALOG (ps_collection_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsCollectionDialog, ps_collection_dialog, PS, COLLECTION_DIALOG, AdwWindow)

struct _PsCollectionDialog
{
  AdwWindow parent_instance;
  PsCollectionSearch *search;
};

G_DEFINE_FINAL_TYPE (PsCollectionDialog, ps_collection_dialog, ADW_TYPE_WINDOW)

static void
ps_collection_dialog_read_thread (GTask *task, gpointer source, gpointer path,
                                  GCancellable *cancellable)
{
  GError *error = NULL;
  g_autoptr (GBytes) bytes = ps_file_read (path, PS_DUMP_MAX_BYTES, &error);
  PsEdid *edid = bytes != NULL ? ps_original_read_damaged (bytes, 0, &error) : NULL;

  if (edid != NULL)
    g_task_return_pointer (task, edid, (GDestroyNotify) ps_edid_free);
  else
    g_task_return_error (task, error);
}

static void
ps_collection_dialog_read_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsEdid) edid = g_task_propagate_pointer (G_TASK (result), &error);

  if (!gtk_widget_get_visible (GTK_WIDGET (object)))
    return;
  if (edid == NULL)
    {
      ps_dialog_tell (GTK_WIDGET (object), _ ("Could Not Open It"), error->message);
      return;
    }
  ps_original_dialog_present (GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (object))), edid,
                              NULL);
  gtk_window_destroy (GTK_WINDOW (object));
}

static void
ps_collection_dialog_chosen_cb (GtkWidget *self, const char *path)
{
  g_autoptr (GTask) task = ps_task_new (self, ps_collection_dialog_read_cb, NULL);

  g_task_set_task_data (task, g_strdup (path), g_free);
  g_task_run_in_thread (task, ps_collection_dialog_read_thread);
}

static void
ps_collection_dialog_like_cb (GtkWidget *self)
{
  ps_dialog_open_file (self, _ ("Choose a Damaged EDID"), ps_collection_dialog_chosen_cb);
}

static void
ps_collection_dialog_class_init (PsCollectionDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PS_TYPE_COLLECTION_FOLDERS_VIEW);
  g_type_ensure (PS_TYPE_COLLECTION_SEARCH);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PS_RESOURCE ("ps-collection-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsCollectionDialog, search);
  gtk_widget_class_bind_template_callback (widget_class, ps_collection_dialog_like_cb);
}

static void
ps_collection_dialog_init (PsCollectionDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ps_collection_dialog_present (GtkWidget *parent, const char *query)
{
  PsCollectionDialog *self =
      g_object_new (PS_TYPE_COLLECTION_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);

  ps_collection_search_fill_dialog (self->search, query);
  gtk_window_present (GTK_WINDOW (self));
}
