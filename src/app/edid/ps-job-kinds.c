#include "app/edid/ps-job-kinds.h"

#include "app/edid/ps-job-controls.h"
#include "core/ps-i18n.h"
#include "edid/jobs/ps-job-modes.h"

const PsJobInfo ps_jobs[PS_N_JOBS] = {
  [PS_JOB_MODES] = { "job.modes", N_ ("Modes"), N_ ("The sizes and rates that a source may send"),
                     "view-fullscreen-symbolic" },
  [PS_JOB_AUDIO] = { "job.audio", N_ ("Audio"), N_ ("The sound that a source may send"),
                     "audio-volume-high-symbolic" },
  [PS_JOB_COLOR] = { "job.color", N_ ("Color Format"), N_ ("How a source may encode the picture"),
                     "color-select-symbolic" },
  [PS_JOB_HDR] = { "job.hdr", N_ ("HDR"),
                   N_ ("High dynamic range, and how bright the display gets"),
                   "display-brightness-symbolic" },
  [PS_JOB_VRR] = { "job.vrr", N_ ("Variable Refresh"), N_ ("FreeSync, Adaptive-Sync and HDMI VRR"),
                   "view-refresh-symbolic" },
  [PS_JOB_IDENTITY] = { "job.identity", N_ ("Identity"), N_ ("What the display calls itself"),
                        "avatar-default-symbolic" },
};

PsJobKind
ps_job_kind_find (const char *path)
{
  PsJobKind job = PS_JOB_MODES;

  while (job < PS_N_JOBS && g_strcmp0 (ps_jobs[job].path, path) != 0)
    job++;
  return job;
}

static char *
ps_job_describe_modes (const PsEdid *edid)
{
  g_autoptr (PsOffers) offers = ps_edid_list_offers (edid);

  if (offers->len == 0)
    return g_strdup (_ ("No modes"));

  g_autofree char *best = ps_mode_describe (&((const PsOffer *) offers->pdata[0])->mode);

  if (offers->len == 1)
    return g_steal_pointer (&best);
  return g_strdup_printf (ngettext ("%u mode, up to %s", "%u modes, up to %s", offers->len),
                          offers->len, best);
}

static char *
ps_job_describe_identity (const PsIdentityJob *identity)
{
  return g_strdup_printf ("%s%s%s 0x%04X", identity->name, identity->name[0] != '\0' ? " · " : "",
                          identity->manufacturer, identity->product_code);
}

char *
ps_job_kind_describe (PsJobKind job, const PsEdid *edid)
{
  PsJobValues values = ps_job_values_read (job, edid);

  switch (job)
    {
    case PS_JOB_AUDIO:
      return ps_audio_job_describe (&values.audio);
    case PS_JOB_COLOR:
      return ps_color_job_describe (&values.color);
    case PS_JOB_HDR:
      return ps_hdr_job_describe (&values.hdr);
    case PS_JOB_VRR:
      return ps_vrr_job_describe (&values.vrr);
    case PS_JOB_IDENTITY:
      return ps_job_describe_identity (&values.identity);
    default:
      return ps_job_describe_modes (edid);
    }
}
