#include "capture/measure/ps-pulses.h"

#include <math.h>

double
ps_pulse_get_up_s (const PsPulse *self)
{
  const PsInstant *risen = &self->corners[PS_CORNER_RISE_END];

  return isinf (self->on_s) ? -INFINITY : risen->latest_s + 2 * fabs (risen->time_s - self->on_s);
}

double
ps_pulse_get_down_s (const PsPulse *self)
{
  const PsInstant *falling = &self->corners[PS_CORNER_FALL_START];

  return isinf (self->off_s) ? INFINITY
                             : falling->earliest_s - fabs (self->off_s - falling->time_s) / 2;
}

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
