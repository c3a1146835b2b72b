/* A serial number can be anywhere: in a text, a vendor's block, the firmware behind the EDID. And a
 * bad contact can move it to any place in a read. So nothing is searched for and removed. A
 * stand-in for the whole chip is made, and each read is written anew from that. */
#include "device/diagnose/ps-trace-redact.h"

#include "device/eeprom/ps-chip-image.h"
#include "device/eeprom/ps-chip.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

/* So many erased bytes in a row are padding, and so many of any kind say where they are from. */
#define MIN_RUN 8
#define SPD_TYPE_BYTES 3
/* A CTA block's header, and an HF-EEODB, which counts the blocks. */
#define CTA_PUBLIC_BYTES 7

typedef struct
{
  const guint8 *real;
  guint8 *shown;
  gsize size; /* after which the chip repeats itself */
  gboolean wide;
  gboolean narrow; /* neither, if the chip was not worked out */
  gboolean may_fragment;
  GHashTable *misreads; /* from a place in the chip to the other values read there, in order */
  /* A wide chip is first read in a stream whose length follows from one of its bytes. That one is
   * kept, if it lies behind the base block, or the stream could not be replayed. 0 for none. */
  gsize stream_key;

  gsize pointer;
  gsize place_of_ff;
  /* For each one-byte offset: what was last read there, and what was shown for each byte that ever
   * was. -1 for none. */
  gint16 read_at[PS_CHIP_BANK_SIZE];
  gint16 (*shown_at)[G_MAXUINT8 + 1];
} Redactor;

static gsize
find_period (const guint8 *data, gsize size)
{
  for (gsize period = 1; period < PS_EDID_BLOCK_SIZE; period++)
    if (memcmp (data, data + period, size - period) == 0)
      return period;
  return ps_image_get_period (data, size);
}

/* Depends on the place alone, and repeats in no way that a probe could take for a chip's size. */
static guint8
make_stand_in (gsize at)
{
  guint32 mixed = (guint32) (at + 1) * 2654435761U;

  return ((mixed ^ mixed >> 15) * 2246822519U) >> 24;
}

static void
keep (Redactor *self, gsize start, gsize end)
{
  for (gsize at = start; at < MIN (end, self->size); at++)
    self->shown[at] = self->real[at];
}

static void
keep_erased_runs (Redactor *self, gsize size)
{
  for (gsize at = 0; at < self->size && at + MIN_RUN <= size; at++)
    if (ps_image_is_blank (self->real + at, MIN_RUN))
      keep (self, at, at + MIN_RUN);
}

static void
keep_descriptor (Redactor *self, gsize at)
{
  guint tag = ps_descriptor_get_tag (self->real + at);
  gboolean whole =
      tag == PS_DESCRIPTOR_TIMING || tag == PS_DESCRIPTOR_NAME || tag == PS_DESCRIPTOR_RANGE_LIMITS;

  keep (self, at, at + (whole ? PS_EDID_DESCRIPTOR_SIZE : 5));
}

/* In a damaged block a serial text can pass for a timing, so little of one is kept. */
static void
keep_base_block (Redactor *self, gsize at, gboolean sound)
{
  keep (self, at, at + PS_EDID_SERIAL_NUMBER_AT);
  if (self->size < PS_EDID_BLOCK_SIZE)
    return;
  keep (self, at + PS_EDID_VERSION_AT, at + PS_EDID_INPUT_AT);
  keep (self, at + PS_EDID_EXTENSION_COUNT_AT, at + PS_EDID_CHECKSUM_AT);
  if (!sound)
    return;
  keep (self, at + PS_EDID_WEEK_AT, at + PS_EDID_DESCRIPTORS_AT);
  for (gsize i = 0; i < PS_EDID_BASE_DESCRIPTORS; i++)
    keep_descriptor (self, at + PS_EDID_DESCRIPTORS_AT + i * PS_EDID_DESCRIPTOR_SIZE);
}

