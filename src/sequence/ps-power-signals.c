#include "sequence/ps-power-signals.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-sequence-tree.h"

#include <string.h>

#define NEW_PULSE_MS 10.0

gboolean
ps_signal_is_rail (const PsSignal *self)
{
  return self->kind == PS_SIGNAL_KIND_SUPPLY && !g_str_equal (self->id, PS_SIGNAL_VLED)
         && (!self->independent || g_str_equal (self->id, PS_SIGNAL_VDD));
}

PsSignal *
ps_sequence_find_logic_rail (const PsSequence *self)
{
  PsSignal *rail = ps_sequence_find_signal (self, PS_SIGNAL_VDD);

  for (guint i = 0; rail == NULL && i < self->signals->len; i++)
    if (ps_signal_is_rail (self->signals->pdata[i]))
      rail = self->signals->pdata[i];
  return rail;
}

PsEdge *
ps_signal_find_edge (const PsSignal *self, PsEdgeKind kind)
{
  for (guint i = 0; self != NULL && i < self->edges->len; i++)
    if (((const PsEdge *) self->edges->pdata[i])->kind == kind)
      return self->edges->pdata[i];
  return NULL;
}

PsEdge *
ps_sequence_find_power_edge (const PsSequence *self, PsPowerMoment moment)
{
  static const struct
  {
    PsEdgeKind kind;
    gboolean last;
  } moments[] = {
    [PS_POWER_FIRST_UP] = { PS_EDGE_KIND_RISE_START, FALSE },
    [PS_POWER_ALL_UP] = { PS_EDGE_KIND_RISE_END, TRUE },
    [PS_POWER_FIRST_DOWN] = { PS_EDGE_KIND_FALL_START, FALSE },
    [PS_POWER_ALL_DOWN] = { PS_EDGE_KIND_FALL_END, TRUE },
  };
  PsEdge *best = NULL;

  for (guint i = 0; i < self->signals->len; i++)
    {
      const PsSignal *signal = self->signals->pdata[i];
      PsEdge *edge =
          ps_signal_is_rail (signal) ? ps_signal_find_edge (signal, moments[moment].kind) : NULL;

      if (edge != NULL
          && (best == NULL
              || (moments[moment].last ? edge->time_ms > best->time_ms
                                       : edge->time_ms < best->time_ms)))
        best = edge;
    }
  return best;
}

PsSignal *
ps_sequence_find_control (const PsSequence *self, PsControl control)
{
  for (guint i = 0; i < self->signals->len; i++)
    if (((const PsSignal *) self->signals->pdata[i])->control == control)
      return self->signals->pdata[i];
  return NULL;
}

gboolean
ps_signal_runs_high (const PsSignal *self)
{
  gboolean stops = self->control == PS_CONTROL_RESET || self->control == PS_CONTROL_STANDBY;

  return self->control == PS_CONTROL_NONE || stops == self->active_low;
}

PsEdge *
ps_signal_find_release (const PsSignal *self)
{
  PsEdgeKind kind = ps_signal_runs_high (self) ? PS_EDGE_KIND_ON : PS_EDGE_KIND_OFF;

  for (guint i = self->edges->len; i > 0; i--)
    if (((const PsEdge *) self->edges->pdata[i - 1])->kind == kind)
      return self->edges->pdata[i - 1];
  return NULL;
}

/* Moves the new, last signal up to just below the rails, or below the control pins too. */
static void
ps_sequence_place_signal (PsSequence *self, PsSignal *signal)
{
  int last = (int) self->signals->len - 1;
  int at = 0;

  for (int i = 0; i < last; i++)
    {
      const PsSignal *other = self->signals->pdata[i];

      if (ps_signal_is_rail (other)
          || (signal->control != PS_CONTROL_NONE && other->control != PS_CONTROL_NONE))
        at = i + 1;
    }
  ps_sequence_move_signal (self, signal, at - last);
}

PsSignal *
ps_sequence_add_rail (PsSequence *self, const char *id, const char *label, gboolean negative,
                      GError **error)
{
  PsSignal *signal = ps_sequence_add_signal (self, id, label, PS_SIGNAL_KIND_SUPPLY, error);

  if (signal == NULL)
    return NULL;
  signal->negative = negative;
  ps_sequence_place_signal (self, signal);
  return signal;
}

