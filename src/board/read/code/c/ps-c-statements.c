/* C's statements. Where a condition is unknown, the walk takes the way on which nothing fails, and
 * says so if that changes what is sent. */
#include "board/read/code/c/ps-c-walk-private.h"

#include "board/read/code/trace/ps-wait-line.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

typedef enum
{
  FLOW_ON,
  FLOW_BREAK,
  FLOW_CONTINUE,
  FLOW_RETURN,
  FLOW_GOTO,
} Flow;

static Flow walk_statement (PsCWalk *self, const PsToken *at, const PsToken *end);

static const PsToken *
skip (PsCWalk *self, const PsToken *at)
{
  const PsToken *next = ps_c_skip_statement (at);

  ps_c_spend (self, 1 + (next - at) / 16);
  return next;
}

static Flow
walk_range (PsCWalk *self, const PsToken *at, const PsToken *end)
{
  guint locals = self->locals->len;
  Flow flow = FLOW_ON;

  while (at < end && at->kind != PS_TOKEN_END && (flow == FLOW_ON || flow == FLOW_GOTO))
    {
      const PsToken *next = MIN (skip (self, at), end);

      if (flow == FLOW_ON)
        flow = walk_statement (self, at, next);
      else if (ps_token_is (at, self->label) && ps_token_is (at + 1, ":"))
        flow = FLOW_ON;
      at = next;
    }
  g_array_set_size (self->locals, locals);
  return flow;
}

static PsCValue
evaluate_condition (PsCWalk *self, const PsToken *at)
{
  const PsToken *first = at;
  PsCValue value;

  self->in_condition = TRUE;
  self->is_garbled = FALSE;
  value = ps_c_evaluate_list (self, &at);
  self->in_condition = FALSE;
  if (self->is_garbled || (!ps_token_is (at, ")") && !ps_token_is (at, ";")))
    value = (PsCValue){ .name = first->text };
  return value;
}

static void
forget_paths (PsCWalk *self, const PsToken *member)
{
  ps_c_spend (self, self->assigned_names->len / 4);
  for (guint i = 0; i < self->assigned_names->len; i++)
    {
      const char *path = self->assigned_names->pdata[i];
      const char *last = strrchr (path, '.');
      PsCOperand target = ps_c_operand_of_slot (g_hash_table_lookup (self->assigned, path), 0);

      if (last != NULL && g_str_equal (last + 1, member->text) && target.value.kind != PS_C_TEXT)
        ps_c_store (self, target, (PsCValue){ .line = member->line });
    }
}

/* Makes unknown whatever the statements, which are not walked, might assign. */
static void
forget_assigned (PsCWalk *self, const PsToken *first, const PsToken *end)
{
  if (first == NULL)
    return;
  ps_c_spend (self, (end - first) / 4);
  for (const PsToken *at = first; at < end; at++)
    {
      gboolean is_array = ps_token_is (at + 1, "[");
      const PsToken *mark = is_array ? ps_c_skip_brackets (at + 1) : at + 1;
      PsCValue unknown = { .line = at->line };
      PsCOperand target;

      if (at->kind != PS_TOKEN_WORD || mark->kind != PS_TOKEN_MARK
          || !(ps_token_is (mark, "++") || ps_token_is (mark, "--")
               || (g_str_has_suffix (mark->text, "=") && ps_token_get_precedence (mark) == 0)))
        continue;
      if (at == first || !(ps_token_is (at - 1, ".") || ps_token_is (at - 1, "->")))
        target = ps_c_operand_of_name (self, at);
      else
        target = ps_c_operand_of_member (
            self, at - 2 >= first ? ps_c_operand_of_name (self, at - 2).value : unknown, at);
      if (target.object != NULL && target.object->is_state)
        forget_paths (self, at);
      if (is_array)
        ps_c_forget (self, target.value);
      /* An optional GPIO or supply is only ever replaced by none. */
      else if (target.value.kind != PS_C_TEXT)
        ps_c_store (self, target, unknown);
    }
}

static gboolean
holds (const PsToken *first, const PsToken *end, const char *word)
{
  while (first < end && !ps_token_is (first, word))
    first++;
  return first < end;
}

static gboolean
reports_error (const PsToken *first, const PsToken *end)
{
  for (const PsToken *at = first; at < end; at++)
    if (at->kind == PS_TOKEN_WORD
        && ((ps_token_is (at, "return") && ps_token_is (at + 1, "-"))
            || ((ps_token_is (at + 1, "(") || (at > first && ps_token_is (at - 1, "goto")))
                && ps_name_matches (at->text, "(^|_)err|fail|ESP_LOGE"))))
      return TRUE;
  return FALSE;
}

