/* The walk's memory: objects, their slots, and what a name stands for. */
#include "board/read/code/c/ps-c-walk-private.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

static void
object_free (PsCObject *object)
{
  g_array_unref (object->slots);
  g_free (object);
}

PsCWalk *
ps_c_walk_new (PsCOutline *outline)
{
  PsCWalk *self = g_new0 (PsCWalk, 1);

  self->outline = outline;
  self->kernel.handed = g_ptr_array_new ();
  self->objects = g_ptr_array_new_with_free_func ((GDestroyNotify) object_free);
  self->strings = g_string_chunk_new (1024);
  self->globals = g_hash_table_new (NULL, NULL);
  self->assigned = g_hash_table_new (g_str_hash, g_str_equal);
  self->assigned_names = g_ptr_array_new ();
  self->effects = g_hash_table_new (NULL, NULL);
  self->dialects = g_hash_table_new (g_str_hash, g_str_equal);
  self->macro_lines = g_hash_table_new (g_str_hash, g_str_equal);
  self->visited = g_hash_table_new (g_str_hash, g_str_equal);
  self->spans = g_array_new (FALSE, FALSE, sizeof (PsLineSpan));
  self->open_functions = g_ptr_array_new ();
  self->locals = g_array_new (FALSE, FALSE, sizeof (PsCLocal));
  for (guint i = 0; i < outline->tokens->macros->len; i++)
    {
      const PsMacro *macro = outline->tokens->macros->pdata[i];

      g_hash_table_insert (self->macro_lines, (gpointer) macro->name,
                           GUINT_TO_POINTER (macro->line));
    }
  ps_c_walk_restart (self);
  return self;
}

void
ps_c_walk_free (PsCWalk *self)
{
  g_ptr_array_unref (self->kernel.handed);
  g_ptr_array_unref (self->objects);
  g_string_chunk_free (self->strings);
  g_hash_table_unref (self->globals);
  g_hash_table_unref (self->assigned);
  g_ptr_array_unref (self->assigned_names);
  g_hash_table_unref (self->effects);
  g_hash_table_unref (self->dialects);
  g_hash_table_unref (self->macro_lines);
  g_hash_table_unref (self->visited);
  g_array_unref (self->spans);
  g_ptr_array_unref (self->open_functions);
  g_array_unref (self->locals);
  g_free (self);
}

void
ps_c_walk_restart (PsCWalk *self)
{
  if (self->globals_changed)
    g_hash_table_remove_all (self->globals);
  self->globals_changed = FALSE;
  g_hash_table_remove_all (self->assigned);
  g_ptr_array_set_size (self->assigned_names, 0);
  g_hash_table_remove_all (self->visited);
  g_array_set_size (self->spans, 0);
  g_ptr_array_set_size (self->kernel.handed, 0);
  self->kernel.match = self->kernel.connector = (PsCValue){ 0 };
  self->next_count = -1;
  self->next_type = 0;
  self->kernel.added_link_line = 0;
  self->last_link = self->indexed_link = NULL;
}

gboolean
ps_c_walk_check (const PsCWalk *self, GError **error)
{
  if (self->too_deep_line > 0)
    g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                 _ ("Line %u: calls, statements and expressions are nested more than %d deep, "
                    "which is the limit"),
                 self->too_deep_line, PS_TOKENS_MAX_NESTING);
  else if (self->effort > PS_C_MAX_EFFORT)
    g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                 _ ("Following the code takes more than %d operations, which is the limit. Copy "
                    "the part that you need into a file of its own."),
                 PS_C_MAX_EFFORT);
  return self->effort <= PS_C_MAX_EFFORT;
}

gboolean
ps_c_spend (PsCWalk *self, gsize effort)
{
  self->effort += effort;
  return self->effort <= PS_C_MAX_EFFORT;
}

gboolean
ps_c_descend (PsCWalk *self, const PsToken *at)
{
  if (self->depth >= 2 * PS_TOKENS_MAX_NESTING && self->effort <= PS_C_MAX_EFFORT)
    {
      self->too_deep_line = MAX (at->line, 1);
      self->effort += PS_C_MAX_EFFORT;
    }
  if (!ps_c_spend (self, 1))
    return FALSE;
  self->depth++;
  return TRUE;
}

void
ps_c_visit (PsCWalk *self, const PsToken *name, const PsToken *end)
{
  PsLineSpan span = { name->line, end[-1].line };

  if (!g_hash_table_add (self->visited, (gpointer) name->text))
    return;
  ps_c_spend (self, (end - name) / 16);
  g_array_append_val (self->spans, span);
  for (const PsToken *at = name; at < end; at++)
    if (at->macro != NULL && g_hash_table_add (self->visited, (gpointer) at->macro))
      {
        span.first = span.last =
            GPOINTER_TO_UINT (g_hash_table_lookup (self->macro_lines, at->macro));
        g_array_append_val (self->spans, span);
      }
}

