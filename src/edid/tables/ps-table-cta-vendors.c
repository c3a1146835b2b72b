/* Vendors' CTA-861 data blocks, as far as their drivers and documents make them public. */
#include "edid/tables/ps-row.h"

#define VERSION_HELP N_ ("Of this section’s layout")
#define RATE_HELP N_ ("Of the range for variable refresh")
#define FLAGS_HELP N_ ("Bits whose meaning is not public")

static gboolean
is_amd_2 (const PsNode *node)
{
  return ps_node_byte (node, 4) >= 2;
}

static gboolean
is_amd_3 (const PsNode *node)
{
  return ps_node_byte (node, 4) >= 3;
}

static const PsRow amd[] = {
  NUMBER ("version", BYTE (4), N_ ("Version"), VERSION_HELP),
  NUMBER ("features", BYTE (5), N_ ("Features"),
          N_ ("1 FreeSync, 2 HDR, 4 backlight control, 8 local dimming, 64 panel replay"),
          .note = ps_note_hex),
  NUMBER ("min_refresh_hz", BYTE (6), N_ ("Lowest refresh rate"), RATE_HELP, .unit = PS_UNIT_HZ),
  NUMBER ("max_refresh_hz", BYTE (7), N_ ("Highest refresh rate"), RATE_HELP, .unit = PS_UNIT_HZ),
  NUMBER ("extended_max_refresh_hz", SPAN (14, 0, 10), N_ ("Highest refresh rate, extended"),
          N_ ("From version 3, drivers read this one instead"), .unit = PS_UNIT_HZ,
          .when = is_amd_3),
  NUMBER ("mccs_code", BYTE (8), N_ ("MCCS code"),
          N_ ("The control that turns FreeSync on; 0 if none is needed"), .note = ps_note_hex),
  NUMBER ("hdr_flags", BYTE (9), N_ ("HDR flags"), FLAGS_HELP, .note = ps_note_hex,
          .when = is_amd_2),
  { 0 },
};

static double
decode_amd_minimum (const PsCell *cell, guint raw)
{
  return ps_decode_min_luminance (ps_cell_byte (cell, cell->row->bits[0].byte - 1), raw);
}

#define PEAK .unit = PS_UNIT_NITS, .decimals = 3, .curve = ps_decode_max_luminance
#define LOWEST                                                                                     \
  N_ ("Stored as a share of the peak, so set that first"), .unit = PS_UNIT_NITS, .decimals = 6,    \
                                                           .curve = decode_amd_minimum

static const PsRow amd_luminances[] = {
  NUMBER ("max_luminance_nits", BYTE (10), N_ ("Peak luminance"), NULL, PEAK),
  NUMBER ("min_luminance_nits", BYTE (11), N_ ("Lowest luminance"), LOWEST),
  NUMBER ("undimmed_max_nits", BYTE (12), N_ ("Peak without local dimming"), NULL, PEAK),
  NUMBER ("undimmed_min_nits", BYTE (13), N_ ("Lowest without local dimming"), LOWEST),
  { 0 },
};

const PsLayout ps_layout_amd = {
  "amd",
  "AMD FreeSync",
  PARTS ({ amd },
         { amd_luminances, N_ ("Luminance"), N_ ("What content should be made for"),
           .when = is_amd_2 },
         CTA_VENDOR_HEADER),
  .blank = "681a0000 01 01 303c",
  .tag = PS_CTA_VENDOR,
  .oui = PS_OUI_AMD,
};

static const PsRow nvidia[] = {
  NUMBER ("version", BYTE (4), N_ ("Version"), VERSION_HELP),
  NUMBER ("min_refresh_hz", BYTE (5), N_ ("Lowest refresh rate"), RATE_HELP, .unit = PS_UNIT_HZ),
  { 0 },
};

const PsLayout ps_layout_nvidia = {
  "nvidia",
  "NVIDIA G-SYNC",
  PARTS ({ nvidia }, CTA_VENDOR_HEADER),
  .blank = "654b0400 0130",
  .tag = PS_CTA_VENDOR,
  .oui = PS_OUI_NVIDIA,
};

