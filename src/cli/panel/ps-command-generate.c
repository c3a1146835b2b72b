#include "cli/panel/ps-panel-cli.h"
#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "panel/ps-edid-from-panel.h"

static char *rate;
static char *output;
static char *format;
static gboolean json;

static const GOptionEntry options[] = {
  { "rate", 0, 0, G_OPTION_ARG_STRING, &rate,
    N_ ("Find a mode for this frame rate, in place of the profile’s"), "HZ" },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("The EDID to write; a .panel.json gets the profile with the new EDID"), "OUT" },
  { "format", 0, 0, G_OPTION_ARG_STRING, &format, N_ ("The form, in place of the extension’s"),
    "NAME" },
  { "json", 0, 0, G_OPTION_ARG_NONE, &json, N_ ("Say what was chosen in JSON") },
  G_OPTION_ENTRY_NULL,
};

static void
report (const char *name, const PsGenerated *generated)
{
  g_autoptr (JsonObject) object = ps_cli_new_answer (name);
  JsonArray *choices = json_array_new ();

  json_object_set_object_member (object, "mode", ps_cli_mode_to_json (&generated->mode));
  json_object_set_array_member (object, "choices", choices);
  for (guint i = 0; i < generated->choices->len; i++)
    {
      const char *choice = generated->choices->pdata[i];

      if (json)
        json_array_add_string_element (choices, choice);
      else if (g_str_equal (output, "-"))
        ps_print_message ("%s", choice);
      else
        ps_print ("%s\n", choice);
    }
  if (json)
    ps_print_json (object);
}

static PsExit
run (char **arguments, GError **error)
{
  double rate_hz = NAN;

  if (output == NULL || (json && g_str_equal (output, "-")))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                           _ ("Name the file to write with -o OUT"));
      return PS_EXIT_BAD_INPUT;
    }
  if (!ps_cli_parse_positive (rate, "--rate", PS_UNIT_HZ, &rate_hz, error))
    return PS_EXIT_BAD_INPUT;

  PsPanel *panel = ps_cli_open_panel (arguments[0], error);

  if (panel == NULL)
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsContent) content = ps_content_new_panel (panel);
  g_autoptr (PsGenerated) generated = ps_panel_generate_edid (panel, rate_hz, error);

  if (generated == NULL)
    return PS_EXIT_BAD_INPUT;
  ps_generated_apply (generated, panel);
  if (!ps_content_save (content, output, format, error))
    return PS_EXIT_BAD_INPUT;
  report (arguments[0], generated);
  return PS_EXIT_OK;
}

const PsCommand ps_command_generate = {
  .name = "generate",
  .arguments = "FILE -o OUT",
  .summary = N_ ("Build an EDID from a profile’s facts"),
  .description = N_ ("It says what it chose. A mode outside the panel’s limits is refused."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
