/* A trace as steps and a power sequence. What lies between the first command and the last is a
 * step; the rails, pins and waits around them are the sequence. */
#include "board/read/code/trace/ps-code-trace.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <math.h>

static PsControl
find_control (const char *name)
{
  if (ps_name_matches (name, "reset|rst|(^|_)resx?$"))
    return PS_CONTROL_RESET;
  if (ps_name_matches (name, "standby|stby"))
    return PS_CONTROL_STANDBY;
  return ps_name_matches (name, "enable|power|pwr|(^|_)en($|_)") ? PS_CONTROL_ENABLE
                                                                 : PS_CONTROL_OTHER;
}

static gboolean
is_sent (const PsCodeEvent *event)
{
  return event->kind == PS_CODE_WRITE || event->kind == PS_CODE_READ;
}

static gboolean
is_held_low (const PsCodeEvent *pin)
{
  return find_control (pin->name) == PS_CONTROL_RESET
         || find_control (pin->name) == PS_CONTROL_STANDBY;
}

/* The level at which power-on leaves @pin, or @otherwise if it does not touch it. */
static gboolean
find_working_level (const PsCodeTrace *on, const PsCodeEvent *pin, gboolean otherwise)
{
  for (guint i = on->events->len; i > 0; i--)
    {
      const PsCodeEvent *event = on->events->pdata[i - 1];

      if (event->kind == PS_CODE_PIN && g_str_equal (event->name, pin->name))
        return event->on;
    }
  return otherwise;
}

/* Drivers disagree on what 1 means for a reset GPIO, but each ends with the panel out of reset. */
static gboolean
is_high (const PsCodeTrace *on, const PsCodeEvent *pin)
{
  if (pin->is_logical && is_held_low (pin))
    return pin->on == find_working_level (on, pin, FALSE);
  return pin->on;
}

static void
add_step (PsSteps *steps, const PsCodeTrace *on, const PsCodeEvent *event)
{
  g_autofree guint8 *bytes = g_malloc (event->words->len + 1);
  g_autofree char *id = NULL;
  guint size = event->words->len;
  PsStep *step;

  for (guint i = 0; i < size; i++)
    bytes[i] = ps_code_event_get_word (event, i);
  if (event->kind == PS_CODE_WAIT)
    step = ps_steps_add_wait (steps, event->wait_ms);
  else if (event->kind == PS_CODE_VIDEO)
    step = ps_steps_add_video (steps, event->on);
  else if (event->kind == PS_CODE_PIN)
    {
      id = ps_interval_make_key (event->name);
      step = ps_steps_add_pin (steps, id, is_high (on, event));
    }
  else if (event->kind == PS_CODE_READ)
    step = ps_steps_add_read (steps, event->family, bytes, size, event->reply_size);
  else if (event->packet_type != 0)
    step = ps_steps_add_packet (steps, event->packet_type, bytes, size);
  else
    step = ps_steps_add_write (steps, event->family, bytes, size);
  if (step->kind == PS_STEP_READ)
    step->reply_size = event->reply_size;
  else if (step->kind == PS_STEP_WRITE)
    step->command_size = event->command_size;
  step->line = event->line;
}

static void
add_to_sequence (PsBoardDraft *draft, PsStepList list, const PsCodeTrace *on,
                 const PsCodeEvent *event)
{
  PsPlace place = PS_LINE (event->line);

  if (event->kind == PS_CODE_WAIT)
    ps_board_draft_add_delay (draft, list, event->name, event->wait_ms, place);
  else if (event->kind == PS_CODE_PIN)
    {
      gboolean works_high = event->is_logical || find_working_level (on, event, TRUE);

      ps_board_draft_add_pin (draft, list, event->name, find_control (event->name),
                              is_held_low (event) == works_high, is_high (on, event), place);
    }
  else if (event->on != (list == PS_STEPS_ON))
    ps_board_draft_remark (draft, PS_TRUST_LEFT_EMPTY, place, "%s",
                           _ ("This switches something the other way than the rest of its "
                              "sequence does, and is left out."));
  else if (event->is_rated)
    ps_board_draft_add_rated_rail (draft, list, event->name, event->voltage_v, place);
  else if (event->kind == PS_CODE_RAIL)
    ps_board_draft_add_rail (draft, list, event->name, NAN, place);
  else
    ps_board_draft_add_stage (draft, list,
                              event->kind == PS_CODE_VIDEO ? PS_STAGE_VIDEO : PS_STAGE_BACKLIGHT);
}

