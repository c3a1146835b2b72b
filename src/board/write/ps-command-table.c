#include "board/write/ps-command-table.h"

#include "board/write/ps-export-delays.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "panel/commands/ps-command-lane.h"

#define PACKET_COMPRESSION 0x07
#define PACKET_PARAMETER_SET 0x0a
#define PARAMETER_SET_SIZE 128

gboolean
ps_exporter_refuse_step (const PsExporter *self, PsStepList list, const PsStep *step,
                         const char *reason, GError **error)
{
  const PsSteps *steps = ps_panel_get_steps (self->panel, list);
  guint index = 0;

  while (index < steps->len && steps->pdata[index] != step)
    index++;
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               list == PS_STEPS_ON
                   /* Translators: a step's number, a format's name, and the reason. */
                   ? _ ("Power-on step %u does not fit the export “%s”: %s. The export “c-header” "
                        "holds every kind of step")
                   : _ ("Power-off step %u does not fit the export “%s”: %s. The export “c-header” "
                        "holds every kind of step"),
               index + 1, self->export->format->id, reason);
  return FALSE;
}

static gboolean
ps_step_is_compression (const PsStep *step)
{
  return (step->packet_type == PACKET_COMPRESSION && step->size > 0)
         || (step->packet_type == PACKET_PARAMETER_SET && step->size == PARAMETER_SET_SIZE);
}

/* Why the step does not fit, or NULL. */
static char *
ps_table_limits_judge (const PsTableLimits *self, const PsStep *step)
{
  if (step->kind == PS_STEP_READ)
    return g_strdup (_ ("it is a read"));
  if (step->kind == PS_STEP_PACKET && !(self->takes_compression && ps_step_is_compression (step)))
    return g_strdup_printf (_ ("it is a packet of type %02X"), step->packet_type);
  if (step->kind == PS_STEP_WRITE && step->family == PS_FAMILY_GENERIC && !self->takes_generic)
    return g_strdup (_ ("it is a generic write"));
  if (step->size == 0)
    return g_strdup (_ ("it has no bytes"));
  if (step->size > self->max_size)
    return g_strdup_printf (_ ("it has %u bytes, and %u is the most"), (guint) step->size,
                            (guint) self->max_size);
  if (self->max_command_size > 0 && step->command_size > self->max_command_size)
    return g_strdup_printf (_ ("its command has %u bits"), step->command_size * 8);
  return NULL;
}

static guint
ps_command_table_round (PsCommandTable *self, double wait_ms)
{
  guint whole_ms = ps_delay_round_up (wait_ms);

  if (whole_ms != ps_sequence_round_ms (wait_ms))
    self->rounded++;
  return whole_ms;
}

static gboolean
ps_command_table_check (PsCommandTable *self, const PsExporter *exporter,
                        const PsTableLimits *limits, GError **error)
{
  const PsSteps *own = ps_panel_get_steps (exporter->panel, self->list);
  const PsStep *pin = NULL;
  gboolean started = FALSE;
  double lead_ms = 0;

  for (guint i = 0; i < own->len; i++)
    {
      const PsStep *step = own->pdata[i];

      if (step->kind == PS_STEP_PIN && started)
        pin = step;
      else if (!started && !ps_step_is_sent (step))
        lead_ms =
            ps_step_is_wait (step)
                ? lead_ms + ps_step_get_wait_ms (step, ps_panel_get_wait_rate_hz (exporter->panel))
                : 0;
      if (!ps_step_is_sent (step))
        continue;

      g_autofree char *reason = ps_table_limits_judge (limits, step);

      if (pin != NULL)
        return ps_exporter_refuse_step (exporter, self->list, pin,
                                        _ ("it moves a pin between two commands"), error);
      if (reason != NULL)
        return ps_exporter_refuse_step (exporter, self->list, step, reason, error);
      started = TRUE;
    }
  self->lead_ms = started ? ps_command_table_round (self, lead_ms) : 0;
  return TRUE;
}

/* The most that the last row should wait. A gap of the timeline after the commands joins the
 * list's own waits only where a limit spans it, or where the plan is asked for. */
