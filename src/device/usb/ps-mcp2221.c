/* Microchip MCP2221 and MCP2221A. The firmware's states are known from Linux's hid-mcp2221 and
 * from EasyMCP2221. A command that was accepted has not yet been acknowledged by any chip. */
#include "core/ps-i18n.h"
#include "device/usb/ps-usb-bus.h"

#include <string.h>

#define REPORT_BYTES 64
#define HEADER_BYTES 4

/* One report a message. The chip then never waits for the host in mid-read, where an abort would
 * leave the EEPROM holding SDA, which this adapter cannot clock free. */
#define MAX_DATA (REPORT_BYTES - HEADER_BYTES)

/* Sources give 117 and 118 for 100 kHz. By either formula the larger is not too fast. */
#define DIVIDER 118

/* Each poll takes 2 ms or more, and the longest message 6 ms. */
#define MAX_SETTLE_POLLS 6
#define CANCEL_ATTEMPTS 3
#define CANCEL_WAIT_MS 10

enum
{
  COMMAND_STATUS = 0x10,
  COMMAND_FETCH = 0x40,
  COMMAND_RESTART_CHIP = 0x70,
  COMMAND_WRITE = 0x90,
  COMMAND_READ = 0x91,
  COMMAND_READ_AFTER_RESTART = 0x93,
  COMMAND_WRITE_NO_STOP = 0x94,
};

/* Arguments of COMMAND_STATUS. */
#define DO_CANCEL 0x10
#define DO_SET_SPEED 0x20

enum
{
  STATE_IDLE = 0x00,
  STATE_START_TIMEOUT = 0x12,
  STATE_RESTART_TIMEOUT = 0x17,
  STATE_SENDING_ADDRESS = 0x21,
  STATE_ADDRESS_TIMEOUT = 0x23,
  STATE_ADDRESS_NAK = 0x25,
  STATE_WRITE_TIMEOUT = 0x44,
  STATE_BUS_HELD = 0x45,
  STATE_READ_TIMEOUT = 0x52,
  STATE_CHUNK_READY = 0x54,
  STATE_LAST_CHUNK_READY = 0x55,
  STATE_STOP_TIMEOUT = 0x62,
};

/* Linux takes STATE_SENDING_ADDRESS for a missing chip, EasyMCP2221 for work in progress. An
 * address is on the wire for 0.1 ms, so after this many polls Linux is right. */
#define MAX_ADDRESS_POLLS 4

typedef struct
{
  guint8 state;
  gboolean nak;
  gboolean scl_high;
  gboolean sda_high;
  gboolean glitched; /* SDA moved while idle, which spoils the next transfer */
  gboolean used;     /* cancelling an engine that was never used wedges it */
} Status;

typedef struct
{
  PsUsbBus parent;
  gboolean restarted;
} Mcp2221;

/* Sends @report and replaces it with the reply. */
static gboolean
command (PsUsbBus *bus, guint8 report[REPORT_BYTES], GError **error)
{
  guint8 code = report[0];
  gsize received;

  if (!ps_usb_link_write (&bus->link, report, REPORT_BYTES, error)
      || !ps_usb_link_read (&bus->link, report, REPORT_BYTES, &received, error))
    return FALSE;
  return (received == REPORT_BYTES && report[0] == code)
         || ps_usb_link_fail_reply (&bus->link, report, received, error);
}

static gboolean
get_status (PsUsbBus *bus, Status *status, GError **error)
{
  guint8 report[REPORT_BYTES] = { COMMAND_STATUS };

  if (!command (bus, report, error))
    return FALSE;
  *status = (Status){
    .state = report[8],
    .nak = (report[20] & 0x40) != 0,
    .scl_high = report[22] != 0,
    .sda_high = report[23] != 0,
    .glitched = report[18] == 0x08 && report[8] != STATE_BUS_HELD,
    .used = report[21] != 0,
  };
  return TRUE;
}

static gboolean
send_message (PsUsbBus *bus, guint8 code, const PsI2cMessage *message, GError **error)
{
  guint8 report[REPORT_BYTES] = { code, message->length, 0, ps_i2c_address_byte (message) };

  if (!message->read)
    memcpy (report + HEADER_BYTES, message->data, message->length);
  return command (bus, report, error)
         && (report[1] == 0 || ps_usb_link_fail_reply (&bus->link, report, HEADER_BYTES, error));
}