static const PsChoice use_cases[] = {
  { 1, "test", N_ ("Test equipment") },
  { 2, "generic", N_ ("Generic display") },
  { 3, "television", N_ ("Television") },
  { 4, "productivity", N_ ("Desktop monitor") },
  { 5, "gaming", N_ ("Gaming monitor") },
  { 6, "presentation", N_ ("Presentation display") },
  { 7, "vr", N_ ("Virtual reality headset") },
  { 8, "ar", N_ ("Augmented reality headset") },
  { 16, "video_wall", N_ ("Video wall") },
  { 17, "medical", N_ ("Medical display") },
  { 18, "dedicated_gaming", N_ ("Dedicated gaming display") },
  { 19, "video_monitor", N_ ("Video monitor") },
  { 20, "accessory", N_ ("Accessory display") },
  { 0 },
};

static const PsRow microsoft[] = {
  NUMBER ("version", BYTE (4), N_ ("Version"), VERSION_HELP),
  CHOICE ("use_case", BITS (5, 4, 0), use_cases, N_ ("Use"), N_ ("What the display is made for")),
  FLAG ("desktop", 5, 6, N_ ("Part of the desktop"), N_ ("Read from version 3 on")),
  FLAG ("third_party", 5, 5, N_ ("Open to other compositors"), N_ ("Read from version 3 on")),
  TEXT ("container_id", 6, 16, ps_codec_uuid, N_ ("Container ID"),
        N_ ("Shared by all the parts of one device")),
  { 0 },
};

const PsLayout ps_layout_microsoft = {
  "microsoft",
  N_ ("Microsoft specialized display"),
  PARTS ({ microsoft }, CTA_VENDOR_HEADER),
  .blank = "755c12ca 03 42",
  .tag = PS_CTA_VENDOR,
  .oui = PS_OUI_MICROSOFT,
};

static const PsRow hdr10_plus[] = {
  NUMBER ("version", BITS (5, 1, 0), N_ ("Version"), N_ ("Of the HDR10+ application")),
  NUMBER ("peak_index", BITS (5, 7, 4), N_ ("Peak luminance index"), NULL),
  NUMBER ("full_frame_index", BITS (5, 3, 2), N_ ("Full-frame luminance index"), NULL),
  { 0 },
};

const PsLayout ps_layout_hdr10_plus = {
  "hdr10_plus",
  "HDR10+",
  PARTS ({ hdr10_plus, NULL, N_ ("0 if it is not given") }, CTA_EXTENDED_VENDOR_HEADER),
  .blank = "e5018b8490 01",
  .tag = PS_CTA_VENDOR_VIDEO,
  .oui = PS_OUI_HDR10_PLUS,
};

/* Dolby Vision's rows count from its first byte after the OUI. */
#define DOLBY_AT 5

static gboolean
is_dolby_0 (const PsNode *node)
{
  return ps_node_byte (node, DOLBY_AT) >> 5 == 0;
}

static gboolean
is_dolby_1 (const PsNode *node)
{
  return ps_node_byte (node, DOLBY_AT) >> 5 == 1;
}

static gboolean
is_long_dolby_1 (const PsNode *node)
{
  return is_dolby_1 (node) && node->size >= DOLBY_AT + 10;
}

static gboolean
is_short_dolby_1 (const PsNode *node)
{
  return is_dolby_1 (node) && !is_long_dolby_1 (node);
}

static gboolean
is_dolby_2 (const PsNode *node)
{
  return ps_node_byte (node, DOLBY_AT) >> 5 == 2;
}

/* SMPTE ST 2084, from a 12-bit code. */
static char *
note_pq (const PsCell *cell)
{
  const PsScale *scale = &cell->row->scale;
  double code = ps_cell_read_raw (cell) * MAX (scale->step, 1) + scale->bias;
  double root = pow (code / 4095, 32.0 / 2523);
  double share = MAX (root - 107.0 / 128, 0) / (2413.0 / 128 - 2392.0 / 128 * root);
  double nits = 10000 * pow (share, 8192.0 / 1305);

  return ps_quantity_format (nits, PS_UNIT_NITS, nits < 10 ? 4 : 0);
}

static double
decode_dolby_minimum (const PsCell *cell, guint raw)
{
  return pow (raw / 127.0, 2);
}

#define PQ_HELP N_ ("A 12-bit code of the PQ curve")
#define COLOR_HELP N_ ("A CIE 1931 coordinate of the display’s own color")

static const PsRow dolby[] = {
  NUMBER ("version", BITS (0, 7, 5), N_ ("Version"), VERSION_HELP),
  TICK ("yuv422_12", 0, 0, N_ ("12-bit YCbCr 4:2:2")),
  { 0 },
};

