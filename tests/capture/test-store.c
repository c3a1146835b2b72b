#include "capture/ps-test-capture.h"

#include <math.h>

#define SAMPLES 200000

static void
test_long_ledger (void)
{
  g_autoptr (PsLedger) ledger = ps_ledger_new (sizeof (guint64));

  for (guint64 i = 0; i < 1 << 20; i++)
    ps_ledger_append (ledger, &i, 1);
  g_assert_cmpint (ledger->fd, >=, 0);

  const guint64 *early = &ps_ledger_index (ledger, guint64, 7);

  for (gsize i = 0; i < ledger->len; i++)
    if (ps_ledger_index (ledger, guint64, i) != i)
      g_assert_not_reached ();
  g_assert_cmpuint (*early, ==, 7);
}

/* Stretches of even, ticking and free times, with one value, two values, noise and marks. */
static PsSample *
ps_test_make_samples (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  PsSample *samples = g_new (PsSample, SAMPLES);
  double ticks = -5000;

  for (guint i = 0; i < SAMPLES; i++)
    {
      double steps[] = { 1, g_rand_int_range (rand, 1, 9), g_rand_double_range (rand, 0.1, 2) };
      float values[] = { 3.3F, (float) g_rand_boolean (rand), (float) g_rand_double (rand),
                         i % 50 == 0   ? NAN
                         : i % 77 == 0 ? INFINITY
                                       : 0 };

      ticks = i % 1000 == 0 ? ceil (ticks) + 1 : ticks + steps[i / 1000 % 3];
      samples[i] = (PsSample){ ticks * 1e-6, values[i / 700 % 4] };
    }
  return samples;
}

static void
test_every_sample_stays (void)
{
  g_autofree PsSample *given = ps_test_make_samples ();
  g_autoptr (PsSamples) samples = ps_samples_new ();
  PsSampleCursor cursor;

  for (guint i = 0; i < SAMPLES; i++)
    ps_samples_add (samples, given[i].time_s, given[i].value);
  ps_samples_finish (samples);

  ps_sample_cursor_init (&cursor, samples, -INFINITY);
  for (guint i = 0; i < SAMPLES; i++)
    {
      const PsSample *sample = ps_sample_cursor_next (&cursor);

      g_assert_cmpfloat_with_epsilon (sample->time_s, given[i].time_s, 1e-14);
      g_assert_true (sample->value == given[i].value
                     || (isnan (sample->value) && isnan (given[i].value)));
    }
  g_assert_null (ps_sample_cursor_next (&cursor));

  for (guint i = 0; i + 1 < SAMPLES; i += 127)
    {
      double between_s = (given[i].time_s + given[i + 1].time_s) / 2;

      g_assert_cmpfloat_with_epsilon (ps_samples_find (samples, between_s, FALSE).time_s,
                                      given[i].time_s, 1e-14);
      g_assert_cmpfloat_with_epsilon (ps_samples_find (samples, between_s, TRUE).time_s,
                                      given[i + 1].time_s, 1e-14);
    }
  g_assert_true (isnan (ps_samples_find (samples, -1, FALSE).time_s));
  g_assert_true (isnan (ps_samples_find (samples, 9, TRUE).time_s));
}

static void
test_no_glitch_vanishes (void)
{
  const guint glitch = 123457;
  const guint columns = 300;
  g_autoptr (PsSamples) samples = ps_samples_new ();

  for (guint i = 0; i < SAMPLES; i++)
    ps_samples_add (samples, i, i == glitch ? 0.5F : 3 + (float) (i % 5) / 10);
  ps_samples_finish (samples);

  for (guint width = 2 * SAMPLES; width > 4; width /= 2)
    {
      g_autoptr (GArray) slices =
          ps_samples_list_slices (samples, glitch - width * 0.3, glitch + width * 0.7, columns);
      guint dips = 0;

      g_assert_cmpuint (slices->len, <=, 2 * columns + 3);
      for (guint i = 0; i < slices->len; i++)
        {
          const PsSlice *slice = &g_array_index (slices, PsSlice, i);

          g_assert_cmpfloat (slice->end_s - slice->start_s, <=, (double) width / columns + 1e-6);
          g_assert_true (i == 0 || slice->start_s == slice[-1].end_s + 1);
          g_assert_cmpint (slice->min == 0.5, ==,
                           slice->start_s <= glitch && slice->end_s >= glitch);
          dips += slice->min == 0.5;
        }
      g_assert_cmpuint (dips, ==, 1);
    }
  g_assert_cmpfloat (ps_samples_find_change_s (samples, 1000, SAMPLES, 1.5), ==, glitch);
  g_assert_cmpfloat (ps_samples_find_change_s (samples, glitch + 900, 1000, 1.5), ==, glitch + 1);
  g_assert_true (isnan (ps_samples_find_change_s (samples, 1000, 5000, 1.5)));
}

void
ps_test_add_store (void)
{
  g_test_add_func ("/store/long-ledger", test_long_ledger);
  g_test_add_func ("/store/every-sample-stays", test_every_sample_stays);
  g_test_add_func ("/store/no-glitch-vanishes", test_no_glitch_vanishes);
}
