/* One claimed interface of a USB device. Every transfer has a timeout, and every failure is a
 * PS_DEVICE_ERROR that names the adapter. */
#pragma once

#include <glib.h>
#include <libusb.h>

#define PS_USB_TIMEOUT_MS 1000
#define PS_USB_FULL_SPEED_PACKET_BYTES 64
#define PS_USB_NODE_FOLDER "/dev/bus/usb"

typedef struct
{
  guint16 vendor_id;
  guint16 product_id;
  const char *name;

  guint8 interface;
  guint8 out_endpoint;
  guint8 in_endpoint;
  gboolean hid; /* interrupt endpoints instead of bulk ones */

  /* For an identity that has no I2C: the remedy, to be translated. */
  const char *wrong_mode;
} PsUsbProduct;

typedef struct
{
  const PsUsbProduct *product;
  char *location;
  struct libusb_device_descriptor descriptor;
  gsize in_packet_bytes;

  libusb_context *context;
  libusb_device_handle *handle;
  gboolean claimed;
  gboolean took_from_kernel;
} PsUsbLink;

typedef struct
{
  guint8 data[PS_USB_FULL_SPEED_PACKET_BYTES];
  gsize length;
} PsUsbReply;

/* BUS-PORT, as sysfs names the device. */
char *ps_usb_device_dup_location (libusb_device *device);
/* Turns a libusb error code into a message with its remedy. Returns FALSE. */
gboolean ps_usb_fail (const PsUsbProduct *product, int code, GError **error);

/* @link starts zeroed, and needs closing even if this fails. */
gboolean ps_usb_link_open (PsUsbLink *link, const PsUsbProduct *product, const char *location,
                           GError **error);
void ps_usb_link_close (PsUsbLink *link);
/* Waits for a device that was told to restart, and claims it again. */
gboolean ps_usb_link_reconnect (PsUsbLink *link, GError **error);

gboolean ps_usb_link_write (PsUsbLink *link, const guint8 *data, gsize length, GError **error);
/* One transfer of at most @capacity bytes, which must be a whole number of packets. */
gboolean ps_usb_link_read (PsUsbLink *link, guint8 *data, gsize capacity, gsize *length,
                           GError **error);
/* The same, but silence for @wait_ms is no failure: *@length is then 0. */
gboolean ps_usb_link_try_read (PsUsbLink *link, guint8 *data, gsize capacity, gsize *length,
                               guint wait_ms, GError **error);
/* Sends @request and collects @count packets in one round trip. They are asked for first, since a
 * device stops taking a long request while it has a reply to deliver. Bulk endpoints only. */
gboolean ps_usb_link_exchange (PsUsbLink *link, const GByteArray *request, PsUsbReply *replies,
                               gsize count, GError **error);
/* Discards replies that nobody collected. */
gboolean ps_usb_link_drain (PsUsbLink *link, GError **error);

typedef struct
{
  guint8 type;
  guint8 request;
  guint16 value;
  guint16 index;
} PsUsbSetup;

/* Moves exactly @length bytes, in the direction that the type gives. */
gboolean ps_usb_link_control (PsUsbLink *link, PsUsbSetup setup, guint8 *data, gsize length,
                              GError **error);
/* HID feature reports. The first byte of @report is its ID in both directions. */
gboolean ps_usb_link_get_feature (PsUsbLink *link, guint8 *report, gsize length, GError **error);
gboolean ps_usb_link_set_feature (PsUsbLink *link, guint8 *report, gsize length, GError **error);

/* For a reply that the protocol does not allow. Returns FALSE. */
gboolean ps_usb_link_fail_reply (const PsUsbLink *link, const guint8 *reply, gsize length,
                                 GError **error);