static gboolean
holds_error_code (const PsToken *first, const PsToken *end)
{
  for (const PsToken *at = first; at + 2 < end; at++)
    if (ps_token_is (at, "=") && ps_token_is (at + 1, "-") && at[2].text[0] == 'E')
      return TRUE;
  return FALSE;
}

/* Whether the branch always leaves its function. */
static gboolean
leaves (PsCWalk *self, const PsToken *at, const PsToken *end)
{
  if (ps_token_is (at, "{"))
    for (at++; at < end - 1 && skip (self, at) < end - 1;)
      at = ps_c_skip_statement (at);
  return ps_token_is (at, "return") || ps_token_is (at, "goto");
}

static void
remark_on_choice (PsCWalk *self, const PsToken *keyword, PsCValue condition, const char *outcome)
{
  ps_code_trace_remark (
      self->trace, PS_TRUST_DOUBTFUL, keyword->line,
      /* Translators: the second part is a sentence that says what was done about it. */
      _ ("This depends on %s, which the file does not give. %s"),
      condition.name != NULL ? condition.name : "?", outcome);
}

/* Decides an unknown condition: 1, 0, or -1 if neither branch matters. */
static int
choose (PsCWalk *self, const PsToken *keyword, PsCValue condition, const PsToken *yes,
        const PsToken *no, const PsToken *end)
{
  PsCEffects effects = ps_c_find_effects (self, yes, no);
  PsCEffects others = ps_c_find_effects (self, no, end);

  if (leaves (self, yes, no) && (reports_error (yes, no) || !(effects & PS_C_ACTS)))
    {
      self->result_is_unsure |= !reports_error (yes, no);
      return 0;
    }
  /* "ret = -ENOMEM", where the other branch does the work. */
  if (!(effects & PS_C_ACTS) && holds_error_code (yes, no))
    return 0;
  if (!((effects | others) & PS_C_ACTS))
    {
      self->result_is_unsure |= holds (yes, end, "return") && !reports_error (yes, end);
      if (self->loop_acts && (holds (yes, end, "break") || holds (yes, end, "continue")))
        remark_on_choice (self, keyword, condition, _ ("It was taken as false."));
      forget_assigned (self, yes, end);
      return -1;
    }
  /* A test for an optional pin or supply: the panel is read as having it. */
  if (ps_name_matches (condition.name, "gpio|reset|rst|supply|regulator|backlight")
      && !(effects & PS_C_SENDS) && !(others & PS_C_ACTS))
    return 1;
  if (effects & PS_C_ACTS && !leaves (self, yes, no))
    {
      remark_on_choice (self, keyword, condition, _ ("It was taken as true."));
      return 1;
    }
  remark_on_choice (self, keyword, condition, _ ("It was taken as false."));
  return 0;
}

static Flow
walk_if (PsCWalk *self, const PsToken *at, const PsToken *end)
{
  while (ps_token_is (at, "if") && ps_token_is (at + 1, "("))
    {
      PsCValue condition = evaluate_condition (self, at + 2);
      const PsToken *yes = ps_c_skip_brackets (at + 1);
      const PsToken *no = MIN (skip (self, yes), end);
      int truth = ps_c_value_get_truth (condition);

      if (truth < 0)
        truth = choose (self, at, condition, yes, no, end);
      if (truth > 0)
        return walk_range (self, yes, no);
      if (truth < 0 || no >= end || !ps_c_spend (self, 1))
        return FLOW_ON;
      at = no + 1;
    }
  return walk_range (self, at, end);
}

