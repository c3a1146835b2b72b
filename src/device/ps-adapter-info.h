/* An adapter as it is listed, before it is opened. */
#pragma once

#include "device/ps-bus.h"

typedef enum
{
  PS_ADAPTER_CH341,
  PS_ADAPTER_CH347,
  PS_ADAPTER_MCP2221,
  PS_ADAPTER_CP2112,
  PS_ADAPTER_FTDI,
  PS_ADAPTER_FT260,
  PS_ADAPTER_TINY_USB,
  PS_ADAPTER_I2C_DEV,
  PS_ADAPTER_VIRTUAL,
  PS_ADAPTER_N_KINDS,
} PsAdapterKind;

/* The word before the colon in "ch341:1-4". */
const char *ps_adapter_kind_id (PsAdapterKind kind);
gboolean ps_adapter_kind_is_usb (PsAdapterKind kind);

typedef struct
{
  PsAdapterKind kind;
  char *spec;     /* opens exactly this adapter: "ch341:1-4", "i2c:5" */
  char *name;     /* "CH341A", "FT232H", "HDMI-A-1" */
  char *serial;   /* or NULL */
  char *location; /* BUS-PORT as in "1-4.2", a device node, or an image file */
  /* From a USB adapter's device descriptor; 0 for the other kinds. */
  guint16 vendor_id;
  guint16 product_id;
  guint16 release;

  /* Never opened unless the user names it: its IDs also belong to other kinds of board. */
  gboolean only_when_picked;
  /* The bus of a display connector, after which it is named. */
  gboolean is_display;
  /* What a bus of this computer can do, as far as sysfs tells. */
  PsBusCaps caps;
  /* Why it is opened only if the user insists, as with --force; or NULL. Static and translated. */
  const char *caution;
  /* Why it cannot be used as it is, with the remedy; or NULL. */
  GError *problem;
} PsAdapterInfo;

/* All other members start empty; the strings and the problem belong to the struct. */
PsAdapterInfo *ps_adapter_info_new (PsAdapterKind kind);
PsAdapterInfo *ps_adapter_info_copy (const PsAdapterInfo *info);
void ps_adapter_info_free (PsAdapterInfo *info);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsAdapterInfo, ps_adapter_info_free)
