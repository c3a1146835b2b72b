/* Parallel RGB, SPI, the MCU bus and DSI's flags: against themselves and against the pins. */
#include "core/ps-i18n.h"
#include "panel/rules/ps-panel-rules.h"

static const char *
get_path (PsFact fact)
{
  return ps_fact_get_info (fact)->path;
}

static const char *
say (PsPanelRules *self, PsFact fact)
{
  return ps_text_pool_keep (self->words, ps_panel_format_fact (self->panel, fact));
}

static void
need (PsPanelRules *self, PsFact fact)
{
  if (!ps_panel_has (self->panel, fact))
    ps_findings_add (
        self->findings, "panel.bus-unknown", PS_SEVERITY_NOTE, get_path (fact),
        _ ("%s: not known yet. The source has to match it, so take it from the datasheet"),
        _ (ps_fact_get_info (fact)->label));
}

/* Nothing can be said of a pin that is missing until every pin has a role. */
static gboolean
knows_pins (const PsPanelRules *self)
{
  const PsConnector *connector = ps_panel_find_connector (self->panel, PS_CONNECTOR_SIGNAL);

  return connector != NULL && connector->pins->len > 0
         && ps_rules_count_pins (self, PS_PIN_UNKNOWN) == 0;
}

static void
need_pin (PsPanelRules *self, PsPinRole role, PsFact cause)
{
  if (knows_pins (self) && ps_rules_count_pins (self, role) == 0)
    ps_findings_add (self->findings, "panel.pin-missing", PS_SEVERITY_WARNING, get_path (cause),
                     _ ("“%s” needs a pin with the role “%s”, and there is none"),
                     say (self, cause), _ (ps_choice_find_code (ps_pin_role_choices, role)->label));
}

static void
need_lines (PsPanelRules *self, guint needed, PsFact cause)
{
  guint lines = ps_rules_count_pins (self, PS_PIN_RED) + ps_rules_count_pins (self, PS_PIN_GREEN)
                + ps_rules_count_pins (self, PS_PIN_BLUE)
                + ps_rules_count_pins (self, PS_PIN_BUS_DATA);

  if (knows_pins (self) && lines < needed)
    ps_findings_add (self->findings, "panel.pin-lines", PS_SEVERITY_WARNING, get_path (cause),
                     _ ("The bus needs %u data lines, but the pins have %u"), needed, lines);
}

static void
check_rgb (PsPanelRules *self, const PsLink *link)
{
  PsFact framing =
      ps_panel_has (self->panel, PS_FACT_SYNC_MODE) ? PS_FACT_SYNC_MODE : PS_FACT_INTERFACE;
  gboolean uses_de = link->sync_mode == PS_SYNC_MODE_DE || link->sync_mode == PS_SYNC_MODE_BOTH;
  gboolean uses_syncs =
      link->sync_mode == PS_SYNC_MODE_SYNC || link->sync_mode == PS_SYNC_MODE_BOTH;

  need (self, PS_FACT_SAMPLE_EDGE);
  if (link->sync_mode == PS_SYNC_MODE_UNKNOWN)
    need (self, PS_FACT_SYNC_MODE);
  if (uses_de)
    {
      need (self, PS_FACT_DE_ACTIVE);
      need_pin (self, PS_PIN_DE, framing);
    }
  if (uses_syncs)
    {
      if (!ps_panel_has (self->panel, PS_FACT_MODE_H_SYNC_POSITIVE))
        need (self, PS_FACT_HSYNC_ACTIVE);
      if (!ps_panel_has (self->panel, PS_FACT_MODE_V_SYNC_POSITIVE))
        need (self, PS_FACT_VSYNC_ACTIVE);
      need_pin (self, PS_PIN_HSYNC, framing);
      need_pin (self, PS_PIN_VSYNC, framing);
    }
  if (uses_syncs && ps_panel_get_int (self->panel, PS_FACT_DE_ONLY))
    ps_findings_add (
        self->findings, "panel.sync-mode", PS_SEVERITY_WARNING, get_path (PS_FACT_SYNC_MODE),
        _ ("The framing is “%s”, but the timing says that the panel ignores the syncs"),
        say (self, PS_FACT_SYNC_MODE));
  need_pin (self, PS_PIN_PIXEL_CLOCK, PS_FACT_INTERFACE);
  need_lines (self, ps_bus_format_get_lines (link->bus_format), PS_FACT_BUS_FORMAT);
}

