/* Command lists in Python: CircuitPython's bytes, and the lists and calls of ESPHome's models. */
#include "board/read/code/ps-code-readers.h"

#include "board/read/code/ps-byte-lists.h"
#include "core/ps-i18n.h"

typedef struct
{
  PsPieces *pieces;
  GHashTable *constants;
  const char *owner;  /* the class, or the model that a call has named */
  PsCodeTrace *calls; /* what "chip.cmd (…)" has added for it */
} Reader;

static gboolean
is_opening (const PsToken *token)
{
  return ps_token_is (token, "(") || ps_token_is (token, "[") || ps_token_is (token, "{");
}

static gboolean
is_closing (const PsToken *token)
{
  return ps_token_is (token, ")") || ps_token_is (token, "]") || ps_token_is (token, "}");
}

/* Up to a comma or a line's end outside of brackets. */
static const PsToken *
skip_value (const PsToken *at)
{
  for (const PsToken *first = at; at->kind != PS_TOKEN_END; at++)
    {
      if (ps_token_is (at, ",") || is_closing (at) || (at > first && at->starts_line))
        break;
      if (is_opening (at) && (at = ps_token_find_closing (at))->kind == PS_TOKEN_END)
        break;
    }
  return at;
}

static gboolean
look_up (const char *name, gint64 *value, gpointer data)
{
  const gint64 *found = g_hash_table_lookup (((Reader *) data)->constants, name);

  if (found != NULL)
    *value = *found;
  return found != NULL;
}

static PsCodeCell
read_cell (Reader *self, const PsToken **at)
{
  PsCodeCell cell = { .name = (*at)->text, .line = (*at)->line };
  const PsToken *end = skip_value (*at);

  cell.is_known = ps_token_evaluate (at, look_up, self, &cell.value, NULL) && *at >= end;
  *at = MAX (*at, end);
  return cell;
}

/* The numbers between the bracket at @open and its partner. */
static GArray *
read_list (Reader *self, const PsToken *open)
{
  GArray *cells = g_array_new (FALSE, FALSE, sizeof (PsCodeCell));
  const PsToken *close = ps_token_find_closing (open);

  for (const PsToken *at = open + 1; at < close;)
    {
      const PsToken *first = at;
      PsCodeCell cell = read_cell (self, &at);

      g_array_append_val (cells, cell);
      at += at < close && (ps_token_is (at, ",") || at == first);
    }
  return cells;
}

/* One "cmd (c, d…)", "delay (ms)" or "(c, d…)", whose bracket is at @open. */
static void
read_row (Reader *self, const PsToken *open, PsCodeTrace *trace)
{
  g_autoptr (GArray) cells = read_list (self, open);
  const PsCodeCell *first = (const PsCodeCell *) (gconstpointer) cells->data;

  if (!ps_token_is (open - 1, "delay") && cells->len > 0)
    ps_code_trace_add_write (trace, first, cells->len)->line = open->line;
  else if (cells->len == 1 && first->is_known)
    ps_code_trace_add_wait (trace, first->value, open->line);
  else
    ps_code_trace_remark_unread (trace, open->line);
}

static gboolean
starts_row (const PsToken *at)
{
  return (ps_token_is (at, "cmd") || ps_token_is (at, "delay")) && ps_token_is (at + 1, "(");
}

static PsCodeTrace *
read_rows (Reader *self, const PsToken *at, const PsToken *end)
{
  PsCodeTrace *trace = ps_code_trace_new ();

  while (at < end)
    if (starts_row (at) || is_opening (at))
      {
        at += !is_opening (at);
        read_row (self, at, trace);
        at = ps_token_find_closing (at);
        at += at < end;
      }
    else if (!ps_token_is (at++, ",") && !ps_token_is (at - 1, "+"))
      ps_code_trace_remark_unread (trace, at[-1].line);
  return trace;
}

static GArray *
read_strings (const PsToken *at, const PsToken *end, PsCodeTrace *remarks)
{
  GArray *cells = g_array_new (FALSE, FALSE, sizeof (PsCodeCell));

  for (; at < end; at++)
    if (at->kind == PS_TOKEN_STRING)
      {
        g_autoptr (GBytes) bytes = ps_token_unescape (at);
        gsize size;
        const guint8 *data = g_bytes_get_data (bytes, &size);

        for (gsize i = 0; i < size && cells->len <= 4 * PS_STEPS_MAX_BYTES; i++)
          {
            PsCodeCell cell = { data[i], TRUE, NULL, at->line };

            g_array_append_val (cells, cell);
          }
      }
    else if (!ps_token_is (at, "b") && !ps_token_is (at, "+"))
      ps_code_trace_remark_unread (remarks, at->line);
  return cells;
}

static void
add_piece (Reader *self, const PsToken *name, const char *form, PsCodeTrace *trace)
{
  const char *text = name != NULL ? name->text : NULL;
  gboolean is_generic = text == NULL || ps_name_matches (text, "^init_?sequence$");
  PsPiece *piece = ps_pieces_add (
      self->pieces,
      self->owner != NULL && (is_generic || ps_pieces_find (self->pieces, text)) ? self->owner
                                                                                 : text,
      form, name != NULL ? name->line : 1, trace);

  if (text != NULL && g_strcmp0 (piece->name, text) != 0)
    g_ptr_array_add (piece->aliases, g_strdup (text));
  piece->is_part = ps_code_trace_is_power_off (trace);
}

