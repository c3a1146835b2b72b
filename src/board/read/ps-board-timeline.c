/* Lays what the software does, in its order, on the profile's one timeline. Each event becomes an
 * edge after the one before it, and the waits between two edges become an interval. */
#include "board/read/ps-board-private.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/ps-rail.h"
#include "sequence/ps-sequence-edit.h"

#include <math.h>
#include <string.h>

/* Software knows neither of these. They only give the diagram its shape. */
#define HOLD_MS 1000
#define OFF_MS 500

/* These leave room for the lane of commands, and for what is switched off unasked. */
#define MAX_EVENTS (PS_SEQUENCE_MAX_EDGES / 2)
#define MAX_SIGNALS (PS_SEQUENCE_MAX_SIGNALS - 3)

typedef struct
{
  const PsBoardDraft *draft;
  PsReview *review;
  PsSequence *sequence;
  PsStepList phase;
  GHashTable *signals; /* the event's name to its PsSignal */
  GHashTable *high;    /* the signals that are on */
  const PsEdge *last;
  GPtrArray *waits; /* PsBoardEvent, since the last edge */
  double gap_ms;    /* to the next edge, if no wait comes first */
} Layout;

static PsReading *
add_reading (const Layout *self, PsReadingKind kind, const char *label, PsPlace place,
             PsTrust trust, const char *note)
{
  return ps_board_file_place_reading (
      self->draft->file, self->review->readings,
      ps_reading_new (kind, _ ("Power sequence"), label, trust, note), place);
}

static void
add_interval (Layout *self, const PsEdge *edge)
{
  const PsBoardEvent *first = self->waits->pdata[0];
  g_autoptr (GString) names = g_string_new (NULL);
  double time_ms = 0;

  for (guint i = 0; i < self->waits->len; i++)
    {
      const PsBoardEvent *wait = self->waits->pdata[i];
      g_autofree char *time = ps_sequence_format_ms (wait->value);

      time_ms += wait->value;
      g_string_append_printf (names, "%s%s", i > 0 ? " + " : "", time);
      if (wait->name != NULL)
        g_string_append_printf (names, " (%s)", wait->name);
    }

  g_autofree char *name = g_strdup_printf ("T%u", self->sequence->intervals->len + 1);
  PsInterval *interval =
      ps_sequence_append_interval (self->sequence, name, self->last->id, edge->id);
  g_autofree char *path = ps_sequence_get_interval_path (self->sequence, interval);
  g_autofree char *span = ps_sequence_describe_interval (self->sequence, interval);
  g_autofree char *label = g_strdup_printf ("%s: %s", name, span);
  gboolean is_sum = self->waits->len > 1;

  interval->required_ms.min = interval->chosen_ms = ps_sequence_round_ms (time_ms);
  interval->note = g_strdup_printf (_ ("The board’s software waits %s."), names->str);

  PsReading *reading =
      add_reading (self, PS_READING_INTERVAL, label, first->place,
                   is_sum ? PS_TRUST_INFERRED : PS_TRUST_READ, is_sum ? interval->note : NULL);

  reading->unit = PS_UNIT_MS;
  ps_reading_add_part (reading, g_strconcat (path, ".min_ms", NULL), _ ("Minimum"), NULL);
  ps_reading_add_part (reading, g_strconcat (path, ".value_ms", NULL), _ ("Planned"), NULL);
}

static void
drop_waits (Layout *self)
{
  for (guint i = 0; i < self->waits->len; i++)
    add_reading (self, PS_READING_REMARK, _ ("Remark"),
                 ((const PsBoardEvent *) self->waits->pdata[i])->place, PS_TRUST_INFERRED,
                 _ ("This wait lies between no two edges of the sequence, and is left out."));
  g_ptr_array_set_size (self->waits, 0);
}

static PsEdge *
add_edge (Layout *self, PsSignal *signal, const char *stem, PsEdgeKind kind)
{
  g_autofree char *id = g_strdup_printf ("%s.%s", signal->id, stem);

  for (guint number = 2; ps_sequence_find_edge (self->sequence, id) != NULL; number++)
    {
      g_free (id);
      id = g_strdup_printf ("%s.%s%u", signal->id, stem, number);
    }

  PsEdge *edge = ps_signal_append_edge (signal, id + strlen (signal->id) + 1, kind);

  if (self->last == NULL)
    drop_waits (self);
  else if (self->waits->len > 0)
    add_interval (self, edge);
  else
    {
      edge->after = g_strdup (self->last->id);
      edge->delay_ms = self->gap_ms;
    }
  g_ptr_array_set_size (self->waits, 0);
  self->gap_ms = 0;
  self->last = edge;
  return edge;
}

