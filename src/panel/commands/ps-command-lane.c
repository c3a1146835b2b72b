#include "panel/commands/ps-command-lane.h"

#include "core/ps-i18n.h"
#include "panel/commands/ps-command-store.h"
#include "panel/commands/ps-step-meaning.h"
#include "panel/ps-panel-private.h"

static const struct
{
  const char *start;
  const char *end;
  const char *video;
  const char *pin_prefix;
  const char *state;
} chains[] = {
  [PS_STEPS_ON] = { PS_EDGE_COMMANDS_INIT, PS_EDGE_COMMANDS_INIT_END, PS_EDGE_VIDEO_ON, "init",
                    N_ ("Init") },
  [PS_STEPS_OFF] = { PS_EDGE_COMMANDS_EXIT, PS_EDGE_COMMANDS_EXIT_END, PS_EDGE_VIDEO_OFF, "exit",
                     N_ ("Exit") },
};

/* The first of each is an edge. */
static const struct
{
  PsStepList list;
  PsDcs command;
  const char *edge_id;
} landmarks[] = {
  { PS_STEPS_ON, PS_DCS_SLEEP_OUT, PS_EDGE_COMMANDS_SLEEP_OUT },
  { PS_STEPS_ON, PS_DCS_DISPLAY_ON, PS_EDGE_COMMANDS_DISPLAY_ON },
  { PS_STEPS_OFF, PS_DCS_DISPLAY_OFF, PS_EDGE_COMMANDS_DISPLAY_OFF },
  { PS_STEPS_OFF, PS_DCS_SLEEP_IN, PS_EDGE_COMMANDS_SLEEP_IN },
};

double
ps_panel_get_frame_rate_hz (const PsPanel *self)
{
  PsMode mode = { 0 };

  if (ps_panel_get_mode (self, &mode) != PS_MODE_BASIS_NONE && ps_mode_get_refresh_hz (&mode) >= 1)
    return ps_mode_get_refresh_hz (&mode);
  return ps_panel_get_number (self, PS_FACT_FRAME_RATE);
}

double
ps_panel_get_wait_rate_hz (const PsPanel *self)
{
  double rate_hz = ps_panel_get_frame_rate_hz (self);

  return isnan (rate_hz) ? PS_LANE_FALLBACK_RATE_HZ : rate_hz;
}

/* From the list's start. The rate is only asked for if it is needed, as it may take a search. */
static GArray *
ps_panel_list_offsets (const PsPanel *self, PsStepList list)
{
  const PsSteps *steps = ps_panel_get_steps (self, list);
  GArray *offsets = g_array_sized_new (FALSE, FALSE, sizeof (double), steps->len + 1);
  double rate_hz = NAN;
  double offset_ms = 0;

  for (guint i = 0; i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];

      if (step->kind == PS_STEP_WAIT_FRAMES && isnan (rate_hz))
        rate_hz = ps_panel_get_wait_rate_hz (self);
      g_array_append_val (offsets, offset_ms);
      offset_ms = ps_sequence_round_ms (offset_ms + ps_step_get_wait_ms (step, rate_hz));
    }
  return g_array_append_val (offsets, offset_ms);
}

static const PsEdge *
ps_panel_find_edge (const PsPanel *self, const char *id)
{
  const PsSequence *sequence = ps_panel_get_sequence (self);

  return sequence != NULL ? ps_sequence_find_edge (sequence, id) : NULL;
}

GArray *
ps_panel_list_step_times (const PsPanel *self, PsStepList list)
{
  GArray *times = ps_panel_list_offsets (self, list);
  const PsEdge *start = ps_panel_find_edge (self, chains[list].start);

  for (guint i = 0; start != NULL && i < times->len; i++)
    g_array_index (times, double, i) =
        ps_sequence_round_ms (g_array_index (times, double, i) + start->time_ms);
  return times;
}

/* A pin's level just before a list starts. */
static gboolean
ps_signal_is_high_at (const PsSignal *self, PsStepList list, const PsEdge *start)
{
  gboolean high = self->starts_on;

  for (guint i = 0; start != NULL && i < self->edges->len; i++)
    {
      const PsEdge *edge = self->edges->pdata[i];
      gboolean before =
          list == PS_STEPS_ON ? edge->time_ms <= start->time_ms : edge->time_ms < start->time_ms;

      if (edge->held)
        before = list == PS_STEPS_OFF
                 && g_str_has_prefix (ps_edge_get_name (edge), chains[PS_STEPS_ON].pin_prefix);
      if (before && edge->kind != PS_EDGE_KIND_MARK)
        high = edge->kind == PS_EDGE_KIND_ON;
    }
  return high;
}

typedef struct
{
  guint count;
  gboolean high;
} PinState;

typedef struct
{
  const PsPanel *panel;
  PsStepList list;
  GArray *places;
  GHashTable *pins; /* PinState, by the pin's id */
  guint pin_edges;
} Walk;

static void
ps_walk_add (Walk *self, const char *edge_id, PsEdgeKind kind, const char *state, guint step)
{
  for (guint i = 0; i < self->places->len; i++)
    if (g_str_equal (g_array_index (self->places, PsLanePlace, i).edge_id, edge_id))
      return;

  PsLanePlace place = { g_strdup (edge_id), kind, state, step };

  g_array_append_val (self->places, place);
}

