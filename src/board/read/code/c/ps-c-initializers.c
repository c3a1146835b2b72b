/* The first values of variables, and lists in braces. */
#include "board/read/code/c/ps-c-walk-private.h"

#include "core/ps-i18n.h"

/* Past this, the elements of an array that were not given stay unknown. */
#define MAX_PADDED 4096

static PsCValue read_value (PsCWalk *self, const PsToken **at, const PsCDeclaration *declaration);

static gint64
find_length (PsCWalk *self, const PsCDeclaration *declaration, gint64 most)
{
  const PsToken *at = declaration->length;
  PsCValue length;

  if (at == NULL || ps_token_is (at, "]"))
    return 0;
  length = ps_c_evaluate (self, &at);
  return length.kind == PS_C_NUMBER ? CLAMP (length.number, 0, most) : 0;
}

const PsCDeclaration *
ps_c_find_declared (const PsCWalk *self, const PsCObject *object, const char *name, guint *index)
{
  const GArray *members = ps_c_outline_find_structure (self->outline, object->type);

  for (guint i = 0; members != NULL && i < MIN (members->len, 256); i++)
    if (g_str_equal (g_array_index (members, PsCDeclaration, i).name->text, name))
      {
        if (index != NULL)
          *index = i;
        return &g_array_index (members, PsCDeclaration, i);
      }
  return NULL;
}

/* Reads ".a.b = value", whose first name is at *@at, into @object. */
static void
read_designated (PsCWalk *self, const PsToken **at, PsCObject *object, guint *position)
{
  const PsCDeclaration unknown = { 0 };
  const PsCDeclaration *member = ps_c_find_declared (self, object, (*at)->text, position);
  PsCValue owner = { .kind = PS_C_STRUCTURE, .object = object };
  PsCOperand target = ps_c_operand_of_member (self, owner, (*at)++);

  for (; ps_token_is (*at, ".") && (*at)[1].kind == PS_TOKEN_WORD; *at += 2, member = NULL)
    {
      if (target.value.kind != PS_C_STRUCTURE)
        {
          target.value = (PsCValue){ .kind = PS_C_STRUCTURE, .line = (*at)->line };
          target.value.object = ps_c_object_new (self, 0);
          target.value.object->type = member != NULL ? member->type.name : NULL;
          ps_c_store (self, target, target.value);
        }
      target = ps_c_operand_of_member (self, target.value, *at + 1);
    }
  if (!ps_token_is (*at, "="))
    {
      *at = ps_c_skip_expression (*at);
      ps_c_store (self, target, (PsCValue){ 0 });
      return;
    }
  ++*at;
  ps_c_store (self, target, read_value (self, at, member != NULL ? member : &unknown));
}

static void
read_positional (PsCWalk *self, const PsToken **at, PsCObject *object, guint *position,
                 const PsCDeclaration *element)
{
  PsCValue value;
  PsCOperand target;

  if (ps_token_is (*at, "["))
    {
      const PsToken *inner = *at + 1;
      PsCValue index = ps_c_evaluate (self, &inner);

      *at = ps_c_skip_brackets (*at);
      *at += ps_token_is (*at, "=");
      if (index.kind == PS_C_NUMBER && index.number >= 0 && index.number < PS_C_MAX_SLOTS)
        *position = index.number;
    }
  value = read_value (self, at, element);
  if (element->name != NULL)
    target = ps_c_operand_of_member (self, (PsCValue){ .kind = PS_C_STRUCTURE, .object = object },
                                     element->name);
  else if (ps_c_object_grow (self, object, *position + 1, PS_C_NUMBER_VALUE (0, value.line)))
    target = ps_c_operand_of_slot (object, *position);
  else
    {
      ps_c_spend (self, PS_C_MAX_EFFORT);
      return;
    }
  /* Kept as written, so that a number that is no byte is reported and not cut to one. */
  if (value.kind == PS_C_NUMBER && value.number < 0 && object->width == 1)
    value.number &= 0xff;
  if (target.object != NULL)
    ps_c_object_get_slot (target.object, target.index)->value = value;
  object->written = object->slots->len;
}

