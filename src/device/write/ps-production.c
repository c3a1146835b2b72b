#include "device/write/ps-production.h"

#include "device/eeprom/ps-chip-readout.h"
#include "device/write/ps-production-log.h"
#include "device/write/ps-serial-counter.h"
#include "device/write/ps-serial-number.h"

#define POLL_INTERVAL_US 100000
/* A connector bounces while it is pushed in or pulled out. */
#define STEADY_POLLS 3

typedef struct
{
  const PsProduction *job;
  PsBus *bus;
  const char *adapter;
  const PsWatcher *watcher;
  PsProductionLog *log;
  PsEdid *last_written; /* NULL if the last panel failed */
  guint32 last_serial;
  guint panels;
} Line;

static gboolean
ends_the_run (const GError *error)
{
  return g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNPLUGGED)
         || g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_PERMISSION)
         || g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BUSY)
         || g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_WRONG_MODE)
         || (error != NULL && error->domain != PS_DEVICE_ERROR);
}

static gboolean
wait_until (const Line *self, gboolean present, GError **error)
{
  for (guint steady = 0;;)
    {
      g_autoptr (GError) failure = NULL;

      if (g_cancellable_set_error_if_cancelled (self->watcher->cancellable, error))
        return FALSE;
      /* Without a panel there may be no pull-ups, so a stuck bus is an empty one. */
      steady = ps_bus_poll (self->bus, PS_CHIP_ADDRESS, &failure) == present ? steady + 1 : 0;
      if (ends_the_run (failure))
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      if (steady == STEADY_POLLS)
        return TRUE;
      ps_bus_sleep_us (self->bus, POLL_INTERVAL_US);
    }
}

static void
report (const Line *self, PsProductionStep step, guint32 serial, const PsWriteResult *result)
{
  self->job->report (step, serial, result, self->job->user_data);
}

/* Makes the EDID of the next panel; only @reserve uses its number up. */
static PsEdid *
make_edid (const Line *self, gboolean reserve, guint32 *serial, GError **error)
{
  g_autoptr (PsEdid) edid = ps_edid_dup_declared (self->job->edid);
  gboolean simulated = (self->bus->caps.flags & PS_BUS_SIMULATED) != 0;
  guint64 least =
      MAX (self->job->first_serial, (guint64) ps_production_log_get_last_serial (self->log) + 1);

  if (!(reserve ? ps_serial_reserve : ps_serial_peek) (edid, simulated, least, serial, error)
      || !ps_serial_stamp (edid, *serial, self->job->serial_text, error))
    return NULL;
  return g_steal_pointer (&edid);
}

static gboolean
is_last_panel (const Line *self)
{
  if (self->last_written == NULL)
    return FALSE;

  g_autoptr (PsReadout) readout =
      ps_readout_new (self->bus, self->job->options.chip, self->watcher, NULL);

  return readout != NULL && ps_readout_count_differences (readout, self->last_written) == 0;
}

static gboolean
program_panel (Line *self, GError **error)
{
  PsWriteOptions options = self->job->options;
  GError *refusal = NULL;
  guint32 serial = 0;
  g_autoptr (PsEdid) edid = make_edid (self, TRUE, &serial, error);

  if (edid == NULL)
    return FALSE;
  report (self, PS_PRODUCTION_WRITING, serial, NULL);
  options.keep_serial = FALSE;

  g_autoptr (PsPlan) plan =
      ps_plan_write (self->bus, self->adapter, edid, &options, self->watcher, &refusal);
  g_autoptr (PsWriteResult) result = plan != NULL ? ps_write_run (plan, self->bus, self->watcher)
                                                  : ps_write_result_new_refused (refusal);
  gboolean logged = ps_production_log_append (self->log, edid, self->adapter, result, error);

  self->panels++;
  self->last_serial = serial;
  g_clear_pointer (&self->last_written, ps_edid_free);
  if (result->error == NULL)
    self->last_written = ps_edid_copy (edid);
  report (self, PS_PRODUCTION_FINISHED, serial, result);
  if (logged && ends_the_run (result->error))
    g_propagate_error (error, g_error_copy (result->error));
  return logged && !ends_the_run (result->error);
}

static gboolean
run_line (Line *self, GError **error)
{
  for (;;)
    {
      guint32 serial = 0;
      g_autoptr (PsEdid) next = make_edid (self, FALSE, &serial, error);

      if (next == NULL)
        return FALSE;
      report (self, PS_PRODUCTION_WAITING, serial, NULL);
      if (!wait_until (self, TRUE, error))
        return FALSE;
      if (is_last_panel (self))
        report (self, PS_PRODUCTION_RETURNED, self->last_serial, NULL);
      else if (g_cancellable_set_error_if_cancelled (self->watcher->cancellable, error)
               || !program_panel (self, error))
        return FALSE;
      if (self->panels == self->job->count)
        return TRUE;
      report (self, PS_PRODUCTION_REMOVING, self->last_serial, NULL);
      if (!wait_until (self, FALSE, error))
        return FALSE;
    }
}

gboolean
ps_production_run (const PsProduction *self, PsBus *bus, const char *adapter,
                   const PsWatcher *watcher, GError **error)
{
  if (!ps_plan_check_edid (self->edid, self->options.force, error))
    return FALSE;

  g_autoptr (PsProductionLog) log = ps_production_log_open (self->log_path, error);
  g_autoptr (GError) failure = NULL;
  Line line = { self, bus, adapter, watcher, log };

  if (log == NULL)
    return FALSE;

  gboolean ended =
      run_line (&line, &failure) || g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  g_clear_pointer (&line.last_written, ps_edid_free);
  if (!ended)
    g_propagate_error (error, g_steal_pointer (&failure));
  return ended;
}
