#include "cli/device/ps-write-flow.h"
#include "cli/ps-print.h"
#include "device/eeprom/ps-chip-readout.h"
#include "device/write/ps-serial-number.h"

static gboolean ignore_serial;

static const GOptionEntry options[] = {
  PS_DEVICE_CLI_OPTIONS,
  { "keep-serial", 0, 0, G_OPTION_ARG_NONE, &ignore_serial,
    N_ ("Accept the chip’s own serial number and date") },
  PS_DEVICE_CLI_INDEX_OPTION,
  PS_DEVICE_CLI_JSON_OPTION,
  G_OPTION_ENTRY_NULL,
};

/* @edid is NULL if the file holds none. */
static void
print_result (const PsReadout *readout, const PsEdid *edid, gsize size, gsize differences)
{
  g_autofree char *contents = ps_image_describe (readout->image);

  if (differences == 0)
    {
      ps_print (_ ("The chip matches: %s, %zu bytes\n"), contents, size);
      return;
    }
  ps_print (ngettext ("The chip differs in %zu byte. It holds %s\n",
                      "The chip differs in %zu bytes. It holds %s\n", differences),
            differences, contents);
  if (edid != NULL && ps_image_kind_is_edid (readout->kind))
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

/* NULL unless @name is one of our backups, with its record. */
static PsBackup *
load_backup (const char *name)
{
  gboolean may_be = g_str_has_suffix (name, ".bin") && g_file_test (name, G_FILE_TEST_IS_REGULAR);
  g_autoptr (PsBackup) backup = may_be ? ps_backup_load (name, NULL) : NULL;

  return backup != NULL && backup->intended != NULL ? g_steal_pointer (&backup) : NULL;
}

static PsReadout *
read_chip (const PsChip *presumed, GError **error)
{
  ps_device_cli_remind ();

  g_autoptr (PsDeviceCli) device = ps_device_cli_open (error);

  if (device == NULL)
    return NULL;
  return ps_readout_new (device->bus,
                         device->options.chip != NULL ? device->options.chip : presumed,
                         &device->watcher, error);
}

static PsExit
conclude (const PsReadout *readout, const PsEdid *edid, gsize size, gsize differences)
{
  if (ps_device_cli_flags.json)
    print_json (differences);
  else
    print_result (readout, edid, size, differences);
  return differences == 0 ? PS_EXIT_OK : PS_EXIT_FOUND;
}

/* The question is whether the chip is as it was, so every byte counts, EDID or not. */
static PsExit
verify_backup (const PsBackup *backup, GError **error)
{
  gsize size = g_bytes_get_size (backup->image);
  g_autoptr (PsEdid) edid = ps_image_dup_edid (backup->image);
  /* Reading cannot tell that a blank chip takes two offset bytes. */
  g_autoptr (PsReadout) readout =
      read_chip (backup->offset_bytes == 2 ? ps_chip_for_size (size) : NULL, error);

  if (readout == NULL)
    return ps_device_cli_fail (error);
  return conclude (readout, edid, size,
                   ps_readout_count_image_differences (readout, backup->image));
}

static PsExit
run (char **arguments, GError **error)
{
  g_autoptr (PsBackup) backup = ignore_serial ? NULL : load_backup (arguments[0]);

  if (backup != NULL)
    return verify_backup (backup, error);

  g_autoptr (PsEdid) file = ps_device_cli_load_edid (arguments[0], error);

  if (file == NULL || !ps_plan_check_edid (file, TRUE, error))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsEdid) edid = ps_edid_dup_declared (file);
  g_autoptr (PsReadout) readout = read_chip (NULL, error);

  if (readout == NULL
      || (ignore_serial && ps_image_kind_is_edid (readout->kind)
          && !ps_serial_copy (edid, readout->edid, error)))
    return ps_device_cli_fail (error);

  gsize differences = ps_readout_count_differences (readout, edid);

  if (differences == 0 && !ps_readout_check_covered (readout, edid, error))
    return PS_EXIT_BAD_INPUT;
  if (readout->shortfall != NULL)
    ps_print_message ("%s", readout->shortfall);
  if (ps_edid_get_size (edid) < ps_edid_get_size (file))
    ps_print_message (
        _ ("The EDID ends after %zu of the file’s %zu bytes. The rest is not compared."),
        ps_edid_get_size (edid), ps_edid_get_size (file));
  return conclude (readout, edid, ps_edid_get_size (edid), differences);
}

const PsCommand ps_command_verify = {
  .name = "verify",
  .arguments = "FILE [--adapter A]",
  .summary = N_ ("Compare an EEPROM with an EDID"),
  .description = N_ ("If FILE is one of Panelsmith’s backups, the whole chip is compared."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