/* Only a step that changes the level is an edge. */
static void
ps_walk_add_pin (Walk *self, const PsStep *step, guint index)
{
  const PsSequence *sequence = ps_panel_get_sequence (self->panel);
  const PsSignal *signal = sequence != NULL ? ps_sequence_find_signal (sequence, step->pin) : NULL;
  PinState *pin = g_hash_table_lookup (self->pins, step->pin);

  if (!ps_panel_can_drive_pin (self->panel, step->pin))
    return;
  if (pin == NULL)
    {
      pin = g_new0 (PinState, 1);
      pin->high =
          signal != NULL
          && ps_signal_is_high_at (signal, self->list,
                                   ps_panel_find_edge (self->panel, chains[self->list].start));
      g_hash_table_insert (self->pins, step->pin, pin);
    }
  pin->count++;
  if (pin->high == step->on || self->pin_edges == PS_LANE_MAX_PIN_EDGES)
    return;

  g_autofree char *id =
      g_strdup_printf ("%s.%s_%u", step->pin, chains[self->list].pin_prefix, pin->count);

  pin->high = step->on;
  self->pin_edges++;
  ps_walk_add (self, id, step->on ? PS_EDGE_KIND_ON : PS_EDGE_KIND_OFF, NULL, index);
}

gboolean
ps_panel_can_drive_pin (const PsPanel *self, const char *signal_id)
{
  const PsSequence *sequence = ps_panel_get_sequence (self);
  const PsSignal *signal = sequence != NULL ? ps_sequence_find_signal (sequence, signal_id) : NULL;

  if (g_str_equal (signal_id, PS_SIGNAL_COMMANDS) || g_str_equal (signal_id, PS_SIGNAL_VIDEO))
    return FALSE;
  return signal == NULL
         || (signal->kind == PS_SIGNAL_KIND_LOGIC && signal->owner == PS_OWNER_SOURCE);
}

GArray *
ps_panel_list_places (const PsPanel *self, PsStepList list)
{
  const PsSteps *steps = ps_panel_get_steps (self, list);

  if (steps->len == 0)
    return ps_lane_places_new ();

  g_autoptr (GArray) meanings = ps_steps_list_meanings (steps);
  g_autoptr (GArray) offsets = ps_panel_list_offsets (self, list);
  g_autoptr (GHashTable) pins = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  const PsEdge *video = ps_panel_find_edge (self, chains[list].video);
  Walk walk = { self, list, ps_lane_places_new (), pins };

  ps_walk_add (&walk, chains[list].start, PS_EDGE_KIND_ON, _ (chains[list].state), 0);
  for (guint i = 0; i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];
      const PsMeaning *meaning = &g_array_index (meanings, PsMeaning, i);

      for (guint n = 0; n < G_N_ELEMENTS (landmarks); n++)
        if (landmarks[n].list == list && ps_meaning_is (meaning, landmarks[n].command))
          ps_walk_add (&walk, landmarks[n].edge_id, PS_EDGE_KIND_MARK, _ (meaning->command->name),
                       i);
      if (step->kind == PS_STEP_PIN)
        ps_walk_add_pin (&walk, step, i);
      if (step->kind == PS_STEP_VIDEO && video != NULL && step->on == (list == PS_STEPS_ON))
        ps_walk_add (&walk, video->id, video->kind, NULL, i);
    }
  ps_walk_add (&walk, chains[list].end, PS_EDGE_KIND_OFF, NULL, steps->len);
  for (guint i = 0; i < walk.places->len; i++)
    {
      PsLanePlace *place = &g_array_index (walk.places, PsLanePlace, i);

      place->offset_ms = g_array_index (offsets, double, place->step);
    }
  return walk.places;
}

/* The edge of a place, if it is held to the place before. */
static PsEdge *
ps_sequence_find_held (const PsSequence *self, const PsLanePlace *place)
{
  PsEdge *edge = ps_sequence_find_edge (self, place->edge_id);

  return edge != NULL && edge->held && g_strcmp0 (edge->after, place[-1].edge_id) == 0 ? edge
                                                                                       : NULL;
}

static void
ps_panel_lay_list (PsPanel *self, PsSequence *sequence, PsStepList list)
{
  gboolean open = ps_panel_get_steps (self, list)->len > 0
                  && ps_sequence_open_lane (sequence, list == PS_STEPS_ON) != NULL;
  g_autoptr (GArray) places = ps_panel_list_places (self, list);

  if (open && !ps_sequence_lane_matches (sequence, places))
    ps_sequence_lay_lane (sequence, places);
}

static void
ps_panel_prune_lane (PsPanel *self, PsSequence *sequence)
{
  g_autoptr (GArray) on = ps_panel_list_places (self, PS_STEPS_ON);
  g_autoptr (GArray) off = ps_panel_list_places (self, PS_STEPS_OFF);

  ps_sequence_prune_lane (sequence, on, off);
}

