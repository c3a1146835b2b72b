/* How a display takes its colors. See ps-job-report.h for what all jobs share. */
#pragma once

#include "edid/jobs/ps-job-report.h"

typedef struct
{
  gboolean ycbcr444; /* all three off is "RGB only" */
  gboolean ycbcr422;
  gboolean ycbcr420;         /* turning it off removes the modes that exist only in 4:2:0 */
  guint bits_per_color;      /* the most: 6, 8, 10, 12, 14 or 16; 0 if the EDID does not say */
  gboolean range_selectable; /* the source may choose between full and limited range */
} PsColorJob;

void ps_color_job_read (PsColorJob *self, const PsEdid *edid);
PsJobReport *ps_color_job_apply (const PsColorJob *self, PsEdid *edid, GError **error);

/* Whether this EDID has a place to state that depth. */
gboolean ps_color_job_can_state_depth (const PsEdid *edid, guint bits_per_color);
/* For people: "RGB, YCbCr 4:4:4; 10 bits per color". */
char *ps_color_job_describe (const PsColorJob *self);
