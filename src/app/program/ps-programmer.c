#include "app/program/ps-programmer.h"

#include "app/collection/ps-original-dialog.h"
#include "app/program/ps-chip-status.h"
#include "app/program/ps-write-question.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "device/write/ps-voltage-warning.h"
#include "dump/collection/ps-original.h"

/* What has happened since the chip was compared. */
typedef enum
{
  LAPSE_NONE,
  LAPSE_EDIT,
  LAPSE_OTHER_WINDOW,
  LAPSE_OTHER_CHIP,
  LAPSE_UNPLUG,
} Lapse;

static const struct
{
  const char *title;
  const char *sentence;
} lapses[] = {
  [LAPSE_EDIT] = { N_ ("Not Compared Since the Document Changed"),
                   N_ ("Not compared since the document changed.") },
  [LAPSE_OTHER_WINDOW] = { N_ ("Not Compared Since Another Window Wrote to the Chip"),
                           N_ ("Not compared since another window wrote to the chip.") },
  [LAPSE_OTHER_CHIP] = { N_ ("Not Compared Since the Adapter or Panel Changed"),
                         N_ ("Not compared since the adapter or panel changed.") },
  [LAPSE_UNPLUG] = { N_ ("Not Compared Since the Adapter Was Unplugged"),
                     N_ ("Not compared since the adapter was unplugged.") },
};

struct _PsProgrammer
{
  GtkBox parent_instance;

  GtkImage *icon;
  GtkWidget *title;
  GtkWidget *body;
  GtkProgressBar *progress;
  GtkWidget *cancel;
  GtkWidget *restore;
  GtkWidget *find_original;

  PsDeviceJob *job;
  char *adapter_key; /* of the last job */
  GBytes *image;
  char *damaged_backup; /* while set, the outcome stays on show */
  gboolean showing_failure;
  gboolean showing_match; /* or that it has lapsed */
  Lapse lapse;
  gboolean edited; /* since the last job began, or the plan of the last write */
};

G_DEFINE_FINAL_TYPE (PsProgrammer, ps_programmer, GTK_TYPE_BOX)

static GSList *programmers; /* of all windows */
static guint changed_signal;
static guint panel_finished_signal;
static guint restore_signal;
static guint tested_signal;

const PsDeviceJob *
ps_programmer_get_job (PsProgrammer *self)
{
  return self->job;
}

gboolean
ps_programmer_is_writing (PsProgrammer *self)
{
  return self->job != NULL
         && (self->job->kind == PS_DEVICE_JOB_WRITE || self->job->kind == PS_DEVICE_JOB_PRODUCE);
}

GBytes *
ps_programmer_get_image (PsProgrammer *self)
{
  return self->image;
}

const char *
ps_programmer_get_lapse (PsProgrammer *self)
{
  return self->lapse != LAPSE_NONE && self->job == NULL ? _ (lapses[self->lapse].sentence) : NULL;
}

static void
ps_programmer_set_image (PsProgrammer *self, GBytes *image)
{
  g_clear_pointer (&self->image, g_bytes_unref);
  self->image = image != NULL ? g_bytes_ref (image) : NULL;
}

/* Takes @status. */
static void
ps_programmer_show (PsProgrammer *self, PsChipStatus *status)
{
  static const char *const looks[][2] = {
    [PS_CHIP_LOOK_NEUTRAL] = { "media-flash-symbolic", "dim-label" },
    [PS_CHIP_LOOK_GOOD] = { "emblem-ok-symbolic", "success" },
    [PS_CHIP_LOOK_WARNING] = { "dialog-warning-symbolic", "warning" },
    [PS_CHIP_LOOK_BAD] = { "dialog-error-symbolic", "error" },
  };
  PsChipLook look = status->look;

  gtk_image_set_from_icon_name (self->icon, looks[look][0]);
  for (PsChipLook other = 0; other < G_N_ELEMENTS (looks); other++)
    ps_widget_set_css_class (GTK_WIDGET (self->icon), looks[other][1], other == look);
  ps_text_label_update (self->title, status->title);
  ps_text_label_update (self->body, status->body);
  ps_chip_status_free (status);
  self->showing_failure = look >= PS_CHIP_LOOK_WARNING;
  self->showing_match = FALSE;
  gtk_widget_set_visible (self->find_original, FALSE);
}

