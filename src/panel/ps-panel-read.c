/* Reads a profile's JSON. Each known key is taken out of its object, and what is left is kept. */
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "panel/ps-panel-private.h"
#include "sequence/ps-sequence-json.h"

#include <string.h>

static JsonObject *
keep_unknown (JsonObject *object)
{
  return json_object_get_size (object) > 0 ? json_object_ref (object) : NULL;
}

/* Fails the reader with *@error, if that is set, and clears it. */
static void
pass_on (PsJsonReader *reader, JsonObject *object, const char *key, GError **error)
{
  if (*error != NULL)
    ps_json_reader_fail (reader, object, key, "%s", (*error)->message);
  g_clear_error (error);
}

static const char *
take_text (PsJsonReader *reader, JsonObject *object, const char *key)
{
  const char *text = ps_json_take_string (reader, object, key);
  g_autoptr (GError) error = NULL;

  ps_fact_check_text (text, &error);
  pass_on (reader, object, key, &error);
  return text;
}

static double
take_in_range (PsJsonReader *reader, JsonObject *object, const char *key, PsLimits range,
               gboolean whole)
{
  double number = ps_json_take_number (reader, object, key);
  g_autoptr (GError) error = NULL;

  if (isnan (number) || ps_check_range (number, range.min, range.max, PS_UNIT_NONE, whole, &error))
    return isnan (number) ? range.typ : number;
  pass_on (reader, object, key, &error);
  return range.typ;
}

static void
take_provenance (PsJsonReader *reader, JsonObject *object, PsProvenance *provenance)
{
  provenance->origin =
      ps_json_take_choice (reader, object, "origin", ps_origin_choices, PS_ORIGIN_STATED);
  ps_replace_text (&provenance->printed, take_text (reader, object, "printed"));
  ps_replace_text (&provenance->note, take_text (reader, object, "note"));
}

static double
take_fact_number (PsJsonReader *reader, JsonObject *object, const char *key, PsFact fact)
{
  const PsFactInfo *info = ps_fact_get_info (fact);
  g_autoptr (GError) error = NULL;

  if (info->kind == PS_FACT_KIND_FLAG)
    {
      int flag = ps_json_take_flag (reader, object, key, -1);

      return flag < 0 ? NAN : (double) flag;
    }
  if (info->kind == PS_FACT_KIND_CHOICE)
    {
      guint code = ps_json_take_choice (reader, object, key, info->choices, G_MAXUINT);

      return code == G_MAXUINT ? NAN : (double) code;
    }

  double number = ps_json_take_number (reader, object, key);

  if (ps_fact_check_number (fact, number, &error))
    return number;
  g_prefix_error (&error, "%s: ", info->path);
  pass_on (reader, object, key, &error);
  return NAN;
}

static void
take_single (PsPanel *self, PsJsonReader *reader, JsonObject *object, const char *key, PsFact fact)
{
  g_autoptr (GError) error = NULL;

  if (ps_fact_get_info (fact)->kind != PS_FACT_KIND_TEXT)
    self->values[fact].limits.typ = take_fact_number (reader, object, key, fact);
  else if (!ps_panel_set_text (self, fact, ps_json_take_string (reader, object, key), &error))
    pass_on (reader, object, key, &error);
}

/* A fact is a bare value, or an object that holds its value and where that came from. */
static void
take_fact (PsPanel *self, PsJsonReader *reader, JsonObject *section, PsFact fact)
{
  const char *key = ps_fact_get_key (fact);
  JsonNode *node = json_object_get_member (section, key);
  PsFactValue *value = &self->values[fact];

  if (node == NULL || !JSON_NODE_HOLDS_OBJECT (node))
    {
      take_single (self, reader, section, key, fact);
      return;
    }

  JsonObject *object = ps_json_take_object (reader, section, key);

  if (ps_fact_has_limits (fact))
    {
      value->limits.min = take_fact_number (reader, object, "min", fact);
      value->limits.typ = take_fact_number (reader, object, "typ", fact);
      value->limits.max = take_fact_number (reader, object, "max", fact);
      if (json_object_has_member (object, "value"))
        ps_json_reader_fail (reader, object, "value", _ ("%s takes “min”, “typ” and “max”"),
                             ps_fact_get_info (fact)->path);
    }
  else
    {
      take_single (self, reader, object, "value", fact);
      for (const char *const *part = (const char *const[]){ "min", "typ", "max", NULL };
           *part != NULL; part++)
        if (json_object_has_member (object, *part))
          ps_json_reader_fail (reader, object, *part, _ ("%s takes a single “value”"),
                               ps_fact_get_info (fact)->path);
    }
  take_provenance (reader, object, &value->provenance);
  value->unknown = keep_unknown (object);
}

