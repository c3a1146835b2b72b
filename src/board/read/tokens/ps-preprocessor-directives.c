/* The directives of C's preprocessor: conditions, definitions and includes. */
#include "board/read/tokens/ps-tokens-private.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#define MAX_INCLUDES 1000

typedef struct
{
  guint line;
  gboolean is_active;
  gboolean is_settled; /* no later branch can be taken */
  guint first_note;
} Condition;

typedef struct
{
  PsTokens *owner;
  const PsToken *at;
  GPtrArray *files;   /* the GArray of each text's tokens */
  GPtrArray *returns; /* where to go on after each open include */
  GArray *conditions;
  GHashTable *undefined; /* names that an #undef has settled */
  gsize included;
  const char *unknown; /* the first name without a value in the present condition */
} Reader;

static const char *const opening[] = { "if", "ifdef", "ifndef", NULL };
static const char *const continuing[] = { "elif", "else", "endif", NULL };
static const char *const ignored[] = { "pragma", "warning", "line", NULL };

static gboolean
is_directive (const PsToken *token, const char *const *names)
{
  return token->starts_line && ps_token_is (token, "#") && token[1].kind == PS_TOKEN_WORD
         && !token[1].starts_line && g_strv_contains (names, token[1].text);
}

static const PsToken *
find_line_end (const PsToken *token)
{
  do
    token++;
  while (!token->starts_line);
  return token;
}

static Condition *
get_innermost (Reader *self)
{
  guint count = self->conditions->len;

  return count > 0 ? &g_array_index (self->conditions, Condition, count - 1) : NULL;
}

static gboolean
is_active (Reader *self)
{
  return self->conditions->len == 0 || get_innermost (self)->is_active;
}

/* The line of the directive that ends the branch which starts at @token, or its whole condition. */
static guint
find_branch_end (const PsToken *token, gboolean whole)
{
  for (guint depth = 0; token->kind != PS_TOKEN_END; token++)
    if (is_directive (token, opening))
      depth++;
    else if (is_directive (token, continuing)
             && (ps_token_is (token + 1, "endif") ? depth-- == 0 : depth == 0 && !whole))
      break;
  return token->line;
}

static gboolean
look_up (const char *name, gint64 *value, gpointer data)
{
  Reader *self = data;

  *value = g_str_equal (name, "true");
  if (self->unknown == NULL && !*value && !g_str_equal (name, "false")
      && !g_hash_table_contains (self->undefined, name))
    self->unknown = name;
  return TRUE;
}

/* Appends what "defined @name" stands for: 1, or a name that no macro expands. */
static void
append_defined (Reader *self, GArray *tokens, const PsToken *name)
{
  PsToken token = *name;

  token.is_spent = TRUE;
  if (g_hash_table_contains (self->owner->defined, name->text))
    token = (PsToken){ .kind = PS_TOKEN_NUMBER, .text = "1", .line = name->line };
  g_array_append_val (tokens, token);
}

static gboolean
evaluate_line (Reader *self, const PsToken *first, const PsToken *end, gint64 *value,
               GError **error)
{
  g_autoptr (GArray) written = ps_token_array_new ();
  g_autoptr (GArray) expanded = ps_token_array_new ();
  g_autoptr (GArray) plain = ps_token_array_new ();
  const PsToken *at;

  for (at = first; at < end; at++)
    if (ps_token_is (at, "defined") && at + 3 < end && ps_token_is (at + 1, "("))
      {
        append_defined (self, written, at + 2);
        at += 3;
      }
    else if (ps_token_is (at, "defined") && at + 1 < end)
      append_defined (self, written, ++at);
    else
      g_array_append_val (written, *at);
  if (!ps_macros_expand (self->owner, written, expanded, error))
    return FALSE;

  /* A macro that is not at hand is as unknown with arguments as without. */
  ps_token_array_close (expanded);
  for (at = &g_array_index (expanded, PsToken, 0); at->kind != PS_TOKEN_END;)
    {
      g_array_append_val (plain, *at);
      if (at->kind == PS_TOKEN_WORD && ps_token_is (at + 1, "("))
        at = ps_token_find_closing (at + 1);
      at += at->kind != PS_TOKEN_END;
    }
  ps_token_array_close (plain);
  at = &g_array_index (plain, PsToken, 0);
  if (!ps_token_evaluate (&at, look_up, self, value, NULL))
    {
      *value = 0;
      if (self->unknown == NULL)
        self->unknown = first < end ? first->text : "#if";
    }
  return TRUE;
}

