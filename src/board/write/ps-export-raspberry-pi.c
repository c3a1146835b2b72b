/* Lines of config.txt for the Raspberry Pi's overlay vc4-kms-dpi-generic. */
#include "board/write/ps-export-video.h"

#include "panel/commands/ps-panel-commands.h"

static const struct
{
  const char *parameters; /* NULL for the overlay's default */
  const char *gpios;
} bus_formats[] = {
  [PS_BUS_FORMAT_RGB888] = { "rgb888", "0 to 27" },
  [PS_BUS_FORMAT_RGB666] = { NULL, "0 to 21" },
  [PS_BUS_FORMAT_RGB565] = { "rgb565", "0 to 19" },
  [PS_BUS_FORMAT_RGB666_PADHI] = { "rgb666-padhi", "0 to 9, 12 to 17 and 20 to 25" },
  [PS_BUS_FORMAT_BGR888] = { "bgr888", "0 to 27" },
};

/* The firmware cuts long lines short, so each line holds only a few parameters. */
static void
ps_raspberry_pi_write_axis (PsExporter *self, const PsTargetFigure *figures)
{
  for (PsLinePart part = 0; part < PS_N_PARTS; part++)
    ps_exporter_print (self, "%s%s=%d", part == 0 ? "dtparam=" : ",", figures[part].name,
                       figures[part].value);
  ps_exporter_print (self, "\n");
}

static void
ps_raspberry_pi_write_polarities (PsExporter *self)
{
  PsPolarities polarities = ps_exporter_require_polarities (self, 0);
  guint written = 0;

  for (PsVideoWire wire = 0; wire < PS_N_VIDEO_WIRES; wire++)
    {
      PsTargetFlag flag = ps_convention_get_flag (PS_CONVENTION_RASPBERRY_PI, wire, &polarities);

      if (flag.set)
        ps_exporter_print (self, "%s%s", written++ == 0 ? "dtparam=" : ",", flag.name);
    }
  if (written > 0)
    ps_exporter_print (self, "\n");
  if (polarities.wires[PS_VIDEO_WIRE_HSYNC] == PS_POLARITY_HIGH
      || polarities.wires[PS_VIDEO_WIRE_VSYNC] == PS_POLARITY_HIGH)
    ps_exporter_comment (self, 0,
                         "Early versions of the overlay make both syncs active low, with or "
                         "without their flags. Use a current one.");
}

static void
ps_raspberry_pi_write_bus (PsExporter *self)
{
  PsBusFormat format = ps_panel_get_link (self->panel).bus_format;

  if (format == PS_BUS_FORMAT_UNKNOWN)
    {
      ps_exporter_incomplete (self, 0, PS_FACT_BUS_FORMAT,
                              "The bus format is not known, and the overlay would send RGB666.");
      return;
    }
  ps_exporter_comment (self, 0, "The %s bus%s takes GPIO %s. Turn off I2C, SPI and the UART there.",
                       ps_choice_find_code (ps_bus_format_choices, format)->id,
                       bus_formats[format].parameters == NULL ? ", which is the default," : "",
                       bus_formats[format].gpios);
  if (bus_formats[format].parameters != NULL)
    ps_exporter_print (self, "dtparam=%s\n", bus_formats[format].parameters);
}

gboolean
ps_export_write_raspberry_pi (PsExporter *self, GError **error)
{
  PsMode mode = { 0 };
  guint width_mm = 0;
  guint height_mm = 0;

  if (!ps_exporter_get_target_mode (self, PS_CONVENTION_RASPBERRY_PI, &mode, error))
    return FALSE;

  PsTargetFigures figures = ps_convention_get_figures (PS_CONVENTION_RASPBERRY_PI, &mode);

  ps_exporter_begin (self, "lines for a Raspberry Pi's config.txt");
  ps_exporter_print (self, "\n");
  if (ps_panel_get_steps (self->panel, PS_STEPS_ON)->len > 0)
    ps_exporter_incomplete_at (self, 0, NULL,
                               "The panel shows nothing until it has had its commands, which this "
                               "overlay cannot send. Use the \"linux-driver\" export.");
  ps_exporter_comment (self, 0,
                       "They need dtoverlay=vc4-kms-v3d further up, and must stay together.");
  ps_exporter_print (self, "dtoverlay=vc4-kms-dpi-generic\n");
  ps_exporter_comment_mode (self, 0, &mode);
  ps_exporter_print (self, "dtparam=clock-frequency=%d000\n", mode.pixel_clock_khz);
  ps_raspberry_pi_write_axis (self, figures.h);
  ps_raspberry_pi_write_axis (self, figures.v);
  ps_raspberry_pi_write_polarities (self);
  ps_raspberry_pi_write_bus (self);
  if (ps_exporter_get_size_mm (self, &width_mm, &height_mm))
    ps_exporter_print (self, "dtparam=width-mm=%u,height-mm=%u\n", width_mm, height_mm);
  else
    ps_exporter_comment (self, 0, "The size is not known, so the overlay's 154 by 83 mm stays.");
  ps_exporter_comment (self, 0, "If a GPIO switches the backlight, name it with backlight-gpio.");
  ps_exporter_leave_sequence (self, "The overlay", "linux-driver");
  return TRUE;
}
