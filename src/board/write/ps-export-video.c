#include "board/write/ps-export-video.h"

#include "board/write/ps-export-delays.h"
#include "core/ps-error.h"
#include "core/ps-escape.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-panel-commands.h"

static PsWirePolarity
ps_polarity_from (gboolean known, gboolean high)
{
  if (!known)
    return PS_POLARITY_UNKNOWN;
  return high ? PS_POLARITY_HIGH : PS_POLARITY_LOW;
}

PsPolarities
ps_exporter_get_polarities (const PsExporter *self)
{
  PsLink link = ps_panel_get_link (self->panel);
  gboolean reads_de = link.interface == PS_INTERFACE_RGB && link.sync_mode != PS_SYNC_MODE_SYNC;
  PsMode mode = { 0 };
  gboolean has_mode = ps_exporter_get_mode (self, &mode, NULL);

  return (PsPolarities){ {
      [PS_VIDEO_WIRE_HSYNC] = ps_polarity_from (has_mode, mode.h_sync_positive),
      [PS_VIDEO_WIRE_VSYNC] = ps_polarity_from (has_mode, mode.v_sync_positive),
      [PS_VIDEO_WIRE_DE] = ps_polarity_from (!reads_de || link.de_active != PS_ACTIVE_UNKNOWN,
                                             link.de_active != PS_ACTIVE_LOW),
      [PS_VIDEO_WIRE_CLOCK] = ps_polarity_from (link.sample_edge != PS_SAMPLE_EDGE_UNKNOWN,
                                                link.sample_edge == PS_SAMPLE_EDGE_RISING),
  } };
}

PsPolarities
ps_exporter_require_polarities (PsExporter *self, guint indent)
{
  static const struct
  {
    const char *name;
    PsFact expected;
    PsFact chosen;
  } syncs[] = {
    { "HSYNC", PS_FACT_HSYNC_ACTIVE, PS_FACT_MODE_H_SYNC_POSITIVE },
    { "VSYNC", PS_FACT_VSYNC_ACTIVE, PS_FACT_MODE_V_SYNC_POSITIVE },
  };
  PsPolarities polarities = ps_exporter_get_polarities (self);
  PsLink link = ps_panel_get_link (self->panel);

  if (link.interface != PS_INTERFACE_RGB)
    return polarities;

  for (guint i = 0; i < G_N_ELEMENTS (syncs); i++)
    if (link.sync_mode != PS_SYNC_MODE_DE && ps_panel_get_edid (self->panel) == NULL
        && !ps_panel_has (self->panel, syncs[i].expected)
        && !ps_panel_has (self->panel, syncs[i].chosen))
      ps_exporter_incomplete (self, indent, syncs[i].expected,
                              "The polarity of %s is not known, so the one here is a guess.",
                              syncs[i].name);
  if (polarities.wires[PS_VIDEO_WIRE_DE] == PS_POLARITY_UNKNOWN)
    ps_exporter_incomplete (self, indent, PS_FACT_DE_ACTIVE, "The polarity of DE is not known.");
  if (polarities.wires[PS_VIDEO_WIRE_CLOCK] == PS_POLARITY_UNKNOWN)
    ps_exporter_incomplete (self, indent, PS_FACT_SAMPLE_EDGE,
                            "The clock edge on which the panel samples is not known.");
  return polarities;
}

gboolean
ps_exporter_get_target_mode (const PsExporter *self, PsConvention convention, PsMode *mode,
                             GError **error)
{
  PsLink link = ps_panel_get_link (self->panel);

  if (link.interface == PS_INTERFACE_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_INTERFACE, error);
  if (link.bus_format == PS_BUS_FORMAT_RGB888_SERIAL)
    {
      g_set_error_literal (
          error, PS_ERROR, PS_ERROR_REFUSED,
          _ ("Serial RGB takes three clocks for each pixel, which this export does "
             "not describe. Export a C header for its figures"));
      return FALSE;
    }
  return ps_exporter_get_plain_mode (self, mode, error)
         && ps_convention_check (convention, mode, error);
}

