/* CTA-861's rarer data blocks about the picture and the device, as edid-decode reads them. */
#include "edid/tables/ps-row.h"

static const PsChoice curve_colors[] = {
  { 0, "white", N_ ("White") },
  { 1, "red", N_ ("Red") },
  { 2, "green", N_ ("Green") },
  { 3, "blue", N_ ("Blue") },
  { 0 },
};

static const PsList steps = { PS_SECTION_ENTRY, .element = &ps_layout_curve_step,
                              .run = { 2, 0, 1 }, .fixed = TRUE };

const PsLayout ps_layout_cta_transfer = {
  "transfer",
  N_ ("Transfer curve"),
  PARTS ({ ROWS (CHOICE ("color", BITS (1, 7, 6), curve_colors, N_ ("Color"), NULL),
                 NUMBER ("first_level", BITS (1, 5, 0), N_ ("First level"), NULL)),
           NULL, TRANSFER_HELP },
         CTA_HEADER),
  LISTS (&steps),
  "a7 00 0e335c8bbcf1",
  PS_CTA_TRANSFER,
  .former = &ps_layout_cta_unknown,
};

static const PsChoice interfaces[] = {
  { 0, "analog", N_ ("Analog") },
  { 1, "lvds", "LVDS" },
  { 2, "rsds", "RSDS" },
  { 3, "dvi_d", "DVI-D" },
  { 4, "dvi_i_analog", N_ ("DVI-I, analog") },
  { 5, "dvi_i_digital", N_ ("DVI-I, digital") },
  { 6, "hdmi_a", "HDMI-A" },
  { 7, "hdmi_b", "HDMI-B" },
  { 8, "mddi", "MDDI" },
  { 9, "displayport", "DisplayPort" },
  { 10, "ieee1394", "IEEE 1394" },
  { 11, "m1_analog", N_ ("M1, analog") },
  { 12, "m1_digital", N_ ("M1, digital") },
  { 0 },
};

static const PsChoice analog_connectors[] = {
  { 0, "vga", "VGA" }, { 1, "navi_v", "NAVI-V" }, { 2, "navi_d", "NAVI-D" }, { 0 }
};

static gboolean
is_analog (const PsNode *block)
{
  return ps_node_byte (block, 2) >> 4 == 0;
}

static gboolean
is_digital (const PsNode *block)
{
  return !is_analog (block);
}

static const PsRow input[] = {
  CHOICE ("interface", BITS (2, 7, 4), interfaces, N_ ("Interface"), NULL),
  CHOICE ("connector", BITS (2, 3, 0), analog_connectors, N_ ("Connector"), NULL,
          .when = is_analog),
  NUMBER ("lanes", BITS (2, 3, 0), N_ ("Lanes or channels"), NULL, .when = is_digital),
  TEXT ("interface_version", 3, 1, ps_codec_dotted, N_ ("Version"), NULL),
  CHOICE ("protection", BYTE (4), ps_protections, N_ ("Content protection"), NULL),
  NUMBER ("min_clock_mhz", BITS (5, 7, 2), N_ ("Lowest clock of a link"), NULL,
          .unit = PS_UNIT_MHZ),
  NUMBER ("max_clock_mhz", JOIN (BYTE (6), BITS (5, 1, 0)), N_ ("Highest clock of a link"), NULL,
          .unit = PS_UNIT_MHZ),
  NUMBER ("interface_bits_per_color", BITS (21, 7, 4), N_ ("Bits per color"), NULL, PLUS_ONE),
  TICK ("audio", 17, 7, N_ ("Audio")),
  TICK ("separate_audio", 17, 6, N_ ("Separate audio inputs")),
  TICK ("audio_override", 17, 5, N_ ("Audio input override")),
  NUMBER ("audio_delay_ms", BITS (18, 6, 0), N_ ("Audio delay"), NULL, .unit = PS_UNIT_MS,
          STEP (2)),
  TICK ("audio_delay_positive", 18, 7, N_ ("The delay is positive")),
  { 0 },
};

static const PsChoice ditherings[] = {
  { 0, "none", N_ ("None") },
  { 1, "spatial", N_ ("Spatial") },
  { 2, "temporal", N_ ("Temporal") },
  { 3, "both", N_ ("Both") },
  { 0 },
};

static const PsChoice conversions[] = {
  { 0, "none", N_ ("None") },
  { 1, "single_buffer", N_ ("One buffer") },
  { 2, "double_buffer", N_ ("Two buffers") },
  { 3, "advanced", N_ ("Advanced") },
  { 0 },
};

