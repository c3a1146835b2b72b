#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-step-text.h"
#include "panel/ps-panel-template.h"
#include "sequence/ps-sequence-rules.h"
#include "sequence/ps-sequence-script.h"
#include "sequence/ps-sequence-solve.h"

#define ON "B9 F1 12 83; wait 5; 11; wait 120; 29; wait 20"
#define OFF "28; wait 20; 10; wait 120"

static void
set_steps (PsPanel *panel, PsStepList list, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsSteps) steps = ps_steps_parse (text, &error);

  g_assert_no_error (error);
  g_assert_true (ps_panel_set_steps (panel, list, steps, NULL));
  g_assert_true (ps_panel_lane_is_in_step (panel));
}

static PsPanel *
make_panel (const char *on, const char *off)
{
  PsPanel *panel = ps_panel_new_from_template (PS_PANEL_TEMPLATE_DSI);

  set_steps (panel, PS_STEPS_ON, on);
  set_steps (panel, PS_STEPS_OFF, off);
  return panel;
}

static double
span (const PsPanel *panel, const char *from, const char *to)
{
  return ps_sequence_get_span_ms (ps_panel_get_sequence (panel), from, to);
}

static void
edit (PsPanel *panel, const char *line)
{
  g_autoptr (GError) error = NULL;

  ps_sequence_run_edit (ps_panel_get_sequence (panel), line, &error);
  g_assert_no_error (error);
  ps_panel_sync_commands (panel);
}

static void
assert_steps (const PsPanel *panel, PsStepList list, const char *expected)
{
  g_autoptr (PsSteps) steps = ps_steps_parse (expected, NULL);
  g_autofree char *wanted = ps_steps_format (steps);
  g_autofree char *found = ps_steps_format (ps_panel_get_steps (panel, list));

  g_assert_cmpstr (found, ==, wanted);
}

/* It has no findings, and comes back from its file with the same times. */
static void
assert_sound (const PsPanel *panel)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();
  g_autofree char *text = ps_panel_write (panel);
  g_autoptr (PsPanel) back = ps_panel_read (text, NULL);
  g_autofree char *again = ps_panel_write (back);
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (ps_panel_get_sequence (panel));

  ps_sequences_check (ps_panel_get_sequences (panel), findings);
  g_assert_cmpstr (findings->len > 0 ? ((PsFinding *) findings->pdata[0])->message : NULL, ==,
                   NULL);
  g_assert_cmpstr (again, ==, text);
  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];

      g_assert_cmpfloat (span (back, "vdd.rise_start", edge->id), ==, edge->time_ms);
    }
}

static void
test_place (void)
{
  g_autoptr (PsPanel) bare = make_panel ("", "");
  g_autoptr (PsPanel) panel = make_panel (ON, OFF);

  g_assert_null (ps_sequence_find_signal (ps_panel_get_sequence (bare), "commands"));
  g_assert_cmpfloat (span (panel, "reset.on", "commands.init"), ==, 10);
  g_assert_cmpfloat (span (panel, "commands.init", "commands.sleep_out"), ==, 5);
  g_assert_cmpfloat (span (panel, "commands.sleep_out", "commands.display_on"), ==, 120);
  g_assert_cmpfloat (span (panel, "commands.init_end", "video.on"), ==,
                     span (bare, "reset.on", "video.on"));
  g_assert_cmpfloat (span (panel, "commands.sleep_in", "reset.off"), >=, 120);
  g_assert_cmpfloat (ps_sequence_get_first_light_ms (ps_panel_get_sequence (panel)), ==,
                     ps_sequence_get_first_light_ms (ps_panel_get_sequence (bare)) + 10 + 145);
  assert_sound (panel);

  /* What follows the commands moves with them, and the lane goes when they do. */
  set_steps (panel, PS_STEPS_ON, "29; wait 300; 11; wait 1000");
  g_assert_cmpfloat (span (panel, "commands.init", "commands.sleep_out"), ==, 300);
  g_assert_cmpfloat (span (panel, "commands.init_end", "backlight_enable.on"), ==,
                     span (bare, "reset.on", "backlight_enable.on"));
  assert_sound (panel);
  set_steps (panel, PS_STEPS_ON, "");
  assert_sound (panel);
  set_steps (panel, PS_STEPS_OFF, "");
  g_assert_null (ps_sequence_find_signal (ps_panel_get_sequence (panel), "commands"));
  g_assert_cmpuint (ps_panel_get_sequence (panel)->intervals->len, ==,
                    ps_panel_get_sequence (bare)->intervals->len);
  assert_sound (panel);
}

