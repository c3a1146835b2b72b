#include "app/program/ps-interrupted-write.h"

#include "app/program/ps-chip-dialog.h"
#include "app/widgets/ps-dialogs.h"
#include "core/ps-i18n.h"
#include "core/ps-task.h"
#include "device/eeprom/ps-chip-image.h"

static void
ps_interrupted_write_answered_cb (GtkWidget *owner, const char *response, gpointer data)
{
  PsBackup *backup = data;

  if (g_str_equal (response, "forget"))
    ps_backup_finish (backup);
  else
    ps_restore_dialog_present (owner, backup);
}

static void
ps_interrupted_write_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  g_task_return_pointer (task, ps_backup_find_interrupted (), (GDestroyNotify) ps_backup_free);
}

static void
ps_interrupted_write_found_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  GtkWidget *parent = GTK_WIDGET (source);
  g_autoptr (PsBackup) backup = g_task_propagate_pointer (G_TASK (result), NULL);

  if (backup == NULL || !gtk_widget_get_visible (parent))
    return;

  g_autofree char *time = ps_backup_format_time (backup);
  g_autofree char *contents = ps_image_describe (backup->image);
  g_autofree char *body = g_strdup_printf (
      _ ("The write of %s did not finish, so that chip may be damaged. Before it, the chip held "
         "%s, and there is a backup of that."),
      time, contents);
  const PsQuestion question = {
    _ ("A Write Was Interrupted"),
    body,
    .responses = { { "forget", _ ("_Forget It") },
                   { "restore", _ ("_Restore…"), ADW_RESPONSE_SUGGESTED } },
  };

  ps_dialog_ask (parent, &question, ps_interrupted_write_answered_cb, g_steal_pointer (&backup),
                 (GDestroyNotify) ps_backup_free);
}

/* Ticks begin when the window appears, which one that opens a file does only once it is read. */
static gboolean
ps_interrupted_write_tick_cb (GtkWidget *parent, GdkFrameClock *clock, gpointer data)
{
  g_autoptr (GTask) task = ps_task_new (parent, ps_interrupted_write_found_cb, NULL);

  g_task_run_in_thread (task, ps_interrupted_write_thread);
  return G_SOURCE_REMOVE;
}

void
ps_interrupted_write_offer (GtkWidget *parent)
{
  gtk_widget_add_tick_callback (parent, ps_interrupted_write_tick_cb, NULL, NULL);
}
