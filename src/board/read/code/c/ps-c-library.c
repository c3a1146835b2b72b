/* What the headers that are not at hand would define. */
#include "board/read/code/c/ps-c-walk-private.h"

#include "board/read/ps-linux-constants.h"

#include <string.h>

typedef struct
{
  const char *name;
  gint64 value;
} Constant;

/* clang-format off */
static const Constant constants[] = {
  { "NULL", 0 }, { "nullptr", 0 }, { "false", 0 }, { "true", 1 }, { "FALSE", 0 }, { "TRUE", 1 },
  { "LOW", 0 }, { "HIGH", 1 }, { "GPIO_OUT_ZERO", 0 }, { "GPIO_OUT_ONE", 1 },
  { "GPIO_PIN_RESET", 0 }, { "GPIO_PIN_SET", 1 }, { "ESP_OK", 0 },
  { "portTICK_PERIOD_MS", 1 }, { "portTICK_RATE_MS", 1 },
  { "USEC_PER_MSEC", 1000 }, { "MSEC_PER_SEC", 1000 }, { "U8_MAX", 0xff }, { "U16_MAX", 0xffff },
  /* The bit of a count that announces a wait, in the Arduino libraries. */
  { "CMD_INIT_DELAY", 0x80 }, { "TFT_INIT_DELAY", 0x80 }, { "ST_CMD_DELAY", 0x80 },
  /* Linux: video/mipi_display.h, drm_mipi_dsi.h, drm_mode.h, drm_connector.h, display_timing.h */
  { "MIPI_DCS_PIXEL_FMT_24BIT", 7 }, { "MIPI_DCS_PIXEL_FMT_18BIT", 6 },
  { "MIPI_DCS_PIXEL_FMT_16BIT", 5 }, { "MIPI_DCS_PIXEL_FMT_12BIT", 3 },
  { "MIPI_DSI_DCS_TEAR_MODE_VBLANK", 0 }, { "MIPI_DSI_DCS_TEAR_MODE_VHBLANK", 1 },
  { "MIPI_DSI_DCS_SHORT_WRITE", 0x05 }, { "MIPI_DSI_DCS_SHORT_WRITE_PARAM", 0x15 },
  { "MIPI_DSI_DCS_LONG_WRITE", 0x39 }, { "MIPI_DSI_GENERIC_LONG_WRITE", 0x29 },
  { "MIPI_DSI_MSG_USE_LPM", 1 << 1 },
  { "DRM_MODE_TYPE_PREFERRED", 1 << 3 }, { "DRM_MODE_TYPE_DRIVER", 1 << 6 },
  { "DRM_MODE_FLAG_PCSYNC", 1 << 7 }, { "DRM_MODE_FLAG_NCSYNC", 1 << 8 },
  { "DRM_MODE_CONNECTOR_Unknown", 0 }, { "DRM_MODE_CONNECTOR_LVDS", 7 },
  { "DRM_MODE_CONNECTOR_eDP", 14 }, { "DRM_MODE_CONNECTOR_DSI", 16 },
  { "DRM_MODE_CONNECTOR_DPI", 17 }, { "DRM_MODE_CONNECTOR_SPI", 19 },
  { "DRM_BUS_FLAG_DE_LOW", 1 << 0 }, { "DRM_BUS_FLAG_DE_HIGH", 1 << 1 },
  { "DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE", 1 << 2 }, { "DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE", 1 << 2 },
  { "DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE", 1 << 3 }, { "DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE", 1 << 3 },
  { "DRM_BUS_FLAG_DATA_MSB_TO_LSB", 1 << 4 }, { "DRM_BUS_FLAG_DATA_LSB_TO_MSB", 1 << 5 },
  { "DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE", 1 << 6 }, { "DRM_BUS_FLAG_SYNC_SAMPLE_NEGEDGE", 1 << 6 },
  { "DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE", 1 << 7 }, { "DRM_BUS_FLAG_SYNC_SAMPLE_POSEDGE", 1 << 7 },
  { "DRM_BUS_FLAG_SHARP_SIGNALS", 1 << 8 },
  { "DISPLAY_FLAGS_HSYNC_LOW", 1 << 0 }, { "DISPLAY_FLAGS_HSYNC_HIGH", 1 << 1 },
  { "DISPLAY_FLAGS_VSYNC_LOW", 1 << 2 }, { "DISPLAY_FLAGS_VSYNC_HIGH", 1 << 3 },
  { "DISPLAY_FLAGS_DE_LOW", 1 << 4 }, { "DISPLAY_FLAGS_DE_HIGH", 1 << 5 },
  { "DISPLAY_FLAGS_PIXDATA_POSEDGE", 1 << 6 }, { "DISPLAY_FLAGS_PIXDATA_NEGEDGE", 1 << 7 },
  { "DISPLAY_FLAGS_SYNC_POSEDGE", 1 << 11 }, { "DISPLAY_FLAGS_SYNC_NEGEDGE", 1 << 12 },
  /* MediaTek: lcm_drv.h */
  { "LCM_ONE_LANE", 1 }, { "LCM_TWO_LANE", 2 }, { "LCM_THREE_LANE", 3 }, { "LCM_FOUR_LANE", 4 },
};

