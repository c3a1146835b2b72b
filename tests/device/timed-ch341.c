/* A round trip is a transfer to the adapter with whatever replies it brings, even none. Each costs
 * one USB frame before its first command runs. */
#include "device/timed-ch341.h"

#include "device/usb/ps-usb-bus.h"
#include "device/usb/ps-wch.h"

#include <string.h>

#define FRAME_US 1000
#define BYTE_US 90
#define CONDITION_US 10
#define PACKET_BYTES 32
#define COUNT_MASK 0x3f

static PsEepromModel *chip;
static gint64 clock_us;
static guint round_trips;
static GQueue replies;   /* of GByteArray */
static GQueue submitted; /* of struct libusb_transfer */

static void
run_packet (const guint8 *packet, gsize length)
{
  g_autoptr (GByteArray) reply = g_byte_array_new ();

  for (gsize at = 1; at < length && packet[at] != PS_WCH_END; at++)
    {
      guint8 command = packet[at];

      clock_us += command == PS_WCH_START || command == PS_WCH_STOP ? CONDITION_US : 0;
      if (command == PS_WCH_START)
        ps_eeprom_model_start (chip);
      else if (command == PS_WCH_STOP)
        ps_eeprom_model_stop (chip, clock_us);
      else if (command < PS_WCH_SEND)
        g_assert (command == PS_WCH_100_KHZ);
      for (int i = 0; command >= PS_WCH_SEND && i < MAX (command & COUNT_MASK, 1); i++)
        {
          g_assert (command == PS_WCH_SEND || command >= PS_WCH_RECEIVE);
          clock_us += BYTE_US;

          guint8 byte = command >= PS_WCH_RECEIVE
                            ? ps_eeprom_model_read (chip)
                            : (ps_eeprom_model_write (chip, packet[++at], clock_us) ? 0x00 : 0x80);

          g_byte_array_append (reply, &byte, 1);
        }
    }
  if (reply->len > 0)
    g_queue_push_tail (&replies, g_steal_pointer (&reply));
}

int
libusb_bulk_transfer (libusb_device_handle *dev_handle, unsigned char endpoint, unsigned char *data,
                      int length, int *actual_length, unsigned int timeout)
{
  if (endpoint & LIBUSB_ENDPOINT_IN)
    {
      g_autoptr (GByteArray) reply = g_queue_pop_head (&replies);

      *actual_length = reply != NULL ? (int) reply->len : 0;
      if (reply == NULL)
        return LIBUSB_ERROR_TIMEOUT;
      memcpy (data, reply->data, reply->len);
      return 0;
    }
  round_trips++;
  clock_us += FRAME_US;
  for (int at = 0; at < length; at += PACKET_BYTES)
    run_packet (data + at, MIN (length - at, PACKET_BYTES));
  *actual_length = length;
  return 0;
}

int
libusb_submit_transfer (struct libusb_transfer *transfer)
{
  /* A request runs before the transfers that wait for its replies. */
  if (transfer->endpoint & LIBUSB_ENDPOINT_IN)
    g_queue_push_tail (&submitted, transfer);
  else
    g_queue_push_head (&submitted, transfer);
  return 0;
}

int
libusb_handle_events_completed (libusb_context *ctx, int *completed)
{
  for (struct libusb_transfer *transfer; (transfer = g_queue_pop_head (&submitted)) != NULL;)
    {
      int code = libusb_bulk_transfer (NULL, transfer->endpoint, transfer->buffer, transfer->length,
                                       &transfer->actual_length, 0);

      g_assert (code == 0);
      transfer->status = LIBUSB_TRANSFER_COMPLETED;
      transfer->callback (transfer);
    }
  return 0;
}

void
libusb_close (libusb_device_handle *dev_handle)
{
}

/* Stands in for finding and claiming the device, which libusb would need a kernel for. */
int
libusb_init (libusb_context **ctx)
{
  return 0;
}

ssize_t
libusb_get_device_list (libusb_context *ctx, libusb_device ***list)
{
  static libusb_device *devices[1];

  *list = devices;
  return G_N_ELEMENTS (devices);
}

void
libusb_free_device_list (libusb_device **list, int unref_devices)
{
}

int
libusb_get_port_numbers (libusb_device *dev, uint8_t *port_numbers, int port_numbers_len)
{
  return 0;
}

uint8_t
libusb_get_bus_number (libusb_device *dev)
{
  return 1;
}

uint8_t
libusb_get_device_address (libusb_device *dev)
{
  return 1;
}

int
libusb_get_device_descriptor (libusb_device *dev, struct libusb_device_descriptor *desc)
{
  desc->idVendor = ps_ch341_driver.products->vendor_id;
  desc->idProduct = ps_ch341_driver.products->product_id;
  return 0;
}

int
libusb_get_max_packet_size (libusb_device *dev, unsigned char endpoint)
{
  return PACKET_BYTES;
}

int
libusb_open (libusb_device *dev, libusb_device_handle **dev_handle)
{
  *dev_handle = (libusb_device_handle *) chip;
  return 0;
}

int
libusb_kernel_driver_active (libusb_device_handle *dev_handle, int interface_number)
{
  return 0;
}

int
libusb_claim_interface (libusb_device_handle *dev_handle, int interface_number)
{
  return 0;
}

int
libusb_release_interface (libusb_device_handle *dev_handle, int interface_number)
{
  return 0;
}

static gint64
now_us (PsBus *bus)
{
  return clock_us;
}

static void
sleep_us (PsBus *bus, gint64 duration_us)
{
  clock_us += duration_us;
}

PsBus *
timed_ch341_open (PsEepromModel *model)
{
  static PsBusOps ops;

  chip = model;

  PsBus *bus = ps_usb_bus_open (&ps_ch341_driver, ps_ch341_driver.products, "1", NULL);

  g_assert (bus != NULL);
  ops = *bus->ops;
  ops.now_us = now_us;
  ops.sleep_us = sleep_us;
  bus->ops = &ops;
  clock_us = round_trips = 0;
  return bus;
}

guint
timed_ch341_count_round_trips (void)
{
  return round_trips;
}
