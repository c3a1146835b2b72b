/* Defining and expanding C's macros. */
#include "board/read/tokens/ps-tokens-private.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

#define MAX_PARAMETERS 256
#define MAX_PASTED_BYTES 1024

typedef struct Expander Expander;
struct Expander
{
  PsTokens *owner;
  const Expander *outer; /* the one whose macro's argument this one expands */
  guint depth;
  PsTokenSource source;
  gpointer data;
  /* Tokens to read before the source, last first. A PS_TOKEN_END closes an open macro. */
  GArray *pending;
  GPtrArray *open; /* PsMacro */
  GError *error;
};

static gboolean expand (PsTokens *owner, const Expander *outer, PsTokenSource source, gpointer data,
                        const GArray *tokens, GArray *out, GError **error);

void
ps_macro_free (PsMacro *macro)
{
  g_ptr_array_unref (macro->parameters);
  g_array_unref (macro->body);
  g_free (macro);
}

void
ps_macro_define (PsTokens *self, const PsToken *name, const PsToken *end)
{
  PsMacro *macro = g_new0 (PsMacro, 1);
  const PsToken *at = name + 1;

  macro->name = name->text;
  macro->line = name->line;
  macro->parameters = g_ptr_array_new ();
  macro->body = ps_token_array_new ();
  macro->takes_arguments = at < end && ps_token_is (at, "(") && !at->after_space;
  if (macro->takes_arguments)
    for (at++; at < end && !ps_token_is (at++, ")");)
      {
        const PsToken *token = at - 1;

        macro->is_variadic |= ps_token_is (token, "...");
        if (macro->parameters->len == MAX_PARAMETERS)
          continue;
        if (token->kind == PS_TOKEN_WORD)
          g_ptr_array_add (macro->parameters, (gpointer) token->text);
        else if (ps_token_is (token, "...") && token[-1].kind != PS_TOKEN_WORD)
          g_ptr_array_add (macro->parameters, (gpointer) "__VA_ARGS__");
      }
  g_array_append_vals (macro->body, at, end - at);
  ps_token_array_close (macro->body);
  g_ptr_array_add (self->macros, macro);
  g_hash_table_insert (self->defined, (gpointer) macro->name, macro);
}

static gboolean
next_token (Expander *self, PsToken *token)
{
  const PsToken *next;

  while (self->pending->len > 0)
    {
      *token = g_array_index (self->pending, PsToken, self->pending->len - 1);
      g_array_set_size (self->pending, self->pending->len - 1);
      if (token->kind != PS_TOKEN_END)
        return TRUE;
      g_ptr_array_remove_index (self->open, self->open->len - 1);
    }
  if (self->error != NULL || self->source == NULL)
    return FALSE;
  next = self->source (self->data, &self->error);
  if (next != NULL)
    *token = *next;
  return next != NULL;
}

static void
push_tokens (Expander *self, const GArray *tokens)
{
  for (guint i = tokens->len; i > 0; i--)
    g_array_append_val (self->pending, g_array_index (tokens, PsToken, i - 1));
}

static gboolean
is_open (const Expander *self, const PsMacro *macro)
{
  for (; self != NULL; self = self->outer)
    if (g_ptr_array_find (self->open, macro, NULL))
      return TRUE;
  return FALSE;
}

static gboolean
spend (Expander *self, const PsToken *use, gsize count)
{
  self->owner->expanded += count;
  if (self->error == NULL && self->owner->expanded > PS_TOKENS_MAX_COUNT)
    g_set_error (
        &self->error, PS_ERROR, PS_ERROR_TOO_LARGE,
        _ ("Line %u: the macros expand to more than %d words and signs, which is the limit"),
        use->line, PS_TOKENS_MAX_COUNT);
  return self->error == NULL;
}

/* Reads "(a, b)" into one array for each argument. Without both brackets it is no call, and what
 * was read is put back. */
static GPtrArray *
read_arguments (Expander *self, const PsMacro *macro, const PsToken *use)
{
  g_autoptr (GPtrArray) arguments = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) seen = ps_token_array_new ();
  guint depth = 0;
  PsToken token;

  while (next_token (self, &token) && spend (self, use, 1))
    {
      gboolean is_last = macro->is_variadic && arguments->len == macro->parameters->len;

      g_array_append_val (seen, token);
      if (depth == 0 && !ps_token_is (&token, "("))
        break;
      if (ps_token_is (&token, ")") && --depth == 0)
        return g_steal_pointer (&arguments);
      if ((ps_token_is (&token, "(") && depth++ == 0)
          || (ps_token_is (&token, ",") && depth == 1 && !is_last))
        g_ptr_array_add (arguments, ps_token_array_new ());
      else
        g_array_append_val ((GArray *) arguments->pdata[arguments->len - 1], token);
    }
  push_tokens (self, seen);
  return NULL;
}

static const GArray *
find_argument (const PsMacro *macro, const GPtrArray *arguments, const PsToken *token)
{
  guint index;

  if (token->kind == PS_TOKEN_WORD && arguments != NULL
      && g_ptr_array_find_with_equal_func (macro->parameters, token->text, g_str_equal, &index))
    return arguments->pdata[index];
  return NULL;
}

/* Makes one token of the two on either side of @index. */
static void
paste (Expander *self, GArray *tokens, guint index)
{
  PsToken *left = &g_array_index (tokens, PsToken, index - 1);
  g_autofree char *text = NULL;

  if (ps_token_is (left, ",") || strlen (left->text) + strlen (left[1].text) > MAX_PASTED_BYTES)
    return;
  text = g_strconcat (left->text, left[1].text, NULL);
  left->text = g_string_chunk_insert_const (self->owner->strings, text);
  left->is_spent = FALSE;
  g_array_remove_index (tokens, index);
}