PsSignal *
ps_sequence_add_control (PsSequence *self, const char *id, const char *label, PsControl control,
                         gboolean active_low, GError **error)
{
  PsSignal *signal = ps_sequence_add_signal (self, id, label, PS_SIGNAL_KIND_LOGIC, error);

  if (signal == NULL)
    return NULL;
  signal->control = control;
  signal->active_low = active_low;
  if (!ps_signal_runs_high (signal))
    {
      const PsEdge *on = signal->edges->pdata[0];
      PsEdge *off = signal->edges->pdata[1];

      g_free (off->after);
      off->after = g_strdup (on->id);
      off->time_ms = on->time_ms + NEW_PULSE_MS;
    }
  ps_sequence_place_signal (self, signal);
  return signal;
}

gboolean
ps_signal_set_control (PsSignal *self, PsControl control, gboolean active_low, GError **error)
{
  if (self->kind != PS_SIGNAL_KIND_LOGIC)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s cannot be a control pin: only a logic line can"), self->label);
      return FALSE;
    }
  self->control = control;
  self->active_low = active_low && control != PS_CONTROL_NONE;
  return TRUE;
}

static char *
ps_name_pulse_edge (const PsSignal *signal, const char *end)
{
  guint pulses = 0;
  g_autofree char *prefix = g_strconcat (signal->id, ".pulse", NULL);

  for (guint i = 0; i < signal->edges->len; i++)
    {
      const PsEdge *edge = signal->edges->pdata[i];

      if (g_str_has_prefix (edge->id, prefix))
        pulses = MAX (pulses, MAX (1, g_ascii_strtoull (edge->id + strlen (prefix), NULL, 10)));
    }
  return pulses > 0 ? g_strdup_printf ("pulse%u_%s", pulses + 1, end)
                    : g_strconcat ("pulse_", end, NULL);
}

static void
ps_follow_edge (char **reference, const PsEdge *old, const PsEdge *now)
{
  if (g_strcmp0 (*reference, old->id) != 0)
    return;
  g_free (*reference);
  *reference = g_strdup (now->id);
}

PsEdge *
ps_sequence_add_pulse (PsSequence *self, PsSignal *signal, double gap_ms, double width_ms,
                       GError **error)
{
  const PsEdge *release =
      signal->kind == PS_SIGNAL_KIND_LOGIC ? ps_signal_find_release (signal) : NULL;
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  guint at = 0;

  if (release == NULL || !g_ptr_array_find (signal->edges, release, &at))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s cannot pulse: only a logic line that switches can"), signal->label);
      return NULL;
    }
  if (!(gap_ms >= 0 && width_ms >= 0 && gap_ms + width_ms <= PS_SEQUENCE_MAX_MS))
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("A pulse and the time before it must be from 0 ms to an hour"));
      return NULL;
    }
  if (edges->len + 2 > PS_SEQUENCE_MAX_EDGES)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED, _ ("A sequence holds at most %d edges"),
                   PS_SEQUENCE_MAX_EDGES);
      return NULL;
    }

  g_autofree char *start_name = ps_name_pulse_edge (signal, "start");
  g_autofree char *end_name = ps_name_pulse_edge (signal, "end");
  PsEdge *start = ps_signal_append_edge (
      signal, start_name, release->kind == PS_EDGE_KIND_ON ? PS_EDGE_KIND_OFF : PS_EDGE_KIND_ON);
  PsEdge *end = ps_signal_append_edge (signal, end_name, release->kind);

  for (guint i = 1; i <= 2; i++)
    g_ptr_array_insert (signal->edges, (int) at + 1,
                        g_ptr_array_steal_index (signal->edges, signal->edges->len - 1));
  for (guint i = 0; i < self->intervals->len; i++)
    ps_follow_edge (&((PsInterval *) self->intervals->pdata[i])->from, release, end);
  /* Time is inserted: all that came after the release keeps its distance from the new one. */
  for (guint i = 0; i < edges->len; i++)
    {
      PsEdge *edge = edges->pdata[i];
      gboolean follows = g_strcmp0 (edge->after, release->id) == 0 && edge->delay_ms >= 0;

      if (follows || edge->time_ms > release->time_ms
          || ps_sequence_find_between (self, end->id, edge->id) != NULL)
        edge->time_ms += gap_ms + width_ms;
      if (follows)
        ps_follow_edge (&edge->after, release, end);
    }
  start->after = g_strdup (release->id);
  start->time_ms = release->time_ms + gap_ms;
  end->after = g_strdup (start->id);
  end->time_ms = start->time_ms + width_ms;
  ps_sequence_adopt_times (self);
  return end;
}