static void
take_section (PsPanel *self, PsJsonReader *reader, JsonObject *root, const char *id)
{
  JsonObject *section = ps_json_take_object (reader, root, id);

  if (section == NULL)
    return;
  for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
    if (ps_fact_is_in_section (fact, id))
      take_fact (self, reader, section, fact);
  if (json_object_get_size (section) > 0)
    json_object_set_object_member (root, id, json_object_ref (section));
}

static void
take_pin (PsJsonReader *reader, JsonObject *object, PsConnector *connector)
{
  guint number = connector->pins->len + 1;
  PsPin *pin = ps_connector_insert_pin (connector, number);
  double given = ps_json_take_number (reader, object, "pin");

  if (!isnan (given) && given != number)
    ps_json_reader_fail (reader, object, "pin",
                         _ ("pin %u must come here; list every pin, in order"), number);

  ps_replace_text (&pin->name, take_text (reader, object, "name"));
  pin->role = ps_json_take_choice (reader, object, "role", ps_pin_role_choices, PS_PIN_UNKNOWN);
  pin->lane =
      (int) take_in_range (reader, object, "lane", (PsLimits){ 0, -1, PS_PIN_MAX_LANE }, TRUE);
  pin->link =
      (int) take_in_range (reader, object, "link", (PsLimits){ 1, 1, PS_PIN_MAX_LINK }, TRUE);
  ps_replace_text (&pin->rail, take_text (reader, object, "rail"));
  take_provenance (reader, object, &pin->provenance);
  pin->unknown = keep_unknown (object);
}

/* The length of the list, which is 0 if it is missing or too long. */
static guint
take_objects (PsJsonReader *reader, JsonObject *object, const char *key, guint max,
              JsonArray **array)
{
  *array = ps_json_take_array (reader, object, key, JSON_NODE_OBJECT);

  guint length = *array != NULL ? json_array_get_length (*array) : 0;

  if (length <= max)
    return length;
  ps_json_reader_fail (reader, object, key, _ ("it has more than %u entries"), max);
  return 0;
}

static PsConnector *
take_connector (PsJsonReader *reader, JsonObject *object)
{
  PsConnector *connector = ps_connector_new (
      ps_json_take_choice (reader, object, "kind", ps_connector_kind_choices, PS_CONNECTOR_SIGNAL));
  JsonArray *pins = NULL;
  guint count = take_objects (reader, object, "pins", PS_MAX_PINS, &pins);

  for (const PsConnectorText *row = ps_connector_texts; row->key != NULL; row++)
    ps_replace_text (&PS_CONNECTOR_TEXT (connector, row), take_text (reader, object, row->key));
  connector->pitch_mm = take_in_range (
      reader, object, "pitch_mm",
      (PsLimits){ PS_CONNECTOR_MIN_PITCH_MM, NAN, PS_CONNECTOR_MAX_PITCH_MM }, FALSE);
  for (guint i = 0; i < count; i++)
    take_pin (reader, json_array_get_object_element (pins, i), connector);
  connector->unknown = keep_unknown (object);
  return connector;
}

static void
take_rail_limits (PsJsonReader *reader, JsonObject *object, PsRail *rail, const PsRailLimits *row)
{
  JsonObject *triple = ps_json_take_object (reader, object, row->key);

  if (triple == NULL)
    return;
  for (const PsLimitsPart *part = ps_limits_parts; part->key != NULL; part++)
    PS_RAIL_NUMBER (rail, row, part) =
        take_in_range (reader, triple, part->key, (PsLimits){ row->min, NAN, row->max }, FALSE);
  if (json_object_get_size (triple) > 0)
    ps_json_reader_fail (reader, object, row->key, _ ("%s takes “min”, “typ” and “max”"), row->key);
}

static void
take_rails (PsPanel *self, PsJsonReader *reader, JsonObject *root)
{
  JsonArray *rails = NULL;
  guint count = take_objects (reader, root, "rails", PS_MAX_RAILS, &rails);

  for (guint i = 0; i < count; i++)
    {
      JsonObject *object = json_array_get_object_element (rails, i);
      const char *id =
          ps_json_require (reader, object, "id") ? take_text (reader, object, "id") : NULL;
      const char *name = take_text (reader, object, "name");
      g_autoptr (GError) error = NULL;

      if (id == NULL || !ps_rails_check_id (self->rails, id, &error))
        {
          pass_on (reader, object, "id", &error);
          return;
        }

      PsRail *rail = ps_rail_new (id, name != NULL && *name != '\0' ? name : id);

      for (const PsRailLimits *row = ps_rail_limits; row->key != NULL; row++)
        take_rail_limits (reader, object, rail, row);
      ps_replace_text (&rail->difference_to, take_text (reader, object, "difference_to"));
      take_provenance (reader, object, &rail->provenance);
      rail->unknown = keep_unknown (object);
      g_ptr_array_add (self->rails, rail);
    }
}

