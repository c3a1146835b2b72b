#include "board/write/ps-exporter.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

const PsChoice ps_platform_choices[] = {
  { PS_PLATFORM_LINUX, "linux", N_ ("Linux") },
  { PS_PLATFORM_MICROCONTROLLER, "microcontroller", N_ ("Microcontrollers") },
  { PS_PLATFORM_BOARD, "board", N_ ("Boot Firmware and Bridges") },
  { PS_PLATFORM_DOCUMENT, "document", N_ ("Documents") },
  { 0 },
};

static const PsExportFormat formats[PS_N_EXPORTS] = {
  {
      .kind = PS_EXPORT_DTS,
      .id = "dts",
      .label = N_ ("Devicetree"),
      .summary = N_ ("Nodes for the drivers that come with Linux"),
      .destination = N_ ("Compile it with “dtc -@” and have the boot loader apply it, or copy its "
                         "nodes into the board’s devicetree."),
      .suffixes = { ".dts", ".dtso", ".dtsi" },
      .write = ps_export_write_dts,
      .platform = PS_PLATFORM_LINUX,
      .interfaces = PS_FITS (LVDS) | PS_FITS (EDP) | PS_FITS (DSI) | PS_FITS (RGB),
      .by_suffix = TRUE,
      .has_delays = TRUE,
  },
  {
      .kind = PS_EXPORT_KERNEL,
      .id = "kernel",
      .label = N_ ("Linux driver entry"),
      .summary = N_ ("For panel-simple.c or panel-edp.c"),
      .destination = N_ ("Paste it into the file in drivers/gpu/drm/panel that its first line "
                         "names, and rebuild the kernel."),
      .suffixes = { ".c" },
      .write = ps_export_write_kernel,
      .platform = PS_PLATFORM_LINUX,
      .interfaces = PS_FITS (LVDS) | PS_FITS (EDP) | PS_FITS (DSI) | PS_FITS (RGB),
      .by_suffix = TRUE,
      .has_delays = TRUE,
  },
  {
      .kind = PS_EXPORT_LINUX_DRIVER,
      .id = "linux-driver",
      .label = N_ ("Linux driver"),
      .summary = N_ ("A whole driver that keeps the power sequence"),
      .destination = N_ ("Save the files in a folder of their own, run “make” there, and have the "
                         "boot loader apply the overlay."),
      .suffixes = { ".c" },
      .write = ps_export_write_linux_driver,
      .platform = PS_PLATFORM_LINUX,
      .interfaces = PS_FITS (LVDS) | PS_FITS (DSI) | PS_FITS (RGB),
      .has_delays = TRUE,
      .several_files = TRUE,
  },
  {
      .kind = PS_EXPORT_ROCKCHIP,
      .id = "rockchip",
      .label = N_ ("Rockchip"),
      .summary = N_ ("A DSI node with its commands"),
      .destination = N_ ("Copy its nodes into the board’s devicetree in Rockchip’s own kernel, or "
                         "compile it as an overlay."),
      .suffixes = { ".dts", ".dtso", ".dtsi" },
      .write = ps_export_write_rockchip,
      .platform = PS_PLATFORM_LINUX,
      .interfaces = PS_FITS (DSI),
      .has_delays = TRUE,
  },
  {
      .kind = PS_EXPORT_MIPI_DBI,
      .id = "mipi-dbi",
      .label = N_ ("SPI panel firmware"),
      .summary = N_ ("For the panel-mipi-dbi driver"),
      .destination = N_ ("Put the .bin file in /lib/firmware under the name that the overlay "
                         "gives, and apply the overlay."),
      .suffixes = { ".bin", ".txt" },
      .write = ps_export_write_mipi_dbi,
      .platform = PS_PLATFORM_LINUX,
      .interfaces = PS_FITS (SPI),
      .has_delays = TRUE,
      .hash_comments = TRUE,
      .several_files = TRUE,
  },
  {
      .kind = PS_EXPORT_RASPBERRY_PI,
      .id = "raspberry-pi",
      .label = N_ ("Raspberry Pi"),
      .summary = N_ ("Lines of config.txt for a DPI panel"),
      .destination = N_ ("Add these lines to the end of /boot/firmware/config.txt, and restart."),
      .suffixes = { ".txt" },
      .write = ps_export_write_raspberry_pi,
      .platform = PS_PLATFORM_LINUX,
      .interfaces = PS_FITS (RGB),
      .hash_comments = TRUE,
  },
  {
      .kind = PS_EXPORT_MODELINE,
      .id = "modeline",
      .label = N_ ("Modeline"),
      .summary = N_ ("For xorg.conf and xrandr"),
      .destination = N_ ("Give its figures to “xrandr --newmode”, or save it with the extension "
                         ".conf in /etc/X11/xorg.conf.d."),
      .suffixes = { ".modeline", ".conf" },
      .write = ps_export_write_modeline,
      .platform = PS_PLATFORM_LINUX,
      .interfaces = PS_FITS_ANY & ~(PS_FITS (SPI) | PS_FITS (MCU)),
      .by_suffix = TRUE,
      .takes_edid = TRUE,
      .hash_comments = TRUE,
  },
  {
      .kind = PS_EXPORT_ESP_IDF,
      .id = "esp-idf",
      .label = N_ ("ESP-IDF"),
      .summary = N_ ("Settings and commands for esp_lcd"),
      .destination =
          N_ ("Put it in your project’s main folder, and include it where the panel is set up."),
      .suffixes = { ".h" },
      .write = ps_export_write_esp_idf,
      .platform = PS_PLATFORM_MICROCONTROLLER,
      .interfaces = PS_FITS (RGB) | PS_FITS (DSI) | PS_FITS (SPI) | PS_FITS (MCU),
      .has_delays = TRUE,
  },
  {
      .kind = PS_EXPORT_ZEPHYR,
      .id = "zephyr",
      .label = N_ ("Zephyr"),
      .summary = N_ ("The display controller’s timing node"),
      .destination = N_ ("Add it to the overlay in the boards folder of your application."),
      .suffixes = { ".overlay" },
      .write = ps_export_write_zephyr,
      .platform = PS_PLATFORM_MICROCONTROLLER,
      .interfaces = PS_FITS (RGB) | PS_FITS (DSI) | PS_FITS (LVDS),
      .by_suffix = TRUE,
  },
  {
      .kind = PS_EXPORT_STM32_LTDC,
      .id = "stm32-ltdc",
      .label = N_ ("STM32 LTDC"),
      .summary = N_ ("HAL fields and register values"),
      .destination = N_ ("Include it in the file that calls HAL_LTDC_Init."),
      .suffixes = { ".h" },
      .write = ps_export_write_ltdc,
      .platform = PS_PLATFORM_MICROCONTROLLER,
      .interfaces = PS_FITS (RGB) | PS_FITS (DSI) | PS_FITS (LVDS),
  },
  {
      .kind = PS_EXPORT_C_HEADER,
      .id = "c-header",
      .label = N_ ("C header"),
      .summary = N_ ("Timing, power steps and EDID"),
      .destination = N_ ("Include it in the file of your firmware that drives the panel."),
      .suffixes = { ".h" },
      .write = ps_export_write_header,
      .has_delays = TRUE,
      .platform = PS_PLATFORM_MICROCONTROLLER,
      .interfaces = PS_FITS_ANY,
      .by_suffix = TRUE,
      .takes_edid = TRUE,
  },
  {
      .kind = PS_EXPORT_COREBOOT,
      .id = "coreboot",
      .label = N_ ("coreboot delays"),
      .summary = N_ ("For Intel’s panel power sequencer"),
      .destination = N_ ("Paste it into the mainboard’s devicetree.cb."),
      .suffixes = { ".cb" },
      .write = ps_export_write_coreboot,
      .platform = PS_PLATFORM_BOARD,
      .interfaces = PS_FITS (LVDS) | PS_FITS (EDP) | PS_FITS (DSI),
      .by_suffix = TRUE,
      .has_delays = TRUE,
      .hash_comments = TRUE,
  },
  {
      .kind = PS_EXPORT_SN65DSI8X,
      .id = "sn65dsi8x",
      .label = N_ ("SN65DSI8x bridge"),
      .summary = N_ ("Registers of TI’s DSI to LVDS bridge"),
      .destination =
          N_ ("Run it on the board after each power-on, with the number of the bridge’s I2C bus."),
      .suffixes = { ".sh" },
      .write = ps_export_write_sn65dsi8x,
      .platform = PS_PLATFORM_BOARD,
      .interfaces = PS_FITS (LVDS),
      .hash_comments = TRUE,
  },
  {
      .kind = PS_EXPORT_REPORT,
      .id = "report",
      .label = N_ ("PDF report"),
      .summary = N_ ("Drawings, tables and findings"),
      .destination = N_ ("Send it to a colleague or to the panel’s vendor."),
      .suffixes = { ".pdf" },
      .platform = PS_PLATFORM_DOCUMENT,
      .interfaces = PS_FITS_ANY,
      .by_suffix = TRUE,
      .takes_edid = TRUE,
  },
};

