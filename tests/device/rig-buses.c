/* Buses and targets that are not ideal, each as its driver's source or its users describe it. */
#include "device/rig.h"

#include <string.h>

#define RADEON_AUX_MAX_WRITE 12
#define ATOM_MAX_WRITE 3
#define FRAGMENT 4

const char *const rig_bus_names[N_BUSES] = {
  [BUS_IDEAL] = "ideal",     [BUS_PLAIN] = "plain",         [BUS_ODD_NAKS] = "odd-naks",
  [BUS_DW_HDMI] = "dw-hdmi", [BUS_BYTE_WISE] = "byte-wise", [BUS_SHORT_WRITES] = "short-writes",
  [BUS_ATOM] = "atom",       [BUS_READ_ONLY] = "read-only", [BUS_FRAGMENT] = "fragment",
};

static gboolean
refuse (GError **error)
{
  g_set_error_literal (error, PS_DEVICE_ERROR, PS_DEVICE_ERROR_UNSUPPORTED, "too long");
  return FALSE;
}

static gboolean
send (Rig *self, const PsI2cMessage *messages, gsize count, GError **error)
{
  if (self->copy != NULL && self->sim.model != NULL && !messages[0].read)
    {
      guint8 unused = 0;
      const PsI2cMessage passed[] = { messages[0], { messages[0].address, TRUE, &unused, 1 } };
      PsSimBus inner;

      /* The controller does not pass on the real chip's NAKs. */
      ps_sim_bus_init (&inner, self->model);
      inner.now_us = self->sim.now_us;
      inner.bus.caps.flags = self->sim.bus.caps.flags;
      inner.bus.ops->transfer (&inner.bus, passed, MIN (count, 2), NULL);
    }
  return self->ideal->transfer (&self->sim.bus, messages, count, error);
}

/* The first byte written is a register number, and each byte after it a transaction of its own. */
static gboolean
send_byte_wise (Rig *self, const PsI2cMessage *messages, gsize count, GError **error)
{
  guint8 pair[2] = { 0 };

  for (gsize i = 0; i < count; i++)
    for (gsize at = 0; at < messages[i].length; at++)
      {
        guint8 *byte = &messages[i].data[at];
        const PsI2cMessage read[] = { { messages[0].address, FALSE, pair, 1 },
                                      { messages[0].address, TRUE, byte, 1 } };

        if (i == 0 && at == 0 && !messages[0].read)
          {
            pair[0] = *byte;
            continue;
          }
        pair[1] = messages[i].read ? 0 : *byte;
        if (messages[i].read
                ? !send (self, read, 2, error)
                : !send (self, &(PsI2cMessage){ messages[0].address, FALSE, pair, 2 }, 1, error))
          return FALSE;
        pair[0]++;
      }
  return TRUE;
}

static gboolean
send_in_threes (Rig *self, const PsI2cMessage *messages, gsize count, GError **error)
{
  for (gsize i = 0; i < count; i++)
    for (gsize at = 0; at < messages[i].length;)
      {
        PsI2cMessage piece = messages[i];

        piece.data += at;
        piece.length = piece.read ? piece.length : MIN (piece.length - at, ATOM_MAX_WRITE);
        if (!send (self, &piece, 1, error))
          return FALSE;
        at += piece.length;
      }
  return TRUE;
}

static gboolean
send_with_odd_naks (Rig *self, const PsI2cMessage *messages, gsize count, GError **error)
{
  gboolean busy = self->sim.now_us < self->model->busy_until_us;
  gboolean done = send (self, messages, count, error);

  if (!done && busy && error != NULL)
    (*error)->code = PS_DEVICE_ERROR_PROTOCOL;
  return done;
}

static gboolean
bus_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  Rig *self = G_STRUCT_MEMBER_P (bus, -G_STRUCT_OFFSET (Rig, sim));
  const PsI2cMessage *last = &messages[count - 1];
  gsize written = messages[0].read ? 0 : messages[0].length;

  switch (self->bus_model)
    {
    case BUS_ODD_NAKS:
      return send_with_odd_naks (self, messages, count, error);
    case BUS_DW_HDMI:
    case BUS_BYTE_WISE:
      return send_byte_wise (self, messages, count, error);
    case BUS_SHORT_WRITES:
      return written > RADEON_AUX_MAX_WRITE ? refuse (error) : send (self, messages, count, error);
    case BUS_ATOM:
      return send_in_threes (self, messages, count, error);
    case BUS_READ_ONLY:
      return written > 1 ? refuse (error) : send (self, messages, count, error);
    case BUS_FRAGMENT:
      if (!send (self, messages, count, error))
        return FALSE;
      for (gsize i = FRAGMENT; last->read && i < last->length; i++)
        last->data[i] = last->data[i - FRAGMENT];
      return TRUE;
    default:
      return send (self, messages, count, error);
    }
}

void
rig_use_bus (Rig *self, BusModel model)
{
  static const PsBusOps ops = { bus_transfer };
  static const PsBusCaps caps[N_BUSES] = {
    [BUS_PLAIN] = { 0, 61, 61, 100 },
    [BUS_ODD_NAKS] = { 0, 32, 34, 100 },
    [BUS_DW_HDMI] = { 0, 128, 2, 100, PS_BUS_KIND_DDC },
    [BUS_BYTE_WISE] = { 0, 128, 34, 100, PS_BUS_KIND_DDC },
    [BUS_SHORT_WRITES] = { PS_BUS_REPEATED_START, 128, 34, 100, PS_BUS_KIND_AUX },
    [BUS_ATOM] = { 0, 128, 3, 100, PS_BUS_KIND_DDC },
    [BUS_READ_ONLY] = { 0, 128, 34, 100, PS_BUS_KIND_DDC },
    [BUS_FRAGMENT] = { 0, 32, 34, 100, PS_BUS_KIND_NVIDIA },
  };

  if (self->ideal == NULL)
    self->ideal = self->sim.bus.ops;
  self->sim.bus.ops = &ops;
  self->bus_model = model;
  if (model != BUS_IDEAL)
    self->bus.caps = caps[model];
}

void
rig_hide_chip (Rig *self)
{
  self->copy = ps_eeprom_model_new (ps_chip_for_size (PS_CHIP_BANK_SIZE));
  self->copy->protection = PS_PROTECTION_SILENT;
  memcpy (self->copy->memory, self->model->memory, PS_EDID_BLOCK_SIZE);
  self->sim.model = self->copy;
}
