#include "edid/jobs/ps-job-hdr.h"

#include "edid/jobs/ps-job.h"

#define LEAST_SIZE 4
#define COLORIMETRY_SIZE 4
#define AMD_HDR 0x02

/* The block ends after the last that it gives. */
static const struct
{
  const char *id;
  const char *label;
  guint size;
} luminances[] = {
  { "max_luminance_nits", N_ ("Peak luminance"), 5 },
  { "max_average_nits", N_ ("Full-screen luminance"), 6 },
  { "min_luminance_nits", N_ ("Black level"), 7 },
};

enum
{
  PEAK,
  AVERAGE,
  LOWEST,
};

void
ps_hdr_job_read (PsHdrJob *self, const PsEdid *edid)
{
  g_autofree char *block = ps_edid_find_layout (edid, &ps_layout_hdr_static);

  *self = (PsHdrJob){
    .pq = ps_edid_get_number_in (edid, block, "pq") == 1,
    .hlg = ps_edid_get_number_in (edid, block, "hlg") == 1,
    .hdr_gamma = ps_edid_get_number_in (edid, block, "hdr_gamma") == 1,
    .max_nits = ps_edid_get_number_in (edid, block, luminances[PEAK].id),
    .max_average_nits = ps_edid_get_number_in (edid, block, luminances[AVERAGE].id),
    .min_nits = ps_edid_get_number_in (edid, block, luminances[LOWEST].id),
    .hdr10_plus = ps_edid_has_layout (edid, &ps_layout_hdr10_plus),
    .dolby_vision = ps_edid_has_layout (edid, &ps_layout_dolby_vision),
  };

  /* It is a share of the peak, and its code 0 means that it is not given. */
  if (isnan (self->max_nits) || self->min_nits == 0)
    self->min_nits = NAN;
}

gboolean
ps_hdr_job_is_on (const PsHdrJob *self)
{
  return self->pq || self->hlg || self->hdr_gamma;
}

char *
ps_hdr_job_describe (const PsHdrJob *self)
{
  const gboolean offered[] = { self->pq, self->hdr10_plus, self->dolby_vision, self->hlg,
                               self->hdr_gamma };
  const char *names[] = { "HDR10", "HDR10+", "Dolby Vision", "HLG", _ ("HDR gamma") };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (offered[i])
      g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", names[i]);
  if (text->len == 0)
    g_string_append (text, _ ("No HDR"));
  else if (!isnan (self->max_nits))
    {
      g_autofree char *peak = ps_quantity_format (self->max_nits, PS_UNIT_NITS, 0);

      g_string_append_printf (text, _ ("; up to %s"), peak);
    }
  return g_string_free (text, FALSE);
}

static void
turn_off (PsJob *job)
{
  double features = ps_edid_get_number_of (job->edid, &ps_layout_amd, "features");

  ps_job_remove_all (job, &ps_layout_hdr_static);
  ps_job_remove_all (job, &ps_layout_hdr_dynamic);
  ps_job_remove_all (job, &ps_layout_hdr10_plus);
  ps_job_remove_all (job, &ps_layout_dolby_vision);
  ps_job_set_flags (job, &ps_layout_colorimetry, FALSE, "bt2020_rgb", "bt2020_ycc", "bt2020_cycc",
                    "ictcp", NULL);
  ps_job_set_flags (job, &ps_layout_interface_2, FALSE, "bt2020_pq", NULL);
  if (features > 0 && ps_edid_get_number_of (job->edid, &ps_layout_amd, "version") >= 2)
    ps_edid_set_number_of (job->edid, &ps_layout_amd, "features", (guint) features & ~AMD_HDR);
}

static void
turn_on (PsJob *job)
{
  gboolean has_ycbcr = ps_edid_has_flag (job->edid, &ps_layout_cta, "ycbcr444")
                       || ps_edid_has_flag (job->edid, &ps_layout_cta, "ycbcr422");
  gboolean has_deep_color = ps_edid_get_number_in (job->edid, "base.input", "bits_per_color") >= 10
                            || ps_edid_has_flag (job->edid, &ps_layout_hdmi, "deep_color_30")
                            || ps_edid_has_flag (job->edid, &ps_layout_hdmi, "deep_color_36");

  ps_job_require (job, &ps_layout_colorimetry, COLORIMETRY_SIZE);
  ps_job_set_flags (job, &ps_layout_colorimetry, TRUE, "bt2020_rgb",
                    has_ycbcr ? "bt2020_ycc" : NULL, NULL);
  ps_job_require (job, &ps_layout_hdr_static, LEAST_SIZE);
  ps_job_set_flags (job, &ps_layout_hdr_static, TRUE, "sdr_gamma", "metadata_type1", NULL);
  if (!has_deep_color)
    ps_job_note (job, _ ("HDR wants 10 bits per color, which this EDID does not offer. The color "
                         "job sets the depth"));
}

