/* Forms in which every piece says where it belongs: the files of EEPROM programmers, and EDIDs
 * given block by block. */
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "dump/ps-dump-scan.h"

#include <string.h>

#define HEX_DIGITS G_CSET_DIGITS "abcdefABCDEF"

typedef struct
{
  guint64 address;
  guint line;
  GBytes *bytes;
} Piece;

typedef struct
{
  PsDumpScan *scan;
  PsDumpFind *find; /* NULL between EDIDs */
  GArray *pieces;
  gboolean is_edid; /* by its form alone, and so it starts at address 0 */
} Assembly;

static void
clear_piece (gpointer data)
{
  g_bytes_unref (((Piece *) data)->bytes);
}

static int
compare_pieces (gconstpointer a, gconstpointer b)
{
  const Piece *first = a;
  const Piece *second = b;

  return (first->address > second->address) - (first->address < second->address);
}

static void
begin (Assembly *self, guint line, const char *form)
{
  if (self->find == NULL)
    {
      self->find = ps_dump_find_new (line, form);
      self->find->addressed = TRUE;
      self->pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
      g_array_set_clear_func (self->pieces, clear_piece);
    }
  self->find->last_line = line;
}

static void
add_piece (Assembly *self, guint64 address, guint line, const guint8 *data, gsize size)
{
  Piece piece = { address, line };

  if (size == 0)
    return;
  piece.bytes = g_bytes_new (data, size);
  g_array_append_val (self->pieces, piece);
}

/* Firmware has gaps, so each stretch of it is searched by itself. FALSE if none holds an EDID. */
static gboolean
offer_stretches (PsDumpScan *scan, const PsDumpFind *whole, const GArray *pieces)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  guint before = scan->finds->len;

  for (guint i = 0; i < pieces->len; i++)
    {
      const Piece *piece = &g_array_index (pieces, Piece, i);
      gsize size = g_bytes_get_size (piece->bytes);

      g_byte_array_append (bytes, g_bytes_get_data (piece->bytes, NULL), size);
      if (i + 1 < pieces->len && piece[1].address == piece->address + size)
        continue;
      for (PsImagePlace place = { 0 };
           !ps_dump_scan_is_spent (scan)
           && ps_image_find (bytes->data, bytes->len, place.offset + place.size, &place);)
        ps_dump_scan_offer_part (scan, whole, bytes->data + place.offset, place.size);
      g_byte_array_set_size (bytes, 0);
    }
  return scan->finds->len > before;
}

static void
finish (Assembly *self)
{
  if (self->find == NULL)
    return;

  g_autoptr (GArray) pieces = g_steal_pointer (&self->pieces);
  PsDumpFind *find = g_steal_pointer (&self->find);
  guint64 origin = 0;

  g_array_sort (pieces, compare_pieces);
  for (guint i = 0; i < pieces->len && find->bytes->len < PS_DUMP_MAX_IMAGE; i++)
    {
      const Piece *piece = &g_array_index (pieces, Piece, i);
      gsize size = 0;
      const guint8 *data = g_bytes_get_data (piece->bytes, &size);

      /* A programmer's file can put the EDID anywhere in the chip. */
      if (i == 0 && !self->is_edid)
        origin = ps_dump_has_header (data, size)
                     ? piece->address
                     : piece->address - piece->address % PS_EDID_BLOCK_SIZE;

      guint64 offset = piece->address - origin;

      if (offset == find->bytes->len)
        ps_dump_find_append (find, data, size);
      else if (offset > find->bytes->len)
        {
          ps_dump_find_lack (find, piece->line, find->bytes->len, offset);
          break;
        }
      else if (offset + size > find->bytes->len
               || memcmp (find->bytes->data + offset, data, size) != 0)
        ps_dump_find_fail (
            find, piece->line,
            _ ("Byte 0x%02X is given twice, and differently. Remove one of the rows"),
            (guint) offset);
    }

  if (!self->is_edid && find->problem != NULL
      && !ps_dump_has_header (find->bytes->data, find->bytes->len)
      && offer_stretches (self->scan, find, pieces))
    {
      ps_dump_find_free (find);
      return;
    }
  if (self->is_edid && find->problem != NULL)
    g_byte_array_set_size (find->bytes, 0);
  /* One stray line that looks like a record is not a broken file. */
  if (!self->is_edid && pieces->len < 2 && find->bytes->len == 0)
    ps_dump_find_free (find);
  else
    ps_dump_scan_offer (self->scan, find);
}

