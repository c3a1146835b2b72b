/* The controls of the jobs that are forms, which is all but Modes. Values pass as text. */
#pragma once

#include "app/edid/ps-job-kinds.h"
#include "edid/jobs/ps-job-audio.h"
#include "edid/jobs/ps-job-color.h"
#include "edid/jobs/ps-job-hdr.h"
#include "edid/jobs/ps-job-identity.h"
#include "edid/jobs/ps-job-vrr.h"

typedef union
{
  PsAudioJob audio;
  PsColorJob color;
  PsHdrJob hdr;
  PsVrrJob vrr;
  PsIdentityJob identity;
} PsJobValues;

PsJobValues ps_job_values_read (PsJobKind job, const PsEdid *edid);
PsJobReport *ps_job_values_apply (PsJobKind job, const PsJobValues *values, PsEdid *edid,
                                  GError **error);

typedef enum
{
  PS_JOB_CONTROL_FLAG,
  PS_JOB_CONTROL_WHOLE,
  PS_JOB_CONTROL_CODE, /* a whole number that is shown in hex */
  PS_JOB_CONTROL_NITS,
  PS_JOB_CONTROL_TEXT,
  PS_JOB_CONTROL_SIZE,
  PS_JOB_CONTROL_AUDIO_PRESET,
  PS_JOB_CONTROL_AUDIO_FORMAT,
  PS_JOB_CONTROL_RGB_ONLY,
  PS_JOB_CONTROL_DEPTH,
  PS_JOB_CONTROL_HDR,
  PS_JOB_CONTROL_VRR,
} PsJobControlKind;

typedef struct
{
  PsJobKind job;
  PsJobControlKind kind;
  const char *label; /* untranslated, like the help and the heading */
  const char *help;
  gsize offset;        /* in PsJobValues */
  gsize size;          /* of a text's member */
  const char *heading; /* starts a new group */
  PsUnit unit;
  guint code;            /* of an audio format */
  gboolean needs_on;     /* it means nothing while HDR or variable refresh is off */
  gboolean only_removes; /* it is offered only if the EDID had it */
} PsJobControl;

/* An array of PsJobControl. */
GArray *ps_job_list_controls (PsJobKind job);

gboolean ps_job_control_is_switch (const PsJobControl *self);
/* NULL unless it is a choice. */
const PsChoice *ps_job_control_get_choices (const PsJobControl *self);
gboolean ps_job_control_is_usable (const PsJobControl *self, const PsJobValues *values);
/* A switch's value is "true" or "false". */
char *ps_job_control_get (const PsJobControl *self, const PsJobValues *values);
/* @before is the EDID before the job, whose values come back when a switch does. */
gboolean ps_job_control_set (const PsJobControl *self, PsJobValues *values, const char *text,
                             const PsEdid *before, GError **error);