/* The standard commands, as Linux spells them after MIPI_DCS_, and as datasheets shorten them. */
static const struct
{
  const char *name;
  const char *short_name;
  guint8 command;
} commands[] = {
  { "NOP", "NOP", 0x00 }, { "SOFT_RESET", "SWRESET", 0x01 }, { "GET_DISPLAY_ID", "RDDID", 0x04 },
  { "GET_POWER_MODE", "RDDPM", 0x0a }, { "ENTER_SLEEP_MODE", "SLPIN", 0x10 },
  { "EXIT_SLEEP_MODE", "SLPOUT", 0x11 }, { "ENTER_PARTIAL_MODE", "PTLON", 0x12 },
  { "ENTER_NORMAL_MODE", "NORON", 0x13 }, { "EXIT_INVERT_MODE", "INVOFF", 0x20 },
  { "ENTER_INVERT_MODE", "INVON", 0x21 }, { "SET_GAMMA_CURVE", "GAMSET", 0x26 },
  { "SET_GAMMA_CURVE", "GAMMASET", 0x26 }, { "SET_DISPLAY_OFF", "DISPOFF", 0x28 },
  { "SET_DISPLAY_ON", "DISPON", 0x29 }, { "SET_COLUMN_ADDRESS", "CASET", 0x2a },
  { "SET_PAGE_ADDRESS", "RASET", 0x2b }, { "SET_PAGE_ADDRESS", "PASET", 0x2b },
  { "WRITE_MEMORY_START", "RAMWR", 0x2c }, { "WRITE_LUT", "RGBSET", 0x2d },
  { "SET_PARTIAL_ROWS", "PTLAR", 0x30 }, { "SET_PARTIAL_COLUMNS", "PTLCOL", 0x31 },
  { "SET_SCROLL_AREA", "VSCRDEF", 0x33 }, { "SET_TEAR_OFF", "TEOFF", 0x34 },
  { "SET_TEAR_ON", "TEON", 0x35 }, { "SET_ADDRESS_MODE", "MADCTL", 0x36 },
  { "SET_SCROLL_START", "VSCRSADD", 0x37 }, { "EXIT_IDLE_MODE", "IDMOFF", 0x38 },
  { "ENTER_IDLE_MODE", "IDMON", 0x39 }, { "SET_PIXEL_FORMAT", "COLMOD", 0x3a },
  { "SET_PIXEL_FORMAT", "PIXFMT", 0x3a }, { "WRITE_MEMORY_CONTINUE", "RAMWRC", 0x3c },
  { "SET_TEAR_SCANLINE", "TESCAN", 0x44 }, { "SET_DISPLAY_BRIGHTNESS", "WRDISBV", 0x51 },
  { "GET_DISPLAY_BRIGHTNESS", "RDDISBV", 0x52 }, { "WRITE_CONTROL_DISPLAY", "WRCTRLD", 0x53 },
  { "WRITE_POWER_SAVE", "WRCABC", 0x55 }, { "SET_CABC_MIN_BRIGHTNESS", "WRCABCMB", 0x5e },
  /* Drivers also borrow these names for the registers of a vendor's page. */
  { "GET_COMPRESSION_MODE", NULL, 0x03 }, { "GET_ERROR_COUNT_ON_DSI", NULL, 0x05 },
  { "GET_RED_CHANNEL", NULL, 0x06 }, { "GET_GREEN_CHANNEL", NULL, 0x07 },
  { "GET_BLUE_CHANNEL", NULL, 0x08 }, { "GET_DISPLAY_STATUS", NULL, 0x09 },
  { "GET_ADDRESS_MODE", NULL, 0x0b }, { "GET_PIXEL_FORMAT", NULL, 0x0c },
  { "GET_DISPLAY_MODE", NULL, 0x0d }, { "GET_SIGNAL_MODE", NULL, 0x0e },
  { "GET_DIAGNOSTIC_RESULT", NULL, 0x0f }, { "GET_IMAGE_CHECKSUM_RGB", NULL, 0x14 },
  { "GET_IMAGE_CHECKSUM_CT", NULL, 0x15 }, { "READ_MEMORY_START", NULL, 0x2e },
  { "SET_3D_CONTROL", NULL, 0x3d }, { "READ_MEMORY_CONTINUE", NULL, 0x3e },
  { "GET_3D_CONTROL", NULL, 0x3f }, { "SET_VSYNC_TIMING", NULL, 0x40 },
  { "GET_SCANLINE", NULL, 0x45 }, { "GET_CONTROL_DISPLAY", NULL, 0x54 },
  { "GET_POWER_SAVE", NULL, 0x56 }, { "GET_CABC_MIN_BRIGHTNESS", NULL, 0x5f },
  { "READ_DDB_START", NULL, 0xa1 }, { "READ_PPS_START", NULL, 0xa2 },
  { "READ_DDB_CONTINUE", NULL, 0xa8 }, { "READ_PPS_CONTINUE", NULL, 0xa9 },
};
/* clang-format on */

