/* The first page, which stands alone: the panel, the verdict, the mode and the diagram. */
#include "draw/report/ps-report-parts.h"

#include "core/ps-i18n.h"
#include "draw/report/ps-report-verdict.h"
#include "edid/ps-edid-identity.h"

#define ERRORS_SHOWN 3

static const PsPaperColumn labelled[] = { { NULL, 0.2, .dim = TRUE }, { NULL, 0.8 }, { 0 } };

static void
ps_report_add_identity (PsPaper *paper, const PsContent *content)
{
  static const PsFact facts[] = { PS_FACT_MANUFACTURER, PS_FACT_DESCRIPTION, PS_FACT_DATASHEET };
  const PsEdid *edid = ps_content_get_edid (content);
  g_autofree char *summary = content->panel != NULL ? ps_panel_summarize (content->panel) : NULL;
  g_autofree char *identity = edid != NULL ? ps_edid_describe (edid) : NULL;

  ps_paper_add_text (paper, summary);
  ps_paper_begin_table (paper, labelled);
  for (guint i = 0; content->panel != NULL && i < G_N_ELEMENTS (facts); i++)
    if (ps_panel_has (content->panel, facts[i]))
      ps_paper_add_row (paper,
                        (const char *[]){ _ (ps_fact_get_info (facts[i])->label),
                                          ps_panel_get_text (content->panel, facts[i]) },
                        NULL);
  if (identity != NULL)
    ps_paper_add_row (paper, (const char *[]){ _ ("EDID"), identity }, NULL);
}

const PsColor *
ps_report_get_mark (PsStatus status)
{
  const PsTheme *theme = ps_theme_get (FALSE);

  if (status == PS_STATUS_OK)
    return NULL;
  return status == PS_STATUS_VIOLATED ? &theme->error : &theme->warning;
}

static void
ps_report_quote_errors (PsPaper *paper, const PsFindings *findings)
{
  for (guint i = 0, quoted = 0; i < findings->len && quoted < ERRORS_SHOWN; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity != PS_SEVERITY_ERROR)
        continue;
      ps_paper_add_row (
          paper, (const char *[]){ ps_severity_get_label (PS_SEVERITY_ERROR), finding->message },
          NULL);
      quoted++;
    }
}

static void
ps_report_add_verdict (PsPaper *paper, const PsContent *content, const PsFindings *findings,
                       const PsReportCapture *capture)
{
  g_autoptr (PsVerdicts) verdicts =
      ps_verdicts_new (content, findings, capture != NULL ? capture->source.measurement : NULL);
  PsStatus status = ps_verdicts_get_status (verdicts);
  const PsColor *mark = ps_report_get_mark (status);

  ps_paper_add_banner (paper, ps_verdict_get_headline (status, capture != NULL),
                       mark != NULL ? *mark : ps_theme_get (FALSE)->success);
  ps_paper_begin_table (paper, labelled);
  for (guint i = 0; i < verdicts->len; i++)
    {
      const PsVerdictLine *line = &g_array_index (verdicts, PsVerdictLine, i);

      ps_paper_add_row (paper, (const char *[]){ line->subject, line->answer },
                        ps_report_get_mark (line->status));
    }
  ps_report_quote_errors (paper, findings);
  if (capture != NULL)
    ps_report_quote_errors (paper, capture->source.measurement->findings);
}

static void
ps_report_add_axis (PsPaper *paper, const char *label, const int counts[static 5],
                    const char *polarity)
{
  char texts[5][sizeof "-2147483648"];

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_snprintf (texts[i], sizeof texts[i], "%d", counts[i]);
  ps_paper_add_row (
      paper, (const char *[]){ label, texts[0], texts[1], texts[2], texts[3], texts[4], polarity },
      NULL);
}

/* A mode always holds a polarity, but only an EDID or one of these facts makes it the panel's. */
static const char *
describe_polarity (const PsContent *content, gboolean positive, PsFact chosen, PsFact expected)
{
  if (ps_content_get_edid (content) == NULL && !ps_panel_has (content->panel, chosen)
      && !ps_panel_has (content->panel, expected))
    return positive ? _ ("High, assumed") : _ ("Low, assumed");
  return positive ? _ ("Active high") : _ ("Active low");
}

static void
ps_report_add_mode (PsPaper *paper, const PsContent *content)
{
  PsMode mode = { 0 };
  const char *origin = ps_report_get_mode (content, &mode);

  if (origin == NULL)
    return;
  ps_mode_fold_borders (&mode);

  g_autofree char *name = ps_mode_describe (&mode);
  g_autofree char *clock = ps_quantity_format (mode.pixel_clock_khz / 1000.0, PS_UNIT_MHZ, 3);
  g_autofree char *title = g_strdup_printf (_ ("Mode: %s, with a pixel clock of %s"), name, clock);

  ps_paper_add_subheading (paper, title);
  ps_paper_begin_table (paper, (PsPaperColumn[]){ { "", 0.2, .dim = TRUE },
                                                  { _ ("Active"), 0.12, TRUE },
                                                  { _ ("Front porch"), 0.14, TRUE },
                                                  { _ ("Sync"), 0.12, TRUE },
                                                  { _ ("Back porch"), 0.14, TRUE },
                                                  { _ ("Total"), 0.12, TRUE },
                                                  { _ ("Sync polarity"), 0.16, TRUE },
                                                  { 0 } });
  ps_report_add_axis (paper, _ ("Horizontal, in pixels"),
                      (const int[]){ mode.h_active, mode.h_front_porch, mode.h_sync,
                                     mode.h_back_porch, ps_mode_get_h_total (&mode) },
                      describe_polarity (content, mode.h_sync_positive,
                                         PS_FACT_MODE_H_SYNC_POSITIVE, PS_FACT_HSYNC_ACTIVE));
  ps_report_add_axis (paper, _ ("Vertical, in lines"),
                      (const int[]){ mode.v_active, mode.v_front_porch, mode.v_sync,
                                     mode.v_back_porch, ps_mode_get_v_total (&mode) },
                      describe_polarity (content, mode.v_sync_positive,
                                         PS_FACT_MODE_V_SYNC_POSITIVE, PS_FACT_VSYNC_ACTIVE));

  g_autofree char *remark = content->panel != NULL ? ps_provenance_describe (
                                ps_panel_get_provenance (content->panel, PS_FACT_MODE_PIXEL_CLOCK))
                                                   : NULL;
  g_autofree char *text = g_strjoin (" ", origin, remark, NULL);

  ps_paper_add_text (paper, text);
}

void
ps_report_add_cover (PsPaper *paper, const PsContent *content, const PsFindings *findings,
                     const PsReportCapture *capture)
{
  const PsSequence *sequence =
      content->panel != NULL ? ps_panel_get_sequence (content->panel) : NULL;

  ps_report_add_identity (paper, content);
  ps_report_add_verdict (paper, content, findings, capture);
  ps_report_add_mode (paper, content);
  if (sequence == NULL)
    return;

  g_autofree char *first_light = ps_sequence_format_ms (ps_sequence_get_first_light_ms (sequence));
  g_autofree char *title =
      isnan (ps_sequence_get_first_light_ms (sequence))
          ? g_strdup (_ ("Planned power sequence"))
          : g_strdup_printf (_ ("Planned power sequence: first light after %s"), first_light);

  ps_paper_add_subheading (paper, title);
  ps_report_add_diagram (paper, sequence, (PsDiagramView){ .room = ps_paper_get_room (paper) });
  ps_paper_end_page (paper);
}
