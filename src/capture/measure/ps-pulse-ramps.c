/* The 10 % and 90 % crossings of a supply. */
#include "capture/measure/ps-crossing.h"

#include <math.h>

#define SWITCH_ON_SHARE 0.55
#define SAG_SHARE 0.8
#define FULL_SHARE 0.97
#define MIN_SAG_SAMPLES 4
/* A rail that rests this near to 0 V is at 0 V, and the probe has an offset. */
#define MAX_OFFSET_SHARE 0.06
#define MAX_QUANTUM_SHARE 0.04
#define FLAT_SHARE 0.005

/* Spans on one side of the switching thresholds. Stretches are alternately on and off. */
typedef struct
{
  guint first;
  guint last;
  gboolean on;
} PsStretch;

typedef struct
{
  const PsChannel *channel;
  const PsSpan *spans;
  PsPulses *result;
  GArray *stretches;
  gboolean from_ground; /* the off level is 0 V, and whatever it reads is the offset of the probe */
  const PsPulseSearch *search;
} PsRampFinder;

static double
ps_ramp_finder_get_time (const PsRampFinder *self, const PsStretch *stretch, double share)
{
  double start_s = self->spans[stretch->first].start_s;

  return start_s + share * (self->spans[stretch->last].end_s - start_s);
}

static void
ps_ramp_finder_divide (PsRampFinder *self)
{
  PsLevels levels = self->result->levels;
  PsStretch stretch = { 0, 0, ps_levels_scale (levels, self->spans[0].mean) > 0.5 };

  for (guint i = 1; i < self->channel->spans->len; i++)
    {
      double share = ps_levels_scale (levels, self->spans[i].mean);

      if (stretch.on ? share < PS_SWITCH_OFF_SHARE : share > SWITCH_ON_SHARE)
        {
          g_array_append_val (self->stretches, stretch);
          stretch = (PsStretch){ i, i, !stretch.on };
        }
      stretch.last = i;
    }
  g_array_append_val (self->stretches, stretch);
}

static void
ps_ramp_finder_remove_glitches (PsRampFinder *self, double width_s)
{
  PsStretch *stretches = &g_array_index (self->stretches, PsStretch, 0);
  guint kept = 1;

  for (guint i = 1; i < self->stretches->len; i++)
    {
      double start_s = ps_ramp_finder_get_time (self, &stretches[i], 0);

      if (i + 1 < self->stretches->len
          && ps_ramp_finder_get_time (self, &stretches[i], 1) - start_s < width_s)
        {
          ps_pulses_add_glitch (self->result, start_s);
          stretches[kept - 1].last = stretches[++i].last;
        }
      else
        stretches[kept++] = stretches[i];
    }
  g_array_set_size (self->stretches, kept);
}

static void
ps_ramp_finder_find_offset (PsRampFinder *self)
{
  PsLevels levels = self->result->levels;
  double swing = fabs (levels.on - levels.off);
  double lowest = MAX_OFFSET_SHARE;

  for (guint i = 0; i < self->stretches->len; i++)
    {
      const PsStretch *stretch = &g_array_index (self->stretches, PsStretch, i);
      /* Clear of the tail of a fall, and of the foot of the next rise. */
      double start_s = ps_ramp_finder_get_time (self, stretch, i == 0 ? 0 : 0.6);
      double end_s = ps_ramp_finder_get_time (self, stretch, i == 0 ? 0.5 : 0.9);

      if (stretch->on
          || !ps_plateau_is_flat (self->channel, start_s, end_s, swing * FLAT_SHARE / 2))
        continue;

      double level = ps_plateau_measure (self->channel, start_s, end_s).mean;

      if (ps_levels_scale (levels, level) < lowest)
        {
          lowest = ps_levels_scale (levels, level);
          self->result->levels.off = level;
        }
    }
}

static PsPlateau
ps_ramp_finder_measure (const PsRampFinder *self, const PsStretch *stretch, double from, double to)
{
  return ps_plateau_measure (self->channel, ps_ramp_finder_get_time (self, stretch, from),
                             ps_ramp_finder_get_time (self, stretch, to));
}

/* The calmest third, so that a sag or a spike elsewhere does not pass for noise. */
static PsPlateau
ps_ramp_finder_get_wavering (const PsRampFinder *self, const PsStretch *stretch)
{
  PsPlateau calmest = ps_ramp_finder_measure (self, stretch, 0.1, 0.9);

  for (guint i = 0; i < 3; i++)
    {
      PsPlateau third = ps_ramp_finder_measure (self, stretch, 0.05 + 0.3 * i, 0.35 + 0.3 * i);

      if (third.count >= 32
          && hypot (third.noise, third.ripple) < hypot (calmest.noise, calmest.ripple))
        calmest = third;
    }
  return calmest;
}

