#include "cli/check/ps-timing-print.h"
#include "cli/ps-command.h"
#include "cli/ps-mode-argument.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"
#include "edid/ps-mode-request.h"
#include "timing/ps-gtf.h"

#include <string.h>

static struct
{
  gboolean json, interlaced, margins, video_optimized, early_v_sync, fine_clock;
  int reduced, h_blank, v_blank_us;
  char *refresh, *line_rate, *pixel_clock, *curve;
} given;

static const GOptionEntry options[] = {
  { "rb", 0, 0, G_OPTION_ARG_INT, &given.reduced, N_ ("cvt, dmt: reduced blanking, version 1 to 3"),
    N_ ("VERSION") },
  { "interlaced", 0, 0, G_OPTION_ARG_NONE, &given.interlaced,
    N_ ("cvt, gtf: interlaced; the rate counts fields") },
  { "margins", 0, 0, G_OPTION_ARG_NONE, &given.margins, N_ ("cvt, gtf: add borders") },
  { "video-optimized", 0, 0, G_OPTION_ARG_NONE, &given.video_optimized,
    N_ ("cvt with --rb 2: the rate times 1000/1001") },
  { "h-blank", 0, 0, G_OPTION_ARG_INT, &given.h_blank, N_ ("cvt with --rb 3: horizontal blanking"),
    N_ ("PIXELS") },
  { "v-blank", 0, 0, G_OPTION_ARG_INT, &given.v_blank_us,
    N_ ("cvt with --rb 3: the least vertical blanking"), N_ ("MICROSECONDS") },
  { "early-v-sync", 0, 0, G_OPTION_ARG_NONE, &given.early_v_sync,
    N_ ("cvt with --rb 3: vertical sync in the middle of the blanking") },
  { "fine-clock", 0, 0, G_OPTION_ARG_NONE, &given.fine_clock,
    N_ ("cvt with --rb 3: clock steps of 1 kHz, not 250 kHz") },
  { "line-rate", 0, 0, G_OPTION_ARG_STRING, &given.line_rate,
    N_ ("gtf: start from a line rate, not a refresh rate"), N_ ("KHZ") },
  { "pixel-clock", 0, 0, G_OPTION_ARG_STRING, &given.pixel_clock,
    N_ ("gtf: start from a pixel clock, not a refresh rate"), N_ ("MHZ") },
  { "curve", 0, 0, G_OPTION_ARG_STRING, &given.curve, N_ ("gtf: a secondary curve"), "C,M,K,J" },
  { "refresh", 0, 0, G_OPTION_ARG_STRING, &given.refresh,
    N_ ("Keep the blanking and set the clock for this rate"), N_ ("HZ") },
  { "json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_ ("Print JSON") },
  G_OPTION_ENTRY_NULL,
};

static gboolean
parse_option (const char *text, PsUnit unit, double *value, GError **error)
{
  return text == NULL || ps_quantity_parse (text, unit, value, error);
}

static gboolean
calculate_cvt (const char *text, PsMode *mode, GError **error)
{
  PsModeSize size;

  if (!ps_mode_size_parse (text, &size, error))
    return FALSE;

  PsCvt request = {
    .h_active = size.h_active,
    .v_active = size.v_active,
    .refresh_hz = size.refresh_hz,
    .blanking = (PsCvtBlanking) given.reduced,
    .interlaced = size.interlaced || given.interlaced,
    .margins = given.margins,
    .video_optimized = given.video_optimized,
    .h_blank = given.h_blank,
    .v_blank_us = given.v_blank_us,
    .early_v_sync = given.early_v_sync,
    .fine_clock = given.fine_clock,
  };

  return ps_cvt_calculate (&request, mode, error);
}

static gboolean
parse_curve (const char *text, PsGtfCurve *curve, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", -1);

  if (g_strv_length (parts) != 4)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("A curve is four numbers, such as 40,600,128,20"));
      return FALSE;
    }
  return ps_quantity_parse (parts[0], PS_UNIT_NONE, &curve->c, error)
         && ps_quantity_parse (parts[1], PS_UNIT_NONE, &curve->m, error)
         && ps_quantity_parse (parts[2], PS_UNIT_NONE, &curve->k, error)
         && ps_quantity_parse (parts[3], PS_UNIT_NONE, &curve->j, error);
}

static gboolean
calculate_gtf (const char *text, PsMode *mode, GError **error)
{
  double clock_mhz = 0;
  PsGtfCurve curve;
  PsModeSize size;

  if (!ps_mode_size_parse (text, &size, error)
      || !parse_option (given.pixel_clock, PS_UNIT_MHZ, &clock_mhz, error)
      || (given.curve != NULL && !parse_curve (given.curve, &curve, error)))
    return FALSE;

  PsGtf request = {
    .h_active = size.h_active,
    .v_active = size.v_active,
    .refresh_hz = size.refresh_hz,
    .pixel_clock_khz = clock_mhz * 1000,
    .interlaced = size.interlaced || given.interlaced,
    .margins = given.margins,
    .secondary = given.curve != NULL ? &curve : NULL,
  };

  return parse_option (given.line_rate, PS_UNIT_KHZ, &request.line_rate_khz, error)
         && ps_gtf_calculate (&request, mode, error);
}

