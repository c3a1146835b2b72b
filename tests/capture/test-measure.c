#include "capture/ps-test-capture.h"

#include "sequence/ps-sequence-template.h"

#include <string.h>

#define VOLTS 3.3
#define LN_9 2.1972245773362196

/* The times of one power cycle, in ms, by the names of the test sequence's intervals. */
typedef struct
{
  double rise, to_video, to_light, lit, to_dark, to_fall, fall, off, pwm_lead, pwm_lag;
} PsCycle;

static const PsCycle good = { 2, 20, 250, 100, 150, 20, 5, 450, 20, 20 };

typedef enum
{
  PS_VIDEO_LEVEL,
  PS_VIDEO_CLOCK,
  PS_VIDEO_PARKED_HIGH,
  PS_VIDEO_DIFFERENTIAL,
  PS_VIDEO_ABSENT,
} PsVideoLook;

/* A synthetic board, and the instrument that watches it. */
typedef struct
{
  PsCycle cycles[2];
  guint cycle_count;
  double period_ms;
  double end_ms; /* 0 for all of it */
  double noise;  /* like ripple and overshoot, a share of the supply */
  double ripple;
  double ripple_hz;
  double overshoot;
  double offset_v;
  double quantum_v;
  double floor; /* what is left on the rail between cycles */
  double glitch_ms;
  gboolean logic;
  PsVideoLook video;
  guint capacity;
  guint32 seed;
} PsBench;

static double
ps_test_gauss (GRand *rand)
{
  return sqrt (-2 * log (1 - g_rand_double (rand))) * cos (2 * G_PI * g_rand_double (rand));
}

/* The cycle's four signals, from 0 to 1, at @t ms after its VDD has risen through 10 %. Returns the
 * time of the next cycle. */
static double
ps_cycle_add_levels (const PsCycle *self, const PsBench *bench, double t, double *levels)
{
  double video_on = self->rise + self->to_video;
  double light_on = video_on + self->to_light;
  double light_off = light_on + self->lit;
  double video_off = light_off + self->to_dark;
  double fall_start = video_off + self->to_fall;
  double charging = t * LN_9 / self->rise - log (0.9);
  double draining = (t - fall_start) * LN_9 / self->fall - log (0.9);
  double ringing = (t - 2 * self->rise) / self->rise;
  double pwm_t = t - light_on + self->pwm_lead;
  gboolean video = t >= video_on && t < video_off && bench->video != PS_VIDEO_ABSENT;
  double clock = sin ((t - video_on) * 7964.3);

  if (draining > 0)
    levels[0] = MAX (levels[0], MAX (exp (-MIN (draining, 50)), bench->floor));
  else if (charging > 0)
    levels[0] = MAX (levels[0], 1 - exp (-MIN (charging, 50))
                                    + (ringing > 0 && ringing < 20
                                           ? bench->overshoot * exp (-ringing) * sin (6 * ringing)
                                           : 0));

  if (bench->video == PS_VIDEO_DIFFERENTIAL)
    levels[1] += video ? copysign (0.1, clock) : 0;
  else if (bench->video == PS_VIDEO_PARKED_HIGH)
    levels[1] += video ? clock > 0 : t > self->rise + 1 && t < fall_start - 1;
  else
    levels[1] += video && (bench->video == PS_VIDEO_LEVEL || clock > 0);
  levels[2] += t >= light_on && t < light_off;
  levels[3] += pwm_t >= 0 && t < light_off + self->pwm_lag && fmod (pwm_t, 1) < 0.3;
  return fall_start + self->fall + self->off;
}

