/* Does each job on each EDID of standard input, which has one in hex on a line. For each it prints
 * the line's number, the job, the outcome, the failures that are new or the reason, and the result.
 * jobs.py counts them. */
#include "core/ps-text.h"
#include "edid/jobs/ps-job-audio.h"
#include "edid/jobs/ps-job-color.h"
#include "edid/jobs/ps-job-hdr.h"
#include "edid/jobs/ps-job-identity.h"
#include "edid/jobs/ps-job-modes.h"
#include "edid/jobs/ps-job-vrr.h"
#include "timing/ps-cvt.h"
#include "timing/ps-vic.h"

#include <stdio.h>

static PsMode
get_preferred (const PsEdid *edid)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);

  return preferred != NULL ? preferred->mode : ps_vic_find (1)->mode;
}

static PsJobReport *
add_mode (PsEdid *edid, GError **error)
{
  PsModesJob job = { PS_MODES_ADD };

  ps_cvt_calculate (&(PsCvt){ 1920, 1080, 100, PS_CVT_REDUCED_2 }, &job.mode, NULL);
  return ps_modes_job_apply (&job, edid, error);
}

static PsJobReport *
add_4k (PsEdid *edid, GError **error)
{
  return ps_modes_job_apply (&(PsModesJob){ PS_MODES_ADD, ps_vic_find (97)->mode }, edid, error);
}

static PsJobReport *
duplicate (PsEdid *edid, GError **error)
{
  return ps_modes_job_apply (&(PsModesJob){ PS_MODES_DUPLICATE, get_preferred (edid), 72 }, edid,
                             error);
}

static PsJobReport *
remove_preferred (PsEdid *edid, GError **error)
{
  return ps_modes_job_apply (&(PsModesJob){ PS_MODES_REMOVE, get_preferred (edid) }, edid, error);
}

static PsJobReport *
prefer (PsEdid *edid, GError **error)
{
  return ps_modes_job_apply (&(PsModesJob){ PS_MODES_PREFER, ps_vic_find (4)->mode }, edid, error);
}

static PsJobReport *
limit (PsEdid *edid, GError **error)
{
  PsModesJob job;

  return ps_modes_job_parse_limit (&job, "1080p60", error) ? ps_modes_job_apply (&job, edid, error)
                                                           : NULL;
}

static PsJobReport *
set_audio (PsEdid *edid, PsAudioPreset preset, GError **error)
{
  PsAudioJob job;

  ps_audio_job_read (&job, edid);
  ps_audio_job_set_preset (&job, preset);
  if (preset != PS_AUDIO_NONE)
    ps_audio_job_set_format (&job, ps_choice_parse (ps_audio_codes, "ac3", NULL)->code, TRUE);
  return ps_audio_job_apply (&job, edid, error);
}

static PsJobReport *
audio_off (PsEdid *edid, GError **error)
{
  return set_audio (edid, PS_AUDIO_NONE, error);
}

static PsJobReport *
audio_on (PsEdid *edid, GError **error)
{
  return set_audio (edid, PS_AUDIO_5_1, error);
}

static PsJobReport *
rgb_only (PsEdid *edid, GError **error)
{
  PsColorJob job;

  ps_color_job_read (&job, edid);
  job.ycbcr444 = job.ycbcr422 = job.ycbcr420 = FALSE;
  return ps_color_job_apply (&job, edid, error);
}

static PsJobReport *
deep_color (PsEdid *edid, GError **error)
{
  PsColorJob job;

  ps_color_job_read (&job, edid);
  job.bits_per_color = 10;
  job.range_selectable = TRUE;
  return ps_color_job_apply (&job, edid, error);
}

static PsJobReport *
hdr_off (PsEdid *edid, GError **error)
{
  return ps_hdr_job_apply (&PS_HDR_JOB_OFF, edid, error);
}

static PsJobReport *
hdr_on (PsEdid *edid, GError **error)
{
  return ps_hdr_job_apply (&(PsHdrJob){ TRUE, TRUE, FALSE, 600, 400, 0.05 }, edid, error);
}

static PsJobReport *
vrr_off (PsEdid *edid, GError **error)
{
  return ps_vrr_job_apply (&(PsVrrJob){ FALSE }, edid, error);
}

static PsJobReport *
vrr_on (PsEdid *edid, GError **error)
{
  return ps_vrr_job_apply (&(PsVrrJob){ TRUE, 40, 144 }, edid, error);
}

static PsJobReport *
identity (PsEdid *edid, GError **error)
{
  PsIdentityJob job;

  ps_identity_job_read (&job, edid);
  g_strlcpy (job.name, "Bench 27", sizeof job.name);
  g_strlcpy (job.manufacturer, "AUO", sizeof job.manufacturer);
  job.serial_number = 1234;
  job.width_mm = 597;
  job.height_mm = 336;
  return ps_identity_job_apply (&job, edid, error);
}

static const struct
{
  const char *name;
  PsJobReport *(*run) (PsEdid *edid, GError **error);
} jobs[] = {
  { "add 1080p100", add_mode },
  { "add 4K60", add_4k },
  { "duplicate at 72 Hz", duplicate },
  { "remove the preferred", remove_preferred },
  { "prefer 720p60", prefer },
  { "limit 1080p60", limit },
  { "audio none", audio_off },
  { "audio 5.1, AC-3", audio_on },
  { "RGB only", rgb_only },
  { "10 bits, selectable range", deep_color },
  { "HDR off", hdr_off },
  { "HDR10 and HLG", hdr_on },
  { "VRR off", vrr_off },
  { "VRR 40-144", vrr_on },
  { "identity", identity },
};

static void
try_job (guint line, guint index, const PsEdid *original)
{
  g_autoptr (PsEdid) edid = ps_edid_copy (original);
  g_autoptr (GError) error = NULL;
  g_autoptr (PsJobReport) report = jobs[index].run (edid, &error);

  printf ("%u\t%s\t", line, jobs[index].name);
  if (report == NULL)
    {
      printf ("refused\t%s\t\n", error->message);
      return;
    }
  printf ("%s\t", ps_edid_equal (edid, original) ? "same" : "changed");
  for (guint i = 0; i < report->failures->len; i++)
    printf ("%s ", ((const PsFinding *) report->failures->pdata[i])->id);
  putchar ('\t');
  for (gsize i = 0; i < ps_edid_get_size (edid); i++)
    printf ("%02x", ps_edid_get_data (edid)[i]);
  putchar ('\n');
}

int
main (void)
{
  static char text[2 * PS_EDID_MAX_SIZE + 2];

  for (guint line = 0; fgets (text, sizeof text, stdin) != NULL; line++)
    {
      g_autoptr (GBytes) bytes = ps_text_from_hex (g_strstrip (text), NULL);

      if (bytes == NULL || g_bytes_get_size (bytes) == 0)
        return 1;

      g_autoptr (PsEdid) edid =
          ps_edid_new (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

      for (guint i = 0; i < G_N_ELEMENTS (jobs); i++)
        try_job (line, i, edid);
    }
  return 0;
}
