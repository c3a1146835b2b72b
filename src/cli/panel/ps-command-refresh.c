#include "cli/panel/ps-panel-cli.h"
#include "cli/ps-command.h"
#include "cli/ps-print.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "document/ps-content-file.h"
#include "panel/ps-text-pool.h"
#include "panel/video/ps-refresh.h"

static char *rate;
static char *output;
static gboolean json;

static const GOptionEntry options[] = {
  { "rate", 0, 0, G_OPTION_ARG_STRING, &rate, N_ ("Also find a mode for this frame rate"), "HZ" },
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("Write the profile with that mode as its chosen one"), "OUT.panel.json" },
  { "json", 0, 0, G_OPTION_ARG_NONE, &json, N_ ("Print JSON") },
  G_OPTION_ENTRY_NULL,
};

static void
add_row (GPtrArray *rows, const char *title, const PsMode *mode)
{
  g_autoptr (PsTextPool) words = ps_text_pool_new ();
  g_autofree char *totals =
      g_strdup_printf ("%d × %d", ps_mode_get_h_total (mode), ps_mode_get_v_total (mode));
  g_autofree char *across =
      g_strdup_printf ("%d/%d/%d", mode->h_front_porch, mode->h_sync, mode->h_back_porch);
  g_autofree char *down =
      g_strdup_printf ("%d/%d/%d", mode->v_front_porch, mode->v_sync, mode->v_back_porch);

  ps_table_add_row (rows, title,
                    ps_text_pool_value (words, ps_mode_get_refresh_hz (mode), PS_UNIT_HZ, 2),
                    ps_text_pool_value (words, mode->pixel_clock_khz, PS_UNIT_KHZ, 0), totals,
                    across, down, NULL);
}

static void
print_text (const PsPanel *panel, const PsRefreshRange *range, const PsMode *asked)
{
  g_autoptr (GPtrArray) rows = ps_table_new ();
  PsLimits clock = ps_panel_get_timing_limits (panel).pixel_clock_khz;

  ps_table_add_row (rows, "", _ ("Rate"), _ ("Clock"), _ ("Totals"), _ ("H front/sync/back"),
                    _ ("V front/sync/back"), NULL);
  add_row (rows, _ ("Lowest"), &range->slowest);
  if (asked != NULL)
    add_row (rows, _ ("Asked for"), asked);
  add_row (rows, _ ("Highest"), &range->fastest);
  ps_print_table (rows);

  if (range->slowest_is_unstated)
    ps_print ("%s\n",
              _ ("The datasheet gives no lowest frame rate, so the panel may flicker there."));
  if (range->fastest_is_unstated)
    ps_print ("%s\n",
              _ ("The datasheet gives no highest frame rate: only clock and totals limit it."));
  if (!isnan (clock.typ) && isnan (clock.min + clock.max))
    ps_print ("%s\n", _ ("Where the datasheet gives no limit for the clock, its typical value is "
                         "not passed."));
}

static void
print_json (const char *name, const PsRefreshRange *range, const PsMode *asked)
{
  g_autoptr (JsonObject) object = ps_cli_new_answer (name);

  json_object_set_object_member (object, "lowest", ps_cli_mode_to_json (&range->slowest));
  json_object_set_object_member (object, "highest", ps_cli_mode_to_json (&range->fastest));
  json_object_set_boolean_member (object, "min_rate_stated", !range->slowest_is_unstated);
  json_object_set_boolean_member (object, "max_rate_stated", !range->fastest_is_unstated);
  if (asked != NULL)
    json_object_set_object_member (object, "mode", ps_cli_mode_to_json (asked));
  ps_print_json (object);
}

static PsExit
run (char **arguments, GError **error)
{
  double rate_hz = NAN;
  PsRefreshRange range;
  PsMode mode = { 0 };

  if (output != NULL && rate == NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_USAGE, _ ("-o needs a --rate to choose"));
      return PS_EXIT_BAD_INPUT;
    }
  if (!ps_cli_parse_positive (rate, "--rate", PS_UNIT_HZ, &rate_hz, error))
    return PS_EXIT_BAD_INPUT;

  PsPanel *panel = ps_cli_open_panel (arguments[0], error);

  if (panel == NULL)
    return PS_EXIT_BAD_INPUT;

  g_autoptr (PsContent) content = ps_content_new_panel (panel);

  if (!ps_panel_find_refresh_range (panel, &range, error)
      || (rate != NULL && !ps_panel_find_mode (panel, rate_hz, &mode, error)))
    return PS_EXIT_BAD_INPUT;
  if (output != NULL
      && (!ps_panel_set_mode (panel, &mode, error)
          || !ps_content_save (content, output, PS_PROFILE_FORMAT, error)))
    return PS_EXIT_BAD_INPUT;

  if (g_strcmp0 (output, "-") == 0)
    return PS_EXIT_OK;
  if (json)
    print_json (arguments[0], &range, rate != NULL ? &mode : NULL);
  else
    print_text (panel, &range, rate != NULL ? &mode : NULL);
  return PS_EXIT_OK;
}

const PsCommand ps_command_refresh = {
  .name = "refresh",
  .arguments = "FILE [--rate HZ]",
  .summary = N_ ("Find the refresh rates that a panel’s limits allow"),
  .options = options,
  .min_arguments = 1,
  .max_arguments = 1,
  .run = run,
};