static const PsRow device[] = {
  NUMBER ("h_pixels", WORD (7), N_ ("Native pixels"), NULL, PIXELS),
  NUMBER ("v_pixels", WORD (9), N_ ("Native lines"), NULL, LINES),
  NUMBER ("aspect_ratio", BYTE (11), N_ ("Aspect ratio"), N_ ("The long side over the short"),
          RATIO),
  CHOICE ("orientation", BITS (12, 7, 6), ps_orientations, N_ ("Orientation"), NULL),
  TICK ("turns_clockwise", 12, 4, N_ ("Turns clockwise")),
  TICK ("turns_counterclockwise", 12, 5, N_ ("Turns counterclockwise")),
  CHOICE ("first_pixel", BITS (12, 3, 2), ps_corners, N_ ("First pixel"), NULL),
  CHOICE ("line_direction", BITS (12, 1, 0), ps_line_directions, N_ ("Lines run along"), NULL),
  CHOICE ("subpixels", BYTE (13), ps_subpixels, N_ ("Subpixels"), NULL),
  NUMBER ("h_pitch_mm", BYTE (14), N_ ("Horizontal pitch"), NULL, PITCH),
  NUMBER ("v_pitch_mm", BYTE (15), N_ ("Vertical pitch"), NULL, PITCH),
  CHOICE ("dithering", BITS (16, 7, 6), ditherings, N_ ("Dithering"), NULL),
  TICK ("direct_drive", 16, 5, N_ ("Direct-drive monitor")),
  TICK ("no_overdrive", 16, 4, N_ ("The source should not overdrive")),
  TICK ("deinterlaces", 16, 3, N_ ("Deinterlaces")),
  CHOICE ("rate_conversion", BITS (19, 7, 6), conversions, N_ ("Rate conversion"), NULL),
  NUMBER ("refresh_hz", BYTE (20), N_ ("Refresh rate"), NULL, .unit = PS_UNIT_HZ),
  NUMBER ("refresh_tolerance_hz", BITS (19, 5, 0), N_ ("Its tolerance, either way"), NULL,
          .unit = PS_UNIT_HZ),
  NUMBER ("native_bits_per_color", BITS (21, 3, 0), N_ ("Native bits per color"), NULL, PLUS_ONE),
  NUMBER ("response_ms", BITS (30, 6, 0), N_ ("Response time"), NULL, .unit = PS_UNIT_MS),
  TICK ("response_to_black", 30, 7, N_ ("Measured from white to black")),
  NUMBER ("h_overscan_percent", BITS (31, 7, 4), N_ ("Horizontal overscan"), NULL,
          .unit = PS_UNIT_PERCENT),
  NUMBER ("v_overscan_percent", BITS (31, 3, 0), N_ ("Vertical overscan"), NULL,
          .unit = PS_UNIT_PERCENT),
  { 0 },
};

#define COORDINATE(id, label, low_byte, low_bit, byte)                                             \
  NUMBER (id, JOIN (SPAN (low_byte, low_bit, 2), BYTE (byte)), label, NULL, FRACTION (1024))
#define CHROMATICITY_HELP N_ ("A coordinate in the CIE 1931 diagram")

static const PsRow primaries[] = {
  NUMBER ("further_primaries", BITS (23, 1, 0), N_ ("Further primaries"),
          N_ ("Beyond red, green and blue")),
  COORDINATE ("primary4_x", "x4", 22, 6, 24),
  COORDINATE ("primary4_y", "y4", 22, 4, 25),
  COORDINATE ("primary5_x", "x5", 22, 2, 26),
  COORDINATE ("primary5_y", "y5", 22, 0, 27),
  COORDINATE ("primary6_x", "x6", 23, 6, 28),
  COORDINATE ("primary6_y", "y6", 23, 4, 29),
  { 0 },
};

const PsLayout ps_layout_cta_device = {
  "device",
  N_ ("Display device"),
  PARTS ({ device, NULL, DEVICE_HELP }, { input, N_ ("Interface"), LINK_HELP },
         { primaries, N_ ("Further primaries"), CHROMATICITY_HELP }, CTA_EXTENDED_HEADER),
  .blank = "ff02 94 12 00 0000 0000 0000 4e 00 00 0000 00 00 00 00 3c 77",
  .tag = PS_CTA_DISPLAY_DEVICE,
  .former = &ps_layout_cta_unknown,
};

static const PsRow product[] = {
  TEXT ("name", 6, PS_TO_THE_END, ps_codec_string, N_ ("Name"), NULL, .flags = PS_ROW_RESIZES),
  TEXT ("oui", 2, 3, ps_codec_oui, N_ ("Vendor OUI"), NULL),
  NUMBER ("version", BYTE (5), N_ ("Version"), LAYOUT_HELP),
  { 0 },
};

const PsLayout ps_layout_cta_product = {
  "product_information",
  N_ ("Product"),
  PARTS ({ product, NULL, N_ ("Says who made the display, and what it is called") },
         CTA_EXTENDED_HEADER),
  .blank = "e521",
  .tag = PS_CTA_PRODUCT,
  .summary = "name",
  .former = &ps_layout_cta_unknown,
};

enum
{
  TONE_MAPPING_AT = 2,
  TONE_OPTIONS_AT,
  TONE_DETAILS_AT,
};

#define CHROMATICITIES_SIZE 16