void
ps_panel_lay_commands (PsPanel *self)
{
  PsSequence *sequence = ps_panel_get_sequence (self);

  ps_panel_place_supplies (self);
  if (sequence == NULL)
    return;
  /* Which pin steps of power-off are edges depends on what power-on has left behind. */
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    {
      ps_panel_lay_list (self, sequence, list);
      ps_panel_prune_lane (self, sequence);
    }

  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);

  for (guint i = 0; i < edges->len; i++)
    ((PsEdge *) edges->pdata[i])->waits_ms = ((PsEdge *) edges->pdata[i])->delay_ms;
}

void
ps_panel_restore_lane (PsPanel *self)
{
  PsSequence *sequence = ps_panel_get_sequence (self);

  for (PsStepList list = 0; sequence != NULL && list < PS_N_STEP_LISTS; list++)
    {
      g_autoptr (GArray) places = ps_panel_list_places (self, list);

      for (guint i = 1; i < places->len; i++)
        {
          const PsLanePlace *place = &g_array_index (places, PsLanePlace, i);
          PsEdge *edge = ps_sequence_find_held (sequence, place);

          if (edge != NULL)
            edge->delay_ms = ps_sequence_round_ms (place->offset_ms - place[-1].offset_ms);
        }
      if (places->len > 0)
        ps_sequence_update (sequence);
    }
  ps_panel_lay_commands (self);
}

/* The longest wait among some steps, with one in ms before any in frames; NULL if there is none. */
static PsStep *
ps_steps_find_longest_wait (const PsSteps *self, guint from, guint to, gboolean with_frames)
{
  PsStep *best = NULL;

  for (guint i = from; i < to; i++)
    {
      PsStep *step = self->pdata[i];

      if (step->kind == PS_STEP_WAIT && (best == NULL || step->wait_ms > best->wait_ms))
        best = step;
    }
  for (guint i = from; with_frames && i < to && (best == NULL || best->wait_ms == 0); i++)
    if (((PsStep *) self->pdata[i])->kind == PS_STEP_WAIT_FRAMES)
      return self->pdata[i];
  return best;
}

/* Makes the steps from @from up to @to wait @change_ms longer, or as much shorter as they can. */
static void
ps_steps_change_waits (PsSteps *self, guint from, guint to, double change_ms, double rate_hz)
{
  while (change_ms != 0)
    {
      PsStep *wait = ps_steps_find_longest_wait (self, from, to, change_ms < 0);

      if (change_ms < 0 && (wait == NULL || (wait->kind == PS_STEP_WAIT && wait->wait_ms == 0)))
        return;
      if (wait == NULL || (change_ms > 0 && wait->wait_ms == PS_STEP_MAX_WAIT_MS))
        {
          wait = ps_step_new (PS_STEP_WAIT);
          g_ptr_array_insert (self, (int) to++, wait);
          from = to - 1;
        }

      double old_ms = ps_step_get_wait_ms (wait, rate_hz);

      wait->kind = PS_STEP_WAIT;
      wait->wait_frames = 0;
      wait->wait_ms = CLAMP (ps_sequence_round_ms (old_ms + change_ms), 0, PS_STEP_MAX_WAIT_MS);
      change_ms = ps_sequence_round_ms (change_ms - (wait->wait_ms - old_ms));
    }
}

static void
ps_panel_follow_lane (PsPanel *self, const PsSequence *sequence, PsStepList list)
{
  g_autoptr (GArray) places = ps_panel_list_places (self, list);
  g_autoptr (PsSteps) steps = NULL;

  /* Backwards, since a new wait renumbers the steps after it. */
  for (guint i = places->len; i > 1; i--)
    {
      const PsLanePlace *place = &g_array_index (places, PsLanePlace, i - 1);
      const PsEdge *edge = ps_sequence_find_held (sequence, place);

      if (edge == NULL || edge->delay_ms == edge->waits_ms)
        continue;
      if (steps == NULL)
        steps = ps_steps_copy (ps_panel_get_steps (self, list));
      ps_steps_change_waits (steps, place[-1].step, place->step,
                             ps_sequence_round_ms (MIN (edge->delay_ms, PS_SEQUENCE_MAX_MS)
                                                   - (place->offset_ms - place[-1].offset_ms)),
                             ps_panel_get_wait_rate_hz (self));
    }
  if (steps != NULL)
    ps_panel_store_steps (self, list, steps, NULL);
}

void
ps_panel_sync_commands (PsPanel *self)
{
  const PsSequence *sequence = ps_panel_get_sequence (self);

  for (PsStepList list = 0; sequence != NULL && list < PS_N_STEP_LISTS; list++)
    ps_panel_follow_lane (self, sequence, list);
  ps_panel_lay_commands (self);
}

gboolean
ps_panel_lane_is_in_step (const PsPanel *self)
{
  const PsSequence *sequence = ps_panel_get_sequence (self);

  for (PsStepList list = 0; sequence != NULL && list < PS_N_STEP_LISTS; list++)
    {
      g_autoptr (GArray) places = ps_panel_list_places (self, list);

      if (!ps_sequence_lane_matches (sequence, places))
        return FALSE;
    }
  return TRUE;
}