static guint64
read_big_endian (const guint8 *data, gsize size)
{
  guint64 value = 0;

  for (gsize i = 0; i < size; i++)
    value = value << 8 | data[i];
  return value;
}

/* The bytes of a record, if its length and checksum hold. */
static GBytes *
decode_record (const char *digits, gsize uncounted, guint8 sum)
{
  g_autofree char *hex = g_strchomp (g_strdup (digits));
  g_autoptr (GBytes) bytes = ps_text_from_hex (hex, NULL);
  gsize size = 0;
  const guint8 *data = bytes != NULL ? g_bytes_get_data (bytes, &size) : NULL;

  if (size == 0 || size != data[0] + uncounted || ps_edid_checksum (data, size) != sum)
    return NULL;
  return g_steal_pointer (&bytes);
}

static void
refuse_record (Assembly *self, guint line)
{
  ps_dump_find_fail (self->find, line,
                     _ ("The length or the checksum of this record is wrong, so its bytes cannot "
                        "be trusted. Save the file again"));
}

static void
read_intel_record (Assembly *self, guint line, const char *digits, guint64 *base)
{
  enum
  {
    DATA,
    END,
    SEGMENT,
    LINEAR = 4
  };
  g_autoptr (GBytes) record = decode_record (digits, 5, 0);

  begin (self, line, N_ ("Intel HEX"));
  if (record == NULL)
    {
      refuse_record (self, line);
      return;
    }

  const guint8 *data = g_bytes_get_data (record, NULL);

  if (data[3] == DATA)
    add_piece (self, *base + read_big_endian (data + 1, 2), line, data + 4, data[0]);
  else if ((data[3] == SEGMENT || data[3] == LINEAR) && data[0] == 2)
    *base = read_big_endian (data + 4, 2) << (data[3] == SEGMENT ? 4 : 16);
  else if (data[3] == END)
    {
      finish (self);
      *base = 0;
    }
}

static void
read_motorola_record (Assembly *self, guint line, guint type, const char *digits)
{
  g_autoptr (GBytes) record = decode_record (digits, 1, 1);
  guint address_size = type + 1;

  begin (self, line, N_ ("Motorola S-records"));
  if (record == NULL)
    {
      refuse_record (self, line);
      return;
    }

  const guint8 *data = g_bytes_get_data (record, NULL);

  if (type >= 1 && type <= 3 && data[0] > address_size)
    add_piece (self, read_big_endian (data + 1, address_size), line, data + 1 + address_size,
               data[0] - address_size - 1);
  else if (type >= 7)
    finish (self);
}

void
ps_dump_scan_records (PsDumpScan *self)
{
  Assembly assembly = { self };
  guint64 base = 0;

  for (guint i = 0; i < self->line_count; i++)
    {
      const char *text = self->lines[i] + strspn (self->lines[i], " \t>");
      const char *colon = text[0] != ':' ? strrchr (text, ':') : NULL;
      g_autoptr (GBytes) logged = colon != NULL && strspn (colon + 1, HEX_DIGITS) >= 10
                                      ? decode_record (colon + 1, 5, 0)
                                      : NULL;

      /* After other words, it takes a right length and checksum to be a record. */
      if (logged != NULL && (colon[-1] == ' ' || colon[-1] == '\t'))
        text = colon;
      if (text[0] == ':' && strspn (text + 1, HEX_DIGITS) >= 8)
        read_intel_record (&assembly, i, text + 1, &base);
      else if (g_ascii_toupper (text[0]) == 'S' && g_ascii_isdigit (text[1])
               && strspn (text + 2, HEX_DIGITS) >= 8)
        read_motorola_record (&assembly, i, text[1] - '0', text + 2);
    }
  finish (&assembly);
}

static void
add_block (Assembly *self, guint64 number, guint line, const char *form, const GByteArray *bytes)
{
  /* A block number that comes again starts the next display. */
  for (guint i = 0; self->find != NULL && i < MIN (self->pieces->len, PS_EDID_MAX_BLOCKS); i++)
    if (g_array_index (self->pieces, Piece, i).address == number * PS_EDID_BLOCK_SIZE)
      finish (self);

  begin (self, line, form);
  if (bytes == NULL || number >= PS_EDID_MAX_BLOCKS)
    ps_dump_find_fail (self->find, line,
                       _ ("Part of this row is not hex, so its bytes are unknown. Correct the row "
                          "or make the dump again"));
  else
    add_piece (self, number * PS_EDID_BLOCK_SIZE, line, bytes->data, bytes->len);
}

