/* The sound that a display takes. See ps-job-report.h for what all jobs share. */
#pragma once

#include "core/ps-field.h"
#include "edid/jobs/ps-job-report.h"

#define PS_AUDIO_MAX_FORMATS 30
#define PS_AUDIO_PCM 1

typedef enum
{
  PS_AUDIO_NONE,
  PS_AUDIO_STEREO,
  PS_AUDIO_5_1,
  PS_AUDIO_7_1,
  PS_AUDIO_OTHER, /* another number of channels; cannot be chosen */
} PsAudioPreset;

/* One short audio descriptor of CTA-861. */
typedef struct
{
  guint code;     /* one of ps_audio_codes */
  guint channels; /* 1 to 8 */
  guint8 rates;   /* bits 0 to 6: 32, 44.1, 48, 88.2, 96, 176.4 and 192 kHz */
  guint8 detail;  /* PCM's sample sizes, or what the format keeps in its third byte */
} PsAudioFormat;

typedef struct
{
  gboolean enabled; /* without formats, that is basic audio: stereo PCM */
  guint format_count;
  PsAudioFormat formats[PS_AUDIO_MAX_FORMATS];
  guint32 speakers; /* the speaker block's three bytes, the first lowest; 0 without one */
} PsAudioJob;

/* The presets that can be chosen, and the formats that can be added. */
extern const PsChoice ps_audio_presets[];
extern const PsChoice ps_audio_codes[];

void ps_audio_job_read (PsAudioJob *self, const PsEdid *edid);
PsJobReport *ps_audio_job_apply (const PsAudioJob *self, PsEdid *edid, GError **error);

/* By the channels of PCM. */
PsAudioPreset ps_audio_job_get_preset (const PsAudioJob *self);
/* Sets PCM's channels and the speakers. Compressed formats stay, unless it is PS_AUDIO_NONE. */
void ps_audio_job_set_preset (PsAudioJob *self, PsAudioPreset preset);
gboolean ps_audio_job_has_format (const PsAudioJob *self, guint code);
/* Adds a format with its usual channels and rates, or removes it. PCM comes with any other. */
void ps_audio_job_set_format (PsAudioJob *self, guint code, gboolean offered);
/* For people: "5.1: PCM, AC-3", or "No audio". */
char *ps_audio_job_describe (const PsAudioJob *self);
