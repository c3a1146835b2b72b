/* The chapter on a capture: what was recorded, and how each interval measured. */
#include "draw/report/ps-report-parts.h"

#include "core/ps-i18n.h"

#include <math.h>

#define PLOT_WIDTH 940
#define MAX_CLOSE_UPS 3

static void
ps_report_add_recording (PsPaper *paper, const PsReportCapture *capture)
{
  const PsMeasurement *measurement = capture->source.measurement;
  g_autofree char *summary = ps_measurement_summarize (measurement);
  g_autofree char *recording = ps_capture_describe (measurement->capture);
  g_autofree char *channels = ps_channel_map_format (capture->source.map, capture->source.sequence);
  g_autofree char *cycles =
      g_strdup_printf (_ ("%u. The table gives the worst reading, and the diagram shows cycle %u."),
                       measurement->cycle_count, capture->view.cycle + 1);

  ps_paper_begin_table (paper,
                        (PsPaperColumn[]){ { NULL, 0.2, .dim = TRUE }, { NULL, 0.8 }, { 0 } });
  ps_paper_add_row (paper, (const char *[]){ _ ("Verdict"), summary },
                    ps_report_get_mark (measurement->status));
  ps_paper_add_row (paper, (const char *[]){ _ ("Sequence"), capture->source.sequence->title },
                    NULL);
  ps_paper_add_row (paper, (const char *[]){ _ ("Recording"), recording }, NULL);
  ps_paper_add_row (paper, (const char *[]){ _ ("Channels"), channels }, NULL);
  if (measurement->cycle_count > 1)
    ps_paper_add_row (paper, (const char *[]){ _ ("Power cycles"), cycles }, NULL);
}

static void
ps_report_add_readings (PsPaper *paper, const PsReportCapture *capture)
{
  const PsSequence *sequence = capture->source.sequence;

  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Name"), 0.1 },
                                                  { _ ("Edges"), 0.27 },
                                                  { _ ("Limits"), 0.11, TRUE },
                                                  { _ ("Measured"), 0.15, TRUE },
                                                  { _ ("Status"), 0.13 },
                                                  { _ ("Remark"), 0.24, .dim = TRUE },
                                                  { 0 } });
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      const PsMeasuredInterval *measured = capture->source.measurement->intervals->pdata[i];
      PsStatus status = measured->worst.status;
      g_autofree char *edges = ps_sequence_describe_interval (sequence, interval);
      g_autofree char *limits =
          ps_limits_format (ps_sequence_get_limits (sequence, interval), PS_UNIT_MS);
      g_autofree char *value = ps_cycle_reading_format (&measured->worst);

      ps_paper_add_row (paper,
                        (const char *[]){ interval->name, edges, limits, value,
                                          ps_status_get_label (status), measured->note },
                        ps_report_get_mark (status));
    }
}

static void
ps_report_add_plot (PsPaper *paper, const PsPlotSource *source, const PsPlotView *view,
                    gboolean with_spreads)
{
  g_autoptr (PsPlot) plot =
      ps_plot_new (source, &(PsPlotFrame){ PLOT_WIDTH, .with_spreads = with_spreads }, view);

  ps_plot_draw (plot, ps_paper_begin_figure (paper, PLOT_WIDTH, ps_plot_get_height (plot)),
                ps_theme_get (FALSE));
  ps_paper_end_figure (paper);
}

/* A rail may leave its limits for too short a time to be made out in a whole cycle. */
static void
ps_report_add_close_ups (PsPaper *paper, const PsPlotSource *source)
{
  const PsFindings *findings = source->measurement->findings;

  for (guint i = 0, count = 0; i < findings->len && count < MAX_CLOSE_UPS; i++)
    {
      const PsFinding *finding = findings->pdata[i];
      const PsSpot *spot = ps_measurement_spot_finding (source->measurement, finding);
      PsPlotView view = { 0 };

      if (spot == NULL || finding->severity != PS_SEVERITY_ERROR || isnan (spot->value_v))
        continue;
      count++;
      ps_plot_view_show_spot (&view, source->measurement, spot);
      ps_paper_add_subheading (paper, _ ("Close-up"));
      ps_report_add_plot (paper, source, &view, FALSE);
      ps_paper_add_text (paper, finding->message);
    }
}

void
ps_report_add_capture (PsPaper *paper, const PsReportCapture *capture)
{
  ps_paper_add_heading (paper, _ ("Capture"));
  ps_report_add_recording (paper, capture);
  ps_report_add_plot (paper, &capture->source, &capture->view, TRUE);
  ps_report_add_readings (paper, capture);
  ps_paper_add_subheading (paper, _ ("Findings in the capture"));
  ps_report_add_findings (paper, capture->source.measurement->findings);
  ps_report_add_close_ups (paper, &capture->source);
}
