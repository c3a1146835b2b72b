#include "edid/jobs/ps-job-audio.h"

#include "edid/jobs/ps-job.h"

#include <string.h>

#define FORMAT_SIZE 3
#define FORMATS_IN_BLOCK 10
#define SPEAKERS_SIZE 4
#define SHORT_HDMI_SIZE 6
#define BASIC_RATES 0x07
#define ALL_SAMPLE_SIZES 0x07
#define EXTENDED 15

const PsChoice ps_audio_presets[] = {
  { PS_AUDIO_NONE, "none", N_ ("None") },
  { PS_AUDIO_STEREO, "stereo", N_ ("Stereo") },
  { PS_AUDIO_5_1, "5.1", "5.1" },
  { PS_AUDIO_7_1, "7.1", "7.1" },
  { 0 },
};

const PsChoice ps_audio_codes[] = {
  { PS_AUDIO_PCM, "pcm", "PCM" }, { 2, "ac3", "AC-3" },
  { 6, "aac", "AAC LC" },         { 7, "dts", "DTS" },
  { 10, "eac3", "E-AC-3" },       { 11, "dts_hd", "DTS-HD" },
  { 12, "mat", "MAT (TrueHD)" },  { 0 },
};

/* The third byte is a bit rate in steps of 8 kbit/s up to code 8, and options after it. */
static const PsAudioFormat usual_formats[] = {
  { PS_AUDIO_PCM, 2, BASIC_RATES, ALL_SAMPLE_SIZES },
  { 2, 6, BASIC_RATES, 640 / 8 },
  { 6, 6, BASIC_RATES, 320 / 8 },
  { 7, 6, 0x06, 1536 / 8 },
  { 10, 8, 0x06, 0 },
  { 11, 8, 0x7e, 0x01 },
  { 12, 8, 0x54, 0 },
};

/* Front pair; then subwoofer, center and back pair; then the inner back pair. */
static const struct
{
  guint channels;
  guint32 speakers;
} layouts[] = {
  [PS_AUDIO_STEREO] = { 2, 0x01 },
  [PS_AUDIO_5_1] = { 6, 0x0f },
  [PS_AUDIO_7_1] = { 8, 0x4f },
};

void
ps_audio_job_read (PsAudioJob *self, const PsEdid *edid)
{
  PsCtaIter iter;
  PsDataBlock block;

  *self = (PsAudioJob){ .enabled = ps_edid_has_flag (edid, &ps_layout_cta, "basic_audio") };
  ps_cta_iter_init (&iter, edid, ps_edid_count_own_blocks (edid));
  while (ps_cta_iter_next (&iter, &block))
    {
      if (block.tag == PS_CTA_SPEAKERS && block.size >= SPEAKERS_SIZE)
        self->speakers = block.data[1] | block.data[2] << 8 | block.data[3] << 16;
      for (guint at = 1; block.tag == PS_CTA_AUDIO && at + FORMAT_SIZE <= block.size
                         && self->format_count < PS_AUDIO_MAX_FORMATS;
           at += FORMAT_SIZE)
        {
          const guint8 *entry = block.data + at;

          /* The top bit belongs to 3D PCM's channels, and is kept with them. */
          self->formats[self->format_count++] =
              (PsAudioFormat){ entry[0] >> 3 & 15, (entry[0] & 7) + 1 + (entry[0] >> 7) * 8,
                               entry[1], entry[2] };
          self->enabled = TRUE;
        }
    }
}

static guint
count_pcm_channels (const PsAudioJob *self)
{
  guint channels = 2;

  for (guint i = 0; i < self->format_count; i++)
    if (self->formats[i].code == PS_AUDIO_PCM)
      channels = MAX (channels, self->formats[i].channels);
  return channels;
}

PsAudioPreset
ps_audio_job_get_preset (const PsAudioJob *self)
{
  if (!self->enabled)
    return PS_AUDIO_NONE;
  for (PsAudioPreset preset = PS_AUDIO_STEREO; preset <= PS_AUDIO_7_1; preset++)
    if (layouts[preset].channels == count_pcm_channels (self))
      return preset;
  return PS_AUDIO_OTHER;
}

gboolean
ps_audio_job_has_format (const PsAudioJob *self, guint code)
{
  for (guint i = 0; i < self->format_count; i++)
    if (self->formats[i].code == code)
      return self->enabled;
  return self->enabled && code == PS_AUDIO_PCM;
}

static void
add_format (PsAudioJob *self, guint code)
{
  for (guint i = 0; i < self->format_count; i++)
    if (self->formats[i].code == code)
      return;
  for (guint i = 0; i < G_N_ELEMENTS (usual_formats); i++)
    if (usual_formats[i].code == code && self->format_count < PS_AUDIO_MAX_FORMATS)
      self->formats[self->format_count++] = usual_formats[i];
}