/* "#ifndef X" before "#define X" guards a header or gives a default, and is no choice. */
static gboolean
is_guard (const PsToken *end, const char *name)
{
  static const char *const define[] = { "define", NULL };

  return is_directive (end, define) && ps_token_is (end + 2, name);
}

static gboolean
decide (Reader *self, Condition *condition, const PsToken *word, const PsToken *end, GError **error)
{
  guint wanted = self->returns->len == 0 ? self->owner->options.wanted_line : 0;
  gint64 value = ps_token_is (word, "else");

  self->unknown = NULL;
  if ((ps_token_is (word, "ifdef") || ps_token_is (word, "ifndef")) && word + 1 < end)
    {
      value = g_hash_table_contains (self->owner->defined, word[1].text);
      if (!value && !g_hash_table_contains (self->undefined, word[1].text))
        self->unknown = word[1].text;
      value ^= ps_token_is (word, "ifndef");
    }
  else if (!value && !evaluate_line (self, word + 1, end, &value, error))
    return FALSE;

  if (self->unknown != NULL && !(value && is_guard (end, self->unknown))
      && !g_str_equal (self->unknown, "__cplusplus"))
    {
      g_autofree char *text = ps_token_spell (word, MIN (end, word + 24));

      if (wanted > word->line && wanted <= find_branch_end (end, TRUE))
        value = wanted <= find_branch_end (end, FALSE);
      ps_tokens_add_note (self->owner, PS_TOKEN_NOTE_CHOICE, word->line, self->unknown,
                          value ? _ ("The file does not define %s, so “#%s” was taken as true.")
                                : _ ("The file does not define %s, so “#%s” was taken as false."),
                          self->unknown, text);
    }
  condition->is_active = condition->is_settled = value != 0;
  return TRUE;
}

static void
close_condition (Reader *self, guint line)
{
  GArray *notes = self->owner->notes;
  const Condition *innermost = get_innermost (self);

  if (innermost == NULL)
    return;
  for (guint i = innermost->first_note; i < notes->len; i++)
    {
      PsTokenNote *note = &g_array_index (notes, PsTokenNote, i);

      if (note->kind == PS_TOKEN_NOTE_CHOICE && note->last_line == note->line)
        note->last_line = line;
    }
  g_array_set_size (self->conditions, self->conditions->len - 1);
}

static gboolean
read_condition (Reader *self, const PsToken *word, const PsToken *end, GError **error)
{
  if (g_strv_contains (opening, word->text))
    {
      Condition opened = { word->line, FALSE, !is_active (self), self->owner->notes->len };

      if (self->conditions->len == PS_TOKENS_MAX_NESTING)
        {
          g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                       _ ("Line %u: conditions are nested more than %d deep, which is the limit"),
                       word->line, PS_TOKENS_MAX_NESTING);
          return FALSE;
        }
      g_array_append_val (self->conditions, opened);
    }

  Condition *innermost = get_innermost (self);

  if (innermost == NULL)
    ps_tokens_add_note (self->owner, PS_TOKEN_NOTE_FLAW, word->line, word->text,
                        _ ("This #%s belongs to no #if."), word->text);
  else if (ps_token_is (word, "endif"))
    close_condition (self, word->line);
  else if (innermost->is_settled)
    innermost->is_active = FALSE;
  else
    return decide (self, innermost, word, end, error);
  return TRUE;
}

/* Goes on in @text, all of whose tokens count as being on @line. */
static gboolean
enter_text (Reader *self, const char *text, guint line, GError **error)
{
  GArray *tokens = ps_tokens_scan (self->owner, text, PS_LANGUAGE_C, FALSE, error);

  if (tokens == NULL)
    return FALSE;
  g_ptr_array_add (self->files, tokens);
  self->included += tokens->len;
  if (self->returns->len == PS_TOKENS_MAX_NESTING || self->files->len > MAX_INCLUDES
      || self->included > PS_TOKENS_MAX_COUNT)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("Line %u: the includes pass the limit of %d levels, %d files or %d words and "
                      "signs"),
                   line, PS_TOKENS_MAX_NESTING, MAX_INCLUDES, PS_TOKENS_MAX_COUNT);
      return FALSE;
    }
  for (guint i = 0; i < tokens->len; i++)
    g_array_index (tokens, PsToken, i).line = line;
  g_ptr_array_add (self->returns, (gpointer) self->at);
  self->at = &g_array_index (tokens, PsToken, 0);
  return TRUE;
}