/* FALSE if it is at that level already. */
static gboolean
change_level (const Layout *self, PsSignal *signal, gboolean high)
{
  return high ? g_hash_table_add (self->high, signal) : g_hash_table_remove (self->high, signal);
}

static void
switch_signal (Layout *self, PsSignal *signal, gboolean on)
{
  if (!change_level (self, signal, on))
    return;
  if (signal->kind == PS_SIGNAL_KIND_SUPPLY)
    {
      add_edge (self, signal, on ? "rise_start" : "fall_start",
                on ? PS_EDGE_KIND_RISE_START : PS_EDGE_KIND_FALL_START);
      /* The software's next wait counts from the switch, so a ramp would lengthen it. */
      add_edge (self, signal, on ? "rise_end" : "fall_end",
                on ? PS_EDGE_KIND_RISE_END : PS_EDGE_KIND_FALL_END);
    }
  else if (on)
    add_edge (self, signal, signal->edges->len == 0 ? "on" : "pulse_end", PS_EDGE_KIND_ON);
  else
    add_edge (self, signal, self->phase == PS_STEPS_OFF ? "off" : "pulse_start", PS_EDGE_KIND_OFF);
}

/* In the reverse of the order in which they came. */
static void
switch_off_rest (Layout *self, PsSignalKind kind)
{
  for (guint i = self->sequence->signals->len; i-- > 0;)
    if (((const PsSignal *) self->sequence->signals->pdata[i])->kind == kind)
      switch_signal (self, self->sequence->signals->pdata[i], FALSE);
}

static PsSignal *
open_signal (const Layout *self, const char *id, const char *label, PsSignalKind kind)
{
  PsSignal *signal = ps_sequence_find_signal (self->sequence, id);

  return signal != NULL ? signal : ps_sequence_append_signal (self->sequence, id, label, kind);
}

static gboolean
is_negative (const PsBoardEvent *rail)
{
  return rail->is_negative || rail->voltage_v.min < 0 || rail->voltage_v.typ < 0
         || rail->voltage_v.max < 0;
}

static PsSignal *
add_rail (Layout *self, const PsBoardEvent *event, GError **error)
{
  PsPanel *panel = self->review->panel;
  PsLimits voltage_v = event->voltage_v;
  gboolean is_setting = !event->is_rated && !isnan (voltage_v.typ);
  g_autoptr (PsRail) main_rail = ps_rail_new (PS_SIGNAL_VDD, event->name);
  const PsRail *rail = main_rail;

  if (ps_sequence_find_signal (self->sequence, PS_SIGNAL_VDD) != NULL || is_negative (event))
    rail = ps_panel_add_rail (panel, NULL, event->name, voltage_v, error);
  else if (!ps_panel_set_text (panel, PS_FACT_VDD_NAME, event->name, error)
           || (ps_limits_is_known (voltage_v)
               && !ps_panel_set_limits (panel, PS_FACT_VDD, voltage_v, error)))
    rail = NULL;
  if (rail == NULL)
    return NULL;

  PsReading *reading =
      add_reading (self, PS_READING_RAIL, event->name, event->place,
                   is_setting ? PS_TRUST_INFERRED : PS_TRUST_READ,
                   is_setting ? _ ("The board sets its regulator to this voltage.") : NULL);
  PsSignal *signal = open_signal (self, rail->id, event->name, PS_SIGNAL_KIND_SUPPLY);

  reading->unit = PS_UNIT_V;
  if (event->is_rated)
    {
      ps_reading_add_part (reading, ps_rail_get_path (rail, "voltage_v.min"), _ ("Minimum"), NULL);
      ps_reading_add_part (reading, ps_rail_get_path (rail, "voltage_v.typ"), _ ("Typical"), NULL);
      ps_reading_add_part (reading, ps_rail_get_path (rail, "voltage_v.max"), _ ("Maximum"), NULL);
    }
  else
    ps_reading_add_part (reading, ps_rail_get_path (rail, "voltage_v.typ"), NULL, NULL);
  signal->negative = is_negative (event);
  return signal;
}

