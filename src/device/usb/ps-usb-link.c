#include "device/usb/ps-usb-link.h"

#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "device/ps-bus.h"

#define MAX_PORT_DEPTH 7
#define MAX_PACKET_BYTES 512
#define DRAIN_WAIT_MS 10
#define MAX_STALE_PACKETS 64
#define RECONNECT_STEP_MS 100
#define RECONNECT_STEPS 50
#define QUOTED_REPLY_BYTES 12

#define HID_GET_REPORT 0x01
#define HID_SET_REPORT 0x09
#define HID_FEATURE 0x0300
#define HID_REQUEST_TYPE 0x21

char *
ps_usb_device_dup_location (libusb_device *device)
{
  guint8 ports[MAX_PORT_DEPTH];
  int depth = libusb_get_port_numbers (device, ports, G_N_ELEMENTS (ports));
  GString *location = g_string_new (NULL);

  g_string_printf (location, "%u", libusb_get_bus_number (device));
  for (int i = 0; i < depth; i++)
    g_string_append_printf (location, "%c%u", i == 0 ? '-' : '.', ports[i]);
  return g_string_free (location, FALSE);
}

gboolean
ps_usb_fail (const PsUsbProduct *product, int code, GError **error)
{
  switch (code)
    {
    case LIBUSB_ERROR_ACCESS:
      g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_PERMISSION,
                   _ ("You have no permission to use the %s. Copy Panelsmith’s "
                      "60-panelsmith.rules to /etc/udev/rules.d, run “sudo udevadm control "
                      "--reload”, and plug the adapter in again."),
                   product->name);
      break;
    case LIBUSB_ERROR_NO_DEVICE:
      g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNPLUGGED,
                   _ ("The %s was unplugged. Check its cable and plug it in again."),
                   product->name);
      break;
    case LIBUSB_ERROR_BUSY:
      g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_BUSY,
                   _ ("Another program is using the %s. Close that program and try again."),
                   product->name);
      break;
    case LIBUSB_ERROR_TIMEOUT:
      g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_TIMEOUT,
                   _ ("The %s stopped answering. Unplug it and plug it in again."), product->name);
      break;
    default:
      g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_PROTOCOL,
                   _ ("A USB request to the %s failed (%s). Plug it in again, or try another "
                      "cable or port."),
                   product->name, libusb_error_name (code));
      break;
    }
  return FALSE;
}

gboolean
ps_usb_link_fail_reply (const PsUsbLink *link, const guint8 *reply, gsize length, GError **error)
{
  g_autofree char *hex = ps_text_to_hex (reply, MIN (length, QUOTED_REPLY_BYTES));

  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_PROTOCOL,
               _ ("The %s gave an unexpected reply (“%s”). Unplug it and plug it in again."),
               link->product->name, hex);
  return FALSE;
}

static gboolean
is_wanted (PsUsbLink *link, libusb_device *device, int stale_address)
{
  g_autofree char *location = ps_usb_device_dup_location (device);

  return g_str_equal (location, link->location)
         && libusb_get_device_address (device) != stale_address
         && libusb_get_device_descriptor (device, &link->descriptor) == 0
         && link->descriptor.idVendor == link->product->vendor_id
         && link->descriptor.idProduct == link->product->product_id;
}

static int
open_handle (PsUsbLink *link, int stale_address)
{
  libusb_device **devices = NULL;
  ssize_t count = libusb_get_device_list (link->context, &devices);
  int code = LIBUSB_ERROR_NO_DEVICE;

  if (count < 0)
    return (int) count;
  for (ssize_t i = 0; i < count; i++)
    if (is_wanted (link, devices[i], stale_address))
      {
        int packet_bytes = libusb_get_max_packet_size (devices[i], link->product->in_endpoint);

        link->in_packet_bytes = CLAMP (packet_bytes, 8, MAX_PACKET_BYTES);
        code = libusb_open (devices[i], &link->handle);
        break;
      }
  libusb_free_device_list (devices, TRUE);
  return code;
}

/* libusb's automatic detaching would also bind a driver that the user had unbound. */
static int
claim (PsUsbLink *link)
{
  int interface = link->product->interface;
  int code;

  if (libusb_kernel_driver_active (link->handle, interface) == 1)
    {
      code = libusb_detach_kernel_driver (link->handle, interface);
      if (code != 0)
        return code;
      link->took_from_kernel = TRUE;
    }
  code = libusb_claim_interface (link->handle, interface);
  link->claimed = code == 0;
  return code;
}

/* Each link has its own context, whose list of devices is fresh even where no hot-plug events
 * arrive, as in a sandbox. */
