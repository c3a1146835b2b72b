#include "edid/edit/ps-mode-limits.h"

#include "edid/edit/ps-section-values.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

#define TMDS_STEP_MHZ 5
#define FORUM_LEAST_SIZE 8
#define DIGITAL 0x80
#define FORMULA_AT 10
#define NO_FORMULA 1

void
ps_mode_span_add (PsModeSpan *self, const PsMode *mode, gboolean only_420)
{
  double share = only_420 ? 0.5 : 1;
  double hz = ps_mode_get_refresh_hz (mode);
  double khz = ps_mode_get_line_rate_khz (mode) * share;

  if (hz <= 0 || mode->h_active == 0 || mode->v_active == 0)
    return;
  self->min_hz = self->min_hz > 0 ? MIN (self->min_hz, hz) : hz;
  self->max_hz = MAX (self->max_hz, hz);
  self->min_line_khz = self->min_line_khz > 0 ? MIN (self->min_line_khz, khz) : khz;
  self->max_line_khz = MAX (self->max_line_khz, khz);
  self->max_clock_mhz = MAX (self->max_clock_mhz, mode->pixel_clock_khz * share / 1000);
}

PsModeSpan
ps_edid_get_mode_span (const PsEdid *edid)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  guint end = ps_edid_measure_own (edid);
  PsModeSpan span = { 0 };

  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *mode = modes->pdata[i];

      if (mode->offset < end)
        ps_mode_span_add (&span, &mode->mode, mode->only_420);
    }
  return span;
}

typedef struct
{
  const char *id;
  gsize member; /* of PsModeSpan */
  gboolean is_maximum;
  double factor;
  double clock_step; /* a clock is rounded up to it; a rate, to the nearest whole number */
} Limit;

/* Maxima come first, since a minimum can pass 255 only after its maximum. */
static const Limit limits[] = {
  { "max_v_rate_hz", offsetof (PsModeSpan, max_hz), TRUE, 1 },
  { "max_h_rate_khz", offsetof (PsModeSpan, max_line_khz), TRUE, 1 },
  { "max_pixel_clock_mhz", offsetof (PsModeSpan, max_clock_mhz), TRUE, 1, 10 },
  { "max_pixel_clock_khz", offsetof (PsModeSpan, max_clock_mhz), TRUE, 1000, 10 },
  { "min_v_rate_hz", offsetof (PsModeSpan, min_hz), FALSE, 1 },
  { "min_h_rate_khz", offsetof (PsModeSpan, min_line_khz), FALSE, 1 },
};

static void
move_limit (PsEdid *edid, const char *section, const Limit *limit, const PsModeSpan *span,
            gboolean widen)
{
  g_autofree char *path = g_strconcat (section, ".", limit->id, NULL);
  g_autoptr (PsFields) fields = ps_edid_lookup_field (edid, path, NULL);
  double need = G_STRUCT_MEMBER (double, span, limit->member) * limit->factor;
  double now = ps_edid_get_number_in (edid, section, limit->id);

  if (fields == NULL || need <= 0 || !(now > 0))
    return;

  const PsField *field = fields->pdata[0];
  double step = limit->clock_step;
  double wanted = step > 0 ? ceil (need / step - 1e-9) * step : round (need);

  if (widen && step > 0 && need <= now)
    return;
  wanted = CLAMP (wanted, field->min, field->max);
  if (limit->is_maximum == widen ? wanted > now : wanted < now)
    ps_edid_set_number_in (edid, section, limit->id, (guint) wanted, NULL);
}

/* A lowered maximum must not end up below its minimum. */
static void
keep_order (PsEdid *edid, const char *section, const char *min_id, const char *max_id)
{
  double max = ps_edid_get_number_in (edid, section, max_id);

  if (max > 0 && ps_edid_get_number_in (edid, section, min_id) > max)
    ps_edid_set_number_in (edid, section, min_id, (guint) max, NULL);
}

gboolean
ps_edid_limits_give_vrr (const PsEdid *edid)
{
  const guint8 *base = ps_edid_get_block (edid, 0);

  /* Read from the bytes, since the rules ask. */
  if (base == NULL || base[PS_EDID_REVISION_AT] < 4 || (base[PS_EDID_INPUT_AT] & DIGITAL) == 0
      || (base[PS_EDID_FEATURES_AT] & PS_EDID_FEATURE_CONTINUOUS) == 0)
    return FALSE;
  for (gsize i = 0; i < PS_EDID_BASE_DESCRIPTORS; i++)
    {
      const guint8 *descriptor = base + PS_EDID_DESCRIPTORS_AT + i * PS_EDID_DESCRIPTOR_SIZE;

      if (ps_descriptor_get_tag (descriptor) == PS_DESCRIPTOR_RANGE_LIMITS)
        return descriptor[FORMULA_AT] == NO_FORMULA;
    }
  return FALSE;
}

