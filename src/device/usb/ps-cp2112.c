/* Silicon Labs CP2112, as Linux's hid-cp2112 and FBOSS describe it. Numbers are big-endian. */
#include "core/ps-i18n.h"
#include "device/usb/ps-usb-bus.h"

#include <string.h>

#define REPORT_BYTES 64
#define MAX_DATA 61
#define MAX_WRITE_BEFORE_READ 16
#define DATA_HEADER_BYTES 3U
#define STATUS_BYTES 7U
#define PART_NUMBER 0x0c
#define FIRST_VERSION_WITH_RESTART 2
#define MAX_STRAY_REPORTS 8

/* Reports 0x20 to 0x24 are one-time programmable, and must never be sent. */
enum
{
  REPORT_VERSION = 0x05,
  REPORT_CONFIGURATION = 0x06,
  REPORT_READ = 0x10,
  REPORT_WRITE_READ = 0x11,
  REPORT_RELEASE_DATA = 0x12,
  REPORT_DATA = 0x13,
  REPORT_WRITE = 0x14,
  REPORT_ASK_STATUS = 0x15,
  REPORT_STATUS = 0x16,
  REPORT_CANCEL = 0x17,
};

typedef enum
{
  STATUS_IDLE,
  STATUS_BUSY,
  STATUS_DONE,
  STATUS_FAILED,
} Status;

typedef enum
{
  CAUSE_ADDRESS_NAK,
  CAUSE_BUS_NOT_FREE,
  CAUSE_ARBITRATION_LOST,
  CAUSE_READ_INCOMPLETE,
  CAUSE_WRITE_INCOMPLETE,
} Cause;

typedef struct
{
  PsUsbBus parent;
  int ready_address; /* where the last transfer was a read that worked, or -1 */
} Cp2112;

/* Sends @request and replaces it with the next report that has @reply_id. An empty data report
 * trails each read, and can turn up at any later time. */
static gboolean
ask (PsUsbBus *bus, guint8 report[REPORT_BYTES], guint8 reply_id, GError **error)
{
  gsize received = 0;

  if (!ps_usb_link_write (&bus->link, report, REPORT_BYTES, error))
    return FALSE;
  for (int i = 0; i < MAX_STRAY_REPORTS; i++)
    {
      memset (report, 0, REPORT_BYTES);
      if (!ps_usb_link_read (&bus->link, report, REPORT_BYTES, &received, error))
        return FALSE;
      if (report[0] == REPORT_DATA && report[2] == 0)
        continue;
      if (report[0] == reply_id
          && received >= (reply_id == REPORT_DATA ? DATA_HEADER_BYTES + report[2] : STATUS_BYTES))
        return TRUE;
      break;
    }
  return ps_usb_link_fail_reply (&bus->link, report, received, error);
}

static gboolean
fail_with_cause (PsUsbBus *bus, Cause cause, guint8 address, GError **error)
{
  switch (cause)
    {
    case CAUSE_ADDRESS_NAK:
      return ps_usb_fail_address_nak (address, error);
    case CAUSE_WRITE_INCOMPLETE:
      return ps_usb_fail_data_nak (address, error);
    case CAUSE_BUS_NOT_FREE:
    case CAUSE_ARBITRATION_LOST:
      return ps_usb_fail_bus_taken (error);
    case CAUSE_READ_INCOMPLETE:
    default:
      return ps_usb_fail_unfinished (bus, error);
    }
}

/* Sends @request, which starts the work for @message, and waits for its end. */
static gboolean
run (PsUsbBus *bus, const guint8 request[REPORT_BYTES], const PsI2cMessage *message, GError **error)
{
  PsUsbPatience patience = { 0 };

  if (!ps_usb_link_write (&bus->link, request, REPORT_BYTES, error))
    return FALSE;
  while (ps_usb_keep_polling (&patience))
    {
      guint8 report[REPORT_BYTES] = { REPORT_ASK_STATUS, 1 };

      if (!ask (bus, report, REPORT_STATUS, error))
        return FALSE;
      if (report[1] == STATUS_FAILED)
        return fail_with_cause (bus, report[2], message->address, error);
      /* Neither source relies on the count of bytes in this report. The data is counted instead. */
      if (report[1] == STATUS_DONE)
        return TRUE;
    }
  return ps_usb_fail_unfinished (bus, error);
}

/* Reads @message, after writing @before if there is one. A read is one report long, since longer
 * ones are known to arrive only in part. */
