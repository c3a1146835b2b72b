#include "device/ps-adapter-info.h"

const char *
ps_adapter_kind_id (PsAdapterKind kind)
{
  static const char *const ids[PS_ADAPTER_N_KINDS] = {
    [PS_ADAPTER_CH341] = "ch341",       [PS_ADAPTER_CH347] = "ch347",
    [PS_ADAPTER_MCP2221] = "mcp2221",   [PS_ADAPTER_CP2112] = "cp2112",
    [PS_ADAPTER_FTDI] = "ftdi",         [PS_ADAPTER_FT260] = "ft260",
    [PS_ADAPTER_TINY_USB] = "tiny-usb", [PS_ADAPTER_I2C_DEV] = "i2c",
    [PS_ADAPTER_VIRTUAL] = "virtual",
  };

  return ids[kind];
}

gboolean
ps_adapter_kind_is_usb (PsAdapterKind kind)
{
  return kind != PS_ADAPTER_I2C_DEV && kind != PS_ADAPTER_VIRTUAL;
}

PsAdapterInfo *
ps_adapter_info_new (PsAdapterKind kind)
{
  PsAdapterInfo *info = g_new0 (PsAdapterInfo, 1);

  info->kind = kind;
  return info;
}

PsAdapterInfo *
ps_adapter_info_copy (const PsAdapterInfo *info)
{
  PsAdapterInfo *copy = ps_adapter_info_new (info->kind);

  copy->spec = g_strdup (info->spec);
  copy->name = g_strdup (info->name);
  copy->serial = g_strdup (info->serial);
  copy->location = g_strdup (info->location);
  copy->vendor_id = info->vendor_id;
  copy->product_id = info->product_id;
  copy->release = info->release;
  copy->only_when_picked = info->only_when_picked;
  copy->is_display = info->is_display;
  copy->caps = info->caps;
  copy->caution = info->caution;
  copy->problem = info->problem != NULL ? g_error_copy (info->problem) : NULL;
  return copy;
}

void
ps_adapter_info_free (PsAdapterInfo *info)
{
  if (info == NULL)
    return;
  g_free (info->spec);
  g_free (info->name);
  g_free (info->serial);
  g_free (info->location);
  g_clear_error (&info->problem);
  g_free (info);
}
