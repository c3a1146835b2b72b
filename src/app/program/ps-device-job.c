#include "app/program/ps-device-job.h"

#define PROGRESS_INTERVAL_US 30000

/* News on its way to the main context. It overtakes the job's end, which has a lower priority. */
typedef struct
{
  PsDeviceJob *job;
  gboolean is_step;
  PsStage stage;
  double fraction;
  PsDeviceJobStep step;
  PsWriteResult *result;
} News;

PsDeviceJob *
ps_device_job_new (PsDeviceJobKind kind, const PsAdapterInfo *adapter, const PsChip *chip)
{
  PsDeviceJob *self = g_atomic_rc_box_new0 (PsDeviceJob);

  self->kind = kind;
  self->adapter = ps_adapter_info_copy (adapter);
  self->options.chip = chip;
  self->cancellable = g_cancellable_new ();
  return self;
}

PsDeviceJob *
ps_device_job_ref (PsDeviceJob *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
ps_device_job_clear (gpointer data)
{
  PsDeviceJob *self = data;

  ps_adapter_info_free (self->adapter);
  g_clear_pointer (&self->edid, ps_edid_free);
  g_free (self->objection);
  g_free (self->backup_path);
  g_free (self->log_path);
  g_free (self->serial_text);
  g_clear_error (&self->error);
  ps_diagnosis_free (self->diagnosis);
  ps_readout_free (self->readout);
  ps_plan_free (self->plan);
  ps_write_result_free (self->result);
  g_object_unref (self->cancellable);
}

void
ps_device_job_unref (PsDeviceJob *self)
{
  g_atomic_rc_box_release_full (self, ps_device_job_clear);
}

static gboolean
ps_device_job_deliver_cb (gpointer data)
{
  News *news = data;
  PsDeviceJob *self = news->job;

  news->step.result = news->result;
  if (news->is_step)
    self->callbacks->step (self->owner, &news->step);
  else
    self->callbacks->progress (self->owner, news->stage, news->fraction);
  ps_write_result_free (news->result);
  g_free (news);
  return G_SOURCE_REMOVE;
}

static void
ps_device_job_send (News news)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, ps_device_job_deliver_cb, g_memdup2 (&news, sizeof news),
                   NULL);
}

static void
ps_device_job_progress_cb (PsStage stage, double fraction, gpointer data)
{
  PsDeviceJob *self = data;
  gint64 now_us = g_get_monotonic_time ();

  if (now_us - self->last_progress_us < PROGRESS_INTERVAL_US)
    return;
  self->last_progress_us = now_us;
  ps_device_job_send ((News){ self, .stage = stage, .fraction = fraction });
}

static void
ps_device_job_step_cb (PsProductionStep step, guint32 serial, const PsWriteResult *result,
                       gpointer data)
{
  ps_device_job_send ((News){ data, TRUE, .step = { step, serial },
                              .result = result != NULL ? ps_write_result_copy (result) : NULL });
}

static void
ps_device_job_plan (PsDeviceJob *self, PsBus *bus, const char *key, const PsWatcher *watcher)
{
  if (self->edid != NULL)
    {
      self->plan = ps_plan_write (bus, key, self->edid, &self->options, watcher, &self->error);
      if (self->plan != NULL && self->objection != NULL)
        g_ptr_array_add (self->plan->objections, g_strdup (self->objection));
      return;
    }

  g_autoptr (PsBackup) backup = ps_backup_load (self->backup_path, &self->error);

  if (backup != NULL)
    self->plan = ps_plan_restore (bus, key, backup, &self->options, watcher, &self->error);
}

static void
ps_device_job_use_bus (PsDeviceJob *self, PsBus *bus)
{
  g_autofree char *key = ps_adapter_get_key (self->adapter);
  const PsWatcher watcher = { self->cancellable, ps_device_job_progress_cb, self };
  const PsProduction production = {
    .edid = self->edid,
    .log_path = self->log_path,
    .first_serial = self->first_serial,
    .serial_text = self->serial_text,
    .options = self->options,
    .report = ps_device_job_step_cb,
    .user_data = self,
  };

  switch (self->kind)
    {
    case PS_DEVICE_JOB_DIAGNOSE:
      self->diagnosis =
          ps_diagnosis_run (self->adapter, bus, self->options.chip, &watcher, &self->error);
      break;
    case PS_DEVICE_JOB_READ:
      self->readout = ps_readout_new (bus, self->options.chip, &watcher, &self->error);
      break;
    case PS_DEVICE_JOB_PLAN:
      ps_device_job_plan (self, bus, key, &watcher);
      break;
    case PS_DEVICE_JOB_WRITE:
      if (ps_plan_recheck (self->plan, bus, &watcher, &self->error))
        self->result = ps_write_run (self->plan, bus, &watcher);
      break;
    case PS_DEVICE_JOB_PRODUCE:
      ps_production_run (&production, bus, key, &watcher, &self->error);
      break;
    }
}

static void
ps_device_job_thread (GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
  PsDeviceJob *self = data;
  PsBus *bus = ps_adapter_open (self->adapter, &self->error);

  if (bus != NULL)
    ps_device_job_use_bus (self, bus);
  else if (self->kind == PS_DEVICE_JOB_DIAGNOSE)
    {
      self->diagnosis = ps_diagnosis_new_unopened (self->adapter, self->error);
      g_clear_error (&self->error);
    }
  ps_bus_close (bus);
  if (self->kind == PS_DEVICE_JOB_WRITE && self->result == NULL)
    self->result = ps_write_result_new_refused (g_steal_pointer (&self->error));
  g_task_return_boolean (task, TRUE);
}

static void
ps_device_job_done_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsDeviceJob) self = data;
  g_autoptr (GObject) owner = g_steal_pointer (&self->owner);

  self->callbacks->done (owner, self);
  g_application_release (g_application_get_default ());
}

void
ps_device_job_start (PsDeviceJob *self, gpointer owner, const PsDeviceJobCallbacks *callbacks)
{
  /* The task does not hold the owner, since it could drop a widget's last reference in its thread.
   */
  g_autoptr (GTask) task = g_task_new (NULL, NULL, ps_device_job_done_cb, ps_device_job_ref (self));

  /* Should the last window go all the same, a write must still get to roll back. */
  g_application_hold (g_application_get_default ());
  self->owner = g_object_ref (owner);
  self->callbacks = callbacks;
  g_task_set_priority (task, G_PRIORITY_DEFAULT + 1);
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, ps_device_job_thread);
}
