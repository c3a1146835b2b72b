/* Tells the forms of code apart, and turns what their readers find into drafts or steps. */
#include "board/read/code/ps-code.h"

#include "board/read/code/c/ps-c-reader.h"
#include "board/read/code/ps-code-readers.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

#define START "^[ \\t]*+"
#define MOST_PROSE_LINES 40
#define HEX "0x[0-9a-f]{1,4}"

typedef gboolean (*ReadFunc) (const char *text, gboolean is_pasted, PsPieces *pieces,
                              GError **error);

typedef struct
{
  const char *sign;        /* a regular expression that some line of such a file matches */
  const char *pasted_sign; /* what a mere block may have instead */
  ReadFunc read;           /* NULL for C */
} Form;

static const Form forms[] = {
  { START "(init_sequence:|display:[ \\t]*(#.*)?$)", START "- +(\\[|delay)", ps_esphome_read },
  { START "(def \\w+\\(.*|class \\w+(\\(.*\\))?:[ \\t]*$|from [\\w.]+ import )|\\bb[\"']\\\\x|"
          "= *(bytes|bytearray|\\( *cmd)\\(|" START "\\+? *(\\w+\\.)?cmd\\(" HEX ".*\\)[ \\t]*$",
    NULL, ps_python_read },
  { START "(command[ \\t]+\\d|R[0-9a-f]{2}( +[0-9a-f]{2})+[ \\t]*(//.*)?$|REGISTER,)", "\\S",
    ps_command_lines_read },
  { "[a-z_]\\w{0,60}+[ \\t]*(\\(|\xef\xbc\x88)[ \\t]*([\\w&>.-]{1,60}+[ \\t]*+,[ \\t]*)?" HEX
    "[ \\t]*([,)]|\xef\xbc)|\\{\\s*" HEX "\\s*,\\s*(\\{|\\(|NULL|\\w+\\s*,\\s*\\{)|" START
    "#[ \\t]*(include[ \\t]*[<\"]|define[ \\t]+\\w)|\\w\\[\\w{0,60}\\][ \\t\\w]{0,20}=\\s*\\{|"
    "\\bmipi_d[sb]i_\\w+ ?\\(|^"
    "static .*[({]$",
    "\\S", NULL },
};

/* Rows or bytes that were copied without the table around them get one, on their first line. */
static gboolean
read_bare_rows (const char *text, PsPieces *pieces, GError **error)
{
  g_autoptr (PsTokens) tokens = ps_tokens_split (text, PS_LANGUAGE_C, error);
  g_autofree char *table = NULL;
  const PsToken *close;

  if (tokens == NULL)
    return FALSE;
  for (const PsToken *at = tokens->first; at->kind != PS_TOKEN_END; at++)
    if ((ps_token_is (at, ";") && at[1].kind != PS_TOKEN_END) || ps_token_is (at, "="))
      return TRUE;
  close = ps_token_find_closing (tokens->first);
  if (ps_token_is (tokens->first, "{") && close->kind != PS_TOKEN_END
      && (close[1].kind == PS_TOKEN_END || ps_token_is (close + 1, ";")))
    {
      table = g_strconcat ("u8 commands[] = ", text, "\n;", NULL);
      if (!ps_c_read (table, NULL, pieces, error))
        return FALSE;
      g_clear_pointer (&table, g_free);
    }
  table = g_strconcat ("u8 commands[] = { ", text, "\n};", NULL);
  return pieces->len > 0 || ps_c_read (table, NULL, pieces, error);
}

/* What is copied from a web page has Markdown's fences and no-break spaces. Lines stay where they
 * are. */
static char *
tidy (const char *text)
{
  char *copy = g_strdup (text);
  char *out = copy;

  for (const char *at = text; *at != '\0';)
    if ((at == text || at[-1] == '\n') && strncmp (at, "```", 3) == 0)
      at += 3 + strspn (at + 3, G_CSET_a_2_z G_CSET_A_2_Z "+`");
    else if (strncmp (at, "\xc2\xa0", 2) == 0)
      {
        *out++ = ' ';
        at += 2;
      }
    else
      *out++ = *at++;
  *out = '\0';
  return copy;
}

static gboolean
read_form (const Form *form, const char *text, const char *path, gboolean is_pasted,
           PsPieces *pieces, GError **error)
{
  if (!ps_any_line_matches (text, form->sign)
      && !(is_pasted && ps_any_line_matches (text, form->pasted_sign)))
    return TRUE;
  if (form->read != NULL)
    return form->read (text, is_pasted, pieces, error);
  return ps_c_read (text, path, pieces, error)
         && (pieces->len > 0 || read_bare_rows (text, pieces, error));
}

