#include "core/ps-error.h"
#include "timing/ps-cvt.h"
#include "timing/ps-dmt.h"
#include "timing/ps-gtf.h"
#include "timing/ps-modeline.h"
#include "timing/ps-vic.h"
#include "timing/text/ps-mode-text.h"

#include <math.h>

static void
assert_round_trip (PsMode mode)
{
  g_autofree char *line = ps_modeline_format (&mode, NULL);
  PsMode read;

  /* A modeline has no borders. */
  ps_mode_fold_borders (&mode);
  g_assert_true (ps_mode_text_parse (line, &read, NULL, NULL));
  g_assert_true (ps_mode_equal (&mode, &read));
}

static void
test_tables (void)
{
  gsize vic_count, dmt_count;
  const PsVic *vics = ps_vic_list (&vic_count);
  const PsDmt *dmts = ps_dmt_list (&dmt_count);

  for (gsize i = 0; i < vic_count; i++)
    {
      g_assert_true (ps_vic_find (vics[i].code) == &vics[i]);
      assert_round_trip (vics[i].mode);
    }
  for (gsize i = 0; i < dmt_count; i++)
    {
      g_assert_true (ps_dmt_find (dmts[i].id) == &dmts[i]);
      g_assert_true (ps_dmt_match (&dmts[i].mode) == &dmts[i]);
      assert_round_trip (dmts[i].mode);
    }
  for (guint code = 1; code <= 4; code++)
    g_assert_true (ps_mode_equal (&ps_hdmi_vic_find (code)->mode,
                                  &ps_vic_find (ps_hdmi_vic_to_vic (code))->mode));

  g_assert_null (ps_vic_find (0));
  g_assert_null (ps_vic_find (128));
  g_assert_null (ps_vic_find (192));
  g_assert_null (ps_vic_find (220));
  g_assert_null (ps_dmt_find (0x59));
  g_assert_cmpuint (ps_dmt_find_standard (0xd1c0)->id, ==, 0x52);
  g_assert_cmpint (ps_established_get (16)->v_active, ==, 870);
  g_assert_cmpint (ps_established_get (0)->v_front_porch, ==, 12);
  g_assert_cmpuint (ps_established_iii_get (PS_ESTABLISHED_III_COUNT - 1)->id, ==, 0x4a);
}

/* What DMT derives can be derived again, which finds a slip that another table shares. */
static void
test_dmt_derivations (void)
{
  gsize count;
  const PsDmt *dmts = ps_dmt_list (&count);

  for (const PsDmt *dmt = dmts; dmt < dmts + count; dmt++)
    {
      double refresh_hz = ps_mode_get_refresh_hz (&dmt->mode);
      PsCvt request = { dmt->mode.h_active, dmt->mode.v_active, round (refresh_hz),
                        PS_CVT_REDUCED_1 };
      PsMode mode;

      if (dmt->standard_code != 0)
        {
          g_assert_cmpint (((dmt->standard_code >> 8) + 31) * 8, ==, dmt->mode.h_active);
          g_assert_cmpfloat_with_epsilon (60 + (dmt->standard_code & 0x3f), refresh_hz, 0.9);
        }
      if (dmt->mode.h_front_porch != 48 || dmt->mode.h_sync != 32)
        continue;
      g_assert_true (dmt->reduced_blanking);
      g_assert_true (ps_cvt_calculate (&request, &mode, NULL));
      g_assert_cmpint (mode.pixel_clock_khz, ==, dmt->mode.pixel_clock_khz);
      g_assert_cmpint (ps_mode_get_v_total (&mode), ==, ps_mode_get_v_total (&dmt->mode));
    }
}

static void
test_modeline_spellings (void)
{
  static const char *const texts[] = {
    "148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync",
    "# 1920x1080 60 Hz\r\nMODELINE \"60\"\t148,50 1920 2008 2052 2200 1080 1084 1089 1125 +HSync "
    "+VSync\r\n",
    "xrandr --newmode 1080p 148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync # wide",
    "[  5.310] (II) modeset(0): Modeline \"1920x1080\"x60.0  148.50  1920 2008 2052 2200  1080 "
    "1084 "
    "1089 1125 +hsync +vsync (67.5 kHz eP)",
    "[drm] Modeline \"1920x1080\": 60 148500 1920 2008 2052 2200 1080 1084 1089 1125 0x48 0x5",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      PsMode mode;

      ps_mode_text_parse (texts[i], &mode, NULL, &error);
      g_assert_no_error (error);
      g_assert_true (ps_mode_equal (&mode, &ps_vic_find (16)->mode));
    }
}

