#include "panel/video/ps-refresh.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#define CLOCK_STEP_KHZ 10.0
#define MAX_CLOCK_KHZ 1e7
#define MAX_TOTAL 65535
/* A front porch, a sync and a back porch. */
#define MIN_BLANKING 3
/* Whole totals and clock steps cannot hit every rate exactly. */
#define RATE_TOLERANCE 0.002
#define RATE_EXACT 0.0001
/* How far the typical clock and totals may miss the typical rate, and still be meant by it. */
#define NOMINAL_TOLERANCE 0.02
#define USUAL_RATE_HZ 60
/* Missing the rate counts for more than leaving the typical totals, and those for more than leaving
 * the typical clock. */
#define RATE_WEIGHT 20
#define CLOCK_WEIGHT 0.5
#define EPSILON 1e-9

/* Limits in which every bound is a number. The typical clock alone may be unknown. */
typedef struct
{
  const PsTimingLimits *stated;
  int h_step;
  PsLimits h;
  PsLimits v;
  PsLimits frame;
  PsLimits clock_khz;
  PsLimits line_khz;
  PsLimits rate_hz;
} Space;

typedef struct
{
  double h;
  double v;
  double clock_khz; /* 0 until one is found */
} Point;

static double
known_or (double value, double fallback)
{
  return isnan (value) ? fallback : value;
}

static double
clamp (double value, PsLimits limits)
{
  return fmin (fmax (value, limits.min), limits.max);
}

static double
round_up (double value, double step)
{
  return ceil (value / step - EPSILON) * step;
}

static double
round_down (double value, double step)
{
  return floor (value / step + EPSILON) * step;
}

static double
get_rate_hz (Point point)
{
  return 1000 * point.clock_khz / (point.h * point.v);
}

/* A missing bound is the typical value, or else the other bound. */
static PsLimits
close_bounds (PsLimits limits)
{
  double inner = known_or (limits.typ, known_or (limits.min, limits.max));

  return (PsLimits){ known_or (limits.min, fmin (inner, limits.max)), inner,
                     known_or (limits.max, fmax (inner, limits.min)) };
}

static PsLimits
open_bounds (PsLimits limits)
{
  return (PsLimits){ known_or (limits.min, 0), limits.typ, known_or (limits.max, INFINITY) };
}

static gboolean
refuse_missing (const char *paths, GError **error)
{
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("Too little is known of the timing to find a mode. Set %s"), paths);
  return FALSE;
}

static void
space_init_totals (Space *self, const PsTimingLimits *limits)
{
  self->h = close_bounds (limits->h_total);
  self->v = close_bounds (limits->v_total);
  self->frame = open_bounds (limits->frame_total);
  if (isnan (limits->h_total.max) && isfinite (self->frame.max))
    self->h.max = self->frame.max / self->v.min;
  if (isnan (limits->v_total.max) && isfinite (self->frame.max))
    self->v.max = self->frame.max / self->h.min;

  self->h.min =
      round_up (fmax (self->h.min, limits->h_active + MIN_BLANKING * self->h_step), self->h_step);
  self->h.max = round_down (fmin (self->h.max, MAX_TOTAL), self->h_step);
  self->v.min = fmax (self->v.min, limits->v_active + MIN_BLANKING);
  self->v.max = floor (fmin (self->v.max, MAX_TOTAL));
}

static gboolean
space_init (Space *self, const PsTimingLimits *limits, GError **error)
{
  PsLimits clock = limits->pixel_clock_khz;

  *self = (Space){ .stated = limits, .h_step = MAX (limits->h_step, 1) };
  if (limits->h_active == 0 || limits->v_active == 0)
    return refuse_missing ("timing.h_active, timing.v_active", error);
  if (!ps_limits_is_known (limits->h_total) || !ps_limits_is_known (limits->v_total))
    return refuse_missing ("timing.h_total.typ, timing.v_total.typ", error);
  if (!ps_limits_is_known (clock) && !ps_limits_is_known (limits->frame_rate_hz))
    return refuse_missing ("timing.frame_rate_hz.typ", error);

  space_init_totals (self, limits);
  self->line_khz = open_bounds (limits->line_rate_khz);
  self->rate_hz = ps_limits_is_known (clock) ? open_bounds (limits->frame_rate_hz)
                                             : close_bounds (limits->frame_rate_hz);
  if (self->rate_hz.min == self->rate_hz.max)
    {
      self->rate_hz.min *= 1 - RATE_TOLERANCE / 2;
      self->rate_hz.max *= 1 + RATE_TOLERANCE / 2;
    }

  /* A bound that is only the typical value may give way to the next clock step. */
  PsLimits closed = close_bounds (clock);

  self->clock_khz = (PsLimits){
    fmax (fmax (known_or (clock.min, round_down (closed.min, CLOCK_STEP_KHZ)),
                limits->link_clock_khz.min),
          CLOCK_STEP_KHZ),
    clock.typ,
    fmin (fmin (known_or (clock.max, round_up (closed.max, CLOCK_STEP_KHZ)),
                limits->link_clock_khz.max),
          MAX_CLOCK_KHZ),
  };

  /* With one bound and no typical value, the frame rate is all that says where the clock lies. */
  if (isnan (clock.typ) && isnan (clock.min) != isnan (clock.max))
    {
      double usual_khz =
          self->h.typ * self->v.typ * close_bounds (limits->frame_rate_hz).typ / 1000;

      if (isnan (clock.min))
        self->clock_khz.min =
            fmax (fmin (self->clock_khz.min, round_down (usual_khz, CLOCK_STEP_KHZ)),
                  limits->link_clock_khz.min);
      else
        self->clock_khz.max =
            fmin (fmax (self->clock_khz.max, round_up (usual_khz, CLOCK_STEP_KHZ)),
                  fmin (limits->link_clock_khz.max, MAX_CLOCK_KHZ));
    }
  return TRUE;
}

