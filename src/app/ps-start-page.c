#include "app/ps-start-page.h"

#include "app/collection/ps-collection-search.h"
#include "app/ps-settings.h"
#include "app/ps-window.h"
#include "app/widgets/ps-library-list.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-task.h"
#include "document/ps-host-displays.h"

struct _PsStartPage
{
  AdwBin parent_instance;
  GtkListBox *displays;
  GtkListBox *recent;
  GtkMenuButton *new_button;
};

G_DEFINE_FINAL_TYPE (PsStartPage, ps_start_page, ADW_TYPE_BIN)

static void
ps_start_page_add_row (GtkListBox *list, const char *title, const char *subtitle,
                       const char *action, GVariant *target)
{
  GtkWidget *row = ps_short_text_row_new (title, subtitle);

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (row), target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), action);
  gtk_list_box_append (list, row);
}

static void
ps_start_page_list_recent (PsStartPage *self)
{
  g_auto (GStrv) paths = ps_settings_dup_recent_files ();

  ps_widget_remove_children (GTK_WIDGET (self->recent));
  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_filename_display_basename (*path);
      g_autofree char *folder = g_path_get_dirname (*path);
      g_autofree char *place = g_filename_display_name (folder);

      ps_start_page_add_row (self->recent, name, place, "win.open-name",
                             g_variant_new_bytestring (*path));
    }
}

static void
ps_start_page_displays_thread (GTask *task, gpointer source, gpointer data,
                               GCancellable *cancellable)
{
  g_task_return_pointer (task, ps_displays_list (PS_SYSFS_DRM_FOLDER),
                         (GDestroyNotify) g_ptr_array_unref);
}

static void
ps_start_page_displays_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  PsStartPage *self = PS_START_PAGE (object);
  g_autoptr (PsSources) displays = g_task_propagate_pointer (G_TASK (result), NULL);

  ps_widget_remove_children (GTK_WIDGET (self->displays));
  for (guint i = 0; i < displays->len; i++)
    {
      const PsSource *display = displays->pdata[i];
      g_autoptr (GBytes) bytes = ps_edid_dup_bytes (ps_content_get_edid (display->content));

      ps_start_page_add_row (self->displays, display->connector, display->label, "win.open-bytes",
                             g_variant_new_from_bytes (G_VARIANT_TYPE_BYTESTRING, bytes, TRUE));
    }
}

static void
ps_start_page_picked_cb (PsStartPage *self, const char *name)
{
  gtk_widget_activate_action_variant (GTK_WIDGET (self), "win.open-name",
                                      g_variant_new_bytestring (name));
}

static void
ps_start_page_map (GtkWidget *widget)
{
  g_autoptr (GTask) task = ps_task_new (widget, ps_start_page_displays_cb, NULL);

  g_task_run_in_thread (task, ps_start_page_displays_thread);
  ps_start_page_list_recent (PS_START_PAGE (widget));
  GTK_WIDGET_CLASS (ps_start_page_parent_class)->map (widget);
}

static void
ps_start_page_class_init (PsStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->map = ps_start_page_map;
  g_type_ensure (PS_TYPE_COLLECTION_SEARCH);
  g_type_ensure (PS_TYPE_LIBRARY_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-start-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsStartPage, displays);
  gtk_widget_class_bind_template_child (widget_class, PsStartPage, recent);
  gtk_widget_class_bind_template_child (widget_class, PsStartPage, new_button);
  gtk_widget_class_bind_template_callback (widget_class, ps_start_page_picked_cb);
}

static void
ps_start_page_init (PsStartPage *self)
{
  g_autoptr (GMenuModel) menu = ps_new_profile_menu_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_menu_model (self->new_button, menu);
  ps_widget_set_accessible_name (GTK_WIDGET (self->new_button), _ ("New Profile"));
}
