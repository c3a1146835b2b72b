/* C's expressions, over values that may be unknown. */
#include "board/read/code/c/ps-c-walk-private.h"

#include <string.h>

static PsCOperand read_unary (PsCWalk *self, const PsToken **at);

static gboolean
take (const PsToken **at, const char *mark)
{
  if (!ps_token_is (*at, mark))
    return FALSE;
  ++*at;
  return TRUE;
}

static void
expect (PsCWalk *self, const PsToken **at, const char *mark)
{
  self->is_garbled |= !take (at, mark);
}

static PsCOperand
as_operand (PsCValue value)
{
  return (PsCOperand){ .value = value };
}

int
ps_c_value_get_truth (PsCValue value)
{
  return value.kind == PS_C_UNKNOWN ? -1 : value.kind != PS_C_NUMBER || value.number != 0;
}

static PsCValue
make_unknown (PsCValue left, PsCValue right)
{
  PsCValue cause = left.kind == PS_C_NUMBER ? right : left;

  return (PsCValue){ .name = cause.name, .line = cause.line };
}

static PsCValue
combine (const char *mark, PsCValue left, PsCValue right)
{
  gboolean compares = g_str_equal (mark, "==") || g_str_equal (mark, "!=");
  PsCValue result = PS_C_NUMBER_VALUE (0, left.line > 0 ? left.line : right.line);

  if (left.kind == PS_C_POINTER && right.kind == PS_C_NUMBER
      && (g_str_equal (mark, "+") || g_str_equal (mark, "-")))
    {
      ps_operator_apply (mark, left.number, right.number, &left.number);
      left.number = CLAMP (left.number, -1, PS_C_MAX_SLOTS + 1);
      return left;
    }
  if (left.kind == right.kind && left.object == right.object
      && (left.kind == PS_C_NUMBER || left.kind == PS_C_POINTER))
    return ps_operator_apply (mark, left.number, right.number, &result.number)
               ? result
               : make_unknown (left, right);
  if (!compares || left.kind == PS_C_UNKNOWN || right.kind == PS_C_UNKNOWN)
    return make_unknown (left, right);
  result.number = (left.kind == right.kind && left.object == right.object
                   && (left.object != NULL || g_strcmp0 (left.name, right.name) == 0))
                  == (mark[0] == '=');
  return result;
}

static PsCValue
read_literal (PsCWalk *self, const PsToken **at)
{
  const PsToken *token = (*at)++;
  PsCValue value = { .name = token->macro, .line = token->line };

  if (token->kind == PS_TOKEN_STRING)
    {
      g_autoptr (GString) text = g_string_new (token->text);

      while ((*at)->kind == PS_TOKEN_STRING)
        g_string_append (text, (*at)++->text);
      ps_c_spend (self, text->len / 16);
      value.kind = PS_C_TEXT;
      value.name = g_string_chunk_insert_const (self->strings, text->str);
    }
  else if (ps_token_to_integer (token, &value.number))
    {
      value.kind = PS_C_NUMBER;
      /* "010" is 8 to C, but a vendor who pads numbers may mean 10, or 16. */
      if (token->kind == PS_TOKEN_NUMBER && token->text[0] == '0'
          && g_ascii_isdigit (token->text[1]) && value.number > 7)
        value = (PsCValue){ .name = token->text, .line = token->line };
    }
  else
    {
      value.kind = ps_name_matches (token->text, "^\\d+\\.\\d+f?$") ? PS_C_FRACTION : PS_C_UNKNOWN;
      value.name = token->text;
    }
  return value;
}

/* Whether the "(" at @open holds the name of a type. */
static gboolean
holds_type (PsCWalk *self, const PsToken *open)
{
  if (open[1].kind != PS_TOKEN_WORD || ps_token_is (open + 2, "("))
    return FALSE;
  return (ps_c_is_type_word (open + 1) && ps_c_operand_of_name (self, open + 1).object == NULL)
         || (ps_token_is (open + 2, "*") && ps_token_is (open + 3, ")"))
         || (ps_token_is (open + 2, ")")
             && ((ps_c_outline_find_structure (self->outline, open[1].text) != NULL
                  && ps_c_operand_of_name (self, open + 1).object == NULL)
                 || ps_token_is (open + 3, "{")));
}

