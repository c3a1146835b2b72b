#include "core/ps-escape.h"

#include <string.h>

gboolean
ps_escape_is_invisible (gunichar c)
{
  GUnicodeType type = g_unichar_type (c);

  return type == G_UNICODE_CONTROL || type == G_UNICODE_FORMAT || type == G_UNICODE_LINE_SEPARATOR
         || type == G_UNICODE_PARAGRAPH_SEPARATOR;
}

char *
ps_escape_terminal (const char *text, gboolean keep_layout)
{
  GString *safe = g_string_sized_new (strlen (text));

  for (const char *at = text; *at != '\0';)
    {
      gunichar c = g_utf8_get_char_validated (at, -1);

      if (c == (gunichar) -1 || c == (gunichar) -2)
        {
          g_string_append_printf (safe, "\\x%02x", (guchar) *at++);
          continue;
        }

      if (!ps_escape_is_invisible (c) || (keep_layout && (c == '\n' || c == '\t')))
        g_string_append_unichar (safe, c);
      else
        g_string_append_printf (safe, g_unichar_iscntrl (c) ? "\\x%02x" : "\\u%04x", c);
      at = g_utf8_next_char (at);
    }
  return g_string_free (safe, FALSE);
}

char *
ps_escape_c_string (const char *text)
{
  GString *literal = g_string_new ("\"");

  for (const char *at = text; *at != '\0'; at++)
    {
      gboolean starts_trigraph = at[0] == '?' && at[1] == '?';

      if (*at == '"' || *at == '\\')
        g_string_append_printf (literal, "\\%c", *at);
      else if (!g_ascii_isprint (*at) || starts_trigraph)
        g_string_append_printf (literal, "\\%03o", (guchar) *at);
      else
        g_string_append_c (literal, *at);
    }
  g_string_append_c (literal, '"');
  return g_string_free (literal, FALSE);
}

char *
ps_escape_comment (const char *text)
{
  g_autofree char *line = ps_escape_terminal (text, FALSE);
  GString *safe = g_string_new (line);

  g_string_replace (safe, "*/", "* /", 0);
  g_string_replace (safe, "/*", "/ *", 0);
  g_string_replace (safe, "?\?/", "?? /", 0);
  /* A final backslash would join the next line to a line comment, even with blanks after it. */
  g_string_truncate (safe, strlen (g_strchomp (safe->str)));
  if (g_str_has_suffix (safe->str, "\\"))
    g_string_append_c (safe, '.');
  return g_string_free (safe, FALSE);
}

char *
ps_escape_identifier (const char *text, char joiner)
{
  GString *name = g_string_new (NULL);

  for (const char *at = text; *at != '\0'; at++)
    {
      if (!g_ascii_isalnum (*at))
        continue;
      if (name->len == 0 && g_ascii_isdigit (*at))
        g_string_append_printf (name, "panel%c", joiner);
      else if (name->len > 0 && !g_ascii_isalnum (at[-1]))
        g_string_append_c (name, joiner);
      g_string_append_c (name, g_ascii_tolower (*at));
    }
  if (name->len == 0)
    g_string_append (name, "panel");
  return g_string_free (name, FALSE);
}
