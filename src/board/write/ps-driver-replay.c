#include "board/write/ps-driver-replay.h"

#include "board/write/ps-export-delays.h"
#include "panel/commands/ps-command-lane.h"
#include "sequence/ps-power-signals.h"

/* Longer than any sequence, so that an interval which spans the lit time is known by its length. */
#define LIT_MS (1000 * PS_SEQUENCE_MAX_MS)

void
ps_replay_init (PsReplay *self, PsExporter *exporter, const PsPowerSteps *steps)
{
  *self = (PsReplay){ exporter, steps, 0, g_ptr_array_new (),
                      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };
}

void
ps_replay_clear (PsReplay *self)
{
  g_clear_pointer (&self->done, g_ptr_array_unref);
  g_clear_pointer (&self->times, g_hash_table_unref);
}

static const PsPowerStep *
ps_replay_get (const PsReplay *self, PsStepList list, guint index)
{
  return self->steps->lists[list]->pdata[index];
}

int
ps_replay_find (const PsReplay *self, PsStepList list, const PsSignal *signal, gboolean on, int end)
{
  for (int i = MIN (end, (int) self->steps->lists[list]->len) - 1; signal != NULL && i >= 0; i--)
    {
      const PsPowerStep *step = ps_replay_get (self, list, i);

      if (step->signal == signal && step->kind != PS_POWER_STEP_WAIT
          && step->kind != PS_POWER_STEP_OTHER && !step->on == !on)
        return i;
    }
  return -1;
}

int
ps_replay_find_light (const PsReplay *self, PsStepList list)
{
  const PsEdge *edge = ps_sequence_find_light_edge (self->steps->sequence, list == PS_STEPS_ON);

  return edge != NULL ? ps_replay_find (self, list, edge->signal, list == PS_STEPS_ON, G_MAXINT)
                      : ps_power_steps_find (self->steps, list, PS_POWER_STEP_BACKLIGHT);
}

const PsSignal *
ps_replay_find_pin (const PsReplay *self, PsControl control)
{
  for (guint i = 0; i < self->steps->pins->len; i++)
    if (((const PsSignal *) self->steps->pins->pdata[i])->control == control)
      return self->steps->pins->pdata[i];
  return NULL;
}

guint
ps_replay_sum_ms (const PsReplay *self, PsStepList list, int from, int to)
{
  guint end = CLAMP (to, 0, (int) self->steps->lists[list]->len);

  return from < (int) end
             ? ps_delay_round_up (ps_power_steps_sum_ms (self->steps, list, MAX (from, 0), end))
             : 0;
}

static void
ps_replay_note (PsReplay *self, const char *edge_id, double time_ms)
{
  g_hash_table_insert (self->times, g_strdup (edge_id), g_memdup2 (&time_ms, sizeof time_ms));
}

void
ps_replay_do (PsReplay *self, PsStepList list, int index)
{
  if (index < 0)
    return;

  const PsPowerStep *step = ps_replay_get (self, list, index);
  const PsEdge *edge = step->edge;
  guint place = 0;

  g_ptr_array_add (self->done, (gpointer) step);
  if (step->kind == PS_POWER_STEP_VIDEO)
    ps_replay_note (self, step->on ? PS_EDGE_VIDEO_ON : PS_EDGE_VIDEO_OFF, self->now_ms);
  if (edge == NULL)
    return;
  ps_replay_note (self, edge->id, self->now_ms);
  if (ps_edge_starts_ramp (edge) && g_ptr_array_find (edge->signal->edges, edge, &place))
    {
      const PsEdge *end = edge->signal->edges->pdata[place + 1];

      ps_replay_note (self, end->id, self->now_ms + end->time_ms - edge->time_ms);
    }
}

void
ps_replay_stay_lit (PsReplay *self)
{
  self->now_ms += LIT_MS;
}