/* Both corners of the ramp between the stretch @on and its neighbour in the direction @side. */
static void
ps_ramp_finder_cross (const PsRampFinder *self, const PsStretch *on, int side, double top,
                      PsInstant *foot, PsInstant *shoulder)
{
  const PsStretch *off = on + side;
  gboolean rising = side < 0;
  double base = self->result->levels.off;
  double swing = top - base;
  double quantum =
      self->channel->quantum < MAX_QUANTUM_SHARE * fabs (swing) ? self->channel->quantum : 0;
  PsPlateau high = ps_ramp_finder_get_wavering (self, on);
  PsPlateau low = ps_ramp_finder_get_wavering (self, off);
  /* A sample is off by up to half a step of the converter. So are the two levels that the
   * thresholds are shares of, unless noise spreads their samples over several steps. */
  double steps = MIN (high.noise, low.noise) < quantum / 2 ? quantum : quantum / 2;
  PsCrossingSearch search = {
    .channel = self->channel,
    .first = rising ? on->first : on->last,
    .last = rising ? on->last : on->first,
    .backwards = !rising,
    .level = base + 0.9 * swing,
    .direction = copysign (1, swing),
    .noise = high.noise,
    .bias = G_SQRT2 * high.ripple + steps,
  };

  *shoulder = ps_crossing_find (&search);

  search.first = rising ? off->last : off->first;
  search.last = rising ? off->first : off->last;
  search.backwards = rising;
  search.level = base + 0.1 * swing;
  search.direction = -search.direction;
  search.noise = low.noise;
  /* What looks like ripple while it is off may be the tail of the fall. */
  search.bias = G_SQRT2 * MIN (low.ripple, high.ripple) + steps;
  *foot = ps_crossing_find (&search);
}

/* 90 % of what? If the capture ends before the rail has settled, that is not known. */
static void
ps_ramp_finder_doubt_top (const PsRampFinder *self, const PsStretch *on, PsPulse *pulse)
{
  PsInstant *corners = pulse->corners;
  double tolerance = 2 * FLAT_SHARE * fabs (self->result->levels.on - self->result->levels.off);
  double start_s = ps_ramp_finder_get_time (self, on, 0);
  double middle_s = ps_ramp_finder_get_time (self, on, 0.5);
  double end_s = ps_ramp_finder_get_time (self, on, 1);
  double rise_s = corners[PS_CORNER_RISE_END].time_s - corners[PS_CORNER_RISE_START].time_s;
  double fall_s = corners[PS_CORNER_FALL_END].time_s - corners[PS_CORNER_FALL_START].time_s;

  if (isinf (pulse->off_s) && !(end_s - start_s > 3 * rise_s)
      && !ps_plateau_is_flat (self->channel, middle_s, end_s, tolerance))
    {
      corners[PS_CORNER_RISE_END] =
          (PsInstant){ NAN, corners[PS_CORNER_RISE_END].earliest_s, INFINITY };
      pulse->settled_v = NAN;
    }
  if (isinf (pulse->on_s) && !(end_s - start_s > 3 * fall_s)
      && !ps_plateau_is_flat (self->channel, start_s, middle_s, tolerance))
    {
      corners[PS_CORNER_FALL_START] =
          (PsInstant){ NAN, -INFINITY, corners[PS_CORNER_FALL_START].latest_s };
      pulse->settled_v = NAN;
    }
}

static void
ps_ramp_finder_find_sags (PsRampFinder *self, const PsStretch *on, double top)
{
  PsLevels levels = { self->result->levels.off, top };
  double recovered_s = NAN;
  double sunk_s = NAN;
  double lasted_s = 0;

  for (guint i = on->first; i <= on->last; i++)
    {
      const PsSpan *span = &self->spans[i];
      double share = ps_levels_scale (levels, span->mean);

      if (share < SAG_SHARE && !isnan (recovered_s))
        {
          sunk_s = isnan (sunk_s) ? span->start_s : sunk_s;
          lasted_s += span->end_s - span->start_s + self->channel->period_s;
        }
      else if (share > FULL_SHARE)
        {
          if (lasted_s > MAX (PS_GLITCH_S, MIN_SAG_SAMPLES * self->channel->period_s))
            {
              self->result->sag_count++;
              self->result->first_sag_s = MIN (self->result->first_sag_s, sunk_s);
            }
          recovered_s = span->end_s;
          sunk_s = NAN;
          lasted_s = 0;
        }
    }
}

/* A supply that is on when the capture ends has not started to fall before this. */
static double
ps_ramp_finder_get_last_full_s (const PsRampFinder *self, const PsStretch *on, double top)
{
  PsLevels levels = { self->result->levels.off, top };
  guint i = on->last;

  while (i > on->first && ps_levels_scale (levels, self->spans[i].mean) < FULL_SHARE)
    i--;
  return self->spans[i].end_s;
}

