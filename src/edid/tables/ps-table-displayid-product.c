/* DisplayID data blocks about the display itself. */
#include "edid/tables/ps-row.h"

#define PANEL_HELP N_ ("Describes the panel itself")

/* These three count from the vendor's first byte; a tile repeats them. */
static const PsRow vendor_letters[] = {
  TEXT ("manufacturer", 0, 3, ps_codec_fixed_text, N_ ("Manufacturer"),
        N_ ("The maker’s three-letter PNP ID")),
  { 0 },
};

static const PsRow vendor_oui[] = {
  TEXT ("manufacturer", 0, 3, ps_codec_oui, N_ ("Manufacturer"), N_ ("The maker’s IEEE OUI")),
  { 0 },
};

static const PsRow codes[] = {
  NUMBER ("product_code", WORD (3), N_ ("Product code"), N_ ("The maker’s number for the model"),
          .note = ps_note_hex),
  NUMBER ("serial_number", SPAN (5, 0, 32), N_ ("Serial number"), N_ ("0 if there is none")),
  { 0 },
};

static const PsRow product[] = {
  NUMBER ("week", BYTE (12), N_ ("Week"), N_ ("Of manufacture; 0 if it is not given"),
          .scale.raw_max = 54, .choices = ps_weeks),
  NUMBER ("year", BYTE (13), N_ ("Year"), N_ ("Of manufacture, or the model year"),
          .scale.bias = 2000),
  TEXT ("name", 15, PS_TO_THE_END, ps_codec_string, N_ ("Product name"),
        N_ ("ASCII; the block grows to fit it"), .flags = PS_ROW_RESIZES, .length_byte = 14),
  { 0 },
};

static const PsRow name_length[] = {
  NUMBER ("name_length", BYTE (14), N_ ("Length of the name"), N_ ("Follows the name"),
          .unit = PS_UNIT_BYTES),
  { 0 },
};

const PsLayout ps_layout_product_1 = {
  "product",
  N_ ("Product"),
  PARTS ({ vendor_letters, .shift = 3 }, { codes, .shift = 3 }, { product }, DISPLAYID_HEADER,
         { name_length, N_ ("Structure") }),
  .blank = "00000c 585858 0000 00000000 ff18",
  .tag = PS_DISPLAYID_PRODUCT_1,
  .can_add = ps_is_displayid_1,
  .summary = "name",
};

const PsLayout ps_layout_product_2 = {
  "product",
  N_ ("Product"),
  PARTS ({ vendor_oui, .shift = 3 }, { codes, .shift = 3 }, { product }, DISPLAYID_HEADER,
         { name_length, N_ ("Structure") }),
  .blank = "20000c 000000 0000 00000000 ff18",
  .tag = PS_DISPLAYID_PRODUCT_2,
  .can_add = ps_is_displayid_2,
  .summary = "name",
};

static void
as_size (const PsCell *cell, PsScale *scale)
{
  scale->step = ps_node_get_number (cell->node, "whole_mm") != 0 ? 1 : 0.1;
}

#define SIZE .unit = PS_UNIT_MM, .decimals = 1, .adjust = as_size

static const PsRow dimensions[] = {
  NUMBER ("width_mm", WORD (3), N_ ("Width"), N_ ("Of the picture; 0 if it varies"), SIZE),
  NUMBER ("height_mm", WORD (5), N_ ("Height"), N_ ("Of the picture; 0 if it varies"), SIZE),
  NUMBER ("h_pixels", WORD (7), N_ ("Native pixels"), PANEL_HELP, PIXELS),
  NUMBER ("v_pixels", WORD (9), N_ ("Native lines"), PANEL_HELP, LINES),
  { 0 },
};

static const PsRow parameters_1[] = {
  NUMBER ("gamma", BYTE (12), N_ ("Gamma"), N_ ("How light follows the signal; 2.2 is usual"),
          GAMMA),
  NUMBER ("aspect_ratio", BYTE (13), N_ ("Aspect ratio"), N_ ("The long side over the short"),
          RATIO),
  NUMBER ("native_bits_per_color", BITS (14, 3, 0), N_ ("Native bits per color"), PANEL_HELP,
          PLUS_ONE),
  NUMBER ("bits_per_color", BITS (14, 7, 4), N_ ("Bits per color"), N_ ("With dithering"),
          PLUS_ONE),
  TICK ("audio", 11, 7, N_ ("Audio on the video input")),
  TICK ("separate_audio", 11, 6, N_ ("Separate audio inputs")),
  TICK ("audio_override", 11, 5, N_ ("Audio input override")),
  TICK ("power_management", 11, 4, N_ ("Power management")),
  TICK ("fixed_timing", 11, 3, N_ ("One timing only")),
  TICK ("fixed_pixel_format", 11, 2, N_ ("One resolution only")),
  TICK ("supports_ai", 11, 1, N_ ("ACP and ISRC packets")),
  TICK ("deinterlacing", 11, 0, N_ ("Deinterlacing")),
  { 0 },
};