static void
test_intervals_change_waits (void)
{
  g_autoptr (PsPanel) panel = make_panel ("11; wait 100; 36 00; wait 20; 29", OFF);

  edit (panel, "add-interval Wake commands.sleep_out commands.display_on");
  g_assert_true (ps_panel_set (panel, "sequence.power.wake.value_ms", "150", NULL));
  assert_steps (panel, PS_STEPS_ON, "11; wait 130; 36 00; wait 20; 29");
  g_assert_true (ps_panel_set (panel, "sequence.power.wake.value_ms", "5", NULL));
  assert_steps (panel, PS_STEPS_ON, "11; wait 0; 36 00; wait 5; 29");

  /* Where there is no wait, one is put in. An interval across the lane leaves the waits alone. */
  edit (panel, "add-interval Tail commands.display_on commands.init_end");
  g_assert_true (ps_panel_set (panel, "sequence.power.tail.value_ms", "40", NULL));
  g_assert_true (ps_panel_set (panel, "sequence.power.t14.value_ms", "500", NULL));
  assert_steps (panel, PS_STEPS_ON, "11; wait 0; 36 00; wait 5; 29; wait 40");
  assert_sound (panel);

  PsSequence *sequence = ps_panel_get_sequence (panel);

  g_assert_false (ps_sequence_run_edit (sequence, "move-edge commands.display_on 0", NULL));
  g_assert_false (ps_sequence_run_edit (sequence, "remove-edge commands.init", NULL));
  g_assert_false (ps_sequence_run_edit (sequence, "rename-edge commands.init go", NULL));
  g_assert_false (ps_sequence_run_edit (sequence, "remove-signal commands", NULL));
  g_assert_true (ps_sequence_run_edit (sequence, "move-edge commands.init_end 900", NULL));
  g_assert_false (ps_panel_lane_is_in_step (panel));
}

static void
solve (PsPanel *panel)
{
  PsSolveInput input = { NULL, ps_panel_get_sequence (panel) };
  g_autoptr (PsSolution) solution = ps_sequence_solve (&input, 1, (PsSolveOptions){ 0 });

  g_assert_cmpuint (solution->sequences->len, ==, 1);
  g_ptr_array_remove_index (ps_panel_get_sequences (panel), 0);
  g_ptr_array_add (ps_panel_get_sequences (panel),
                   ps_sequence_copy (solution->sequences->pdata[0]));
  ps_panel_sync_commands (panel);
}

static void
test_solver (void)
{
  g_autoptr (PsPanel) panel = make_panel (ON, OFF);

  solve (panel);
  assert_steps (panel, PS_STEPS_ON, ON);
  assert_steps (panel, PS_STEPS_OFF, OFF);
  g_assert_cmpfloat (ps_sequence_get_first_light_ms (ps_panel_get_sequence (panel)), >, 145 + 200);

  edit (panel, "add-interval Wake commands.sleep_out commands.display_on");
  g_assert_true (ps_panel_set (panel, "sequence.power.wake.min_ms", "200", NULL));
  solve (panel);
  assert_steps (panel, PS_STEPS_ON, "B9 F1 12 83; wait 5; 11; wait 200; 29; wait 20");
  assert_sound (panel);

  /* A maximum that the waits pass is a conflict: they are never shortened. */
  g_assert_true (ps_panel_set (panel, "sequence.power.t2.max_ms", "100", NULL));

  g_autoptr (GPtrArray) conflicts = ps_sequence_find_conflicts (ps_panel_get_sequence (panel));

  g_assert_cmpuint (conflicts->len, >, 0);
}