/* The states in which the engine waits for the host. */
static gboolean
is_at_rest (guint8 state)
{
  return state == STATE_IDLE || state == STATE_ADDRESS_NAK || state == STATE_BUS_HELD
         || state == STATE_CHUNK_READY || state == STATE_LAST_CHUNK_READY;
}

/* Gives a transfer that is under way the time to end, as a cancel in mid-byte does harm. */
static gboolean
get_settled_status (PsUsbBus *bus, Status *status, GError **error)
{
  int polls = 0;

  do
    if (!get_status (bus, status, error))
      return FALSE;
  while (!is_at_rest (status->state) && ++polls < MAX_SETTLE_POLLS);
  return TRUE;
}

/* Cancels whatever the engine is doing. Whether that worked is left in @status. */
static gboolean
make_idle (PsUsbBus *bus, Status *status, GError **error)
{
  static const PsI2cMessage nobody = { PS_I2C_NOBODY, TRUE, NULL, 1 };

  if (!get_settled_status (bus, status, error))
    return FALSE;
  /* Cancelling sends a STOP, which would complete the write that is holding the bus. */
  if (status->state == STATE_BUS_HELD
      && (!send_message (bus, COMMAND_READ_AFTER_RESTART, &nobody, error)
          || !get_settled_status (bus, status, error)))
    return FALSE;

  for (int attempt = 0; attempt < CANCEL_ATTEMPTS; attempt++)
    {
      guint8 report[REPORT_BYTES] = { COMMAND_STATUS, 0, DO_CANCEL };

      if (status->state == STATE_IDLE && (attempt > 0 || !status->glitched || !status->used))
        break;
      if (attempt > 0)
        g_usleep (CANCEL_WAIT_MS * G_TIME_SPAN_MILLISECOND);
      if (!command (bus, report, error) || !get_status (bus, status, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_lines (const Status *status, GError **error)
{
  if (!status->scl_high)
    return ps_usb_fail_line_low ("SCL", error);
  return status->sda_high || ps_usb_fail_line_low ("SDA", error);
}

/* Fails if @state means that the transfer has. */
static gboolean
check_state (guint8 state, const PsUsbPatience *patience, guint8 address, GError **error)
{
  switch (state)
    {
    case STATE_SENDING_ADDRESS:
      return patience->polls < MAX_ADDRESS_POLLS || ps_usb_fail_address_nak (address, error);
    case STATE_ADDRESS_NAK:
      return ps_usb_fail_address_nak (address, error);
    case STATE_START_TIMEOUT:
    case STATE_RESTART_TIMEOUT:
    case STATE_ADDRESS_TIMEOUT:
    case STATE_WRITE_TIMEOUT:
    case STATE_READ_TIMEOUT:
    case STATE_STOP_TIMEOUT:
      return ps_usb_fail_bus_taken (error);
    default:
      return TRUE;
    }
}

static gboolean
write_message (PsUsbBus *bus, const PsI2cMessage *message, gboolean stop, GError **error)
{
  PsUsbPatience patience = { 0 };
  Status status;

  if (!send_message (bus, stop ? COMMAND_WRITE : COMMAND_WRITE_NO_STOP, message, error))
    return FALSE;
  while (ps_usb_keep_polling (&patience))
    {
      if (!get_status (bus, &status, error)
          || !check_state (status.state, &patience, message->address, error))
        return FALSE;
      if (status.state == (stop ? STATE_IDLE : STATE_BUS_HELD))
        return !status.nak || ps_usb_fail_address_nak (message->address, error);
    }
  return ps_usb_fail_unfinished (bus, error);
}

static gboolean
read_message (PsUsbBus *bus, const PsI2cMessage *message, gboolean restart, GError **error)
{
  PsUsbPatience patience = { 0 };
  gsize done = 0;

  if (!send_message (bus, restart ? COMMAND_READ_AFTER_RESTART : COMMAND_READ, message, error))
    return FALSE;
  while (ps_usb_keep_polling (&patience))
    {
      guint8 report[REPORT_BYTES] = { COMMAND_FETCH };

      if (!command (bus, report, error)
          || !check_state (report[2], &patience, message->address, error))
        return FALSE;

      gboolean ready = report[2] == STATE_CHUNK_READY || report[2] == STATE_LAST_CHUNK_READY;
      gsize count = report[3];

      if (report[1] != 0 || !ready || count > MAX_DATA)
        continue;
      if (count > message->length - done)
        return ps_usb_link_fail_reply (&bus->link, report, HEADER_BYTES, error);
      memcpy (message->data + done, report + HEADER_BYTES, count);
      done += count;
      if (done == message->length)
        return TRUE;
    }
  return ps_usb_fail_unfinished (bus, error);
}

static gboolean
mcp2221_transfer (PsUsbBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  g_autoptr (GError) failure = NULL;
  Status status;
  gboolean done = TRUE;

  if (!make_idle (bus, &status, error) || !check_lines (&status, error))
    return FALSE;
  if (status.state != STATE_IDLE)
    return ps_usb_fail_unfinished (bus, error);

  for (gsize i = 0; i < count && done; i++)
    done = messages[i].read ? read_message (bus, &messages[i], i > 0, &failure)
                            : write_message (bus, &messages[i], i == count - 1, &failure);
  if (done)
    return TRUE;
  /* The engine refuses all work after a NAK, from the next program too. */
  if (!ps_error_is_nak (failure) || make_idle (bus, &status, error))
    g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

static gboolean
restart_chip (PsUsbBus *bus, GError **error)
{
  static const guint8 report[REPORT_BYTES] = { COMMAND_RESTART_CHIP, 0xab, 0xcd, 0xef };

  ((Mcp2221 *) bus)->restarted = TRUE;
  /* The chip can be gone before it has confirmed the packet. */
  ps_usb_link_write (&bus->link, report, sizeof report, NULL);
  return ps_usb_link_reconnect (&bus->link, error);
}

static gboolean
mcp2221_reset (PsUsbBus *bus, GError **error)
{
  guint8 speed[REPORT_BYTES] = { COMMAND_STATUS, 0, 0, DO_SET_SPEED, DIVIDER };
  Status status;

  if (!ps_usb_link_drain (&bus->link, error) || !make_idle (bus, &status, error))
    return FALSE;
  if (status.state != STATE_IDLE)
    {
      if (!check_lines (&status, error))
        return FALSE;
      if (((Mcp2221 *) bus)->restarted)
        return ps_usb_fail_unfinished (bus, error);
      if (!restart_chip (bus, error))
        return FALSE;
    }
  /* Some chips start at 500 kHz, and Linux leaves 400 kHz behind. */
  return command (bus, speed, error)
         && (speed[3] == DO_SET_SPEED
             || ps_usb_link_fail_reply (&bus->link, speed, REPORT_BYTES, error));
}

static char *
mcp2221_dup_revision (PsUsbBus *bus)
{
  guint8 report[REPORT_BYTES] = { COMMAND_STATUS };
  /* Two characters for the hardware, then two for the firmware. */
  const char *text = (const char *) report + 46;

  if (!command (bus, report, NULL))
    return NULL;
  for (int i = 0; i < 4; i++)
    if (!g_ascii_isalnum (text[i]))
      return NULL;
  return g_strdup_printf ("%.2s %c.%c", text, text[2], text[3]);
}

static const PsUsbProduct products[] = {
  { 0x04d8, 0x00dd, "MCP2221", 2, 0x03, 0x83, .hid = TRUE },
  { 0 },
};

const PsUsbDriver ps_mcp2221_driver = {
  .kind = PS_ADAPTER_MCP2221,
  .products = products,
  .wiring = {
    .scl = "SCL",
    .sda = "SDA",
    .ground = "GND",
    .cautions = {
      N_ ("MCP2221 boards run on 3.3 V or 5 V. Set the board to 3.3 V before you connect the "
          "panel."),
    },
  },
  .size = sizeof (Mcp2221),
  .caps = { PS_BUS_REPEATED_START, MAX_DATA, MAX_DATA, 100 },
  .reset = mcp2221_reset,
  .transfer = mcp2221_transfer,
  .dup_revision = mcp2221_dup_revision,
};
