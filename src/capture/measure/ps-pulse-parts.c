/* The spans of a channel have room for some hundred edges. One with more is cut into parts, each
 * with spans of its own. Neighbouring parts share a long rest, so that no edge lies near a cut. */
#include "capture/measure/ps-pulses.h"

#include <math.h>

#define RESTS_PER_PART 64
#define SPANS_PER_REST 512
/* A part that cannot be cut gets more spans instead. */
#define MIN_SPANS_PER_REST 32

typedef struct
{
  double start_s;
  double end_s;
  guint64 rests;  /* stretches without a change that are longer than a glitch */
  guint64 pauses; /* those that end a burst of toggling too */
} PsPart;

typedef struct
{
  const PsPulseSearch *search;
  PsLedger *parts;
  PsPart part;
  PsPart all;
  guint changes; /* since the last pause */
  gboolean toggles;
} PsCutter;

/* The channel was @on, or off, from one time until just before the other. */
static void
ps_cutter_add_stretch (PsCutter *self, double start_s, double end_s, gboolean on)
{
  gboolean supply = self->search->kind == PS_SIGNAL_KIND_SUPPLY;
  double length_s = end_s - start_s;
  gboolean rest = length_s > self->search->glitch_s;
  gboolean pause = length_s > PS_PAUSE_S;

  self->changes = pause ? 0 : self->changes + 1;
  self->toggles = self->toggles || (self->changes >= 2 * PS_MIN_TOGGLES && !supply);
  self->part.rests += rest;
  self->part.pauses += pause;
  self->all.rests += rest;
  self->all.pauses += pause;
  if (self->part.rests < RESTS_PER_PART || (on && self->search->shape != PS_SHAPE_BURSTS)
      || length_s < 3 * (supply ? PS_GLITCH_S : PS_PAUSE_S))
    return;
  self->part.end_s = end_s;
  ps_ledger_append (self->parts, &self->part, 1);
  self->part = (PsPart){ start_s, INFINITY };
}

static void
ps_cutter_run (PsCutter *self, const PsChannel *channel)
{
  PsLevels levels = self->search->levels;
  double reach = (self->search->shape == PS_SHAPE_BURSTS ? 0.5 : PS_SWITCH_OFF_SHARE)
                 * (levels.on - levels.off);
  /* The signal is off between these, and on beyond them. */
  double low = levels.folded || reach < 0 ? levels.off - fabs (reach) : -INFINITY;
  double high = levels.folded || reach > 0 ? levels.off + fabs (reach) : INFINITY;
  double since_s = NAN;
  gboolean was_on = FALSE;
  PsSampleCursor cursor;

  ps_sample_cursor_init (&cursor, channel->samples, -INFINITY);
  for (const PsSample *sample = NULL; (sample = ps_sample_cursor_next (&cursor)) != NULL;)
    {
      double value = ps_channel_get_value (channel, sample);
      gboolean on = value < low || value > high;

      if (isnan (value))
        continue;
      if (on != was_on && !isnan (since_s))
        ps_cutter_add_stretch (self, since_s, sample->time_s, was_on);
      if (on != was_on || isnan (since_s))
        since_s = sample->time_s;
      was_on = on;
      if (cursor.position == cursor.count)
        ps_sample_cursor_skip (&cursor,
                               value > high  ? nextafter (high, INFINITY)
                               : value < low ? -INFINITY
                                             : low,
                               value < low    ? nextafter (low, -INFINITY)
                               : value > high ? INFINITY
                                              : high,
                               INFINITY);
    }
  ps_ledger_append (self->parts, &self->part, 1);
}

static PsPulses *
ps_pulses_find_in_spans (const PsChannel *channel, const PsPulseSearch *search)
{
  return search->shape == PS_SHAPE_BURSTS ? ps_pulses_find_bursts (channel, search)
                                          : ps_pulses_find_ramps (channel, search);
}

/* A pulse that is on where two parts meet is in both. */
static void
ps_pulses_extend (PsPulses *self, const PsPulses *next)
{
  for (gsize i = 0; i < next->pulses->len; i++)
    {
      const PsPulse *pulse = ps_pulses_get (next, i);
      PsPulse *last = self->pulses->len > 0 ? ps_pulses_get (self, self->pulses->len - 1) : NULL;

      if (last == NULL || !isinf (last->off_s) || !isinf (pulse->on_s))
        {
          ps_ledger_append (self->pulses, pulse, 1);
          continue;
        }
      last->off_s = pulse->off_s;
      last->corners[PS_CORNER_FALL_START] = pulse->corners[PS_CORNER_FALL_START];
      last->corners[PS_CORNER_FALL_END] = pulse->corners[PS_CORNER_FALL_END];
    }
  self->glitch_count += next->glitch_count;
  self->first_glitch_s = MIN (self->first_glitch_s, next->first_glitch_s);
  self->sag_count += next->sag_count;
  self->first_sag_s = MIN (self->first_sag_s, next->first_sag_s);
  self->toggles = self->toggles || next->toggles;
}

static guint64
ps_cutter_count_rests (const PsCutter *self, const PsPart *part)
{
  return 1 + (self->toggles ? part->pauses : part->rests);
}

PsPulses *
ps_pulses_find (const PsChannel *channel, const PsPulseSearch *search)
{
  g_autoptr (PsLedger) parts = ps_ledger_new (sizeof (PsPart));
  PsCutter cutter = { search, parts, { -INFINITY, INFINITY } };

  if (channel->summarised)
    ps_cutter_run (&cutter, channel);
  if (!channel->summarised
      || ps_cutter_count_rests (&cutter, &cutter.all) * SPANS_PER_REST <= channel->spans->len)
    return ps_pulses_find_in_spans (channel, search);

  PsPulses *self = ps_pulses_new (search->levels);
  PsPulseSearch within = *search;

  within.toggles = cutter.toggles;
  for (gsize i = 0; i < parts->len; i++)
    {
      const PsPart *part = &ps_ledger_index (parts, PsPart, i);
      guint64 spans = ps_cutter_count_rests (&cutter, part) * MIN_SPANS_PER_REST;
      g_autoptr (PsChannel) piece = ps_channel_new_part (channel, part->start_s, part->end_s,
                                                         CLAMP (spans, PS_CHANNEL_SPANS, G_MAXINT));
      g_autoptr (PsPulses) found = ps_pulses_find_in_spans (piece, &within);

      if (i == 0)
        self->levels = found->levels;
      ps_pulses_extend (self, found);
    }
  return self;
}
