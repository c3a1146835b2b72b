/* Holds a timing table to its own arithmetic. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-timing-table.h"

/* Vendors round the clock, and call anything from 59 to 61 Hz sixty. */
#define RATE_TOLERANCE 0.02
#define CLOSE_TOLERANCE 0.007
/* A wrong digit can be worth little, so choosing between two totals is stricter still. */
#define DIGIT_TOLERANCE 0.003
#define USUAL_RATE_HZ 60
/* Total pixels for each active one. */
#define MAX_OVERHEAD 1.6
#define TYPICAL 1

double
ps_limits_get_constant (PsLimits self)
{
  double lowest = fmin (self.min, fmin (self.typ, self.max));

  return lowest == fmax (self.min, fmax (self.typ, self.max)) ? lowest : NAN;
}

static gboolean
is_near (double a, double b)
{
  return fabs (a / b - 1) <= RATE_TOLERANCE;
}

static void
leave_empty (PsValue *value, guint part, const char *reason)
{
  if (isnan (*ps_limits_get_part (&value->limits, part)))
    return;
  *ps_limits_get_part (&value->limits, part) = NAN;
  ps_value_remark (value, PS_TRUST_LEFT_EMPTY, "%s", reason);
}

static void
scale_to_pixels (PsValue *value, int factor)
{
  if (!value->present || factor == 1)
    return;

  gboolean as_printed = value->trust >= PS_TRUST_INFERRED || isnan (value->printed.typ)
                        || value->printed.typ == value->limits.typ;
  PsLimits printed = value->printed;

  ps_value_scale (value, factor);
  if (!as_printed)
    value->printed = printed;
  ps_value_remark (value, PS_TRUST_INFERRED,
                   _ ("Multiplied by %d: the table counts clocks, and each carries %d pixels."),
                   factor, factor);
}

/* How many pixels each of the table's horizontal counts stands for. */
static int
find_pixels_per_count (const PsTimingTable *self)
{
  const PsValue *h = self->values + PS_TIMING_H;
  double active = ps_limits_get_constant (h[PS_TIMING_SPAN_ACTIVE].limits);
  double total = isnan (h[PS_TIMING_SPAN_TOTAL].limits.typ) ? h[PS_TIMING_SPAN_TOTAL].limits.min
                                                            : h[PS_TIMING_SPAN_TOTAL].limits.typ;

  if (isnan (active))
    active = h[PS_TIMING_SPAN_TOTAL].limits.typ - h[PS_TIMING_SPAN_BLANK].limits.typ;
  if (self->width == 0)
    return self->links > 1
                   && active < ps_limits_get_constant (
                          self->values[PS_TIMING_V + PS_TIMING_SPAN_ACTIVE].limits)
               ? self->links
               : 1;

  for (int factor = 2; factor <= 8; factor *= 2)
    if (active * factor == self->width
        || (isnan (active) && factor == self->links && total < self->width
            && total * factor > self->width))
      return factor;
  return 1;
}

static double
get_frame_size (const PsTimingTable *self, guint part)
{
  PsLimits h_total = self->values[PS_TIMING_H + PS_TIMING_SPAN_TOTAL].limits;
  PsLimits v_total = self->values[PS_TIMING_V + PS_TIMING_SPAN_TOTAL].limits;

  return *ps_limits_get_part (&h_total, part) * *ps_limits_get_part (&v_total, part);
}

/* A table can count pixels and still give the clock of one link, or the other way round. */
static int
find_pixels_per_clock (const PsTimingTable *self, int per_count)
{
  double frame = get_frame_size (self, TYPICAL);
  double rate = self->values[PS_TIMING_FRAME_RATE].limits.typ;
  double share = 1e6 * self->values[PS_TIMING_CLOCK].limits.typ
                 / (isnan (frame) ? (double) self->width * self->height : frame)
                 / (isnan (rate) ? USUAL_RATE_HZ : rate);
  /* Without totals, the clock has the blanking to carry too. */
  double most = isnan (frame) ? MAX_OVERHEAD : 1.2;

  for (int factor = 1; factor <= 8; factor *= 2)
    if ((factor == 1 || factor == per_count || factor == self->links) && share * factor > 0.8
        && share * factor < most)
      return factor;
  return per_count;
}

