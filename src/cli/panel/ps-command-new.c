#include "cli/panel/ps-panel-cli.h"
#include "cli/ps-command.h"
#include "cli/ps-mode-argument.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "edid/jobs/ps-job-identity.h"
#include "edid/jobs/ps-new-edid.h"
#include "panel/ps-panel-template.h"

static char *template_id;
static char *source;
static char *model;
static char *mode_text;
static char *kind_id;
static char *name;
static char *size;
static char *format;
static char *output;
static gboolean replace;

static const GOptionEntry options[] = {
  { "template", 0, 0, G_OPTION_ARG_STRING, &template_id,
    N_ ("Start from what is usual for lvds, lvds-dual, edp, dsi, rgb, spi or mcu"), "NAME" },
  { "from", 0, 0, G_OPTION_ARG_FILENAME, &source,
    N_ ("Start from an EDID, or from a copy of a profile"), "FILE" },
  { "model", 0, 0, G_OPTION_ARG_STRING, &model, N_ ("The new panel’s model"), "NAME" },
  { "mode", 0, 0, G_OPTION_ARG_STRING, &mode_text, N_ ("Make an EDID for this mode instead"),
    N_ ("MODE") },
  { "kind", 0, 0, G_OPTION_ARG_STRING, &kind_id,
    N_ ("The EDID’s kind: panel (the default), hdmi or displayport"), N_ ("KIND") },
  { "name", 0, 0, G_OPTION_ARG_STRING, &name, N_ ("The EDID’s product name"), "NAME" },
  { "size", 0, 0, G_OPTION_ARG_STRING, &size,
    N_ ("The EDID’s picture, as 344x194 in millimeters or as 15.6in"), N_ ("SIZE") },
  { "format", 0, 0, G_OPTION_ARG_STRING, &format,
    N_ ("The form to save in, if not that of OUT’s extension"), N_ ("NAME") },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The file to write"), N_ ("OUT") },
  { "replace", 0, 0, G_OPTION_ARG_NONE, &replace, N_ ("Write over an existing file") },
  G_OPTION_ENTRY_NULL,
};

static PsPanel *
start (GError **error)
{
  if (template_id != NULL)
    {
      const PsChoice *choice = ps_choice_parse (ps_panel_template_choices, template_id, error);

      return choice != NULL ? ps_panel_new_from_template (choice->code) : NULL;
    }
  if (source == NULL)
    return ps_panel_new ();

  g_autoptr (PsContent) content = ps_content_open (source, 0, NULL, error);

  if (content == NULL)
    return NULL;
  return content->panel != NULL ? g_steal_pointer (&content->panel)
                                : ps_panel_new_from_edid (content->bare_edid);
}

static PsEdid *
build_edid (GPtrArray *notes, GError **error)
{
  const PsChoice *kind =
      ps_choice_parse (ps_edid_kinds, kind_id != NULL ? kind_id : "panel", error);
  PsNewEdid wanted = { .name = name != NULL ? name : model };
  PsModeRequest request;

  if (kind == NULL || !ps_cli_take_mode (mode_text, &request, &wanted.mode, error)
      || (size != NULL
          && !ps_picture_size_parse (size, wanted.mode.h_active, wanted.mode.v_active,
                                     &wanted.width_mm, &wanted.height_mm, error)))
    return NULL;
  wanted.kind = (PsEdidKind) kind->code;
  wanted.vic = ps_mode_request_get_vic (&request);
  return ps_new_edid_build (&wanted, notes, error);
}

static PsExit
save_edid (GError **error)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  PsEdid *edid = build_edid (notes, error);
  g_autoptr (PsContent) content = edid != NULL ? ps_content_new_edid (edid) : NULL;

  if (content == NULL || !ps_content_save (content, output, format, error))
    return PS_EXIT_BAD_INPUT;
  for (guint i = 0; i < notes->len; i++)
    ps_print_message (_ ("Note: %s"), (const char *) notes->pdata[i]);
  return PS_EXIT_OK;
}

/* NULL if the options go together. */
static const char *
find_misuse (void)
{
  if (output == NULL)
    return mode_text != NULL ? _ ("Name the new EDID with -o OUT.bin")
                             : _ ("Name the new profile with -o OUT.panel.json");
  if (template_id != NULL && source != NULL)
    return _ ("Give either --template or --from");
  if (mode_text != NULL && (template_id != NULL || source != NULL))
    return _ ("--mode makes an EDID, and goes with neither --template nor --from");
  if (mode_text == NULL && (kind_id != NULL || name != NULL || size != NULL || format != NULL))
    return _ ("--kind, --name, --size and --format describe an EDID, and need --mode");
  return NULL;
}

static PsExit
run (char **arguments, GError **error)
{
  const char *misuse = find_misuse ();

  if (misuse != NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, misuse);
      return PS_EXIT_BAD_INPUT;
    }
  if (!replace && g_file_test (output, G_FILE_TEST_IS_REGULAR))
    {
      g_autofree char *shown = g_filename_display_name (output);

      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s exists. Choose another name, or add --replace"), shown);
      return PS_EXIT_BAD_INPUT;
    }

  if (mode_text != NULL)
    return save_edid (error);

  g_autoptr (PsPanel) panel = start (error);

  if (panel == NULL || (model != NULL && !ps_panel_set (panel, "general.model", model, error)))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsContent) content = ps_content_new_panel (g_steal_pointer (&panel));

  return ps_content_save (content, output, PS_PROFILE_FORMAT, error) ? PS_EXIT_OK
                                                                     : PS_EXIT_BAD_INPUT;
}

const PsCommand ps_command_new = {
  .name = "new",
  .arguments = "[--template NAME | --from FILE | --mode MODE] -o OUT",
  .summary = N_ ("Start a panel profile, or make an EDID from a mode"),
  .description = N_ ("Without --template or --from it knows nothing yet. “show” lists its fields,\n"
                     "and “set” fills them in. --mode takes a mode as “modes add” does."),
  .options = options,
  .run = run,
};
