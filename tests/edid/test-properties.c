/* What must hold for every row of the tables, tried on seeded random contents. */
#include "core/ps-error.h"
#include "edid/layout/ps-cell-codecs.h"
#include "edid/layout/ps-cell-value.h"
#include "edid/ps-edid-tests.h"
#include "edid/tables/ps-tables.h"

#include <math.h>
#include <string.h>

#define SEED 20260101
#define ROUNDS 250
#define TRIES_PER_ROW 4

typedef struct
{
  GRand *rand;
  GHashTable *tries; /* for each row of each layout, how often it was tried */
} Run;

static char *
name_row (const PsLayout *layout, const PsPart *part, const PsRow *row)
{
  return g_strdup_printf ("%s %s %p %p %p", layout->id, row->id, (const void *) layout,
                          (const void *) part, (const void *) row);
}

static void
collect_rows (const PsLayout *layout, GHashTable *tries, GHashTable *seen)
{
  if (!g_hash_table_add (seen, (gpointer) layout))
    return;
  for (const PsPart *part = layout->parts; part != NULL && part->rows != NULL; part++)
    for (const PsRow *row = part->rows; row->id != NULL; row++)
      g_hash_table_insert (tries, name_row (layout, part, row), g_new0 (guint, 1));

  for (const PsList *const *list = layout->lists; list != NULL && *list != NULL; list++)
    {
      collect_rows ((*list)->element, tries, seen);
      for (const PsLayout *const *known = (*list)->catalog; known != NULL && *known; known++)
        collect_rows (*known, tries, seen);
    }
}

/* Small codes and named ones are what conditions test for. */
static guint32
choose_raw (Run *run, const PsRow *row)
{
  guint choices = 0;

  while (row->choices != NULL && row->choices[choices].id != NULL)
    choices++;
  if (choices > 0 && g_rand_int_range (run->rand, 0, 4) >= (row->type == PS_FIELD_CHOICE ? 1 : 3))
    return row->choices[g_rand_int_range (run->rand, 0, (int) choices)].code;
  return g_rand_int (run->rand) % (g_rand_boolean (run->rand) ? 6 : G_MAXUINT32);
}

static char *
read_from (const PsCell *cell, const guint8 *bytes)
{
  PsNode node = *cell->node;
  PsCell moved = *cell;

  node.bytes = bytes;
  moved.node = &node;
  return ps_cell_dup_value (&moved);
}

static void
assert_only_own_bits (const PsEdid *before, const PsEdid *after, const PsCell *cell)
{
  g_autofree guint8 *own = g_malloc0 (ps_edid_get_size (before));
  guint index = cell->node->offset / PS_EDID_BLOCK_SIZE;
  const PsEdid *both[] = { before, after };

  g_assert_cmpuint (ps_edid_get_size (before), ==, ps_edid_get_size (after));
  ps_cell_mark (cell, own + cell->node->offset);
  own[index * PS_EDID_BLOCK_SIZE + PS_EDID_CHECKSUM_AT] = 0xff;
  for (guint i = 0; i < 2 && *ps_edid_get_block (before, index) == PS_EXTENSION_DISPLAYID; i++)
    {
      guint inner = ps_displayid_find_checksum (ps_edid_get_block (both[i], index));

      if (inner != 0)
        own[index * PS_EDID_BLOCK_SIZE + inner] = 0xff;
    }

  for (guint i = 0; i < ps_edid_get_size (before); i++)
    if ((ps_edid_get_data (before)[i] ^ ps_edid_get_data (after)[i]) & ~own[i])
      g_error ("%s.%s moved a bit of byte %u", cell->node->path, cell->row->id, i);
}

static void
try_value (const PsEdid *edid, const PsCell *cell, const char *path, const char *value)
{
  g_autoptr (PsEdid) edited = ps_edid_copy (edid);
  g_autoptr (GError) error = NULL;

  /* A longer text may find no room; then nothing changes. */
  if (!ps_edid_set (edited, path, value, &error))
    {
      if (!(cell->row->flags & PS_ROW_RESIZES))
        g_error ("%s", error->message);
      g_assert_true (ps_edid_equal (edid, edited));
      return;
    }

  if (cell->row->flags & PS_ROW_SELECTS)
    {
      g_autofree char *stored = read_from (cell, ps_edid_get_data (edited) + cell->node->offset);

      g_assert_cmpstr (stored, ==, value);
    }
  else
    assert_value (edited, path, value);

  if (!(cell->row->flags & PS_ROW_RESIZES))
    assert_only_own_bits (edid, edited, cell);
  if (!(cell->row->flags & PS_ROW_CHECKSUM) && cell->row != ps_rows_extension_tag)
    assert_checksums (edited);
}

