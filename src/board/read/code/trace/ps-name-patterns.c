#include "board/read/code/trace/ps-name-patterns.h"

#include <string.h>

#define MAX_NAME_BYTES 256

static const GRegex *
get_regex (const char *pattern)
{
  static GMutex mutex;
  static GHashTable *compiled;
  GRegex *regex;

  g_mutex_lock (&mutex);
  if (compiled == NULL)
    compiled = g_hash_table_new (NULL, NULL);
  regex = g_hash_table_lookup (compiled, pattern);
  if (regex == NULL)
    {
      regex = g_regex_new (pattern, G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
      g_hash_table_insert (compiled, (gpointer) pattern, regex);
    }
  g_mutex_unlock (&mutex);
  return regex;
}

gboolean
ps_any_line_matches (const char *text, const char *pattern)
{
  return pattern != NULL && g_regex_match (get_regex (pattern), text, 0, NULL);
}

gboolean
ps_name_matches (const char *name, const char *pattern)
{
  return name != NULL && strnlen (name, MAX_NAME_BYTES) < MAX_NAME_BYTES
         && strchr (name, '\n') == NULL && ps_any_line_matches (name, pattern);
}
