#include "cli/edid/ps-edid-cli.h"
#include "cli/ps-print.h"
#include "core/ps-text.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-sections.h"
#include "panel/commands/ps-panel-commands.h"
#include "panel/ps-rail.h"

#include <math.h>
#include <string.h>

static gboolean show_all;

static const GOptionEntry options[] = {
  { "all", 0, 0, G_OPTION_ARG_NONE, &show_all,
    N_ ("Also list flags that are off, padding and unknowns; in JSON, ranges and choices") },
  PS_JSON_OPTION,
  PS_INDEX_OPTION,
  G_OPTION_ENTRY_NULL,
};

static void
add_text (JsonObject *object, const char *key, const char *text)
{
  if (text != NULL && *text != '\0')
    json_object_set_string_member (object, key, text);
  else
    json_object_set_null_member (object, key);
}

static void
add_limits (JsonObject *object, const char *key, PsLimits limits)
{
  JsonObject *triple = json_object_new ();

  json_object_set_double_member (triple, "min", limits.min);
  json_object_set_double_member (triple, "typ", limits.typ);
  json_object_set_double_member (triple, "max", limits.max);
  json_object_set_object_member (object, key, triple);
}

static JsonArray *
rails_to_json (const PsPanel *panel)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < rails->len; i++)
    {
      const PsRail *rail = rails->pdata[i];

      /* Without a name or a voltage, the first rail is only an assumption. */
      if (ps_rail_is_main (rail) && !ps_panel_has (panel, PS_FACT_VDD_NAME)
          && !ps_limits_is_known (rail->voltage_v))
        continue;

      JsonObject *object = json_object_new ();

      add_text (object, "id", rail->id);
      add_text (object, "name", rail->name);
      json_object_set_double_member (object, "min_v", rail->voltage_v.min);
      json_object_set_double_member (object, "typ_v", rail->voltage_v.typ);
      json_object_set_double_member (object, "max_v", rail->voltage_v.max);
      json_array_add_object_element (array, object);
    }
  return array;
}

static JsonObject *
panel_to_json (const PsPanel *panel)
{
  JsonObject *object = json_object_new ();
  PsTimingLimits limits = ps_panel_get_timing_limits (panel);
  guint lanes = ps_panel_get_link (panel).lanes;
  const PsChoice *interface =
      ps_choice_find_code (ps_interface_choices, ps_panel_get_interface (panel));

  add_text (object, "model", ps_panel_get_text (panel, PS_FACT_MODEL));
  add_text (object, "interface", interface != NULL ? interface->id : NULL);
  json_object_set_double_member (object, "lanes", lanes > 0 ? (double) lanes : NAN);
  json_object_set_array_member (object, "rails", rails_to_json (panel));
  json_object_set_double_member (object, "h_active",
                                 limits.h_active > 0 ? (double) limits.h_active : NAN);
  json_object_set_double_member (object, "v_active",
                                 limits.v_active > 0 ? (double) limits.v_active : NAN);
  add_limits (object, "pixel_clock_khz", limits.pixel_clock_khz);
  add_limits (object, "h_total", limits.h_total);
  add_limits (object, "v_total", limits.v_total);
  json_object_set_object_member (object, "commands", ps_panel_commands_to_json (panel));
  return object;
}

static void
add_description (JsonObject *object, const PsField *field)
{
  JsonArray *choices = json_array_new ();

  for (const PsChoice *choice = field->choices; choice != NULL && choice->id != NULL; choice++)
    json_array_add_string_element (choices, choice->id);
  add_text (object, "label", field->label);
  add_text (object, "unit", ps_unit_get_symbol (field->unit));
  json_object_set_double_member (object, "min", field->min);
  json_object_set_double_member (object, "max", field->max);
  json_object_set_array_member (object, "choices", choices);
}

static JsonArray *
fields_to_json (const PsFields *fields)
{
  JsonArray *array = json_array_sized_new (fields->len);

  for (guint i = 0; i < fields->len; i++)
    {
      const PsField *field = fields->pdata[i];
      JsonObject *object = json_object_new ();

      json_object_set_string_member (object, "path", field->path);
      json_object_set_int_member (object, "offset", field->offset);
      json_object_set_int_member (object, "length", field->length);
      json_object_set_string_member (object, "type", ps_field_type_get_id (field->type));
      json_object_set_member (object, "value", ps_field_value_to_json (field));
      if (field->note != NULL)
        json_object_set_string_member (object, "note", field->note);
      if (show_all)
        add_description (object, field);
      json_array_add_object_element (array, object);
    }
  return array;
}

