/* Divides a capture into power cycles. */
#include "capture/measure/ps-measure-private.h"

#include <math.h>

#define PULSE_GLITCH_SHARE 0.001

/* The time that the plan gives the ramp which starts with an edge of this kind. */
static double
ps_signal_get_ramp_s (const PsSignal *signal, PsEdgeKind start, PsEdgeKind end)
{
  for (guint i = 0; i + 1 < signal->edges->len; i++)
    {
      const PsEdge *edge = signal->edges->pdata[i];

      for (guint n = i + 1; edge->kind == start && n < signal->edges->len; n++)
        if (((const PsEdge *) signal->edges->pdata[n])->kind == end)
          return fabs (((const PsEdge *) signal->edges->pdata[n])->time_ms - edge->time_ms) / 1000;
    }
  return 0;
}

/* A logic input switches somewhere along a ramp, and does not tell where. */
static void
ps_pulses_allow_for_ramps (PsPulses *self, const PsSignal *signal)
{
  double rise_s = ps_signal_get_ramp_s (signal, PS_EDGE_KIND_RISE_START, PS_EDGE_KIND_RISE_END);
  double fall_s = ps_signal_get_ramp_s (signal, PS_EDGE_KIND_FALL_START, PS_EDGE_KIND_FALL_END);

  for (guint i = 0; i < self->pulses->len; i++)
    {
      PsInstant *corners = ps_pulses_get (self, i)->corners;

      corners[PS_CORNER_RISE_START].earliest_s -= rise_s;
      corners[PS_CORNER_RISE_END].latest_s += rise_s;
      corners[PS_CORNER_FALL_START].earliest_s -= fall_s;
      corners[PS_CORNER_FALL_END].latest_s += fall_s;
    }
}

static void
ps_pulses_allow_for_rounding (PsPulses *self, double rounding_s)
{
  for (guint i = 0; self != NULL && i < self->pulses->len; i++)
    for (guint n = 0; n < PS_CORNER_COUNT; n++)
      {
        ps_pulses_get (self, i)->corners[n].earliest_s -= rounding_s;
        ps_pulses_get (self, i)->corners[n].latest_s += rounding_s;
      }
}

/* A control pin's pulse may be shorter than another line's glitch, and one that is far too short
 * must still be measured. So may the pulse with which firmware marks an edge. */
static double
ps_signal_get_glitch_s (const PsSignal *signal)
{
  double glitch_s = signal != NULL ? PS_GLITCH_S : 0;

  for (guint i = 1; signal != NULL && signal->control != PS_CONTROL_NONE && i < signal->edges->len;
       i++)
    glitch_s = fmin (glitch_s, fabs (((const PsEdge *) signal->edges->pdata[i])->time_ms
                                     - ((const PsEdge *) signal->edges->pdata[i - 1])->time_ms)
                                   / 1000 * PULSE_GLITCH_SHARE);
  return glitch_s;
}

static PsLimits
ps_supplies_get_limits_v (const GArray *supplies, const char *signal)
{
  for (guint i = 0; supplies != NULL && i < supplies->len; i++)
    if (g_str_equal (g_array_index (supplies, PsSupply, i).signal, signal))
      return g_array_index (supplies, PsSupply, i).limits_v;
  return PS_LIMITS_UNKNOWN;
}

/* @signal is NULL for the marker line of an edge. */
static void
ps_measurement_add_signal (PsMeasurement *self, const PsChannelMap *map, const char *id,
                           const PsSignal *signal, PsLimits limits_v)
{
  gboolean inverted = FALSE;
  const char *name = ps_channel_map_get (map, id, &inverted);
  const PsChannel *channel =
      name != NULL ? ps_capture_find_channel (self->capture, name, NULL) : NULL;
  PsSignalKind kind = signal != NULL ? signal->kind : PS_SIGNAL_KIND_LOGIC;

  if (channel == NULL || channel->sample_count == 0 || kind == PS_SIGNAL_KIND_STATE)
    return;

  PsMeasuredSignal *measured = g_new0 (PsMeasuredSignal, 1);

  measured->id = g_strdup (id);
  measured->channel = channel;
  measured->inverted = inverted;
  measured->levels = ps_levels_find (channel, kind, inverted);
  measured->ramps =
      kind == PS_SIGNAL_KIND_SUPPLY && !channel->logic && !channel->clipped && !channel->stepped;
  measured->on_limits_v = measured->off_limits_v = PS_LIMITS_UNKNOWN;

  double rated = measured->ramps && !inverted && !ps_signal_has_steps (signal)
                     ? ps_levels_find_rated (channel, measured->levels, limits_v)
                     : 0;

  measured->overdriven = rated != 0 && rated != measured->levels.on;
  if (measured->overdriven)
    measured->levels.on = rated;

  PsPulseSearch search = {
    measured->ramps ? PS_SHAPE_RAMPS : PS_SHAPE_BURSTS,
    kind,
    ps_levels_move_threshold (measured->levels, kind,
                              channel->logic ? NAN : ps_channel_map_get_threshold_v (map, id)),
    ps_signal_get_glitch_s (signal),
    .rated = rated,
    .most = rated > 0 ? limits_v.max : limits_v.min,
  };

  measured->on = ps_pulses_find (channel, &search);
  if (kind == PS_SIGNAL_KIND_SUPPLY && !measured->ramps)
    ps_pulses_allow_for_ramps (measured->on, signal);
  if (measured->ramps)
    measured->levels.off = measured->on->levels.off;
  if (measured->ramps && ps_signal_has_steps (signal))
    {
      search.shape = PS_SHAPE_STEPS;
      measured->steps = ps_levels_find_step (channel, &search.levels)
                            ? ps_pulses_find (channel, &search)
                            : ps_pulses_new (search.levels);
    }
  ps_pulses_allow_for_rounding (measured->on, channel->rounding_s);
  ps_pulses_allow_for_rounding (measured->steps, channel->rounding_s);
  g_ptr_array_add (self->signals, measured);
}

