#include "app/widgets/ps-library-list.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "document/ps-background-load.h"

struct _PsLibraryList
{
  GtkBox parent_instance;
  PsLibrary *library;
  GtkEditable *search;
  GtkListBox *list;
  GtkWidget *problems;
};

G_DEFINE_FINAL_TYPE (PsLibraryList, ps_library_list, GTK_TYPE_BOX)

static guint picked_signal;

static void
ps_library_list_fill (PsLibraryList *self)
{
  ps_widget_remove_children (GTK_WIDGET (self->list));
  for (guint i = 0; self->library != NULL && i < self->library->entries->len; i++)
    {
      const PsLibraryEntry *entry = self->library->entries->pdata[i];

      if (!ps_library_entry_matches (entry, gtk_editable_get_text (self->search)))
        continue;

      g_autofree char *summary = ps_panel_summarize (entry->panel);
      g_autofree char *name = g_strconcat (PS_LIBRARY_PREFIX, entry->id, NULL);
      GtkWidget *row = ps_short_text_row_new (ps_panel_get_name (entry->panel), summary);

      gtk_widget_set_name (row, entry->path != NULL ? entry->path : name);
      gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
      if (entry->path != NULL)
        adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                                   ps_text_label_new (_ ("Yours"), "caption dim-label"));
      adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                                 gtk_image_new_from_icon_name ("go-next-symbolic"));
      gtk_list_box_append (self->list, row);
    }
}

static void
ps_library_list_loaded_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  PsLibraryList *self = PS_LIBRARY_LIST (object);

  g_clear_pointer (&self->library, ps_library_free);
  self->library = ps_library_load_finish (result);

  g_autofree char *problems = ps_text_join_lines (self->library->problems);

  ps_text_label_update (self->problems, problems);
  ps_library_list_fill (self);
}

static void
ps_library_list_activated_cb (PsLibraryList *self, GtkListBoxRow *row)
{
  g_autofree char *name = g_strdup (gtk_widget_get_name (GTK_WIDGET (row)));

  g_signal_emit (self, picked_signal, 0, name);
}

static void
ps_library_list_enter_cb (PsLibraryList *self)
{
  GtkListBoxRow *first = gtk_list_box_get_row_at_index (self->list, 0);

  if (first != NULL)
    ps_library_list_activated_cb (self, first);
}

static void
ps_library_list_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ps_library_list_parent_class)->map (widget);
  ps_library_load_async (widget, ps_library_list_loaded_cb);
}

static void
ps_library_list_finalize (GObject *object)
{
  g_clear_pointer (&PS_LIBRARY_LIST (object)->library, ps_library_free);
  G_OBJECT_CLASS (ps_library_list_parent_class)->finalize (object);
}

static void
ps_library_list_class_init (PsLibraryListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_library_list_finalize;
  widget_class->map = ps_library_list_map;
  picked_signal = g_signal_new ("picked", PS_TYPE_LIBRARY_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-library-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsLibraryList, search);
  gtk_widget_class_bind_template_child (widget_class, PsLibraryList, list);
  gtk_widget_class_bind_template_child (widget_class, PsLibraryList, problems);
  gtk_widget_class_bind_template_callback (widget_class, ps_library_list_fill);
  gtk_widget_class_bind_template_callback (widget_class, ps_library_list_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_library_list_enter_cb);
}

static void
ps_library_list_init (PsLibraryList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
