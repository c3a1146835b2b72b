#include "cli/device/ps-device-cli.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "device/write/ps-production.h"

#include <stdio.h>

static char *log_path;
static char *first_serial;
static char *serial_text;
static int count;

static const GOptionEntry options[] = {
  PS_DEVICE_CLI_OPTIONS,
  PS_DEVICE_CLI_WRITE_OPTIONS,
  { "log", 0, 0, G_OPTION_ARG_FILENAME, &log_path, N_ ("The CSV log to start or continue"), "CSV" },
  { "first-serial", 0, 0, G_OPTION_ARG_STRING, &first_serial,
    N_ ("The lowest serial number to give; used ones are skipped"), "N" },
  { "serial-text", 0, 0, G_OPTION_ARG_STRING, &serial_text,
    N_ ("Also write the number as text, such as SN-######"), "PATTERN" },
  { "count", 0, 0, G_OPTION_ARG_INT, &count, N_ ("Stop after this many panels"), "N" },
  PS_DEVICE_CLI_INDEX_OPTION,
  G_OPTION_ENTRY_NULL,
};

typedef struct
{
  const PsDeviceCli *device;
  guint failures;
} Tally;

static void
print_result (Tally *tally, guint32 serial, const PsWriteResult *result)
{
  g_autoptr (GError) error = result->error != NULL ? g_error_copy (result->error) : NULL;

  ps_print (_ ("serial %u: %s\n"), serial, ps_outcome_get_id (result->outcome));
  fflush (stdout);
  if (error == NULL)
    return;
  tally->failures++;
  ps_device_cli_fail (&error);
  ps_print_message (_ ("This panel FAILED: %s"), error->message);
  if (result->outcome == PS_OUTCOME_DAMAGED)
    {
      g_autofree char *command =
          ps_device_cli_format_restore_command (result->backup_path, tally->device->key);

      ps_print_message (_ ("Set it aside, and restore it later:\n  %s"), command);
    }
}

static void
report (PsProductionStep step, guint32 serial, const PsWriteResult *result, gpointer tally)
{
  if (step == PS_PRODUCTION_WAITING)
    ps_print_message (_ ("Attach a panel for serial number %u, or press Ctrl+C to stop."), serial);
  else if (step == PS_PRODUCTION_RETURNED)
    ps_print_message (_ ("This is the panel with serial number %u again."), serial);
  else if (step == PS_PRODUCTION_FINISHED)
    print_result (tally, serial, result);
  else if (step == PS_PRODUCTION_REMOVING)
    ps_print_message (_ ("Remove the panel."));
}

static gboolean
parse_options (PsProduction *job, GError **error)
{
  guint64 first = 1;

  if (log_path == NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, _ ("Name the CSV log with --log"));
  else if (count < 0)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED, _ ("--count cannot be negative"));
  else if (first_serial != NULL
           && !g_ascii_string_to_unsigned (first_serial, 10, 1, G_MAXUINT32, &first, NULL))
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("--first-serial must be a whole number from 1 to %u"), G_MAXUINT32);
  else
    {
      *job = (PsProduction){ NULL, log_path, first, serial_text, count, .report = report };
      return TRUE;
    }
  return FALSE;
}

static PsExit
run (char **arguments, GError **error)
{
  PsProduction job;

  if (!parse_options (&job, error))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsEdid) edid = ps_device_cli_load_edid_to_write (arguments[0], error);

  if (edid == NULL)
    return ps_device_cli_fail (error);
  ps_device_cli_remind ();

  g_autoptr (PsDeviceCli) device = ps_device_cli_open (error);
  Tally tally = { device };

  if (device == NULL
      || !ps_device_cli_confirm (device, _ ("Write every panel that is attached from now on?"),
                                 error))
    return ps_device_cli_fail (error);
  job.edid = edid;
  job.options = device->options;
  job.user_data = &tally;
  if (!ps_production_run (&job, device->bus, device->key, &device->watcher, error))
    {
      PsExit status = ps_device_cli_fail (error);

      return tally.failures > 0 ? PS_EXIT_DEVICE : status;
    }
  return tally.failures > 0 ? PS_EXIT_DEVICE : PS_EXIT_OK;
}

const PsCommand ps_command_production = {
  .name = "production",
  .arguments = "FILE --log CSV [--adapter A]",
  .summary = N_ ("Program one panel after another, each with its own serial number"),
  .description = N_ ("Waits for a panel, writes and verifies it, adds a row to the log, and waits\n"
                     "for it to be removed. No serial number is ever given twice."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
