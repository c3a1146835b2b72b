#include "device/write/ps-voltage-warning.h"

#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "device/usb/ps-usb.h"

/* The same boards, under the names that kernel drivers give their buses. */
static const struct
{
  const char *prefix;
  PsAdapterKind kind;
} kernel_buses[] = {
  { "CH341 ", PS_ADAPTER_CH341 },
  { "i2c-ch341", PS_ADAPTER_CH341 },
  { "ch34x-mphsi", PS_ADAPTER_CH341 },
  { "i2c-tiny-usb", PS_ADAPTER_TINY_USB },
};

static PsAdapterKind
get_board (const PsAdapterInfo *adapter)
{
  for (gsize i = 0; adapter->kind == PS_ADAPTER_I2C_DEV && i < G_N_ELEMENTS (kernel_buses); i++)
    if (g_str_has_prefix (adapter->name, kernel_buses[i].prefix))
      return kernel_buses[i].kind;
  return adapter->kind;
}

/* An empty file for each adapter. One without a serial number is known only by its port. */
static char *
dup_marker_path (const PsAdapterInfo *adapter)
{
  g_autofree char *identity = g_strjoin ("-", ps_adapter_kind_id (get_board (adapter)),
                                         adapter->location, adapter->serial, NULL);
  g_autofree char *name = g_uri_escape_string (identity, NULL, FALSE);

  return g_build_filename (g_get_user_state_dir (), "panelsmith", "five-volt-adapters", name, NULL);
}

const char *
ps_voltage_warning_get (const PsAdapterInfo *adapter)
{
  const PsUsbWiring *wiring = ps_usb_get_wiring (get_board (adapter));

  if (wiring == NULL || !wiring->five_volt_lines)
    return NULL;

  g_autofree char *marker = dup_marker_path (adapter);

  return g_file_test (marker, G_FILE_TEST_EXISTS) ? NULL : _ (wiring->cautions[0]);
}

void
ps_voltage_warning_accept (const PsAdapterInfo *adapter)
{
  if (ps_voltage_warning_get (adapter) == NULL)
    return;

  g_autofree char *marker = dup_marker_path (adapter);
  g_autofree char *folder = g_path_get_dirname (marker);

  if (ps_file_make_folder (folder, NULL))
    ps_file_write_text (marker, "", NULL);
}