static void
test_modeline_refusals (void)
{
  static const char *const texts[] = {
    "",
    "148.5 1920 2008 2052 2200 1080 1084 1089",
    "60 148.5 1920 2008 2052 2200 1080 1084 1089 1125",
    "148.5 1920 88 44 148 1080 4 5 36",
    "148.5 1920.5 2008 2052 2200 1080 1084 1089 1125",
    "0 1920 2008 2052 2200 1080 1084 1089 1125",
    "148.5 1920 2008 2052 2200 1080 1084 1089 1125 doublescan",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      PsMode mode;

      g_assert_false (ps_mode_text_parse (texts[i], &mode, NULL, &error));
      g_assert_error (error, PS_ERROR, PS_ERROR_MALFORMED);
    }
}

static void
test_interlaced_modeline (void)
{
  g_autofree char *line = ps_modeline_format (&ps_vic_find (5)->mode, "a\"\nb");

  g_assert_cmpstr (line, ==,
                   "Modeline \"a__b\" 74.250 1920 2008 2052 2200 1080 1084 1094 1125 +hsync +vsync "
                   "interlace");
}

static void
test_refresh (void)
{
  PsMode mode = ps_vic_find (5)->mode;

  g_assert_true (ps_mode_set_refresh_hz (&mode, 50, NULL));
  g_assert_cmpint (mode.pixel_clock_khz, ==, 61875);
  g_assert_false (ps_mode_set_refresh_hz (&mode, 0, NULL));
  g_assert_false (ps_mode_set_refresh_hz (&mode, NAN, NULL));
  g_assert_false (ps_mode_set_refresh_hz (&mode, 1e9, NULL));
  g_assert_cmpint (mode.pixel_clock_khz, ==, 61875);
}

/* Whatever is asked, the answer is a refusal or a mode that can be sent, of the size asked for. */
static void
test_extremes (void)
{
  static const int sizes[] = { -1, 0, 15, 16, 100, 1366, 65536, 65537 };
  static const double rates[] = { NAN, -1, 0.5, 1, 60, 1024, 1e12, INFINITY };
  guint made = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (sizes) * G_N_ELEMENTS (sizes); i++)
    for (gsize j = 0; j < G_N_ELEMENTS (rates) * 7; j++)
      {
        int width = sizes[i % G_N_ELEMENTS (sizes)], height = sizes[i / G_N_ELEMENTS (sizes)];
        double rate = rates[j / 7];
        guint way = j % 7;
        PsCvt cvt = { width, height, rate, way };
        PsGtf gtf = { width, height, way == 4 ? rate : 0, way == 5 ? rate : 0,
                      way == 6 ? rate : 0 };
        PsMode mode;

        if (way < 4 ? !ps_cvt_calculate (&cvt, &mode, NULL) : !ps_gtf_calculate (&gtf, &mode, NULL))
          continue;
        made++;
        g_assert_cmpint (mode.h_active, ==, width);
        g_assert_cmpint (mode.v_active, ==, height);
        g_assert_cmpint (MIN (mode.h_front_porch, mode.v_back_porch), >=, 0);
        g_assert_cmpint (MIN (mode.h_sync, mode.pixel_clock_khz), >, 0);
      }
  g_assert_cmpuint (made, >, 100);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/timing/tables", test_tables);
  g_test_add_func ("/timing/dmt-derivations", test_dmt_derivations);
  g_test_add_func ("/timing/modeline/spellings", test_modeline_spellings);
  g_test_add_func ("/timing/modeline/refusals", test_modeline_refusals);
  g_test_add_func ("/timing/modeline/interlaced", test_interlaced_modeline);
  g_test_add_func ("/timing/refresh", test_refresh);
  g_test_add_func ("/timing/extremes", test_extremes);
  return g_test_run ();
}
