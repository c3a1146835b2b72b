#include "device/diagnose/ps-trace.h"

#include <string.h>

typedef struct
{
  PsBus bus;
  PsBus *inner;
  PsTrace *trace;
  gint64 origin_us;
} Recorder;

PsTrace *
ps_trace_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ps_transfer_free);
}

PsTransfer *
ps_transfer_new (guint8 address)
{
  PsTransfer *self = g_new0 (PsTransfer, 1);

  self->times = 1;
  self->segment = PS_NO_SEGMENT;
  self->address = address;
  self->sent = g_byte_array_new ();
  self->received = g_byte_array_new ();
  return self;
}

PsTransfer *
ps_transfer_new_request (const PsI2cMessage *messages, gsize count)
{
  PsTransfer *self = ps_transfer_new (messages[count - 1].address);

  for (gsize i = 0; i < count; i++)
    if (messages[i].read)
      self->read_length = messages[i].length;
    else if (messages[i].address != self->address)
      self->segment = messages[i].data[0];
    else
      g_byte_array_append (self->sent, messages[i].data, messages[i].length);
  return self;
}

PsTransfer *
ps_transfer_copy (const PsTransfer *self)
{
  PsTransfer *copy = g_memdup2 (self, sizeof *self);

  copy->sent = g_byte_array_append (g_byte_array_new (), self->sent->data, self->sent->len);
  copy->received =
      g_byte_array_append (g_byte_array_new (), self->received->data, self->received->len);
  copy->error = self->error != NULL ? g_error_copy (self->error) : NULL;
  return copy;
}

void
ps_transfer_free (PsTransfer *self)
{
  g_byte_array_unref (self->sent);
  g_byte_array_unref (self->received);
  g_clear_error (&self->error);
  g_free (self);
}

static gboolean
same_bytes (const GByteArray *a, const GByteArray *b)
{
  return a->len == b->len && (a->len == 0 || memcmp (a->data, b->data, a->len) == 0);
}

gboolean
ps_transfer_asks_the_same (const PsTransfer *a, const PsTransfer *b)
{
  return a->address == b->address && a->segment == b->segment && a->read_length == b->read_length
         && same_bytes (a->sent, b->sent);
}

static gboolean
ends_the_same (const PsTransfer *a, const PsTransfer *b)
{
  if (a->error == NULL || b->error == NULL)
    return a->error == b->error && same_bytes (a->received, b->received);
  return g_error_matches (a->error, b->error->domain, b->error->code)
         && g_str_equal (a->error->message, b->error->message);
}

static gboolean
recorder_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  Recorder *self = (Recorder *) bus;
  g_autoptr (PsTransfer) transfer = ps_transfer_new_request (messages, count);
  PsTransfer *last = self->trace->len > 0 ? self->trace->pdata[self->trace->len - 1] : NULL;

  transfer->start_us = ps_bus_now_us (bus) - self->origin_us;

  gboolean done = ps_bus_transfer (self->inner, messages, count, &transfer->error);

  transfer->end_us = ps_bus_now_us (bus) - self->origin_us;
  if (done)
    g_byte_array_append (transfer->received, messages[count - 1].data, transfer->read_length);
  else
    g_propagate_error (error, g_error_copy (transfer->error));

  if (last != NULL && ps_transfer_asks_the_same (last, transfer) && ends_the_same (last, transfer))
    {
      last->times++;
      last->end_us = transfer->end_us;
    }
  else
    g_ptr_array_add (self->trace, g_steal_pointer (&transfer));
  return done;
}

static void
recorder_close (PsBus *bus)
{
  g_free (bus);
}

static gint64
recorder_now_us (PsBus *bus)
{
  return ps_bus_now_us (((Recorder *) bus)->inner);
}

static void
recorder_sleep_us (PsBus *bus, gint64 duration_us)
{
  ps_bus_sleep_us (((Recorder *) bus)->inner, duration_us);
}

PsBus *
ps_trace_record (PsTrace *trace, PsBus *inner)
{
  static const PsBusOps ops = {
    .transfer = recorder_transfer,
    .close = recorder_close,
    .now_us = recorder_now_us,
    .sleep_us = recorder_sleep_us,
  };
  Recorder *self = g_new0 (Recorder, 1);

  *self = (Recorder){ { &ops, inner->caps }, inner, trace, ps_bus_now_us (inner) };
  return &self->bus;
}
