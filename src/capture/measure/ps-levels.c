#include "capture/measure/ps-levels.h"

#include <math.h>

#define QUIET_WINDOWS 32
/* In volts. Less than this is offset or crosstalk on a line that never moves. */
#define MIN_SWING 0.5
#define MIN_LINK_SWING 0.08
#define CERTAIN_SWING 1.0
#define MIN_STEP_SHARE 0.07
/* A plateau's samples lie within this share of its voltage, and are this much denser than beside
 * it. */
#define PLATEAU_SHARE 0.03
#define PLATEAU_CONTRAST 2.5
#define MIN_PLATEAU_SAMPLES 4
#define SURVEY_SAMPLES 65536
#define MAX_BLURRED_SHARE 0.1
/* A surge takes less than this share of the time that the channel spends at its level. */
#define MAX_SURGE_SHARE 0.05

typedef struct
{
  double value;
  double weight;
} PsWeighted;

typedef enum
{
  PS_PICK_MIN,
  PS_PICK_MEAN,
  PS_PICK_MAX,
} PsPick;

static int
ps_weighted_compare (gconstpointer a, gconstpointer b)
{
  double first = ((const PsWeighted *) a)->value;
  double second = ((const PsWeighted *) b)->value;

  return (first > second) - (first < second);
}

static GArray *
ps_weighted_collect (const PsChannel *channel, guint first, guint end, PsPick pick)
{
  GArray *values = g_array_sized_new (FALSE, FALSE, sizeof (PsWeighted), end - first);

  for (guint i = first; i < end; i++)
    {
      const PsSpan *span = &g_array_index (channel->spans, PsSpan, i);
      PsWeighted value = { span->mean, span->count };

      if (pick != PS_PICK_MEAN)
        value.value = pick == PS_PICK_MIN ? span->min : span->max;
      g_array_append_val (values, value);
    }
  g_array_sort (values, ps_weighted_compare);
  return values;
}

/* Whether so many edges share their spans that these no longer tell the levels. */
static gboolean
ps_channel_is_blurred (const PsChannel *channel)
{
  double min = INFINITY;
  double max = -INFINITY;
  double all = 0;
  double blurred = 0;

  if (!channel->summarised || channel->samples == NULL)
    return FALSE;
  for (guint i = 0; i < channel->spans->len; i++)
    {
      min = MIN (min, g_array_index (channel->spans, PsSpan, i).mean);
      max = MAX (max, g_array_index (channel->spans, PsSpan, i).mean);
    }
  for (guint i = 0; i < channel->spans->len; i++)
    {
      const PsSpan *span = &g_array_index (channel->spans, PsSpan, i);

      all += span->count;
      blurred += sqrtf (span->variance) > 0.1 * (max - min) ? span->count : 0;
    }
  return blurred > MAX_BLURRED_SHARE * all;
}

/* The values of the whole channel: of its spans, or else of a random choice of its samples. */
static GArray *
ps_weighted_survey (const PsChannel *channel, PsPick pick)
{
  if (!ps_channel_is_blurred (channel))
    return ps_weighted_collect (channel, 0, channel->spans->len, pick);

  GArray *values = g_array_new (FALSE, FALSE, sizeof (PsWeighted));
  g_autoptr (GRand) rand = g_rand_new_with_seed (0);
  int stride = (int) MIN (channel->sample_count / SURVEY_SAMPLES + 1, G_MAXINT / 2);
  int wait = 1;
  PsSampleCursor cursor;

  ps_sample_cursor_init (&cursor, channel->samples, -INFINITY);
  for (const PsSample *sample = NULL; (sample = ps_sample_cursor_next (&cursor)) != NULL;)
    if (!isnan (sample->value) && --wait == 0)
      {
        PsWeighted value = { ps_channel_get_value (channel, sample), stride };

        g_array_append_val (values, value);
        wait = g_rand_int_range (rand, 1, 2 * stride);
      }
  g_array_sort (values, ps_weighted_compare);
  return values;
}

static double
ps_weighted_sum (const GArray *values, double low, double high)
{
  double sum = 0;

  for (guint i = 0; i < values->len; i++)
    {
      const PsWeighted *each = &g_array_index (values, PsWeighted, i);

      if (each->value >= low && each->value <= high)
        sum += each->weight;
    }
  return sum;
}

