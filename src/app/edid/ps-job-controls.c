#include "app/edid/ps-job-controls.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"

#include <string.h>

#define AT(member)                                                                                 \
  .offset = offsetof (PsJobValues, member), .size = sizeof ((PsJobValues *) NULL)->member

static const PsChoice depths[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 6, "6", "6" },
  { 8, "8", "8" },
  { 10, "10", "10" },
  { 12, "12", "12" },
  { 14, "14", "14" },
  { 16, "16", "16" },
  { 0 },
};

static const PsJobControl controls[] = {
  { PS_JOB_AUDIO, PS_JOB_CONTROL_AUDIO_PRESET, N_ ("Speakers"),
    N_ ("Sets the channels of uncompressed sound, and where the speakers are") },

  { PS_JOB_COLOR, PS_JOB_CONTROL_RGB_ONLY, N_ ("RGB only"),
    N_ ("Keeps a source from choosing YCbCr, which can tint the picture or blur text") },
  { PS_JOB_COLOR, PS_JOB_CONTROL_DEPTH, N_ ("Bits per color"),
    N_ ("The most that a source may send"), AT (color.bits_per_color) },
  { PS_JOB_COLOR, PS_JOB_CONTROL_FLAG, N_ ("Selectable range"),
    N_ ("A source may choose between full range (0–255) and limited range (16–235)"),
    AT (color.range_selectable) },
  { PS_JOB_COLOR, PS_JOB_CONTROL_FLAG, "YCbCr 4:4:4", NULL, AT (color.ycbcr444),
    .heading = N_ ("Besides RGB") },
  { PS_JOB_COLOR, PS_JOB_CONTROL_FLAG, "YCbCr 4:2:2", NULL, AT (color.ycbcr422) },
  { PS_JOB_COLOR, PS_JOB_CONTROL_FLAG, "YCbCr 4:2:0",
    N_ ("Turning it off removes the modes that exist only in this format"), AT (color.ycbcr420) },

  { PS_JOB_HDR, PS_JOB_CONTROL_HDR, N_ ("Offer HDR") },
  { PS_JOB_HDR, PS_JOB_CONTROL_NITS, N_ ("Peak luminance"), N_ ("Of a small white area"),
    AT (hdr.max_nits), .heading = N_ ("Luminance"), .unit = PS_UNIT_NITS, .needs_on = TRUE },
  { PS_JOB_HDR, PS_JOB_CONTROL_NITS, N_ ("Full-screen luminance"), N_ ("Of a whole white frame"),
    AT (hdr.max_average_nits), .unit = PS_UNIT_NITS, .needs_on = TRUE },
  { PS_JOB_HDR, PS_JOB_CONTROL_NITS, N_ ("Black level"), NULL, AT (hdr.min_nits),
    .unit = PS_UNIT_NITS, .needs_on = TRUE },
  { PS_JOB_HDR, PS_JOB_CONTROL_FLAG, "HDR10", N_ ("The PQ curve, which games and films use"),
    AT (hdr.pq), .heading = N_ ("Formats"), .needs_on = TRUE },
  { PS_JOB_HDR, PS_JOB_CONTROL_FLAG, "HLG", N_ ("Hybrid log-gamma, which broadcasts use"),
    AT (hdr.hlg), .needs_on = TRUE },
  { PS_JOB_HDR, PS_JOB_CONTROL_FLAG, N_ ("HDR gamma"), N_ ("A plain gamma curve, which is rare"),
    AT (hdr.hdr_gamma), .needs_on = TRUE },
  { PS_JOB_HDR, PS_JOB_CONTROL_FLAG, "HDR10+", NULL, AT (hdr.hdr10_plus), .only_removes = TRUE },
  { PS_JOB_HDR, PS_JOB_CONTROL_FLAG, "Dolby Vision", NULL, AT (hdr.dolby_vision),
    .only_removes = TRUE },

  { PS_JOB_VRR, PS_JOB_CONTROL_VRR, N_ ("Offer variable refresh") },
  { PS_JOB_VRR, PS_JOB_CONTROL_WHOLE, N_ ("Lowest rate"), N_ ("Below it, a source repeats frames"),
    AT (vrr.min_hz), .unit = PS_UNIT_HZ, .needs_on = TRUE },
  { PS_JOB_VRR, PS_JOB_CONTROL_WHOLE, N_ ("Highest rate"), N_ ("Usually that of the fastest mode"),
    AT (vrr.max_hz), .unit = PS_UNIT_HZ, .needs_on = TRUE },

  { PS_JOB_IDENTITY, PS_JOB_CONTROL_TEXT, N_ ("Name"), N_ ("Up to 13 ASCII characters"),
    AT (identity.name) },
  { PS_JOB_IDENTITY, PS_JOB_CONTROL_TEXT, N_ ("Manufacturer"), N_ ("Three capital letters"),
    AT (identity.manufacturer) },
  { PS_JOB_IDENTITY, PS_JOB_CONTROL_CODE, N_ ("Product code"), NULL, AT (identity.product_code) },
  { PS_JOB_IDENTITY, PS_JOB_CONTROL_WHOLE, N_ ("Serial number"), NULL,
    AT (identity.serial_number) },
  { PS_JOB_IDENTITY, PS_JOB_CONTROL_TEXT, N_ ("Serial text"), N_ ("Up to 13 ASCII characters"),
    AT (identity.serial_text) },
  { PS_JOB_IDENTITY, PS_JOB_CONTROL_SIZE, N_ ("Picture size"),
    N_ ("Millimeters, as in 344x194, or a diagonal, as in 15.6in") },
};

