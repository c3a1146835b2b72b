#include "sequence/samples.h"

#include "sequence/ps-likely-spans.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-rules.h"
#include "sequence/ps-sequence-solve.h"
#include "sequence/ps-time-bounds.h"

static PsSolution *
solve_one (const PsSequence *sequence, PsSolveOptions options)
{
  return ps_sequence_solve (&(PsSolveInput){ NULL, sequence }, 1, options);
}

static void
assert_legal (const PsSequence *sequence)
{
  g_autoptr (GArray) rules = ps_sequence_list_rules (sequence);

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];

      if (interval->from != NULL)
        g_assert_cmpint (ps_sequence_get_status (sequence, interval), !=, PS_STATUS_VIOLATED);
    }
  for (guint i = 0; i < rules->len; i++)
    g_assert_true (ps_order_rule_holds (&g_array_index (rules, PsOrderRule, i)));
}

static double
solved_value (const PsSolution *solution, guint index, const char *name)
{
  return ps_sequence_find_interval (solution->sequences->pdata[index], name)->value_ms;
}

static void
test_fastest (void)
{
  /* T1 and the wait for the backlight; for eDP also T3, the 25 ms of T4 to T6, and T7. */
  static const double first_light_ms[] = { 200.5, 200.5, 200.5, 275.5, 500.5 };
  /* Each limit and a tenth, or 1 ms if that is more. T3 is the panel's, and gets none. */
  static const double with_margin_ms[] = { 222.5, 222.5, 222.5, 281.5, 552.5 };

  for (guint i = 0; i < G_N_ELEMENTS (sample_panel_ids); i++)
    {
      g_autoptr (PsSequence) sequence = sample_panel (sample_panel_ids[i]);
      g_autoptr (PsSolution) bare = solve_one (sequence, (PsSolveOptions){ 0 });
      g_autoptr (PsSolution) safe = solve_one (sequence, (PsSolveOptions){ 10, 1 });

      g_assert_cmpfloat (bare->first_light_ms, ==, first_light_ms[i]);
      g_assert_cmpfloat (safe->first_light_ms, ==, with_margin_ms[i]);
      assert_legal (bare->sequences->pdata[0]);
      assert_legal (safe->sequences->pdata[0]);
      g_assert_cmpfloat (ps_sequence_get_span_ms (safe->sequences->pdata[0], PS_EDGE_BACKLIGHT_ON,
                                                  PS_EDGE_BACKLIGHT_OFF),
                         ==, 1000);
    }
}

static void
test_options (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("b125xw01-v0");
  g_autoptr (PsSolution) advised = solve_one (sequence, (PsSolveOptions){ .keep_ramps = TRUE });
  g_autoptr (PsSolution) required = solve_one (sequence, (PsSolveOptions){ .required_only = TRUE });
  g_autoptr (PsSolution) squeezed = solve_one (sequence, (PsSolveOptions){ .margin_ms = 50 });

  g_assert_cmpfloat (solved_value (advised, 0, "T4"), ==, 200);
  g_assert_cmpfloat (solved_value (advised, 0, "T1"), ==, 2);
  g_assert_cmpfloat (solved_value (required, 0, "T4"), ==, 0);
  g_assert_cmpfloat (solved_value (required, 0, "T6"), ==, 5);
  g_assert_cmpfloat (solved_value (squeezed, 0, "T2"), ==, 25);
  g_assert_cmpfloat (solved_value (squeezed, 0, "T3"), ==, 250);
  g_assert_cmpuint (squeezed->remarks->len, >, advised->remarks->len);

  /* A fall that is too slow must change, but cannot become instant. */
  sample_set (sequence, "T6=30");

  g_autoptr (PsSolution) repaired = solve_one (sequence, (PsSolveOptions){ .keep_ramps = TRUE });

  g_assert_cmpfloat (solved_value (repaired, 0, "T6"), ==, 5);
}

static void
test_second_sources (void)
{
  g_autoptr (PsSequence) a = sample_panel ("b125xw01-v0");
  g_autoptr (PsSequence) b = sample_panel ("m195rtn01.1");
  g_autoptr (PsSequence) c = sample_panel ("b116xw01-v0");
  const PsSolveInput inputs[] = { { "A", a }, { "B", b }, { "C", c } };
  g_autoptr (PsSolution) solution = ps_sequence_solve (inputs, 3, (PsSolveOptions){ 0 });

  for (guint i = 0; i < G_N_ELEMENTS (inputs); i++)
    assert_legal (solution->sequences->pdata[i]);
  g_assert_cmpfloat (solution->first_light_ms, ==, 500.5);
  /* The off time is T7 in two of them, and T4 in the third. */
  g_assert_cmpfloat (solved_value (solution, 0, "T7"), ==, 1000);
  g_assert_cmpfloat (solved_value (solution, 2, "T4"), ==, 1000);
  g_assert_cmpfloat (solved_value (solution, 0, "T10"), ==, 50);
}

