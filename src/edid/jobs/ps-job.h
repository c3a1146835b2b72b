/* What the jobs share: a draft of the EDID, and steps on it. The first error is kept and fails the
 * whole job, so that a job reads as a list of steps. Only this folder includes it. */
#pragma once

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/edit/ps-section-defaults.h"
#include "edid/edit/ps-section-values.h"
#include "edid/jobs/ps-job-report.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-walk.h"
#include "edid/tables/ps-tables.h"

typedef struct
{
  const PsEdid *dump; /* as it was, with whatever follows the EDID */
  PsEdid *before;     /* this and the draft are without that surplus, so no step meets it */
  PsEdid *edid;
  GPtrArray *claims;
  GPtrArray *notes;
  GError *error;
} PsJob;

PsJob *ps_job_new (const PsEdid *dump);
/* For an edit that has already been made. */
PsJob *ps_job_new_edited (const PsEdid *dump, const PsEdid *edited);
void ps_job_free (PsJob *self);
/* Makes the dependent changes, and stores the draft in @target unless a step has failed. */
PsJobReport *ps_job_finish (PsJob *self, PsEdid *target, GError **error);

/* Where a step puts its error: NULL once there is one. */
GError **ps_job_error (PsJob *self);
void ps_job_refuse (PsJob *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void ps_job_note (PsJob *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void ps_job_claim (PsJob *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* In the first section with @layout, which must have the field. */
void ps_job_set (PsJob *self, const PsLayout *layout, const char *id, const char *value);
void ps_job_set_number (PsJob *self, const PsLayout *layout, const char *id, double number);
/* In every section with @layout that has them. The ids end with NULL. */
void ps_job_set_flags (PsJob *self, const PsLayout *layout, gboolean value, const char *id,
                       ...) G_GNUC_NULL_TERMINATED;
void ps_job_remove_all (PsJob *self, const PsLayout *layout);
/* Takes over the bytes of @other. */
void ps_edid_assign (PsEdid *self, const PsEdid *other);

gboolean ps_edid_is_digital (const PsEdid *self);
/* Whether its base block can state a depth, an interface and the encodings. */
gboolean ps_edid_is_digital_1_4 (const PsEdid *self);
/* Refuses, and returns FALSE, if the input is analog. */
gboolean ps_job_require_digital (PsJob *self);

/* ps-job-room.c. These can move sections and blocks, so that earlier paths no longer hold. */

/* Adds a CTA block of revision 3 unless there is one. */
void ps_job_require_cta (PsJob *self);
/* Adds a CTA data block. Gives its path, or NULL after an error. */
char *ps_job_add (PsJob *self, const PsLayout *layout);
/* Adds the data block unless there is one, and extends it to at least @size bytes. */
void ps_job_require (PsJob *self, const PsLayout *layout, guint size);
/* Frees @size bytes in the CTA block that has @layout, or else in the first, without losing a
 * mode. Only if it @may_grow do timings move to a further block. */
gboolean ps_job_make_room (PsJob *self, const PsLayout *layout, guint size, gboolean may_grow);
/* Stores @mode as a detailed timing. */
void ps_job_add_descriptor (PsJob *self, const PsMode *mode);
/* Stores @mode in the first place that holds it, in as few blocks as it can. */
void ps_job_add_timing (PsJob *self, const PsMode *mode);

/* ps-job-follow.c */
void ps_job_follow (PsJob *self);
/* ps-job-surplus.c */
PsEdid *ps_edid_copy_without_surplus (const PsEdid *self);
/* Puts the surplus of @target back after the draft, unless the job has outdated it. */
void ps_job_settle_surplus (PsJob *self, const PsEdid *target);
/* ps-job-vrr.c: ends every range of variable refresh at @max_hz or below. */
void ps_job_cap_vrr (PsJob *self, guint max_hz);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsJob, ps_job_free)
