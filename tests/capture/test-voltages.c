#include "capture/measure/ps-measure-places.h"
#include "capture/ps-test-capture.h"

#include <math.h>

/* A signal that is on from 50 ms to 450 ms, and has another voltage for a time. */
typedef struct
{
  const char *finding; /* NULL if it is within its limits */
  PsSeverity severity;
  double start_ms;
  double length_ms;
  double volts;
  double noise_v;
  double ramp_ms;
  double on_v; /* 0 for 3.3 V */
  gboolean pwm;
} PsFault;

static PsMeasurement *
ps_fault_measure (const PsFault *self, const PsSequence *sequence, const char *name, double sign)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  g_autoptr (PsCapture) capture = ps_capture_new ();
  PsChannel *channel = ps_capture_add_channel (capture, name, NULL);

  ps_channel_set_capacity (channel, 1024);
  for (guint n = 0; n < 6000; n++)
    {
      double t = n / 10.0;
      double tau = MAX (self->ramp_ms, 1e-3) / 2.2;
      double share = t < 50 ? 0 : t < 450 ? 1 - exp ((50 - t) / tau) : exp ((450 - t) / tau);
      double noise =
          sqrt (-2 * log (1 - g_rand_double (rand))) * cos (2 * G_PI * g_rand_double (rand));
      double volts = t > self->start_ms && t < self->start_ms + self->length_ms
                         ? self->volts
                         : share * (self->on_v > 0 ? self->on_v : 3.3) * (!self->pwm || n % 10 < 4);

      ps_channel_add (channel, t / 1000, (float) (sign * volts + self->noise_v * noise));
    }
  g_assert_true (ps_capture_finish (capture, NULL));

  g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, capture, NULL, NULL);

  return ps_measure (sequence, capture, map);
}

static void
ps_assert_fault (const PsFault *self, const PsMeasurement *measurement, double sign)
{
  guint count = 0;

  for (guint i = 0; i < measurement->findings->len; i++)
    {
      const PsFinding *finding = measurement->findings->pdata[i];
      const PsSpot *spot = ps_measurement_spot_finding (measurement, finding);

      g_test_message ("%s", finding->message);
      if (spot == NULL || isnan (spot->value_v))
        continue;
      count++;
      g_assert_cmpstr (finding->id, ==, self->finding);
      g_assert_cmpint (finding->severity, ==, self->severity);
      g_assert_cmpfloat_with_epsilon (spot->value_v, sign * self->volts, 0.02 + 2 * self->noise_v);
      if (!g_str_has_suffix (finding->id, "range"))
        continue;
      g_assert_cmpfloat_with_epsilon (spot->start_ms, self->start_ms, 0.5);
      g_assert_cmpfloat_with_epsilon (spot->end_ms - spot->start_ms, self->length_ms, 1);
    }
  g_assert_cmpuint (count, ==, self->finding != NULL);
}

