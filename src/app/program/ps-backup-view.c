#include "app/program/ps-backup-view.h"

#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "device/sim/ps-virtual-adapter.h"
#include "device/write/ps-backup.h"

#define MAX_ROWS 30

struct _PsBackupView
{
  GtkBox parent_instance;
  GtkWidget *list;
  GtkWidget *problems;
  GtkWidget *place;
  GPtrArray *backups;
  GCancellable *loading;
};

G_DEFINE_FINAL_TYPE (PsBackupView, ps_backup_view, GTK_TYPE_BOX)

static guint restore_signal;

static void
ps_backup_view_chosen_cb (GtkWidget *owner, const char *path)
{
  g_signal_emit (owner, restore_signal, 0, path);
}

static void
ps_backup_view_file_cb (PsBackupView *self)
{
  ps_dialog_open_file (GTK_WIDGET (self), _ ("Restore a Backup"), ps_backup_view_chosen_cb);
}

static void
ps_backup_view_clicked_cb (PsBackupView *self, GtkWidget *button)
{
  GtkWidget *row = gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW);
  const PsBackup *backup =
      self->backups->pdata[gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row))];

  ps_backup_view_chosen_cb (GTK_WIDGET (self), backup->path);
}

static void
ps_backup_view_add_row (PsBackupView *self, const PsBackup *backup)
{
  g_autofree char *time = ps_backup_format_time (backup);
  g_autofree char *contents = ps_image_describe (backup->image);
  g_autofree char *name = g_strdup_printf (_ ("Restore the backup of %s"), time);
  gboolean simulated =
      backup->adapter != NULL && g_str_has_prefix (backup->adapter, PS_VIRTUAL_PREFIX);
  g_autofree char *details = g_strjoin (" · ", time, ps_backup_get_occasion (backup),
                                        simulated ? _ ("simulation") : backup->adapter, NULL);
  GtkWidget *row = ps_text_row_new (contents, details);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", gtk_label_new (_ ("Restore…")),
                                    "valign", GTK_ALIGN_CENTER, NULL);

  if (backup->unfinished)
    {
      GtkWidget *icon = gtk_image_new ();

      ps_image_show_severity (GTK_IMAGE (icon), PS_SEVERITY_ERROR);
      adw_action_row_add_prefix (ADW_ACTION_ROW (row), icon);
    }
  ps_widget_set_accessible_name (button, name);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (ps_backup_view_clicked_cb), self);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  gtk_list_box_append (GTK_LIST_BOX (self->list), row);
}

static void
ps_backup_view_load_thread (GTask *task, gpointer source, gpointer problems,
                            GCancellable *cancellable)
{
  g_task_return_pointer (task, ps_backup_list (MAX_ROWS, problems),
                         (GDestroyNotify) g_ptr_array_unref);
}

static void
ps_backup_view_loaded_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  GPtrArray *backups = g_task_propagate_pointer (G_TASK (result), NULL);
  PsBackupView *self = data;

  /* Cancelled, so the view may be gone. */
  if (backups == NULL)
    return;
  ps_widget_remove_children (self->list);
  g_clear_pointer (&self->backups, g_ptr_array_unref);
  self->backups = backups;
  for (guint i = 0; i < backups->len; i++)
    ps_backup_view_add_row (self, backups->pdata[i]);

  g_autofree char *problems = ps_text_join_lines (g_task_get_task_data (G_TASK (result)));

  ps_text_label_update (self->problems, problems);
}

static void
ps_backup_view_stop_loading (PsBackupView *self)
{
  g_cancellable_cancel (self->loading);
  g_clear_object (&self->loading);
}

void
ps_backup_view_reload (PsBackupView *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  ps_backup_view_stop_loading (self);
  self->loading = g_cancellable_new ();

  g_autoptr (GTask) task = g_task_new (NULL, self->loading, ps_backup_view_loaded_cb, self);

  g_task_set_task_data (task, g_ptr_array_new_with_free_func (g_free),
                        (GDestroyNotify) g_ptr_array_unref);
  g_task_run_in_thread (task, ps_backup_view_load_thread);
}

static void
ps_backup_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ps_backup_view_parent_class)->map (widget);
  ps_backup_view_reload (PS_BACKUP_VIEW (widget));
}

static void
ps_backup_view_dispose (GObject *object)
{
  PsBackupView *self = PS_BACKUP_VIEW (object);

  ps_backup_view_stop_loading (self);
  g_clear_pointer (&self->backups, g_ptr_array_unref);
  G_OBJECT_CLASS (ps_backup_view_parent_class)->dispose (object);
}

static void
ps_backup_view_class_init (PsBackupViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_backup_view_dispose;
  widget_class->map = ps_backup_view_map;
  restore_signal = g_signal_new ("restore", PS_TYPE_BACKUP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);

  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-backup-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsBackupView, list);
  gtk_widget_class_bind_template_child (widget_class, PsBackupView, problems);
  gtk_widget_class_bind_template_child (widget_class, PsBackupView, place);
  gtk_widget_class_bind_template_callback (widget_class, ps_backup_view_file_cb);
}

static void
ps_backup_view_init (PsBackupView *self)
{
  g_autofree char *folder = ps_backup_get_folder ();
  g_autofree char *shown = ps_file_describe_path (folder);
  g_autofree char *text = g_strdup_printf (_ ("The newest are listed. All are kept in %s"), shown);

  gtk_widget_init_template (GTK_WIDGET (self));
  ps_text_label_update (self->place, text);
}
