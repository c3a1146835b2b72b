#include "datasheet/text/ps-sheet.h"

#include <string.h>

#define SUPERSCRIPTS "⁰¹²³⁴⁵⁶⁷⁸⁹"
#define DEGREE_CELSIUS 0x2103
#define LONG_VOWEL 0x30fc
#define HALF_WIDTH_KANA 0xff61

/* Each character of the first string stands for the one at its place in the second. */
static const struct
{
  const char *printed;
  const char *meant;
} lookalikes[] = {
  { "АВЕКМНОРСТХУІЅ", "ABEKMHOPCTXYIS" },
  { "аеорсухіѕтмнвк", "aeopcyxisTMHBk" },
  { "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo" },
  { "‐‑‒–—―−ー", "--------" },
  { "×✕∗", "xx*" },
  { "≦⩽≧⩾", "≤≤≥≥" },
  { "μ∼〜º˚⁰”″【】", "µ~~°°°\"\"[]" },
  { "²", "2" },
  { "٧", "V" },
  /* The Symbol font, which many PDFs leave unmapped. */
  { "\uf0a3\uf0b3\uf0b1\uf0b4\uf06d\uf0b0\uf02d\uf03c\uf03e\uf02b\uf03d", "≤≥±xµ°-<>+=" },
};

static const struct
{
  const char *pattern;
  const char *replacement;
} markup[] = {
  /* A raised footnote mark is no digit of the figure before it. */
  { "(?<=\\d)<sup>[^<>]{1,12}</sup>", "*" },
  { "<(?:br|hr|/?p)\\s*/?>", " " },
  { "</?(?:b|i|u|em|strong|sub|sup|span|font|th|td|tr)\\b[^<>]{0,60}>", "" },
  { "&amp;", "&" },
  { "&lt;|\\\\lt\\b", "<" },
  { "&gt;|\\\\gt\\b", ">" },
  { "&nbsp;", " " },
  { "&le;|\\\\leq?\\b", "≤" },
  { "&ge;|\\\\geq?\\b", "≥" },
  { "\\\\pm\\b", "±" },
  { "\\\\times\\b", "x" },
  { "\\\\mu\\s?", "µ" },
  { "\\^\\{?\\\\circ\\}?", "°" },
  { "\\\\(?:text|mathrm|mathbf|rm|bf)\\b", "" },
  { "(?: ?_)?\\{([^{}]*)\\}", "\\1" },
  { "(?: ?_)?\\{([^{}]*)\\}", "\\1" },
  /* A subscript: T_V, but not LED_EN. */
  { "(?<![a-z0-9_])([a-z])_(?=[a-z]{1,2}\\b)", "\\1" },
  { "\\\\(?=[*_#])|\\*\\*|\\$", "" },
};

GRegex *
ps_sheet_get_regex (const char *pattern)
{
  static GHashTable *compiled;
  static GMutex lock;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);

  if (compiled == NULL)
    compiled = g_hash_table_new (NULL, NULL);

  GRegex *regex = g_hash_table_lookup (compiled, pattern);

  if (regex == NULL)
    {
      /* Uncompiled, each of a sheet's many thousand matches first clears a large buffer. */
      regex = g_regex_new (pattern, G_REGEX_CASELESS | G_REGEX_OPTIMIZE, 0, NULL);
      g_assert (regex != NULL);
      g_hash_table_insert (compiled, (gpointer) pattern, regex);
    }
  return regex;
}

gboolean
ps_sheet_matches (const char *pattern, const char *text)
{
  return g_regex_match (ps_sheet_get_regex (pattern), text, 0, NULL);
}

char *
ps_sheet_capture (const char *pattern, const char *text)
{
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (ps_sheet_get_regex (pattern), text, 0, &match)
             ? g_match_info_fetch (match, 1)
             : NULL;
}

static gunichar
unmask (gunichar character)
{
  /* The full-width forms of ASCII. */
  if (character >= 0xff01 && character <= 0xff5e)
    return character - 0xff01 + '!';
  if (g_unichar_isspace (character))
    return ' ';

  for (guint i = 0; i < G_N_ELEMENTS (lookalikes); i++)
    {
      const char *found = g_utf8_strchr (lookalikes[i].printed, -1, character);

      if (found != NULL)
        return g_utf8_get_char (g_utf8_offset_to_pointer (
            lookalikes[i].meant, g_utf8_pointer_to_offset (lookalikes[i].printed, found)));
    }
  return character;
}

/* A ligature, a unit in one sign, or a half-width kana. */
static gboolean
is_compound (gunichar c)
{
  return (c >= 0xfb00 && c <= 0xfb06) || (c >= 0x3300 && c <= 0x33ff)
         || (c >= HALF_WIDTH_KANA && c <= 0xff9f);
}

static void
append_spelled_out (GString *text, gunichar character)
{
  gunichar letters[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
  gsize count = g_unichar_fully_decompose (character, TRUE, letters, G_N_ELEMENTS (letters));

  for (gsize i = 0; i < count; i++)
    g_string_append_unichar (text, letters[i] == LONG_VOWEL ? letters[i] : unmask (letters[i]));
}

static gboolean
follows_kana (const GString *text)
{
  gunichar last = text->len > 0 ? g_utf8_get_char (g_utf8_prev_char (text->str + text->len)) : 0;

  return last >= 0x3040 && last <= 0x30ff;
}

char *
ps_sheet_clean (const char *line)
{
  GString *plain = g_string_sized_new (strlen (line));
  gboolean has_kana = FALSE;

  for (const char *at = line; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (character < 0x80)
        g_string_append_c (plain, g_ascii_iscntrl (*at) && *at != '\t' ? ' ' : *at);
      else if (g_utf8_strchr (SUPERSCRIPTS, -1, character) != NULL && plain->len > 0
               && strchr (G_CSET_DIGITS "*", plain->str[plain->len - 1]) != NULL)
        g_string_append (plain, g_str_has_suffix (plain->str, "*") ? "" : "*");
      else if (is_compound (character))
        {
          append_spelled_out (plain, character);
          has_kana |= character >= HALF_WIDTH_KANA;
        }
      else if (character == LONG_VOWEL && follows_kana (plain))
        g_string_append_unichar (plain, character);
      else if (character == DEGREE_CELSIUS)
        g_string_append (plain, "°C");
      else if (g_unichar_type (character) != G_UNICODE_FORMAT)
        g_string_append_unichar (plain, unmask (character));
    }

  /* A half-width voicing mark is a letter of its own. */
  char *text =
      has_kana ? g_utf8_normalize (plain->str, -1, G_NORMALIZE_NFC) : g_strdup (plain->str);

  g_string_free (plain, TRUE);

  for (guint i = 0; i < G_N_ELEMENTS (markup) && strpbrk (text, "<&\\{_*$") != NULL; i++)
    {
      char *replaced = g_regex_replace (ps_sheet_get_regex (markup[i].pattern), text, -1, 0,
                                        markup[i].replacement, 0, NULL);

      if (replaced != NULL)
        {
          g_free (text);
          text = replaced;
        }
    }
  return text;
}
