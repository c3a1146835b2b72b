/* The registers of TI's DSI to LVDS bridges SN65DSI83, 84 and 85, with one DSI channel whose clock
 * also makes the LVDS clock. The values and their order follow Linux's ti-sn65dsi83.c. */
#include "board/write/ps-export-video.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#define MIN_LVDS_KHZ 25000
#define MAX_LVDS_KHZ 154000
#define MAX_DSI_KHZ 500000
#define DSI_LANES 4
#define DSI_BITS_PER_PIXEL 24
#define SYNC_DELAY 33

#define REG_SOFT_RESET 0x09
#define REG_LVDS_CLOCK 0x0a
#define REG_DIVIDER 0x0b
#define REG_PLL_ENABLE 0x0d
#define REG_LANES 0x10
#define REG_DSI_CLOCK 0x12
#define REG_TEST_PATTERN 0x3c
#define REG_ERRORS 0xe5

#define FORMAT_SINGLE_LINK 0x10
#define FORMAT_24_BITS 0x0c /* channels A and B, like the next */
#define FORMAT_JEIDA 0x03
#define FORMAT_CHANNEL_B 0x05

typedef struct
{
  guint8 address;
  guint8 value;
  const char *meaning;
  const char *half; /* of a 16-bit figure */
} PsBridgeRegister;

/* What depends on the number of DSI lanes. */
typedef struct
{
  int clock_khz;
  guint8 divider;
  guint8 lanes;
  guint8 range;
} PsBridgeInput;

static PsBridgeInput
ps_bridge_get_input (int pixel_clock_khz, guint links, guint lanes)
{
  guint clocks_per_pixel = DSI_BITS_PER_PIXEL / 2 / lanes;
  int clock_khz = pixel_clock_khz * (int) clocks_per_pixel;

  return (PsBridgeInput){ clock_khz, (clocks_per_pixel * links - 1) << 3,
                          0x26 | (DSI_LANES - lanes) << 3, clock_khz / 5000 };
}

static gboolean
ps_bridge_check_clocks (const PsMode *mode, guint links, GError **error)
{
  double lvds_khz = (double) mode->pixel_clock_khz / links;
  g_autofree char *lvds_mhz = ps_number_format (lvds_khz / 1000, 3);

  if (links > 2)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                         _ ("The SN65DSI8x has at most two LVDS links"));
  else if (lvds_khz < MIN_LVDS_KHZ || lvds_khz > MAX_LVDS_KHZ)
    g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                 _ ("The LVDS clock would be %s MHz, but the SN65DSI8x makes 25 to 154 MHz"),
                 lvds_mhz);
  else if (ps_bridge_get_input (mode->pixel_clock_khz, links, DSI_LANES).clock_khz > MAX_DSI_KHZ)
    g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                         _ ("This mode needs a DSI clock above the bridge’s 500 MHz, even on four "
                            "lanes. Lower the pixel clock to 166.6 MHz or less"));
  else
    return TRUE;
  return FALSE;
}

static guint8
ps_bridge_get_format (const PsExporter *self, const PsLink *link)
{
  static const guint8 polarity_bits[PS_N_VIDEO_WIRES] = {
    [PS_VIDEO_WIRE_DE] = 0x80,
    [PS_VIDEO_WIRE_HSYNC] = 0x40,
    [PS_VIDEO_WIRE_VSYNC] = 0x20,
  };
  /* With 18 bits, the JEIDA bits make the bridge send the upper six of each eight. */
  static const guint8 mappings[] = {
    [PS_LVDS_MAPPING_JEIDA_18] = FORMAT_JEIDA,
    [PS_LVDS_MAPPING_JEIDA_24] = FORMAT_JEIDA | FORMAT_24_BITS,
    [PS_LVDS_MAPPING_VESA_24] = FORMAT_24_BITS,
  };
  PsPolarities polarities = ps_exporter_get_polarities (self);
  guint8 format = mappings[link->lvds_mapping];

  if (link->links == 1)
    format = (format & ~FORMAT_CHANNEL_B) | FORMAT_SINGLE_LINK;
  for (PsVideoWire wire = 0; wire < PS_N_VIDEO_WIRES; wire++)
    if (ps_convention_get_flag (PS_CONVENTION_SN65DSI8X, wire, &polarities).set)
      format |= polarity_bits[wire];
  return format;
}

