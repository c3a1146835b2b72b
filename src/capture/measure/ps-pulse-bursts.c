/* Where a level, a PWM signal or a link starts and stops. */
#include "capture/measure/ps-pulses.h"

#include <math.h>

#define NEARBY_RUNS 8

/* Consecutive spans that are all high, or that all go both high and low. */
typedef struct
{
  guint first;
  guint last;
  double start_s;
  double end_s;
  double toggles;
  gboolean mixed;
} PsRun;

typedef struct
{
  const PsChannel *channel;
  const PsSpan *spans;
  PsSignalKind kind;
  double glitch_s;
  PsPulses *result;
} PsBurstFinder;

static double
ps_run_get_length (const PsRun *self)
{
  return self->end_s - self->start_s;
}

static gboolean
ps_run_is_steady (const PsRun *self)
{
  return !self->mixed && ps_run_get_length (self) > PS_PAUSE_S;
}

static GArray *
ps_runs_find (const PsChannel *channel, PsLevels levels)
{
  GArray *runs = g_array_new (FALSE, FALSE, sizeof (PsRun));
  double swing = levels.on - levels.off;

  for (guint i = 0; i < channel->spans->len; i++)
    {
      const PsSpan *span = &g_array_index (channel->spans, PsSpan, i);
      PsRun *last = runs->len > 0 ? &g_array_index (runs, PsRun, runs->len - 1) : NULL;
      double min = 0;
      double max = 0;

      ps_levels_scale_span (levels, span, &min, &max);
      if (max <= 0.5)
        continue;

      gboolean mixed = min <= 0.5;
      double toggles = mixed ? span->roughness * span->count / (swing * swing) : 0;

      if (last != NULL && last->last + 1 == i && last->mixed == mixed)
        {
          last->last = i;
          last->end_s = span->end_s;
          last->toggles += toggles;
        }
      else
        {
          PsRun run = { i, i, span->start_s, span->end_s, MAX (toggles, 2), mixed };

          g_array_append_val (runs, run);
        }
    }
  return runs;
}

/* Whether the channel toggles without a pause somewhere, and is not just a level with glitches. */
static gboolean
ps_runs_toggle (const GArray *runs)
{
  double toggles = 0;

  for (guint i = 0; i < runs->len && toggles < 2 * PS_MIN_TOGGLES; i++)
    {
      const PsRun *run = &g_array_index (runs, PsRun, i);

      if (ps_run_is_steady (run) || (i > 0 && run->start_s - run[-1].end_s > PS_PAUSE_S))
        toggles = 0;
      toggles += run->toggles;
    }
  return toggles >= 2 * PS_MIN_TOGGLES;
}

/* A clock that is parked high carries no video. */
static void
ps_runs_remove_steady (GArray *runs)
{
  guint kept = 0;

  for (guint i = 0; i < runs->len; i++)
    if (!ps_run_is_steady (&g_array_index (runs, PsRun, i)))
      g_array_index (runs, PsRun, kept++) = g_array_index (runs, PsRun, i);
  g_array_set_size (runs, kept);
}

static double
ps_runs_get_gap (const PsRun *a, const PsRun *b)
{
  return MAX (b->start_s - a->end_s, a->start_s - b->end_s);
}

/* The longest rest among the runs from @edge inwards, which are @count in all. */
static double
ps_runs_get_rest (const PsRun *edge, int inwards, guint count)
{
  double rest_s = 0;
  double toggles = 0;

  for (guint i = 0; i < count && toggles < 2 * NEARBY_RUNS; i++, edge += inwards)
    {
      if (ps_run_is_steady (edge))
        break;
      if (edge->mixed && edge->toggles > 2)
        rest_s = MAX (rest_s, 2 * ps_run_get_length (edge) / edge->toggles);
      if (i + 1 < count)
        rest_s = MAX (rest_s, ps_runs_get_gap (edge, edge + inwards));
      toggles += edge->toggles;
    }
  return MIN (rest_s, PS_PAUSE_S);
}