static PsCapture *
ps_bench_record (const PsBench *self)
{
  static const char *const names[] = { "VDD", "LVDS", "BL_EN", "PWM" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (self->seed);
  PsCapture *capture = ps_capture_new ();
  double first_ms = 40 + g_rand_double (rand);
  double end_ms = INFINITY;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    ps_capture_add_channel (capture, names[i], NULL);
  for (guint i = 0; self->capacity > 0 && i < G_N_ELEMENTS (names); i++)
    ps_channel_set_capacity (capture->channels->pdata[i], self->capacity);

  for (guint n = 0; n * self->period_ms < end_ms; n++)
    {
      double t = n * self->period_ms;
      double start_ms = first_ms;
      double levels[G_N_ELEMENTS (names)] = { 0 };

      for (guint i = 0; i < MAX (self->cycle_count, 1); i++)
        start_ms += ps_cycle_add_levels (&self->cycles[i], self, t - start_ms, levels);
      end_ms = self->end_ms > 0 ? self->end_ms
                                : start_ms - self->cycles[MAX (self->cycle_count, 1) - 1].off + 100;
      levels[0] *= 1 + self->ripple * sin (2 * G_PI * self->ripple_hz * t / 1000);

      for (guint i = 0; i < G_N_ELEMENTS (names); i++)
        {
          gboolean glitch = self->glitch_ms > 0
                            && fmod (t + 7 * i, self->glitch_ms) < 2 * self->period_ms && t > 5;
          double level = glitch ? levels[i] < 0.5 : levels[i];
          double noise = self->video == PS_VIDEO_DIFFERENTIAL && i == 1 ? 0.003 : self->noise;
          double volts =
              VOLTS * (level + (noise > 0 ? noise * ps_test_gauss (rand) : 0)) + self->offset_v;

          if (self->quantum_v > 0)
            volts = round (volts / self->quantum_v) * self->quantum_v;
          ps_channel_add (capture->channels->pdata[i], t / 1000,
                          (float) (self->logic ? level > 0.45 : volts));
        }
    }
  g_assert_true (ps_capture_finish (capture, NULL));
  return capture;
}

static PsMeasurement *
ps_test_measure (const PsSequence *sequence, PsCapture *capture, const char *pairs)
{
  g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, capture, pairs, NULL);

  return ps_measure (sequence, capture, map);
}

static PsMeasurement *
ps_bench_measure (PsBench bench)
{
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();
  g_autoptr (PsCapture) capture = ps_bench_record (&bench);

  return ps_test_measure (sequence, capture, NULL);
}

static PsCycleReading
ps_test_get (const PsMeasurement *measurement, const char *name)
{
  return ps_measurement_find_interval (measurement, name)->worst;
}

/* Every reading's range holds the truth. Returns the widest error. */
static double
ps_assert_honest (const PsBench *bench, const PsMeasurement *measurement)
{
  double widest_ms = 0;

  g_assert_cmpuint (measurement->cycle_count, ==, MAX (bench->cycle_count, 1));
  for (guint i = 0; i < measurement->intervals->len; i++)
    {
      const PsMeasuredInterval *interval = measurement->intervals->pdata[i];
      gboolean ramp = g_str_equal (interval->name, "rise") || g_str_equal (interval->name, "fall");

      g_test_message ("%s", interval->name);
      g_assert_cmpuint (interval->readings->len, ==,
                        ramp && bench->logic
                            ? 0
                            : measurement->cycle_count - g_str_equal (interval->name, "off"));
      for (guint n = 0; n < interval->readings->len; n++)
        {
          const PsCycleReading *reading = &ps_ledger_index (interval->readings, PsCycleReading, n);
          const PsCycle *cycle = &bench->cycles[reading->cycle];
          double truths_ms[] = { cycle->rise,     cycle->to_video, cycle->to_light, cycle->lit,
                                 cycle->to_dark,  cycle->to_fall,  cycle->fall,     cycle->off,
                                 cycle->pwm_lead, cycle->pwm_lag };

          g_test_message ("  %g: %g [%g, %g]", truths_ms[i], reading->value_ms, reading->low_ms,
                          reading->high_ms);
          g_assert_cmpfloat (reading->low_ms, <=, truths_ms[i] + 1e-6);
          g_assert_cmpfloat (reading->high_ms, >=, truths_ms[i] - 1e-6);
          if (!g_str_equal (interval->name, "pwm lag"))
            widest_ms = MAX (widest_ms, fabs (reading->value_ms - truths_ms[i]));
        }
    }
  return widest_ms;
}

