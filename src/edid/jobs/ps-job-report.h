/* A job edits an EDID by a goal, such as "stereo sound", and keeps in step whatever depends on it.
 *
 * Each job has a struct that is read from an EDID, changed, and applied. Applying touches only what
 * differs from the EDID's own state, so applying what was read changes no byte. It gives a report,
 * or NULL and an error, and then nothing has changed. For a preview, apply the job to a copy. */
#pragma once

#include "core/ps-finding.h"
#include "edid/ps-edid.h"

typedef enum
{
  PS_JOB_CHANGED,
  PS_JOB_ADDED,
  PS_JOB_REMOVED,
} PsJobChangeKind;

typedef struct
{
  PsJobChangeKind kind;
  char *path;   /* of the field or section; for a removal, the one that it had */
  char *label;  /* translated: "Range limits: Highest refresh rate" */
  char *before; /* for people, with units; NULL unless it is PS_JOB_CHANGED */
  char *after;
} PsJobChange;

typedef struct
{
  GPtrArray *changes;   /* of PsJobChange; without lengths, offsets and checksums */
  GPtrArray *claims;    /* of sentences: where the EDID now promises more than its maker did */
  GPtrArray *notes;     /* of sentences: what was rounded, or could not follow */
  PsFindings *failures; /* breaches of a kind that the EDID did not have before */
  char *path;           /* of the mode that was added or preferred; otherwise NULL */
} PsJobReport;

/* What differs between two EDIDs, by label. It has no claims and no notes. */
PsJobReport *ps_job_report_new (const PsEdid *before, const PsEdid *after);
void ps_job_report_free (PsJobReport *self);
/* For people: "Range limits: Highest refresh rate: 75 Hz → 100 Hz", or "Added: Speakers". */
char *ps_job_change_describe (const PsJobChange *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsJobReport, ps_job_report_free)
