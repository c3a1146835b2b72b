/* High dynamic range. See ps-job-report.h for what all jobs share. */
#pragma once

#include "edid/jobs/ps-job-report.h"

#include <math.h>

/* HDR is off when the three transfer functions are. */
typedef struct
{
  gboolean pq; /* HDR10 */
  gboolean hlg;
  gboolean hdr_gamma;
  double max_nits; /* NAN where it is not given; each is rounded to its step, with a note */
  double max_average_nits;
  double min_nits;

  /* These two can be turned off but not on, since only the maker has their figures. */
  gboolean hdr10_plus;
  gboolean dolby_vision;
} PsHdrJob;

#define PS_HDR_JOB_OFF ((PsHdrJob){ .max_nits = NAN, .max_average_nits = NAN, .min_nits = NAN })

void ps_hdr_job_read (PsHdrJob *self, const PsEdid *edid);
PsJobReport *ps_hdr_job_apply (const PsHdrJob *self, PsEdid *edid, GError **error);

gboolean ps_hdr_job_is_on (const PsHdrJob *self);
/* For people: "HDR10, HLG; up to 400 cd/m²", or "No HDR". */
char *ps_hdr_job_describe (const PsHdrJob *self);
