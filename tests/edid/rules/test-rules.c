#include "core/ps-error.h"
#include "draw/bytes/ps-byte-map.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-walk.h"
#include "edid/rules/ps-edid-rules.h"
#include "support/ps-fuzz.h"

#include <string.h>

/* An EDID with as many kinds of data block as fit. */
static PsEdid *
make_rich_edid (GRand *dice)
{
  PsEdid *edid = ps_edid_new_blank ();

  for (guint i = 1; i <= 2; i++)
    {
      g_autofree char *block = NULL;

      g_assert_true (ps_edid_add (edid, NULL, i == 1 ? "cta" : "displayid", &block, NULL));
      for (guint j = 0; j < 8; j++)
        {
          g_autoptr (GArray) additions = ps_edid_list_additions (edid, block);

          if (additions->len > 0)
            ps_edid_add (edid, block,
                         g_array_index (additions, PsAddition,
                                        g_rand_int_range (dice, 0, (int) additions->len))
                             .id,
                         NULL, NULL);
        }
    }
  return edid;
}

static void
test_damage (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (3);

  for (guint i = 0; i < 20; i++)
    {
      g_autoptr (PsEdid) sound = make_rich_edid (dice);
      int size = (int) ps_edid_get_size (sound);

      for (guint j = 0; j < 60; j++)
        {
          g_autofree guint8 *data = g_memdup2 (ps_edid_get_data (sound), size);

          for (guint k = 0; k <= j; k++)
            data[g_rand_int_range (dice, 0, size)] = g_rand_int (dice);
          LLVMFuzzerTestOneInput (data, j % 8 == 0 ? g_rand_int_range (dice, 1, size) : size);
        }
    }
}

static void
test_stale_fix (void)
{
  g_autoptr (PsEdid) sound = ps_edid_new_blank ();
  g_autoptr (PsEdid) edid = ps_edid_copy (sound);
  g_autoptr (PsFindings) findings = ps_findings_new ();
  g_autoptr (GError) error = NULL;
  guint8 wrong = ps_edid_get_data (edid)[PS_EDID_CHECKSUM_AT] + 1;

  ps_edid_splice (edid, PS_EDID_CHECKSUM_AT, 1, &wrong, 1);
  ps_edid_check (edid, findings);

  const PsFinding *finding = ps_findings_find (findings, "edid.checksum");

  g_assert_true (ps_edid_apply_fix (edid, finding, NULL));
  g_assert_false (ps_edid_apply_fix (edid, finding, &error));
  g_assert_error (error, PS_ERROR, PS_ERROR_NOT_FOUND);
  g_assert_true (ps_edid_equal (edid, sound));
}

/* Restoring the header of an erased chip's bytes would pass them off as an EDID. */
static void
test_blank (void)
{
  guint8 erased[2 * PS_EDID_BLOCK_SIZE];

  memset (erased, 0xff, sizeof erased);

  g_autoptr (PsEdid) edid = ps_edid_new (erased, sizeof erased);
  g_autoptr (PsFindings) findings = ps_edid_apply_fixes (edid, PS_SEVERITY_NOTE);

  g_assert_cmpuint (findings->len, ==, 0);
  ps_edid_check (edid, findings);
  g_assert_cmpuint (findings->len, ==, 1);
  g_assert_cmpint (ps_findings_find (findings, "edid.blank")->severity, ==, PS_SEVERITY_ERROR);
}

/* 255 extensions of noise: the list stays short enough to show, and every error is in it. */
static void
test_flood (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (4);
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();
  g_autoptr (PsFindings) findings = ps_findings_new ();
  guint checksums = 0;

  ps_edid_splice (edid, PS_EDID_EXTENSION_COUNT_AT, 1, (guint8[]){ 255 }, 1);
  for (guint i = 1; i < PS_EDID_MAX_BLOCKS; i++)
    {
      guint8 block[PS_EDID_BLOCK_SIZE] = { PS_EXTENSION_CTA, 3, PS_EDID_CHECKSUM_AT };

      for (guint at = 3; at < sizeof block; at++)
        block[at] = g_rand_int (dice);
      block[PS_EDID_CHECKSUM_AT] = ps_edid_checksum (block, PS_EDID_CHECKSUM_AT) + 1;
      ps_edid_splice (edid, ps_edid_get_size (edid), 0, block, sizeof block);
    }
  ps_edid_check (edid, findings);
  for (guint i = 0; i < findings->len; i++)
    checksums += g_str_equal (((const PsFinding *) findings->pdata[i])->id, "edid.checksum");
  g_assert_cmpuint (checksums, ==, PS_EDID_MAX_BLOCKS);
  g_assert_cmpuint (findings->len - ps_findings_count (findings, PS_SEVERITY_ERROR), ==, 201);
  g_assert_nonnull (ps_findings_find (findings, "edid.more-findings"));
  LLVMFuzzerTestOneInput (ps_edid_get_data (edid), ps_edid_get_size (edid));
}

static void
test_byte_map (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (5);
  g_autoptr (PsEdid) edid = make_rich_edid (dice);
  g_autoptr (PsByteMap) map = ps_byte_map_new (edid);

  for (guint offset = 0; offset < ps_edid_get_size (edid); offset++)
    g_assert_true (ps_edid_get_data (edid)[offset] == 0
                   || ps_byte_map_get_field (map, offset) != NULL);

  /* The high bits of both come after them. */
  g_assert_cmpstr (ps_byte_map_get_field (map, 56)->path, ==, "base.descriptor1.h_active");
  g_assert_cmpstr (ps_byte_map_get_field (map, 57)->path, ==, "base.descriptor1.h_blanking");
  g_assert_cmpstr (ps_byte_map_get_field (map, 10)->path, ==, "base.product_code");
  g_assert_cmpstr (ps_byte_map_get_section (map, 54)->path, ==, "base.descriptor1");
  g_assert_cmpstr (ps_byte_map_get_block (map, 300)->path, ==, "block2");
  g_assert_cmpuint (ps_byte_map_get_tint (map, 71), !=, ps_byte_map_get_tint (map, 72));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/rules/damage", test_damage);
  g_test_add_func ("/rules/stale-fix", test_stale_fix);
  g_test_add_func ("/rules/blank", test_blank);
  g_test_add_func ("/rules/flood", test_flood);
  g_test_add_func ("/bytes/map", test_byte_map);
  return g_test_run ();
}
