#include "cli/device/ps-device-cli.h"
#include "cli/ps-overwrite-guard.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "device/eeprom/ps-chip-probe.h"
#include "device/eeprom/ps-chip-readout.h"
#include "document/ps-content-file.h"
#include "dump/collection/ps-original.h"

static char *output;
static char *format;
static gboolean whole_chip;

static const GOptionEntry options[] = {
  PS_DEVICE_CLI_OPTIONS,
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The file to save"), "OUT" },
  { "format", 0, 0, G_OPTION_ARG_STRING, &format, N_ ("The format, if not that of OUT’s extension"),
    "NAME" },
  { "all", 0, 0, G_OPTION_ARG_NONE, &whole_chip,
    N_ ("Save the whole chip as plain binary, not only its EDID") },
  G_OPTION_ENTRY_NULL,
};

static gboolean
check_output (GError **error)
{
  if (output == NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                         _ ("Name the file to save with -o, or - for standard output"));
  else if (whole_chip && format != NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                         _ ("--all always saves plain binary. Leave out --format"));
  else
    return whole_chip || ps_content_choose_format (format, output, error) != NULL;
  return FALSE;
}

static gboolean
save (const PsReadout *readout, GError **error)
{
  if (whole_chip)
    return ps_file_write (output, readout->image, error);

  g_autoptr (PsContent) content = ps_content_new_edid (ps_edid_copy (readout->edid));

  if (!ps_image_kind_is_edid (readout->kind))
    ps_print_message (_ ("Saving its first 128 bytes. --all saves the whole chip."));
  return ps_content_save (content, output, format, error);
}

static PsExit
run (char **arguments, GError **error)
{
  if (!check_output (error))
    return PS_EXIT_BAD_INPUT;
  ps_device_cli_remind ();

  g_autoptr (PsDeviceCli) device = ps_device_cli_open (error);
  g_autoptr (PsReadout) readout =
      device != NULL ? ps_readout_new (device->bus, device->options.chip, &device->watcher, error)
                     : NULL;

  if (readout == NULL)
    return ps_device_cli_fail (error);
  if (device->info->kind == PS_ADAPTER_VIRTUAL
      && !ps_overwrite_check (device->info->location, output, error))
    return PS_EXIT_BAD_INPUT;

  g_autofree char *chip = ps_layout_describe (&readout->layout);
  g_autofree char *contents = ps_image_describe (readout->image);

  ps_print_message (_ ("Chip: %s, holding %s"), chip, contents);
  if (!save (readout, error))
    return PS_EXIT_BAD_INPUT;
  if (readout->kind != PS_IMAGE_BLANK
      && (readout->kind != PS_IMAGE_SPD || ps_edid_has_remains (readout->edid))
      && ps_edid_is_damaged (readout->edid))
    ps_print_message ("%s", ps_original_get_hint ());
  if (readout->shortfall == NULL)
    return PS_EXIT_OK;
  ps_print_message ("%s", readout->shortfall);
  return PS_EXIT_FOUND;
}

const PsCommand ps_command_read = {
  .name = "read",
  .arguments = "[--adapter A] -o OUT",
  .summary = N_ ("Read the EDID from an EEPROM"),
  .options = options,
  .run = run,
};
