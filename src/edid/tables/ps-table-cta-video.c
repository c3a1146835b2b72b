/* CTA-861 data blocks about modes and color. */
#include "edid/tables/ps-row.h"
#include "timing/ps-vic.h"

static const PsList svds = { PS_SECTION_ENTRY, .element = &ps_layout_svd, .run = { 1, 0, 1 } };
static const PsList svds_420 = { PS_SECTION_ENTRY, .element = &ps_layout_svd, .run = { 2, 0, 1 } };

const PsLayout ps_layout_video = {
  "video", N_ ("Video modes"), PARTS (CTA_HEADER), LISTS (&svds), "4101", PS_CTA_VIDEO,
};

const PsLayout ps_layout_420_video = {
  "ycbcr420_video", N_ ("Modes only in 4:2:0"), PARTS (CTA_EXTENDED_HEADER), LISTS (&svds_420),
  "e20e61",         PS_CTA_420_VIDEO,
};

char *
ps_describe_svd (const PsEdid *edid, guint index)
{
  PsCtaIter iter;
  PsDataBlock block;

  ps_cta_iter_init (&iter, edid, ps_edid_count_blocks (edid));
  while (ps_cta_iter_next (&iter, &block))
    {
      guint count = block.tag == PS_CTA_VIDEO ? block.size - 1 : 0;

      if (index < count)
        {
          const PsVic *vic = ps_vic_find (ps_svd_get_vic (block.data[1 + index], NULL));

          return vic != NULL ? ps_vic_describe (vic) : NULL;
        }
      index -= count;
    }
  return NULL;
}

static char *
note_mapped_mode (const PsCell *cell)
{
  return ps_describe_svd (cell->node->edid, cell->index);
}

const PsLayout ps_layout_420_map = {
  "ycbcr420_map",
  N_ ("Modes also in 4:2:0"),
  PARTS ({ ROWS (BITMAP ("mode", 2, 240, N_ ("Mode"),
                         N_ ("Counted through the video blocks; an empty map means all"),
                         .note = note_mapped_mode)) },
         CTA_EXTENDED_HEADER),
  .blank = "e20f",
  .tag = PS_CTA_420_MAP,
};

static const PsChoice scans[] = {
  { 0, "unspecified", N_ ("Not specified") },
  { 1, "overscan", N_ ("Always overscans") },
  { 2, "underscan", N_ ("Always underscans") },
  { 3, "both", N_ ("As the source asks") },
  { 0 },
};

#define RANGE_HELP N_ ("The source may choose full or limited range")

static const PsRow capability[] = {
  FLAG ("rgb_range_selectable", 2, 6, N_ ("Selectable RGB range"), RANGE_HELP),
  FLAG ("ycbcr_range_selectable", 2, 7, N_ ("Selectable YCbCr range"), RANGE_HELP),
  CHOICE ("preferred_scan", BITS (2, 5, 4), scans, N_ ("Preferred mode"), NULL),
  CHOICE ("it_scan", BITS (2, 3, 2), scans, N_ ("Computer modes"), NULL),
  CHOICE ("ce_scan", BITS (2, 1, 0), scans, N_ ("Television modes"), NULL),
  { 0 },
};

const PsLayout ps_layout_video_capability = {
  "video_capability",
  N_ ("Video capability"),
  PARTS ({ capability, NULL, N_ ("Overscan crops the edges of the picture") }, CTA_EXTENDED_HEADER),
  .blank = "e200ca",
  .tag = PS_CTA_VIDEO_CAPABILITY,
};

