/* A simulated EEPROM kept in a plain binary file, whose size names the chip. */
#pragma once

#include "device/ps-adapter-info.h"
#include "device/ps-bus.h"

#define PS_VIRTUAL_PREFIX "virtual:"

/* @argument is what follows "virtual:": IMAGE[,page=BYTES][,protect=KIND][,speed=KHZ]. */
PsAdapterInfo *ps_virtual_describe (const char *argument, GError **error);
PsAdapterInfo *ps_virtual_describe_image (const char *path);

/* A new image is a blank 24C02. While the bus is open, removing the file takes the panel away, and
 * putting a file in its place attaches another. */
PsBus *ps_virtual_open (const PsAdapterInfo *info, GError **error);

/* Puts a blank 24C02 in the place of whatever is there. */
gboolean ps_virtual_replace (const char *path, GError **error);
