/* The form of one job. It edits the document at each keystroke, and all its edits are one undo step
 * until it leaves the screen. Emits "applied" with the PsJobReport of that whole step. */
#pragma once

#include "app/edid/ps-job-kinds.h"
#include "document/ps-document.h"

#include <adwaita.h>

#define PS_TYPE_JOB_FORM (ps_job_form_get_type ())
G_DECLARE_FINAL_TYPE (PsJobForm, ps_job_form, PS, JOB_FORM, GtkBox)

GtkWidget *ps_job_form_new (PsJobKind job, PsDocument *document);
/* Call it whenever the document changes. */
void ps_job_form_update (PsJobForm *self);
