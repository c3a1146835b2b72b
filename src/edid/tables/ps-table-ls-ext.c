/* VESA's localized string extension, LS-EXT. The layout is the one that edid-decode reads. */
#include "core/ps-error.h"
#include "edid/tables/ps-row.h"

#include <string.h>

#define TABLES_AT 5
#define STRINGS_AT 6 /* in a table: three of them, each after its length */
#define ESCAPE_SIZE 4

typedef enum
{
  UTF_8,
  UTF_16,
  UTF_32,
} Encoding;

/* The bytes of @c, most significant first, and their number. */
static guint
encode (gunichar c, Encoding encoding, guint8 bytes[6])
{
  guint size = encoding == UTF_16 && c < 0x10000 ? 2 : 4;

  if (encoding == UTF_8)
    return (guint) g_unichar_to_utf8 (c, (char *) bytes);
  if (encoding == UTF_16 && size == 4)
    c = 0xd800dc00U | ((c - 0x10000) >> 10) << 16 | (c & 0x3ff);
  for (guint i = 0; i < size; i++)
    bytes[i] = (guint8) (c >> 8 * (size - 1 - i));
  return size;
}

/* What the bytes would mean if they were well formed. */
static gunichar
decode (const guint8 *bytes, guint size, Encoding encoding)
{
  guint32 word = 0;

  if (encoding == UTF_8)
    return g_utf8_get_char_validated ((const char *) bytes, size);
  for (guint i = 0; i < 4; i++)
    word = word << 8 | (i < size ? bytes[i] : 0);
  if (encoding == UTF_32)
    return word;
  return word >> 26 == 0xd800 >> 10 ? 0x10000 + ((word >> 16 & 0x3ff) << 10 | (word & 0x3ff))
                                    : word >> 16;
}

static char *
read_text (const guint8 *bytes, guint size, Encoding encoding)
{
  GString *text = g_string_new (NULL);

  for (guint at = 0; at < size;)
    {
      gunichar c = decode (bytes + at, size - at, encoding);
      guint8 again[6];
      guint length = g_unichar_validate (c) && g_unichar_isprint (c) && c != '\\'
                         ? encode (c, encoding, again)
                         : 0;

      if (length > 0 && length <= size - at && memcmp (again, bytes + at, length) == 0)
        {
          g_string_append_unichar (text, c);
          at += length;
        }
      else
        for (guint end = MIN (at + (1U << encoding), size); at < end; at++)
          g_string_append_printf (text, "\\x%02X", bytes[at]);
    }
  return g_string_free (text, FALSE);
}

/* The strings after it stay where they are, so a shorter text is filled up with spaces. */
static gboolean
write_text (GByteArray *bytes, const char *text, Encoding encoding, GError **error)
{
  gboolean is_valid = g_utf8_validate (text, -1, NULL);
  guint size = bytes->len;
  guint8 unit[6];

  g_byte_array_set_size (bytes, 0);
  for (const char *c = text; is_valid && *c != '\0';)
    if (g_str_has_prefix (c, "\\x") && g_ascii_isxdigit (c[2]) && g_ascii_isxdigit (c[3]))
      {
        unit[0] = (guint8) (g_ascii_xdigit_value (c[2]) * 16 + g_ascii_xdigit_value (c[3]));
        g_byte_array_append (bytes, unit, 1);
        c += ESCAPE_SIZE;
      }
    else
      {
        g_byte_array_append (bytes, unit, encode (g_utf8_get_char (c), encoding, unit));
        c = g_utf8_next_char (c);
      }
  while (bytes->len < size)
    g_byte_array_append (bytes, unit, encode (' ', encoding, unit));
  if (is_valid && bytes->len == size)
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("“%s” does not fit in this text’s %u bytes"),
               text, size);
  return FALSE;
}

static char *
read_8 (const guint8 *bytes, guint size)
{
  return read_text (bytes, size, UTF_8);
}

static char *
read_16 (const guint8 *bytes, guint size)
{
  return read_text (bytes, size, UTF_16);
}

static char *
read_32 (const guint8 *bytes, guint size)
{
  return read_text (bytes, size, UTF_32);
}

static gboolean
write_8 (GByteArray *bytes, const char *text, GError **error)
{
  return write_text (bytes, text, UTF_8, error);
}

static gboolean
write_16 (GByteArray *bytes, const char *text, GError **error)
{
  return write_text (bytes, text, UTF_16, error);
}

static gboolean
write_32 (GByteArray *bytes, const char *text, GError **error)
{
  return write_text (bytes, text, UTF_32, error);
}

static const PsCodec codecs[] = {
  [UTF_8] = { PS_FIELD_TEXT, NULL, read_8, write_8 },
  [UTF_16] = { PS_FIELD_TEXT, NULL, read_16, write_16 },
  [UTF_32] = { PS_FIELD_TEXT, NULL, read_32, write_32 },
};