static gboolean
suits_clock (const PsTimingTable *self, int axis, double total)
{
  double other = self->values[PS_TIMING_V - axis + PS_TIMING_SPAN_TOTAL].limits.typ;
  double rate = self->values[PS_TIMING_FRAME_RATE].limits.typ;

  return fabs (1e6 * self->values[PS_TIMING_CLOCK].limits.typ / (total * other)
                   / (isnan (rate) ? USUAL_RATE_HZ : rate)
               - 1)
         < DIGIT_TOLERANCE;
}

static gboolean
stays_ordered (PsLimits limits, guint part, double number)
{
  *ps_limits_get_part (&limits, part) = number;
  return number >= 0 && ps_limits_are_ordered (limits);
}

static void
verify_sum (PsTimingTable *self, int axis, double active, guint part)
{
  PsValue *total = &self->values[axis + PS_TIMING_SPAN_TOTAL];
  PsValue *blank = &self->values[axis + PS_TIMING_SPAN_BLANK];
  double *total_part = ps_limits_get_part (&total->limits, part);
  double *blank_part = ps_limits_get_part (&blank->limits, part);
  double sum = active + *blank_part;

  if (isnan (sum + *total_part) || sum == *total_part)
    return;

  g_autofree char *reason = g_strdup_printf (
      _ ("%s: %.10g active and %.10g of blanking make %.10g, but the total is printed as %.10g."),
      ps_limits_get_part_label (part), active, *blank_part, sum, *total_part);
  gboolean total_can_give = stays_ordered (total->limits, part, sum);
  gboolean blank_can_give = stays_ordered (blank->limits, part, *total_part - active);
  gboolean both = total_can_give && blank_can_give;

  if (both && part == TYPICAL)
    {
      total_can_give = suits_clock (self, axis, sum);
      blank_can_give = suits_clock (self, axis, *total_part);
    }
  else if (both)
    {
      total_can_give = (sum > *total_part) == (part == 0);
      blank_can_give = !total_can_give;
    }

  if (total_can_give == blank_can_give)
    {
      leave_empty (total, part, reason);
      leave_empty (blank, part, reason);
      return;
    }

  *(total_can_give ? total_part : blank_part) = total_can_give ? sum : *total_part - active;
  ps_value_remark (total_can_give ? total : blank, PS_TRUST_REPAIRED, "%s %s", reason,
                   !both             ? _ ("The figure that is out of order was put right.")
                   : part == TYPICAL ? _ ("The figure that suits the clock was kept.")
                                     : _ ("The tighter limit was taken, since it meets both."));
}

/* Arithmetic on the typical figures says nothing of the limits. */
static void
confirm (PsValue *value)
{
  value->confirmed = !isnan (ps_limits_get_constant (value->limits));
}

static void
doubt_porches (PsTimingTable *self, int axis, double active, double sum)
{
  PsValue *spans = self->values + axis;
  PsValue *total = &spans[PS_TIMING_SPAN_TOTAL];
  g_autofree char *reason =
      g_strdup_printf (_ ("The active part, the porches and the sync make %.10g, but the total "
                          "is printed as %.10g."),
                       sum, total->limits.typ);

  if (!suits_clock (self, axis, total->limits.typ)
      && active + spans[PS_TIMING_SPAN_BLANK].limits.typ != total->limits.typ
      && suits_clock (self, axis, sum))
    leave_empty (total, TYPICAL, reason);
  else
    ps_value_remark (total, PS_TRUST_DOUBTFUL, "%s", reason);
  for (int span = PS_TIMING_SPAN_FRONT; span <= PS_TIMING_SPAN_BACK; span++)
    ps_value_remark (&spans[span], PS_TRUST_DOUBTFUL, "%s", reason);
}

