#include "app/program/ps-programmer.h"

#include "app/collection/ps-original-dialog.h"
#include "app/program/ps-write-question.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "device/diagnose/ps-diagnosis-text.h"
#include "device/eeprom/ps-chip-probe.h"
#include "device/write/ps-voltage-warning.h"
#include "dump/collection/ps-original.h"

typedef enum
{
  LOOK_NEUTRAL,
  LOOK_GOOD,
  LOOK_WARNING,
  LOOK_BAD,
} Look;

/* What has happened since the chip was compared. */
typedef enum
{
  LAPSE_NONE,
  LAPSE_EDIT,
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
  GBytes *image;
  char *damaged_backup; /* while set, the outcome stays on show */
  gboolean showing_failure;
  gboolean showing_match; /* or that it has lapsed */
  Lapse lapse;
  gboolean edited; /* since the last job began, or the plan of the last write */
};

G_DEFINE_FINAL_TYPE (PsProgrammer, ps_programmer, GTK_TYPE_BOX)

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

static void
ps_programmer_show (PsProgrammer *self, Look look, const char *title, const char *body)
{
  static const char *const looks[][2] = {
    [LOOK_NEUTRAL] = { "media-flash-symbolic", "dim-label" },
    [LOOK_GOOD] = { "emblem-ok-symbolic", "success" },
    [LOOK_WARNING] = { "dialog-warning-symbolic", "warning" },
    [LOOK_BAD] = { "dialog-error-symbolic", "error" },
  };
  g_autofree char *valid = g_utf8_make_valid (body != NULL ? body : "", -1);

  gtk_image_set_from_icon_name (self->icon, looks[look][0]);
  for (Look other = 0; other < G_N_ELEMENTS (looks); other++)
    ps_widget_set_css_class (GTK_WIDGET (self->icon), looks[other][1], other == look);
  ps_text_label_update (self->title, title);
  ps_text_label_update (self->body, valid);
  self->showing_failure = look >= LOOK_WARNING;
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
  ps_programmer_show (self, LOOK_NEUTRAL, _ (lapses[self->lapse].title),
                      _ ("The chip held the right bytes before that. Read it to compare again."));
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

static char *
explain_error (const GError *error)
{
  const char *stop = g_str_has_suffix (error->message, ".") ? "" : ".";

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return g_strdup (_ ("You cancelled it."));
  if (g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP))
    return g_strconcat (error->message, stop, " ",
                        _ ("If it is a larger part, read its marking and choose it under “Chip”."),
                        NULL);
  return g_strconcat (error->message, stop, NULL);
}

static void
ps_programmer_show_error (PsProgrammer *self, const char *title, const GError *error)
{
  g_autofree char *body = explain_error (error);

  ps_programmer_show (self, LOOK_WARNING, title, body);
}

static void
ps_programmer_show_result (PsProgrammer *self, const PsDeviceJob *job, const char *title,
                           const PsWriteResult *result)
{
  g_autoptr (GString) body = g_string_new (ps_write_result_explain (result));
  g_autofree char *cause = result->error != NULL ? explain_error (result->error) : NULL;
  Look look = result->error != NULL ? LOOK_WARNING : LOOK_GOOD;

  if (cause != NULL)
    g_string_append_printf (body, " %s", cause);
  if (job->adapter->kind == PS_ADAPTER_VIRTUAL)
    g_string_append_printf (body, " %s", _ ("This was a simulation."));
  if (result->outcome == PS_OUTCOME_DAMAGED)
    {
      look = LOOK_BAD;
      g_string_append_c (body, '\n');
      g_string_append_printf (body, _ ("Its backup is %s"), result->backup_path);
    }
  ps_programmer_show (self, look, title, body->str);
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
ps_programmer_step_cb (gpointer owner, const PsDeviceJobStep *step)
{
  PsProgrammer *self = owner;
  g_autofree char *title = NULL;
  g_autofree char *body = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self->progress), step->step == PS_PRODUCTION_WRITING);
  switch (step->step)
    {
    case PS_PRODUCTION_WAITING:
      g_clear_pointer (&self->damaged_backup, g_free);
      body = g_strdup_printf (_ ("It will get serial number %u."), step->serial);
      ps_programmer_show (self, LOOK_NEUTRAL, _ ("Attach a Panel"), body);
      break;
    case PS_PRODUCTION_WRITING:
      title = g_strdup_printf (_ ("Writing Serial %u…"), step->serial);
      ps_programmer_show (self, LOOK_NEUTRAL, title, _ ("Do not remove the panel."));
      break;
    case PS_PRODUCTION_FINISHED:
      title = g_strdup_printf (step->result->error == NULL
                                   ? _ ("Serial %u Passed (%s): Remove the Panel")
                                   : _ ("Serial %u Failed (%s): Remove the Panel"),
                               step->serial, ps_outcome_get_label (step->result->outcome));
      if (step->result->outcome == PS_OUTCOME_DAMAGED)
        {
          g_free (self->damaged_backup);
          self->damaged_backup = g_strdup (step->result->backup_path);
        }
      ps_programmer_show_result (self, self->job, title, step->result);
      g_signal_emit (self, panel_finished_signal, 0, step->serial, step->result);
      break;
    case PS_PRODUCTION_RETURNED:
      body = g_strdup_printf (_ ("This is the panel with serial number %u again."), step->serial);
      ps_programmer_show (self, LOOK_GOOD, _ ("Remove the Panel"), body);
      break;
    case PS_PRODUCTION_REMOVING:
      break;
    }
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
  g_autofree char *chip = ps_layout_describe (layout);
  g_autofree char *contents = ps_image_describe (self->image);
  g_autofree char *body = g_strdup_printf (_ ("A %s, holding %s."), chip, contents);

  if (shortfall != NULL)
    ps_programmer_show (self, LOOK_WARNING, _ ("Part of the EDID Is Missing"), shortfall);
  else
    ps_programmer_show (self, LOOK_NEUTRAL, _ ("Chip Read"), body);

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
  static const Look looks[] = {
    [PS_SIGN_GOOD] = LOOK_GOOD,
    [PS_SIGN_DOUBTFUL] = LOOK_WARNING,
    [PS_SIGN_BAD] = LOOK_BAD,
  };
  g_autofree char *advice = ps_diagnosis_dup_advice (diagnosis);

  ps_programmer_show (self, looks[ps_verdict_get_sign (diagnosis->verdict)],
                      ps_verdict_get_label (diagnosis->verdict), advice);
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
  if (result->outcome == PS_OUTCOME_DAMAGED)
    {
      g_free (self->damaged_backup);
      self->damaged_backup = g_strdup (result->backup_path);
    }
  else if (result->error == NULL)
    g_clear_pointer (&self->damaged_backup, g_free);
  ps_programmer_show_result (self, job, ps_outcome_get_label (result->outcome), result);
  self->showing_match = result->error == NULL;
}

