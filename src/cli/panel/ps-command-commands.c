#include "cli/panel/ps-panel-cli.h"
#include "cli/panel/ps-steps-print.h"
#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "document/ps-command-source.h"
#include "document/ps-content-file.h"
#include "panel/commands/ps-command-edit.h"
#include "panel/commands/ps-step-text.h"
#include "panel/commands/ps-steps-diff.h"

static struct
{
  gboolean json;
  gboolean text;
  char *list;
  char *name;
  char *other;
  char *other_name;
  char *from;
  char **edits;
  char *output;
} given;

static const GOptionEntry options[] = {
  { "json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_ ("Print JSON") },
  { "text", 0, 0, G_OPTION_ARG_NONE, &given.text,
    N_ ("Print only the steps, as --from reads them back") },
  { "list", 0, 0, G_OPTION_ARG_STRING, &given.list,
    N_ ("Only the list for power-on, or for power-off"), "on|off" },
  { "name", 0, 0, G_OPTION_ARG_STRING, &given.name, N_ ("Which node, table or function of FILE"),
    N_ ("NAME") },
  { "compare", 0, 0, G_OPTION_ARG_FILENAME, &given.other,
    N_ ("Compare with another file’s commands, register by register"), N_ ("OTHER") },
  { "from", 0, 0, G_OPTION_ARG_FILENAME, &given.from, N_ ("Replace the list with another file’s"),
    N_ ("OTHER") },
  { "other-name", 0, 0, G_OPTION_ARG_STRING, &given.other_name,
    N_ ("Which node, table or function of OTHER"), N_ ("NAME") },
  { "edit", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.edits, N_ ("Change the list; may be repeated"),
    N_ ("EDIT") },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_ ("The profile to write"),
    "OUT.panel.json" },
  G_OPTION_ENTRY_NULL,
};

/* The lists that are shown, from first to last. Edits go to the first. */
typedef struct
{
  PsStepList first;
  PsStepList last;
} Lists;

static gboolean
ps_check_options (Lists *lists, GError **error)
{
  const PsChoice *choice =
      given.list != NULL ? ps_choice_parse (ps_step_list_choices, given.list, error) : NULL;
  const char *flaw = NULL;

  if (given.list != NULL && choice == NULL)
    return FALSE;
  *lists =
      choice != NULL ? (Lists){ choice->code, choice->code } : (Lists){ PS_STEPS_ON, PS_STEPS_OFF };
  if (given.text && (given.json || given.other != NULL))
    flaw = _ ("--text goes with neither --json nor --compare");
  else if (g_strcmp0 (given.output, "-") == 0)
    flaw = _ ("The commands are printed, so -o needs a file");
  if (flaw != NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, flaw);
  return flaw == NULL;
}

static PsPanel *
ps_open (const char *name, const char *part, GError **error)
{
  g_autoptr (GPtrArray) remarks = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *shown = g_filename_display_name (name);
  PsPanel *panel = ps_command_source_open (name, part, remarks, error);

  for (guint i = 0; i < remarks->len; i++)
    ps_print_message (_ ("%s: %s"), shown, (const char *) remarks->pdata[i]);
  return panel;
}

static gboolean
ps_take_list (PsPanel *panel, PsStepList list, GError **error)
{
  g_autoptr (PsPanel) source = ps_open (given.from, given.other_name, error);

  if (source == NULL)
    return FALSE;
  if (ps_panel_has_commands (source))
    return ps_panel_set_steps (panel, list, ps_command_source_pick (source, list), error);
  g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("It holds no commands"));
  ps_file_prefix_error (error, given.from);
  return FALSE;
}

static gboolean
ps_edit (PsPanel *panel, PsStepList list, GError **error)
{
  if (given.from != NULL && !ps_take_list (panel, list, error))
    return FALSE;
  for (char **edit = given.edits; edit != NULL && *edit != NULL; edit++)
    if (!ps_panel_run_step_edit (panel, list, *edit, error))
      {
        g_prefix_error (error, _ ("--edit “%s”: "), *edit);
        return FALSE;
      }
  return TRUE;
}

/* A profile may be saved over, but not the devicetree or the code that it was read from. */
static gboolean
ps_save (const PsPanel *panel, GError **error)
{
  g_autoptr (PsContent) content = ps_content_new_panel (ps_panel_copy (panel));
  gboolean exists = g_file_test (given.output, G_FILE_TEST_IS_REGULAR);
  g_autoptr (PsPanel) old = exists ? ps_panel_load (given.output, NULL) : NULL;

  if (!exists || old != NULL)
    return ps_content_save (content, given.output, PS_PROFILE_FORMAT, error);
  g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("It exists and is no profile. Choose another name"));
  ps_file_prefix_error (error, given.output);
  return FALSE;
}

