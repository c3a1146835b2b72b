#include "board/read/code/c/ps-c-source.h"

#include "board/read/code/c/ps-c-walk.h"
#include "board/read/code/ps-byte-lists.h"

#include <gio/gio.h>
#include <string.h>

#define MAX_HEADER_BYTES (1024 * 1024)
#define MAX_CHOICES 1000

struct PsCSource
{
  const char *text;
  char *folder;
  char *predefined;
  PsTokens *written;
  guint line_count;
  guint8 *lines; /* the flags below */
  guint passes;
  guint headers;
};

enum
{
  LINE_MATTERS = 1 << 0,
  LINE_SEEN = 1 << 1,
  LINE_IN_CHOICE = 1 << 2,
  LINE_HAS_ELSE = 1 << 3, /* of an #if or an #elif */
};

static void
mark_branches (PsCSource *self)
{
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (guint));

  for (const PsToken *at = self->written->first; at->kind != PS_TOKEN_END; at++)
    {
      if (!at->starts_line || !ps_token_is (at, "#"))
        continue;
      if (g_str_has_prefix (at[1].text, "if"))
        g_array_append_val (open, at->line);
      else if (open->len > 0 && ps_token_is (at + 1, "endif"))
        g_array_set_size (open, open->len - 1);
      else if (open->len > 0 && g_str_has_prefix (at[1].text, "el"))
        {
          self->lines[g_array_index (open, guint, open->len - 1)] |= LINE_HAS_ELSE;
          self->lines[at->line] |= LINE_HAS_ELSE;
        }
    }
}

/* A call such as printk, or the flag that drivers set only for newer kernels. */
static gboolean
is_harmless (const PsToken *at)
{
  if (at->kind == PS_TOKEN_WORD && ps_token_is (at + 1, "("))
    return ps_c_call_is_harmless (at->text);
  while (at->kind == PS_TOKEN_WORD && (ps_token_is (at + 1, "->") || ps_token_is (at + 1, "."))
         && !at[2].starts_line)
    at += 2;
  return ps_token_is (at, "prepare_prev_first");
}

static void
mark_lines (PsCSource *self)
{
  const PsToken *start = self->written->first;

  for (const PsToken *at = start; at->kind != PS_TOKEN_END; at++)
    {
      if (at->starts_line)
        start = at;
      if (ps_token_is (start, "#") && !ps_token_is (start + 1, "define"))
        continue;
      if (at->starts_line && is_harmless (at))
        while (at[1].kind != PS_TOKEN_END && !ps_token_is (at, ";"))
          at++;
      else if (at->kind != PS_TOKEN_MARK)
        self->lines[at->line] |= LINE_MATTERS;
    }
}

/* TFT_eSPI keeps the names that X_Init.h uses in X_Defines.h, which it does not include. */
static char *
make_predefined (const char *path)
{
  g_autofree char *name = path != NULL ? g_path_get_basename (path) : NULL;

  if (name == NULL || !ps_name_matches (name, "^\\w+_Init\\.h$"))
    return g_strdup (ps_c_get_predefined ());
  return g_strdup_printf ("%s#include \"%.*s_Defines.h\"\n", ps_c_get_predefined (),
                          (int) (strlen (name) - strlen ("_Init.h")), name);
}

PsCSource *
ps_c_source_new (const char *text, const char *path, GError **error)
{
  PsTokens *written = ps_tokens_split (text, PS_LANGUAGE_C, error);
  PsCSource *self;

  if (written == NULL)
    return NULL;
  self = g_new0 (PsCSource, 1);
  self->text = text;
  self->folder = path != NULL ? g_path_get_dirname (path) : NULL;
  self->predefined = make_predefined (path);
  self->written = written;
  self->line_count = written->first[written->count].line + 1;
  self->lines = g_malloc0 (self->line_count);
  return self;
}

void
ps_c_source_free (PsCSource *self)
{
  ps_tokens_free (self->written);
  g_free (self->folder);
  g_free (self->predefined);
  g_free (self->lines);
  g_free (self);
}

/* Only headers beside the file are read, and only for what they define. */
static char *
load_header (const char *name, gpointer data)
{
  PsCSource *self = data;
  g_autofree char *path = NULL;
  g_autofree char *text = NULL;
  g_autoptr (GFile) file = NULL;
  g_autoptr (GFileInfo) info = NULL;

  if (g_str_has_prefix (name, "./"))
    name += 2;
  if (self->folder == NULL || strchr (name, '/') != NULL || self->headers == PS_C_MAX_HEADERS
      || !ps_name_matches (name, "\\.(h|hpp|inc)$"))
    return NULL;
  path = g_build_filename (self->folder, name, NULL);
  file = g_file_new_for_path (path);
  info = g_file_query_info (file, "standard::type,standard::size", 0, NULL, NULL);
  if (info == NULL || g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR
      || g_file_info_get_size (info) > MAX_HEADER_BYTES
      || !g_file_get_contents (path, &text, NULL, NULL))
    return NULL;
  self->headers++;
  return g_steal_pointer (&text);
}

