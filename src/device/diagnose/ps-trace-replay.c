#include "device/diagnose/ps-trace-replay.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

#include <string.h>

typedef struct
{
  PsBus bus;
  const PsTrace *trace;
  guint *used; /* of each transfer's times */
  gint64 now_us;
  GError *gap; /* the first request that had no answer */
} Replay;

static const PsTransfer *
take_answer (Replay *self, const PsTransfer *request)
{
  const PsTransfer *last = NULL;

  for (guint i = 0; i < self->trace->len; i++)
    {
      const PsTransfer *transfer = self->trace->pdata[i];

      if (!ps_transfer_asks_the_same (transfer, request))
        continue;
      last = transfer;
      if (self->used[i] < transfer->times)
        {
          gint64 each_us = (transfer->end_us - transfer->start_us) / transfer->times;

          self->used[i]++;
          self->now_us = MAX (self->now_us, transfer->start_us + each_us * self->used[i]);
          break;
        }
    }
  return last;
}

static gsize
get_offset (const PsTransfer *transfer)
{
  gsize offset = 0;

  for (guint i = 0; i < transfer->sent->len; i++)
    offset = offset << 8 | transfer->sent->data[i];
  return offset;
}

static const guint8 *
find_covering_read (const Replay *self, const PsTransfer *request)
{
  gsize start = get_offset (request);

  if (request->sent->len == 0 || request->read_length == 0)
    return NULL;
  for (guint i = 0; i < self->trace->len; i++)
    {
      const PsTransfer *read = self->trace->pdata[i];
      gsize from = get_offset (read);

      if (read->address == request->address && read->segment == request->segment
          && read->sent->len == request->sent->len && from <= start
          && start + request->read_length <= from + read->received->len)
        return read->received->data + (start - from);
    }
  return NULL;
}

static gboolean
fail_gap (Replay *self, const PsTransfer *request, GError **error)
{
  g_autofree char *sent = ps_text_to_hex (request->sent->data, request->sent->len);

  if (self->gap == NULL)
    self->gap = g_error_new (PS_ERROR, PS_ERROR_NOT_FOUND,
                             _ ("The trace has no answer to a transfer at address 0x%02X (sent: "
                                "“%s”, bytes to read: %zu)"),
                             request->address, sent, request->read_length);
  g_propagate_error (error, g_error_copy (self->gap));
  return FALSE;
}

static gboolean
replay_transfer (PsBus *bus, const PsI2cMessage *messages, gsize count, GError **error)
{
  Replay *self = (Replay *) bus;
  g_autoptr (PsTransfer) request = ps_transfer_new_request (messages, count);
  const PsTransfer *answer = take_answer (self, request);

  if (answer != NULL && answer->error != NULL)
    {
      g_propagate_error (error, g_error_copy (answer->error));
      return FALSE;
    }
  if (answer != NULL && request->read_length == 0)
    return TRUE;

  const guint8 *data = answer != NULL ? answer->received->data : find_covering_read (self, request);

  if (data == NULL)
    return fail_gap (self, request, error);
  memcpy (messages[count - 1].data, data, request->read_length);
  return TRUE;
}

static void
replay_close (PsBus *bus)
{
  Replay *self = (Replay *) bus;

  g_clear_error (&self->gap);
  g_free (self->used);
  g_free (self);
}

static gint64
replay_now_us (PsBus *bus)
{
  return ((Replay *) bus)->now_us;
}

static void
replay_sleep_us (PsBus *bus, gint64 duration_us)
{
  ((Replay *) bus)->now_us += duration_us;
}

PsBus *
ps_trace_replay (const PsTrace *trace, const PsBusCaps *caps)
{
  static const PsBusOps ops = {
    .transfer = replay_transfer,
    .close = replay_close,
    .now_us = replay_now_us,
    .sleep_us = replay_sleep_us,
  };
  Replay *self = g_new0 (Replay, 1);

  *self = (Replay){ { &ops, *caps }, trace, g_new0 (guint, trace->len) };
  return &self->bus;
}

gboolean
ps_trace_replay_check (PsBus *replay, GError **error)
{
  const Replay *self = (const Replay *) replay;

  if (self->gap != NULL)
    g_propagate_error (error, g_error_copy (self->gap));
  return self->gap == NULL;
}
