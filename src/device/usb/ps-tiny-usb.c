/* Till Harbaum's i2c-tiny-usb and its clones: one control transfer a message. A message that was
 * not acknowledged looks like any other, with zeros or old data, until the status is asked for. */
#include "core/ps-i18n.h"
#include "device/usb/ps-usb-bus.h"

#define TYPE_OUT 0x41
#define TYPE_IN 0xc1

enum
{
  REQUEST_FUNCTIONS = 1,
  REQUEST_DELAY = 2,
  REQUEST_STATUS = 3,
  REQUEST_MESSAGE = 4,
  MESSAGE_FIRST = 1, /* START instead of a repeated START */
  MESSAGE_LAST = 2,  /* STOP afterwards */
};

#define VALUE_READ 1
#define FUNCTION_PLAIN_I2C 0x01
#define STATUS_ACK 1
#define STATUS_NAK 2

/* About 50 kHz on the original, and 100 kHz on the RP2040. */
#define DELAY_US 10

static gboolean
move_message (PsUsbBus *bus, const PsI2cMessage *message, guint8 place, GError **error)
{
  PsUsbSetup setup = { message->read ? TYPE_IN : TYPE_OUT, REQUEST_MESSAGE | place,
                       message->read ? VALUE_READ : 0, message->address };
  guint8 status = 0;

  if (!ps_usb_link_control (&bus->link, setup, message->data, message->length, error)
      || !ps_usb_link_control (&bus->link, (PsUsbSetup){ TYPE_IN, REQUEST_STATUS }, &status, 1,
                               error))
    return FALSE;
  /* The firmware has already sent the STOP. */
  if (status == STATUS_NAK)
    return ps_usb_fail_address_nak (message->address, error);
  return status == STATUS_ACK || ps_usb_link_fail_reply (&bus->link, &status, 1, error);
}

static gboolean
tiny_usb_transfer (PsUsbBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  for (gsize i = 0; i < count; i++)
    if (!move_message (bus, &messages[i],
                       (i == 0 ? MESSAGE_FIRST : 0) | (i == count - 1 ? MESSAGE_LAST : 0), error))
      return FALSE;
  return TRUE;
}

/* The firmware's plain START assumes an idle bus. On one that was left held it is no START at all,
 * and the next address would be written into the chip as data. Its repeated START works anywhere.
 */
static gboolean
release_bus (PsUsbBus *bus, GError **error)
{
  g_autoptr (GError) failure = NULL;
  guint8 byte;
  PsI2cMessage nobody = { PS_I2C_NOBODY, TRUE, &byte, 1 };

  if (move_message (bus, &nobody, MESSAGE_LAST, &failure) || ps_error_is_nak (failure))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

/* The AVR firmware makes USB 1.1 in software. Clones share its IDs, and how they join messages is
 * not known. */
static gboolean
is_original (const struct libusb_device_descriptor *descriptor)
{
  return descriptor->bcdUSB < 0x0200 && descriptor->bDeviceClass == LIBUSB_CLASS_VENDOR_SPEC;
}

static gboolean
tiny_usb_reset (PsUsbBus *bus, GError **error)
{
  guint8 functions[4] = { 0 };

  if (!ps_usb_link_control (&bus->link, (PsUsbSetup){ TYPE_IN, REQUEST_FUNCTIONS }, functions,
                            sizeof functions, error))
    return FALSE;
  if (!(functions[0] & FUNCTION_PLAIN_I2C))
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNSUPPORTED,
                           _ ("The firmware of this i2c-tiny-usb offers only SMBus. Update it, or "
                              "use another adapter."));
      return FALSE;
    }
  if (is_original (&bus->link.descriptor))
    {
      bus->bus.caps.flags = PS_BUS_REPEATED_START | PS_BUS_EDDC;
      bus->bus.caps.clock_khz = 50;
    }
  return ps_usb_link_control (&bus->link, (PsUsbSetup){ TYPE_OUT, REQUEST_DELAY, DELAY_US }, NULL,
                              0, error)
         && release_bus (bus, error);
}

static const PsUsbProduct products[] = {
  { 0x0403, 0xc631, "i2c-tiny-usb" },
  { 0x1c40, 0x0534, "i2c-tiny-usb" },
  { 0 },
};

const PsUsbDriver ps_tiny_usb_driver = {
  .kind = PS_ADAPTER_TINY_USB,
  .products = products,
  .wiring = {
    .scl = "SCL",
    .sda = "SDA",
    .ground = "GND",
    .cautions = {
      N_ ("The original i2c-tiny-usb and other ATtiny boards run on 5 V and pull SDA and SCL up "
          "to it. Use a level shifter for a 3.3 V panel."),
    },
    .five_volt_lines = TRUE,
  },
  .blind_to_stuck_sda = TRUE,
  .size = sizeof (PsUsbBus),
  /* The AVR's USB stacks count a transfer's bytes in eight bits. */
  .caps = { 0, .max_read = 128, .max_write = 66, .clock_khz = 100 },
  .reset = tiny_usb_reset,
  .transfer = tiny_usb_transfer,
};
