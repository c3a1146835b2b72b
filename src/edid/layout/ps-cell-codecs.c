#include "edid/layout/ps-cell-codecs.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

#include <string.h>

static char *
read_hex (const guint8 *bytes, guint size)
{
  return ps_text_to_hex (bytes, size);
}

static gboolean
write_hex (GByteArray *bytes, const char *text, GError **error)
{
  g_autoptr (GString) digits = g_string_new (text);

  g_string_replace (digits, "-", "", 0);
  g_string_replace (digits, ":", "", 0);

  g_autoptr (GBytes) parsed = ps_text_from_hex (digits->str, NULL);

  if (parsed == NULL || g_bytes_get_size (parsed) != bytes->len)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("“%s” does not fit. It takes exactly %u hex digits"), text, 2 * bytes->len);
      return FALSE;
    }
  memcpy (bytes->data, g_bytes_get_data (parsed, NULL), bytes->len);
  return TRUE;
}

const PsCodec ps_codec_bytes = { PS_FIELD_BYTES, NULL, read_hex, write_hex };
const PsCodec ps_codec_hex = { PS_FIELD_TEXT, NULL, read_hex, write_hex };

static char *
read_manufacturer (const guint8 *bytes, guint size)
{
  guint code = bytes[0] << 8 | bytes[1];

  return g_strdup_printf ("%c%c%c", '@' + (code >> 10 & 31), '@' + (code >> 5 & 31),
                          '@' + (code & 31));
}

static gboolean
write_manufacturer (GByteArray *bytes, const char *text, GError **error)
{
  guint code = bytes->data[0] >> 7;
  guint count = 0;

  for (; count < 3 && g_ascii_isalpha (text[count]); count++)
    code = code << 5 | (text[count] & 31);
  if (count < 3 || text[count] != '\0')
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("“%s” does not fit. It takes three letters from A to Z"), text);
      return FALSE;
    }
  bytes->data[0] = code >> 8;
  bytes->data[1] = code;
  return TRUE;
}

const PsCodec ps_codec_manufacturer = { PS_FIELD_TEXT, NULL, read_manufacturer,
                                        write_manufacturer };

static gboolean
is_escape (const char *text, gsize size)
{
  return size >= 4 && text[0] == '\\' && text[1] == 'x' && g_ascii_isxdigit (text[2])
         && g_ascii_isxdigit (text[3]);
}

static char *
read_string (const guint8 *bytes, guint size)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < size; i++)
    if (g_ascii_isprint (bytes[i]) && !is_escape ((const char *) bytes + i, size - i))
      g_string_append_c (text, bytes[i]);
    else
      g_string_append_printf (text, "\\x%02X", bytes[i]);
  return g_string_free (text, FALSE);
}

static gboolean
write_string (GByteArray *bytes, const char *text, GError **error)
{
  const char *end = text + strlen (text);

  g_byte_array_set_size (bytes, 0);
  for (const char *at = text; at < end; at++)
    {
      guint8 byte = *at;

      if (!g_ascii_isprint (byte))
        {
          g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("“%s” is not plain ASCII. Write any other byte like \\xB5"), text);
          return FALSE;
        }
      if (is_escape (at, end - at))
        {
          byte = g_ascii_xdigit_value (at[2]) * 16 + g_ascii_xdigit_value (at[3]);
          at += 3;
        }
      g_byte_array_append (bytes, &byte, 1);
    }
  return TRUE;
}

const PsCodec ps_codec_string = { PS_FIELD_TEXT, NULL, read_string, write_string };

static gboolean
write_fixed_text (GByteArray *bytes, const char *text, GError **error)
{
  guint size = bytes->len;

  if (!write_string (bytes, text, error))
    return FALSE;
  if (bytes->len != size)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("“%s” does not fit. It takes exactly %u characters"), text, size);
  return bytes->len == size;
}

const PsCodec ps_codec_fixed_text = { PS_FIELD_TEXT, NULL, read_string, write_fixed_text };

static char *
read_padded_text (const guint8 *bytes, guint size)
{
  const guint8 *feed = memchr (bytes, '\n', size);
  guint end = feed != NULL ? (guint) (feed - bytes) : size;

  /* Some makers keep data behind the line feed, which must not be hidden. */
  for (guint i = end; i < size; i++)
    if (bytes[i] != ' ' && bytes[i] != '\n' && bytes[i] != 0)
      return read_string (bytes, size);
  return read_string (bytes, end);
}