void
ps_exporter_write_timing_properties (PsExporter *self, guint indent, const PsMode *mode,
                                     const PsPolarities *polarities, gboolean with_size)
{
  g_autofree char *tabs = g_strnfill (indent, '\t');
  PsTargetFigures figures = ps_convention_get_figures (PS_CONVENTION_DEVICETREE, mode);
  const PsTargetFigure *const axes[] = { figures.h, figures.v };

  ps_exporter_print (self, "%sclock-frequency = <%u>;\n", tabs,
                     (guint) mode->pixel_clock_khz * 1000);
  for (guint axis = 0; axis < G_N_ELEMENTS (axes); axis++)
    for (PsLinePart part = 0; part < PS_N_PARTS; part++)
      if (with_size || part != PS_PART_ACTIVE)
        ps_exporter_print (self, "%s%s = <%d>;\n", tabs, axes[axis][part].name,
                           axes[axis][part].value);
  for (PsVideoWire wire = 0; wire < PS_N_VIDEO_WIRES; wire++)
    {
      PsTargetFlag flag = ps_convention_get_flag (PS_CONVENTION_DEVICETREE, wire, polarities);

      if (flag.name != NULL)
        ps_exporter_print (self, "%s%s = <%d>;\n", tabs, flag.name, flag.set);
    }
}

void
ps_exporter_leave_sequence (PsExporter *self, const char *target, const char *instead)
{
  gboolean has_limits = self->sequence != NULL && self->sequence->intervals->len > 0;
  gboolean has_commands = ps_panel_has_commands (self->panel);

  ps_exporter_print (self, "\n");
  if (has_limits || has_commands)
    ps_exporter_warn (self, 0,
                      "%s cannot keep the panel's power sequence%s. The \"%s\" export does.",
                      target, has_commands ? " or send its commands" : "", instead);
  ps_exporter_comment_unenforced (self, "These limits are left to the board:");
}

char *
ps_exporter_make_prefix (const PsExporter *self)
{
  g_autofree char *symbol = ps_escape_identifier (self->name, '_');

  return g_ascii_strup (symbol, -1);
}

gboolean
ps_exporter_get_window (const PsExporter *self, PsMemoryWindow *window, GError **error)
{
  if (!ps_panel_has (self->panel, PS_FACT_H_ACTIVE))
    return ps_exporter_need (self, PS_FACT_H_ACTIVE, error);
  if (!ps_panel_has (self->panel, PS_FACT_V_ACTIVE))
    return ps_exporter_need (self, PS_FACT_V_ACTIVE, error);
  *window = (PsMemoryWindow){ ps_panel_get_int (self->panel, PS_FACT_H_ACTIVE),
                              ps_panel_get_int (self->panel, PS_FACT_V_ACTIVE),
                              ps_panel_get_int (self->panel, PS_FACT_COLUMN_OFFSET),
                              ps_panel_get_int (self->panel, PS_FACT_ROW_OFFSET) };
  return TRUE;
}

guint32
ps_exporter_require_spi_clock_hz (PsExporter *self, guint indent)
{
  PsLimits limits_mhz = ps_panel_get_limits (self->panel, PS_FACT_SPI_CLOCK);
  double clock_mhz = isnan (limits_mhz.typ) ? limits_mhz.max : limits_mhz.typ;

  if (!isnan (clock_mhz))
    return (guint32) lround (clock_mhz * 1e6);
  ps_exporter_incomplete_at (self, indent, "interface.spi_clock_mhz.max",
                             "The fastest SPI clock is not known.");
  return 0;
}

int
ps_exporter_require_spi_mode (PsExporter *self, guint indent)
{
  if (!ps_panel_has (self->panel, PS_FACT_SPI_MODE))
    ps_exporter_incomplete (self, indent, PS_FACT_SPI_MODE,
                            "The SPI mode is not known, and this is for mode 0.");
  return ps_panel_get_int (self->panel, PS_FACT_SPI_MODE);
}
