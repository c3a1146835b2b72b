/* Decides what a call is: one of a dialect, one of the file's own, a helper of the C library or the
 * kernel whose result matters, or something that must be reported. */
#include "board/read/code/c/ps-c-walk-private.h"

#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

static const PsCDialect harmless = { "" };
static const PsCDialect nameless = { "", PS_CALL_WRITE, NULL, PS_DIALECT_HABIT | PS_DIALECT_GUESS };

const PsCDialect *
ps_c_find_dialect (PsCWalk *self, const char *name)
{
  gpointer dialect;

  if (!g_hash_table_lookup_extended (self->dialects, name, NULL, &dialect))
    {
      dialect = (gpointer) (ps_c_call_is_harmless (name) ? &harmless : ps_c_dialect_find (name));
      g_hash_table_insert (self->dialects, (gpointer) name, dialect);
      ps_c_spend (self, 100);
    }
  return dialect;
}

static PsCEffects
find_function_effects (PsCWalk *self, const PsCFunction *function)
{
  PsCEffects effects = GPOINTER_TO_UINT (g_hash_table_lookup (self->effects, function));

  if (effects != 0 || !ps_c_descend (self, function->name))
    return effects;
  g_hash_table_insert (self->effects, (gpointer) function, GUINT_TO_POINTER (PS_C_SCANNED));
  effects = ps_c_find_effects (self, function->first, function->end) | PS_C_SCANNED;
  g_hash_table_insert (self->effects, (gpointer) function, GUINT_TO_POINTER (effects));
  self->depth--;
  return effects;
}

/* A function of the file that toggles pins to send a byte is better known by its name. */
static gboolean
is_known_by_name (PsCWalk *self, const PsCDialect *dialect, const PsCFunction *function)
{
  PsCEffects effects;
  guint numbers = 0;

  if (dialect == NULL || dialect == &harmless || function == NULL)
    return dialect != NULL && function == NULL;
  if (!(dialect->flags & PS_DIALECT_HABIT))
    return TRUE;
  effects = find_function_effects (self, function);
  if (dialect->action == PS_CALL_WAIT)
    return !(dialect->flags & PS_DIALECT_GUESS
             && effects & (PS_C_WAITS | PS_C_SENDS_BY_LIBRARY | PS_C_SENDS_BY_HABIT));
  if (dialect->action == PS_CALL_PIN)
    return !(effects & PS_C_ACTS);
  for (guint i = 0; i < function->parameters->len; i++)
    {
      const PsCDeclaration *parameter = &g_array_index (function->parameters, PsCDeclaration, i);

      numbers += parameter->name != NULL && !parameter->is_pointer && parameter->dimensions == 0
                 && !ps_name_matches (parameter->name->text, "^(sel|screen\\w*)$");
    }
  if (numbers == 0 || effects & PS_C_SENDS_BY_LIBRARY)
    return FALSE;
  return !(effects & PS_C_SENDS_BY_HABIT) || (numbers == 1 && !(dialect->flags & PS_DIALECT_GUESS));
}

static PsCEffects
get_dialect_effects (const PsCDialect *dialect)
{
  if (dialect == &harmless)
    return 0;
  if (dialect->action > PS_CALL_QUEUE)
    return PS_C_ACTS | (dialect->action == PS_CALL_WAIT ? PS_C_WAITS : 0);
  if (dialect->flags & PS_DIALECT_GUESS)
    return PS_C_ACTS | PS_C_SENDS;
  return PS_C_ACTS | PS_C_SENDS
         | (dialect->flags & PS_DIALECT_HABIT ? PS_C_SENDS_BY_HABIT : PS_C_SENDS_BY_LIBRARY);
}

