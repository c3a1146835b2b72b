#include "cli/edid/ps-job-cli.h"
#include "cli/ps-mode-argument.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "edid/jobs/ps-job-modes.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-mode-request.h"

#define ANY_PLACE G_MAXUINT

static char *place_id;

static const GOptionEntry options[] = {
  { "as", 0, 0, G_OPTION_ARG_STRING, &place_id,
    N_ ("Where to add it: detailed, displayid, standard, vic or any"), N_ ("KIND") },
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
  { ANY_PLACE, "any" },
  { 0 },
};

static gboolean
take_addition (const char *text, PsModesJob *job, GError **error)
{
  PsModeRequest request;

  if (!ps_cli_take_mode (text, &request, &job->mode, error))
    return FALSE;

  const char *fallback = request.chosen                         ? "any"
                         : request.method == PS_MODE_METHOD_VIC ? "vic"
                                                                : "detailed";
  const PsChoice *place = ps_choice_parse (places, place_id != NULL ? place_id : fallback, error);

  if (place == NULL)
    return FALSE;
  job->vic = ps_mode_request_get_vic (&request);
  job->has_place = place->code != ANY_PLACE;
  job->place = job->has_place ? (PsModePlace) place->code : PS_MODE_PLACE_DETAILED;
  return TRUE;
}

/* By its path, or by its size and rate. */
static gboolean
find_mode (const PsEdid *edid, const char *text, PsMode *mode, GError **error)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  g_autoptr (PsOffers) offers = ps_edid_list_offers (edid);
  const PsEdidMode *place = ps_edid_modes_find (modes, text);
  const PsOffer *offer = place == NULL ? ps_offers_search (offers, text, error) : NULL;

  if (place != NULL || offer != NULL)
    *mode = place != NULL ? place->mode : offer->mode;
  return place != NULL || offer != NULL;
}

static gboolean
take_job (const PsEdid *edid, char **words, PsModesJob *job, GError **error)
{
  guint count = g_strv_length (words);
  g_autofree char *rest = g_strjoinv (" ", words + 1);

  if (count >= 2 && g_str_equal (words[0], "add"))
    return take_addition (rest, job, error);
  if (count >= 2 && g_str_equal (words[0], "limit"))
    return ps_modes_job_parse_limit (job, rest, error);
  if (count == 3 && g_str_equal (words[0], "duplicate"))
    {
      job->action = PS_MODES_DUPLICATE;
      return find_mode (edid, words[1], &job->mode, error)
             && ps_quantity_parse (words[2], PS_UNIT_HZ, &job->refresh_hz, error);
    }
  if (count == 2 && (g_str_equal (words[0], "remove") || g_str_equal (words[0], "prefer")))
    {
      job->action = g_str_equal (words[0], "remove") ? PS_MODES_REMOVE : PS_MODES_PREFER;
      return find_mode (edid, words[1], &job->mode, error);
    }

  g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE,
                       _ ("An edit is one of: add MODE, duplicate WHICH RATE, remove WHICH, "
                          "prefer WHICH, limit MOST"));
  return FALSE;
}

/* A path means that one place, and no other that lists the same mode. */
static PsJobReport *
edit_place (PsEdid *edid, gboolean removes, const char *path, GError **error)
{
  g_autoptr (PsEdid) before = ps_edid_copy (edid);
  g_autofree char *new_path = NULL;

  if (removes ? !ps_edid_remove_mode (edid, path, error)
              : !ps_edid_prefer_mode (edid, path, &new_path, error))
    return NULL;

  g_autoptr (PsJobReport) followed = ps_edid_follow_edit (edid, before);
  PsJobReport *report = ps_job_report_new (before, edid);

  for (guint i = 0; i < followed->claims->len; i++)
    g_ptr_array_add (report->claims, g_strdup (followed->claims->pdata[i]));
  for (guint i = 0; i < followed->notes->len; i++)
    g_ptr_array_add (report->notes, g_strdup (followed->notes->pdata[i]));
  report->path = g_steal_pointer (&new_path);
  return report;
}

static PsJobReport *
edit (PsEdid *edid, char **words, GError **error)
{
  gboolean removes = g_str_equal (words[0], "remove");
  PsModesJob job = { PS_MODES_ADD };

  if (g_strv_length (words) == 2 && (removes || g_str_equal (words[0], "prefer"))
      && ps_edid_is_path (words[1]))
    return edit_place (edid, removes, words[1], error);
  if (!take_job (edid, words, &job, error))
    return NULL;

  g_autoptr (GError) failure = NULL;
  PsJobReport *report = ps_modes_job_apply (&job, edid, &failure);

  if (report != NULL)
    return report;
  if (job.has_place && job.place == PS_MODE_PLACE_DETAILED && ps_mode_needs_displayid (&job.mode))
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("%s. A DisplayID block can hold this mode: add --as displayid"),
                 failure->message);
  else
    g_propagate_error (error, g_steal_pointer (&failure));
  return NULL;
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
  g_autoptr (PsJobReport) report = NULL;

  if (edid == NULL || (edits && (report = edit (edid, arguments + 1, error)) == NULL)
      || !ps_edid_cli_check_output (edits, error)
      || (edits && ps_edid_cli_save (content, report->path, error) != PS_EXIT_OK))
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  g_autoptr (JsonObject) object = json_object_new ();

  if (edits)
    {
      report_edit (modes, report->path);
      ps_job_report_print (report);
    }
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
  .arguments = "FILE [EDIT -o OUT]",
  .summary = N_ ("List, add, remove and prefer an EDID’s modes"),
  .description =
      N_ ("An EDIT is add MODE, duplicate WHICH RATE, remove WHICH, prefer WHICH or\n"
          "limit MOST. MODE is 1920x1080@100, vic:16, dmt:0x52, a modeline, or a formula\n"
          "as in cvt:1366x768@60. The formulas are cvt, cvt-rb, cvt-rb2, cvt-rb3, gtf and\n"
          "ovt. WHICH is a listed mode, as in 1920x1080@60, or the path of one place.\n"
          "MOST is a size, a rate or both, as in 1080p60."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