static double
ps_find_longest_tail_ms (const PsExporter *exporter, const PsPowerSteps *steps, PsStepList list)
{
  const PsSequence *sequence = steps->sequence;
  const PsSteps *own = ps_panel_get_steps (exporter->panel, list);
  const PsEdge *end = ps_sequence_find_edge (
      sequence, list == PS_STEPS_ON ? PS_EDGE_COMMANDS_INIT_END : PS_EDGE_COMMANDS_EXIT_END);
  double tail_ms = 0;

  if (exporter->basis == PS_DELAYS_PLAN || end == NULL)
    return INFINITY;
  for (guint i = 0; i < sequence->intervals->len; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];
      const PsEdge *from = ps_sequence_find_edge (sequence, interval->from);
      const PsEdge *to = ps_sequence_find_edge (sequence, interval->to);
      PsLimits limits_ms = ps_sequence_get_limits (sequence, interval);
      double wanted_ms = interval->owner == PS_OWNER_PANEL ? limits_ms.max : limits_ms.min;

      if (from != NULL && to != NULL && from->time_ms <= end->time_ms && to->time_ms > end->time_ms
          && fmax (wanted_ms, interval->recommended_ms.min) > 0)
        return INFINITY;
    }
  for (guint i = own->len; i > 0 && !ps_step_is_sent (own->pdata[i - 1]); i--)
    tail_ms += ps_step_get_wait_ms (own->pdata[i - 1], ps_panel_get_wait_rate_hz (exporter->panel));
  return tail_ms;
}

PsCommandTable *
ps_command_table_new (const PsExporter *exporter, const PsPowerSteps *steps, PsStepList list,
                      guint until, const PsTableLimits *limits, GError **error)
{
  const GPtrArray *all = steps->lists[list];
  g_autoptr (PsCommandTable) self = g_new0 (PsCommandTable, 1);

  self->list = list;
  self->rows = g_array_new (FALSE, FALSE, sizeof (PsCommandRow));
  if (!ps_command_table_check (self, exporter, limits, error))
    return NULL;

  for (guint i = 0; i < all->len; i++)
    {
      const PsPowerStep *step = all->pdata[i];
      PsCommandRow row = { step->command, i, 0 };

      if (step->kind == PS_POWER_STEP_COMMAND)
        g_array_append_val (self->rows, row);
    }
  for (guint i = 0; i < self->rows->len; i++)
    {
      PsCommandRow *row = ps_command_table_get (self, i);
      guint end = i + 1 < self->rows->len ? row[1].index : MAX (until, row->index + 2);
      double wait_ms = ps_power_steps_sum_ms (steps, list, row->index, end);

      if (i + 1 == self->rows->len)
        wait_ms = fmin (wait_ms, ps_find_longest_tail_ms (exporter, steps, list));
      row->wait_ms = ps_command_table_round (self, wait_ms);
    }
  return g_steal_pointer (&self);
}

void
ps_command_table_free (PsCommandTable *self)
{
  g_array_unref (self->rows);
  g_free (self);
}

PsCommandRow *
ps_command_table_get (const PsCommandTable *self, guint row)
{
  return &g_array_index (self->rows, PsCommandRow, row);
}

void
ps_exporter_comment_frames (PsExporter *self, guint indent, PsStepList list)
{
  const PsSteps *steps = ps_panel_get_steps (self->panel, list);
  guint at = 0;

  while (at < steps->len && ((const PsStep *) steps->pdata[at])->kind != PS_STEP_WAIT_FRAMES)
    at++;
  if (at < steps->len && isnan (ps_panel_get_frame_rate_hz (self->panel)))
    ps_exporter_incomplete_at (self, indent, "timing.frame_rate_hz.typ",
                               "The frame rate is not known, so waits in frames are for %d Hz.",
                               (int) PS_LANE_FALLBACK_RATE_HZ);
}

void
ps_command_table_comment (const PsCommandTable *self, PsExporter *exporter, guint indent)
{
  ps_exporter_comment_frames (exporter, indent, self->list);
  if (self->rounded > 0)
    ps_exporter_warn (
        exporter, indent, "%u of the power-%s waits %s rounded up to a whole millisecond.",
        self->rounded, self->list == PS_STEPS_ON ? "on" : "off", self->rounded == 1 ? "is" : "are");
}

void
ps_exporter_print_bytes (PsExporter *self, const guint8 *data, gsize size, const PsByteStyle *style)
{
  for (gsize i = 0; i < size; i++)
    {
      if (i > 0)
        g_string_append (self->text,
                         i % style->per_line == 0 ? style->line_break : style->separator);
      ps_exporter_print (self, "%s%02x", style->prefix, data[i]);
    }
}