PsCValue
ps_c_read_braces (PsCWalk *self, const PsToken **at, const PsCType *type, guint dimensions)
{
  const PsToken *open = (*at)++;
  const GArray *members =
      dimensions == 0 ? ps_c_outline_find_structure (self->outline, type->name) : NULL;
  gboolean is_structure = members != NULL || ps_token_is (*at, ".");
  PsCDeclaration element = { .type = *type, .dimensions = dimensions - (dimensions > 0) };
  PsCValue value = { .kind = is_structure ? PS_C_STRUCTURE : PS_C_POINTER, .line = open->line };
  gboolean was_garbled = self->is_garbled;

  if (!ps_c_descend (self, open))
    return (PsCValue){ 0 };
  value.object = ps_c_object_new (self, 0);
  value.object->type = type->name;
  value.object->width = dimensions == 1 ? type->width : 0;
  value.object->line = open->line;
  if (dimensions == 0)
    element.type = (PsCType){ 0 };

  for (guint position = 0; !ps_token_is (*at, "}") && (*at)->kind != PS_TOKEN_END; position++)
    {
      const PsToken *first = *at;

      self->is_garbled = FALSE;
      if (ps_token_is (*at, ".") && (*at)[1].kind == PS_TOKEN_WORD)
        {
          ++*at;
          read_designated (self, at, value.object, &position);
        }
      else
        read_positional (self, at, value.object, &position,
                         members != NULL && position < members->len
                             ? &g_array_index (members, PsCDeclaration, position)
                             : &element);
      if (!ps_c_spend (self, 1))
        break;
      if (self->is_garbled || (!ps_token_is (*at, ",") && !ps_token_is (*at, "}")))
        ps_code_trace_remark (
            self->trace, PS_TRUST_DOUBTFUL, first->line, "%s",
            _ ("This entry is not valid C. A comma or a bracket may be missing."));
      *at += (ps_token_is (*at, ",") || *at == first) && (*at)->kind != PS_TOKEN_END;
    }
  value.object->last_line = (*at)->line;
  *at += ps_token_is (*at, "}");
  self->is_garbled = was_garbled;
  self->depth--;
  return value;
}

static PsCValue
read_value (PsCWalk *self, const PsToken **at, const PsCDeclaration *declaration)
{
  PsCType type = declaration->type;
  PsCValue value;

  if (!ps_token_is (*at, "{"))
    return ps_c_evaluate (self, at);
  if (declaration->is_pointer)
    type = (PsCType){ 0 };
  value = ps_c_read_braces (self, at, &type, declaration->dimensions);
  /* A short array that is a member is padded, as in "u8 gamma[16]". */
  if (declaration->dimensions == 1 && value.kind == PS_C_POINTER && type.width == 1)
    value.object->room = find_length (self, declaration, PS_C_MAX_SLOTS);
  return value;
}

/* An array that is given as a string, or not at all. */
static PsCValue
make_array (PsCWalk *self, const PsCDeclaration *declaration, PsCValue text)
{
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (PsCodeCell));
  PsCValue array = { .kind = PS_C_POINTER, .line = declaration->name->line };

  ps_c_value_append_cells (text, cells);
  ps_c_spend (self, 2 * cells->len);
  array.object = ps_c_object_new (self, cells->len);
  array.object->width = declaration->is_pointer ? 0 : declaration->type.width;
  array.object->written = cells->len;
  for (guint i = 0; i < cells->len; i++)
    ps_c_object_get_slot (array.object, i)->value =
        PS_C_NUMBER_VALUE (g_array_index (cells, PsCodeCell, i).value, text.line);
  return array;
}

PsCObject *
ps_c_declare (PsCWalk *self, const PsCDeclaration *declaration, gboolean is_global)
{
  guint first_object = self->objects->len;
  PsCObject *holder = ps_c_object_new (self, 1);
  const PsToken *at = declaration->initializer;
  PsCValue value = { 0 };

  if (at != NULL)
    value = read_value (self, &at, declaration);
  if (declaration->dimensions > 0 && (at == NULL || value.kind == PS_C_TEXT))
    value = make_array (self, declaration, value);
  if (declaration->dimensions > 0 && value.kind == PS_C_POINTER)
    ps_c_object_grow (self, value.object, find_length (self, declaration, MAX_PADDED),
                      at != NULL ? PS_C_NUMBER_VALUE (0, value.line) : (PsCValue){ 0 });
  else if (!declaration->is_pointer)
    ps_c_object_get_slot (holder, 0)->mask = ps_c_type_get_mask (&declaration->type);
  if (value.object != NULL && value.object->variable == NULL
      && (at == NULL || ps_token_is (declaration->initializer, "{")))
    value.object->variable = declaration->name->text;

  ps_c_store (self, ps_c_operand_of_slot (holder, 0), value);
  for (guint i = first_object; i < self->objects->len; i++)
    {
      PsCObject *object = self->objects->pdata[i];

      object->is_global |= is_global || declaration->type.is_static;
      if (is_global && object->source == NULL)
        object->source = declaration;
    }
  return holder;
}