static const PsRow colorimetry[] = {
  TICK ("xvycc601", 2, 0, "xvYCC 601"),
  TICK ("xvycc709", 2, 1, "xvYCC 709"),
  TICK ("sycc601", 2, 2, "sYCC 601"),
  TICK ("opycc601", 2, 3, "opYCC 601"),
  TICK ("oprgb", 2, 4, "opRGB"),
  TICK ("bt2020_cycc", 2, 5, "BT.2020 cYCC"),
  TICK ("bt2020_ycc", 2, 6, "BT.2020 YCC"),
  TICK ("bt2020_rgb", 2, 7, "BT.2020 RGB"),
  TICK ("default_rgb", 3, 4, N_ ("The display’s own RGB")),
  TICK ("srgb", 3, 5, "sRGB"),
  TICK ("ictcp", 3, 6, "ICtCp"),
  TICK ("st2113_rgb", 3, 7, "ST 2113 RGB (P3)"),
  NUMBER ("metadata_profiles", BITS (3, 3, 0), N_ ("Gamut metadata profiles"),
          N_ ("One bit for each of P0 to P3")),
  { 0 },
};

const PsLayout ps_layout_colorimetry = {
  "colorimetry",
  N_ ("Colorimetry"),
  PARTS ({ colorimetry, NULL, N_ ("A color space that the display takes") }, CTA_EXTENDED_HEADER),
  .blank = "e305",
  .tag = PS_CTA_COLORIMETRY,
};

double
ps_decode_max_luminance (const PsCell *cell, guint raw)
{
  return 50 * pow (2, raw / 32.0);
}

double
ps_decode_min_luminance (guint peak, guint raw)
{
  return ps_decode_max_luminance (NULL, peak) * pow (raw / 255.0, 2) / 100;
}

static double
decode_min_luminance (const PsCell *cell, guint raw)
{
  return ps_decode_min_luminance (ps_cell_byte (cell, 4), raw);
}

#define PEAK                                                                                       \
  .unit = PS_UNIT_NITS, .decimals = 3, .curve = ps_decode_max_luminance, .scale.raw_min = 1,       \
  .choices = ps_unspecified_0

static const PsRow transfer_functions[] = {
  TICK ("sdr_gamma", 2, 0, N_ ("SDR gamma")),
  TICK ("hdr_gamma", 2, 1, N_ ("HDR gamma")),
  TICK ("pq", 2, 2, "PQ (SMPTE ST 2084)"),
  TICK ("hlg", 2, 3, "HLG"),
  FLAG ("metadata_type1", 3, 0, N_ ("Static metadata type 1"), N_ ("The metadata of HDR10")),
  { 0 },
};

static const PsRow luminances[] = {
  NUMBER ("max_luminance_nits", BYTE (4), N_ ("Peak luminance"), NULL, PEAK),
  NUMBER ("max_average_nits", BYTE (5), N_ ("Full-screen luminance"), NULL, PEAK),
  NUMBER ("min_luminance_nits", BYTE (6), N_ ("Black level"),
          N_ ("Stored as a share of the peak, so set that first"), .unit = PS_UNIT_NITS,
          .decimals = 6, .curve = decode_min_luminance),
  { 0 },
};

const PsLayout ps_layout_hdr_static = {
  "hdr_static",
  N_ ("HDR static metadata"),
  PARTS ({ transfer_functions, NULL, N_ ("A transfer function that the display takes") },
         { luminances, N_ ("Luminance"), N_ ("What content should be made for") },
         CTA_EXTENDED_HEADER),
  .blank = "e6060501",
  .tag = PS_CTA_HDR_STATIC,
};

static const PsChoice dynamic_types[] = {
  { 1, "st2094_10", "SMPTE ST 2094-10" },
  { 2, "sl_hdr", "SL-HDR" },
  { 3, "color_remapping", N_ ("H.265 color remapping") },
  { 4, "st2094_40", "SMPTE ST 2094-40" },
  { 0x100, "graphics_overlay", N_ ("Graphics overlay flag") },
  { 0 },
};

static gboolean
is_sl_hdr (const PsNode *node)
{
  return ps_node_byte (node, 1) == 2 && ps_node_byte (node, 2) == 0;
}