static PsCValue
read_cast (PsCWalk *self, const PsToken **at)
{
  PsCDeclaration cast;
  PsCValue value;
  PsCType type;

  ps_c_read_declarator (ps_c_read_type (*at + 1, &type), &type, &cast);
  *at = ps_c_skip_brackets (*at);
  if (ps_token_is (*at, "{"))
    return ps_c_read_braces (self, at, &type, cast.dimensions);
  value = read_unary (self, at).value;
  if (value.kind == PS_C_NUMBER && !cast.is_pointer && ps_c_type_get_mask (&type) != 0)
    value.number &= ps_c_type_get_mask (&type);
  /* The bytes of wider words lie in an order that depends on the machine. */
  if (value.kind == PS_C_POINTER && cast.is_pointer && type.width > 0 && value.object->width > 0
      && value.object->width != type.width)
    return (PsCValue){ .name = value.name, .line = value.line };
  return value;
}

static gint64
get_type_size (PsCWalk *self, const char *type, guint width)
{
  const GArray *bytes = ps_c_find_byte_structure (self, type);

  return width > 0 ? width : bytes != NULL ? bytes->len : PS_C_STRUCTURE_SIZE;
}

static PsCValue
measure (PsCWalk *self, PsCOperand operand, gboolean in_elements, guint line)
{
  PsCValue value = operand.value;
  PsCValue size = PS_C_NUMBER_VALUE (ps_c_value_get_length (value), line);
  const PsCDeclaration *member = value.kind == PS_C_UNKNOWN && value.name != NULL
                                     ? ps_c_outline_find_member (self->outline, value.name)
                                     : NULL;
  const PsToken *length = member != NULL ? member->length : NULL;
  guint32 mask =
      operand.object != NULL ? ps_c_object_get_slot (operand.object, operand.index)->mask : 0;

  if (value.kind == PS_C_POINTER && value.number == 0)
    size.number = MAX (size.number, value.object->room);
  if (length != NULL && (in_elements || member->type.width == 1))
    return ps_c_evaluate (self, &length);
  if (value.kind == PS_C_POINTER && !in_elements)
    size.number *= get_type_size (self, value.object->type, value.object->width);
  else if (value.kind == PS_C_STRUCTURE)
    size.number = get_type_size (self, value.object->type, 0);
  else if (mask != 0)
    size.number = g_bit_storage (mask) / 8;
  else if (value.kind != PS_C_POINTER)
    size.number =
        operand.object != NULL && operand.object->width > 0 ? (gint64) operand.object->width : -1;
  /* A row of a table whose structure is declared elsewhere. */
  if (value.kind == PS_C_POINTER && !in_elements && value.object->width == 0
      && value.object->variable == NULL)
    size.number = PS_C_STRUCTURE_SIZE;
  return size.number >= 0 ? size : (PsCValue){ .name = value.name, .line = line };
}

static PsCValue
read_size (PsCWalk *self, const PsToken **at)
{
  const PsToken *keyword = (*at)++;
  gboolean was_skipping = self->is_skipping;
  PsCOperand operand;
  PsCType type;

  if (ps_token_is (*at, "(") && holds_type (self, *at))
    {
      ps_c_read_type (*at + 1, &type);
      *at = ps_c_skip_brackets (*at);
      return PS_C_NUMBER_VALUE (get_type_size (self, type.name, type.width), keyword->line);
    }
  /* A type of a header that is not at hand. */
  if (ps_token_is (*at, "(") && ps_name_matches ((*at)[1].text, "^LCM_setting_table")
      && ps_token_is (*at + 2, ")"))
    {
      *at += 3;
      return PS_C_NUMBER_VALUE (PS_C_STRUCTURE_SIZE, keyword->line);
    }
  self->is_skipping = TRUE;
  operand = read_unary (self, at);
  self->is_skipping = was_skipping;
  return measure (self, operand, !ps_token_is (keyword, "sizeof"), keyword->line);
}