static Flow
walk_switch (PsCWalk *self, const PsToken *keyword, const PsToken *end)
{
  const PsToken *at = keyword + 2;
  PsCValue value = ps_c_evaluate_list (self, &at);
  const PsToken *body = ps_c_skip_brackets (keyword + 1);
  const PsToken *fallback = NULL;
  Flow flow;

  for (at = body + ps_token_is (body, "{"); at < end - 1; at = skip (self, at))
    {
      const PsToken *expression = at + 1;
      PsCValue label;

      if (ps_token_is (at, "default"))
        fallback = at;
      if (!ps_token_is (at, "case") || value.kind != PS_C_NUMBER)
        continue;
      self->is_garbled = FALSE;
      label = ps_c_evaluate (self, &expression);
      if (label.kind != PS_C_NUMBER || !ps_token_is (expression, ":"))
        value = (PsCValue){ .name = label.name };
      else if (label.number == value.number)
        break;
    }
  if (at >= end - 1)
    at = fallback;
  if (value.kind != PS_C_NUMBER && at != NULL && !reports_error (at, end))
    remark_on_choice (self, keyword, value, _ ("The default case was taken."));
  else if (value.kind != PS_C_NUMBER)
    {
      if (ps_c_find_effects (self, body, end) & PS_C_ACTS)
        remark_on_choice (self, keyword, value, _ ("It is left out."));
      self->result_is_unsure |= holds (body, end, "return");
      forget_assigned (self, body, end);
      return FLOW_ON;
    }
  flow = at != NULL ? walk_range (self, at, end - 1) : FLOW_ON;
  return flow == FLOW_BREAK ? FLOW_ON : flow;
}

typedef struct
{
  const PsToken *keyword;
  const PsToken *condition;
  const PsToken *advance;
  const PsToken *body;
  const PsToken *body_end;
} Loop;

static Flow
walk_rounds (PsCWalk *self, const Loop *loop, const PsToken *end)
{
  for (gboolean tests = !ps_token_is (loop->keyword, "do");; tests = TRUE)
    {
      const PsToken *advance = loop->advance;
      PsCValue condition = PS_C_NUMBER_VALUE (1, 0);
      Flow flow;

      if (tests && !ps_token_is (loop->condition, ";"))
        condition = evaluate_condition (self, loop->condition);
      if (condition.kind == PS_C_UNKNOWN)
        {
          if (self->loop_acts)
            remark_on_choice (self, loop->keyword, condition,
                              _ ("Its further rounds are left out."));
          forget_assigned (self, loop->keyword, end);
        }
      if (ps_c_value_get_truth (condition) < 1 || ++self->rounds > PS_C_MAX_ROUNDS)
        return FLOW_ON;
      flow = walk_range (self, loop->body, loop->body_end);
      if (flow != FLOW_ON && flow != FLOW_CONTINUE)
        return flow == FLOW_BREAK ? FLOW_ON : flow;
      self->is_garbled = FALSE;
      if (advance != NULL && !ps_token_is (advance, ")"))
        ps_c_evaluate_list (self, &advance);
    }
}

/* A loop that goes on for too long paints the screen, or waits for something: it is taken back. */
static Flow
walk_counted (PsCWalk *self, const Loop *loop, const PsToken *end)
{
  PsCodeEvent *write = ps_code_trace_find_last_write (self->trace);
  guint words = write != NULL ? write->words->len : 0;
  guint events = self->trace->events->len;
  gboolean overflowed = self->trace->overflowed;
  gboolean outer_acts = self->loop_acts;
  Flow flow;

  if (self->loops++ == 0)
    self->rounds = 0;
  self->loop_acts = (ps_c_find_effects (self, loop->body, loop->body_end) & PS_C_ACTS) != 0;
  flow = walk_rounds (self, loop, end);
  if (--self->loops == 0 && self->rounds > PS_C_MAX_ROUNDS)
    {
      if (self->loop_acts)
        ps_code_trace_remark (self->trace, PS_TRUST_LEFT_EMPTY, loop->keyword->line,
                              _ ("This loop has more than %d rounds, and is left out."),
                              PS_C_MAX_ROUNDS);
      if (events < PS_CODE_TRACE_MAX_EVENTS && events <= self->trace->events->len)
        {
          g_ptr_array_set_size (self->trace->events, events);
          self->trace->overflowed = overflowed;
          if (write != NULL)
            g_array_set_size (write->words, MIN (words, write->words->len));
        }
      forget_assigned (self, loop->keyword, end);
    }
  if (self->loops == 0)
    self->row_table = NULL;
  self->loop_acts = outer_acts;
  return flow;
}

static void
add_local (PsCWalk *self, const PsCDeclaration *declaration, PsCObject *holder)
{
  PsCLocal local = { declaration->name->text, holder,
                     declaration->is_pointer || declaration->type.name != NULL };

  g_array_append_val (self->locals, local);
}

/* An excerpt counts with an "i" that was declared somewhere else. */
static void
declare_counter (PsCWalk *self, const PsToken *name)
{
  PsCDeclaration counter = { .name = name };

  if (name->kind == PS_TOKEN_WORD && ps_token_is (name + 1, "=")
      && ps_c_operand_of_name (self, name).object == NULL)
    add_local (self, &counter, ps_c_declare (self, &counter, FALSE));
}

