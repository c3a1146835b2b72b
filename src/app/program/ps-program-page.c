#include "app/program/ps-program-page.h"

#include "app/program/ps-adapter-chooser.h"
#include "app/program/ps-backup-view.h"
#include "app/program/ps-change-table.h"
#include "app/program/ps-connection-view.h"
#include "app/program/ps-production-view.h"
#include "app/program/ps-programmer.h"
#include "app/program/ps-wiring-view.h"
#include "app/program/ps-write-question.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "device/write/ps-serial-number.h"
#include "device/write/ps-voltage-warning.h"
#include "document/ps-write-guard.h"

struct _PsProgramPage
{
  PsPage parent_instance;

  PsAdapterChooser *chooser;
  GtkSwitch *keep_serial;
  PsProgrammer *programmer;
  GtkWidget *test;
  GtkWidget *read;
  GtkWidget *write;
  GtkWidget *no_edid;
  GtkWidget *run_outdated;
  GtkStack *views;
  PsWiringView *wiring;
  PsConnectionView *connection;
  GtkWidget *verdict;
  GtkWidget *open_chip;
  AdwBin *changes;
  PsBackupView *backups;
  PsProductionView *production;

  gulong edit_handler;
  PsEdid *edid; /* the document's, to tell its edits from those of other parts; may be NULL */
};

G_DEFINE_FINAL_TYPE (PsProgramPage, ps_program_page, PS_TYPE_PAGE)

static const PsEdid *
ps_program_page_get_edid (PsProgramPage *self)
{
  return ps_content_get_edid (ps_page_get_content (PS_PAGE (self)));
}

/* Either may be NULL. */
static gboolean
is_same_edid (const PsEdid *a, const PsEdid *b)
{
  return a != NULL && b != NULL ? ps_edid_equal (a, b) : a == b;
}

static gboolean
ps_program_page_is_ready (PsProgramPage *self)
{
  return ps_programmer_get_job (self->programmer) == NULL
         && ps_adapter_chooser_get_adapter (self->chooser) != NULL;
}

static PsEdid *
ps_program_page_dup_chip_edid (PsProgramPage *self)
{
  GBytes *image = ps_programmer_get_image (self->programmer);

  return image != NULL ? ps_image_dup_edid (image) : NULL;
}

/* Returns the verdict, and fills in the table where there are fields to compare. */
static const char *
ps_program_page_compare (PsProgramPage *self, const PsEdid *chip)
{
  if (ps_programmer_get_image (self->programmer) == NULL)
    return _ ("Read the chip to compare it with the document.");
  if (chip == NULL)
    return _ ("The chip holds no EDID to compare with.");
  if (ps_program_page_get_edid (self) == NULL)
    return _ ("The document has no EDID to compare with.");

  g_autoptr (PsEdid) ours = ps_edid_dup_declared (ps_program_page_get_edid (self));

  if (ps_edid_equal (chip, ours))
    return _ ("The chip holds exactly the document’s EDID.");
  if (gtk_switch_get_active (self->keep_serial) && ps_serial_copy (ours, chip, NULL)
      && ps_edid_equal (chip, ours))
    return _ ("The chip holds the document’s EDID, with its own serial number and date.");

  GtkWidget *table = ps_change_table_new (chip, ours, _ ("In the Document"));

  gtk_widget_add_css_class (table, "card");
  gtk_widget_add_css_class (table, "padded");
  adw_bin_set_child (self->changes, table);
  return _ ("The chip differs from the document.");
}

static void
ps_program_page_update (PsProgramPage *self)
{
  const PsDeviceJob *job = ps_programmer_get_job (self->programmer);
  gboolean producing = job != NULL && job->kind == PS_DEVICE_JOB_PRODUCE;
  gboolean ready = ps_program_page_is_ready (self);
  gboolean has_edid = ps_program_page_get_edid (self) != NULL;
  g_autoptr (PsEdid) chip = ps_program_page_dup_chip_edid (self);

  ps_adapter_chooser_set_busy (self->chooser, job != NULL, producing);
  gtk_widget_set_sensitive (GTK_WIDGET (self->keep_serial), job == NULL);
  gtk_widget_set_sensitive (self->test, ready);
  gtk_widget_set_sensitive (self->read, ready);
  gtk_widget_set_sensitive (self->write, ready && has_edid);
  gtk_widget_set_sensitive (GTK_WIDGET (self->backups), job == NULL);
  gtk_widget_set_visible (self->no_edid, !has_edid);
  gtk_widget_set_visible (self->run_outdated,
                          producing && !is_same_edid (job->edid, ps_program_page_get_edid (self)));
  gtk_widget_set_visible (self->open_chip, chip != NULL);
  ps_production_view_set_state (self->production, job != NULL, ready && has_edid);
  adw_bin_set_child (self->changes, NULL);

  const char *verdict = ps_program_page_compare (self, chip);
  const char *lapse = ps_programmer_get_lapse (self->programmer);

  ps_text_label_update (self->verdict, lapse != NULL ? lapse : verdict);
}

/* Also called behind other pages, which a refresh is not. */
static void
ps_program_page_edited_cb (PsProgramPage *self)
{
  const PsEdid *edid = ps_program_page_get_edid (self);

  if (is_same_edid (edid, self->edid))
    return;
  g_clear_pointer (&self->edid, ps_edid_free);
  self->edid = edid != NULL ? ps_edid_copy (edid) : NULL;
  ps_programmer_note_edit (self->programmer);
}