/* A lone spike, too far from the burst to be one of its pulses. */
static gboolean
ps_burst_finder_is_stray (const PsBurstFinder *self, const PsRun *edge, int inwards, guint count)
{
  if (count < 2 || edge->toggles >= PS_MIN_TOGGLES || ps_run_get_length (edge) >= self->glitch_s)
    return FALSE;

  double gap_s = ps_runs_get_gap (edge, edge + inwards);
  double period_s = ps_runs_get_rest (edge + inwards, inwards, count - 1);

  if (!edge[inwards].mixed && !ps_run_is_steady (edge + inwards))
    period_s += ps_run_get_length (edge + inwards);
  return gap_s > 1.5 * period_s && gap_s > 16 * self->channel->period_s;
}

/* The change between the span @inside and its neighbour in the direction @outwards. */
static PsInstant
ps_burst_finder_get_change (const PsBurstFinder *self, guint inside, int outwards)
{
  PsLevels levels = self->result->levels;
  gboolean rising = outwards < 0;
  const PsSpan *in = &self->spans[inside];
  const PsSpan *out = in + outwards;
  double in_share = ps_levels_scale (levels, rising ? in->first : in->last);
  double out_share = ps_levels_scale (levels, rising ? out->last : out->first);
  double in_s = rising ? in->start_s : in->end_s;
  double out_s = rising ? out->end_s : out->start_s;
  double time_s = MAX (in_s, out_s);

  if (in_share <= 0.5)
    {
      /* It is somewhere within the span. */
      in_s = rising ? in->end_s : in->start_s;
      time_s = (in_s + out_s) / 2;
    }
  else if (!self->channel->logic && out_share <= 0.5)
    time_s = out_s + (in_s - out_s) * (0.5 - out_share) / (in_share - out_share);
  return (PsInstant){ time_s, MIN (in_s, out_s), MAX (in_s, out_s) };
}

static gboolean
ps_burst_finder_is_cut (const PsBurstFinder *self, const PsRun *edge, int outwards, double rest_s)
{
  if (outwards < 0)
    return edge->first == 0 || edge->start_s - ps_channel_get_start_s (self->channel) < 2 * rest_s;
  return edge->last + 1 == self->channel->spans->len
         || ps_channel_get_end_s (self->channel) - edge->end_s < 2 * rest_s;
}

/* One end of the burst of @count runs that lies inwards of @edge. */
static PsInstant
ps_burst_finder_get_end (const PsBurstFinder *self, const PsRun *edge, int outwards, guint count)
{
  double rest_s = ps_runs_get_rest (edge, -outwards, count);

  if (ps_burst_finder_is_cut (self, edge, outwards, rest_s))
    return outwards < 0 ? (PsInstant){ NAN, -INFINITY, edge->mixed ? edge->end_s : edge->start_s }
                        : (PsInstant){ NAN, edge->mixed ? edge->start_s : edge->end_s, INFINITY };

  PsInstant end =
      ps_burst_finder_get_change (self, outwards < 0 ? edge->first : edge->last, outwards);

  /* A level that bounces has changed once it stays changed. */
  for (guint i = 1; i < count && ps_run_get_length (edge) < self->glitch_s; i++)
    {
      const PsRun *run = edge - outwards * (gssize) i;

      if (ps_runs_get_gap (edge, run) > self->glitch_s)
        break;
      if (!ps_run_is_steady (run) || self->kind == PS_SIGNAL_KIND_PWM)
        continue;

      PsInstant firm =
          ps_burst_finder_get_change (self, outwards < 0 ? run->first : run->last, outwards);

      return (PsInstant){ firm.time_s, MIN (end.earliest_s, firm.earliest_s),
                          MAX (end.latest_s, firm.latest_s) };
    }

  /* A signal that stops during a rest shows it only when the next pulse stays away. The same goes
   * for the start of traffic, and of pulses so narrow that the samples may have missed one. */
  if (self->kind == PS_SIGNAL_KIND_DATA && rest_s > 0)
    rest_s = 2 * (rest_s + self->channel->period_s); /* a parked clock hides a pulse too */
  if (outwards > 0)
    end.latest_s += rest_s;
  else if (self->kind == PS_SIGNAL_KIND_DATA
           || ps_run_get_length (edge) < self->channel->period_s / 2)
    end.earliest_s -= rest_s;
  return end;
}

