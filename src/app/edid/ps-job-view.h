/* One job at a time, with a list beside it of what the job changed. */
#pragma once

#include "app/edid/ps-job-kinds.h"
#include "document/ps-document.h"
#include "edid/jobs/ps-job-report.h"

#include <adwaita.h>

#define PS_TYPE_JOB_VIEW (ps_job_view_get_type ())
G_DECLARE_FINAL_TYPE (PsJobView, ps_job_view, PS, JOB_VIEW, GtkBox)

/* Call it whenever the document changes, which must have an EDID. */
void ps_job_view_update (PsJobView *self, PsDocument *document, PsJobKind job);
/* Puts the focus on the job's first control. */
void ps_job_view_focus (PsJobView *self);
/* Of the edit that was just committed. It stays until the EDID changes again. */
void ps_job_view_show_report (PsJobView *self, const PsJobReport *report);
