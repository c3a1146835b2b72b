/* The chapters on what the board provides: power sequences and connectors. */
#include "draw/report/ps-report-parts.h"

#include "core/ps-i18n.h"
#include "draw/panel/ps-connector-drawing.h"

#define DIAGRAM_WIDTH 940

static char *
ps_report_describe_interval (const PsInterval *interval)
{
  g_autoptr (GStrvBuilder) parts = g_strv_builder_new ();

  if (interval->owner == PS_OWNER_PANEL)
    g_strv_builder_add (parts, _ ("It is up to the panel, not the board."));
  if (ps_interval_is_inferred (interval))
    g_strv_builder_add (parts, _ ("Its edges are inferred."));
  if (ps_limits_is_known (interval->recommended_ms))
    {
      g_autofree char *limits = ps_limits_format (interval->recommended_ms, PS_UNIT_MS);
      g_autofree char *sentence = g_strdup_printf (_ ("%s is recommended."), limits);

      g_strv_builder_add (parts, sentence);
    }
  if (ps_limits_is_known (interval->doubtful_ms))
    {
      g_autofree char *limits = ps_limits_format (interval->doubtful_ms, PS_UNIT_MS);
      g_autofree char *sentence = g_strdup_printf (_ ("Printed, but not enforced: %s."), limits);

      g_strv_builder_add (parts, sentence);
    }
  if (interval->note != NULL)
    g_strv_builder_add (parts, interval->note);

  g_auto (GStrv) sentences = g_strv_builder_end (parts);

  return g_strjoinv (" ", sentences);
}

void
ps_report_add_diagram (PsPaper *paper, const PsSequence *sequence, PsDiagramView view)
{
  view.room *= DIAGRAM_WIDTH / PS_PAPER_TEXT_WIDTH;

  g_autoptr (PsDiagram) diagram = ps_diagram_new (sequence, &view, DIAGRAM_WIDTH);

  ps_diagram_draw (diagram,
                   ps_paper_begin_figure (paper, DIAGRAM_WIDTH, ps_diagram_get_height (diagram)),
                   ps_theme_get (FALSE));
  ps_paper_end_figure (paper);
}

static void
ps_report_add_sequence (PsPaper *paper, const PsSequence *sequence, gboolean with_diagram)
{
  ps_paper_add_subheading (paper, sequence->title != NULL ? sequence->title : sequence->id);
  if (with_diagram)
    ps_report_add_diagram (paper, sequence, (PsDiagramView){ 0 });
  ps_paper_add_text (paper, sequence->note);

  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Name"), 0.12 },
                                                  { _ ("Edges"), 0.3 },
                                                  { _ ("Limits"), 0.11, TRUE },
                                                  { _ ("Planned"), 0.09, TRUE },
                                                  { _ ("Plan is"), 0.1 },
                                                  { _ ("Remark"), 0.28, .dim = TRUE },
                                                  { 0 } });
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      PsStatus status = ps_sequence_get_status (sequence, interval);
      g_autofree char *edges = ps_sequence_describe_interval (sequence, interval);
      g_autofree char *limits =
          ps_limits_format (ps_sequence_get_limits (sequence, interval), PS_UNIT_MS);
      g_autofree char *value = ps_sequence_format_ms (interval->value_ms);
      g_autofree char *remark = ps_report_describe_interval (interval);

      ps_paper_add_row (paper,
                        (const char *[]){ interval->name, edges, limits, value,
                                          ps_status_get_label (status), remark },
                        ps_report_get_mark (status));
    }
}

void
ps_report_add_sequences (PsPaper *paper, const PsPanel *panel)
{
  const PsSequences *sequences = ps_panel_get_sequences (panel);

  ps_paper_add_heading (paper, _ ("Power Sequence"));
  /* The normal sequence is drawn on the first page. */
  for (guint i = 0; i < sequences->len; i++)
    ps_report_add_sequence (paper, sequences->pdata[i],
                            sequences->pdata[i] != ps_panel_get_sequence (panel));
}

static void
ps_report_add_part (PsPaper *paper, const char *label, const char *maker, const char *part)
{
  g_autofree char *text =
      g_strjoin (" ", maker != NULL ? maker : "", part != NULL ? part : "", NULL);

  if (*g_strstrip (text) != '\0')
    ps_paper_add_row (paper, (const char *[]){ label, text }, NULL);
}

static void
ps_report_add_connector (PsPaper *paper, const PsConnector *connector)
{
  g_autofree char *pitch =
      isnan (connector->pitch_mm) ? NULL : ps_quantity_format (connector->pitch_mm, PS_UNIT_MM, 3);

  ps_paper_add_subheading (
      paper, _ (ps_choice_find_code (ps_connector_kind_choices, connector->kind)->label));
  if (connector->pins->len > 0)
    {
      double height = ps_connector_get_drawing_height (connector, PS_PAPER_TEXT_WIDTH);

      ps_connector_draw (ps_paper_begin_figure (paper, PS_PAPER_TEXT_WIDTH, height),
                         ps_theme_get (FALSE), connector, PS_PAPER_TEXT_WIDTH, 0);
      ps_paper_end_figure (paper);
    }

  ps_paper_begin_table (paper,
                        (PsPaperColumn[]){ { NULL, 0.2, .dim = TRUE }, { NULL, 0.8 }, { 0 } });
  ps_report_add_part (paper, _ ("Part"), connector->manufacturer, connector->part);
  ps_report_add_part (paper, _ ("Second source"), NULL, connector->alternative);
  ps_report_add_part (paper, _ ("Mating part"), connector->mating_manufacturer,
                      connector->mating_part);
  ps_report_add_part (paper, _ ("Pitch"), NULL, pitch);
  ps_report_add_part (paper, _ ("Note"), NULL, connector->note);

  ps_paper_add_subheading (paper, _ ("Pins"));
  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Pin"), 0.06, TRUE },
                                                  { _ ("Name"), 0.2 },
                                                  { _ ("Role"), 0.26 },
                                                  { _ ("Remark"), 0.48, .dim = TRUE },
                                                  { 0 } });
  for (guint i = 0; i < connector->pins->len; i++)
    {
      const PsPin *pin = connector->pins->pdata[i];
      g_autofree char *number = g_strdup_printf ("%u", i + 1);
      g_autofree char *role = ps_pin_describe_role (pin);
      g_autofree char *remark = ps_provenance_describe (&pin->provenance);

      ps_paper_add_row (paper, (const char *[]){ number, pin->name, role, remark }, NULL);
    }
}

void
ps_report_add_connectors (PsPaper *paper, const PsPanel *panel)
{
  const GPtrArray *connectors = ps_panel_get_connectors (panel);

  ps_paper_add_heading (paper, _ ("Connectors"));
  for (guint i = 0; i < connectors->len; i++)
    ps_report_add_connector (paper, connectors->pdata[i]);
}