static const PsRow dolby_0[] = {
  TICK ("uhd_60", 0, 1, "2160p60"),
  TICK ("global_dimming", 0, 2, N_ ("Global dimming")),
  TEXT ("dm_version", 16, 1, ps_codec_dotted, N_ ("Display management version"), NULL),
  NUMBER ("min_pq", JOIN (BITS (13, 7, 4), BYTE (14)), N_ ("Lowest luminance"), PQ_HELP,
          .note = note_pq),
  NUMBER ("max_pq", JOIN (BITS (13, 3, 0), BYTE (15)), N_ ("Peak luminance"), PQ_HELP,
          .note = note_pq),
  NUMBER ("red_x", JOIN (BITS (1, 7, 4), BYTE (2)), N_ ("Red x"), COLOR_HELP, FRACTION (4096)),
  NUMBER ("red_y", JOIN (BITS (1, 3, 0), BYTE (3)), N_ ("Red y"), COLOR_HELP, FRACTION (4096)),
  NUMBER ("green_x", JOIN (BITS (4, 7, 4), BYTE (5)), N_ ("Green x"), COLOR_HELP, FRACTION (4096)),
  NUMBER ("green_y", JOIN (BITS (4, 3, 0), BYTE (6)), N_ ("Green y"), COLOR_HELP, FRACTION (4096)),
  NUMBER ("blue_x", JOIN (BITS (7, 7, 4), BYTE (8)), N_ ("Blue x"), COLOR_HELP, FRACTION (4096)),
  NUMBER ("blue_y", JOIN (BITS (7, 3, 0), BYTE (9)), N_ ("Blue y"), COLOR_HELP, FRACTION (4096)),
  NUMBER ("white_x", JOIN (BITS (10, 7, 4), BYTE (11)), N_ ("White x"), COLOR_HELP,
          FRACTION (4096)),
  NUMBER ("white_y", JOIN (BITS (10, 3, 0), BYTE (12)), N_ ("White y"), COLOR_HELP,
          FRACTION (4096)),
  { 0 },
};

static const PsRow dolby_1[] = {
  TICK ("uhd_60", 0, 1, "2160p60"),
  TICK ("global_dimming", 1, 0, N_ ("Global dimming")),
  TICK ("p3", 2, 0, N_ ("P3 color, not BT.709")),
  TICK ("low_latency", 3, 0, N_ ("Low latency")),
  NUMBER ("dm_version", BITS (0, 4, 2), N_ ("Display management version"), NULL, .scale.bias = 2),
  NUMBER ("min_luminance_nits", BITS (2, 7, 1), N_ ("Lowest luminance"),
          N_ ("What content should be made for"), .unit = PS_UNIT_NITS, .decimals = 6,
          .curve = decode_dolby_minimum),
  NUMBER ("max_luminance_nits", BITS (1, 7, 1), N_ ("Peak luminance"),
          N_ ("What content should be made for"), .unit = PS_UNIT_NITS, .scale = { 50, 100 }),
  { 0 },
};

#define FROM(first) FRACTION (256), .scale.bias = (first)

static const PsRow long_dolby_1[] = {
  NUMBER ("red_x", BYTE (4), N_ ("Red x"), NULL, FROM (0)),
  NUMBER ("red_y", BYTE (5), N_ ("Red y"), NULL, FROM (0)),
  NUMBER ("green_x", BYTE (6), N_ ("Green x"), NULL, FROM (0)),
  NUMBER ("green_y", BYTE (7), N_ ("Green y"), NULL, FROM (0)),
  NUMBER ("blue_x", BYTE (8), N_ ("Blue x"), NULL, FROM (0)),
  NUMBER ("blue_y", BYTE (9), N_ ("Blue y"), NULL, FROM (0)),
  { 0 },
};

static const PsRow short_dolby_1[] = {
  NUMBER ("red_x", BITS (6, 7, 3), N_ ("Red x"), NULL, FROM (0.625)),
  NUMBER ("red_y", JOIN (BIT (4, 0), BIT (5, 0), BITS (6, 2, 0)), N_ ("Red y"), NULL, FROM (0.25)),
  NUMBER ("green_x", BITS (4, 7, 1), N_ ("Green x"), NULL, FROM (0)),
  NUMBER ("green_y", BITS (5, 7, 1), N_ ("Green y"), NULL, FROM (0.5)),
  NUMBER ("blue_x", BITS (3, 7, 5), N_ ("Blue x"), NULL, FROM (0.125)),
  NUMBER ("blue_y", BITS (3, 4, 2), N_ ("Blue y"), NULL, FROM (0.03125)),
  { 0 },
};

