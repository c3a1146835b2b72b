/* A display controller's size and its zephyr,panel-timing node. */
#include "board/write/ps-export-video.h"

/* Zephyr's display_stm32_ltdc.c copies these two into the LTDC's bits, against the binding. */
static void
ps_zephyr_comment_ltdc (PsExporter *self, const PsPolarities *polarities)
{
  PsTargetFlag enable = ps_convention_get_flag (PS_CONVENTION_LTDC, PS_VIDEO_WIRE_DE, polarities);
  PsTargetFlag clock = ps_convention_get_flag (PS_CONVENTION_LTDC, PS_VIDEO_WIRE_CLOCK, polarities);

  if (enable.name != NULL && clock.name != NULL)
    ps_exporter_comment (
        self, 2,
        "The polarities follow the binding. Zephyr's STM32 driver takes DE and the "
        "clock as the LTDC's own bits instead: on an STM32, set de-active to %d "
        "and pixelclk-active to %d.",
        enable.set, clock.set);
}

gboolean
ps_export_write_zephyr (PsExporter *self, GError **error)
{
  PsMode mode = { 0 };

  if (!ps_exporter_get_target_mode (self, PS_CONVENTION_DEVICETREE, &mode, error))
    return FALSE;

  ps_exporter_begin (self, "devicetree overlay for Zephyr");
  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 0,
                       "Replace board_lcdc with the label of the display controller, such as lcdif "
                       "or ltdc. Its pins and its pixel-format belong to the board.");
  ps_exporter_print (self,
                     "&board_lcdc {\n\tstatus = \"okay\";\n\twidth = <%d>;\n\theight = <%d>;\n\n",
                     mode.h_active, mode.v_active);
  ps_exporter_comment_mode (self, 1, &mode);
  ps_exporter_print (self, "\tdisplay-timings {\n\t\tcompatible = \"zephyr,panel-timing\";\n");

  PsPolarities polarities = ps_exporter_require_polarities (self, 2);

  if (ps_panel_get_interface (self->panel) == PS_INTERFACE_RGB)
    ps_zephyr_comment_ltdc (self, &polarities);
  else
    {
      ps_exporter_warn (
          self, 2,
          "pixelclk-active is required, but depends on the board's transmitter and "
          "not on this panel. Check it, and de-active, against the board's own files.");
      polarities.wires[PS_VIDEO_WIRE_CLOCK] = PS_POLARITY_LOW;
    }
  ps_exporter_write_timing_properties (self, 2, &mode, &polarities, FALSE);
  ps_exporter_print (self, "\t};\n};\n");
  ps_exporter_leave_sequence (self, "A timing node", "c-header");
  return TRUE;
}
