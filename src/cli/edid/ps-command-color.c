#include "cli/edid/ps-job-cli.h"
#include "edid/jobs/ps-job-color.h"

static PsColorJob job;

static void
read_job (const PsEdid *edid)
{
  ps_color_job_read (&job, edid);
}

static PsJobReport *
apply (PsEdid *edid, GError **error)
{
  return ps_color_job_apply (&job, edid, error);
}

static const PsChoice ranges[] = { { TRUE, "selectable" }, { FALSE, "fixed" }, { 0 } };

static const struct
{
  const char *name;
  gboolean *flag;
} encodings[] = {
  { "ycbcr444", &job.ycbcr444 },
  { "ycbcr422", &job.ycbcr422 },
  { "ycbcr420", &job.ycbcr420 },
};

static char *
describe (const PsEdid *edid, JsonObject *object)
{
  read_job (edid);
  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    json_object_set_boolean_member (object, encodings[i].name, *encodings[i].flag);
  if (job.bits_per_color != 0)
    json_object_set_int_member (object, "bits", job.bits_per_color);
  else
    json_object_set_null_member (object, "bits");
  json_object_set_string_member (object, "range",
                                 ps_choice_find_code (ranges, job.range_selectable)->id);

  g_autofree char *text = ps_color_job_describe (&job);

  return g_strdup_printf (job.range_selectable ? _ ("%s; selectable range") : _ ("%s; fixed range"),
                          text);
}

static gboolean
take (const PsEdid *edid, const char *name, const char *value, GError **error)
{
  if (value == NULL && g_str_equal (name, "rgb-only"))
    {
      job.ycbcr444 = job.ycbcr422 = job.ycbcr420 = FALSE;
      return TRUE;
    }
  if (value != NULL && g_str_equal (name, "bits"))
    return ps_job_cli_parse_count (value, G_MAXUINT8, &job.bits_per_color, error);
  if (value != NULL && g_str_equal (name, "range"))
    {
      const PsChoice *range = ps_choice_parse (ranges, value, error);

      job.range_selectable = range != NULL && range->code;
      return range != NULL;
    }
  for (guint i = 0; value != NULL && i < G_N_ELEMENTS (encodings); i++)
    if (g_str_equal (name, encodings[i].name))
      return ps_flag_parse (value, encodings[i].flag, error);
  return ps_job_cli_refuse (name,
                            "rgb-only, bits=, range=, ycbcr444=, ycbcr422=, ycbcr420=", error);
}

static PsExit
run (char **arguments, GError **error)
{
  static const PsJobCommand command = { describe, take, read_job, apply };

  return ps_job_cli_run (&command, arguments, error);
}

const PsCommand ps_command_color = {
  .name = "color",
  .arguments = "FILE [rgb-only] [NAME=VALUE...] [-o OUT]",
  .summary = N_ ("Show or set an EDID’s color encodings, depth and range"),
  .description = N_ ("The names are bits (6 to 16), range (selectable or fixed), and ycbcr444,\n"
                     "ycbcr422 and ycbcr420 (true or false)."),
  .options = ps_job_options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
