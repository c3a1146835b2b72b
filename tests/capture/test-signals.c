/* Signals that are not one clean pulse: bursts, bounces, odd rails, and captures that cut them. */
#include "capture/ps-test-capture.h"

#include "sequence/ps-sequence-template.h"

#define PERIOD_MS 0.1

/* Straight lines between points. */
typedef struct
{
  double time_ms;
  double volts;
} PsCornerPoint;

static PsMeasurement *
ps_test_measure_rail (const PsCornerPoint *points, guint count)
{
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();
  g_autoptr (PsCapture) capture = ps_capture_new ();
  PsChannel *vdd = ps_capture_add_channel (capture, "VDD", NULL);

  for (guint n = 0, i = 1; n * PERIOD_MS < points[count - 1].time_ms; n++)
    {
      double time_ms = n * PERIOD_MS;

      i += time_ms > points[i].time_ms;

      double share =
          (time_ms - points[i - 1].time_ms) / (points[i].time_ms - points[i - 1].time_ms);

      ps_channel_add (
          vdd, time_ms / 1000,
          (float) (points[i - 1].volts + share * (points[i].volts - points[i - 1].volts)));
    }
  g_assert_true (ps_capture_finish (capture, NULL));

  g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, capture, NULL, NULL);

  return ps_measure (sequence, capture, map);
}

static void
test_rails (void)
{
  static const struct
  {
    const char *interval;
    PsStatus status;
    double value_ms;
    guint count;
    PsCornerPoint points[4];
  } cases[] = {
    { "rise", PS_STATUS_OK, 4, 4, { { 0, 0 }, { 20, 0 }, { 25, -5 }, { 100, -5 } } },
    { "rise", PS_STATUS_UNMEASURED, NAN, 2, { { 0, 0.1 }, { 100, 0.1 } } },
    { "fall", PS_STATUS_OK, 4, 4, { { 0, 3.3 }, { 50, 3.3 }, { 55, 0 }, { 100, 0 } } },
    /* It began within the fall, where 90 % of what is left would come too late. */
    { "fall", PS_STATUS_UNMEASURED, NAN, 3, { { 0, 2 }, { 8, 0 }, { 100, 0 } } },
    /* It ends within the fall: too soon to tell, and then too late to pass. */
    { "fall", PS_STATUS_UNMEASURED, NAN, 3, { { 0, 3.3 }, { 50, 3.3 }, { 55, 1 } } },
    { "fall", PS_STATUS_VIOLATED, NAN, 3, { { 0, 3.3 }, { 200, 3.3 }, { 230, 1 } } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PsMeasurement) measurement =
          ps_test_measure_rail (cases[i].points, cases[i].count);
      PsCycleReading worst = ps_measurement_find_interval (measurement, cases[i].interval)->worst;

      g_test_message ("case %u", i);
      g_assert_cmpint (worst.status, ==, cases[i].status);
      if (!isnan (cases[i].value_ms))
        g_assert_cmpfloat_with_epsilon (worst.value_ms, cases[i].value_ms, PERIOD_MS);
    }
}

static PsMeasurement *
ps_test_measure_text (const PsSequence *sequence, const char *text)
{
  g_autoptr (PsCapture) capture = ps_test_read (text);
  g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, capture, NULL, NULL);

  return ps_measure (sequence, capture, map);
}

/* One transaction on AUX, as rows of time, VDD and AUX. */
static void
ps_test_append_burst (GString *text, int start_ms, int vdd)
{
  for (int i = 0; i < 20; i++)
    g_string_append_printf (text, "%d,%d,%d\n", start_ms * 1000 + i, vdd, i % 2 == 0);
}

static void
test_aux_bursts (void)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_from_template (PS_TEMPLATE_EDP_AUX_ONLY);

  ps_sequence_append_interval (sequence, "busy", PS_EDGE_AUX_ON, PS_EDGE_AUX_OFF);
  for (int late = 0; late <= 1; late++)
    {
      g_autoptr (GString) text = g_string_new ("Time [us],VDD,AUX\n0,0,0\n10000,1,0\n");

      ps_test_append_burst (text, 300, 1);
      ps_test_append_burst (text, 450, 1);
      ps_test_append_burst (text, 700, 1);
      g_string_append (text, "1000000,0,0\n");
      if (late)
        ps_test_append_burst (text, 1100, 0);
      g_string_append (text, "1500000,0,0\n");

      g_autoptr (PsMeasurement) measurement = ps_test_measure_text (sequence, text->str);
      const PsLedger *busy = ps_measurement_find_interval (measurement, "busy")->readings;

      g_assert_cmpfloat_with_epsilon (ps_ledger_index (busy, PsCycleReading, 0).value_ms, 400, 0.1);
      g_assert_cmpint (
          ps_findings_find (measurement->findings, "sequence.driven-unpowered") != NULL, ==, late);
    }
}

/* The limit lies between the first flicker of the enable and the moment that it stays on. */
static void
test_bounce (void)
{
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();
  g_autoptr (PsMeasurement) measurement = ps_test_measure_text (
      sequence, "Time [us],video,BL_EN\n0,0,0\n100000,1,0\n299801,1,1\n299900,1,0\n300050,1,1\n"
                "300150,1,0\n300250,1,1\n600000,1,1\n");
  PsCycleReading worst = ps_measurement_find_interval (measurement, "to light")->worst;

  g_assert_cmpint (worst.status, ==, PS_STATUS_UNDECIDED);
  g_assert_cmpfloat (worst.low_ms, <=, 199.801);
  g_assert_cmpfloat (worst.high_ms, >=, 200.25);
}

/* No interval joins these edges, so only the verdict and a warning can say so. */
static void
test_undecided_order (void)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_bare (PS_TEMPLATE_LVDS);
  g_autoptr (PsMeasurement) measurement =
      ps_test_measure_text (sequence, "Time [ms],video,BL_EN\n0,0,0\n100,1,1\n300,1,1\n");

  g_assert_cmpint (measurement->status, ==, PS_STATUS_UNDECIDED);
  g_assert_nonnull (ps_findings_find (measurement->findings, "capture.order-undecided"));
}

void
ps_test_add_signals (void)
{
  g_test_add_func ("/signals/rails", test_rails);
  g_test_add_func ("/signals/aux-bursts", test_aux_bursts);
  g_test_add_func ("/signals/bounce", test_bounce);
  g_test_add_func ("/signals/undecided-order", test_undecided_order);
}
