#include "device/ps-bus.h"

#include "core/ps-i18n.h"
#include "device/eeprom/ps-chip.h"

#include <string.h>

#define LAST_LOCK_ADDRESS 0x37
#define N_FILLERS 253

G_DEFINE_QUARK (ps_device_error, ps_device_error)

gboolean
ps_error_is_nak (const GError *error)
{
  return g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_ADDRESS_NAK)
         || g_error_matches (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_DATA_NAK);
}

static gboolean
is_eddc_read (const PsI2cMessage *messages, gsize count)
{
  return count == 3 && messages[0].address == PS_I2C_SEGMENT && !messages[0].read
         && messages[0].length == 1 && messages[1].address == PS_CHIP_ADDRESS && !messages[1].read
         && messages[1].length == 1 && messages[2].address == PS_CHIP_ADDRESS && messages[2].read;
}

static gboolean
could_lock (const PsI2cMessage *messages, gsize count)
{
  if (is_eddc_read (messages, count))
    return FALSE;
  for (gsize i = 0; i < count; i++)
    if (!messages[i].read && messages[i].address >= PS_I2C_SEGMENT
        && messages[i].address <= LAST_LOCK_ADDRESS)
      return TRUE;
  return FALSE;
}

static gboolean
caps_allow (const PsBusCaps *caps, const PsI2cMessage *messages, gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      const PsI2cMessage *message = &messages[i];

      if (message->length == 0
          || message->length > (message->read ? caps->max_read : caps->max_write))
        return FALSE;
    }
  if (count == 2)
    return !messages[0].read && messages[1].read && messages[0].address == messages[1].address;
  return count == 1 || ((caps->flags & PS_BUS_EDDC) && is_eddc_read (messages, count));
}

/* Traces are for comparing with a logic analyzer and for bug reports, so they are not translated.
 */
static const char *
trace_result (const GError *failure)
{
  if (failure == NULL)
    return "ok";
  if (g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_ADDRESS_NAK))
    return "address NAK";
  if (g_error_matches (failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_DATA_NAK))
    return "data NAK";
  return failure->message;
}

static void
trace_transfer (PsBus *bus, gint64 start_us, const PsI2cMessage *messages, gsize count,
                const GError *failure)
{
  g_autoptr (GString) line = g_string_new (NULL);
  gint64 elapsed_us = start_us - bus->trace_start_us;

  g_string_printf (line, "%6" G_GINT64_FORMAT ".%03d ms ", elapsed_us / 1000,
                   (int) (elapsed_us % 1000));
  for (gsize i = 0; i < count; i++)
    {
      const PsI2cMessage *message = &messages[i];

      g_string_append_printf (line, " %s 0x%02x %c", i == 0 ? "S" : "Sr", message->address,
                              message->read ? 'R' : 'W');
      if (message->read && failure != NULL)
        continue;
      for (gsize j = 0; j < message->length; j++)
        g_string_append_printf (line, " %02x", message->data[j]);
    }
  g_string_append_printf (line, " P: %s", trace_result (failure));
  bus->trace (line->str, bus->trace_data);
}

/* Should a driver report a read that it has not filled in, the buffer must not pass for the chip's
 * contents. The filler differs from one read to the next, and never looks blank. */
static void
spoil_reads (PsBus *bus, const PsI2cMessage *messages, gsize count)
{
  for (gsize i = 0; i < count; i++)
    if (messages[i].read)
      memset (messages[i].data, (int) (1 + bus->reads++ % N_FILLERS), messages[i].length);
}

gboolean
ps_bus_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  if (could_lock (messages, count))
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_REFUSED,
                           _ ("A write to addresses 0x30 to 0x37 can lock a chip for ever, so it "
                              "was not sent"));
      return FALSE;
    }
  if (!caps_allow (&bus->caps, messages, count))
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNSUPPORTED,
                           _ ("This adapter cannot send that kind of I2C transfer"));
      return FALSE;
    }
  spoil_reads (bus, messages, count);
  if (bus->trace == NULL)
    return bus->ops->transfer (bus, messages, count, error);

  GError *failure = NULL;
  gint64 start_us = ps_bus_now_us (bus);
  gboolean done = bus->ops->transfer (bus, messages, count, &failure);

  trace_transfer (bus, start_us, messages, count, failure);
  if (!done)
    g_propagate_error (error, failure);
  return done;
}

gboolean
ps_bus_poll (PsBus *bus, guint8 address, GError **error)
{
  guint8 byte = 0;

  return ps_bus_transfer (bus, &(PsI2cMessage){ address, TRUE, &byte, 1 }, 1, error);
}

void
ps_bus_close (PsBus *bus)
{
  if (bus != NULL)
    bus->ops->close (bus);
}

void
ps_bus_set_trace (PsBus *bus, PsBusTraceFunc trace, gpointer user_data)
{
  bus->trace = trace;
  bus->trace_data = user_data;
  bus->trace_start_us = ps_bus_now_us (bus);
}

gint64
ps_bus_now_us (PsBus *bus)
{
  return bus->ops->now_us != NULL ? bus->ops->now_us (bus) : g_get_monotonic_time ();
}

void
ps_bus_sleep_us (PsBus *bus, gint64 duration_us)
{
  if (bus->ops->sleep_us != NULL)
    bus->ops->sleep_us (bus, duration_us);
  else
    g_usleep ((gulong) duration_us);
}
