/* Finds the functions, variables, structures and loose statements of a file. */
#include "board/read/code/c/ps-c-outline.h"

#include <math.h>

/* How far the head of a definition may reach, so that prose cannot take quadratic time. */
#define MAX_HEAD 64

static void
function_free (PsCFunction *function)
{
  g_array_unref (function->parameters);
  g_free (function);
}

void
ps_c_outline_free (PsCOutline *self)
{
  g_ptr_array_unref (self->functions);
  g_ptr_array_unref (self->variables);
  g_ptr_array_unref (self->loose);
  g_array_unref (self->unread);
  g_hash_table_unref (self->functions_by_name);
  g_hash_table_unref (self->variables_by_name);
  g_hash_table_unref (self->structures);
  g_hash_table_unref (self->enumerators);
  g_hash_table_unref (self->members);
  g_ptr_array_unref (self->expansions);
  ps_tokens_free (self->tokens);
  g_free (self);
}

const PsCFunction *
ps_c_outline_find_function (const PsCOutline *self, const char *name)
{
  return name != NULL ? g_hash_table_lookup (self->functions_by_name, name) : NULL;
}

const PsCDeclaration *
ps_c_outline_find_variable (const PsCOutline *self, const char *name, guint line)
{
  const GPtrArray *list = g_hash_table_lookup (self->variables_by_name, name);
  guint index = list != NULL ? list->len - 1 : 0;

  while (index > 0 && ((PsCDeclaration *) list->pdata[index])->name->line > line)
    index--;
  return list != NULL ? list->pdata[index] : NULL;
}

const GArray *
ps_c_outline_find_structure (const PsCOutline *self, const char *name)
{
  return name != NULL ? g_hash_table_lookup (self->structures, name) : NULL;
}

const PsCDeclaration *
ps_c_outline_find_member (const PsCOutline *self, const char *name)
{
  return g_hash_table_lookup (self->members, name);
}

gboolean
ps_c_outline_find_enumerator (const PsCOutline *self, const char *name, gint64 *value)
{
  const gint64 *found = g_hash_table_lookup (self->enumerators, name);

  if (found != NULL)
    *value = *found;
  return found != NULL;
}

static gboolean
look_up_enumerator (const char *name, gint64 *value, gpointer data)
{
  return ps_c_outline_find_enumerator (data, name, value);
}

/* The "{" of the structure, class, enumeration or namespace whose keyword is at @at, or NULL. */
static const PsToken *
find_body (const PsToken *at)
{
  for (guint i = 0; i < MAX_HEAD; i++, at++)
    if (at->kind != PS_TOKEN_WORD && at->kind != PS_TOKEN_STRING && !ps_token_is (at, ":")
        && !ps_token_is (at, "::") && !ps_token_is (at, ","))
      break;
  return ps_token_is (at, "{") ? at : NULL;
}

static void
read_enum (PsCOutline *self, const PsToken *at)
{
  gboolean is_known = TRUE;
  gint64 value = 0;

  for (at = find_body (at); at != NULL && at[1].kind == PS_TOKEN_WORD;)
    {
      const char *name = at[1].text;
      const PsToken *expression = at + 3;

      if (ps_token_is (at + 2, "="))
        is_known = ps_token_evaluate (&expression, look_up_enumerator, self, &value, NULL);
      if (is_known)
        g_hash_table_insert (self->enumerators, (gpointer) name, g_memdup2 (&value, sizeof value));
      ps_operator_apply ("+", value, 1, &value);
      at = ps_c_skip_expression (at + 1);
      if (!ps_token_is (at, ","))
        break;
    }
}

