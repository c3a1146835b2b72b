#include "device/write/ps-safe-write.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip-image.h"
#include "device/eeprom/ps-chip-probe.h"
#include "device/write/ps-write-trial.h"

static gboolean
verify (PsWriter *self, GError **error)
{
  gsize size = self->eeprom.layout.size;

  self->eeprom.stage = PS_STAGE_VERIFYING;
  if (!ps_eeprom_read (&self->eeprom, 0, self->current, size, error))
    return FALSE;
  if (ps_writer_holds (self, self->target))
    return TRUE;

  /* One spoiled transfer, whether a read or a write, deserves one more try. */
  if (!ps_writer_refresh (self, error)
      || !ps_writer_mend (self, self->target, self->min_page, error))
    return FALSE;
  return ps_writer_holds (self, self->target)
         || ps_writer_fail_not_stored (
             self, ps_image_find_difference (self->current, self->target, 0, size), error);
}

static gboolean
write_forward (PsWriter *self, GCancellable *cancellable, GError **error)
{
  /* Only here can it be cancelled: any other step is short, or has to be finished. */
  self->eeprom.watcher.cancellable = cancellable;

  gboolean written = ps_writer_write (self, self->target, error);

  self->eeprom.watcher.cancellable = NULL;
  return written && verify (self, error);
}

static PsOutcome
roll_back (PsWriter *self, GError **error)
{
  gsize size = self->eeprom.layout.size;

  self->eeprom.stage = PS_STAGE_ROLLING_BACK;

  gboolean readable = ps_writer_refresh (self, NULL);

  if (readable && ps_writer_holds (self, self->before))
    return PS_OUTCOME_UNCHANGED;

  /* More has changed than one byte and its copies: a wide part may be showing other cells. */
  if (!self->eeprom.layout.width_shown && self->eeprom.layout.offset_bytes == 1
      && (!readable
          || ps_image_count_differences (self->current, self->before, size)
                 > size / PS_CHIP_MIN_SIZE)
      && ps_probe_is_wide (&self->eeprom, self->before))
    {
      g_clear_error (error);
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_NEEDS_CHIP,
                           _ ("The chip turned out to be a 24C32 or larger"));
      return PS_OUTCOME_UNCHANGED;
    }

  /* Single bytes are the last resort, and the only safe size while the width is in doubt. */
  const guint pages[] = { self->eeprom.layout.width_shown ? self->min_page : 1, 1 };

  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      if (readable || ps_writer_refresh (self, NULL))
        readable = ps_writer_mend (self, self->before, pages[i], NULL);
      if (readable && ps_writer_holds (self, self->before))
        return PS_OUTCOME_ROLLED_BACK;
    }
  return PS_OUTCOME_DAMAGED;
}

/* A chip that shows no trace of a write may as well be the next panel of the batch, unless the user
 * is restoring it. */
static gboolean
may_supersede (const PsPlan *plan, const PsBackup *backup)
{
  return plan->restored_path != NULL || !g_bytes_equal (backup->image, plan->before);
}

/* The backup from before this chip was damaged, or NULL. */
static PsBackup *
find_original (const PsPlan *plan, const GPtrArray *interrupted)
{
  PsBackup *closest = NULL;

  for (guint i = 0; i < interrupted->len; i++)
    {
      PsBackup *backup = interrupted->pdata[i];

      if (backup->cause != PS_BACKUP_BEFORE_WRITE)
        continue;
      if (g_strcmp0 (backup->path, plan->restored_path) == 0)
        return backup;
      if (closest == NULL && may_supersede (plan, backup))
        closest = backup;
    }
  return closest;
}

/* The unfinished writes that this one makes good. Damaged panels of one batch look alike, and each
 * has an original of its own, so mending one must not end the reminders of the others. */
static GPtrArray *
list_superseded (const PsPlan *plan)
{
  GPtrArray *backups = ps_backup_list_interrupted (plan->adapter, plan->before);
  const PsBackup *original = find_original (plan, backups);

  for (guint i = backups->len; i-- > 0;)
    {
      const PsBackup *backup = backups->pdata[i];

      if (backup->cause == PS_BACKUP_BEFORE_WRITE ? backup != original
                                                  : !may_supersede (plan, backup))
        g_ptr_array_remove_index (backups, i);
    }
  return backups;
}

static void
finish_all (GPtrArray *backups)
{
  for (guint i = 0; i < backups->len; i++)
    ps_backup_finish (backups->pdata[i]);
}

/* A later attempt on a damaged chip has only backed up the damage. */
static const char *
choose_way_out (const PsPlan *plan, const PsBackup *own, const GPtrArray *superseded)
{
  const PsBackup *original = find_original (plan, superseded);
  PsImageKind kind = ps_image_classify (g_bytes_get_data (plan->before, NULL), plan->layout.size);

  if (original != NULL)
    return original->path;
  return plan->restored_path != NULL && kind != PS_IMAGE_EDID ? plan->restored_path : own->path;
}