PsCEffects
ps_c_find_effects (PsCWalk *self, const PsToken *first, const PsToken *end)
{
  static const char *const keywords[] = {
    "if", "for", "while", "switch", "return", "sizeof", "ARRAY_SIZE", "memcpy", "memset", NULL,
  };
  PsCEffects effects = 0;

  for (const PsToken *at = first; at < end && ps_c_spend (self, (at - first) % 8 == 0); at++)
    if (at->kind == PS_TOKEN_WORD && ps_token_is (at + 1, "(")
        && !g_strv_contains (keywords, at->text))
      {
        const PsCFunction *function = ps_c_outline_find_function (self->outline, at->text);
        const PsCDialect *dialect = ps_c_find_dialect (self, at->text);

        if (is_known_by_name (self, dialect, function))
          effects |= get_dialect_effects (dialect);
        else if (function != NULL)
          effects |= find_function_effects (self, function);
        /* What a pointer leads to, or what is made of a table, shows only on the walk. */
        else if (at[2].kind == PS_TOKEN_NUMBER || (at > first && ps_token_is (at - 1, "->"))
                 || ps_name_matches (at->text, "table|list|batch|cmdq|init"))
          effects |= PS_C_ACTS | PS_C_SENDS;
        else if (!ps_name_matches (at->text, "^(devm|of|device|drm)_"))
          effects |= PS_C_ACTS;
      }
  return effects;
}

gboolean
ps_c_walk_may_send (PsCWalk *self, const PsCFunction *function)
{
  return (find_function_effects (self, function) & PS_C_SENDS) != 0
         && !is_known_by_name (self, ps_c_find_dialect (self, function->name->text), function);
}

static PsCValue
get_argument (const GArray *arguments, guint index)
{
  return index < arguments->len ? g_array_index (arguments, PsCValue, index) : (PsCValue){ 0 };
}

static void
fill_memory (PsCWalk *self, const GArray *arguments, gboolean copies)
{
  PsCValue target = get_argument (arguments, 0);
  PsCValue source = get_argument (arguments, 1);
  PsCValue size = get_argument (arguments, 2);
  guint width = target.kind == PS_C_POINTER ? target.object->width : 0;

  if (size.kind != PS_C_NUMBER || width == 0 || (!copies && width > 1 && source.number != 0)
      || (copies && source.object != NULL && source.object->width > 0
          && source.object->width != width))
    {
      ps_c_forget (self, target);
      return;
    }
  for (gint64 i = 0; i < size.number / width && i < ps_c_value_get_length (target); i++)
    if (ps_c_spend (self, 1))
      ps_c_store (self, ps_c_operand_of_slot (target.object, target.number + i),
                  copies ? ps_c_value_get_element (source, i) : source);
}

static void
assign (PsCWalk *self, const char *name, PsCValue value)
{
  PsToken member = { .text = name, .kind = PS_TOKEN_WORD };

  ps_c_store (self, ps_c_operand_of_member (self, (PsCValue){ 0 }, &member), value);
}

static PsCValue
find_refresh_rate (PsCValue mode)
{
  double rate_hz = 1000.0 * ps_c_value_get_member (mode, "clock").number
                   / MAX (1.0, 1.0 * ps_c_value_get_member (mode, "htotal").number
                                   * ps_c_value_get_member (mode, "vtotal").number);

  if (rate_hz < 1 || rate_hz > 1000)
    return (PsCValue){ .name = "drm_mode_vrefresh", .line = mode.line };
  return PS_C_NUMBER_VALUE (lround (rate_hz), mode.line);
}

/* A driver may wait only for what is left of some time. At worst none of it has passed, so the time
 * since a moment is 0, and the time until one is as long as the driver lets it be. */
static PsCValue
measure_time (PsCWalk *self, PsCValue later)
{
  self->trace->measures_time = TRUE;
  ps_code_trace_remark (
      self->trace, PS_TRUST_INFERRED, later.line, "%s",
      _ ("The driver waits only for what is left of a time. The whole of that time was taken."));
  return PS_C_NUMBER_VALUE (ps_name_matches (later.name, "^ktime_get") ? 0 : G_MAXINT32,
                            later.line);
}