static void
read_structure (PsCOutline *self, const PsToken *keyword, const PsToken *open, guint depth)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (PsCDeclaration));
  const PsToken *close = ps_token_find_closing (open);

  for (const PsToken *at = open + 1; at < close;)
    {
      const PsToken *next = ps_c_skip_statement (at);
      const PsToken *body = find_body (at);
      PsCDeclaration member;
      PsCType type;

      if (ps_token_is (at, "enum"))
        read_enum (self, at);
      else if (ps_token_is (at, "struct") && body != NULL && depth < 8)
        read_structure (self, at, body, depth + 1);
      at = ps_c_read_type (at, &type);
      do
        {
          at = ps_c_read_declarator (at, &type, &member);
          if (member.name == NULL || type.is_static || ps_token_is (at, "("))
            break;
          g_array_append_val (members, member);
          if (!g_hash_table_contains (self->members, member.name->text))
            g_hash_table_insert (self->members, (gpointer) member.name->text,
                                 g_memdup2 (&member, sizeof member));
        }
      while (ps_token_is (at++, ","));
      at = next;
    }
  if (keyword[1].kind == PS_TOKEN_WORD
      && !g_hash_table_contains (self->structures, keyword[1].text))
    g_hash_table_insert (self->structures, (gpointer) keyword[1].text, g_array_ref (members));
  /* The name of a typedef, or of the variable that an unnamed structure is made for. */
  if (close->kind != PS_TOKEN_END && close[1].kind == PS_TOKEN_WORD
      && !g_hash_table_contains (self->structures, close[1].text))
    g_hash_table_insert (self->structures, (gpointer) close[1].text, g_array_ref (members));
}

static void
add_variable (PsCOutline *self, const PsCDeclaration *declaration)
{
  GPtrArray *list = g_hash_table_lookup (self->variables_by_name, declaration->name->text);
  PsCDeclaration *copy = g_memdup2 (declaration, sizeof *declaration);

  if (list == NULL)
    {
      list = g_ptr_array_new ();
      g_hash_table_insert (self->variables_by_name, (gpointer) declaration->name->text, list);
    }
  /* A forward declaration gives way to the definition. */
  if (list->len == 1 && ((PsCDeclaration *) list->pdata[0])->initializer == NULL)
    g_ptr_array_set_size (list, 0);
  if (list->len == 0 || (copy->initializer != NULL && list->len < MAX_HEAD))
    g_ptr_array_add (list, copy);
  g_ptr_array_add (self->variables, copy);
}

/* The "{" of the function whose parameters start at @open, or NULL. */
static const PsToken *
find_function_body (const PsToken *open)
{
  const PsToken *at = ps_c_skip_brackets (open);

  for (guint i = 0; i < 4 && at->kind == PS_TOKEN_WORD && !at->starts_line; i++)
    at++;
  /* A constructor's initializers. */
  if (ps_token_is (at, ":"))
    do
      at = at[1].kind == PS_TOKEN_WORD && (ps_token_is (at + 2, "(") || ps_token_is (at + 2, "{"))
               ? ps_c_skip_brackets (at + 2)
               : at + 1;
    while (ps_token_is (at, ","));
  return ps_token_is (at, "{") ? at : NULL;
}

/* Where a function whose closing brace is missing must end: at the next one. */
static const PsToken *
find_next_function (const PsToken *at)
{
  for (; at->kind != PS_TOKEN_END; at++)
    if (at->starts_line && ps_c_is_type_word (at))
      {
        const PsToken *open = at;

        while (open < at + MAX_HEAD && (open->kind == PS_TOKEN_WORD || ps_token_is (open, "*")))
          open++;
        if (ps_token_is (open, "(") && find_function_body (open) != NULL)
          break;
      }
  return at;
}

static const PsToken *
read_function (PsCOutline *self, const PsToken *name, const PsToken *open, const PsToken *body)
{
  PsCFunction *function = g_new0 (PsCFunction, 1);

  function->name = name;
  function->parameters = g_array_new (FALSE, FALSE, sizeof (PsCDeclaration));
  for (const PsToken *at = open; at == open || ps_token_is (at, ",");)
    {
      PsCDeclaration parameter;
      PsCType type;

      at = ps_c_read_declarator (ps_c_read_type (at + 1, &type), &type, &parameter);
      g_array_append_val (function->parameters, parameter);
      at = ps_c_skip_expression (at);
    }
  function->first = body + 1;
  function->end = ps_token_find_closing (body);
  function->is_unclosed = function->end->kind == PS_TOKEN_END;
  if (function->is_unclosed)
    function->end = find_next_function (function->first);
  g_ptr_array_add (self->functions, function);
  if (!g_hash_table_contains (self->functions_by_name, name->text))
    g_hash_table_insert (self->functions_by_name, (gpointer) name->text, function);
  return function->end;
}

