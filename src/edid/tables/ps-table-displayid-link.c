/* DisplayID data blocks about the link to the display: its limits, features and power. */
#include "edid/tables/ps-row.h"

#define LIMIT_HELP N_ ("A limit for every mode")
#define HZ .unit = PS_UNIT_HZ
#define KHZ .unit = PS_UNIT_KHZ
#define MS .unit = PS_UNIT_MS

static const PsRow range_1[] = {
  NUMBER ("min_pixel_clock_khz", SPAN (3, 0, 24), N_ ("Lowest pixel clock"), NULL, KHZ,
          .scale = { 10, 10 }),
  NUMBER ("max_pixel_clock_khz", SPAN (6, 0, 24), N_ ("Highest pixel clock"), NULL, KHZ,
          .scale = { 10, 10 }),
  NUMBER ("min_h_rate_khz", BYTE (9), N_ ("Lowest line rate"), NULL, KHZ),
  NUMBER ("max_h_rate_khz", BYTE (10), N_ ("Highest line rate"), NULL, KHZ),
  NUMBER ("min_v_rate_hz", BYTE (13), N_ ("Lowest refresh rate"), NULL, HZ),
  NUMBER ("max_v_rate_hz", BYTE (14), N_ ("Highest refresh rate"), NULL, HZ),
  NUMBER ("min_h_blanking", WORD (11), N_ ("Least horizontal blanking"), NULL, PIXELS),
  NUMBER ("min_v_blanking", WORD (15), N_ ("Least vertical blanking"), NULL, LINES),
  FLAG ("interlaced", 17, 7, N_ ("Interlaced"), FEATURE_HELP),
  FLAG ("cvt", 17, 6, "CVT", FEATURE_HELP),
  FLAG ("reduced_blanking", 17, 5, N_ ("Reduced blanking"), FEATURE_HELP),
  FLAG ("discrete", 17, 4, N_ ("Listed modes only"), N_ ("Takes no other mode within the limits")),
  { 0 },
};

const PsLayout ps_layout_range_1 = {
  "range_limits",
  N_ ("Range limits"),
  PARTS ({ range_1, NULL, LIMIT_HELP }, DISPLAYID_HEADER),
  .blank = "09000f c30900 674200 1e53 5000 324b 0800 10",
  .tag = PS_DISPLAYID_RANGE_1,
  .can_add = ps_is_displayid_1,
};

static gboolean
is_first_revision (const PsNode *node)
{
  return (node->bytes[1] & 7) == 0;
}

static gboolean
is_later_revision (const PsNode *node)
{
  return !is_first_revision (node);
}

static const PsRow range_2[] = {
  NUMBER ("min_pixel_clock_khz", SPAN (3, 0, 24), N_ ("Lowest pixel clock"), NULL, KHZ, PLUS_ONE),
  NUMBER ("max_pixel_clock_khz", SPAN (6, 0, 24), N_ ("Highest pixel clock"), NULL, KHZ, PLUS_ONE),
  NUMBER ("min_v_rate_hz", BYTE (9), N_ ("Lowest refresh rate"), NULL, HZ),
  NUMBER ("max_v_rate_hz", BYTE (10), N_ ("Highest refresh rate"),
          N_ ("Revision 1 of this block allows more than 255"), HZ, .when = is_first_revision),
  NUMBER ("max_v_rate_hz", SPAN (10, 0, 10), N_ ("Highest refresh rate"), NULL, HZ,
          .when = is_later_revision),
  FLAG ("seamless", 11, 7, N_ ("Seamless changes"), N_ ("The rate can change without a flicker")),
  { 0 },
};

const PsLayout ps_layout_range_2 = {
  "range_limits",
  N_ ("Range limits"),
  PARTS ({ range_2, NULL, LIMIT_HELP }, DISPLAYID_HEADER),
  .blank = "250109 a76100 0f9802 324b",
  .tag = PS_DISPLAYID_RANGE_2,
  .can_add = ps_is_displayid_2,
};

static const PsRow power_sequence[] = {
  NUMBER ("t1_min_ms", BITS (3, 7, 4), N_ ("T1, at least"), N_ ("The supply’s rise"), MS,
          STEP (0.1), .decimals = 1),
  NUMBER ("t1_max_ms", BITS (3, 3, 0), N_ ("T1, at most"), N_ ("The supply’s rise"), MS, STEP (2)),
  NUMBER ("t2_max_ms", BITS (4, 5, 0), N_ ("T2, at most"), N_ ("From supply on to valid video"), MS,
          STEP (2)),
  NUMBER ("t3_max_ms", BITS (5, 5, 0), N_ ("T3, at most"), N_ ("From video off to supply off"), MS,
          STEP (2)),
  NUMBER ("t4_min_ms", BITS (6, 6, 0), N_ ("T4, at least"), N_ ("The supply stays off"), MS,
          STEP (10)),
  NUMBER ("t5_min_ms", BITS (7, 5, 0), N_ ("T5, at least"), N_ ("From valid video to backlight on"),
          MS, STEP (10)),
  NUMBER ("t6_min_ms", BITS (8, 5, 0), N_ ("T6, at least"), N_ ("From backlight off to video off"),
          MS, STEP (10)),
  { 0 },
};

