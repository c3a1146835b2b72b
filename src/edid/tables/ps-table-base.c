/* The base block of EDID 1.0 to 1.4, without its descriptors. VESA E-EDID A.2, section 3. */
#include "edid/ps-edid-identity.h"
#include "edid/tables/ps-row.h"
#include "timing/ps-dmt.h"

static gboolean
is_1_4 (const PsNode *node)
{
  return ps_node_get_revision (node) >= 4;
}

static gboolean
is_before_1_4 (const PsNode *node)
{
  return !is_1_4 (node);
}

static gboolean
is_analog (const PsNode *node)
{
  return (ps_node_byte (ps_node_get_block (node), PS_EDID_INPUT_AT) & 0x80) == 0;
}

static gboolean
is_digital (const PsNode *node)
{
  return !is_analog (node);
}

static gboolean
names_encodings (const PsNode *node)
{
  return is_digital (node) && is_1_4 (node);
}

static gboolean
names_color_type (const PsNode *node)
{
  return !names_encodings (node);
}

static gboolean
has_landscape_ratio (const PsNode *node)
{
  return is_1_4 (node) && ps_node_byte (node, PS_EDID_WIDTH_AT) != 0
         && ps_node_byte (node, PS_EDID_HEIGHT_AT) == 0;
}

static gboolean
has_portrait_ratio (const PsNode *node)
{
  return is_1_4 (node) && ps_node_byte (node, PS_EDID_WIDTH_AT) == 0
         && ps_node_byte (node, PS_EDID_HEIGHT_AT) != 0;
}

static double
decode_portrait_ratio (const PsCell *cell, guint raw)
{
  return 100.0 / (raw + 99);
}

static char *
note_vendor (const PsCell *cell)
{
  g_autofree char *letters =
      ps_codec_manufacturer.read (cell->node->bytes + PS_EDID_MANUFACTURER_AT, 2);

  return g_strdup (ps_vendor_get_name (letters));
}

static const PsRow identity[] = {
  TEXT ("manufacturer", 8, 2, ps_codec_manufacturer, N_ ("Manufacturer"),
        N_ ("The maker’s three-letter PNP ID"), .note = note_vendor),
  NUMBER ("product_code", WORD (10), N_ ("Product code"), N_ ("The maker’s number for the model"),
          .note = ps_note_hex),
  NUMBER ("serial_number", SPAN (12, 0, 32), N_ ("Serial number"), N_ ("0 if there is none")),
  NUMBER ("week", BYTE (16), N_ ("Week"), N_ ("Of manufacture; 0 if it is not given"),
          .scale.raw_max = 54, .choices = ps_weeks),
  NUMBER ("year", BYTE (17), N_ ("Year"), N_ ("Of manufacture, or the model year"),
          .scale.bias = PS_EDID_FIRST_YEAR),
  { 0 },
};

static const PsRow picture[] = {
  NUMBER ("width_cm", BYTE (PS_EDID_WIDTH_AT), N_ ("Width"), N_ ("Of the picture; 0 if it varies"),
          .unit = PS_UNIT_CM),
  NUMBER ("height_cm", BYTE (PS_EDID_HEIGHT_AT), N_ ("Height"),
          N_ ("Of the picture; 0 if it varies"), .unit = PS_UNIT_CM),
  NUMBER ("aspect_ratio", BYTE (PS_EDID_WIDTH_AT), N_ ("Aspect ratio"),
          N_ ("What one size means when the other is 0"), .scale = { 0.01, 0.99, 1 }, .decimals = 2,
          .when = has_landscape_ratio),
  NUMBER ("aspect_ratio", BYTE (PS_EDID_HEIGHT_AT), N_ ("Aspect ratio"),
          N_ ("What one size means when the other is 0"), .scale.raw_min = 1,
          .curve = decode_portrait_ratio, .decimals = 4, .when = has_portrait_ratio),
  NUMBER ("gamma", BYTE (23), N_ ("Gamma"), N_ ("How light follows the signal; 2.2 is usual"),
          GAMMA),
  { 0 },
};