static PsPieces *
read_pieces (const char *written, const char *path, gboolean is_pasted, GError **error)
{
  g_autoptr (PsPieces) pieces = ps_pieces_new ();
  g_autoptr (GError) malformed = NULL;
  g_autofree char *text = tidy (written);

  for (guint i = 0; i < G_N_ELEMENTS (forms) && pieces->len == 0; i++)
    {
      g_autoptr (GError) failure = NULL;

      if (read_form (&forms[i], text, path, is_pasted, pieces, &failure))
        continue;
      /* A label "display:" makes C look like YAML, so a later form may still fit. */
      if (!g_error_matches (failure, PS_ERROR, PS_ERROR_MALFORMED) || malformed != NULL)
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return NULL;
        }
      malformed = g_steal_pointer (&failure);
    }
  if (pieces->len > 0 || malformed == NULL)
    return g_steal_pointer (&pieces);
  g_propagate_error (error, g_steal_pointer (&malformed));
  return NULL;
}

/* A datasheet may quote some code, but most of its lines have none of code's signs. */
static gboolean
is_mostly_prose (const char *text)
{
  g_autoptr (PsTokens) tokens = ps_tokens_split (text, PS_LANGUAGE_C, NULL);
  guint lines = 0;
  guint prose = 0;

  for (guint i = 0; tokens != NULL && i < tokens->count; i++)
    {
      const PsToken *at = &tokens->first[i];

      lines += at->starts_line;
      prose += at->starts_line && i + 3 < tokens->count && at->kind == PS_TOKEN_WORD
               && at[1].kind == PS_TOKEN_WORD && !at[1].starts_line && at[2].kind != PS_TOKEN_MARK
               && !ps_c_is_type_word (at) && !ps_name_matches (at->text, "^(from|import|R..)$");
    }
  return prose > MOST_PROSE_LINES && 8 * prose > lines;
}

gboolean
ps_code_sniff (const char *text)
{
  g_autoptr (PsPieces) pieces = NULL;
  gboolean has_sign = FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (forms) && !has_sign; i++)
    has_sign = ps_any_line_matches (text, forms[i].sign);
  if (!has_sign || is_mostly_prose (text))
    return FALSE;
  /* An EDID may be written as C too, so only what it holds can tell. */
  pieces = read_pieces (text, NULL, FALSE, NULL);
  for (guint i = 0; pieces != NULL && i < pieces->len; i++)
    {
      const PsPiece *piece = pieces->pdata[i];

      if (!ps_name_matches (piece->name, "edid")
          && (piece->off != NULL || ps_code_trace_count_writes (piece->on) > 0
              || !ps_any_line_matches (text, "edid")))
        return TRUE;
    }
  return FALSE;
}

static gboolean
add_draft (PsBoardFile *file, const PsPiece *piece, gboolean is_alone, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (PsFigures) none = ps_figures_new ();
  g_autoptr (PsCodeTrace) nothing = ps_code_trace_new ();
  PsBoardDraft *draft =
      ps_board_file_add_draft (file, piece->name, piece->form, PS_LINE (piece->line));
  gboolean is_off = ps_piece_is_power_off (piece);

  draft->is_part = piece->is_part;
  for (guint i = 0; i < piece->aliases->len; i++)
    g_ptr_array_add (draft->aliases, g_strdup (piece->aliases->pdata[i]));
  ps_figures_fill_draft (piece->figures != NULL ? piece->figures : none, piece->on->interface,
                         draft);
  if (ps_code_trace_fill_draft (is_off ? nothing : piece->on, is_off ? piece->on : piece->off,
                                draft, &failure))
    return TRUE;
  /* A helper that paints the screen must not keep the rest of the file from being read. */
  if (piece->is_part && !is_alone)
    {
      g_ptr_array_set_size (draft->on, 0);
      g_ptr_array_set_size (draft->off, 0);
      ps_board_draft_remark (draft, PS_TRUST_LEFT_EMPTY, draft->place, "%s", failure->message);
      return TRUE;
    }
  g_propagate_prefixed_error (error, g_steal_pointer (&failure), _ ("Line %u: "), piece->line);
  return FALSE;
}

