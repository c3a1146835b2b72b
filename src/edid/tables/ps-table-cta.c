/* The CTA-861 extension and its catalog of data blocks. In every data block, byte 0 is its header.
 */
#include "edid/tables/ps-row.h"

#define TAG NUMBER ("tag", BITS (0, 7, 5), N_ ("Tag"), TYPE_HELP, .flags = PS_ROW_SELECTS)
#define LENGTH                                                                                     \
  NUMBER ("length", BITS (0, 4, 0), N_ ("Length"),                                                 \
          N_ ("Changing it moves no bytes; resize the block for that"), .unit = PS_UNIT_BYTES,     \
          .flags = PS_ROW_SELECTS)
#define EXTENDED_TAG                                                                               \
  NUMBER ("extended_tag", BYTE (1), N_ ("Extended tag"), TYPE_HELP, .flags = PS_ROW_SELECTS)
#define OUI(byte)                                                                                  \
  TEXT ("oui", byte, 3, ps_codec_oui_reversed, N_ ("Vendor OUI"), TYPE_HELP,                       \
        .flags = PS_ROW_SELECTS)

const PsRow ps_rows_cta_header[] = { TAG, LENGTH, { 0 } };
const PsRow ps_rows_cta_extended_header[] = { TAG, EXTENDED_TAG, LENGTH, { 0 } };
const PsRow ps_rows_cta_vendor_header[] = { TAG, OUI (1), LENGTH, { 0 } };
const PsRow ps_rows_cta_extended_vendor_header[] = { TAG, EXTENDED_TAG, OUI (2), LENGTH, { 0 } };

static gboolean
is_extended (const PsNode *node)
{
  return node->bytes[0] >> 5 == PS_CTA_EXTENDED;
}

static gboolean
is_plain (const PsNode *node)
{
  return !is_extended (node);
}

const PsLayout ps_layout_cta_unknown = {
  "other",
  N_ ("Other data"),
  PARTS ({ ps_rows_cta_header, N_ ("Structure"), .when = is_plain },
         { ps_rows_cta_extended_header, N_ ("Structure"), .when = is_extended }),
};

static const PsLayout vendor = {
  "vendor",      N_ ("Vendor’s data"), PARTS (CTA_VENDOR_HEADER),
  .blank = "63", .tag = PS_CTA_VENDOR, .summary = "oui",
};

static const PsPart extended_vendor_parts[] = { CTA_EXTENDED_VENDOR_HEADER, { 0 } };

static const PsLayout vendor_video = {
  "vendor_video",  N_ ("Vendor’s video data"), extended_vendor_parts,
  .blank = "e401", .tag = PS_CTA_VENDOR_VIDEO, .summary = "oui",
};

static const PsLayout vendor_audio = {
  "vendor_audio",  N_ ("Vendor’s audio data"), extended_vendor_parts,
  .blank = "e411", .tag = PS_CTA_VENDOR_AUDIO, .summary = "oui",
};

static const PsRow infoframe_rows[] = {
  NUMBER ("vendor_infoframes", BYTE (3), N_ ("Further vendor InfoFrames"),
          N_ ("How many it takes at once, beyond the first")),
  NUMBER ("descriptor_length", BITS (2, 7, 5), N_ ("Descriptor length"),
          N_ ("Of the bytes that follow the count"), .unit = PS_UNIT_BYTES),
  { 0 },
};

#define VENDOR_INFOFRAME 1

static const PsChoice infoframe_types[] = {
  { VENDOR_INFOFRAME, "vendor", N_ ("Vendor’s data") },
  { 2, "avi", "AVI" },
  { 3, "source_product", "SPD" },
  { 4, "audio", N_ ("Audio") },
  { 5, "mpeg", "MPEG" },
  { 6, "ntsc_vbi", "NTSC VBI" },
  { 7, "dynamic_range", "HDR" },
  { 0 },
};

static gboolean
is_vendor_infoframe (const PsNode *node)
{
  return (node->bytes[0] & 0x1f) == VENDOR_INFOFRAME;
}

static const PsRow infoframe_entry[] = {
  CHOICE ("type", BITS (0, 4, 0), infoframe_types, N_ ("Type"), NULL, .flags = PS_ROW_SELECTS),
  TEXT ("oui", 1, 3, ps_codec_oui_reversed, N_ ("Vendor OUI"), NULL, .when = is_vendor_infoframe),
  { 0 },
};

static const PsLayout infoframe = {
  "infoframe",
  "InfoFrame",
  PARTS ({ infoframe_entry, NULL, N_ ("An InfoFrame that the display takes") }),
  .summary = "type",
};

/* No payload is defined, so an entry that has one ends the list. */
static guint
measure_infoframe (const guint8 *entry, guint available)
{
  return entry[0] >> 5 != 0 ? 0 : entry[0] == VENDOR_INFOFRAME ? 4 : 1;
}

static gboolean
locate_infoframes (const PsNode *block, PsRun *run)
{
  return ps_node_byte (block, 2) >> 5 == 0;
}

static const PsList infoframe_list = { PS_SECTION_ENTRY,
                                       .element = &infoframe,
                                       .run.start = 4,
                                       .locate = locate_infoframes,
                                       .measure = measure_infoframe,
                                       .fixed = TRUE };