static const PsRow structure[] = {
  TEXT ("header", 0, 8, ps_codec_hex, N_ ("Header"), N_ ("Must be 00ffffffffffff00")),
  NUMBER ("version", BYTE (18), N_ ("EDID version"), N_ ("The 1 of EDID 1.4")),
  NUMBER ("revision", BYTE (19), N_ ("EDID revision"), N_ ("The 4 of EDID 1.4")),
  NUMBER ("extension_count", BYTE (126), N_ ("Extension blocks"),
          N_ ("Kept right when blocks are added or removed")),
  { 0 },
};

static const PsChoice depths[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "6", "6" },
  { 2, "8", "8" },
  { 3, "10", "10" },
  { 4, "12", "12" },
  { 5, "14", "14" },
  { 6, "16", "16" },
  { 0 },
};

static const PsChoice interfaces[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "dvi", "DVI" },
  { 2, "hdmi_a", "HDMI-A" },
  { 3, "hdmi_b", "HDMI-B" },
  { 4, "mddi", "MDDI" },
  { 5, "displayport", "DisplayPort" },
  { 0 },
};

static const PsChoice levels[] = {
  { 0, "700_300", "+0.700 / −0.300 V" },
  { 1, "714_286", "+0.714 / −0.286 V" },
  { 2, "1000_400", "+1.000 / −0.400 V" },
  { 3, "700_0", "+0.700 / 0 V" },
  { 0 },
};

static const PsRow digital_input[] = {
  CHOICE ("bits_per_color", BITS (0, 6, 4), depths, N_ ("Bits per color"),
          N_ ("Of red, green and blue each, on the link"), .when = is_1_4),
  CHOICE ("interface", BITS (0, 3, 0), interfaces, N_ ("Interface"),
          N_ ("eDP is DisplayPort; LVDS is not specified"), .when = is_1_4),
  FLAG ("dfp", 0, 0, N_ ("DFP 1.x compatible"), N_ ("Takes TMDS with up to 8 bits per color"),
        .when = is_before_1_4),
  { 0 },
};

static const PsRow analog_input[] = {
  CHOICE ("levels", BITS (0, 6, 5), levels, N_ ("Signal levels"),
          N_ ("White and sync, measured from blanking")),
  FLAG ("setup", 0, 4, N_ ("Black above blanking"), N_ ("Expects a pedestal in the signal")),
  TICK ("separate_sync", 0, 3, N_ ("Separate sync")),
  TICK ("composite_sync", 0, 2, N_ ("Composite sync")),
  TICK ("sync_on_green", 0, 1, N_ ("Sync on green")),
  TICK ("serration", 0, 0, N_ ("Serrated vertical sync")),
  { 0 },
};

static const PsLayout input = {
  "input",
  N_ ("Video input"),
  PARTS ({ ROWS (FLAG ("digital", 0, 7, N_ ("Digital"), N_ ("Off for an analog input"))) },
         { digital_input, .when = is_digital },
         { analog_input, NULL, N_ ("A kind of sync that the display takes"), .when = is_analog }),
};

static const PsChoice color_types[] = {
  { 0, "monochrome", N_ ("Monochrome") },
  { 1, "rgb", "RGB" },
  { 2, "other", N_ ("Color, not RGB") },
  { 3, "unspecified", N_ ("Not specified") },
  { 0 },
};

static const PsRow power_states[] = {
  TICK ("standby", 0, 7, N_ ("Standby")),
  TICK ("suspend", 0, 6, N_ ("Suspend")),
  TICK ("active_off", 0, 5, N_ ("Active off")),
  { 0 },
};

static const PsRow color_features[] = {
  CHOICE ("color_type", BITS (0, 4, 3), color_types, N_ ("Color type"),
          N_ ("How the display makes its colors"), .when = names_color_type),
  FLAG ("ycbcr444", 0, 3, "YCbCr 4:4:4", NULL, .when = names_encodings),
  FLAG ("ycbcr422", 0, 4, "YCbCr 4:2:2", NULL, .when = names_encodings),
  FLAG ("srgb", 0, 2, N_ ("sRGB by default"), N_ ("The chromaticity must then be sRGB’s")),
  { 0 },
};

static const PsRow timing_features[] = {
  FLAG ("preferred_is_native", 0, 1, N_ ("First timing is native"),
        N_ ("Before EDID 1.4: the first timing is the preferred one")),
  FLAG ("continuous_frequency", 0, 0, N_ ("Continuous frequency"),
        N_ ("Takes any mode within its range limits; before EDID 1.4, any GTF mode")),
  { 0 },
};

