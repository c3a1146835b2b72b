/* The data blocks of HDMI 1.4 and of the HDMI Forum. */
#include "edid/tables/ps-row.h"

#define OPTIONS_AT 8
#define PRESENCE_HELP N_ ("Changing it moves no bytes")

static gboolean
has_latency (const PsNode *node)
{
  return (ps_node_byte (node, OPTIONS_AT) & 0x80) != 0;
}

static gboolean
has_interlaced_latency (const PsNode *node)
{
  return (ps_node_byte (node, OPTIONS_AT) & 0xc0) == 0xc0;
}

static gboolean
has_video (const PsNode *node)
{
  return (ps_node_byte (node, OPTIONS_AT) & 0x20) != 0;
}

/* Each optional part moves those after it. */
static guint
find_video (const PsNode *node)
{
  return OPTIONS_AT + 1 + 2 * has_latency (node) + 2 * has_interlaced_latency (node);
}

static guint
find_3d (const PsNode *node)
{
  return find_video (node) + 2 + (ps_node_byte (node, find_video (node) + 1) >> 5);
}

static guint
get_3d_length (const PsNode *node)
{
  return has_video (node) ? ps_node_byte (node, find_video (node) + 1) & 0x1f : 0;
}

static guint
get_3d_scope (const PsNode *node)
{
  return ps_node_byte (node, find_video (node)) >> 5 & 3;
}

static gboolean
has_3d_formats (const PsNode *node)
{
  return get_3d_length (node) >= 2 && (get_3d_scope (node) == 1 || get_3d_scope (node) == 2);
}

static gboolean
has_3d_mask (const PsNode *node)
{
  return get_3d_length (node) >= 4 && get_3d_scope (node) == 2;
}

guint
ps_hdmi_find_3d_mask (const PsNode *node)
{
  return has_3d_mask (node) && find_3d (node) + 4 <= node->size ? find_3d (node) + 2 : 0;
}

static const PsRow basics[] = {
  TEXT ("physical_address", 4, 2, ps_codec_dotted, N_ ("Physical address"),
        N_ ("The input’s place on the CEC bus, like 1.0.0.0")),
  NUMBER ("max_tmds_clock_mhz", BYTE (7), N_ ("Highest TMDS clock"),
          N_ ("In steps of 5 MHz; 0 if it is not given"), .unit = PS_UNIT_MHZ, STEP (5)),
  TICK ("deep_color_30", 6, 4, N_ ("10 bits per color")),
  TICK ("deep_color_36", 6, 5, N_ ("12 bits per color")),
  TICK ("deep_color_48", 6, 6, N_ ("16 bits per color")),
  TICK ("deep_color_ycbcr", 6, 3, N_ ("Deep color in YCbCr 4:4:4")),
  TICK ("supports_ai", 6, 7, N_ ("ACP and ISRC packets")),
  TICK ("dual_link_dvi", 6, 0, N_ ("Dual-link DVI")),
  { 0 },
};

static const PsRow content_types[] = {
  TICK ("graphics", OPTIONS_AT, 0, N_ ("Graphics")),
  TICK ("photo", OPTIONS_AT, 1, N_ ("Photo")),
  TICK ("cinema", OPTIONS_AT, 2, N_ ("Cinema")),
  TICK ("game", OPTIONS_AT, 3, N_ ("Game")),
  { 0 },
};

static const PsRow presence[] = {
  TICK ("has_latency", OPTIONS_AT, 7, N_ ("Latencies follow")),
  TICK ("has_interlaced_latency", OPTIONS_AT, 6, N_ ("Interlaced latencies follow")),
  TICK ("has_video", OPTIONS_AT, 5, N_ ("Video details follow")),
  { 0 },
};

static const PsChoice latency_words[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 255, "no_output", N_ ("No output") },
  { 0 },
};

#define LATENCY .unit = PS_UNIT_MS, .scale = { 2, -2, 1, 251 }, .choices = latency_words

static const PsRow latencies[] = {
  NUMBER ("video_latency_ms", BYTE (9), N_ ("Video latency"), NULL, LATENCY),
  NUMBER ("audio_latency_ms", BYTE (10), N_ ("Audio latency"), NULL, LATENCY),
  NUMBER ("interlaced_video_latency_ms", BYTE (11), N_ ("Video latency, interlaced"), NULL, LATENCY,
          .when = has_interlaced_latency),
  NUMBER ("interlaced_audio_latency_ms", BYTE (12), N_ ("Audio latency, interlaced"), NULL, LATENCY,
          .when = has_interlaced_latency),
  { 0 },
};

