/* The types of extension block, and what all blocks share. */
#include "edid/tables/ps-row.h"

const PsChoice ps_unspecified_0[] = { { 0, "unspecified", N_ ("Not specified") }, { 0 } };
const PsChoice ps_unspecified_ff[] = { { 0xff, "unspecified", N_ ("Not specified") }, { 0 } };
const PsChoice ps_weeks[] = { { 0xff, "model_year", N_ ("The year is a model year") }, { 0 } };

char *
ps_note_hex (const PsCell *cell)
{
  return g_strdup_printf ("0x%0*X", (int) (ps_cell_get_width (cell) + 3) / 4,
                          ps_cell_read_raw (cell));
}

char *
ps_note_checksum (const PsCell *cell)
{
  guint at = cell->shift + cell->row->bits[0].byte;
  /* DisplayID's own checksum leaves out the extension tag. */
  guint start = at == PS_EDID_CHECKSUM_AT ? 0 : 1;
  guint right = ps_edid_checksum (cell->node->bytes + start, at - start);
  guint stored = ps_cell_read_raw (cell);

  if (stored == right)
    return g_strdup_printf (_ ("0x%02X, correct"), stored);
  return g_strdup_printf (_ ("0x%02X, but the bytes need 0x%02X"), stored, right);
}

guint
ps_measure_by_first_byte (const guint8 *element, guint available)
{
  return element[0];
}

const PsRow ps_rows_checksum[] = {
  NUMBER ("checksum", BYTE (127), N_ ("Checksum"), N_ ("Follows every edit of its block"),
          .flags = PS_ROW_CHECKSUM, .note = ps_note_checksum),
  { 0 },
};

static const PsChoice extension_tags[] = {
  { PS_EXTENSION_CTA, "cta", "CTA-861" },
  { PS_EXTENSION_VTB, "vtb", N_ ("Video timings") },
  { PS_EXTENSION_DISPLAY_INFORMATION, "display_information", N_ ("Display information") },
  { PS_EXTENSION_LOCALIZED_STRINGS, "localized_strings", N_ ("Localized strings") },
  { 0x60, "dpvl", "DPVL" },
  { PS_EXTENSION_DISPLAYID, "displayid", "DisplayID" },
  { PS_EXTENSION_BLOCK_MAP, "block_map", N_ ("Block map") },
  { 0xff, "manufacturer", N_ ("Manufacturer’s data") },
  { 0 },
};

const PsRow ps_rows_extension_tag[] = {
  CHOICE ("tag", BYTE (0), extension_tags, N_ ("Block type"), TYPE_HELP, .flags = PS_ROW_SELECTS),
  { 0 },
};

static const PsPart plain_block[] = {
  { ps_rows_extension_tag, N_ ("Structure") },
  { ps_rows_checksum, N_ ("Structure") },
  { 0 },
};

const PsLayout ps_layout_unknown_block = { "other", N_ ("Other data"), plain_block, .blank = "ff",
                                           .summary = "tag" };

const PsLayout ps_layout_trailing = { "trailing", N_ ("Bytes after the last whole block") };

static gboolean
locate_map_entries (const PsNode *map, PsRun *run)
{
  guint following = ps_edid_count_blocks (map->edid) - 1 - map->position;

  run->end = PS_EDID_CHECKSUM_AT;
  while (run->end > 1 + following && map->bytes[run->end - 1] == 0)
    run->end--;
  return TRUE;
}

static const PsLayout map_entry = {
  "entry",
  N_ ("Entry"),
  PARTS ({ ROWS (CHOICE ("tag", BYTE (0), extension_tags, N_ ("Block type"),
                         N_ ("Of the block that many places after the map"))) }),
  .summary = "tag",
};

static const PsList map_entries = { PS_SECTION_ENTRY, .element = &map_entry, .run = { 1, 0, 1 },
                                    locate_map_entries, .fixed = TRUE };

const PsLayout ps_layout_block_map = {
  "block_map", N_ ("Block map"), plain_block, LISTS (&map_entries), "f0", PS_EXTENSION_BLOCK_MAP,
};

/* Its three lists follow each other, and bytes 2 to 4 count them. */
static gboolean
locate_vtb_list (const PsNode *block, PsRun *run)
{
  static const guint sizes[] = { [2] = PS_EDID_DESCRIPTOR_SIZE, [3] = 3, [4] = 2 };

  run->end = 5;
  for (guint i = 2; i <= run->count.byte && i < G_N_ELEMENTS (sizes); i++)
    {
      run->start = run->end;
      run->size = sizes[i];
      run->end += sizes[i] * block->bytes[i];
    }
  run->end = MIN (run->end, PS_EDID_CHECKSUM_AT);
  return TRUE;
}

static const PsList vtb_lists[] = {
  { PS_SECTION_ENTRY, "timing", &ps_layout_detailed_timing, .run.count = BYTE (2),
    .locate = locate_vtb_list },
  { PS_SECTION_ENTRY, "cvt", &ps_layout_cvt_code, .run.count = BYTE (3),
    .locate = locate_vtb_list },
  { PS_SECTION_ENTRY, "standard", &ps_layout_standard_timing, .run.count = BYTE (4),
    .locate = locate_vtb_list },
};

static const PsRow vtb_rows[] = {
  NUMBER ("version", BYTE (1), N_ ("Version"), NULL),
  NUMBER ("timing_count", BYTE (2), N_ ("Detailed timings"), NULL),
  NUMBER ("cvt_count", BYTE (3), N_ ("CVT codes"), NULL),
  NUMBER ("standard_count", BYTE (4), N_ ("Standard timings"), NULL),
  { 0 },
};

static const PsLayout vtb = {
  "vtb",
  N_ ("Video timings"),
  PARTS ({ ps_rows_extension_tag, N_ ("Structure") },
         { vtb_rows, N_ ("Structure"), N_ ("Kept right when entries are added or removed") },
         { ps_rows_checksum, N_ ("Structure") }),
  LISTS (&vtb_lists[0], &vtb_lists[1], &vtb_lists[2]),
  "1001",
  PS_EXTENSION_VTB,
};

static const PsLayout *const extensions[] = { &ps_layout_cta,
                                              &ps_layout_displayid,
                                              &ps_layout_block_map,
                                              &vtb,
                                              &ps_layout_display_information,
                                              &ps_layout_localized_strings,
                                              NULL };

const PsList ps_list_extensions = { PS_SECTION_BLOCK, "block", &ps_layout_unknown_block, extensions,
                                    .run.size = PS_EDID_BLOCK_SIZE };