static PsExit
ps_compare (const char *name, const PsPanel *panel, Lists lists, GError **error)
{
  g_autoptr (PsPanel) other = ps_open (given.other, given.other_name, error);

  if (other == NULL)
    return PS_EXIT_BAD_INPUT;
  if (!ps_panel_has_commands (panel) && !ps_panel_has_commands (other))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("Neither file holds commands"));
      return PS_EXIT_BAD_INPUT;
    }

  g_autoptr (JsonObject) answer = ps_cli_new_answer (name);
  JsonArray *differences = json_array_new ();

  json_object_set_array_member (answer, "differences", differences);
  for (PsStepList list = lists.first; list <= lists.last; list++)
    {
      g_autoptr (GPtrArray) changes =
          ps_steps_diff (ps_panel_get_steps (panel, list), ps_panel_get_steps (other, list));

      ps_step_changes_add_json (changes, list, differences);
      if (!given.json)
        ps_step_changes_print (changes, list);
    }

  guint count = json_array_get_length (differences);

  if (given.json)
    ps_print_json (answer);
  else if (count == 0)
    ps_print ("%s\n", _ ("Both send the same"));
  else
    ps_print (ngettext ("%u difference\n", "%u differences\n", count), count);
  return count > 0 ? PS_EXIT_FOUND : PS_EXIT_OK;
}

static PsFindings *
ps_list_findings (const PsPanel *panel, Lists lists)
{
  PsFindings *findings = ps_findings_new ();

  ps_panel_check (panel, NULL, findings);
  for (guint i = findings->len; i > 0; i--)
    {
      const char *path = ((const PsFinding *) findings->pdata[i - 1])->path;
      PsStepList list = PS_STEPS_ON;
      int index = 0;

      if (path == NULL || !ps_step_parse_path (path, &list, &index) || list < lists.first
          || list > lists.last)
        g_ptr_array_remove_index (findings, i - 1);
    }
  ps_findings_sort (findings);
  return findings;
}

static PsExit
ps_explain (const char *name, const PsPanel *panel, Lists lists)
{
  g_autoptr (PsFindings) findings = ps_list_findings (panel, lists);
  g_autoptr (JsonObject) answer = ps_cli_new_answer (name);

  for (PsStepList list = lists.first; list <= lists.last; list++)
    if (given.json)
      json_object_set_array_member (answer, ps_step_list_choices[list].id,
                                    ps_panel_explain_steps_json (panel, list));
    else
      {
        ps_print ("%s", list > lists.first ? "\n" : "");
        ps_panel_print_steps (panel, list);
      }
  json_object_set_array_member (answer, "findings", ps_findings_to_json (findings));
  if (given.json)
    ps_print_json (answer);
  else if (findings->len > 0)
    {
      ps_print ("\n");
      ps_print_findings (findings);
    }
  return ps_findings_count (findings, PS_SEVERITY_ERROR) > 0 ? PS_EXIT_FOUND : PS_EXIT_OK;
}

static PsExit
run (char **arguments, GError **error)
{
  Lists lists = { 0 };
  g_autoptr (PsPanel) panel =
      ps_check_options (&lists, error) ? ps_open (arguments[0], given.name, error) : NULL;

  if (panel == NULL || !ps_edit (panel, lists.first, error)
      || (given.output != NULL && !ps_save (panel, error)))
    return PS_EXIT_BAD_INPUT;
  if (given.other != NULL)
    return ps_compare (arguments[0], panel, lists, error);
  if (!given.text)
    return ps_explain (arguments[0], panel, lists);

  g_autofree char *text = ps_steps_format (ps_panel_get_steps (panel, lists.first));

  ps_print ("%s%s", PS_STEPS_HEADING, text);
  return PS_EXIT_OK;
}

const PsCommand ps_command_commands = {
  .name = "commands",
  .arguments = "FILE",
  .summary = N_ ("Explain, compare or edit a panel’s power-on and power-off commands"),
  .description = N_ (
      "FILE and OTHER are profiles, devicetrees, source code or text. Edits, --from and --text\n"
      "are for the power-on list, unless --list off. N counts from 1, and may be a range:\n"
      "  set N STEPS    insert N STEPS    append STEPS    remove N    move N TO\n"
      "STEPS are such as “3A 55; wait 120 ms; wait 2 frames; pin reset high; video on”.\n"
      "Nothing is saved without -o. Exits 1 on an error finding, or if --compare finds a\n"
      "difference."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