/* The value that @weight samples from @low upwards reach; NAN if there is none. */
static double
ps_weighted_get_rank (const GArray *values, double low, double weight)
{
  double value = NAN;

  for (guint i = 0; i < values->len && weight > 0; i++)
    {
      const PsWeighted *each = &g_array_index (values, PsWeighted, i);

      if (each->value < low)
        continue;
      value = each->value;
      weight -= each->weight;
    }
  return value;
}

static double
ps_weighted_get_median (const GArray *values, double low, double high)
{
  return ps_weighted_get_rank (values, low, ps_weighted_sum (values, low, high) / 2);
}

double
ps_plateau_get_median (const PsChannel *channel, double start_s, double end_s)
{
  guint first = ps_spans_find (channel->spans, start_s);
  guint end = MIN (ps_spans_find (channel->spans, end_s) + 1, channel->spans->len);
  g_autoptr (GArray) means = ps_weighted_collect (channel, MIN (first, end), end, PS_PICK_MEAN);

  return ps_weighted_get_median (means, -INFINITY, INFINITY);
}

PsPlateau
ps_plateau_measure (const PsChannel *channel, double start_s, double end_s)
{
  PsSpan all = { 0 };

  for (guint i = ps_spans_find (channel->spans, start_s); i < channel->spans->len; i++)
    {
      PsSpan part = g_array_index (channel->spans, PsSpan, i);
      double length_s = part.end_s - part.start_s;

      if (part.start_s > end_s)
        break;
      if (length_s > 0)
        part.count *= (MIN (part.end_s, end_s) - MAX (part.start_s, start_s)) / length_s;
      part.count = MAX (part.count, 1);
      ps_span_join (&all, &part);
    }

  double noise = MIN (all.roughness / 2, all.variance);

  return (PsPlateau){
    .mean = all.count > 0 ? all.mean : NAN,
    .noise = sqrt (MAX (noise, 0)),
    .ripple = sqrt (MAX (all.variance - noise, 0)),
    .count = all.count,
  };
}

gboolean
ps_plateau_is_flat (const PsChannel *channel, double start_s, double end_s, double tolerance)
{
  PsPlateau early = ps_plateau_measure (channel, start_s, (start_s + end_s) / 2);
  PsPlateau late = ps_plateau_measure (channel, (start_s + end_s) / 2, end_s);

  return fabs (early.mean - late.mean) <= tolerance + 4 * late.noise / sqrt (MAX (late.count, 1));
}

/* Sets @times_s to its start and its end. */
static PsPlateau
ps_plateau_find_quietest (const PsChannel *channel, double *times_s)
{
  double start_s = ps_channel_get_start_s (channel);
  guint windows = CLAMP (channel->sample_count / 16, 1, QUIET_WINDOWS);
  double window_s = (ps_channel_get_end_s (channel) - start_s) / windows;
  PsPlateau quietest = { 0, INFINITY };

  for (guint i = 0; i < windows; i++)
    {
      PsPlateau each =
          ps_plateau_measure (channel, start_s + i * window_s, start_s + (i + 1) * window_s);

      if (each.count > 0
          && hypot (each.noise, each.ripple) < hypot (quietest.noise, quietest.ripple))
        {
          quietest = each;
          times_s[0] = start_s + i * window_s;
          times_s[1] = times_s[0] + window_s;
        }
    }
  return quietest;
}

/* Among many power cycles every window holds some edges, so the search goes on within one. */
static PsPlateau
ps_plateau_find_rest (const PsChannel *channel, double range)
{
  double times_s[2] = { 0 };
  PsPlateau rest = ps_plateau_find_quietest (channel, times_s);

  while (hypot (rest.noise, rest.ripple) > range / 10 && rest.count >= 4 * 16
         && times_s[1] - times_s[0] > 10 * PS_GLITCH_S)
    {
      g_autoptr (PsChannel) part =
          ps_channel_new_part (channel, times_s[0], times_s[1], PS_CHANNEL_SPANS);

      if (part->sample_count < 2 * 16)
        break;
      rest = ps_plateau_find_quietest (part, times_s);
    }
  return rest;
}

