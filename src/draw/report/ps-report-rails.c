/* The chapter on the supplies that the board provides. */
#include "draw/report/ps-report-parts.h"

#include "core/ps-i18n.h"
#include "panel/ps-rail.h"

static char *
ps_report_list_rail_pins (const PsPanel *panel, const GPtrArray *rails, const PsRail *rail)
{
  const GPtrArray *connectors = ps_panel_get_connectors (panel);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < connectors->len; i++)
    {
      const PsConnector *connector = connectors->pdata[i];

      for (guint j = 0; j < connector->pins->len; j++)
        if (ps_rails_find_for_pin (rails, connector->pins->pdata[j]) == rail)
          g_string_append_printf (text, "%s%u", text->len > 0 ? ", " : "", j + 1);
    }
  return g_string_free (text, FALSE);
}

/* "min / typ / max". A range with a dash would be misread where the figures are negative. */
static char *
ps_report_format_triple (PsLimits limits)
{
  if (!ps_limits_is_known (limits))
    return g_strdup (_ ("Unknown"));

  g_autofree char *min = ps_quantity_format (limits.min, PS_UNIT_NONE, 3);
  g_autofree char *typ = ps_quantity_format (limits.typ, PS_UNIT_NONE, 3);
  g_autofree char *max = ps_quantity_format (limits.max, PS_UNIT_NONE, 3);

  return g_strjoin (" / ", min, typ, max, NULL);
}

void
ps_report_add_rails (PsPaper *paper, const PsPanel *panel)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);

  ps_paper_add_heading (paper, _ ("Rails"));
  ps_paper_add_text (paper, _ ("The panel’s supplies, without the backlight’s. Figures are the "
                               "minimum, the typical value and the maximum."));
  ps_paper_begin_table (paper, (PsPaperColumn[]){ { _ ("Name"), 0.09 },
                                                  { _ ("Voltage, V"), 0.18, TRUE },
                                                  { _ ("Current, mA"), 0.16, TRUE },
                                                  { _ ("Never beyond, V"), 0.17, TRUE },
                                                  { _ ("Pins"), 0.12 },
                                                  { _ ("Remark"), 0.28, .dim = TRUE },
                                                  { 0 } });
  for (guint i = 0; i < rails->len; i++)
    {
      const PsRail *rail = rails->pdata[i];
      g_autofree char *voltage = ps_report_format_triple (rail->voltage_v);
      g_autofree char *current = ps_report_format_triple (rail->current_ma);
      g_autofree char *rating = ps_report_format_triple (rail->rating_v);
      g_autofree char *pins = ps_report_list_rail_pins (panel, rails, rail);
      g_autofree char *remark = ps_provenance_describe (&rail->provenance);

      ps_paper_add_row (
          paper, (const char *[]){ rail->name, voltage, current, rating, pins, remark },
          ps_report_get_mark (ps_limits_is_known (rail->voltage_v) ? PS_STATUS_OK
                                                                   : PS_STATUS_UNDECIDED));
    }
}