PsJobValues
ps_job_values_read (PsJobKind job, const PsEdid *edid)
{
  PsJobValues values = { 0 };

  if (job == PS_JOB_AUDIO)
    ps_audio_job_read (&values.audio, edid);
  else if (job == PS_JOB_COLOR)
    ps_color_job_read (&values.color, edid);
  else if (job == PS_JOB_HDR)
    ps_hdr_job_read (&values.hdr, edid);
  else if (job == PS_JOB_VRR)
    ps_vrr_job_read (&values.vrr, edid);
  else if (job == PS_JOB_IDENTITY)
    ps_identity_job_read (&values.identity, edid);
  return values;
}

PsJobReport *
ps_job_values_apply (PsJobKind job, const PsJobValues *values, PsEdid *edid, GError **error)
{
  switch (job)
    {
    case PS_JOB_AUDIO:
      return ps_audio_job_apply (&values->audio, edid, error);
    case PS_JOB_COLOR:
      return ps_color_job_apply (&values->color, edid, error);
    case PS_JOB_HDR:
      return ps_hdr_job_apply (&values->hdr, edid, error);
    case PS_JOB_VRR:
      return ps_vrr_job_apply (&values->vrr, edid, error);
    default:
      g_assert (job == PS_JOB_IDENTITY);
      return ps_identity_job_apply (&values->identity, edid, error);
    }
}

GArray *
ps_job_list_controls (PsJobKind job)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (PsJobControl));

  for (gsize i = 0; i < G_N_ELEMENTS (controls); i++)
    if (controls[i].job == job)
      g_array_append_val (list, controls[i]);
  for (guint i = 0; job == PS_JOB_AUDIO && ps_audio_codes[i].id != NULL; i++)
    {
      PsJobControl format = { job, PS_JOB_CONTROL_AUDIO_FORMAT, ps_audio_codes[i].label,
                              .heading = i == 0 ? N_ ("Formats") : NULL,
                              .code = ps_audio_codes[i].code };

      g_array_append_val (list, format);
    }
  return list;
}

gboolean
ps_job_control_is_switch (const PsJobControl *self)
{
  return self->kind == PS_JOB_CONTROL_FLAG || self->kind == PS_JOB_CONTROL_AUDIO_FORMAT
         || self->kind == PS_JOB_CONTROL_RGB_ONLY || self->kind == PS_JOB_CONTROL_HDR
         || self->kind == PS_JOB_CONTROL_VRR;
}

const PsChoice *
ps_job_control_get_choices (const PsJobControl *self)
{
  if (self->kind == PS_JOB_CONTROL_AUDIO_PRESET)
    return ps_audio_presets;
  return self->kind == PS_JOB_CONTROL_DEPTH ? depths : NULL;
}

gboolean
ps_job_control_is_usable (const PsJobControl *self, const PsJobValues *values)
{
  return !self->needs_on
         || (self->job == PS_JOB_HDR ? ps_hdr_job_is_on (&values->hdr) : values->vrr.enabled);
}

static gboolean
is_rgb_only (const PsColorJob *color)
{
  return !color->ycbcr444 && !color->ycbcr422 && !color->ycbcr420;
}

static char *
format_flag (gboolean flag)
{
  return g_strdup (flag ? "true" : "false");
}

static char *
format_choice (const PsChoice *choices, guint code)
{
  const PsChoice *choice = ps_choice_find_code (choices, code);

  return g_strdup (choice != NULL ? choice->id : _ ("Other"));
}

