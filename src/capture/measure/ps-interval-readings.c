/* Finds a sequence's edges among the recorded pulses, and pairs them. */
#include "capture/measure/ps-measure-private.h"

#include <math.h>

/* Where a capture shows an edge: one corner of a signal's pulses. */
typedef struct
{
  const PsMeasuredSignal *signal;
  const PsLedger *pulses;
  PsCorner corner;
  gboolean next_cycle;
  int nth; /* of a cycle's pulses; -1 if the plan has one, so that any of them is it */
} PsSighting;

/* Indices of pulses, from first up to end. */
typedef struct
{
  guint first;
  guint end;
} PsRange;

typedef struct
{
  PsSighting from;
  PsSighting to;
  PsLedger *readings;
  guint cycle;
} PsPairing;

static const PsCorner corners[] = {
  [PS_EDGE_KIND_ON] = PS_CORNER_RISE_END,
  [PS_EDGE_KIND_OFF] = PS_CORNER_FALL_START,
  [PS_EDGE_KIND_MARK] = PS_CORNER_RISE_END,
  [PS_EDGE_KIND_RISE_START] = PS_CORNER_RISE_START,
  [PS_EDGE_KIND_RISE_END] = PS_CORNER_RISE_END,
  [PS_EDGE_KIND_FALL_START] = PS_CORNER_FALL_START,
  [PS_EDGE_KIND_FALL_END] = PS_CORNER_FALL_END,
  [PS_EDGE_KIND_RESTART] = PS_CORNER_RISE_START,
  [PS_EDGE_KIND_STEP_UP_START] = PS_CORNER_RISE_START,
  [PS_EDGE_KIND_STEP_UP_END] = PS_CORNER_RISE_END,
  [PS_EDGE_KIND_STEP_DOWN_START] = PS_CORNER_FALL_START,
  [PS_EDGE_KIND_STEP_DOWN_END] = PS_CORNER_FALL_END,
};

static PsDoubt
ps_sighting_init (PsSighting *self, const PsMeasurement *measurement, const PsEdge *edge)
{
  const PsMeasuredSignal *marker = ps_measurement_find_signal (measurement, edge->id);
  const PsMeasuredSignal *signal = ps_measurement_find_signal (measurement, edge->signal->id);
  gboolean step = edge->kind >= PS_EDGE_KIND_STEP_UP_START;
  int same_kind = 0;

  if (marker != NULL)
    {
      *self = (PsSighting){ marker, marker->on->pulses, PS_CORNER_RISE_END, .nth = -1 };
      return PS_DOUBT_NONE;
    }
  if (edge->signal->kind == PS_SIGNAL_KIND_STATE || edge->kind == PS_EDGE_KIND_MARK)
    return PS_DOUBT_INVISIBLE;
  if (signal == NULL)
    return PS_DOUBT_NO_CHANNEL;
  if (step && signal->steps == NULL)
    return PS_DOUBT_LOGIC_RAMP;

  *self = (PsSighting){ signal, step ? signal->steps->pulses : signal->on->pulses,
                        corners[edge->kind], edge->kind == PS_EDGE_KIND_RESTART };
  for (guint i = 0; i < edge->signal->edges->len; i++)
    {
      const PsEdge *other = edge->signal->edges->pdata[i];

      if (other == edge)
        self->nth = same_kind;
      same_kind += other->kind == edge->kind;
    }
  if (same_kind == 1)
    self->nth = -1;
  return PS_DOUBT_NONE;
}

PsDoubt
ps_measurement_get_doubt (const PsMeasurement *self, const PsEdge *edge)
{
  PsSighting sighting = { 0 };

  return ps_sighting_init (&sighting, self, edge);
}

static gboolean
ps_sighting_rises (const PsSighting *self)
{
  return self->corner <= PS_CORNER_RISE_END;
}

static const PsPulse *
ps_sighting_get_pulse (const PsSighting *self, guint index)
{
  return &ps_ledger_index (self->pulses, PsPulse, index);
}