/* @mode has the blanking of one link. */
static GArray *
ps_bridge_list_registers (const PsExporter *self, const PsMode *mode, const PsLink *link)
{
  PsBridgeInput input = ps_bridge_get_input (mode->pixel_clock_khz, link->links, DSI_LANES);
  PsTargetFigures figures = ps_convention_get_figures (PS_CONVENTION_SN65DSI8X, mode);
  int lvds_range = (mode->pixel_clock_khz / (int) link->links - 12500) / 25000;
  const struct
  {
    guint8 address;
    guint8 size;
    PsTargetFigure figure;
  } rows[] = {
    { REG_LVDS_CLOCK, 1, { "LVDS clock range; made from the DSI clock", lvds_range << 1 | 1 } },
    { REG_DIVIDER, 1, { "DSI clock divider", input.divider } },
    { REG_LANES, 1, { "DSI lanes", input.lanes } },
    { 0x11, 1, { "no equalization", 0x00 } },
    { REG_DSI_CLOCK, 1, { "DSI clock range", input.range } },
    { 0x18, 1, { "polarities, links and bit mapping", ps_bridge_get_format (self, link) } },
    { 0x19, 1, { "LVDS swing", 0x05 } },
    { 0x1a, 1, { "lane order and termination; odd pixels on link A", 0x03 } },
    { 0x1b, 1, { "LVDS common mode", 0x00 } },
    { 0x20, 2, figures.h[PS_PART_ACTIVE] },
    { 0x24, 2, figures.v[PS_PART_ACTIVE] },
    { 0x28, 2, { "sync delay", SYNC_DELAY } },
    { 0x2c, 2, figures.h[PS_PART_SYNC] },
    { 0x30, 2, figures.v[PS_PART_SYNC] },
    { 0x34, 1, figures.h[PS_PART_BACK_PORCH] },
    { 0x36, 1, figures.v[PS_PART_BACK_PORCH] },
    { 0x38, 1, figures.h[PS_PART_FRONT_PORCH] },
    { 0x3a, 1, figures.v[PS_PART_FRONT_PORCH] },
    { REG_TEST_PATTERN, 1, { "no test pattern; 0x10 shows one", 0x00 } },
  };
  static const char *const halves[] = { ", low byte", ", high byte" };
  GArray *registers = g_array_new (FALSE, FALSE, sizeof (PsBridgeRegister));

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    for (guint byte = 0; byte < MIN (rows[i].size, G_N_ELEMENTS (halves)); byte++)
      {
        PsBridgeRegister each = { rows[i].address + byte, rows[i].figure.value >> 8 * byte & 0xff,
                                  rows[i].figure.name, rows[i].size > 1 ? halves[byte] : "" };

        g_array_append_val (registers, each);
      }
  return registers;
}

static void
ps_bridge_write_tables (PsExporter *self, const GArray *registers, const PsMode *mode, guint links)
{
  ps_exporter_print (self, "#\n# Register  Value  Meaning\n");
  for (guint i = 0; i < registers->len; i++)
    {
      const PsBridgeRegister *each = &g_array_index (registers, PsBridgeRegister, i);

      ps_exporter_print (self, "# 0x%02x      0x%02x   %s%s\n", each->address, each->value,
                         each->meaning, each->half);
    }

  ps_exporter_print (self, "#\n");
  ps_exporter_comment (self, 0,
                       "The DSI source must send RGB888 on four lanes, with a continuous clock of "
                       "exactly the frequency below. With fewer lanes, three registers change.");
  ps_exporter_print (self, "#\n# Lanes  DSI clock    0x%02x  0x%02x  0x%02x\n", REG_DIVIDER,
                     REG_LANES, REG_DSI_CLOCK);
  for (guint lanes = DSI_LANES; lanes > 0; lanes--)
    {
      PsBridgeInput input = ps_bridge_get_input (mode->pixel_clock_khz, links, lanes);

      if (input.clock_khz <= MAX_DSI_KHZ)
        ps_exporter_print (self, "# %u      %6d kHz   0x%02x  0x%02x  0x%02x\n", lanes,
                           input.clock_khz, input.divider, input.lanes, input.range);
      else
        ps_exporter_print (self, "# %u      too fast\n", lanes);
    }
}