const PsLayout ps_layout_parameters_1 = {
  "parameters",
  N_ ("Display parameters"),
  PARTS ({ dimensions }, { parameters_1, NULL, FEATURE_HELP }, DISPLAYID_HEADER),
  .blank = "01000c 0000 0000 0000 0000 00 78 4e 77",
  .tag = PS_DISPLAYID_PARAMETERS_1,
  .can_add = ps_is_displayid_1,
};

static const PsChoice scan_orders[] = {
  { 0, "right_down", N_ ("Rightward, then down") },
  { 1, "left_down", N_ ("Leftward, then down") },
  { 2, "down_left", N_ ("Downward, then left") },
  { 3, "up_left", N_ ("Upward, then left") },
  { 4, "left_up", N_ ("Leftward, then up") },
  { 5, "right_up", N_ ("Rightward, then up") },
  { 6, "up_right", N_ ("Upward, then right") },
  { 7, "down_right", N_ ("Downward, then right") },
  { 0 },
};

static const PsChoice native_depths[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "6", "6" },
  { 2, "8", "8" },
  { 3, "10", "10" },
  { 4, "12", "12" },
  { 5, "16", "16" },
  { 0 },
};

static const PsChoice technologies_2[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "lcd", "LCD" },
  { 2, "oled", "OLED" },
  { 0 },
};

static const PsRow parameters_2[] = {
  TICK ("whole_mm", 1, 7, N_ ("Sizes in whole millimeters")),
  CHOICE ("scan_order", BITS (11, 2, 0), scan_orders, N_ ("Scan order"), NULL),
  CHOICE ("native_bits_per_color", BITS (30, 2, 0), native_depths, N_ ("Native bits per color"),
          NULL),
  CHOICE ("technology", BITS (30, 6, 4), technologies_2, N_ ("Technology"), NULL),
  NUMBER ("gamma", BYTE (31), N_ ("Gamma"), N_ ("How light follows the signal; 2.2 is usual"),
          GAMMA),
  TICK ("dark_theme", 30, 7, N_ ("Prefers a dark theme")),
  TICK ("external_speakers", 11, 7, N_ ("No built-in speakers")),
  { 0 },
};

#define COORDINATE_HELP N_ ("Stored in steps of 1/4096")
#define CIE_1976_HELP N_ ("The coordinates are u′ and v′, not x and y")

static const PsRow primaries[] = {
  FLAG ("cie_1976", 11, 6, "CIE 1976", CIE_1976_HELP),
  NUMBER ("red_x", SPAN (12, 0, 12), N_ ("Red x"), NULL, FRACTION (4096)),
  NUMBER ("red_y", SPAN (13, 4, 12), N_ ("Red y"), NULL, FRACTION (4096)),
  NUMBER ("green_x", SPAN (15, 0, 12), N_ ("Green x"), NULL, FRACTION (4096)),
  NUMBER ("green_y", SPAN (16, 4, 12), N_ ("Green y"), NULL, FRACTION (4096)),
  NUMBER ("blue_x", SPAN (18, 0, 12), N_ ("Blue x"), NULL, FRACTION (4096)),
  NUMBER ("blue_y", SPAN (19, 4, 12), N_ ("Blue y"), NULL, FRACTION (4096)),
  NUMBER ("white_x", SPAN (21, 0, 12), N_ ("White x"), NULL, FRACTION (4096)),
  NUMBER ("white_y", SPAN (22, 4, 12), N_ ("White y"), NULL, FRACTION (4096)),
  { 0 },
};

#define LARGEST_HALF 0x7bff

/* IEEE 754 half precision. */
static double
decode_half (const PsCell *cell, guint raw)
{
  int exponent = (int) (raw >> 10);

  if (raw > LARGEST_HALF)
    return NAN;
  return exponent == 0 ? ldexp (raw, -24) : ldexp (0x400 | (raw & 0x3ff), exponent - 25);
}

static const PsChoice minus_zero[] = { { 0x8000, "unspecified", N_ ("Not specified") }, { 0 } };

#define HALF                                                                                       \
  .unit = PS_UNIT_NITS, .decimals = 8, .curve = decode_half, .scale.raw_max = LARGEST_HALF,        \
  .choices = minus_zero

