#include "core/ps-error.h"
#include "edid/ps-edid-tests.h"
#include "edid/ps-edid-timing.h"
#include "edid/ps-mode-request.h"
#include "timing/ps-dmt.h"
#include "timing/ps-vic.h"

static const PsMode panel = { 69300, 1366, 48, 32, 10, 0, 768, 4, 6, 15 };
static const PsMode fast = { 1020230, 2560, 48, 32, 80, 0, 1600, 3, 6, 91, 0, TRUE };

static const char *
add_mode (PsEdid *edid, const PsMode *mode, PsModePlace place)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = NULL;

  ps_edid_add_mode (edid, mode, place, &path, &error);
  g_assert_no_error (error);
  return g_intern_string (path);
}

static void
assert_mode (const PsEdid *edid, const char *path, const PsMode *expected)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  const PsEdidMode *mode = ps_edid_modes_find (modes, path);

  g_assert_nonnull (mode);
  g_assert_cmpmem (&mode->mode, sizeof (PsMode), expected, sizeof (PsMode));
}

static void
test_round_trips (void)
{
  gsize count;
  const PsVic *vics = ps_vic_list (&count);
  guint in_descriptors = 0;

  for (gsize i = 0; i < count; i++)
    {
      guint8 descriptor[PS_EDID_DESCRIPTOR_SIZE] = { 0 };
      guint8 timing[PS_DISPLAYID_TIMING_SIZE] = { 0 };
      PsMode read;

      g_assert_true (ps_displayid_timing_write (timing, 1, &vics[i].mode, NULL));
      ps_displayid_timing_read (timing, 1, &read);
      g_assert_true (ps_mode_equal (&read, &vics[i].mode));

      if (!ps_dtd_write (descriptor, &vics[i].mode, NULL))
        {
          g_assert_true (ps_mode_needs_displayid (&vics[i].mode));
          continue;
        }
      ps_dtd_read (descriptor, &read);
      g_assert_cmpint (ABS (read.pixel_clock_khz - vics[i].mode.pixel_clock_khz), <=, 5);
      read.pixel_clock_khz = vics[i].mode.pixel_clock_khz;
      g_assert_true (ps_mode_equal (&read, &vics[i].mode));
      in_descriptors++;
    }
  g_assert_cmpuint (in_descriptors, >, 60);
}

static void
test_sync_types (void)
{
  guint8 descriptor[PS_EDID_DESCRIPTOR_SIZE] = { 1, [17] = 0x14 }; /* composite, serrated */
  PsMode mode = panel;

  mode.h_sync_positive = TRUE;
  g_assert_true (ps_dtd_write (descriptor, &mode, NULL));
  g_assert_cmphex (descriptor[17], ==, 0x16);

  /* Only separate sync has a vertical polarity. */
  mode.v_sync_positive = TRUE;
  g_assert_true (ps_dtd_write (descriptor, &mode, NULL));
  g_assert_cmphex (descriptor[17], ==, 0x1e);

  /* In analog sync, the bit of that polarity means serration. */
  descriptor[17] = 0x04;
  mode.v_sync_positive = FALSE;
  g_assert_true (ps_dtd_write (descriptor, &mode, NULL));
  g_assert_cmphex (descriptor[17], ==, 0x1a);
}

static void
test_refusals (void)
{
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();
  const char *timing = add_mode (edid, &fast, PS_MODE_PLACE_DISPLAYID);
  g_autoptr (PsEdid) before = ps_edid_copy (edid);
  g_autoptr (GError) error = NULL;
  PsMode odd = panel;
  PsMode no_porch = panel;

  odd.interlaced = TRUE;
  odd.v_active = 767;
  no_porch.v_front_porch = 0;
  assert_refused (ps_edid_write_mode (edid, "base.descriptor1", &odd, &error), &error,
                  PS_ERROR_REFUSED, "even number");
  assert_refused (ps_edid_write_mode (edid, timing, &no_porch, &error), &error, PS_ERROR_REFUSED,
                  "Vertical front porch: 0");
  assert_refused (ps_edid_write_mode (edid, "base.input", &panel, &error), &error, PS_ERROR_REFUSED,
                  "cannot hold");
  assert_refused (ps_edid_add_mode (edid, &panel, PS_MODE_PLACE_VIC, NULL, &error), &error,
                  PS_ERROR_REFUSED, "No VIC");
  assert_refused (ps_edid_remove_mode (edid, "base.descriptor2", &error), &error,
                  PS_ERROR_NOT_FOUND, "no mode");
  g_assert_true (ps_edid_equal (before, edid));
}

