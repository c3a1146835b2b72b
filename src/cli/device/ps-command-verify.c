#include "cli/device/ps-write-flow.h"
#include "cli/ps-print.h"
#include "device/eeprom/ps-readout.h"
#include "device/write/ps-serial.h"

static gboolean ignore_serial;

static const GOptionEntry options[] = {
  PS_DEVICE_CLI_OPTIONS,
  { "keep-serial", 0, 0, G_OPTION_ARG_NONE, &ignore_serial,
    N_ ("Accept the chip’s own serial number and date") },
  PS_DEVICE_CLI_INDEX_OPTION,
  PS_DEVICE_CLI_JSON_OPTION,
  G_OPTION_ENTRY_NULL,
};

static void
print_result (const PsReadout *readout, const PsEdid *edid, gsize differences)
{
  g_autofree char *contents = ps_image_describe (readout->image);

  if (differences == 0)
    {
      ps_print (_ ("The chip matches: %s, %zu bytes\n"), contents, ps_edid_get_size (edid));
      return;
    }
  ps_print (ngettext ("The chip differs in %zu byte. It holds %s\n",
                      "The chip differs in %zu bytes. It holds %s\n", differences),
            differences, contents);
  if (ps_image_kind_is_edid (readout->kind))
    ps_write_flow_print_changes (readout->edid, edid, _ ("In the file"));
}

static void
print_json (gsize differences)
{
  g_autoptr (JsonObject) object = json_object_new ();

  json_object_set_boolean_member (object, "matches", differences == 0);
  json_object_set_int_member (object, "differing_bytes", (gint64) differences);
  ps_print_json (object);
}

static PsExit
run (char **arguments, GError **error)
{
  g_autoptr (PsEdid) file = ps_device_cli_load_edid (arguments[0], error);

  if (file == NULL || !ps_plan_check_edid (file, TRUE, error))
    return PS_EXIT_BAD_INPUT;
  ps_device_cli_remind ();

  g_autoptr (PsEdid) edid = ps_edid_dup_declared (file);
  g_autoptr (PsDeviceCli) device = ps_device_cli_open (error);
  g_autoptr (PsReadout) readout =
      device != NULL ? ps_readout_new (device->bus, device->options.chip, &device->watcher, error)
                     : NULL;

  if (readout == NULL
      || (ignore_serial && ps_image_kind_is_edid (readout->kind)
          && !ps_serial_copy (edid, readout->edid, error)))
    return ps_device_cli_fail (error);

  gsize differences = ps_readout_count_differences (readout, edid);

  if (differences == 0 && !ps_readout_check_covered (readout, edid, error))
    return PS_EXIT_BAD_INPUT;
  if (readout->shortfall != NULL)
    ps_print_message ("%s", readout->shortfall);
  if (ps_device_cli_flags.json)
    print_json (differences);
  else
    print_result (readout, edid, differences);
  return differences == 0 ? PS_EXIT_OK : PS_EXIT_FOUND;
}

const PsCommand ps_command_verify = {
  .name = "verify",
  .arguments = "FILE [--adapter A]",
  .summary = N_ ("Compare an EEPROM with an EDID"),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