static gboolean
starts_statement (const PsToken *at)
{
  static const char *const marks[] = { "(", "=", ".", "->", "[", NULL };

  if (ps_token_is (at, "{") || ps_c_starts_wait_line (at)
      || (ps_token_is (at, "do") && ps_token_is (at + 1, "{")))
    return TRUE;
  /* What a macro such as MDELAY leaves. */
  if (ps_token_is (at, "("))
    return at->macro != NULL;
  return at->kind == PS_TOKEN_WORD && at[1].kind == PS_TOKEN_MARK
         && g_strv_contains (marks, at[1].text) && (guchar) at->text[0] < 0x80;
}

/* Returns NULL if it is neither a function nor a variable. */
static const PsToken *
read_definition (PsCOutline *self, const PsToken *first)
{
  PsCDeclaration declaration;
  const PsToken *at = first;
  const PsToken *body;
  PsCType type;

  while (at < first + MAX_HEAD && at->kind == PS_TOKEN_WORD)
    at++;
  if (at == first + MAX_HEAD)
    return NULL;
  at = ps_c_read_declarator (ps_c_read_type (first, &type), &type, &declaration);
  if (declaration.name == NULL)
    return ps_token_is (at, ";") && ps_c_is_type_word (first) ? at : NULL;
  if (at == declaration.name + 1 && ps_token_is (at, "("))
    {
      body = find_function_body (at);
      if (body != NULL && !ps_token_is (first, "if") && !ps_token_is (first, "for")
          && !ps_token_is (first, "while") && !ps_token_is (first, "switch"))
        return read_function (self, declaration.name, at, body);
      /* A prototype; or else a call that follows a line of prose. */
      return declaration.name > first && at[1].kind != PS_TOKEN_NUMBER
                     && (!declaration.name->starts_line || ps_c_is_type_word (first))
                 ? ps_c_skip_brackets (at)
                 : NULL;
    }
  /* A pasted table may have lost its type. */
  if (declaration.name == first
      && (declaration.initializer == NULL || !ps_token_is (declaration.initializer, "{")))
    return NULL;
  if (!ps_c_is_type_word (first) && !ps_token_is (at, ";") && declaration.dimensions == 0)
    return NULL;
  while (declaration.name != NULL)
    {
      add_variable (self, &declaration);
      if (!ps_token_is (at, ","))
        break;
      at = ps_c_read_declarator (at + 1, &type, &declaration);
    }
  return at;
}

/* Returns where to go on if a scope opens at @at whose contents count as the file's own. */
static const PsToken *
read_scope (PsCOutline *self, const PsToken *at)
{
  static const char *const before[] = { "static", "const", "typedef", "inline", NULL };
  const PsToken *body;

  for (guint i = 0; i < 4 && at->kind == PS_TOKEN_WORD && g_strv_contains (before, at->text); i++)
    at++;
  body = find_body (at);
  if (body == NULL)
    return NULL;
  if (ps_token_is (at, "enum"))
    {
      read_enum (self, at);
      return ps_c_skip_brackets (body);
    }
  if (ps_token_is (at, "namespace") || ps_token_is (at, "class")
      || (ps_token_is (at, "extern") && at[1].kind == PS_TOKEN_STRING))
    return body + 1;
  if (!ps_token_is (at, "struct") && !ps_token_is (at, "union"))
    return NULL;
  read_structure (self, at, body, 0);
  /* One of C++ has a base, and no variable after it. */
  return body > at + 2 ? body + 1 : NULL;
}

void
ps_c_outline_read_local (PsCOutline *self, const PsToken *at)
{
  read_scope (self, at);
}

