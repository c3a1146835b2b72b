/* VESA's display information extension, DI-EXT. The layout is the one that edid-decode reads. */
#include "edid/tables/ps-row.h"

#define VERSION_AT 0x03
#define CURVES_AT 0x51
#define CURVE_ROOM 15 /* of each of three colors; white has the room of all */
#define OPTIONAL .scale.raw_min = 1, .choices = ps_unspecified_0

enum
{
  VERSION_NUMBER = 1,
  VERSION_LETTER,
  VERSION_DATE,
};

enum
{
  CURVE_WHITE = 1,
  CURVE_COLORS,
};

static const PsChoice interfaces[] = {
  { 0, "analog", N_ ("Analog") },
  { 1, "dvi", "DVI" },
  { 2, "dvi_single", N_ ("DVI, single link") },
  { 3, "dvi_dual_resolution", N_ ("DVI, dual link for resolution") },
  { 4, "dvi_dual_color", N_ ("DVI, dual link for color") },
  { 5, "dvi_consumer", N_ ("DVI, consumer") },
  { 6, "plug_and_display", "Plug & Display" },
  { 7, "dfp", "DFP" },
  { 8, "openldi_single", N_ ("OpenLDI, single link") },
  { 9, "openldi_dual", N_ ("OpenLDI, dual link") },
  { 10, "openldi_consumer", N_ ("OpenLDI, consumer") },
  { 0 },
};

static const PsChoice version_forms[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { VERSION_NUMBER, "number", N_ ("Number") },
  { VERSION_LETTER, "letter", N_ ("Letter") },
  { VERSION_DATE, "date", N_ ("Date") },
  { 0 },
};

static const PsChoice clock_edges[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "rising", N_ ("Rising") },
  { 2, "falling", N_ ("Falling") },
  { 3, "both", N_ ("Both") },
  { 0 },
};

static const PsChoice data_formats[] = {
  { 0x00, "analog", N_ ("Analog") },
  { 0x15, "8_over_8", N_ ("RGB, 8 over 8 bits") },
  { 0x19, "12_over_12", N_ ("RGB, 12 over 12 bits") },
  { 0x24, "24_single", N_ ("RGB, 24 bits on a single link") },
  { 0x48, "48_resolution", N_ ("RGB, 48 bits for resolution") },
  { 0x49, "48_color", N_ ("RGB, 48 bits for color") },
  { 0 },
};

static const PsChoice crossovers[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 0xffff, "single_link", N_ ("Single link") },
  { 0 },
};

static gboolean
has_number (const PsNode *node)
{
  return node->bytes[VERSION_AT] >> 6 == VERSION_NUMBER;
}

static gboolean
has_letter (const PsNode *node)
{
  return node->bytes[VERSION_AT] >> 6 == VERSION_LETTER;
}

static gboolean
has_date (const PsNode *node)
{
  return node->bytes[VERSION_AT] >> 6 == VERSION_DATE;
}

static const PsRow input[] = {
  CHOICE ("interface", BYTE (2), interfaces, N_ ("Interface"), NULL),
  CHOICE ("version_form", BITS (3, 7, 6), version_forms, N_ ("Its version is given as"), NULL),
  NUMBER ("interface_version", BITS (3, 5, 0), N_ ("Version"), NULL, .when = has_number),
  NUMBER ("interface_version_minor", BYTE (4), N_ ("Version, after the point"), NULL,
          .when = has_number),
  NUMBER ("interface_release", BYTE (5), N_ ("Revision"), NULL, .when = has_number),
  NUMBER ("interface_release_minor", BYTE (6), N_ ("Revision, after the point"), NULL,
          .when = has_number),
  TEXT ("interface_letter", 4, 1, ps_codec_fixed_text, N_ ("Letter"), NULL, .when = has_letter),
  NUMBER ("interface_year", BYTE (4), N_ ("Year"), NULL, .scale.bias = PS_EDID_FIRST_YEAR,
          .when = has_date),
  NUMBER ("interface_month", BYTE (5), N_ ("Month"), NULL, .when = has_date),
  NUMBER ("interface_day", BYTE (6), N_ ("Day"), NULL, .when = has_date),
  TICK ("data_enable", 7, 7, N_ ("Uses data enable")),
  TICK ("data_enable_high", 7, 6, N_ ("Data enable is active high")),
  CHOICE ("clock_edge", BITS (7, 5, 4), clock_edges, N_ ("Sampling edge"), NULL),
  TICK ("hdcp", 7, 3, "HDCP"),
  TICK ("double_clocking", 7, 2, N_ ("Double clocking")),
  TICK ("packets", 7, 1, N_ ("Video in packets")),
  CHOICE ("data_format", BYTE (8), data_formats, N_ ("Data format"), NULL),
  NUMBER ("min_clock_mhz", BYTE (9), N_ ("Lowest clock of a link"), NULL, .unit = PS_UNIT_MHZ,
          OPTIONAL),
  NUMBER ("max_clock_mhz", WORD (10), N_ ("Highest clock of a link"), NULL, .unit = PS_UNIT_MHZ,
          OPTIONAL),
  NUMBER ("crossover_mhz", WORD (12), N_ ("Second link from"), NULL, .unit = PS_UNIT_MHZ,
          .scale = { 1, 0, 1, 0xfffe }, .choices = crossovers),
  { 0 },
};

