/* Writes a profile's JSON, always in the order of the tables. What is unknown is left out. */
#include "core/ps-json-put.h"
#include "panel/ps-panel-private.h"
#include "sequence/ps-sequence-json.h"

#define EDID_ROW_SIZE 16

static void
put_provenance (JsonObject *object, const PsProvenance *provenance)
{
  if (provenance->origin != PS_ORIGIN_STATED)
    ps_json_put_choice (object, "origin", ps_origin_choices, provenance->origin);
  ps_json_put_text (object, "printed", provenance->printed);
  ps_json_put_text (object, "note", provenance->note);
}

static void
put_single (JsonObject *object, const char *key, const PsFactInfo *info, const PsFactValue *value)
{
  if (isnan (value->limits.typ))
    ps_json_put_text (object, key, value->text);
  else if (info->kind == PS_FACT_KIND_FLAG)
    json_object_set_boolean_member (object, key, value->limits.typ != 0);
  else if (info->kind == PS_FACT_KIND_CHOICE)
    ps_json_put_choice (object, key, info->choices, (guint) value->limits.typ);
  else
    ps_json_put_number (object, key, value->limits.typ);
}

static void
put_fact (JsonObject *section, PsFact fact, const PsFactValue *value)
{
  const PsFactInfo *info = ps_fact_get_info (fact);
  g_autoptr (JsonObject) object = json_object_new ();

  if (ps_fact_has_limits (fact))
    {
      ps_json_put_number (object, "min", value->limits.min);
      ps_json_put_number (object, "typ", value->limits.typ);
      ps_json_put_number (object, "max", value->limits.max);
    }
  else
    put_single (object, "value", info, value);
  put_provenance (object, &value->provenance);
  ps_json_add_unknown (object, value->unknown);

  if (json_object_get_size (object) == 1 && json_object_has_member (object, "value"))
    put_single (section, ps_fact_get_key (fact), info, value);
  else if (json_object_get_size (object) > 0)
    json_object_set_object_member (section, ps_fact_get_key (fact), g_steal_pointer (&object));
}

static void
put_section (JsonObject *root, const PsPanel *self, const char *id)
{
  g_autoptr (JsonObject) section = json_object_new ();

  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    if (ps_fact_is_in_section (fact, id))
      put_fact (section, fact, &self->values[fact]);
  if (self->unknown != NULL && json_object_has_member (self->unknown, id))
    ps_json_add_unknown (section, json_object_get_object_member (self->unknown, id));
  if (json_object_get_size (section) > 0)
    json_object_set_object_member (root, id, g_steal_pointer (&section));
}

static JsonObject *
make_rail (const PsRail *rail)
{
  JsonObject *object = json_object_new ();

  ps_json_put_text (object, "id", rail->id);
  ps_json_put_text (object, "name", rail->name);
  for (const PsRailLimits *row = ps_rail_limits; row->key != NULL; row++)
    {
      g_autoptr (JsonObject) triple = json_object_new ();

      for (const PsLimitsPart *part = ps_limits_parts; part->key != NULL; part++)
        ps_json_put_number (triple, part->key, PS_RAIL_NUMBER (rail, row, part));
      if (json_object_get_size (triple) > 0)
        json_object_set_object_member (object, row->key, g_steal_pointer (&triple));
    }
  ps_json_put_text (object, "difference_to", rail->difference_to);
  put_provenance (object, &rail->provenance);
  ps_json_add_unknown (object, rail->unknown);
  return object;
}

static JsonObject *
make_pin (const PsPin *pin, guint number)
{
  JsonObject *object = json_object_new ();

  ps_json_put_number (object, "pin", number);
  ps_json_put_text (object, "name", pin->name);
  ps_json_put_choice (object, "role", ps_pin_role_choices, pin->role);
  if (pin->lane >= 0)
    ps_json_put_number (object, "lane", pin->lane);
  if (pin->link > 1)
    ps_json_put_number (object, "link", pin->link);
  ps_json_put_text (object, "rail", pin->rail);
  put_provenance (object, &pin->provenance);
  ps_json_add_unknown (object, pin->unknown);
  return object;
}

static JsonObject *
make_connector (const PsConnector *connector)
{
  JsonObject *object = json_object_new ();
  JsonArray *pins = json_array_new ();

  ps_json_put_choice (object, "kind", ps_connector_kind_choices, connector->kind);
  for (const PsConnectorText *row = ps_connector_texts; row->key != NULL; row++)
    ps_json_put_text (object, row->key, PS_CONNECTOR_TEXT (connector, row));
  ps_json_put_number (object, "pitch_mm", connector->pitch_mm);
  for (guint i = 0; i < connector->pins->len; i++)
    json_array_add_object_element (pins, make_pin (connector->pins->pdata[i], i + 1));
  json_object_set_array_member (object, "pins", pins);
  ps_json_add_unknown (object, connector->unknown);
  return object;
}

static JsonArray *
make_edid_rows (const PsEdid *edid)
{
  JsonArray *rows = json_array_new ();
  const guint8 *data = ps_edid_get_data (edid);
  gsize size = ps_edid_get_size (edid);

  for (gsize start = 0; start < size; start += EDID_ROW_SIZE)
    {
      g_autoptr (GString) row = g_string_new (NULL);

      for (gsize i = start; i < MIN (start + EDID_ROW_SIZE, size); i++)
        g_string_append_printf (row, "%s%02x", i > start ? " " : "", data[i]);
      json_array_add_string_element (rows, row->str);
    }
  return rows;
}

char *
ps_panel_write (const PsPanel *self)
{
  g_autoptr (JsonObject) root = json_object_new ();

  ps_json_put_text (root, "format", PS_PANEL_FORMAT);
  ps_json_put_number (root, "version", ps_panel_get_format_version (self));
  for (const PsChoice *section = ps_fact_sections; section->id != NULL; section++)
    put_section (root, self, section->id);

  if (self->rails->len > 0)
    {
      JsonArray *rails = json_array_new ();

      for (guint i = 0; i < self->rails->len; i++)
        json_array_add_object_element (rails, make_rail (self->rails->pdata[i]));
      json_object_set_array_member (root, "rails", rails);
    }
  if (self->connectors->len > 0)
    {
      JsonArray *connectors = json_array_new ();

      for (guint i = 0; i < self->connectors->len; i++)
        json_array_add_object_element (connectors, make_connector (self->connectors->pdata[i]));
      json_object_set_array_member (root, "connectors", connectors);
    }
  if (self->sequences->len > 0)
    json_object_set_array_member (root, "sequences", ps_sequences_to_json (self->sequences));
  ps_panel_put_commands (self, root);
  if (self->edid != NULL)
    json_object_set_array_member (root, "edid", make_edid_rows (self->edid));
  ps_panel_put_sheet (self, root);
  ps_json_add_unknown (root, self->unknown);
  return ps_json_format_file (root);
}
