/* An entry for Linux's panel-simple.c, for LVDS, RGB and DSI. */
#include "board/write/linux/ps-drm-video.h"
#include "board/write/linux/ps-entry.h"
#include "board/write/linux/ps-stock-plan.h"
#include "board/write/ps-export-delays.h"
#include "board/write/ps-export-video.h"
#include "core/ps-escape.h"

gboolean
ps_exporter_has_ddc (const PsExporter *self)
{
  const GPtrArray *connectors = ps_panel_get_connectors (self->panel);

  for (guint i = 0; i < connectors->len; i++)
    if (ps_connector_find_role (connectors->pdata[i], PS_PIN_DDC_CLOCK) > 0)
      return TRUE;
  return FALSE;
}

void
ps_entry_write_wait (PsExporter *self, guint indent, const char *member, PsNodeWait wait)
{
  g_autofree char *tabs = g_strnfill (indent, '\t');

  if (isnan (wait.wait_ms))
    ps_exporter_comment (self, indent, "%s is not known, so the driver will not wait.", member);
  else if (wait.reason != NULL)
    {
      ps_exporter_comment (self, indent, "%s", wait.reason);
      ps_exporter_print (self, "%s.%s = %u,\n", tabs, member, ps_delay_round_up (wait.wait_ms));
    }
}

void
ps_entry_write_format (PsExporter *self, guint indent, guint bits_per_color)
{
  g_autofree char *tabs = g_strnfill (indent, '\t');
  guint width_mm = 0;
  guint height_mm = 0;

  if (bits_per_color > 0)
    ps_exporter_print (self, "%s.bpc = %u,\n", tabs, bits_per_color);
  else
    ps_exporter_comment (self, indent, "bpc is not known.");
  if (ps_exporter_get_size_mm (self, &width_mm, &height_mm))
    ps_exporter_print (self, "%s.size = {\n%s\t.width = %u,\n%s\t.height = %u,\n%s},\n", tabs, tabs,
                       width_mm, tabs, height_mm, tabs);
  else
    ps_exporter_comment (self, indent, "size is not known.");
}

void
ps_entry_write_match (PsExporter *self, const char *table, const char *symbol)
{
  g_autofree char *compatible = ps_exporter_make_compatible (self);

  ps_exporter_comment (self, 0,
                       "Move this element into %s[], in order of the compatible strings. If the "
                       "driver has an entry of this name already, replace it.",
                       table);
  ps_exporter_print (self,
                     "static const struct of_device_id %s_match[] = {\n\t{\n\t\t.compatible = "
                     "\"%s\",\n\t\t.data = &%s,\n\t},\n};\n\n",
                     symbol, compatible, symbol);
}

/* As Linux reads them from a timing node, where the syncs follow the data's clock edge. */
static void
ps_kernel_write_timing_flags (PsExporter *self)
{
  static const char *const flags[PS_N_VIDEO_WIRES][2] = {
    [PS_VIDEO_WIRE_HSYNC] = { "DISPLAY_FLAGS_HSYNC_LOW", "DISPLAY_FLAGS_HSYNC_HIGH" },
    [PS_VIDEO_WIRE_VSYNC] = { "DISPLAY_FLAGS_VSYNC_LOW", "DISPLAY_FLAGS_VSYNC_HIGH" },
    [PS_VIDEO_WIRE_DE] = { "DISPLAY_FLAGS_DE_LOW", "DISPLAY_FLAGS_DE_HIGH" },
    [PS_VIDEO_WIRE_CLOCK] = { "DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE",
                              "DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_SYNC_POSEDGE" },
  };
  PsPolarities polarities = ps_exporter_get_polarities (self);

  for (PsVideoWire wire = 0; wire < PS_N_VIDEO_WIRES; wire++)
    {
      PsTargetFlag flag = ps_convention_get_flag (PS_CONVENTION_DEVICETREE, wire, &polarities);

      if (flag.name != NULL)
        ps_exporter_print (self, "%s%s", wire == PS_VIDEO_WIRE_HSYNC ? "\t.flags = " : " |\n\t\t ",
                           flags[wire][flag.set]);
    }
  ps_exporter_print (self, ",\n");
}

/* The driver rejects a node's panel-timing, with a backtrace, unless the entry has a timing that
 * contains it. A fixed mode would not do. */
static void
ps_kernel_write_timing (PsExporter *self, const char *symbol, const PsMode *mode)
{
  PsTargetFigures figures = ps_convention_get_figures (PS_CONVENTION_DEVICETREE, mode);
  const PsTargetFigure *const axes[] = { figures.h, figures.v };
  int clock_khz = mode->pixel_clock_khz;

  ps_exporter_print (self, "\n");
  ps_exporter_comment_mode (self, 0, mode);
  ps_exporter_print (self,
                     "static const struct display_timing %s_timing = {\n"
                     "\t.pixelclock = { %d000, %d000, %d000 },\n",
                     symbol, clock_khz, clock_khz, clock_khz);
  for (guint axis = 0; axis < G_N_ELEMENTS (axes); axis++)
    for (const PsTargetFigure *figure = axes[axis]; figure < axes[axis] + PS_N_PARTS; figure++)
      {
        g_autofree char *member = g_strdelimit (g_strdup (figure->name), "-", '_');

        ps_exporter_print (self, "\t.%s = { %d, %d, %d },\n", member, figure->value, figure->value,
                           figure->value);
      }
  ps_kernel_write_timing_flags (self);
  ps_exporter_print (self, "};\n");
}

