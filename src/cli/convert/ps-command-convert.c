#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "datasheet/ps-datasheet.h"
#include "document/ps-content-file.h"
#include "dump/ps-dump.h"

static char *output;
static char *format;
static char *index_text;

static const GOptionEntry options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("The file to write, or - for standard output"), N_ ("OUT") },
  { "format", 0, 0, G_OPTION_ARG_STRING, &format, N_ ("The form to write, whatever the extension"),
    N_ ("NAME") },
  { "index", 0, 0, G_OPTION_ARG_STRING, &index_text, N_ ("Which of several EDIDs to take, from 1"),
    N_ ("N") },
  G_OPTION_ENTRY_NULL,
};

static PsContent *
read_datasheet (GBytes *bytes, const char *path, guint index, gboolean as_profile, GError **error)
{
  g_autoptr (PsReview) datasheet = ps_datasheet_read (bytes, NULL, error);

  if (datasheet == NULL)
    return NULL;
  if (index > 1)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                           _ ("Only the first EDID of a datasheet is read. Leave out --index"));
      return NULL;
    }

  datasheet->filename = g_str_equal (path, "-") ? NULL : g_strdup (path);

  g_autoptr (PsFindings) findings = ps_review_list_findings (datasheet, !as_profile);
  PsEdid *edid = as_profile ? NULL : ps_review_dup_edid (datasheet, error);

  /* The error names the bytes that are unknown. */
  for (guint i = 0; i < findings->len; i++)
    if (as_profile || edid != NULL || ((const PsFinding *) findings->pdata[i])->length == 0)
      ps_print_message ("%s", ((const PsFinding *) findings->pdata[i])->message);
  if (as_profile)
    return ps_content_new_panel (ps_review_dup_panel (datasheet));
  return edid != NULL ? ps_content_new_edid (edid) : NULL;
}

static PsContent *
read_input (const char *name, guint index, gboolean as_profile, const char **form, GError **error)
{
  if (g_str_has_prefix (name, PS_LIBRARY_PREFIX))
    return ps_content_open (name, index, form, error);

  g_autoptr (GBytes) bytes = ps_file_read (name, PS_DUMP_MAX_BYTES, error);

  if (bytes == NULL)
    return NULL;
  if (!ps_datasheet_sniff (bytes))
    return ps_content_read (bytes, name, index, form, error);

  PsContent *content = read_datasheet (bytes, name, index, as_profile, error);

  *form = _ ("datasheet");
  ps_file_prefix_error (error, name);
  return content;
}

static void
report (const PsContent *content, const char *form, const char *format_id)
{
  const PsEdid *edid = ps_content_get_edid (content);
  const PsDumpFormat *written = ps_dump_find_format (format_id, NULL, NULL);
  guint size = edid != NULL ? ps_edid_get_size (edid) : 0;
  g_autofree char *damage = edid != NULL ? ps_dump_explain (ps_edid_get_data (edid), size) : NULL;

  if (written == NULL)
    ps_print_message (_ ("Read as: %s. Written as: panel profile."), form);
  else
    ps_print_message (g_dngettext (GETTEXT_PACKAGE, "Read as: %s, %u byte. Written as: %s.",
                                   "Read as: %s, %u bytes. Written as: %s.", size),
                      form, size, _ (written->label));
  if (content->remark != NULL)
    ps_print_message ("%s", content->remark);
  if (damage != NULL)
    ps_print_message ("%s", damage);
  if (size % PS_EDID_BLOCK_SIZE != 0)
    ps_print_message (_ ("An EDID is whole blocks of %d bytes, so some bytes are missing or extra. "
                         "“panelsmith-cli check” says more."),
                      PS_EDID_BLOCK_SIZE);
}

static PsExit
run (char **arguments, GError **error)
{
  guint64 index = 0;
  const char *form = NULL;

  if (output == NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, _ ("Name the file to write with -o"));
      return PS_EXIT_BAD_INPUT;
    }
  if (index_text != NULL
      && !g_ascii_string_to_unsigned (index_text, 10, 1, G_MAXUINT, &index, NULL))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, _ ("--index takes a number from 1"));
      return PS_EXIT_BAD_INPUT;
    }

  const char *format_id = ps_content_choose_format (
      format == NULL && g_str_equal (output, "-") ? "hex" : format, output, error);
  g_autoptr (PsContent) content =
      format_id != NULL ? read_input (arguments[0], index,
                                      g_str_equal (format_id, PS_PROFILE_FORMAT), &form, error)
                        : NULL;

  if (content == NULL || !ps_content_save (content, output, format_id, error))
    return PS_EXIT_BAD_INPUT;
  report (content, form, format_id);
  return PS_EXIT_OK;
}

const PsCommand ps_command_convert = {
  .name = "convert",
  .arguments = "FILE [--index N] [--format NAME] -o OUT",
  .summary = N_ ("Write an EDID in another form"),
  .description = N_ (
      "FILE is recognised by its content, and can also be a datasheet. The extension of OUT\n"
      "chooses the format: binary (.bin), hex (.txt), c (.c, .h), intel-hex (.hex), dat (.dat),\n"
      "inf (.inf), csv (.csv), mif (.mif), coe (.coe), readmemh (.mem) or profile (.panel.json).\n"
      "No byte is changed."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
