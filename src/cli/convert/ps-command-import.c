#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "datasheet/ps-datasheet.h"

static char *output;
static gboolean as_json;
static gboolean list_all;

static const GOptionEntry options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("The profile to write, or - for standard output"), N_ ("OUT") },
  { "all", 0, 0, G_OPTION_ARG_NONE, &list_all,
    N_ ("List every value with the line that it came from") },
  { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print the readings and findings as JSON") },
  G_OPTION_ENTRY_NULL,
};

static JsonObject *
reading_to_json (const PsDatasheet *datasheet, const PsReading *reading)
{
  JsonObject *object = json_object_new ();
  JsonObject *values = json_object_new ();

  for (guint part = 0; part < reading->part_count; part++)
    {
      g_autofree char *value = ps_datasheet_get_value (datasheet, reading, part);
      g_autofree char *byte = g_strdup_printf ("0x%02x", reading->offset);

      json_object_set_string_member (
          values, reading->parts[part].path != NULL ? reading->parts[part].path : byte,
          *value != '\0' ? value : NULL);
    }
  json_object_set_string_member (object, "label", reading->label);
  json_object_set_object_member (object, "values", values);
  json_object_set_string_member (object, "trust", ps_trust_get_id (reading->trust));
  json_object_set_string_member (object, "note", reading->note);
  if (reading->page > 0)
    json_object_set_int_member (object, "page", reading->page);
  else
    json_object_set_null_member (object, "page");
  json_object_set_int_member (object, "line", reading->line);
  json_object_set_string_member (object, "source", reading->source);
  return object;
}

static void
print_json (const PsDatasheet *datasheet, const char *name, gboolean has_edid,
            const PsFindings *findings)
{
  const GPtrArray *readings = ps_datasheet_get_readings (datasheet);
  g_autoptr (JsonObject) root = json_object_new ();
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < readings->len; i++)
    json_array_add_object_element (array, reading_to_json (datasheet, readings->pdata[i]));
  json_object_set_string_member (root, "file", name);
  json_object_set_boolean_member (root, "has_edid", has_edid);
  json_object_set_array_member (root, "readings", array);
  json_object_set_array_member (root, "findings", ps_findings_to_json (findings));
  ps_print_json (root);
}

static void
print_readings (const PsDatasheet *datasheet)
{
  const GPtrArray *readings = ps_datasheet_get_readings (datasheet);
  g_autoptr (GPtrArray) rows = ps_table_new ();

  for (guint i = 0; i < readings->len; i++)
    {
      const PsReading *reading = readings->pdata[i];
      g_autoptr (GString) values = g_string_new (NULL);
      g_autofree char *place = ps_reading_describe_place (reading);

      for (guint part = 0; part < reading->part_count; part++)
        {
          g_autofree char *value = ps_datasheet_get_value (datasheet, reading, part);

          g_string_append_printf (values, "%s%s", part > 0 ? " / " : "",
                                  *value != '\0' ? value : "–");
        }
      if (reading->unit != PS_UNIT_NONE)
        g_string_append_printf (values, " %s", ps_unit_get_symbol (reading->unit));
      ps_table_add_row (rows, ps_trust_get_label (reading->trust), reading->label, values->str,
                        place, reading->source, NULL);
    }
  ps_print_table (rows);
}

static void
print_summary (const PsDatasheet *datasheet, const PsPanel *panel, const GError *edid_error)
{
  if (edid_error != NULL)
    ps_print_message ("%s.", edid_error->code == PS_ERROR_NOT_FOUND
                                 ? _ ("The datasheet prints no EDID, or only a picture of one")
                                 : edid_error->message);
  ps_print_message (_ ("Drafted %s. Readings: %u. To check against the datasheet first: %u."),
                    ps_panel_get_name (panel), ps_datasheet_get_readings (datasheet)->len,
                    ps_datasheet_count_doubtful (datasheet));
}

static PsExit
run (char **arguments, GError **error)
{
  g_autofree char *lower = output != NULL ? g_ascii_strdown (output, -1) : NULL;
  gboolean to_stdout = g_strcmp0 (output, "-") == 0;

  if (lower == NULL || !(to_stdout ? !as_json && !list_all : g_str_has_suffix (lower, ".json")))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                           _ ("Name the profile to write with -o NAME.panel.json. For the EDID "
                              "alone, use “convert”"));
      return PS_EXIT_BAD_INPUT;
    }

  g_autoptr (GBytes) bytes = ps_file_read (arguments[0], PS_DATASHEET_MAX_BYTES, error);
  g_autoptr (PsDatasheet) datasheet = bytes != NULL ? ps_datasheet_read (bytes, NULL, error) : NULL;
  g_autofree char *name = g_filename_display_name (arguments[0]);

  if (bytes != NULL)
    ps_file_prefix_error (error, arguments[0]);
  if (datasheet == NULL)
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsPanel) panel = ps_datasheet_dup_panel (datasheet);
  g_autoptr (PsFindings) findings = ps_datasheet_list_findings (datasheet, FALSE);
  g_autofree char *text = ps_panel_write (panel);
  g_autoptr (GError) edid_error = NULL;
  g_autoptr (PsEdid) edid = ps_datasheet_dup_edid (datasheet, &edid_error);

  if (!ps_file_write_text (output, text, error))
    return PS_EXIT_BAD_INPUT;

  if (as_json)
    print_json (datasheet, name, edid != NULL, findings);
  else if (list_all)
    print_readings (datasheet);
  if (!as_json && !to_stdout)
    ps_print_findings (findings);
  for (guint i = 0; to_stdout && i < findings->len; i++)
    ps_print_message ("%s", ((const PsFinding *) findings->pdata[i])->message);
  print_summary (datasheet, panel, edid_error);
  return PS_EXIT_OK;
}

const PsCommand ps_command_import = {
  .name = "import",
  .arguments = "DATASHEET -o OUT.panel.json",
  .summary = N_ ("Draft a profile from a datasheet"),
  .description = N_ (
      "DATASHEET is a PDF, or text from one: aligned columns, tabs, Markdown or CSV. Every value\n"
      "that was repaired, inferred or left empty is listed with its page and line."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
