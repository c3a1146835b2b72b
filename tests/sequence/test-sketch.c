/* The edits and the geometry behind drawing on the diagram. */
#include "sequence/samples.h"

#include "draw/sequence/ps-diagram-sketch.h"
#include "panel/ps-panel-sequence.h"
#include "panel/ps-signal-sorts.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-rules.h"
#include "sequence/ps-sequence-sketch.h"
#include "sequence/ps-sequence-template.h"

/* As the line that it is written back as, or NULL if it is refused. */
static char *
read_line (const char *text, const char *known_name)
{
  g_auto (PsIntervalText) line = { 0 };
  g_autoptr (GError) error = NULL;

  if (!ps_interval_text_parse (&line, text, known_name, &error))
    {
      g_assert_nonnull (error);
      return NULL;
    }
  return ps_interval_format_line (
      &(PsInterval){ .name = line.name != NULL ? line.name : (char *) "?",
                     .required_ms = line.required_ms,
                     .recommended_ms = line.recommended_ms });
}

static void
test_lines (void)
{
  static const char *const lines[][2] = {
    { "T3 >= 200", "T3 >= 200 ms" },
    { "t3≧0.2S", "t3 >= 200 ms" },
    { "200ms<T3", "T3 >= 200 ms" },
    { "T3: 200 ms (min.)", "T3 >= 200 ms" },
    { "T3 = 200 min", "T3 >= 200 ms" },
    { "T3 200 - - ms", "T3 >= 200 ms" },
    { "T3 200 - - us", "T3 >= 0.2 ms" },
    { "T6 - - 10 [ms]", "T6 <= 10 ms" },
    { "10 ≥ T6", "T6 <= 10 ms" },
    { "0.5..10 ms", "? 0.5..10 ms" },
    { "0.5-10", "? 0.5..10 ms" },
    { "500us-10ms", "? 0.5..10 ms" },
    { "T1 0.5 ~ 10", "T1 0.5..10 ms" },
    { "T1 .5 to 10 msec", "T1 0.5..10 ms" },
    { "0.5ms＜T1≤10ms", "T1 0.5..10 ms" },
    { "T1\t0.5\t–\t10\tms", "T1 0.5..10 ms" },
    { "T1 MIN 0.5 MAX 10", "T1 0.5..10 ms" },
    { "LED T1 1..2 s", "LED T1 1000..2000 ms" },
    { "T1 0.5 2 10", "T1 0.5..10 ms, typ 2 ms" },
    { "T1 - 2 -", "T1, typ 2 ms" },
    { "T5 -10..-1", "T5 -10..-1 ms" },
    { "0 < t_rw < 10 µs", "t_rw 0..0.01 ms" },
    { "T4 >= 0, best >= 0.2 s", "T4 >= 0 ms, best >= 200 ms" },
    { "T4 - - -", "T4" },
    { "TS >= 1", "TS >= 1 ms" },
    { "上电 ≥ 1", "上电 >= 1 ms" },
    { "", "?" },
    { "T3 200" },
    { "T3 >= 10 frames" },
    { ">= 10 frames" },
    { "T3 >= 1,000" },
    { "T3 >= 1 000" },
    { "T3 >= 1e3" },
    { "T3 >= 1.2.3" },
    { "T3 >= 1 >= 2" },
    { "T3 10..1" },
    { "T3 500us..900" },
    { "T4 >= 100, best >= 0.2 s" },
    { "T3 >= 4000 s" },
    { "T3 >= soon" },
    { "T3 >=" },
    { "T3 \xff" },
    { "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      g_autofree char *once = read_line (lines[i][0], NULL);
      g_autofree char *twice = once != NULL ? read_line (once, NULL) : NULL;

      g_test_message ("line %u", i);
      g_assert_cmpstr (once, ==, lines[i][1]);
      g_assert_cmpstr (twice, ==, once);
    }

  g_autofree char *odd = read_line ("2 (max) >= 5", "2 (max)");

  g_assert_cmpstr (odd, ==, "2 (max) >= 5 ms");
}

static guint
count_errors (const PsSequence *sequence)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();

  ps_sequence_check (sequence, findings);
  return ps_findings_count (findings, PS_SEVERITY_ERROR);
}

static void
test_signals (void)
{
  static const char *const names[][2] = {
    { "LCD_VCC", "vdd" }, { "AVDD", "avdd" },         { "HPD", "hpd" },
    { "AUX Ch", "aux" },  { "Main Link", "video" },   { "LED_EN", "backlight_enable" },
    { "LED_PWM", "pwm" }, { "V_LED", "vled" },        { "RESX", "reset" },
    { "TE", "te" },       { "I2C data", "i2c_data" },
  };
  g_autoptr (PsPanel) panel = ps_panel_new ();
  PsSequence *sequence = ps_sequence_new ("power", "Power");
  g_autoptr (GError) error = NULL;

  g_assert_true (ps_sequences_put (ps_panel_get_sequences (panel), sequence, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      const PsSignal *signal = ps_panel_add_signal (
          panel, sequence, ps_signal_sort_guess (sequence, names[i][0]), names[i][0], "", &error);

      g_assert_no_error (error);
      g_assert_cmpstr (signal->id, ==, names[i][1]);
      g_assert_true (signal == sequence->signals->pdata[i]);
      g_assert_cmpuint (count_errors (sequence), ==, 0);
    }

  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);

  g_assert_cmpuint (rails->len, ==, 2);
  g_assert_cmpstr (ps_rails_find (rails, "vdd")->name, ==, "LCD_VCC");
  g_assert_null (ps_panel_add_signal (panel, sequence, PS_SORT_VIDEO, "LVDS", "", NULL));
}

