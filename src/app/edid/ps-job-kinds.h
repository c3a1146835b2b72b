/* The six things that people come to change in an EDID. */
#pragma once

#include "edid/ps-edid.h"

typedef enum
{
  PS_JOB_MODES,
  PS_JOB_AUDIO,
  PS_JOB_COLOR,
  PS_JOB_HDR,
  PS_JOB_VRR,
  PS_JOB_IDENTITY,
  PS_N_JOBS,
} PsJobKind;

typedef struct
{
  const char *path;  /* what ps_shell_go_to takes */
  const char *title; /* untranslated, like the purpose */
  const char *purpose;
  const char *icon_name;
} PsJobInfo;

extern const PsJobInfo ps_jobs[PS_N_JOBS];

/* PS_N_JOBS if @path, which may be NULL, is no job's. */
PsJobKind ps_job_kind_find (const char *path);
/* What @edid says on the job's subject, in a line. */
char *ps_job_kind_describe (PsJobKind job, const PsEdid *edid);