static void
try_refusal (const PsEdid *edid, const char *path, const char *value, const char *words)
{
  g_autoptr (PsEdid) edited = ps_edid_copy (edid);
  g_autoptr (GError) error = NULL;
  g_autofree char *current = ps_edid_get (edid, path, NULL);

  /* What is stored may itself be out of range. */
  if (g_str_equal (current, value))
    return;
  if (ps_edid_set (edited, path, value, &error))
    g_error ("%s took %s", path, value);
  assert_refused (FALSE, &error, PS_ERROR_REFUSED, words);
  g_assert_true (ps_edid_equal (edid, edited));
}

static void
try_limits (const PsEdid *edid, const PsCell *cell, const PsField *field)
{
  double last_digit = pow (10, -(double) cell->row->decimals);
  const double values[] = { field->min, field->max, field->min - last_digit,
                            field->max + last_digit };

  g_assert_cmpfloat (field->min, <=, field->max);
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    {
      g_autofree char *value = ps_number_format (values[i], cell->row->decimals);

      if (i < 2)
        try_value (edid, cell, field->path, value);
      else
        try_refusal (edid, field->path, value, "The range is");
    }
}

static char *
choose_value (Run *run, const PsCell *cell, const PsField *field)
{
  g_autofree guint8 *bytes = g_memdup2 (cell->node->bytes, cell->node->size);
  GString *text = g_string_new (NULL);
  gboolean letters = cell->row->codec == &ps_codec_manufacturer;

  for (int i = letters ? 3 : g_rand_int_range (run->rand, 0, 14); i > 0; i--)
    g_string_append_c (text, g_rand_int_range (run->rand, 'A', 'Z' + 1));
  if (letters || cell->row->flags & PS_ROW_RESIZES)
    return g_string_free (text, FALSE);
  g_string_free (text, TRUE);

  if (cell->row->codec == NULL)
    ps_cell_write_raw (cell, bytes, choose_raw (run, cell->row));
  else
    for (guint i = 0; i < field->length; i++)
      bytes[field->offset - cell->node->offset + i] = choose_raw (run, cell->row);
  return read_from (cell, bytes);
}

static void
try_cell (Run *run, const PsEdid *edid, const PsCell *cell)
{
  g_autoptr (PsFields) fields = ps_fields_new ();

  ps_cell_describe (cell, fields);

  const PsField *field = fields->pdata[0];
  g_autofree char *value = choose_value (run, cell, field);
  gboolean numeric = field->type == PS_FIELD_INTEGER || field->type == PS_FIELD_NUMBER;
  double number = g_ascii_strtod (value, NULL);
  g_autoptr (PsEdid) same = ps_edid_copy (edid);

  g_assert_nonnull (field->label);
  if (field->help == NULL)
    g_error ("%s has no help", field->path);
  g_assert_true (g_regex_match_simple ("^[a-z0-9_.]+$", field->path, 0, 0));

  set (same, field->path, field->value);
  g_assert_true (ps_edid_equal (edid, same));

  if (numeric)
    try_limits (edid, cell, field);
  if (!numeric || (number >= field->min && number <= field->max && !g_str_has_prefix (value, "0x")))
    try_value (edid, cell, field->path, value);
  for (const PsChoice *choice = field->choices; choice != NULL && choice->id != NULL; choice++)
    try_value (edid, cell, field->path, choice->id);
  if (field->type == PS_FIELD_CHOICE)
    try_refusal (edid, field->path, "0x10000", "is not one of");
  /* Only a localized string takes such letters, and then only as many as it has room for. */
  g_autofree char *foreign =
      g_strdup_printf ("größer%*s", cell->row->length_byte != 0 ? (int) cell->size : 0, "");

  try_refusal (edid, field->path, foreign, "größer");
}

/* Tries the rows of one section that need it, and then changes one of them at random. */
static void
try_node (Run *run, PsEdid *edid, const PsNode *node, guint8 *changed)
{
  g_autoptr (GArray) cells = ps_node_list_cells (node);
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < cells->len; i++)
    {
      const PsCell *cell = &g_array_index (cells, PsCell, i);
      char id[PS_ID_SIZE];

      ps_cell_get_id (cell, id);
      if (!g_hash_table_add (ids, g_strdup (id)))
        g_error ("%s has %s twice", node->path, id);
      if (cell->part == NULL)
        continue;

      g_autofree char *name = name_row (node->layout, cell->part, cell->row);
      guint *tries = g_hash_table_lookup (run->tries, name);
      guint wanted = cell->row->codec == NULL ? MAX (cell->row->count, 1) : 1;

      if (*tries < MAX (TRIES_PER_ROW, wanted))
        try_cell (run, edid, cell);
      (*tries)++;
      if (cell->row->codec == NULL && !(cell->row->flags & PS_ROW_SELECTS)
          && (node->parent != NULL || node->offset == 0) && g_rand_int_range (run->rand, 0, 3) == 0)
        ps_cell_write_raw (cell, changed + node->offset, choose_raw (run, cell->row));
    }
}

