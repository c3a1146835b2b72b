#include "edid/jobs/ps-job-color.h"

#include "edid/jobs/ps-job.h"

#include <math.h>

#define HDMI_DEEP_COLOR_SIZE 7
#define CAPABILITY_SIZE 3
#define MAP_SIZE 2

static const struct
{
  guint bits;
  const char *hdmi;
  const char *forum;
} deep_colors[] = {
  { 10, "deep_color_30", "deep_color_420_30" },
  { 12, "deep_color_36", "deep_color_420_36" },
  { 16, "deep_color_48", "deep_color_420_48" },
};

static const PsLayout *const interfaces[] = { &ps_layout_interface_1, &ps_layout_interface_2 };

static gboolean
has_encoding (const PsEdid *edid, const char *id)
{
  return ps_edid_get_number_in (edid, "base.features", id) == 1
         || ps_edid_has_flag (edid, &ps_layout_cta, id);
}

void
ps_color_job_read (PsColorJob *self, const PsEdid *edid)
{
  double bits = ps_edid_get_number_in (edid, "base.input", "bits_per_color");

  *self = (PsColorJob){
    .ycbcr444 = has_encoding (edid, "ycbcr444"),
    .ycbcr422 = has_encoding (edid, "ycbcr422"),
    .ycbcr420 = ps_edid_has_layout (edid, &ps_layout_420_map)
                || ps_edid_has_layout (edid, &ps_layout_420_video)
                || ps_edid_has_flag (edid, &ps_layout_interface_2, "ycbcr420_8"),
    .bits_per_color = bits > 0                                     ? (guint) bits
                      : ps_edid_has_layout (edid, &ps_layout_hdmi) ? 8
                                                                   : 0,
    .range_selectable =
        ps_edid_has_flag (edid, &ps_layout_video_capability, "rgb_range_selectable"),
  };
  for (guint i = 0; i < G_N_ELEMENTS (deep_colors); i++)
    if (ps_edid_has_flag (edid, &ps_layout_hdmi, deep_colors[i].hdmi))
      self->bits_per_color = MAX (self->bits_per_color, deep_colors[i].bits);
}

gboolean
ps_color_job_can_state_depth (const PsEdid *edid, guint bits_per_color)
{
  if (bits_per_color < 6 || bits_per_color > 16 || bits_per_color % 2 != 0)
    return FALSE;
  return ps_edid_is_digital_1_4 (edid)
         || (ps_edid_has_layout (edid, &ps_layout_hdmi) && bits_per_color != 6
             && bits_per_color != 14);
}

char *
ps_color_job_describe (const PsColorJob *self)
{
  const gboolean offered[] = { self->ycbcr444, self->ycbcr422, self->ycbcr420 };
  static const char *const names[] = { "4:4:4", "4:2:2", "4:2:0" };
  GString *text = g_string_new ("RGB");
  const char *before = ", YCbCr ";

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (offered[i])
      {
        g_string_append_printf (text, "%s%s", before, names[i]);
        before = "/";
      }
  if (self->bits_per_color != 0)
    g_string_append_printf (text, _ ("; %u bits per color"), self->bits_per_color);
  return g_string_free (text, FALSE);
}

/* DisplayID has a flag for each encoding at each depth. A @most of 0 clears them all. */
static void
set_displayid_depths (PsJob *job, const char *encoding, guint most, gboolean may_set)
{
  for (guint i = 0; i < G_N_ELEMENTS (interfaces); i++)
    for (guint bits = 6; bits <= 16; bits += 2)
      {
        g_autofree char *id = g_strdup_printf ("%s_%u", encoding, bits);

        if (bits > most || (may_set && (bits >= 8 || bits == most)))
          ps_job_set_flags (job, interfaces[i], bits <= most, id, NULL);
      }
}

static void
set_encoding (PsJob *job, const char *id, gboolean offered, guint bits)
{
  if (offered && !ps_job_require_digital (job))
    return;
  if (ps_edid_is_digital_1_4 (job->edid))
    ps_edid_set_number_in (job->edid, "base.features", id, offered, ps_job_error (job));
  if (offered
      && (!ps_edid_is_digital_1_4 (job->edid) || ps_edid_has_layout (job->edid, &ps_layout_cta)))
    ps_job_require_cta (job);
  ps_job_set_flags (job, &ps_layout_cta, offered, id, NULL);
  set_displayid_depths (job, id, offered ? MAX (bits, 8) : 0, TRUE);
}