static Flow
walk_loop (PsCWalk *self, const PsToken *keyword, const PsToken *end)
{
  Loop loop = { keyword, keyword + 2, NULL, NULL, end };
  const PsToken *at;

  if (ps_token_is (keyword, "do"))
    {
      loop.body = keyword + 1;
      loop.body_end = at = MIN (skip (self, loop.body), end);
      /* The wrapper of a macro is no loop. */
      if (!ps_token_is (at, "while") || !ps_token_is (at + 1, "(")
          || (ps_token_is (at + 2, "0") && ps_token_is (at + 3, ")")))
        {
          Flow flow = walk_range (self, loop.body, loop.body_end);

          return flow == FLOW_BREAK || flow == FLOW_CONTINUE ? FLOW_ON : flow;
        }
      loop.condition = at + 2;
      return walk_counted (self, &loop, end);
    }
  loop.body = ps_c_skip_brackets (keyword + 1);
  if (ps_token_is (keyword, "for"))
    {
      loop.condition = skip (self, keyword + 2);
      for (at = loop.condition; at < loop.body && !ps_token_is (at, ";");)
        at++;
      if (at >= loop.body)
        {
          ps_code_trace_remark_unread (self->trace, keyword->line);
          return FLOW_ON;
        }
      declare_counter (self, keyword + 2);
      walk_statement (self, keyword + 2, loop.condition);
      loop.advance = at + 1;
    }
  return walk_counted (self, &loop, end);
}

static const PsToken *
walk_declaration (PsCWalk *self, const PsToken *at)
{
  PsCDeclaration declaration;
  PsCType type;

  ps_c_outline_read_local (self->outline, at);
  for (at = ps_c_read_type (at, &type);; at++)
    {
      at = ps_c_read_declarator (at, &type, &declaration);
      if (declaration.name != NULL)
        {
          add_local (self, &declaration, ps_c_declare (self, &declaration, FALSE));
          if (declaration.dimensions > 0)
            g_hash_table_add (self->visited, (gpointer) declaration.name->text);
        }
      if (!ps_token_is (at, ","))
        return at;
    }
}

/* Also names each later line whose call is lost with the statement, from @stop on. */
static void
remark_unread (PsCWalk *self, const PsToken *first, const PsToken *stop, const PsToken *end)
{
  ps_code_trace_remark_unread (self->trace, first->line);
  for (const PsToken *at = stop; at < end; at++)
    if (at->kind == PS_TOKEN_WORD && ps_token_is (at + 1, "(") && ps_c_spend (self, 1))
      ps_code_trace_remark_unread (self->trace, at->line);
}

static void
walk_wait_line (PsCWalk *self, const PsToken *first, const PsToken *end)
{
  double wait_ms = ps_wait_line_read_ms (first, end, self->trace);

  if (isnan (wait_ms))
    ps_code_trace_remark_unread (self->trace, first->line);
  else
    ps_code_trace_add_wait (self->trace, wait_ms, first->line);
}

static Flow
walk_simple (PsCWalk *self, const PsToken *first, const PsToken *end)
{
  gboolean returns = ps_token_is (first, "return");
  const PsToken *at = first + returns;
  PsCValue value = { 0 };

  self->is_garbled = FALSE;
  if (!returns && ps_c_starts_declaration (at))
    {
      at = walk_declaration (self, at);
      /* Words that end without a semicolon are prose. */
      self->is_garbled |= !ps_token_is (end - 1, ";");
    }
  else if (at < end && !ps_token_is (at, ";"))
    value = ps_c_evaluate_list (self, &at);
  /* A number or a name alone does nothing in C, but a vendor meant something by it. */
  if (self->is_garbled || (at < end && !ps_token_is (at, ";"))
      || (first->kind == PS_TOKEN_NUMBER && first->macro == NULL)
      || (at == first + 1 && first->kind == PS_TOKEN_WORD && !returns && value.kind == PS_C_UNKNOWN
          && !ps_c_call_is_harmless (first->text)))
    remark_unread (self, first, at, end);
  self->is_garbled = FALSE;
  *(returns ? &self->result : &self->last_value) = value;
  return returns ? FLOW_RETURN : FLOW_ON;
}

