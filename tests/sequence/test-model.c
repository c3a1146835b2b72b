#include "sequence/samples.h"

#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-fields.h"
#include "sequence/ps-sequence-json.h"
#include "sequence/ps-sequence-rules.h"
#include "sequence/ps-sequence-script.h"
#include "sequence/ps-sequence-template.h"

#include <string.h>

static double
value_of (const PsSequence *sequence, const char *name)
{
  return ps_sequence_find_interval (sequence, name)->value_ms;
}

/* The ids of the findings that are at least warnings. */
static void
assert_findings (const PsSequence *sequence, const char *expected)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();
  g_autoptr (GString) ids = g_string_new (NULL);

  ps_sequence_check (sequence, findings);
  for (guint i = 0; i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity > PS_SEVERITY_NOTE)
        g_string_append_printf (ids, "%s%s", ids->len > 0 ? " " : "",
                                strchr (finding->id, '.') + 1);
    }
  g_assert_cmpstr (ids->str, ==, expected);
}

static PsSequences *
read_text (const char *text, GError **error)
{
  g_autoptr (PsJsonReader) reader = ps_json_reader_new (text, NULL);
  g_autoptr (PsSequences) sequences =
      ps_sequences_from_json (reader, ps_json_take_array (reader, ps_json_reader_get_root (reader),
                                                          "sequences", JSON_NODE_OBJECT));

  return ps_json_reader_finish (reader, error) ? g_steal_pointer (&sequences) : NULL;
}

static char *
write_text (const PsSequence *sequence)
{
  g_autoptr (JsonObject) root = json_object_new ();
  g_autoptr (PsSequences) one = ps_sequences_new ();

  g_ptr_array_add (one, ps_sequence_copy (sequence));
  json_object_set_array_member (root, "sequences", ps_sequences_to_json (one));
  return ps_json_format_line (root);
}

static void
test_defaults_are_legal (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (sample_panel_ids); i++)
    {
      g_autoptr (PsSequences) all = sample_panel_sequences (sample_panel_ids[i]);

      for (guint j = 0; j < all->len; j++)
        assert_findings (all->pdata[j], "");
    }
  for (const PsChoice *choice = ps_template_choices; choice->id != NULL; choice++)
    {
      g_autoptr (PsSequence) full = ps_sequence_new_from_template (choice->code);
      g_autoptr (PsSequence) bare = ps_sequence_new_bare (choice->code);

      g_assert_cmpuint (full->intervals->len, >, 0);
      assert_findings (full, "");
      assert_findings (bare, "");
    }
}

static void
test_other_readings (void)
{
  g_autoptr (PsSequence) xw01 = sample_panel ("b116xw01-v0");
  g_autoptr (PsSequence) xan03 = sample_panel ("b116xan03-v1");
  g_autoptr (PsSequence) xan06 = sample_panel ("b116xan06.1");
  static const char *const gaps[] = { "T12", "T13", "T15", "T18" };

  g_assert_cmpfloat (ps_sequence_get_span_ms (xw01, PS_EDGE_BACKLIGHT_OFF, PS_EDGE_PWM_OFF), >=,
                     50);
  g_assert_cmpfloat (ps_sequence_get_span_ms (xw01, PS_EDGE_VLED_FALL_END, PS_EDGE_VDD_RESTART), >=,
                     10);
  for (guint i = 0; i < G_N_ELEMENTS (gaps); i++)
    g_assert_cmpfloat (value_of (xan03, gaps[i]), >=, 10);
  g_assert_cmpfloat (value_of (xan06, "T14"), <=, 19);
  g_assert_cmpfloat (value_of (xan06, "T16"), <=, 12);
}

static void
test_findings (void)
{
  static const struct
  {
    const char *panel;
    const char *setting;
    const char *expected;
  } cases[] = {
    { "b116xan06.1", "T12=500", "" },
    { "b116xan06.1", "T12=499.999999", "violated" },
    { "b116xan06.1", "T1=10", "" },
    { "b116xan06.1", "T1=10001us", "violated" },
    { "b116xan06.1", "T14=25", "" },
    { "b116xan06.1", "T3=20", "" },
    { "b116xan06.1", "T8=50", "" },
    { "b116xan06.1", "T8=49", "panel-not-ready" },
    { "b116xan06.1", "T7=10;T8=20", "panel-not-ready" },
    { "b125xw01-v0", "T4=0", "not-recommended" },
    { "b125xw01-v0", "T9=270", "" },
    { "b125xw01-v0", "T9=271", "driven-unpowered" },
    { "b125xw01-v0", "T10=271", "driven-unpowered" },
    { "b125xw01-v0", "T8=5000", "" },
    { "b125xw01-v0", "T3.min_ms=-50;T3=-1", "backlight-without-video" },
    { "m195rtn01.1", "T5=50", "not-recommended" },
    { "m195rtn01.1", "T7.edges=", "not-attached" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsSequence) sequence = sample_panel (cases[i].panel);

      g_test_message ("%s %s", cases[i].panel, cases[i].setting);
      sample_set (sequence, cases[i].setting);
      assert_findings (sequence, cases[i].expected);
    }
}

