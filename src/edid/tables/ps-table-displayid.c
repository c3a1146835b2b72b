/* The DisplayID extension, its catalog, and its blocks of timings, which CTA-861 borrows. In every
 * data block, bytes 0 to 2 are its header. */
#include "edid/ps-edid-timing.h"
#include "edid/tables/ps-row.h"

gboolean
ps_is_displayid_2 (const PsNode *block)
{
  return block->bytes[1] >= PS_DISPLAYID_VERSION_2;
}

gboolean
ps_is_displayid_1 (const PsNode *block)
{
  return !ps_is_displayid_2 (block);
}

const PsRow ps_rows_displayid_header[] = {
  NUMBER ("tag", BYTE (0), N_ ("Tag"), TYPE_HELP, .flags = PS_ROW_SELECTS, .note = ps_note_hex),
  NUMBER ("revision", BITS (1, 2, 0), N_ ("Revision"), N_ ("Of this section’s layout")),
  NUMBER ("length", BYTE (2), N_ ("Length"),
          N_ ("Changing it moves no bytes; resize the block for that"), .unit = PS_UNIT_BYTES,
          .flags = PS_ROW_SELECTS),
  { 0 },
};

/* These three count from the byte of options, which is byte 1 here and byte 2 in CTA-861. */
static const PsRow extra_bytes[] = {
  NUMBER ("extra_bytes", BITS (0, 6, 4), N_ ("Extra bytes in each entry"),
          N_ ("Changing it moves no bytes"), .unit = PS_UNIT_BYTES),
  { 0 },
};

static const PsRow pass_through[] = {
  FLAG ("dsc_pass_through", 0, 3, N_ ("DSC pass-through"),
        N_ ("The timings may be sent compressed all the way")),
  { 0 },
};

const PsChoice ps_code_types[] = {
  { 0, "dmt", "DMT" }, { 1, "vic", "VIC" }, { 2, "hdmi_vic", "HDMI VIC" }, { 0 }
};

static const PsRow code_options[] = {
  CHOICE ("code_type", BITS (0, 7, 6), ps_code_types, N_ ("Type of code"),
          N_ ("The list that the codes are from")),
  FLAG ("ycbcr420", 0, 5, "YCbCr 4:2:0", N_ ("An encoding that it takes besides RGB")),
  FLAG ("two_byte_codes", 0, 3, N_ ("Two-byte codes"), N_ ("Changing it moves no bytes")),
  { 0 },
};

static const PsRow cta_revision[] = {
  NUMBER ("revision", BITS (2, 2, 0), N_ ("Revision"), N_ ("Of this section’s layout")),
  { 0 },
};

static gboolean
add_extra_bytes (const PsNode *block, PsRun *run)
{
  run->size += (guint) ps_node_get_number (block, "extra_bytes");
  run->size += (guint) ps_node_get_number (block, "two_byte_codes");
  return TRUE;
}

static guint
measure_type6 (const guint8 *timing, guint available)
{
  return available > 2 ? ps_type6_timing_get_size (timing) : 0;
}

#define TIMINGS(layout, size)                                                                      \
  {                                                                                                \
    PS_SECTION_ENTRY, .element = &(layout), .run = { 3, 0, (size) }, .locate = add_extra_bytes     \
  }

static const PsList detailed = TIMINGS (ps_layout_displayid_timing, PS_DISPLAYID_TIMING_SIZE);
static const PsList type2 = TIMINGS (ps_layout_type2_timing, 11);
static const PsList type3 = TIMINGS (ps_layout_type3_timing, 3);
static const PsList type5 = TIMINGS (ps_layout_type5_timing, 7);
static const PsList codes = TIMINGS (ps_layout_timing_code, 1);
static const PsList formulas = TIMINGS (ps_layout_formula_timing, 6);
static const PsList type6 = { PS_SECTION_ENTRY, .element = &ps_layout_type6_timing, .run.start = 3,
                              .measure = measure_type6 };

static const PsPart plain[] = { DISPLAYID_HEADER, { 0 } };

/* 640×480 at 60 Hz, after its clock and options. */
#define VGA "7f02 9f00 0f00 5f00 df01 2c00 0900 0100"

const PsLayout ps_layout_type1_timings = {
  "type1_timings",
  N_ ("Type I timings"),
  plain,
  LISTS (&detailed),
  "030114 d50900 02" VGA,
  .tag = PS_DISPLAYID_TYPE1_TIMINGS,
  .can_add = ps_is_displayid_1,
};