static void
ps_bridge_write_set (PsExporter *self, guint8 address, guint8 value)
{
  ps_exporter_print (self, "i2cset -y \"$BUS\" \"$ADDRESS\" 0x%02x 0x%02x\n", address, value);
}

static void
ps_bridge_write_script (PsExporter *self, const GArray *registers)
{
  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 0,
                       "Start the DSI clock, hold EN low for 10 ms, raise it and wait 10 ms. Then "
                       "run this with the number of the I2C bus, and with 0x2d if ADDR is high.");
  ps_exporter_print (self, "set -e\nBUS=${1:?give the number of the I2C bus}\nADDRESS=${2:-0x2c}\n"
                           "get() { i2cget -y \"$BUS\" \"$ADDRESS\" \"$1\"; }\n"
                           "fail() { echo \"$1\" >&2; exit 1; }\n\n");
  ps_exporter_comment (self, 0, "These registers spell DSI. Nothing is written to another chip.");
  ps_exporter_print (self, "[ \"$(get 0x04) $(get 0x03) $(get 0x02)\" = \"0x44 0x53 0x49\" ] ||\n"
                           "\tfail \"There is no SN65DSI8x at $ADDRESS on bus $BUS.\"\n\n");
  ps_bridge_write_set (self, REG_PLL_ENABLE, 0);
  for (guint i = 0; i < registers->len; i++)
    ps_bridge_write_set (self, g_array_index (registers, PsBridgeRegister, i).address,
                         g_array_index (registers, PsBridgeRegister, i).value);

  ps_exporter_print (self, "\n");
  ps_exporter_comment (self, 0, "Start the PLL, let it lock, and reset the logic.");
  ps_bridge_write_set (self, REG_PLL_ENABLE, 1);
  ps_exporter_print (self,
                     "sleep 0.1\n[ $(($(get 0x%02x) & 0x80)) -ne 0 ] ||\n"
                     "\tfail \"The PLL did not lock. Check the DSI clock.\"\n",
                     REG_LVDS_CLOCK);
  ps_bridge_write_set (self, REG_SOFT_RESET, 1);
  ps_exporter_print (self, "sleep 0.01\n\n");
  ps_exporter_comment (self, 0, "Clear the errors of the start, and see whether new ones come.");
  ps_bridge_write_set (self, REG_ERRORS, 0xff);
  ps_exporter_print (self,
                     "sleep 0.01\nerrors=$(get 0x%02x)\n[ \"$errors\" = 0x00 ] ||\n"
                     "\tfail \"The bridge reports errors: register 0x%02x is $errors.\"\n",
                     REG_ERRORS, REG_ERRORS);
}

gboolean
ps_export_write_sn65dsi8x (PsExporter *self, GError **error)
{
  PsLink link = ps_panel_get_link (self->panel);
  PsMode mode = { 0 };

  if (link.interface == PS_INTERFACE_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_INTERFACE, error);
  if (link.lvds_mapping == PS_LVDS_MAPPING_UNKNOWN)
    return ps_exporter_need (self, PS_FACT_LVDS_MAPPING, error);
  if (!ps_panel_has (self->panel, PS_FACT_LINKS))
    return ps_exporter_need (self, PS_FACT_LINKS, error);
  if (!ps_exporter_get_plain_mode (self, &mode, error)
      || !ps_bridge_check_clocks (&mode, link.links, error))
    return FALSE;

  PsMode shared = mode;

  if (!ps_convention_share_blanking (&shared, link.links, error)
      || !ps_convention_check (PS_CONVENTION_SN65DSI8X, &shared, error))
    return FALSE;

  g_autoptr (GArray) registers = ps_bridge_list_registers (self, &shared, &link);

  ps_exporter_print (self, "#!/bin/sh\n");
  ps_exporter_begin (self, link.links == 2 ? "registers of an SN65DSI84 or SN65DSI85"
                                           : "registers of an SN65DSI83, SN65DSI84 or SN65DSI85");
  ps_exporter_comment_mode (self, 0, &mode);
  if (link.links == 2)
    ps_exporter_comment (self, 0, "The registers hold the horizontal blanking of one link.");
  ps_exporter_comment_link (self, 0);
  ps_bridge_write_tables (self, registers, &mode, link.links);
  ps_bridge_write_script (self, registers);
  ps_exporter_leave_sequence (self, "The bridge", "c-header");
  return TRUE;
}
