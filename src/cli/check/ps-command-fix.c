#include "cli/edid/ps-edid-cli.h"
#include "cli/ps-print.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"

static gboolean fix_all;

static const GOptionEntry options[] = {
  PS_OUTPUT_OPTIONS,
  PS_INDEX_OPTION,
  { "all", 0, 0, G_OPTION_ARG_NONE, &fix_all, N_ ("Fix the EDID's warnings and notes too") },
  G_OPTION_ENTRY_NULL,
};

static PsExit
run (char **arguments, GError **error)
{
  if (!ps_edid_cli_check_output (TRUE, error))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsContent) content = ps_edid_cli_open (arguments[0], NULL, error);

  if (content == NULL)
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsFindings) fixed =
      ps_content_apply_fixes (content, fix_all ? PS_SEVERITY_NOTE : PS_SEVERITY_ERROR);
  g_autoptr (PsFindings) left = ps_content_check (content);
  guint errors = ps_findings_count (left, PS_SEVERITY_ERROR);

  if (ps_edid_cli_save (content, NULL, error) != PS_EXIT_OK)
    return PS_EXIT_BAD_INPUT;

  for (guint i = 0; i < fixed->len; i++)
    {
      const PsFinding *finding = fixed->pdata[i];

      ps_print_message (_ ("Fixed: %s [%s]\n  %s"), finding->message, finding->id,
                        finding->fix_label);
    }
  for (guint i = 0; i < errors; i++)
    {
      const PsFinding *finding = left->pdata[i];

      ps_print_message (_ ("Not fixed, since there is no one right answer: %s [%s]"),
                        finding->message, finding->id);
    }
  if (fixed->len == 0 && errors == 0)
    ps_print_message ("%s", fix_all ? _ ("Nothing has a fix; the result is a copy")
                                    : _ ("There are no errors; the result is a copy"));
  return errors > 0 ? PS_EXIT_FOUND : PS_EXIT_OK;
}

const PsCommand ps_command_fix = {
  .name = "fix",
  .arguments = "FILE -o OUT",
  .summary = N_ ("Repair the errors that have one right answer"),
  .description = N_ ("The result is written even if errors remain; the exit status is then 1."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
