/* The chapters on the picture: its timing, its link and its colours. */
#include "draw/report/ps-report-parts.h"

#include "core/ps-i18n.h"
#include "draw/panel/ps-bus-drawing.h"
#include "draw/panel/ps-gamut-drawing.h"
#include "draw/panel/ps-lvds-drawing.h"
#include "draw/panel/ps-mode-drawing.h"
#include "edid/ps-edid-modes.h"
#include "panel/video/ps-link-budget.h"
#include "timing/ps-modeline.h"

#define MODE_HEIGHT 250
#define GAMUT_SIZE 380

const char *
ps_report_get_mode (const PsContent *content, PsMode *mode)
{
  const PsEdid *edid = ps_content_get_edid (content);
  PsModeBasis basis =
      content->panel != NULL ? ps_panel_get_mode (content->panel, mode) : PS_MODE_BASIS_NONE;

  if (basis == PS_MODE_BASIS_CHOSEN)
    return _ ("The mode is the one chosen in the profile.");
  if (basis == PS_MODE_BASIS_PROPOSED)
    return _ ("The mode is proposed from the limits. Whatever they leave open is our choice.");

  g_autoptr (PsEdidModes) modes = edid != NULL ? ps_edid_list_modes (edid) : NULL;
  const PsEdidMode *preferred = modes != NULL ? ps_edid_modes_get_preferred (modes) : NULL;

  if (preferred == NULL || preferred->mode.h_active <= 0 || preferred->mode.v_active <= 0)
    return NULL;
  *mode = preferred->mode;
  return _ ("The mode is the EDID’s preferred one.");
}

static void
ps_report_add_mode_row (PsPaper *paper, const char *label, double value, PsLimits limits,
                        PsUnit unit)
{
  g_autofree char *shown = ps_quantity_format (value, unit, 3);
  g_autofree char *min = ps_quantity_format (limits.min, PS_UNIT_NONE, 3);
  g_autofree char *typ = ps_quantity_format (limits.typ, PS_UNIT_NONE, 3);
  g_autofree char *max = ps_quantity_format (limits.max, PS_UNIT_NONE, 3);

  ps_paper_add_row (paper, (const char *[]){ label, shown, min, typ, max }, NULL);
}

/* Those that the panel limits, counted as its datasheet counts them. */
static void
ps_report_add_porches (PsPaper *paper, const PsPanel *panel, const PsMode *mode)
{
  gboolean with_sync = ps_panel_get_number (panel, PS_FACT_BACK_PORCH_HAS_SYNC) > 0;
  const struct
  {
    PsFact fact;
    int value;
    int sync; /* that may count as part of it */
  } porches[] = {
    { PS_FACT_H_FRONT_PORCH, mode->h_front_porch },
    { PS_FACT_H_SYNC, mode->h_sync },
    { PS_FACT_H_BACK_PORCH, mode->h_back_porch, with_sync ? mode->h_sync : 0 },
    { PS_FACT_V_FRONT_PORCH, mode->v_front_porch },
    { PS_FACT_V_SYNC, mode->v_sync },
    { PS_FACT_V_BACK_PORCH, mode->v_back_porch, with_sync ? mode->v_sync : 0 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (porches); i++)
    {
      const PsFactInfo *info = ps_fact_get_info (porches[i].fact);
      g_autofree char *label = porches[i].sync > 0
                                   ? g_strdup_printf (_ ("%s, with the sync"), _ (info->label))
                                   : g_strdup (_ (info->label));

      if (ps_panel_has (panel, porches[i].fact))
        ps_report_add_mode_row (paper, label, porches[i].value + porches[i].sync,
                                ps_panel_get_limits (panel, porches[i].fact), info->unit);
    }
}

void
ps_report_add_timing (PsPaper *paper, const PsContent *content)
{
  PsMode mode = { 0 };

  if (ps_report_get_mode (content, &mode) == NULL)
    return;

  g_autoptr (PsPanel) blank = ps_panel_new ();
  PsTimingLimits limits =
      ps_panel_get_timing_limits (content->panel != NULL ? content->panel : blank);
  PsLimits clock = limits.pixel_clock_khz;
  PsModeLayout layout = ps_mode_layout_new (&mode, PS_PAPER_TEXT_WIDTH, MODE_HEIGHT);
  g_autofree char *modeline = ps_modeline_format (&mode, NULL);

  ps_paper_add_heading (paper, _ ("Timing"));
  ps_mode_draw (ps_paper_begin_figure (paper, PS_PAPER_TEXT_WIDTH, MODE_HEIGHT),
                ps_theme_get (FALSE), &layout, &mode, PS_PORCH_NONE);
  ps_paper_end_figure (paper);
  ps_paper_add_text (paper, modeline);

  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Whole picture"), 0.35 },
                                                  { _ ("Mode"), 0.2, TRUE },
                                                  { _ ("Min"), 0.15, TRUE },
                                                  { _ ("Typ"), 0.15, TRUE },
                                                  { _ ("Max"), 0.15, TRUE },
                                                  { 0 } });
  ps_report_add_mode_row (paper, _ ("Frame rate"), ps_mode_get_refresh_hz (&mode),
                          limits.frame_rate_hz, PS_UNIT_HZ);
  ps_report_add_mode_row (paper, _ ("Pixel clock"), mode.pixel_clock_khz / 1000.0,
                          (PsLimits){ clock.min / 1000, clock.typ / 1000, clock.max / 1000 },
                          PS_UNIT_MHZ);
  ps_report_add_mode_row (paper, _ ("Line rate"), ps_mode_get_line_rate_khz (&mode),
                          limits.line_rate_khz, PS_UNIT_KHZ);
  ps_report_add_mode_row (paper, _ ("Horizontal total"), ps_mode_get_h_total (&mode),
                          limits.h_total, PS_UNIT_PIXELS);
  ps_report_add_mode_row (paper, _ ("Vertical total"), ps_mode_get_v_total (&mode), limits.v_total,
                          PS_UNIT_LINES);
  if (content->panel != NULL)
    ps_report_add_porches (paper, content->panel, &mode);
}