static void
substitute (Expander *self, const PsMacro *macro, const GPtrArray *arguments, const PsToken *use,
            GArray *out)
{
  const PsToken *body = &g_array_index (macro->body, PsToken, 0);
  gboolean left_is_empty = TRUE;

  for (const PsToken *at = body; at->kind != PS_TOKEN_END && self->error == NULL; at++)
    {
      const GArray *argument = find_argument (macro, arguments, at);
      const GArray *quoted =
          ps_token_is (at, "#") ? find_argument (macro, arguments, at + 1) : NULL;
      gboolean joins = at > body && ps_token_is (at - 1, "##");
      guint start = out->len;
      PsToken token = *at;

      if (ps_token_is (at, "##"))
        continue;
      token.line = use->line;
      token.macro = macro->name;
      if (quoted != NULL)
        {
          const PsToken *first = &g_array_index (quoted, PsToken, 0);
          g_autofree char *text = ps_token_spell (first, first + quoted->len);

          spend (self, use, strlen (text));
          token.kind = PS_TOKEN_STRING;
          token.text = g_string_chunk_insert_const (self->owner->strings, text);
          at++;
        }

      if (argument == NULL)
        g_array_append_val (out, token);
      else if (joins || ps_token_is (at + 1, "##"))
        g_array_append_vals (out, argument->data, argument->len);
      else
        expand (self->owner, self, NULL, NULL, argument, out, &self->error);

      spend (self, use, 1 + (argument != NULL ? argument->len : 0));
      if (out->len > start)
        g_array_index (out, PsToken, start).after_space = token.after_space;
      if (joins && !left_is_empty && out->len > start)
        paste (self, out, start);
      /* GNU C drops the comma of ", ##__VA_ARGS__" where there are none. */
      else if (joins && !left_is_empty
               && ps_token_is (&g_array_index (out, PsToken, start - 1), ","))
        g_array_set_size (out, start - 1);
      left_is_empty = out->len == 0 || (!joins && out->len == start);
    }
}

/* Returns whether @use was a call of @macro, whose expansion is then pending. */
static gboolean
open_macro (Expander *self, const PsMacro *macro, const PsToken *use)
{
  g_autoptr (GPtrArray) arguments = NULL;
  g_autoptr (GArray) body = ps_token_array_new ();
  const PsToken closer = { .kind = PS_TOKEN_END };

  if (macro->takes_arguments)
    {
      arguments = read_arguments (self, macro, use);
      if (arguments == NULL)
        return FALSE;
      if (arguments->len > MAX (macro->parameters->len, 1)
          || arguments->len + macro->is_variadic < macro->parameters->len)
        ps_tokens_add_note (self->owner, PS_TOKEN_NOTE_FLAW, use->line, macro->name,
                            _ ("The macro %s takes %u arguments, but is given %u."), macro->name,
                            macro->parameters->len, arguments->len);
      while (arguments->len < macro->parameters->len)
        g_ptr_array_add (arguments, ps_token_array_new ());
    }
  if (self->error == NULL && self->depth + self->open->len >= PS_TOKENS_MAX_NESTING)
    g_set_error (&self->error, PS_ERROR, PS_ERROR_TOO_LARGE,
                 _ ("Line %u: macros are nested more than %d deep, which is the limit"), use->line,
                 PS_TOKENS_MAX_NESTING);

  substitute (self, macro, arguments, use, body);
  if (body->len > 0)
    {
      g_array_index (body, PsToken, 0).after_space = use->after_space;
      g_array_index (body, PsToken, 0).starts_line = use->starts_line;
    }
  g_ptr_array_add (self->open, (gpointer) macro);
  g_array_append_val (self->pending, closer);
  push_tokens (self, body);
  return TRUE;
}

static gboolean
expand (PsTokens *owner, const Expander *outer, PsTokenSource source, gpointer data,
        const GArray *tokens, GArray *out, GError **error)
{
  g_autoptr (GArray) pending = ps_token_array_new ();
  g_autoptr (GPtrArray) open = g_ptr_array_new ();
  guint depth = outer != NULL ? outer->depth + outer->open->len + 1 : 0;
  Expander self = { owner, outer, depth, source, data, pending, open, NULL };
  const PsTokenOptions *options = &owner->options;
  PsToken token;

  if (tokens != NULL)
    push_tokens (&self, tokens);
  while (self.error == NULL && next_token (&self, &token))
    {
      const PsMacro *macro = NULL;

      if (token.kind == PS_TOKEN_WORD && !token.is_spent)
        macro = g_hash_table_lookup (owner->defined, token.text);
      if (macro != NULL)
        token.is_spent = is_open (&self, macro)
                         || (options->keeps != NULL && options->keeps (token.text, options->data));
      if (macro == NULL || token.is_spent || !open_macro (&self, macro, &token))
        g_array_append_val (out, token);
    }
  if (self.error == NULL)
    return TRUE;
  g_propagate_error (error, self.error);
  return FALSE;
}

gboolean
ps_macros_expand_source (PsTokens *self, PsTokenSource source, gpointer data, GArray *out,
                         GError **error)
{
  return expand (self, NULL, source, data, NULL, out, error);
}

gboolean
ps_macros_expand (PsTokens *self, const GArray *tokens, GArray *out, GError **error)
{
  return expand (self, NULL, NULL, NULL, tokens, out, error);
}

GArray *
ps_tokens_expand_macro (PsTokens *self, const PsMacro *macro, GError **error)
{
  g_autoptr (GArray) out = ps_token_array_new ();

  if (!ps_macros_expand (self, macro->body, out, error))
    return NULL;
  ps_token_array_close (out);
  return g_steal_pointer (&out);
}
