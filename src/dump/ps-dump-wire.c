#include "dump/ps-dump-wire.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "dump/ps-dump-scan.h"

#include <string.h>

/* As VESA's E-DDC has them. */
#define EDID_ADDRESS 0x50
#define SEGMENT_ADDRESS 0x30
#define SEGMENT_SIZE 256
/* A few bytes on the wire take this many rows of a capture. */
#define MIN_CAPTURE_LINES 200

typedef struct
{
  guint8 data[PS_EDID_MAX_SIZE];
  gboolean seen[PS_EDID_MAX_SIZE];
  guint end;
  guint segment;
  int offset;    /* -1 until the host sets it */
  gboolean wide; /* it was given in two bytes */
  guint changed; /* bytes that read differently another time */
  guint unplaced;
} Memory;

static PsWireDecoder wire_decoder;

void
ps_dump_set_wire_decoder (PsWireDecoder decoder)
{
  wire_decoder = decoder;
}

static void
take_read (Memory *self, const guint8 *data, guint size)
{
  if (self->offset < 0 && ps_dump_has_header (data, size))
    self->offset = 0;

  for (guint i = 0; i < size; i++)
    {
      guint at = self->segment * SEGMENT_SIZE + self->offset;

      if (self->offset < 0 || at >= PS_EDID_MAX_SIZE)
        {
          self->unplaced += size - i;
          return;
        }
      self->changed += self->seen[at] && self->data[at] != data[i];
      self->data[at] = data[i];
      self->seen[at] = TRUE;
      self->end = MAX (self->end, at + 1);
      self->offset = self->wide ? self->offset + 1 : (self->offset + 1) % SEGMENT_SIZE;
    }
}

static void
take_message (Memory *self, const PsI2cLog *log, guint index)
{
  const PsI2cLogEntry *message = &g_array_index (log->messages, PsI2cLogEntry, index);
  const guint8 *data = message->size > 0 ? log->bytes->data + message->first : NULL;
  gboolean leads_to_read = !message->stopped && index + 1 < log->messages->len && message[1].read;

  /* Many displays take the segment without acknowledging it. */
  if (data != NULL && message->address == SEGMENT_ADDRESS && !message->read)
    self->segment = data[0];
  else if (data != NULL && message->address == EDID_ADDRESS && message->answered && message->read)
    take_read (self, data, message->size);
  else if (data != NULL && message->address == EDID_ADDRESS && message->answered)
    {
      self->wide = message->size == 2 && leads_to_read;
      self->offset = self->wide ? data[0] << 8 | data[1] : message->size == 1 ? data[0] : -1;
    }

  /* Exports without STOPs still end each segment with its read. */
  if (message->stopped || message->read)
    self->segment = 0;
}

static GArray *
list_unread (const Memory *self, guint size)
{
  GArray *unread = g_array_new (FALSE, FALSE, sizeof (PsImagePlace));

  for (guint at = 0; at < size; at++)
    if (!self->seen[at] && (at == 0 || self->seen[at - 1]))
      g_array_append_vals (unread, &(PsImagePlace){ at, 1 }, 1);
    else if (!self->seen[at])
      g_array_index (unread, PsImagePlace, unread->len - 1).size++;
  return unread;
}

PsDumps *
ps_dump_read_wire (PsI2cLog *log, GError **error)
{
  g_autofree Memory *memory = g_new0 (Memory, 1);

  memset (memory->data, PS_WIRE_UNREAD, sizeof memory->data);
  memory->offset = -1;
  for (guint i = 0; i < log->messages->len; i++)
    take_message (memory, log, i);
  if (memory->end == 0)
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_NOT_FOUND,
          _ ("There is I2C here, but the host reads nothing from a known offset at 0x50, "
             "where an EDID is. “panelsmith-cli i2c” lists the messages"));
      return NULL;
    }

  guint size = (memory->end + PS_EDID_BLOCK_SIZE - 1) / PS_EDID_BLOCK_SIZE * PS_EDID_BLOCK_SIZE;
  PsDumps *dumps = ps_dumps_new ();
  PsDump *dump = ps_dumps_add (dumps, memory->data, size, _ ("I2C traffic"));
  guint unread = 0;

  dump->wire = (PsDumpWire){ ps_i2c_log_ref (log), list_unread (memory, size) };
  for (guint at = 0; at < size; at++)
    unread += !memory->seen[at];
  if (memory->unplaced > 0)
    ps_dump_add_remark (dump,
                        ngettext ("%u byte was read from an unknown offset, and is left out.",
                                  "%u bytes were read from an unknown offset, and are left out.",
                                  memory->unplaced),
                        memory->unplaced);
  if (memory->changed > 0)
    ps_dump_add_remark (
        dump,
        ngettext ("%u byte read differently another time; the last reading is used.",
                  "%u bytes read differently another time; the last reading is used.",
                  memory->changed),
        memory->changed);
  if (unread > 0)
    ps_dump_add_remark (dump,
                        ngettext ("The host never read %u byte, and FF stands in its place.",
                                  "The host never read %u bytes, and FF stands in their place.",
                                  unread),
                        unread);
  return dumps;
}

static gboolean
may_be_capture (GBytes *file, const char *text)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (file, &size);
  guint lines = 0;

  for (const char *at = text; at != NULL && lines < MIN_CAPTURE_LINES; at = strchr (at + 1, '\n'))
    lines++;
  return lines == MIN_CAPTURE_LINES || (size > 4 && memcmp (data, "PK\3\4", 4) == 0);
}

PsDumps *
ps_dump_read_capture (GBytes *file, const char *text, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (PsI2cLog) log =
      wire_decoder != NULL && may_be_capture (file, text) ? wire_decoder (file, &failure) : NULL;

  if (failure != NULL && !g_error_matches (failure, PS_ERROR, PS_ERROR_WRONG_KIND))
    g_propagate_error (error, g_steal_pointer (&failure));
  return log != NULL ? ps_dump_read_wire (log, error) : NULL;
}