const PsLayout ps_layout_type7_timings = {
  "type7_timings",
  N_ ("Type VII timings"),
  PARTS ({ pass_through, .shift = 1 }, DISPLAYID_HEADER,
         { extra_bytes, N_ ("Structure"), .shift = 1 }),
  LISTS (&detailed),
  "220014 566200 02" VGA,
  .tag = PS_DISPLAYID_TYPE7_TIMINGS,
  .can_add = ps_is_displayid_2,
};

const PsLayout ps_layout_cta_type7 = {
  "type7_timings",
  N_ ("Type VII timing"),
  PARTS ({ pass_through, .shift = 2 }, CTA_EXTENDED_HEADER, { cta_revision, N_ ("Structure") },
         { extra_bytes, N_ ("Structure"), .shift = 2 }),
  LISTS (&detailed),
  "f62202 566200 02" VGA,
  .tag = PS_CTA_TYPE7_TIMING,
};

static const PsLayout type2_timings = { "type2_timings", N_ ("Type II timings"), plain,
                                        LISTS (&type2), .tag = PS_DISPLAYID_TYPE2_TIMINGS };
static const PsLayout type3_timings = { "type3_timings", N_ ("Type III timings"), plain,
                                        LISTS (&type3), .tag = PS_DISPLAYID_TYPE3_TIMINGS };
static const PsLayout type5_timings = { "type5_timings", N_ ("Type V timings"), plain,
                                        LISTS (&type5), .tag = PS_DISPLAYID_TYPE5_TIMINGS };
static const PsLayout type6_timings = { "type6_timings", N_ ("Type VI timings"), plain,
                                        LISTS (&type6), .tag = PS_DISPLAYID_TYPE6_TIMINGS };

static const PsPart code_parts[] = { { code_options, .shift = 1 }, DISPLAYID_HEADER, { 0 } };

static const PsLayout type4_timings = {
  "type4_timings",
  N_ ("Type IV timing codes"),
  code_parts,
  LISTS (&codes),
  "06010104",
  .tag = PS_DISPLAYID_TYPE4_TIMINGS,
  .can_add = ps_is_displayid_1,
};

static const PsLayout type8_timings = {
  "type8_timings",
  N_ ("Type VIII timing codes"),
  code_parts,
  LISTS (&codes),
  "23000104",
  .tag = PS_DISPLAYID_TYPE8_TIMINGS,
  .can_add = ps_is_displayid_2,
};

const PsLayout ps_layout_cta_type8 = {
  "type8_timings",
  N_ ("Type VIII timing codes"),
  PARTS ({ code_options, .shift = 2 }, CTA_EXTENDED_HEADER, { cta_revision, N_ ("Structure") }),
  LISTS (&codes),
  "e3230104",
  .tag = PS_CTA_TYPE8_TIMINGS,
};

static const PsLayout type9_timings = {
  "type9_timings",
  N_ ("Type IX timings"),
  plain,
  LISTS (&formulas),
  "240006 027f0737043b",
  .tag = PS_DISPLAYID_TYPE9_TIMINGS,
  .can_add = ps_is_displayid_2,
};

static const PsLayout type10_timings = {
  "type10_timings",
  N_ ("Type X timings"),
  PARTS (DISPLAYID_HEADER, { extra_bytes, N_ ("Structure"), .shift = 1 }),
  LISTS (&formulas),
  "2a0006 027f0737043b",
  .tag = PS_DISPLAYID_TYPE10_TIMINGS,
  .can_add = ps_is_displayid_2,
};

const PsLayout ps_layout_cta_type10 = {
  "type10_timings",
  N_ ("Type X timings"),
  PARTS (CTA_EXTENDED_HEADER, { cta_revision, N_ ("Structure") },
         { extra_bytes, N_ ("Structure"), .shift = 2 }),
  LISTS (&formulas),
  "e82a00 027f0737043b",
  .tag = PS_CTA_TYPE10_TIMINGS,
};

static gboolean
offer_dmt (const PsCell *cell, PsEdidMode *mode)
{
  ps_offer_code (mode, PS_MODE_SOURCE_DMT, cell->index + 1);
  return TRUE;
}

static gboolean
offer_vic (const PsCell *cell, PsEdidMode *mode)
{
  ps_offer_code (mode, PS_MODE_SOURCE_VIC, cell->index + 1);
  return TRUE;
}

