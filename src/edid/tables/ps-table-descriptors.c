/* The 18-byte descriptors that are not timings. VESA E-EDID A.2, section 3.10.3. */
#include "edid/tables/ps-row.h"
#include "timing/ps-dmt.h"

static const PsChoice types[] = {
  { PS_DESCRIPTOR_NAME, "name", N_ ("Product name") },
  { PS_DESCRIPTOR_SERIAL, "serial", N_ ("Serial number") },
  { PS_DESCRIPTOR_TEXT, "text", N_ ("Text") },
  { PS_DESCRIPTOR_RANGE_LIMITS, "range_limits", N_ ("Range limits") },
  { PS_DESCRIPTOR_WHITE_POINTS, "white_points", N_ ("White points") },
  { PS_DESCRIPTOR_STANDARD, "standard_timings", N_ ("Standard timings") },
  { PS_DESCRIPTOR_COLOR_MANAGEMENT, "color_management", N_ ("Color management") },
  { PS_DESCRIPTOR_CVT_CODES, "cvt_codes", N_ ("CVT codes") },
  { PS_DESCRIPTOR_ESTABLISHED, "established_timings", N_ ("Established timings III") },
  { PS_DESCRIPTOR_UNUSED, "unused", N_ ("Unused") },
  { 0 },
};

static char *
note_type (const PsCell *cell)
{
  return ps_cell_read_raw (cell) <= PS_DESCRIPTOR_LAST_VENDOR ? g_strdup (_ ("Manufacturer’s data"))
                                                              : NULL;
}

const PsRow ps_rows_descriptor_type[] = {
  CHOICE ("type", BYTE (3), types, N_ ("Descriptor type"), TYPE_HELP, .flags = PS_ROW_SELECTS,
          .note = note_type),
  { 0 },
};

static const PsPart text_parts[] = {
  { ROWS (
      TEXT ("text", 5, 13, ps_codec_padded_text, N_ ("Text"), N_ ("Up to 13 ASCII characters"))) },
  DESCRIPTOR_TYPE,
  { 0 },
};

static const PsLayout name = {
  "name",
  N_ ("Product name"),
  text_parts,
  .blank = "000000fc00 446973706c6179 0a2020202020",
  .tag = PS_DESCRIPTOR_NAME,
  .summary = "text",
};

static const PsLayout serial = {
  "serial",
  N_ ("Serial number"),
  text_parts,
  .blank = "000000ff00 30 0a2020202020202020202020",
  .tag = PS_DESCRIPTOR_SERIAL,
  .summary = "text",
};

static const PsLayout text = {
  "text",
  N_ ("Text"),
  text_parts,
  .blank = "000000fe00 54657874 0a2020202020202020",
  .tag = PS_DESCRIPTOR_TEXT,
  .summary = "text",
};

static const PsRow white_point_rows[] = {
  NUMBER ("index", BYTE (0), N_ ("Index"), N_ ("1 is the base block’s white; 0 marks no entry")),
  NUMBER ("x", JOIN (BITS (1, 3, 2), BYTE (2)), N_ ("White x"), NULL, FRACTION (1024)),
  NUMBER ("y", JOIN (BITS (1, 1, 0), BYTE (3)), N_ ("White y"), NULL, FRACTION (1024)),
  NUMBER ("gamma", BYTE (4), N_ ("Gamma"), N_ ("How light follows the signal; 2.2 is usual"),
          GAMMA),
  { 0 },
};

static const PsLayout white_point = {
  "point",
  N_ ("White point"),
  PARTS ({ white_point_rows, NULL, N_ ("CIE 1931, stored in steps of 1/1024") }),
  .blank = "0201505478",
};

static const PsList white_point_slots = { PS_SECTION_ENTRY, .element = &white_point,
                                          .run = { 5, 15, 5 }, .unused = "" };

static gboolean
ends_in_padding (const PsNode *node)
{
  return ps_bytes_are_padding (node->bytes + 15, 3);
}

static const PsLayout white_points = {
  "white_points",
  N_ ("White points"),
  PARTS (DESCRIPTOR_TYPE,
         { ROWS (PADDING (15, 3, PADDING_HELP)), N_ ("Structure"), .when = ends_in_padding }),
  LISTS (&white_point_slots),
  "000000fb00 0201505478 0000000000 0a2020",
  PS_DESCRIPTOR_WHITE_POINTS,
};

static const PsList standard_slots = {
  PS_SECTION_ENTRY, "timing", &ps_layout_standard_timing, .run = { 5, 17, 2 }, .unused = "0101",
};

static gboolean
ends_in_line_feed (const PsNode *node)
{
  return ps_bytes_are_padding (node->bytes + 17, 1);
}

static const PsLayout standard_timings = {
  "standard_timings",
  N_ ("Standard timings"),
  PARTS (DESCRIPTOR_TYPE,
         { ROWS (PADDING (17, 1, PADDING_HELP)), N_ ("Structure"), .when = ends_in_line_feed }),
  LISTS (&standard_slots),
  "000000fa00 3140 0101 0101 0101 0101 0101 0a",
  PS_DESCRIPTOR_STANDARD,
};

static const PsRow version[] = {
  NUMBER ("version", BYTE (5), N_ ("Version"), N_ ("Of this section’s layout")),
  { 0 },
};