static void
test_accuracy (void)
{
  static const struct
  {
    double error_ms;
    PsBench bench;
  } cases[] = {
    { 0.1, { .period_ms = 0.05 } },
    { 0.3, { .period_ms = 0.05, .noise = 0.01, .offset_v = 0.06 } },
    { 0.6, { .period_ms = 0.05, .noise = 0.03, .overshoot = 0.25, .quantum_v = 0.04 } },
    { 0.6, { .period_ms = 0.05, .noise = 0.005, .ripple = 0.03, .ripple_hz = 3100 } },
    { 0.3, { .period_ms = 0.05, .noise = 0.01, .glitch_ms = 97 } },
    { 0.3, { .period_ms = 0.05, .noise = 0.01, .video = PS_VIDEO_CLOCK } },
    { 0.3, { .period_ms = 0.05, .noise = 0.01, .video = PS_VIDEO_DIFFERENTIAL } },
    { 6, { .period_ms = 0.05, .logic = TRUE, .video = PS_VIDEO_CLOCK, .glitch_ms = 97 } },
    /* Far more samples and edges than there is room for. */
    { 0.5, { .period_ms = 0.02, .noise = 0.01, .video = PS_VIDEO_CLOCK, .capacity = 1024 } },
    { 6, { .period_ms = 0.02, .logic = TRUE, .video = PS_VIDEO_CLOCK, .capacity = 512 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PsBench bench = cases[i].bench;

      bench.cycles[0] = good;
      bench.cycles[1] = (PsCycle){ 1.3, 31, 222, 60, 111, 12, 4, 0, 15.5, 25.2 };
      bench.cycle_count = 2;
      bench.seed = i;
      g_test_message ("case %u", i);

      g_autoptr (PsMeasurement) measurement = ps_bench_measure (bench);

      g_assert_cmpfloat (ps_assert_honest (&bench, measurement), <, cases[i].error_ms);
      g_assert_cmpint (measurement->status, ==, bench.logic ? PS_STATUS_UNMEASURED : PS_STATUS_OK);
      g_assert_cmpint (ps_findings_find (measurement->findings, "capture.glitch") != NULL, ==,
                       bench.glitch_ms > 0);
      g_assert_cmpuint (ps_test_get (measurement, "to light").cycle, ==, 1);
    }
}

static void
test_random_boards (void)
{
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();
  guint rounds = g_test_thorough () ? 1000 : 12;

  for (guint seed = 0; seed < rounds; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      PsBench bench = {
        .cycles = { good },
        .period_ms = exp (g_rand_double_range (rand, log (0.01), log (0.25))),
        .noise = g_rand_double_range (rand, 0, 0.03) * (seed % 4 != 0),
        .ripple = g_rand_double_range (rand, 0, 0.03) * (seed % 3 == 0),
        .ripple_hz = exp (g_rand_double_range (rand, log (100), log (1e5))),
        .overshoot = g_rand_double_range (rand, 0, 0.2),
        .offset_v = g_rand_double_range (rand, -0.1, 0.1),
        .quantum_v = seed % 5 == 0 ? 0.04 : 0,
        .capacity = seed % 2 == 0 ? 4096 : 0,
        .seed = seed,
      };

      bench.cycles[0].rise = exp (g_rand_double_range (rand, log (0.1), log (12)));
      bench.cycles[0].fall = exp (g_rand_double_range (rand, log (0.5), log (20)));
      g_test_message ("seed %u", seed);

      g_autoptr (PsMeasurement) measurement = ps_bench_measure (bench);

      ps_assert_honest (&bench, measurement);

      /* Neither noise nor a ramp is a dip. The ringing stays above this limit. */
      ps_measurement_check_rail (measurement, sequence, PS_SIGNAL_VDD,
                                 (PsLimits){ 2.85, NAN, NAN });
      g_assert_null (ps_findings_find (measurement->findings, "capture.rail-range"));
    }
}

/* With no noise to dither them, a converter's steps shift the levels that 90 % is a share of. */
static void
test_quiet_converter (void)
{
  PsBench bench = { { good }, .period_ms = 0.04, .offset_v = 0.0571, .quantum_v = 0.04 };

  bench.cycles[0].fall = 9.3;

  g_autoptr (PsMeasurement) measurement = ps_bench_measure (bench);

  ps_assert_honest (&bench, measurement);
}

static void
test_worst_cycle (void)
{
  PsBench bench = { { good, good }, 2, 0.1, .noise = 0.01 };

  bench.cycles[1].to_light = 150;

  g_autoptr (PsMeasurement) measurement = ps_bench_measure (bench);
  PsCycleReading worst = ps_test_get (measurement, "to light");

  g_assert_cmpint (worst.status, ==, PS_STATUS_VIOLATED);
  g_assert_cmpfloat_with_epsilon (worst.value_ms, 150, 0.2);
  g_assert_cmpuint (ps_measurement_get_worst_cycle (measurement), ==, 1);
  g_assert_cmpuint (ps_findings_count (measurement->findings, PS_SEVERITY_ERROR), ==, 1);
}

static void
test_cannot_tell (void)
{
  for (guint seed = 0; seed < 8; seed++)
    {
      PsBench bench = { { good }, .period_ms = 0.8, .seed = seed };

      bench.cycles[0].rise = seed % 2 == 0 ? 0.3 : 0.7;

      g_autoptr (PsMeasurement) coarse = ps_bench_measure (bench);

      g_assert_cmpint (ps_test_get (coarse, "rise").status, ==, PS_STATUS_UNDECIDED);
      g_assert_cmpint (coarse->status, ==, PS_STATUS_UNDECIDED);
      g_assert_cmpint (ps_test_get (coarse, "to light").status, ==, PS_STATUS_OK);
    }

  PsBench bench = { { good }, .period_ms = 0.1, .logic = TRUE };

  /* It passes by the logic edge, but VDD reaches 90 % later than that. */
  bench.cycles[0].to_video = -0.5;

  g_autoptr (PsMeasurement) logic = ps_bench_measure (bench);
  g_autoptr (PsMeasurement) half =
      ps_bench_measure ((PsBench){ { good }, .period_ms = 0.1, .end_ms = 350 });
  g_autoptr (PsMeasurement) unsettled =
      ps_bench_measure ((PsBench){ { good }, .period_ms = 0.01, .end_ms = 42.5 });

  g_assert_cmpint (ps_test_get (logic, "rise").status, ==, PS_STATUS_UNMEASURED);
  g_assert_cmpint (ps_test_get (logic, "to video").status, ==, PS_STATUS_UNDECIDED);
  g_assert_cmpint (ps_test_get (logic, "off").status, ==, PS_STATUS_UNMEASURED);
  g_assert_cmpint (ps_test_get (half, "to light").status, ==, PS_STATUS_OK);
  g_assert_cmpint (ps_test_get (half, "to dark").status, ==, PS_STATUS_UNMEASURED);
  g_assert_cmpint (ps_test_get (half, "pwm lag").status, ==, PS_STATUS_UNMEASURED);
  g_assert_cmpint (half->status, ==, PS_STATUS_UNMEASURED);
  g_assert_cmpint (ps_test_get (unsettled, "rise").status, ==, PS_STATUS_UNMEASURED);
}

static void
test_order (void)
{
  PsBench early = { { good }, .period_ms = 0.1, .noise = 0.01 };

  early.cycles[0].to_video = -15;
  early.cycles[0].to_dark = -30;

  g_autoptr (PsMeasurement) swapped = ps_bench_measure (early);
  g_autoptr (PsMeasurement) absent = ps_bench_measure (
      (PsBench){ { good }, .period_ms = 0.1, .noise = 0.02, .video = PS_VIDEO_ABSENT });
  g_autofree char *awaited =
      ps_cycle_reading_format (&ps_measurement_find_interval (absent, "to video")->worst);

  g_assert_cmpfloat_with_epsilon (ps_test_get (swapped, "to video").value_ms, -15, 0.3);
  g_assert_cmpint (ps_test_get (swapped, "to dark").status, ==, PS_STATUS_VIOLATED);
  g_assert_nonnull (ps_findings_find (swapped->findings, "sequence.driven-unpowered"));
  g_assert_nonnull (ps_findings_find (swapped->findings, "sequence.backlight-without-video"));

  g_assert_true (g_str_has_prefix (awaited, "≥ 54"));
  g_assert_cmpint (ps_test_get (absent, "to light").status, ==, PS_STATUS_UNMEASURED);
  g_assert_nonnull (ps_findings_find (absent->findings, "capture.idle"));
  g_assert_nonnull (ps_findings_find (absent->findings, "sequence.backlight-without-video"));
}

/* Limits without a minimum allow no negative time, in a capture as in a plan. */
static void
test_wrong_order_without_minimum (void)
{
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();
  g_autoptr (PsCapture) capture =
      ps_test_read ("Time [ms],BL_EN,PWM\n0,0,0\n100,1,0\n130,1,1\n400,1,1\n");
  PsInterval *lead = ps_sequence_find_interval (sequence, "pwm lead");

  lead->required_ms = (PsLimits){ NAN, NAN, 50 };

  g_autoptr (PsMeasurement) reversed = ps_test_measure (sequence, capture, NULL);

  lead->required_ms.min = -40;

  g_autoptr (PsMeasurement) allowed = ps_test_measure (sequence, capture, NULL);

  g_assert_cmpfloat_with_epsilon (ps_test_get (reversed, "pwm lead").value_ms, -30, 1e-6);
  g_assert_cmpint (ps_test_get (reversed, "pwm lead").status, ==, PS_STATUS_VIOLATED);
  g_assert_true (g_str_has_suffix (
      ps_findings_find (reversed->findings, "capture.violated")->message, "must be 0–50 ms"));
  g_assert_cmpint (ps_test_get (allowed, "pwm lead").status, ==, PS_STATUS_OK);
  g_assert_null (ps_findings_find (allowed->findings, "capture.not-recommended"));
}

static void
test_recommendation (void)
{
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();
  g_autoptr (PsCapture) capture = ps_bench_record (&(PsBench){ { good }, .period_ms = 0.1 });

  ps_sequence_find_interval (sequence, "to light")->recommended_ms.min = 300;
  ps_sequence_find_interval (sequence, "pwm lead")->min_pwm_periods = 5;

  g_autoptr (PsMeasurement) measurement = ps_test_measure (sequence, capture, NULL);

  g_assert_cmpint (ps_test_get (measurement, "to light").status, ==, PS_STATUS_OK);
  g_assert_nonnull (ps_findings_find (measurement->findings, "capture.not-recommended"));
  /* Five periods of an unknown frequency may be any time. */
  g_assert_cmpint (ps_test_get (measurement, "pwm lead").status, ==, PS_STATUS_UNDECIDED);
}

static void
test_rail_voltage (void)
{
  static const struct
  {
    PsLimits limits_v;
    gboolean misfit;
    PsBench bench;
  } cases[] = {
    { { 3, 3.3, 3.6 }, FALSE, { .noise = 0.03, .overshoot = 0.05 } },
    { { 4.5, 5, 5.5 }, TRUE, { .noise = 0.01 } },
    { { NAN, NAN, 3.25 }, TRUE, { .noise = 0.01 } },
    { { NAN, NAN, 3.3 }, FALSE },
    { { NAN, NAN, 3.35 }, FALSE, { .offset_v = 0.1 } },
    /* None of these shows the voltage. */
    { { 4.5, 5, 5.5 }, FALSE, { .logic = TRUE } },
    { { 3, 3.3, 3.6 }, FALSE, { .end_ms = 42.5 } },
    { { NAN, NAN, NAN }, FALSE },
  };
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PsBench bench = cases[i].bench;

      bench.cycles[0] = good;
      bench.period_ms = 0.05;
      g_test_message ("case %u", i);

      g_autoptr (PsMeasurement) measurement = ps_bench_measure (bench);

      ps_measurement_check_rail (measurement, sequence, PS_SIGNAL_VDD, cases[i].limits_v);

      const PsFinding *finding = ps_findings_find (measurement->findings, "capture.rail-voltage");

      g_assert_cmpint (finding != NULL, ==, cases[i].misfit);
      g_assert_cmpint (measurement->status == PS_STATUS_UNDECIDED, ==, cases[i].misfit);
      g_assert_true (finding == NULL
                     || g_str_has_prefix (finding->message, "VDD settles at 3.3 V"));
    }
}

/* Each time is above the minimum of 200 ms, some by no more than their last digit. */
static void
test_rounded_times (void)
{
  static const struct
  {
    const char *times[4];
    PsStatus status;
  } cases[] = {
    { { "0.00", "0.10", "0.31", "0.90" }, PS_STATUS_UNDECIDED },
    { { "0", "0.1", "0.31", "0.9" }, PS_STATUS_OK },
    { { "0.000", "0.100", "0.310", "0.900" }, PS_STATUS_OK },
    { { "2024-05-01 10:00:00.0", "2024-05-01 10:00:00.1", "2024-05-01 10:00:00.4",
        "2024-05-01 10:00:00.9" },
      PS_STATUS_UNDECIDED },
    { { "2024-05-01 10:00:00.000", "2024-05-01 10:00:00.100", "2024-05-01 10:00:00.400",
        "2024-05-01 10:00:00.900" },
      PS_STATUS_OK },
  };
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *const *times = cases[i].times;
      g_autofree char *text =
          g_strdup_printf ("Time [s],video,BL_EN\n%s,0,0\n%s,1,0\n%s,1,1\n%s,1,1\n", times[0],
                           times[1], times[2], times[3]);
      g_autoptr (PsCapture) capture = ps_test_read (text);
      g_autoptr (PsMeasurement) measurement = ps_test_measure (sequence, capture, NULL);

      g_test_message ("case %u", i);
      g_assert_cmpint (ps_test_get (measurement, "to light").status, ==, cases[i].status);
    }
}

