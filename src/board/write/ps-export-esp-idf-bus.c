/* Initializers for ESP-IDF's esp_lcd: the RGB, DSI, SPI and 8080 buses. */
#include "board/write/ps-export-esp-idf.h"

#include "board/write/ps-export-video.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"

/* The ESP32-P4's, from its mipi_dsi_ll.h. */
#define DSI_LANES 2
#define DSI_MIN_MBPS 80
#define DSI_MAX_MBPS 1500
/* Its host always sends in bursts, which need room for their packets. */
#define DSI_HEADROOM 1.2

/* The clocks that the SPI and the 8080 drivers divide. */
#define SPI_SOURCE_HZ 80e6
#define I80_SOURCE_HZ 40e6

/* The drivers may round any other clock up, past the panel's limit. */
static guint
ps_esp_divide_clock (double source_hz, double most_hz)
{
  return (guint) floor (source_hz / ceil (source_hz / most_hz));
}

static gboolean
ps_esp_refuse (const char *message, GError **error)
{
  g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED, message);
  return FALSE;
}

static void
ps_esp_write_figures (PsExporter *self, const char *tabs, PsConvention convention,
                      const PsMode *mode)
{
  static const PsLinePart blanking[] = { PS_PART_SYNC, PS_PART_BACK_PORCH, PS_PART_FRONT_PORCH };
  PsTargetFigures figures = ps_convention_get_figures (convention, mode);
  const PsTargetFigure *const axes[] = { figures.h, figures.v };

  for (guint axis = 0; axis < G_N_ELEMENTS (axes); axis++)
    ps_exporter_print (self, "%s.%s = %d, \\\n", tabs, axes[axis][PS_PART_ACTIVE].name,
                       axes[axis][PS_PART_ACTIVE].value);
  for (guint axis = 0; axis < G_N_ELEMENTS (axes); axis++)
    for (guint i = 0; i < G_N_ELEMENTS (blanking); i++)
      ps_exporter_print (self, "%s.%s = %d, \\\n", tabs, axes[axis][blanking[i]].name,
                         axes[axis][blanking[i]].value);
}