static gboolean
call_helper (PsCWalk *self, const char *name, const GArray *arguments, PsCValue *result)
{
  PsCValue compatible = ps_c_value_get_member (self->kernel.match, "compatible");
  PsCValue first = get_argument (arguments, 0);
  PsCValue second = get_argument (arguments, 1);

  if (g_str_equal (name, "memcpy") || g_str_equal (name, "memset"))
    fill_memory (self, arguments, g_str_equal (name, "memcpy"));
  else if (g_str_has_suffix (name, "_match_data"))
    *result = ps_c_value_get_member (self->kernel.match, "data");
  else if (g_str_equal (name, "of_match_node") || g_str_equal (name, "of_match_device"))
    *result = self->kernel.match;
  else if (g_str_equal (name, "spi_get_device_id") && compatible.kind == PS_C_TEXT)
    {
      /* SPI's name for a device is its compatible string without the vendor. */
      if (strchr (compatible.name, ',') != NULL)
        compatible.name = strchr (compatible.name, ',') + 1;
      assign (self, "name", compatible);
      assign (self, "driver_data", ps_c_value_get_member (self->kernel.match, "data"));
    }
  else if (g_str_equal (name, "strcmp") && first.kind == PS_C_TEXT && second.kind == PS_C_TEXT)
    *result = PS_C_NUMBER_VALUE (strcmp (first.name, second.name), second.line);
  else if (g_str_has_suffix (name, "mipi_dsi_device_register_full"))
    self->kernel.added_link_line = result->line;
  else if (g_str_has_prefix (name, "ktime_"))
    *result = measure_time (self, first);
  else if (g_str_equal (name, "drm_mode_vrefresh"))
    *result = find_refresh_rate (first);
  else if (g_str_has_suffix (name, "_is_compatible") && compatible.kind == PS_C_TEXT
           && second.kind == PS_C_TEXT)
    *result = PS_C_NUMBER_VALUE (g_str_equal (compatible.name, second.name), second.line);
  else if (g_str_equal (name, "devm_regulator_bulk_get_const") && arguments->len == 4
           && get_argument (arguments, 3).name != NULL)
    assign (self, get_argument (arguments, 3).name, get_argument (arguments, 2));
  else if (second.kind == PS_C_TEXT && ps_name_matches (name, "(gpiod|regulator)_get(_optional)?$"))
    *result = second;
  else
    return FALSE;
  return TRUE;
}

/* A table that is handed to a library, as to commandList or dsi_set_cmdq_V3. */
static gboolean
send_table (PsCWalk *self, const GArray *arguments)
{
  for (guint i = 0; i < arguments->len; i++)
    {
      PsCValue table = get_argument (arguments, i);
      g_autoptr (PsCodeTrace) rows = NULL;
      const char *form;

      if (table.kind == PS_C_POINTER && table.object->variable != NULL
          && ps_c_spend (self, 16 * ps_c_value_get_length (table)))
        rows = ps_c_table_read (self->outline, table, &form);
      if (rows != NULL)
        {
          ps_code_trace_extend (self->trace, rows);
          return TRUE;
        }
    }
  return FALSE;
}

/* Write (Command, 0x11) and Write (Parameter, 0x00) name their meaning in an argument. */
static gboolean
send_by_first_argument (PsCWalk *self, const PsToken *name, const GArray *arguments)
{
  const char *role = get_argument (arguments, 0).name;
  g_autoptr (GArray) rest = NULL;

  if (arguments->len != 2 || !ps_token_is (name + 1, "(")
      || g_strcmp0 (name[2].macro != NULL ? name[2].macro : name[2].text, role) != 0
      || !ps_name_matches (role, "^(\\w+_)?(cmd|command|index|para|param|parameter|data?)$")
      || ps_c_operand_of_name (self, name + 2).object != NULL)
    return FALSE;
  rest = g_array_remove_index (g_array_copy ((GArray *) arguments), 0);
  return ps_c_apply (
      self,
      ps_c_find_dialect (self, ps_name_matches (role, "(cmd|command|index)$") ? "W_C" : "W_D"),
      name, rest);
}

/* A name that says nothing may still be a write, if all that it takes are bytes in hex. */
static gboolean
takes_hex_bytes (const PsToken *name, const GArray *arguments)
{
  for (guint i = 0; i < arguments->len; i++)
    if (!ps_token_is (name + 1 + 2 * i, i == 0 ? "(" : ",")
        || !ps_name_matches (name[2 + 2 * i].text, "^0x[0-9a-f]{1,2}$"))
      return FALSE;
  return arguments->len > 0 && !ps_name_matches (name->text, "read|i2c|iic|pmic|gpio|power");
}

