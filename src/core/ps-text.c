#include "core/ps-text.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

#define SNIFF_BYTES 512
#define DOS_END_OF_FILE 0x1a

static const struct
{
  const char *mark;
  gsize size;
  const char *encoding;
} marks[] = {
  { "\xef\xbb\xbf", 3, "UTF-8" },    { "\xff\xfe\0\0", 4, "UTF-32LE" },
  { "\0\0\xfe\xff", 4, "UTF-32BE" }, { "\xff\xfe", 2, "UTF-16LE" },
  { "\xfe\xff", 2, "UTF-16BE" },
};

const char *
ps_text_detect_encoding (const guint8 *data, gsize size, gsize *mark_size)
{
  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].size && memcmp (data, marks[i].mark, marks[i].size) == 0)
      {
        *mark_size = marks[i].size;
        return marks[i].encoding;
      }

  /* Unmarked UTF-16 is mostly ASCII here, so every other byte is zero. */
  gsize pairs = MIN (size, SNIFF_BYTES) / 2;
  gsize little = 0;
  gsize big = 0;

  for (gsize i = 0; i < pairs; i++)
    {
      little += data[2 * i] != 0 && data[2 * i + 1] == 0;
      big += data[2 * i] == 0 && data[2 * i + 1] != 0;
    }

  *mark_size = 0;
  if (2 * little > pairs)
    return "UTF-16LE";
  return 2 * big > pairs ? "UTF-16BE" : "UTF-8";
}

/* Chinese Windows saves text as GBK. Its symbols and common characters are two bytes, A1-D7 and
 * A1-FE, which Western text with its lone accents and unit signs hardly ever makes. */
static gboolean
ps_text_looks_chinese (const char *data, gsize size)
{
  const guint8 *bytes = (const guint8 *) data;
  gssize votes = 0;

  for (gsize i = 0; i < size; i++)
    {
      if (bytes[i] < 0x80)
        continue;

      gboolean is_pair =
          i + 1 < size && bytes[i] >= 0xa1 && bytes[i] <= 0xd7 && bytes[i + 1] >= 0xa1;
      gunichar c = g_utf8_get_char_validated (data + i, (gssize) (size - i));

      /* Some pairs are UTF-8 as well, and tell nothing. */
      if (g_unichar_validate (c))
        {
          votes -= !is_pair;
          i += g_unichar_to_utf8 (c, NULL) - 1;
        }
      else
        {
          votes += is_pair ? 1 : -1;
          i += i + 1 < size && bytes[i + 1] >= 0x80;
        }
    }
  return votes > 0;
}

/* The same for Shift-JIS, whose signs, kana and common kanji start with 81-9F. Windows-1252 has
 * its quotes and dashes there, and those come before a letter or a space too, so kana and signs
 * count most where it has nothing or hardly anything. */
static gboolean
ps_text_looks_japanese (const char *data, gsize size)
{
  const guint8 *bytes = (const guint8 *) data;
  gssize votes = 0;

  for (gsize i = 0; i + 1 < size; i++)
    if (bytes[i] >= 0x81 && bytes[i] <= 0x9f)
      {
        gboolean is_western =
            bytes[i] == 0x85 || (bytes[i] >= 0x91 && bytes[i] <= 0x97) || bytes[i] == 0x99;

        votes += bytes[i] <= 0x83 || bytes[i] == 0x8d || bytes[i] == 0x8f || bytes[i] == 0x90 ? 2
                 : bytes[i + 1] >= 0x80                                                       ? 1
                                        : -is_western;
        i++;
      }
    else if (bytes[i] >= 0xe0)
      votes--;
  return votes > 0;
}

/* GBK and EUC-KR use the same pairs of bytes, so they are told apart by what each makes of them. */
static gssize
ps_text_rate_letters (const char *text)
{
  static const char likely[] =
      "±×℃μ≤≥∼°Ω㎜㎃㎳㎲㎒㎐㎡"
      "이의는을를에가한하다로기정전압류도시간최소대표준단위항목호사양고입력출값수주파온동작";
  gssize rating = 0;

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar c = g_utf8_get_char (text);

      if (c >= 0x80)
        rating += g_utf8_strchr (likely, -1, c) != NULL ? 3 : 0;
    }
  return rating;
}

/* NULL if the bytes are not in that encoding. */
static char *
ps_text_try (const char *data, gsize size, const char *encoding)
{
  return g_convert (data, (gssize) size, "UTF-8", encoding, NULL, NULL, NULL);
}

static gboolean
ps_text_is_korean (const char *data, gsize size, const char *as_chinese)
{
  g_autofree char *text = ps_text_try (data, size, "EUC-KR");
  gssize margin =
      text != NULL ? ps_text_rate_letters (text) - ps_text_rate_letters (as_chinese) : 0;

  /* Chinese makes some common syllables by chance, but also hanja, which Korean tables lack. */
  for (const char *at = text; at != NULL && *at != '\0'; at = g_utf8_next_char (at))
    if (g_unichar_get_script (g_utf8_get_char (at)) == G_UNICODE_SCRIPT_HAN)
      margin -= 6;
    else if (g_unichar_get_script (g_utf8_get_char (at)) == G_UNICODE_SCRIPT_HANGUL)
      margin--;
  return margin > 0;
}

