/* Bytes in a C or Python string, where the printable ones stand for themselves. */
#include "core/ps-i18n.h"
#include "dump/ps-dump-scan.h"

#include <string.h>

/* A place in the text that moves across lines. */
typedef struct
{
  const PsDumpScan *scan;
  guint line;
  const char *at;
} Cursor;

static gboolean
next_line (Cursor *self)
{
  if (self->line + 1 >= self->scan->line_count)
    {
      self->at += strlen (self->at);
      return FALSE;
    }
  self->at = self->scan->lines[++self->line];
  return TRUE;
}

/* Reads one character of a C or Python string. */
static const char *
read_character (const char *at, guint8 *byte)
{
  static const char names[] = "abtnvfr";

  *byte = *at;
  if (at[0] != '\\' || at[1] == '\0')
    return at + 1;

  if (g_ascii_tolower (at[1]) == 'x' && g_ascii_isxdigit (at[2]))
    {
      gboolean two = g_ascii_isxdigit (at[3]) != 0;

      *byte = two ? g_ascii_xdigit_value (at[2]) << 4 | g_ascii_xdigit_value (at[3])
                  : g_ascii_xdigit_value (at[2]);
      return at + 3 + two;
    }

  gsize octal = MIN (strspn (at + 1, "01234567"), 3);
  const char *name = strchr (names, at[1]);

  *byte = octal > 0 ? 0 : name != NULL ? '\a' + (name - names) : at[1];
  for (gsize i = 1; i <= octal; i++)
    *byte = *byte * 8 + (at[i] - '0');
  return at + 1 + MAX (octal, 1);
}

/* Moves to the opening quote of a string that is joined to the one before. */
static gboolean
find_next_literal (Cursor *cursor)
{
  for (;;)
    {
      cursor->at += strspn (cursor->at, " \t\\+b");
      if (*cursor->at == '"' || *cursor->at == '\'')
        return TRUE;

      const char *close = g_str_has_prefix (cursor->at, "/*") ? strstr (cursor->at, "*/") : NULL;

      if (close != NULL)
        cursor->at = close + 2;
      else if ((*cursor->at != '\0' && *cursor->at != '#' && !g_str_has_prefix (cursor->at, "//"))
               || !next_line (cursor))
        return FALSE;
    }
}

static void
read_string (PsDumpScan *scan, Cursor *cursor)
{
  PsDumpFind *find = ps_dump_find_new (cursor->line, N_ ("string in source code"));
  Cursor ahead = *cursor;

  do
    {
      char quote = *ahead.at++;

      while (*ahead.at != quote && *ahead.at != '\0')
        {
          guint8 byte = 0;

          if (g_str_equal (ahead.at, "\\"))
            {
              next_line (&ahead);
              continue;
            }
          ahead.at = read_character (ahead.at, &byte);
          ps_dump_find_append (find, &byte, 1);
        }
      ahead.at += *ahead.at == quote;
      find->last_line = ahead.line;
      *cursor = ahead;
    }
  while (find_next_literal (&ahead));

  ps_dump_scan_offer (scan, find);
}

void
ps_dump_scan_strings (PsDumpScan *self)
{
  Cursor cursor = { self, 0, self->lines[0] };

  do
    for (const char *quote; (quote = strpbrk (cursor.at, "\"'")) != NULL;)
      {
        gboolean is_data =
            quote[1] == '\\' && quote[2] != '\0' && strchr ("xX0123", quote[2]) != NULL;

        cursor.at = quote + !is_data;
        if (is_data)
          read_string (self, &cursor);
      }
  while (next_line (&cursor));
}