static gboolean
calculate_ovt (const char *text, PsMode *mode, GError **error)
{
  PsModeRequest request = { PS_MODE_METHOD_OVT };

  return ps_mode_size_parse (text, &request.size, error)
         && ps_mode_request_get_mode (&request, mode, error);
}

typedef struct
{
  const char *name;
  const char *options; /* those that it takes, each between spaces */
  gboolean (*calculate) (const char *text, PsMode *mode, GError **error);
  PsModeSource table; /* where there is nothing to calculate */
} Kind;

static const Kind kinds[] = {
  { "cvt", " rb interlaced margins video-optimized h-blank v-blank early-v-sync fine-clock ",
    calculate_cvt },
  { "gtf", " interlaced margins line-rate pixel-clock curve ", calculate_gtf },
  { "ovt", "", calculate_ovt },
  { "dmt", " rb interlaced ", .table = PS_MODE_SOURCE_DMT },
  { "vic", " interlaced ", .table = PS_MODE_SOURCE_VIC },
  { "hdmi-vic", "", .table = PS_MODE_SOURCE_HDMI_VIC },
  { "modeline", "", ps_cli_read_mode },
};

/* An option that was silently ignored would give a wrong timing. */
static gboolean
check_options (const Kind *kind, GError **error)
{
  for (const GOptionEntry *entry = options; entry->arg_data != &given.refresh; entry++)
    {
      g_autofree char *word = g_strconcat (" ", entry->long_name, " ", NULL);
      gboolean used = entry->arg == G_OPTION_ARG_STRING ? *(char **) entry->arg_data != NULL
                                                        : *(int *) entry->arg_data != 0;

      if (used && strstr (kind->options, word) == NULL)
        {
          g_set_error (error, PS_ERROR, PS_ERROR_USAGE, _ ("--%s does not apply to “%s”"),
                       entry->long_name, kind->name);
          return FALSE;
        }
    }
  return TRUE;
}

/* An array of at least one PsCodedMode. */
static GArray *
find_modes (const Kind *kind, const char *text, GError **error)
{
  PsCodedMode result = { 0 };

  if (kind->calculate == NULL)
    return ps_coded_modes_search (kind->table, text, given.interlaced, given.reduced, error);
  if (!kind->calculate (text, &result.mode, error))
    return NULL;
  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof result), &result, 1);
}

static gboolean
change_refresh (GArray *results, GError **error)
{
  PsCodedMode *result = &g_array_index (results, PsCodedMode, 0);
  double refresh_hz = 0;

  if (!ps_quantity_parse (given.refresh, PS_UNIT_HZ, &refresh_hz, error))
    return FALSE;
  if (results->len > 1)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_AMBIGUOUS,
                   _ ("--refresh needs one timing, and %u match. Give its code"), results->len);
      return FALSE;
    }
  result->code = 0;
  return ps_mode_set_refresh_hz (&result->mode, refresh_hz, error);
}

static PsExit
run (char **arguments, GError **error)
{
  g_autofree char *text = g_strjoinv (" ", arguments + 1);
  const Kind *kind = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_ascii_strcasecmp (kinds[i].name, arguments[0]) == 0)
      kind = &kinds[i];
  if (kind == NULL)
    {
      g_set_error (
          error, PS_ERROR, PS_ERROR_USAGE,
          _ ("“%s” is not a kind of timing. Use cvt, gtf, ovt, dmt, vic, hdmi-vic or modeline"),
          arguments[0]);
      return PS_EXIT_BAD_INPUT;
    }

  g_autoptr (GArray) results = check_options (kind, error) ? find_modes (kind, text, error) : NULL;

  if (results == NULL || (given.refresh != NULL && !change_refresh (results, error)))
    return PS_EXIT_BAD_INPUT;

  if (given.json)
    for (guint i = 0; i < results->len; i++)
      ps_timing_print_json (kind->name, &g_array_index (results, PsCodedMode, i));
  else if (results->len == 1)
    ps_timing_print (&g_array_index (results, PsCodedMode, 0));
  else
    ps_timing_print_list (results);
  return PS_EXIT_OK;
}

const PsCommand ps_command_timing = {
  .name = "timing",
  .arguments = "cvt|gtf|ovt|dmt|vic|hdmi-vic|modeline …",
  .summary = N_ ("Calculate or look up a video mode"),
  .description =
      N_ ("Examples:\n"
          "  panelsmith-cli timing cvt 1366x768@60 --rb 2\n"
          "  panelsmith-cli timing dmt 0x52\n"
          "  panelsmith-cli timing vic 1920x1080\n"
          "  panelsmith-cli timing modeline \"69.3 1366 1398 1430 1470 768 771 776 786\" "
          "--refresh 50\n"
          "Without a code or a size, dmt and vic list their tables. modeline takes a mode\n"
          "in any spelling, or a file that holds one."),
  .options = options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