static const PsChoice luminance_meanings[] = {
  { 0, "guaranteed", N_ ("Guaranteed") },
  { 1, "guidance", N_ ("Guidance for the source") },
  { 0 },
};

static const PsRow luminances[] = {
  NUMBER ("full_frame_nits", WORD (24), N_ ("Highest over the whole picture"), NULL, HALF),
  NUMBER ("max_luminance_nits", WORD (26), N_ ("Highest over a tenth of it"), NULL, HALF),
  NUMBER ("min_luminance_nits", WORD (28), N_ ("Lowest luminance"), NULL, HALF),
  CHOICE ("luminance_meaning", BITS (11, 4, 3), luminance_meanings, N_ ("These values are"), NULL),
  { 0 },
};

const PsLayout ps_layout_parameters_2 = {
  "parameters",
  N_ ("Display parameters"),
  PARTS ({ dimensions }, { parameters_2, NULL, PANEL_HELP },
         { primaries, N_ ("Chromaticity"), COORDINATE_HELP },
         { luminances, N_ ("Luminance"), PANEL_HELP }, DISPLAYID_HEADER),
  .blank = "21001d 0000 0000 0000 0000 00 3d8a54 cda499 66620f 014554 0080 0080 0080 00 78",
  .tag = PS_DISPLAYID_PARAMETERS_2,
  .can_add = ps_is_displayid_2,
};

static const PsRow luminance_range[] = {
  NUMBER ("min_luminance_nits", WORD (3), N_ ("Lowest luminance"), NULL, HALF),
  NUMBER ("max_luminance_nits", WORD (5), N_ ("Highest suggested"), NULL, HALF),
  NUMBER ("boost_nits", WORD (7), N_ ("Highest with boost"), NULL, HALF),
  { 0 },
};

const PsLayout ps_layout_luminance_range = {
  "luminance_range",
  N_ ("Brightness range"),
  PARTS ({ luminance_range, NULL, N_ ("For SDR white over the whole picture") }, DISPLAYID_HEADER),
  .blank = "2e0006 0080 0080 0080",
  .tag = PS_DISPLAYID_LUMINANCE_RANGE,
  .can_add = ps_is_displayid_2,
};

static const PsRow point[] = {
  NUMBER ("x", SPAN (0, 0, 12), "x", COORDINATE_HELP, FRACTION (4096)),
  NUMBER ("y", SPAN (1, 4, 12), "y", COORDINATE_HELP, FRACTION (4096)),
  { 0 },
};

static const PsLayout primary = { "primary", N_ ("Primary"), PARTS ({ point }), .blank = "014554" };
static const PsLayout white = { "white", N_ ("White point"), PARTS ({ point }), .blank = "014554" };

static guint
count_primaries (const PsNode *node)
{
  return ps_node_byte (node, 3) >> 4 & 7;
}

/* Without primaries, one byte in their place names a color space. */
static gboolean
names_color_space (const PsNode *node)
{
  return count_primaries (node) == 0;
}

static gboolean
locate_primaries (const PsNode *node, PsRun *run)
{
  run->end = run->start + run->size * count_primaries (node);
  return !names_color_space (node);
}

static gboolean
locate_whites (const PsNode *node, PsRun *run)
{
  run->start += names_color_space (node) ? 1 : run->size * count_primaries (node);
  run->end = run->start + run->size * (ps_node_byte (node, 3) & 15);
  return TRUE;
}

static const PsList primary_list = {
  PS_SECTION_ENTRY,           .element = &primary, .run = { 4, 0, 3, BITS (3, 6, 4) },
  .locate = locate_primaries, .least = 1,
};

static const PsList white_list = {
  PS_SECTION_ENTRY,
  .element = &white,
  .run = { 4, 0, 3, BITS (3, 3, 0) },
  .locate = locate_whites,
};

static const PsChoice color_spaces[] = {
  { 0, "srgb", "sRGB" },     { 1, "bt601", "BT.601" },
  { 2, "bt709", "BT.709" },  { 3, "adobe_rgb", "Adobe RGB" },
  { 4, "dci_p3", "DCI-P3" }, { 5, "ntsc", "NTSC" },
  { 6, "ebu", "EBU" },       { 7, "adobe_wide", "Adobe Wide Gamut RGB" },
  { 8, "dicom", "DICOM" },   { 0 },
};

