#include "board/write/ps-export-delays.h"

#include "sequence/ps-sequence-solve.h"

/* These stand for whichever edges light the backlight and put it out. */
#define LIGHT "light"
#define DARK "dark"

static const char *const waits[][2] = {
  [PS_WAIT_VDD_RISE] = { PS_EDGE_VDD_RISE_START, PS_EDGE_VDD_RISE_END },
  [PS_WAIT_VDD_TO_HPD] = { PS_EDGE_VDD_RISE_END, PS_EDGE_HPD_ON },
  [PS_WAIT_VDD_TO_VIDEO] = { PS_EDGE_VDD_RISE_END, PS_EDGE_VIDEO_ON },
  [PS_WAIT_VDD_TO_LIGHT] = { PS_EDGE_VDD_RISE_END, LIGHT },
  [PS_WAIT_HPD_TO_TRAINING] = { PS_EDGE_HPD_ON, PS_EDGE_VIDEO_TRAINING },
  [PS_WAIT_AUX_TO_TRAINING] = { PS_EDGE_AUX_ON, PS_EDGE_VIDEO_TRAINING },
  [PS_WAIT_HPD_TO_LIGHT] = { PS_EDGE_HPD_ON, LIGHT },
  [PS_WAIT_TRAINED_TO_LIGHT] = { PS_EDGE_VIDEO_IDLE, LIGHT },
  [PS_WAIT_VIDEO_TO_LIGHT] = { PS_EDGE_VIDEO_ON, LIGHT },
  [PS_WAIT_VLED_TO_PWM] = { PS_EDGE_VLED_RISE_END, PS_EDGE_PWM_ON },
  [PS_WAIT_PWM_TO_ENABLE] = { PS_EDGE_PWM_ON, PS_EDGE_BACKLIGHT_ON },
  [PS_WAIT_DISABLE_TO_PWM] = { PS_EDGE_BACKLIGHT_OFF, PS_EDGE_PWM_OFF },
  [PS_WAIT_PWM_TO_VLED] = { PS_EDGE_PWM_OFF, PS_EDGE_VLED_FALL_START },
  [PS_WAIT_DARK_TO_VIDEO] = { DARK, PS_EDGE_VIDEO_OFF },
  [PS_WAIT_VIDEO_TO_VDD] = { PS_EDGE_VIDEO_OFF, PS_EDGE_VDD_FALL_START },
  [PS_WAIT_VDD_FALL] = { PS_EDGE_VDD_FALL_START, PS_EDGE_VDD_FALL_END },
  [PS_WAIT_VDD_OFF] = { PS_EDGE_VDD_FALL_END, PS_EDGE_VDD_RESTART },
};

static const PsEdge *
ps_wait_find_edge (const PsSequence *sequence, const char *id)
{
  if (sequence == NULL)
    return NULL;
  if (g_str_equal (id, LIGHT) || g_str_equal (id, DARK))
    return ps_sequence_find_light_edge (sequence, g_str_equal (id, LIGHT));
  return ps_sequence_find_edge (sequence, id);
}

PsDelay
ps_exporter_get_delay (const PsExporter *self, PsWait wait)
{
  const PsSequence *sequence = self->sequence;
  const PsEdge *from = ps_wait_find_edge (sequence, waits[wait][0]);
  const PsEdge *to = ps_wait_find_edge (sequence, waits[wait][1]);

  if (from == NULL || to == NULL)
    return (PsDelay){ .bounds_ms = PS_LIMITS_UNKNOWN, .advised_ms = NAN, .planned_ms = NAN };

  PsDelay delay = {
    .from = from,
    .to = to,
    .interval = ps_sequence_find_between (sequence, from->id, to->id),
    .bounds_ms = ps_sequence_get_bounds (sequence, from->id, to->id, FALSE),
    .planned_ms = to->time_ms - from->time_ms,
  };

  delay.advised_ms =
      fmax (delay.bounds_ms.min, ps_sequence_get_bounds (sequence, from->id, to->id, TRUE).min);

  /* That the edges keep their order is no figure from the datasheet. */
  if (delay.interval == NULL && !(delay.advised_ms > 0))
    delay.bounds_ms.min = delay.advised_ms = NAN;
  if (delay.interval == NULL && !ps_limits_is_known (delay.bounds_ms))
    delay.planned_ms = NAN;
  return delay;
}

double
ps_exporter_enforce (PsExporter *self, const PsDelay *delay)
{
  double wait_ms = self->basis == PS_DELAYS_PLAN ? delay->planned_ms : delay->advised_ms;

  if (delay->interval != NULL && !(wait_ms < delay->bounds_ms.min))
    g_ptr_array_add (self->enforced, (gpointer) delay->interval);
  return wait_ms;
}