static const PsChoice dolby_depths[] = {
  { 0, "none", N_ ("None") }, { 1, "10", "10" }, { 2, "12", "12" }, { 0 }
};

static const PsRow dolby_2[] = {
  TICK ("backlight_control", 0, 1, N_ ("Backlight control")),
  TICK ("global_dimming", 1, 2, N_ ("Global dimming")),
  TICK ("standard_interface", 2, 1, N_ ("Standard interface")),
  TICK ("low_latency_hdmi", 2, 0, N_ ("Low latency over HDMI")),
  CHOICE ("bits_444", JOIN (BIT (4, 0), BIT (3, 0)), dolby_depths, N_ ("Bits per color in 4:4:4"),
          NULL),
  NUMBER ("dm_version", BITS (0, 4, 2), N_ ("Display management version"), NULL, .scale.bias = 2),
  NUMBER ("min_backlight_nits", BITS (1, 1, 0), N_ ("Dimmest backlight"), NULL,
          .unit = PS_UNIT_NITS, .scale = { 25, 25 }),
  NUMBER ("min_pq", BITS (1, 7, 3), N_ ("Lowest luminance"), PQ_HELP, STEP (20), .note = note_pq),
  NUMBER ("max_pq", BITS (2, 7, 3), N_ ("Peak luminance"), PQ_HELP, .scale = { 65, 2055 },
          .note = note_pq),
  NUMBER ("red_x", BITS (5, 7, 3), N_ ("Red x"), COLOR_HELP, FROM (0.625)),
  NUMBER ("red_y", BITS (6, 7, 3), N_ ("Red y"), COLOR_HELP, FROM (0.25)),
  NUMBER ("green_x", BITS (3, 7, 1), N_ ("Green x"), COLOR_HELP, FROM (0)),
  NUMBER ("green_y", BITS (4, 7, 1), N_ ("Green y"), COLOR_HELP, FROM (0.5)),
  NUMBER ("blue_x", BITS (5, 2, 0), N_ ("Blue x"), COLOR_HELP, FROM (0.125)),
  NUMBER ("blue_y", BITS (6, 2, 0), N_ ("Blue y"), COLOR_HELP, FROM (0.03125)),
  { 0 },
};

const PsLayout ps_layout_dolby_vision = {
  "dolby_vision",
  "Dolby Vision",
  PARTS ({ dolby, NULL, FEATURE_HELP, DOLBY_AT },
         { dolby_0, NULL, FEATURE_HELP, DOLBY_AT, is_dolby_0 },
         { dolby_1, NULL, FEATURE_HELP, DOLBY_AT, is_dolby_1 },
         { long_dolby_1, NULL, COLOR_HELP, DOLBY_AT, is_long_dolby_1 },
         { short_dolby_1, NULL, COLOR_HELP, DOLBY_AT, is_short_dolby_1 },
         { dolby_2, NULL, FEATURE_HELP, DOLBY_AT, is_dolby_2 }, CTA_EXTENDED_VENDOR_HEADER),
  .blank = "eb0146d000 48 03 76 98 34 26 a7",
  .tag = PS_CTA_VENDOR_VIDEO,
  .oui = PS_OUI_DOLBY,
};

static const PsRow dolby_audio[] = {
  NUMBER ("version", BITS (5, 2, 0), N_ ("Version"), VERSION_HELP, PLUS_ONE),
  TICK ("center", 5, 4, N_ ("Center speakers")),
  TICK ("surround", 5, 5, N_ ("Surround speakers")),
  TICK ("height", 5, 6, N_ ("Height speakers")),
  TICK ("headphones_only", 5, 7, N_ ("Headphones only")),
  TICK ("mat_48k_only", 6, 0, N_ ("MAT only as 48 kHz PCM")),
  { 0 },
};

const PsLayout ps_layout_dolby_audio = {
  "dolby_audio",
  N_ ("Dolby audio"),
  PARTS ({ dolby_audio, NULL, N_ ("How Dolby sound is played") }, CTA_EXTENDED_VENDOR_HEADER),
  .blank = "e61146d000",
  .tag = PS_CTA_VENDOR_AUDIO,
  .oui = PS_OUI_DOLBY,
};
