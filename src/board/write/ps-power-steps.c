/* The schedule says when each edge comes. The commands run from each of their edges to the next,
 * and the other edges fall in between. */
#include "board/write/ps-power-steps.h"

#include "board/write/ps-export-delays.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/ps-rail.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-schedule.h"
#include "sequence/ps-sequence-edit.h"

typedef struct
{
  PsPowerSteps *result;
  PsStepList list;
  double now_ms; /* of the last step */

  const PsSteps *commands;
  GArray *places; /* PsLanePlace */
  double rate_hz;
  guint next_place;
  guint next_command;
  double command_ms;       /* when that command is due */
  const PsStep *last_wait; /* among the commands, since the last step */
} Walk;

static void
ps_power_step_free (gpointer data)
{
  PsPowerStep *self = data;

  g_free (self->reason);
  g_free (self);
}

static void
ps_list_insert (GPtrArray *list, guint at, PsPowerStep step)
{
  if (step.kind != PS_POWER_STEP_WAIT)
    step.longest_ms = NAN;
  g_ptr_array_insert (list, (int) at, g_memdup2 (&step, sizeof step));
}

static PsPowerStepKind
ps_classify_signal (const PsSignal *signal)
{
  if (ps_signal_is_backlight (signal))
    return PS_POWER_STEP_BACKLIGHT;
  if (signal->kind == PS_SIGNAL_KIND_SUPPLY)
    return PS_POWER_STEP_RAIL;
  return signal->kind == PS_SIGNAL_KIND_LOGIC ? PS_POWER_STEP_PIN : PS_POWER_STEP_OTHER;
}

/* Of the intervals around a wait, the shortest with the least to spare is its reason, and those
 * with a maximum bound it. */
static void
ps_wait_explain (PsPowerStep *self, const PsSequence *sequence, double start_ms, double end_ms)
{
  const PsInterval *tightest = NULL;
  double least_spare_ms = INFINITY;
  double its_span_ms = INFINITY;
  gboolean has_ramp = FALSE;

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      const PsEdge *from = ps_sequence_find_edge (sequence, interval->from);
      const PsEdge *to = ps_sequence_find_edge (sequence, interval->to);

      if (from == NULL || to == NULL || ps_sequence_is_ramp (sequence, interval)
          || ps_edge_get_cause (from)->time_ms > start_ms || to->time_ms < end_ms)
        continue;

      PsLimits limits_ms = ps_sequence_get_allowed (sequence, interval);
      double span_ms = to->time_ms - from->time_ms;
      double wanted_ms = fmax (limits_ms.min, interval->recommended_ms.min);
      double ramp_ms = ps_sequence_get_ramp_ms (sequence, from).max;
      double spare_ms = to->time_ms - ps_edge_get_cause (from)->time_ms - ramp_ms
                        - (wanted_ms > 0 ? wanted_ms : interval->value_ms);

      if (interval->owner == PS_OWNER_SOURCE && !isnan (limits_ms.max))
        self->longest_ms =
            fmin (self->longest_ms, self->wait_ms + fmax (limits_ms.max - span_ms, 0));
      spare_ms = ps_sequence_round_ms (fabs (spare_ms));
      if (wanted_ms <= 0 && to->time_ms > end_ms)
        continue;
      if (spare_ms < least_spare_ms || (spare_ms == least_spare_ms && span_ms < its_span_ms))
        {
          tightest = interval;
          least_spare_ms = spare_ms;
          its_span_ms = span_ms;
          has_ramp = ramp_ms > 0;
        }
    }

  g_autofree char *limits =
      tightest != NULL ? ps_interval_describe_plainly (sequence, tightest) : NULL;

  if (self->command != NULL)
    self->reason = g_strdup ("A wait among the commands");
  else if (limits != NULL)
    self->reason = g_strconcat (limits, has_ramp ? ", plus the ramp" : "", NULL);
  else
    self->reason = g_strdup ("As planned: the profile gives no limit");
}

static PsPowerStep *
ps_walk_wait (Walk *self, double until_ms)
{
  GPtrArray *list = self->result->lists[self->list];
  PsPowerStep wait = { PS_POWER_STEP_WAIT,
                       .wait_ms = ps_sequence_round_ms (until_ms - self->now_ms),
                       .longest_ms = NAN };
  const PsStep *own = g_steal_pointer (&self->last_wait);

  if (!(wait.wait_ms > 0))
    return NULL;
  if (own != NULL
      && ps_sequence_round_ms (ps_step_get_wait_ms (own, self->rate_hz)) == wait.wait_ms)
    wait.command = own;
  ps_wait_explain (&wait, self->result->sequence, self->now_ms, ps_sequence_round_ms (until_ms));
  ps_list_insert (list, list->len, wait);
  self->now_ms = ps_sequence_round_ms (until_ms);
  return list->pdata[list->len - 1];
}

