#include "device/sim/ps-sim-bus.h"

#include "core/ps-i18n.h"

#define PERIODS_PER_BYTE 9

static void
tick (PsSimBus *self, guint periods)
{
  self->now_us += periods * 1000 / self->bus.caps.clock_khz;
}

static gboolean
send_byte (PsSimBus *self, guint8 byte)
{
  tick (self, PERIODS_PER_BYTE);
  return self->model != NULL && ps_eeprom_model_write (self->model, byte, self->now_us);
}

static void
send_stop (PsSimBus *self)
{
  tick (self, 1);
  if (self->model != NULL)
    ps_eeprom_model_stop (self->model, self->now_us);
}

static gboolean
send_message (PsSimBus *self, const PsI2cMessage *message, GError **error)
{
  tick (self, 1);
  if (self->model != NULL)
    ps_eeprom_model_start (self->model);
  if (!send_byte (self, ps_i2c_address_byte (message)))
    {
      g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_ADDRESS_NAK,
                           _ ("The address was not acknowledged"));
      return FALSE;
    }

  for (gsize i = 0; i < message->length; i++)
    if (message->read)
      {
        tick (self, PERIODS_PER_BYTE);
        message->data[i] = ps_eeprom_model_read (self->model);
      }
    else if (!send_byte (self, message->data[i]) && (self->bus.caps.flags & PS_BUS_SEES_DATA_NAK))
      {
        g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_DATA_NAK,
                             _ ("A data byte was not acknowledged"));
        return FALSE;
      }
  return TRUE;
}

static gboolean
sim_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  PsSimBus *self = (PsSimBus *) bus;
  gboolean done = TRUE;

  for (gsize i = 0; done && i < count; i++)
    {
      if (i > 0 && !(bus->caps.flags & PS_BUS_REPEATED_START))
        send_stop (self);
      done = send_message (self, &messages[i], error);
    }
  send_stop (self);
  return done;
}

static void
sim_close (PsBus *bus)
{
}

static gint64
sim_now_us (PsBus *bus)
{
  return ((PsSimBus *) bus)->now_us;
}

static void
sim_sleep_us (PsBus *bus, gint64 duration_us)
{
  ((PsSimBus *) bus)->now_us += duration_us;
}

void
ps_sim_bus_init (PsSimBus *self, PsEepromModel *model)
{
  static const PsBusOps ops = { sim_transfer, sim_close, sim_now_us, sim_sleep_us };

  *self = (PsSimBus){ .bus.ops = &ops, .model = model };
  self->bus.caps = (PsBusCaps){
    .flags = PS_BUS_REPEATED_START | PS_BUS_EDDC | PS_BUS_SEES_DATA_NAK | PS_BUS_SEES_EVERY_ACK
             | PS_BUS_SIMULATED,
    .max_read = 256,
    .max_write = 2 + PS_CHIP_MAX_PAGE,
    .clock_khz = 100,
  };
}