double
ps_exporter_enforce_or_plan (PsExporter *self, const PsDelay *delay)
{
  double wait_ms = ps_exporter_enforce (self, delay);

  if (wait_ms > 0 || self->basis == PS_DELAYS_PLAN || isnan (delay->planned_ms))
    return wait_ms;
  return fmax (fmin (delay->planned_ms, delay->bounds_ms.max), 0);
}

double
ps_exporter_allow (const PsExporter *self, const PsDelay *delay)
{
  return self->basis == PS_DELAYS_PLAN || isnan (delay->bounds_ms.max) ? delay->planned_ms
                                                                       : delay->bounds_ms.max;
}

guint
ps_delay_round_up (double time_ms)
{
  return time_ms > 0 ? (guint) ceil (ps_sequence_round_ms (time_ms)) : 0;
}

static void
ps_append_bounds (GString *text, PsLimits bounds_ms, double advised_ms, const PsInterval *interval)
{
  g_autofree char *min = ps_number_format (isnan (bounds_ms.min) ? 0 : bounds_ms.min, 3);
  g_autofree char *max = ps_number_format (isnan (bounds_ms.max) ? 0 : bounds_ms.max, 3);
  g_autofree char *advised = ps_number_format (isnan (advised_ms) ? 0 : advised_ms, 3);

  if (!isnan (bounds_ms.min) && !isnan (bounds_ms.max))
    g_string_append_printf (text, "%s to %s ms", min, max);
  else if (!isnan (bounds_ms.max))
    g_string_append_printf (text, "at most %s ms", max);
  else if (bounds_ms.min > 0)
    g_string_append_printf (text, "at least %s ms", min);
  else
    g_string_append (text, "no minimum");

  if (advised_ms > fmax (bounds_ms.min, 0))
    g_string_append_printf (text, ", %s ms recommended", advised);
  if (interval != NULL && ps_interval_is_inferred (interval))
    g_string_append_printf (text, " (edges %s)",
                            ps_choice_find_code (ps_confidence_choices, interval->confidence)->id);
}

char *
ps_delay_describe (const PsDelay *self)
{
  GString *text = g_string_new (NULL);

  if (self->from == NULL)
    g_string_append (text, "The profile's sequence does not have these edges");
  else
    {
      if (self->interval != NULL)
        g_string_append_printf (text, "%s, ", self->interval->name);
      g_string_append_printf (text, "%s to %s: ", self->from->id, self->to->id);
      if (self->interval == NULL && !ps_limits_is_known (self->bounds_ms))
        g_string_append (text, "not known");
      else
        ps_append_bounds (text, self->bounds_ms, self->advised_ms, self->interval);
    }
  return g_string_free (text, FALSE);
}

char *
ps_interval_describe_plainly (const PsSequence *sequence, const PsInterval *interval)
{
  GString *text = g_string_new (interval->name);

  if (interval->from != NULL)
    g_string_append_printf (text, ", %s to %s: ", interval->from, interval->to);
  else
    g_string_append (text, ", not attached to edges: ");
  ps_append_bounds (text, ps_sequence_get_limits (sequence, interval), interval->recommended_ms.min,
                    interval->from != NULL ? interval : NULL);
  return g_string_free (text, FALSE);
}

void
ps_exporter_comment_unenforced (PsExporter *self, const char *heading)
{
  g_autoptr (GPtrArray) paragraphs = g_ptr_array_new_with_free_func (g_free);

  if (self->sequence == NULL || self->sequence->intervals->len == 0)
    {
      ps_exporter_comment (self, 0,
                           "The profile has no power sequence limits, so none is enforced.");
      return;
    }

  g_ptr_array_add (paragraphs, g_strdup (heading));
  for (guint i = 0; i < self->sequence->intervals->len; i++)
    {
      const PsInterval *interval = self->sequence->intervals->pdata[i];
      PsLimits limits = ps_sequence_get_limits (self->sequence, interval);
      gboolean enforced = g_ptr_array_find (self->enforced, interval, NULL);
      g_autofree char *description = ps_interval_describe_plainly (self->sequence, interval);

      if (interval->owner == PS_OWNER_PANEL && interval->from != NULL)
        continue;
      if (!isnan (limits.max) || (!enforced && fmax (limits.min, interval->recommended_ms.min) > 0))
        g_ptr_array_add (paragraphs,
                         g_strconcat ("- ", description,
                                      enforced && limits.min > 0 ? "; its minimum is enforced" : "",
                                      NULL));
    }
  if (paragraphs->len > 1)
    ps_exporter_comment_lines (self, 0, paragraphs);
}
