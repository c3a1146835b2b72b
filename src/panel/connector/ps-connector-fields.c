/* Connectors and pins as fields. Setting a count adds or removes them at the end. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/ps-panel-private.h"
#include "sequence/ps-sequence-edit.h"

#include <string.h>

static PsField *
add_field (PsFields *fields, const char *section, const char *key, PsFieldType type,
           const char *label, const char *help)
{
  PsField *field = ps_fields_add (fields, g_strconcat (section, ".", key, NULL), type);

  field->section = g_strdup (section);
  field->label = g_strdup (label);
  field->help = help;
  return field;
}

static void
fill_number (PsField *field, double value, double min, double max)
{
  field->value = value >= min ? ps_number_format (value, PS_FACT_DECIMALS) : NULL;
  field->min = min;
  field->max = max;
}

static void
fill_choice (PsField *field, const PsChoice *choices, guint code)
{
  field->choices = choices;
  field->value = g_strdup (ps_choice_find_code (choices, code)->id);
}

static void
list_pin (const PsPin *pin, const GPtrArray *rails, const char *section, PsFields *fields)
{
  add_field (fields, section, "name", PS_FIELD_TEXT, _ ("Name"), _ ("As the datasheet has it"))
      ->value = g_strdup (pin->name);

  PsField *role = add_field (fields, section, "role", PS_FIELD_CHOICE, _ ("Role"),
                             _ ("What the pin carries; the replacement check compares these"));

  fill_choice (role, ps_pin_role_choices, pin->role);
  if (pin->provenance.origin != PS_ORIGIN_STATED)
    role->note = ps_provenance_describe (&pin->provenance);
  if (ps_pin_role_has_lane (pin->role))
    fill_number (add_field (fields, section, "lane", PS_FIELD_INTEGER, _ ("Lane"),
                            _ ("The data lane or the bit, from 0, or the LED string")),
                 pin->lane, 0, PS_PIN_MAX_LANE);
  if (ps_pin_role_has_link (pin->role))
    fill_number (add_field (fields, section, "link", PS_FIELD_INTEGER, _ ("Link"),
                            _ ("Link 1 carries the first pixel of each line")),
                 pin->link, 1, PS_PIN_MAX_LINK);
  if (ps_pin_role_has_rail (pin->role))
    {
      const PsRail *rail = ps_rails_find_for_pin (rails, pin);
      PsField *field = add_field (
          fields, section, "rail", PS_FIELD_CHOICE, _ ("Rail"),
          _ ("The supply that it carries; needed only where the pin lacks the rail’s name"));

      ps_rails_fill_choice (rails, NULL, pin->rail, field);
      if (pin->rail == NULL && rail != NULL)
        field->note = g_strdup_printf (_ ("Taken as %s, by the pin’s name or role"), rail->name);
    }
  add_field (fields, section, "note", PS_FIELD_TEXT, _ ("Note"), _ ("Anything else about the pin"))
      ->value = g_strdup (pin->provenance.note);
}

static void
list_connector (const PsConnector *connector, const GPtrArray *rails, const char *section,
                PsFields *fields)
{
  fill_choice (add_field (fields, section, "kind", PS_FIELD_CHOICE, _ ("Purpose"),
                          _ ("What the connector is for")),
               ps_connector_kind_choices, connector->kind);
  for (const PsConnectorText *row = ps_connector_texts; row->key != NULL; row++)
    add_field (fields, section, row->key, PS_FIELD_TEXT, _ (row->label), _ (row->help))->value =
        g_strdup (PS_CONNECTOR_TEXT (connector, row));

  PsField *pitch = add_field (fields, section, "pitch_mm", PS_FIELD_NUMBER, _ ("Pitch"),
                              _ ("From one contact to the next"));

  pitch->unit = PS_UNIT_MM;
  fill_number (pitch, connector->pitch_mm, PS_CONNECTOR_MIN_PITCH_MM, PS_CONNECTOR_MAX_PITCH_MM);
  fill_number (add_field (fields, section, "pin_count", PS_FIELD_INTEGER, _ ("Pins"),
                          _ ("Pins are added and removed at the end")),
               connector->pins->len, 0, PS_MAX_PINS);

  for (guint i = 0; i < connector->pins->len; i++)
    {
      g_autofree char *pin_section = g_strdup_printf ("%s.pin%u", section, i + 1);

      list_pin (connector->pins->pdata[i], rails, pin_section, fields);
    }
}

void
ps_connectors_list_fields (const GPtrArray *connectors, const GPtrArray *rails, PsFields *fields)
{
  fill_number (add_field (fields, "connectors", "count", PS_FIELD_INTEGER, _ ("Connectors"),
                          _ ("Connectors are added and removed at the end")),
               connectors->len, 0, PS_MAX_CONNECTORS);
  for (guint i = 0; i < connectors->len; i++)
    {
      g_autofree char *section = g_strdup_printf ("connector%u", i + 1);

      list_connector (connectors->pdata[i], rails, section, fields);
    }
}

/* The element that a word like "pin7" names, or NULL. */
static gpointer
find_numbered (const GPtrArray *array, const char *prefix, const char *word)
{
  guint64 number = 0;

  if (word == NULL || !g_str_has_prefix (word, prefix) || array->len == 0
      || !g_ascii_string_to_unsigned (word + strlen (prefix), 10, 1, array->len, &number, NULL))
    return NULL;
  return array->pdata[number - 1];
}