/* A file that defines one of the libraries' calls as a macro means the same by it. */
static gboolean
keeps (const char *name, gpointer data)
{
  static const char *const names[] = {
    "ARRAY_SIZE",
    "mipi_dsi_dcs_write_seq",
    "mipi_dsi_generic_write_seq",
    "mipi_dsi_dcs_write_seq_multi",
    "mipi_dsi_generic_write_seq_multi",
    NULL,
  };

  return g_strv_contains (names, name);
}

static void
flag_line (PsCSource *self, guint line, guint8 flag)
{
  if (line < self->line_count)
    self->lines[line] |= flag;
}

PsTokens *
ps_c_source_preprocess (PsCSource *self, guint wanted_line, GError **error)
{
  PsTokenOptions options = { self->predefined, load_header, keeps, self, wanted_line };
  PsTokens *tokens;
  guint reached = 0;

  self->headers = 0;
  tokens = ps_tokens_preprocess (self->text, &options, error);
  if (tokens == NULL)
    return NULL;
  if (self->passes++ == 0 && tokens->notes->len > 0)
    {
      mark_lines (self);
      mark_branches (self);
    }
  flag_line (self, wanted_line, LINE_SEEN);
  for (guint i = 0; i < tokens->count; i++)
    flag_line (self, tokens->first[i].line, LINE_SEEN);
  for (guint i = 0; i < tokens->macros->len; i++)
    {
      const PsMacro *macro = tokens->macros->pdata[i];

      flag_line (self, macro->line, LINE_SEEN);
      for (guint k = 0; k < macro->body->len; k++)
        flag_line (self, g_array_index (macro->body, PsToken, k).line, LINE_SEEN);
    }
  for (guint i = 0; i < tokens->notes->len; i++)
    {
      const PsTokenNote *note = &g_array_index (tokens->notes, PsTokenNote, i);

      if (note->kind == PS_TOKEN_NOTE_CHOICE)
        for (reached = MAX (reached, note->line); reached < note->last_line; reached++)
          flag_line (self, reached, LINE_IN_CHOICE);
    }
  return tokens;
}

GArray *
ps_c_source_list_choices (const PsCSource *self, const PsTokens *tokens)
{
  GArray *choices = g_array_new (FALSE, FALSE, sizeof (PsTokenNote));

  for (guint i = 0; i < tokens->notes->len; i++)
    {
      PsTokenNote note = g_array_index (tokens->notes, PsTokenNote, i);
      gboolean matters = note.kind == PS_TOKEN_NOTE_FLAW;

      if (note.kind == PS_TOKEN_NOTE_CHOICE)
        for (guint line = note.line; line < MIN (note.last_line, self->line_count) && !matters;)
          matters = self->lines[line++] & LINE_MATTERS;
      /* The last one stands for all that follow, and is reported wherever it lies. */
      if (choices->len == MAX_CHOICES - 1)
        note.kind = PS_TOKEN_NOTE_FLAW;
      if (matters && choices->len < MAX_CHOICES)
        g_array_append_val (choices, note);
    }
  return choices;
}

gboolean
ps_c_source_has_else (const PsCSource *self, const PsTokenNote *choice)
{
  return choice->line < self->line_count && self->lines[choice->line] & LINE_HAS_ELSE;
}

guint
ps_c_source_find_hidden (PsCSource *self, const PsPieces *pieces)
{
  for (const PsToken *at = self->written->first;
       at->kind != PS_TOKEN_END && self->passes <= PS_C_MAX_BRANCHES; at++)
    {
      if (at->kind != PS_TOKEN_WORD
          || (self->lines[at->line] & (LINE_SEEN | LINE_IN_CHOICE)) != LINE_IN_CHOICE)
        continue;
      if (pieces->len == 0 && ps_token_is (at + 1, "(") && ps_c_call_sends (at->text))
        return at->line;
      /* A table, a macro that holds one, or a function. */
      if (((ps_token_is (at + 1, "[") && ps_token_is (at + 2, "]"))
           || (ps_token_is (at + 1, "(") && at > self->written->first && !at->starts_line
               && (ps_token_is (at - 1, "define") || ps_c_is_type_word (at - 1))))
          && ps_name_suggests_commands (at->text) && ps_pieces_find (pieces, at->text) == NULL)
        return at->line;
    }
  return 0;
}