static void
ps_walk_add (Walk *self, double time_ms, PsPowerStep step)
{
  GPtrArray *list = self->result->lists[self->list];

  ps_walk_wait (self, time_ms);
  ps_list_insert (list, list->len, step);
}

static const PsLanePlace *
ps_walk_get_place (const Walk *self, guint index)
{
  return &g_array_index (self->places, PsLanePlace, index);
}

/* Takes the commands that are due by @until_ms, short of their next edge. */
static void
ps_walk_commands (Walk *self, double until_ms)
{
  const PsSequence *sequence = self->result->sequence;

  if (self->next_place == 0 || self->next_place == self->places->len)
    return;

  const PsLanePlace *passed = ps_walk_get_place (self, self->next_place - 1);

  for (; self->next_command < passed[1].step && self->command_ms <= until_ms; self->next_command++)
    {
      const PsStep *command = self->commands->pdata[self->next_command];
      PsPowerStep step = { PS_POWER_STEP_COMMAND, command->on, .command = command };

      if (ps_step_is_wait (command))
        {
          self->command_ms = ps_sequence_round_ms (self->command_ms
                                                   + ps_step_get_wait_ms (command, self->rate_hz));
          self->last_wait = command;
          continue;
        }
      if (self->next_command == passed->step)
        step.edge = ps_sequence_find_edge (sequence, passed->edge_id);
      if (command->kind == PS_STEP_PIN)
        {
          step.signal = ps_sequence_find_signal (sequence, command->pin);
          step.kind = ps_classify_signal (step.signal);
        }
      else if (command->kind == PS_STEP_VIDEO)
        step.kind = PS_POWER_STEP_VIDEO;
      ps_walk_add (self, self->command_ms, step);
    }
}

static void
ps_walk_edge (Walk *self, const PsEdge *edge)
{
  const char *video = self->list == PS_STEPS_ON ? PS_EDGE_VIDEO_ON : PS_EDGE_VIDEO_OFF;
  PsPowerStep step = { ps_classify_signal (edge->signal),
                       edge->kind != PS_EDGE_KIND_OFF && edge->kind != PS_EDGE_KIND_FALL_START,
                       edge->signal, edge };

  if (self->next_place < self->places->len
      && g_str_equal (edge->id, ps_walk_get_place (self, self->next_place)->edge_id))
    {
      ps_walk_commands (self, INFINITY);
      self->command_ms =
          self->next_place++ > 0 ? fmax (self->command_ms, edge->time_ms) : edge->time_ms;
      return;
    }

  if (g_str_equal (edge->id, video))
    step.kind = PS_POWER_STEP_VIDEO;
  else if (edge->kind == PS_EDGE_KIND_STEP_UP_START || edge->kind == PS_EDGE_KIND_STEP_DOWN_START)
    step.kind = PS_POWER_STEP_OTHER;
  ps_walk_commands (self, edge->time_ms);
  ps_walk_add (self, edge->time_ms, step);
}

/* A plan also says how long the panel stays lit, and only the limits on that time count. */
static double
ps_find_planned_end_ms (const PsSequence *sequence, double last_ms, double off_ms)
{
  double end_ms = last_ms;

  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      const PsEdge *from = ps_sequence_find_edge (sequence, interval->from);
      const PsEdge *to = ps_sequence_find_edge (sequence, interval->to);

      if (from != NULL && to != NULL && from->time_ms < off_ms && to->time_ms > last_ms)
        end_ms = fmax (end_ms, from->time_ms + ps_sequence_get_allowed (sequence, interval).min
                                   - fmax (to->time_ms - off_ms, 0));
    }
  return fmin (end_ms, off_ms);
}

static gboolean
ps_power_steps_walk (PsPowerSteps *self, const PsExporter *exporter, const PsPanel *panel,
                     const PsSchedule *schedule, PsStepList list)
{
  g_autoptr (GArray) places = ps_panel_list_places (panel, list);
  const PsEdge *const *actions = (const PsEdge *const *) schedule->actions->pdata;
  guint first = list == PS_STEPS_ON ? 0 : schedule->first_off;
  guint end = list == PS_STEPS_ON ? schedule->first_off : schedule->actions->len;
  Walk walk = { self,
                list,
                first < end ? actions[first]->time_ms : schedule->end_ms,
                .commands = ps_panel_get_steps (exporter->panel, list),
                .places = places,
                .rate_hz = places->len > 0 ? ps_panel_get_wait_rate_hz (panel) : NAN,
                .command_ms = -INFINITY };
  double end_ms = end < schedule->actions->len ? actions[end]->time_ms : schedule->end_ms;

  for (guint i = first; i < end; i++)
    ps_walk_edge (&walk, actions[i]);
  if (list == PS_STEPS_ON && exporter->basis == PS_DELAYS_PLAN)
    end_ms = ps_find_planned_end_ms (self->sequence, fmax (walk.now_ms, walk.command_ms), end_ms);

  PsPowerStep *last = ps_walk_wait (&walk, end_ms);

  if (last != NULL && list == PS_STEPS_OFF)
    last->off_time = TRUE;
  return walk.next_place == places->len;
}