void
ps_replay_send (PsReplay *self, const PsCommandTable *table)
{
  const PsPanel *panel = self->exporter->panel;
  const PsSteps *own = ps_panel_get_steps (panel, table->list);
  g_autoptr (GArray) places = ps_panel_list_places (panel, table->list);
  g_autoptr (GArray) planned = ps_panel_list_step_times (panel, table->list);
  guint index = 0;

  for (guint i = 0; i < table->rows->len; i++)
    {
      const PsCommandRow *row = ps_command_table_get (table, i);

      while (index < own->len && own->pdata[index] != row->command)
        index++;
      g_ptr_array_add (self->done, (gpointer) ps_replay_get (self, table->list, row->index));

      /* Each edge of the lane is measured from the last command that is not after it. */
      for (guint j = 0; j < places->len; j++)
        {
          const PsLanePlace *place = &g_array_index (places, PsLanePlace, j);

          if (g_str_has_prefix (place->edge_id, PS_SIGNAL_COMMANDS ".")
              && (i == 0 || place->step >= index))
            ps_replay_note (self, place->edge_id,
                            self->now_ms + g_array_index (planned, double, place->step)
                                - g_array_index (planned, double, index));
        }
      self->now_ms += row->wait_ms;
    }
}

int
ps_replay_write_rails (PsReplay *self, PsOverlay *overlay, int until, guint off_time_ms)
{
  const GPtrArray *rails = self->steps->rails;
  int at = -1;

  if (rails->len > 1)
    ps_exporter_comment (self->exporter, 1,
                         "The driver has one supply. Each regulator names the one before as its "
                         "input, so that they come on in this order and go off in the other.");
  for (guint i = 0; i < rails->len; i++)
    {
      int next = i + 1 < rails->len
                     ? ps_replay_find (self, PS_STEPS_ON, rails->pdata[i + 1], TRUE, G_MAXINT)
                     : until;

      at = ps_replay_find (self, PS_STEPS_ON, rails->pdata[i], TRUE, G_MAXINT);

      PsRegulatorNode node = {
        .supply = rails->pdata[i],
        .input = i > 0 ? rails->pdata[i - 1] : NULL,
        .startup = { ps_replay_sum_ms (self, PS_STEPS_ON, at, next) },
        .off_time = { i == 0 ? off_time_ms : 0 },
      };

      ps_overlay_write_regulator (overlay, &node);
      ps_replay_do (self, PS_STEPS_ON, at);
      self->now_ms += node.startup.wait_ms;
    }
  return at;
}

void
ps_replay_write_supply (const PsReplay *self, PsOverlay *overlay)
{
  const GPtrArray *rails = self->steps->rails;

  if (rails->len > 0)
    ps_overlay_write_supply (overlay, 2, "power", rails->pdata[rails->len - 1]);
}

guint
ps_replay_get_off_time_ms (const PsReplay *self)
{
  int rail = ps_power_steps_find (self->steps, PS_STEPS_OFF, PS_POWER_STEP_RAIL);

  return rail >= 0 ? ps_replay_sum_ms (self, PS_STEPS_OFF, rail, G_MAXINT) : 0;
}

void
ps_replay_drop_rails (PsReplay *self)
{
  for (guint i = self->steps->rails->len; i-- > 0;)
    ps_replay_do (
        self, PS_STEPS_OFF,
        ps_replay_find (self, PS_STEPS_OFF, self->steps->rails->pdata[i], FALSE, G_MAXINT));
}

static double
ps_replay_get_time_ms (const PsReplay *self, const char *edge_id)
{
  const PsEdge *edge = ps_sequence_find_edge (self->steps->sequence, edge_id);
  gboolean restarts = edge != NULL && edge->kind == PS_EDGE_KIND_RESTART;
  const PsEdge *rise =
      restarts ? ps_signal_find_edge (edge->signal, PS_EDGE_KIND_RISE_START) : NULL;
  const double *time_ms = g_hash_table_lookup (self->times, rise != NULL ? rise->id : edge_id);

  return time_ms != NULL ? *time_ms + (restarts ? self->now_ms : 0) : NAN;
}

