/* Walks the steps with a clock of its own, and holds the times against the profile's limits. */
#include "board/write/ps-power-steps.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-step-text.h"
#include "panel/ps-library.h"
#include "sequence/ps-schedule.h"
#include "sequence/ps-sequence-solve.h"

#include <math.h>

#define ROUNDS 12
#define EPSILON_MS 1e-5

static PsPowerSteps *
make_steps (const PsPanel *panel, PsDelayBasis basis, GError **error)
{
  g_autoptr (PsExport) export = ps_export_new (PS_EXPORT_C_HEADER, basis, NULL);
  g_auto (PsExporter) exporter = { 0 };

  ps_exporter_init (&exporter, export, panel, "P");
  return ps_power_steps_new (&exporter, error);
}

/* When power-off follows power-on at once. NAN for an edge that no step makes. */
static double
find_time_ms (const PsPowerSteps *steps, const PsEdge *edge)
{
  const PsEdge *cause = ps_edge_get_cause (edge);
  double now_ms = 0;

  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    for (guint i = 0; i < steps->lists[list]->len; i++)
      {
        const PsPowerStep *step = steps->lists[list]->pdata[i];

        if (step->edge != NULL && g_str_equal (step->edge->id, cause->id))
          return now_ms + edge->time_ms - cause->time_ms;
        now_ms += step->wait_ms;
      }
  return edge->kind == PS_EDGE_KIND_RESTART ? now_ms : NAN;
}

static guint
assert_limits (const PsPanel *panel, const PsPowerSteps *steps)
{
  const PsSequence *sequence = ps_panel_get_sequence (panel);
  guint count = 0;

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      PsLimits limits_ms = ps_sequence_get_allowed (sequence, interval);

      if (interval->from == NULL || ps_sequence_is_ramp (sequence, interval))
        continue;

      double span_ms = find_time_ms (steps, ps_sequence_find_edge (sequence, interval->to))
                       - find_time_ms (steps, ps_sequence_find_edge (sequence, interval->from));

      if (span_ms < limits_ms.min - EPSILON_MS || span_ms > limits_ms.max + EPSILON_MS)
        g_error ("%s: %s takes %g ms", ps_panel_get_name (panel), interval->name, span_ms);
      count += isnan (span_ms) ? 0 : 1;
    }
  return count;
}

/* Every command comes, in order, and no sooner than its waits allow. */
static void
assert_commands (const PsPanel *panel, const PsPowerSteps *steps, PsStepList list)
{
  const PsSteps *commands = ps_panel_get_steps (panel, list);
  const GPtrArray *flat = steps->lists[list];
  double owed_ms = 0;
  guint at = 0;
  guint videos = 0;

  for (guint i = 0; i < commands->len; i++)
    {
      const PsStep *command = commands->pdata[i];
      guint start = at;

      owed_ms += ps_step_get_wait_ms (command, ps_panel_get_wait_rate_hz (panel));
      if (ps_step_is_wait (command))
        continue;
      while (at < flat->len && ((const PsPowerStep *) flat->pdata[at])->command != command)
        at++;
      g_assert_cmpuint (at, <, flat->len);
      g_assert_cmpfloat (ps_power_steps_sum_ms (steps, list, start, at) + EPSILON_MS, >=, owed_ms);
      owed_ms = 0;
    }
  g_assert_cmpfloat (ps_power_steps_sum_ms (steps, list, at, flat->len) + EPSILON_MS, >=, owed_ms);

  for (guint i = 0; i < flat->len; i++)
    {
      const PsPowerStep *step = flat->pdata[i];

      videos += step->kind == PS_POWER_STEP_VIDEO ? 1 : 0;
      if (step->kind == PS_POWER_STEP_WAIT && i > 0)
        g_assert_cmpint (((const PsPowerStep *) flat->pdata[i - 1])->kind, !=, PS_POWER_STEP_WAIT);
    }
  g_assert_cmpuint (videos, ==, 1);
}

static void
assert_kept (const PsPanel *panel, PsDelayBasis basis)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsPowerSteps) steps = make_steps (panel, basis, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (assert_limits (panel, steps), >, 0);
  assert_commands (panel, steps, PS_STEPS_ON);
  assert_commands (panel, steps, PS_STEPS_OFF);
}

/* A minimum between two of the source's edges, which the plan need not meet. */
static void
add_random_limit (PsPanel *panel, GRand *random, guint round)
{
  PsSequence *sequence = ps_panel_get_sequence (panel);
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  const PsEdge *from = edges->pdata[g_rand_int_range (random, 0, (int) edges->len)];
  const PsEdge *to = edges->pdata[g_rand_int_range (random, 0, (int) edges->len)];
  g_autofree char *name = g_strdup_printf ("X%u", round);

  if (from->time_ms >= to->time_ms || !ps_edge_is_action (ps_edge_get_cause (from))
      || !ps_edge_is_action (to))
    return;
  ps_sequence_append_interval (sequence, name, from->id, to->id)->required_ms.min =
      g_rand_int_range (random, 1, 400);
  ps_sequence_update (sequence);

  g_autoptr (GPtrArray) conflicts = ps_sequence_find_conflicts (sequence);

  if (conflicts->len > 0)
    g_ptr_array_set_size (sequence->intervals, (int) sequence->intervals->len - 1);
}

