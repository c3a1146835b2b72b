#include "panel/ps-test-panel.h"
#include "panel/video/ps-refresh.h"

static void
assert_legal (const PsPanel *panel, const PsMode *mode)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();

  ps_panel_check_mode (panel, mode, findings);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (!g_str_has_prefix (finding->id, "panel.edp-") || finding->severity == PS_SEVERITY_ERROR)
        g_assert_cmpstr (finding->id, ==, "panel.mode-unstated");
    }
  g_assert_cmpint (mode->pixel_clock_khz % 10, ==, 0);
  g_assert_cmpint (MIN (mode->h_front_porch, MIN (mode->h_sync, mode->h_back_porch)), >, 0);
  g_assert_cmpint (MIN (mode->v_front_porch, MIN (mode->v_sync, mode->v_back_porch)), >, 0);
}

static void
test_ranges (void)
{
  static const struct
  {
    const char *panel;
    const char *edits;
    double lowest_hz;
    double highest_hz;
  } cases[] = {
    { "m195rtn01.1", "", 50, 76 },
    { "b116xw01-v0", "", 50, 72e6 / (1426 * 780) },
    { "b125xw01-v0", "", 72e6 / (2047 * 1023), 80e6 / (1406 * 776) },
    { "b116xan03-v1", "", 67.3e6 / (1557 * 862), 80.5e6 / (1430 * 784) },
    { "b116xan06.1", "", 69.3e6 / 1308333, 78.5e6 / (1456 * 793) },
    { "b116xan06.1", "interface.edp_rate=rbr", 69.3e6 / 1308333, 72e6 / (1456 * 793) },
    { "m195rtn01.1", "timing.frame_rate_hz.max=", 50, 153.2e6 / (1960 * 912) },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsPanel) panel = ps_test_open (cases[i].panel, cases[i].edits);
      PsRefreshRange range;
      PsMode mode;

      g_assert_true (ps_panel_find_refresh_range (panel, &range, NULL));
      g_assert_cmpfloat_with_epsilon (ps_mode_get_refresh_hz (&range.slowest), cases[i].lowest_hz,
                                      0.01);
      g_assert_cmpfloat_with_epsilon (ps_mode_get_refresh_hz (&range.fastest), cases[i].highest_hz,
                                      0.01);
      assert_legal (panel, &range.slowest);
      assert_legal (panel, &range.fastest);

      for (int step = 0; step <= 100; step++)
        {
          double rate_hz =
              cases[i].lowest_hz + (cases[i].highest_hz - cases[i].lowest_hz) * step / 100;

          g_assert_true (ps_panel_find_mode (panel, rate_hz, &mode, NULL));
          g_assert_cmpfloat_with_epsilon (ps_mode_get_refresh_hz (&mode), rate_hz, 0.03);
          assert_legal (panel, &mode);
        }
      g_assert_true (ps_panel_find_mode (panel, ps_refresh_range_get_hz (&range).min, &mode, NULL));
      g_assert_true (ps_panel_find_mode (panel, ps_refresh_range_get_hz (&range).max, &mode, NULL));
      g_assert_false (ps_panel_find_mode (panel, cases[i].lowest_hz - 0.2, &mode, NULL));
      g_assert_false (ps_panel_find_mode (panel, cases[i].highest_hz + 0.2, &mode, NULL));
    }
}

/* The fastest and slowest rates of every combination of totals and clock, one by one. */
static PsLimits
search_all (const PsTimingLimits *limits)
{
  PsLimits found = PS_LIMITS_UNKNOWN;

  for (int h = (int) limits->h_total.min; h <= limits->h_total.max; h++)
    for (int v = (int) limits->v_total.min; v <= limits->v_total.max; v++)
      for (int clock = (int) limits->pixel_clock_khz.min; clock <= limits->pixel_clock_khz.max;
           clock += 10)
        {
          double rate_hz = 1000.0 * clock / (h * v);

          if (h % limits->h_step == 0 && ps_limits_contain (limits->frame_rate_hz, rate_hz)
              && ps_limits_contain (limits->line_rate_khz, (double) clock / h))
            found = (PsLimits){ fmin (found.min, rate_hz), NAN, fmax (found.max, rate_hz) };
        }
  return found;
}

