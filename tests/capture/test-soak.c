/* Captures with far more edges than a channel's spans have room for. */
#include "capture/measure/ps-measure-places.h"
#include "capture/ps-test-capture.h"

#include <math.h>

#define CYCLE_MS 1000

typedef struct
{
  guint cycles;
  double period_ms;
  double high_v; /* of the logic lines; 0 for a logic analyser */
  gboolean clock;
  guint capacity;
} PsSoak;

/* The backlight comes 100 ms too early in the cycle @bad. */
static PsCapture *
ps_soak_record (const PsSoak *self, guint bad)
{
  static const char *const names[] = { "VDD", "LVDS", "BL_EN" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  PsCapture *capture = ps_capture_new ();
  guint per_cycle = (guint) (CYCLE_MS / self->period_ms);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    ps_capture_add_channel (capture, names[i], NULL);
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    ps_channel_set_capacity (capture->channels->pdata[i], self->capacity);
  for (guint n = 0; n < self->cycles * per_cycle; n++)
    {
      double t = n % per_cycle * self->period_ms;
      double levels[] = { CLAMP (MIN (t - 10, 555 - t) / 5, 0, 1),
                          t >= 40 && t < 520 && (!self->clock || g_rand_boolean (rand)),
                          t >= (n / per_cycle == bad ? 190 : 290) && t < 380 };

      for (guint i = 0; i < G_N_ELEMENTS (names); i++)
        ps_channel_add (capture->channels->pdata[i], n * self->period_ms / 1000,
                        (float) (self->high_v == 0
                                     ? levels[i] > 0.5
                                     : levels[i] * (i == 0 ? 3.3 : self->high_v)
                                           + g_rand_double_range (rand, -0.03, 0.03)));
    }
  g_assert_true (ps_capture_finish (capture, NULL));
  return capture;
}

static void
test_every_cycle_counts (void)
{
  static const PsSoak soaks[] = {
    { 400, 1, 0, FALSE, 256 },    { 300, 0.5, 0, TRUE, 256 },      { 300, 1, 3.3, FALSE, 256 },
    { 300, 1, 1.8, FALSE, 2048 }, { 200, 1, 1.8, FALSE, 1 << 19 }, { 150, 0.5, 1.8, TRUE, 1024 },
  };
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();

  for (guint i = 0; i < G_N_ELEMENTS (soaks); i++)
    {
      guint bad = soaks[i].cycles * 2 / 3;
      g_autoptr (PsCapture) capture = ps_soak_record (&soaks[i], bad);
      g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, capture, NULL, NULL);
      g_autoptr (PsMeasurement) measurement = ps_measure (sequence, capture, map);
      const PsMeasuredInterval *light = ps_measurement_find_interval (measurement, "to light");
      PsSpot spot = { 0 };

      g_test_message ("case %u", i);
      ps_measurement_check_rail (measurement, sequence, PS_SIGNAL_VDD, (PsLimits){ 3.2, 3.3, 3.4 });
      g_assert_cmpuint (measurement->cycle_count, ==, soaks[i].cycles);
      g_assert_cmpuint (ps_measurement_find_interval (measurement, "off")->spread.count, ==,
                        soaks[i].cycles - 1);
      g_assert_cmpuint (ps_findings_count (measurement->findings, PS_SEVERITY_ERROR), ==, 1);
      g_assert_cmpuint (light->worst.cycle, ==, bad);
      g_assert_cmpuint (light->spread.status_counts[PS_STATUS_OK], ==, soaks[i].cycles - 1);
      g_assert_cmpuint (light->spread.bins[0], ==, 1);
      g_assert_cmpfloat_with_epsilon (light->spread.min_ms, 150, 5);
      g_assert_cmpfloat_with_epsilon (light->spread.max_ms, 250, 1);
      g_assert_cmpuint (ps_measured_interval_find_cycle (light, bad), ==, bad);

      g_assert_true (ps_measurement_find_violation (measurement, NULL, TRUE, &spot));
      g_assert_cmpstr (spot.interval, ==, "to light");
      g_assert_cmpfloat_with_epsilon (spot.end_ms, bad * CYCLE_MS + 190, 1);
      g_assert_cmpuint (ps_measurement_find_cycle (measurement, spot.end_ms), ==, bad);
      g_assert_cmpfloat (
          ps_measurement_spot_finding (measurement, measurement->findings->pdata[0])->start_ms, ==,
          spot.start_ms);
      g_assert_false (ps_measurement_find_violation (measurement, &spot, TRUE, &(PsSpot){ 0 }));

      spot = ps_measurement_spot_cycle (measurement, bad);

      g_autoptr (GArray) edges =
          ps_measurement_list_edges (measurement, NULL, spot.start_ms, spot.end_ms, 20);

      g_assert_cmpuint (edges->len, ==, soaks[i].high_v > 0 ? 8 : 6);
      g_assert_null (ps_measurement_list_edges (measurement, NULL, 0, INFINITY, 20));
    }
}

static void
test_every_glitch_counts (void)
{
  g_autoptr (PsSequence) sequence = ps_test_make_sequence ();
  g_autoptr (PsCapture) capture = ps_capture_new ();
  PsChannel *enable = ps_capture_add_channel (capture, "BL_EN", NULL);

  ps_channel_set_capacity (enable, 128);
  for (guint n = 0; n < 100000; n++)
    ps_channel_add (enable, n * 1e-3, (float) (n >= 100 && n % 100 != 50));
  g_assert_true (ps_capture_finish (capture, NULL));

  g_autoptr (PsChannelMap) map = ps_channel_map_parse (sequence, capture, NULL, NULL);
  g_autoptr (PsMeasurement) measurement = ps_measure (sequence, capture, map);

  g_assert_cmpuint (measurement->cycle_count, ==, 1);
  g_assert_true (
      g_str_has_prefix (ps_findings_find (measurement->findings, "capture.glitch")->message,
                        "backlight_enable has 999 glitches"));
}

void
ps_test_add_soaks (void)
{
  g_test_add_func ("/soak/every-cycle-counts", test_every_cycle_counts);
  g_test_add_func ("/soak/every-glitch-counts", test_every_glitch_counts);
}