static void
check_addressed (PsPanelRules *self, const PsLink *link)
{
  guint width = link->mcu_width_bits;

  if (link->interface == PS_INTERFACE_SPI)
    {
      need (self, PS_FACT_SPI_WIRING);
      if (link->spi_wiring == PS_SPI_WIRING_4_WIRE)
        need_pin (self, PS_PIN_DATA_COMMAND, PS_FACT_SPI_WIRING);
    }
  else
    {
      need (self, PS_FACT_MCU_BUS);
      need (self, PS_FACT_MCU_WIDTH);
      need_pin (self, PS_PIN_DATA_COMMAND, PS_FACT_INTERFACE);
      need_lines (self, width, PS_FACT_MCU_WIDTH);
    }
  if (width != 0 && width != 8 && width != 9 && width != 16 && width != 18 && width != 24)
    ps_findings_add (self->findings, "panel.bus-width", PS_SEVERITY_WARNING,
                     get_path (PS_FACT_MCU_WIDTH),
                     _ ("An MCU bus has 8, 9, 16, 18 or 24 data lines, not %u"), width);
  if (link->bus_format == PS_BUS_FORMAT_RGB666_PADHI
      || link->bus_format == PS_BUS_FORMAT_RGB888_SERIAL)
    ps_findings_add (self->findings, "panel.bus-format", PS_SEVERITY_WARNING,
                     get_path (PS_FACT_BUS_FORMAT), _ ("“%s” is a format of parallel RGB only"),
                     say (self, PS_FACT_BUS_FORMAT));
}

static void
check_dsi_flags (PsPanelRules *self)
{
  PsDsiFlags flags = ps_panel_get_dsi_flags (self->panel);

  if (!ps_panel_has_raster (self->panel)
      && (flags & (PS_DSI_FLAG_BURST | PS_DSI_FLAG_SYNC_PULSE)) != 0)
    ps_findings_add (self->findings, "panel.dsi-flags", PS_SEVERITY_NOTE,
                     get_path (PS_FACT_DSI_MODE), "%s",
                     _ ("Burst and sync pulses belong to video mode, but the panel is in command "
                        "mode"));
  else if ((flags & PS_DSI_FLAG_BURST) != 0 && (flags & PS_DSI_FLAG_SYNC_PULSE) != 0)
    ps_findings_add (self->findings, "panel.dsi-flags", PS_SEVERITY_NOTE,
                     get_path (PS_FACT_DSI_SYNC_PULSE), "%s",
                     _ ("Burst and sync pulses are two different kinds of video mode. With both "
                        "set, the source’s driver decides which one is sent"));
}

void
ps_panel_rules_bus (PsPanelRules *self)
{
  PsLink link = ps_panel_get_link (self->panel);
  guint depth = ps_panel_get_int (self->panel, PS_FACT_BITS_PER_COLOR);

  if (link.interface == PS_INTERFACE_DSI)
    check_dsi_flags (self);
  if (link.interface == PS_INTERFACE_UNKNOWN || ps_interface_has_lanes (link.interface))
    return;
  need (self, PS_FACT_BUS_FORMAT);
  if (depth > link.bits_per_color && link.bits_per_color > 0)
    ps_findings_add (self->findings, "panel.depth", PS_SEVERITY_NOTE, get_path (PS_FACT_BUS_FORMAT),
                     _ ("The panel can show %u bits a color, and %s carries fewer"), depth,
                     say (self, PS_FACT_BUS_FORMAT));
  if (link.interface == PS_INTERFACE_RGB)
    check_rgb (self, &link);
  else
    check_addressed (self, &link);
}