static void
keep_block (Redactor *self, gsize at)
{
  const guint8 *block = self->real + at;
  PsImageKind kind = ps_image_classify (block, PS_EDID_BLOCK_SIZE);
  gboolean sound = ps_image_block_is_sound (block);
  gboolean is_base = kind == PS_IMAGE_EDID || (at == 0 && kind == PS_IMAGE_DAMAGED_EDID);

  if (is_base)
    keep_base_block (self, at, kind == PS_IMAGE_EDID);
  else if (at == 0 && kind == PS_IMAGE_SPD)
    keep (self, 0, SPD_TYPE_BYTES);
  else if (at > 0 && sound)
    keep (self, at, at + (block[0] == PS_EXTENSION_CTA ? CTA_PUBLIC_BYTES : 1));

  /* The real checksum would give eight bits of the serial number away. */
  gsize balance = at + PS_EDID_CHECKSUM_AT - (self->stream_key == at + PS_EDID_CHECKSUM_AT);

  if ((is_base || sound) && self->size >= PS_EDID_BLOCK_SIZE)
    self->shown[balance] += ps_edid_checksum (self->shown + at, PS_EDID_BLOCK_SIZE)
                            - ps_edid_checksum (block, PS_EDID_BLOCK_SIZE);
}

static void
make_stand_in_chip (Redactor *self, gsize size)
{
  for (gsize at = 0; at < self->size; at++)
    self->shown[at] = make_stand_in (at);
  keep_erased_runs (self, size);
  if (self->stream_key != 0)
    keep (self, self->stream_key, self->stream_key + 1);
  for (gsize at = 0; at < self->size; at += PS_EDID_BLOCK_SIZE)
    {
      gsize first = 0;

      while (memcmp (self->real + first, self->real + at, PS_EDID_BLOCK_SIZE) != 0)
        first += PS_EDID_BLOCK_SIZE;
      if (first < at)
        memcpy (self->shown + at, self->shown + first, PS_EDID_BLOCK_SIZE);
      else
        keep_block (self, at);
    }
}

/* A display with a segment pointer comes round at the end of each 256 bytes. */
static gsize
step_from (gsize start, gsize count, gboolean in_segment)
{
  if (!in_segment)
    return start + count;
  return start - start % PS_CHIP_BANK_SIZE + (start + count) % PS_CHIP_BANK_SIZE;
}

static gboolean
is_at (const Redactor *self, const GByteArray *read, gsize start, gboolean in_segment)
{
  for (gsize i = 0; i < read->len; i++)
    if (read->data[i] != self->real[step_from (start, i, in_segment) % self->size])
      return FALSE;
  return TRUE;
}

/* A chip does not always read from where it was asked to. Returns whether it kept to a segment. */
static gboolean
locate (Redactor *self, const GByteArray *read)
{
  if (read->len < MIN_RUN || is_at (self, read, self->pointer, FALSE))
    return FALSE;
  if (is_at (self, read, self->pointer, TRUE))
    return TRUE;
  for (gsize start = 0; start < self->size && !self->narrow; start++)
    if (is_at (self, read, start, FALSE))
      {
        self->pointer = start;
        break;
      }
  return FALSE;
}

/* A misread byte may be one from elsewhere, so all that is shown of it is that it differs. */
static guint8
show_error (Redactor *self, gsize place, guint8 byte)
{
  if (byte == self->real[place % self->size])
    return 0;

  GByteArray *seen = g_hash_table_lookup (self->misreads, GSIZE_TO_POINTER (place));
  guint index = 0;

  if (seen == NULL)
    {
      seen = g_byte_array_new ();
      g_hash_table_insert (self->misreads, GSIZE_TO_POINTER (place), seen);
    }
  while (index < seen->len && seen->data[index] != byte)
    index++;
  if (index == seen->len)
    g_byte_array_append (seen, &byte, 1);
  return 1 + (make_stand_in (~place) % G_MAXUINT8 + index) % G_MAXUINT8;
}

static void
seek (Redactor *self, const PsTransfer *transfer)
{
  const guint8 *sent = transfer->sent->data;
  gsize bank = transfer->segment != PS_NO_SEGMENT ? transfer->segment : transfer->address % 8;

  if (transfer->sent->len == 2 && self->wide)
    self->pointer = sent[0] << 8 | sent[1];
  else if (transfer->sent->len > 0)
    self->pointer = bank * PS_CHIP_BANK_SIZE + sent[0] + transfer->sent->len - 1;
}

/* In case a chip takes the second offset byte for data, a probe sends one that it has read there.
 * Returns how far its stand-in moves the read. */