static void
test_contradiction (void)
{
  g_autoptr (PsSequence) lvds = sample_panel ("b125xw01-v0");
  g_autoptr (PsSequence) edp = sample_panel ("b116xan06.1");
  const PsSolveInput inputs[] = { { "A", lvds }, { "B", edp } };
  g_autoptr (PsSolution) mixed = ps_sequence_solve (inputs, 2, (PsSolveOptions){ 0 });

  g_assert_cmpuint (mixed->sequences->len, ==, 0);
  g_assert_true (g_pattern_match_simple ("A: T2*at most 50 ms", mixed->conflicts->pdata[0]));
  g_assert_true (g_pattern_match_simple ("B: T3*200 ms", mixed->conflicts->pdata[1]));

  sample_edit (lvds, "add-interval Boot vdd.rise_start backlight_enable.on");
  sample_set (lvds, "Boot.max_ms=200.5");

  g_autoptr (GPtrArray) none = ps_sequence_find_conflicts (lvds);

  g_assert_cmpuint (none->len, ==, 0);
  sample_set (lvds, "Boot.max_ms=200.4");

  g_autoptr (GPtrArray) conflicts = ps_sequence_find_conflicts (lvds);
  static const char *const names[] = { "T1 ", "T2 ", "T3 ", "Boot " };

  g_assert_cmpuint (conflicts->len, ==, G_N_ELEMENTS (names));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    g_assert_true (g_str_has_prefix (conflicts->pdata[i], names[i]));
}

static void
test_bounds (void)
{
  g_autoptr (PsSequence) lvds = sample_panel ("b125xw01-v0");
  g_autoptr (PsSequence) edp = sample_panel ("b116xan06.1");
  PsLimits up = ps_sequence_get_bounds (lvds, PS_EDGE_VDD_RISE_START, PS_EDGE_VIDEO_ON, FALSE);
  PsLimits wait = ps_sequence_get_bounds (edp, PS_EDGE_VIDEO_ON, PS_EDGE_BACKLIGHT_ON, FALSE);

  g_assert_true (up.min == 0.5 && up.max == 60);
  g_assert_true (wait.min == 50 && isnan (wait.max));
  g_assert_cmpfloat (
      ps_sequence_get_bounds (lvds, PS_EDGE_BACKLIGHT_OFF, PS_EDGE_VIDEO_OFF, TRUE).min, ==, 200);
}

static gboolean
can_all_hold (const PsArc *arcs, guint count, guint left_out)
{
  g_autoptr (PsTimeBounds) network = ps_time_bounds_new (8);

  for (guint i = 0; i < count; i++)
    if (i != left_out && !ps_time_bounds_add (network, arcs[i]))
      return FALSE;
  return TRUE;
}

/* The two algorithms share no code, so each judges the other. */
static void
test_conflicts_are_minimal (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  guint found = 0;

  for (guint round = 0; round < 500; round++)
    {
      PsArc arcs[14];
      PsArc named[G_N_ELEMENTS (arcs)];

      for (guint i = 0; i < G_N_ELEMENTS (arcs); i++)
        arcs[i] = (PsArc){ g_rand_int_range (rand, 0, 8), g_rand_int_range (rand, 0, 8),
                           g_rand_int_range (rand, -6, 20) };

      g_autoptr (GArray) cycle = ps_arcs_find_conflict (arcs, G_N_ELEMENTS (arcs), 8);

      g_assert_cmpint (cycle->len == 0, ==, can_all_hold (arcs, G_N_ELEMENTS (arcs), G_MAXUINT));
      for (guint i = 0; i < cycle->len; i++)
        named[i] = arcs[g_array_index (cycle, guint, i)];
      g_assert_cmpint (cycle->len == 0, ==, can_all_hold (named, cycle->len, G_MAXUINT));
      for (guint i = 0; i < cycle->len; i++)
        g_assert_true (can_all_hold (named, cycle->len, i));
      found += cycle->len > 0;
    }
  g_assert_true (found > 50 && found < 450);
}

static void
test_random (void)
{
  guint solved = 0;

  for (guint seed = 0; seed < 100; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (PsSequence) sequence = sample_random (rand, 12);
      g_autoptr (PsSolution) solution =
          solve_one (sequence, (PsSolveOptions){ seed % 30, seed % 3 });

      g_assert_cmpint (solution->sequences->len == 0, ==, solution->conflicts->len > 0);
      if (solution->sequences->len > 0)
        assert_legal (solution->sequences->pdata[0]);
      solved += solution->sequences->len;
    }
  g_assert_cmpuint (solved, >, 30);
}

/* A rail that must fall long before VDD does not jump ahead of the video's end for that. */
static void
test_mending_keeps_order (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("b125xw01-v0");

  g_assert_nonnull (ps_sequence_add_rail (sequence, "vgl", "VGL", TRUE, NULL));
  sample_edit (sequence, "add-interval TG vgl.fall_start vdd.fall_start");
  sample_set (sequence, "TG.min_ms=100");

  g_autoptr (PsSequence) mended = ps_sequence_dup_mended (sequence);
  double before_ms = ps_sequence_get_span_ms (sequence, "video.off", "vgl.fall_start");

  assert_legal (mended);
  g_assert_cmpfloat (before_ms, >=, 0);
  g_assert_cmpfloat (ps_sequence_get_span_ms (mended, "video.off", "vgl.fall_start"), ==,
                     before_ms);
}

void
add_solver_tests (void)
{
  g_test_add_func ("/solver/fastest", test_fastest);
  g_test_add_func ("/solver/options", test_options);
  g_test_add_func ("/solver/second-sources", test_second_sources);
  g_test_add_func ("/solver/contradiction", test_contradiction);
  g_test_add_func ("/solver/bounds", test_bounds);
  g_test_add_func ("/solver/conflicts-are-minimal", test_conflicts_are_minimal);
  g_test_add_func ("/solver/mending-keeps-order", test_mending_keeps_order);
  g_test_add_func ("/solver/random", test_random);
}