static void
test_rail_never_drains (void)
{
  g_autoptr (PsMeasurement) measurement =
      ps_bench_measure ((PsBench){ { good, good }, 2, 0.1, .noise = 0.01, .floor = 0.2 });

  g_assert_cmpint (ps_test_get (measurement, "off").status, ==, PS_STATUS_VIOLATED);
  g_assert_cmpint (ps_test_get (measurement, "fall").status, ==, PS_STATUS_VIOLATED);
  g_assert_cmpint (ps_test_get (measurement, "rise").status, ==, PS_STATUS_OK);
}

static void
test_sag (void)
{
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();
  g_autoptr (PsCapture) capture = ps_capture_new ();
  PsChannel *vdd = ps_capture_add_channel (capture, "VDD", NULL);

  for (guint n = 0; n < 4000; n++)
    ps_channel_add (vdd, n * 1e-4,
                    (float) (VOLTS * CLAMP (n / 25.0 - 4, 0, n / 100 == 20 ? 0.6 : 1)));
  g_assert_true (ps_capture_finish (capture, NULL));

  g_autoptr (PsMeasurement) measurement = ps_test_measure (sequence, capture, NULL);

  g_assert_cmpuint (measurement->cycle_count, ==, 1);
  g_assert_cmpfloat_with_epsilon (ps_test_get (measurement, "rise").value_ms, 2, 0.01);
  g_assert_nonnull (
      strstr (ps_findings_find (measurement->findings, "capture.sag")->message, "200"));
}

