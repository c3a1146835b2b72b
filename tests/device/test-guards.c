/* What is refused, and how little is written when nothing is. */
#include "device/eeprom/ps-chip-image.h"
#include "device/rig.h"
#include "device/write/ps-serial-number.h"
#include "edid/ps-edid-fields.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-structure.h"

#include <string.h>

static const PsWriteOptions forced = { .force = TRUE };

static void
assert_refused (Rig *rig, const PsEdid *edid, const PsWriteOptions *options, PsDeviceError code)
{
  g_autoptr (PsWriteResult) result = rig_write (rig, edid, options);

  g_assert_error (result->error, PS_DEVICE_ERROR, (int) code);
  g_assert_cmpint (result->outcome, ==, PS_OUTCOME_UNCHANGED);
  g_assert_null (result->backup_path);
  g_assert_cmpuint (rig->model->write_cycles, ==, 0);
}

static void
assert_written (Rig *rig, const PsEdid *edid, const PsWriteOptions *options)
{
  g_autoptr (PsWriteResult) result = rig_write (rig, edid, options);

  g_assert_no_error (result->error);
  g_assert_cmpint (result->outcome, ==, PS_OUTCOME_VERIFIED);
  g_assert_true (rig_holds (rig, edid));
}

static void
test_spd (void)
{
  /* SDR, DDR2, DDR3 twice, DDR4, DDR5 and its hub. */
  static const guint8 starts[][4] = {
    { 0x80, 0x08, 0x04, 0x0d }, { 0x80, 0x08, 0x08, 0x0e }, { 0x92, 0x11, 0x0b, 0x03 },
    { 0x93, 0x13, 0x0b, 0x02 }, { 0x23, 0x11, 0x0c, 0x02 }, { 0x30, 0x10, 0x12, 0x02 },
    { 0x51, 0x18, 0x0a, 0x86 },
  };
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);

  for (gsize i = 0; i < G_N_ELEMENTS (starts); i++)
    {
      g_autoptr (Rig) rig = rig_new (256, 0);

      rig_fill (rig, 0);
      memcpy (rig->model->memory, starts[i], sizeof starts[i]);
      assert_refused (rig, edid, &forced, PS_DEVICE_ERROR_REFUSED);
      g_assert_cmpuint (rig->sent_to_0x30, ==, 0);
    }
}

static void
test_wrecked_edid_is_no_spd (void)
{
  g_autoptr (Rig) rig = rig_new (256, 0);
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);

  rig_fill (rig, 0);
  memcpy (rig->model->memory, ps_edid_get_data (edid), PS_EDID_BLOCK_SIZE);
  memcpy (rig->model->memory, "\x92\x11\x0b\x03", 4);
  assert_written (rig, edid, &forced);
}

static void
test_foreign (void)
{
  g_autoptr (Rig) rig = rig_new (256, 0);
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);

  rig_fill (rig, 0);
  assert_refused (rig, edid, NULL, PS_DEVICE_ERROR_NEEDS_FORCE);
  assert_written (rig, edid, &forced);
}

static void
test_damaged_edid_is_repairable (void)
{
  static const struct
  {
    gsize at;
    gsize length;
    guint8 value;
  } wounds[] = {
    { 0, 1, 0x50 }, { 127, 1, 0x00 }, { 0, 8, 0x00 }, { 64, 64, 0xff }, { 1, 3, 0x0b }
  };
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);

  for (gsize i = 0; i < G_N_ELEMENTS (wounds); i++)
    {
      g_autoptr (Rig) rig = rig_new (256, 1);

      memset (rig->model->memory + wounds[i].at, wounds[i].value, wounds[i].length);
      g_assert_cmpint (ps_image_classify (rig->model->memory, 256), ==, PS_IMAGE_DAMAGED_EDID);
      assert_written (rig, edid, NULL);
    }
}

static void
test_edid_with_errors (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);
  guint8 wrong = ps_edid_get_data (edid)[127] + 1;

  ps_edid_splice (edid, 127, 1, &wrong, 1);
  assert_refused (rig, edid, NULL, PS_DEVICE_ERROR_NEEDS_FORCE);
  g_assert_cmpuint (rig->transfers, ==, 0);
  assert_written (rig, edid, &forced);
}