/* The steps are the events from *@first up to *@end. */
static void
find_steps (const PsCodeTrace *self, guint *first, guint *end)
{
  PsCodeEvent **events = (PsCodeEvent **) self->events->pdata;
  guint count = self->events->len;
  guint waits = 0;

  for (*first = 0; *first < count && !is_sent (events[*first]); ++*first)
    waits += events[*first]->kind == PS_CODE_WAIT && !events[*first]->is_interval;
  for (*end = count; *end > *first && !is_sent (events[*end - 1]);)
    --*end;
  while (*end < count && events[*end]->kind == PS_CODE_WAIT && !events[*end]->is_interval)
    ++*end;
  /* With no edge before them, the first waits can be no interval. */
  if (waits == *first && *first < count)
    *first = 0;
}

static gboolean
check_steps (const PsCodeTrace *self, const PsSteps *steps, GError **error)
{
  if (!self->overflowed)
    return ps_steps_check (steps, error);
  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
               _ ("The code has more than %d steps, which is the limit"), PS_STEPS_MAX);
  return FALSE;
}

static void
remark_on_polarity (const PsCodeTrace *on, PsBoardDraft *draft)
{
  for (guint i = 0; i < on->events->len; i++)
    {
      const PsCodeEvent *event = on->events->pdata[i];

      if (event->kind != PS_CODE_PIN || !event->is_logical)
        continue;
      ps_board_draft_remark (draft, PS_TRUST_INFERRED, PS_LINE (event->line), "%s",
                             _ ("A GPIO’s level on the wire is set in the devicetree. Reset and "
                                "standby were taken as active low, and others as active high."));
      return;
    }
}

static gboolean
fill_list (const PsCodeTrace *self, const PsCodeTrace *on, PsStepList list, PsBoardDraft *draft,
           GError **error)
{
  PsSteps *steps = list == PS_STEPS_ON ? draft->on : draft->off;
  g_autoptr (GPtrArray) later = g_ptr_array_new ();
  guint first;
  guint end;

  find_steps (self, &first, &end);
  for (guint i = 0; i < self->events->len; i++)
    {
      const PsCodeEvent *event = self->events->pdata[i];

      if (i == first)
        ps_board_draft_add_stage (draft, list, PS_STAGE_COMMANDS);
      if (i < first)
        add_to_sequence (draft, list, on, event);
      else if (i < end && event->kind != PS_CODE_RAIL && event->kind != PS_CODE_BACKLIGHT)
        add_step (steps, on, event);
      else
        g_ptr_array_add (later, (gpointer) event);
      if (i >= first && i < end && event->kind == PS_CODE_RAIL)
        ps_board_draft_remark (draft, PS_TRUST_DOUBTFUL, PS_LINE (event->line),
                               _ ("%s is switched between two commands. The profile switches it "
                                  "after the last."),
                               event->name);
    }
  for (guint i = 0; i < later->len; i++)
    add_to_sequence (draft, list, on, later->pdata[i]);
  for (guint i = 0; i < self->remarks->len; i++)
    {
      const PsCodeRemark *remark = &g_array_index (self->remarks, PsCodeRemark, i);

      ps_board_draft_remark (draft, remark->trust, PS_LINE (remark->line), "%s", remark->message);
    }
  return check_steps (self, steps, error);
}

gboolean
ps_code_trace_fill_draft (const PsCodeTrace *on, const PsCodeTrace *off, PsBoardDraft *draft,
                          GError **error)
{
  remark_on_polarity (on, draft);
  return fill_list (on, on, PS_STEPS_ON, draft, error)
         && (off == NULL || fill_list (off, on, PS_STEPS_OFF, draft, error));
}

PsSteps *
ps_code_trace_to_steps (PsCodeTrace *self, GError **error)
{
  g_autoptr (PsSteps) steps = ps_steps_new ();

  for (guint i = 0; i < self->events->len; i++)
    {
      const PsCodeEvent *event = self->events->pdata[i];

      if (event->kind == PS_CODE_RAIL || event->kind == PS_CODE_BACKLIGHT)
        ps_code_trace_remark (
            self, PS_TRUST_LEFT_EMPTY, event->line, "%s",
            _ ("A supply or the backlight belongs to the power sequence, and is no "
               "step."));
      else
        add_step (steps, self, event);
    }
  return check_steps (self, steps, error) ? g_steal_pointer (&steps) : NULL;
}