static void
test_rules_without_intervals (void)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_bare (PS_TEMPLATE_LVDS);

  sample_edit (sequence, "move-edge backlight_enable.on 21");
  assert_findings (sequence, "backlight-without-video");
  sample_edit (sequence, "move-edge backlight_enable.on 22");
  sample_edit (sequence, "add-signal reset logic");
  assert_findings (sequence, "");
  sample_edit (sequence, "move-edge reset.on -5");
  assert_findings (sequence, "driven-unpowered");
  sample_edit (sequence, "set-independent reset true");
  assert_findings (sequence, "");
  sample_edit (sequence, "move-edge reset.off -6");
  assert_findings (sequence, "edge-order");
  sample_edit (sequence, "remove-signal reset");
  ps_sequence_find_signal (sequence, PS_SIGNAL_PWM)->starts_on = TRUE;
  assert_findings (sequence, "driven-unpowered");
  ps_sequence_find_signal (sequence, PS_SIGNAL_PWM)->starts_on = FALSE;
  sample_edit (sequence, "remove-edge pwm.off");
  assert_findings (sequence, "driven-unpowered");
}

static void
test_backlight_lit_twice (void)
{
  g_autoptr (PsSequence) late = ps_sequence_new_bare (PS_TEMPLATE_LVDS);
  g_autoptr (PsSequence) early = ps_sequence_new_bare (PS_TEMPLATE_LVDS);

  sample_edit (late, "add-edge backlight_enable on2 on video.off -20");
  sample_edit (late, "add-edge backlight_enable off2 off video.off -10");
  assert_findings (late, "");
  sample_edit (late, "move-edge backlight_enable.off2 1530");
  assert_findings (late, "backlight-without-video");

  sample_edit (early, "add-edge backlight_enable on2 on video.on -10");
  sample_edit (early, "add-edge backlight_enable off2 off video.on -5");
  assert_findings (early, "backlight-without-video");
}

static void
test_names (void)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_from_template (PS_TEMPLATE_LVDS);
  static const char *const labels[][2] = {
    { "1V8", "1v8" }, { "RESET_N", "reset_n" }, { "复位", "signal8" }, { "使能", "signal9" }
  };

  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    g_assert_cmpstr (
        ps_sequence_add_signal (sequence, NULL, labels[i][0], PS_SIGNAL_KIND_LOGIC, NULL)->id, ==,
        labels[i][1]);
  g_assert_null (ps_sequence_add_signal (sequence, NULL, "Reset N", PS_SIGNAL_KIND_LOGIC, NULL));

  /* The order rules would no longer find it. */
  g_assert_false (ps_sequence_rename_edge (
      sequence, ps_sequence_find_edge (sequence, PS_EDGE_BACKLIGHT_ON), "lit", NULL));

  sample_edit (sequence, "add-interval Wake reset_n.on video.on");
  sample_edit (sequence, "add-edge 1v8 dip mark reset_n.on 3");
  sample_edit (sequence, "rename-edge reset_n.on release");
  sample_edit (sequence, "rename-interval Wake 'Wake up'");
  sample_edit (sequence, "rename-signal reset_n RST");
  sample_set (sequence, "wake_up=7");

  g_autofree char *span =
      ps_sequence_describe_interval (sequence, ps_sequence_find_interval (sequence, "Wake up"));

  g_assert_cmpstr (span, ==, "RST release → Video on");
  g_assert_cmpfloat (ps_sequence_get_span_ms (sequence, "reset_n.release", PS_EDGE_VIDEO_ON), ==,
                     7);
  g_assert_cmpfloat (ps_sequence_get_span_ms (sequence, "reset_n.release", "1v8.dip"), ==, 3);
}

