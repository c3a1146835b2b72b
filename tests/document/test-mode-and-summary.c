#include "ps-test-document.h"

#include "document/ps-content-summary.h"
#include "document/ps-mode-edit.h"

static void
test_figures (void)
{
  static const PsMode start = { 69300, 1366, 48, 32, 10, 0, 768, 4, 6, 15 };
  static const struct
  {
    PsFigure figure;
    PsFigure follower;
    const char *text;
    double expected; /* NAN if it is refused */
  } cases[] = {
    { PS_FIGURE_REFRESH, PS_FIGURE_PIXEL_CLOCK, "75", 86596 },
    { PS_FIGURE_LINE_RATE, PS_FIGURE_PIXEL_CLOCK, "50 kHz", 72800 },
    { PS_FIGURE_H_SYNC_AND_BACK, PS_FIGURE_H_BACK_PORCH, "80", 48 },
    { PS_FIGURE_H_BLANKING, PS_FIGURE_H_TOTAL, "234", 1600 },
    { PS_FIGURE_V_TOTAL, PS_FIGURE_V_BACK_PORCH, "794", 16 },
    { PS_FIGURE_V_SYNC, PS_FIGURE_V_TOTAL, "7", 794 },
    { PS_FIGURE_H_BLANKING, PS_FIGURE_H_TOTAL, "79", NAN },
    { PS_FIGURE_H_ACTIVE, PS_FIGURE_H_ACTIVE, "1366.5", NAN },
    { PS_FIGURE_REFRESH, PS_FIGURE_REFRESH, "1e12", NAN },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PsMode mode = start;

      if (ps_figure_set (cases[i].figure, &mode, cases[i].text, NULL))
        g_assert_cmpfloat (ps_figure_get (cases[i].follower, &mode), ==, cases[i].expected);
      else
        g_assert_true (isnan (cases[i].expected) && ps_mode_equal (&mode, &start));
    }
}

static void
test_figure_limits (void)
{
  static const struct
  {
    PsFigure figure;
    const char *limits;
  } cases[] = {
    { PS_FIGURE_PIXEL_CLOCK, "69300–78500" },
    { PS_FIGURE_H_ACTIVE, "1366" },
    { PS_FIGURE_H_TOTAL, "≥ 1456" },
    { PS_FIGURE_H_BLANKING, "≥ 90" },
    { PS_FIGURE_V_ACTIVE, "768" },
    { PS_FIGURE_V_TOTAL, "≥ 793" },
    { PS_FIGURE_V_BLANKING, "≥ 25" },
    { PS_FIGURE_H_SYNC, "no limit" },
  };
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *limits = ps_limits_format (
          ps_figure_get_limits (cases[i].figure, ps_document_get_content (document)->panel),
          PS_UNIT_NONE);

      g_assert_cmpstr (limits, ==, cases[i].limits);
      g_assert_false (ps_limits_is_known (ps_figure_get_limits (cases[i].figure, NULL)));
    }
}

static void
set_clock (PsContent *content, const char *place, const char *clock)
{
  g_autoptr (GPtrArray) modes = ps_content_list_editable_modes (content);
  PsMode mode = ps_placed_modes_find (modes, place)->mode;

  g_assert_true (ps_figure_set (PS_FIGURE_PIXEL_CLOCK, &mode, clock, NULL));
  g_assert_true (ps_content_set_mode (content, place, &mode, NULL));
}

static void
assert_clocks (const PsContent *content, int edid_khz, int profile_khz)
{
  g_autoptr (GPtrArray) modes = ps_content_list_editable_modes (content);

  g_assert_cmpint (((PsPlacedMode *) modes->pdata[0])->mode.pixel_clock_khz, ==, edid_khz);
  g_assert_cmpint (ps_placed_modes_find (modes, PS_PROFILE_MODE_PLACE)->mode.pixel_clock_khz, ==,
                   profile_khz);
}

static void
test_profile_mode_follows_the_edid_until_edited (void)
{
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");
  g_autoptr (PsContent) content = ps_document_begin (document, NULL);

  set_clock (content, "base.descriptor1", "70 MHz");
  assert_clocks (content, 70000, 70000);
  set_clock (content, PS_PROFILE_MODE_PLACE, "71234");
  assert_clocks (content, 70000, 71234);
  set_clock (content, "base.descriptor1", "72 MHz");
  assert_clocks (content, 72000, 71234);
}

static PsSummary *
summarize (const PsContent *content)
{
  g_autoptr (PsFields) fields = ps_content_list_fields (content);

  return ps_summary_new (content, fields);
}

static void
test_summary (void)
{
  g_autoptr (PsDocument) document = open_document ("panel:b116xan06.1");
  const PsContent *profile = ps_document_get_content (document);
  g_autoptr (PsContent) bare = ps_content_new_edid (ps_edid_copy (ps_content_get_edid (profile)));
  g_autoptr (PsContent) empty = ps_content_new_panel (ps_panel_new ());
  g_autoptr (PsSummary) of_profile = summarize (profile);
  g_autoptr (PsSummary) of_bare = summarize (bare);
  g_autoptr (PsSummary) of_empty = summarize (empty);

  g_assert_cmpstr (of_profile->maker, ==, "AU Optronics · AUO 0x615C · 2017");
  g_assert_cmpstr (of_profile->values[PS_SUMMARY_SIZE], ==, "11.6″");
  g_assert_cmpstr (of_profile->details[PS_SUMMARY_SIZE], ==, "256.1 × 144 mm");
  g_assert_cmpstr (of_bare->details[PS_SUMMARY_SIZE], ==, "256 × 144 mm");
  g_assert_cmpstr (of_bare->details[PS_SUMMARY_MODE], ==, "Pixel clock 69.3 MHz");
  g_assert_cmpstr (of_bare->details[PS_SUMMARY_INTERFACE], ==, "6 bits per color");
  g_assert_cmpstr (of_bare->values[PS_SUMMARY_EDID], ==, "Version 1.4");
  g_assert_cmpstr (of_bare->details[PS_SUMMARY_EDID], ==, "128 bytes, 1 mode");
  g_assert_false (of_empty->has_mode);
  g_assert_cmpstr (of_empty->values[PS_SUMMARY_SIZE], ==, "Not known");
  g_assert_cmpstr (of_empty->values[PS_SUMMARY_EDID], ==, "None yet");
}

void
add_mode_and_summary_tests (void)
{
  g_test_add_func ("/document/figures", test_figures);
  g_test_add_func ("/document/figure-limits", test_figure_limits);
  g_test_add_func ("/document/profile-mode-follows-the-edid-until-edited",
                   test_profile_mode_follows_the_edid_until_edited);
  g_test_add_func ("/document/summary", test_summary);
}
