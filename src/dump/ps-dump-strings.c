/* Bytes in a C or Python string, where the printable ones stand for themselves. */
#include "core/ps-i18n.h"
#include "dump/ps-dump-scan.h"
#include "dump/ps-dump-words.h"

#include <string.h>

/* Reads one character of a C or Python string. */
static const char *
read_character (const char *at, guint8 *byte)
{
  static const char names[] = "abtnvfr";

  *byte = *at;
  if (at[0] != '\\' || at[1] == '\0')
    return at + 1;

  const char *hex = g_str_has_prefix (at, "\\u00") ? at + 4 : (at[1] | ' ') == 'x' ? at + 2 : NULL;

  if (hex != NULL && g_ascii_isxdigit (hex[0]))
    {
      *byte = g_ascii_xdigit_value (*hex++);
      if (g_ascii_isxdigit (*hex))
        *byte = *byte << 4 | g_ascii_xdigit_value (*hex++);
      return hex;
    }

  gsize octal = MIN (strspn (at + 1, "01234567"), 3);
  const char *name = strchr (names, at[1]);

  *byte = octal > 0 ? 0 : name != NULL ? '\a' + (name - names) : at[1];
  for (gsize i = 1; i <= octal; i++)
    *byte = *byte * 8 + (at[i] - '0');
  return at + 1 + MAX (octal, 1);
}

/* Reads the string at @at and those that are joined to it. Returns where the last one ends. */
static const char *
read_string (const char *at, PsDumpFind *find)
{
  const char *end = at;

  while (*at == '"' || *at == '\'')
    {
      char quote = *at++;

      for (guint8 byte = 0; *at != quote && *at != '\n' && *at != '\0';)
        if (g_str_has_prefix (at, "\\\n"))
          at += 2;
        else
          {
            at = read_character (at, &byte);
            ps_dump_find_append (find, &byte, 1);
          }
      end = at += *at == quote;
      for (const char *before = NULL; at != before;)
        {
          before = at;
          at += strspn (at, " \t\n\\+.b");
          at = ps_dump_skip_comment (at, at[-1]);
        }
    }
  return end;
}

void
ps_dump_scan_strings (PsDumpScan *self)
{
  for (const char *at = self->text; (at = strpbrk (at, "\"'")) != NULL;)
    {
      /* The first byte is a zero unless it is damaged. */
      const char *escape = at + 1 + (at[1] != '\\' && at[1] != '\0');

      if (escape[0] != '\\' || escape[1] == '\0' || ps_dump_scan_is_spent (self)
          || strchr ("xXu0123tnr\\", escape[1]) == NULL)
        {
          at++;
          continue;
        }

      PsDumpFind *find =
          ps_dump_find_new (ps_dump_scan_find_line (self, at), N_ ("string in source code"));

      at = read_string (at, find);
      find->last_line = ps_dump_scan_find_line (self, at);
      ps_dump_scan_offer (self, find);
    }
}