static void
verify_porches (PsTimingTable *self, int axis, double active)
{
  PsValue *spans = self->values + axis;
  PsValue *total = &spans[PS_TIMING_SPAN_TOTAL];
  gboolean *has_sync = &self->back_has_sync[axis == PS_TIMING_V];

  for (int span = PS_TIMING_SPAN_FRONT; span <= PS_TIMING_SPAN_BACK; span++)
    if (spans[span].limits.min == spans[span].limits.max)
      spans[span].limits.typ =
          isnan (spans[span].limits.typ) ? spans[span].limits.min : spans[span].limits.typ;

  double front = spans[PS_TIMING_SPAN_FRONT].limits.typ;
  double sync = spans[PS_TIMING_SPAN_SYNC].limits.typ;
  double blank = spans[PS_TIMING_SPAN_BLANK].limits.typ;

  /* Some call the back porch, with or without the sync, the blanking. */
  if (front > 0
      && (active + front + blank == total->limits.typ
          || active + front + sync + blank == total->limits.typ))
    {
      if (!spans[PS_TIMING_SPAN_BACK].present)
        {
          spans[PS_TIMING_SPAN_BACK] = spans[PS_TIMING_SPAN_BLANK];
          spans[PS_TIMING_SPAN_BLANK].note = NULL;
          ps_value_remark (&spans[PS_TIMING_SPAN_BACK], PS_TRUST_INFERRED,
                           _ ("The datasheet calls it the blanking."));
        }
      ps_value_clear (&spans[PS_TIMING_SPAN_BLANK]);
    }

  double back = spans[PS_TIMING_SPAN_BACK].limits.typ;
  double rest = active + front + back;

  if (!spans[PS_TIMING_SPAN_SYNC].present && total->limits.typ > rest)
    {
      sync = total->limits.typ - rest;
      spans[PS_TIMING_SPAN_SYNC] = ps_value_new ((PsLimits){ NAN, sync, NAN }, total->line);
      ps_value_remark (&spans[PS_TIMING_SPAN_SYNC], PS_TRUST_DOUBTFUL,
                       _ ("The table has no row for it. This is what the active part and the "
                          "porches leave of the total."));
      return;
    }

  double sum = rest + sync;

  *has_sync =
      sync != 0 && !(back < sync)
      && (total->present ? rest == total->limits.typ
                         : self->values[PS_TIMING_FRAME_RATE].present
                               && suits_clock (self, axis, rest) && !suits_clock (self, axis, sum));
  if (*has_sync)
    sum = rest;

  if (sum == total->limits.typ)
    {
      self->adds_up[axis == PS_TIMING_V] = TRUE;
      for (int span = 0; span < PS_N_TIMING_SPANS; span++)
        confirm (&spans[span]);
    }
  else if (!isnan (sum) && !total->present)
    {
      *total = ps_value_new ((PsLimits){ NAN, sum, NAN }, spans[PS_TIMING_SPAN_BACK].line);
      ps_value_remark (total, PS_TRUST_INFERRED,
                       _ ("The sum of the active part, the porches and the sync."));
    }
  else if (!isnan (sum + total->limits.typ))
    doubt_porches (self, axis, active, sum);
}

static double
choose_active (PsTimingTable *self, int axis, int stated)
{
  PsValue *spans = self->values + axis;
  double active = ps_limits_get_constant (spans[PS_TIMING_SPAN_ACTIVE].limits);

  if (isnan (active))
    active = spans[PS_TIMING_SPAN_ACTIVE].limits.typ;
  if (stated == 0
      || active == spans[PS_TIMING_SPAN_TOTAL].limits.typ - spans[PS_TIMING_SPAN_BLANK].limits.typ)
    return active;
  if (stated == spans[PS_TIMING_SPAN_TOTAL].limits.typ - spans[PS_TIMING_SPAN_BLANK].limits.typ)
    spans[PS_TIMING_SPAN_ACTIVE].limits = PS_LIMITS_UNKNOWN;
  return stated;
}