static const PsChoice scopes[] = {
  { 0, "none", N_ ("None") },
  { 1, "all", N_ ("The first 16 modes") },
  { 2, "mask", N_ ("The modes in the mask") },
  { 0 },
};

static const PsChoice size_meanings[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "aspect", N_ ("Only the aspect ratio is right") },
  { 2, "cm", N_ ("Right to 1 cm") },
  { 3, "5cm", N_ ("In units of 5 cm") },
  { 0 },
};

static const PsRow video[] = {
  CHOICE ("image_size", BITS (0, 4, 3), size_meanings, N_ ("Image size"),
          N_ ("How to read the size in the base block")),
  FLAG ("stereo", 0, 7, N_ ("3D"), N_ ("Takes the 3D formats that HDMI requires")),
  CHOICE ("stereo_scope", BITS (0, 6, 5), scopes, N_ ("Further 3D formats apply to"),
          PRESENCE_HELP),
  NUMBER ("mode_count", BITS (1, 7, 5), N_ ("HDMI VICs"), NULL),
  NUMBER ("stereo_length", BITS (1, 4, 0), N_ ("Length of the 3D data"), NULL,
          .unit = PS_UNIT_BYTES),
  { 0 },
};

static const PsRow formats_3d[] = {
  TICK ("frame_packing", 1, 0, N_ ("Frame packing")),
  TICK ("field_alternative", 1, 1, N_ ("Field alternative")),
  TICK ("line_alternative", 1, 2, N_ ("Line alternative")),
  TICK ("side_by_side_full", 1, 3, N_ ("Side by side, full")),
  TICK ("depth", 1, 4, N_ ("Left and depth")),
  TICK ("depth_graphics", 1, 5, N_ ("Left, depth and graphics")),
  TICK ("top_and_bottom", 1, 6, N_ ("Top and bottom")),
  TICK ("side_by_side_half", 0, 0, N_ ("Side by side, half")),
  TICK ("side_by_side_quincunx", 0, 7, N_ ("Side by side, quincunx")),
  NUMBER ("stereo_mask", JOIN (BYTE (3), BYTE (2)), N_ ("Mask"),
          N_ ("One bit for each of the first 16 modes, the first lowest"), .when = has_3d_mask,
          .note = ps_note_hex),
  { 0 },
};

static gboolean
locate_vics (const PsNode *node, PsRun *run)
{
  run->start = find_video (node) + 2;
  run->end = find_3d (node);
  run->count = (PsBits) BITS (run->start - 1, 7, 5);
  return has_video (node);
}

static const PsList vics = { PS_SECTION_ENTRY, .element = &ps_layout_hdmi_vic, .run.size = 1,
                             .locate = locate_vics };

static const PsChoice structures[] = {
  { 0, "frame_packing", N_ ("Frame packing") },
  { 1, "field_alternative", N_ ("Field alternative") },
  { 2, "line_alternative", N_ ("Line alternative") },
  { 3, "side_by_side_full", N_ ("Side by side, full") },
  { 4, "depth", N_ ("Left and depth") },
  { 5, "depth_graphics", N_ ("Left, depth and graphics") },
  { 6, "top_and_bottom", N_ ("Top and bottom") },
  { 8, "side_by_side_half", N_ ("Side by side, half") },
  { 0 },
};

static char *
note_3d_mode (const PsCell *cell)
{
  return ps_describe_svd (cell->node->edid, ps_cell_read_raw (cell));
}

static const PsRow mode_3d[] = {
  NUMBER ("mode", BITS (0, 7, 4), N_ ("Mode"), N_ ("Its place in the video blocks"), PLUS_ONE,
          .note = note_3d_mode),
  CHOICE ("format", BITS (0, 3, 0), structures, N_ ("Format"), N_ ("How a 3D picture is sent"),
          .flags = PS_ROW_SELECTS),
  NUMBER ("subsampling", BITS (1, 7, 4), N_ ("Subsampling"),
          N_ ("0 for any, 1 for horizontal, 6 to 10 for quincunx")),
  { 0 },
};