/* @name may be NULL. */
static void
read_value (Reader *self, const PsToken *name, const PsToken *at, const PsToken *end)
{
  gboolean is_named = name == NULL || ps_name_suggests_commands (name->text);
  g_autoptr (PsCodeTrace) remarks = ps_code_trace_new ();
  g_autoptr (GArray) cells = NULL;
  const PsToken *open = NULL;
  const char *form = NULL;
  PsCodeTrace *trace;

  /* Brackets and conversions around the whole mean nothing. */
  while (at < end)
    {
      const PsToken *next = at + (ps_token_is (at, "bytes") || ps_token_is (at, "bytearray"));

      if (!is_opening (next) || ps_token_is (next, "{")
          || ps_token_find_closing (next) != end - 1 - ps_token_is (end - 1, ","))
        break;
      open = next;
      end = ps_token_find_closing (next);
      at = next + 1;
    }
  if (at < end && (starts_row (at) || (is_named && open != NULL && is_opening (at))))
    {
      add_piece (self, name, _ ("ESPHome model"), read_rows (self, at, end));
      return;
    }
  if (at < end && ps_token_is (at, "b") && at[1].kind == PS_TOKEN_STRING)
    cells = read_strings (at, end, remarks);
  else if (open != NULL)
    cells = read_list (self, open);
  trace = cells != NULL
              ? ps_byte_list_read ((const PsCodeCell *) (gconstpointer) cells->data, cells->len,
                                   is_named ? PS_LIST_PYTHON : PS_LIST_UNNAMED, &form)
              : NULL;
  if (trace == NULL)
    return;
  ps_code_trace_extend (trace, remarks);
  ps_code_trace_remark (
      trace, PS_TRUST_INFERRED, at->line, "%s",
      _ ("On an SPI display, CircuitPython also waits 10 ms after each command that "
         "names no wait. Those waits are not listed."));
  add_piece (self, name, form, trace);
}

static void
finish_calls (Reader *self)
{
  PsCodeTrace *calls = g_steal_pointer (&self->calls);

  if (calls != NULL && calls->events->len > 0)
    ps_pieces_add (self->pieces, self->owner, _ ("ESPHome model"),
                   ((PsCodeEvent *) calls->events->pdata[0])->line, calls);
  else if (calls != NULL)
    ps_code_trace_free (calls);
}

static void
read_token (Reader *self, const PsToken *at)
{
  const PsToken *value = at + 2;
  gint64 number;

  if (ps_token_is (at, "class")
      || (ps_token_is (at + 1, "(") && value->kind == PS_TOKEN_STRING
          && ps_name_matches (at->text, "chip$|^extend$")))
    {
      finish_calls (self);
      self->owner = ps_token_is (at, "class") ? at[1].text : value->text;
    }
  else if (at->starts_line && ps_token_is (at + 1, ".") && starts_row (value))
    {
      if (self->calls == NULL)
        self->calls = ps_code_trace_new ();
      read_row (self, value + 1, self->calls);
    }
  else if (ps_token_is (at + 1, "="))
    {
      value += ps_token_is (value, "const");
      if (at->starts_line && ps_token_evaluate (&value, look_up, self, &number, NULL)
          && value->starts_line)
        g_hash_table_insert (self->constants, (gpointer) at->text,
                             g_memdup2 (&number, sizeof number));
      else
        read_value (self, at, at + 2, skip_value (at + 2));
    }
}

gboolean
ps_python_read (const char *text, gboolean is_pasted, PsPieces *pieces, GError **error)
{
  g_autoptr (PsTokens) tokens = ps_tokens_split (text, PS_LANGUAGE_SCRIPT, error);
  g_autoptr (GHashTable) constants = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  g_autoptr (PsFigures) figures = ps_figures_new ();
  Reader self = { pieces, constants, NULL, NULL };

  if (tokens == NULL || !ps_tokens_check_nesting (tokens, error))
    return FALSE;
  for (const PsToken *at = tokens->first;
       at->kind != PS_TOKEN_END && pieces->len <= PS_BOARD_MAX_DRAFTS; at++)
    if (at->kind == PS_TOKEN_WORD && at[1].kind != PS_TOKEN_END)
      read_token (&self, at);
  finish_calls (&self);
  if (is_pasted && pieces->len == 0)
    read_value (&self, NULL, tokens->first, tokens->first + tokens->count);

  /* With several lists, the figures could belong to any. */
  ps_figures_scan (figures, tokens->first);
  if (pieces->len == 0 && ps_figures_have_timing (figures))
    ps_pieces_add (pieces, self.owner, _ ("Timing in Python"), 1, ps_code_trace_new ());
  if (pieces->len == 1)
    ((PsPiece *) pieces->pdata[0])->figures = g_steal_pointer (&figures);
  return ps_pieces_check_count (pieces, error);
}
