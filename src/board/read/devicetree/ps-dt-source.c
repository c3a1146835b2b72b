/* Devicetree source: a whole file, an overlay, or a fragment pasted from one. */
#include "board/read/devicetree/ps-dt-include.h"
#include "board/read/devicetree/ps-dt-value.h"
#include "core/ps-i18n.h"

#include <string.h>

typedef struct
{
  PsDtNode *node;
  guint block; /* its index among the node's lines */
} Scope;

typedef struct
{
  PsDtTree *tree;
  const PsToken *at;
  GArray *scopes;     /* Scope; the first is the text itself, which may hold bare properties */
  GPtrArray *labels;  /* for the node that comes next */
  GHashTable *macros; /* name to the line of its definition */
} Parser;

static PsDtNode *
get_node (const Parser *self)
{
  return g_array_index (self->scopes, Scope, self->scopes->len - 1).node;
}

static void
add_flaw (const Parser *self, guint line, const char *message)
{
  PsDtFlaw flaw = { line, ps_board_file_keep_text (self->tree->file, message) };

  g_array_append_val (get_node (self)->flaws, flaw);
}

static gboolean
accept (Parser *self, const char *text)
{
  gboolean found = ps_token_is (self->at, text);

  self->at += found;
  return found;
}

static gboolean
is_name_part (const PsToken *token)
{
  return token->kind == PS_TOKEN_WORD || token->kind == PS_TOKEN_NUMBER
         || (token->kind == PS_TOKEN_MARK && token->text[strspn (token->text, ",.+-@#?*")] == '\0');
}

/* Empty where there is none. */
static char *
take_name (Parser *self)
{
  GString *name = g_string_new (NULL);

  while (is_name_part (self->at) && (name->len == 0 || !self->at->after_space))
    g_string_append (name, (self->at++)->text);
  return g_string_free (name, FALSE);
}

static void
open_block (Parser *self, PsDtNode *node, guint line)
{
  Scope scope = { node, node->lines->len };

  g_array_append_vals (node->lines, &(PsDtLines){ line, G_MAXUINT }, 1);
  g_array_append_val (self->scopes, scope);
  for (guint i = 0; i < self->labels->len; i++)
    ps_dt_node_add_label (node, self->labels->pdata[i]);
  g_ptr_array_set_size (self->labels, 0);
}

static void
close_block (Parser *self, guint line)
{
  const Scope *scope = &g_array_index (self->scopes, Scope, self->scopes->len - 1);

  /* A fragment may close the nodes that it was cut from. */
  if (self->scopes->len == 1)
    return;
  g_array_index (scope->node->lines, PsDtLines, scope->block).last = line;
  g_array_set_size (self->scopes, self->scopes->len - 1);
}

/* Goes on after the statement, or at the next line if that comes first. */
static void
skip_statement (Parser *self, gboolean past_lines)
{
  while (self->at->kind != PS_TOKEN_END && !ps_token_is (self->at, "}")
         && !ps_token_is (self->at, "{") && !accept (self, ";")
         && (past_lines || !self->at->starts_line))
    self->at++;
}

/* After the first slash of "/dts-v1/" or its kin. */
static gboolean
parse_directive (Parser *self)
{
  g_autofree char *directive = take_name (self);

  if (!accept (self, "/"))
    return FALSE;

  gboolean deletes_node = g_str_equal (directive, "delete-node");

  if (deletes_node || g_str_equal (directive, "delete-property"))
    {
      g_autofree char *reference = ps_dt_take_reference (&self->at);
      g_autofree char *name = reference == NULL ? take_name (self) : NULL;
      PsDtNode *node = reference != NULL ? ps_dt_tree_open_reference (self->tree, reference)
                                         : ps_dt_node_find_child (get_node (self), name);

      if (deletes_node && node != NULL)
        ps_dt_node_delete (node);
      else if (!deletes_node && name != NULL)
        ps_dt_node_unset (get_node (self), name);
    }
  else if (!g_str_equal (directive, "omit-if-no-ref"))
    skip_statement (self, FALSE);
  return TRUE;
}

/* A choice among the definitions of a macro bears on every node that uses it. */
static void
note_macros (const Parser *self, const PsToken *first)
{
  for (const PsToken *token = first; token < self->at; token++)
    if (token->macro != NULL && (token == first || token->macro != token[-1].macro))
      {
        guint line = GPOINTER_TO_UINT (g_hash_table_lookup (self->macros, token->macro));

        g_array_append_vals (get_node (self)->lines, &(PsDtLines){ line, line }, 1);
      }
}

/* A later block may set a property again, but dtc refuses that within one. */
static void
check_repeat (const Parser *self, const char *name)
{
  const Scope *scope = &g_array_index (self->scopes, Scope, self->scopes->len - 1);
  const PsDtProperty *earlier =
      g_hash_table_lookup (self->tree->property_index, &(PsDtKey){ scope->node, name });
  g_autofree char *message = NULL;

  if (earlier == NULL || scope->block >= scope->node->lines->len
      || earlier->line <= g_array_index (scope->node->lines, PsDtLines, scope->block).first)
    return;
  message =
      g_strdup_printf (_ ("“%s” is given again further down, so this value is left out."), name);
  add_flaw (self, earlier->line, message);
}