static PsCOperand
read_primary (PsCWalk *self, const PsToken **at)
{
  const PsToken *token = *at;
  PsCOperand operand = { .value.line = token->line };

  if (token->kind == PS_TOKEN_WORD)
    {
      while (ps_token_is (*at + 1, "::") && (*at)[2].kind == PS_TOKEN_WORD)
        *at += 2;
      return ps_c_operand_of_name (self, (*at)++);
    }
  if (token->kind != PS_TOKEN_MARK && token->kind != PS_TOKEN_END)
    return as_operand (read_literal (self, at));
  if (ps_token_is (token, "{"))
    return as_operand (ps_c_read_braces (self, at, &(PsCType){ 0 }, 0));
  if (!ps_token_is (token, "("))
    self->is_garbled = TRUE;
  else if (ps_token_is (token + 1, "{"))
    {
      operand.value = ps_c_walk_braced_expression (self, token + 1);
      *at = ps_c_skip_brackets (token);
    }
  else
    {
      ++*at;
      operand = ps_c_evaluate_operand (self, at);
      while (take (at, ","))
        operand = ps_c_evaluate_operand (self, at);
      expect (self, at, ")");
    }
  return operand;
}

static PsCValue
read_call (PsCWalk *self, const PsToken **at, PsCValue callee)
{
  g_autoptr (GArray) arguments = g_array_new (FALSE, FALSE, sizeof (PsCValue));
  const PsToken *name = (*at)++ - 1;
  gboolean was_in_condition = self->in_condition;
  PsCValue result = { .name = callee.name, .line = name->line };

  self->in_condition = FALSE;
  while (!ps_token_is (*at, ")") && !self->is_garbled)
    {
      PsCValue argument = { .is_handle = TRUE };

      /* A type, as container_of takes one. */
      if (ps_token_is (*at, "struct"))
        *at = ps_c_skip_expression (*at);
      else
        argument = ps_c_evaluate (self, at);
      g_array_append_val (arguments, argument);
      if (!take (at, ","))
        break;
    }
  expect (self, at, ")");
  if (!self->is_skipping && !self->is_garbled)
    result = ps_c_call (self, callee, name, arguments);
  self->in_condition = was_in_condition;
  return result;
}

static PsCValue
step (PsCWalk *self, PsCOperand operand, const PsToken *mark)
{
  PsCValue value = combine (mark->text + 1, operand.value, PS_C_NUMBER_VALUE (1, 0));

  ps_c_store (self, operand, value);
  return value;
}

static PsCOperand
read_member (PsCWalk *self, PsCOperand owner, const PsToken *mark)
{
  g_autofree char *path = NULL;
  PsToken member = mark[1];

  /* "row->command" shows which row a loop is at, as "table[i]" does. */
  if (owner.value.kind == PS_C_POINTER)
    ps_c_operand_of_element (self, owner.value, PS_C_NUMBER_VALUE (0, 0));
  /* "params->dbi.width" is not "params->width". */
  else if (owner.value.kind == PS_C_UNKNOWN && owner.object != NULL && owner.object->is_state
           && ps_token_is (mark, ".") && owner.value.name != NULL
           && strlen (owner.value.name) < PS_C_MAX_PATH_BYTES)
    {
      path = g_strconcat (owner.value.name, ".", member.text, NULL);
      member.text = path;
      owner.value.name = NULL;
    }
  return ps_c_operand_of_member (self, owner.value, &member);
}