static void
test_parked_clock (void)
{
  PsBench bench = { { good }, .period_ms = 0.05, .logic = TRUE, .video = PS_VIDEO_PARKED_HIGH };

  bench.cycles[0].to_video = bench.cycles[0].to_fall = 40;

  g_autoptr (PsMeasurement) measurement = ps_bench_measure (bench);

  ps_assert_honest (&bench, measurement);
  g_assert_cmpfloat_with_epsilon (ps_test_get (measurement, "to light").value_ms, 250, 0.5);
}

static void
test_blanking (void)
{
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();
  g_autoptr (PsCapture) capture = ps_test_read (
      "Time [ms],VDD,video,nEN\n0,0,0,1\n10,1,0,1\n30,1,1,1\n300,1,1,0\n400,1,1,1\n600,1,0,1\n"
      "900,1,1,1\n950,1,1,0\n1000,1,1,1\n1200,1,0,1\n1220,0,0,1\n1300,0,0,1\n");
  g_autoptr (PsMeasurement) measurement =
      ps_test_measure (sequence, capture, "backlight_enable=!nEN");

  g_assert_cmpuint (ps_measurement_find_interval (measurement, "to light")->readings->len, ==, 2);
  g_assert_cmpfloat_with_epsilon (ps_test_get (measurement, "to light").value_ms, 50, 1e-6);
  g_assert_cmpfloat_with_epsilon (ps_test_get (measurement, "to fall").value_ms, 20, 1e-6);
  g_assert_cmpuint (ps_findings_count (measurement->findings, PS_SEVERITY_ERROR), ==, 1);
}