static void
remove_420 (PsJob *job)
{
  const PsLayout *forum = ps_edid_get_forum_layout (job->edid);

  if (ps_edid_has_layout (job->edid, &ps_layout_420_video))
    ps_job_note (job, _ ("The modes that the display takes only in 4:2:0 go with it"));
  ps_job_remove_all (job, &ps_layout_420_video);
  ps_job_remove_all (job, &ps_layout_420_map);
  for (guint i = 0; i < G_N_ELEMENTS (deep_colors); i++)
    ps_job_set_flags (job, forum, FALSE, deep_colors[i].forum, NULL);
  ps_job_set_flags (job, forum, FALSE, "dsc_420", NULL);
  set_displayid_depths (job, "ycbcr420", 0, FALSE);
}

/* HDMI has 4:2:0 for the formats from 4K at 50 Hz up. The map has a bit for each VIC in turn. */
static void
add_420 (PsJob *job)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (job->edid);
  g_autoptr (GArray) positions = g_array_new (FALSE, FALSE, sizeof (guint));
  g_auto (GStrv) entries = ps_edid_list_of_layout (job->edid, &ps_layout_svd);

  for (guint i = 0; entries[i] != NULL; i++)
    {
      const PsEdidMode *mode = ps_edid_modes_find (modes, entries[i]);

      if (mode != NULL && mode->mode.v_active >= 2160 && ps_mode_get_refresh_hz (&mode->mode) > 47)
        g_array_append_val (positions, i);
    }
  if (positions->len == 0)
    {
      ps_job_refuse (job,
                     _ ("YCbCr 4:2:0 is for the VICs from 4K at 48 Hz up, and this EDID has none"));
      return;
    }

  ps_job_require (job, &ps_layout_420_map,
                  MAP_SIZE + g_array_index (positions, guint, positions->len - 1) / 8 + 1);
  for (guint i = 0; i < positions->len; i++)
    {
      g_autofree char *id = g_strdup_printf ("mode%u", g_array_index (positions, guint, i) + 1);

      ps_job_set (job, &ps_layout_420_map, id, "true");
    }
}

static void
set_encodings (PsJob *job, const PsColorJob *wanted, const PsColorJob *now)
{
  gboolean had_any = now->ycbcr444 || now->ycbcr422 || now->ycbcr420;
  gboolean has_any = wanted->ycbcr444 || wanted->ycbcr422 || wanted->ycbcr420;

  if (wanted->ycbcr444 != now->ycbcr444)
    set_encoding (job, "ycbcr444", wanted->ycbcr444, wanted->bits_per_color);
  if (wanted->ycbcr422 != now->ycbcr422)
    set_encoding (job, "ycbcr422", wanted->ycbcr422, wanted->bits_per_color);
  if (wanted->ycbcr420 != now->ycbcr420)
    (wanted->ycbcr420 ? add_420 : remove_420) (job);

  if (now->ycbcr444 && !wanted->ycbcr444)
    ps_job_set_flags (job, &ps_layout_hdmi, FALSE, "deep_color_ycbcr", NULL);
  if (had_any && !has_any)
    {
      ps_job_set_flags (job, &ps_layout_colorimetry, FALSE, "xvycc601", "xvycc709", "sycc601",
                        "opycc601", "bt2020_cycc", "bt2020_ycc", "ictcp", NULL);
      ps_job_set_flags (job, &ps_layout_video_capability, FALSE, "ycbcr_range_selectable", NULL);
    }
  if (wanted->ycbcr444 > now->ycbcr444 || wanted->ycbcr422 > now->ycbcr422
      || wanted->ycbcr420 > now->ycbcr420)
    ps_job_claim (job, _ ("The maker did not claim this encoding. Colors may come out wrong"));
}

