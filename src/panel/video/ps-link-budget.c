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

static void
list_rgb (const PsLink *link, double clock_khz, GPtrArray *rows)
{
  double bus_khz = clock_khz * (link->bus_format == PS_BUS_FORMAT_RGB888_SERIAL ? 3 : 1);

  if (bus_khz != clock_khz)
    add_row (rows, "bus_clock_mhz", _ ("Bus clock"), bus_khz / 1000, PS_UNIT_MHZ, PS_LIMITS_UNKNOWN)
        ->remark = g_strdup (_ ("three clocks a pixel"));
  add_row (rows, "clock_period_ns", _ ("Clock period"), 1e6 / bus_khz, PS_UNIT_NS,
           PS_LIMITS_UNKNOWN);
}

/* The clock of an SPI bus, the write strobe of an MCU bus, or the bit rate of a DSI lane. */
static PsLimits
get_bus_clock_khz (const PsPanel *panel)
{
  PsInterface interface = ps_panel_get_interface (panel);
  PsLimits cycle_ns = ps_panel_get_limits (panel, PS_FACT_WRITE_CYCLE);
  PsLimits rate = ps_panel_get_limits (panel, interface == PS_INTERFACE_SPI ? PS_FACT_SPI_CLOCK
                                                                            : PS_FACT_LANE_RATE);

  if (interface == PS_INTERFACE_MCU)
    return (PsLimits){ 1e6 / cycle_ns.max, 1e6 / cycle_ns.typ, 1e6 / cycle_ns.min };
  return (PsLimits){ 1000 * rate.min, 1000 * rate.typ, 1000 * rate.max };
}

static double
get_clocks_per_pixel (const PsLink *link)
{
  if (link->interface == PS_INTERFACE_SPI)
    return ps_spi_get_clocks_per_pixel (link->spi_wiring, link->bus_format);
  if (link->interface == PS_INTERFACE_MCU)
    return ps_mcu_get_writes_per_pixel (link->mcu_width_bits, link->bus_format);
  return (double) link->bits_per_pixel / (link->lanes * link->links);
}

static void
list_writes (const PsPanel *panel, const PsLink *link, double clock_khz, GPtrArray *rows)
{
  PsLimits limits = get_bus_clock_khz (panel);
  gboolean dsi = link->interface == PS_INTERFACE_DSI;
  double frame_ms = ps_panel_get_number (panel, PS_FACT_H_ACTIVE)
                    * ps_panel_get_number (panel, PS_FACT_V_ACTIVE) * get_clocks_per_pixel (link)
                    / clock_khz;

  if (link->interface == PS_INTERFACE_MCU)
    add_limited_row (rows, "write_cycle_ns", _ ("Write cycle"), round_to_ps (1e6 / clock_khz),
                     PS_UNIT_NS, ps_panel_get_limits (panel, PS_FACT_WRITE_CYCLE));
  else
    add_limited_row (rows, dsi ? "lane_rate_mbps" : "bus_clock_mhz",
                     dsi ? _ ("Lane rate") : _ ("SPI clock"), clock_khz / 1000,
                     dsi ? PS_UNIT_MBIT_S : PS_UNIT_MHZ,
                     (PsLimits){ limits.min / 1000, NAN, limits.max / 1000 });
  if (!dsi)
    add_row (rows, "clocks_per_pixel",
             link->interface == PS_INTERFACE_MCU ? _ ("Writes for a pixel")
                                                 : _ ("Clocks for a pixel"),
             get_clocks_per_pixel (link), PS_UNIT_NONE, PS_LIMITS_UNKNOWN);
  if (isnan (frame_ms))
    return;
  add_row (rows, "picture_ms", _ ("Time to write the whole picture"), frame_ms, PS_UNIT_MS,
           PS_LIMITS_UNKNOWN)
      ->remark = g_strdup (_ ("without commands or pauses"));
  add_row (rows, "pictures_hz", _ ("Most pictures in a second"), 1000 / frame_ms, PS_UNIT_HZ,
           PS_LIMITS_UNKNOWN);
}

gboolean
ps_panel_budget_has_pixel_clock (const PsPanel *self)
{
  PsMode mode;

  return ps_panel_has_raster (self)
         || (ps_panel_get_interface (self) == PS_INTERFACE_DSI
             && ps_panel_get_mode (self, &mode) != PS_MODE_BASIS_NONE);
}

static PsFact
get_clock_fact (const PsPanel *self)
{
  PsInterface interface = ps_panel_get_interface (self);

  if (ps_panel_budget_has_pixel_clock (self))
    return PS_FACT_MODE_PIXEL_CLOCK;
  if (interface == PS_INTERFACE_DSI)
    return PS_FACT_LANE_RATE;
  return interface == PS_INTERFACE_SPI ? PS_FACT_SPI_CLOCK : PS_FACT_WRITE_CYCLE;
}

static PsFact
find_missing (const PsLink *link)
{
  if (link->interface == PS_INTERFACE_UNKNOWN)
    return PS_FACT_INTERFACE;
  if (link->interface == PS_INTERFACE_LVDS || link->interface == PS_INTERFACE_RGB)
    return PS_N_FACTS;
  if (link->interface == PS_INTERFACE_SPI && link->spi_wiring == PS_SPI_WIRING_UNKNOWN)
    return PS_FACT_SPI_WIRING;
  if (link->interface == PS_INTERFACE_MCU && link->mcu_width_bits == 0)
    return PS_FACT_MCU_WIDTH;
  if (ps_interface_is_addressed (link->interface))
    return link->bus_format == PS_BUS_FORMAT_UNKNOWN ? PS_FACT_BUS_FORMAT : PS_N_FACTS;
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
  PsFact missing = pixel_clock_khz > 0 ? find_missing (&link) : get_clock_fact (self);

  if (missing != PS_N_FACTS)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("The link budget needs “%s” (%s)"),
                   _ (ps_fact_get_info (missing)->label), ps_fact_get_info (missing)->path);
      return NULL;
    }

  GPtrArray *rows = g_ptr_array_new_with_free_func (ps_budget_row_free);
  PsLimits clock = ps_panel_get_timing_limits (self).pixel_clock_khz;

  if (!ps_panel_budget_has_pixel_clock (self))
    {
      list_writes (self, &link, pixel_clock_khz, rows);
      return rows;
    }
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
  else if (link.interface == PS_INTERFACE_RGB)
    list_rgb (&link, pixel_clock_khz, rows);
  else
    list_dsi (self, &link, pixel_clock_khz, rows);
  return rows;
}

double
ps_panel_get_budget_clock_khz (const PsPanel *self)
{
  PsLimits bus_khz = get_bus_clock_khz (self);
  PsMode mode;

  if (!ps_panel_budget_has_pixel_clock (self))
    return !isnan (bus_khz.typ) ? bus_khz.typ : bus_khz.max;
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
