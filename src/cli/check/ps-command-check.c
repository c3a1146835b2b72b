#include "cli/edid/ps-edid-cli.h"
#include "cli/ps-print.h"
#include "core/ps-escape.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "document/ps-content-file.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>

/* A folder's names are sorted this many at a time, so that memory does not grow with it. */
#define NAMES_AT_ONCE 4096

static struct
{
  char *panel;
  gboolean json;
} given;

static const GOptionEntry options[] = {
  { "panel", 0, 0, G_OPTION_ARG_FILENAME, &given.panel,
    N_ ("Check against this profile's limits too"), N_ ("FILE") },
  PS_INDEX_OPTION,
  { "json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_ ("Print one JSON object for each file") },
  G_OPTION_ENTRY_NULL,
};

typedef struct
{
  const PsPanel *panel;
  guint checked;
  guint with_errors;
  guint unreadable;
} Run;

static void
print_json (const char *name, gboolean has_edid, const PsFindings *findings)
{
  g_autoptr (JsonObject) object = json_object_new ();

  json_object_set_string_member (object, "file", name);
  if (has_edid)
    json_object_set_boolean_member (object, "conforms", ps_findings_conform (findings));
  else
    json_object_set_null_member (object, "conforms");
  json_object_set_array_member (object, "findings", ps_findings_to_json (findings));
  ps_print_json (object);
}

static void
print_text (const char *name, gboolean has_edid, const PsFindings *findings)
{
  guint errors = ps_findings_count (findings, PS_SEVERITY_ERROR);
  guint warnings = ps_findings_count (findings, PS_SEVERITY_WARNING);
  g_autofree char *shown = ps_escape_terminal (name, FALSE);
  g_autofree char *error_text =
      g_strdup_printf (ngettext ("%u error", "%u errors", errors), errors);
  g_autofree char *warning_text =
      g_strdup_printf (ngettext ("%u warning", "%u warnings", warnings), warnings);
  const char *verdict = !has_edid                        ? _ ("There is no EDID.")
                        : ps_findings_conform (findings) ? _ ("The EDID conforms.")
                                                         : _ ("The EDID does not conform.");

  /* Translators: a file, "1 error", "2 warnings", and a sentence on conformance */
  ps_print (_ ("%s: %s, %s. %s\n"), shown, error_text, warning_text, verdict);
  ps_print_findings (findings);
}

static void
report_unreadable (Run *run, const char *message)
{
  ps_print_message ("panelsmith-cli: %s", message);
  run->unreadable++;
}

static void
check_file (Run *run, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsContent) content = ps_edid_cli_open (name, NULL, &error);
  g_autofree char *shown = g_utf8_make_valid (name, -1);

  if (content != NULL && run->panel != NULL && ps_content_require_edid (content, &error) == NULL)
    g_prefix_error (&error, "%s: ", shown);
  if (error != NULL)
    {
      report_unreadable (run, error->message);
      return;
    }

  const PsEdid *edid = ps_content_get_edid (content);
  g_autoptr (PsFindings) findings = ps_content_check (content);

  if (run->panel != NULL)
    {
      ps_panel_check (run->panel, edid, findings);
      ps_findings_sort (findings);
    }
  (given.json ? print_json : print_text) (shown, edid != NULL, findings);
  run->checked++;
  run->with_errors += ps_findings_count (findings, PS_SEVERITY_ERROR) > 0;
}

/* A folder's path ends with a slash. NULL for what is passed over: hidden names, devices and pipes,
 * which could block, and links to folders, which could loop. */
static char *
get_entry_path (const char *folder, const struct dirent *entry)
{
  g_autofree char *path = g_build_filename (folder, entry->d_name, NULL);

  if (entry->d_name[0] == '.')
    return NULL;
  if (entry->d_type == DT_REG || g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return g_steal_pointer (&path);
  if (g_file_test (path, G_FILE_TEST_IS_DIR) && !g_file_test (path, G_FILE_TEST_IS_SYMLINK))
    return g_strconcat (path, "/", NULL);
  return NULL;
}

static void
check_folder (Run *run, const char *folder)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  DIR *dir = opendir (folder);

  if (dir == NULL)
    {
      g_autofree char *message =
          g_strdup_printf (_ ("Could not read the folder %s: %s"), folder, g_strerror (errno));

      report_unreadable (run, message);
      return;
    }

  for (gboolean more = TRUE; more;)
    {
      const struct dirent *entry = readdir (dir);
      char *path = entry != NULL ? get_entry_path (folder, entry) : NULL;

      more = entry != NULL;
      if (path != NULL)
        g_ptr_array_add (paths, path);
      if (more && paths->len < NAMES_AT_ONCE)
        continue;

      g_ptr_array_sort (paths, ps_texts_compare);
      for (guint i = 0; i < paths->len; i++)
        (g_str_has_suffix (paths->pdata[i], "/") ? check_folder : check_file) (run,
                                                                               paths->pdata[i]);
      g_ptr_array_set_size (paths, 0);
    }
  closedir (dir);
}

static PsExit
run_command (char **arguments, GError **error)
{
  g_autoptr (PsContent) limits = NULL;
  Run run = { 0 };

  if (!ps_edid_cli_check_index (error))
    return PS_EXIT_BAD_INPUT;
  if (given.panel != NULL
      && ((limits = ps_content_open (given.panel, 0, NULL, error)) == NULL
          || (run.panel = ps_content_require_panel (limits, error)) == NULL))
    {
      g_prefix_error (error, "--panel: ");
      return PS_EXIT_BAD_INPUT;
    }

  for (char **name = arguments; *name != NULL; name++)
    {
      guint before = run.checked + run.unreadable;

      (g_file_test (*name, G_FILE_TEST_IS_DIR) ? check_folder : check_file) (&run, *name);
      if (run.checked + run.unreadable == before)
        {
          g_autofree char *message = g_strdup_printf (_ ("The folder %s has no files"), *name);

          report_unreadable (&run, message);
        }
    }

  if (!given.json && run.checked + run.unreadable > 1)
    ps_print (_ ("\nChecked: %u. With errors: %u. Unreadable: %u.\n"), run.checked, run.with_errors,
              run.unreadable);
  return run.unreadable > 0 ? PS_EXIT_BAD_INPUT : run.with_errors > 0 ? PS_EXIT_FOUND : PS_EXIT_OK;
}

const PsCommand ps_command_check = {
  .name = "check",
  .arguments = "FILE…",
  .summary = N_ ("List what is wrong with EDIDs or profiles"),
  .description = N_ ("A folder stands for every file in it and below it. The exit status is 1 if\n"
                     "there is an error finding, and 2 if a file could not be read."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run_command,
};