static void
pad (GByteArray *bytes, guint size)
{
  for (guint start = bytes->len; bytes->len < size;)
    g_byte_array_append (bytes, (const guint8 *) (bytes->len == start ? "\n" : " "), 1);
}

static gboolean
write_padded_text (GByteArray *bytes, const char *text, GError **error)
{
  guint size = bytes->len;

  if (!write_string (bytes, text, error))
    return FALSE;
  if (bytes->len > size)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("“%s” does not fit. It takes at most %u characters"), text, size);
      return FALSE;
    }
  pad (bytes, size);
  return TRUE;
}

const PsCodec ps_codec_padded_text = { PS_FIELD_TEXT, NULL, read_padded_text, write_padded_text };

static char *
read_oui (const guint8 *bytes, guint size)
{
  return g_strdup_printf ("%02X-%02X-%02X", bytes[0], bytes[1], bytes[2]);
}

static char *
read_oui_reversed (const guint8 *bytes, guint size)
{
  return read_oui ((const guint8[]){ bytes[2], bytes[1], bytes[0] }, size);
}

static gboolean
write_oui_reversed (GByteArray *bytes, const char *text, GError **error)
{
  if (!write_hex (bytes, text, error))
    return FALSE;

  guint8 first = bytes->data[0];

  bytes->data[0] = bytes->data[2];
  bytes->data[2] = first;
  return TRUE;
}

const PsCodec ps_codec_oui = { PS_FIELD_TEXT, NULL, read_oui, write_hex };
const PsCodec ps_codec_oui_reversed = { PS_FIELD_TEXT, NULL, read_oui_reversed,
                                        write_oui_reversed };

static char *
read_uuid (const guint8 *bytes, guint size)
{
  g_autofree char *hex = ps_text_to_hex (bytes, size);

  return g_strdup_printf ("%.8s-%.4s-%.4s-%.4s-%s", hex, hex + 8, hex + 12, hex + 16, hex + 20);
}

const PsCodec ps_codec_uuid = { PS_FIELD_TEXT, NULL, read_uuid, write_hex };

static char *
read_dotted (const guint8 *bytes, guint size)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < size; i++)
    g_string_append_printf (text, "%s%x.%x", i > 0 ? "." : "", bytes[i] >> 4, bytes[i] & 15);
  return g_string_free (text, FALSE);
}

static gboolean
write_dotted (GByteArray *bytes, const char *text, GError **error)
{
  gboolean valid = strlen (text) == 4 * bytes->len - 1;

  for (guint i = 0; valid && text[i] != '\0'; i++)
    valid = i % 2 == 0 ? g_ascii_isxdigit (text[i]) : text[i] == '.';
  if (!valid)
    {
      g_autofree char *example = read_dotted (bytes->data, bytes->len);

      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("“%s” does not fit. Write it like %s, each digit from 0 to f"), text,
                   example);
      return FALSE;
    }

  for (guint i = 0; i < bytes->len; i++, text += 4)
    bytes->data[i] = g_ascii_xdigit_value (text[0]) * 16 + g_ascii_xdigit_value (text[2]);
  return TRUE;
}

const PsCodec ps_codec_dotted = { PS_FIELD_TEXT, NULL, read_dotted, write_dotted };

static const PsChoice paddings[] = {
  { '\n', "line_feed", N_ ("A line feed and spaces") },
  { ' ', "spaces", N_ ("Spaces") },
  { 0, "zeros", N_ ("Zeros") },
  { 0 },
};

gboolean
ps_bytes_are_padding (const guint8 *bytes, guint size)
{
  for (guint i = 1; i < size; i++)
    if (bytes[i] != (bytes[0] != 0 ? ' ' : 0))
      return FALSE;
  return ps_choice_find_code (paddings, bytes[0]) != NULL;
}

static char *
read_padding (const guint8 *bytes, guint size)
{
  const PsChoice *padding = ps_choice_find_code (paddings, bytes[0]);

  return g_strdup (padding != NULL ? padding->id : paddings->id);
}

static gboolean
write_padding (GByteArray *bytes, const char *text, GError **error)
{
  const PsChoice *padding = ps_choice_parse (paddings, text, error);

  if (padding == NULL)
    return FALSE;
  memset (bytes->data, padding->code != 0 ? ' ' : 0, bytes->len);
  bytes->data[0] = padding->code;
  return TRUE;
}

const PsCodec ps_codec_padding = { PS_FIELD_CHOICE, paddings, read_padding, write_padding };
