/* The byte with which a write begins, and what is said when it does not show. */
#include "device/rig.h"
#include "edid/ps-edid-structure.h"
#include "edid/ps-edid-walk.h"

#include <string.h>

static void
test_hidden_chip (void)
{
  static const char *const words[] = { "write-protected", "hidden", "off and on", "verify" };
  g_autoptr (PsEdid) edid = rig_make_edid (2, 2);

  for (gsize size = 256; size <= 4096; size *= 16)
    for (BusModel bus = 0; bus <= BUS_ATOM; bus++)
      {
        g_autoptr (Rig) rig = rig_new (size, 1);

        /* Settings that the controller's copy does not show. */
        rig_fill (rig, 128);
        rig->model->write_cycle_us = 10000;
        rig_use_bus (rig, bus);
        rig_hide_chip (rig);

        g_autoptr (PsWriteResult) result = rig_write (rig, edid, NULL);

        g_assert_true (rig_is_untouched (rig));
        g_assert_cmpuint (rig->model->write_cycles, <=, size == 256 ? 4 : 0);
        g_assert_cmpint (result->outcome, ==, PS_OUTCOME_UNCHANGED);
        g_assert_nonnull (strstr (ps_write_result_explain (result), "written back"));
        for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
          g_assert_nonnull (strstr (result->error->message, words[i]));
      }
}

static void
test_a_misread_does_not_pass_for_the_trial (void)
{
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);
  g_autoptr (PsEdid) old = rig_make_edid (1, 1);
  guint8 near = ps_edid_get_data (old)[10] ^ 1;

  /* One bit from the old byte, and alone in its page. */
  ps_edid_splice (edid, 0, 16, ps_edid_get_data (old), 16);
  ps_edid_splice (edid, 10, 1, &near, 1);
  ps_edid_update_checksums (edid, 0);
  for (guint at = 0; at < 12; at++)
    {
      g_autoptr (Rig) rig = rig_new (4096, 1);

      rig_hide_chip (rig);
      rig->fault = FAULT_FLIP_LAST;
      rig->fault_at = at;
      ps_write_result_free (rig_write (rig, edid, NULL));
      g_assert_true (rig_is_untouched (rig));
    }
}

/* The writer's buffer holds what the chip should hold, which must not pass for a read of it. */
static void
test_a_read_that_brings_nothing_proves_nothing (void)
{
  g_autoptr (PsEdid) edid = rig_make_edid (2, 2);

  for (guint cycle = 1; cycle < 8; cycle++)
    {
      g_autoptr (Rig) rig = rig_new (256, 2);

      rig->model->protection = PS_PROTECTION_UPPER;
      rig->idle_from_cycle = cycle;

      g_autoptr (PsWriteResult) result = rig_write (rig, edid, &(PsWriteOptions){ .page_size = 8 });

      g_assert_cmpint (result->outcome, ==, PS_OUTCOME_DAMAGED);
    }
}

static void
test_advice_names_vclk (void)
{
  static const char *const names[] = { NULL, "24LC21A", "24LCS22A" };
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    for (guint blocks = 0; blocks < 2; blocks++)
      {
        const PsChip *named = names[i] != NULL ? ps_chip_parse (names[i], NULL) : NULL;
        g_autoptr (Rig) rig = rig_new (named != NULL ? named->size : 128, blocks);

        rig->model->protection = PS_PROTECTION_SILENT;

        g_autoptr (PsWriteResult) result = rig_write (rig, edid, &(PsWriteOptions){ named });

        g_assert_nonnull (strstr (result->error->message, "VCLK"));
        g_assert_cmpint (strstr (result->error->message, "ground") == NULL, ==, named != NULL);
      }
}

static void
test_dual_mode_page (void)
{
  g_autoptr (Rig) rig = rig_new (128, 0);
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);
  g_autoptr (PsWriteResult) result =
      rig_write (rig, edid, &(PsWriteOptions){ ps_chip_parse ("24LC21", NULL) });

  g_assert_true (rig_holds (rig, edid));
  /* The trial and sixteen pages: no write was long enough to wrap. */
  g_assert_cmpuint (rig->model->write_cycles, <=, 17);
}

static void
test_a_short_edit_does_not_risk_the_largest_page (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autoptr (PsEdid) edid = rig_make_edid (1, 1);

  for (gsize at = 113; at < 128; at++)
    rig->original[at] = rig->model->memory[at] ^= 0x55;
  rig->model->page_size = 8;
  ps_write_result_free (rig_write (rig, edid, NULL));
  g_assert_true (rig_holds (rig, edid));
  /* The trial and two pages. */
  g_assert_cmpuint (rig->model->write_cycles, ==, 3);
}

/* A 24LCS21 whose WP pin is low locks at the first write to 0x7F, so that has to come last. */
static void
test_arming_cell_is_not_tried (void)
{
  g_autoptr (Rig) rig = rig_new (128, 1);
  g_autoptr (PsEdid) edid = rig_make_edid (1, 1);

  memset (rig->model->memory + 32, 0xff, 4);
  rig->model->memory[127] = 0xff;
  rig_unplug_after_cycles (rig, 1);
  ps_write_result_free (rig_write (rig, edid, NULL));
  g_assert_false (rig_is_untouched (rig));
  g_assert_cmpuint (rig->model->memory[127], ==, 0xff);
}

void
add_trial_tests (void)
{
  g_test_add_func ("/trial/hidden-chip", test_hidden_chip);
  g_test_add_func ("/trial/misread", test_a_misread_does_not_pass_for_the_trial);
  g_test_add_func ("/trial/empty-read", test_a_read_that_brings_nothing_proves_nothing);
  g_test_add_func ("/trial/advice-names-vclk", test_advice_names_vclk);
  g_test_add_func ("/trial/dual-mode-page", test_dual_mode_page);
  g_test_add_func ("/trial/short-edit", test_a_short_edit_does_not_risk_the_largest_page);
  g_test_add_func ("/trial/arming-cell", test_arming_cell_is_not_tried);
}