static const PsRow color[] = {
  FLAG ("cie_1976", 1, 7, "CIE 1976", CIE_1976_HELP),
  FLAG ("sequential", 3, 7, N_ ("Sequential color"), N_ ("Shows the primaries one after another")),
  CHOICE ("color_space", BYTE (4), color_spaces, N_ ("Color space"),
          N_ ("Stands in for a list of primaries"), .when = names_color_space),
  NUMBER ("transfer_id", BITS (1, 6, 3), N_ ("Transfer curve"),
          N_ ("The number of the block that holds it; 0 for none")),
  NUMBER ("primary_count", BITS (3, 6, 4), N_ ("Primaries"), NULL),
  NUMBER ("white_count", BITS (3, 3, 0), N_ ("White points"), NULL),
  { 0 },
};

const PsLayout ps_layout_color = {
  "color",
  N_ ("Color characteristics"),
  PARTS ({ color, NULL, N_ ("Kept right when entries are added or removed") }, DISPLAYID_HEADER),
  LISTS (&primary_list, &white_list),
  "02010d 31 3d8a54 cda499 66620f 014554",
  .tag = PS_DISPLAYID_COLOR,
  .can_add = ps_is_displayid_1,
};

static const PsChoice technologies_1[] = {
  { 0x01, "crt", "CRT" },
  { 0x10, "passive_tn", N_ ("Passive TN LCD") },
  { 0x14, "tn", "TN LCD" },
  { 0x15, "ips", "IPS LCD" },
  { 0x16, "va", "VA LCD" },
  { 0x17, "ocb", "OCB LCD" },
  { 0x1f, "lcd", N_ ("Other LCD") },
  { 0x21, "plasma", N_ ("Plasma") },
  { 0x40, "led", "LED" },
  { 0x50, "oled", "OLED" },
  { 0x70, "electrophoretic", N_ ("Electronic paper") },
  { 0 },
};

static const PsChoice lightings[] = {
  { 0, "reflective", N_ ("Reflective") },
  { 2, "front_lit", N_ ("Front-lit") },
  { 5, "backlit", N_ ("Backlit") },
  { 6, "emissive", N_ ("Emissive") },
  { 7, "transflective_off", N_ ("Transflective, light off by default") },
  { 8, "transflective_on", N_ ("Transflective, light on by default") },
  { 0 },
};

const PsChoice ps_orientations[] = {
  { 0, "landscape", N_ ("Landscape") },
  { 1, "portrait", N_ ("Portrait") },
  { 2, "either", N_ ("Either") },
  { 3, "unspecified", N_ ("Not specified") },
  { 0 },
};

const PsChoice ps_corners[] = {
  { 0, "top_left", N_ ("Top left") },
  { 1, "top_right", N_ ("Top right") },
  { 2, "bottom_left", N_ ("Bottom left") },
  { 3, "bottom_right", N_ ("Bottom right") },
  { 0 },
};

const PsChoice ps_line_directions[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "long", N_ ("The long side") },
  { 2, "short", N_ ("The short side") },
  { 0 },
};

const PsChoice ps_subpixels[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "rgb_vertical", N_ ("Vertical RGB stripes") },
  { 2, "rgb_horizontal", N_ ("Horizontal RGB stripes") },
  { 7, "delta", N_ ("Delta") },
  { 8, "mosaic", N_ ("Mosaic") },
  { 12, "pentile", "PenTile" },
  { 0 },
};

#define COUNTED .scale = { 1, 1, 1 }, .choices = ps_unspecified_0

static const PsRow device[] = {
  CHOICE ("technology", BYTE (3), technologies_1, N_ ("Technology"), NULL),
  CHOICE ("lighting", BITS (4, 7, 4), lightings, N_ ("Lighting"), NULL),
  TICK ("backlight_switch", 4, 3, N_ ("Backlight can be switched")),
  TICK ("backlight_dimming", 4, 2, N_ ("Backlight can be dimmed")),
  NUMBER ("h_pixels", WORD (5), N_ ("Native pixels"), NULL, PIXELS, COUNTED),
  NUMBER ("v_pixels", WORD (7), N_ ("Native lines"), NULL, LINES, COUNTED),
  NUMBER ("aspect_ratio", BYTE (9), N_ ("Aspect ratio"), N_ ("The long side over the short"),
          RATIO),
  CHOICE ("orientation", BITS (10, 7, 6), ps_orientations, N_ ("Orientation"), NULL),
  TICK ("turns_clockwise", 10, 4, N_ ("Turns clockwise")),
  TICK ("turns_counterclockwise", 10, 5, N_ ("Turns counterclockwise")),
  CHOICE ("first_pixel", BITS (10, 3, 2), ps_corners, N_ ("First pixel"), NULL),
  CHOICE ("line_direction", BITS (10, 1, 0), ps_line_directions, N_ ("Lines run along"), NULL),
  CHOICE ("subpixels", BYTE (11), ps_subpixels, N_ ("Subpixels"), NULL),
  NUMBER ("h_pitch_mm", BYTE (12), N_ ("Horizontal pitch"), NULL, PITCH),
  NUMBER ("v_pitch_mm", BYTE (13), N_ ("Vertical pitch"), NULL, PITCH),
  /* Stored less one, as Intel's DisplayID header has it; edid-decode prints the stored code. */
  NUMBER ("native_bits_per_color", BITS (14, 3, 0), N_ ("Native bits per color"), NULL, PLUS_ONE),
  NUMBER ("response_ms", BITS (15, 6, 0), N_ ("Response time"), NULL, .unit = PS_UNIT_MS),
  TICK ("response_to_black", 15, 7, N_ ("Measured from white to black")),
  { 0 },
};