static void
ps_kernel_write_delays (PsExporter *self, guint indent, const PsStockPlan *plan)
{
  static const char *const members[] = { "prepare", "enable", "disable" };
  g_autofree char *tabs = g_strnfill (indent, '\t');
  PsDelay fall = ps_exporter_get_delay (self, PS_WAIT_VDD_FALL);
  PsDelay off = ps_exporter_get_delay (self, PS_WAIT_VDD_OFF);
  guint fall_ms = ps_delay_round_up (ps_exporter_allow (self, &fall));
  g_autofree char *limits = ps_delay_describe (&off);
  g_autofree char *reason =
      fall_ms > 0 ? g_strdup_printf ("%s, after %u ms for the fall", limits, fall_ms)
                  : g_strconcat (limits, ". Add the time that VDD takes to fall.", NULL);

  if (self->sequence == NULL)
    return;
  ps_exporter_print (self, "%s.delay = {\n", tabs);
  for (PsEntryWait i = 0; i < PS_N_ENTRY_WAITS; i++)
    ps_entry_write_wait (self, indent + 1, members[i], plan->entry[i]);
  ps_entry_write_wait (self, indent + 1, "unprepare",
                       (PsNodeWait){ fall_ms + ps_exporter_enforce_or_plan (self, &off), reason });
  ps_exporter_print (self, "%s},\n", tabs);
}

static void
ps_kernel_write_platform (PsExporter *self, const char *symbol, const PsDrmVideo *video,
                          const PsStockPlan *plan)
{
  ps_kernel_write_timing (self, symbol, &video->mode);
  ps_exporter_print (self,
                     "\nstatic const struct panel_desc %s = {\n\t.timings = &%s_timing,\n"
                     "\t.num_timings = 1,\n",
                     symbol, symbol);
  ps_entry_write_format (self, 1, video->bits_per_color);
  ps_kernel_write_delays (self, 1, plan);
  ps_drm_comment_link (self, 1, video);
  if (video->bus_format != NULL)
    ps_exporter_print (self, "\t.bus_format = %s,\n", video->bus_format);
  ps_drm_write_bus_flags (self, "\t.bus_flags = ", ",");
  ps_exporter_print (self, "\t.connector_type = %s,\n};\n\n", video->connector);
  ps_entry_write_match (self, "platform_of_match", symbol);
}

static void
ps_kernel_write_dsi (PsExporter *self, const char *symbol, const PsDrmVideo *video,
                     const PsStockPlan *plan)
{
  ps_drm_write_mode (self, symbol, &video->mode, FALSE);
  ps_exporter_print (self,
                     "\nstatic const struct panel_desc_dsi %s = {\n\t.desc = {\n"
                     "\t\t.modes = &%s_mode,\n\t\t.num_modes = 1,\n",
                     symbol, symbol);
  ps_entry_write_format (self, 2, video->bits_per_color);
  ps_kernel_write_delays (self, 2, plan);
  ps_exporter_print (self, "\t\t.connector_type = %s,\n\t},\n", video->connector);
  ps_drm_comment_link (self, 1, video);
  ps_drm_write_dsi_flags (self, "\t.flags = ", ",");
  ps_exporter_print (self, "\t.format = %s,\n\t.lanes = %u,\n};\n\n", video->dsi_format,
                     video->link.lanes);
  ps_entry_write_match (self, "dsi_of_match", symbol);
}

gboolean
ps_export_write_kernel (PsExporter *self, GError **error)
{
  g_autofree char *compatible = ps_exporter_make_compatible (self);
  g_autofree char *symbol = ps_escape_identifier (compatible, '_');
  PsDrmVideo video = { 0 };

  if (ps_panel_get_interface (self->panel) == PS_INTERFACE_EDP)
    return ps_export_write_panel_edp (self, error);
  if (!ps_drm_video_init (&video, self, error)
      || !ps_convention_check (PS_CONVENTION_DEVICETREE, &video.mode, error))
    return FALSE;

  g_autoptr (PsStockPlan) plan = ps_stock_plan_new (self, TRUE, error);

  if (plan == NULL)
    return FALSE;

  PsDelay start = ps_exporter_get_delay (self, PS_WAIT_VDD_TO_VIDEO);

  ps_exporter_begin (self, "entry for drivers/gpu/drm/panel/panel-simple.c, to go with the \"dts\" "
                           "export");
  if (video.link.interface == PS_INTERFACE_DSI)
    ps_kernel_write_dsi (self, symbol, &video, plan);
  else
    ps_kernel_write_platform (self, symbol, &video, plan);
  if (ps_exporter_has_ddc (self) && !isnan (start.bounds_ms.max))
    ps_exporter_warn (self, 0,
                      "With ddc-i2c-bus in the node, panel-simple powers the panel without video "
                      "to read its EDID, and so cannot keep %s. Take that property out.",
                      start.interval != NULL ? start.interval->name : "the time from VDD to video");
  ps_stock_plan_conclude (plan, self, "panel-simple");
  return TRUE;
}
