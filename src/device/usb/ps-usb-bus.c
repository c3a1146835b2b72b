#include "device/usb/ps-usb-bus.h"

#include "core/ps-i18n.h"

/* The longest transfer is on the wire for about 25 ms. The count matters after this process has
 * been kept waiting: time alone would then give up on an adapter that was never asked. */
#define PATIENCE_MS 300
#define MIN_POLLS 16

gboolean
ps_usb_keep_polling (PsUsbPatience *patience)
{
  gint64 now_us = g_get_monotonic_time ();

  if (patience->polls++ == 0)
    patience->deadline_us = now_us + PATIENCE_MS * G_TIME_SPAN_MILLISECOND;
  return patience->polls <= MIN_POLLS || now_us < patience->deadline_us;
}

gboolean
ps_usb_fail_address_nak (guint8 address, GError **error)
{
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_ADDRESS_NAK,
               _ ("Nothing answered at address 0x%02x."), address);
  return FALSE;
}

gboolean
ps_usb_fail_data_nak (guint8 address, GError **error)
{
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_DATA_NAK,
               _ ("The chip at address 0x%02x refused a byte."), address);
  return FALSE;
}

gboolean
ps_usb_fail_line_low (const char *line, GError **error)
{
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_STUCK,
               /* Translators: %s is SDA or SCL. */
               _ ("%s stays low. Check that the chip has power and that both lines have pull-up "
                  "resistors, then switch the chip’s supply off and on."),
               line);
  return FALSE;
}

gboolean
ps_usb_fail_bus_taken (GError **error)
{
  g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_STUCK,
                       _ ("SDA or SCL stays low, or something else is using the bus. Check that "
                          "the chip has power, that both lines have pull-up resistors, and that "
                          "the panel is not connected to a computer."));
  return FALSE;
}

gboolean
ps_usb_fail_unfinished (const PsUsbBus *bus, GError **error)
{
  g_set_error (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_TIMEOUT,
               _ ("The %s did not finish an I2C transfer. Check the wiring and the pull-up "
                  "resistors, then unplug the adapter and plug it in again."),
               bus->link.product->name);
  return FALSE;
}

static gboolean
read_from_nobody (PsUsbBus *self, gboolean *answered, GError **error)
{
  g_autoptr (GError) failure = NULL;
  guint8 byte = 0;
  PsI2cMessage message = { PS_I2C_NOBODY, TRUE, &byte, 1 };

  *answered = self->driver->transfer (self, &message, 1, &failure);
  if (*answered || ps_error_is_nak (failure))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

gboolean
ps_usb_bus_call_nobody (PsUsbBus *bus, GError **error)
{
  gboolean answered;

  return read_from_nobody (bus, &answered, error);
}

static gboolean
read_only_zeros (const PsI2cMessage *message)
{
  for (gsize i = 0; i < message->length; i++)
    if (message->data[i] != 0)
      return FALSE;
  return message->read;
}

/* Zeros are believed only if the adapter can still see a NAK. */
static gboolean
check_sda (PsUsbBus *self, const PsI2cMessage *last, GError **error)
{
  gboolean answered;

  if (!self->driver->blind_to_stuck_sda || !read_only_zeros (last))
    return TRUE;
  return read_from_nobody (self, &answered, error)
         && (!answered || ps_usb_fail_line_low ("SDA", error));
}

static gboolean
reset (PsUsbBus *self, GError **error)
{
  self->needs_reset = !self->driver->reset (self, error);
  return !self->needs_reset;
}

static gboolean
ps_usb_bus_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  PsUsbBus *self = (PsUsbBus *) bus;
  g_autoptr (GError) failure = NULL;
  g_autoptr (GError) reset_failure = NULL;

  if (self->needs_reset && !reset (self, error))
    return FALSE;
  if (self->driver->transfer (self, messages, count, &failure)
      && check_sda (self, &messages[count - 1], &failure))
    return TRUE;

  /* Pulling the plug first shows as a garbled transfer, and only then as a missing device. */
  if (!ps_error_is_nak (failure) && !reset (self, &reset_failure)
      && g_error_matches (reset_failure, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNPLUGGED))
    g_propagate_error (error, g_steal_pointer (&reset_failure));
  else
    g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

static void
ps_usb_bus_close (PsBus *bus)
{
  PsUsbBus *self = (PsUsbBus *) bus;

  if (self->link.claimed && self->driver->finish != NULL)
    self->driver->finish (self);
  ps_usb_link_close (&self->link);
  g_free (self);
}

static char *
ps_usb_bus_dup_revision (PsBus *bus)
{
  PsUsbBus *self = (PsUsbBus *) bus;

  return self->driver->dup_revision != NULL ? self->driver->dup_revision (self) : NULL;
}

PsBus *
ps_usb_bus_open (const PsUsbDriver *driver, const PsUsbProduct *product, const char *location,
                 GError **error)
{
  static const PsBusOps ops = {
    .transfer = ps_usb_bus_transfer,
    .close = ps_usb_bus_close,
    .dup_revision = ps_usb_bus_dup_revision,
  };
  PsUsbBus *self = g_malloc0 (driver->size);

  self->bus.ops = &ops;
  self->bus.caps = driver->caps;
  self->driver = driver;
  if (ps_usb_link_open (&self->link, product, location, error) && reset (self, error))
    return &self->bus;
  ps_usb_bus_close (&self->bus);
  return NULL;
}
