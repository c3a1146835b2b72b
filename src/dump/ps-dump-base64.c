/* Base64, alone or inside a property list, JSON or mail. */
#include "core/ps-i18n.h"
#include "dump/ps-dump-scan.h"

#include <string.h>

#define ALPHABET G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+/"
#define URL_ALPHABET G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_"
#define BLOCK_DIGITS 171
#define MIN_FIRST_LINE 32
#define MAX_DIGITS (2 * PS_EDID_MAX_SIZE)

/* Appends the digits at @at, and returns where they end. JSON escapes slashes and line ends. */
static const char *
take_digits (const char *at, GString *digits)
{
  /* URLs have two other digits, which elsewhere are punctuation. */
  const char *alphabet = strspn (at, URL_ALPHABET) >= BLOCK_DIGITS ? URL_ALPHABET : ALPHABET;

  for (;; at += at[1] == 'n' || at[1] == 'r' ? 2 : 1)
    {
      gsize length = strspn (at, alphabet);

      if (digits->len < MAX_DIGITS)
        g_string_append_len (digits, at, (gssize) length);
      at += length;
      if (at[0] != '\\' || at[1] == '\0' || strchr ("/nr", at[1]) == NULL)
        return at;
    }
}

static void
decode (const GString *digits, PsDumpFind *find)
{
  g_autofree char *padded = g_strconcat (digits->str, &"==="[(digits->len + 3) % 4], NULL);
  gsize size = 0;
  g_autofree guint8 *data =
      g_base64_decode (g_strdelimit (g_strdelimit (padded, "-", '+'), "_", '/'), &size);

  g_byte_array_set_size (find->bytes, 0);
  if (size > 0)
    ps_dump_find_append (find, data, size);
}

static gboolean
ends_line (const char *at)
{
  return at[strspn (at, " \t\"'+\\")] == '\0';
}

/* Reads on from the first line's digits, which end at @at. Returns where the last ones end. */
static const char *
read_wrapped (const PsDumpScan *scan, PsDumpFind *find, GString *digits, const char *at)
{
  gsize width = 0;

  for (guint i = find->last_line + 1;
       i < scan->line_count && ends_line (at) && digits->len < MAX_DIGITS; i++)
    {
      const char *start = scan->lines[i] + strspn (scan->lines[i], " \t>\"'");
      gsize before = digits->len;

      if (*start == '\0' && i == find->last_line + 1)
        continue;

      const char *end = take_digits (start, digits);
      gsize length = digits->len - before;
      gboolean whole = before % 4 == 0 && before / 4 * 3 % PS_EDID_BLOCK_SIZE == 0;

      /* A word on the next line is in the alphabet too, and so is the next display. */
      if ((length == 0 && *end != '=') || (!ends_line (end) && strchr ("=<\"'`", *end) == NULL)
          || (whole
              && (length < MAX (width, MIN_FIRST_LINE) || g_str_has_prefix (start, "AP//////"))))
        {
          g_string_truncate (digits, before);
          break;
        }
      at = end;
      find->last_line = i;
      if (length < width)
        break;
      width = length;
    }
  return at;
}

void
ps_dump_scan_base64 (PsDumpScan *self)
{
  g_autoptr (GString) digits = g_string_new (NULL);

  for (guint i = 0; i < self->line_count; i++)
    for (const char *at = self->lines[i]; *at != '\0';)
      {
        if (!g_ascii_isalnum (*at) && *at != '/' && *at != '+')
          {
            at++;
            continue;
          }

        g_string_truncate (digits, 0);
        at = take_digits (at, digits);
        if (digits->len < MIN_FIRST_LINE && !g_str_has_prefix (digits->str, "AP//////"))
          continue;

        PsDumpFind *find = ps_dump_find_new (i, N_ ("base64"));

        /* Hex digits are in the alphabet, but an EDID's header needs others. */
        if (digits->str[strspn (digits->str, G_CSET_DIGITS "abcdefABCDEF")] != '\0')
          {
            at = read_wrapped (self, find, digits, at);
            i = find->last_line;
            decode (digits, find);
          }
        if (find->bytes->len > 0
            && (digits->len % 4 == 1 || (*at == '=' && (digits->len + strspn (at, "=")) % 4 != 0)))
          ps_dump_find_fail (find, i, _ ("The base64 text has lost a character. Copy it again"));
        ps_dump_scan_offer (self, find);
      }
}