static PsEdid *
take_edid (PsJsonReader *reader, JsonObject *root)
{
  JsonArray *rows = ps_json_take_array (reader, root, "edid", JSON_NODE_VALUE);
  g_autoptr (GByteArray) data = g_byte_array_new ();

  for (guint i = 0; rows != NULL && i < json_array_get_length (rows); i++)
    {
      JsonNode *row = json_array_get_element (rows, i);
      g_autoptr (GBytes) bytes = json_node_get_value_type (row) == G_TYPE_STRING
                                     ? ps_text_from_hex (json_node_get_string (row), NULL)
                                     : NULL;

      if (bytes == NULL)
        {
          ps_json_reader_fail (reader, root, "edid",
                               _ ("row %u must be quoted pairs of hex digits"), i + 1);
          return NULL;
        }
      g_byte_array_append (data, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
    }

  if (data->len > PS_EDID_MAX_SIZE)
    ps_json_reader_fail (reader, root, "edid", _ ("an EDID has at most %d bytes"),
                         PS_EDID_MAX_SIZE);
  return data->len > 0 && data->len <= PS_EDID_MAX_SIZE ? ps_edid_new (data->data, data->len)
                                                        : NULL;
}

static gboolean
take_header (PsJsonReader *reader, JsonObject *root, GError **error)
{
  if (!ps_json_require (reader, root, "format")
      || g_strcmp0 (ps_json_take_string (reader, root, "format"), PS_PANEL_FORMAT) != 0)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                   _ ("This is not a panel profile: its key “format” must be “%s”"),
                   PS_PANEL_FORMAT);
      return FALSE;
    }

  ps_json_require (reader, root, "version");

  double version = take_in_range (reader, root, "version", (PsLimits){ 1, 1, G_MAXINT }, TRUE);

  if (version > PS_PANEL_VERSION)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_NEW,
                   _ ("This profile has format version %d, and this Panelsmith reads up to version "
                      "%d. Open it with a newer Panelsmith"),
                   (int) version, PS_PANEL_VERSION);
      return FALSE;
    }
  return TRUE;
}

/* Generous, because the rows of a damaged profile's EDID would otherwise pass for a hex dump, and
 * every other fact would be dropped without a word. */
gboolean
ps_panel_sniff (const char *text)
{
  return strstr (text, "\"" PS_PANEL_FORMAT "\"") != NULL
         || (strstr (text, "\"edid\"") != NULL && strstr (text, "\"general\"") != NULL);
}

PsPanel *
ps_panel_read (const char *text, GError **error)
{
  if (strlen (text) > PS_PANEL_MAX_FILE_SIZE)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE, _ ("A profile has at most %d bytes"),
                   PS_PANEL_MAX_FILE_SIZE);
      return NULL;
    }

  g_autoptr (PsJsonReader) reader = ps_json_reader_new (text, error);

  if (reader == NULL)
    return NULL;

  JsonObject *root = ps_json_reader_get_root (reader);

  if (!take_header (reader, root, error))
    return NULL;

  g_autoptr (PsPanel) self = ps_panel_new ();
  JsonArray *connectors = NULL;

  for (const PsChoice *section = ps_fact_sections; section->id != NULL; section++)
    take_section (self, reader, root, section->id);
  take_rails (self, reader, root);

  guint count = take_objects (reader, root, "connectors", PS_MAX_CONNECTORS, &connectors);

  for (guint i = 0; i < count; i++)
    g_ptr_array_add (self->connectors,
                     take_connector (reader, json_array_get_object_element (connectors, i)));
  g_ptr_array_unref (self->sequences);
  self->sequences = ps_sequences_from_json (
      reader, ps_json_take_array (reader, root, "sequences", JSON_NODE_OBJECT));
  ps_panel_update_rail_signals (self, NULL);
  self->edid = take_edid (reader, root);
  ps_panel_take_commands (self, reader, root);
  ps_panel_take_sheet (self, reader, root);
  self->unknown = keep_unknown (root);

  if (!ps_json_reader_finish (reader, error))
    return NULL;
  ps_panel_restore_lane (self);
  return g_steal_pointer (&self);
}

PsPanel *
ps_panel_load (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = ps_file_read (path, PS_PANEL_MAX_FILE_SIZE, error);

  if (bytes == NULL)
    return NULL;

  g_autofree char *text = ps_text_decode (bytes, error);
  PsPanel *self = text != NULL ? ps_panel_read (text, error) : NULL;

  if (self == NULL)
    ps_file_prefix_error (error, path);
  return self;
}