static PsCOperand
read_postfix (PsCWalk *self, const PsToken **at)
{
  PsCOperand operand = read_primary (self, at);

  while ((*at)->kind == PS_TOKEN_MARK && !self->is_garbled && ps_c_spend (self, 1))
    if (ps_token_is (*at, "("))
      operand = as_operand (read_call (self, at, operand.value));
    else if (take (at, "["))
      {
        operand = ps_c_operand_of_element (self, operand.value, ps_c_evaluate_list (self, at));
        expect (self, at, "]");
      }
    else if ((ps_token_is (*at, ".") || ps_token_is (*at, "->")) && (*at)[1].kind == PS_TOKEN_WORD)
      {
        operand = read_member (self, operand, *at);
        *at += 2;
      }
    else if (ps_token_is (*at, "++") || ps_token_is (*at, "--"))
      {
        step (self, operand, (*at)++);
        operand.object = NULL;
      }
    else
      break;

  /* A condition on a result code asks whether something failed, and nothing does. */
  if (self->in_condition && operand.value.kind == PS_C_UNKNOWN
      && ps_name_matches ((*at)[-1].text, "^(ret\\w*|err|error|accum_err|rc|r|res|result)$"))
    operand.value = PS_C_NUMBER_VALUE (0, operand.value.line);
  return operand;
}

static PsCValue
take_address (PsCOperand operand)
{
  PsCValue value = operand.value;
  gboolean is_element = operand.object != NULL && operand.object->slots->len > 1
                        && ps_c_object_get_slot (operand.object, operand.index)->member == NULL;

  if (operand.object == NULL || (value.object != NULL && !is_element))
    return value;
  /* The driver's own state has no layout, and stays a name. */
  if (value.kind == PS_C_UNKNOWN && operand.object->is_state)
    return (PsCValue){ .is_handle = TRUE, .name = value.name, .line = value.line };
  return (PsCValue){ PS_C_POINTER, FALSE, value.line, operand.index, value.name, operand.object };
}

static PsCOperand
read_prefixed (PsCWalk *self, const PsToken **at)
{
  const PsToken *mark = (*at)++;
  PsCOperand operand = read_unary (self, at);
  PsCValue value = operand.value;

  if (mark->text[1] != '\0')
    return as_operand (step (self, operand, mark));
  switch (mark->text[0])
    {
    case '*':
      return value.kind == PS_C_POINTER
                 ? ps_c_operand_of_element (self, value, PS_C_NUMBER_VALUE (0, 0))
                 : as_operand (value);
    case '&':
      return as_operand (take_address (operand));
    case '!':
      return as_operand (combine ("==", PS_C_NUMBER_VALUE (0, mark->line), value));
    case '~':
      return as_operand (combine ("^", PS_C_NUMBER_VALUE (-1, mark->line), value));
    default:
      return as_operand (combine (mark->text, PS_C_NUMBER_VALUE (0, mark->line), value));
    }
}

static PsCOperand
read_unary (PsCWalk *self, const PsToken **at)
{
  static const char *const prefixes[] = { "-", "+", "!", "~", "*", "&", "++", "--", NULL };
  PsCOperand operand = { 0 };

  if (!ps_c_descend (self, *at))
    {
      self->is_garbled = TRUE;
      return operand;
    }
  if ((*at)->kind == PS_TOKEN_MARK && g_strv_contains (prefixes, (*at)->text))
    operand = read_prefixed (self, at);
  else if (ps_token_is (*at, "sizeof") || ps_token_is (*at, "ARRAY_SIZE")
           || ps_token_is (*at, "ARY_SIZE"))
    operand.value = read_size (self, at);
  else if (ps_token_is (*at, "(") && holds_type (self, *at))
    operand.value = read_cast (self, at);
  else
    operand = read_postfix (self, at);
  self->depth--;
  return operand;
}

