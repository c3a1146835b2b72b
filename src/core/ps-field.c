#include "core/ps-field.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <math.h>

#define MAX_LISTED_CHOICES 24

static void
ps_field_free (gpointer data)
{
  PsField *self = data;

  g_free (self->path);
  g_free (self->section);
  g_free (self->label);
  g_free (self->group);
  g_free (self->value);
  g_free (self->note);
  g_free (self);
}

PsFields *
ps_fields_new (void)
{
  return g_ptr_array_new_with_free_func (ps_field_free);
}

PsField *
ps_fields_add (PsFields *self, char *path, PsFieldType type)
{
  PsField *field = g_new0 (PsField, 1);

  field->path = path;
  field->type = type;
  field->min = NAN;
  field->max = NAN;
  g_ptr_array_add (self, field);
  return field;
}

const PsField *
ps_fields_find (const PsFields *self, const char *path)
{
  for (guint i = 0; i < self->len; i++)
    if (g_str_equal (((const PsField *) self->pdata[i])->path, path))
      return self->pdata[i];
  return NULL;
}

const char *
ps_field_type_get_id (PsFieldType type)
{
  static const char *const ids[] = {
    [PS_FIELD_INTEGER] = "integer", [PS_FIELD_NUMBER] = "number", [PS_FIELD_FLAG] = "flag",
    [PS_FIELD_CHOICE] = "choice",   [PS_FIELD_TEXT] = "text",     [PS_FIELD_BYTES] = "bytes",
  };

  return ids[type];
}

char *
ps_field_format (const PsField *self)
{
  if (self->value == NULL)
    return g_strdup (_ ("unknown"));

  if (self->type == PS_FIELD_FLAG)
    return g_strdup (g_str_equal (self->value, "true") ? _ ("yes") : _ ("no"));

  if (self->type == PS_FIELD_CHOICE)
    for (const PsChoice *choice = self->choices; choice->id != NULL; choice++)
      if (g_str_equal (choice->id, self->value))
        return g_strdup (_ (choice->label));

  if (self->type == PS_FIELD_INTEGER || self->type == PS_FIELD_NUMBER)
    {
      char *end = NULL;
      double number = g_ascii_strtod (self->value, &end);

      if (end != self->value && *end == '\0' && !g_str_has_prefix (self->value, "0x"))
        return ps_quantity_format (number, self->unit, 10);
    }

  return g_strdup (self->value);
}

const PsChoice *
ps_choices_intern (const PsChoice *choices)
{
  static GMutex mutex;
  static GHashTable *lists;
  g_autoptr (GString) key = g_string_new (NULL);
  guint count = 0;

  for (; choices[count].id != NULL; count++)
    g_string_append_printf (key, "%u %u %u,", choices[count].code,
                            g_quark_from_string (choices[count].id),
                            g_quark_from_string (choices[count].label));

  g_mutex_lock (&mutex);
  if (lists == NULL)
    lists = g_hash_table_new (g_str_hash, g_str_equal);

  PsChoice *list = g_hash_table_lookup (lists, key->str);

  if (list == NULL)
    {
      list = g_new0 (PsChoice, count + 1);
      for (guint i = 0; i < count; i++)
        list[i] = (PsChoice){ choices[i].code, g_intern_string (choices[i].id),
                              g_intern_string (choices[i].label) };
      g_hash_table_insert (lists, g_strdup (key->str), list);
    }
  g_mutex_unlock (&mutex);
  return list;
}

const PsChoice *
ps_choice_find_code (const PsChoice *choices, guint code)
{
  for (; choices->id != NULL; choices++)
    if (choices->code == code)
      return choices;
  return NULL;
}

const PsChoice *
ps_choice_parse (const PsChoice *choices, const char *text, GError **error)
{
  for (const PsChoice *choice = choices; choice->id != NULL; choice++)
    if (g_ascii_strcasecmp (choice->id, text) == 0)
      return choice;

  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; choices[i].id != NULL && i <= MAX_LISTED_CHOICES; i++)
    g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "",
                            i < MAX_LISTED_CHOICES ? choices[i].id : "…");
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("“%s” is not one of: %s"), text, ids->str);
  return NULL;
}

gboolean
ps_flag_parse (const char *text, gboolean *flag, GError **error)
{
  static const PsChoice words[] = {
    { TRUE, "true" }, { FALSE, "false" }, { TRUE, "yes" }, { FALSE, "no" }, { TRUE, "on" },
    { FALSE, "off" }, { TRUE, "1" },      { FALSE, "0" },  { 0 },
  };
  const PsChoice *word = ps_choice_parse (words, text, error);

  if (word == NULL)
    return FALSE;
  *flag = (gboolean) word->code;
  return TRUE;
}

GArray *
ps_fields_diff (const PsFields *before, const PsFields *after)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (PsFieldChange));
  g_autoptr (GHashTable) unmatched = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < after->len; i++)
    g_hash_table_insert (unmatched, ((PsField *) after->pdata[i])->path, after->pdata[i]);

  for (guint i = 0; i < before->len; i++)
    {
      const PsField *field = before->pdata[i];
      PsFieldChange change = { field, g_hash_table_lookup (unmatched, field->path) };

      g_hash_table_remove (unmatched, field->path);
      if (change.after == NULL || g_strcmp0 (field->value, change.after->value) != 0)
        g_array_append_val (changes, change);
    }

  for (guint i = 0; i < after->len; i++)
    {
      PsFieldChange change = { NULL, after->pdata[i] };

      if (g_hash_table_contains (unmatched, change.after->path))
        g_array_append_val (changes, change);
    }
  return changes;
}