static void
note_link_limit (PsJob *job, guint bits)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (job->edid);
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);
  const PsLayout *forum = ps_edid_get_forum_layout (job->edid);
  double limit_mhz = fmax (ps_edid_get_number_of (job->edid, &ps_layout_hdmi, "max_tmds_clock_mhz"),
                           ps_edid_get_number_of (job->edid, forum, "max_tmds_rate_mhz"));
  double need_mhz = preferred != NULL ? preferred->mode.pixel_clock_khz / 8000.0 * bits : 0;
  gboolean has_fixed_rate = ps_edid_has_layout (job->edid, forum)
                            && !ps_edid_has_value (job->edid, forum, "max_frl_rate", "none");

  if (limit_mhz > 0 && need_mhz > limit_mhz && !has_fixed_rate)
    ps_job_note (job,
                 _ ("At %u bits the preferred mode needs %.0f MHz, and HDMI’s limit stays at %.0f "
                    "MHz, so hosts will use fewer bits for it"),
                 bits, need_mhz, limit_mhz);
}

static void
set_hdmi_depth (PsJob *job, guint bits, guint had_bits)
{
  const PsLayout *forum = ps_edid_get_forum_layout (job->edid);

  if (bits > 8)
    ps_job_require (job, &ps_layout_hdmi, HDMI_DEEP_COLOR_SIZE);
  else
    ps_job_set_flags (job, &ps_layout_hdmi, FALSE, "deep_color_ycbcr", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (deep_colors); i++)
    if (deep_colors[i].bits > bits)
      {
        ps_job_set_flags (job, &ps_layout_hdmi, FALSE, deep_colors[i].hdmi, NULL);
        ps_job_set_flags (job, forum, FALSE, deep_colors[i].forum, NULL);
      }
    else if (deep_colors[i].bits == bits || deep_colors[i].bits > had_bits)
      ps_job_set_flags (job, &ps_layout_hdmi, TRUE, deep_colors[i].hdmi, NULL);
  if (bits > had_bits)
    note_link_limit (job, bits);
}

static void
set_depth (PsJob *job, guint bits, guint had_bits)
{
  static const char *const others[] = { "ycbcr444", "ycbcr422", "ycbcr420" };

  if (!ps_color_job_can_state_depth (job->edid, bits))
    {
      ps_job_refuse (job,
                     _ ("This EDID cannot state %u bits per color. A digital EDID 1.4 can state 6, "
                        "8, 10, 12, 14 or 16, and an HDMI block 8, 10, 12 or 16"),
                     bits);
      return;
    }

  if (ps_edid_is_digital_1_4 (job->edid))
    ps_edid_set_number_in (job->edid, "base.input", "bits_per_color", bits, ps_job_error (job));
  if (ps_edid_has_layout (job->edid, &ps_layout_hdmi))
    set_hdmi_depth (job, bits, had_bits);
  ps_edid_set_number_of (job->edid, &ps_layout_parameters_1, "bits_per_color", bits);
  set_displayid_depths (job, "rgb", bits, TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    set_displayid_depths (job, others[i], MAX (bits, 8), FALSE);
  if (bits > (had_bits != 0 ? had_bits : 8))
    ps_job_claim (job, _ ("%u bits per color is more than the maker claimed"), bits);
}

static void
set_range (PsJob *job, gboolean selectable)
{
  if (selectable && !ps_job_require_digital (job))
    return;
  if (!ps_edid_has_layout (job->edid, &ps_layout_video_capability))
    {
      g_autofree char *path = ps_job_add (job, &ps_layout_video_capability);

      if (path != NULL)
        ps_edid_describe_capability (job->edid, path);
    }
  ps_job_require (job, &ps_layout_video_capability, CAPABILITY_SIZE);
  ps_job_set_flags (job, &ps_layout_video_capability, selectable, "rgb_range_selectable", NULL);
  if (selectable)
    ps_job_claim (job, _ ("The maker did not claim that the display follows the range that the "
                          "source names. Check its black level"));
}

PsJobReport *
ps_color_job_apply (const PsColorJob *self, PsEdid *edid, GError **error)
{
  g_autoptr (PsJob) job = ps_job_new (edid);
  PsColorJob now;

  ps_color_job_read (&now, edid);
  set_encodings (job, self, &now);
  if (self->bits_per_color != now.bits_per_color)
    set_depth (job, self->bits_per_color, now.bits_per_color);
  if (self->range_selectable != now.range_selectable)
    set_range (job, self->range_selectable);
  return ps_job_finish (job, edid, error);
}