static gboolean
read_message (PsUsbBus *bus, const PsI2cMessage *before, const PsI2cMessage *message,
              GError **error)
{
  guint8 request[REPORT_BYTES] = { REPORT_READ, message->address << 1, 0, message->length };

  if (before != NULL)
    {
      request[0] = REPORT_WRITE_READ;
      request[4] = before->length;
      memcpy (request + 5, before->data, before->length);
    }
  if (!run (bus, request, message, error))
    return FALSE;

  for (gsize done = 0; done < message->length;)
    {
      guint8 report[REPORT_BYTES] = { REPORT_RELEASE_DATA, 0, message->length - done };

      if (!ask (bus, report, REPORT_DATA, error))
        return FALSE;
      if (report[2] > message->length - done)
        return ps_usb_link_fail_reply (&bus->link, report, DATA_HEADER_BYTES, error);
      memcpy (message->data + done, report + DATA_HEADER_BYTES, report[2]);
      done += report[2];
    }
  ((Cp2112 *) bus)->ready_address = message->address;
  return TRUE;
}

static gboolean
write_message (PsUsbBus *bus, const PsI2cMessage *message, GError **error)
{
  guint8 request[REPORT_BYTES] = { REPORT_WRITE, message->address << 1, message->length };

  memcpy (request + 3, message->data, message->length);
  return run (bus, request, message, error);
}

static gboolean
cp2112_transfer (PsUsbBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  Cp2112 *self = (Cp2112 *) bus;
  gboolean known_ready = self->ready_address == messages[0].address;
  guint8 byte;
  PsI2cMessage probe = { messages[0].address, TRUE, &byte, 1 };

  self->ready_address = -1;
  if (count == 1)
    return messages[0].read ? read_message (bus, NULL, &messages[0], error)
                            : write_message (bus, &messages[0], error);
  /* The first version puts a STOP between the two anyway. */
  if (!(bus->bus.caps.flags & PS_BUS_REPEATED_START))
    return write_message (bus, &messages[0], error)
           && read_message (bus, NULL, &messages[1], error);
  if (messages[0].length > MAX_WRITE_BEFORE_READ)
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNSUPPORTED,
                           _ ("This adapter cannot send that kind of I2C transfer"));
      return FALSE;
    }

  /* A combined transfer that times out can lock the adapter until it loses power. So one goes only
   * to a chip that has just answered a plain read. */
  if (!known_ready && !read_message (bus, NULL, &probe, error))
    return FALSE;
  self->ready_address = -1;
  return read_message (bus, &messages[0], &messages[1], error);
}

static gboolean
cp2112_reset (PsUsbBus *bus, GError **error)
{
  static const guint8 cancel[REPORT_BYTES] = { REPORT_CANCEL, 1 };
  guint8 status[REPORT_BYTES] = { REPORT_ASK_STATUS, 1 };
  guint8 version[3] = { REPORT_VERSION };
  /* 100000 Hz; the adapter's own address as it starts; and the fewest retries, since none means
   * waiting for a missing chip for ever. The zeros between turn off automatic sending, which
   * spoils the first byte read, and the timeouts: the host cancels instead. */
  guint8 configuration[14] = { REPORT_CONFIGURATION, 0x00, 0x01, 0x86, 0xa0, 0x02, [13] = 1 };

  ((Cp2112 *) bus)->ready_address = -1;
  if (!ps_usb_link_get_feature (&bus->link, version, sizeof version, error))
    return FALSE;
  if (version[1] != PART_NUMBER)
    return ps_usb_link_fail_reply (&bus->link, version, sizeof version, error);
  if (version[2] >= FIRST_VERSION_WITH_RESTART)
    bus->bus.caps.flags |= PS_BUS_REPEATED_START;

  /* Asking for the status uses up the result of the cancelled transfer. */
  return ps_usb_link_write (&bus->link, cancel, sizeof cancel, error)
         && ps_usb_link_drain (&bus->link, error) && ask (bus, status, REPORT_STATUS, error)
         && ps_usb_link_set_feature (&bus->link, configuration, sizeof configuration, error);
}

static char *
cp2112_dup_revision (PsUsbBus *bus)
{
  guint8 version[3] = { REPORT_VERSION };

  if (!ps_usb_link_get_feature (&bus->link, version, sizeof version, NULL))
    return NULL;
  return g_strdup_printf ("F%02u", version[2]);
}

static const PsUsbProduct products[] = {
  { 0x10c4, 0xea90, "CP2112", 0, 0x01, 0x81, .hid = TRUE },
  { 0 },
};

const PsUsbDriver ps_cp2112_driver = {
  .kind = PS_ADAPTER_CP2112,
  .products = products,
  .wiring = {
    .scl = "SCL",
    .sda = "SDA",
    .ground = "GND",
    .cautions = {
      N_ ("Measure the board’s supply pin before you use it: it may carry 5 V from USB."),
    },
  },
  .size = sizeof (Cp2112),
  .caps = { 0, MAX_DATA, MAX_DATA, 100 },
  .reset = cp2112_reset,
  .transfer = cp2112_transfer,
  .dup_revision = cp2112_dup_revision,
};