static const PsChoice subpixel_orders[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "rgb", "RGB" },
  { 2, "bgr", "BGR" },
  { 3, "quad_green_top_right", N_ ("Quad, green at the top right") },
  { 4, "quad_green_top_left", N_ ("Quad, green at the top left") },
  { 0 },
};

static const PsChoice subpixel_patterns[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "delta", N_ ("Delta") },
  { 2, "stripes", N_ ("Stripes") },
  { 3, "offset_stripes", N_ ("Offset stripes") },
  { 4, "quad", N_ ("Quad") },
  { 0 },
};

static const PsChoice subpixel_shapes[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "round", N_ ("Round") },
  { 2, "square", N_ ("Square") },
  { 3, "rectangular", N_ ("Rectangular") },
  { 4, "oval", N_ ("Oval") },
  { 5, "elliptical", N_ ("Elliptical") },
  { 0 },
};

static const PsChoice views[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "direct", N_ ("Directly") },
  { 2, "reflected", N_ ("By reflection") },
  { 3, "both", N_ ("Both") },
  { 0 },
};

static const PsChoice builds[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "group", N_ ("Presentation display") },
  { 2, "desktop", N_ ("Desktop monitor") },
  { 3, "eyepiece", N_ ("Eyepiece") },
  { 0 },
};

static const PsChoice orientation_kinds[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "fixed", N_ ("Fixed") },
  { 2, "default", N_ ("Turns; this is the default") },
  { 3, "current", N_ ("Turns; this is the current one") },
  { 0 },
};

static const PsRow device[] = {
  CHOICE ("subpixel_order", BYTE (0x0e), subpixel_orders, N_ ("Subpixel order"), NULL),
  CHOICE ("subpixel_pattern", BYTE (0x0f), subpixel_patterns, N_ ("Subpixels"), NULL),
  CHOICE ("subpixel_shape", BYTE (0x10), subpixel_shapes, N_ ("Subpixel shape"), NULL),
  NUMBER ("h_pitch_mm", BYTE (0x11), N_ ("Horizontal pitch"), NULL, PITCH),
  NUMBER ("v_pitch_mm", BYTE (0x12), N_ ("Vertical pitch"), NULL, PITCH),
  TICK ("fixed_pixels", 0x13, 7, N_ ("Fixed pixel format")),
  CHOICE ("view", BITS (0x13, 6, 5), views, N_ ("Is seen"), NULL),
  TICK ("transparent", 0x13, 4, N_ ("Transparent background")),
  CHOICE ("use", BITS (0x13, 3, 2), builds, N_ ("Use"), NULL),
  TICK ("ddc_ci", 0x13, 1, "DDC/CI"),
  CHOICE ("orientation_kind", BITS (0x1a, 7, 6), orientation_kinds, N_ ("Orientation"), NULL),
  TICK ("portrait", 0x1a, 5, N_ ("Portrait")),
  CHOICE ("first_pixel", BITS (0x1a, 4, 3), ps_corners, N_ ("First pixel"), NULL),
  CHOICE ("line_direction", BITS (0x1a, 2, 1), ps_line_directions, N_ ("Lines run along"), NULL),
  TICK ("projector", 0x1a, 0, N_ ("Projector")),
  { 0 },
};

