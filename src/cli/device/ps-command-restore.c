#include "cli/device/ps-write-flow.h"
#include "cli/ps-print.h"

static const GOptionEntry options[] = {
  PS_DEVICE_CLI_OPTIONS,     PS_DEVICE_CLI_WRITE_OPTIONS, PS_DEVICE_CLI_DRY_RUN_OPTION,
  PS_DEVICE_CLI_JSON_OPTION, G_OPTION_ENTRY_NULL,
};

static PsExit
run (char **arguments, GError **error)
{
  g_autoptr (PsBackup) backup = arguments[0] != NULL ? ps_backup_load (arguments[0], error) : NULL;

  if (arguments[0] != NULL && backup == NULL)
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsDeviceCli) device = ps_device_cli_open (error);

  if (device == NULL)
    return ps_write_flow_refuse (error);
  if (backup == NULL)
    backup = ps_backup_find_default (device->key, error);
  if (backup == NULL)
    return PS_EXIT_BAD_INPUT;

  g_autofree char *time = ps_backup_format_time (backup);

  ps_print_message (_ ("Restoring the backup of %s: %s"), time, backup->path);

  g_autoptr (PsPlan) plan =
      ps_plan_restore (device->bus, device->key, backup, &device->options, &device->watcher, error);

  return ps_write_flow_run (device, plan, error);
}

const PsCommand ps_command_restore = {
  .name = "restore",
  .arguments = "[BACKUP] [--adapter A]",
  .summary = N_ ("Put a backup back into an EEPROM"),
  .description = N_ ("Without BACKUP, it takes the newest one that was made before a write."),
  .options = options,
  .max_arguments = 1,
  .run = run,
};