/* The driver cuts a figure to its register without a word. Later chips have wider ones. */
static void
ps_esp_check_rgb_registers (PsExporter *self, const PsMode *mode)
{
  const struct
  {
    const char *name;
    int value;
    int max;
  } counts[] = {
    { "pixels in all to a line", ps_mode_get_h_total (mode), 4096 },
    { "pixels of sync and back porch", mode->h_sync + mode->h_back_porch, 2048 },
    { "lines in all", ps_mode_get_v_total (mode), 1024 },
    { "lines of sync and back porch", mode->v_sync + mode->v_back_porch, 256 },
    { "lines of sync", mode->v_sync, 128 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (counts); i++)
    if (counts[i].value > counts[i].max)
      ps_exporter_warn (self, 0, "The mode has %d %s, but an ESP32-S3 or ESP32-P4 counts only %d.",
                        counts[i].value, counts[i].name, counts[i].max);
}

static gboolean
ps_esp_write_rgb (PsExporter *self, const char *prefix, GError **error)
{
  PsBusFormat format = ps_panel_get_link (self->panel).bus_format;
  PsMode mode = { 0 };

  if (!ps_exporter_get_target_mode (self, PS_CONVENTION_ESP_IDF_RGB, &mode, error))
    return FALSE;

  ps_exporter_comment_mode (self, 0, &mode);
  ps_esp_check_rgb_registers (self, &mode);

  PsPolarities polarities = ps_exporter_require_polarities (self, 0);

  ps_exporter_print (self, "#define %s_RGB_TIMING() { \\\n\t.pclk_hz = %d000, \\\n", prefix,
                     mode.pixel_clock_khz);
  ps_esp_write_figures (self, "\t", PS_CONVENTION_ESP_IDF_RGB, &mode);
  ps_exporter_print (self, "\t.flags = { \\\n");
  for (PsVideoWire wire = 0; wire < PS_N_VIDEO_WIRES; wire++)
    {
      PsTargetFlag flag = ps_convention_get_flag (PS_CONVENTION_ESP_IDF_RGB, wire, &polarities);

      if (flag.name != NULL)
        ps_exporter_print (self, "\t\t.%s = %d, \\\n", flag.name, flag.set);
    }
  ps_exporter_print (self, "\t}, \\\n}\n\n");

  if (format == PS_BUS_FORMAT_UNKNOWN)
    ps_exporter_incomplete (self, 0, PS_FACT_BUS_FORMAT, "The number of data lines is not known.");
  else if (format != PS_BUS_FORMAT_RGB565)
    ps_exporter_comment (self, 0,
                         "The panel takes %s. An ESP32-S3 has only 16 data lines: there, set "
                         "data_width to 16 and wire them to the upper bits of each color.",
                         ps_choice_find_code (ps_bus_format_choices, format)->id);
  ps_exporter_comment (self, 0,
                       "An esp_lcd_rgb_panel_config_t. Set its GPIO numbers before you call "
                       "esp_lcd_new_rgb_panel. A clock that is too fast for the memory shifts the "
                       "picture.");
  ps_exporter_print (self,
                     "#define %s_RGB_CONFIG() { \\\n\t.clk_src = LCD_CLK_SRC_DEFAULT, \\\n"
                     "\t.timings = %s_RGB_TIMING(), \\\n",
                     prefix, prefix);
  if (format != PS_BUS_FORMAT_UNKNOWN)
    ps_exporter_print (self, "\t.data_width = %d, \\\n", format == PS_BUS_FORMAT_RGB565 ? 16 : 24);
  ps_exporter_print (self, "\t.num_fbs = 1, \\\n\t.disp_gpio_num = -1, \\\n"
                           "\t.flags = { .fb_in_psram = 1 }, \\\n}\n");
  return TRUE;
}

static gboolean
ps_esp_choose_lane_rate (const PsExporter *self, const PsMode *mode, double *rate_mbps,
                         GError **error)
{
  PsLink link = ps_panel_get_link (self->panel);
  PsLimits allowed = ps_panel_get_limits (self->panel, PS_FACT_LANE_RATE);
  double needed = mode->pixel_clock_khz / 1000.0 * link.bits_per_pixel / link.lanes;
  double least = ceil (fmax (fmax (needed, allowed.min), DSI_MIN_MBPS));
  double most = floor (fmin (allowed.max, DSI_MAX_MBPS));

  if (least > most)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("Each lane would have to carry %d Mbit/s, but the panel and the ESP32-P4 "
                      "together allow only %d"),
                   (int) least, (int) most);
      return FALSE;
    }
  *rate_mbps =
      fmin (fmax (ceil (allowed.typ >= needed ? allowed.typ : needed * DSI_HEADROOM), least), most);
  return TRUE;
}

static void
ps_esp_warn_of_dsi (PsExporter *self, const PsLink *link, const PsMode *mode)
{
  if (link->lanes > DSI_LANES)
    ps_exporter_incomplete (self, 0, PS_FACT_LANES,
                            "The panel is set for %u lanes, and the ESP32-P4 has two. The panel's "
                            "commands may have to choose two as well.",
                            link->lanes);
  if (ps_panel_has (self->panel, PS_FACT_DSI_BURST)
      && !(ps_panel_get_dsi_flags (self->panel) & PS_DSI_FLAG_BURST))
    ps_exporter_warn (self, 0,
                      "esp_lcd always sends video in bursts, which the profile does not ask for.");
  if (mode->pixel_clock_khz % 1000 != 0)
    ps_exporter_warn (self, 0, "ESP-IDF 5 takes the clock in whole MHz, and makes it %d MHz.",
                      mode->pixel_clock_khz / 1000);
  if (link->dsi_format == PS_DSI_FORMAT_RGB666 || link->dsi_format == PS_DSI_FORMAT_RGB666_PACKED)
    ps_exporter_warn (self, 0,
                      "ESP-IDF 6 has no RGB666, and version 5 cannot be told how to pack it.");
}