static void
verify_axis (PsTimingTable *self, int axis, int stated)
{
  PsValue *total = &self->values[axis + PS_TIMING_SPAN_TOTAL];
  double active = choose_active (self, axis, stated);

  verify_porches (self, axis, active);
  for (guint part = 0; part < 3; part++)
    verify_sum (self, axis, active, part);
  ps_value_check_order (total);
  ps_value_check_order (&self->values[axis + PS_TIMING_SPAN_BLANK]);

  for (guint part = 0; part < 3; part++)
    {
      double count = *ps_limits_get_part (&total->limits, part);

      /* A variable refresh rate stretches the frame a long way. */
      if (count <= active
          || (count > active * (part == 2 ? 8 : 2) && !suits_clock (self, axis, count)))
        {
          g_autofree char *reason =
              g_strdup_printf (_ ("A total of %.10g does not suit %.10g active."), count, active);

          leave_empty (total, part, reason);
        }
    }
}

/* To the stated rate or, without one, to any that panels are made for. */
static gboolean
is_close_to_rate (double implied, double stated)
{
  static const double usual[] = { 30, 40,  48,  50,  60,  70,  72,  75, 85,
                                  90, 100, 120, 144, 165, 240, 300, 360 };
  gboolean close = fabs (implied / stated - 1) <= CLOSE_TOLERANCE;

  for (guint i = 0; i < G_N_ELEMENTS (usual) && isnan (stated); i++)
    close |= fabs (implied / usual[i] - 1) <= CLOSE_TOLERANCE;
  return close;
}

static void
doubt_lone_totals (PsTimingTable *self, const char *reason)
{
  for (int axis = PS_TIMING_H; axis <= PS_TIMING_V; axis += PS_N_TIMING_SPANS)
    if (isnan (self->values[axis + PS_TIMING_SPAN_BLANK].limits.typ))
      ps_value_remark (&self->values[axis + PS_TIMING_SPAN_TOTAL], PS_TRUST_DOUBTFUL, "%s", reason);
}

static gboolean
is_possible_rate (double implied, PsLimits stated)
{
  if (!isnan (stated.typ))
    return is_near (implied, stated.typ);
  return implied >= PS_LOWEST_RATE_HZ && implied <= PS_HIGHEST_RATE_HZ
         && ps_limits_contain ((PsLimits){ stated.min * (1 - RATE_TOLERANCE), NAN,
                                           stated.max * (1 + RATE_TOLERANCE) },
                               implied);
}

/* The totals have the blanking to vouch for them, and the clock has nothing. */
static void
verify_implied_rate (PsTimingTable *self, double implied)
{
  PsValue *clock = &self->values[PS_TIMING_CLOCK];
  PsValue *rate = &self->values[PS_TIMING_FRAME_RATE];
  gboolean possible = is_possible_rate (implied, rate->limits);

  if (possible && is_close_to_rate (implied, rate->limits.typ))
    {
      confirm (clock);
      return;
    }

  g_autofree char *reason = g_strdup_printf (
      _ ("%.10g MHz over the typical totals gives %.2f Hz, which is not the panel’s frame rate."),
      clock->limits.typ, implied);

  doubt_lone_totals (self, reason);
  if (possible)
    {
      ps_value_remark (clock, PS_TRUST_DOUBTFUL, "%s", reason);
      return;
    }
  leave_empty (clock, TYPICAL, reason);
  if (rate->present && rate->limits.typ != USUAL_RATE_HZ)
    ps_value_remark (rate, PS_TRUST_DOUBTFUL, "%s", reason);
}

