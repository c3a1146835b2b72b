#include "capture/measure/ps-levels.h"

#include <math.h>

#define QUIET_WINDOWS 32
/* In volts. Less than this is offset or crosstalk on a line that never moves. */
#define MIN_SWING 0.5
#define MIN_LINK_SWING 0.08
#define CERTAIN_SWING 1.0
#define MIN_STEP_SHARE 0.07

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

static PsPlateau
ps_plateau_find_quietest (const PsChannel *channel)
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
        quietest = each;
    }
  return quietest;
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

static PsLevels
ps_levels_find_supply (const PsChannel *channel)
{
  g_autoptr (GArray) means = ps_weighted_collect (channel, 0, channel->spans->len, PS_PICK_MEAN);
  double low = 0;
  double high = 0;

  ps_levels_find_extremes (channel, means, means, &low, &high);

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
  guint count = channel->spans->len;
  g_autoptr (GArray) lows = ps_weighted_collect (channel, 0, count, PS_PICK_MIN);
  g_autoptr (GArray) highs = ps_weighted_collect (channel, 0, count, PS_PICK_MAX);
  PsPlateau quiet = ps_plateau_find_quietest (channel);
  double low = 0;
  double high = 0;

  ps_levels_find_extremes (channel, lows, highs, &low, &high);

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

gboolean
ps_levels_find_step (const PsChannel *channel, PsLevels *levels)
{
  g_autoptr (GArray) means = ps_weighted_collect (channel, 0, channel->spans->len, PS_PICK_MEAN);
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
