/* Descriptors that the panel industry agreed on outside VESA. They borrow tags that anybody may
 * use, so each is told by its place or its shape as well. */
#include "edid/tables/ps-row.h"

static const PsChoice epi_depths[] = {
  { 0, "18", "18" }, { 1, "24", "24" }, { 2, "30", "30" }, { 0 }
};
static const PsChoice epi_pixels[] = { { 0, "1", "1" }, { 1, "2", "2" }, { 2, "4", "4" }, { 0 } };

static const PsChoice epi_mappings[] = {
  { 0, "conventional", N_ ("Conventional") },
  { 1, "non_conventional", N_ ("Non-conventional") },
  { 0 },
};

static const PsChoice epi_interfaces[] = {
  { 0, "lvds", "LVDS" },
  { 1, "mono_stn", N_ ("Monochrome STN") },
  { 2, "color_stn", N_ ("Color STN") },
  { 3, "tft18", N_ ("18-bit TFT") },
  { 4, "tft24", N_ ("24-bit TFT") },
  { 5, "tmds", "TMDS" },
  { 0 },
};

static const PsRow epi_link[] = {
  CHOICE ("interface", BITS (6, 3, 0), epi_interfaces, N_ ("Interface"), NULL),
  CHOICE ("bits_per_pixel", BITS (5, 2, 0), epi_depths, N_ ("Bits per pixel"), NULL),
  CHOICE ("pixels_per_clock", BITS (5, 4, 3), epi_pixels, N_ ("Pixels per clock"), NULL),
  CHOICE ("mapping", BITS (5, 6, 5), epi_mappings, N_ ("Color mapping"), NULL),
  TICK ("de_active_low", 6, 4, N_ ("Data enable is active low")),
  TICK ("clock_inverted", 6, 5, N_ ("Inverted clock")),
  TICK ("v_reversed", 7, 0, N_ ("Scans bottom to top")),
  TICK ("h_reversed", 7, 1, N_ ("Scans right to left")),
  { 0 },
};

#define DELAY .unit = PS_UNIT_MS, STEP (10)

static const PsRow epi_delays[] = {
  NUMBER ("power_on_ms", BITS (8, 3, 0), N_ ("Power-on delay"), NULL, DELAY),
  NUMBER ("power_off_ms", BITS (8, 7, 4), N_ ("Power-off delay"), NULL, DELAY),
  NUMBER ("contrast_on_ms", BITS (9, 3, 0), N_ ("Contrast on delay"), NULL, DELAY),
  NUMBER ("contrast_off_ms", BITS (9, 7, 4), N_ ("Contrast off delay"), NULL, DELAY),
  { 0 },
};

static const PsRow epi_controls[] = {
  TICK ("backlight_control", 10, 7, N_ ("Backlight control")),
  TICK ("backlight_off_at_boot", 10, 6, N_ ("Backlight off at boot")),
  NUMBER ("backlight_steps", BITS (10, 5, 0), N_ ("Backlight steps"), NULL),
  TICK ("contrast_control", 11, 7, N_ ("Contrast control")),
  NUMBER ("contrast_steps", BITS (11, 5, 0), N_ ("Contrast steps"), NULL),
  { 0 },
};

const PsLayout ps_layout_epi = {
  "epi",
  N_ ("Embedded Panel Interface"),
  PARTS ({ epi_link, N_ ("Interface"), N_ ("How the board must drive the panel") },
         { epi_delays, N_ ("Power"), N_ ("0 leaves it to the graphics controller") },
         { epi_controls, N_ ("Controls"), N_ ("How the board must drive the panel") },
         DESCRIPTOR_TYPE,
         { ROWS (TEXT ("version", 17, 1, ps_codec_dotted, N_ ("Version"),
                       N_ ("Of this section’s layout"))),
           N_ ("Structure") }),
  .blank = "0000000e00 01 0000000000000000000000 10",
  .tag = 0x0e,
};

static gboolean
is_second (const PsNode *node)
{
  return node->list == &ps_list_base_descriptors && node->position == 2;
}