static gboolean
is_utf_8 (const PsNode *table)
{
  return (ps_node_byte (table, 1) & 7) == UTF_8;
}

static gboolean
is_utf_16 (const PsNode *table)
{
  return (ps_node_byte (table, 1) & 7) == UTF_16;
}

static gboolean
is_utf_32 (const PsNode *table)
{
  return (ps_node_byte (table, 1) & 7) == UTF_32;
}

/* A string's part starts a byte before its length, since a length_byte of 0 means none. */
static guint
find_maker (const PsNode *table)
{
  return STRINGS_AT - 1;
}

static guint
find_model (const PsNode *table)
{
  return find_maker (table) + 1 + ps_node_byte (table, find_maker (table) + 1);
}

static guint
find_serial (const PsNode *table)
{
  return find_model (table) + 1 + ps_node_byte (table, find_model (table) + 1);
}

#define STRING_HELP N_ ("It keeps its length: a shorter text is filled up with spaces")
#define STRING_IN(id, label, encoding, test)                                                       \
  TEXT (id, 2, PS_TO_THE_END, codecs[encoding], label, STRING_HELP, .length_byte = 1,              \
        .when = (test))
#define STRING(id, label, find)                                                                    \
  {                                                                                                \
    ROWS (STRING_IN (id, label, UTF_8, is_utf_8), STRING_IN (id, label, UTF_16, is_utf_16),        \
          STRING_IN (id, label, UTF_32, is_utf_32)),                                               \
        .find_shift = (find)                                                                       \
  }
#define LENGTH(id, label, find)                                                                    \
  {                                                                                                \
    ROWS (NUMBER (id, BYTE (1), label, N_ ("Changing it moves no bytes"), .unit = PS_UNIT_BYTES,   \
                  .flags = PS_ROW_SELECTS)),                                                       \
        N_ ("Structure"), .find_shift = (find)                                                     \
  }

static const PsChoice encodings[] = {
  { UTF_8, "utf8", "UTF-8" },
  { UTF_16, "utf16", "UTF-16BE" },
  { UTF_32, "utf32", "UTF-32BE" },
  { 0 },
};

static const PsRow audience[] = {
  TEXT ("language", 4, 2, ps_codec_manufacturer, N_ ("Language"), N_ ("Its three-letter code")),
  NUMBER ("country", JOIN (BYTE (3), BITS (2, 5, 0)), N_ ("Country"),
          N_ ("Its number in ISO 3166")),
  CHOICE ("encoding", BITS (1, 2, 0), encodings, N_ ("Encoding"), TYPE_HELP,
          .flags = PS_ROW_SELECTS),
  { 0 },
};

static const PsLayout table = {
  "strings",
  N_ ("Strings"),
  PARTS (STRING ("maker", N_ ("Manufacturer"), find_maker),
         STRING ("model", N_ ("Model"), find_model),
         STRING ("serial", N_ ("Serial number"), find_serial), { audience },
         { ROWS (NUMBER ("length", BYTE (0), N_ ("Length"), N_ ("Changing it moves no bytes"),
                         .unit = PS_UNIT_BYTES, .flags = PS_ROW_SELECTS)),
           N_ ("Structure") },
         LENGTH ("maker_length", N_ ("Length of the manufacturer"), find_maker),
         LENGTH ("model_length", N_ ("Length of the model"), find_model),
         LENGTH ("serial_length", N_ ("Length of the serial number"), find_serial)),
  .summary = "language",
};

static const PsList tables = { PS_SECTION_ENTRY, .element = &table,
                               .run = { TABLES_AT, PS_EDID_CHECKSUM_AT },
                               .measure = ps_measure_by_first_byte, .fixed = TRUE };

static const PsRow versions[] = {
  NUMBER ("version", BYTE (1), N_ ("Version"), NULL),
  NUMBER ("revision", BYTE (2), N_ ("Revision"), NULL),
  TEXT ("unicode_version", 3, 1, ps_codec_dotted, N_ ("Unicode version"), NULL),
  NUMBER ("unicode_update", BYTE (4), N_ ("Unicode update"), NULL),
  { 0 },
};

/* A new one has a table in English, with 24 spaces for each string. */
#define BLANK_STRING "18 202020202020202020202020 202020202020202020202020"

const PsLayout ps_layout_localized_strings = {
  "localized_strings",
  N_ ("Localized strings"),
  PARTS ({ ps_rows_extension_tag, N_ ("Structure") }, { versions, N_ ("Structure"), LAYOUT_HELP },
         { ps_rows_checksum, N_ ("Structure") }),
  LISTS (&tables),
  "50 0100 3200 51 00 0000 15c7" BLANK_STRING BLANK_STRING BLANK_STRING,
  PS_EXTENSION_LOCALIZED_STRINGS,
  .former = &ps_layout_unknown_block,
};