char *
ps_job_control_get (const PsJobControl *self, const PsJobValues *values)
{
  gconstpointer member = (const char *) values + self->offset;

  switch (self->kind)
    {
    case PS_JOB_CONTROL_FLAG:
      return format_flag (*(const gboolean *) member);
    case PS_JOB_CONTROL_WHOLE:
      return ps_job_control_is_usable (self, values)
                 ? g_strdup_printf ("%u", *(const guint *) member)
                 : g_strdup ("");
    case PS_JOB_CONTROL_CODE:
      return g_strdup_printf ("0x%04X", *(const guint *) member);
    case PS_JOB_CONTROL_NITS:
      {
        double nits = *(const double *) member;

        return isnan (nits) ? g_strdup ("")
                            : ps_quantity_format (nits, PS_UNIT_NONE, nits < 10 ? 4 : 0);
      }
    case PS_JOB_CONTROL_TEXT:
      return g_utf8_make_valid (member, -1);
    case PS_JOB_CONTROL_SIZE:
      return values->identity.width_mm == 0
                 ? g_strdup ("")
                 : g_strdup_printf ("%ux%u", values->identity.width_mm, values->identity.height_mm);
    case PS_JOB_CONTROL_AUDIO_PRESET:
      return format_choice (ps_audio_presets, ps_audio_job_get_preset (&values->audio));
    case PS_JOB_CONTROL_AUDIO_FORMAT:
      return format_flag (ps_audio_job_has_format (&values->audio, self->code));
    case PS_JOB_CONTROL_RGB_ONLY:
      return format_flag (is_rgb_only (&values->color));
    case PS_JOB_CONTROL_DEPTH:
      return format_choice (depths, values->color.bits_per_color);
    case PS_JOB_CONTROL_HDR:
      return format_flag (ps_hdr_job_is_on (&values->hdr));
    default:
      return format_flag (values->vrr.enabled);
    }
}

static gboolean
parse_whole (const PsJobControl *self, const char *text, guint *whole, GError **error)
{
  double value;

  if (!ps_quantity_parse (text, self->unit, &value, error))
    return FALSE;
  if (value != floor (value) || value < 0 || value > G_MAXUINT32)
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_REFUSED,
          _ ("This must be a whole number that is not negative, and fits in 32 bits"));
      return FALSE;
    }
  *whole = (guint) value;
  return TRUE;
}

static gboolean
parse_size (const char *text, const PsEdid *edid, PsIdentityJob *identity, GError **error)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *preferred = ps_edid_modes_get_preferred (modes);
  PsMode mode = preferred != NULL ? preferred->mode : (PsMode){ 0 };

  identity->width_mm = identity->height_mm = 0;
  return *text == '\0'
         || ps_picture_size_parse (text, mode.h_active, mode.v_active, &identity->width_mm,
                                   &identity->height_mm, error);
}

static void
set_rgb_only (PsColorJob *color, gboolean on, const PsColorJob *before)
{
  color->ycbcr444 = !on && (before->ycbcr444 || is_rgb_only (before));
  color->ycbcr422 = !on && (before->ycbcr422 || is_rgb_only (before));
  color->ycbcr420 = !on && before->ycbcr420;
}

gboolean
ps_job_control_set (const PsJobControl *self, PsJobValues *values, const char *text,
                    const PsEdid *before, GError **error)
{
  PsJobValues old = ps_job_values_read (self->job, before);
  gpointer member = (char *) values + self->offset;
  gboolean on = g_str_equal (text, "true");

  switch (self->kind)
    {
    case PS_JOB_CONTROL_FLAG:
      *(gboolean *) member = on;
      break;
    case PS_JOB_CONTROL_WHOLE:
    case PS_JOB_CONTROL_CODE:
      return parse_whole (self, text, member, error);
    case PS_JOB_CONTROL_NITS:
      *(double *) member = NAN;
      return *text == '\0' || ps_quantity_parse (text, self->unit, member, error);
    case PS_JOB_CONTROL_TEXT:
      if (g_strlcpy (member, text, self->size) < self->size)
        break;
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("There is room for %u ASCII characters"),
                   (guint) self->size - 1);
      return FALSE;
    case PS_JOB_CONTROL_SIZE:
      return parse_size (text, before, &values->identity, error);
    case PS_JOB_CONTROL_AUDIO_PRESET:
      {
        PsAudioPreset preset = ps_choice_parse (ps_audio_presets, text, NULL)->code;

        if (!values->audio.enabled)
          values->audio = old.audio;
        if (preset != ps_audio_job_get_preset (&values->audio))
          ps_audio_job_set_preset (&values->audio, preset);
        break;
      }
    case PS_JOB_CONTROL_AUDIO_FORMAT:
      ps_audio_job_set_format (&values->audio, self->code, on);
      break;
    case PS_JOB_CONTROL_RGB_ONLY:
      set_rgb_only (&values->color, on, &old.color);
      break;
    case PS_JOB_CONTROL_DEPTH:
      values->color.bits_per_color = ps_choice_parse (depths, text, NULL)->code;
      break;
    case PS_JOB_CONTROL_HDR:
      values->hdr = on ? old.hdr : PS_HDR_JOB_OFF;
      values->hdr.pq |= on && !ps_hdr_job_is_on (&old.hdr);
      break;
    default:
      values->vrr = on ? old.vrr : (PsVrrJob){ 0 };
      values->vrr.enabled = on;
    }
  return TRUE;
}
