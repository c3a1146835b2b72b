#include "cli/edid/ps-job-cli.h"

#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-json-put.h"

const GOptionEntry ps_job_options[] = { PS_JSON_OPTION, PS_OUTPUT_OPTIONS, PS_INDEX_OPTION,
                                        G_OPTION_ENTRY_NULL };

gboolean
ps_job_cli_refuse (const char *name, const char *known, GError **error)
{
  g_set_error (error, PS_ERROR, PS_ERROR_USAGE, _ ("“%s” is not one of: %s"), name, known);
  return FALSE;
}

gboolean
ps_job_cli_parse_count (const char *text, guint most, guint *count, GError **error)
{
  gboolean is_hex = g_ascii_strncasecmp (text, "0x", 2) == 0;
  guint64 number = 0;

  if (!g_ascii_string_to_unsigned (is_hex ? text + 2 : text, is_hex ? 16 : 10, 0, most, &number,
                                   NULL))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("“%s” is not a whole number from 0 to %u"),
                   text, most);
      return FALSE;
    }
  *count = (guint) number;
  return TRUE;
}

void
ps_job_report_print (const PsJobReport *report)
{
  for (guint i = 0; i < report->changes->len; i++)
    {
      g_autofree char *line = ps_job_change_describe (report->changes->pdata[i]);

      ps_print_message ("%s", line);
    }
  for (guint i = 0; i < report->notes->len; i++)
    ps_print_message (_ ("Note: %s"), (const char *) report->notes->pdata[i]);
  for (guint i = 0; i < report->claims->len; i++)
    ps_print_message (_ ("Warning: %s"), (const char *) report->claims->pdata[i]);
  for (guint i = 0; i < report->failures->len; i++)
    {
      const PsFinding *finding = report->failures->pdata[i];

      ps_print_message (_ ("New failure: %s [%s]"), finding->message, finding->id);
    }
}

void
ps_job_report_put_json (const PsJobReport *report, JsonObject *object)
{
  static const char *const kinds[] = {
    [PS_JOB_CHANGED] = "changed", [PS_JOB_ADDED] = "added", [PS_JOB_REMOVED] = "removed"
  };
  JsonArray *changes = json_array_new ();

  for (guint i = 0; i < report->changes->len; i++)
    {
      const PsJobChange *change = report->changes->pdata[i];
      JsonObject *entry = json_object_new ();

      json_object_set_string_member (entry, "kind", kinds[change->kind]);
      json_object_set_string_member (entry, "path", change->path);
      json_object_set_string_member (entry, "label", change->label);
      json_object_set_string_member (entry, "before", change->before);
      json_object_set_string_member (entry, "after", change->after);
      json_array_add_object_element (changes, entry);
    }
  json_object_set_array_member (object, "changes", changes);
  json_object_set_array_member (object, "claims", ps_json_array_from_texts (report->claims));
  json_object_set_array_member (object, "notes", ps_json_array_from_texts (report->notes));
  json_object_set_array_member (object, "failures", ps_findings_to_json (report->failures));
}

static PsJobReport *
edit (const PsJobCommand *command, PsEdid *edid, char **words, GError **error)
{
  command->read (edid);
  for (; *words != NULL; words++)
    {
      g_auto (GStrv) parts = g_strsplit (*words, "=", 2);
      g_autofree char *name = g_ascii_strdown (parts[0] != NULL ? parts[0] : "", -1);

      if (!command->take (edid, name, parts[0] != NULL ? parts[1] : NULL, error))
        return NULL;
    }
  return command->apply (edid, error);
}

PsExit
ps_job_cli_run (const PsJobCommand *command, char **arguments, GError **error)
{
  g_autoptr (PsContent) content = ps_edid_cli_open (arguments[0], NULL, error);
  PsEdid *edid = content != NULL ? ps_content_require_edid (content, error) : NULL;
  gboolean edits = arguments[1] != NULL;
  g_autoptr (PsJobReport) report = NULL;

  if (edid == NULL || (edits && (report = edit (command, edid, arguments + 1, error)) == NULL)
      || !ps_edid_cli_check_output (edits, error)
      || (edits && ps_edid_cli_save (content, NULL, error) != PS_EXIT_OK))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (JsonObject) object = json_object_new ();
  g_autofree char *state = command->describe (edid, object);
  gboolean output_is_taken = g_strcmp0 (ps_edid_options.output, "-") == 0;

  if (ps_edid_options.json && !output_is_taken)
    {
      if (report != NULL)
        ps_job_report_put_json (report, object);
      ps_print_json (object);
      return PS_EXIT_OK;
    }
  if (!output_is_taken)
    ps_print ("%s\n", state);
  if (report != NULL && report->changes->len == 0)
    ps_print_message (_ ("The EDID says that already; the result is a copy"));
  if (report != NULL)
    ps_job_report_print (report);
  return PS_EXIT_OK;
}