static void
ps_programmer_apply_lapse (PsProgrammer *self)
{
  if (self->lapse > LAPSE_EDIT)
    ps_programmer_set_image (self, NULL);
  if (self->lapse == LAPSE_NONE || !self->showing_match)
    return;
  ps_programmer_show (
      self, ps_chip_status_new (
                PS_CHIP_LOOK_NEUTRAL, _ (lapses[self->lapse].title),
                _ ("The chip held the right bytes before that. Read it to compare again.")));
  self->showing_match = TRUE;
}

/* One that comes during a job takes effect at its end. */
static void
ps_programmer_add_lapse (PsProgrammer *self, Lapse lapse)
{
  if (self->image == NULL && self->job == NULL)
    return;
  self->lapse = MAX (self->lapse, lapse);
  if (self->job == NULL)
    ps_programmer_apply_lapse (self);
}

void
ps_programmer_note_edit (PsProgrammer *self)
{
  self->edited = TRUE;
  ps_programmer_add_lapse (self, LAPSE_EDIT);
}

static void
ps_programmer_progress_cb (gpointer owner, PsStage stage, double fraction)
{
  PsProgrammer *self = owner;
  g_autofree char *text = g_strdup_printf (_ ("%s…"), ps_stage_get_label (stage));

  gtk_progress_bar_set_fraction (self->progress, fraction);
  if (self->job->kind != PS_DEVICE_JOB_PRODUCE)
    ps_text_label_update (self->title, text);
}

static void
ps_programmer_note_damage (PsProgrammer *self, const PsWriteResult *result)
{
  if (result->outcome != PS_OUTCOME_DAMAGED)
    return;
  g_free (self->damaged_backup);
  self->damaged_backup = g_strdup (result->backup_path);
}

static void
ps_programmer_step_cb (gpointer owner, const PsDeviceJobStep *step)
{
  PsProgrammer *self = owner;
  gboolean finished = step->step == PS_PRODUCTION_FINISHED;

  gtk_widget_set_visible (GTK_WIDGET (self->progress), step->step == PS_PRODUCTION_WRITING);
  if (step->step == PS_PRODUCTION_REMOVING)
    return;
  if (step->step == PS_PRODUCTION_WAITING)
    g_clear_pointer (&self->damaged_backup, g_free);
  if (finished)
    ps_programmer_note_damage (self, step->result);
  ps_programmer_show (self, ps_chip_status_for_step (step, self->job->adapter));
  if (finished)
    g_signal_emit (self, panel_finished_signal, 0, step->serial, step->result);
}

static PsEdid *
ps_programmer_dup_held (PsProgrammer *self)
{
  return ps_edid_new (g_bytes_get_data (self->image, NULL),
                      MIN (g_bytes_get_size (self->image), PS_EDID_MAX_SIZE));
}

static void
ps_programmer_show_chip (PsProgrammer *self, const PsLayout *layout, const char *shortfall)
{
  ps_programmer_show (self, ps_chip_status_for_read (layout, self->image, shortfall));

  /* An EDID that has lost enough looks like any other data. */
  g_autoptr (PsEdid) held = ps_programmer_dup_held (self);
  PsImageKind kind = ps_image_classify (ps_edid_get_data (held), ps_edid_get_size (held));

  gtk_widget_set_visible (self->find_original,
                          kind != PS_IMAGE_BLANK
                              && (kind != PS_IMAGE_SPD || ps_edid_has_remains (held))
                              && ps_edid_is_damaged (held));
}

static void
ps_programmer_find_original_cb (PsProgrammer *self)
{
  g_autoptr (PsEdid) held = self->image != NULL ? ps_programmer_dup_held (self) : NULL;

  if (held != NULL)
    ps_original_dialog_present (GTK_WIDGET (self), held, NULL);
}

static void
ps_programmer_tested (PsProgrammer *self, const PsDiagnosis *diagnosis)
{
  ps_programmer_show (self, ps_chip_status_for_diagnosis (diagnosis));
  g_signal_emit (self, tested_signal, 0, diagnosis);
}

static void
ps_programmer_agreed_cb (GtkWidget *owner, const char *response, gpointer data)
{
  PsDeviceJob *job = data;

  if (response != NULL)
    ps_voltage_warning_accept (job->adapter);
  job->kind = PS_DEVICE_JOB_WRITE;
  ps_programmer_run (PS_PROGRAMMER (owner), job);
}