static gboolean
ps_esp_write_dsi (PsExporter *self, const char *prefix, GError **error)
{
  static const char *const formats[] = {
    [PS_DSI_FORMAT_RGB888] = "RGB888",
    [PS_DSI_FORMAT_RGB666] = "RGB666",
    [PS_DSI_FORMAT_RGB666_PACKED] = "RGB666",
    [PS_DSI_FORMAT_RGB565] = "RGB565",
  };
  PsLink link = ps_panel_get_link (self->panel);
  PsMode mode = { 0 };
  double rate_mbps = 0;

  if (link.links > 1 || ps_panel_get_int (self->panel, PS_FACT_DSI_MODE) == PS_DSI_MODE_COMMAND)
    return ps_esp_refuse (_ ("ESP-IDF drives only DSI panels that take video on one link"), error);
  if (link.lanes == 0)
    return ps_exporter_need (self, PS_FACT_LANES, error);
  if (link.dsi_format == PS_DSI_FORMAT_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_DSI_FORMAT, error);
  if (!ps_exporter_get_target_mode (self, PS_CONVENTION_ESP_IDF_DSI, &mode, error)
      || !ps_esp_choose_lane_rate (self, &mode, &rate_mbps, error))
    return FALSE;

  g_autofree char *clock_mhz = ps_number_format (mode.pixel_clock_khz / 1000.0, 3);

  ps_exporter_comment_link (self, 0);
  ps_esp_warn_of_dsi (self, &link, &mode);
  ps_exporter_comment (self, 0,
                       "For esp_lcd_new_dsi_bus. The rate is the panel's typical one, or else a "
                       "fifth above what the pixels need, as far as the limits allow.");
  ps_exporter_print (self,
                     "#define %s_DSI_BUS_CONFIG() { \\\n\t.bus_id = 0, \\\n"
                     "\t.num_data_lanes = %u, \\\n\t.lane_bit_rate_mbps = %d, \\\n}\n\n",
                     prefix, link.lanes, (int) rate_mbps);
  ps_exporter_comment (self, 0, "For esp_lcd_new_panel_io_dbi, which sends the commands.");
  ps_exporter_print (self,
                     "#define %s_DBI_IO_CONFIG() { \\\n\t.virtual_channel = 0, \\\n"
                     "\t.lcd_cmd_bits = 8, \\\n\t.lcd_param_bits = 8, \\\n}\n\n",
                     prefix);
  ps_exporter_comment_mode (self, 0, &mode);
  ps_exporter_comment (self, 0, "For esp_lcd_new_panel_dpi in ESP-IDF 5.4 or later.");
  ps_exporter_print (self,
                     "#define %s_DPI_CONFIG() { \\\n\t.virtual_channel = 0, \\\n"
                     "\t.dpi_clk_src = MIPI_DSI_DPI_CLK_SRC_DEFAULT, \\\n"
                     "\t.dpi_clock_freq_mhz = %s, \\\n\t.in_color_format = LCD_COLOR_FMT_%s, \\\n"
                     "\t.num_fbs = 1, \\\n\t.video_timing = { \\\n",
                     prefix, clock_mhz, formats[link.dsi_format]);
  ps_esp_write_figures (self, "\t\t", PS_CONVENTION_ESP_IDF_DSI, &mode);
  ps_exporter_print (self, "\t}, \\\n}\n");
  return TRUE;
}

/* The size of a picture that the controller keeps in its own memory. */
static gboolean
ps_esp_write_window (PsExporter *self, const char *prefix, GError **error)
{
  PsBusFormat format = ps_panel_get_link (self->panel).bus_format;
  PsMemoryWindow window = { 0 };

  if (!ps_exporter_get_window (self, &window, error))
    return FALSE;
  ps_exporter_print (self, "#define %s_H_RES %d\n#define %s_V_RES %d\n", prefix, window.width,
                     prefix, window.height);
  ps_exporter_comment (self, 0, "For esp_lcd_panel_set_gap.");
  ps_exporter_print (self, "#define %s_X_GAP %d\n#define %s_Y_GAP %d\n", prefix, window.column,
                     prefix, window.row);
  if (format == PS_BUS_FORMAT_UNKNOWN)
    ps_exporter_incomplete (self, 0, PS_FACT_BUS_FORMAT, "The pixel format is not known.");
  else
    ps_exporter_print (self, "#define %s_BITS_PER_PIXEL %u\n", prefix,
                       ps_bus_format_get_bits_per_pixel (format));
  ps_exporter_print (self, "\n");
  return TRUE;
}