static PsSignal *
add_pin (Layout *self, const PsBoardEvent *event)
{
  static const char *const reserved[] = { PS_SIGNAL_VDD,
                                          PS_SIGNAL_VIDEO,
                                          PS_SIGNAL_BACKLIGHT,
                                          PS_SIGNAL_VLED,
                                          PS_SIGNAL_PWM,
                                          PS_SIGNAL_COMMANDS,
                                          NULL };
  gboolean is_reset = event->control == PS_CONTROL_RESET
                      && ps_sequence_find_signal (self->sequence, PS_SIGNAL_RESET) == NULL;
  g_autofree char *id = is_reset ? g_strdup (PS_SIGNAL_RESET) : ps_interval_make_key (event->name);

  for (guint number = 1; !ps_sequence_check_id (id, NULL) || g_strv_contains (reserved, id)
                         || ps_sequence_find_signal (self->sequence, id) != NULL;
       number++)
    {
      g_free (id);
      id = g_strdup_printf ("pin%u", number);
    }

  PsSignal *signal = open_signal (self, id, event->name, PS_SIGNAL_KIND_LOGIC);
  g_autofree char *label = g_strdup_printf (
      event->active_low ? _ ("%s, active low") : _ ("%s, active high"), event->name);

  signal->control = event->control;
  signal->active_low = event->active_low;
  add_reading (self, PS_READING_REMARK, label, event->place, PS_TRUST_READ, NULL);
  return signal;
}

static void
place_level (Layout *self, const PsBoardEvent *event)
{
  g_autofree char *key = g_strdup_printf ("%d %s", event->kind, event->name);
  PsSignal *signal = g_hash_table_lookup (self->signals, key);
  gboolean is_rail = event->kind == PS_EVENT_RAIL;
  g_autoptr (GError) error = NULL;

  /* A supply that was never switched on stands for the one that the file does not name. */
  if (signal == NULL && is_rail && self->phase == PS_STEPS_OFF)
    signal = ps_sequence_find_signal (self->sequence, PS_SIGNAL_VDD);
  if (signal == NULL && self->sequence->signals->len >= MAX_SIGNALS)
    g_set_error_literal (&error, PS_ERROR, PS_ERROR_NO_ROOM,
                         _ ("The sequence has no room for another signal"));
  else if (signal == NULL)
    signal = is_rail ? add_rail (self, event, &error) : add_pin (self, event);
  if (signal == NULL)
    {
      g_autofree char *note = g_strconcat (error != NULL ? error->message : "", ".", NULL);

      add_reading (self, PS_READING_REMARK, event->name, event->place, PS_TRUST_LEFT_EMPTY, note);
      return;
    }
  g_hash_table_insert (self->signals, g_steal_pointer (&key), signal);
  switch_signal (self, signal, is_rail ? self->phase == PS_STEPS_ON : event->high);
}

/* ps_panel_sync_commands stretches the lane, and adds the edges that its pin steps make. */
static void
place_commands (Layout *self)
{
  gboolean on = self->phase == PS_STEPS_ON;
  const PsSteps *steps = on ? self->draft->on : self->draft->off;

  if (steps->len == 0)
    return;

  PsSignal *lane = open_signal (self, PS_SIGNAL_COMMANDS, _ ("Commands"), PS_SIGNAL_KIND_STATE);

  add_edge (self, lane, on ? "init" : "exit", PS_EDGE_KIND_ON);
  add_edge (self, lane, on ? "init_end" : "exit_end", PS_EDGE_KIND_OFF);
  for (guint i = 0; i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];
      PsSignal *pin =
          step->kind == PS_STEP_PIN ? ps_sequence_find_signal (self->sequence, step->pin) : NULL;

      if (pin != NULL && pin->kind == PS_SIGNAL_KIND_LOGIC)
        change_level (self, pin, step->on);
    }
}

static void
place_stage (Layout *self, PsBoardStage stage)
{
  gboolean on = self->phase == PS_STEPS_ON;

  if (stage == PS_STAGE_COMMANDS)
    place_commands (self);
  else if (stage == PS_STAGE_BACKLIGHT)
    switch_signal (
        self, open_signal (self, PS_SIGNAL_BACKLIGHT, _ ("Backlight"), PS_SIGNAL_KIND_LOGIC), on);
  else if (!ps_interface_is_addressed (ps_panel_get_interface (self->review->panel)))
    switch_signal (self, open_signal (self, PS_SIGNAL_VIDEO, _ ("Video"), PS_SIGNAL_KIND_DATA), on);
}

static int
find_event (const GArray *events, PsEventKind kind, PsBoardStage stage)
{
  for (guint i = 0; i < events->len; i++)
    if (g_array_index (events, PsBoardEvent, i).kind == kind
        && g_array_index (events, PsBoardEvent, i).stage == stage)
      return (int) i;
  return -1;
}

/* At power-on a stage that is not named comes just before the next one, and at power-off just
 * after it. */