static void
ps_program_page_refresh (PsPage *page)
{
  PsProgramPage *self = PS_PROGRAM_PAGE (page);
  g_autofree char *name = ps_content_dup_name (ps_page_get_content (page));

  if (self->edit_handler == 0)
    self->edit_handler =
        g_signal_connect_object (ps_page_get_document (page), "changed",
                                 G_CALLBACK (ps_program_page_edited_cb), self, G_CONNECT_SWAPPED);
  ps_program_page_edited_cb (self);
  ps_wiring_view_update (self->wiring, ps_adapter_chooser_get_adapter (self->chooser),
                         ps_page_get_content (page)->panel);
  ps_production_view_suggest_log (self->production, name);
  ps_program_page_update (self);
}

static void
ps_program_page_adapter_cb (PsProgramPage *self)
{
  ps_connection_view_show (self->connection, NULL);
  ps_programmer_reset (self->programmer, ps_adapter_chooser_get_adapter (self->chooser));
  ps_program_page_refresh (PS_PAGE (self));
}

static void
ps_program_page_job_cb (PsProgramPage *self)
{
  ps_program_page_update (self);
  if (ps_programmer_get_job (self->programmer) == NULL)
    ps_backup_view_reload (self->backups);
}

static void
ps_program_page_test_cb (PsProgramPage *self)
{
  g_autoptr (PsDeviceJob) job = ps_adapter_chooser_new_job (self->chooser, PS_DEVICE_JOB_DIAGNOSE);

  ps_connection_view_show (self->connection, NULL);
  gtk_stack_set_visible_child_name (self->views, "connection");
  ps_programmer_run (self->programmer, job);
}

static void
ps_program_page_tested_cb (PsProgramPage *self, const PsDiagnosis *diagnosis)
{
  ps_connection_view_show (self->connection, diagnosis);
}

static void
ps_program_page_read_cb (PsProgramPage *self)
{
  g_autoptr (PsDeviceJob) job = ps_adapter_chooser_new_job (self->chooser, PS_DEVICE_JOB_READ);

  gtk_stack_set_visible_child_name (self->views, "differences");
  ps_programmer_run (self->programmer, job);
}

static void
ps_program_page_write_cb (PsProgramPage *self)
{
  g_autoptr (PsDeviceJob) job = ps_adapter_chooser_new_job (self->chooser, PS_DEVICE_JOB_PLAN);

  job->edid = ps_edid_copy (ps_program_page_get_edid (self));
  job->objection = ps_content_dup_write_objection (ps_page_get_content (PS_PAGE (self)));
  job->options.keep_serial = gtk_switch_get_active (self->keep_serial);
  ps_programmer_run (self->programmer, job);
}

static void
ps_program_page_restore_cb (PsProgramPage *self, const char *path)
{
  if (!ps_program_page_is_ready (self))
    {
      ps_shell_toast (GTK_WIDGET (self), _ ("Select an adapter first"));
      return;
    }

  g_autoptr (PsDeviceJob) job = ps_adapter_chooser_new_job (self->chooser, PS_DEVICE_JOB_PLAN);

  job->backup_path = g_strdup (path);
  ps_programmer_run (self->programmer, job);
}

static void
ps_program_page_produce_cb (GtkWidget *owner, const char *response, gpointer data)
{
  PsDeviceJob *job = data;

  ps_voltage_warning_accept (job->adapter);
  ps_programmer_run (PS_PROGRAM_PAGE (owner)->programmer, job);
}

static void
ps_program_page_start_cb (PsProgramPage *self)
{
  g_autoptr (PsDeviceJob) job = ps_adapter_chooser_new_job (self->chooser, PS_DEVICE_JOB_PRODUCE);

  job->edid = ps_edid_copy (ps_program_page_get_edid (self));
  job->objection = ps_content_dup_write_objection (ps_page_get_content (PS_PAGE (self)));
  job->options.keep_serial = gtk_switch_get_active (self->keep_serial);
  if (job->objection != NULL)
    ps_dialog_tell (GTK_WIDGET (self), _ ("This EDID Does Not Suit the Panel"), job->objection);
  else if (ps_production_view_fill_job (self->production, job))
    ps_write_question_ask_production (GTK_WIDGET (self), job, ps_program_page_produce_cb);
}

static void
ps_program_page_panel_cb (PsProgramPage *self, guint serial, const PsWriteResult *result)
{
  ps_production_view_add_panel (self->production, serial, result);
}

static void
ps_program_page_open_chip_cb (PsProgramPage *self)
{
  ps_shell_open_content (GTK_WIDGET (self),
                         ps_content_new_edid (ps_program_page_dup_chip_edid (self)));
}

static void
ps_program_page_finalize (GObject *object)
{
  g_clear_pointer (&PS_PROGRAM_PAGE (object)->edid, ps_edid_free);
  G_OBJECT_CLASS (ps_program_page_parent_class)->finalize (object);
}

static void
ps_program_page_class_init (PsProgramPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_program_page_finalize;
  PS_PAGE_CLASS (klass)->refresh = ps_program_page_refresh;
  g_type_ensure (PS_TYPE_ADAPTER_CHOOSER);
  g_type_ensure (PS_TYPE_BACKUP_VIEW);
  g_type_ensure (PS_TYPE_CONNECTION_VIEW);
  g_type_ensure (PS_TYPE_PRODUCTION_VIEW);
  g_type_ensure (PS_TYPE_PROGRAMMER);
  g_type_ensure (PS_TYPE_WIRING_VIEW);

  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-program-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, chooser);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, keep_serial);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, programmer);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, test);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, read);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, write);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, no_edid);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, run_outdated);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, views);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, wiring);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, connection);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, verdict);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, open_chip);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, changes);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, backups);
  gtk_widget_class_bind_template_child (widget_class, PsProgramPage, production);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_update);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_adapter_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_job_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_test_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_tested_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_read_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_write_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_restore_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_start_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_panel_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_program_page_open_chip_cb);
}

static void
ps_program_page_init (PsProgramPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