static void
verify_clock (PsTimingTable *self)
{
  PsValue *clock = &self->values[PS_TIMING_CLOCK];
  PsValue *rate = &self->values[PS_TIMING_FRAME_RATE];
  double frame = get_frame_size (self, TYPICAL);

  ps_value_check_order (clock);
  ps_value_check_range (rate, 1, PS_HIGHEST_RATE_HZ, PS_UNIT_HZ);
  ps_value_check_order (rate);

  double implied = 1e6 * clock->limits.typ / frame;

  if (!isnan (implied))
    verify_implied_rate (self, implied);

  /* The limits need not be reached together, but each must be near some legal mode. */
  double pixels = (double) self->width * self->height;
  double slowest = fmin (fmin (rate->limits.min, rate->limits.typ), 40);
  double fastest = fmax (fmax (rate->limits.max, rate->limits.typ), fmax (implied, 75));

  for (guint part = 0; part < 3 && (pixels > 0 || frame > 0); part++)
    {
      double hz = 1e6 * *ps_limits_get_part (&clock->limits, part) / (pixels > 0 ? pixels : frame);

      if (hz < 0.6 * slowest || (hz > 3 * fastest && (rate->present || frame > 0)))
        {
          g_autofree char *reason =
              g_strdup_printf (_ ("%.10g MHz does not suit the resolution and the frame rate."),
                               *ps_limits_get_part (&clock->limits, part));

          leave_empty (clock, part, reason);
        }
    }
}

/* A DSI lane's clock is several times the pixel clock, and tables call both "clock". */
static void
verify_lone_clock (PsTimingTable *self)
{
  PsValue *clock = &self->values[PS_TIMING_CLOCK];
  PsLimits rate = self->values[PS_TIMING_FRAME_RATE].limits;
  double mhz =
      isnan (clock->limits.typ) ? fmin (clock->limits.min, clock->limits.max) : clock->limits.typ;
  double overhead =
      1e6 * mhz / self->width / self->height / (isnan (rate.typ) ? USUAL_RATE_HZ : rate.typ);

  if (!self->is_dsi || !ps_limits_is_known (clock->limits)
      || !isnan (clock->limits.typ * get_frame_size (self, TYPICAL)))
    return;
  if (self->width > 0 && overhead > MAX_OVERHEAD)
    {
      clock->limits = PS_LIMITS_UNKNOWN;
      ps_value_remark (
          clock, PS_TRUST_LEFT_EMPTY,
          _ ("It is too fast for the pixel clock, and may be the clock of the DSI lanes."));
    }
  else if (self->width == 0 || overhead < 1)
    ps_value_remark (
        clock, PS_TRUST_DOUBTFUL,
        _ ("Nothing shows whether this is the pixel clock or the clock of the DSI lanes."));
}

static void
verify_follower (PsValue *value, double expected)
{
  if (isnan (expected + value->limits.typ) || is_near (value->limits.typ, expected))
    return;

  g_autofree char *reason =
      g_strdup_printf (_ ("The clock gives %.4g here, not %.10g."), expected, value->limits.typ);

  value->limits = PS_LIMITS_UNKNOWN;
  ps_value_remark (value, PS_TRUST_LEFT_EMPTY, "%s", reason);
}

void
ps_timing_table_verify (PsTimingTable *self)
{
  PsValue *values = self->values;
  PsValue *h_active = &values[PS_TIMING_H + PS_TIMING_SPAN_ACTIVE];
  int per_count = find_pixels_per_count (self);

  for (int span = 0; span < PS_N_TIMING_SPANS; span++)
    scale_to_pixels (&values[PS_TIMING_H + span], per_count);
  if (self->width == 0 && per_count == 1
      && ps_limits_get_constant (h_active->limits)
             < ps_limits_get_constant (values[PS_TIMING_V + PS_TIMING_SPAN_ACTIVE].limits))
    ps_value_remark (h_active, PS_TRUST_DOUBTFUL,
                     _ ("If the panel has two links, this table counts pairs of pixels: double its "
                        "horizontal figures and its clock."));

  int per_clock = find_pixels_per_clock (self, per_count);

  scale_to_pixels (&values[PS_TIMING_CLOCK], per_clock);
  verify_axis (self, PS_TIMING_V, self->height);
  verify_axis (self, PS_TIMING_H, self->width);
  verify_lone_clock (self);
  verify_clock (self);

  double mhz = values[PS_TIMING_CLOCK].limits.typ;

  verify_follower (&values[PS_TIMING_LINE_RATE],
                   1000 * mhz / values[PS_TIMING_H + PS_TIMING_SPAN_TOTAL].limits.typ);
  verify_follower (&values[PS_TIMING_CLOCK_PERIOD], 1000 * MAX (per_clock, self->links) / mhz);
}