static const PsToken *
read_item (PsCOutline *self, const PsToken *at)
{
  static const char *const labels[] = { "public", "protected", "private", NULL };
  const PsToken *next;

  /* Testers' scripts comment a line out with a semicolon. */
  gboolean is_commented = at->starts_line && at[1].kind == PS_TOKEN_WORD && !at[1].starts_line;

  if ((ps_token_is (at, ";") && !is_commented) || ps_token_is (at, "}"))
    return at + 1;
  if (ps_token_is (at + 1, ":") && g_strv_contains (labels, at->text))
    return at + 2;
  if (at->kind == PS_TOKEN_WORD
      && ((next = read_scope (self, at)) != NULL || (next = read_definition (self, at)) != NULL))
    return MAX (next, at + 1);
  if (starts_statement (at))
    {
      next = ps_c_skip_statement (at);
      /* "H=480" in a heading has no semicolon, and must not swallow the call below it. */
      if (!ps_token_is (at + 1, "=") || next[-1].line == at->line)
        {
          g_ptr_array_add (self->loose, (gpointer) at);
          return next;
        }
    }
  g_array_append_val (self->unread, at->line);
  do
    at++;
  while (!at->starts_line);
  return at;
}

static gboolean
read_table_macro (PsCOutline *self, const PsMacro *macro, GError **error)
{
  const PsToken *body = &g_array_index (macro->body, PsToken, 0);
  PsToken name = { .text = macro->name, .line = macro->line, .kind = PS_TOKEN_WORD };
  PsCDeclaration declaration = { .dimensions = 1 };
  GArray *expansion;
  guint count;

  if (macro->line == 0 || macro->parameters->len > 0 || !ps_token_is (body, "{"))
    return TRUE;
  expansion = ps_tokens_expand_macro (self->tokens, macro, error);
  if (expansion == NULL)
    return FALSE;
  count = expansion->len + 1;
  g_ptr_array_add (self->expansions, g_array_prepend_val (expansion, name));
  g_array_append_vals (expansion, body + macro->body->len, PS_TOKENS_LOOKAHEAD);
  declaration.name = &g_array_index (expansion, PsToken, 0);
  declaration.initializer = declaration.name + 1;
  declaration.end = declaration.name + count;
  add_variable (self, &declaration);
  return TRUE;
}

static GHashTable *
new_table (GDestroyNotify free_value)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_value);
}

PsCOutline *
ps_c_outline_new (PsTokens *tokens, GError **error)
{
  g_autoptr (PsCOutline) self = g_new0 (PsCOutline, 1);

  self->tokens = tokens;
  self->functions = g_ptr_array_new_with_free_func ((GDestroyNotify) function_free);
  self->variables = g_ptr_array_new_with_free_func (g_free);
  self->loose = g_ptr_array_new ();
  self->unread = g_array_new (FALSE, FALSE, sizeof (guint));
  self->functions_by_name = new_table (NULL);
  self->variables_by_name = new_table ((GDestroyNotify) g_ptr_array_unref);
  self->structures = new_table ((GDestroyNotify) g_array_unref);
  self->enumerators = new_table (g_free);
  self->members = new_table (g_free);
  self->expansions = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  if (!ps_tokens_check_nesting (tokens, error))
    return NULL;
  for (const PsToken *at = tokens->first; at->kind != PS_TOKEN_END;)
    at = read_item (self, at);
  for (guint i = 0; i < tokens->macros->len; i++)
    if (!read_table_macro (self, tokens->macros->pdata[i], error))
      return NULL;
  return g_steal_pointer (&self);
}

double
ps_c_outline_find_figure (const PsCOutline *self, const char *suffix, guint *line)
{
  for (guint i = self->tokens->macros->len; i-- > 0;)
    {
      const PsMacro *macro = self->tokens->macros->pdata[i];

      if (macro->line == 0 || macro->takes_arguments || !g_str_has_suffix (macro->name, suffix))
        continue;

      g_autoptr (GArray) body = ps_tokens_expand_macro (self->tokens, macro, NULL);
      const PsToken *at = body != NULL ? &g_array_index (body, PsToken, 0) : NULL;
      gint64 value = 0;

      if (at == NULL || !ps_token_evaluate (&at, NULL, NULL, &value, NULL)
          || at->kind != PS_TOKEN_END)
        return NAN;
      if (line != NULL)
        *line = macro->line;
      return (double) value;
    }
  return NAN;
}