static void
move_limits (PsEdid *edid, const PsModeSpan *span, gboolean widen)
{
  static const PsLayout *const layouts[] = { &ps_layout_range_limits, &ps_layout_range_1,
                                             &ps_layout_range_2 };

  for (guint i = 0; i < G_N_ELEMENTS (layouts); i++)
    {
      g_auto (GStrv) sections = ps_edid_list_of_layout (edid, layouts[i]);

      for (char **section = sections; *section != NULL; section++)
        {
          PsModeSpan needed = *span;

          if (layouts[i] == &ps_layout_range_limits
                  ? ps_edid_limits_give_vrr (edid)
                  : ps_edid_get_number_in (edid, *section, "seamless") == 1)
            needed.min_hz = 0;

          /* Minima go down first where the maxima do, for the same reason as above. */
          for (guint k = 0; !widen && k < G_N_ELEMENTS (limits); k++)
            if (!limits[k].is_maximum && ps_edid_get_number_in (edid, *section, limits[k].id) > 255)
              move_limit (edid, *section, &limits[k], span, TRUE);
          for (guint k = 0; k < G_N_ELEMENTS (limits); k++)
            if (widen || limits[k].is_maximum)
              move_limit (edid, *section, &limits[k], &needed, widen);
          if (widen)
            continue;
          keep_order (edid, *section, "min_v_rate_hz", "max_v_rate_hz");
          keep_order (edid, *section, "min_h_rate_khz", "max_h_rate_khz");
          keep_order (edid, *section, "min_pixel_clock_khz", "max_pixel_clock_khz");
        }
    }
}

void
ps_edid_widen_range_limits (PsEdid *edid, const PsModeSpan *span)
{
  g_autofree char *range = ps_edid_find_layout (edid, &ps_layout_range_limits);

  move_limits (edid, span, TRUE);

  /* With CVT, a second field takes something off the highest clock. */
  double spare_mhz =
      ps_edid_get_number_in (edid, range, "max_pixel_clock_mhz") - span->max_clock_mhz;

  if (spare_mhz >= 0 && ps_edid_get_number_in (edid, range, "clock_reduction_mhz") > spare_mhz)
    ps_edid_set_in (edid, range, "clock_reduction_mhz", "0", NULL);
}

void
ps_edid_lower_range_limits (PsEdid *edid, const PsModeSpan *span)
{
  g_autofree char *range = ps_edid_find_layout (edid, &ps_layout_range_limits);
  double before_mhz = ps_edid_get_number_in (edid, range, "max_pixel_clock_mhz");

  move_limits (edid, span, FALSE);
  if (ps_edid_get_number_in (edid, range, "max_pixel_clock_mhz") < before_mhz)
    ps_edid_set_in (edid, range, "clock_reduction_mhz", "0", NULL);
}

void
ps_edid_fit_range_limits (PsEdid *edid, const PsModeSpan *span)
{
  g_autofree char *range = ps_edid_find_layout (edid, &ps_layout_range_limits);

  /* From the narrowest that each field holds, every limit only has to widen. */
  for (guint i = 0; range != NULL && i < G_N_ELEMENTS (limits); i++)
    {
      ps_edid_set_number_in (
          edid, range, limits[i].id,
          limits[i].is_maximum ? MAX ((guint) limits[i].clock_step, 1) : G_MAXUINT8, NULL);
      move_limit (edid, range, &limits[i], span, TRUE);
    }
}

/* The fixed rate links that are faster than TMDS. */
static const struct
{
  const char *id;
  double gbit_s;
} links[] = { { "4x6", 24 }, { "4x8", 32 }, { "4x10", 40 }, { "4x12", 48 } };

/* 24 bits for each pixel, in a code of 18 bits for 16. */
#define LINK_BITS_PER_PIXEL 27

double
ps_hdmi_get_max_clock_mhz (void)
{
  return links[G_N_ELEMENTS (links) - 1].gbit_s * 1000 / LINK_BITS_PER_PIXEL;
}

static void
raise_link (PsEdid *edid, const char *forum, double clock_mhz)
{
  g_autofree char *now = ps_edid_get_in (edid, forum, "max_frl_rate");
  guint needed = 0;

  while (needed + 1 < G_N_ELEMENTS (links)
         && links[needed].gbit_s * 1000 < clock_mhz * LINK_BITS_PER_PIXEL)
    needed++;
  for (guint i = needed; i < G_N_ELEMENTS (links); i++)
    if (g_strcmp0 (now, links[i].id) == 0)
      return;
  ps_edid_set_in (edid, forum, "max_frl_rate", links[needed].id, NULL);
}