#define COEFFICIENT STEP (0.01), .decimals = 2, .flags = PS_ROW_SIGNED

static const PsRow coefficients[] = {
  NUMBER ("red_a3", WORD (6), N_ ("Red a3"), NULL, COEFFICIENT),
  NUMBER ("red_a2", WORD (8), N_ ("Red a2"), NULL, COEFFICIENT),
  NUMBER ("green_a3", WORD (10), N_ ("Green a3"), NULL, COEFFICIENT),
  NUMBER ("green_a2", WORD (12), N_ ("Green a2"), NULL, COEFFICIENT),
  NUMBER ("blue_a3", WORD (14), N_ ("Blue a3"), NULL, COEFFICIENT),
  NUMBER ("blue_a2", WORD (16), N_ ("Blue a2"), NULL, COEFFICIENT),
  { 0 },
};

static const PsLayout color_management = {
  "color_management",
  N_ ("Color management"),
  PARTS ({ coefficients, NULL, N_ ("A coefficient of the color’s response curve") },
         DESCRIPTOR_TYPE, { version, N_ ("Structure") }),
  .blank = "000000f900 03",
  .tag = PS_DESCRIPTOR_COLOR_MANAGEMENT,
};

static const PsList cvt_slots = { PS_SECTION_ENTRY, "cvt", &ps_layout_cvt_code, .run = { 6, 0, 3 },
                                  .unused = "" };

static const PsLayout cvt_codes = {
  "cvt_codes",
  N_ ("CVT codes"),
  PARTS (DESCRIPTOR_TYPE, { version, N_ ("Structure") }),
  LISTS (&cvt_slots),
  "000000f800 01 ef0028",
  PS_DESCRIPTOR_CVT_CODES,
};

static gboolean
offer_established (const PsCell *cell, PsEdidMode *mode)
{
  ps_offer_code (mode, PS_MODE_SOURCE_DMT, ps_established_iii_get (cell->index)->id);
  mode->source = PS_MODE_SOURCE_ESTABLISHED;
  return TRUE;
}

static const PsLayout established_timings = {
  "established_timings",
  N_ ("Established timings III"),
  PARTS (
      { ROWS (BITMAP ("", 6, PS_ESTABLISHED_III_COUNT, NULL, N_ ("A mode that the display takes"),
                      .flags = PS_ROW_MSB_FIRST, .offers = offer_established)) },
      DESCRIPTOR_TYPE, { version, N_ ("Structure") }),
  .blank = "000000f700 0a",
  .tag = PS_DESCRIPTOR_ESTABLISHED,
};

static gboolean
holds_padding (const PsNode *node)
{
  return ps_bytes_are_padding (node->bytes + 5, 13);
}

const PsLayout ps_layout_unused_descriptor = {
  "unused",
  N_ ("Unused"),
  PARTS (DESCRIPTOR_TYPE,
         { ROWS (PADDING (5, 13, PADDING_HELP)), N_ ("Structure"), .when = holds_padding }),
  .tag = PS_DESCRIPTOR_UNUSED,
};

static gboolean
is_empty (const PsNode *node)
{
  return node->bytes[0] == 0 && ps_bytes_are_padding (node->bytes, node->size);
}

const PsLayout ps_layout_empty_descriptor = { "empty", N_ ("Empty"), PARTS (DESCRIPTOR_TYPE),
                                              .matches = is_empty };

/* Makers often end their own data as a text ends. 0 if this one has not. */
static guint
find_text_ending (const PsNode *node)
{
  guint at = node->size - 1;

  while (at > 5 && node->bytes[at] == ' ')
    at--;
  return node->bytes[at] == '\n' && at < node->size - 1 ? at : 0;
}

static gboolean
has_text_ending (const PsNode *node)
{
  return find_text_ending (node) != 0;
}

const PsLayout ps_layout_unknown_descriptor = {
  "other",
  N_ ("Other data"),
  PARTS (DESCRIPTOR_TYPE,
         { ROWS (PADDING (0, PS_TO_THE_END, PADDING_HELP, .flags = PS_ROW_SELECTS)),
           N_ ("Structure"), .when = has_text_ending, .find_shift = find_text_ending }),
  .blank = "00000001",
  .summary = "type",
};

const PsLayout *const ps_descriptor_catalog[] = {
  &ps_layout_detailed_timing,
  &name,
  &serial,
  &ps_layout_spwg_backlight,
  &text,
  &ps_layout_range_limits,
  &white_points,
  &standard_timings,
  &color_management,
  &cvt_codes,
  &established_timings,
  &ps_layout_epi,
  &ps_layout_spwg_limits,
  &ps_layout_brightness_table,
  &ps_layout_unused_descriptor,
  &ps_layout_empty_descriptor,
  NULL,
};

const PsList ps_list_base_descriptors = {
  PS_SECTION_DESCRIPTOR,
  "descriptor",
  &ps_layout_unknown_descriptor,
  ps_descriptor_catalog,
  { PS_EDID_DESCRIPTORS_AT, PS_EDID_EXTENSION_COUNT_AT, PS_EDID_DESCRIPTOR_SIZE },
  .unused = "00000010",
};