static const PsRow spwg_limits[] = {
  NUMBER ("min_h_sync", BYTE (5), N_ ("Shortest horizontal sync"), NULL),
  NUMBER ("max_h_sync", BYTE (6), N_ ("Longest horizontal sync"), NULL),
  NUMBER ("min_h_back_porch", BYTE (7), N_ ("Shortest horizontal back porch"), NULL),
  NUMBER ("max_h_back_porch", BYTE (8), N_ ("Longest horizontal back porch"), NULL),
  NUMBER ("min_v_sync", BYTE (9), N_ ("Shortest vertical sync"), NULL),
  NUMBER ("max_v_sync", BYTE (10), N_ ("Longest vertical sync"), NULL),
  NUMBER ("min_v_back_porch", BYTE (11), N_ ("Shortest vertical back porch"), NULL),
  NUMBER ("max_v_back_porch", BYTE (12), N_ ("Longest vertical back porch"), NULL),
  NUMBER ("min_h_period", BYTE (13), N_ ("Shortest line"), NULL),
  NUMBER ("max_h_period", BYTE (14), N_ ("Longest line"), NULL),
  NUMBER ("min_v_period", BYTE (15), N_ ("Shortest frame"), NULL),
  NUMBER ("max_v_period", BYTE (16), N_ ("Longest frame"), NULL),
  NUMBER ("module_revision", BYTE (17), N_ ("Module revision"), NULL),
  { 0 },
};

const PsLayout ps_layout_spwg_limits = {
  "spwg_limits",
  N_ ("Manufacturer’s timing limits"),
  PARTS ({ spwg_limits, NULL, N_ ("The stored code; the panel’s datasheet gives its scale") },
         DESCRIPTOR_TYPE),
  .tag = 0x0f,
  .matches = is_second,
};

/* It has the tag of a text, but a channel count where a text has characters or spaces. */
static gboolean
is_spwg_backlight (const PsNode *node)
{
  const guint8 *bytes = node->bytes;

  return node->list == &ps_list_base_descriptors && node->position == 4
         && (bytes[13] == 1 || bytes[13] == 2) && bytes[14] <= 1;
}

static gboolean
ends_in_padding (const PsNode *node)
{
  return ps_bytes_are_padding (node->bytes + 15, 3);
}

static const PsRow spwg_backlight[] = {
  TEXT ("smbus_values", 5, 8, ps_codec_hex, N_ ("Brightness steps"),
        N_ ("Eight values for the backlight’s SMBus register")),
  NUMBER ("lvds_channels", BYTE (13), N_ ("LVDS channels"), N_ ("Pixels per clock"),
          .scale = { .raw_min = 1, .raw_max = 2 }),
  FLAG ("self_test", 14, 0, N_ ("Self test"), N_ ("The panel can show its own test pattern")),
  PADDING (15, 3, PADDING_HELP, .when = ends_in_padding),
  { 0 },
};

const PsLayout ps_layout_spwg_backlight = {
  "spwg_backlight",
  N_ ("SPWG backlight and link"),
  PARTS ({ spwg_backlight }, DESCRIPTOR_TYPE),
  .tag = PS_DESCRIPTOR_TEXT,
  .matches = is_spwg_backlight,
};

static gboolean
is_brightness_table (const PsNode *node)
{
  return node->bytes[7] != 0 && node->bytes[10] != 0 && ends_in_padding (node);
}

/* No published layout confirms what these bytes mean. */
static const PsRow brightness_table[] = {
  NUMBER ("low_duty", BYTE (5), N_ ("PWM duty, lowest step"), NULL),
  NUMBER ("middle_duty", BYTE (6), N_ ("PWM duty, middle step"), NULL),
  NUMBER ("high_duty", BYTE (7), N_ ("PWM duty, highest step"), NULL, .scale.raw_min = 1),
  NUMBER ("low_luminance", BYTE (8), N_ ("Luminance, lowest step"), NULL),
  NUMBER ("middle_luminance", BYTE (9), N_ ("Luminance, middle step"), NULL),
  NUMBER ("high_luminance", BYTE (10), N_ ("Luminance, highest step"), NULL, .scale.raw_min = 1),
  NUMBER ("logic_power", BYTE (11), N_ ("Logic power"), NULL),
  NUMBER ("middle_power", BYTE (12), N_ ("Backlight power, middle step"), NULL),
  NUMBER ("high_power", BYTE (13), N_ ("Backlight power, highest step"), NULL),
  NUMBER ("full_luminance", BYTE (14), N_ ("Luminance at full duty"), NULL),
  PADDING (15, 3, PADDING_HELP),
  { 0 },
};

const PsLayout ps_layout_brightness_table = {
  "brightness_table",
  N_ ("Manufacturer’s brightness table"),
  PARTS ({ brightness_table, NULL,
           N_ ("The stored code. Its meaning is unconfirmed: check the panel’s datasheet") },
         DESCRIPTOR_TYPE),
  .tag = 0x02,
  .matches = is_brightness_table,
};
