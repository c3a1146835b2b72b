/* C's integer constant expressions, in 64 bits. */
#include "board/read/ps-tokens.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

typedef enum
{
  OR,
  AND,
  BIT_OR,
  BIT_XOR,
  BIT_AND,
  EQUAL,
  UNEQUAL,
  LESS,
  GREATER,
  AT_MOST,
  AT_LEAST,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER,
  NO_OPERATOR,
} Operator;

static const struct
{
  const char *mark;
  guint precedence;
} operators[] = {
  { "||", 1 }, { "&&", 2 }, { "|", 3 },  { "^", 4 },  { "&", 5 },  { "==", 6 }, { "!=", 6 },
  { "<", 7 },  { ">", 7 },  { "<=", 7 }, { ">=", 7 }, { "<<", 8 }, { ">>", 8 }, { "+", 9 },
  { "-", 9 },  { "*", 10 }, { "/", 10 }, { "%", 10 }, { "", 0 },
};

typedef struct
{
  const PsToken *at;
  PsNameLookup lookup;
  gpointer data;
  guint depth;
  GError **error;
} Parser;

static Operator
find_operator (const char *mark)
{
  Operator found = OR;

  while (found < NO_OPERATOR
         && (operators[found].mark[0] != mark[0] || strcmp (operators[found].mark, mark) != 0))
    found++;
  return found;
}

guint
ps_token_get_precedence (const PsToken *token)
{
  return token->kind == PS_TOKEN_MARK ? operators[find_operator (token->text)].precedence : 0;
}

static gboolean
divide (Operator found, gint64 left, gint64 right, gint64 *result)
{
  if (right == 0 || (left == G_MININT64 && right == -1))
    return FALSE;
  *result = found == DIVIDE ? left / right : left % right;
  return TRUE;
}

gboolean
ps_operator_apply (const char *mark, gint64 left, gint64 right, gint64 *result)
{
  Operator found = find_operator (mark);
  gboolean shifts = right >= 0 && right < 64;
  /* Unsigned, so that an overflow wraps. */
  const gint64 results[NO_OPERATOR + 1] = {
    [OR] = left || right,
    [AND] = left && right,
    [BIT_OR] = left | right,
    [BIT_XOR] = left ^ right,
    [BIT_AND] = left & right,
    [EQUAL] = left == right,
    [UNEQUAL] = left != right,
    [LESS] = (left < right),
    [GREATER] = (left > right),
    [AT_MOST] = left <= right,
    [AT_LEAST] = left >= right,
    [SHIFT_LEFT] = shifts ? (gint64) ((guint64) left << right) : 0,
    [SHIFT_RIGHT] = shifts ? left >> right : 0,
    [ADD] = (gint64) ((guint64) left + (guint64) right),
    [SUBTRACT] = (gint64) ((guint64) left - (guint64) right),
    [MULTIPLY] = (gint64) ((guint64) left * (guint64) right),
  };

  *result = results[found];
  if (found == DIVIDE || found == REMAINDER)
    return divide (found, left, right, result);
  return found == SHIFT_LEFT || found == SHIFT_RIGHT ? shifts : found != NO_OPERATOR;
}

static gboolean
take (Parser *self, const char *mark)
{
  if (!ps_token_is (self->at, mark))
    return FALSE;
  self->at++;
  return TRUE;
}

static gboolean
fail_here (Parser *self)
{
  if (self->at->kind == PS_TOKEN_END)
    g_set_error_literal (self->error, PS_ERROR, PS_ERROR_MALFORMED,
                         _ ("The expression ends too early"));
  else
    g_set_error (self->error, PS_ERROR, PS_ERROR_MALFORMED,
                 _ ("“%s” does not fit into a whole-number expression"), self->at->text);
  return FALSE;
}

static gboolean
descend (Parser *self)
{
  if (++self->depth <= 2 * PS_TOKENS_MAX_NESTING)
    return TRUE;
  g_set_error (self->error, PS_ERROR, PS_ERROR_MALFORMED,
               _ ("The expression is nested more than %d deep"), PS_TOKENS_MAX_NESTING);
  return FALSE;
}

/* A part that is not @live is one that C skips, so its names and divisors do not matter. */
static gboolean parse_conditional (Parser *self, gboolean live, gint64 *value);

static gboolean
parse_operand (Parser *self, gboolean live, gint64 *value)
{
  const PsToken *token = self->at;

  *value = 0;
  if (!descend (self))
    return FALSE;
  if (take (self, "("))
    {
      if (!parse_conditional (self, live, value) || !(take (self, ")") || fail_here (self)))
        return FALSE;
    }
  else if (take (self, "-") || take (self, "+") || take (self, "~") || take (self, "!"))
    {
      if (!parse_operand (self, live, value))
        return FALSE;
      if (token->text[0] == '~' || token->text[0] == '!')
        *value = token->text[0] == '~' ? ~*value : !*value;
      else
        ps_operator_apply (token->text, 0, *value, value);
    }
  else if (token->kind == PS_TOKEN_WORD)
    {
      if (live && (self->lookup == NULL || !self->lookup (token->text, value, self->data)))
        {
          g_set_error (self->error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("%s is not defined"),
                       token->text);
          return FALSE;
        }
      self->at++;
    }
  else if (ps_token_to_integer (token, value))
    self->at++;
  else
    return fail_here (self);
  self->depth--;
  return TRUE;
}

static gboolean
parse_binary (Parser *self, guint least, gboolean live, gint64 *value)
{
  if (!parse_operand (self, live, value))
    return FALSE;
  while (ps_token_get_precedence (self->at) >= least)
    {
      const PsToken *mark = self->at++;
      gboolean is_decided = ps_token_is (mark, *value ? "||" : "&&");
      gint64 right;

      if (!parse_binary (self, ps_token_get_precedence (mark) + 1, live && !is_decided, &right))
        return FALSE;
      if (!ps_operator_apply (mark->text, *value, right, value) && live)
        {
          g_set_error (self->error, PS_ERROR, PS_ERROR_MALFORMED,
                       _ ("The expression divides by zero or shifts too far at “%s”"), mark->text);
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
parse_conditional (Parser *self, gboolean live, gint64 *value)
{
  gint64 yes;
  gint64 no;

  if (!descend (self) || !parse_binary (self, 1, live, value))
    return FALSE;
  if (take (self, "?"))
    {
      if (!parse_conditional (self, live && *value, &yes) || !(take (self, ":") || fail_here (self))
          || !parse_conditional (self, live && !*value, &no))
        return FALSE;
      *value = *value ? yes : no;
    }
  self->depth--;
  return TRUE;
}

gboolean
ps_token_evaluate (const PsToken **at, PsNameLookup lookup, gpointer data, gint64 *value,
                   GError **error)
{
  Parser self = { *at, lookup, data, 0, error };

  if (!parse_conditional (&self, TRUE, value))
    return FALSE;
  *at = self.at;
  return TRUE;
}

gboolean
ps_token_evaluate_operand (const PsToken **at, PsNameLookup lookup, gpointer data, gint64 *value,
                           GError **error)
{
  Parser self = { *at, lookup, data, 0, error };

  if (!parse_operand (&self, TRUE, value))
    return FALSE;
  *at = self.at;
  return TRUE;
}
