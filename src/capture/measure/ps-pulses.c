#include "capture/measure/ps-pulses.h"

#include <math.h>

PsPulses *
ps_pulses_new (PsLevels levels)
{
  PsPulses *self = g_new0 (PsPulses, 1);

  self->levels = levels;
  self->pulses = ps_ledger_new (sizeof (PsPulse));
  self->first_glitch_s = INFINITY;
  self->first_sag_s = INFINITY;
  return self;
}

void
ps_pulses_free (PsPulses *self)
{
  ps_ledger_free (self->pulses);
  g_free (self);
}

void
ps_pulses_add_glitch (PsPulses *self, double time_s)
{
  self->glitch_count++;
  self->first_glitch_s = MIN (self->first_glitch_s, time_s);
}
