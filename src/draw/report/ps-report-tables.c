/* The chapters that list everything: the findings, the profile's facts, and the EDID. */
#include "draw/report/ps-report-parts.h"

#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"

#define BYTES_PER_ROW 16

void
ps_report_add_findings (PsPaper *paper, const PsFindings *findings)
{
  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Severity"), 0.1 },
                                                  { _ ("Finding"), 0.66 },
                                                  { _ ("Rule"), 0.24, .dim = TRUE },
                                                  { 0 } });
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      ps_paper_add_row (paper,
                        (const char *[]){ ps_severity_get_label (finding->severity),
                                          finding->message, finding->id },
                        finding->severity == PS_SEVERITY_ERROR ? &ps_theme_get (FALSE)->error
                                                               : NULL);
    }
}

static void
ps_report_add_fact (PsPaper *paper, const PsPanel *panel, PsFact fact)
{
  g_autofree char *value = ps_panel_format_fact (panel, fact);
  g_autofree char *remark = ps_provenance_describe (ps_panel_get_provenance (panel, fact));

  if (value != NULL || remark != NULL)
    ps_paper_add_row (paper,
                      (const char *[]){ _ (ps_fact_get_info (fact)->label),
                                        value != NULL ? value : _ ("Unknown"), remark },
                      NULL);
}

void
ps_report_add_facts (PsPaper *paper, const PsPanel *panel)
{
  ps_paper_add_heading (paper, _ ("Datasheet Figures"));
  for (const PsChoice *section = ps_fact_sections; section->id != NULL; section++)
    {
      ps_paper_add_subheading (paper, _ (section->label));
      ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Item"), 0.28 },
                                                      { _ ("Value, or min / typ / max"), 0.34 },
                                                      { _ ("Remark"), 0.38, .dim = TRUE },
                                                      { 0 } });
      for (PsFact fact = 0; fact < PS_N_FACTS; fact++)
        if (ps_fact_is_in_section (fact, section->id))
          ps_report_add_fact (paper, panel, fact);
    }
}

static void
ps_report_add_modes (PsPaper *paper, const PsEdid *edid)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);

  ps_paper_add_subheading (paper, _ ("Modes"));
  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Mode"), 0.3 },
                                                  { _ ("Pixel clock"), 0.15, TRUE },
                                                  { _ ("Kind"), 0.22 },
                                                  { _ ("Place"), 0.33, .dim = TRUE },
                                                  { 0 } });
  for (guint i = 0; i < modes->len; i++)
    {
      const PsEdidMode *each = modes->pdata[i];
      gboolean known = each->mode.h_active > 0;
      g_autofree char *mode = known ? ps_mode_describe (&each->mode) : g_strdup (_ ("Unknown"));
      g_autofree char *clock =
          ps_quantity_format (known ? each->mode.pixel_clock_khz / 1000.0 : NAN, PS_UNIT_MHZ, 3);

      ps_paper_add_row (
          paper,
          (const char *[]){ mode, clock, ps_mode_source_get_label (each->source), each->path },
          NULL);
    }
}

void
ps_report_add_edid (PsPaper *paper, const PsEdid *edid)
{
  PsPaperColumn columns[BYTES_PER_ROW + 2] = { { NULL, 0.08, .dim = TRUE } };
  gsize size = ps_edid_get_size (edid);

  ps_paper_add_heading (paper, _ ("EDID"));
  ps_report_add_modes (paper, edid);

  for (guint i = 1; i <= BYTES_PER_ROW; i++)
    columns[i] = (PsPaperColumn){ NULL, 0.92 / BYTES_PER_ROW };
  ps_paper_add_subheading (paper, _ ("Bytes"));
  ps_paper_begin_table (paper, columns);
  for (gsize start = 0; start < size; start += BYTES_PER_ROW)
    {
      char texts[BYTES_PER_ROW + 1][sizeof "0000"] = { 0 };
      const char *cells[BYTES_PER_ROW + 1] = { texts[0] };

      g_snprintf (texts[0], sizeof texts[0], "%04X", (guint) start);
      for (gsize i = 0; i < BYTES_PER_ROW && start + i < size; i++)
        {
          g_snprintf (texts[i + 1], sizeof texts[0], "%02X", ps_edid_get_data (edid)[start + i]);
          cells[i + 1] = texts[i + 1];
        }
      ps_paper_add_row (paper, cells, NULL);
    }
}