static gboolean
ps_esp_write_spi (PsExporter *self, const char *prefix, guint command_bits, GError **error)
{
  PsSpiWiring wiring = ps_panel_get_link (self->panel).spi_wiring;
  gboolean quad = wiring == PS_SPI_WIRING_QUAD;

  if (wiring == PS_SPI_WIRING_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_SPI_WIRING, error);
  if (wiring == PS_SPI_WIRING_3_WIRE)
    return ps_esp_refuse (_ ("ESP-IDF cannot send pixels over SPI with a ninth bit. Wire the panel "
                             "with a D/C pin, and set interface.spi_wiring"),
                          error);
  if (!ps_esp_write_window (self, prefix, error))
    return FALSE;

  guint32 clock_hz = ps_exporter_require_spi_clock_hz (self, 0);
  int spi_mode = ps_exporter_require_spi_mode (self, 0);

  ps_exporter_comment (self, 0,
                       "For esp_lcd_new_panel_io_spi. The clock is the fastest that the panel "
                       "allows and that divides 80 MHz.");
  ps_exporter_print (self,
                     "#define %s_SPI_IO_CONFIG(cs_gpio%s) { \\\n\t.cs_gpio_num = (cs_gpio), \\\n"
                     "\t.dc_gpio_num = %s, \\\n\t.spi_mode = %d, \\\n",
                     prefix, quad ? "" : ", dc_gpio", quad ? "-1" : "(dc_gpio)", spi_mode);
  if (clock_hz > 0)
    ps_exporter_print (self, "\t.pclk_hz = %u, \\\n",
                       ps_esp_divide_clock (SPI_SOURCE_HZ, clock_hz));
  ps_exporter_print (self,
                     "\t.trans_queue_depth = 10, \\\n\t.lcd_cmd_bits = %u, \\\n"
                     "\t.lcd_param_bits = 8, \\\n%s}\n",
                     quad ? 32 : command_bits, quad ? "\t.flags = { .quad_mode = 1 }, \\\n" : "");
  return TRUE;
}

static gboolean
ps_esp_write_i80 (PsExporter *self, const char *prefix, guint command_bits, GError **error)
{
  PsLink link = ps_panel_get_link (self->panel);
  PsLimits cycle_ns = ps_panel_get_limits (self->panel, PS_FACT_WRITE_CYCLE);
  double shortest_ns = isnan (cycle_ns.min) ? cycle_ns.typ : cycle_ns.min;

  if (link.mcu_bus == PS_MCU_BUS_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_MCU_BUS, error);
  if (link.mcu_width_bits == 0)
    return ps_exporter_need (self, PS_FACT_MCU_WIDTH, error);
  if (link.mcu_bus != PS_MCU_BUS_8080 || (link.mcu_width_bits != 8 && link.mcu_width_bits != 16))
    return ps_esp_refuse (_ ("ESP-IDF drives only an 8080 bus of 8 or 16 bits"), error);
  if (!ps_esp_write_window (self, prefix, error))
    return FALSE;

  ps_exporter_comment (self, 0, "The bus_width for esp_lcd_new_i80_bus.");
  ps_exporter_print (self, "#define %s_I80_BUS_WIDTH %u\n\n", prefix, link.mcu_width_bits);
  if (isnan (shortest_ns))
    ps_exporter_incomplete_at (self, 0, "interface.mcu_write_cycle_ns.min",
                               "The fastest write strobe is not known.");
  ps_exporter_comment (self, 0,
                       "For esp_lcd_new_panel_io_i80. The clock is the fastest that the panel "
                       "allows and that divides 40 MHz.");
  ps_exporter_print (
      self, "#define %s_I80_IO_CONFIG(cs_gpio) { \\\n\t.cs_gpio_num = (cs_gpio), \\\n", prefix);
  if (!isnan (shortest_ns))
    ps_exporter_print (self, "\t.pclk_hz = %u, \\\n",
                       ps_esp_divide_clock (I80_SOURCE_HZ, 1e9 / shortest_ns));
  ps_exporter_print (self,
                     "\t.trans_queue_depth = 10, \\\n\t.lcd_cmd_bits = %u, \\\n"
                     "\t.lcd_param_bits = 8, \\\n\t.dc_levels = { .dc_data_level = 1 }, \\\n}\n",
                     command_bits);
  return TRUE;
}

gboolean
ps_esp_idf_write_bus (PsExporter *self, const char *prefix, guint command_bits, GError **error)
{
  PsInterface interface = ps_panel_get_interface (self->panel);

  if (interface == PS_INTERFACE_RGB)
    return ps_esp_write_rgb (self, prefix, error);
  if (interface == PS_INTERFACE_DSI)
    return ps_esp_write_dsi (self, prefix, error);
  if (interface == PS_INTERFACE_SPI)
    return ps_esp_write_spi (self, prefix, command_bits, error);
  if (interface == PS_INTERFACE_MCU)
    return ps_esp_write_i80 (self, prefix, command_bits, error);
  return ps_exporter_need (self, PS_FACT_INTERFACE, error);
}