PsProvenance *
ps_connectors_find_provenance (const GPtrArray *connectors, const char *path)
{
  g_auto (GStrv) words = g_strsplit (path, ".", 2);
  PsConnector *connector = find_numbered (connectors, "connector", words[0]);
  PsPin *pin = connector != NULL ? find_numbered (connector->pins, "pin", words[1]) : NULL;

  return pin != NULL ? &pin->provenance : NULL;
}

static gboolean
parse_whole (const char *text, int min, int max, int *value, GError **error)
{
  double number = NAN;

  if (!ps_quantity_parse (text, PS_UNIT_NONE, &number, error)
      || !ps_check_range (number, min, max, PS_UNIT_NONE, TRUE, error))
    return FALSE;
  *value = (int) number;
  return TRUE;
}

static gboolean
set_text (char **place, const char *text, GError **error)
{
  if (!ps_fact_check_text (text, error))
    return FALSE;
  ps_replace_text (place, text);
  return TRUE;
}

static gboolean
set_pin (PsPin *pin, const char *key, const char *path, const char *value, GError **error)
{
  gboolean empty = *value == '\0';

  if (g_str_equal (key, "name"))
    {
      if (!set_text (&pin->name, value, error))
        return FALSE;
      if (pin->role == PS_PIN_UNKNOWN)
        ps_pin_guess_role (pin, pin->provenance.note);
      return TRUE;
    }
  if (g_str_equal (key, "role"))
    {
      const PsChoice *role =
          empty ? ps_pin_role_choices : ps_choice_parse (ps_pin_role_choices, value, error);

      if (role != NULL)
        pin->role = role->code;
      return role != NULL;
    }
  if (g_str_equal (key, "lane") && ps_pin_role_has_lane (pin->role))
    {
      if (empty)
        pin->lane = -1;
      return empty || parse_whole (value, 0, PS_PIN_MAX_LANE, &pin->lane, error);
    }
  if (g_str_equal (key, "rail") && ps_pin_role_has_rail (pin->role))
    return (empty || ps_sequence_check_id (value, error)) && set_text (&pin->rail, value, error);
  if (g_str_equal (key, "link") && ps_pin_role_has_link (pin->role))
    return parse_whole (empty ? "1" : value, 1, PS_PIN_MAX_LINK, &pin->link, error);

  ps_refuse_path (path, error);
  return FALSE;
}

static gboolean
set_connector (PsConnector *connector, const char *key, const char *path, const char *value,
               GError **error)
{
  for (const PsConnectorText *row = ps_connector_texts; row->key != NULL; row++)
    if (g_str_equal (key, row->key))
      return set_text (&PS_CONNECTOR_TEXT (connector, row), value, error);

  if (g_str_equal (key, "kind"))
    {
      const PsChoice *kind = ps_choice_parse (ps_connector_kind_choices, value, error);

      if (kind != NULL)
        connector->kind = kind->code;
      return kind != NULL;
    }
  if (g_str_equal (key, "pitch_mm"))
    {
      double pitch_mm = NAN;

      if (*value != '\0'
          && (!ps_quantity_parse (value, PS_UNIT_MM, &pitch_mm, error)
              || !ps_check_range (pitch_mm, PS_CONNECTOR_MIN_PITCH_MM, PS_CONNECTOR_MAX_PITCH_MM,
                                  PS_UNIT_MM, FALSE, error)))
        return FALSE;
      connector->pitch_mm = pitch_mm;
      return TRUE;
    }
  if (g_str_equal (key, "pin_count"))
    {
      int count = 0;

      if (!parse_whole (value, 0, PS_MAX_PINS, &count, error))
        return FALSE;
      while (connector->pins->len < (guint) count)
        ps_connector_insert_pin (connector, connector->pins->len + 1);
      g_ptr_array_set_size (connector->pins, count);
      return TRUE;
    }

  ps_refuse_path (path, error);
  return FALSE;
}

gboolean
ps_connectors_set_field (GPtrArray *connectors, const char *path, const char *value, GError **error)
{
  g_auto (GStrv) words = g_strsplit (path, ".", 3);
  PsConnector *connector = find_numbered (connectors, "connector", words[0]);
  PsPin *pin = connector != NULL ? find_numbered (connector->pins, "pin", words[1]) : NULL;
  int count = 0;

  if (g_str_equal (path, "connectors.count"))
    {
      if (!parse_whole (value, 0, PS_MAX_CONNECTORS, &count, error))
        return FALSE;
      while (connectors->len < (guint) count)
        ps_connectors_append (connectors);
      g_ptr_array_set_size (connectors, count);
      return TRUE;
    }
  if (pin != NULL && words[2] != NULL)
    return set_pin (pin, words[2], path, value, error);
  if (connector != NULL && g_strv_length (words) == 2)
    return set_connector (connector, words[1], path, value, error);

  ps_refuse_path (path, error);
  return FALSE;
}