static void
test_hidden_edges (void)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_from_template (PS_TEMPLATE_EDP);
  const char *name =
      ps_sequence_find_between (sequence, PS_EDGE_VIDEO_ON, PS_EDGE_BACKLIGHT_ON)->name;
  g_autoptr (PsCapture) capture = ps_test_read (
      "Time [ms],VDD,video,GPIO,BL_EN,hasty\n0,0,0,0,0,0\n10,1,0,0,0,0\n300,1,1,0,0,0\n"
      "320,1,1,0,0,1\n330,1,1,1,0,1\n400,1,1,1,1,1\n500,1,1,1,1,1\n");
  g_autoptr (PsMeasurement) blind = ps_test_measure (sequence, capture, NULL);
  g_autoptr (PsMeasurement) marked = ps_test_measure (sequence, capture, "video.on=GPIO");
  g_autoptr (PsMeasurement) hasty = ps_test_measure (sequence, capture, "backlight_enable=hasty");
  g_autoptr (PsCapture) pulsed =
      ps_test_read ("Time [ms],VDD,video,GPIO,BL_EN\n0,0,0,0,0\n10,1,0,0,0\n300,1,1,0,0\n"
                    "330,1,1,1,0\n330.01,1,1,0,0\n400,1,1,0,1\n500,1,1,0,1\n");
  g_autoptr (PsMeasurement) brief = ps_test_measure (sequence, pulsed, "video.on=GPIO");

  g_assert_cmpfloat_with_epsilon (ps_test_get (brief, name).value_ms, 70, 1e-6);
  g_assert_cmpint (ps_test_get (blind, name).status, ==, PS_STATUS_UNMEASURED);
  g_assert_cmpint (blind->status, !=, PS_STATUS_VIOLATED);
  g_assert_cmpfloat_with_epsilon (ps_test_get (marked, name).value_ms, 70, 1e-6);
  /* Whenever video became valid, 20 ms after the link woke is too soon. */
  g_assert_nonnull (ps_findings_find (hasty->findings, "sequence.panel-not-ready"));
}

