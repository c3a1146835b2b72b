#include "app/program/ps-chip-dialog.h"

#include "app/program/ps-adapter-chooser.h"
#include "app/program/ps-programmer.h"
#include "app/program/ps-wiring-view.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#define PS_TYPE_CHIP_DIALOG (ps_chip_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsChipDialog, ps_chip_dialog, PS, CHIP_DIALOG, AdwWindow)

struct _PsChipDialog
{
  AdwWindow parent_instance;

  PsAdapterChooser *chooser;
  PsProgrammer *programmer;
  PsWiringView *wiring;
  GtkButton *go;

  char *backup_path; /* to restore; NULL to read */
  PsDeviceJob *reading;
};

G_DEFINE_FINAL_TYPE (PsChipDialog, ps_chip_dialog, ADW_TYPE_WINDOW)

static void
ps_chip_dialog_finish_read (PsChipDialog *self)
{
  g_autoptr (PsDeviceJob) job = g_steal_pointer (&self->reading);
  GtkWidget *parent = GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self)));

  /* The programmer says what the chip holds instead. */
  if (job->readout == NULL || !ps_image_kind_is_edid (job->readout->kind))
    return;
  gtk_window_destroy (GTK_WINDOW (self));
  ps_shell_open_content (parent, ps_content_new_edid (ps_edid_copy (job->readout->edid)));
  if (job->readout->shortfall != NULL)
    ps_dialog_tell (parent, _ ("Part of the EDID Is Missing"), job->readout->shortfall);
}

static void
ps_chip_dialog_job_cb (PsChipDialog *self)
{
  gboolean busy = ps_programmer_get_job (self->programmer) != NULL;

  ps_adapter_chooser_set_busy (self->chooser, busy, FALSE);
  gtk_widget_set_sensitive (GTK_WIDGET (self->go),
                            !busy && ps_adapter_chooser_get_adapter (self->chooser) != NULL);
  if (!busy && self->reading != NULL)
    ps_chip_dialog_finish_read (self);
}

static void
ps_chip_dialog_adapter_cb (PsChipDialog *self)
{
  const PsAdapterInfo *adapter = ps_adapter_chooser_get_adapter (self->chooser);

  ps_wiring_view_update (self->wiring, adapter, NULL);
  ps_programmer_reset (self->programmer, adapter);
}

static void
ps_chip_dialog_go_cb (PsChipDialog *self)
{
  if (ps_adapter_chooser_get_adapter (self->chooser) == NULL)
    return;

  g_autoptr (PsDeviceJob) job = ps_adapter_chooser_new_job (
      self->chooser, self->backup_path != NULL ? PS_DEVICE_JOB_PLAN : PS_DEVICE_JOB_READ);

  job->backup_path = g_strdup (self->backup_path);
  if (job->kind == PS_DEVICE_JOB_READ)
    self->reading = ps_device_job_ref (job);
  ps_programmer_run (self->programmer, job);
}

static gboolean
ps_chip_dialog_close_request (GtkWindow *window)
{
  return ps_programmer_is_writing (PS_CHIP_DIALOG (window)->programmer)
         || GTK_WINDOW_CLASS (ps_chip_dialog_parent_class)->close_request (window);
}

static void
ps_chip_dialog_finalize (GObject *object)
{
  PsChipDialog *self = PS_CHIP_DIALOG (object);

  g_free (self->backup_path);
  g_clear_pointer (&self->reading, ps_device_job_unref);
  G_OBJECT_CLASS (ps_chip_dialog_parent_class)->finalize (object);
}

static void
ps_chip_dialog_class_init (PsChipDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_chip_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = ps_chip_dialog_close_request;
  g_type_ensure (PS_TYPE_ADAPTER_CHOOSER);
  g_type_ensure (PS_TYPE_PROGRAMMER);
  g_type_ensure (PS_TYPE_WIRING_VIEW);

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-chip-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsChipDialog, chooser);
  gtk_widget_class_bind_template_child (widget_class, PsChipDialog, programmer);
  gtk_widget_class_bind_template_child (widget_class, PsChipDialog, wiring);
  gtk_widget_class_bind_template_child (widget_class, PsChipDialog, go);
  gtk_widget_class_bind_template_callback (widget_class, ps_chip_dialog_adapter_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_chip_dialog_job_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_chip_dialog_go_cb);
}

static void
ps_chip_dialog_init (PsChipDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static PsChipDialog *
ps_chip_dialog_new (GtkWidget *parent, const char *title, const char *action)
{
  PsChipDialog *self = g_object_new (PS_TYPE_CHIP_DIALOG, "title", title, "transient-for",
                                     gtk_widget_get_root (parent), NULL);

  gtk_button_set_label (self->go, action);
  return self;
}

void
ps_read_dialog_present (GtkWidget *parent)
{
  gtk_window_present (
      GTK_WINDOW (ps_chip_dialog_new (parent, _ ("Read from Adapter"), _ ("_Read"))));
}

void
ps_restore_dialog_present (GtkWidget *parent, const PsBackup *backup)
{
  PsChipDialog *self = ps_chip_dialog_new (parent, _ ("Restore a Backup"), _ ("_Restore…"));

  self->backup_path = g_strdup (backup->path);
  ps_adapter_chooser_prefer (self->chooser, backup->adapter);
  gtk_window_present (GTK_WINDOW (self));
}