/* The one piece that is no part, or NULL. */
static PsPiece *
find_main (const PsPieces *pieces)
{
  PsPiece *found = NULL;

  for (guint i = 0; i < pieces->len; i++)
    if (!((PsPiece *) pieces->pdata[i])->is_part || pieces->len == 1)
      {
        if (found != NULL)
          return NULL;
        found = pieces->pdata[i];
      }
  return found;
}

/* Loose code has its power-off in a function or a table of its own. */
static void
join_power_off (const PsPieces *pieces)
{
  PsPiece *on = find_main (pieces);
  const PsPiece *off = NULL;

  if (on == NULL || on->off != NULL || ps_piece_is_power_off (on))
    return;
  for (guint i = 0; i < pieces->len; i++)
    {
      const PsPiece *piece = pieces->pdata[i];

      if (!ps_piece_is_power_off (piece) || piece->name == NULL)
        continue;
      if (off != NULL)
        return;
      off = piece;
    }
  if (off == NULL)
    return;
  on->off = ps_code_trace_new ();
  ps_code_trace_extend (on->off, off->on);
  ps_code_trace_remark (on->off, PS_TRUST_INFERRED, off->line,
                        _ ("%s switches the display off, and was taken as the power-off."),
                        off->name);
}

gboolean
ps_code_read (PsBoardFile *file, GError **error)
{
  g_autoptr (PsPieces) pieces = NULL;
  g_autofree char *path = NULL;

  if (file->text == NULL)
    return TRUE;
  if (file->folder != NULL)
    path = g_build_filename (file->folder, file->name, NULL);
  pieces = read_pieces (file->text, path, FALSE, error);
  if (pieces == NULL)
    return FALSE;
  join_power_off (pieces);
  for (guint i = 0; i < pieces->len; i++)
    if (!add_draft (file, pieces->pdata[i], pieces->len == 1, error))
      return FALSE;
  return TRUE;
}

static char *
list_names (const PsPieces *pieces)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < MIN (pieces->len, 8); i++)
    {
      const PsPiece *piece = pieces->pdata[i];

      g_string_append_printf (names, "%s%.60s", i > 0 ? ", " : "",
                              piece->name != NULL && g_str_is_ascii (piece->name) ? piece->name
                                                                                  : "…");
    }
  return g_string_free (names, FALSE);
}

PsSteps *
ps_code_read_steps (const char *text, GPtrArray *remarks, GError **error)
{
  g_autoptr (PsPieces) pieces = NULL;
  g_autofree char *names = NULL;
  PsSteps *steps;
  PsPiece *piece;

  if (strlen (text) > PS_BOARD_MAX_TEXT_BYTES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("The text is larger than %d MiB, which is the limit for source code"),
                   (int) (PS_BOARD_MAX_TEXT_BYTES >> 20));
      return NULL;
    }
  pieces = read_pieces (text, NULL, TRUE, error);
  if (pieces == NULL)
    return NULL;
  piece = find_main (pieces);
  if (piece == NULL && pieces->len > 1)
    {
      names = list_names (pieces);
      g_set_error (error, PS_ERROR, PS_ERROR_AMBIGUOUS,
                   _ ("The text holds several lists of commands (%s). Paste one at a time."),
                   names);
      return NULL;
    }
  if (piece == NULL || piece->on->events->len == 0)
    {
      if (piece != NULL && piece->on->remarks->len > 0)
        g_set_error (error, PS_ERROR, PS_ERROR_WRONG_KIND, _ ("Line %u: %s"),
                     g_array_index (piece->on->remarks, PsCodeRemark, 0).line,
                     g_array_index (piece->on->remarks, PsCodeRemark, 0).message);
      else
        g_set_error_literal (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                             _ ("No commands were found in the text"));
      return NULL;
    }
  for (guint i = 0; i < pieces->len; i++)
    if (pieces->pdata[i] != piece && ((PsPiece *) pieces->pdata[i])->name != NULL
        && piece->off == NULL && ps_piece_is_power_off (pieces->pdata[i]))
      ps_code_trace_remark (piece->on, PS_TRUST_LEFT_EMPTY, ((PsPiece *) pieces->pdata[i])->line,
                            "%s",
                            _ ("These are power-off commands, and are left out. Paste them by "
                               "themselves."));
  steps = ps_code_trace_to_steps (piece->on, error);
  for (guint i = 0; steps != NULL && remarks != NULL && i < piece->on->remarks->len; i++)
    {
      const PsCodeRemark *remark = &g_array_index (piece->on->remarks, PsCodeRemark, i);

      g_ptr_array_add (remarks, g_strdup_printf (_ ("Line %u: %s"), remark->line, remark->message));
    }
  return steps;
}