static void
test_frames (void)
{
  g_autoptr (PsPanel) panel = make_panel ("11; wait 6 frames; 29", "");

  g_assert_true (ps_panel_set (panel, "timing.frame_rate_hz.typ", "50", NULL));
  g_assert_cmpfloat (span (panel, "commands.sleep_out", "commands.display_on"), ==, 120);
  g_assert_true (ps_panel_set (panel, "timing.frame_rate_hz.typ", "30", NULL));
  g_assert_cmpfloat (span (panel, "commands.sleep_out", "commands.display_on"), ==, 200);
  assert_steps (panel, PS_STEPS_ON, "11; wait 6 frames; 29");
  assert_sound (panel);
}

static void
test_pins_and_video (void)
{
  g_autoptr (PsPanel) panel = make_panel (
      "pin reset high; pin reset low; wait 2; pin reset high; wait 120; pin bias high; 11; wait 60;"
      "video on; wait 60; 29",
      "28; wait 40; video off; 10; wait 120; pin bias low");
  const PsSequence *sequence = ps_panel_get_sequence (panel);

  /* The first step changes no level, so it is no edge. */
  g_assert_null (ps_sequence_find_edge (sequence, "reset.init_1"));
  g_assert_cmpfloat (span (panel, "reset.init_2", "reset.init_3"), ==, 2);
  g_assert_cmpfloat (span (panel, "reset.init_3", "bias.init_1"), ==, 120);
  g_assert_cmpfloat (span (panel, "commands.sleep_out", "video.on"), ==, 60);
  g_assert_cmpfloat (span (panel, "commands.display_off", "video.off"), ==, 40);
  g_assert_cmpfloat (span (panel, "video.off", "bias.exit_1"), ==, 120);
  assert_sound (panel);

  set_steps (panel, PS_STEPS_ON, "11");
  set_steps (panel, PS_STEPS_OFF, "10");
  g_assert_null (ps_sequence_find_signal (sequence, "bias"));
  g_assert_cmpuint (ps_sequence_find_signal (sequence, "reset")->edges->len, ==, 2);
  g_assert_false (ps_sequence_find_edge (sequence, "video.on")->held);
  assert_sound (panel);
}

static void
test_file_edited_by_hand (void)
{
  g_autoptr (PsPanel) panel = make_panel (ON, "");
  g_autofree char *written = ps_panel_write (panel);
  g_autoptr (GString) text = g_string_new (written);

  g_assert_cmpuint (g_string_replace (text, "\"wait_ms\": 120", "\"wait_ms\": 400", 0), ==, 1);
  g_assert_cmpuint (g_string_replace (text, "\"write\": \"29\"", "\"write\": \"13\"", 0), ==, 1);

  g_autoptr (PsPanel) back = ps_panel_read (text->str, NULL);

  g_assert_cmpfloat (span (back, "commands.init", "commands.init_end"), ==, 425);
  g_assert_null (ps_sequence_find_edge (ps_panel_get_sequence (back), "commands.display_on"));
  assert_sound (back);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lane/place", test_place);
  g_test_add_func ("/lane/intervals-change-waits", test_intervals_change_waits);
  g_test_add_func ("/lane/solver", test_solver);
  g_test_add_func ("/lane/frames", test_frames);
  g_test_add_func ("/lane/pins-and-video", test_pins_and_video);
  g_test_add_func ("/lane/file-edited-by-hand", test_file_edited_by_hand);
  return g_test_run ();
}