void
ps_c_touch (PsCWalk *self, const PsCObject *object)
{
  if (object != NULL && object->source != NULL)
    ps_c_visit (self, object->source->name, object->source->end);
}

PsCKernel *
ps_c_walk_get_kernel (PsCWalk *self)
{
  return &self->kernel;
}

GHashTable *
ps_c_walk_get_visited (PsCWalk *self)
{
  return self->visited;
}

const GArray *
ps_c_walk_get_spans (PsCWalk *self)
{
  return self->spans;
}

const GPtrArray *
ps_c_walk_list_assigned (PsCWalk *self)
{
  return self->assigned_names;
}

PsCValue
ps_c_walk_get_assigned (PsCWalk *self, const char *member)
{
  return ps_c_operand_of_slot (g_hash_table_lookup (self->assigned, member), 0).value;
}

PsCObject *
ps_c_object_new (PsCWalk *self, guint size)
{
  PsCObject *object = g_new0 (PsCObject, 1);

  object->slots = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (PsCSlot)), size);
  g_ptr_array_add (self->objects, object);
  ps_c_spend (self, 8);
  return object;
}

PsCSlot *
ps_c_object_get_slot (const PsCObject *object, guint index)
{
  return &g_array_index (object->slots, PsCSlot, index);
}

gboolean
ps_c_object_grow (PsCWalk *self, PsCObject *object, gint64 size, PsCValue filling)
{
  PsCSlot slot = { filling, NULL, 0 };

  if (size > PS_C_MAX_SLOTS || !ps_c_spend (self, 2 * MAX (size - object->slots->len, 0)))
    return FALSE;
  while (object->slots->len < size)
    g_array_append_val (object->slots, slot);
  return TRUE;
}

const GArray *
ps_c_find_byte_structure (const PsCWalk *self, const char *type)
{
  const GArray *members = ps_c_outline_find_structure (self->outline, type);

  for (guint i = 0; members != NULL && i < members->len; i++)
    {
      const PsCDeclaration *member = &g_array_index (members, PsCDeclaration, i);

      if (member->type.width != 1 || member->is_pointer || member->dimensions > 0 || i > 255)
        return NULL;
    }
  return members != NULL && members->len > 0 ? members : NULL;
}

guint32
ps_c_type_get_mask (const PsCType *type)
{
  return type->is_signed || type->width == 0 || type->width > 4
             ? 0
             : G_MAXUINT32 >> (32 - 8 * type->width);
}

PsCOperand
ps_c_operand_of_slot (PsCObject *object, gint64 index)
{
  if (object == NULL || index < 0 || index >= object->slots->len)
    return (PsCOperand){ 0 };
  return (PsCOperand){ ps_c_object_get_slot (object, index)->value, object, index };
}

guint
ps_c_value_get_length (PsCValue value)
{
  if (value.kind != PS_C_POINTER || value.number < 0 || value.number > value.object->slots->len)
    return 0;
  return value.object->slots->len - value.number;
}

PsCValue
ps_c_value_get_element (PsCValue value, guint index)
{
  if (index >= ps_c_value_get_length (value))
    return (PsCValue){ .name = value.name };
  return ps_c_object_get_slot (value.object, value.number + index)->value;
}

PsCObject *
ps_c_value_get_structure (PsCValue value)
{
  if (value.kind == PS_C_POINTER)
    value = ps_c_value_get_element (value, 0);
  return value.kind == PS_C_STRUCTURE ? value.object : NULL;
}

static int
find_member (const PsCObject *object, const char *member)
{
  for (guint i = MIN (object->slots->len, 256); i > 0; i--)
    if (g_strcmp0 (ps_c_object_get_slot (object, i - 1)->member, member) == 0)
      return i - 1;
  return -1;
}

PsCValue
ps_c_value_get_member (PsCValue value, const char *member)
{
  PsCObject *object = ps_c_value_get_structure (value);

  return ps_c_operand_of_slot (object, object != NULL ? find_member (object, member) : -1).value;
}

PsCodeCell
ps_c_value_to_cell (PsCValue value)
{
  return (PsCodeCell){ value.kind == PS_C_NUMBER ? value.number : 0, value.kind == PS_C_NUMBER,
                       value.name, value.line };
}