const PsLayout ps_layout_power_sequence = {
  "power_sequence",
  N_ ("Interface power sequencing"),
  PARTS ({ power_sequence }, DISPLAYID_HEADER),
  .blank = "0d0006 55 19 19 32 14 14",
  .tag = PS_DISPLAYID_POWER_SEQUENCE,
  .can_add = ps_is_displayid_1,
};

#define DEPTHS_FROM_8(prefix, bit)                                                                 \
  TICK (prefix "_8", 0, (bit), N_ ("8 bits")), TICK (prefix "_10", 0, (bit) + 1, N_ ("10 bits")),  \
      TICK (prefix "_12", 0, (bit) + 2, N_ ("12 bits")),                                           \
      TICK (prefix "_14", 0, (bit) + 3, N_ ("14 bits")),                                           \
      TICK (prefix "_16", 0, (bit) + 4, N_ ("16 bits"))

static const PsRow rgb[] = { TICK ("rgb_6", 0, 0, N_ ("6 bits")), DEPTHS_FROM_8 ("rgb", 1), { 0 } };
static const PsRow ycbcr444[] = { TICK ("ycbcr444_6", 0, 0, N_ ("6 bits")),
                                  DEPTHS_FROM_8 ("ycbcr444", 1),
                                  { 0 } };
static const PsRow ycbcr422[] = { DEPTHS_FROM_8 ("ycbcr422", 0), { 0 } };
static const PsRow ycbcr420[] = { DEPTHS_FROM_8 ("ycbcr420", 0), { 0 } };

#define DEPTH_HELP N_ ("A color depth that the display takes")
#define LVDS 1

static const PsChoice interfaces[] = {
  { 0, "analog", N_ ("Analog") },
  { LVDS, "lvds", "LVDS" },
  { 2, "tmds", "TMDS" },
  { 3, "rsds", "RSDS" },
  { 4, "dvi_d", "DVI-D" },
  { 5, "dvi_i_analog", N_ ("DVI-I, analog") },
  { 6, "dvi_i_digital", N_ ("DVI-I, digital") },
  { 7, "hdmi_a", "HDMI-A" },
  { 8, "hdmi_b", "HDMI-B" },
  { 9, "mddi", "MDDI" },
  { 10, "displayport", "DisplayPort" },
  { 11, "proprietary", N_ ("Proprietary") },
  { 0 },
};

const PsChoice ps_protections[] = {
  { 0, "none", N_ ("None") },
  { 1, "hdcp", "HDCP" },
  { 2, "dtcp", "DTCP" },
  { 3, "dpcp", "DPCP" },
  { 0 },
};

static const PsChoice spreads[] = {
  { 0, "none", N_ ("None") },
  { 1, "down", N_ ("Downward") },
  { 2, "center", N_ ("Centered") },
  { 0 },
};

static const PsRow interface_1[] = {
  CHOICE ("type", BITS (3, 7, 4), interfaces, N_ ("Interface"), NULL),
  NUMBER ("links", BITS (3, 3, 0), N_ ("Links"), N_ ("For analog, the type of connector")),
  TEXT ("version", 4, 1, ps_codec_dotted, N_ ("Interface version"), NULL),
  CHOICE ("protection", BITS (8, 3, 0), ps_protections, N_ ("Content protection"), NULL),
  TEXT ("protection_version", 9, 1, ps_codec_dotted, N_ ("Content protection version"), NULL),
  CHOICE ("spread", BITS (10, 7, 6), spreads, N_ ("Spread spectrum"), NULL),
  NUMBER ("spread_percent", BITS (10, 3, 0), N_ ("Spread"), NULL, .unit = PS_UNIT_PERCENT,
          STEP (0.1), .decimals = 1),
  { 0 },
};

static gboolean
is_lvds (const PsNode *node)
{
  return ps_node_byte (node, 3) >> 4 == LVDS;
}

static const PsRow lvds[] = {
  TICK ("six_bit_mapping", 11, 4, N_ ("6-bit compatible mapping")),
  TICK ("supply_2v8", 11, 3, "2.8 V"),
  TICK ("supply_3v3", 11, 0, "3.3 V"),
  TICK ("supply_5v", 11, 1, "5 V"),
  TICK ("supply_12v", 11, 2, "12 V"),
  TICK ("fixed_mode", 12, 2, N_ ("Timed by sync, not data enable")),
  TICK ("de_active_low", 12, 1, N_ ("Data enable is active low")),
  TICK ("rising_edge", 12, 0, N_ ("Samples on the rising edge")),
  { 0 },
};