PsMeasuredSignal *
ps_measurement_find_signal (const PsMeasurement *self, const char *id)
{
  for (guint i = 0; i < self->signals->len; i++)
    if (g_str_equal (((const PsMeasuredSignal *) self->signals->pdata[i])->id, id))
      return self->signals->pdata[i];
  return NULL;
}

/* The pulses that are the power cycles: VDD's, or else those of the outermost signal there is. */
static const PsPulses *
ps_measurement_choose_cycles (const PsMeasurement *self)
{
  static const char *const outermost[] = { PS_SIGNAL_VDD, PS_SIGNAL_HPD, PS_SIGNAL_VIDEO,
                                           PS_SIGNAL_VLED, PS_SIGNAL_PWM };

  for (guint i = 0; i < G_N_ELEMENTS (outermost) + self->signals->len; i++)
    {
      const PsMeasuredSignal *signal = i < G_N_ELEMENTS (outermost)
                                           ? ps_measurement_find_signal (self, outermost[i])
                                           : self->signals->pdata[i - G_N_ELEMENTS (outermost)];

      if (signal != NULL && signal->on->pulses->len > 0)
        return signal->on;
    }
  return NULL;
}

/* A pulse belongs to the cycles that it overlaps, or else to the nearest. */
static void
ps_pulses_assign_cycles (PsPulses *self, const PsPulses *cycles)
{
  guint at = 0;

  for (guint i = 0; self != NULL && i < self->pulses->len; i++)
    {
      PsPulse *pulse = ps_pulses_get (self, i);

      while (at + 1 < cycles->pulses->len && ps_pulses_get (cycles, at)->off_s < pulse->on_s
             && ps_pulses_get (cycles, at + 1)->on_s - pulse->off_s
                    < pulse->on_s - ps_pulses_get (cycles, at)->off_s)
        at++;
      pulse->first_cycle = at;
      while (at + 1 < cycles->pulses->len && ps_pulses_get (cycles, at + 1)->on_s < pulse->off_s)
        at++;
      pulse->last_cycle = at;
    }
}

/* AUX carries a burst now and then. It is on from the first of a power cycle to the last. */
static void
ps_pulses_join_within_cycles (PsPulses *self, const PsPulses *cycles)
{
  guint kept = 0;

  for (guint i = 0; i < self->pulses->len; i++)
    {
      const PsPulse *pulse = ps_pulses_get (self, i);
      PsPulse *last = kept > 0 ? ps_pulses_get (self, kept - 1) : NULL;
      const PsPulse *cycle = ps_pulses_get (cycles, pulse->first_cycle);

      if (last == NULL || last->last_cycle != pulse->first_cycle || last->off_s < cycle->on_s
          || pulse->on_s > cycle->off_s)
        {
          *ps_pulses_get (self, kept++) = *pulse;
          continue;
        }
      last->off_s = pulse->off_s;
      last->last_cycle = pulse->last_cycle;
      last->corners[PS_CORNER_FALL_START] = pulse->corners[PS_CORNER_FALL_START];
      last->corners[PS_CORNER_FALL_END] = pulse->corners[PS_CORNER_FALL_END];
    }
  ps_ledger_truncate (self->pulses, kept);
}

void
ps_measurement_find_cycles (PsMeasurement *self, const PsSequence *sequence,
                            const PsChannelMap *map, const GArray *supplies)
{
  for (guint i = 0; i < sequence->signals->len; i++)
    {
      const PsSignal *signal = sequence->signals->pdata[i];

      ps_measurement_add_signal (self, map, signal->id, signal,
                                 ps_supplies_get_limits_v (supplies, signal->id));
      for (guint n = 0; n < signal->edges->len; n++)
        ps_measurement_add_signal (self, map, ((const PsEdge *) signal->edges->pdata[n])->id, NULL,
                                   PS_LIMITS_UNKNOWN);
    }

  const PsPulses *cycles = ps_measurement_choose_cycles (self);

  self->cycles = cycles;
  self->cycle_count = cycles != NULL ? cycles->pulses->len : 0;
  for (guint i = 0; cycles != NULL && i < self->signals->len; i++)
    {
      PsMeasuredSignal *signal = self->signals->pdata[i];

      ps_pulses_assign_cycles (signal->on, cycles);
      ps_pulses_assign_cycles (signal->steps, cycles);
      if (g_str_equal (signal->id, PS_SIGNAL_AUX) && signal->on != cycles
          && signal->on->pulses->len > 0)
        ps_pulses_join_within_cycles (signal->on, cycles);
    }
}
