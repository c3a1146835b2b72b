/* WCH CH341A. Its counted writes discard the ACKs, so that an empty bus passes for a blank chip.
 * Only the uncounted form samples one, and no source shows two of those in a packet. Each byte
 * sent therefore has a packet to itself, and all the packets of a transfer travel together. */
#include "core/ps-i18n.h"
#include "device/usb/ps-byte-master.h"
#include "device/usb/ps-wch.h"

#include <string.h>

#define PACKET_BYTES 32
#define STATUS_NAK 0x80 /* the other bits mean nothing */

/* Each packet brings one reply. */
typedef struct
{
  GByteArray *packets;
  GByteArray *reply_lengths;
} Batch;

static void
batch_clear (Batch *batch)
{
  g_byte_array_unref (batch->packets);
  g_byte_array_unref (batch->reply_lengths);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Batch, batch_clear)

static void
add_packet (Batch *batch, const guint8 *commands, gsize length, guint8 reply_length)
{
  guint8 packet[PACKET_BYTES] = { PS_WCH_STREAM }; /* the zeros are PS_WCH_END */

  memcpy (packet + 1, commands, length);
  g_byte_array_append (batch->packets, packet, sizeof packet);
  g_byte_array_append (batch->reply_lengths, &reply_length, 1);
}

static void
add_address (Batch *batch, guint8 byte)
{
  add_packet (batch, (const guint8[]){ PS_WCH_START, PS_WCH_SEND, byte }, 3, 1);
}

/* A read is always the last message, so the STOP goes with it. */
static void
add_message (Batch *batch, const PsI2cMessage *message)
{
  gsize left = message->length;

  add_address (batch, ps_i2c_address_byte (message));
  if (!message->read)
    {
      for (gsize i = 0; i < message->length; i++)
        add_packet (batch, (const guint8[]){ PS_WCH_SEND, message->data[i] }, 2, 1);
      return;
    }
  for (; left > PACKET_BYTES; left -= PACKET_BYTES)
    add_packet (batch, (const guint8[]){ PS_WCH_RECEIVE + PACKET_BYTES }, 1, PACKET_BYTES);

  const guint8 last[] = { PS_WCH_RECEIVE + left - 1, PS_WCH_RECEIVE, PS_WCH_STOP };
  gsize skipped = left == 1;

  add_packet (batch, last + skipped, sizeof last - skipped, left);
}

/* Returns the replies, end to end. */
static GByteArray *
run_batch (PsUsbBus *bus, const Batch *batch, GError **error)
{
  gsize count = batch->reply_lengths->len;
  g_autofree PsUsbReply *replies = g_new0 (PsUsbReply, count);
  g_autoptr (GByteArray) joined = g_byte_array_new ();

  if (!ps_usb_link_exchange (&bus->link, batch->packets, replies, count, error))
    return NULL;
  for (gsize i = 0; i < count; i++)
    {
      if (replies[i].length != batch->reply_lengths->data[i])
        {
          ps_usb_link_fail_reply (&bus->link, replies[i].data, replies[i].length, error);
          return NULL;
        }
      g_byte_array_append (joined, replies[i].data, replies[i].length);
    }
  return g_steal_pointer (&joined);
}

static gboolean
send_stop (PsUsbBus *bus, GError **error)
{
  static const guint8 packet[] = { PS_WCH_STREAM, PS_WCH_STOP, PS_WCH_END };

  return ps_usb_link_write (&bus->link, packet, sizeof packet, error);
}

/* Ends whatever is open on the bus, and makes chips forget a write that has had no STOP yet. */
static gboolean
abandon (PsUsbBus *bus, GError **error)
{
  g_auto (Batch) batch = { g_byte_array_new (), g_byte_array_new () };

  for (int i = 0; i < PS_ABANDON_STARTS; i++)
    add_address (&batch, PS_I2C_NOBODY << 1 | 1);

  g_autoptr (GByteArray) reply = run_batch (bus, &batch, error);

  return reply != NULL && send_stop (bus, error);
}

