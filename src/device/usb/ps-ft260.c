/* FTDI FT260, as Linux's hid-ft260 describes it. Addresses are not shifted. */
#include "core/ps-i18n.h"
#include "device/usb/ps-usb-bus.h"

#include <string.h>

#define REPORT_BYTES 64
#define CLOCK_KHZ 100
#define DATA_WAIT_MS 10

/* One report a message. A longer read from a missing chip returns junk and no NAK, and a longer
 * write has been seen to hang. */
#define MAX_DATA 60

enum
{
  REPORT_VERSION = 0xa0,
  REPORT_SYSTEM = 0xa1,
  REPORT_STATUS = 0xc0,
  REPORT_READ = 0xc2,
  REPORT_FIRST_DATA = 0xd0, /* each further ID holds four more bytes */
  REPORT_LAST_DATA = 0xde,
};

enum
{
  SYSTEM_ENABLE_I2C = 0x02,
  SYSTEM_RESET_I2C = 0x20,
  SYSTEM_SET_CLOCK = 0x22,
};

#define VERSION_REPORT_BYTES 13
#define SYSTEM_REPORT_BYTES 25
#define SYSTEM_MODE_AT 1
#define SYSTEM_I2C_ENABLED_AT 5
#define MODE_UART_ONLY 2

enum
{
  FLAG_START = 0x02,
  FLAG_RESTART = 0x03,
  FLAG_STOP = 0x04,
};

enum
{
  STATUS_WORKING = 0x01, /* the other bits are then invalid */
  STATUS_ERROR = 0x02,
  STATUS_ADDRESS_NAK = 0x04,
  STATUS_DATA_NAK = 0x08,
  STATUS_ARBITRATION_LOST = 0x10,
  STATUS_BUS_BUSY = 0x40,
};

static gboolean
get_status (PsUsbBus *bus, guint8 *status, GError **error)
{
  guint8 report[5] = { REPORT_STATUS };

  if (!ps_usb_link_get_feature (&bus->link, report, sizeof report, error))
    return FALSE;
  *status = report[1];
  return TRUE;
}

static gboolean
reset_engine (PsUsbBus *bus, GError **error)
{
  guint8 report[] = { REPORT_SYSTEM, SYSTEM_RESET_I2C };

  return ps_usb_link_set_feature (&bus->link, report, sizeof report, error);
}

/* Fails if @status says that the transfer has, and readies the engine for the next one. */
static gboolean
check_status (PsUsbBus *bus, guint8 status, guint8 address, GError **error)
{
  if ((status & (STATUS_WORKING | STATUS_ERROR)) != STATUS_ERROR)
    return TRUE;
  if ((status & STATUS_ARBITRATION_LOST) || !(status & (STATUS_ADDRESS_NAK | STATUS_DATA_NAK)))
    return ps_usb_fail_bus_taken (error);
  if (!reset_engine (bus, error))
    return FALSE;
  return status & STATUS_ADDRESS_NAK ? ps_usb_fail_address_nak (address, error)
                                     : ps_usb_fail_data_nak (address, error);
}

/* Success is believed only when it is reported twice running. The first status after some seconds
 * of rest can hide a NAK, and so can one that is read just as the engine stops. */
static gboolean
wait_for_end (PsUsbBus *bus, guint8 address, gboolean stop, GError **error)
{
  guint8 busy = STATUS_WORKING | (stop ? STATUS_BUS_BUSY : 0);
  PsUsbPatience patience = { 0 };
  guint8 status = 0;
  int successes = 0;

  while (ps_usb_keep_polling (&patience))
    {
      if (!get_status (bus, &status, error) || !check_status (bus, status, address, error))
        return FALSE;
      successes = status & busy ? 0 : successes + 1;
      if (successes == 2)
        return TRUE;
    }
  return status & STATUS_WORKING ? ps_usb_fail_unfinished (bus, error)
                                 : ps_usb_fail_bus_taken (error);
}

static gboolean
write_message (PsUsbBus *bus, const PsI2cMessage *message, gboolean stop, GError **error)
{
  guint8 report[REPORT_BYTES] = { REPORT_FIRST_DATA + (message->length - 1) / 4, message->address,
                                  FLAG_START | (stop ? FLAG_STOP : 0), message->length };

  memcpy (report + 4, message->data, message->length);
  return ps_usb_link_write (&bus->link, report, 4 + message->length, error)
         && wait_for_end (bus, message->address, stop, error);
}