static gboolean
read_include (Reader *self, const PsToken *first, const PsToken *end, GError **error)
{
  const PsTokenOptions *options = &self->owner->options;
  g_autofree char *name =
      ps_token_is (first, "<") ? ps_token_spell (first + 1, end - 1) : g_strdup (first->text);
  g_autofree char *text = options->include != NULL ? options->include (name, options->data) : NULL;

  if (text != NULL)
    return enter_text (self, text, first->line, error);
  ps_tokens_add_note (self->owner, PS_TOKEN_NOTE_MISSING_INCLUDE, first->line, name,
                      _ ("The included file %s is not at hand."), name);
  return TRUE;
}

static gboolean
read_directive (Reader *self, GError **error)
{
  const PsToken *word = self->at + 1;
  const PsToken *end = self->at = find_line_end (word);

  if (is_directive (word - 1, opening) || is_directive (word - 1, continuing))
    return read_condition (self, word, end, error);
  if (!is_active (self) || word + 1 == end)
    return TRUE;
  if (ps_token_is (word, "include"))
    return read_include (self, word + 1, end, error);
  if (ps_token_is (word, "define") && word[1].kind == PS_TOKEN_WORD)
    ps_macro_define (self->owner, word + 1, end);
  else if (ps_token_is (word, "undef"))
    {
      g_hash_table_remove (self->owner->defined, word[1].text);
      g_hash_table_add (self->undefined, (gpointer) word[1].text);
    }
  return TRUE;
}

static const PsToken *
next_active_token (gpointer data, GError **error)
{
  static const char *const acting[] = { "define", "undef", "include", "error", NULL };
  Reader *self = data;

  while (self->at->kind != PS_TOKEN_END || self->returns->len > 0)
    {
      const PsToken *token = self->at;

      if (token->kind == PS_TOKEN_END)
        self->at = g_ptr_array_steal_index (self->returns, self->returns->len - 1);
      else if (is_directive (token, opening) || is_directive (token, continuing)
               || is_directive (token, acting) || is_directive (token, ignored))
        {
          if (!read_directive (self, error))
            return NULL;
        }
      else if (is_active (self))
        return self->at++;
      else
        self->at++;
    }
  return NULL;
}

PsTokens *
ps_tokens_preprocess (const char *text, const PsTokenOptions *options, GError **error)
{
  g_autoptr (PsTokens) owner = ps_tokens_new ();
  g_autoptr (GArray) written = ps_tokens_scan (owner, text, PS_LANGUAGE_C, TRUE, error);
  g_autoptr (GArray) out = ps_token_array_new ();
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GPtrArray) returns = g_ptr_array_new ();
  g_autoptr (GArray) conditions = g_array_new (FALSE, FALSE, sizeof (Condition));
  g_autoptr (GHashTable) undefined = g_hash_table_new (g_str_hash, g_str_equal);
  Reader self = { owner, NULL, files, returns, conditions, undefined, 0, NULL };

  if (written == NULL)
    return NULL;
  if (options != NULL)
    owner->options = *options;
  self.at = &g_array_index (written, PsToken, 0);
  if (owner->options.predefined != NULL && !enter_text (&self, owner->options.predefined, 0, error))
    return NULL;
  if (!ps_macros_expand_source (owner, next_active_token, &self, out, error))
    return NULL;

  for (const Condition *open; (open = get_innermost (&self)) != NULL;)
    {
      ps_tokens_add_note (owner, PS_TOKEN_NOTE_FLAW, open->line, "if", "%s",
                          _ ("This #if has no #endif."));
      close_condition (&self, self.at->line);
    }
  ps_tokens_take (owner, g_steal_pointer (&out));
  return g_steal_pointer (&owner);
}