static void
ps_programmer_planned (PsProgrammer *self, PsDeviceJob *job)
{
  ps_programmer_set_image (self, job->plan->before);
  ps_programmer_show_chip (self, &job->plan->layout, NULL);
  /* With nothing to change there is nothing to ask, but there is still an outcome to state. */
  if (ps_plan_count_changes (job->plan) == 0)
    ps_programmer_agreed_cb (GTK_WIDGET (self), NULL, job);
  else
    ps_write_question_ask (GTK_WIDGET (self), job, ps_programmer_agreed_cb);
}

static void
ps_programmer_written (PsProgrammer *self, const PsDeviceJob *job)
{
  const PsWriteResult *result = job->result;

  if (result->error == NULL)
    {
      g_autoptr (GBytes) image = ps_plan_dup_image_after (job->plan);

      ps_programmer_set_image (self, image);
    }
  else if (result->backup_path != NULL && result->outcome != PS_OUTCOME_DAMAGED)
    ps_programmer_set_image (self, job->plan->before);
  ps_programmer_note_damage (self, result);
  if (result->error == NULL)
    g_clear_pointer (&self->damaged_backup, g_free);
  ps_programmer_show (self, ps_chip_status_for_write (result, job->adapter));
  self->showing_match = result->error == NULL;
}

static void
ps_programmer_produced (PsProgrammer *self, const PsDeviceJob *job)
{
  /* A run that ends on a damaged panel leaves that on show. Only a failure of the log is news. */
  if (self->damaged_backup != NULL && self->showing_failure
      && (job->error == NULL || job->error->domain == PS_DEVICE_ERROR))
    return;
  ps_programmer_show (self, ps_chip_status_for_stop (job));
}

static void
ps_programmer_update (PsProgrammer *self)
{
  gboolean producing = self->job != NULL && self->job->kind == PS_DEVICE_JOB_PRODUCE;

  gtk_progress_bar_set_fraction (self->progress, 0);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), self->job != NULL && !producing);
  gtk_button_set_label (GTK_BUTTON (self->cancel), producing ? _ ("_Stop") : _ ("_Cancel"));
  gtk_widget_set_sensitive (self->cancel, TRUE);
  gtk_widget_set_visible (self->cancel, self->job != NULL);
  gtk_widget_set_visible (self->restore, self->job == NULL && self->damaged_backup != NULL);
  g_signal_emit (self, changed_signal, 0);
}

static const char *
ps_programmer_get_hold_reason (const PsDeviceJob *job)
{
  return job->kind == PS_DEVICE_JOB_PRODUCE
             ? _ ("Production is running. Stop it first.")
             : _ ("A chip is being written. Wait for it, or cancel it first.");
}

static void
ps_programmer_done_cb (gpointer owner, PsDeviceJob *job)
{
  PsProgrammer *self = owner;
  gboolean held = ps_programmer_is_writing (self);

  g_clear_pointer (&self->job, ps_device_job_unref);
  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  if (held)
    ps_shell_release (GTK_WIDGET (self), ps_programmer_get_hold_reason (job));

  if (job->kind == PS_DEVICE_JOB_PRODUCE)
    ps_programmer_produced (self, job);
  else if (job->error != NULL)
    ps_programmer_show (self, ps_chip_status_for_stop (job));
  else if (job->kind == PS_DEVICE_JOB_DIAGNOSE)
    ps_programmer_tested (self, job->diagnosis);
  else if (job->kind == PS_DEVICE_JOB_READ)
    {
      ps_programmer_set_image (self, job->readout->image);
      ps_programmer_show_chip (self, &job->readout->layout, job->readout->shortfall);
    }
  else if (job->kind == PS_DEVICE_JOB_PLAN)
    ps_programmer_planned (self, job);
  else
    ps_programmer_written (self, job);
  if (self->image == NULL && self->job == NULL)
    self->lapse = LAPSE_NONE;
  ps_programmer_apply_lapse (self);
  ps_programmer_update (self);
}

/* What other windows have seen through this adapter is about to be out of date. */
static void
ps_programmer_announce_write (PsProgrammer *self)
{
  for (const GSList *link = programmers; link != NULL; link = link->next)
    {
      PsProgrammer *other = link->data;

      if (other != self && g_strcmp0 (other->adapter_key, self->adapter_key) == 0)
        {
          ps_programmer_add_lapse (other, LAPSE_OTHER_WINDOW);
          g_signal_emit (other, changed_signal, 0);
        }
    }
}