/* Tries @path and the sections in it, on contents that wander away from the specimen's. */
static void
try_specimen (Run *run, const PsEdid *specimen, const char *path)
{
  g_autoptr (PsEdid) edid = ps_edid_copy (specimen);

  for (guint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (PsNodes) nodes = ps_nodes_new_for_path (edid, path);
      g_autofree guint8 *changed = g_memdup2 (ps_edid_get_data (edid), ps_edid_get_size (edid));
      const PsNode *top = ps_nodes_find (nodes, path);

      for (guint i = 0; top != NULL && i < nodes->len; i++)
        if (g_str_has_prefix (((const PsNode *) nodes->pdata[i])->path, path))
          try_node (run, edid, nodes->pdata[i], changed);

      ps_edid_splice (edid, 0, ps_edid_get_size (edid),
                      round % 8 == 7 ? ps_edid_get_data (specimen) : changed,
                      ps_edid_get_size (edid));
      for (guint i = 0; i < ps_edid_count_blocks (edid); i++)
        ps_edid_update_checksums (edid, i);
    }
}

static void
try_additions (Run *run, const PsEdid *start, const char *parent)
{
  g_autoptr (GArray) additions = ps_edid_list_additions (start, parent);

  for (guint i = 0; i < additions->len; i++)
    {
      g_autoptr (PsEdid) edid = ps_edid_copy (start);
      const char *path = add (edid, parent, g_array_index (additions, PsAddition, i).id);

      try_specimen (run, edid, path);

      /* At its longest, a data block has all its optional fields. */
      if (ps_edid_resize (edid, path, 32, NULL))
        try_specimen (run, edid, path);
    }
}

/* What cannot be added, or needs several fields to agree. */
static const struct
{
  const char *path;
  guint offset;
  const char *hex;
} specimens[] = {
  { "base.descriptor2", 0x48, "0000000f00 01" },
  { "base.descriptor2", 0x48, "0000000000" },
  { "base.descriptor4", 0x6c, "000000fe00 0102030405060708 02 01 0a2020" },
  { "base.descriptor4", 0x6c, "0000000200 0c42ff 0b3c6e 0f0e1a 71" },
  { "base.descriptor4", 0x6c, "0000000000 00412196001000000a01 0a2020" },
  { "base", 21, "4f00" },
  { "base", 21, "004f" },
  { "block1", 0x80, "10 01 010101 d60980a020e02d101060a200000000000018 ef0028 3140" },
  { "block1", 0x80, "f0 0270" },
  { "block1", 0x80, "4001 02 41000100" },
  { "block1", 0x80, "4001 02 80410000" },
  { "block1", 0x80, "4001 02 c00a0101" },
  { "block1", 0xd1, "42" },
  { "block1", 0xd1, "82" },
  { "block1", 0x80, "5001003200 11 01 0000 15c7 020041 04d83dde00 020042" },
  { "block1", 0x80, "5001003200 15 02 0000 15c7 0400000041 0400000042 0400000043" },
  { "block1.hdmi_audio", 0x80, "02031000 eb12 0001 010b0707 01000010" },
  { "block1.infoframes", 0x80, "02030d00 e820 0000 02 01030c00" },
  { "block1.transfer", 0x80, "7013790200 0e0005 80 04 102030" },
  { "block1.stereo", 0x80, "7013790200 10400d 09 02 aa55aa55aa55aa55 42 1004" },
  { "block1.stereo", 0x80, "7020790200 27400d 09 02 aa55aa55aa55aa55 42 1004" },
  { "block1.apple", 0x80, "7013790200 7f8107 fa1000 0101" },
  { "block1.headset", 0x80, "7020790200 2c004f" },
  { "block1.headset_layer", 0x80, "7020790200 2d0014" },
  { "block1.other", 0x80, "02030800 03 010203" },
  { "block1.other", 0x80, "02030800 e3 6f0203" },
  { "block1.hdmi", 0x80, "02031b00 76030c00 1000 00 00 e0 01010101 c027 01 0041 0003 06 1810" },
  { "block1.audio", 0x80, "02030e00 29 7f0768 790758 150750" },
  { "block1.hdr_dynamic", 0x80, "02030a00 e507 03020071" },
  { "block1.type8_timings", 0x80, "02030900 e423 09 0400" },
  { "block1.type10_timings", 0x80, "02030f00 ea2a 20 037f0737043b0000" },
  { "block1.type2_timings", 0x80, "7013790200 04000b" },
  { "block1.type3_timings", 0x80, "7013790200 050003" },
  { "block1.type5_timings", 0x80, "7013790200 110007" },
  { "block1.type6_timings", 0x80, "7013790200 13000e" },
  { "block1.other", 0x80, "7013790200 1f0002" },
  { "block1.interface", 0x80, "7020790200 26000a 02000000000001 00 01 11" },
};