void
ps_audio_job_set_format (PsAudioJob *self, guint code, gboolean offered)
{
  guint kept = 0;

  if (offered)
    {
      self->enabled = TRUE;
      add_format (self, PS_AUDIO_PCM);
      add_format (self, code);
      if (self->speakers == 0)
        self->speakers = layouts[PS_AUDIO_STEREO].speakers;
      return;
    }

  for (guint i = 0; i < self->format_count; i++)
    if (self->formats[i].code != code)
      self->formats[kept++] = self->formats[i];
  self->format_count = kept;
  if (code == PS_AUDIO_PCM)
    *self = (PsAudioJob){ 0 };
}

void
ps_audio_job_set_preset (PsAudioJob *self, PsAudioPreset preset)
{
  g_return_if_fail (preset <= PS_AUDIO_7_1);

  ps_audio_job_set_format (self, PS_AUDIO_PCM, preset != PS_AUDIO_NONE);
  if (preset == PS_AUDIO_NONE)
    return;

  guint most = count_pcm_channels (self);
  guint wanted = layouts[preset].channels;

  /* A second PCM entry usually has fewer channels at higher rates, and stays so. */
  for (guint i = 0; i < self->format_count; i++)
    {
      PsAudioFormat *format = &self->formats[i];

      if (format->code == PS_AUDIO_PCM && MAX (format->channels, 2) >= MIN (most, wanted + 1))
        format->channels = wanted;
    }
  self->speakers = layouts[preset].speakers;
}

char *
ps_audio_job_describe (const PsAudioJob *self)
{
  PsAudioPreset preset = ps_audio_job_get_preset (self);
  GString *text = g_string_new (NULL);
  guint others = 0;

  if (preset == PS_AUDIO_NONE)
    return g_string_free (g_string_append (text, _ ("No audio")), FALSE);
  if (preset == PS_AUDIO_OTHER)
    g_string_append_printf (text, _ ("%u channels"), count_pcm_channels (self));
  else
    g_string_append (text, _ (ps_choice_find_code (ps_audio_presets, preset)->label));

  for (const PsChoice *code = ps_audio_codes; code->id != NULL; code++)
    if (ps_audio_job_has_format (self, code->code))
      g_string_append_printf (text, "%s%s", code == ps_audio_codes ? ": " : ", ", code->label);
  for (guint i = 0; i < self->format_count; i++)
    others += self->formats[i].code != 0
              && ps_choice_find_code (ps_audio_codes, self->formats[i].code) == NULL;
  if (others > 0)
    g_string_append_printf (text, _ (", and %u more"), others);
  return g_string_free (text, FALSE);
}

static void
encode_formats (const PsAudioJob *self, guint8 *bytes)
{
  for (guint i = 0; i < self->format_count; i++, bytes += FORMAT_SIZE)
    {
      const PsAudioFormat *format = &self->formats[i];

      bytes[0] =
          ((format->channels - 1) & 8) << 4 | format->code << 3 | ((format->channels - 1) & 7);
      bytes[1] = format->rates;
      bytes[2] = format->detail;
    }
}

static void
write_payload (PsJob *job, const char *path, const guint8 *bytes, guint size)
{
  if (path == NULL || !ps_edid_resize (job->edid, path, 1 + size, ps_job_error (job)))
    return;

  g_autoptr (PsNodes) tree = ps_nodes_new_for_path (job->edid, path);

  ps_edid_set_bytes (job->edid, ps_nodes_find (tree, path)->offset + 1, bytes, size, NULL);
}

static void
write_formats (PsJob *job, const guint8 *bytes, guint count)
{
  g_auto (GStrv) blocks = ps_edid_list_of_layout (job->edid, &ps_layout_audio);

  for (guint i = g_strv_length (blocks); i > (count > 0 ? 1 : 0); i--)
    ps_edid_remove (job->edid, blocks[i - 1], ps_job_error (job));
  for (guint done = 0; done < count; done += FORMATS_IN_BLOCK)
    {
      guint size = MIN (count - done, FORMATS_IN_BLOCK) * FORMAT_SIZE;

      if (done == 0)
        ps_job_require (job, &ps_layout_audio, 1 + size);
      else
        ps_job_make_room (job, NULL, 1 + size, TRUE);

      g_autofree char *path = done == 0 ? ps_edid_find_layout (job->edid, &ps_layout_audio)
                                        : ps_job_add (job, &ps_layout_audio);

      write_payload (job, path, bytes + (gsize) done * FORMAT_SIZE, size);
    }
}

static void
write_speakers (PsJob *job, guint32 speakers)
{
  guint8 bytes[] = { speakers, speakers >> 8, speakers >> 16 };

  if (speakers == 0)
    {
      ps_job_remove_all (job, &ps_layout_speakers);
      return;
    }
  ps_job_require (job, &ps_layout_speakers, SPEAKERS_SIZE);

  g_autofree char *path = ps_edid_find_layout (job->edid, &ps_layout_speakers);

  write_payload (job, path, bytes, sizeof bytes);
  if (ps_edid_has_layout (job->edid, &ps_layout_room))
    ps_job_note (job, _ ("The room configuration has its own list of speakers, which stays"));
}