static int
link_connect (PsUsbLink *link, int stale_address)
{
  int code = libusb_init (&link->context);

  if (code == 0)
    code = open_handle (link, stale_address);
  return code == 0 ? claim (link) : code;
}

static void
link_disconnect (PsUsbLink *link)
{
  if (link->claimed)
    libusb_release_interface (link->handle, link->product->interface);
  if (link->took_from_kernel)
    libusb_attach_kernel_driver (link->handle, link->product->interface);
  link->claimed = link->took_from_kernel = FALSE;
  g_clear_pointer (&link->handle, libusb_close);
  g_clear_pointer (&link->context, libusb_exit);
}

gboolean
ps_usb_link_open (PsUsbLink *link, const PsUsbProduct *product, const char *location,
                  GError **error)
{
  link->product = product;
  link->location = g_strdup (location);

  int code = link_connect (link, -1);

  return code == 0 || ps_usb_fail (product, code, error);
}

void
ps_usb_link_close (PsUsbLink *link)
{
  link_disconnect (link);
  g_clear_pointer (&link->location, g_free);
}

gboolean
ps_usb_link_reconnect (PsUsbLink *link, GError **error)
{
  /* The old device stays listed for a moment, and the new one is at first closed to the user. */
  int stale_address = libusb_get_device_address (libusb_get_device (link->handle));
  int code = LIBUSB_ERROR_NO_DEVICE;

  for (int step = 0; step < RECONNECT_STEPS && code != 0; step++)
    {
      link_disconnect (link);
      g_usleep (RECONNECT_STEP_MS * G_TIME_SPAN_MILLISECOND);
      code = link_connect (link, stale_address);
    }
  if (code == 0)
    return TRUE;
  link_disconnect (link);
  return ps_usb_fail (link->product, code, error);
}

static int
move (PsUsbLink *link, guint8 endpoint, guint8 *data, gsize capacity, gsize *length,
      guint timeout_ms)
{
  int moved = 0;
  int code = LIBUSB_ERROR_NO_DEVICE;

  if (link->handle != NULL && link->product->hid)
    code = libusb_interrupt_transfer (link->handle, endpoint, data, capacity, &moved, timeout_ms);
  else if (link->handle != NULL)
    code = libusb_bulk_transfer (link->handle, endpoint, data, capacity, &moved, timeout_ms);
  /* A stalled endpoint stays stalled until it is cleared. */
  if (code == LIBUSB_ERROR_PIPE)
    libusb_clear_halt (link->handle, endpoint);
  *length = moved;
  return code;
}

gboolean
ps_usb_link_write (PsUsbLink *link, const guint8 *data, gsize length, GError **error)
{
  gsize sent;
  int code =
      move (link, link->product->out_endpoint, (guint8 *) data, length, &sent, PS_USB_TIMEOUT_MS);

  if (code == 0 && sent != length)
    code = LIBUSB_ERROR_IO;
  return code == 0 || ps_usb_fail (link->product, code, error);
}

gboolean
ps_usb_link_read (PsUsbLink *link, guint8 *data, gsize capacity, gsize *length, GError **error)
{
  int code = move (link, link->product->in_endpoint, data, capacity, length, PS_USB_TIMEOUT_MS);

  return code == 0 || ps_usb_fail (link->product, code, error);
}

gboolean
ps_usb_link_try_read (PsUsbLink *link, guint8 *data, gsize capacity, gsize *length, guint wait_ms,
                      GError **error)
{
  int code = move (link, link->product->in_endpoint, data, capacity, length, wait_ms);

  return code == 0 || code == LIBUSB_ERROR_TIMEOUT || ps_usb_fail (link->product, code, error);
}

typedef struct
{
  guint pending;
  int code;       /* of the first failure */
  guint8 stalled; /* an endpoint, or 0 */
} Exchange;

static void LIBUSB_CALL
exchange_transfer_cb (struct libusb_transfer *transfer)
{
  static const int codes[] = {
    [LIBUSB_TRANSFER_ERROR] = LIBUSB_ERROR_IO,
    [LIBUSB_TRANSFER_TIMED_OUT] = LIBUSB_ERROR_TIMEOUT,
    [LIBUSB_TRANSFER_CANCELLED] = LIBUSB_ERROR_IO,
    [LIBUSB_TRANSFER_STALL] = LIBUSB_ERROR_PIPE,
    [LIBUSB_TRANSFER_NO_DEVICE] = LIBUSB_ERROR_NO_DEVICE,
    [LIBUSB_TRANSFER_OVERFLOW] = LIBUSB_ERROR_OVERFLOW,
  };
  Exchange *exchange = transfer->user_data;

  exchange->pending--;
  if (exchange->code == 0)
    exchange->code = codes[transfer->status];
  if (transfer->status == LIBUSB_TRANSFER_STALL)
    exchange->stalled = transfer->endpoint;
}