void
ps_report_add_link (PsPaper *paper, const PsPanel *panel)
{
  PsLink link = ps_panel_get_link (panel);
  double bus_height = ps_bus_get_drawing_height (panel);

  if (link.interface == PS_INTERFACE_UNKNOWN)
    return;

  g_autofree char *description = ps_link_describe (&link);
  g_autoptr (GPtrArray) rows =
      ps_panel_list_budget (panel, ps_panel_get_budget_clock_khz (panel), NULL);

  ps_paper_add_heading (paper, _ ("Link"));
  ps_paper_add_subheading (paper, description);
  if (link.lvds_mapping != PS_LVDS_MAPPING_UNKNOWN)
    {
      g_autofree char *doubt =
          ps_provenance_describe (ps_panel_get_provenance (panel, PS_FACT_LVDS_MAPPING));

      ps_lvds_draw (ps_paper_begin_figure (paper, PS_PAPER_TEXT_WIDTH,
                                           ps_lvds_get_drawing_height (link.lvds_mapping)),
                    ps_theme_get (FALSE), link.lvds_mapping, PS_PAPER_TEXT_WIDTH);
      ps_paper_end_figure (paper);
      ps_paper_add_text (paper, doubt);
    }
  if (bus_height > 0)
    {
      ps_bus_draw (ps_paper_begin_figure (paper, PS_PAPER_TEXT_WIDTH, bus_height),
                   ps_theme_get (FALSE), panel, PS_PAPER_TEXT_WIDTH);
      ps_paper_end_figure (paper);
    }

  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Item"), 0.3 },
                                                  { _ ("Value"), 0.25 },
                                                  { _ ("Remark"), 0.45, .dim = TRUE },
                                                  { 0 } });
  for (guint i = 0; rows != NULL && i < rows->len; i++)
    {
      const PsBudgetRow *row = rows->pdata[i];

      ps_paper_add_row (paper, (const char *[]){ row->label, row->text, row->remark },
                        row->status == PS_BUDGET_EXCEEDS ? &ps_theme_get (FALSE)->error : NULL);
    }
}

static void
ps_report_add_point_row (PsPaper *paper, const PsGamut *gamut, PsGamutPoint point)
{
  g_autofree char *x = ps_quantity_format (gamut->points[point].x, PS_UNIT_NONE, 4);
  g_autofree char *y = ps_quantity_format (gamut->points[point].y, PS_UNIT_NONE, 4);
  g_autofree char *x_limits = ps_limits_format (gamut->x_limits[point], PS_UNIT_NONE);
  g_autofree char *y_limits = ps_limits_format (gamut->y_limits[point], PS_UNIT_NONE);

  ps_paper_add_row (
      paper, (const char *[]){ ps_gamut_point_get_label (point), x, y, x_limits, y_limits }, NULL);
}

void
ps_report_add_color (PsPaper *paper, const PsContent *content)
{
  const PsEdid *edid = ps_content_get_edid (content);
  PsGamut gamut = ps_gamut_new (content->panel, edid);

  if (isnan (gamut.points[PS_POINT_RED].x) && isnan (gamut.points[PS_POINT_WHITE].x))
    return;

  ps_paper_add_heading (paper, _ ("Color"));
  ps_gamut_draw (ps_paper_begin_figure (paper, GAMUT_SIZE, GAMUT_SIZE), ps_theme_get (FALSE),
                 ps_gamut_layout_new (GAMUT_SIZE, GAMUT_SIZE), &gamut, PS_POINT_NONE);
  ps_paper_end_figure (paper);

  ps_paper_begin_table (
      paper, (PsPaperColumn[]){ { edid != NULL ? _ ("From the EDID") : _ ("Typical"), 0.24 },
                                { "x", 0.14, TRUE },
                                { "y", 0.14, TRUE },
                                { _ ("Limits of x"), 0.24, TRUE },
                                { _ ("Limits of y"), 0.24, TRUE },
                                { 0 } });
  for (PsGamutPoint point = 0; point < PS_POINT_NONE; point++)
    ps_report_add_point_row (paper, &gamut, point);

  if (isnan (gamut.points[PS_POINT_RED].x))
    return;
  ps_paper_add_subheading (paper, _ ("Against the standards"));
  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Standard"), 0.52 },
                                                  { _ ("Coverage"), 0.24, TRUE },
                                                  { _ ("Area"), 0.24, TRUE },
                                                  { 0 } });
  for (guint i = 0; i < PS_N_GAMUT_STANDARDS; i++)
    {
      const PsGamutStandard *standard = &ps_gamut_standards[i];
      g_autofree char *coverage =
          ps_quantity_format (ps_gamut_get_coverage_percent (&gamut, standard), PS_UNIT_PERCENT, 1);
      g_autofree char *area =
          ps_quantity_format (ps_gamut_get_area_percent (&gamut, standard), PS_UNIT_PERCENT, 1);

      ps_paper_add_row (paper, (const char *[]){ standard->name, coverage, area }, NULL);
    }
}