static char *
find_audio_block (const PsEdid *edid)
{
  PsCtaIter iter;
  PsDataBlock block;

  ps_cta_iter_init (&iter, edid, ps_edid_count_own_blocks (edid));
  while (ps_cta_iter_next (&iter, &block))
    if (block.tag == PS_CTA_AUDIO || block.tag == PS_CTA_SPEAKERS
        || (block.tag >= PS_CTA_VENDOR_AUDIO && block.tag <= PS_CTA_SPEAKER_LOCATIONS))
      return ps_edid_locate_section (edid, block.offset);
  return NULL;
}

static void
set_flags (PsJob *job, gboolean enabled)
{
  ps_job_set_flags (job, &ps_layout_cta, enabled, "basic_audio", NULL);
  ps_job_set_flags (job, &ps_layout_parameters_1, enabled, "audio", NULL);
  ps_job_set_flags (job, &ps_layout_interface_2, enabled, "audio_32k", "audio_44k1", "audio_48k",
                    NULL);
}

static void
turn_off (PsJob *job)
{
  while (job->error == NULL)
    {
      g_autofree char *path = find_audio_block (job->edid);

      if (path == NULL)
        break;
      ps_edid_remove (job->edid, path, ps_job_error (job));
    }
  set_flags (job, FALSE);
  ps_job_set_flags (job, &ps_layout_hdmi, FALSE, "supports_ai", NULL);
}

/* Without its HDMI block a display counts as DVI, which carries no sound. */
static void
require_hdmi (PsJob *job)
{
  g_autofree char *interface = ps_edid_get_in (job->edid, "base.input", "interface");

  if (ps_edid_has_layout (job->edid, &ps_layout_hdmi))
    return;
  if (ps_edid_get_number_in (job->edid, "base", "revision") == 3)
    {
      g_autofree char *path = ps_job_add (job, &ps_layout_hdmi);

      if (path != NULL)
        ps_edid_resize (job->edid, path, SHORT_HDMI_SIZE, ps_job_error (job));
      ps_job_claim (job, _ ("Sound needs an HDMI block, so the display now says that it is HDMI. "
                            "One that takes only DVI may show no picture"));
    }
  else if (g_strcmp0 (interface, "displayport") != 0)
    ps_job_note (job, _ ("Over HDMI, sound also needs an HDMI block, which is specified only for "
                         "EDID 1.3. DisplayPort needs none"));
}

static void
turn_on (PsJob *job, const PsAudioJob *wanted, const PsAudioJob *now)
{
  guint8 old_bytes[PS_AUDIO_MAX_FORMATS * FORMAT_SIZE] = { 0 };
  guint8 bytes[sizeof old_bytes] = { 0 };
  gboolean claims = !now->enabled || count_pcm_channels (wanted) > count_pcm_channels (now);

  encode_formats (now, old_bytes);
  encode_formats (wanted, bytes);

  gboolean formats_differ = memcmp (bytes, old_bytes, sizeof bytes) != 0;

  if ((now->enabled && !formats_differ && wanted->speakers == now->speakers)
      || !ps_job_require_digital (job))
    return;

  ps_job_require_cta (job);
  if (formats_differ)
    write_formats (job, bytes, wanted->format_count);
  if (wanted->speakers != now->speakers)
    write_speakers (job, wanted->speakers);
  set_flags (job, TRUE);
  if (!now->enabled)
    require_hdmi (job);

  for (guint i = 0; i < wanted->format_count; i++)
    claims |= !ps_audio_job_has_format (now, wanted->formats[i].code);
  if (claims)
    ps_job_claim (job, _ ("The maker did not claim this sound. The display may stay silent"));
}

static gboolean
is_valid (const PsAudioJob *self)
{
  for (guint i = 0; i < MIN (self->format_count, PS_AUDIO_MAX_FORMATS); i++)
    if (self->formats[i].code > EXTENDED || self->formats[i].channels < 1
        || self->formats[i].channels > 16)
      return FALSE;
  return self->format_count <= PS_AUDIO_MAX_FORMATS;
}

PsJobReport *
ps_audio_job_apply (const PsAudioJob *self, PsEdid *edid, GError **error)
{
  g_return_val_if_fail (is_valid (self), NULL);

  g_autoptr (PsJob) job = ps_job_new (edid);
  PsAudioJob now;

  ps_audio_job_read (&now, edid);
  if (self->enabled)
    turn_on (job, self, &now);
  else if (now.enabled)
    turn_off (job);
  return ps_job_finish (job, edid, error);
}
