/* WCH CH347T and CH347F. The commands are the CH341's, but every byte sent returns a status.
 * Sources disagree on what a packet holding a single byte returns, so a transfer always travels
 * whole, as in the vendor's driver. */
#include "core/ps-i18n.h"
#include "device/usb/ps-usb-bus.h"
#include "device/usb/ps-wch.h"

#include <string.h>

#define PRODUCT_T_MODE_3 0x55dd
#define PRODUCT_F 0x55de

#define REPLY_BYTES 512
#define MAX_COUNT 63
#define HID_PREFIX_BYTES 2
#define STATUS_NAK 0x00
#define STATUS_ACK 0x01
#define SWITCH_PINS 0xe2

/* With these, a transfer fits one USB packet even behind a full-speed isolator. */
#define MAX_READ 256
#define MAX_WRITE 34

static void
append (GByteArray *packet, guint8 byte)
{
  g_byte_array_append (packet, &byte, 1);
}

static gboolean
send_packet (PsUsbBus *bus, const guint8 *data, gsize length, GError **error)
{
  g_autoptr (GByteArray) packet = g_byte_array_new ();

  if (bus->link.product->hid)
    {
      append (packet, length & 0xff);
      append (packet, length >> 8);
    }
  g_byte_array_append (packet, data, length);
  return ps_usb_link_write (&bus->link, packet->data, packet->len, error);
}

static gboolean
collect (PsUsbBus *bus, guint8 *data, gsize length, GError **error)
{
  gboolean hid = bus->link.product->hid;

  for (gsize done = 0; done < length;)
    {
      guint8 reply[REPLY_BYTES] = { 0 };
      gsize received;

      if (!ps_usb_link_read (&bus->link, reply, hid ? sizeof reply : bus->link.in_packet_bytes,
                             &received, error))
        return FALSE;

      gsize start = hid ? HID_PREFIX_BYTES : 0;
      gsize count = hid ? (gsize) (reply[0] | reply[1] << 8) : received;

      if (count == 0 || start + count > received || count > length - done)
        return ps_usb_link_fail_reply (&bus->link, reply, received, error);
      memcpy (data + done, reply + start, count);
      done += count;
    }
  return TRUE;
}

static void
append_message (GByteArray *packet, const PsI2cMessage *message)
{
  append (packet, PS_WCH_START);
  append (packet, PS_WCH_SEND + 1 + (message->read ? 0 : message->length));
  append (packet, ps_i2c_address_byte (message));
  if (!message->read)
    {
      g_byte_array_append (packet, message->data, message->length);
      return;
    }
  for (gsize left = message->length - 1; left > 0; left -= MIN (left, MAX_COUNT))
    append (packet, PS_WCH_RECEIVE + MIN (left, MAX_COUNT));
  append (packet, PS_WCH_RECEIVE);
}

/* @reply is the status of the address, then the data read or a status for each byte written. */
static gboolean
take_reply (PsUsbBus *bus, const PsI2cMessage *message, const guint8 *reply, GError **error)
{
  gsize statuses = 1 + (message->read ? 0 : message->length);

  for (gsize i = 0; i < statuses; i++)
    {
      if (reply[i] == STATUS_NAK)
        return i == 0 ? ps_usb_fail_address_nak (message->address, error)
                      : ps_usb_fail_data_nak (message->address, error);
      if (reply[i] != STATUS_ACK)
        return ps_usb_link_fail_reply (&bus->link, reply, statuses, error);
    }
  if (message->read)
    memcpy (message->data, reply + 1, message->length);
  return TRUE;
}

static gboolean
ch347_transfer (PsUsbBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  g_autoptr (GByteArray) packet = g_byte_array_new ();
  guint8 reply[REPLY_BYTES] = { 0 };
  gsize reply_length = 0;

  append (packet, PS_WCH_STREAM);
  for (gsize i = 0; i < count; i++)
    {
      append_message (packet, &messages[i]);
      reply_length += 1 + messages[i].length;
    }
  append (packet, PS_WCH_STOP);
  append (packet, PS_WCH_END);
  g_assert (reply_length <= sizeof reply);

  if (!send_packet (bus, packet->data, packet->len, error)
      || !collect (bus, reply, reply_length, error))
    return FALSE;
  for (gsize i = 0, at = 0; i < count; at += 1 + messages[i].length, i++)
    if (!take_reply (bus, &messages[i], reply + at, error))
      return FALSE;
  return TRUE;
}

static gboolean
give_pins_to_i2c (PsUsbBus *bus, GError **error)
{
  static const guint8 raise_scl[11] = { 0xcc, 8, 0, 0, 0, 0, 0xf8 };
  static const guint8 switch_pins[11] = { SWITCH_PINS, 8, 0, 0, 0, 0x81, 0x81 };
  guint8 reply[4] = { 0 };

  switch (bus->link.product->product_id)
    {
    case PRODUCT_T_MODE_3:
      /* A GPIO command, which one source reads a reply to and another does not. */
      return send_packet (bus, raise_scl, sizeof raise_scl, error)
             && ps_usb_link_drain (&bus->link, error);
    case PRODUCT_F:
      return send_packet (bus, switch_pins, sizeof switch_pins, error)
             && collect (bus, reply, sizeof reply, error)
             && ((reply[0] == SWITCH_PINS && reply[3] == 0)
                 || ps_usb_link_fail_reply (&bus->link, reply, sizeof reply, error));
    default:
      return TRUE;
    }
}

static gboolean
ch347_reset (PsUsbBus *bus, GError **error)
{
  static const guint8 speed[] = { PS_WCH_STREAM, PS_WCH_100_KHZ, PS_WCH_END };

  return ps_usb_link_drain (&bus->link, error) && give_pins_to_i2c (bus, error)
         && send_packet (bus, speed, sizeof speed, error) && ps_usb_bus_call_nobody (bus, error);
}

static const PsUsbProduct products[] = {
  { PS_WCH_VENDOR_ID, 0x55db, "CH347T", 2, 0x06, 0x86 },
  { PS_WCH_VENDOR_ID, 0x55dc, "CH347T", 1, 0x06, 0x86, .hid = TRUE },
  { PS_WCH_VENDOR_ID, PRODUCT_T_MODE_3, "CH347T", 2, 0x06, 0x86 },
  { PS_WCH_VENDOR_ID, PRODUCT_F, "CH347F", 4, 0x06, 0x86 },
  { PS_WCH_VENDOR_ID, 0x55da, "CH347T",
    .wrong_mode = N_ ("This CH347T is in mode 0, which has two serial ports and no I2C. Unplug "
                      "it, set its switches or jumpers to mode 1, and plug it in again.") },
  { 0 },
};

const PsUsbDriver ps_ch347_driver = {
  .kind = PS_ADAPTER_CH347,
  .products = products,
  .wiring = {
    .scl = "SCL",
    .sda = "SDA",
    .ground = "GND",
    .cautions = {
      N_ ("If the board has a voltage switch, set it to 3.3 V before you connect the panel."),
    },
  },
  .blind_to_stuck_sda = TRUE,
  .size = sizeof (PsUsbBus),
  .caps = { PS_BUS_REPEATED_START | PS_BUS_EDDC | PS_BUS_SEES_DATA_NAK, MAX_READ, MAX_WRITE, 100 },
  .reset = ch347_reset,
  .transfer = ch347_transfer,
};