static void
ps_programmer_produced (PsProgrammer *self, const PsDeviceJob *job)
{
  /* A run that ends on a damaged panel leaves that on show. Only a failure of the log is news. */
  if (self->damaged_backup != NULL && self->showing_failure
      && (job->error == NULL || job->error->domain == PS_DEVICE_ERROR))
    return;
  if (job->error != NULL)
    ps_programmer_show_error (self, _ ("Production Stopped"), job->error);
  else
    ps_programmer_show (self, LOOK_NEUTRAL, _ ("Production Stopped"),
                        _ ("The next run goes on with the next serial number."));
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
  static const char *const failures[] = {
    [PS_DEVICE_JOB_DIAGNOSE] = N_ ("Could Not Test the Connection"),
    [PS_DEVICE_JOB_READ] = N_ ("Could Not Read the Chip"),
    [PS_DEVICE_JOB_PLAN] = N_ ("Unchanged"),
  };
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
    ps_programmer_show_error (self, _ (failures[job->kind]), job->error);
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
  if (ps_programmer_is_writing (self))
    ps_shell_hold (GTK_WIDGET (self), ps_programmer_get_hold_reason (job));
  ps_programmer_set_image (self, NULL);
  ps_programmer_show (self, LOOK_NEUTRAL, _ ("Opening the Adapter…"),
                      job->kind == PS_DEVICE_JOB_WRITE
                          ? _ ("Do not unplug anything. Cancelling puts the "
                               "old contents back.")
                          : NULL);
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
    {
      g_autofree char *name = adapter != NULL ? ps_adapter_describe (adapter) : NULL;

      if (adapter == NULL)
        ps_programmer_show (self, LOOK_NEUTRAL, _ ("No Adapter Selected"),
                            _ ("Plug one in, or pick one from the list."));
      else
        ps_programmer_show (self, LOOK_NEUTRAL, _ ("Ready"),
                            adapter->kind == PS_ADAPTER_VIRTUAL
                                ? _ ("This is a simulation: no hardware is touched.")
                                : name);
    }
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
ps_programmer_unroot (GtkWidget *widget)
{
  PsProgrammer *self = PS_PROGRAMMER (widget);

  if (self->job != NULL)
    g_cancellable_cancel (self->job->cancellable);
  GTK_WIDGET_CLASS (ps_programmer_parent_class)->unroot (widget);
}

static void
ps_programmer_finalize (GObject *object)
{
  PsProgrammer *self = PS_PROGRAMMER (object);

  ps_programmer_set_image (self, NULL);
  g_free (self->damaged_backup);
  G_OBJECT_CLASS (ps_programmer_parent_class)->finalize (object);
}

static void
ps_programmer_class_init (PsProgrammerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_programmer_finalize;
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
  ps_programmer_show (self, LOOK_NEUTRAL, _ ("Looking for Adapters…"), NULL);
}
