#include "panel/video/ps-link-budget.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

static void
ps_budget_row_free (gpointer data)
{
  PsBudgetRow *self = data;

  g_free (self->id);
  g_free (self->label);
  g_free (self->text);
  g_free (self->remark);
  g_free (self);
}

static PsBudgetRow *
add_row (GPtrArray *rows, const char *id, const char *label, double value, PsUnit unit,
         PsLimits limits)
{
  PsBudgetRow *row = g_new0 (PsBudgetRow, 1);

  row->id = g_strdup (id);
  row->label = g_strdup (label);
  row->text = ps_quantity_format (value, unit, unit == PS_UNIT_NS || unit == PS_UNIT_MHZ ? 3 : 1);
  row->unit = unit;
  row->value = value;
  row->limits = limits;
  if (!isnan (value) && (!isnan (limits.min) || !isnan (limits.max)))
    row->status = ps_limits_contain (limits, value) ? PS_BUDGET_FITS : PS_BUDGET_EXCEEDS;
  g_ptr_array_add (rows, row);
  return row;
}

static void
add_limited_row (GPtrArray *rows, const char *id, const char *label, double value, PsUnit unit,
                 PsLimits limits)
{
  PsBudgetRow *row = add_row (rows, id, label, value, unit, limits);

  if (row->status != PS_BUDGET_INFO)
    row->remark = ps_limits_format (limits, unit);
}

static void
list_lvds (const PsPanel *panel, const PsLink *link, double clock_khz, GPtrArray *rows)
{
  PsLimits clock = ps_panel_get_timing_limits (panel).pixel_clock_khz;
  double per_link = 1000.0 * link->links;
  double lane_mbps = ps_link_get_lane_rate_mbps (link, clock_khz);

  add_limited_row (rows, "link_clock_mhz", _ ("Link clock"), clock_khz / per_link, PS_UNIT_MHZ,
                   (PsLimits){ clock.min / per_link, NAN, clock.max / per_link });
  add_limited_row (rows, "lane_rate_mbps", _ ("Lane rate"), lane_mbps, PS_UNIT_MBIT_S,
                   link->lane_rate_mbps);
  add_row (rows, "slot_ns", _ ("Bit slot"), 1000 / lane_mbps, PS_UNIT_NS, PS_LIMITS_UNKNOWN);
}

static void
list_edp (const PsLink *link, double clock_khz, GPtrArray *rows)
{
  double stream_mbps = ps_link_get_stream_mbps (link, clock_khz);

  for (const PsChoice *rate = ps_edp_rate_choices; rate->id != NULL; rate++)
    {
      if (link->edp_rate != PS_EDP_RATE_UNKNOWN && rate->code > link->edp_rate)
        break;

      g_autofree char *id = g_strconcat (rate->id, "_share_percent", NULL);
      g_autofree char *label =
          g_strdup_printf (_ ("Share of %s"), ps_edp_rate_get_name (rate->code));
      double payload_mbps = ps_edp_get_payload_mbps (rate->code, link->lanes);
      g_autofree char *payload = ps_quantity_format (payload_mbps, PS_UNIT_MBIT_S, 0);
      g_autofree char *highest =
          ps_quantity_format (payload_mbps / link->bits_per_pixel, PS_UNIT_MHZ, 2);
      PsBudgetRow *row =
          add_row (rows, id, label, ps_edp_get_share_percent (rate->code, link->lanes, stream_mbps),
                   PS_UNIT_PERCENT, (PsLimits){ NAN, NAN, 100 });

      row->is_option = TRUE;
      row->remark = g_strdup_printf (
          row->status == PS_BUDGET_FITS && row->value > 100 - PS_EDP_DOWN_SPREAD_PERCENT
              ? _ ("carries %s, or pixels at %s; only without down-spread")
              : _ ("carries %s, or pixels at %s"),
          payload, highest);
    }
}

static double
round_to_ps (double time_ns)
{
  return round (time_ns * 1000) / 1000;
}