/* The vertical totals that, with lines of @h pixels, can give some rate within @rate_hz. */
static PsLimits
space_get_v_window (const Space *self, double h, PsLimits rate_hz)
{
  double slowest_line_hz = 1000 * fmax (self->line_khz.min, self->clock_khz.min / h);
  double fastest_line_hz = 1000 * fmin (self->line_khz.max, self->clock_khz.max / h);

  return (PsLimits){
    fmax (fmax (self->v.min, self->frame.min / h), slowest_line_hz / rate_hz.max),
    NAN,
    fmin (fmin (self->v.max, self->frame.max / h), fastest_line_hz / rate_hz.min),
  };
}

/* Gives @point the legal clock that is nearest to @wanted_khz, if its totals have any. */
static gboolean
space_fit_clock (const Space *self, Point *point, double wanted_khz)
{
  double frame = point->h * point->v;
  PsLimits clock = {
    round_up (fmax (fmax (self->clock_khz.min, self->line_khz.min * point->h),
                    self->rate_hz.min * frame / 1000),
              CLOCK_STEP_KHZ),
    NAN,
    round_down (fmin (fmin (self->clock_khz.max, self->line_khz.max * point->h),
                      self->rate_hz.max * frame / 1000),
                CLOCK_STEP_KHZ),
  };

  if (point->v < self->v.min || point->v > self->v.max || frame < self->frame.min
      || frame > self->frame.max || clock.min > clock.max || clock.max <= 0)
    return FALSE;
  point->clock_khz = clamp (fmax (round (wanted_khz / CLOCK_STEP_KHZ), 1) * CLOCK_STEP_KHZ, clock);
  return TRUE;
}

static double
space_get_cost (const Space *self, Point point, double rate_hz)
{
  double miss = fmax (fabs (get_rate_hz (point) / rate_hz - 1) - RATE_EXACT, 0);

  return RATE_WEIGHT * miss + fabs (point.h / self->h.typ - 1) + fabs (point.v / self->v.typ - 1)
         + CLOCK_WEIGHT * known_or (fabs (point.clock_khz / self->clock_khz.typ - 1), 0);
}

static Point
space_find_nearest (const Space *self, double rate_hz)
{
  Point best = { 0 };
  double best_cost = INFINITY;

  for (int h = (int) self->h.min; h <= self->h.max; h += self->h_step)
    {
      PsLimits window = space_get_v_window (self, h, (PsLimits){ rate_hz, NAN, rate_hz });
      double middle = round (clamp (clamp (self->v.typ, window), self->v));

      for (int step = -1; step <= 1; step++)
        {
          Point point = { h, middle + step };

          if (!space_fit_clock (self, &point, rate_hz * point.h * point.v / 1000)
              || fabs (get_rate_hz (point) / rate_hz - 1) > RATE_TOLERANCE)
            continue;

          double cost = space_get_cost (self, point, rate_hz);

          if (cost < best_cost)
            {
              best = point;
              best_cost = cost;
            }
        }
    }
  return best;
}

/* @direction is 1 for the fastest mode and -1 for the slowest. */
static Point
space_find_extreme (const Space *self, int direction)
{
  Point best = { 0 };

  for (int h = (int) self->h.min; h <= self->h.max; h += self->h_step)
    {
      PsLimits window = space_get_v_window (self, h, self->rate_hz);
      double end = direction > 0 ? round_up (window.min, 1) : round_down (window.max, 1);

      for (int step = 0; step <= 1; step++)
        {
          Point point = { h, end + step * direction };

          if (space_fit_clock (self, &point, direction > 0 ? MAX_CLOCK_KHZ : 0)
              && (best.clock_khz == 0
                  || direction * (get_rate_hz (point) - get_rate_hz (best)) > 0))
            best = point;
        }
    }

  /* Many modes reach a stated frame rate limit: take the most ordinary one. */
  double stated = direction > 0 ? self->stated->frame_rate_hz.max : self->stated->frame_rate_hz.min;

  if (best.clock_khz > 0 && fabs (get_rate_hz (best) / stated - 1) < RATE_EXACT)
    {
      Point ordinary = space_find_nearest (self, stated);

      if (ordinary.clock_khz > 0)
        return ordinary;
    }
  return best;
}

/* Without limits for the parts, keeps the wanted front porch and sync if a back porch is left, and
 * else shares the blanking. */