static void
test_library (void)
{
  g_autoptr (PsLibrary) library = ps_library_load ();
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < library->entries->len; i++)
    {
      PsPanel *panel = ((PsLibraryEntry *) library->entries->pdata[i])->panel;

      assert_kept (panel, PS_DELAYS_PLAN);
      for (guint round = 0; round < ROUNDS; round++)
        {
          assert_kept (panel, PS_DELAYS_LIMITS);
          add_random_limit (panel, random, round);
        }
    }
}

static char *
describe (const PsPowerSteps *steps, PsStepList list)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < steps->lists[list]->len; i++)
    {
      const PsPowerStep *step = steps->lists[list]->pdata[i];

      g_string_append (text, i > 0 ? " " : "");
      if (step->kind == PS_POWER_STEP_WAIT)
        g_string_append_printf (text, "%d%s", (int) step->wait_ms, step->off_time ? "!" : "");
      else if (step->kind == PS_POWER_STEP_COMMAND)
        g_string_append_printf (text, "%02Xh", step->command->data[0]);
      else
        g_string_append_printf (text, "%c%s", step->on ? '+' : '-',
                                step->signal != NULL ? step->signal->id : "video");
    }
  return g_string_free (text, FALSE);
}

static void
assert_lists (const PsPanel *panel, const char *on, const char *off)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsPowerSteps) steps = make_steps (panel, PS_DELAYS_LIMITS, &error);

  g_assert_no_error (error);

  g_autofree char *on_text = describe (steps, PS_STEPS_ON);
  g_autofree char *off_text = describe (steps, PS_STEPS_OFF);

  g_assert_cmpstr (on_text, ==, on);
  g_assert_cmpstr (off_text, ==, off);
}

static void
test_ramps_and_maxima (void)
{
  g_autoptr (PsPanel) panel = ps_library_open ("m195rtn01.1", NULL);
  g_autoptr (PsPowerSteps) steps = make_steps (panel, PS_DELAYS_LIMITS, NULL);
  const PsPowerStep *wait = steps->lists[PS_STEPS_ON]->pdata[1];

  /* The time off allows for a fall of 150 ms, although 20 ms are planned. */
  assert_lists (panel, "+vdd 22 +video 500 +backlight_enable",
                "-backlight_enable 100 -video -vdd 1150!");
  g_assert_cmpfloat (wait->longest_ms, ==, 52);
  g_assert_true (g_str_has_prefix (wait->reason, "T2, "));

  /* The slowest rise, 10 ms, counts towards a minimum as far as the maximum leaves room. */
  g_assert_true (ps_panel_set (panel, "sequence.power.t2.min_ms", "5", NULL));
  assert_lists (panel, "+vdd 15 +video 500 +backlight_enable",
                "-backlight_enable 100 -video -vdd 1150!");
  g_assert_true (ps_panel_set (panel, "sequence.power.t2.max_ms", "9", NULL));
  assert_lists (panel, "+vdd 10 +video 500 +backlight_enable",
                "-backlight_enable 100 -video -vdd 1150!");
}

static void
test_bare_profile (void)
{
  g_autoptr (PsPanel) panel = ps_panel_new ();
  g_autoptr (PsSteps) on = ps_steps_parse ("pin reset high; wait 7; 11; wait 120; 29", NULL);
  g_autoptr (PsSteps) off = ps_steps_parse ("28; 10; wait 50", NULL);

  g_assert_true (ps_panel_set_steps (panel, PS_STEPS_ON, on, NULL));
  g_assert_true (ps_panel_set_steps (panel, PS_STEPS_OFF, off, NULL));
  assert_lists (panel, "+vdd 11 +reset 7 11h 120 29h 1 +video +backlight_enable",
                "-backlight_enable -video 28h 10h 51 -reset -vdd 1!");
}

int
main (int argc, char **argv)
{
  /* Keeps the user's library out. G_TEST_OPTION_ISOLATE_DIRS would leak. */
  g_setenv ("XDG_DATA_HOME", "/nonexistent", TRUE);
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/power-steps/library", test_library);
  g_test_add_func ("/power-steps/ramps-and-maxima", test_ramps_and_maxima);
  g_test_add_func ("/power-steps/bare-profile", test_bare_profile);
  return g_test_run ();
}