void
ps_c_value_append_cells (PsCValue value, GArray *cells)
{
  PsToken token = { .text = value.name };
  g_autoptr (GBytes) bytes = value.kind == PS_C_TEXT ? ps_token_unescape (&token) : NULL;

  for (gsize i = 0; bytes != NULL && i < g_bytes_get_size (bytes); i++)
    {
      PsCodeCell cell = { ((const guint8 *) g_bytes_get_data (bytes, NULL))[i], TRUE, NULL,
                          value.line };

      g_array_append_val (cells, cell);
    }
  for (guint i = 0; i < ps_c_value_get_length (value) && value.number + i < value.object->written;
       i++)
    {
      PsCodeCell cell = ps_c_value_to_cell (ps_c_value_get_element (value, i));

      g_array_append_val (cells, cell);
    }
}

/* The driver's own state, and the kernel's structures, are not laid out: a member is known by its
 * name alone, whichever pointer leads to it. */
static PsCOperand
find_assigned (PsCWalk *self, const char *path, guint line)
{
  PsCObject *holder = g_hash_table_lookup (self->assigned, path);
  PsCOperand operand;

  path = g_string_chunk_insert_const (self->strings, path);
  if (holder == NULL)
    {
      holder = ps_c_object_new (self, 1);
      holder->is_state = TRUE;
      g_hash_table_insert (self->assigned, (gpointer) path, holder);
      g_ptr_array_add (self->assigned_names, (gpointer) path);
    }
  operand = ps_c_operand_of_slot (holder, 0);
  if (operand.value.kind == PS_C_UNKNOWN)
    operand.value = (PsCValue){ .name = path, .line = line };
  return operand;
}

PsCOperand
ps_c_operand_of_member (PsCWalk *self, PsCValue owner, const PsToken *member)
{
  PsCObject *object = ps_c_value_get_structure (owner);
  g_autofree char *path = NULL;
  int index;

  if (owner.kind == PS_C_POINTER && object == NULL)
    {
      PsCOperand element = ps_c_operand_of_slot (owner.object, owner.number);

      if (element.object == NULL)
        return (PsCOperand){ .value.name = member->text };
      owner = element.value;
    }
  /* A part of a structure that its initializer left out. */
  if (owner.kind == PS_C_NUMBER && owner.number == 0)
    return (PsCOperand){ .value = PS_C_NUMBER_VALUE (0, member->line) };
  if (object == NULL)
    {
      if (owner.kind == PS_C_UNKNOWN && owner.name != NULL && g_str_has_suffix (owner.name, "]"))
        path = g_strconcat (owner.name, ".", member->text, NULL);
      return find_assigned (self, path != NULL ? path : member->text, member->line);
    }

  ps_c_touch (self, object);
  index = find_member (object, member->text);
  if (index < 0)
    {
      const PsCDeclaration *declared = ps_c_find_declared (self, object, member->text, NULL);
      gboolean is_zero =
          object->slots->len == 0 || ps_c_object_get_slot (object, 0)->member != NULL;
      PsCSlot slot = { { .kind = is_zero ? PS_C_NUMBER : PS_C_UNKNOWN }, member->text, 0 };

      slot.value.name = is_zero ? NULL : member->text;
      if (declared != NULL && declared->dimensions == 0 && !declared->is_pointer)
        slot.mask = ps_c_type_get_mask (&declared->type);
      index = object->slots->len;
      g_array_append_val (object->slots, slot);
    }
  return ps_c_operand_of_slot (object, index);
}

PsCOperand
ps_c_operand_of_element (PsCWalk *self, PsCValue array, PsCValue index)
{
  g_autofree char *path = NULL;
  PsCOperand operand = { .value.name = index.kind == PS_C_NUMBER ? array.name : index.name };

  if (index.kind != PS_C_NUMBER || index.number < -PS_C_MAX_SLOTS || index.number > PS_C_MAX_SLOTS)
    return operand;
  if (array.kind == PS_C_STRUCTURE && index.number == 0)
    operand.value = array;
  else if (array.kind == PS_C_POINTER)
    {
      ps_c_touch (self, array.object);
      operand = ps_c_operand_of_slot (array.object, array.number + index.number);
      if (operand.value.kind == PS_C_UNKNOWN && operand.value.name == NULL)
        operand.value.name = array.object->variable;
      if (self->loops > 0 && operand.object != NULL && array.object->is_global
          && array.object->variable != NULL && array.object->written > 1)
        {
          self->row_table = array.object->variable;
          self->row_line = operand.value.line;
        }
    }
  else if (array.kind == PS_C_UNKNOWN && array.name != NULL
           && strlen (array.name) < PS_C_MAX_PATH_BYTES)
    {
      path = g_strdup_printf ("%s[%d]", array.name, (int) index.number);
      if (g_str_equal (array.name, "dsi"))
        self->indexed_link = g_string_chunk_insert_const (self->strings, path);
      return find_assigned (self, path, index.line);
    }
  return operand;
}

