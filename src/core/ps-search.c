#include "core/ps-search.h"

#include <string.h>

static char *
ps_search_fold (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *folded = g_utf8_casefold (valid, -1);
  GString *plain = g_string_new (folded);

  /* Nobody can type the multiplication sign of a resolution, or the inch mark. */
  g_string_replace (plain, "×", "x", 0);
  g_string_replace (plain, "″", "\"", 0);
  return g_string_free (plain, FALSE);
}

gboolean
ps_text_matches (const char *text, const char *query)
{
  g_autofree char *folded_text = ps_search_fold (text);
  g_autofree char *folded_query = ps_search_fold (query);
  g_auto (GStrv) words = g_strsplit_set (folded_query, " \t", -1);

  for (char **word = words; *word != NULL; word++)
    if (strstr (folded_text, *word) == NULL)
      return FALSE;
  return TRUE;
}

static gboolean
ps_search_matches_around (const PsField *field, const char *query)
{
  g_autofree char *all = g_strjoin (" ", field->label, field->path,
                                    field->group != NULL ? field->group : "", field->help, NULL);

  return ps_text_matches (all, query);
}

PsFields *
ps_fields_search (const PsFields *fields, const char *query, guint max_results)
{
  PsFields *found = g_ptr_array_new ();
  guint by_label = 0;

  for (guint i = 0; i < fields->len && by_label < max_results; i++)
    {
      PsField *field = fields->pdata[i];

      if (ps_text_matches (field->label, query))
        g_ptr_array_insert (found, (int) by_label++, field);
      else if (found->len < max_results && ps_search_matches_around (field, query))
        g_ptr_array_add (found, field);
    }
  g_ptr_array_set_size (found, (int) MIN (found->len, max_results));
  return found;
}