static void
test_too_large (void)
{
  g_autoptr (PsEdid) two = rig_make_edid (2, 2);
  g_autoptr (PsEdid) three = rig_make_edid (3, 2);
  g_autoptr (Rig) small = rig_new (128, 1);
  g_autoptr (Rig) usual = rig_new (256, 0);
  g_autoptr (Rig) banked = rig_new (512, 0);
  g_autoptr (Rig) mirrored = rig_new (256, 0);

  assert_refused (small, two, &forced, PS_DEVICE_ERROR_NEEDS_CHIP);
  assert_refused (small, two, &(PsWriteOptions){ small->model->chip }, PS_DEVICE_ERROR_REFUSED);
  assert_refused (usual, three, &forced, PS_DEVICE_ERROR_REFUSED);
  assert_written (usual, two, NULL);
  assert_written (banked, three, NULL);

  mirrored->model->ignores_address_pins = TRUE;

  g_autoptr (PsWriteResult) result = rig_write (mirrored, three, NULL);

  g_assert_cmpint (result->outcome, ==, PS_OUTCOME_ROLLED_BACK);
  g_assert_true (rig_is_untouched (mirrored));
  assert_written (mirrored, two, NULL);
}

static void
test_two_copies_are_not_one (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);

  memcpy (rig->model->memory + 128, rig->model->memory, 128);
  assert_written (rig, edid, NULL);
}

static void
test_firmware_behind_edid (void)
{
  g_autoptr (Rig) rig = rig_new (4096, 1);
  g_autoptr (PsEdid) two = rig_make_edid (2, 2);
  g_autoptr (PsEdid) three = rig_make_edid (3, 2);
  g_autoptr (PsEdid) one = rig_make_edid (1, 3);
  g_autoptr (PsEdid) dump = ps_edid_copy (one);

  rig_fill (rig, 256);
  assert_refused (rig, three, NULL, PS_DEVICE_ERROR_NEEDS_FORCE);
  assert_written (rig, two, NULL);

  /* A dump's padding is no part of its EDID. */
  ps_edid_splice (dump, 128, 0, (guint8[384]){ 0 }, 384);

  g_autoptr (PsWriteResult) result = rig_write (rig, dump, NULL);

  g_assert_no_error (result->error);
  g_assert_true (rig_holds (rig, one));
  /* Nor is a left-over extension firmware. */
  g_autoptr (PsEdid) other = rig_make_edid (2, 4);

  assert_written (rig, other, NULL);
}

static void
test_firmware_behind_damaged_edid (void)
{
  g_autoptr (Rig) rig = rig_new (4096, 1);
  g_autoptr (PsEdid) two = rig_make_edid (2, 2);
  g_autoptr (PsEdid) three = rig_make_edid (3, 2);

  rig_fill (rig, 256);
  /* Half erased, it claims 255 extension blocks. */
  memset (rig->model->memory + 64, 0xff, 64);
  assert_refused (rig, three, NULL, PS_DEVICE_ERROR_NEEDS_FORCE);
  assert_written (rig, two, NULL);
}

static void
test_bad_contact (void)
{
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);

  for (guint32 byte = 0; byte < 256; byte++)
    {
      g_autoptr (Rig) rig = rig_new (256, 1);

      rig->fault = FAULT_FLIP_DATA;
      rig->fault_at = 0;
      rig->noise = byte * 8 + byte % 8;
      assert_refused (rig, edid, &forced, PS_DEVICE_ERROR_BAD_CONTACT);
    }
}

static void
test_only_what_differs (void)
{
  for (guint page = 4; page <= 16; page *= 2)
    {
      g_autoptr (Rig) rig = rig_new (256, 1);
      g_autoptr (PsEdid) edid = rig_make_edid (1, 1);
      g_autoptr (PsWriteResult) same = rig_write (rig, edid, NULL);

      g_assert_no_error (same->error);
      g_assert_cmpint (same->outcome, ==, PS_OUTCOME_UNCHANGED);
      g_assert_null (same->backup_path);
      g_assert_cmpuint (rig->model->write_cycles, ==, 0);

      rig->model->page_size = page;
      g_assert_true (ps_edid_set (edid, "base.descriptor1.pixel_clock_khz", "71110", NULL));
      assert_written (rig, edid, NULL);
      g_assert_cmpuint (rig->model->write_cycles, ==, 2);
      /* The image, its record and its marker, each with its folder. */
      g_assert_cmpuint (rig->syncs_before_first_cycle, ==, 6);
    }
}

