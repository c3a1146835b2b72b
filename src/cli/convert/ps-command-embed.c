#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "dump/ps-dump.h"
#include "edid/ps-edid-identity.h"

static char *output;
static char *image_name;
static int wanted;

static const GOptionEntry options[] = {
  { "into", 0, 0, G_OPTION_ARG_FILENAME, &image_name,
    N_ ("The firmware or other image that holds an EDID"), N_ ("IMAGE") },
  { "index", 0, 0, G_OPTION_ARG_INT, &wanted, N_ ("Which of the image’s EDIDs to replace, from 1"),
    "N" },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("The new image, or - for standard output"), N_ ("OUT") },
  G_OPTION_ENTRY_NULL,
};

static gboolean
check_options (GError **error)
{
  const char *problem = image_name == NULL ? _ ("Name the image with --into")
                        : output == NULL   ? _ ("Name the file to write with -o")
                        : wanted < 0       ? _ ("--index counts from 1")
                                           : NULL;

  if (problem != NULL)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, problem);
  return problem == NULL;
}

static PsExit
run (char **arguments, GError **error)
{
  g_autoptr (PsContent) content =
      check_options (error) ? ps_content_open (arguments[0], 0, NULL, error) : NULL;
  const PsEdid *edid = content != NULL ? ps_content_require_edid (content, error) : NULL;
  g_autoptr (GBytes) image =
      edid != NULL ? ps_file_read (image_name, PS_DUMP_MAX_BYTES, error) : NULL;

  if (image == NULL)
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsDumps) dumps = ps_dump_read_image (image, error);
  const PsDump *old = dumps != NULL ? ps_dumps_choose (dumps, wanted, error) : NULL;
  g_autoptr (GBytes) changed = old != NULL ? ps_image_embed (image, old->place, edid, error) : NULL;

  if (changed == NULL)
    {
      ps_file_prefix_error (error, image_name);
      return PS_EXIT_BAD_INPUT;
    }
  if (!ps_image_check_spared (image_name, output, error) || !ps_file_write (output, changed, error))
    return PS_EXIT_BAD_INPUT;

  g_autofree char *before = ps_edid_describe (old->edid);
  g_autofree char *after = ps_edid_describe (edid);
  g_autofree char *damage = ps_dump_explain (ps_edid_get_data (edid), ps_edid_get_size (edid));

  ps_print_message (_ ("At 0x%zX, %s took the place of %s."), old->place.offset, after, before);
  if (damage != NULL)
    ps_print_message ("%s", damage);
  ps_print_message ("%s", ps_image_get_warning ());
  return PS_EXIT_OK;
}

const PsCommand ps_command_embed = {
  .name = "embed",
  .arguments = "FILE --into IMAGE [--index N] -o OUT",
  .summary = N_ ("Put an EDID back into firmware or another image"),
  .description =
      N_ ("OUT is a copy of IMAGE in which the EDID of FILE stands where another stood. Both\n"
          "must have the same length, and no other byte changes. “convert IMAGE” takes an EDID\n"
          "out, and lists them if there are several."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
