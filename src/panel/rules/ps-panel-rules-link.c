/* The link against the datasheet's clocks and against a mode's. */
#include "core/ps-i18n.h"
#include "panel/rules/ps-panel-rules.h"

#define RATE_SHARE 0.01

/* @severity is what it means not to fit. */
static void
check_edp_clock (PsPanelRules *self, const PsLink *link, double clock_khz, const char *subject,
                 const char *path, PsSeverity severity)
{
  gboolean stated = link->edp_rate != PS_EDP_RATE_UNKNOWN;
  double stream_mbps = ps_link_get_stream_mbps (link, clock_khz);

  if (link->lanes == 0 || isnan (stream_mbps))
    return;

  PsEdpRate lowest = ps_edp_find_lowest_rate (link->lanes, stream_mbps);
  PsEdpRate unstated = lowest != PS_EDP_RATE_UNKNOWN ? PS_EDP_RATE_RBR : PS_EDP_RATE_HBR3;
  PsEdpRate rate = stated ? link->edp_rate : unstated;
  double share = ps_edp_get_share_percent (rate, link->lanes, stream_mbps);
  const char *stream = ps_rules_say (self, stream_mbps, PS_UNIT_MBIT_S, 1);
  const char *percent = ps_rules_say (self, share, PS_UNIT_PERCENT, 1);
  const char *clock = ps_rules_say (self, clock_khz, PS_UNIT_KHZ, 0);

  if (share > 100 && !stated && lowest != PS_EDP_RATE_UNKNOWN)
    ps_findings_add (
        self->findings, "panel.edp-rate", PS_SEVERITY_WARNING, path,
        _ ("%s: %s needs %s, which is %s of RBR and does not fit. The link must run at "
           "%s, and the profile names no link rate"),
        subject, clock, stream, percent, ps_edp_rate_get_name (lowest));
  else if (share > 100)
    ps_findings_add (self->findings, "panel.edp-rate", severity, path,
                     _ ("%s: %s needs %s, which is %s of %s and does not fit"), subject, clock,
                     stream, percent, ps_edp_rate_get_name (rate));
  else if (share > 100 - PS_EDP_DOWN_SPREAD_PERCENT)
    ps_findings_add (self->findings, "panel.edp-spread", PS_SEVERITY_WARNING, path,
                     _ ("%s: %s takes %s of %s, which fits only without down-spread"), subject,
                     clock, percent, ps_edp_rate_get_name (rate));
}

static void
check_clock (PsPanelRules *self, double clock_khz, const char *subject, const char *path,
             PsSeverity severity)
{
  PsLink link = ps_panel_get_link (self->panel);
  double lane_mbps = ps_link_get_lane_rate_mbps (&link, clock_khz);

  if (link.interface == PS_INTERFACE_EDP)
    check_edp_clock (self, &link, clock_khz, subject, path, severity);
  else if (!ps_limits_contain (link.lane_rate_mbps, lane_mbps))
    ps_findings_add (self->findings, "panel.lane-rate", severity, path,
                     _ ("%s: %s puts %s on each lane, outside the panel’s %s"), subject,
                     ps_rules_say (self, clock_khz, PS_UNIT_KHZ, 0),
                     ps_rules_say (self, lane_mbps, PS_UNIT_MBIT_S, 1),
                     ps_text_pool_limits (self->words, link.lane_rate_mbps, PS_UNIT_MBIT_S));
}

void
ps_panel_rules_mode_link (PsPanelRules *self, const PsMode *mode, const char *subject)
{
  check_clock (self, mode->pixel_clock_khz, subject,
               ps_fact_get_info (PS_FACT_MODE_PIXEL_CLOCK)->path, PS_SEVERITY_ERROR);
}