const PsLayout ps_layout_interface_1 = {
  "interface",
  N_ ("Display interface"),
  PARTS ({ interface_1, NULL, N_ ("Describes the video input") }, { rgb, "RGB", DEPTH_HELP, 5 },
         { ycbcr444, "YCbCr 4:4:4", DEPTH_HELP, 6 }, { ycbcr422, "YCbCr 4:2:2", DEPTH_HELP, 7 },
         { lvds, "LVDS", N_ ("How the board must drive the panel"), .when = is_lvds },
         DISPLAYID_HEADER),
  .blank = "0f000a b0 00 02",
  .tag = PS_DISPLAYID_INTERFACE_1,
  .can_add = ps_is_displayid_1,
};

static const PsRow min_420_rate[] = {
  NUMBER ("min_420_clock_mhz", BYTE (7), N_ ("Lowest pixel clock"),
          N_ ("In steps of 74.25 MHz; 0 for any"), .unit = PS_UNIT_MHZ, STEP (74.25),
          .decimals = 2),
  { 0 },
};

static const PsRow audio[] = {
  TICK ("audio_32k", 8, 7, "32 kHz"),
  TICK ("audio_44k1", 8, 6, "44.1 kHz"),
  TICK ("audio_48k", 8, 5, "48 kHz"),
  { 0 },
};

static const PsRow standard_spaces[] = {
  TICK ("srgb", 9, 0, "sRGB"),
  TICK ("bt601", 9, 1, "BT.601"),
  TICK ("bt709", 9, 2, "BT.709"),
  TICK ("adobe_rgb", 9, 3, "Adobe RGB"),
  TICK ("dci_p3", 9, 4, "DCI-P3"),
  TICK ("bt2020", 9, 5, "BT.2020"),
  TICK ("bt2020_pq", 9, 6, "BT.2020 + PQ"),
  NUMBER ("color_count", BYTE (11), N_ ("Further color spaces"),
          N_ ("Kept right when entries are added or removed")),
  { 0 },
};

static const PsChoice spaces[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "srgb", "sRGB" },
  { 2, "bt601", "BT.601" },
  { 3, "bt709", "BT.709" },
  { 4, "adobe_rgb", "Adobe RGB" },
  { 5, "dci_p3", "DCI-P3" },
  { 6, "bt2020", "BT.2020" },
  { 7, "custom", N_ ("Custom") },
  { 0 },
};

static const PsChoice transfers[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "srgb", "sRGB" },
  { 2, "bt601", "BT.601" },
  { 3, "bt1886", "BT.1886" },
  { 4, "adobe_rgb", "Adobe RGB" },
  { 5, "dci_p3", "DCI-P3" },
  { 6, "bt2020", "BT.2020" },
  { 7, "gamma", N_ ("Gamma") },
  { 8, "pq", "PQ (SMPTE ST 2084)" },
  { 9, "hlg", "HLG" },
  { 10, "custom", N_ ("Custom") },
  { 0 },
};

static const PsRow combination_rows[] = {
  CHOICE ("color_space", BITS (0, 7, 4), spaces, N_ ("Color space"),
          N_ ("A color space that the display takes")),
  CHOICE ("transfer", BITS (0, 3, 0), transfers, N_ ("Transfer function"),
          N_ ("A transfer function that the display takes")),
  { 0 },
};

static const PsLayout combination = {
  "color",       N_ ("Color space"),       PARTS ({ combination_rows }),
  .blank = "11", .summary = "color_space",
};

static gboolean
locate_combinations (const PsNode *node, PsRun *run)
{
  run->end = run->start + ps_node_byte (node, 11);
  return TRUE;
}

static const PsList combinations = {
  PS_SECTION_ENTRY,
  .element = &combination,
  .run = { 12, 0, 1, BITS (11, 2, 0) },
  .locate = locate_combinations,
};

const PsLayout ps_layout_interface_2 = {
  "interface",
  N_ ("Interface features"),
  PARTS ({ rgb, "RGB", DEPTH_HELP, 3 }, { ycbcr444, "YCbCr 4:4:4", DEPTH_HELP, 4 },
         { ycbcr422, "YCbCr 4:2:2", DEPTH_HELP, 5 }, { ycbcr420, "YCbCr 4:2:0", DEPTH_HELP, 6 },
         { min_420_rate, "YCbCr 4:2:0" },
         { audio, N_ ("Sample rates"), N_ ("Sound that the display takes") },
         { standard_spaces, N_ ("Color"), N_ ("A color space that the display takes") },
         DISPLAYID_HEADER),
  LISTS (&combinations),
  "260009 02 00 00 00 00 00 01",
  .tag = PS_DISPLAYID_INTERFACE_2,
  .can_add = ps_is_displayid_2,
};