static void
parse_property (Parser *self, const char *name, guint line)
{
  g_autoptr (GError) error = NULL;
  const PsToken *first = self->at;
  PsDtProperty *property;

  check_repeat (self, name);
  property = ps_dt_node_set (get_node (self), name, line);
  if (!ps_dt_take_value (&self->at, property, &error))
    {
      g_autofree char *message =
          g_strdup_printf (_ ("%s. The rest of “%s” is left out."), error->message, name);

      property->is_cut = TRUE;
      add_flaw (self, self->at->kind != PS_TOKEN_END ? self->at->line : self->at[-1].line, message);
      skip_statement (self, TRUE);
    }
  else if (!accept (self, ";") && !self->at->starts_line && self->at->kind != PS_TOKEN_END
           && !ps_token_is (self->at, "}"))
    {
      add_flaw (self, self->at->line, _ ("What follows the value was not understood."));
      skip_statement (self, FALSE);
    }
  note_macros (self, first);
  ps_dt_property_finish (property);
}

static gboolean
parse_named (Parser *self, guint line)
{
  g_autofree char *name = take_name (self);

  if (*name == '\0')
    return FALSE;
  if (accept (self, ":"))
    {
      g_ptr_array_add (self->labels, g_steal_pointer (&name));
      return TRUE;
    }

  if (accept (self, "{"))
    open_block (self, ps_dt_node_open_child (get_node (self), name), line);
  else if (accept (self, "="))
    parse_property (self, name, line);
  else if (accept (self, ";"))
    ps_dt_node_set (get_node (self), name, line);
  else
    return FALSE;
  g_ptr_array_set_size (self->labels, 0);
  return TRUE;
}

static gboolean
parse_statement (Parser *self)
{
  guint line = self->at->line;
  g_autofree char *reference = ps_dt_take_reference (&self->at);

  if (reference != NULL)
    {
      if (!accept (self, "{"))
        return accept (self, ";");
      open_block (self, ps_dt_tree_open_reference (self->tree, reference), line);
    }
  else if (accept (self, "/"))
    {
      if (!accept (self, "{"))
        return parse_directive (self);
      open_block (self, self->tree->root, line);
    }
  else if (accept (self, "}"))
    close_block (self, line);
  else if (accept (self, "{"))
    open_block (self, ps_dt_node_open_child (get_node (self), "?"), line);
  else if (!accept (self, ";"))
    return parse_named (self, line);
  return TRUE;
}

static gboolean
parse (Parser *self, GError **error)
{
  while (self->at->kind != PS_TOKEN_END)
    {
      const PsToken *first = self->at;

      if (!parse_statement (self))
        {
          add_flaw (self, first->line, _ ("This line was not understood."));
          self->at = MAX (self->at, first + 1);
          skip_statement (self, FALSE);
          g_ptr_array_set_size (self->labels, 0);
        }
      if (!ps_dt_tree_check_limits (self->tree, self->scopes->len - 1, error))
        return FALSE;
    }
  if (self->scopes->len > 1)
    add_flaw (self, self->at[-1].line,
              _ ("The text ends inside this node, so more may belong to it."));
  return TRUE;
}

static void
keep_notes (PsDtTree *tree, const PsTokens *tokens)
{
  tree->notes = g_array_copy (tokens->notes);
  for (guint i = 0; i < tree->notes->len; i++)
    {
      PsTokenNote *note = &g_array_index (tree->notes, PsTokenNote, i);

      note->subject = ps_board_file_keep_text (tree->file, note->subject);
      note->message = ps_board_file_keep_text (tree->file, note->message);
    }
}

PsDtTree *
ps_dt_source_parse (PsBoardFile *file, GError **error)
{
  g_autoptr (PsTokens) tokens = ps_dt_preprocess (file->text, file->folder, error);

  if (tokens == NULL)
    return NULL;

  g_autoptr (PsDtTree) tree = ps_dt_tree_new (file);
  g_autoptr (GArray) scopes = g_array_new (FALSE, FALSE, sizeof (Scope));
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) macros = g_hash_table_new (g_str_hash, g_str_equal);
  Parser parser = { tree, tokens->first, scopes, labels, macros };

  for (guint i = 0; i < tokens->macros->len; i++)
    {
      const PsMacro *macro = tokens->macros->pdata[i];

      g_hash_table_insert (macros, (gpointer) macro->name, GUINT_TO_POINTER (macro->line));
    }
  keep_notes (tree, tokens);
  open_block (&parser, tree->root, 1);
  return parse (&parser, error) ? g_steal_pointer (&tree) : NULL;
}