static void
split_blanking (const PsBlankingLimits *limits, gboolean fresh, int blanking, int step, int *front,
                int *sync, int *back)
{
  if (ps_blanking_limits_are_known (limits))
    {
      PsBlanking parts =
          ps_blanking_split (limits, blanking, step, (PsBlanking){ *front, *sync, *back }, fresh);

      *front = parts.front_porch;
      *sync = parts.sync;
      *back = parts.back_porch;
      return;
    }
  *front = MAX (*front / step, 1) * step;
  *sync = MAX (*sync / step, 1) * step;
  if (*front + *sync + step > blanking)
    {
      *front = MAX (blanking / step / 3, 1) * step;
      *sync = MAX (blanking / step / 4, 1) * step;
    }
  *back = blanking - *front - *sync;
}

static PsMode
space_make_mode (const Space *self, Point point, const PsMode *like)
{
  static const PsMode usual = { .h_front_porch = 48,
                                .h_sync = 32,
                                .h_back_porch = 80,
                                .v_front_porch = 3,
                                .v_sync = 6,
                                .v_back_porch = 14 };
  PsMode mode = like != NULL ? *like : usual;

  mode.pixel_clock_khz = (int) point.clock_khz;
  mode.h_active = self->stated->h_active;
  mode.v_active = self->stated->v_active;
  mode.h_border = mode.v_border = 0;
  mode.interlaced = FALSE;
  split_blanking (&self->stated->h_parts, like == NULL, (int) point.h - mode.h_active, self->h_step,
                  &mode.h_front_porch, &mode.h_sync, &mode.h_back_porch);
  split_blanking (&self->stated->v_parts, like == NULL, (int) point.v - mode.v_active, 1,
                  &mode.v_front_porch, &mode.v_sync, &mode.v_back_porch);
  return mode;
}

gboolean
ps_refresh_find_range (const PsTimingLimits *limits, const PsMode *like, PsRefreshRange *range,
                       GError **error)
{
  Space space;

  if (!space_init (&space, limits, error))
    return FALSE;

  Point slowest = space_find_extreme (&space, -1);
  Point fastest = space_find_extreme (&space, 1);

  if (slowest.clock_khz == 0 || fastest.clock_khz == 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("No mode meets all the timing limits at once. Check the clock, the "
                              "totals and the frame rate against the datasheet"));
      return FALSE;
    }

  *range = (PsRefreshRange){
    .slowest = space_make_mode (&space, slowest, like),
    .fastest = space_make_mode (&space, fastest, like),
    .slowest_is_unstated = isnan (limits->frame_rate_hz.min),
    .fastest_is_unstated = isnan (limits->frame_rate_hz.max),
  };
  return TRUE;
}

PsLimits
ps_refresh_range_get_hz (const PsRefreshRange *self)
{
  return (PsLimits){ round (100 * ps_mode_get_refresh_hz (&self->slowest)) / 100, NAN,
                     round (100 * ps_mode_get_refresh_hz (&self->fastest)) / 100 };
}

static gboolean
refuse_rate (const PsTimingLimits *limits, double rate_hz, GError **error)
{
  PsRefreshRange range;

  if (!ps_refresh_find_range (limits, NULL, &range, error))
    return FALSE;

  g_autofree char *asked = ps_quantity_format (rate_hz, PS_UNIT_HZ, 3);
  g_autofree char *low = ps_quantity_format (ps_refresh_range_get_hz (&range).min, PS_UNIT_HZ, 2);
  g_autofree char *high = ps_quantity_format (ps_refresh_range_get_hz (&range).max, PS_UNIT_HZ, 2);

  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("No mode inside the panel’s limits gives %s. They allow %s to %s"), asked, low,
               high);
  return FALSE;
}

static Point
space_find_rate (const Space *self, double rate_hz)
{
  if (rate_hz > 0 && ps_limits_contain (self->stated->frame_rate_hz, rate_hz))
    return space_find_nearest (self, rate_hz);
  return (Point){ 0 };
}

gboolean
ps_refresh_find_mode (const PsTimingLimits *limits, double rate_hz, const PsMode *like,
                      PsMode *mode, GError **error)
{
  Space space;

  if (!space_init (&space, limits, error))
    return FALSE;

  gboolean typical = isnan (rate_hz);
  double column_hz = get_rate_hz ((Point){ space.h.typ, space.v.typ, limits->pixel_clock_khz.typ });

  if (typical)
    rate_hz = known_or (limits->frame_rate_hz.typ,
                        clamp (known_or (column_hz, USUAL_RATE_HZ), limits->frame_rate_hz));

  Point point = space_find_rate (&space, rate_hz);

  /* Typical values that give 60.3 Hz are what a datasheet means by 60. */
  if (point.clock_khz == 0 && typical && fabs (column_hz / rate_hz - 1) < NOMINAL_TOLERANCE)
    point = space_find_rate (&space, column_hz);
  if (point.clock_khz == 0)
    return refuse_rate (limits, rate_hz, error);
  *mode = space_make_mode (&space, point, like);
  return TRUE;
}