static int
ps_list_find_last (const GPtrArray *list, const PsSignal *signal)
{
  int at = (int) list->len - 1;

  while (at >= 0 && ((const PsPowerStep *) list->pdata[at])->signal != signal)
    at--;
  return at;
}

/* What the timeline switches on and never off again: a pin before the rails go, a rail last. */
static void
ps_power_steps_restore (PsPowerSteps *self, const PsSignal *signal)
{
  GPtrArray *off = self->lists[PS_STEPS_OFF];
  const GPtrArray *list = ps_list_find_last (off, signal) >= 0 ? off : self->lists[PS_STEPS_ON];
  int last = ps_list_find_last (list, signal);
  int first_rail = ps_power_steps_find (self, PS_STEPS_OFF, PS_POWER_STEP_RAIL);
  PsPowerStepKind kind = ps_classify_signal (signal);
  guint at = off->len;

  if (last < 0 || kind == PS_POWER_STEP_OTHER
      || !((const PsPowerStep *) list->pdata[last])->on == !signal->starts_on)
    return;
  if (at > 0 && ((const PsPowerStep *) off->pdata[at - 1])->off_time)
    at--;
  if (kind == PS_POWER_STEP_BACKLIGHT && list != off)
    at = 0;
  else if (kind == PS_POWER_STEP_PIN && first_rail >= 0 && (list != off || last < first_rail))
    at = first_rail;
  ps_list_insert (off, at, (PsPowerStep){ kind, signal->starts_on, signal });
}

/* Every panel has video and a backlight, whether or not its timeline shows them. */
static void
ps_power_steps_complete (PsPowerSteps *self)
{
  const PsSignal *light = NULL;

  if (ps_sequence_find_signal (self->sequence, PS_SIGNAL_PWM) == NULL
      && ps_sequence_find_signal (self->sequence, PS_SIGNAL_BACKLIGHT) == NULL)
    light = ps_sequence_append_signal (self->sequence, PS_SIGNAL_BACKLIGHT, "Backlight",
                                       PS_SIGNAL_KIND_LOGIC);
  if (light != NULL)
    ps_list_insert (self->lists[PS_STEPS_ON], self->lists[PS_STEPS_ON]->len,
                    (PsPowerStep){ PS_POWER_STEP_BACKLIGHT, TRUE, light });
  for (guint i = self->sequence->signals->len; i > 0; i--)
    ps_power_steps_restore (self, self->sequence->signals->pdata[i - 1]);

  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    {
      GPtrArray *steps = self->lists[list];
      gboolean on = list == PS_STEPS_ON;
      guint at = on ? steps->len : 0;

      if (ps_power_steps_find (self, list, PS_POWER_STEP_VIDEO) >= 0)
        continue;
      for (guint i = 0; i < steps->len; i++)
        {
          guint index = on ? steps->len - 1 - i : i;
          PsPowerStepKind kind = ((const PsPowerStep *) steps->pdata[index])->kind;

          if (kind == PS_POWER_STEP_BACKLIGHT)
            at = on ? index : index + 1;
          else if (kind != PS_POWER_STEP_WAIT)
            break;
        }
      ps_list_insert (steps, at, (PsPowerStep){ PS_POWER_STEP_VIDEO, on });
    }
}

static void
ps_power_steps_list_signals (PsPowerSteps *self)
{
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    for (guint i = 0; i < self->lists[list]->len; i++)
      {
        const PsPowerStep *step = self->lists[list]->pdata[i];
        GPtrArray *signals = step->kind == PS_POWER_STEP_RAIL ? self->rails : self->pins;

        if ((step->kind == PS_POWER_STEP_RAIL || step->kind == PS_POWER_STEP_PIN)
            && !g_ptr_array_find (signals, step->signal, NULL))
          g_ptr_array_add (signals, (gpointer) step->signal);
      }
}