static void
run_with_backup (const PsPlan *plan, PsBus *bus, PsWatcher watcher, PsWriteResult *result)
{
  const guint8 *before = g_bytes_get_data (plan->before, NULL);
  g_autoptr (GBytes) after = ps_plan_dup_image_after (plan);
  const guint8 *target = g_bytes_get_data (after, NULL);
  g_autofree guint8 *current = g_memdup2 (before, plan->layout.size);
  GCancellable *cancellable = g_steal_pointer (&watcher.cancellable);
  PsWriter self = { { bus, watcher, PS_STAGE_WRITING, plan->layout }, before, target, current };
  PsTrial trial = { 0 };

  ps_writer_choose_pages (&self, plan->page_size);
  if (ps_trial_run (&trial, &self, plan->intended, &result->error)
      && write_forward (&self, cancellable, &result->error))
    {
      result->outcome = PS_OUTCOME_VERIFIED;
      return;
    }

  gboolean undone = ps_trial_undo (&trial, &self, NULL);

  result->trial_undone = undone && trial.accepted;
  result->outcome = roll_back (&self, &result->error);
  if (!undone && trial.accepted)
    result->outcome = PS_OUTCOME_DAMAGED;
}

/* The chip reads like the backup, but a hidden one does so with a trial byte still in it. */
static void
undo_interrupted_trials (const PsPlan *plan, PsBus *bus, GPtrArray *interrupted,
                         PsWriteResult *result)
{
  const guint8 *before = g_bytes_get_data (plan->before, NULL);
  g_autofree guint8 *current = g_memdup2 (before, plan->layout.size);
  PsWriter writer = {
    { bus, { 0 }, PS_STAGE_ROLLING_BACK, plan->layout }, before, before, current
  };

  ps_writer_choose_pages (&writer, plan->page_size);
  for (guint i = 0; i < interrupted->len; i++)
    {
      const PsBackup *backup = interrupted->pdata[i];
      PsTrial trial = { 0 };
      g_autoptr (GError) failure = NULL;

      if (g_bytes_equal (backup->image, plan->before))
        trial = ps_trial_recall (backup, &plan->layout);
      if (trial.count == 0)
        continue;
      result->trial_undone = ps_trial_undo (&trial, &writer, &failure);
      /* A chip that refuses this byte has refused the trial too. */
      if (ps_error_is_nak (failure) && ps_eeprom_wait (&writer.eeprom, NULL))
        g_clear_error (&failure);
      if (failure != NULL || roll_back (&writer, &failure) == PS_OUTCOME_DAMAGED)
        {
          if (failure == NULL)
            ps_writer_fail_not_stored (&writer, trial.cells[0].offset, &failure);
          result->outcome = PS_OUTCOME_DAMAGED;
          result->error = g_steal_pointer (&failure);
          result->backup_path = g_strdup (backup->path);
          return;
        }
    }
}

gboolean
ps_write_has_work (const PsPlan *plan)
{
  g_autoptr (GPtrArray) interrupted = list_superseded (plan);

  return ps_plan_count_changes (plan) > 0 || (plan->restored_path != NULL && interrupted->len > 0);
}

PsWriteResult *
ps_write_run (const PsPlan *plan, PsBus *bus, const PsWatcher *watcher)
{
  PsWatcher own = watcher != NULL ? *watcher : (PsWatcher){ 0 };
  PsWriteResult *result = g_new0 (PsWriteResult, 1);
  g_autoptr (PsBackup) backup =
      ps_backup_new (plan->before, plan->intended, plan->layout.offset_bytes, plan->adapter);
  g_autoptr (GPtrArray) interrupted = list_superseded (plan);

  if (ps_plan_count_changes (plan) == 0)
    {
      undo_interrupted_trials (plan, bus, interrupted, result);
      if (result->error == NULL)
        finish_all (interrupted);
      return result;
    }
  if (g_cancellable_set_error_if_cancelled (own.cancellable, &result->error))
    return result;

  if (plan->restored_path != NULL)
    backup->cause = PS_BACKUP_BEFORE_RESTORE;
  else if (interrupted->len > 0)
    backup->cause = PS_BACKUP_BEFORE_RETRY;
  if (!ps_backup_store (backup, &result->error))
    {
      g_prefix_error (&result->error, _ ("Nothing is written without a backup. "));
      return result;
    }

  run_with_backup (plan, bus, own, result);
  result->backup_path =
      g_strdup (result->outcome == PS_OUTCOME_DAMAGED ? choose_way_out (plan, backup, interrupted)
                                                      : backup->path);
  if (result->outcome != PS_OUTCOME_DAMAGED)
    ps_backup_finish (backup);
  if (result->outcome == PS_OUTCOME_VERIFIED)
    finish_all (interrupted);
  return result;
}
