#include "board/read/ps-import.h"
#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"

#include <unistd.h>

static char *output;
static char *chosen_name;
static char *into;
static gboolean as_json;
static gboolean list_all;
static gboolean skip_pictures;

static const GOptionEntry options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("The profile to write, or - for standard output"), N_ ("OUT") },
  { "name", 0, 0, G_OPTION_ARG_STRING, &chosen_name,
    N_ ("The node, table, function or macro to read, where there are several"), N_ ("NAME") },
  { "into", 0, 0, G_OPTION_ARG_FILENAME, &into,
    N_ ("Start from this profile, and add what is read to it"), N_ ("PROFILE") },
  { "skip-pictures", 0, 0, G_OPTION_ARG_NONE, &skip_pictures,
    N_ ("Read only the text of a PDF, and list the pages that were skipped") },
  { "all", 0, 0, G_OPTION_ARG_NONE, &list_all,
    N_ ("List every value with the line that it came from") },
  { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print the readings and findings as JSON") },
  G_OPTION_ENTRY_NULL,
};

static JsonObject *
reading_to_json (const PsReview *review, const PsReading *reading)
{
  JsonObject *object = json_object_new ();
  JsonObject *values = json_object_new ();

  for (guint part = 0; part < reading->part_count; part++)
    {
      g_autofree char *value = ps_review_get_value (review, reading, part);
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
  json_object_set_string_member (object, "within", reading->within);
  json_object_set_string_member (object, "source", reading->source);
  return object;
}

static void
print_json (const PsReview *review, const char *name, gboolean has_edid, const PsFindings *findings)
{
  const GPtrArray *readings = review->readings;
  g_autoptr (JsonObject) root = json_object_new ();
  JsonArray *array = json_array_new ();

  for (guint i = 0; i < readings->len; i++)
    json_array_add_object_element (array, reading_to_json (review, readings->pdata[i]));
  json_object_set_string_member (root, "file", name);
  json_object_set_boolean_member (root, "has_edid", has_edid);
  json_object_set_array_member (root, "readings", array);
  json_object_set_array_member (root, "findings", ps_findings_to_json (findings));
  ps_print_json (root);
}

static void
print_readings (const PsReview *review)
{
  const GPtrArray *readings = review->readings;
  g_autoptr (GPtrArray) rows = ps_table_new ();

  for (guint i = 0; i < readings->len; i++)
    {
      const PsReading *reading = readings->pdata[i];
      g_autoptr (GString) values = g_string_new (NULL);
      g_autofree char *place = ps_reading_describe_place (reading);

      for (guint part = 0; part < reading->part_count; part++)
        {
          g_autofree char *value = ps_review_get_value (review, reading, part);

          g_string_append_printf (values, "%s%s", part > 0 ? " / " : "",
                                  *value != '\0' ? value : "–");
        }
      if (reading->unit != PS_UNIT_NONE)
        g_string_append_printf (values, " %s", ps_unit_get_symbol (reading->unit));
      ps_table_add_row (
          rows, ps_trust_get_label (reading->trust), reading->label, values->str, place,
          reading->part_count > 0 || reading->note == NULL ? reading->source : reading->note, NULL);
    }
  ps_print_table (rows);
}

static void
print_summary (const PsReview *review, const PsPanel *panel, const GError *edid_error)
{
  if (review->kind == PS_REVIEW_BOARD)
    {
      ps_print_message ("%s", ps_review_describe (review));
      ps_print_message (_ ("Drafted %s. Readings: %u. To check first: %u."),
                        ps_panel_get_name (panel), review->readings->len,
                        ps_review_count_doubtful (review));
      return;
    }
  if (edid_error != NULL && ps_panel_get_edid (panel) == NULL)
    ps_print_message ("%s.", edid_error->code == PS_ERROR_NOT_FOUND
                                 ? _ ("The datasheet prints no EDID, or only a picture of one")
                                 : edid_error->message);
  ps_print_message (_ ("Drafted %s. Readings: %u. To check against the datasheet first: %u."),
                    ps_panel_get_name (panel), review->readings->len,
                    ps_review_count_doubtful (review));
}

static void
show_progress (guint pages_done, guint page_count, gpointer user_data)
{
  g_printerr ("\r");
  g_printerr (_ ("Recognizing the text in pictures: %u of %u pages"), pages_done, page_count);
  if (pages_done == page_count)
    g_printerr ("\n");
}

static PsReview *
read_review (const char *path, GError **error)
{
  g_autoptr (PsContent) base = into != NULL ? ps_content_open (into, 0, NULL, error) : NULL;
  g_autoptr (PsContent) profile = base != NULL ? ps_content_make_profile (base) : NULL;
  g_autoptr (GBytes) bytes =
      into == NULL || base != NULL ? ps_file_read (path, PS_IMPORT_MAX_BYTES, error) : NULL;

  if (bytes == NULL)
    return NULL;

  PsDatasheetOptions how = { skip_pictures, isatty (STDERR_FILENO) ? show_progress : NULL };
  g_autoptr (PsImport) import = ps_import_read (bytes, path, &how, NULL, error);
  g_autoptr (PsReview) review =
      import != NULL ? ps_import_take_review (import, chosen_name, error) : NULL;

  if (review != NULL && (profile == NULL || ps_review_merge_into (review, profile->panel, error)))
    return g_steal_pointer (&review);
  ps_file_prefix_error (error, path);
  return NULL;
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

  g_autoptr (PsReview) review = read_review (arguments[0], error);
  g_autofree char *name = g_filename_display_name (arguments[0]);

  if (review == NULL)
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsPanel) panel = ps_review_dup_panel (review);
  g_autoptr (PsFindings) findings = ps_review_list_findings (review, FALSE);
  g_autofree char *text = ps_panel_write (panel);
  g_autoptr (GError) edid_error = NULL;
  g_autoptr (PsEdid) edid = ps_review_dup_edid (review, &edid_error);

  if (!ps_file_write_text (output, text, error))
    return PS_EXIT_BAD_INPUT;

  if (as_json)
    print_json (review, name, ps_panel_get_edid (panel) != NULL, findings);
  else if (list_all)
    print_readings (review);
  if (!as_json && !to_stdout)
    ps_print_findings (findings);
  for (guint i = 0; to_stdout && i < findings->len; i++)
    ps_print_message ("%s", ((const PsFinding *) findings->pdata[i])->message);
  print_summary (review, panel, edid_error);
  return PS_EXIT_OK;
}

const PsCommand ps_command_import = {
  .name = "import",
  .arguments = "FILE -o OUT.panel.json",
  .summary = N_ ("Draft a profile from a datasheet, a devicetree or code"),
  .description =
      N_ ("FILE is a datasheet (a PDF, or text from one), a devicetree (source, a blob or a boot\n"
          "image), or a driver, firmware or text with a panel’s commands. Every value that was\n"
          "repaired, inferred or left empty is listed with its place in the file."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