/* It takes the time of its new edges, and from then on moves those instead of the old ones. */
static void
test_attach_again (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("m195rtn01.1");
  PsInterval *interval = ps_sequence_find_interval (sequence, "T3");

  sample_edit (sequence, "attach T3 vdd.rise_end backlight_enable.on");
  g_assert_cmpint (interval->confidence, ==, PS_CONFIDENCE_STATED);
  g_assert_cmpfloat (interval->required_ms.min, ==, 500);
  g_assert_cmpfloat (interval->value_ms, ==, 620);
  g_assert_cmpfloat (ps_sequence_get_first_light_ms (sequence), ==, 622);
  sample_set (sequence, "T2=40");
  g_assert_cmpfloat (ps_sequence_get_first_light_ms (sequence), ==, 622);
  sample_set (sequence, "T3=510");
  g_assert_cmpfloat (ps_sequence_get_first_light_ms (sequence), ==, 512);
  sample_edit (sequence, "attach T3 backlight_enable.on video.on");
  assert_findings (sequence, "contradiction violated");
}

static void
test_refusals_change_nothing (void)
{
  static const char *const settings[][2] = {
    { "sequence.power.t1.min_pwm_periods", "0" },
    { "sequence.power.t1.max_ms", "0.1" },
    { "sequence.power.t1.edges", "vdd.rise_start" },
    { "sequence.power.t1.edges", "video.on,video.on" },
    { "sequence.power.t1.name", "t2" },
    { "sequence.power.t1.name", "?" },
    { "sequence.power.t1.owner", "nobody" },
    { "sequence.power.t1.colour", "red" },
    { "sequence.power.pwm_frequency_hz", "0.5" },
    { "sequence.other.t1.value_ms", "1" },
  };
  static const char *const edits[] = {
    "move-edge vdd.rise_start 5",
    "move-edge backlight_enable.off 2h",
    "add-edge vdd blip on vdd.rise_end 1",
    "add-edge video on on vdd.rise_end 1",
    "rename-signal vdd ' '",
    "move-signal vdd far",
    "remove-signal reset",
    "attach T1 vdd.rise_end",
  };
  g_autoptr (PsSequences) all = sample_panel_sequences ("b125xw01-v0");
  g_autofree char *before = write_text (all->pdata[0]);

  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    g_assert_false (ps_sequences_set_field (all, settings[i][0], settings[i][1], NULL));
  for (guint i = 0; i < G_N_ELEMENTS (edits); i++)
    g_assert_false (ps_sequence_run_edit (all->pdata[0], edits[i], NULL));

  g_autofree char *after = write_text (all->pdata[0]);

  g_assert_cmpstr (after, ==, before);
}

static void
test_templates_take_their_place (void)
{
  g_autoptr (PsSequences) all = ps_sequences_new ();

  g_assert_true (
      ps_sequences_put (all, ps_sequence_new_from_template (PS_TEMPLATE_HOT_PLUG), NULL));
  g_assert_true (ps_sequences_put (all, ps_sequence_new_from_template (PS_TEMPLATE_LVDS), NULL));
  g_assert_true (ps_sequences_put (all, ps_sequence_new_from_template (PS_TEMPLATE_EDP), NULL));
  g_assert_cmpuint (all->len, ==, 2);
  g_assert_nonnull (ps_sequence_find_signal (all->pdata[0], PS_SIGNAL_HPD));

  while (all->len < PS_MAX_SEQUENCES)
    g_ptr_array_add (all, ps_sequence_new ("filler", NULL));
  g_assert_false (ps_sequences_put (all, ps_sequence_new_bare (PS_TEMPLATE_EDP_AUX_ONLY), NULL));
  g_assert_true (ps_sequences_put (all, ps_sequence_new_bare (PS_TEMPLATE_DSI), NULL));
}