gboolean
ps_c_constant_find (const char *name, gint64 *value, gboolean *is_by_custom)
{
  const char *standard = strstr (name, "_DCS_");
  const char *last = strrchr (name, '_');

  for (guint i = 0; i < G_N_ELEMENTS (constants); i++)
    if (constants[i].name[0] == name[0] && g_str_equal (constants[i].name, name))
      {
        *value = constants[i].value;
        return TRUE;
      }
  if (!g_ascii_isupper (name[0]))
    return FALSE;
  for (guint i = 0; last != NULL && i < G_N_ELEMENTS (commands); i++)
    if ((standard != NULL && g_str_equal (standard + strlen ("_DCS_"), commands[i].name))
        || g_strcmp0 (last + 1, commands[i].short_name) == 0)
      {
        *value = commands[i].command;
        *is_by_custom = standard == NULL && !g_str_has_prefix (name, "LCD_CMD_");
        return TRUE;
      }
  return ps_linux_constant_find (name, value);
}

const char *
ps_c_get_predefined (void)
{
  return "#define PROGMEM\n"
         "#define DRAM_ATTR\n"
         "#define SUPPORT_DSI\n"
         "#define k_sleep(timeout) k_sleep_##timeout\n"
         "#define IRAM_ATTR\n"
         "#define __maybe_unused\n"
         "#define __init\n"
         "#define __initconst\n"
         "#define __packed\n"
         "#define __attribute__(x)\n"
         "#define likely(x) (x)\n"
         "#define unlikely(x) (x)\n"
         "#define IS_ERR(x) ((x), 0)\n"
         "#define IS_ERR_OR_NULL(x) ((x), 0)\n"
         "#define WARN_ON(x) ((x), 0)\n"
         "#define of_match_ptr(x) (x)\n"
         "#define pgm_read_byte(x) (*(x))\n"
         "#define BIT(n) (1 << (n))\n"
         "#define GENMASK(high, low) ((2 << (high)) - (1 << (low)))\n"
         "#define FIELD_PREP(mask, x) (((x) * ((mask) & -(mask))) & (mask))\n"
         "#define FIELD_GET(mask, x) (((x) & (mask)) / ((mask) & -(mask)))\n"
         "#define DIV_ROUND_UP(a, b) (((a) + (b) - 1) / (b))\n"
         "#define DIV_ROUND_CLOSEST(a, b) "
         "((((a) > 0) == ((b) > 0) ? (a) + (b) / 2 : (a) - (b) / 2) / (b))\n"
         "#define min(a, b) ((a) < (b) ? (a) : (b))\n"
         "#define max(a, b) ((a) > (b) ? (a) : (b))\n"
         "#define clamp(x, low, high) min (max (x, low), high)\n"
         "#define DRM_SIMPLE_MODE(h, v, w_mm, h_mm) "
         ".hdisplay = (h), .vdisplay = (v), .width_mm = (w_mm), .height_mm = (h_mm)\n"
         "#define DRM_MIPI_DBI_SIMPLE_DISPLAY_PIPE_FUNCS(f) .enable = (f)\n"
         "#define mipi_dbi_hw_reset(d) "
         "(set_reset_pin (0), udelay (20), set_reset_pin (1), msleep (120))\n"
         "#define mipi_dbi_poweron_reset(d) (regulator_enable (\"power\"), mipi_dbi_hw_reset (d), "
         "mipi_dbi_command (d, 0x01), msleep (5))\n"
         "#define mipi_dbi_poweron_conditional_reset(d) mipi_dbi_poweron_reset (d)\n"
         "#define LCD_OPEN_FUNC(s, f, ms) (f (s), msleep (ms))\n"
         "#define LCD_CLOSE_FUNC(s, f, ms) (f (s), msleep (ms))\n"
         "#define pdMS_TO_TICKS(ms) (ms)\n"
         "#define ESP_ERROR_CHECK(x) (x)\n"
         "#define ESP_RETURN_ON_ERROR(x, ...) (x)\n"
         "#define ESP_GOTO_ON_ERROR(x, ...) (x)\n"
         "#define ESP_RETURN_ON_FALSE(x, ...)\n"
         "#define ESP_GOTO_ON_FALSE(x, ...)\n"
         "#define ESP_PANEL_LCD_CMD_WITH_8BIT_PARAM(ms, command, ...) "
         "{ command, (uint8_t []) __VA_ARGS__, sizeof ((uint8_t []) __VA_ARGS__), ms }\n"
         "#define ESP_PANEL_LCD_CMD_WITH_NONE_PARAM(ms, command) { command, NULL, 0, ms }\n";
}