/* A read that fails may or may not send data, so the status is watched meanwhile. */
static gboolean
collect (PsUsbBus *bus, const PsI2cMessage *message, GError **error)
{
  PsUsbPatience patience = { 0 };

  for (gsize done = 0; done < message->length;)
    {
      guint8 report[REPORT_BYTES] = { 0 };
      gsize received;
      guint8 status;

      if (!ps_usb_keep_polling (&patience))
        return ps_usb_fail_unfinished (bus, error);
      if (!ps_usb_link_try_read (&bus->link, report, sizeof report, &received, DATA_WAIT_MS, error))
        return FALSE;
      if (received == 0)
        {
          if (!get_status (bus, &status, error)
              || !check_status (bus, status, message->address, error))
            return FALSE;
          continue;
        }
      if (report[0] < REPORT_FIRST_DATA || report[0] > REPORT_LAST_DATA || received < 2U + report[1]
          || report[1] > message->length - done)
        return ps_usb_link_fail_reply (&bus->link, report, received, error);
      memcpy (message->data + done, report + 2, report[1]);
      done += report[1];
    }
  return TRUE;
}

static gboolean
read_message (PsUsbBus *bus, const PsI2cMessage *message, gboolean restart, GError **error)
{
  /* Linux 6.1 sends a plain START on the held bus, later versions the flag meant for it. Neither
   * asks for a STOP before. */
  guint8 request[] = { REPORT_READ, message->address,
                       (restart ? FLAG_RESTART : FLAG_START) | FLAG_STOP, message->length, 0 };

  if (!ps_usb_link_write (&bus->link, request, sizeof request, error))
    return FALSE;
  if (collect (bus, message, error))
    return wait_for_end (bus, message->address, TRUE, error);
  /* Junk that is still on its way must not pass for the data of the next read. */
  bus->needs_reset = TRUE;
  return FALSE;
}

static gboolean
ft260_transfer (PsUsbBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  for (gsize i = 0; i < count; i++)
    if (messages[i].read ? !read_message (bus, &messages[i], i > 0, error)
                         : !write_message (bus, &messages[i], i == count - 1, error))
      return FALSE;
  return TRUE;
}

/* Resetting the engine lets go of the lines, which could pass for the STOP of an open write. */
static gboolean
end_open_write (PsUsbBus *bus, GError **error)
{
  guint8 byte;
  PsI2cMessage nobody = { PS_I2C_NOBODY, TRUE, &byte, 1 };
  PsUsbPatience patience = { 0 };
  guint8 status = STATUS_WORKING;

  while ((status & STATUS_WORKING) && ps_usb_keep_polling (&patience))
    if (!get_status (bus, &status, error))
      return FALSE;
  if (status & STATUS_BUS_BUSY)
    read_message (bus, &nobody, TRUE, NULL);
  return TRUE;
}

static gboolean
ft260_reset (PsUsbBus *bus, GError **error)
{
  guint8 system[SYSTEM_REPORT_BYTES] = { REPORT_SYSTEM };
  guint8 enable[] = { REPORT_SYSTEM, SYSTEM_ENABLE_I2C, 1 };
  guint8 clock[] = { REPORT_SYSTEM, SYSTEM_SET_CLOCK, CLOCK_KHZ, 0 };

  if (!ps_usb_link_get_feature (&bus->link, system, sizeof system, error))
    return FALSE;
  if (system[SYSTEM_MODE_AT] == MODE_UART_ONLY)
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_WRONG_MODE,
                           _ ("This FT260 is set up as a serial port only. Unplug it, set its "
                              "DCNF0 and DCNF1 jumpers for I2C, and plug it in again."));
      return FALSE;
    }
  return (system[SYSTEM_I2C_ENABLED_AT] != 0
          || ps_usb_link_set_feature (&bus->link, enable, sizeof enable, error))
         && end_open_write (bus, error) && reset_engine (bus, error)
         && ps_usb_link_set_feature (&bus->link, clock, sizeof clock, error)
         && ps_usb_link_drain (&bus->link, error);
}

static char *
ft260_dup_revision (PsUsbBus *bus)
{
  guint8 code[VERSION_REPORT_BYTES] = { REPORT_VERSION };

  if (!ps_usb_link_get_feature (&bus->link, code, sizeof code, NULL))
    return NULL;
  return g_strdup_printf ("%02x%02x %02x%02x", code[1], code[2], code[3], code[4]);
}

static const PsUsbProduct products[] = {
  { 0x0403, 0x6030, "FT260", 0, 0x02, 0x81, .hid = TRUE },
  { 0 },
};

const PsUsbDriver ps_ft260_driver = {
  .kind = PS_ADAPTER_FT260,
  .products = products,
  .wiring = {
    .scl = "SCL",
    .sda = "SDA",
    .ground = "GND",
    .cautions = {
      N_ ("Check that the board’s I/O voltage is 3.3 V and that SDA and SCL have pull-up "
          "resistors."),
    },
  },
  .size = sizeof (PsUsbBus),
  .caps = { PS_BUS_REPEATED_START | PS_BUS_SEES_DATA_NAK, MAX_DATA, MAX_DATA, CLOCK_KHZ },
  .reset = ft260_reset,
  .transfer = ft260_transfer,
  .dup_revision = ft260_dup_revision,
};