static gboolean
differ (double a, double b)
{
  return isnan (a) != isnan (b) || fabs (a - b) > 1e-6;
}

static void
set_luminance (PsJob *job, guint index, double nits)
{
  const char *id = luminances[index].id;

  if (isnan (nits))
    {
      g_autofree char *block = ps_edid_find_layout (job->edid, &ps_layout_hdr_static);

      if (block != NULL)
        ps_edid_set_in (job->edid, block, id, index == LOWEST ? "0" : "unspecified", NULL);
      return;
    }

  ps_job_require (job, &ps_layout_hdr_static, luminances[index].size);
  ps_job_set_number (job, &ps_layout_hdr_static, id, nits);

  double stored = ps_edid_get_number_of (job->edid, &ps_layout_hdr_static, id);
  g_autofree char *shown = ps_quantity_format (stored, PS_UNIT_NITS, index == LOWEST ? 4 : 1);

  if (differ (stored, nits))
    ps_job_note (job, _ ("“%s” is stored as %s, the nearest step"), _ (luminances[index].label),
                 shown);

  /* AMD's drivers read their own copy. */
  if (ps_edid_get_number_of (job->edid, &ps_layout_amd, luminances[PEAK].id) > 50)
    ps_edid_set_number_of (job->edid, &ps_layout_amd, id, nits);
}

static void
set_luminances (PsJob *job, const PsHdrJob *wanted, const PsHdrJob *now)
{
  gboolean peak_moves = differ (wanted->max_nits, now->max_nits);
  gboolean average_moves = differ (wanted->max_average_nits, now->max_average_nits);
  gboolean lowest_moves = differ (wanted->min_nits, now->min_nits);

  if (lowest_moves && !isnan (wanted->min_nits) && isnan (wanted->max_nits))
    ps_job_refuse (job, _ ("The black level is stored as a share of the peak, so give that too"));
  if (average_moves && wanted->max_average_nits > wanted->max_nits)
    ps_job_refuse (job, _ ("The full-screen luminance cannot be above the peak luminance"));

  if (peak_moves)
    set_luminance (job, PEAK, wanted->max_nits);
  if (average_moves || (peak_moves && wanted->max_average_nits > wanted->max_nits))
    set_luminance (job, AVERAGE, average_moves ? wanted->max_average_nits : wanted->max_nits);
  if (lowest_moves || (peak_moves && !isnan (wanted->min_nits)))
    set_luminance (job, LOWEST, isnan (wanted->max_nits) ? NAN : wanted->min_nits);
  if (peak_moves && wanted->max_nits > now->max_nits)
    ps_job_claim (job, _ ("That peak luminance is more than the maker claimed"));
}

static void
set_vendor_block (PsJob *job, const PsLayout *layout, gboolean wanted, gboolean present)
{
  if (wanted && !present)
    ps_job_refuse (job, _ ("%s cannot be turned on, since only the maker has its figures"),
                   layout->label);
  else if (present && !wanted)
    ps_job_remove_all (job, layout);
}

PsJobReport *
ps_hdr_job_apply (const PsHdrJob *self, PsEdid *edid, GError **error)
{
  g_autoptr (PsJob) job = ps_job_new (edid);
  PsHdrJob now;

  ps_hdr_job_read (&now, edid);
  set_vendor_block (job, &ps_layout_hdr10_plus, self->hdr10_plus, now.hdr10_plus);
  set_vendor_block (job, &ps_layout_dolby_vision, self->dolby_vision, now.dolby_vision);
  if (!ps_hdr_job_is_on (self))
    {
      if (ps_hdr_job_is_on (&now))
        turn_off (job);
      return ps_job_finish (job, edid, error);
    }

  if (!ps_hdr_job_is_on (&now) && ps_job_require_digital (job))
    turn_on (job);
  ps_job_set_flags (job, &ps_layout_hdr_static, self->pq, "pq", NULL);
  ps_job_set_flags (job, &ps_layout_hdr_static, self->hlg, "hlg", NULL);
  ps_job_set_flags (job, &ps_layout_hdr_static, self->hdr_gamma, "hdr_gamma", NULL);
  if (self->pq != now.pq)
    ps_job_set_flags (job, &ps_layout_interface_2, self->pq, "bt2020_pq", NULL);
  if (self->pq > now.pq || self->hlg > now.hlg || self->hdr_gamma > now.hdr_gamma)
    ps_job_claim (job, _ ("The maker did not claim this kind of HDR. A display that lacks it shows "
                          "a pale picture"));
  if (job->error == NULL)
    set_luminances (job, self, &now);
  return ps_job_finish (job, edid, error);
}