static guint
round_up_tmds (double clock_mhz)
{
  return (guint) ceil (clock_mhz / TMDS_STEP_MHZ) * TMDS_STEP_MHZ;
}

static char *
add_forum_block (PsEdid *edid, const char *hdmi)
{
  g_autofree char *parent = g_strndup (hdmi, strrchr (hdmi, '.') - hdmi);
  char *forum = NULL;

  /* A new one has its optional fields too, which there may be no room for. */
  if (ps_edid_add (edid, parent, ps_layout_hdmi_forum.id, &forum, NULL))
    ps_edid_resize (edid, forum, FORUM_LEAST_SIZE, NULL);
  return forum;
}

gboolean
ps_edid_raise_hdmi_limits (PsEdid *edid, double clock_mhz)
{
  g_autofree char *hdmi = ps_edid_find_layout (edid, &ps_layout_hdmi);
  g_autofree char *forum = ps_edid_find_layout (edid, ps_edid_get_forum_layout (edid));
  double limit_mhz = ps_edid_get_number_in (edid, hdmi, "max_tmds_clock_mhz");
  double forum_mhz = ps_edid_get_number_in (edid, forum, "max_tmds_rate_mhz");
  guint wanted_mhz = MIN (round_up_tmds (clock_mhz), PS_HDMI_2_MAX_MHZ);

  if (hdmi == NULL)
    return TRUE;
  if (wanted_mhz > PS_HDMI_1_MAX_MHZ && !(limit_mhz >= clock_mhz))
    {
      if (forum == NULL && (forum = add_forum_block (edid, hdmi)) == NULL)
        return FALSE;
      if (!(forum_mhz >= wanted_mhz))
        {
          /* Such rates are scrambled, which the source turns on through that channel. */
          ps_edid_set_number_in (edid, forum, "max_tmds_rate_mhz", wanted_mhz, NULL);
          ps_edid_set_in (edid, forum, "scdc", "true", NULL);
        }
      if (clock_mhz > PS_HDMI_2_MAX_MHZ)
        raise_link (edid, forum, clock_mhz);
    }

  wanted_mhz = MIN (wanted_mhz, PS_HDMI_1_MAX_MHZ);
  if (limit_mhz > 0 && limit_mhz < wanted_mhz && !(forum_mhz > PS_HDMI_1_MAX_MHZ))
    ps_edid_set_number_in (edid, hdmi, "max_tmds_clock_mhz", wanted_mhz, NULL);
  return TRUE;
}

void
ps_edid_lower_hdmi_limits (PsEdid *edid, double clock_mhz)
{
  /* Compression exists only on a fixed rate link. */
  static const char *const link_flags[] = { "dsc",    "dsc_420", "dsc_all_bpp",
                                            "dsc_10", "dsc_12",  "dsc_16" };
  static const char *const link_choices[] = { "max_frl_rate", "dsc_max_frl_rate",
                                              "dsc_max_slices" };
  const PsLayout *hdmi = &ps_layout_hdmi;
  const PsLayout *layout = ps_edid_get_forum_layout (edid);
  g_autofree char *forum = ps_edid_find_layout (edid, layout);
  double bits = ps_edid_has_flag (edid, hdmi, "deep_color_48")   ? 16
                : ps_edid_has_flag (edid, hdmi, "deep_color_36") ? 12
                : ps_edid_has_flag (edid, hdmi, "deep_color_30") ? 10
                                                                 : 8;
  guint wanted_mhz = round_up_tmds (clock_mhz * bits / 8);

  if (wanted_mhz == 0 || wanted_mhz > PS_HDMI_2_MAX_MHZ)
    return;
  if (ps_edid_get_number_of (edid, hdmi, "max_tmds_clock_mhz") > wanted_mhz)
    ps_edid_set_number_of (edid, hdmi, "max_tmds_clock_mhz", wanted_mhz);
  if (forum == NULL)
    return;

  if (ps_edid_get_number_in (edid, forum, "max_tmds_rate_mhz") > wanted_mhz)
    ps_edid_set_number_of (edid, layout, "max_tmds_rate_mhz",
                           wanted_mhz > PS_HDMI_1_MAX_MHZ ? wanted_mhz : 0);
  for (guint i = 0; i < G_N_ELEMENTS (link_flags); i++)
    ps_edid_set_in (edid, forum, link_flags[i], "false", NULL);
  for (guint i = 0; i < G_N_ELEMENTS (link_choices); i++)
    ps_edid_set_in (edid, forum, link_choices[i], "none", NULL);
}