static void
ps_ramp_finder_add (PsRampFinder *self, guint index)
{
  const PsStretch *on = &g_array_index (self->stretches, PsStretch, index);
  double start_s = ps_ramp_finder_get_time (self, on, 0);
  double end_s = ps_ramp_finder_get_time (self, on, 1);
  double top = ps_plateau_get_median (self->channel, start_s, end_s);
  PsPlateau middle = ps_ramp_finder_measure (self, on, 0.3, 0.7);
  PsPulse pulse = { -INFINITY, INFINITY };

  /* The mean is finer than a converter's steps, where nothing but noise disturbs it. */
  if (fabs (middle.mean - top) <= MIN (middle.noise + self->channel->quantum, 0.02 * fabs (top)))
    top = middle.mean;
  pulse.settled_v = top - (self->from_ground ? self->result->levels.off : 0);
  if (self->search->rated != 0 && top / self->search->most > 1)
    top = self->search->rated;
  for (guint i = 0; i < PS_CORNER_COUNT; i++)
    pulse.corners[i] = PS_INSTANT_UNKNOWN;

  if (index > 0)
    {
      pulse.on_s = start_s;
      ps_ramp_finder_cross (self, on, -1, top, &pulse.corners[PS_CORNER_RISE_START],
                            &pulse.corners[PS_CORNER_RISE_END]);
    }
  if (index + 1 < self->stretches->len)
    {
      pulse.off_s = end_s;
      ps_ramp_finder_cross (self, on, 1, top, &pulse.corners[PS_CORNER_FALL_END],
                            &pulse.corners[PS_CORNER_FALL_START]);
    }
  else
    pulse.corners[PS_CORNER_FALL_START].earliest_s = pulse.corners[PS_CORNER_FALL_END].earliest_s =
        ps_ramp_finder_get_last_full_s (self, on, top);
  ps_ramp_finder_doubt_top (self, on, &pulse);
  ps_ramp_finder_find_sags (self, on, top);
  ps_ledger_append (self->result->pulses, &pulse, 1);
}

static PsPulses *
ps_pulses_find_between (const PsChannel *channel, const PsPulseSearch *search)
{
  gboolean from_ground = search->shape == PS_SHAPE_RAMPS;
  g_autoptr (GArray) stretches = g_array_new (FALSE, FALSE, sizeof (PsStretch));
  PsRampFinder self = { channel,
                        &g_array_index (channel->spans, PsSpan, 0),
                        ps_pulses_new (search->levels),
                        stretches,
                        from_ground,
                        search };

  ps_ramp_finder_divide (&self);
  /* The narrowest first, or the time between a spike and a real edge would pass for a spike. */
  for (int halvings = 6; halvings >= 0; halvings--)
    ps_ramp_finder_remove_glitches (&self, ldexp (PS_GLITCH_S, -halvings));
  if (from_ground)
    ps_ramp_finder_find_offset (&self);

  for (guint i = 0; i < stretches->len; i++)
    if (g_array_index (stretches, PsStretch, i).on)
      ps_ramp_finder_add (&self, i);
  return self.result;
}

/* Switching on or off passes the lower voltage too, but does not stay there. */
static void
ps_pulse_keep_step (const PsChannel *channel, PsLevels levels, PsInstant *foot, PsInstant *shoulder)
{
  double reach_s = 2 * (foot->time_s - shoulder->time_s);
  double beyond_s = foot->time_s + copysign (MAX (fabs (reach_s), PS_GLITCH_S), reach_s);
  PsPlateau beyond =
      ps_plateau_measure (channel, MIN (foot->time_s, beyond_s), MAX (foot->time_s, beyond_s));

  if (isnan (reach_s) || !(fabs (ps_levels_scale (levels, beyond.mean)) < 0.2))
    *foot = *shoulder = PS_INSTANT_UNKNOWN;
}

PsPulses *
ps_pulses_find_ramps (const PsChannel *channel, const PsPulseSearch *search)
{
  PsLevels levels = search->levels;
  PsPulses *self = ps_pulses_find_between (channel, search);

  for (gsize i = 0; search->shape == PS_SHAPE_STEPS && i < self->pulses->len; i++)
    {
      PsInstant *corners = ps_pulses_get (self, i)->corners;

      ps_pulse_keep_step (channel, levels, &corners[PS_CORNER_RISE_START],
                          &corners[PS_CORNER_RISE_END]);
      ps_pulse_keep_step (channel, levels, &corners[PS_CORNER_FALL_END],
                          &corners[PS_CORNER_FALL_START]);
    }
  return self;
}