static void
test_every_row (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);
  g_autoptr (GHashTable) tries = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (PsEdid) blank = ps_edid_new_blank ();
  Run run = { rand, tries };

  collect_rows (&ps_layout_base, tries, seen);
  collect_rows (ps_list_extensions.element, tries, seen);
  for (const PsLayout *const *known = ps_list_extensions.catalog; *known != NULL; known++)
    collect_rows (*known, tries, seen);

  try_specimen (&run, blank, "base");
  try_additions (&run, blank, "base");
  try_additions (&run, blank, NULL);
  set (blank, "base.revision", "2");
  try_additions (&run, blank, "base");
  for (const char *const *start = (const char *const[]){ "020304", "701379", "702079", NULL };
       *start != NULL; start++)
    {
      g_autoptr (PsEdid) edid = new_with_block (*start);

      try_specimen (&run, edid, "block1");
      try_additions (&run, edid, "block1");
    }

  for (guint i = 0; i < G_N_ELEMENTS (specimens); i++)
    {
      g_autoptr (PsEdid) edid = new_with_block (specimens[i].offset > 0x80 ? "4001" : "ff");

      put (edid, specimens[i].offset, specimens[i].hex);
      ps_edid_update_checksums (edid, 1);
      try_specimen (&run, edid, specimens[i].path);
    }

  GHashTableIter iter;
  gpointer name;
  gpointer count;

  g_test_message ("%u rows in %u layouts", g_hash_table_size (tries), g_hash_table_size (seen));
  for (g_hash_table_iter_init (&iter, tries); g_hash_table_iter_next (&iter, &name, &count);)
    if (*(guint *) count < TRIES_PER_ROW)
      {
        g_test_message ("never reached: %s", (char *) name);
        g_test_fail ();
      }
}

/* Any bytes list, every bit is in a field, and every field gives back what it lists. */
static void
test_any_bytes (void)
{
  static const guint8 tags[] = { 0x02, 0x02, 0x70, 0x70, 0xf0, 0x10, 0x40, 0x50, 0x00 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (SEED);

  for (guint size = 1; size < 400; size += 1 + size / 100)
    {
      g_autofree guint8 *bytes = g_malloc (size);
      g_autofree guint8 *covered = g_malloc0 (size);

      for (guint i = 0; i < size; i++)
        bytes[i] = g_rand_int (rand) % (g_rand_boolean (rand) ? 40 : 256);
      for (guint i = PS_EDID_BLOCK_SIZE; i < size; i += PS_EDID_BLOCK_SIZE)
        bytes[i] = tags[g_rand_int_range (rand, 0, sizeof tags)];

      g_autoptr (PsEdid) edid = ps_edid_new (bytes, size);
      g_autoptr (PsFields) fields = ps_edid_list_fields (edid);
      g_autoptr (PsSections) sections = ps_edid_list_sections (edid);

      for (guint i = 0; i < fields->len; i++)
        {
          const PsField *field = fields->pdata[i];
          g_autoptr (GBytes) mask = ps_edid_dup_field_mask (edid, field->path);

          g_assert_nonnull (ps_sections_find (sections, field->section));
          g_assert_cmpuint (field->offset + field->length, <=, size);
          assert_value (edid, field->path, field->value);
          for (guint at = 0; at < field->length; at++)
            covered[field->offset + at] |= ((const guint8 *) g_bytes_get_data (mask, NULL))[at];
        }
      for (guint i = 0; i < size; i++)
        g_assert_cmphex (bytes[i] & ~covered[i], ==, 0);
    }
}

void
add_property_tests (void)
{
  g_test_add_func ("/edid/properties/every-row", test_every_row);
  g_test_add_func ("/edid/properties/any-bytes", test_any_bytes);
}