const PsLayout ps_layout_hdmi_3d_mode = { "stereo", N_ ("3D mode"), PARTS ({ mode_3d }),
                                          .blank = "00", .summary = "format" };

static guint
measure_3d_mode (const guint8 *entry, guint available)
{
  return entry[0] & 8 ? 2 : 1;
}

static gboolean
locate_3d_modes (const PsNode *node, PsRun *run)
{
  run->start = find_3d (node) + 2 * has_3d_formats (node) + 2 * has_3d_mask (node);
  run->end = find_3d (node) + get_3d_length (node);
  run->count = (PsBits) BITS (find_video (node) + 1, 4, 0);
  return has_video (node);
}

static const PsList modes_3d = {
  PS_SECTION_ENTRY,          .element = &ps_layout_hdmi_3d_mode, .run.counts_bytes = TRUE,
  .locate = locate_3d_modes, .measure = measure_3d_mode,
};

const PsLayout ps_layout_hdmi = {
  "hdmi",
  "HDMI",
  PARTS ({ basics, NULL, FEATURE_HELP },
         { content_types, N_ ("Content types"), N_ ("The display has a picture mode for it") },
         { latencies, N_ ("Latency"), N_ ("In steps of 2 ms"), .when = has_latency },
         { video, N_ ("Video details"), N_ ("Kept right when entries are added or removed"),
           .when = has_video, .find_shift = find_video },
         { formats_3d, N_ ("3D formats"), FEATURE_HELP, .when = has_3d_formats,
           .find_shift = find_3d },
         { presence, N_ ("Structure"), PRESENCE_HELP }, CTA_VENDOR_HEADER),
  LISTS (&vics, &modes_3d),
  "6a030c00 1000 00 00 20",
  PS_CTA_VENDOR,
  PS_OUI_HDMI,
};

static const PsChoice link_rates[] = {
  { 0, "none", N_ ("None") },     { 1, "3x3", "3 × 3 Gbit/s" },
  { 2, "3x6", "3 × 6 Gbit/s" },   { 3, "4x6", "4 × 6 Gbit/s" },
  { 4, "4x8", "4 × 8 Gbit/s" },   { 5, "4x10", "4 × 10 Gbit/s" },
  { 6, "4x12", "4 × 12 Gbit/s" }, { 0 },
};

#define LINK_RATE_HELP N_ ("Lanes, and the rate of each")

static const PsRow forum_link[] = {
  NUMBER ("version", BYTE (4), N_ ("Version"), N_ ("Of this section’s layout")),
  NUMBER ("max_tmds_rate_mhz", BYTE (5), N_ ("Highest TMDS character rate"),
          N_ ("In steps of 5 MHz; 0 unless it is over 340 MHz"), .unit = PS_UNIT_MHZ, STEP (5)),
  CHOICE ("max_frl_rate", BITS (7, 7, 4), link_rates, N_ ("Highest fixed rate link"),
          LINK_RATE_HELP),
  TICK ("scdc", 6, 7, N_ ("Status and control channel")),
  TICK ("read_request", 6, 6, N_ ("Read requests")),
  TICK ("cable_status", 6, 5, N_ ("Cable status")),
  TICK ("color_depth_indication", 6, 4, N_ ("Content color depth indication")),
  TICK ("low_rate_scrambling", 6, 3, N_ ("Scrambling at 340 MHz and below")),
  TICK ("independent_view", 6, 2, N_ ("3D independent view")),
  TICK ("dual_view", 6, 1, N_ ("3D dual view")),
  TICK ("osd_disparity", 6, 0, N_ ("3D menu disparity")),
  TICK ("uhd_vic", 7, 3, N_ ("4K by CTA-861 VIC")),
  TICK ("deep_color_420_30", 7, 0, N_ ("10 bits per color in 4:2:0")),
  TICK ("deep_color_420_36", 7, 1, N_ ("12 bits per color in 4:2:0")),
  TICK ("deep_color_420_48", 7, 2, N_ ("16 bits per color in 4:2:0")),
  { 0 },
};