static void
test_steps (void)
{
  g_autoptr (PsSequence) sequence = ps_sequence_new_from_template (PS_TEMPLATE_HOT_PLUG);
  g_autoptr (PsCapture) capture = ps_capture_new ();
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  PsChannel *vled = ps_capture_add_channel (capture, "VLED", NULL);

  /* On at 12 V, up to 19 V in 40 ms, down in 0.5 ms, and off. */
  for (guint n = 0; n < 20000; n++)
    {
      double t = n * 0.05;
      double volts = 12 + 7 * (CLAMP ((t - 300) / 40, 0, 1) - CLAMP ((t - 600) / 0.5, 0, 1));

      ps_channel_add (vled, t / 1000,
                      (float) ((t > 50 && t < 900) * volts + 0.05 * ps_test_gauss (rand)));
    }
  g_assert_true (ps_capture_finish (capture, NULL));

  g_autoptr (PsMeasurement) measurement = ps_test_measure (sequence, capture, NULL);
  const PsMeasuredInterval *up = measurement->intervals->pdata[0];
  const PsMeasuredInterval *down = measurement->intervals->pdata[1];

  g_assert_cmpfloat_with_epsilon (up->worst.value_ms, 32, 0.5);
  g_assert_cmpfloat_with_epsilon (down->worst.value_ms, 0.4, 0.05);
  g_assert_cmpint (down->worst.status, ==, PS_STATUS_VIOLATED);
}

void
ps_test_add_measuring (void)
{
  g_test_add_func ("/measure/accuracy", test_accuracy);
  g_test_add_func ("/measure/random-boards", test_random_boards);
  g_test_add_func ("/measure/quiet-converter", test_quiet_converter);
  g_test_add_func ("/measure/worst-cycle", test_worst_cycle);
  g_test_add_func ("/measure/cannot-tell", test_cannot_tell);
  g_test_add_func ("/measure/order", test_order);
  g_test_add_func ("/measure/wrong-order-without-minimum", test_wrong_order_without_minimum);
  g_test_add_func ("/measure/recommendation", test_recommendation);
  g_test_add_func ("/measure/rail-voltage", test_rail_voltage);
  g_test_add_func ("/measure/rounded-times", test_rounded_times);
  g_test_add_func ("/measure/rail-never-drains", test_rail_never_drains);
  g_test_add_func ("/measure/sag", test_sag);
  g_test_add_func ("/measure/parked-clock", test_parked_clock);
  g_test_add_func ("/measure/blanking", test_blanking);
  g_test_add_func ("/measure/hidden-edges", test_hidden_edges);
  g_test_add_func ("/measure/steps", test_steps);
}