static const PsLayout features = {
  "features",
  N_ ("Features"),
  PARTS ({ timing_features, N_ ("Timing") },
         { color_features, N_ ("Color"), N_ ("An encoding that it takes besides RGB") },
         { power_states, N_ ("Power"), N_ ("A power-saving state that the display has") }),
};

static const PsRow coordinates[] = {
  NUMBER ("red_x", JOIN (BITS (0, 7, 6), BYTE (2)), N_ ("Red x"), NULL, FRACTION (1024)),
  NUMBER ("red_y", JOIN (BITS (0, 5, 4), BYTE (3)), N_ ("Red y"), NULL, FRACTION (1024)),
  NUMBER ("green_x", JOIN (BITS (0, 3, 2), BYTE (4)), N_ ("Green x"), NULL, FRACTION (1024)),
  NUMBER ("green_y", JOIN (BITS (0, 1, 0), BYTE (5)), N_ ("Green y"), NULL, FRACTION (1024)),
  NUMBER ("blue_x", JOIN (BITS (1, 7, 6), BYTE (6)), N_ ("Blue x"), NULL, FRACTION (1024)),
  NUMBER ("blue_y", JOIN (BITS (1, 5, 4), BYTE (7)), N_ ("Blue y"), NULL, FRACTION (1024)),
  NUMBER ("white_x", JOIN (BITS (1, 3, 2), BYTE (8)), N_ ("White x"), NULL, FRACTION (1024)),
  NUMBER ("white_y", JOIN (BITS (1, 1, 0), BYTE (9)), N_ ("White y"), NULL, FRACTION (1024)),
  { 0 },
};

static const PsLayout chromaticity = {
  "chromaticity",
  N_ ("Chromaticity"),
  PARTS ({ coordinates, NULL, N_ ("CIE 1931, stored in steps of 1/1024") }),
};

static gboolean
offer_established (const PsCell *cell, PsEdidMode *mode)
{
  mode->source = PS_MODE_SOURCE_ESTABLISHED;
  mode->mode = *ps_established_get (cell->index);
  return TRUE;
}

static const PsRow established_rows[] = {
  BITMAP ("", 0, PS_ESTABLISHED_COUNT, NULL, N_ ("A mode that the display takes"),
          .flags = PS_ROW_MSB_FIRST, .offers = offer_established),
  NUMBER ("manufacturer_timings", BITS (2, 6, 0), N_ ("Manufacturer’s timings"),
          N_ ("Seven flags whose meaning the maker decides")),
  { 0 },
};

static const PsLayout established = { "established", N_ ("Established timings"),
                                      PARTS ({ established_rows }) };

static const PsList standard_slots = { PS_SECTION_ENTRY, "timing", &ps_layout_standard_timing,
                                       .run.size = 2, .unused = "0101" };

static const PsLayout standard = { "standard", N_ ("Standard timings"), NULL,
                                   LISTS (&standard_slots) };

/* clang-format off */
#define TOPIC(layout, start, end) \
  { PS_SECTION_TOPIC, NULL, &(layout), .run = { (start), (end) }, .fixed = TRUE }
/* clang-format on */

static const PsList topics[] = {
  TOPIC (input, PS_EDID_INPUT_AT, PS_EDID_WIDTH_AT),
  TOPIC (features, PS_EDID_FEATURES_AT, PS_EDID_CHROMATICITY_AT),
  TOPIC (chromaticity, PS_EDID_CHROMATICITY_AT, PS_EDID_ESTABLISHED_AT),
  TOPIC (established, PS_EDID_ESTABLISHED_AT, PS_EDID_STANDARD_AT),
  TOPIC (standard, PS_EDID_STANDARD_AT, PS_EDID_DESCRIPTORS_AT),
};

const PsLayout ps_layout_base = {
  "base",
  N_ ("Base block"),
  PARTS ({ identity, N_ ("Identity") }, { picture, N_ ("Picture") },
         { structure, N_ ("Structure") }, { ps_rows_checksum, N_ ("Structure") }),
  LISTS (&topics[0], &topics[1], &topics[2], &topics[3], &topics[4], &ps_list_base_descriptors),
};