static void
test_edges (void)
{
  static const struct
  {
    const char *removed;
    const char *signal;
    const char *after;
    const char *added;
    guint count;
  } cases[] = {
    { NULL, "backlight_enable", "backlight_enable.on", "backlight_enable.pulse_start", 4 },
    { NULL, "video", "video.on", "video.mark", 3 },
    { "remove-edge pwm.off", "pwm", "pwm.on", "pwm.off", 2 },
    { "remove-edge pwm.on", "pwm", "video.on", "pwm.on", 2 },
    { "remove-edge vdd.rise_end", "vdd", "vdd.rise_start", "vdd.rise_end", 5 },
    { NULL, "vled", "vled.fall_end", "vled.restart", 5 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsSequence) sequence = sample_panel ("b125xw01-v0");
      PsSignal *signal = ps_sequence_find_signal (sequence, cases[i].signal);
      double length_ms = ps_sequence_find_edge (sequence, "vdd.restart")->time_ms;

      if (cases[i].removed != NULL)
        sample_edit (sequence, cases[i].removed);

      double time_ms = ps_sequence_find_edge (sequence, cases[i].after)->time_ms + 1;
      const PsEdge *edge = ps_sequence_sketch_at (sequence, signal, time_ms, NULL);

      g_assert_cmpstr (edge->id, ==, cases[i].added);
      g_assert_cmpfloat (edge->time_ms, ==, time_ms);
      g_assert_cmpuint (signal->edges->len, ==, cases[i].count);
      g_assert_cmpfloat (ps_sequence_find_edge (sequence, "vdd.restart")->time_ms, ==, length_ms);
    }
}

static void
test_intervals (void)
{
  g_autoptr (PsSequence) drawn = ps_sequence_new_bare (PS_TEMPLATE_LVDS);
  g_autoptr (PsSequence) known = sample_panel ("b125xw01-v0");
  PsInterval *lit =
      ps_sequence_sketch_interval (drawn, "video.on", "backlight_enable.on", ">= 2 s", NULL);

  g_assert_cmpstr (lit->name, ==, "T1");
  g_assert_cmpfloat (lit->value_ms, ==, 2500);
  g_assert_cmpuint (count_errors (drawn), ==, 0);
  g_assert_null (ps_sequence_sketch_interval (drawn, "pwm.on", "pwm.off", "t1 >= 1", NULL));

  /* Neither a new limit nor an interval across chosen values may move the plan. */
  g_assert_true (ps_sequence_retype_interval (drawn, lit, "T1 >= 3 s", NULL));
  g_assert_cmpint (ps_sequence_get_status (drawn, lit), ==, PS_STATUS_VIOLATED);
  g_assert_true (ps_sequence_retype_interval (drawn, lit, "T1 >= 3 s = 4 s", NULL));
  g_assert_cmpfloat (lit->value_ms, ==, 4000);
  g_assert_cmpfloat (
      ps_sequence_sketch_interval (known, "vdd.rise_end", "backlight_enable.on", ">= 500", NULL)
          ->value_ms,
      ==, 270);

  PsInterval *loose = ps_sequence_find_interval (known, "T13");

  ps_sequence_attach (known, loose, NULL, NULL, NULL);
  g_assert_true (ps_sequence_sketch_interval (known, "pwm.on", "pwm.off", "T13", NULL) == loose);
  g_assert_cmpstr (loose->to, ==, "pwm.off");
  g_assert_cmpfloat (loose->required_ms.min, ==, 0);
}

static void
test_editor_leaves_edges_in_sight (void)
{
  const PsRect window = { -200, -90, 1366, 768 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 2000; i++)
    {
      PsRect size = { 0, 0, 380, i % 2 != 0 ? 220 : 400 };
      PsRect edges[2];

      for (guint j = 0; j < 2; j++)
        edges[j] =
            (PsRect){ g_rand_int_range (rand, 80, 1140), g_rand_int_range (rand, 0, 600), 12, 12 };

      PsRect box = ps_editor_find_place (edges[0], edges[1], size, window).box;

      g_assert_false (ps_rect_overlaps (box, edges[0]) || ps_rect_overlaps (box, edges[1]));
      g_assert_true (ps_rect_contains (window, box.x + 1, box.y + 1));
      g_assert_true (ps_rect_contains (window, box.x + box.width - 1, box.y + box.height - 1));
    }
}

void
add_sketch_tests (void)
{
  g_test_add_func ("/sketch/lines", test_lines);
  g_test_add_func ("/sketch/signals", test_signals);
  g_test_add_func ("/sketch/edges", test_edges);
  g_test_add_func ("/sketch/intervals", test_intervals);
  g_test_add_func ("/sketch/editor-leaves-edges-in-sight", test_editor_leaves_edges_in_sight);
}