static void
test_rails (void)
{
  static const PsFault faults[] = {
    { .ramp_ms = 2 },
    { .noise_v = 0.12, .ramp_ms = 2 },
    { .noise_v = 0.02, .ramp_ms = 20, .on_v = 3.05 },
    { .on_v = 3.6 },
    { NULL, 0, 300, 50, 3.01, 0.02, 2 },
    { "capture.rail-range", PS_SEVERITY_ERROR, 300, 2, 2.4, 0.02, 2 },
    { "capture.rail-range", PS_SEVERITY_ERROR, 300, 1, 0, 0.02, 2 },
    { "capture.rail-range", PS_SEVERITY_ERROR, 300, 30, 2.95, 0.03, 2 },
    { "capture.rail-range", PS_SEVERITY_ERROR, 60, 0.5, 4.1, 0.02, 2 },
    { "capture.rail-range", PS_SEVERITY_WARNING, 300, 0.15, 2.2, 0.02, 2 },
    /* A surge is not the rail's level, nor is a sag that takes most of the time. */
    { "capture.rail-range", PS_SEVERITY_ERROR, 300, 4, 8, 0.02, 2 },
    { "capture.rail-range", PS_SEVERITY_ERROR, 130, 290, 2.7, 0.02, 2 },
    /* So deep that it divides the power cycle. */
    { "capture.rail-range", PS_SEVERITY_ERROR, 300, 4, 1, 0.02, 2 },
    /* It stays above 90 %, and never recovers. */
    { "capture.rail-range", PS_SEVERITY_ERROR, 400, 50, 2.985, 0, 0.5 },
    { "capture.rail-voltage", PS_SEVERITY_WARNING, 0, 0, 2.5, 0.02, 2, 2.5 },
  };
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();

  for (guint i = 0; i < 2 * G_N_ELEMENTS (faults); i++)
    {
      double sign = i % 2 == 0 ? 1 : -1;
      g_autoptr (PsMeasurement) measurement =
          ps_fault_measure (&faults[i / 2], sequence, "VDD", sign);

      g_test_message ("case %u, %+g", i / 2, sign);
      ps_measurement_check_rail (measurement, sequence, PS_SIGNAL_VDD,
                                 sign > 0 ? (PsLimits){ 3, 3.3, 3.6 }
                                          : (PsLimits){ -3.6, -3.3, -3 });
      ps_assert_fault (&faults[i / 2], measurement, sign);
    }
}

static void
test_lines (void)
{
  static const PsFault faults[] = {
    { .noise_v = 0.05, .ramp_ms = 1 },
    { .noise_v = 0.05, .pwm = TRUE },
    /* A glitch is reported as one, and not as a wrong voltage. */
    { NULL, 0, 300, 0.5, 0, 0.02 },
    { "capture.logic-level", PS_SEVERITY_WARNING, 0, 0, 1.8, 0.02, .on_v = 1.8 },
    { "capture.logic-level", PS_SEVERITY_WARNING, 0, 0, 1.8, 0.02, .on_v = 1.8, .pwm = TRUE },
    { "capture.logic-level", PS_SEVERITY_WARNING, 0, 0, 5, 0.02, .on_v = 5 },
    { "capture.logic-level", PS_SEVERITY_WARNING, 500, 40, 2, 0 },
    { "capture.logic-range", PS_SEVERITY_ERROR, 300, 5, 2, 0.02 },
    { "capture.logic-range", PS_SEVERITY_ERROR, 500, 5, 1.2, 0.02 },
    { "capture.logic-range", PS_SEVERITY_ERROR, 300, 5, 7.5, 0.02 },
  };
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      const char *id = faults[i].pwm ? PS_SIGNAL_PWM : PS_SIGNAL_BACKLIGHT;
      g_autoptr (PsMeasurement) measurement = ps_fault_measure (&faults[i], sequence, id, 1);

      g_test_message ("case %u", i);
      ps_measurement_check_line (measurement, sequence, id, (PsLimits){ 2.5, NAN, 3.6 },
                                 (PsLimits){ 0, NAN, 0.8 });
      ps_assert_fault (&faults[i], measurement, 1);
    }
}

static void
test_line_without_low_limit (void)
{
  static const PsFault faults[] = {
    { NULL, 0, 300, 10, 0.2, 0.02 },
    { "capture.logic-range", PS_SEVERITY_ERROR, 300, 10, 1.2, 0.02 },
  };
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (PsMeasurement) measurement =
          ps_fault_measure (&faults[i], sequence, PS_SIGNAL_BACKLIGHT, 1);

      ps_measurement_check_line (measurement, sequence, PS_SIGNAL_BACKLIGHT,
                                 (PsLimits){ 2.5, NAN, 3.6 }, PS_LIMITS_UNKNOWN);
      ps_assert_fault (&faults[i], measurement, 1);
    }
}

void
ps_test_add_voltages (void)
{
  g_test_add_func ("/voltages/rails", test_rails);
  g_test_add_func ("/voltages/lines", test_lines);
  g_test_add_func ("/voltages/line-without-low-limit", test_line_without_low_limit);
}