const PsLayout ps_layout_device = {
  "device",
  N_ ("Display device"),
  PARTS ({ device, NULL, PANEL_HELP }, DISPLAYID_HEADER),
  .blank = "0c000d 1f 5c 0000 0000 4e 00 00 0000 07",
  .tag = PS_DISPLAYID_DEVICE,
  .can_add = ps_is_displayid_1,
};

static const PsChoice tile_behaviors[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "in_place", N_ ("Shown in its place") },
  { 2, "scaled", N_ ("Scaled to the whole display") },
  { 3, "cloned", N_ ("Repeated on every tile") },
  { 0 },
};

static const PsRow tiles[] = {
  NUMBER ("columns", JOIN (BITS (4, 7, 4), BITS (6, 7, 6)), N_ ("Columns"), NULL, PLUS_ONE),
  NUMBER ("rows", JOIN (BITS (4, 3, 0), BITS (6, 5, 4)), N_ ("Rows"), NULL, PLUS_ONE),
  NUMBER ("column", JOIN (BITS (5, 7, 4), BITS (6, 3, 2)), N_ ("This tile’s column"),
          N_ ("Counted from 0")),
  NUMBER ("row", JOIN (BITS (5, 3, 0), BITS (6, 1, 0)), N_ ("This tile’s row"),
          N_ ("Counted from 0")),
  NUMBER ("h_pixels", WORD (7), N_ ("Tile width"), NULL, PIXELS, PLUS_ONE),
  NUMBER ("v_pixels", WORD (9), N_ ("Tile height"), NULL, LINES, PLUS_ONE),
  TICK ("one_enclosure", 3, 7, N_ ("All in one enclosure")),
  CHOICE ("when_alone", BITS (3, 2, 0), tile_behaviors, N_ ("When only this tile is driven"), NULL),
  CHOICE ("when_partial", BITS (3, 4, 3), tile_behaviors, N_ ("When some tiles are driven"), NULL),
  { 0 },
};

static const PsRow bezels[] = {
  TICK ("has_bezel", 3, 6, N_ ("Bezel sizes are given")),
  NUMBER ("bezel_multiplier", BYTE (11), N_ ("Multiplier"), NULL),
  NUMBER ("top_bezel", BYTE (12), N_ ("Top"), NULL),
  NUMBER ("bottom_bezel", BYTE (13), N_ ("Bottom"), NULL),
  NUMBER ("right_bezel", BYTE (14), N_ ("Right"), NULL),
  NUMBER ("left_bezel", BYTE (15), N_ ("Left"), NULL),
  { 0 },
};

#define TILE_PARTS(vendor)                                                                         \
  PARTS ({ tiles, NULL, N_ ("Describes a display that is made of tiles") },                        \
         { bezels, N_ ("Bezel"), N_ ("Size times multiplier gives tenths of a pixel") },           \
         { vendor, N_ ("Identity"), .shift = 16 }, { codes, N_ ("Identity"), .shift = 16 },        \
         DISPLAYID_HEADER)

const PsLayout ps_layout_tiles_1 = {
  "tiles",
  N_ ("Tiles"),
  TILE_PARTS (vendor_letters),
  .blank = "120016 81 10 00 00 7f07 6f08 00 00000000 585858 0100 01",
  .tag = PS_DISPLAYID_TILES_1,
  .can_add = ps_is_displayid_1,
};

const PsLayout ps_layout_tiles_2 = {
  "tiles",
  N_ ("Tiles"),
  TILE_PARTS (vendor_oui),
  .blank = "280016 81 10 00 00 7f07 6f08 00 00000000 000000 0100 01",
  .tag = PS_DISPLAYID_TILES_2,
  .can_add = ps_is_displayid_2,
};
