#include "device/usb/ps-byte-master.h"

gboolean
ps_byte_master_abandon (const PsByteMaster *master, PsUsbBus *bus, GError **error)
{
  gboolean acknowledged;

  for (int i = 0; i < PS_ABANDON_STARTS; i++)
    if (!master->send (bus, PS_BYTE_AFTER_RESTART, PS_I2C_NOBODY << 1 | 1, &acknowledged, error))
      return FALSE;
  return master->stop (bus, error);
}

static gboolean
send_data (const PsByteMaster *master, PsUsbBus *bus, const PsI2cMessage *message, GError **error)
{
  for (gsize i = 0; i < message->length; i++)
    {
      gboolean acknowledged = FALSE;

      if (!master->send (bus, PS_BYTE_DATA, message->data[i], &acknowledged, error))
        return FALSE;
      /* The chip may have taken the byte all the same, and a STOP now would store it. */
      if (!acknowledged)
        return ps_byte_master_abandon (master, bus, error)
               && ps_usb_fail_data_nak (message->address, error);
    }
  return TRUE;
}

gboolean
ps_byte_master_transfer (const PsByteMaster *master, PsUsbBus *bus, const PsI2cMessage *messages,
                         gsize count, GError **error)
{
  for (gsize i = 0; i < count; i++)
    {
      const PsI2cMessage *message = &messages[i];
      PsBytePlace place = i == 0 ? PS_BYTE_AFTER_START : PS_BYTE_AFTER_RESTART;
      gboolean acknowledged = FALSE;

      if (!master->send (bus, place, ps_i2c_address_byte (message), &acknowledged, error))
        return FALSE;
      if (!acknowledged)
        return master->stop (bus, error) && ps_usb_fail_address_nak (message->address, error);
      if (message->read ? !master->receive (bus, message->data, message->length, error)
                        : !send_data (master, bus, message, error))
        return FALSE;
    }
  return master->stop (bus, error);
}