static const PsRow dynamic_rows[] = {
  CHOICE ("type", WORD (1), dynamic_types, N_ ("Type"), NULL),
  NUMBER ("version", BITS (3, 3, 0), N_ ("Version"), NULL),
  FLAG ("sl_hdr1", 3, 4, "SL-HDR1", NULL, .when = is_sl_hdr),
  FLAG ("sl_hdr2", 3, 5, "SL-HDR2", NULL, .when = is_sl_hdr),
  FLAG ("sl_hdr3", 3, 6, "SL-HDR3", NULL, .when = is_sl_hdr),
  NUMBER ("length", BYTE (0), N_ ("Length"), N_ ("Of the bytes that follow"), .unit = PS_UNIT_BYTES,
          .flags = PS_ROW_SELECTS),
  { 0 },
};

static const PsLayout dynamic_entry = {
  "metadata",
  N_ ("Metadata"),
  PARTS ({ dynamic_rows, NULL, N_ ("Dynamic metadata that the display takes") }),
  .blank = "03040001",
  .summary = "type",
};

static guint
measure_dynamic_entry (const guint8 *entry, guint available)
{
  return 1 + entry[0];
}

static const PsList dynamic_entries = {
  PS_SECTION_ENTRY,
  .element = &dynamic_entry,
  .run.start = 2,
  .measure = measure_dynamic_entry,
};

const PsLayout ps_layout_hdr_dynamic = {
  "hdr_dynamic",
  N_ ("HDR dynamic metadata"),
  PARTS (CTA_EXTENDED_HEADER),
  LISTS (&dynamic_entries),
  "e507 03040001",
  PS_CTA_HDR_DYNAMIC,
};

static char *
note_reference (const PsCell *cell)
{
  guint code = ps_cell_read_raw (cell);
  const PsVic *vic = ps_vic_find (code);
  guint detailed = ps_svr_get_position (code, PS_SVR_FIRST_DETAILED);
  guint type7 = ps_svr_get_position (code, PS_SVR_FIRST_TYPE7);

  if (detailed != 0)
    return g_strdup_printf (_ ("Detailed timing %u"), detailed);
  if (type7 != 0)
    return g_strdup_printf (_ ("Type VII or X timing %u"), type7);
  if (code == 254)
    return g_strdup (_ ("The first type VIII code"));
  return vic != NULL ? ps_vic_describe (vic) : NULL;
}

static const PsRow reference_rows[] = {
  NUMBER ("code", BYTE (0), N_ ("Mode"), N_ ("A VIC, or 129 for the first detailed timing"),
          .note = note_reference),
  { 0 },
};

const PsLayout ps_layout_reference = { "choice", N_ ("Choice"), PARTS ({ reference_rows }),
                                       .blank = "81", .summary = "code" };

static const PsList references = { PS_SECTION_ENTRY, .element = &ps_layout_reference,
                                   .run = { 2, 0, 1 } };

const PsLayout ps_layout_preference = {
  "preference", N_ ("Order of preference"), PARTS (CTA_EXTENDED_HEADER), LISTS (&references),
  "e20d81",     PS_CTA_PREFERENCE,
};

static void
as_native_size (const PsCell *cell, PsScale *scale)
{
  scale->step = ps_cell_byte (cell, 3) & 0x80 ? 1 : 0.1;
}

static const PsRow native_size[] = {
  TICK ("has_size", 3, 0, N_ ("Image size follows")),
  TICK ("whole_mm", 3, 7, N_ ("Sizes in whole millimeters")),
  NUMBER ("width_mm", WORD (4), N_ ("Width"), NULL, .unit = PS_UNIT_MM, .decimals = 1,
          .adjust = as_native_size),
  NUMBER ("height_mm", WORD (6), N_ ("Height"), NULL, .unit = PS_UNIT_MM, .decimals = 1,
          .adjust = as_native_size),
  { 0 },
};

const PsLayout ps_layout_native_resolution = {
  "native_resolution",
  N_ ("Native resolution"),
  PARTS ({ reference_rows, .shift = 2 },
         { native_size, NULL, N_ ("The size of the picture at that resolution") },
         CTA_EXTENDED_HEADER),
  .blank = "e20881",
  .tag = PS_CTA_NATIVE_RESOLUTION,
};