static const PsLayout vesa_timings = {
  "vesa_timings",
  N_ ("VESA timings"),
  PARTS ({ ROWS (BITMAP ("dmt", 3, 80, NULL, N_ ("A mode that the display takes"),
                         .offers = offer_dmt)) },
         DISPLAYID_HEADER),
  .blank = "07000a 08",
  .tag = PS_DISPLAYID_VESA_TIMINGS,
  .can_add = ps_is_displayid_1,
};

static const PsLayout cta_timings = {
  "cta_timings",
  N_ ("CTA-861 timings"),
  PARTS ({ ROWS (BITMAP ("vic", 3, 64, NULL, N_ ("A mode that the display takes"),
                         .offers = offer_vic)) },
         DISPLAYID_HEADER),
  .blank = "080008 01",
  .tag = PS_DISPLAYID_CTA_TIMINGS,
  .can_add = ps_is_displayid_1,
};

static const PsPart string_parts[] = {
  { ROWS (TEXT ("text", 3, PS_TO_THE_END, ps_codec_string, N_ ("Text"),
                N_ ("ASCII; the block grows to fit it"), .flags = PS_ROW_RESIZES)) },
  DISPLAYID_HEADER,
  { 0 },
};

static const PsLayout serial = {
  "serial",
  N_ ("Serial number"),
  string_parts,
  .blank = "0a000130",
  .tag = PS_DISPLAYID_SERIAL,
  .can_add = ps_is_displayid_1,
  .summary = "text",
};

static const PsLayout text = {
  "text",
  N_ ("Text"),
  string_parts,
  .blank = "0b0004 54657874",
  .tag = PS_DISPLAYID_TEXT,
  .can_add = ps_is_displayid_1,
  .summary = "text",
};

static const PsLayout container = {
  "container",
  N_ ("Container ID"),
  PARTS ({ ROWS (TEXT ("container_id", 3, 16, ps_codec_uuid, N_ ("Container ID"),
                       N_ ("Shared by all the parts of one device"))) },
         DISPLAYID_HEADER),
  .blank = "290010",
  .tag = PS_DISPLAYID_CONTAINER,
  .can_add = ps_is_displayid_2,
};

static const PsList embedded_blocks = {
  PS_SECTION_DATA_BLOCK, .element = &ps_layout_cta_unknown, .catalog = ps_cta_catalog,
  .run.start = 3,        .length = BITS (0, 4, 0),
};

static const PsLayout cta = {
  "cta", N_ ("CTA-861 data blocks"), plain, LISTS (&embedded_blocks), "810000", PS_DISPLAYID_CTA,
};

static const PsRow vendor_oui[] = {
  TEXT ("oui", 3, 3, ps_codec_oui, N_ ("Vendor OUI"), TYPE_HELP, .flags = PS_ROW_SELECTS),
  { 0 },
};

static const PsPart vendor_parts[] = { DISPLAYID_HEADER, { vendor_oui, N_ ("Structure") }, { 0 } };

static const PsLayout vendor_1 = {
  "vendor",          N_ ("Vendor’s data"),         vendor_parts,
  .blank = "7f0003", .tag = PS_DISPLAYID_VENDOR_1, .can_add = ps_is_displayid_1,
  .summary = "oui",
};

static const PsLayout vendor_2 = {
  "vendor",          N_ ("Vendor’s data"),         vendor_parts,
  .blank = "7e0003", .tag = PS_DISPLAYID_VENDOR_2, .can_add = ps_is_displayid_2,
  .summary = "oui",
};

static const PsChoice apple_types[] = { { 1, "backlight", N_ ("Backlight corrections") }, { 0 } };

/* Apple's IOKitUser (IODisplayLib.c) reads these two bytes, and hands on the rest unread. */
static const PsRow apple_rows[] = {
  CHOICE ("type", BYTE (6), apple_types, N_ ("Type"),
          N_ ("Apple does not publish the layout of the bytes that follow")),
  NUMBER ("version", BYTE (7), N_ ("Version"), LAYOUT_HELP),
  { 0 },
};

static const PsLayout apple = {
  "apple",
  N_ ("Apple’s data"),
  PARTS ({ apple_rows }, DISPLAYID_HEADER, { vendor_oui, N_ ("Structure") }),
  .tag = PS_DISPLAYID_VENDOR_1,
  .oui = PS_OUI_APPLE_REVERSED,
  .former = &vendor_1,
};

const PsLayout ps_layout_displayid_unknown = { "other", N_ ("Other data"), plain,
                                               .summary = "tag" };