/* HKR,EDID_OVERRIDE,"0",0x01,0x00,0xFF,... where 0x01 says that the value is binary. Returns the
 * last line of the entry. */
static guint
read_inf_entry (Assembly *self, guint line, const char *after_key)
{
  g_autoptr (GString) entry = g_string_new (NULL);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  guint last = line;

  for (const char *text = after_key;; text = self->scan->lines[++last])
    {
      g_string_append_len (entry, text, (gssize) strcspn (text, ";"));
      g_string_truncate (entry, strlen (g_strchomp (entry->str)));
      if (!g_str_has_suffix (entry->str, "\\") || last + 1 == self->scan->line_count)
        break;
      g_string_truncate (entry, entry->len - 1);
    }

  g_auto (GStrv) cells =
      g_strsplit (g_strdelimit (entry->str, "\"", ' '), ",", 2 * PS_EDID_MAX_SIZE);
  guint64 number = 0;
  gboolean readable = TRUE;

  if (g_strv_length (cells) < 4
      || !g_ascii_string_to_unsigned (g_strstrip (cells[1]), 10, 0, G_MAXUINT16, &number, NULL))
    return last;

  for (char **cell = cells + 3; *cell != NULL && readable; cell++)
    {
      const char *digits = g_strstrip (*cell);
      guint64 value = 0;

      if (*digits == '\0' && cell[1] == NULL)
        break;
      digits += g_ascii_strncasecmp (digits, "0x", 2) == 0 ? 2 : 0;
      readable = g_ascii_string_to_unsigned (digits, 16, 0, G_MAXUINT8, &value, NULL);
      g_byte_array_append (bytes, &(guint8){ value }, 1);
    }
  add_block (self, number, line, N_ ("Windows .inf"), readable ? bytes : NULL);
  self->find->last_line = last;
  return last;
}

/* <BLOCK0>00FF...</BLOCK0>, as test instruments save it. Moves @line and @at past it. */
static void
read_xml_block (Assembly *self, guint *line, const char **at)
{
  g_autoptr (GString) digits = g_string_new (NULL);
  char *end = NULL;
  guint64 number = g_ascii_strtoull (*at, &end, 10);
  guint first = *line;

  if (!g_ascii_isdigit (**at) || *end != '>')
    return;

  for (*at = end + 1;; *at = self->scan->lines[++*line])
    {
      gsize length = strcspn (*at, "<");

      g_string_append_len (digits, *at, (gssize) length);
      *at += length;
      if (**at == '<' || *line + 1 == self->scan->line_count)
        break;
    }

  GBytes *decoded = ps_text_from_hex (digits->str, NULL);
  g_autoptr (GByteArray) bytes = decoded != NULL ? g_bytes_unref_to_array (decoded) : NULL;

  /* Other documents have blocks too. */
  if (self->find == NULL && (bytes == NULL || bytes->len < PS_EDID_HEADER_SIZE)
      && strcasestr (digits->str, "00ffffff") == NULL)
    return;
  add_block (self, number, first, N_ ("XML blocks"), bytes);
  self->find->last_line = *line;
}

void
ps_dump_scan_blocks (PsDumpScan *self)
{
  static const char key[] = "EDID_OVERRIDE";
  static const char tag[] = "<BLOCK";
  Assembly assembly = { self, .is_edid = TRUE };

  for (guint i = 0; i < self->line_count; i++)
    {
      const char *at = self->lines[i] + strspn (self->lines[i], " \t>");
      const char *entry = g_ascii_strncasecmp (at, "HKR", 3) == 0 ? strcasestr (at, key) : NULL;

      if (entry != NULL)
        i = read_inf_entry (&assembly, i, entry + strlen (key));
      else
        while ((at = strchr (at, '<')) != NULL)
          {
            gboolean is_block = g_ascii_strncasecmp (at, tag, strlen (tag)) == 0;

            at += is_block ? strlen (tag) : 1;
            if (is_block)
              read_xml_block (&assembly, &i, &at);
          }
    }
  finish (&assembly);
}
