#include "timing/ps-ovt.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "timing/ps-formula.h"

#include <math.h>

#define V_BLANK_US 460
#define V_BLANK_LINES 20
#define SYNC_TO_ACTIVE_US 400
#define SYNC_TO_ACTIVE_LINES 14
#define V_SYNC 8
#define H_SYNC 32
#define H_BACK_PORCH 32
#define H_BLANK 80
/* From this clock on, the blanking must also do at half its length, for YCbCr 4:2:0. */
#define CLOCK_420_HZ 590000000
#define H_BLANK_420 128
/* A receiver works on chunks of 2^n pixels, at most this often; a line is whole chunks. */
#define CHUNK_RATE_HZ 650000000
#define AUDIO_PACKETS_HZ 195000
#define AUDIO_PACKET_PIXELS 32
#define AUDIO_OVERHEAD_PIXELS 32

/* Rates that share the clock of their fastest. */
typedef struct
{
  int fastest_hz;
  int slower_hz[2];
  int line_step;
} Family;

static const Family families[] = {
  { 30, { 24, 25 }, 20 }, { 60, { 48, 50 }, 20 }, { 120, { 100 }, 5 },
  { 240, { 200 }, 5 },    { 360, { 300 }, 5 },    { 480, { 400 }, 5 },
};

typedef struct
{
  gint64 pixels;
  gint64 lines;
} Raster;

static Family
find_family (int rate_hz)
{
  for (gsize i = 0; i < G_N_ELEMENTS (families); i++)
    if (families[i].fastest_hz == rate_hz || families[i].slower_hz[0] == rate_hz
        || families[i].slower_hz[1] == rate_hz)
      return families[i];
  return (Family){ rate_hz, .line_step = 1 };
}

static gint64
divide_up (gint64 value, gint64 divisor)
{
  return (value + divisor - 1) / divisor;
}

static gint64
round_up (gint64 value, gint64 step)
{
  return divide_up (value, step) * step;
}

static gboolean
is_allowed (Raster raster, int rate_hz)
{
  gint64 clock_hz = raster.pixels * raster.lines * rate_hz;
  gint64 largest_chunk = raster.pixels & -raster.pixels;

  return clock_hz % 1000 == 0 && clock_hz / largest_chunk <= CHUNK_RATE_HZ;
}

/* The allowed raster of the least area, and of the fewest lines among equals. */
static Raster
find_smallest (Raster least, Raster step, int rate_hz)
{
  Raster best = least;
  gint64 best_area = G_MAXINT64;

  for (gint64 lines = least.lines; least.pixels * lines < best_area; lines += step.lines)
    for (Raster trial = { least.pixels, lines }; trial.pixels * lines < best_area;
         trial.pixels += step.pixels)
      if (is_allowed (trial, rate_hz))
        {
          best = trial;
          best_area = trial.pixels * lines;
        }
  return best;
}

static Raster
find_raster (int h_active, int v_active, const Family *family)
{
  int rate_hz = family->fastest_hz;
  double line_us = (1e6 / rate_hz - V_BLANK_US) / v_active;
  gint64 blank_lines = MAX (V_BLANK_LINES, (gint64) ceil (V_BLANK_US / line_us));
  gint64 lines = round_up (v_active + blank_lines, family->line_step);
  gint64 audio =
      AUDIO_OVERHEAD_PIXELS + AUDIO_PACKET_PIXELS * divide_up (AUDIO_PACKETS_HZ, lines * rate_hz);
  gint64 pixels = h_active + MAX (H_BLANK, audio);
  gint64 pixels_420 = h_active + MAX (H_BLANK_420, 2 * audio);
  Raster step = { PS_CELL, family->line_step };

  while (step.pixels * CHUNK_RATE_HZ < pixels * lines * rate_hz)
    step.pixels *= 2;

  Raster raster = find_smallest ((Raster){ round_up (pixels, step.pixels), lines }, step, rate_hz);

  if (raster.pixels * raster.lines * rate_hz < CLOCK_420_HZ || raster.pixels >= pixels_420)
    return raster;
  return find_smallest ((Raster){ round_up (pixels_420, step.pixels), lines }, step, rate_hz);
}

gboolean
ps_ovt_calculate (int h_active, int v_active, double refresh_hz, PsMode *mode, GError **error)
{
  if (!ps_formula_check_size (h_active, v_active, error)
      || !ps_formula_check_refresh (refresh_hz, error))
    return FALSE;
  if (refresh_hz != floor (refresh_hz))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("OVT is defined only for whole rates, such as %.0f Hz"), refresh_hz);
      return FALSE;
    }

  Family family = find_family ((int) refresh_hz);
  Raster raster = find_raster (h_active, v_active, &family);
  gint64 line_rate_hz = raster.lines * family.fastest_hz;
  int v_blank = (int) (line_rate_hz / (int) refresh_hz) - v_active;
  int sync_to_active =
      (int) MAX (SYNC_TO_ACTIVE_LINES, divide_up (SYNC_TO_ACTIVE_US * line_rate_hz, 1000000));
  PsMode draft = {
    .h_active = h_active,
    .h_front_porch = (int) raster.pixels - h_active - H_SYNC - H_BACK_PORCH,
    .h_sync = H_SYNC,
    .h_back_porch = H_BACK_PORCH,
    .v_active = v_active,
    .v_front_porch = v_blank - sync_to_active,
    .v_sync = V_SYNC,
    .v_back_porch = sync_to_active - V_SYNC,
    .h_sync_positive = TRUE,
    .v_sync_positive = TRUE,
  };

  return ps_formula_finish (&draft, (double) (line_rate_hz * raster.pixels) / 1e6, mode, error);
}