static const PsLayout *const catalog[] = {
  &ps_layout_type1_timings,
  &ps_layout_type7_timings,
  &ps_layout_product_1,
  &ps_layout_product_2,
  &ps_layout_parameters_1,
  &ps_layout_parameters_2,
  &ps_layout_color,
  &ps_layout_range_1,
  &ps_layout_range_2,
  &ps_layout_interface_1,
  &ps_layout_interface_2,
  &ps_layout_adaptive_sync,
  &ps_layout_power_sequence,
  &ps_layout_device,
  &ps_layout_luminance_range,
  &ps_layout_tiles_1,
  &ps_layout_tiles_2,
  &vesa_timings,
  &cta_timings,
  &type2_timings,
  &type3_timings,
  &type4_timings,
  &type5_timings,
  &type6_timings,
  &type8_timings,
  &type9_timings,
  &type10_timings,
  &serial,
  &text,
  &container,
  &ps_layout_transfer,
  &ps_layout_stereo_1,
  &ps_layout_stereo_2,
  &ps_layout_headset,
  &ps_layout_headset_layer,
  &cta,
  &ps_layout_vesa,
  &apple,
  &vendor_1,
  &vendor_2,
  NULL,
};

static guint
find_checksum (const PsNode *block)
{
  return ps_displayid_find_checksum (block->bytes);
}

static gboolean
has_checksum (const PsNode *block)
{
  return find_checksum (block) != 0;
}

static gboolean
locate_data_blocks (const PsNode *block, PsRun *run)
{
  run->end = run->start + MIN (block->bytes[2], PS_DISPLAYID_MAX_PAYLOAD);
  return TRUE;
}

const PsList ps_list_displayid_blocks = {
  PS_SECTION_DATA_BLOCK,        .element = &ps_layout_displayid_unknown,
  .catalog = catalog,           .run.start = PS_DISPLAYID_HEADER_SIZE,
  .locate = locate_data_blocks, .length = BYTE (2),
};

static const PsChoice product_types[] = {
  { 0, "extension", N_ ("Continues an earlier block") },
  { 1, "test", N_ ("Test equipment") },
  { 2, "panel", N_ ("Panel") },
  { 3, "monitor", N_ ("Monitor") },
  { 4, "television", N_ ("Television") },
  { 5, "repeater", N_ ("Repeater") },
  { 6, "direct_drive", N_ ("Direct-drive monitor") },
  { 0 },
};

static const PsChoice use_cases[] = {
  { 0, "extension", N_ ("Continues an earlier block") },
  { 1, "test", N_ ("Test equipment") },
  { 2, "generic", N_ ("Generic display") },
  { 3, "television", N_ ("Television") },
  { 4, "productivity", N_ ("Desktop monitor") },
  { 5, "gaming", N_ ("Gaming monitor") },
  { 6, "presentation", N_ ("Presentation display") },
  { 7, "vr", N_ ("Virtual reality headset") },
  { 8, "ar", N_ ("Augmented reality headset") },
  { 0 },
};

static const PsRow section[] = {
  TEXT ("version", 1, 1, ps_codec_dotted, N_ ("DisplayID version"),
        N_ ("Versions 1 and 2 have different data blocks")),
  CHOICE ("product_type", BYTE (3), product_types, N_ ("Use"), NULL, .when = ps_is_displayid_1),
  CHOICE ("product_type", BYTE (3), use_cases, N_ ("Use"), NULL, .when = ps_is_displayid_2),
  { 0 },
};

static const PsRow structure[] = {
  NUMBER ("length", BYTE (2), N_ ("Length"), N_ ("Kept right when data blocks change"),
          .unit = PS_UNIT_BYTES, .scale.raw_max = PS_DISPLAYID_MAX_PAYLOAD),
  NUMBER ("extension_count", BYTE (4), N_ ("Further DisplayID blocks"),
          N_ ("Kept right when blocks are added or removed")),
  { 0 },
};

const PsLayout ps_layout_displayid = {
  "displayid",
  "DisplayID",
  PARTS ({ section, NULL, N_ ("What the display is made for") },
         { ps_rows_extension_tag, N_ ("Structure") }, { structure, N_ ("Structure") },
         { ROWS (NUMBER ("displayid_checksum", BYTE (0), N_ ("DisplayID checksum"),
                         N_ ("Follows every edit of its block"), .flags = PS_ROW_CHECKSUM,
                         .note = ps_note_checksum)),
           N_ ("Structure"), .when = has_checksum, .find_shift = find_checksum },
         { ps_rows_checksum, N_ ("Structure") }),
  LISTS (&ps_list_displayid_blocks),
  "7013790200",
  PS_EXTENSION_DISPLAYID,
  .summary = "version",
};
