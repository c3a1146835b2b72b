#include "app/collection/ps-collection-folders-view.h"

#include "app/collection/ps-collection-store.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

struct _PsCollectionFoldersView
{
  GtkBox parent_instance;
  GtkLabel *help;
  GtkListBox *list;
  GtkWidget *problems;
  GtkWidget *working;
  GtkProgressBar *progress;
  GtkWidget *buttons;
  GtkWidget *update;
};

G_DEFINE_FINAL_TYPE (PsCollectionFoldersView, ps_collection_folders_view, GTK_TYPE_BOX)

static void
ps_collection_folders_view_remove_cb (GtkWidget *button)
{
  ps_collection_store_run (ps_collection_store_get (), PS_STORE_REMOVE,
                           gtk_widget_get_name (button));
}

static GtkWidget *
ps_collection_folders_view_build_row (const PsCollectionFolder *folder)
{
  g_autofree char *name = ps_file_describe_path (folder->path);
  g_autofree char *counts = ps_collection_folder_describe (folder);
  GtkWidget *row = ps_text_row_new (name, counts);
  GtkWidget *remove = ps_icon_button_new ("list-remove-symbolic", _ ("Forget This Folder"));

  gtk_widget_set_name (remove, folder->path);
  gtk_widget_set_valign (remove, GTK_ALIGN_CENTER);
  g_signal_connect (remove, "clicked", G_CALLBACK (ps_collection_folders_view_remove_cb), NULL);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), remove);
  return row;
}

static void
ps_collection_folders_view_show_progress (PsCollectionFoldersView *self)
{
  double fraction = 0;
  g_autofree char *text = ps_collection_store_dup_progress (ps_collection_store_get (), &fraction);

  gtk_widget_set_visible (self->working, text != NULL);
  gtk_progress_bar_set_text (self->progress, text);
  /* A bar that is left pulsing keeps the frame clock running. */
  if (fraction < 0 && text != NULL)
    gtk_progress_bar_pulse (self->progress);
  else
    gtk_progress_bar_set_fraction (self->progress, fraction);
}

static void
ps_collection_folders_view_refresh (PsCollectionFoldersView *self)
{
  const PsCollection *collection = ps_collection_store_peek (ps_collection_store_get ());
  gboolean busy = ps_collection_store_is_busy (ps_collection_store_get ());
  guint count = collection != NULL ? collection->folders->len : 0;
  g_autofree char *problems =
      collection != NULL && !busy ? ps_text_join_lines (collection->problems) : NULL;

  ps_widget_remove_children (GTK_WIDGET (self->list));
  for (guint i = 0; i < count; i++)
    gtk_list_box_append (self->list,
                         ps_collection_folders_view_build_row (collection->folders->pdata[i]));
  gtk_widget_set_visible (GTK_WIDGET (self->list), count > 0);
  gtk_widget_set_visible (self->update, count > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->help),
                          count == 0 || ps_collection_count (collection, PS_ENTRY_SOUND) == 0);
  gtk_widget_set_sensitive (GTK_WIDGET (self->list), !busy);
  gtk_widget_set_sensitive (self->buttons, !busy);
  ps_text_label_update (self->problems, problems);
  ps_collection_folders_view_show_progress (self);
}

static void
ps_collection_folders_view_chosen_cb (GtkWidget *owner, const char *path)
{
  ps_collection_store_run (ps_collection_store_get (), PS_STORE_ADD, path);
}

static void
ps_collection_folders_view_add_cb (GtkWidget *self)
{
  ps_dialog_open_folder (self, _ ("Add a Folder of EDIDs"), ps_collection_folders_view_chosen_cb);
}

static void
ps_collection_folders_view_update_cb (GtkWidget *self)
{
  ps_collection_store_run (ps_collection_store_get (), PS_STORE_UPDATE, NULL);
}

static void
ps_collection_folders_view_cancel_cb (GtkWidget *self)
{
  ps_collection_store_cancel (ps_collection_store_get ());
}

static void
ps_collection_folders_view_class_init (PsCollectionFoldersViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               PS_RESOURCE ("ps-collection-folders-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsCollectionFoldersView, help);
  gtk_widget_class_bind_template_child (widget_class, PsCollectionFoldersView, list);
  gtk_widget_class_bind_template_child (widget_class, PsCollectionFoldersView, problems);
  gtk_widget_class_bind_template_child (widget_class, PsCollectionFoldersView, working);
  gtk_widget_class_bind_template_child (widget_class, PsCollectionFoldersView, progress);
  gtk_widget_class_bind_template_child (widget_class, PsCollectionFoldersView, buttons);
  gtk_widget_class_bind_template_child (widget_class, PsCollectionFoldersView, update);
  gtk_widget_class_bind_template_callback (widget_class, ps_collection_folders_view_add_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_collection_folders_view_update_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_collection_folders_view_cancel_cb);
}

static void
ps_collection_folders_view_init (PsCollectionFoldersView *self)
{
  PsCollectionStore *store = ps_collection_store_get ();
  /* Translators: %s is a link */
  g_autofree char *help = g_strdup_printf (
      _ ("Panelsmith brings no EDIDs and downloads none. Add a folder of your own dumps, or "
         "download the Linux Hardware Project’s collection from %s, unpack it and add its folder."),
      "<a href=\"" PS_COLLECTION_SOURCE_URL "\">" PS_COLLECTION_SOURCE_URL "</a>");

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_label_set_markup (self->help, help);
  g_signal_connect_object (store, "changed", G_CALLBACK (ps_collection_folders_view_refresh), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (store, "progress", G_CALLBACK (ps_collection_folders_view_show_progress),
                           self, G_CONNECT_SWAPPED);
  ps_collection_folders_view_refresh (self);
}