static const PsChoice sync_modes[] = {
  { 0, "fixed", N_ ("Fixed average frame length") },
  { 1, "adaptive", N_ ("Fixed average or adaptive") },
  { 0 },
};

#define FRAME_STEP MS, STEP (0.25), .decimals = 2
#define STEP_HELP N_ ("From one frame to the next; 0 for no limit")

static const PsRow sync_range_rows[] = {
  NUMBER ("min_refresh_hz", BYTE (2), N_ ("Lowest refresh rate"), NULL, HZ),
  NUMBER ("max_refresh_hz", SPAN (3, 0, 10), N_ ("Highest refresh rate"), NULL, HZ, PLUS_ONE),
  TICK ("native", 0, 0, N_ ("The panel’s own range")),
  CHOICE ("modes", BITS (0, 3, 2), sync_modes, N_ ("Modes"), NULL),
  TICK ("not_seamless", 0, 4, N_ ("Switching may flicker")),
  NUMBER ("max_increase_ms", BYTE (1), N_ ("Largest lengthening"), STEP_HELP, FRAME_STEP),
  TICK ("smooth_increase", 0, 1, N_ ("That lengthening causes no jitter")),
  NUMBER ("max_decrease_ms", BYTE (5), N_ ("Largest shortening"), STEP_HELP, FRAME_STEP),
  TICK ("smooth_decrease", 0, 5, N_ ("That shortening causes no jitter")),
  { 0 },
};

static const PsLayout sync_range = {
  "range",
  N_ ("Range"),
  PARTS ({ sync_range_rows, NULL, N_ ("Of the range for variable refresh") }),
  .blank = "0500303b",
};

static gboolean
locate_sync_ranges (const PsNode *node, PsRun *run)
{
  run->size += (guint) ps_node_get_number (node, "extra_bytes");
  return TRUE;
}

static const PsList sync_ranges = { PS_SECTION_ENTRY, .element = &sync_range, .run = { 3, 0, 6 },
                                    .locate = locate_sync_ranges };

const PsLayout ps_layout_adaptive_sync = {
  "adaptive_sync",
  "Adaptive-Sync",
  PARTS (DISPLAYID_HEADER,
         { ROWS (NUMBER ("extra_bytes", BITS (1, 6, 4), N_ ("Extra bytes in each entry"),
                         N_ ("Changing it moves no bytes"), .unit = PS_UNIT_BYTES)),
           N_ ("Structure") }),
  LISTS (&sync_ranges),
  "2b0006 0500303b",
  .tag = PS_DISPLAYID_ADAPTIVE_SYNC,
  .can_add = ps_is_displayid_2,
};

static const PsChoice port_types[] = { { 0, "edp", "eDP" },
                                       { 1, "displayport", "DisplayPort" },
                                       { 0 } };

static const PsChoice streams[] = {
  { 0, "none", N_ ("None") }, { 1, "2", "2" }, { 2, "4", "4" }, { 0 }
};

static const PsRow vesa[] = {
  CHOICE ("port", BITS (6, 2, 0), port_types, N_ ("Interface"), NULL),
  TICK ("native_color", 6, 7, N_ ("Native color by default, not sRGB")),
  CHOICE ("segments", BITS (7, 6, 5), streams, N_ ("Panel segments"),
          N_ ("For eDP multi-SST operation")),
  NUMBER ("overlap", BITS (7, 3, 0), N_ ("Overlap of segments"), N_ ("For eDP multi-SST operation"),
          PIXELS, .scale.raw_max = 8),
  NUMBER ("dsc_bits_per_pixel", JOIN (BITS (9, 3, 0), BITS (8, 5, 0)), N_ ("DSC bits per pixel"),
          N_ ("For timings that pass through compressed"), FRACTION (16)),
  TEXT ("oui", 3, 3, ps_codec_oui, N_ ("Vendor OUI"), TYPE_HELP, .flags = PS_ROW_SELECTS),
  { 0 },
};

const PsLayout ps_layout_vesa = {
  "vesa",
  N_ ("VESA DisplayPort data"),
  PARTS ({ vesa, NULL, N_ ("Describes the video input") }, DISPLAYID_HEADER),
  .blank = "7e0005 3a0292",
  .tag = PS_DISPLAYID_VENDOR_2,
  .oui = PS_OUI_VESA,
  .can_add = ps_is_displayid_2,
};