const PsExportFormat *
ps_export_get_format (PsExportKind kind)
{
  g_assert (kind < PS_N_EXPORTS && formats[kind].kind == kind);
  return &formats[kind];
}

static gboolean
ps_export_format_claims (const PsExportFormat *self, const char *path)
{
  g_autofree char *lower = g_ascii_strdown (path != NULL ? path : "", -1);

  for (guint i = 0; self->by_suffix && i < G_N_ELEMENTS (self->suffixes); i++)
    if (self->suffixes[i] != NULL && g_str_has_suffix (lower, self->suffixes[i]))
      return TRUE;
  return FALSE;
}

const PsExportFormat *
ps_export_find_format (const char *id, const char *path, GError **error)
{
  g_autoptr (GString) ids = g_string_new (NULL);

  for (const PsExportFormat *format = formats; format < formats + PS_N_EXPORTS; format++)
    {
      if (id != NULL ? g_ascii_strcasecmp (id, format->id) == 0
                     : ps_export_format_claims (format, path))
        return format;
      g_string_append_printf (ids, "%s%s", ids->len > 0 ? ", " : "", format->id);
    }

  if (id != NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                 _ ("There is no export “%s”. The exports are: %s"), id, ids->str);
  else
    g_set_error (error, PS_ERROR, PS_ERROR_USAGE, _ ("Name the export with --format: %s"),
                 ids->str);
  return NULL;
}

gboolean
ps_export_format_fits (const PsExportFormat *self, const PsPanel *panel)
{
  if (panel == NULL)
    return self->takes_edid;

  PsInterface interface = ps_panel_get_interface (panel);

  return interface == PS_INTERFACE_UNKNOWN || (self->interfaces & 1U << interface) != 0;
}

char *
ps_export_list_fitting (const PsPanel *panel)
{
  GString *ids = g_string_new (NULL);

  for (const PsExportFormat *format = formats; format < formats + PS_N_EXPORTS; format++)
    if (ps_export_format_fits (format, panel))
      g_string_append_printf (ids, "%s%s", ids->len > 0 ? ", " : "", format->id);
  return g_string_free (ids, FALSE);
}