static void
test_pwm_periods (void)
{
  g_autoptr (PsSequences) all = sample_panel_sequences ("b116xan06.1");
  PsSequence *sequence = ps_sequences_find (all, "hot_plug");
  const PsInterval *step = ps_sequence_find_interval (sequence, "T19");
  static const double cases[][2] = { { 200, 25 }, { 1000, 5 }, { 10000, 1 }, { NAN, 1 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_true (ps_sequence_set_pwm_frequency (sequence, cases[i][0], NULL));
      g_assert_cmpfloat (ps_sequence_get_limits (sequence, step).min, ==, cases[i][1]);
      g_assert_cmpint (ps_sequence_get_status (sequence, step), ==,
                       isnan (cases[i][0]) ? PS_STATUS_UNDECIDED : PS_STATUS_OK);
    }
  assert_findings (sequence, "no-pwm-frequency no-pwm-frequency");
}

static void
test_loop (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("b125xw01-v0");
  g_autoptr (GError) error = NULL;

  sample_edit (sequence, "add-interval Boot vdd.rise_start backlight_enable.on");
  g_assert_cmpfloat (value_of (sequence, "Boot"), ==, 272);
  sample_set (sequence, "T2=30");
  g_assert_cmpfloat (value_of (sequence, "Boot"), ==, 282);
  sample_set (sequence, "Boot=400");
  g_assert_cmpfloat (value_of (sequence, "T3"), ==, 368);
  sample_set (sequence, "Boot=250;T3=210");
  g_assert_cmpfloat (value_of (sequence, "T2"), ==, 38);

  PsAssignment all[] = {
    { ps_sequence_find_interval (sequence, "T1"), 1 },
    { ps_sequence_find_interval (sequence, "T2"), 1 },
    { ps_sequence_find_interval (sequence, "T3"), 1 },
    { ps_sequence_find_interval (sequence, "Boot"), 4 },
  };

  g_assert_false (ps_sequence_set_values (sequence, all, G_N_ELEMENTS (all), &error));
  g_assert_nonnull (strstr (error->message, "make it 3 ms"));
  g_assert_cmpfloat (value_of (sequence, "Boot"), ==, 250);

  /* As after editing the file by hand. */
  all[3].interval->chosen_ms = 300;
  ps_sequence_update (sequence);
  g_assert_cmpfloat (value_of (sequence, "Boot"), ==, 250);
  assert_findings (sequence, "overdetermined");
}

static void
assert_same_spans (const PsSequence *before, const PsSequence *after)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (before);
  const char *first = NULL;

  for (guint i = 0; i < edges->len; i++)
    {
      const char *id = ((PsEdge *) edges->pdata[i])->id;

      if (ps_sequence_find_edge (after, id) == NULL)
        continue;
      first = first != NULL ? first : id;
      g_assert_cmpfloat (ps_sequence_get_span_ms (after, first, id), ==,
                         ps_sequence_get_span_ms (before, first, id));
    }
}

static void
test_random_edits (void)
{
  for (guint seed = 0; seed < 40; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (PsSequence) sequence = sample_random (rand, 0);
      g_autoptr (GError) error = NULL;

      for (guint step = 0; step < 40; step++)
        {
          g_autoptr (PsSequence) before = ps_sequence_copy (sequence);

          if (sample_edit_randomly (sequence, rand))
            assert_same_spans (before, sequence);
          for (guint i = 0; i < sequence->intervals->len; i++)
            {
              const PsInterval *interval = sequence->intervals->pdata[i];

              g_assert_true (isnan (interval->chosen_ms)
                             || interval->chosen_ms == interval->value_ms);
            }
        }

      g_autofree char *text = write_text (sequence);
      g_autoptr (PsSequences) read = read_text (text, &error);

      g_assert_no_error (error);

      g_autofree char *again = write_text (read->pdata[0]);

      g_assert_cmpstr (again, ==, text);
      assert_same_spans (sequence, read->pdata[0]);
    }
}

static void
test_attach_keeps_value (void)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_bare (PS_TEMPLATE_LVDS);

  g_assert_nonnull (ps_sequence_add_interval (sequence, "T3", NULL, NULL, NULL));
  g_assert_cmpint (ps_sequence_get_status (sequence, sequence->intervals->pdata[0]), ==,
                   PS_STATUS_UNMEASURED);
  sample_set (sequence, "T3=500");
  sample_edit (sequence, "attach T3 video.on backlight_enable.on");
  g_assert_cmpfloat (ps_sequence_get_first_light_ms (sequence), ==, 522);
}

static void
test_snap_and_step (void)
{
  g_autoptr (PsSequence) sequence = sample_panel ("b125xw01-v0");
  PsInterval *off = ps_sequence_find_interval (sequence, "T7");

  sample_set (sequence, "T7.min_ms=153");
  g_assert_cmpfloat (ps_sequence_snap (sequence, off, 149, 5), ==, 153);
  g_assert_cmpfloat (ps_sequence_snap (sequence, off, 203.7, 5), ==, 200);
  g_assert_cmpfloat (ps_sequence_snap (sequence, off, 233.7, 5), ==, 230);
  g_assert_cmpfloat (ps_sequence_snap (sequence, NULL, 0.537, 0.02), ==, 0.55);
  g_assert_cmpfloat (ps_sequence_step (sequence, off, 160, -1), ==, 153);
  g_assert_cmpfloat (ps_sequence_step (sequence, off, 153, -1), ==, 150);
  g_assert_cmpfloat (ps_sequence_step (sequence, off, 500, 1), ==, 550);
  g_assert_cmpfloat (ps_sequence_step (sequence, off, 500, -1), ==, 490);
  g_assert_cmpfloat (ps_sequence_step (sequence, NULL, 0, 1), ==, 0.1);
}