/* The extremes that the channel keeps up for longer than a spike. */
static void
ps_levels_find_extremes (const PsChannel *channel, const GArray *lows, const GArray *highs,
                         double *low, double *high)
{
  double total = ps_weighted_sum (lows, -INFINITY, INFINITY);
  double spike = MAX (MIN (PS_GLITCH_S / channel->period_s, total / 200), 0.5);

  *low = ps_weighted_get_rank (lows, -INFINITY, spike);
  *high = ps_weighted_get_rank (highs, -INFINITY, total - spike + 0.25);
}

static double
ps_weighted_sum_between (const GArray *values, double one, double other)
{
  return ps_weighted_sum (values, MIN (one, other), MAX (one, other));
}

/* A brief surge to more than twice the level is not the level. Returns the level that lies between
 * @rest and such an @extreme, or else @extreme. What the capture begins or ends with may be brief
 * only because it is cut off. */
static double
ps_levels_pass_over_surge (const PsChannel *channel, const GArray *values, double rest,
                           double extreme)
{
  double sign = copysign (1, extreme - rest);
  double near = rest + sign * CERTAIN_SWING;
  double middle = (rest + extreme) / 2;
  double level = ps_weighted_get_median (values, MIN (near, middle), MAX (near, middle));
  double reach = (level - rest) / 5;
  double surge = ps_weighted_sum_between (values, middle, sign * INFINITY);
  const PsSpan *spans = &g_array_index (channel->spans, PsSpan, 0);

  if (sign * (middle - near) > 0
      && surge < MAX_SURGE_SHARE * ps_weighted_sum_between (values, level - reach, level + reach)
      && surge < ps_weighted_sum_between (values, -sign * INFINITY, rest + reach)
      && sign * (middle - spans[0].first) > 0
      && sign * (middle - spans[channel->spans->len - 1].last) > 0)
    return level;
  return extreme;
}

static PsLevels
ps_levels_find_supply (const PsChannel *channel)
{
  g_autoptr (GArray) means = ps_weighted_survey (channel, PS_PICK_MEAN);
  double low = 0;
  double high = 0;

  ps_levels_find_extremes (channel, means, means, &low, &high);
  low = ps_levels_pass_over_surge (channel, means, 0, MIN (low, 0));
  high = ps_levels_pass_over_surge (channel, means, 0, MAX (high, 0));

  /* 10 % and 90 % are shares of the rail's voltage, however little of the fall was recorded. */
  if (high >= MIN_SWING && high >= -low)
    return (PsLevels){ 0, ps_weighted_get_median (means, high / 2, INFINITY) };
  if (low <= -MIN_SWING)
    return (PsLevels){ 0, ps_weighted_get_median (means, -INFINITY, low / 2) };
  return (PsLevels){ 0, 10 * MIN_SWING };
}

static PsLevels
ps_levels_find_line (const PsChannel *channel, gboolean link)
{
  g_autoptr (GArray) lows = ps_weighted_survey (channel, PS_PICK_MIN);
  g_autoptr (GArray) highs = ps_weighted_survey (channel, PS_PICK_MAX);
  double low = 0;
  double high = 0;

  ps_levels_find_extremes (channel, lows, highs, &low, &high);
  high = ps_levels_pass_over_surge (channel, highs, low, high);

  PsPlateau quiet = ps_plateau_find_rest (channel, high - low);
  double swing = MAX (high - quiet.mean, quiet.mean - low);

  if (swing < (link ? MIN_LINK_SWING : MIN_SWING)
      || (swing < CERTAIN_SWING && swing < 7 * hypot (quiet.noise, quiet.ripple)))
    return (PsLevels){ 0, quiet.mean >= CERTAIN_SWING ? quiet.mean
                                                      : 2 * MAX (high, CERTAIN_SWING) + 1 };

  /* A pair rests between its levels, at no voltage or at its bias. */
  if (link && MIN (high - quiet.mean, quiet.mean - low) > swing / 2
      && hypot (quiet.noise, quiet.ripple) < swing / 5)
    return (PsLevels){ quiet.mean, quiet.mean + swing, TRUE };

  double middle = (low + high) / 2;

  if (low > 0.5 * high)
    return (PsLevels){ 0, high };
  return (PsLevels){ ps_weighted_get_median (lows, -INFINITY, middle),
                     ps_weighted_get_median (highs, middle, INFINITY) };
}