static void
test_places (void)
{
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();
  g_autoptr (GError) error = NULL;

  add (edid, "base", "name");
  add (edid, "base", "text");
  set (edid, "base.descriptor1.width_mm", "256");
  set (edid, "base.descriptor1.height_mm", "144");
  g_assert_cmpstr (add_mode (edid, &panel, PS_MODE_PLACE_DETAILED), ==, "base.descriptor2");
  assert_value (edid, "base.descriptor2.width_mm", "256");
  assert_value (edid, "base.descriptor3.type", "name");
  g_assert_cmpstr (add_mode (edid, &panel, PS_MODE_PLACE_DETAILED), ==, "block1.descriptor1");
  assert_mode (edid, "block1.descriptor1", &panel);

  assert_refused (ps_edid_add_mode (edid, &fast, PS_MODE_PLACE_DETAILED, NULL, &error), &error,
                  PS_ERROR_REFUSED, "655350");
  assert_refused (ps_edid_add_mode (edid, &panel, PS_MODE_PLACE_STANDARD, NULL, &error), &error,
                  PS_ERROR_REFUSED, "detailed timing");
  assert_mode (edid, add_mode (edid, &fast, PS_MODE_PLACE_DISPLAYID), &fast);
  assert_value (edid, "block2.type1_timings.timing1.aspect", "16:10");
  assert_value (edid, "block2.parameters.width_mm", "256");
  for (guint i = 0; i < 4; i++)
    assert_mode (edid, add_mode (edid, &fast, PS_MODE_PLACE_DISPLAYID), &fast);
  assert_value (edid, "block2.extension_count", "1");

  add_mode (edid, &ps_dmt_find (0x52)->mode, PS_MODE_PLACE_STANDARD);
  assert_bytes (edid, 0x26, "d1c0 0101");
  assert_value (edid, "block1.video.mode1.vic", NULL);
  add_mode (edid, &ps_vic_find (16)->mode, PS_MODE_PLACE_VIC);
  assert_value (edid, "block1.video.mode1.vic", "16");
  g_assert_true (ps_edid_remove_mode (edid, "block1.video.mode1", NULL));
  assert_value (edid, "block1.video.tag", NULL);
  assert_checksums (edid);
}

static void
test_prefer (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("02030e00 421076 e20e61 e30d1081");
  g_autoptr (GError) error = NULL;
  g_autofree char *path = NULL;

  g_assert_true (ps_edid_write_mode (edid, "base.descriptor1", &panel, NULL));
  g_assert_true (ps_edid_prefer_mode (edid, "block1.video.mode1", NULL, NULL));
  assert_mode (edid, "base.descriptor1", &ps_vic_find (16)->mode);
  assert_mode (edid, "base.descriptor2", &panel);
  assert_bytes (edid, 0x8a, "e40d 81 10 82");

  g_assert_true (ps_edid_prefer_mode (edid, "base.descriptor2", NULL, NULL));
  assert_mode (edid, "base.descriptor1", &panel);
  assert_bytes (edid, 0x8a, "e40d 81 82 10");

  /* The descriptor that holds it already is used again. */
  g_assert_true (ps_edid_prefer_mode (edid, "block1.video.mode1", NULL, NULL));
  assert_value (edid, "base.descriptor3.type", "unused");

  add_mode (edid, &fast, PS_MODE_PLACE_DISPLAYID);
  g_assert_true (ps_edid_prefer_mode (edid, "block1.video.mode2", &path, NULL));
  assert_mode (edid, path, &ps_vic_find (118)->mode);
  assert_value (edid, "block2.type1_timings.timing1.preferred", "false");
  assert_value (edid, "block2.type1_timings.timing2.preferred", "true");
  assert_refused (ps_edid_prefer_mode (edid, "block1.ycbcr420_video.mode1", NULL, &error), &error,
                  PS_ERROR_REFUSED, "RGB");
  assert_checksums (edid);
}

