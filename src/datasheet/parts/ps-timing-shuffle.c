/* Extraction can deal a table's figures out to the wrong rows. Sums and products are so unlikely
 * to hold by chance that they show where each belongs. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-timing-table.h"

#define NONE (-1)
#define TOLERANCE 0.005

typedef struct
{
  const PsValue *values;
  int sources[PS_N_TIMINGS]; /* the row that holds each quantity's figures */
  guint taken;               /* a bit for each of those rows */
} Search;

static gboolean
is_free (const Search *self, int row)
{
  return self->values[row].present && (self->taken & 1U << row) == 0;
}

static void
take (Search *self, int timing, int row)
{
  self->sources[timing] = row;
  self->taken |= 1U << row;
}

static gboolean
adds_up (PsLimits total, double active, PsLimits blank)
{
  return total.typ == active + blank.typ && !(fabs (total.min - active - blank.min) > 0)
         && !(fabs (total.max - active - blank.max) > 0);
}

static gboolean
suits_size (double active, int size, gboolean horizontal)
{
  return size == 0 || active == size || (horizontal && (2 * active == size || 4 * active == size));
}

/* Starts each search at the row with the right label, so that what is in place stays. */
static gboolean
find_axis (Search *self, int axis, int size)
{
  for (int i = 0; i < PS_N_TIMINGS * PS_N_TIMINGS * PS_N_TIMINGS; i++)
    {
      int active =
          (axis + PS_TIMING_SPAN_ACTIVE + i / (PS_N_TIMINGS * PS_N_TIMINGS)) % PS_N_TIMINGS;
      int total = (axis + PS_TIMING_SPAN_TOTAL + i / PS_N_TIMINGS) % PS_N_TIMINGS;
      int blank = (axis + PS_TIMING_SPAN_BLANK + i) % PS_N_TIMINGS;
      double count = ps_limits_get_constant (self->values[active].limits);

      if (!is_free (self, active) || !is_free (self, total) || !is_free (self, blank)
          || active == blank || !suits_size (count, size, axis == PS_TIMING_H)
          || !(count > self->values[blank].limits.typ)
          || !adds_up (self->values[total].limits, count, self->values[blank].limits))
        continue;

      take (self, axis + PS_TIMING_SPAN_ACTIVE, active);
      take (self, axis + PS_TIMING_SPAN_TOTAL, total);
      take (self, axis + PS_TIMING_SPAN_BLANK, blank);
      return TRUE;
    }
  return FALSE;
}

/* The free row whose typical value is nearest to @expected, if that is near enough. */
static int
find_row (const Search *self, double expected, int excluded, double *error)
{
  int best = NONE;

  for (int row = 0; row < PS_N_TIMINGS; row++)
    if (is_free (self, row) && row != excluded
        && fabs (self->values[row].limits.typ / expected - 1) < *error)
      {
        *error = fabs (self->values[row].limits.typ / expected - 1);
        best = row;
      }
  return best;
}

static double
get_typical (const Search *self, int timing)
{
  return self->values[self->sources[timing]].limits.typ;
}

static gboolean
find_rates (Search *self)
{
  double h_total = get_typical (self, PS_TIMING_H + PS_TIMING_SPAN_TOTAL);
  double frame = h_total * get_typical (self, PS_TIMING_V + PS_TIMING_SPAN_TOTAL);
  double error = TOLERANCE;
  int best_rate = NONE;
  int best_clock = NONE;

  for (int rate = 0; rate < PS_N_TIMINGS; rate++)
    {
      double hz = self->values[rate].limits.typ;
      int clock = is_free (self, rate) && hz >= PS_LOWEST_RATE_HZ && hz <= PS_HIGHEST_RATE_HZ
                      ? find_row (self, frame * hz / 1e6, rate, &error)
                      : NONE;

      if (clock != NONE)
        {
          best_rate = rate;
          best_clock = clock;
        }
    }
  if (best_clock == NONE)
    return FALSE;

  take (self, PS_TIMING_FRAME_RATE, best_rate);
  take (self, PS_TIMING_CLOCK, best_clock);

  double mhz = get_typical (self, PS_TIMING_CLOCK);
  double expected[] = { 1000 * mhz / h_total, 1000 / mhz };

  for (int timing = PS_TIMING_LINE_RATE; timing <= PS_TIMING_CLOCK_PERIOD; timing++)
    {
      int row = self->values[timing].present ? find_row (
                    self, expected[timing - PS_TIMING_LINE_RATE], NONE, &(double){ 2 * TOLERANCE })
                                             : NONE;

      if (row != NONE)
        take (self, timing, row);
    }
  return TRUE;
}

void
ps_timing_table_unshuffle (PsTimingTable *self)
{
  Search search = { self->values };
  PsValue before[PS_N_TIMINGS];

  for (int i = 0; i < PS_N_TIMINGS; i++)
    {
      search.sources[i] = NONE;
      before[i] = self->values[i];
    }
  if (!find_axis (&search, PS_TIMING_V, self->height)
      || !find_axis (&search, PS_TIMING_H, self->width))
    return;
  /* Without the resolution, only the labels tell the axes apart. */
  if (self->width == 0
      && search.sources[PS_TIMING_V + PS_TIMING_SPAN_ACTIVE] != PS_TIMING_V + PS_TIMING_SPAN_ACTIVE
      && search.sources[PS_TIMING_H + PS_TIMING_SPAN_ACTIVE] != PS_TIMING_H + PS_TIMING_SPAN_ACTIVE)
    return;
  find_rates (&search);

  for (int timing = 0; timing < PS_N_TIMINGS; timing++)
    {
      PsValue *value = &self->values[timing];
      int source = search.sources[timing];

      if (source == timing || (source == NONE && (search.taken & 1U << timing) == 0))
        continue;

      if (!value->present)
        *value = ps_value_new (PS_LIMITS_UNKNOWN, before[source].line);
      value->limits = source != NONE ? before[source].limits : PS_LIMITS_UNKNOWN;
      if (source != NONE)
        {
          value->line = before[source].line;
          ps_value_remark (value, PS_TRUST_REPAIRED,
                           _ ("The table’s figures stand under the wrong labels. Only those of "
                              "this line fit the arithmetic."));
        }
      else
        ps_value_remark (value, PS_TRUST_LEFT_EMPTY,
                         _ ("The figures in this row belong to another."));
    }
}