PsLevels
ps_levels_find (const PsChannel *channel, PsSignalKind kind, gboolean inverted)
{
  PsLevels levels = { 0, 1 };

  if (!channel->logic && kind == PS_SIGNAL_KIND_SUPPLY)
    levels = ps_levels_find_supply (channel);
  else if (!channel->logic)
    levels = ps_levels_find_line (channel, kind == PS_SIGNAL_KIND_DATA);

  if (!isfinite (levels.on - levels.off) || levels.on == levels.off)
    levels = (PsLevels){ 0, 1 };
  return inverted && !levels.folded ? (PsLevels){ levels.on, levels.off } : levels;
}

PsLevels
ps_levels_move_threshold (PsLevels self, PsSignalKind kind, double threshold)
{
  double half = (self.on - self.off) / 2;

  if (isnan (threshold)
      || (threshold == self.off && (self.folded || kind == PS_SIGNAL_KIND_SUPPLY)))
    return self;
  if (self.folded || kind == PS_SIGNAL_KIND_SUPPLY)
    return (PsLevels){ self.off, 2 * threshold - self.off, self.folded };
  return (PsLevels){ threshold - half, threshold + half };
}

double
ps_levels_find_rated (const PsChannel *channel, PsLevels levels, PsLimits limits_v)
{
  if (levels.on >= limits_v.min && levels.on <= limits_v.max)
    return levels.on;
  if (!(levels.on > 0 ? limits_v.min > 0 && levels.on > limits_v.max
                      : limits_v.max < 0 && levels.on < limits_v.min))
    return 0;

  g_autoptr (GArray) means = ps_weighted_survey (channel, PS_PICK_MEAN);
  double level = ps_weighted_get_median (means, limits_v.min, limits_v.max);
  double near = PLATEAU_SHARE * level;
  double on = ps_weighted_sum_between (means, level - near, level + near);
  double beside = MAX (ps_weighted_sum_between (means, level - 3 * near, level - near),
                       ps_weighted_sum_between (means, level + near, level + 2 * near));

  /* A ramp passes through the limits too, but does not stay. */
  return !isnan (level) && on > PLATEAU_CONTRAST * beside
                 && on > MAX (PS_GLITCH_S / channel->period_s, MIN_PLATEAU_SAMPLES)
             ? level
             : 0;
}

gboolean
ps_levels_find_step (const PsChannel *channel, PsLevels *levels)
{
  g_autoptr (GArray) means = ps_weighted_survey (channel, PS_PICK_MEAN);
  double low = 0;
  double high = 0;

  ps_levels_find_extremes (channel, means, means, &low, &high);
  if (channel->logic || high < MIN_SWING)
    return FALSE;

  double upper = ps_weighted_get_median (means, high * (1 - MIN_STEP_SHARE), INFINITY);
  double lower = ps_weighted_get_median (means, upper / 5, upper * (1 - MIN_STEP_SHARE));
  double near = (upper - lower) / 8;

  /* The samples of a ramp spread evenly; those of a plateau gather. */
  if (!(ps_weighted_sum (means, lower - near, lower + near)
        > 0.6 * ps_weighted_sum (means, upper / 5, upper * (1 - MIN_STEP_SHARE))))
    return FALSE;
  *levels = (PsLevels){ lower, upper };
  return TRUE;
}

double
ps_levels_scale (PsLevels self, double value)
{
  double share = (value - self.off) / (self.on - self.off);

  return self.folded ? fabs (share) : share;
}

void
ps_levels_scale_span (PsLevels self, const PsSpan *span, double *min, double *max)
{
  double a = ps_levels_scale (self, span->min);
  double b = ps_levels_scale (self, span->max);

  *min = self.folded && span->min < self.off && span->max > self.off ? 0 : MIN (a, b);
  *max = MAX (a, b);
}
