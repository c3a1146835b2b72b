#include "cli/device/ps-device-cli.h"
#include "cli/ps-print.h"

static const GOptionEntry options[] = { PS_DEVICE_CLI_JSON_OPTION, G_OPTION_ENTRY_NULL };

static void
print_json (const PsAdapterInfo *info)
{
  g_autoptr (JsonObject) object = json_object_new ();

  json_object_set_string_member (object, "adapter", info->spec);
  json_object_set_string_member (object, "kind", ps_adapter_kind_id (info->kind));
  json_object_set_string_member (object, "name", info->name);
  json_object_set_string_member (object, "serial", info->serial);
  json_object_set_string_member (object, "location", info->location);
  json_object_set_string_member (object, "problem",
                                 info->problem != NULL ? info->problem->message : NULL);
  json_object_set_string_member (object, "caution", info->caution);
  ps_print_json (object);
}

static const char *
describe_state (const PsAdapterInfo *info)
{
  if (info->problem != NULL)
    return info->problem->message;
  if (info->caution != NULL)
    return _ ("may be the board’s I2C header; opened only with --force");
  if (info->kind == PS_ADAPTER_I2C_DEV)
    return info->is_display ? _ ("display connector") : _ ("not known to lead to a display");
  return info->only_when_picked ? _ ("used only when named with --adapter") : _ ("ready");
}

static PsExit
run (char **arguments, GError **error)
{
  g_autoptr (GError) usb_error = NULL;
  g_autoptr (GPtrArray) adapters = ps_adapter_list (&usb_error);
  g_autoptr (GPtrArray) rows = ps_table_new ();
  gboolean any_usb = FALSE;

  ps_device_cli_remind ();
  for (guint i = 0; i < adapters->len; i++)
    {
      const PsAdapterInfo *info = adapters->pdata[i];
      g_autofree char *name = info->serial != NULL
                                  ? g_strdup_printf (_ ("%s, serial %s"), info->name, info->serial)
                                  : g_strdup (info->name);

      any_usb = any_usb || ps_adapter_kind_is_usb (info->kind);
      if (ps_device_cli_flags.json)
        print_json (info);
      ps_table_add_row (rows, info->spec, name, describe_state (info), NULL);
    }
  ps_table_add_row (rows, "virtual:IMAGE", _ ("Simulated EEPROM"),
                    _ ("a simulation kept in a file; needs no hardware"), NULL);
  if (!ps_device_cli_flags.json)
    ps_print_table (rows);

  if (usb_error != NULL)
    ps_print_message ("%s", usb_error->message);
  else if (!any_usb)
    ps_print_message (_ ("No USB adapter is attached."));
  return PS_EXIT_OK;
}

const PsCommand ps_command_adapters = {
  .name = "adapters",
  .arguments = "",
  .summary = N_ ("List the attached adapters and this computer’s I2C buses"),
  .options = options,
  .run = run,
};