static gssize
redact_sent (const Redactor *self, PsTransfer *transfer)
{
  GByteArray *sent = transfer->sent;

  if (sent->len != 2)
    return 0;

  guint8 real = sent->data[1];
  gint16 shown = self->shown_at[sent->data[0]][real];
  /* A probe's reads are short, and after a bad read it goes by an earlier one. */
  gboolean copied = real == self->read_at[sent->data[0]] || transfer->read_length <= MIN_RUN;

  if (shown < 0 || !copied || (self->wide && real == 0))
    return 0;
  sent->data[1] = shown;
  return self->wide ? sent->data[1] - real : 0;
}

/* The period of a read that is a few bytes over and over, or else its length. */
static gsize
find_fragment (const GByteArray *read)
{
  for (gsize period = 1; read->len > MIN_RUN && period <= read->len / 2; period++)
    if (memcmp (read->data, read->data + period, read->len - period) == 0)
      return period;
  return read->len;
}

static void
redact_received (Redactor *self, PsTransfer *transfer, gssize moved)
{
  GByteArray *read = transfer->received;
  gboolean erased = read->len >= MIN_RUN && ps_image_is_blank (read->data, read->len) && moved == 0;
  gsize fragment = self->may_fragment ? find_fragment (read) : read->len;
  gboolean in_segment = !erased && locate (self, read);
  gboolean in_first_bank =
      transfer->sent->len == 1 && transfer->address == PS_CHIP_ADDRESS && transfer->segment <= 0;

  for (gsize i = 0; i < read->len; i++)
    {
      gsize place = step_from (self->pointer, i, in_segment);
      gsize offset = in_first_bank ? transfer->sent->data[0] + i : G_MAXSIZE;
      guint8 byte = read->data[i];

      if (i >= fragment)
        read->data[i] = read->data[i - fragment];
      else if (!erased)
        read->data[i] = self->shown[(place + moved) % self->size] ^ show_error (self, place, byte);
      if (offset >= PS_CHIP_BANK_SIZE)
        continue;
      self->read_at[offset] = byte;
      self->shown_at[offset][byte] = read->data[i];
      if (offset == 0xff && !erased)
        self->place_of_ff = place % self->size;
    }
  self->pointer = step_from (self->pointer, read->len, in_segment);
}

static PsTrace *
rewrite (Redactor *self, const PsTrace *trace, gsize image_size)
{
  PsTrace *redacted = ps_trace_new ();
  gsize table_size = PS_CHIP_BANK_SIZE * sizeof *self->shown_at;

  make_stand_in_chip (self, image_size);
  memset (self->read_at, -1, sizeof self->read_at);
  self->shown_at = memset (g_malloc (table_size), -1, table_size);
  self->pointer = 0;
  for (guint i = 0; i < trace->len; i++)
    {
      PsTransfer *transfer = ps_transfer_copy (trace->pdata[i]);
      const GByteArray *sent = transfer->sent;

      if (transfer->error == NULL)
        seek (self, transfer);
      if (sent->len == 2 && sent->data[0] == 0xff && self->place_of_ff >= 0xff)
        self->stream_key = self->place_of_ff;
      redact_received (self, transfer, redact_sent (self, transfer));
      g_ptr_array_add (redacted, transfer);
    }
  g_clear_pointer (&self->shown_at, g_free);
  return redacted;
}

PsTrace *
ps_trace_redact (const PsDiagnosis *diagnosis)
{
  static const guint8 unknown[PS_EDID_BLOCK_SIZE] = { 0 };
  const PsTrace *trace = diagnosis->trace;
  GBytes *image = diagnosis->image;
  guint offset_bytes = diagnosis->readout != NULL ? diagnosis->readout->layout.offset_bytes : 0;
  gsize size = sizeof unknown;
  const guint8 *real = image != NULL ? g_bytes_get_data (image, &size) : unknown;
  g_autofree guint8 *shown = g_malloc0 (size);
  g_autoptr (GHashTable) misreads =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_byte_array_unref);
  Redactor self = { real,
                    shown,
                    find_period (real, size),
                    offset_bytes == 2,
                    offset_bytes == 1,
                    diagnosis->caps.kind == PS_BUS_KIND_NVIDIA,
                    misreads };
  g_autoptr (PsTrace) redacted = rewrite (&self, trace, size);

  return self.stream_key == 0 ? g_steal_pointer (&redacted) : rewrite (&self, trace, size);
}
