/* Fields whose right bytes are known from the standards. */
#include "core/ps-error.h"
#include "edid/ps-edid-identity.h"
#include "edid/ps-edid-tests.h"

static void
test_detailed_timing (void)
{
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();
  static const char *const settings[][2] = {
    { "h_active", "1366" },   { "h_front_porch", "48" }, { "h_sync", "32" },
    { "h_back_porch", "10" }, { "v_active", "768" },     { "v_front_porch", "4" },
    { "v_sync", "6" },        { "v_total", "793" },      { "refresh_hz", "60.02" },
    { "width_mm", "25.6cm" }, { "height_mm", "144" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    {
      g_autofree char *path = g_strconcat ("base.descriptor1.", settings[i][0], NULL);

      set (edid, path, settings[i][1]);
    }

  /* The descriptor that the B116XAN06.1 datasheet prints. */
  assert_bytes (edid, 0x36, "121b565a500019303020460000901000 0018");
  assert_value (edid, "base.descriptor1.v_back_porch", "15");

  set (edid, "base.descriptor1.h_front_porch", "50");
  assert_value (edid, "base.descriptor1.h_back_porch", "8");
  set (edid, "base.descriptor1.pixel_clock_khz", "69.306 MHz");
  assert_value (edid, "base.descriptor1.pixel_clock_khz", "69310");
}

static void
test_refusals (void)
{
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();
  g_autoptr (GError) error = NULL;
  static const char *const cases[][3] = {
    { "base.descriptor1.pixel_clock_khz", "655351", "10 to 655350 kHz" },
    { "base.descriptor1.pixel_clock_khz", "0", "10 to 655350 kHz" },
    { "base.descriptor1.h_active", "1366.5", "cannot be stored" },
    { "base.descriptor1.h_back_porch", "-1", "0 to 3983 px" },
    { "base.standard.timing1.h_active", "1366", "nearest value that can is 1368" },
    { "base.gamma", "3.55", "1 to 3.54, or: unspecified" },
    { "base.manufacturer", "A1B", "three letters" },
    { "base.descriptor2.text", "Fourteen chars", "at most 13" },
    { "base.header", "00ff", "16 hex digits" },
    { "base.input.interface", "lvds", "displayport" },
    { "base.year", "nan", "not a number" },
  };

  add (edid, "base", "name");
  set (edid, "base.standard.timing1.used", "yes");

  g_autoptr (PsEdid) before = ps_edid_copy (edid);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_refused (ps_edid_set (edid, cases[i][0], cases[i][1], &error), &error, PS_ERROR_REFUSED,
                    cases[i][2]);
  assert_refused (ps_edid_set (edid, "base.descriptor1.clock", "1", &error), &error,
                  PS_ERROR_NOT_FOUND, "pixel_clock_khz");
  assert_refused (ps_edid_set (edid, "block7.tag", "1", &error), &error, PS_ERROR_NOT_FOUND,
                  "block7.tag");
  assert_refused (ps_edid_set_bytes (edid, 127, (const guint8 *) "ab", 2, &error), &error,
                  PS_ERROR_REFUSED, "0x7F");
  g_assert_true (ps_edid_equal (before, edid));
}

static void
test_texts (void)
{
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();

  add (edid, "base", "name");
  set (edid, "base.descriptor2.text", "A\\xB5\\b");
  assert_bytes (edid, 0x4d, "41b55c620a2020202020202020");
  put (edid, 0x4d, "5c7834310a");
  assert_value (edid, "base.descriptor2.text", "\\x5Cx41");
  put (edid, 0x52, "58");
  assert_value (edid, "base.descriptor2.text", "\\x5Cx41\\x0AX       ");
  set (edid, "base.manufacturer", "auo");
  assert_bytes (edid, 8, "06af");
  g_assert_cmpstr (ps_vendor_get_name ("AUO"), ==, "AU Optronics");
  g_assert_null (ps_vendor_get_name ("@@@"));
}

static void
test_range_offsets (void)
{
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();
  g_autoptr (GError) error = NULL;

  add (edid, "base", "range_limits");
  assert_refused (ps_edid_set (edid, "base.descriptor2.min_h_rate_khz", "300", &error), &error,
                  PS_ERROR_REFUSED, "1 to 255");
  set (edid, "base.descriptor2.max_h_rate_khz", "510");
  set (edid, "base.descriptor2.min_h_rate_khz", "300");
  set (edid, "base.descriptor2.max_v_rate_hz", "256");
  assert_bytes (edid, 0x4c, "0e 3201 2dff");
  assert_refused (ps_edid_set (edid, "base.descriptor2.max_h_rate_khz", "200", &error), &error,
                  PS_ERROR_REFUSED, "256 to 510");
}

static void
test_checksums (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("7013790200 0d0006 551919321414");

  put (edid, 0x7f, "00");
  set (edid, "block1.power_sequence.t4_min_ms", "1 s");
  assert_bytes (edid, 0x8b, "64");
  assert_bytes (edid, 0x7f, "00");
  set (edid, "base.week", "model_year");
  assert_checksums (edid);

  /* The outer checksum covers the inner one. */
  set (edid, "block1.displayid_checksum", "0");
  assert_bytes (edid, 0xfe, "00");
  g_assert_cmpuint (ps_edid_checksum (ps_edid_get_block (edid, 1), PS_EDID_BLOCK_SIZE), ==, 0);
  set (edid, "block1.length", "9");
  assert_checksums (edid);
}

static void
test_unknown_bits (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("02030c00 e3060501 03aabbcc");
  g_autoptr (GError) error = NULL;

  set (edid, "block1.other.bytes1", "01 02 03");
  assert_bytes (edid, 0x88, "03010203");
  set (edid, "block1.hdr_static.reserved2", "80");
  assert_bytes (edid, 0x86, "85");
  assert_refused (ps_edid_set (edid, "block1.hdr_static.reserved2", "81", &error), &error,
                  PS_ERROR_REFUSED, "f0");
}

static void
test_identity (void)
{
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();
  g_autoptr (PsEdid) source = ps_edid_new_blank ();
  g_autoptr (GError) error = NULL;
  PsEdidIdentity identity;

  put (source, 8, "30e4 3412 78563412 ff1e");
  add (source, "base", "text");
  add (source, "base", "serial");
  add (source, "base", "text");
  set (source, "base.descriptor4.text", "LP156WF4 ");
  set (source, "base.descriptor1.h_active", "1920");
  add (edid, "base", "range_limits");
  add (edid, "base", "name");

  g_autoptr (PsEdid) before = ps_edid_copy (edid);

  assert_refused (ps_edid_copy_identity (edid, source, PS_IDENTITY_ALL, NULL, &error), &error,
                  PS_ERROR_NO_ROOM, "only the codes");
  g_assert_true (ps_edid_equal (before, edid));

  g_assert_true (ps_edid_remove (source, "base.descriptor3", NULL));
  g_assert_true (ps_edid_copy_identity (edid, source, PS_IDENTITY_ALL, NULL, NULL));
  assert_value (edid, "base.descriptor1.h_active", "640");
  assert_value (edid, "base.descriptor2.type", "range_limits");
  assert_value (edid, "base.descriptor3.text", "Text");
  assert_checksums (edid);

  ps_edid_get_identity (edid, &identity);
  g_assert_cmpstr (identity.manufacturer, ==, "LGD");
  g_assert_cmpstr (identity.name, ==, "LP156WF4");
  g_assert_cmphex (identity.serial_number, ==, 0x12345678);
  g_assert_true (identity.is_model_year);
  g_assert_cmpuint (identity.year, ==, 2020);
}

static void
assert_copies (PsEdid *edid, const PsEdid *source, PsIdentityParts parts, const char *expected_kept)
{
  g_auto (GStrv) kept = NULL;

  g_assert_true (ps_edid_copy_identity (edid, source, parts, &kept, NULL));

  g_autofree char *list = g_strjoinv (" ", kept);

  g_assert_cmpstr (list, ==, expected_kept);
  assert_checksums (edid);
}

static void
test_identity_in_displayid (void)
{
  g_autoptr (PsEdid) source = ps_edid_new_blank ();
  g_autoptr (PsEdid) first =
      new_with_block ("7013140200 00000d 41554f 0100 02000000 0310 01 41 0a000137");
  g_autoptr (PsEdid) second = new_with_block ("70200f0200 20000c aabbcc 0100 02000000 0310 00");
  g_autoptr (PsEdid) donor = new_with_block ("7020110200 20000e 112233 0500 06000000 0711 02 4243");

  put (source, 8, "30e4 3412 78563412 ff1e");
  add (source, "base", "name");
  set (source, "base.descriptor2.text", "LP156");

  assert_copies (first, source, PS_IDENTITY_CODES, "");
  assert_bytes (first, 0x85, "00000d 4c4744 3412 78563412 ff14 01 41");
  assert_copies (first, source, PS_IDENTITY_ALL, "block1.serial.text");
  assert_bytes (first, 0x85, "000011 4c4744 3412 78563412 ff14 05 4c50313536 0a000137");

  /* Letters give no OUI, and DisplayID has no year before 2000. */
  set (source, "base.year", "1999");
  assert_copies (second, source, PS_IDENTITY_ALL,
                 "block1.product.manufacturer block1.product.year");
  assert_bytes (second, 0x85, "20000c aabbcc 3412 78563412 ff10 00");
  assert_copies (second, donor, PS_IDENTITY_ALL, "");
  assert_bytes (second, 0x85, "20000e 112233 0500 06000000 0711 02 4243");
}

void
add_field_tests (void)
{
  g_test_add_func ("/edid/fields/detailed-timing", test_detailed_timing);
  g_test_add_func ("/edid/fields/refusals", test_refusals);
  g_test_add_func ("/edid/fields/texts", test_texts);
  g_test_add_func ("/edid/fields/range-offsets", test_range_offsets);
  g_test_add_func ("/edid/fields/checksums", test_checksums);
  g_test_add_func ("/edid/fields/unknown-bits", test_unknown_bits);
  g_test_add_func ("/edid/fields/identity", test_identity);
  g_test_add_func ("/edid/fields/identity-in-displayid", test_identity_in_displayid);
}
