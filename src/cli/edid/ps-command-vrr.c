#include "cli/edid/ps-job-cli.h"
#include "edid/jobs/ps-job-vrr.h"

static PsVrrJob job;

static void
read_job (const PsEdid *edid)
{
  ps_vrr_job_read (&job, edid);
}

static PsJobReport *
apply (PsEdid *edid, GError **error)
{
  return ps_vrr_job_apply (&job, edid, error);
}

static char *
describe (const PsEdid *edid, JsonObject *object)
{
  static const PsChoice ids[] = {
    { PS_VRR_RANGE_LIMITS, "range_limits" },
    { PS_VRR_AMD, "amd" },
    { PS_VRR_HDMI_FORUM, "hdmi_forum" },
    { PS_VRR_ADAPTIVE_SYNC, "adaptive_sync" },
    { PS_VRR_NVIDIA, "nvidia" },
  };
  JsonArray *sources = json_array_new ();

  read_job (edid);
  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    if (job.sources & ids[i].code)
      json_array_add_string_element (sources, ids[i].id);
  json_object_set_boolean_member (object, "enabled", job.enabled);
  json_object_set_int_member (object, "min_hz", job.min_hz);
  json_object_set_int_member (object, "max_hz", job.max_hz);
  json_object_set_array_member (object, "sources", sources);
  return ps_vrr_job_describe (&job);
}

static gboolean
take (const PsEdid *edid, const char *name, const char *value, GError **error)
{
  g_auto (GStrv) ends = g_utf8_validate (name, -1, NULL)
                            ? g_regex_split_simple ("\\s*(?:-|–|\\.\\.)\\s*|\\s*hz$", name, 0, 0)
                            : NULL;

  job.enabled = !g_str_equal (name, "off");
  if (value == NULL && (g_str_equal (name, "off") || g_str_equal (name, "on")))
    return TRUE;
  if (value != NULL || ends == NULL || g_strv_length (ends) < 2
      || (ends[2] != NULL && *ends[2] != '\0'))
    return ps_job_cli_refuse (name, "off, on, MIN-MAX", error);
  return ps_job_cli_parse_count (ends[0], G_MAXUINT16, &job.min_hz, error)
         && ps_job_cli_parse_count (ends[1], G_MAXUINT16, &job.max_hz, error);
}

static PsExit
run (char **arguments, GError **error)
{
  static const PsJobCommand command = { describe, take, read_job, apply };

  return ps_job_cli_run (&command, arguments, error);
}

const PsCommand ps_command_vrr = {
  .name = "vrr",
  .arguments = "FILE [off | on | MIN-MAX] [-o OUT]",
  .summary = N_ ("Show or set an EDID’s range of variable refresh"),
  .description =
      N_ ("The range is in hertz, as in 48-144. “on” starts it at 48 Hz, and ends it at\n"
          "the fastest mode."),
  .options = ps_job_options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