static Flow
walk_statement (PsCWalk *self, const PsToken *at, const PsToken *end)
{
  gboolean has_bracket = at + 1 < end && ps_token_is (at + 1, "(");
  Flow flow = FLOW_ON;

  if (at >= end)
    return FLOW_ON;
  if (!ps_c_descend (self, at))
    return FLOW_RETURN;
  if (ps_token_is (at, "{"))
    flow = walk_range (self, at + 1, end - ps_token_is (end - 1, "}"));
  else if (ps_token_is (at, "if") && has_bracket)
    flow = walk_if (self, at, end);
  else if (ps_token_is (at, "switch") && has_bracket)
    flow = walk_switch (self, at, end);
  else if (ps_token_is (at, "do")
           || ((ps_token_is (at, "for") || ps_token_is (at, "while")) && has_bracket))
    flow = walk_loop (self, at, end);
  else if (ps_token_is (at, "break") || ps_token_is (at, "continue"))
    flow = ps_token_is (at, "break") ? FLOW_BREAK : FLOW_CONTINUE;
  else if (ps_token_is (at, "goto"))
    {
      self->label = at[1].text;
      self->goto_line = at->line;
      flow = FLOW_GOTO;
    }
  /* As an expression, a rule of dashes would take in the call below it. */
  else if (at->kind == PS_TOKEN_MARK && !ps_token_is (at, "(") && !ps_token_is (end - 1, ";"))
    remark_unread (self, at, at, end);
  else if (ps_c_starts_wait_line (at))
    walk_wait_line (self, at, end);
  else if (!ps_token_is (end - 1, ":"))
    flow = walk_simple (self, at, end);
  self->depth--;
  return flow;
}

PsCValue
ps_c_walk_braced_expression (PsCWalk *self, const PsToken *open)
{
  gboolean was_in_condition = self->in_condition;

  self->last_value = (PsCValue){ 0 };
  self->in_condition = FALSE;
  if (!self->is_skipping)
    walk_range (self, open + 1, ps_token_find_closing (open));
  self->in_condition = was_in_condition;
  return self->last_value;
}

PsCValue
ps_c_enter (PsCWalk *self, const PsCFunction *function, const GArray *arguments)
{
  guint first_local = self->first_local;
  gboolean was_unsure = self->result_is_unsure;
  PsCValue result = { .name = function->name->text };
  Flow flow;

  ps_c_visit (self, function->name, function->end);
  self->first_local = self->locals->len;
  self->result_is_unsure = FALSE;
  for (guint i = 0; i < function->parameters->len; i++)
    {
      PsCDeclaration parameter = g_array_index (function->parameters, PsCDeclaration, i);
      PsCObject *holder;

      if (parameter.name == NULL)
        continue;
      parameter.is_pointer |= parameter.dimensions > 0;
      parameter.dimensions = 0;
      holder = ps_c_declare (self, &parameter, FALSE);
      if (arguments != NULL && i < arguments->len)
        ps_c_store (self, ps_c_operand_of_slot (holder, 0), g_array_index (arguments, PsCValue, i));
      add_local (self, &parameter, holder);
    }
  if (function->is_unclosed)
    ps_code_trace_remark (self->trace, PS_TRUST_DOUBTFUL, function->name->line,
                          _ ("%s has no closing brace, and was read up to line %u."),
                          function->name->text, function->end[-1].line);
  flow = walk_range (self, function->first, function->end);
  if (flow == FLOW_GOTO)
    ps_code_trace_remark (self->trace, PS_TRUST_LEFT_EMPTY, self->goto_line, "%s",
                          _ ("This goto could not be followed, so the rest of its function is left "
                             "out."));
  if (flow == FLOW_RETURN && !self->result_is_unsure)
    result = self->result;
  g_array_set_size (self->locals, self->first_local);
  self->first_local = first_local;
  self->result_is_unsure = was_unsure;
  return result;
}

void
ps_c_walk_function (PsCWalk *self, const PsCFunction *function, PsCodeTrace *trace)
{
  g_autoptr (PsCodeTrace) unheard = trace == NULL ? ps_code_trace_new () : NULL;

  self->trace = trace != NULL ? trace : unheard;
  if (function != NULL)
    ps_c_enter (self, function, NULL);
  self->trace = NULL;
}

void
ps_c_walk_loose (PsCWalk *self, PsCodeTrace *trace)
{
  self->trace = trace;
  for (guint i = 0; i < self->outline->loose->len && ps_c_spend (self, 1); i++)
    {
      const PsToken *at = self->outline->loose->pdata[i];
      const PsToken *end = skip (self, at);

      g_hash_table_remove (self->visited, at->text);
      ps_c_visit (self, at, end);
      walk_statement (self, at, end);
    }
  g_array_set_size (self->locals, 0);
  self->trace = NULL;
}