static void
ps_replay_judge_limits (PsReplay *self, GPtrArray *faults)
{
  const PsSequence *sequence = self->exporter->sequence;

  g_ptr_array_set_size (self->exporter->enforced, 0);
  for (guint i = 0; sequence != NULL && i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];

      if (interval->from == NULL || interval->owner != PS_OWNER_SOURCE
          || ps_sequence_is_ramp (sequence, interval))
        continue;

      PsLimits allowed = ps_sequence_get_allowed (sequence, interval);
      double span_ms =
          ps_replay_get_time_ms (self, interval->to) - ps_replay_get_time_ms (self, interval->from);

      if (span_ms > LIT_MS / 2)
        continue;
      span_ms = round (span_ms * 1000) / 1000;
      if (span_ms >= allowed.min)
        g_ptr_array_add (self->exporter->enforced, (gpointer) interval);
      if (span_ms < allowed.min || span_ms > allowed.max)
        {
          g_autofree char *limit = ps_interval_describe_plainly (sequence, interval);
          g_autofree char *span = ps_number_format (span_ms, 3);

          g_ptr_array_add (
              faults, g_strdup_printf ("The driver cannot keep %s. It gives %s ms.", limit, span));
        }
    }
}

static char *
ps_power_step_describe (const PsPowerStep *self)
{
  if (self->kind == PS_POWER_STEP_COMMAND)
    return g_strdup ("the commands");
  if (self->kind == PS_POWER_STEP_VIDEO || self->signal == NULL)
    return g_strdup (self->kind == PS_POWER_STEP_VIDEO ? "the video" : "the backlight");
  if (self->kind == PS_POWER_STEP_PIN)
    return g_strdup_printf ("%s going %s", self->signal->label, self->on ? "high" : "low");
  return g_strdup (self->signal->label);
}

/* Steps that no wait parts are one moment, unless one of them is a command. */
static void
ps_replay_judge_order (const PsReplay *self, PsStepList list, GPtrArray *faults)
{
  const char *when = list == PS_STEPS_ON ? "power-on" : "power-off";
  guint latest_rank = 0;
  int latest = -1;

  for (guint i = 0; i < self->steps->lists[list]->len; i++)
    {
      const PsPowerStep *step = ps_replay_get (self, list, i);
      g_autofree char *name =
          step->kind != PS_POWER_STEP_WAIT ? ps_power_step_describe (step) : NULL;
      guint rank = 0;

      if (!g_ptr_array_find (self->done, step, &rank))
        {
          if (step->kind == PS_POWER_STEP_PIN || step->kind == PS_POWER_STEP_COMMAND
              || step->kind == PS_POWER_STEP_RAIL)
            g_ptr_array_add (faults,
                             g_strdup_printf ("At %s the driver leaves out %s.", when, name));
          continue;
        }
      if (latest < 0 || rank > latest_rank)
        {
          latest = (int) i;
          latest_rank = rank;
          continue;
        }

      const PsPowerStep *earlier = ps_replay_get (self, list, latest);
      g_autofree char *other = ps_power_step_describe (earlier);

      if (ps_replay_sum_ms (self, list, latest, (int) i) > 0 || step->kind == PS_POWER_STEP_COMMAND
          || earlier->kind == PS_POWER_STEP_COMMAND)
        g_ptr_array_add (
            faults, g_strdup_printf ("At %s the driver puts %s before %s, and the profile after.",
                                     when, name, other));
    }
}

void
ps_replay_judge (PsReplay *self)
{
  g_autoptr (GPtrArray) faults = g_ptr_array_new_with_free_func (g_free);
  const PsExportFormat *instead = ps_export_get_format (PS_EXPORT_LINUX_DRIVER);

  if (!ps_export_format_fits (instead, self->exporter->panel))
    instead = ps_export_get_format (PS_EXPORT_C_HEADER);
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    ps_replay_judge_order (self, list, faults);
  ps_replay_judge_limits (self, faults);

  ps_exporter_print (self->exporter, "\n");
  for (guint i = 0; i < faults->len; i++)
    if (!g_ptr_array_find_with_equal_func (self->exporter->export->warnings, faults->pdata[i],
                                           g_str_equal, NULL))
      ps_exporter_warn (self->exporter, 0, "%s", (const char *) faults->pdata[i]);
  if (faults->len > 0)
    ps_exporter_warn (self->exporter, 0, "The \"%s\" export keeps the profile's sequence.",
                      instead->id);
  ps_exporter_comment_unenforced (self->exporter, "These limits are left to the board:");
}
