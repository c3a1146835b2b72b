/* What a table's times reveal about how it was sampled, and how it was rounded. The functions are
 * inline, because every row goes through them. */
#pragma once

#include "capture/read/ps-capture-number.h"

#include <math.h>

/* Times such as 0.5 and 2 have only lost their zeros, and count as exact to this power of ten. */
#define COARSEST_PLACE (-3)
/* Unless they all have two decimals, which is how a spreadsheet shows a number. */
#define SPREADSHEET_PLACE (-2)

typedef struct
{
  double shortest_step_s;
  double longest_step_s;
  double step_after_repeat_s;
  gboolean repeated;
  guint64 common_step_ns;
  int finest_place;
  int coarsest_place;
  int coarsest_scientific_place;
  gboolean fractional;
} PsTimeBase;

#define PS_TIME_BASE_INIT                                                                          \
  {                                                                                                \
    .shortest_step_s = INFINITY, .coarsest_place = G_MININT, .coarsest_scientific_place = G_MININT \
  }

static inline void
ps_time_base_add_number (PsTimeBase *self, const PsNumber *number)
{
  self->fractional = self->fractional || number->mark != '\0' || number->scientific;
  self->finest_place = MIN (self->finest_place, number->last_place);
  self->coarsest_place = MAX (self->coarsest_place, number->last_place);
  if (number->scientific && number->mark != '\0' && number->value != 0)
    self->coarsest_scientific_place = MAX (self->coarsest_scientific_place, number->last_place);
}

static inline void
ps_time_base_add_step (PsTimeBase *self, double step_s)
{
  if (step_s > 0)
    self->shortest_step_s = MIN (self->shortest_step_s, step_s);
  self->longest_step_s = MAX (self->longest_step_s, step_s);
  if (self->repeated)
    self->step_after_repeat_s = MAX (self->step_after_repeat_s, step_s);
  self->repeated = step_s == 0;
}

/* A step in what may be a list of changes, whose steps all share the sample period. */
static inline void
ps_time_base_add_change (PsTimeBase *self, double step_s)
{
  guint64 step_ns = (guint64) llround (step_s * 1e9);

  while (step_ns != 0 && step_ns != self->common_step_ns)
    {
      guint64 rest = self->common_step_ns % step_ns;

      self->common_step_ns = step_ns;
      step_ns = rest;
    }
}

/* What the last digit of the times stands for, in their own unit. */
static inline double
ps_time_base_get_last_digit (const PsTimeBase *self)
{
  int place = MIN (self->finest_place, COARSEST_PLACE);

  if (self->finest_place == SPREADSHEET_PLACE && self->coarsest_place == SPREADSHEET_PLACE)
    place = SPREADSHEET_PLACE;
  return pow (10, MIN (MAX (place, self->coarsest_scientific_place), 9));
}
