/* Variable refresh. See ps-job-report.h for what all jobs share. */
#pragma once

#include "edid/jobs/ps-job-report.h"

/* Where an EDID announces it. */
typedef enum
{
  PS_VRR_RANGE_LIMITS = 1 << 0, /* with continuous frequency, as DisplayPort hosts read it */
  PS_VRR_AMD = 1 << 1,
  PS_VRR_HDMI_FORUM = 1 << 2,
  PS_VRR_ADAPTIVE_SYNC = 1 << 3, /* DisplayID's block, or its seamless range limits */
  PS_VRR_NVIDIA = 1 << 4,
} PsVrrSources;

typedef struct
{
  gboolean enabled;
  guint min_hz; /* 0 when it is off; turning it on with both 0 picks a range, with a note */
  guint max_hz;
  PsVrrSources sources; /* only read: applying follows those that the EDID has, or picks one */
} PsVrrJob;

void ps_vrr_job_read (PsVrrJob *self, const PsEdid *edid);
PsJobReport *ps_vrr_job_apply (const PsVrrJob *self, PsEdid *edid, GError **error);

/* For people: "48–144 Hz (FreeSync, HDMI VRR)", or "Fixed refresh". */
char *ps_vrr_job_describe (const PsVrrJob *self);
