#include "cli/edid/ps-edid-cli.h"
#include "cli/ps-mode-argument.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "edid/ps-mode-request.h"

static char *place_id;

static const GOptionEntry options[] = {
  { "as", 0, 0, G_OPTION_ARG_STRING, &place_id,
    N_ ("Where to add it: detailed, displayid, standard or vic"), N_ ("KIND") },
  PS_JSON_OPTION,
  PS_OUTPUT_OPTIONS,
  PS_INDEX_OPTION,
  G_OPTION_ENTRY_NULL,
};

static const PsChoice places[] = {
  { PS_MODE_PLACE_DETAILED, "detailed" },
  { PS_MODE_PLACE_DISPLAYID, "displayid" },
  { PS_MODE_PLACE_STANDARD, "standard" },
  { PS_MODE_PLACE_VIC, "vic" },
  { 0 },
};

static gboolean
add (PsEdid *edid, const char *text, char **path, GError **error)
{
  PsModeRequest request;
  PsMode mode;

  if (!ps_cli_take_mode (text, &request, &mode, error))
    return FALSE;

  const char *fallback = request.method == PS_MODE_METHOD_VIC ? "vic" : "detailed";
  const PsChoice *place = ps_choice_parse (places, place_id != NULL ? place_id : fallback, error);
  g_autoptr (GError) failure = NULL;

  if (place == NULL)
    return FALSE;
  if (ps_edid_add_request (edid, &request, (PsModePlace) place->code, path, &failure))
    return TRUE;

  if (place->code == PS_MODE_PLACE_DETAILED && ps_mode_needs_displayid (&mode))
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("%s. A DisplayID block can hold this mode: add --as displayid"),
                 failure->message);
  else
    g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

static gboolean
edit (PsEdid *edid, char **words, char **path, GError **error)
{
  if (words[1] != NULL && g_str_equal (words[0], "add"))
    {
      g_autofree char *text = g_strjoinv (" ", words + 1);

      return add (edid, text, path, error);
    }
  if (g_strv_length (words) == 2 && g_str_equal (words[0], "remove"))
    return ps_edid_remove_mode (edid, words[1], error);
  if (g_strv_length (words) == 2 && g_str_equal (words[0], "prefer"))
    return ps_edid_prefer_mode (edid, words[1], path, error);

  g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                       _ ("An edit is one of: add MODE, remove PATH, prefer PATH"));
  return FALSE;
}

static void
report_edit (const PsEdidModes *modes, const char *path)
{
  const PsEdidMode *mode = path != NULL ? ps_edid_modes_find (modes, path) : NULL;

  if (mode == NULL)
    return;

  const PsEdidMode *rival = ps_edid_modes_find_rival (modes, mode);
  g_autofree char *name = ps_mode_describe (&mode->mode);
  g_autofree char *clock = ps_quantity_format (mode->mode.pixel_clock_khz / 1000.0, PS_UNIT_MHZ, 3);

  ps_print_message (_ ("Stored %s, with a pixel clock of %s"), name, clock);
  if (rival != NULL && mode->source == PS_MODE_SOURCE_DETAILED)
    ps_print_message (_ ("Hosts that read DisplayID may still prefer %s"), rival->path);
  else if (rival != NULL)
    ps_print_message (
        _ ("It is DisplayID’s preferred mode. Hosts without DisplayID still prefer %s"),
        rival->path);
}

static PsExit
run (char **arguments, GError **error)
{
  g_autoptr (PsContent) content = ps_edid_cli_open (arguments[0], NULL, error);
  PsEdid *edid = content != NULL ? ps_content_require_edid (content, error) : NULL;
  gboolean edits = arguments[1] != NULL;
  g_autofree char *path = NULL;

  if (edid == NULL || (edits && !edit (edid, arguments + 1, &path, error))
      || !ps_edid_cli_check_output (edits, error)
      || (edits && ps_edid_cli_save (content, path, error) != PS_EXIT_OK))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  g_autoptr (JsonObject) object = json_object_new ();

  if (edits)
    report_edit (modes, path);
  else if (!ps_edid_options.json)
    ps_edid_modes_print (modes);
  else
    {
      json_object_set_string_member (object, "file", arguments[0]);
      json_object_set_array_member (object, "timings", ps_edid_modes_to_json (modes));
      ps_print_json (object);
    }
  return PS_EXIT_OK;
}

const PsCommand ps_command_modes = {
  .name = "modes",
  .arguments = "FILE [add MODE | remove PATH | prefer PATH] [-o OUT]",
  .summary = N_ ("List, add, remove and prefer an EDID’s modes"),
  .description = N_ ("MODE is vic:16, dmt:0x52, a modeline, or a formula with a size and a rate,\n"
                     "as in cvt:1366x768@60. The formulas are cvt, cvt-rb, cvt-rb2, cvt-rb3 and "
                     "gtf."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
