#include "cli/edid/ps-edid-cli.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "edid/ps-edid-identity.h"

static char *source_name;
static gboolean codes_only;

static const GOptionEntry options[] = {
  { "from", 0, 0, G_OPTION_ARG_FILENAME, &source_name, N_ ("The EDID that the host accepts"),
    N_ ("FILE") },
  { "codes-only", 0, 0, G_OPTION_ARG_NONE, &codes_only, N_ ("Leave the texts as they are") },
  PS_OUTPUT_OPTIONS,
  PS_INDEX_OPTION,
  G_OPTION_ENTRY_NULL,
};

static PsExit
run (char **arguments, GError **error)
{
  if (source_name == NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                           _ ("Say whose identity to copy, with --from FILE"));
      return PS_EXIT_BAD_INPUT;
    }
  if (!ps_edid_cli_check_output (TRUE, error))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsContent) content = ps_edid_cli_open (arguments[0], NULL, error);
  PsEdid *edid = content != NULL ? ps_content_require_edid (content, error) : NULL;
  g_autoptr (PsContent) other = edid != NULL ? ps_content_open (source_name, 0, NULL, error) : NULL;
  const PsEdid *source = other != NULL ? ps_content_require_edid (other, error) : NULL;
  g_auto (GStrv) kept = NULL;

  if (source == NULL
      || !ps_edid_copy_identity (edid, source, codes_only ? PS_IDENTITY_CODES : PS_IDENTITY_ALL,
                                 &kept, error))
    return PS_EXIT_BAD_INPUT;

  g_autofree char *identity = ps_edid_describe (edid);
  g_autofree char *remark = ps_identity_describe_kept (kept);
  PsExit status = ps_edid_cli_save (content, identity, error);

  if (status == PS_EXIT_OK && remark != NULL)
    ps_print_message ("%s", remark);
  return status;
}

const PsCommand ps_command_copy_identity = {
  .name = "copy-identity",
  .arguments = "FILE --from FILE -o OUT",
  .summary = N_ ("Give an EDID another’s identity, and keep its timings"),
  .description = N_ ("Copies the manufacturer, product code, serial number and date, and the\n"
                     "name, serial and text descriptors of the base block. A DisplayID product\n"
                     "block follows."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