static void
check_table_clocks (PsPanelRules *self)
{
  const char *const subjects[] = { _ ("The minimum clock"), _ ("The typical clock"),
                                   _ ("The maximum clock") };

  for (PsLimitKind column = 0; column < PS_N_LIMIT_KINDS; column++)
    check_clock (self, ps_rules_get (self, PS_FACT_PIXEL_CLOCK, column), subjects[column],
                 ps_rules_path (self, PS_FACT_PIXEL_CLOCK, column), PS_SEVERITY_WARNING);
}

static void
check_unit_interval (PsPanelRules *self, const PsLink *link)
{
  for (PsLimitKind column = PS_LIMIT_KIND_MIN; column <= PS_LIMIT_KIND_MAX; column += 2)
    {
      double interval_ns = ps_rules_get (self, PS_FACT_DPHY_UI, column);
      double rate_mbps = ps_limit_kind_get (link->lane_rate_mbps, PS_LIMIT_KIND_MAX - column);

      if (ps_differ (ps_dsi_get_unit_interval_ns (rate_mbps), interval_ns, RATE_SHARE))
        ps_findings_add (
            self->findings, "panel.unit-interval", PS_SEVERITY_WARNING,
            ps_rules_path (self, PS_FACT_DPHY_UI, column),
            _ ("The %s unit interval, %s, means %s, but the lane rate ends at %s (%s)"),
            ps_limit_kind_get_label (column), ps_rules_say (self, interval_ns, PS_UNIT_NS, 3),
            ps_rules_say (self, 1000 / interval_ns, PS_UNIT_MBIT_S, 1),
            ps_rules_say (self, rate_mbps, PS_UNIT_MBIT_S, 1),
            ps_rules_say (self, ps_dsi_get_unit_interval_ns (rate_mbps), PS_UNIT_NS, 3));
    }
}

static void
check_format (PsPanelRules *self, const PsLink *link)
{
  guint depth = ps_panel_get_int (self->panel, PS_FACT_BITS_PER_COLOR);
  PsFact format = link->interface == PS_INTERFACE_DSI ? PS_FACT_DSI_FORMAT : PS_FACT_LVDS_MAPPING;
  const char *name = ps_text_pool_keep (self->words, ps_panel_format_fact (self->panel, format));
  const char *path = ps_fact_get_info (format)->path;

  if (link->lvds_mapping == PS_LVDS_MAPPING_UNKNOWN && link->dsi_format == PS_DSI_FORMAT_UNKNOWN)
    return;

  if (depth > 0 && depth != link->bits_per_color)
    ps_findings_add (self->findings, "panel.depth", PS_SEVERITY_WARNING, path,
                     _ ("The panel is described as %u-bit, but its link carries %s, which has %u "
                        "bits a color. The link budget counts %u bits a pixel"),
                     depth, name, link->bits_per_color, link->bits_per_pixel);
  if (link->lvds_mapping != PS_LVDS_MAPPING_UNKNOWN
      && link->lanes != ps_lvds_get_lanes (link->lvds_mapping))
    ps_findings_add (self->findings, "panel.lanes", PS_SEVERITY_WARNING, path,
                     _ ("The mapping %s takes %u lanes, not %u"), name,
                     ps_lvds_get_lanes (link->lvds_mapping), link->lanes);
  if (ps_panel_get_provenance (self->panel, format)->origin == PS_ORIGIN_INFERRED)
    ps_findings_add (self->findings, "panel.format-inferred", PS_SEVERITY_NOTE, path,
                     _ ("%s is inferred, not stated. If the colors come out wrong, try another"),
                     name);
}

void
ps_panel_rules_link (PsPanelRules *self)
{
  PsLink link = ps_panel_get_link (self->panel);

  check_table_clocks (self);
  check_unit_interval (self, &link);
  check_format (self, &link);
  if (link.interface == PS_INTERFACE_EDP && (link.lanes == 3 || link.lanes > 4))
    ps_findings_add (self->findings, "panel.lanes", PS_SEVERITY_WARNING,
                     ps_fact_get_info (PS_FACT_LANES)->path,
                     _ ("An eDP link has 1, 2 or 4 lanes, not %u"), link.lanes);
}