static void
ps_power_steps_note_enforced (const PsPowerSteps *self, PsExporter *exporter)
{
  const PsSequence *original = exporter->sequence;

  for (guint i = 0; original != NULL && i < original->intervals->len; i++)
    {
      const PsInterval *interval = original->intervals->pdata[i];

      if (!ps_sequence_is_ramp (original, interval)
          && ps_sequence_round_ms (
                 ps_sequence_get_span_ms (self->sequence, interval->from, interval->to))
                 >= ps_sequence_get_allowed (original, interval).min)
        g_ptr_array_add (exporter->enforced, (gpointer) interval);
    }
}

static gboolean
ps_check_commands (const PsPanel *panel, PsStepList list, GError **error)
{
  const PsSteps *steps = ps_panel_get_steps (panel, list);
  gboolean has_video = FALSE;

  for (guint i = 0; i < steps->len; i++)
    {
      const PsStep *step = steps->pdata[i];

      if (step->kind == PS_STEP_PIN
          && (!ps_panel_can_drive_pin (panel, step->pin)
              || ps_sequence_find_signal (ps_panel_get_sequence (panel), step->pin) == NULL))
        g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                     _ ("Step %u of the commands sets “%s”, which is no logic line of the source "
                        "in the power sequence. Correct or remove the step"),
                     i + 1, step->pin);
      else if (step->kind == PS_STEP_VIDEO && (has_video || step->on != (list == PS_STEPS_ON)))
        g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                     _ ("A driver starts video once at power-on, and stops it once at power-off. "
                        "Remove step %u of the commands"),
                     i + 1);
      else
        {
          has_video |= step->kind == PS_STEP_VIDEO;
          continue;
        }
      return FALSE;
    }
  return TRUE;
}

/* A copy whose normal sequence has every rail and the commands. */
static PsPanel *
ps_panel_copy_with_timeline (const PsPanel *panel, GError **error)
{
  g_autoptr (PsPanel) copy = ps_panel_copy (panel);

  if (ps_panel_get_sequence (copy) == NULL)
    {
      PsSequence *sequence = ps_sequence_new ("power", "Power");

      g_ptr_array_add (ps_panel_get_sequences (copy), sequence);
      ps_sequence_add_rail (sequence, PS_SIGNAL_VDD, "VDD", FALSE, NULL);
      ps_sequence_add_signal (sequence, PS_SIGNAL_VIDEO, "Video", PS_SIGNAL_KIND_DATA, NULL);
    }
  if (!ps_panel_add_rail_signals (copy, error))
    return NULL;
  ps_panel_sync_commands (copy);
  if (!ps_check_commands (copy, PS_STEPS_ON, error)
      || !ps_check_commands (copy, PS_STEPS_OFF, error)
      || !ps_export_check_limits (ps_panel_get_sequence (copy), error))
    return NULL;
  return g_steal_pointer (&copy);
}

PsPowerSteps *
ps_power_steps_new (PsExporter *exporter, GError **error)
{
  g_autoptr (PsPanel) panel = ps_panel_copy_with_timeline (exporter->panel, error);

  if (panel == NULL)
    return NULL;

  g_autoptr (PsPowerSteps) self = g_new0 (PsPowerSteps, 1);

  self->sequence = ps_sequence_copy (ps_panel_get_sequence (panel));
  self->rails = g_ptr_array_new ();
  self->pins = g_ptr_array_new ();
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    self->lists[list] = g_ptr_array_new_with_free_func (ps_power_step_free);

  g_autoptr (PsSchedule) schedule =
      ps_schedule_new (self->sequence, exporter->basis == PS_DELAYS_PLAN);

  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    if (!ps_power_steps_walk (self, exporter, panel, schedule, list))
      {
        g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                             _ ("The commands do not fit the power sequence: it is full, or "
                                "power-off begins before the power-on commands have ended"));
        return NULL;
      }
  ps_power_steps_complete (self);
  ps_power_steps_list_signals (self);
  ps_power_steps_note_enforced (self, exporter);
  return g_steal_pointer (&self);
}

void
ps_power_steps_free (PsPowerSteps *self)
{
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    g_ptr_array_unref (self->lists[list]);
  g_ptr_array_unref (self->rails);
  g_ptr_array_unref (self->pins);
  ps_sequence_free (self->sequence);
  g_free (self);
}

int
ps_power_steps_find (const PsPowerSteps *self, PsStepList list, PsPowerStepKind kind)
{
  for (guint i = 0; i < self->lists[list]->len; i++)
    if (((const PsPowerStep *) self->lists[list]->pdata[i])->kind == kind)
      return (int) i;
  return -1;
}

double
ps_power_steps_sum_ms (const PsPowerSteps *self, PsStepList list, guint from, guint to)
{
  double sum_ms = 0;

  for (guint i = from; i < MIN (to, self->lists[list]->len); i++)
    sum_ms += ((const PsPowerStep *) self->lists[list]->pdata[i])->wait_ms;
  return ps_sequence_round_ms (sum_ms);
}