static PsCOperand
read_binary (PsCWalk *self, const PsToken **at, guint least)
{
  PsCOperand left = read_unary (self, at);

  while (!self->is_garbled && ps_token_get_precedence (*at) >= least)
    {
      const PsToken *mark = (*at)++;
      guint precedence = ps_token_get_precedence (mark);
      /* The truth that settles "||" or "&&". */
      int decisive = precedence > 2 ? -2 : precedence == 1;
      int truth = ps_c_value_get_truth (left.value);
      gboolean was_skipping = self->is_skipping;
      PsCValue right;

      self->is_skipping |= truth == decisive;
      right = read_binary (self, at, precedence + 1).value;
      self->is_skipping = was_skipping;
      if (decisive < 0)
        left = as_operand (combine (mark->text, left.value, right));
      else if (truth == decisive || ps_c_value_get_truth (right) == decisive)
        left = as_operand (PS_C_NUMBER_VALUE (decisive, mark->line));
      else if (truth < 0 || right.kind == PS_C_UNKNOWN)
        left = as_operand (truth < 0 ? left.value : right);
      else
        left = as_operand (PS_C_NUMBER_VALUE (!decisive, mark->line));
    }
  return left;
}

static PsCValue
read_choice (PsCWalk *self, const PsToken **at, PsCValue condition)
{
  int truth = ps_c_value_get_truth (condition);
  gboolean was_skipping = self->is_skipping;
  const PsToken *first = *at;
  PsCValue yes = condition;
  PsCValue no;

  self->is_skipping = was_skipping || truth != 1;
  if (!ps_token_is (*at, ":"))
    yes = ps_c_evaluate_list (self, at);
  expect (self, at, ":");
  self->is_skipping = was_skipping || truth != 0;
  no = ps_c_evaluate (self, at);
  self->is_skipping = was_skipping;
  if (truth >= 0)
    return truth ? yes : no;
  if (!was_skipping && ps_c_find_effects (self, first, *at) & (PS_C_SENDS | PS_C_WAITS))
    ps_code_trace_remark_unread (self->trace, first->line);
  return condition;
}

static gboolean
is_assignment (const PsToken *token)
{
  return token->kind == PS_TOKEN_MARK && g_str_has_suffix (token->text, "=")
         && ps_token_get_precedence (token) == 0;
}

PsCOperand
ps_c_evaluate_operand (PsCWalk *self, const PsToken **at)
{
  const PsToken *first = *at;
  PsCOperand left = read_binary (self, at, 1);
  const PsToken *mark = *at;
  gboolean was_in_condition = self->in_condition;
  g_autofree char *operator= NULL;
  PsCValue value;

  if (self->is_garbled || (!ps_token_is (mark, "?") && !is_assignment (mark)))
    return left;
  if (!ps_c_descend (self, (*at)++))
    return left;
  self->in_condition = FALSE;
  value = ps_token_is (mark, "?") ? read_choice (self, at, left.value) : ps_c_evaluate (self, at);
  self->in_condition = was_in_condition;
  self->depth--;
  if (ps_token_is (mark, "?"))
    return as_operand (value);

  operator= g_strndup (mark->text, strlen (mark->text) - 1);
  if (*operator!= '\0')
    value = combine (operator, left.value, value);
  value.line =
      value.kind == PS_C_NUMBER && value.line > 0 && *operator== '\0' ? value.line : mark->line;
  ps_c_store (self, left, value);
  /* On an 8051, a pin is a variable. */
  if (left.object == NULL && mark == first + 1 && !self->is_skipping
      && ps_name_matches (first->text, "reset|rst|(^|_)resx?$"))
    ps_c_set_pin (self, "reset", value, FALSE, mark->line);
  /* An unknown index may have hit any element. */
  else if (left.object == NULL && first->kind == PS_TOKEN_WORD && ps_token_is (first + 1, "["))
    ps_c_forget (self, ps_c_operand_of_name (self, first).value);
  return as_operand (value);
}

PsCValue
ps_c_evaluate (PsCWalk *self, const PsToken **at)
{
  return ps_c_evaluate_operand (self, at).value;
}

PsCValue
ps_c_evaluate_list (PsCWalk *self, const PsToken **at)
{
  PsCValue value = ps_c_evaluate (self, at);

  while (!self->is_garbled && take (at, ","))
    value = ps_c_evaluate (self, at);
  return value;
}