void
ps_programmer_run (PsProgrammer *self, PsDeviceJob *job)
{
  static const PsDeviceJobCallbacks callbacks = {
    ps_programmer_progress_cb,
    ps_programmer_step_cb,
    ps_programmer_done_cb,
  };

  if (self->job != NULL)
    return;
  self->job = ps_device_job_ref (job);
  /* A write looks at the chip again, but its bytes are those that the document had at its plan. */
  self->edited &= job->kind == PS_DEVICE_JOB_WRITE;
  self->lapse = self->edited ? LAPSE_EDIT : LAPSE_NONE;
  /* The user is shown each objection before anything is written. */
  job->options.force = job->kind != PS_DEVICE_JOB_PRODUCE;
  g_free (self->adapter_key);
  self->adapter_key = ps_adapter_get_key (job->adapter);
  if (ps_programmer_is_writing (self))
    {
      ps_shell_hold (GTK_WIDGET (self), ps_programmer_get_hold_reason (job));
      ps_programmer_announce_write (self);
    }
  ps_programmer_set_image (self, NULL);
  ps_programmer_show (self, ps_chip_status_for_start (job));
  ps_device_job_start (job, self, &callbacks);
  ps_programmer_update (self);
}

void
ps_programmer_reset (PsProgrammer *self, const PsAdapterInfo *adapter)
{
  ps_programmer_add_lapse (self, adapter != NULL ? LAPSE_OTHER_CHIP : LAPSE_UNPLUG);
  if (self->job != NULL)
    return;
  gtk_widget_set_sensitive (self->restore, adapter != NULL);

  /* An unplugged adapter is often the cause of the failure on show, and must not hide it. */
  if (self->damaged_backup == NULL && !self->showing_match
      && (adapter != NULL || !self->showing_failure))
    ps_programmer_show (self, ps_chip_status_for_adapter (adapter));
  ps_programmer_update (self);
}

static void
ps_programmer_cancel_cb (PsProgrammer *self)
{
  if (self->job != NULL)
    g_cancellable_cancel (self->job->cancellable);
  gtk_widget_set_sensitive (self->cancel, FALSE);
}

static void
ps_programmer_restore_cb (PsProgrammer *self)
{
  g_signal_emit (self, restore_signal, 0, self->damaged_backup);
}

static void
ps_programmer_root (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ps_programmer_parent_class)->root (widget);
  programmers = g_slist_prepend (programmers, widget);
}

static void
ps_programmer_unroot (GtkWidget *widget)
{
  PsProgrammer *self = PS_PROGRAMMER (widget);

  if (self->job != NULL)
    g_cancellable_cancel (self->job->cancellable);
  programmers = g_slist_remove (programmers, self);
  GTK_WIDGET_CLASS (ps_programmer_parent_class)->unroot (widget);
}

static void
ps_programmer_finalize (GObject *object)
{
  PsProgrammer *self = PS_PROGRAMMER (object);

  ps_programmer_set_image (self, NULL);
  g_free (self->adapter_key);
  g_free (self->damaged_backup);
  G_OBJECT_CLASS (ps_programmer_parent_class)->finalize (object);
}

static void
ps_programmer_class_init (PsProgrammerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_programmer_finalize;
  widget_class->root = ps_programmer_root;
  widget_class->unroot = ps_programmer_unroot;
  changed_signal = g_signal_new ("changed", PS_TYPE_PROGRAMMER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  panel_finished_signal =
      g_signal_new ("panel-finished", PS_TYPE_PROGRAMMER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_POINTER);
  restore_signal = g_signal_new ("restore", PS_TYPE_PROGRAMMER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  tested_signal = g_signal_new ("tested", PS_TYPE_PROGRAMMER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-programmer.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsProgrammer, icon);
  gtk_widget_class_bind_template_child (widget_class, PsProgrammer, title);
  gtk_widget_class_bind_template_child (widget_class, PsProgrammer, body);
  gtk_widget_class_bind_template_child (widget_class, PsProgrammer, progress);
  gtk_widget_class_bind_template_child (widget_class, PsProgrammer, cancel);
  gtk_widget_class_bind_template_child (widget_class, PsProgrammer, restore);
  gtk_widget_class_bind_template_child (widget_class, PsProgrammer, find_original);
  gtk_widget_class_bind_template_callback (widget_class, ps_programmer_find_original_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_programmer_cancel_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_programmer_restore_cb);
}

static void
ps_programmer_init (PsProgrammer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_programmer_show (self,
                      ps_chip_status_new (PS_CHIP_LOOK_NEUTRAL, _ ("Looking for Adapters…"), NULL));
}