static GArray *
list_events (const Layout *self)
{
  GArray *events = g_array_copy (self->draft->power[self->phase]);
  gboolean on = self->phase == PS_STEPS_ON;
  int neighbour = on ? (int) events->len : -1;

  for (int stage = PS_STAGE_BACKLIGHT; stage >= PS_STAGE_COMMANDS; stage--)
    {
      int index = find_event (events, PS_EVENT_STAGE, stage);

      if (index < 0)
        {
          index = neighbour + !on;
          g_array_insert_vals (events, index, &(PsBoardEvent){ PS_EVENT_STAGE, .stage = stage }, 1);
        }
      neighbour = index;
    }
  return events;
}

static void
place_phase (Layout *self, const GArray *events)
{
  guint last_pin = 0;

  for (guint i = 0; i < events->len; i++)
    if (g_array_index (events, PsBoardEvent, i).kind == PS_EVENT_PIN
        || g_array_index (events, PsBoardEvent, i).kind == PS_EVENT_STAGE)
      last_pin = i;
  for (guint i = 0; i < events->len; i++)
    {
      const PsBoardEvent *event = &g_array_index (events, PsBoardEvent, i);

      /* No pin stays high without a supply. */
      if (self->phase == PS_STEPS_OFF && event->kind == PS_EVENT_RAIL && i > last_pin)
        switch_off_rest (self, PS_SIGNAL_KIND_LOGIC);
      if (event->kind == PS_EVENT_DELAY)
        g_ptr_array_add (self->waits, (gpointer) event);
      else if (event->kind == PS_EVENT_STAGE)
        place_stage (self, event->stage);
      else
        place_level (self, event);
    }
}

static gboolean
has_main_rail (const GArray *events)
{
  for (guint i = 0; i < events->len; i++)
    if (g_array_index (events, PsBoardEvent, i).kind == PS_EVENT_RAIL
        && !is_negative (&g_array_index (events, PsBoardEvent, i)))
      return TRUE;
  return FALSE;
}

static void
place_all (Layout *self)
{
  g_autoptr (GArray) on = list_events (self);

  if (!has_main_rail (on))
    switch_signal (self, open_signal (self, PS_SIGNAL_VDD, _ ("VDD"), PS_SIGNAL_KIND_SUPPLY), TRUE);
  place_phase (self, on);
  drop_waits (self);

  self->phase = PS_STEPS_OFF;
  self->gap_ms = HOLD_MS;

  g_autoptr (GArray) off = list_events (self);
  PsSignal *vdd = ps_sequence_find_signal (self->sequence, PS_SIGNAL_VDD);

  place_phase (self, off);
  switch_off_rest (self, PS_SIGNAL_KIND_LOGIC);
  switch_off_rest (self, PS_SIGNAL_KIND_SUPPLY);
  self->gap_ms = OFF_MS;
  if (vdd != NULL && vdd->kind == PS_SIGNAL_KIND_SUPPLY)
    add_edge (self, vdd, "restart", PS_EDGE_KIND_RESTART);
  drop_waits (self);
}

gboolean
ps_board_draft_lay_out_power (const PsBoardDraft *self, PsReview *review, GError **error)
{
  guint count = self->power[PS_STEPS_ON]->len + self->power[PS_STEPS_OFF]->len;
  guint stages = 0;

  if (count > MAX_EVENTS)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
                   _ ("Its power sequence has more than %d steps"), MAX_EVENTS);
      return FALSE;
    }
  for (int stage = PS_STAGE_COMMANDS; stage <= PS_STAGE_BACKLIGHT; stage++)
    stages += (find_event (self->power[PS_STEPS_ON], PS_EVENT_STAGE, stage) >= 0)
              + (find_event (self->power[PS_STEPS_OFF], PS_EVENT_STAGE, stage) >= 0);
  if (count == stages && self->on->len + self->off->len == 0)
    return TRUE;

  g_autoptr (GHashTable) signals = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) high = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) waits = g_ptr_array_new ();
  Layout layout = { self,        review,  ps_sequence_new ("power", _ ("Power on and off")),
                    PS_STEPS_ON, signals, high,
                    NULL,        waits };

  place_all (&layout);
  layout.sequence->note =
      g_strdup (_ ("The minimums are what the board’s software waits, and not a datasheet’s "
                   "limits. Ramps and gaps without an interval are placeholders."));
  if (layout.sequence->intervals->len == 0)
    add_reading (&layout, PS_READING_INTERVAL, _ ("Power sequence"), self->place, PS_TRUST_INFERRED,
                 _ ("The file has no waits between supplies, pins and video. The sequence shows "
                    "only their usual order; take its times from the datasheet."));
  ps_sequence_update (layout.sequence);
  g_ptr_array_add (ps_panel_get_sequences (review->panel), layout.sequence);
  return TRUE;
}