static const PsChoice stereos[] = {
  { 0, "none", N_ ("None") },
  { 1, "field_sequential", N_ ("Field sequential") },
  { 2, "columns", N_ ("Interleaved columns") },
  { 3, "lines", N_ ("Interleaved lines") },
  { 0 },
};

static const PsChoice conversions[] = {
  { 0, "none", N_ ("None") },
  { 1, "vertical", N_ ("Refresh rate") },
  { 2, "horizontal", N_ ("Line rate") },
  { 3, "both", N_ ("Both") },
  { 0 },
};

static const PsRow features[] = {
  TICK ("legacy_modes", 0x14, 7, N_ ("All VGA and DOS modes")),
  CHOICE ("stereo", BITS (0x14, 6, 4), stereos, N_ ("Stereo"), NULL),
  TICK ("scaler", 0x14, 3, N_ ("Scales the picture")),
  TICK ("centering", 0x14, 2, N_ ("Centers the picture")),
  TICK ("conditional_update", 0x14, 1, N_ ("Conditional update")),
  TICK ("interlaced", 0x14, 0, N_ ("Interlaced")),
  TICK ("frame_lock", 0x15, 7, N_ ("Frame lock")),
  CHOICE ("rate_conversion", BITS (0x15, 6, 5), conversions, N_ ("Rate conversion"), NULL),
  /* edid-decode prints kHz for both, but 10 Hz steps up to 655 kHz are no refresh rate. */
  NUMBER ("converted_refresh_hz", WORD (0x16), N_ ("Converted refresh rate"), NULL,
          .unit = PS_UNIT_HZ, STEP (0.01), .decimals = 2, OPTIONAL),
  NUMBER ("converted_line_rate_khz", WORD (0x18), N_ ("Converted line rate"), NULL,
          .unit = PS_UNIT_KHZ, STEP (0.01), .decimals = 2, OPTIONAL),
  TICK ("aspect_full", 0x26, 7, N_ ("Stretches to fill")),
  TICK ("aspect_zoom", 0x26, 6, N_ ("Zooms to fill")),
  TICK ("aspect_bars", 0x26, 5, N_ ("Adds bars")),
  TICK ("aspect_variable", 0x26, 4, N_ ("Stretches unevenly")),
  { 0 },
};

/* The code of a decoding, and the byte and bit of its flag. */
#define DECODINGS(X)                                                                               \
  X (1, "bgr", "BGR", 0x1d, 7), X (2, "ntsc", "S-Video NTSC", 0x1d, 6),                            \
      X (3, "pal", "S-Video PAL", 0x1d, 5), X (4, "secam", "S-Video SECAM", 0x1d, 4),              \
      X (5, "ycbcr444", "YCbCr 4:4:4", 0x1d, 3), X (6, "ycbcr422", "YCbCr 4:2:2", 0x1d, 2),        \
      X (7, "ycbcr420", "YCbCr 4:2:0", 0x1d, 1), X (8, "ycbcr_260m", "YCbCr SMPTE 260M", 0x1d, 0), \
      X (9, "ypbpr_240m", "YPbPr SMPTE 240M", 0x1e, 7),                                            \
      X (10, "ycbcr_274m", "YCbCr SMPTE 274M", 0x1e, 6),                                           \
      X (11, "ypbpr_274m", "YPbPr SMPTE 274M", 0x1e, 5), X (12, "betacam", "Betacam", 0x1e, 4),    \
      X (13, "m2", "M-2", 0x1e, 3), X (14, "monochrome", N_ ("Monochrome"), 0x1e, 2)
#define AS_CHOICE(code, id, label, byte, bit)                                                      \
  {                                                                                                \
    code, id, label                                                                                \
  }
#define AS_FLAG(code, id, label, byte, bit) TICK (id, byte, bit, label)

static const PsChoice decodings[] = { { 0, "unspecified", N_ ("Not specified") },
                                      DECODINGS (AS_CHOICE),
                                      { 0 } };

static const PsChoice preferred_decodings[] = {
  { 0, "default", N_ ("The default") },
  { 1, "bgr", "BGR" },
  { 2, "s_video", "S-Video" },
  { 3, "component", "YCbCr, YPbPr" },
  { 4, "monochrome", N_ ("Monochrome") },
  { 0 },
};

