#include "cli/edid/ps-job-cli.h"
#include "core/ps-error.h"
#include "edid/jobs/ps-job-hdr.h"

static PsHdrJob job;

static void
read_job (const PsEdid *edid)
{
  ps_hdr_job_read (&job, edid);
}

static PsJobReport *
apply (PsEdid *edid, GError **error)
{
  return ps_hdr_job_apply (&job, edid, error);
}

static const struct
{
  const char *name;
  gboolean *flag;
} functions[] = { { "pq", &job.pq }, { "hlg", &job.hlg }, { "gamma", &job.hdr_gamma } };

static const struct
{
  const char *name;
  const char *key;
  double *nits;
} luminances[] = {
  { "peak", "peak_nits", &job.max_nits },
  { "average", "average_nits", &job.max_average_nits },
  { "min", "min_nits", &job.min_nits },
};

static char *
describe (const PsEdid *edid, JsonObject *object)
{
  read_job (edid);
  for (guint i = 0; i < G_N_ELEMENTS (functions); i++)
    json_object_set_boolean_member (object, functions[i].name, *functions[i].flag);
  for (guint i = 0; i < G_N_ELEMENTS (luminances); i++)
    if (isnan (*luminances[i].nits))
      json_object_set_null_member (object, luminances[i].key);
    else
      json_object_set_double_member (object, luminances[i].key, *luminances[i].nits);
  json_object_set_boolean_member (object, "hdr10_plus", job.hdr10_plus);
  json_object_set_boolean_member (object, "dolby_vision", job.dolby_vision);
  return ps_hdr_job_describe (&job);
}

static gboolean
take_luminance (const char *value, double *nits, GError **error)
{
  if (!ps_hdr_job_is_on (&job))
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_USAGE,
          _ ("HDR is off. Name a transfer function, such as pq, before a luminance"));
      return FALSE;
    }
  *nits = NAN;
  return g_ascii_strcasecmp (value, "none") == 0
         || ps_quantity_parse (value, PS_UNIT_NITS, nits, error);
}

static gboolean
take (const PsEdid *edid, const char *name, const char *value, GError **error)
{
  static gboolean named_one;

  if (value == NULL && g_str_equal (name, "off"))
    {
      job = PS_HDR_JOB_OFF;
      return TRUE;
    }
  if (value == NULL && g_str_equal (name, "on"))
    {
      job.pq |= !ps_hdr_job_is_on (&job);
      return TRUE;
    }
  for (guint i = 0; value == NULL && i < G_N_ELEMENTS (functions); i++)
    if (g_str_equal (name, functions[i].name))
      {
        if (!named_one)
          job.pq = job.hlg = job.hdr_gamma = FALSE;
        named_one = *functions[i].flag = TRUE;
        return TRUE;
      }
  for (guint i = 0; value != NULL && i < G_N_ELEMENTS (luminances); i++)
    if (g_str_equal (name, luminances[i].name))
      return take_luminance (value, luminances[i].nits, error);
  return ps_job_cli_refuse (name, "off, on, pq, hlg, gamma, peak=, average=, min=", error);
}

static PsExit
run (char **arguments, GError **error)
{
  static const PsJobCommand command = { describe, take, read_job, apply };

  return ps_job_cli_run (&command, arguments, error);
}

const PsCommand ps_command_hdr = {
  .name = "hdr",
  .arguments = "FILE [off | on | FUNCTION...] [peak=N] [average=N] [min=N] [-o OUT]",
  .summary = N_ ("Show or set an EDID’s HDR"),
  .description =
      N_ ("The transfer functions are pq (which is HDR10), hlg and gamma; those that are\n"
          "named replace the EDID’s. Luminances are in cd/m², or “none”."),
  .options = ps_job_options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