/* VICs 2 and 3 differ only in their aspect ratio. */
static void
test_twin_vics (void)
{
  g_autoptr (PsEdid) edid = ps_edid_new_blank ();

  g_assert_true (ps_edid_add_vic (edid, 3, NULL, NULL));
  assert_value (edid, "block1.video.mode1.vic", "3");
}

/* Real 4:2:0 maps sometimes mark one mode more than there are. */
static void
test_left_over_reference (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("02030900 4161 e20f03");

  g_assert_true (ps_edid_add_vic (edid, 3, NULL, NULL));
  assert_bytes (edid, 0x84, "426103 e20f01");
}

static void
test_prefer_from_surplus (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("020304");

  add (edid, "block1", "timing");
  g_assert_true (ps_edid_write_mode (edid, "block1.descriptor1", &panel, NULL));
  ps_edid_splice (edid, ps_edid_get_size (edid), 0, ps_edid_get_data (edid),
                  ps_edid_get_size (edid));
  g_assert_true (ps_edid_prefer_mode (edid, "block3.descriptor1", NULL, NULL));
  assert_mode (edid, "base.descriptor1", &panel);
  assert_value (edid, "block1.descriptor1.h_active", "640");
  assert_mode (edid, "block3.descriptor1", &panel);
}

static void
assert_source (const PsEdid *edid, const char *path, const char *expected)
{
  g_autoptr (PsEdidModes) modes = ps_edid_list_modes (edid);
  g_autofree char *source = ps_edid_mode_describe_source (ps_edid_modes_find (modes, path));

  g_assert_cmpstr (source, ==, expected);
}

static void
test_sources (void)
{
  g_autoptr (PsEdid) edid = new_with_block ("02030a00 4110 e3230152");

  put (edid, 0x26, "d1c0");
  assert_source (edid, "base.standard.timing1", "Standard timing");
  assert_source (edid, "block1.video.mode1", "VIC 16");
  assert_source (edid, "block1.type8_timings.mode1", "DMT 0x52");
}

static void
test_wishes (void)
{
  static const struct
  {
    const char *text;
    guint vic;
    guint clock_khz; /* 0 if it is refused */
    guint notes;
  } cases[] = {
    { "1920x1080@60", 16, 148500, 1 },
    { "3840x2160@60", 97, 594000, 1 },
    { "1920x1080i@50", 20, 74250, 1 },
    { "1920x1080@100", 0, 226600, 1 },
    { "vic:64", 64, 297000, 0 },
    { "cvt-rb2:1920x1080@60", 0, 133320, 0 },
    { "1080p100", 0, 226600, 1 },
    { "4K60", 97, 594000, 1 },
    { "576p50", 17, 27000, 1 },
    { "1920 × 1080 at 60 Hz", 16, 148500, 1 },
    { "900p60" },
    { "1920x1080" },
    { "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
      g_autoptr (GError) error = NULL;
      PsMode mode;
      guint vic;

      if (!ps_mode_request_read (cases[i].text, &mode, &vic, notes, &error))
        {
          g_assert_nonnull (error);
          g_assert_cmpuint (cases[i].clock_khz, ==, 0);
          continue;
        }
      g_assert_cmpuint (mode.pixel_clock_khz, ==, cases[i].clock_khz);
      g_assert_cmpuint (vic, ==, cases[i].vic);
      g_assert_cmpuint (notes->len, ==, cases[i].notes);
    }
}

void
add_mode_tests (void)
{
  g_test_add_func ("/edid/modes/wishes", test_wishes);
  g_test_add_func ("/edid/modes/round-trips", test_round_trips);
  g_test_add_func ("/edid/modes/sync-types", test_sync_types);
  g_test_add_func ("/edid/modes/refusals", test_refusals);
  g_test_add_func ("/edid/modes/places", test_places);
  g_test_add_func ("/edid/modes/prefer", test_prefer);
  g_test_add_func ("/edid/modes/twin-vics", test_twin_vics);
  g_test_add_func ("/edid/modes/left-over-reference", test_left_over_reference);
  g_test_add_func ("/edid/modes/prefer-from-surplus", test_prefer_from_surplus);
  g_test_add_func ("/edid/modes/sources", test_sources);
}