static const PsRow forum_gaming[] = {
  NUMBER ("vrr_min_hz", BITS (9, 5, 0), N_ ("Lowest refresh rate"),
          N_ ("0 without variable refresh"), .unit = PS_UNIT_HZ),
  NUMBER ("vrr_max_hz", JOIN (BYTE (10), BITS (9, 7, 6)), N_ ("Highest refresh rate"),
          N_ ("0 for the mode’s own rate"), .unit = PS_UNIT_HZ),
  TICK ("allm", 8, 1, N_ ("Automatic low-latency mode")),
  TICK ("fast_v_active", 8, 2, N_ ("Quick frame transport")),
  TICK ("negative_mvrr", 8, 3, N_ ("Negative Mvrr")),
  TICK ("cinema_vrr", 8, 4, N_ ("Cinema rates below the minimum")),
  TICK ("m_delta", 8, 5, N_ ("Limits how fast the rate changes")),
  TICK ("qms", 8, 6, N_ ("Quick media switching")),
  TICK ("qms_tfr_min", 11, 4, N_ ("Quick switching down to 24 Hz")),
  TICK ("qms_tfr_max", 11, 5, N_ ("Quick switching up to the highest rate")),
  TICK ("fapa_start", 8, 0, N_ ("Packet area starts after the first line")),
  TICK ("fapa_end_extended", 8, 7, N_ ("Packet area ends late")),
  { 0 },
};

static const PsChoice slices[] = {
  { 0, "none", N_ ("None") },      { 1, "1x340", "1 × 340 MHz" },
  { 2, "2x340", "2 × 340 MHz" },   { 3, "4x340", "4 × 340 MHz" },
  { 4, "8x340", "8 × 340 MHz" },   { 5, "8x400", "8 × 400 MHz" },
  { 6, "12x400", "12 × 400 MHz" }, { 0 },
};

static const PsRow forum_dsc[] = {
  TICK ("dsc", 11, 7, "DSC 1.2a"),
  TICK ("dsc_420", 11, 6, "YCbCr 4:2:0"),
  TICK ("dsc_all_bpp", 11, 3, N_ ("Any number of bits per pixel")),
  TICK ("dsc_10", 11, 0, N_ ("10 bits per color")),
  TICK ("dsc_12", 11, 1, N_ ("12 bits per color")),
  TICK ("dsc_16", 11, 2, N_ ("16 bits per color")),
  CHOICE ("dsc_max_frl_rate", BITS (12, 7, 4), link_rates, N_ ("Highest fixed rate link"),
          LINK_RATE_HELP),
  CHOICE ("dsc_max_slices", BITS (12, 3, 0), slices, N_ ("Slices"),
          N_ ("How many, and the pixel clock of each")),
  NUMBER ("dsc_chunk_bytes", BITS (13, 5, 0), N_ ("Bytes in a line of chunks"),
          N_ ("The most that it takes"), .unit = PS_UNIT_BYTES, .scale = { 1024, 1024 }),
  { 0 },
};

#define FORUM_PARTS                                                                                \
  { forum_link, NULL, FEATURE_HELP }, { forum_gaming, N_ ("Variable refresh"), FEATURE_HELP },     \
  {                                                                                                \
    forum_dsc, N_ ("Compression"), FEATURE_HELP                                                    \
  }

const PsLayout ps_layout_hdmi_forum = {
  "hdmi_forum",           "HDMI Forum",         PARTS (FORUM_PARTS, CTA_VENDOR_HEADER),
  .blank = "6dd85dc4 01", .tag = PS_CTA_VENDOR, .oui = PS_OUI_HDMI_FORUM,
};

const PsLayout ps_layout_hdmi_forum_sink = {
  "hdmi_forum_sink",
  N_ ("HDMI Forum sink capabilities"),
  PARTS (FORUM_PARTS, CTA_EXTENDED_HEADER),
  .blank = "ed790000 01",
  .tag = PS_CTA_HDMI_FORUM_SINK,
};

static gboolean
can_override (const PsNode *owner)
{
  return owner->offset == PS_EDID_BLOCK_SIZE && ps_edid_find_eeodb (owner->edid) == 0;
}

const PsLayout ps_layout_eeodb = {
  "eeodb",
  N_ ("Extension count override (HF-EEODB)"),
  PARTS ({ ROWS (NUMBER ("extension_count", BYTE (2), N_ ("Extension blocks"),
                         N_ ("Kept right when blocks are added or removed"))) },
         CTA_EXTENDED_HEADER),
  .blank = "e27801",
  .tag = PS_CTA_EEODB,
  .can_add = can_override,
};