static void
test_against_exhaustion (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  guint solvable = 0;

  for (int round = 0; round < 150; round++)
    {
      double clock_khz = 10 * g_rand_int_range (rand, 2900, 3100);
      double rate_hz = g_rand_double_range (rand, 62, 71);
      double line_khz = g_rand_double_range (rand, 32, 36);
      PsTimingLimits limits = {
        .h_active = 800,
        .v_active = 480,
        .h_step = g_rand_int_range (rand, 1, 3),
        .frame_rate_hz = { rate_hz, NAN, rate_hz + g_rand_double_range (rand, 0.5, 9) },
        .pixel_clock_khz = { clock_khz, NAN, clock_khz + 10 * g_rand_int_range (rand, 0, 100) },
        .h_total = { 861, NAN, g_rand_int_range (rand, 862, 890) },
        .v_total = { 500, NAN, g_rand_int_range (rand, 500, 520) },
        .frame_total = PS_LIMITS_UNKNOWN,
        .line_rate_khz = { line_khz, NAN, line_khz + 2 },
        .link_clock_khz = PS_LIMITS_UNKNOWN,
      };
      PsLimits expected = search_all (&limits);
      PsRefreshRange range;

      g_assert_cmpint (ps_refresh_find_range (&limits, NULL, &range, NULL), ==,
                       !isnan (expected.min));
      if (isnan (expected.min))
        continue;
      solvable++;
      g_assert_cmpfloat_with_epsilon (ps_mode_get_refresh_hz (&range.slowest), expected.min, 0.03);
      g_assert_cmpfloat_with_epsilon (ps_mode_get_refresh_hz (&range.fastest), expected.max, 0.03);
    }
  g_assert_cmpuint (solvable, >, 50);
  g_assert_cmpuint (solvable, <, 150);
}

static void
test_sparse_profiles (void)
{
  g_autoptr (PsPanel) panel =
      ps_test_open (NULL, "timing.h_active=800 timing.v_active=480 timing.frame_rate_hz.typ=60");
  g_autoptr (GError) error = NULL;
  PsMode mode;

  g_assert_false (ps_panel_find_mode (panel, NAN, &mode, &error));
  ps_test_assert_contains (error->message, "timing.h_total.typ");

  ps_test_edit (panel, "timing.h_blanking.typ=256 timing.v_total.typ=525");
  g_assert_true (ps_panel_find_mode (panel, NAN, &mode, NULL));
  g_assert_cmpint (mode.pixel_clock_khz, ==, 33260);

  ps_test_edit (panel, "timing.pixel_clock_khz.max=50000");
  g_assert_true (ps_panel_find_mode (panel, NAN, &mode, NULL));
  g_assert_cmpint (mode.pixel_clock_khz, ==, 33260);

  ps_test_edit (panel, "timing.pixel_clock_khz.max= timing.pixel_clock_khz.min=20000");
  g_assert_true (ps_panel_find_mode (panel, NAN, &mode, NULL));
  g_assert_cmpint (mode.pixel_clock_khz, ==, 33260);
  ps_test_edit (panel, "timing.pixel_clock_khz.min=");

  /* Typical values that give 54.1 Hz leave no room for 60. */
  ps_test_edit (panel, "timing.pixel_clock_khz.max= timing.pixel_clock_khz.typ=30000");
  g_assert_false (ps_panel_find_mode (panel, NAN, &mode, NULL));

  /* Those that give 60.25 Hz are what the datasheet means by 60. */
  ps_test_edit (panel, "timing.pixel_clock_khz.typ=33400");
  g_assert_true (ps_panel_find_mode (panel, NAN, &mode, NULL));
  g_assert_cmpint (mode.pixel_clock_khz, ==, 33400);

  PsRefreshRange range;

  g_assert_true (ps_panel_find_refresh_range (panel, &range, NULL));
  g_assert_cmpfloat (ps_refresh_range_get_hz (&range).min, ==, 60.25);
  g_assert_cmpfloat (ps_refresh_range_get_hz (&range).max, ==, 60.25);
}

static PsLimits
make_part_limits (void)
{
  int min = g_test_rand_int_range (1, 30);
  int max = min + g_test_rand_int_range (0, 30);

  return (PsLimits){ min, g_test_rand_bit () ? (double) g_test_rand_int_range (min, max + 1) : NAN,
                     max };
}

/* Every total that the parts can make is split inside their limits. */
static void
test_porch_split (void)
{
  for (int trial = 0; trial < 500; trial++)
    {
      PsBlankingLimits limits = { make_part_limits (), make_part_limits (), make_part_limits (),
                                  trial % 2 };

      if (limits.back_has_sync)
        limits.sync.min = fmin (limits.sync.min, limits.back_porch.min);

      PsLimits sum = ps_blanking_limits_get_sum (&limits);

      for (int total = (int) sum.min; total <= sum.max; total++)
        {
          PsBlanking parts =
              ps_blanking_split (&limits, total, 1, (PsBlanking){ 48, 32, 80 }, trial % 4 < 2);

          g_assert_cmpint (parts.front_porch + parts.sync + parts.back_porch, ==, total);
          g_assert_cmpint (parts.back_porch, >=, 0);
          g_assert_true (ps_limits_contain (limits.front_porch, parts.front_porch));
          g_assert_true (ps_limits_contain (limits.sync, parts.sync));
          g_assert_true (ps_limits_contain (
              limits.back_porch, parts.back_porch + (limits.back_has_sync ? parts.sync : 0)));
        }
    }
}

void
ps_test_add_refresh (void)
{
  g_test_add_func ("/refresh/porch-split", test_porch_split);
  g_test_add_func ("/refresh/ranges", test_ranges);
  g_test_add_func ("/refresh/against-exhaustion", test_against_exhaustion);
  g_test_add_func ("/refresh/sparse-profiles", test_sparse_profiles);
}