static gboolean
ch341_reset (PsUsbBus *bus, GError **error)
{
  static const guint8 speed[] = { PS_WCH_STREAM, PS_WCH_100_KHZ, PS_WCH_END };

  return ps_usb_link_drain (&bus->link, error)
         && ps_usb_link_write (&bus->link, speed, sizeof speed, error) && abandon (bus, error);
}

/* The STOP is what makes a chip store a write, so it waits until every ACK has been seen. */
static gboolean
end_write (PsUsbBus *bus, const GByteArray *statuses, GError **error)
{
  gsize naks = 0;

  for (gsize i = 0; i < statuses->len; i++)
    naks += (statuses->data[i] & STATUS_NAK) != 0;
  return naks == 0 || naks == statuses->len ? send_stop (bus, error) : abandon (bus, error);
}

/* @reply is the status of the address, then the data read or a status for each byte written. */
static gboolean
take_reply (const PsI2cMessage *message, const guint8 *reply, GError **error)
{
  if (reply[0] & STATUS_NAK)
    return ps_usb_fail_address_nak (message->address, error);
  if (message->read)
    memcpy (message->data, reply + 1, message->length);
  for (gsize i = 1; !message->read && i <= message->length; i++)
    if (reply[i] & STATUS_NAK)
      return ps_usb_fail_data_nak (message->address, error);
  return TRUE;
}

static gboolean
ch341_transfer (PsUsbBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  g_auto (Batch) batch = { g_byte_array_new (), g_byte_array_new () };

  for (gsize i = 0; i < count; i++)
    add_message (&batch, &messages[i]);

  g_autoptr (GByteArray) reply = run_batch (bus, &batch, error);

  if (reply == NULL || (!messages[count - 1].read && !end_write (bus, reply, error)))
    return FALSE;
  for (gsize i = 0, at = 0; i < count; at += 1 + messages[i].length, i++)
    if (!take_reply (&messages[i], reply->data + at, error))
      return FALSE;
  return TRUE;
}

static const char uart_mode[] =
    N_ ("This CH341A is set up as a serial port. Unplug it, move its jumper to the I2C/SPI "
        "position (pins 1 and 2 on the common black board), and plug it in again.");
static const char printer_mode[] =
    N_ ("This CH341A is set up as a printer port. Unplug it, move its jumper to the I2C/SPI "
        "position, and plug it in again before you connect the chip.");

static const PsUsbProduct products[] = {
  { PS_WCH_VENDOR_ID, 0x5512, "CH341A", .out_endpoint = 0x02, .in_endpoint = 0x82 },
  { PS_WCH_VENDOR_ID, 0x5523, "CH341A", .wrong_mode = uart_mode },
  { 0x4348, 0x5523, "CH341A", .wrong_mode = uart_mode },
  { PS_WCH_VENDOR_ID, 0x5584, "CH341A", .wrong_mode = printer_mode },
  { 0 },
};

const PsUsbDriver ps_ch341_driver = {
  .kind = PS_ADAPTER_CH341,
  .products = products,
  .wiring = {
    .scl = "SCL",
    .sda = "SDA",
    .ground = "GND",
    .cautions = {
      N_ ("Common CH341A boards pull SDA and SCL up towards 5 V, although their supply pin gives "
          "3.3 V. Measure both lines before you connect a 3.3 V panel, and use a level shifter or "
          "a board that runs on 3.3 V."),
    },
    .five_volt_lines = TRUE,
  },
  .blind_to_stuck_sda = TRUE,
  .size = sizeof (PsUsbBus),
  .caps = { PS_BYTE_MASTER_FLAGS, .max_read = 512, .max_write = 130, .clock_khz = 100 },
  .reset = ch341_reset,
  .transfer = ch341_transfer,
};
