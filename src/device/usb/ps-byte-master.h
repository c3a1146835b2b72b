/* I2C transfers on adapters where the host builds each condition and sees each ACK. */
#pragma once

#include "device/usb/ps-usb-bus.h"

/* A chip in mid-read misses the first START if it is holding SDA low, and a chip that is
 * acknowledging a byte takes the bits that follow for data. The second START reaches both. */
#define PS_ABANDON_STARTS 2

typedef enum
{
  PS_BYTE_DATA,
  PS_BYTE_AFTER_START,
  PS_BYTE_AFTER_RESTART,
} PsBytePlace;

typedef struct
{
  gboolean (*send) (PsUsbBus *bus, PsBytePlace place, guint8 byte, gboolean *acknowledged,
                    GError **error);
  /* Acknowledges every byte but the last. */
  gboolean (*receive) (PsUsbBus *bus, guint8 *data, gsize length, GError **error);
  gboolean (*stop) (PsUsbBus *bus, GError **error);
} PsByteMaster;

#define PS_BYTE_MASTER_FLAGS                                                                       \
  (PS_BUS_REPEATED_START | PS_BUS_EDDC | PS_BUS_SEES_DATA_NAK | PS_BUS_SEES_EVERY_ACK)

/* Sends nothing more after a NAK. If the adapter fails, the bus stays held until the next reset. */
gboolean ps_byte_master_transfer (const PsByteMaster *master, PsUsbBus *bus,
                                  const PsI2cMessage *messages, gsize count, GError **error);

/* Ends whatever is open on the bus, and makes chips forget a write that has had no STOP yet. */
gboolean ps_byte_master_abandon (const PsByteMaster *master, PsUsbBus *bus, GError **error);
