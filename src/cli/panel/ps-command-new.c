#include "cli/panel/ps-panel-cli.h"
#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "panel/ps-panel-template.h"

static char *template_id;
static char *source;
static char *model;
static char *output;
static gboolean replace;

static const GOptionEntry options[] = {
  { "template", 0, 0, G_OPTION_ARG_STRING, &template_id,
    N_ ("Start from what is usual for lvds, lvds-dual, edp, dsi, rgb, spi or mcu"), "NAME" },
  { "from", 0, 0, G_OPTION_ARG_FILENAME, &source,
    N_ ("Start from an EDID, or from a copy of a profile"), "FILE" },
  { "model", 0, 0, G_OPTION_ARG_STRING, &model, N_ ("The new panel’s model"), "NAME" },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The profile to write"),
    "OUT.panel.json" },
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

static PsExit
run (char **arguments, GError **error)
{
  if (output == NULL || (template_id != NULL && source != NULL))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                           output == NULL ? _ ("Name the new profile with -o OUT.panel.json")
                                          : _ ("Give either --template or --from"));
      return PS_EXIT_BAD_INPUT;
    }
  if (!replace && g_file_test (output, G_FILE_TEST_IS_REGULAR))
    {
      g_autofree char *shown = g_filename_display_name (output);

      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s exists. Choose another name, or add --replace"), shown);
      return PS_EXIT_BAD_INPUT;
    }

  g_autoptr (PsPanel) panel = start (error);

  if (panel == NULL || (model != NULL && !ps_panel_set (panel, "general.model", model, error)))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsContent) content = ps_content_new_panel (g_steal_pointer (&panel));

  return ps_content_save (content, output, PS_PROFILE_FORMAT, error) ? PS_EXIT_OK
                                                                     : PS_EXIT_BAD_INPUT;
}

const PsCommand ps_command_new = {
  .name = "new",
  .arguments = "[--template NAME | --from FILE] -o OUT.panel.json",
  .summary = N_ ("Start a panel profile"),
  .description = N_ ("Without --template or --from it knows nothing yet. “show” lists its fields,\n"
                     "and “set” fills them in."),
  .options = options,
  .run = run,
};
