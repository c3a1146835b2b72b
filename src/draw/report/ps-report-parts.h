/* The chapters of the report. Each adds nothing where there is nothing to say. */
#pragma once

#include "draw/report/ps-paper.h"
#include "draw/report/ps-report.h"
#include "draw/sequence/ps-diagram.h"

/* The colour of a row that is not OK; otherwise NULL. */
const PsColor *ps_report_get_mark (PsStatus status);
/* Returns where the mode comes from, as a sentence, or NULL if there is none. */
const char *ps_report_get_mode (const PsContent *content, PsMode *mode);
void ps_report_add_diagram (PsPaper *paper, const PsSequence *sequence, PsDiagramView view);
void ps_report_add_findings (PsPaper *paper, const PsFindings *findings);

/* @findings are the content's, with the errors first. @capture may be NULL. */
void ps_report_add_cover (PsPaper *paper, const PsContent *content, const PsFindings *findings,
                          const PsReportCapture *capture);
void ps_report_add_rails (PsPaper *paper, const PsPanel *panel);
void ps_report_add_commands (PsPaper *paper, const PsPanel *panel);
void ps_report_add_capture (PsPaper *paper, const PsReportCapture *capture);
void ps_report_add_timing (PsPaper *paper, const PsContent *content);
void ps_report_add_link (PsPaper *paper, const PsPanel *panel);
void ps_report_add_color (PsPaper *paper, const PsContent *content);
void ps_report_add_sequences (PsPaper *paper, const PsPanel *panel);
void ps_report_add_connectors (PsPaper *paper, const PsPanel *panel);
void ps_report_add_facts (PsPaper *paper, const PsPanel *panel);
void ps_report_add_edid (PsPaper *paper, const PsEdid *edid);