#define ONE_SIGNAL(edges, rest)                                                                    \
  "{\"sequences\": [{\"id\": \"power\", \"x\": 1,\n\"signals\": [{\"id\": \"a\", \"kind\": "       \
  "\"logic\", \"y\": [2],\n\"edges\": [" edges "]}],\n\"intervals\": [" rest "]}]}"
#define ON_OFF "{\"name\": \"on\", \"z\": {\"k\": 3}}, {\"name\": \"off\"}"

static void
test_unknown_keys (void)
{
  g_autoptr (PsSequences) read = read_text (
      ONE_SIGNAL (ON_OFF,
                  "{\"name\": \"T1\", \"from\": \"a.on\", \"to\": \"a.off\", \"w\": \"4\"}"),
      NULL);
  static const char *const kept[] = { "\"x\":1", "\"y\":[2]", "\"z\":{\"k\":3}", "\"w\":\"4\"" };

  sample_set (read->pdata[0], "T1=7");

  g_autofree char *written = write_text (read->pdata[0]);
  g_autoptr (GString) text = g_string_new (written);

  g_string_replace (text, " ", "", 0);
  for (guint i = 0; i < G_N_ELEMENTS (kept); i++)
    g_assert_nonnull (strstr (text->str, kept[i]));
}

static void
test_bad_files (void)
{
  static const char *const cases[][2] = {
    { ONE_SIGNAL ("{\"name\": \"on\"}, {\"name\": \"on\"}", ""), "Line 3*used twice" },
    { ONE_SIGNAL ("{\"name\": \"go\"}", ""), "Line 3*kind*missing" },
    { ONE_SIGNAL ("{\"name\": \"rise_end\"}", ""), "Line 3*has no “rise_end” edge" },
    { ONE_SIGNAL ("{\"name\": \"on\", \"after\": \"b.on\"}", ""), "Line 3*no edge “b.on”" },
    { ONE_SIGNAL ("{\"name\": \"a.b\"}", ""), "Line 3*cannot be an id*" },
    { ONE_SIGNAL (ON_OFF, "{\"name\": \"T\", \"from\": \"a.on\"}"), "Line 4*to*missing" },
    { ONE_SIGNAL (ON_OFF, "{\"name\": \"T\", \"from\": \"a.on\", \"to\": \"a.on\"}"),
      "Line 4*different*" },
    { ONE_SIGNAL (ON_OFF, "{\"name\": \"T 1\"}, {\"name\": \"t_1\"}"), "Line 4*used twice" },
    { ONE_SIGNAL (ON_OFF, "{\"name\": \"T\", \"min_ms\": 1e300}"), "Line 4*an hour*" },
    { ONE_SIGNAL (ON_OFF, "{\"name\": \"T\", \"min_ms\": \"5 ms\"}"), "Line 4*a number*" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (read_text (cases[i][0], &error));
      g_test_message ("%s", error->message);
      g_assert_true (g_pattern_match_simple (cases[i][1], error->message));
    }
}

void
add_model_tests (void)
{
  g_test_add_func ("/sequence/defaults-are-legal", test_defaults_are_legal);
  g_test_add_func ("/sequence/other-readings", test_other_readings);
  g_test_add_func ("/sequence/findings", test_findings);
  g_test_add_func ("/sequence/rules-without-intervals", test_rules_without_intervals);
  g_test_add_func ("/sequence/backlight-lit-twice", test_backlight_lit_twice);
  g_test_add_func ("/sequence/templates-take-their-place", test_templates_take_their_place);
  g_test_add_func ("/sequence/edit/refusals-change-nothing", test_refusals_change_nothing);
  g_test_add_func ("/sequence/edit/names", test_names);
  g_test_add_func ("/sequence/edit/attach-again", test_attach_again);
  g_test_add_func ("/sequence/pwm-periods", test_pwm_periods);
  g_test_add_func ("/sequence/edit/loop", test_loop);
  g_test_add_func ("/sequence/edit/random", test_random_edits);
  g_test_add_func ("/sequence/edit/attach-keeps-value", test_attach_keeps_value);
  g_test_add_func ("/sequence/edit/snap-and-step", test_snap_and_step);
  g_test_add_func ("/sequence/json/unknown-keys", test_unknown_keys);
  g_test_add_func ("/sequence/json/bad-files", test_bad_files);
}
