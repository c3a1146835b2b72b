#include "cli/device/ps-write-flow.h"
#include "cli/ps-print.h"
#include "device/eeprom/ps-chip-readout.h"

static gboolean keep_serial;

static const GOptionEntry options[] = {
  PS_DEVICE_CLI_OPTIONS,
  PS_DEVICE_CLI_WRITE_OPTIONS,
  PS_DEVICE_CLI_DRY_RUN_OPTION,
  { "keep-serial", 0, 0, G_OPTION_ARG_NONE, &keep_serial,
    N_ ("Keep the chip’s own serial number and date") },
  PS_DEVICE_CLI_INDEX_OPTION,
  PS_DEVICE_CLI_JSON_OPTION,
  G_OPTION_ENTRY_NULL,
};

static PsExit
run (char **arguments, GError **error)
{
  g_autoptr (PsEdid) edid = ps_device_cli_load_edid_to_write (arguments[0], error);

  if (edid == NULL)
    return ps_write_flow_refuse (error);
  ps_device_cli_remind ();
  if (!ps_plan_check_edid (edid, ps_device_cli_flags.force, error))
    return ps_write_flow_refuse (error);

  g_autoptr (PsDeviceCli) device = ps_device_cli_open (error);

  if (device == NULL)
    return ps_write_flow_refuse (error);

  g_autoptr (PsEdid) declared = ps_edid_dup_declared (edid);

  if (!ps_edid_equal (declared, edid))
    ps_print_message (
        _ ("The EDID ends after %zu of the file’s %zu bytes. The rest is not written."),
        ps_edid_get_size (declared), ps_edid_get_size (edid));
  device->options.keep_serial = keep_serial;

  g_autoptr (PsPlan) plan =
      ps_plan_write (device->bus, device->key, edid, &device->options, &device->watcher, error);

  return ps_write_flow_run (device, plan, error);
}

const PsCommand ps_command_write = {
  .name = "write",
  .arguments = "FILE [--adapter A]",
  .summary = N_ ("Back up an EEPROM, write an EDID to it and verify it"),
  .description = N_ ("Every write ends as verified, unchanged, rolled-back or damaged.\n"
                     "Ctrl+C in mid-write rolls back."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