static gboolean
has_own_mapping (const PsNode *block)
{
  return ps_node_byte (block, TONE_MAPPING_AT) >> 7;
}

static gboolean
has_chromaticities (const PsNode *block)
{
  return has_own_mapping (block) && ps_node_byte (block, TONE_OPTIONS_AT) >> 6 == 0;
}

static gboolean
has_brightnesses (const PsNode *block)
{
  return has_own_mapping (block) && (ps_node_byte (block, TONE_OPTIONS_AT) & 7) == 0;
}

static guint
find_brightnesses (const PsNode *block)
{
  return TONE_DETAILS_AT + (has_chromaticities (block) ? CHROMATICITIES_SIZE : 0);
}

static const PsChoice general_mappings[] = {
  { 0, "none", N_ ("None") }, { 1, "sdr", "SDR" }, { 2, "hdr", "HDR" }, { 0 }
};

static const PsChoice hgig_peaks[] = {
  { 0, "none", N_ ("None") },  { 1, "600", "600 cd/m²" },     { 2, "1000", "1000 cd/m²" },
  { 3, "4000", "4000 cd/m²" }, { 4, "10000", "10000 cd/m²" }, { 0 },
};

static const PsChoice gamuts[] = {
  { 0, "explicit", N_ ("Given here") },
  { 1, "bt709", "BT.709" },
  { 2, "st2113", "SMPTE ST 2113" },
  { 3, "bt2020", "BT.2020" },
  { 0 },
};

static const PsRow tone_mapping[] = {
  NUMBER ("version", BITS (2, 3, 0), N_ ("Version"), LAYOUT_HELP),
  CHOICE ("general_mapping", BITS (2, 6, 5), general_mappings, N_ ("General reference display"),
          NULL),
  TICK ("own_mapping", 2, 7, N_ ("Describes its own reference display")),
  FLAG ("use_hgig", 3, 4, N_ ("Use HGIG’s reference display"), NULL, .when = has_own_mapping),
  CHOICE ("hgig_peak", BITS (3, 2, 0), hgig_peaks, N_ ("HGIG’s peak luminance"), NULL,
          .when = has_own_mapping),
  FLAG ("max_rgb", 3, 5, "MaxRGB", NULL, .when = has_own_mapping),
  CHOICE ("gamut", BITS (3, 7, 6), gamuts, N_ ("Gamut"), NULL, .when = has_own_mapping),
  { 0 },
};

#define FINE_COORDINATE(id, label, byte)                                                           \
  NUMBER (id, WORD (byte), label, NULL, STEP (0.00002), .decimals = 5)

static const PsRow chromaticities[] = {
  FINE_COORDINATE ("red_x", N_ ("Red x"), 0),
  FINE_COORDINATE ("red_y", N_ ("Red y"), 2),
  FINE_COORDINATE ("green_x", N_ ("Green x"), 4),
  FINE_COORDINATE ("green_y", N_ ("Green y"), 6),
  FINE_COORDINATE ("blue_x", N_ ("Blue x"), 8),
  FINE_COORDINATE ("blue_y", N_ ("Blue y"), 10),
  FINE_COORDINATE ("white_x", N_ ("White x"), 12),
  FINE_COORDINATE ("white_y", N_ ("White y"), 14),
  { 0 },
};

/* Their scales are left as codes: edid-decode, the only source, reads like ones in unlike ways. */
static const PsRow brightnesses[] = {
  NUMBER ("min_code", BYTE (0), N_ ("Lowest luminance"), NULL),
  NUMBER ("full_peak_code", BYTE (1), N_ ("Peak of the whole screen"), NULL),
  NUMBER ("area0_code", BYTE (2), "P0 %", NULL),
  NUMBER ("peak0_code", BYTE (3), "P0", NULL),
  NUMBER ("area1_code", BYTE (4), "P1 %", NULL),
  NUMBER ("peak1_code", BYTE (5), "P1", NULL),
  NUMBER ("area2_code", BYTE (6), "P2 %", NULL),
  NUMBER ("peak2_code", BYTE (7), "P2", NULL),
  NUMBER ("area3_code", BYTE (8), "P3 %", NULL),
  NUMBER ("peak3_code", BYTE (9), "P3", NULL),
  { 0 },
};

const PsLayout ps_layout_tone_mapping = {
  "tone_mapping",
  N_ ("Source-based tone mapping"),
  PARTS ({ tone_mapping, NULL, N_ ("What the source should map HDR pictures to") },
         { chromaticities, N_ ("Gamut"), CHROMATICITY_HELP, TONE_DETAILS_AT, has_chromaticities },
         { brightnesses, N_ ("Luminance"),
           N_ ("The stored code of a luminance, or of a share of the screen"),
           .when = has_brightnesses, .find_shift = find_brightnesses },
         CTA_EXTENDED_HEADER),
  .blank = "e27a21",
  .tag = PS_CTA_TONE_MAPPING,
  .former = &ps_layout_cta_unknown,
};