/* The first pulse whose edge lies in this cycle or a later one. */
static guint
ps_sighting_find_cycle (const PsSighting *self, guint cycle)
{
  guint low = 0;
  guint high = self->pulses->len;

  /* Most signals have one pulse in each cycle, which spares a soak test the search. */
  for (guint tries = 0; low < high; tries++)
    {
      guint middle =
          tries < 2 ? CLAMP (cycle - MIN (tries, cycle), low, high - 1) : low + (high - low) / 2;
      const PsPulse *pulse = ps_sighting_get_pulse (self, middle);

      if ((ps_sighting_rises (self) ? pulse->first_cycle : pulse->last_cycle) < cycle)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static PsRange
ps_sighting_get_range (const PsSighting *self, guint cycle)
{
  PsRange range = { ps_sighting_find_cycle (self, cycle + self->next_cycle),
                    ps_sighting_find_cycle (self, cycle + self->next_cycle + 1) };

  if (self->nth < 0 && !self->next_cycle)
    return range;

  /* A signal that was on when the capture began has not risen in it. */
  if (range.first < range.end && ps_sighting_rises (self)
      && isinf (ps_sighting_get_pulse (self, range.first)->on_s))
    range.first++;
  range.first = MIN (range.first + MAX (self->nth, 0), range.end);
  range.end = MIN (range.first + 1, range.end);
  return range;
}

static PsInstant
ps_sighting_get_instant (const PsSighting *self, guint index)
{
  PsInstant instant = ps_sighting_get_pulse (self, index)->corners[self->corner];

  /* A rail that never sank below 10 % had no time off, but that says nothing about its ramp. */
  if (self->corner == PS_CORNER_RISE_START && isnan (instant.time_s) && !self->next_cycle)
    return PS_INSTANT_UNKNOWN;
  return instant;
}

static void
ps_pairing_add_instants (PsPairing *self, PsInstant from, PsInstant to, gboolean ordered)
{
  PsCycleReading reading = {
    .cycle = self->cycle,
    .value_ms = (to.time_s - from.time_s) * 1000,
    .low_ms = (to.earliest_s - from.latest_s) * 1000,
    .high_ms = (to.latest_s - from.earliest_s) * 1000,
    .from_ms = from.time_s * 1000,
    .to_ms = to.time_s * 1000,
  };

  if (ordered)
    {
      reading.low_ms = MAX (reading.low_ms, 0);
      reading.high_ms = MAX (reading.high_ms, 0);
      reading.value_ms = reading.value_ms < 0 ? 0 : reading.value_ms;
    }
  ps_ledger_append (self->readings, &reading, 1);
}

static void
ps_pairing_add (PsPairing *self, guint from, guint to)
{
  gboolean ordered = self->from.pulses == self->to.pulses
                     && (from < to || (from == to && self->from.corner <= self->to.corner));

  ps_pairing_add_instants (self, ps_sighting_get_instant (&self->from, from),
                           ps_sighting_get_instant (&self->to, to), ordered);
}

/* The edge did not come in this cycle: how long was it awaited? */
static void
ps_pairing_add_overdue (PsPairing *self, guint from)
{
  PsInstant start = ps_sighting_get_instant (&self->from, from);
  PsInstant end = { NAN, ps_channel_get_end_s (self->to.signal->channel), INFINITY };
  guint next = ps_sighting_find_cycle (&self->to, self->cycle + 1);
  gboolean was_on =
      next > 0 && ps_sighting_get_pulse (&self->to, next - 1)->last_cycle >= self->cycle;

  if (self->to.next_cycle || !ps_sighting_rises (&self->to) || !ps_sighting_rises (&self->from)
      || (was_on && self->to.nth <= 0) || self->from.pulses == self->to.pulses
      || ps_channel_get_start_s (self->to.signal->channel) > start.earliest_s)
    return;
  end.earliest_s = MIN (end.earliest_s, ps_sighting_get_pulse (&self->from, from)->off_s);
  ps_pairing_add_instants (self, start, end, FALSE);
}

/* Each edge of the outer signal goes with the nearest such edge of the inner one while it is on:
 * a backlight that is blanked twice in a cycle gives two readings. */
static gboolean
ps_pairing_add_nested (PsPairing *self, PsRange from, PsRange to)
{
  gboolean rising = ps_sighting_rises (&self->from);
  const PsSighting *outer = rising ? &self->from : &self->to;
  const PsSighting *inner = rising ? &self->to : &self->from;
  PsRange outers = rising ? from : to;
  PsRange inners = rising ? to : from;
  guint before = self->readings->len;

  for (guint i = outers.first, n = inners.first; i < outers.end; i++)
    {
      const PsPulse *around = ps_sighting_get_pulse (outer, i);

      while (n < inners.end && ps_sighting_get_pulse (inner, n)->off_s < around->on_s)
        n++;
      while (!rising && n + 1 < inners.end
             && ps_sighting_get_pulse (inner, n + 1)->on_s < around->off_s)
        n++;
      if (n < inners.end && ps_sighting_get_pulse (inner, n)->on_s < around->off_s)
        ps_pairing_add (self, rising ? i : n, rising ? n : i);
    }
  return self->readings->len > before;
}

static void
ps_pairing_add_cycle (PsPairing *self)
{
  PsRange from = ps_sighting_get_range (&self->from, self->cycle);
  PsRange to = ps_sighting_get_range (&self->to, self->cycle);
  gboolean from_rises = ps_sighting_rises (&self->from);
  gboolean to_rises = ps_sighting_rises (&self->to);

  if (self->from.pulses == self->to.pulses && self->from.nth < 0 && self->to.nth < 0)
    {
      guint skip = self->to.next_cycle || (to_rises && !from_rises);

      for (guint i = from.first; i < from.end && i + skip < self->to.pulses->len; i++)
        ps_pairing_add (self, i, i + skip);
    }
  else if (from.first == from.end)
    return;
  else if (to.first == to.end)
    ps_pairing_add_overdue (self, from.first);
  else if (from_rises != to_rises || self->to.next_cycle || !ps_pairing_add_nested (self, from, to))
    ps_pairing_add (self, from_rises ? from.first : from.end - 1, to_rises ? to.first : to.end - 1);
}

static PsLedger *
ps_measurement_read_visible (const PsMeasurement *self, const PsEdge *from, const PsEdge *to)
{
  PsPairing pairing = { .readings = ps_ledger_new (sizeof (PsCycleReading)) };

  if (from == NULL || to == NULL || ps_sighting_init (&pairing.from, self, from) != PS_DOUBT_NONE
      || ps_sighting_init (&pairing.to, self, to) != PS_DOUBT_NONE)
    return pairing.readings;
  for (; pairing.cycle < self->cycle_count; pairing.cycle++)
    ps_pairing_add_cycle (&pairing);
  return pairing.readings;
}

/* The edge itself if a probe sees it, or else the nearest one of its signal in that direction. */
static const PsEdge *
ps_measurement_find_visible (const PsMeasurement *self, const PsEdge *edge, int direction)
{
  const GPtrArray *edges = edge->signal->edges;
  guint index = 0;

  g_ptr_array_find (edge->signal->edges, edge, &index);
  for (; index < edges->len; index += direction)
    if (ps_measurement_get_doubt (self, edges->pdata[index]) == PS_DOUBT_NONE)
      return edges->pdata[index];
  return NULL;
}

PsLedger *
ps_measurement_read (const PsMeasurement *self, const PsEdge *from, const PsEdge *to)
{
  if (ps_measurement_get_doubt (self, from) != PS_DOUBT_INVISIBLE
      && ps_measurement_get_doubt (self, to) != PS_DOUBT_INVISIBLE)
    return ps_measurement_read_visible (self, from, to);

  /* An edge that no probe sees still lies between its neighbours, which bounds the time. */
  PsLedger *longest =
      ps_measurement_read_visible (self, ps_measurement_find_visible (self, from, -1),
                                   ps_measurement_find_visible (self, to, 1));

  for (guint i = 0; i < longest->len; i++)
    {
      ps_ledger_index (longest, PsCycleReading, i).value_ms = NAN;
      ps_ledger_index (longest, PsCycleReading, i).low_ms = -INFINITY;
    }
  return longest;
}

double
ps_measurement_get_edge_ms (const PsMeasurement *self, guint cycle, const PsEdge *edge)
{
  PsSighting sighting = { 0 };

  if (ps_sighting_init (&sighting, self, edge) != PS_DOUBT_NONE)
    return NAN;

  PsRange range = ps_sighting_get_range (&sighting, cycle);

  if (range.first == range.end)
    return NAN;

  guint index = ps_sighting_rises (&sighting) ? range.first : range.end - 1;

  return ps_sighting_get_instant (&sighting, index).time_s * 1000;
}