static void
print_json (const char *name, const PsContent *content, const PsFields *fields)
{
  g_autoptr (JsonObject) object = json_object_new ();
  const PsEdid *edid = ps_content_get_edid (content);
  g_autoptr (PsEdidModes) modes = edid != NULL ? ps_edid_list_modes (edid) : g_ptr_array_new ();
  g_autofree char *hex = NULL;
  PsEdidIdentity identity = { 0 };

  if (edid != NULL)
    {
      hex = ps_text_to_hex (ps_edid_get_data (edid), ps_edid_get_size (edid));
      ps_edid_get_identity (edid, &identity);
    }

  json_object_set_string_member (object, "file", name);
  add_text (object, "hex", hex);
  add_text (object, "manufacturer", identity.manufacturer);
  json_object_set_double_member (object, "product_code",
                                 *identity.manufacturer != '\0' ? (double) identity.product_code
                                                                : NAN);
  add_text (object, "name", identity.name);
  if (content->panel != NULL)
    json_object_set_object_member (object, "panel", panel_to_json (content->panel));
  json_object_set_array_member (object, "fields", fields_to_json (fields));
  json_object_set_array_member (object, "timings", ps_edid_modes_to_json (modes));
  ps_print_json (object);
}

static gboolean
says_nothing (const PsField *field)
{
  return field->value == NULL
         || (field->type == PS_FIELD_FLAG && g_str_equal (field->value, "false")
             && field->length > 0)
         || (field->type == PS_FIELD_BYTES && field->value[strspn (field->value, "0")] == '\0');
}

static void
add_field (GPtrArray *rows, const PsField *field)
{
  g_autofree char *value = ps_field_format (field);
  g_autofree char *noted =
      field->note != NULL ? g_strdup_printf ("%s (%s)", value, field->note) : g_strdup (value);

  ps_table_add_row (rows, "", field->label, field->path, noted, NULL);
}

static void
print_heading (const PsSections *sections, const char *path)
{
  const PsSection *section = ps_sections_find (sections, path);

  if (section == NULL)
    {
      const PsChoice *topic = ps_choice_parse (ps_fact_sections, path, NULL);

      ps_print ("\n%s\n", topic != NULL ? _ (topic->label) : path);
    }
  else if (section->summary != NULL)
    ps_print ("\n%s – %s\n", section->label, section->summary);
  else
    ps_print ("\n%s\n", section->label);
}

/* The entries of a list share their owner's heading, as a profile's pins and intervals do. */
static const char *
get_heading (const PsSections *sections, const PsField *field)
{
  const PsSection *section = ps_sections_find (sections, field->section);
  const char *dot = strrchr (field->section, '.');

  if (dot == NULL || g_str_has_prefix (field->section, PS_RAIL_PATH_PREFIX)
      || (section != NULL && section->kind != PS_SECTION_ENTRY))
    return field->section;

  g_autofree char *owner = g_strndup (field->section, dot - field->section);

  return g_intern_string (owner);
}

static void
print_text (const char *name, const char *form, const PsContent *content, const PsFields *fields)
{
  const PsEdid *edid = ps_content_get_edid (content);
  g_autoptr (PsSections) sections =
      edid != NULL ? ps_edid_list_sections (edid) : g_ptr_array_new ();

  ps_print ("%s: %s\n", name, form);
  for (guint i = 0; i < fields->len;)
    {
      g_autoptr (GPtrArray) rows = ps_table_new ();
      const char *heading = get_heading (sections, fields->pdata[i]);

      for (; i < fields->len && g_str_equal (get_heading (sections, fields->pdata[i]), heading);
           i++)
        if (show_all || !says_nothing (fields->pdata[i]))
          add_field (rows, fields->pdata[i]);
      if (rows->len > 0)
        print_heading (sections, heading);
      ps_print_table (rows);
    }

  if (edid != NULL)
    {
      g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);

      ps_print ("\n");
      ps_edid_modes_print (modes);
    }
}

static PsExit
run (char **names, GError **error)
{
  PsExit status = PS_EXIT_OK;

  for (char **name = names; *name != NULL; name++)
    {
      g_autoptr (GError) failure = NULL;
      const char *form = NULL;
      g_autoptr (PsContent) content = ps_edid_cli_open (*name, &form, &failure);

      /* One bad file does not hide the others. */
      if (content == NULL)
        {
          ps_print_message ("panelsmith-cli: %s", failure->message);
          status = PS_EXIT_BAD_INPUT;
          continue;
        }

      g_autoptr (PsFields) fields = ps_content_list_fields (content);

      if (ps_edid_options.json)
        print_json (*name, content, fields);
      else
        {
          ps_print ("%s", name != names ? "\n" : "");
          print_text (*name, form, content, fields);
        }
    }
  return status;
}

const PsCommand ps_command_show = {
  .name = "show",
  .arguments = "FILE…",
  .summary = N_ ("Decode an EDID or a profile"),
  .options = options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