static struct libusb_transfer *
submit (PsUsbLink *link, Exchange *exchange, guint8 endpoint, guint8 *data, gsize length)
{
  struct libusb_transfer *transfer = exchange->code == 0 ? libusb_alloc_transfer (0) : NULL;

  if (transfer == NULL)
    {
      if (exchange->code == 0)
        exchange->code = LIBUSB_ERROR_NO_MEM;
      return NULL;
    }
  libusb_fill_bulk_transfer (transfer, link->handle, endpoint, data, (int) length,
                             exchange_transfer_cb, exchange, PS_USB_TIMEOUT_MS);
  exchange->code = libusb_submit_transfer (transfer);
  if (exchange->code != 0)
    g_clear_pointer (&transfer, libusb_free_transfer);
  exchange->pending += transfer != NULL;
  return transfer;
}

gboolean
ps_usb_link_exchange (PsUsbLink *link, const GByteArray *request, PsUsbReply *replies, gsize count,
                      GError **error)
{
  g_autofree struct libusb_transfer **transfers = g_new0 (struct libusb_transfer *, count + 1);
  Exchange exchange = { .code = link->handle != NULL ? 0 : LIBUSB_ERROR_NO_DEVICE };
  gboolean cancelled = FALSE;

  for (gsize i = 0; i < count; i++)
    transfers[i] = submit (link, &exchange, link->product->in_endpoint, replies[i].data,
                           MIN (link->in_packet_bytes, sizeof replies[i].data));
  transfers[count] =
      submit (link, &exchange, link->product->out_endpoint, request->data, request->len);

  /* Every transfer ends by its timeout at the latest, and none may outlive its buffer. */
  while (exchange.pending > 0)
    {
      for (gsize i = 0; exchange.code != 0 && !cancelled && i <= count; i++)
        if (transfers[i] != NULL)
          libusb_cancel_transfer (transfers[i]);
      cancelled = exchange.code != 0;
      libusb_handle_events_completed (link->context, NULL);
    }

  for (gsize i = 0; i <= count && transfers[i] != NULL; i++)
    {
      if (i < count)
        replies[i].length = transfers[i]->actual_length;
      else if (exchange.code == 0 && transfers[i]->actual_length != transfers[i]->length)
        exchange.code = LIBUSB_ERROR_IO;
      libusb_free_transfer (transfers[i]);
    }
  if (exchange.stalled != 0)
    libusb_clear_halt (link->handle, exchange.stalled);
  return exchange.code == 0 || ps_usb_fail (link->product, exchange.code, error);
}

gboolean
ps_usb_link_drain (PsUsbLink *link, GError **error)
{
  guint8 packet[MAX_PACKET_BYTES];
  gsize length = 0;

  for (int i = 0; i < MAX_STALE_PACKETS; i++)
    {
      if (!ps_usb_link_try_read (link, packet, link->in_packet_bytes, &length, DRAIN_WAIT_MS,
                                 error))
        return FALSE;
      if (length == 0)
        return TRUE;
    }
  return ps_usb_link_fail_reply (link, packet, length, error);
}

gboolean
ps_usb_link_control (PsUsbLink *link, PsUsbSetup setup, guint8 *data, gsize length, GError **error)
{
  int moved = LIBUSB_ERROR_NO_DEVICE;

  if (link->handle != NULL)
    moved = libusb_control_transfer (link->handle, setup.type, setup.request, setup.value,
                                     setup.index, data, length, PS_USB_TIMEOUT_MS);
  if (moved < 0)
    return ps_usb_fail (link->product, moved, error);
  return (gsize) moved == length || ps_usb_link_fail_reply (link, data, moved, error);
}

gboolean
ps_usb_link_get_feature (PsUsbLink *link, guint8 *report, gsize length, GError **error)
{
  guint8 id = report[0];
  PsUsbSetup setup = { HID_REQUEST_TYPE | LIBUSB_ENDPOINT_IN, HID_GET_REPORT, HID_FEATURE | id,
                       link->product->interface };

  return ps_usb_link_control (link, setup, report, length, error)
         && (report[0] == id || ps_usb_link_fail_reply (link, report, length, error));
}

gboolean
ps_usb_link_set_feature (PsUsbLink *link, guint8 *report, gsize length, GError **error)
{
  PsUsbSetup setup = { HID_REQUEST_TYPE, HID_SET_REPORT, HID_FEATURE | report[0],
                       link->product->interface };

  return ps_usb_link_control (link, setup, report, length, error);
}
