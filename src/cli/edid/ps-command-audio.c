#include "cli/edid/ps-job-cli.h"
#include "edid/jobs/ps-job-audio.h"

static PsAudioJob job;

static void
read_job (const PsEdid *edid)
{
  ps_audio_job_read (&job, edid);
}

static PsJobReport *
apply (PsEdid *edid, GError **error)
{
  return ps_audio_job_apply (&job, edid, error);
}

static char *
describe (const PsEdid *edid, JsonObject *object)
{
  JsonArray *formats = json_array_new ();

  read_job (edid);

  const PsChoice *preset = ps_choice_find_code (ps_audio_presets, ps_audio_job_get_preset (&job));

  for (const PsChoice *code = ps_audio_codes; code->id != NULL; code++)
    if (ps_audio_job_has_format (&job, code->code))
      json_array_add_string_element (formats, code->id);
  json_object_set_string_member (object, "audio", preset != NULL ? preset->id : "other");
  json_object_set_array_member (object, "formats", formats);
  return ps_audio_job_describe (&job);
}

static gboolean
take_formats (const char *list, GError **error)
{
  g_auto (GStrv) ids = g_strsplit (list, ",", -1);
  guint wanted = 1 << PS_AUDIO_PCM;

  for (guint i = 0; ids[i] != NULL; i++)
    {
      const PsChoice *code = ps_choice_parse (ps_audio_codes, g_strstrip (ids[i]), error);

      if (code == NULL)
        return FALSE;
      wanted |= 1 << code->code;
    }
  for (const PsChoice *code = ps_audio_codes; code->id != NULL; code++)
    ps_audio_job_set_format (&job, code->code, (wanted >> code->code & 1) != 0);
  return TRUE;
}

static gboolean
take (const PsEdid *edid, const char *name, const char *value, GError **error)
{
  const PsChoice *preset = value == NULL ? ps_choice_parse (ps_audio_presets, name, NULL) : NULL;

  if (value != NULL && g_str_equal (name, "formats"))
    return take_formats (value, error);
  if (preset == NULL)
    return ps_job_cli_refuse (name, "none, stereo, 5.1, 7.1, formats=LIST", error);
  ps_audio_job_set_preset (&job, (PsAudioPreset) preset->code);
  return TRUE;
}

static PsExit
run (char **arguments, GError **error)
{
  static const PsJobCommand command = { describe, take, read_job, apply };

  return ps_job_cli_run (&command, arguments, error);
}

const PsCommand ps_command_audio = {
  .name = "audio",
  .arguments = "FILE [none | stereo | 5.1 | 7.1] [formats=LIST] [-o OUT]",
  .summary = N_ ("Show or set the sound that an EDID offers"),
  .description = N_ ("LIST has commas between pcm, ac3, aac, dts, eac3, dts_hd and mat. Those of\n"
                     "the seven that it leaves out are removed; PCM always stays."),
  .options = ps_job_options,
  .min_arguments = 1,
  .max_arguments = PS_ANY_NUMBER,
  .run = run,
};
