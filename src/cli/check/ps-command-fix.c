#include "cli/edid/ps-edid-cli.h"
#include "cli/ps-print.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "dump/collection/ps-original.h"

static gboolean fix_all;

static const GOptionEntry options[] = {
  PS_OUTPUT_OPTIONS,
  PS_INDEX_OPTION,
  { "all", 0, 0, G_OPTION_ARG_NONE, &fix_all, N_ ("Fix the EDID's warnings and notes too") },
  G_OPTION_ENTRY_NULL,
};

static void
report_changes (const PsEdid *before, const PsEdid *after)
{
  gsize old_size = ps_edid_get_size (before);
  gsize new_size = ps_edid_get_size (after);
  g_autoptr (GString) list = g_string_new (NULL);

  for (gsize at = 0; at < MIN (old_size, new_size); at++)
    if (ps_edid_get_data (before)[at] != ps_edid_get_data (after)[at])
      g_string_append_printf (list, "%s0x%02zX: %02X → %02X", list->len > 0 ? ", " : "", at,
                              ps_edid_get_data (before)[at], ps_edid_get_data (after)[at]);
  if (list->len > 0)
    ps_print_message (_ ("Changed bytes: %s"), list->str);
  if (new_size != old_size)
    ps_print_message (_ ("The length went from %zu to %zu bytes."), old_size, new_size);
}

static PsExit
run (char **arguments, GError **error)
{
  if (!ps_edid_cli_check_output (TRUE, error))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsContent) content = ps_edid_cli_open (arguments[0], NULL, error);

  if (content == NULL)
    return PS_EXIT_BAD_INPUT;

  const PsEdid *edid = ps_content_get_edid (content);
  g_autoptr (PsEdid) before = edid != NULL ? ps_edid_copy (edid) : NULL;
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
  if (before != NULL && (edid = ps_content_get_edid (content)) != NULL)
    report_changes (before, edid);
  for (guint i = 0; i < errors; i++)
    {
      const PsFinding *finding = left->pdata[i];

      ps_print_message (_ ("Not fixed, since there is no one right answer: %s [%s]"),
                        finding->message, finding->id);
    }
  if (edid != NULL && ps_edid_is_damaged (edid))
    ps_print_message ("%s", ps_original_get_hint ());
  if (fixed->len == 0 && errors == 0 && content->remark == NULL)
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