static PsCObject *
find_global (PsCWalk *self, const PsCDeclaration *variable)
{
  PsCObject *holder = g_hash_table_lookup (self->globals, variable);
  guint first_local = self->first_local;
  gboolean was_skipping = self->is_skipping;

  ps_c_visit (self, variable->name, variable->end);
  if (holder != NULL)
    return holder;
  /* An initializer that names its own variable finds it unknown. */
  g_hash_table_insert (self->globals, (gpointer) variable, ps_c_object_new (self, 1));
  self->first_local = self->locals->len;
  self->is_skipping = FALSE;
  holder = ps_c_declare (self, variable, TRUE);
  self->first_local = first_local;
  self->is_skipping = was_skipping;
  g_hash_table_insert (self->globals, (gpointer) variable, holder);
  return holder;
}

PsCValue
ps_c_walk_variable (PsCWalk *self, const PsCDeclaration *variable, PsCodeTrace *trace)
{
  g_autoptr (PsCodeTrace) unheard = trace == NULL ? ps_code_trace_new () : NULL;
  PsCValue value;

  self->trace = trace != NULL ? trace : unheard;
  value = ps_c_operand_of_slot (find_global (self, variable), 0).value;
  self->trace = NULL;
  return value;
}

static PsCOperand
find_variable (PsCWalk *self, const PsToken *name)
{
  const PsCDeclaration *variable;
  PsCOperand operand = { 0 };

  ps_c_spend (self, (self->locals->len - self->first_local) / 16);
  for (guint i = self->locals->len; i > self->first_local; i--)
    {
      const PsCLocal *local = &g_array_index (self->locals, PsCLocal, i - 1);

      if (!g_str_equal (local->name, name->text))
        continue;
      operand = ps_c_operand_of_slot (local->holder, 0);
      operand.value.is_handle |= local->is_pointer;
      return operand;
    }
  variable = ps_c_outline_find_variable (self->outline, name->text, name->line);
  return variable != NULL ? ps_c_operand_of_slot (find_global (self, variable), 0) : operand;
}

PsCOperand
ps_c_operand_of_name (PsCWalk *self, const PsToken *name)
{
  PsCOperand operand = find_variable (self, name);
  gboolean is_by_custom = FALSE;
  gint64 number;

  if (operand.object != NULL)
    {
      if (operand.value.name == NULL)
        operand.value.name = name->text;
      if (operand.value.kind == PS_C_UNKNOWN || operand.object->is_global)
        operand.value.line = name->line;
      return operand;
    }
  operand.value = (PsCValue){ .name = name->text, .line = name->line };
  if (ps_c_outline_find_function (self->outline, name->text) != NULL)
    operand.value.kind = PS_C_FUNCTION;
  else if (ps_c_outline_find_enumerator (self->outline, name->text, &number)
           || (!ps_token_is (name + 1, "(")
               && ps_c_constant_find (name->text, &number, &is_by_custom)))
    {
      operand.value.kind = PS_C_NUMBER;
      operand.value.number = number;
    }
  if (is_by_custom)
    ps_code_trace_remark_once (
        self->trace, PS_TRUST_INFERRED, name->line, "%s",
        _ ("Names of standard commands that the file does not define were given "
           "their standard numbers."));
  return operand;
}

void
ps_c_store (PsCWalk *self, PsCOperand target, PsCValue value)
{
  PsCSlot *slot;

  if (target.object == NULL || self->is_skipping)
    return;
  slot = ps_c_object_get_slot (target.object, target.index);
  if (value.kind == PS_C_NUMBER && slot->mask != 0)
    value.number &= slot->mask;
  else if (value.kind == PS_C_NUMBER && target.object->width > 0 && target.object->width <= 4)
    value.number &= G_MAXUINT32 >> (32 - 8 * target.object->width);
  slot->value = value;
  target.object->written = MAX (target.object->written, target.index + 1);
  self->globals_changed |= target.object->is_global;
}

void
ps_c_forget (PsCWalk *self, PsCValue value)
{
  ps_c_spend (self, ps_c_value_get_length (value));
  for (guint i = 0; i < ps_c_value_get_length (value); i++)
    if (ps_c_value_get_element (value, i).kind == PS_C_NUMBER)
      ps_c_store (self, ps_c_operand_of_slot (value.object, value.number + i),
                  (PsCValue){ .line = value.line });
}