#define DEPTH .unit = PS_UNIT_BITS, .scale = { 1, 0, 1, 16 }, .choices = ps_unspecified_0

static const PsRow color[] = {
  CHOICE ("default_decoding", BYTE (0x1b), decodings, N_ ("Default encoding"), NULL),
  CHOICE ("preferred_decoding", BYTE (0x1c), preferred_decodings, N_ ("Preferred encoding"), NULL),
  DECODINGS (AS_FLAG),
  TICK ("dithering", 0x1f, 7, N_ ("Dithering")),
  NUMBER ("blue_bits", BYTE (0x20), N_ ("Blue"), NULL, DEPTH),
  NUMBER ("green_bits", BYTE (0x21), N_ ("Green"), NULL, DEPTH),
  NUMBER ("red_bits", BYTE (0x22), N_ ("Red"), NULL, DEPTH),
  NUMBER ("cb_bits", BYTE (0x23), "Cb", NULL, DEPTH),
  NUMBER ("y_bits", BYTE (0x24), "Y", NULL, DEPTH),
  NUMBER ("cr_bits", BYTE (0x25), "Cr", NULL, DEPTH),
  { 0 },
};

static const PsChoice curve_kinds[] = {
  { 0, "none", N_ ("None") },
  { CURVE_WHITE, "white", N_ ("White") },
  { CURVE_COLORS, "colors", N_ ("One for each color") },
  { 0 },
};

static const PsRow curves[] = {
  CHOICE ("curves", BITS (CURVES_AT, 7, 6), curve_kinds, N_ ("Curves"), NULL),
  NUMBER ("curve_points", BITS (CURVES_AT, 5, 0), N_ ("Points in each curve"), NULL),
  { 0 },
};

static gboolean
locate_white (const PsNode *block, PsRun *run)
{
  run->end = run->start + MIN (block->bytes[CURVES_AT] & 0x3f, 3 * CURVE_ROOM);
  return block->bytes[CURVES_AT] >> 6 == CURVE_WHITE;
}

static gboolean
locate_color (const PsNode *block, PsRun *run)
{
  run->end = run->start + MIN (block->bytes[CURVES_AT] & 0x3f, CURVE_ROOM);
  return block->bytes[CURVES_AT] >> 6 == CURVE_COLORS;
}

static const PsPart point[] = {
  { ROWS (NUMBER ("level", BYTE (0), N_ ("Level"), TRANSFER_HELP)) },
  { 0 },
};

static const PsLayout points[] = {
  { "white", N_ ("White"), point, .summary = "level" },
  { "blue", N_ ("Blue"), point, .summary = "level" },
  { "green", N_ ("Green"), point, .summary = "level" },
  { "red", N_ ("Red"), point, .summary = "level" },
};

#define CURVE(layout, place, find)                                                                 \
  {                                                                                                \
    PS_SECTION_ENTRY, .element = &(layout), .run = { CURVES_AT + 1 + (place) *CURVE_ROOM, 0, 1 },  \
                      .locate = (find), .fixed = TRUE                                              \
  }

static const PsList curve_lists[] = {
  CURVE (points[0], 0, locate_white),
  CURVE (points[1], 0, locate_color),
  CURVE (points[2], 1, locate_color),
  CURVE (points[3], 2, locate_color),
};

const PsLayout ps_layout_display_information = {
  "display_information",
  N_ ("Display information"),
  PARTS ({ input, N_ ("Interface"), LINK_HELP }, { device, N_ ("Display device"), DEVICE_HELP },
         { features, N_ ("Features"), FEATURE_HELP },
         { color, N_ ("Color"), N_ ("An encoding or a color depth that the display takes") },
         { curves, N_ ("Transfer curve"), TRANSFER_HELP },
         { ps_rows_extension_tag, N_ ("Structure") },
         { ROWS (NUMBER ("version", BYTE (1), N_ ("Version"), LAYOUT_HELP)), N_ ("Structure") },
         { ps_rows_checksum, N_ ("Structure") }),
  LISTS (&curve_lists[0], &curve_lists[1], &curve_lists[2], &curve_lists[3]),
  "4001 01 00000000 00 24",
  PS_EXTENSION_DISPLAY_INFORMATION,
  .former = &ps_layout_unknown_block,
};
