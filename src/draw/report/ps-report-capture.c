/* The chapter on a capture: what was recorded, and how each interval measured. */
#include "draw/report/ps-report-parts.h"

#include "core/ps-i18n.h"

static void
ps_report_add_recording (PsPaper *paper, const PsReportCapture *capture)
{
  const PsMeasurement *measurement = capture->measurement;
  g_autofree char *summary = ps_measurement_summarize (measurement);
  g_autofree char *recording = ps_capture_describe (measurement->capture);
  g_autofree char *cycles =
      g_strdup_printf (_ ("%u. The table gives the worst reading, and the diagram shows cycle %u."),
                       measurement->cycle_count, capture->cycle + 1);

  ps_paper_begin_table (paper,
                        (PsPaperColumn[]){ { NULL, 0.2, .dim = TRUE }, { NULL, 0.8 }, { 0 } });
  ps_paper_add_row (paper, (const char *[]){ _ ("Verdict"), summary },
                    ps_report_get_mark (measurement->status));
  ps_paper_add_row (paper, (const char *[]){ _ ("Sequence"), capture->sequence->title }, NULL);
  ps_paper_add_row (paper, (const char *[]){ _ ("Recording"), recording }, NULL);
  ps_paper_add_row (paper, (const char *[]){ _ ("Channels"), capture->channels }, NULL);
  if (measurement->cycle_count > 1)
    ps_paper_add_row (paper, (const char *[]){ _ ("Power cycles"), cycles }, NULL);
}

static void
ps_report_add_readings (PsPaper *paper, const PsReportCapture *capture)
{
  const PsSequence *sequence = capture->sequence;

  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Name"), 0.1 },
                                                  { _ ("Edges"), 0.28 },
                                                  { _ ("Limits"), 0.11, TRUE },
                                                  { _ ("Measured"), 0.15, TRUE },
                                                  { _ ("Status"), 0.12 },
                                                  { _ ("Remark"), 0.24, .dim = TRUE },
                                                  { 0 } });
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      const PsMeasuredInterval *measured = capture->measurement->intervals->pdata[i];
      PsStatus status = measured->worst.status;
      g_autofree char *edges = ps_sequence_describe_interval (sequence, interval);
      g_autofree char *limits =
          ps_limits_format (ps_sequence_get_limits (sequence, interval), PS_UNIT_MS);
      g_autofree char *value = ps_reading_format (&measured->worst);

      ps_paper_add_row (paper,
                        (const char *[]){ interval->name, edges, limits, value,
                                          ps_status_get_label (status), measured->note },
                        ps_report_get_mark (status));
    }
}

void
ps_report_add_capture (PsPaper *paper, const PsReportCapture *capture)
{
  ps_paper_add_heading (paper, _ ("Capture"));
  ps_report_add_recording (paper, capture);
  ps_report_add_diagram (
      paper, capture->sequence,
      (PsDiagramView){ .measurement = capture->measurement, .cycle = capture->cycle });
  ps_report_add_readings (paper, capture);
  ps_paper_add_subheading (paper, _ ("Findings in the capture"));
  ps_report_add_findings (paper, capture->measurement->findings);
}