static const PsPart infoframe_parts[] = { { infoframe_rows }, CTA_EXTENDED_HEADER, { 0 } };

static const PsLayout infoframes = {
  "infoframes",
  N_ ("InfoFrames"),
  infoframe_parts,
  LISTS (&infoframe_list),
  "e320",
  PS_CTA_INFOFRAMES,
  .former = &(const PsLayout){ "infoframes", NULL, infoframe_parts },
};

static const PsLayout filmmaker = {
  "filmmaker",
  "Filmmaker Mode",
  PARTS ({ ROWS (NUMBER ("content_type", BYTE (4), N_ ("Content type"), NULL),
                 NUMBER ("content_subtype", BYTE (5), N_ ("Content subtype"), NULL)),
           NULL, N_ ("What a source signals to switch this mode on") },
         CTA_VENDOR_HEADER),
  .blank = "65 fbbb1a 0100",
  .tag = PS_CTA_VENDOR,
  .oui = PS_OUI_UHD_ALLIANCE,
  .former = &vendor,
};

const PsLayout *const ps_cta_catalog[] = {
  &ps_layout_video,
  &ps_layout_audio,
  &ps_layout_speakers,
  &ps_layout_hdmi,
  &ps_layout_hdmi_forum,
  &ps_layout_hdmi_forum_sink,
  &ps_layout_eeodb,
  &ps_layout_video_capability,
  &ps_layout_colorimetry,
  &ps_layout_hdr_static,
  &ps_layout_hdr_dynamic,
  &ps_layout_420_video,
  &ps_layout_420_map,
  &ps_layout_preference,
  &ps_layout_native_resolution,
  &ps_layout_cta_type7,
  &ps_layout_cta_type8,
  &ps_layout_cta_type10,
  &ps_layout_room,
  &ps_layout_speaker_locations,
  &ps_layout_hdmi_audio,
  &ps_layout_video_formats,
  &ps_layout_cta_transfer,
  &ps_layout_cta_device,
  &ps_layout_cta_product,
  &ps_layout_tone_mapping,
  &infoframes,
  &filmmaker,
  &ps_layout_amd,
  &ps_layout_nvidia,
  &ps_layout_microsoft,
  &ps_layout_hdr10_plus,
  &ps_layout_dolby_vision,
  &ps_layout_dolby_audio,
  &vendor,
  &vendor_video,
  &vendor_audio,
  NULL,
};

static gboolean
locate_data_blocks (const PsNode *block, PsRun *run)
{
  run->end = CLAMP (block->bytes[2], PS_CTA_HEADER_SIZE, PS_EDID_CHECKSUM_AT);
  return TRUE;
}

const PsList ps_list_cta_blocks = {
  PS_SECTION_DATA_BLOCK,
  .element = &ps_layout_cta_unknown,
  .catalog = ps_cta_catalog,
  .run = { PS_CTA_HEADER_SIZE, .count = BYTE (2), .counts_bytes = TRUE },
  .locate = locate_data_blocks,
  .length = BITS (0, 4, 0),
};

static gboolean
locate_descriptors (const PsNode *block, PsRun *run)
{
  guint first = 0;
  guint count = ps_edid_find_descriptors (block->edid, block->position, &first);

  run->start = CLAMP (block->bytes[2], PS_CTA_HEADER_SIZE, PS_EDID_CHECKSUM_AT);
  run->end = run->start + count * run->size;
  return TRUE;
}

static const PsList descriptors = {
  PS_SECTION_DESCRIPTOR,
  "descriptor",
  &ps_layout_unknown_descriptor,
  ps_descriptor_catalog,
  .run.size = PS_EDID_DESCRIPTOR_SIZE,
  .locate = locate_descriptors,
};

static const PsRow capabilities[] = {
  FLAG ("underscan", 3, 7, N_ ("Underscans"), N_ ("Shows all of a computer’s picture")),
  FLAG ("basic_audio", 3, 6, N_ ("Basic audio"), N_ ("Stereo PCM at 32, 44.1 and 48 kHz")),
  TICK ("ycbcr444", 3, 5, "YCbCr 4:4:4"),
  TICK ("ycbcr422", 3, 4, "YCbCr 4:2:2"),
  NUMBER ("native_timings", BITS (3, 3, 0), N_ ("Native timings"),
          N_ ("How many of the first detailed timings are native")),
  { 0 },
};

static const PsRow structure[] = {
  NUMBER ("revision", BYTE (1), N_ ("Revision"), N_ ("Data blocks need revision 3")),
  NUMBER ("descriptor_offset", BYTE (2), N_ ("Descriptors start at"),
          N_ ("Kept right when data blocks change")),
  { 0 },
};

const PsLayout ps_layout_cta = {
  "cta",
  "CTA-861",
  PARTS ({ capabilities, NULL, N_ ("An encoding that it takes besides RGB") },
         { ps_rows_extension_tag, N_ ("Structure") }, { structure, N_ ("Structure") },
         { ps_rows_checksum, N_ ("Structure") }),
  LISTS (&ps_list_cta_blocks, &descriptors),
  "02030480",
  PS_EXTENSION_CTA,
};