static void
list_dsi (const PsPanel *panel, const PsLink *link, double clock_khz, GPtrArray *rows)
{
  double lane_mbps = ps_link_get_lane_rate_mbps (link, clock_khz);
  double interval_ns = ps_dsi_get_unit_interval_ns (lane_mbps);

  add_limited_row (rows, "lane_rate_mbps", _ ("Lane rate, without packet overhead"), lane_mbps,
                   PS_UNIT_MBIT_S, link->lane_rate_mbps);
  add_row (rows, "lane_clock_mhz", _ ("Clock lane"), lane_mbps / 2, PS_UNIT_MHZ, PS_LIMITS_UNKNOWN);
  add_limited_row (rows, "unit_interval_ns", _ ("Unit interval (UI)"), interval_ns, PS_UNIT_NS,
                   ps_panel_get_limits (panel, PS_FACT_DPHY_UI));

  for (PsDphyTiming timing = 0; timing < PS_DPHY_N_TIMINGS; timing++)
    {
      PsDphyLimit limit = ps_panel_get_dphy_limit (panel, timing);
      gboolean stated = ps_limits_is_known (limit.ns) || ps_limits_is_known (limit.ui);

      if (!stated)
        limit = ps_dphy_get_usual_limit (timing);

      PsLimits exact = ps_dphy_limit_get_ns (limit, interval_ns);
      PsLimits shown = { round_to_ps (exact.min), round_to_ps (exact.typ),
                         round_to_ps (exact.max) };
      g_autofree char *id = g_strconcat (ps_dphy_get_id (timing), "_ns", NULL);

      if (!ps_limits_is_known (exact))
        continue;

      PsBudgetRow *row = add_row (rows, id, ps_dphy_get_name (timing), NAN, PS_UNIT_NS, shown);

      g_free (row->text);
      row->text = isnan (shown.min) && isnan (shown.max)
                      ? ps_quantity_format (shown.typ, PS_UNIT_NS, 3)
                      : ps_limits_format (shown, PS_UNIT_NS);

      g_autofree char *formula = ps_dphy_limit_format (limit);

      if (!stated)
        row->remark = g_strdup_printf (_ ("%s: usual for D-PHY, not from the datasheet"), formula);
      else if (ps_limits_is_known (limit.ui))
        row->remark = g_steal_pointer (&formula);
    }
}

static PsFact
find_missing (const PsLink *link)
{
  if (link->interface == PS_INTERFACE_UNKNOWN)
    return PS_FACT_INTERFACE;
  if (link->interface == PS_INTERFACE_LVDS)
    return PS_N_FACTS;
  if (link->lanes == 0)
    return PS_FACT_LANES;
  if (link->bits_per_pixel == 0)
    return link->interface == PS_INTERFACE_DSI ? PS_FACT_DSI_FORMAT : PS_FACT_BITS_PER_COLOR;
  return PS_N_FACTS;
}

GPtrArray *
ps_panel_list_budget (const PsPanel *self, double pixel_clock_khz, GError **error)
{
  PsLink link = ps_panel_get_link (self);
  PsFact missing = pixel_clock_khz > 0 ? find_missing (&link) : PS_FACT_MODE_PIXEL_CLOCK;

  if (missing != PS_N_FACTS)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("The link budget needs “%s” (%s)"),
                   _ (ps_fact_get_info (missing)->label), ps_fact_get_info (missing)->path);
      return NULL;
    }

  GPtrArray *rows = g_ptr_array_new_with_free_func (ps_budget_row_free);
  PsLimits clock = ps_panel_get_timing_limits (self).pixel_clock_khz;

  /* On LVDS the link clock's row says the same. */
  if (link.interface != PS_INTERFACE_LVDS)
    add_limited_row (rows, "pixel_clock_mhz", _ ("Pixel clock"), pixel_clock_khz / 1000,
                     PS_UNIT_MHZ, (PsLimits){ clock.min / 1000, NAN, clock.max / 1000 });
  if (link.bits_per_pixel > 0)
    add_row (rows, "stream_mbps", _ ("Pixel stream"),
             ps_link_get_stream_mbps (&link, pixel_clock_khz), PS_UNIT_MBIT_S, PS_LIMITS_UNKNOWN)
        ->remark = g_strdup_printf (_ ("%u bits a pixel"), link.bits_per_pixel);

  if (link.interface == PS_INTERFACE_LVDS)
    list_lvds (self, &link, pixel_clock_khz, rows);
  else if (link.interface == PS_INTERFACE_EDP)
    list_edp (&link, pixel_clock_khz, rows);
  else
    list_dsi (self, &link, pixel_clock_khz, rows);
  return rows;
}

double
ps_panel_get_budget_clock_khz (const PsPanel *self)
{
  PsMode mode;

  if (ps_panel_get_mode (self, &mode) == PS_MODE_BASIS_NONE)
    return ps_panel_get_number (self, PS_FACT_PIXEL_CLOCK);
  return mode.pixel_clock_khz;
}

PsBudgetStatus
ps_budget_get_status (const GPtrArray *rows)
{
  PsBudgetStatus worst = PS_BUDGET_INFO;
  PsBudgetStatus best_option = PS_BUDGET_INFO;

  for (guint i = 0; i < rows->len; i++)
    {
      const PsBudgetRow *row = rows->pdata[i];

      if (!row->is_option)
        worst = MAX (worst, row->status);
      else if (best_option != PS_BUDGET_FITS)
        best_option = row->status;
    }
  return MAX (worst, best_option);
}