const char *
ps_text_find_encoding (GBytes *bytes, gsize *mark_size)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *encoding = ps_text_detect_encoding ((const guint8 *) data, size, mark_size);

  if (!g_str_equal (encoding, "UTF-8") || *mark_size > 0 || size == 0
      || g_utf8_validate_len (data, size, NULL))
    return encoding;

  g_autofree char *chinese =
      ps_text_looks_chinese (data, size) ? ps_text_try (data, size, "GB18030") : NULL;

  if (chinese != NULL)
    return ps_text_is_korean (data, size, chinese) ? "EUC-KR" : "GB18030";

  g_autofree char *japanese =
      ps_text_looks_japanese (data, size) ? ps_text_try (data, size, "CP932") : NULL;

  return japanese != NULL ? "CP932" : encoding;
}

static void
ps_text_append_legacy (GString *text, char byte)
{
  /* Windows-1252 is Latin-1 except in 0x80-0x9F. */
  g_autofree char *special =
      (guchar) byte < 0xa0 ? g_convert (&byte, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL) : NULL;

  if (special != NULL)
    g_string_append (text, special);
  else
    g_string_append_unichar (text, (guchar) byte);
}

static char *
ps_text_make_valid (const char *data, gsize size)
{
  GString *text = g_string_sized_new (size);
  const char *end = data + size;
  const char *stop = NULL;

  while (!g_utf8_validate_len (data, end - data, &stop))
    {
      g_string_append_len (text, data, stop - data);
      ps_text_append_legacy (text, *stop);
      data = stop + 1;
    }
  g_string_append_len (text, data, end - data);
  return g_string_free (text, FALSE);
}

static void
ps_text_unify_line_ends (char *text)
{
  char *out = text;

  for (const char *in = text; *in != '\0'; in++)
    {
      /* CR CR LF comes from converting a Windows file twice. */
      if (in[0] == '\r' && (in[1] == '\n' || (in[1] == '\r' && in[2] == '\n')))
        continue;
      *out++ = *in == '\r' ? '\n' : *in;
    }
  *out = '\0';
}

char *
ps_text_decode (GBytes *bytes, GError **error)
{
  gsize size = 0;
  gsize mark_size = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *encoding = ps_text_find_encoding (bytes, &mark_size);
  g_autofree char *converted = NULL;

  data = size > 0 ? data + mark_size : "";
  size -= mark_size;
  if (!g_str_equal (encoding, "UTF-8"))
    {
      converted = g_convert (data, (gssize) size, "UTF-8", encoding, NULL, &size, NULL);
      data = converted;
    }

  while (data != NULL && size > 0 && (data[size - 1] == '\0' || data[size - 1] == DOS_END_OF_FILE))
    size--;
  if (data == NULL || memchr (data, '\0', size) != NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND, _ ("This is not a text file"));
      return NULL;
    }

  char *text = ps_text_make_valid (data, size);

  ps_text_unify_line_ends (text);
  return text;
}

char *
ps_text_join_lines (const GPtrArray *lines)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < lines->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "", (const char *) lines->pdata[i]);
  return g_string_free (text, FALSE);
}

guint
ps_text_count_byte (const char *text, char byte)
{
  guint count = 0;

  for (; *text != '\0'; text++)
    count += *text == byte;
  return count;
}

void
ps_texts_add_once (GPtrArray *texts, char *text)
{
  if (g_ptr_array_find_with_equal_func (texts, text, g_str_equal, NULL))
    g_free (text);
  else
    g_ptr_array_add (texts, text);
}

int
ps_texts_compare (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

char *
ps_text_to_hex (const guint8 *data, gsize size)
{
  static const char digits[] = "0123456789abcdef";
  char *text = g_malloc0 (2 * size + 1);

  for (gsize i = 0; i < size; i++)
    {
      text[2 * i] = digits[data[i] >> 4];
      text[2 * i + 1] = digits[data[i] & 0xf];
    }
  return text;
}

GBytes *
ps_text_from_hex (const char *text, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  for (const char *at = text; *at != '\0'; at++)
    {
      if (g_ascii_isspace (*at))
        continue;
      if (!g_ascii_isxdigit (at[0]) || !g_ascii_isxdigit (at[1]))
        {
          g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("Byte %u is not two hex digits"),
                       bytes->len + 1);
          return NULL;
        }

      guint8 byte = g_ascii_xdigit_value (at[0]) * 16 + g_ascii_xdigit_value (at[1]);

      g_byte_array_append (bytes, &byte, 1);
      at++;
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}
