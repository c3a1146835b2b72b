/* The list of tokens, and what one token holds. */
#include "board/read/tokens/ps-tokens-private.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

PsTokens *
ps_tokens_new (void)
{
  PsTokens *self = g_new0 (PsTokens, 1);

  self->comments = g_array_new (FALSE, FALSE, sizeof (PsComment));
  self->notes = g_array_new (FALSE, FALSE, sizeof (PsTokenNote));
  self->macros = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_macro_free);
  self->strings = g_string_chunk_new (4096);
  self->defined = g_hash_table_new (g_str_hash, g_str_equal);
  return self;
}

void
ps_tokens_free (PsTokens *self)
{
  g_clear_pointer (&self->tokens, g_array_unref);
  g_array_unref (self->comments);
  g_array_unref (self->notes);
  g_ptr_array_unref (self->macros);
  g_hash_table_unref (self->defined);
  g_string_chunk_free (self->strings);
  g_free (self);
}

GArray *
ps_token_array_new (void)
{
  return g_array_new (TRUE, FALSE, sizeof (PsToken));
}

void
ps_token_array_close (GArray *tokens)
{
  guint count = tokens->len;
  PsToken end = { .text = "",
                  .line = count > 0 ? g_array_index (tokens, PsToken, count - 1).line : 1,
                  .starts_line = TRUE };

  for (guint i = 0; i < PS_TOKENS_LOOKAHEAD; i++)
    g_array_append_val (tokens, end);
  /* Not g_array_set_size, which would clear the first of them. */
  tokens->len = count;
}

void
ps_tokens_take (PsTokens *self, GArray *tokens)
{
  ps_token_array_close (tokens);
  self->tokens = tokens;
  self->first = &g_array_index (tokens, PsToken, 0);
  self->count = tokens->len;
}

void
ps_tokens_add_note (PsTokens *self, PsTokenNoteKind kind, guint line, const char *subject,
                    const char *format, ...)
{
  g_autofree char *message = NULL;
  PsTokenNote note = { .kind = kind, .line = line, .last_line = line };
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  note.subject = g_string_chunk_insert_const (self->strings, subject);
  note.message = g_string_chunk_insert_const (self->strings, message);
  g_array_append_val (self->notes, note);
}

const char *
ps_tokens_get_comment (const PsTokens *self, guint line)
{
  guint low = 0;
  guint high = self->comments->len;

  while (low < high)
    {
      guint middle = (low + high) / 2;
      const PsComment *comment = &g_array_index (self->comments, PsComment, middle);

      if (comment->line == line)
        return comment->text;
      if (comment->line < line)
        low = middle + 1;
      else
        high = middle;
    }
  return NULL;
}

gboolean
ps_tokens_check_nesting (const PsTokens *self, GError **error)
{
  guint depths[3] = { 0 };

  for (const PsToken *at = self->first; at->kind != PS_TOKEN_END; at++)
    for (guint i = 0; at->kind == PS_TOKEN_MARK && i < G_N_ELEMENTS (depths); i++)
      {
        depths[i] -= at->text[0] == ")]}"[i] && depths[i] > 0;
        if (at->text[0] != "([{"[i] || ++depths[i] <= PS_TOKENS_MAX_NESTING)
          continue;
        g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                     _ ("Line %u: brackets are nested more than %d deep, which is the limit"),
                     at->line, PS_TOKENS_MAX_NESTING);
        return FALSE;
      }
  return TRUE;
}

gboolean
ps_token_is (const PsToken *token, const char *text)
{
  return token->kind != PS_TOKEN_END && token->kind != PS_TOKEN_STRING
         && token->kind != PS_TOKEN_CHARACTER && token->text[0] == text[0]
         && strcmp (token->text, text) == 0;
}

const PsToken *
ps_token_find_closing (const PsToken *open)
{
  const char *closer = ps_token_is (open, "(") ? ")" : ps_token_is (open, "[") ? "]" : "}";
  const PsToken *token = open;

  for (guint depth = 0; token->kind != PS_TOKEN_END; token++)
    {
      if (token->kind != PS_TOKEN_MARK)
        continue;
      if (token->text[0] == open->text[0])
        depth++;
      else if (token->text[0] == closer[0] && --depth == 0)
        break;
    }
  return token;
}

char *
ps_token_spell (const PsToken *first, const PsToken *end)
{
  GString *text = g_string_new (NULL);

  for (const PsToken *token = first; token < end && token->kind != PS_TOKEN_END; token++)
    {
      const char *quote = token->kind == PS_TOKEN_STRING      ? "\""
                          : token->kind == PS_TOKEN_CHARACTER ? "'"
                                                              : "";

      if (token > first && token->after_space)
        g_string_append_c (text, ' ');
      g_string_append (g_string_append (g_string_append (text, quote), token->text), quote);
    }
  return g_string_free (text, FALSE);
}

static guint8
read_digits (const char **at, int base, guint most)
{
  guint value = 0;

  for (; most > 0 && g_ascii_isxdigit (**at) && g_ascii_xdigit_value (**at) < base; most--)
    value = value * base + g_ascii_xdigit_value (*(*at)++);
  return value;
}

GBytes *
ps_token_unescape (const PsToken *token)
{
  static const char letters[] = "abtnvfr"; /* in the order of their codes */
  GByteArray *bytes = g_byte_array_new ();

  for (const char *at = token->text; *at != '\0';)
    {
      guint8 byte = *at++;

      if (byte == '\\' && *at == '\n')
        {
          at++;
          continue;
        }
      if (byte == '\\' && *at == 'x' && g_ascii_isxdigit (at[1]))
        {
          at++;
          byte = read_digits (&at, 16, 2);
        }
      else if (byte == '\\' && *at >= '0' && *at <= '7')
        byte = read_digits (&at, 8, 3);
      else if (byte == '\\' && *at != '\0')
        {
          const char *letter = strchr (letters, *at);

          byte = letter != NULL ? '\a' + (letter - letters) : *at;
          at++;
        }
      g_byte_array_append (bytes, &byte, 1);
    }
  return g_byte_array_free_to_bytes (bytes);
}

gboolean
ps_token_to_integer (const PsToken *token, gint64 *value)
{
  const char *at = token->text;
  const char *digits;
  guint64 sum = 0;
  int base = 10;

  if (token->kind == PS_TOKEN_CHARACTER)
    {
      g_autoptr (GBytes) bytes = ps_token_unescape (token);

      if (g_bytes_get_size (bytes) != 1)
        return FALSE;
      *value = *(const guint8 *) g_bytes_get_data (bytes, NULL);
      return TRUE;
    }
  if (token->kind != PS_TOKEN_NUMBER)
    return FALSE;

  if (at[0] == '0')
    base = g_ascii_tolower (at[1]) == 'x' ? 16 : g_ascii_tolower (at[1]) == 'b' ? 2 : 8;
  if (base == 16 || base == 2)
    at += 2;
  for (digits = at; g_ascii_isxdigit (*at) && g_ascii_xdigit_value (*at) < base; at++)
    if (!g_uint64_checked_mul (&sum, sum, base)
        || !g_uint64_checked_add (&sum, sum, g_ascii_xdigit_value (*at)))
      return FALSE;
  if (at == digits || at[strspn (at, "uUlL")] != '\0')
    return FALSE;
  *value = (gint64) sum;
  return TRUE;
}