static void
test_any_page_size (void)
{
  g_autoptr (PsEdid) edid = rig_make_edid (2, 2);

  for (guint page = 4; page <= 16; page *= 2)
    for (guint stated = 0; stated <= 32; stated = MAX (stated * 2, 1))
      {
        g_autoptr (Rig) rig = rig_new (256, 0);

        rig->model->page_size = page;
        rig->model->write_cycle_us = 10000;
        assert_written (rig, edid, &(PsWriteOptions){ .page_size = stated });
        if (stated == 0)
          g_assert_cmpuint (rig->model->write_cycles, <=, 256 / page + 3);
      }
}

static void
test_keep_serial (void)
{
  g_autoptr (Rig) rig = rig_new (256, 0);
  g_autoptr (PsEdid) old = ps_edid_new_blank ();
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);
  const PsWriteOptions keep = { .keep_serial = TRUE };
  PsEdidIdentity before;
  PsEdidIdentity wanted;
  PsEdidIdentity after;

  assert_refused (rig, edid, &keep, PS_DEVICE_ERROR_REFUSED);
  g_assert_true (ps_serial_stamp (old, 4711, "SN-######", NULL));
  g_assert_true (ps_edid_set (old, "base.year", "2011", NULL));
  g_assert_true (ps_edid_set (old, "base.week", "33", NULL));
  assert_written (rig, old, NULL);

  g_autoptr (PsWriteResult) result = rig_write (rig, edid, &keep);
  g_autoptr (PsEdid) held = ps_edid_new (rig->model->memory, 128);

  g_assert_no_error (result->error);
  ps_edid_get_identity (old, &before);
  ps_edid_get_identity (edid, &wanted);
  ps_edid_get_identity (held, &after);
  g_assert_cmpuint (after.serial_number, ==, 4711);
  g_assert_cmpstr (after.serial_text, ==, "SN-004711");
  g_assert_cmpuint (after.year, ==, 2011);
  g_assert_cmpuint (after.week, ==, 33);
  g_assert_cmpuint (after.product_code, ==, wanted.product_code);
  g_assert_cmpuint (after.product_code, !=, before.product_code);
  g_assert_cmpint (ps_image_classify (rig->model->memory, 256), ==, PS_IMAGE_EDID);
}

static void
test_panel_changed_while_asking (void)
{
  g_autoptr (Rig) rig = rig_new (256, 1);
  g_autoptr (PsEdid) edid = rig_make_edid (1, 2);
  g_autoptr (PsPlan) plan = ps_plan_write (&rig->bus, RIG_ADAPTER, edid, &forced, NULL, NULL);

  g_assert_true (ps_plan_recheck (plan, &rig->bus, NULL, NULL));
  rig->model->memory[200] = 0;
  g_assert_false (ps_plan_recheck (plan, &rig->bus, NULL, NULL));
}

void
add_guard_tests (void)
{
  g_test_add_func ("/guards/spd", test_spd);
  g_test_add_func ("/guards/wrecked-edid-is-no-spd", test_wrecked_edid_is_no_spd);
  g_test_add_func ("/guards/foreign", test_foreign);
  g_test_add_func ("/guards/damaged-edid-is-repairable", test_damaged_edid_is_repairable);
  g_test_add_func ("/guards/edid-with-errors", test_edid_with_errors);
  g_test_add_func ("/guards/too-large", test_too_large);
  g_test_add_func ("/guards/two-copies-are-not-one", test_two_copies_are_not_one);
  g_test_add_func ("/guards/firmware-behind-edid", test_firmware_behind_edid);
  g_test_add_func ("/guards/firmware-behind-damaged-edid", test_firmware_behind_damaged_edid);
  g_test_add_func ("/guards/bad-contact", test_bad_contact);
  g_test_add_func ("/guards/panel-changed-while-asking", test_panel_changed_while_asking);
  g_test_add_func ("/write/only-what-differs", test_only_what_differs);
  g_test_add_func ("/write/any-page-size", test_any_page_size);
  g_test_add_func ("/write/keep-serial", test_keep_serial);
}