static void
call_unknown (PsCWalk *self, const PsToken *name, const GArray *arguments)
{
  for (guint i = 0; i < arguments->len; i++)
    {
      PsCValue argument = get_argument (arguments, i);

      ps_c_touch (self, argument.object);
      if (ps_c_value_get_structure (argument) != NULL)
        g_ptr_array_add (self->kernel.handed, ps_c_value_get_structure (argument));
      else if (argument.name != NULL && g_str_has_prefix (argument.name, "DRM_MODE_CONNECTOR_"))
        self->kernel.connector = argument;
      else if (argument.kind == PS_C_POINTER
               && (!argument.object->is_global || argument.object->variable == NULL))
        ps_c_forget (self, argument);
    }
  ps_code_trace_remark_once (self->trace, PS_TRUST_LEFT_EMPTY, name->line,
                             _ ("The calls of %s were not understood, and are left out."),
                             name->kind == PS_TOKEN_WORD ? name->text : "?");
}

static PsCValue
call_own (PsCWalk *self, const PsCFunction *function, const PsToken *name, const GArray *arguments)
{
  guint call_line = self->call_line;
  gboolean passes_number = FALSE;
  PsCValue result;

  /* A helper's steps belong to the line that gives it its numbers. */
  for (guint i = 0; i < arguments->len; i++)
    passes_number |= get_argument (arguments, i).kind == PS_C_NUMBER;
  if (call_line == 0 && passes_number && function->end[-1].line - function->name->line < 40)
    self->call_line = name->line;
  if (g_ptr_array_find (self->open_functions, function, NULL))
    {
      ps_code_trace_remark (self->trace, PS_TRUST_LEFT_EMPTY, name->line,
                            _ ("%s calls itself, which was not followed."), function->name->text);
      result = (PsCValue){ 0 };
    }
  else
    {
      g_ptr_array_add (self->open_functions, (gpointer) function);
      result = ps_c_enter (self, function, arguments);
      g_ptr_array_set_size (self->open_functions, self->open_functions->len - 1);
    }
  self->call_line = call_line;
  return result;
}

PsCValue
ps_c_call (PsCWalk *self, PsCValue callee, const PsToken *name, const GArray *arguments)
{
  /* Through a pointer or brackets, the callee has a name of its own. */
  PsToken own = { .text = callee.name, .line = name->line, .kind = PS_TOKEN_WORD };
  const PsToken renamed[] = { own, { .text = "" }, { .text = "" }, { .text = "" } };
  PsCValue result = { .name = name->text, .line = name->line };
  const PsCFunction *function = NULL;
  const PsCDialect *dialect;

  if (callee.name != NULL && !g_str_equal (callee.name, name->text)
      && (callee.kind == PS_C_FUNCTION || name->kind != PS_TOKEN_WORD))
    name = renamed;
  if (callee.kind == PS_C_FUNCTION)
    function = ps_c_outline_find_function (self->outline, callee.name);
  dialect = ps_c_find_dialect (self, name->text);

  if (function != NULL && !is_known_by_name (self, dialect, function))
    return call_own (self, function, name, arguments);
  if (dialect == &harmless
      || (dialect == NULL && call_helper (self, name->text, arguments, &result)))
    return result;
  if (dialect == NULL || dialect->flags & PS_DIALECT_HABIT)
    {
      if (send_table (self, arguments)
          || (dialect != NULL && dialect->flags & PS_DIALECT_GUESS
              && send_by_first_argument (self, name, arguments)))
        return PS_C_NUMBER_VALUE (0, name->line);
      if (dialect == NULL && takes_hex_bytes (name, arguments))
        dialect = &nameless;
      /* Arduino_GFX's bus->write (byte). */
      else if (ps_token_is (name, "write") && arguments->len == 1)
        dialect = ps_c_find_dialect (self, "W_D");
    }
  if (dialect == NULL || !ps_c_apply (self, dialect, name, arguments))
    call_unknown (self, name, arguments);
  else if (dialect->action != PS_CALL_READ)
    return PS_C_NUMBER_VALUE (0, name->line);
  else
    for (guint i = 1; i < arguments->len; i++)
      ps_c_forget (self, get_argument (arguments, i));
  return result;
}