static void
ps_burst_finder_add (PsBurstFinder *self, const PsRun *first, const PsRun *last)
{
  while (ps_burst_finder_is_stray (self, first, 1, last - first + 1))
    ps_pulses_add_glitch (self->result, (first++)->start_s);
  while (ps_burst_finder_is_stray (self, last, -1, last - first + 1))
    ps_pulses_add_glitch (self->result, (last--)->start_s);

  double toggles = 0;
  double high_s = 0;

  for (const PsRun *run = first; run <= last; run++)
    {
      toggles += run->toggles;
      high_s += ps_run_get_length (run);
    }

  PsInstant on = ps_burst_finder_get_end (self, first, -1, last - first + 1);
  PsInstant off = ps_burst_finder_get_end (self, last, 1, last - first + 1);
  gboolean traffic = toggles >= PS_MIN_TOGGLES && self->kind != PS_SIGNAL_KIND_LOGIC;

  if (high_s < self->glitch_s && !traffic && first->first > 0
      && last->last + 1 < self->channel->spans->len)
    {
      ps_pulses_add_glitch (self->result, first->start_s);
      return;
    }

  for (const PsRun *run = first; run < last; run++)
    if (ps_run_is_steady (run) && ps_run_is_steady (run + 1))
      ps_pulses_add_glitch (self->result, run->end_s);

  PsPulse pulse = {
    .on_s = isnan (on.time_s) ? -INFINITY : on.time_s,
    .off_s = isnan (off.time_s) ? INFINITY : off.time_s,
    .corners = { on, on, off, off },
    .settled_v = NAN,
  };

  ps_ledger_append (self->result->pulses, &pulse, 1);
}

/* Between two steady levels, any rest longer than a glitch is real. */
static gboolean
ps_burst_finder_splits (const PsBurstFinder *self, const PsRun *run)
{
  double gap_s = ps_runs_get_gap (run, run + 1) - self->channel->period_s;
  gboolean level =
      self->kind == PS_SIGNAL_KIND_LOGIC || (ps_run_is_steady (run) && ps_run_is_steady (run + 1));

  /* One low sample says nothing about how long the signal was low. */
  if (gap_s < 1.5 * self->channel->period_s)
    return FALSE;
  return gap_s > (level ? self->glitch_s : PS_PAUSE_S);
}

PsPulses *
ps_pulses_find_bursts (const PsChannel *channel, const PsPulseSearch *search)
{
  PsSignalKind kind = search->kind;
  PsBurstFinder self = {
    .channel = channel,
    .spans = &g_array_index (channel->spans, PsSpan, 0),
    .kind = kind == PS_SIGNAL_KIND_SUPPLY ? PS_SIGNAL_KIND_LOGIC : kind,
    .glitch_s = search->glitch_s,
    .result = ps_pulses_new (search->levels),
  };
  g_autoptr (GArray) runs = ps_runs_find (channel, self.result->levels);

  self.result->toggles =
      kind != PS_SIGNAL_KIND_SUPPLY && (search->toggles || ps_runs_toggle (runs));
  /* Some boards dim through the enable line. */
  if (kind == PS_SIGNAL_KIND_LOGIC && self.result->toggles)
    self.kind = PS_SIGNAL_KIND_PWM;
  if (kind == PS_SIGNAL_KIND_DATA && !self.result->levels.folded && self.result->toggles)
    ps_runs_remove_steady (runs);

  for (guint first = 0, last = 0; last < runs->len; last++)
    if (last + 1 == runs->len || ps_burst_finder_splits (&self, &g_array_index (runs, PsRun, last)))
      {
        ps_burst_finder_add (&self, &g_array_index (runs, PsRun, first),
                             &g_array_index (runs, PsRun, last));
        first = last + 1;
      }
  return self.result;
}
