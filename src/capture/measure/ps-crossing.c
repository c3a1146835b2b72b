/* Summing each sample's distance from the level gives a curve whose turning point is the crossing.
 * That averages as many samples as the noise calls for, and no more, so it needs no filter that
 * would blunt a fast ramp. The bounds lie where the sum has moved further than noise could move it.
 */
#include "capture/measure/ps-crossing.h"

#include <math.h>

#define SIGMAS 4
/* A spike is shorter than this many samples. */
#define PERSISTENCE 5

/* Positions count spans from the start of the search; -1 is the one behind it. */
static const PsSpan *
ps_crossing_get_span (const PsCrossingSearch *self, int position)
{
  return &g_array_index (self->channel->spans, PsSpan,
                         (int) self->first + (self->backwards ? -position : position));
}

static double
ps_crossing_get_excess (const PsCrossingSearch *self, const PsSpan *span)
{
  return (span->mean - self->level) * self->direction;
}

static gboolean
ps_crossing_is_certain (const PsCrossingSearch *self, double sum, double count)
{
  return sum > SIGMAS * self->noise * sqrt (count) + self->bias * count;
}

/* The time of a span's nth sample, counted from 1 in the direction of time given by @forwards. */
static double
ps_span_get_sample_s (const PsSpan *span, gboolean forwards, double nth)
{
  double offset_s =
      span->count > 1 ? (span->end_s - span->start_s) * (nth - 1) / (span->count - 1) : 0;

  return forwards ? span->start_s + offset_s : span->end_s - offset_s;
}

/* Walks from @position to @limit until the signal is certain to be on that side of the level. */
static double
ps_crossing_find_bound (const PsCrossingSearch *self, int position, int limit, int step)
{
  gboolean forwards = (step > 0) != self->backwards;
  double sum = 0;
  double count = 0;

  for (;; position += step)
    {
      const PsSpan *span = ps_crossing_get_span (self, position);
      double excess = step * ps_crossing_get_excess (self, span);

      if (ps_crossing_is_certain (self, sum + excess * span->count, count + span->count))
        {
          /* A span that may itself contain the crossing counts only as a whole. */
          double own_spread = sqrt (MAX (span->variance - self->noise * self->noise, 0));
          gboolean straddles = span->min < self->level && span->max > self->level;
          double needed = straddles && excess < 2 * own_spread ? span->count : 1;

          while (needed < span->count
                 && !ps_crossing_is_certain (self, sum + excess * needed, count + needed))
            needed = ceil (needed * 1.25);
          return ps_span_get_sample_s (span, forwards, MIN (needed, span->count));
        }
      if (position == limit)
        return ps_span_get_sample_s (span, forwards, span->count);
      sum += excess * span->count;
      count += span->count;
    }
}

/* Between the last span short of the level and the first one past it. */
static double
ps_crossing_interpolate (const PsCrossingSearch *self, const PsSpan *before, const PsSpan *after)
{
  /* The mean of a long plateau belongs to its near end as much as to its middle. */
  double nth = (MIN (before->count, after->count) + 1) / 2;
  double before_s = ps_span_get_sample_s (before, self->backwards, nth);
  double after_s = ps_span_get_sample_s (after, !self->backwards, nth);
  double short_by = MAX (-ps_crossing_get_excess (self, before), 0);
  double past_by = MAX (ps_crossing_get_excess (self, after), 0);

  return before_s + (after_s - before_s) * (short_by > 0 ? short_by / (short_by + past_by) : 0);
}

PsInstant
ps_crossing_find (const PsCrossingSearch *self)
{
  int length = ABS ((int) self->last - (int) self->first) + 1;
  int turn = 0; /* the first position past the level */
  double sum = 0;
  double count = 0;

  for (int position = 0; position < length; position++)
    {
      const PsSpan *span = ps_crossing_get_span (self, position);
      double excess = ps_crossing_get_excess (self, span);

      sum += excess * span->count;
      count += span->count;
      if (sum <= 0)
        {
          turn = position + 1;
          sum = count = 0;
        }
      else if (excess > 0 && count >= PERSISTENCE && ps_crossing_is_certain (self, sum, count))
        break;
    }

  /* The ramp is short of the level somewhere behind the start, however steep it is. */
  int behind =
      self->backwards ? (int) (self->channel->spans->len - 1 - self->first) : (int) self->first;
  double near_s = ps_crossing_find_bound (self, turn - 1, -MIN (behind, 64), -1);
  double far_s = self->backwards ? -INFINITY : INFINITY;
  double time_s = NAN;

  if (turn < length && ps_crossing_is_certain (self, sum, count))
    {
      far_s = ps_crossing_find_bound (self, turn, length - 1, 1);
      time_s = ps_crossing_interpolate (self, ps_crossing_get_span (self, turn - 1),
                                        ps_crossing_get_span (self, turn));
      time_s = CLAMP (time_s, MIN (near_s, far_s), MAX (near_s, far_s));
    }
  return (PsInstant){ time_s, MIN (near_s, far_s), MAX (near_s, far_s) };
}
