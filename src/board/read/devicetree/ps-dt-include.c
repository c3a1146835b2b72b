#include "board/read/devicetree/ps-dt-include.h"

#include "board/read/ps-board-draft.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

typedef struct
{
  GPtrArray *folders; /* the one that was met last is the likeliest */
  guint count;
  gsize size;
} Includes;

/* The compiler's own "/include/" does what the preprocessor's does. */
static char *
unify_includes (const char *text)
{
  GString *unified = g_string_new (NULL);
  g_auto (GStrv) parts = g_strsplit (text, "/include/ ", -1);

  for (char **part = parts; *part != NULL; part++)
    g_string_append_printf (unified, "%s%s", part > parts ? "#include " : "", *part);
  return g_string_free (unified, FALSE);
}

static gboolean
is_past_limits (const Includes *self)
{
  return self->count > PS_DT_MAX_INCLUDES || self->size > PS_BOARD_MAX_TEXT_BYTES;
}

static char *
read_include (const char *name, gpointer data)
{
  Includes *self = data;

  /* A devicetree from a stranger must not be able to quote any file of ours. */
  if (g_path_is_absolute (name) || !g_regex_match_simple ("\\.(dts[io]?|h|overlay)$", name, 0, 0))
    return NULL;

  for (guint i = self->folders->len; i-- > 0 && !is_past_limits (self);)
    {
      g_autofree char *path = g_canonicalize_filename (name, self->folders->pdata[i]);
      g_autoptr (GBytes) bytes = g_file_test (path, G_FILE_TEST_IS_REGULAR)
                                     ? ps_file_read (path, PS_BOARD_MAX_TEXT_BYTES, NULL)
                                     : NULL;
      g_autofree char *text = bytes != NULL ? ps_text_decode (bytes, NULL) : NULL;

      if (text == NULL)
        continue;
      self->count++;
      self->size += g_bytes_get_size (bytes);
      g_ptr_array_add (self->folders, g_path_get_dirname (path));
      return unify_includes (text);
    }
  return NULL;
}

PsTokens *
ps_dt_preprocess (const char *text, const char *folder, GError **error)
{
  g_autoptr (GPtrArray) folders = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *unified = unify_includes (text);
  Includes includes = { folders };

  if (folder != NULL)
    g_ptr_array_add (folders, g_canonicalize_filename (folder, NULL));

  g_autoptr (PsTokens) tokens = ps_tokens_preprocess (
      unified, &(PsTokenOptions){ .include = read_include, .data = &includes }, error);

  if (tokens == NULL || !is_past_limits (&includes))
    return g_steal_pointer (&tokens);
  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
               _ ("The devicetree includes more than %d files, or more than %zu MiB"),
               PS_DT_MAX_INCLUDES, PS_BOARD_MAX_TEXT_BYTES >> 20);
  return NULL;
}
