#include "sequence/ps-sequence.h"

#include "sequence/ps-power-signals.h"

#include <string.h>

static void
ps_edge_free (gpointer data)
{
  PsEdge *self = data;

  g_free (self->id);
  g_free (self->state);
  g_free (self->after);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

static void
ps_signal_free (gpointer data)
{
  PsSignal *self = data;

  g_free (self->id);
  g_free (self->label);
  g_ptr_array_unref (self->edges);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

static void
ps_interval_free (gpointer data)
{
  PsInterval *self = data;

  g_free (self->name);
  g_free (self->from);
  g_free (self->to);
  g_free (self->note);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

PsSequence *
ps_sequence_new (const char *id, const char *title)
{
  PsSequence *self = g_new0 (PsSequence, 1);

  self->id = g_strdup (id);
  self->title = g_strdup (title != NULL ? title : id);
  self->pwm_frequency_hz = NAN;
  self->signals = g_ptr_array_new_with_free_func (ps_signal_free);
  self->intervals = g_ptr_array_new_with_free_func (ps_interval_free);
  self->probes = ps_probes_new ();
  return self;
}

void
ps_sequence_free (PsSequence *self)
{
  g_free (self->id);
  g_free (self->title);
  g_free (self->note);
  g_ptr_array_unref (self->signals);
  g_ptr_array_unref (self->intervals);
  g_ptr_array_unref (self->probes);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

PsSignal *
ps_sequence_append_signal (PsSequence *self, const char *id, const char *label, PsSignalKind kind)
{
  PsSignal *signal = g_new0 (PsSignal, 1);

  signal->id = g_strdup (id);
  signal->label = g_strdup (label != NULL ? label : id);
  signal->kind = kind;
  if (kind == PS_SIGNAL_KIND_LOGIC && g_str_equal (id, PS_SIGNAL_RESET))
    {
      signal->control = PS_CONTROL_RESET;
      signal->active_low = TRUE;
    }
  signal->edges = g_ptr_array_new_with_free_func (ps_edge_free);
  g_ptr_array_add (self->signals, signal);
  return signal;
}

PsEdge *
ps_signal_append_edge (PsSignal *self, const char *name, PsEdgeKind kind)
{
  PsEdge *edge = g_new0 (PsEdge, 1);

  edge->id = g_strconcat (self->id, ".", name, NULL);
  edge->signal = self;
  edge->kind = kind;
  edge->delay_ms = NAN;
  g_ptr_array_add (self->edges, edge);
  return edge;
}

PsInterval *
ps_sequence_append_interval (PsSequence *self, const char *name, const char *from, const char *to)
{
  PsInterval *interval = g_new0 (PsInterval, 1);

  interval->name = g_strdup (name);
  interval->from = g_strdup (from);
  interval->to = g_strdup (to);
  interval->required_ms = PS_LIMITS_UNKNOWN;
  interval->recommended_ms = PS_LIMITS_UNKNOWN;
  interval->doubtful_ms = PS_LIMITS_UNKNOWN;
  interval->min_pwm_periods = NAN;
  interval->chosen_ms = NAN;
  interval->value_ms = NAN;
  g_ptr_array_add (self->intervals, interval);
  return interval;
}

/* Unknown keys are never changed, so copies share them. */
static JsonObject *
ps_share_unknown (JsonObject *unknown)
{
  return unknown != NULL ? json_object_ref (unknown) : NULL;
}

static void
ps_sequence_append_signal_copy (PsSequence *self, const PsSignal *signal)
{
  PsSignal *copy = ps_sequence_append_signal (self, signal->id, signal->label, signal->kind);

  copy->owner = signal->owner;
  copy->starts_on = signal->starts_on;
  copy->independent = signal->independent;
  copy->unplaced = signal->unplaced;
  copy->negative = signal->negative;
  copy->control = signal->control;
  copy->active_low = signal->active_low;
  copy->unknown = ps_share_unknown (signal->unknown);
  for (guint i = 0; i < signal->edges->len; i++)
    {
      PsEdge *edge = g_memdup2 (signal->edges->pdata[i], sizeof (PsEdge));

      edge->id = g_strdup (edge->id);
      edge->signal = copy;
      edge->state = g_strdup (edge->state);
      edge->after = g_strdup (edge->after);
      edge->unknown = ps_share_unknown (edge->unknown);
      g_ptr_array_add (copy->edges, edge);
    }
}

PsSequence *
ps_sequence_copy (const PsSequence *self)
{
  PsSequence *copy = ps_sequence_new (self->id, self->title);

  copy->note = g_strdup (self->note);
  copy->pwm_frequency_hz = self->pwm_frequency_hz;
  g_ptr_array_extend_and_steal (copy->probes, ps_probes_copy (self->probes));
  copy->unknown = ps_share_unknown (self->unknown);
  for (guint i = 0; i < self->signals->len; i++)
    ps_sequence_append_signal_copy (copy, self->signals->pdata[i]);
  for (guint i = 0; i < self->intervals->len; i++)
    {
      PsInterval *interval = g_memdup2 (self->intervals->pdata[i], sizeof (PsInterval));

      interval->name = g_strdup (interval->name);
      interval->from = g_strdup (interval->from);
      interval->to = g_strdup (interval->to);
      interval->note = g_strdup (interval->note);
      interval->unknown = ps_share_unknown (interval->unknown);
      g_ptr_array_add (copy->intervals, interval);
    }
  return copy;
}

PsSequences *
ps_sequences_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ps_sequence_free);
}

PsSequences *
ps_sequences_copy (const PsSequences *self)
{
  PsSequences *copy = ps_sequences_new ();

  for (guint i = 0; i < self->len; i++)
    g_ptr_array_add (copy, ps_sequence_copy (self->pdata[i]));
  return copy;
}

PsSequence *
ps_sequences_find (const PsSequences *self, const char *id)
{
  for (guint i = 0; i < self->len; i++)
    if (g_strcmp0 (((PsSequence *) self->pdata[i])->id, id) == 0)
      return self->pdata[i];
  return NULL;
}

PsSignal *
ps_sequence_find_signal (const PsSequence *self, const char *id)
{
  for (guint i = 0; i < self->signals->len; i++)
    if (g_strcmp0 (((PsSignal *) self->signals->pdata[i])->id, id) == 0)
      return self->signals->pdata[i];
  return NULL;
}

PsEdge *
ps_sequence_find_edge (const PsSequence *self, const char *id)
{
  for (guint i = 0; id != NULL && i < self->signals->len; i++)
    {
      const PsSignal *signal = self->signals->pdata[i];

      if (!g_str_has_prefix (id, signal->id))
        continue;
      for (guint j = 0; j < signal->edges->len; j++)
        if (g_str_equal (((PsEdge *) signal->edges->pdata[j])->id, id))
          return signal->edges->pdata[j];
    }
  return NULL;
}

char *
ps_interval_make_key (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  GString *key = g_string_new (NULL);
  gboolean gap = FALSE;

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (!g_unichar_isalnum (character))
        {
          gap = key->len > 0;
          continue;
        }
      if (gap)
        g_string_append_c (key, '_');
      g_string_append_unichar (key, g_unichar_tolower (character));
      gap = FALSE;
    }
  return g_string_free (key, FALSE);
}

PsInterval *
ps_sequence_find_interval (const PsSequence *self, const char *name)
{
  if (name == NULL)
    return NULL;

  g_autofree char *wanted = ps_interval_make_key (name);

  for (guint i = 0; i < self->intervals->len; i++)
    {
      PsInterval *interval = self->intervals->pdata[i];
      g_autofree char *key = ps_interval_make_key (interval->name);

      if (g_str_equal (key, wanted))
        return interval;
    }
  return NULL;
}

PsInterval *
ps_sequence_find_between (const PsSequence *self, const char *from, const char *to)
{
  for (guint i = 0; from != NULL && i < self->intervals->len; i++)
    {
      PsInterval *interval = self->intervals->pdata[i];

      if (g_strcmp0 (interval->from, from) == 0 && g_strcmp0 (interval->to, to) == 0)
        return interval;
    }
  return NULL;
}

GPtrArray *
ps_sequence_list_edges (const PsSequence *self)
{
  GPtrArray *edges = g_ptr_array_new ();

  for (guint i = 0; i < self->signals->len; i++)
    g_ptr_array_extend (edges, ((PsSignal *) self->signals->pdata[i])->edges, NULL, NULL);
  return edges;
}

double
ps_sequence_round_ms (double time_ms)
{
  /* Adding zero turns -0 into 0. */
  return round (time_ms * 1e6) / 1e6 + 0.0;
}

double
ps_sequence_get_span_ms (const PsSequence *self, const char *from, const char *to)
{
  const PsEdge *first = ps_sequence_find_edge (self, from);
  const PsEdge *last = ps_sequence_find_edge (self, to);

  if (first == NULL || last == NULL)
    return NAN;
  return ps_sequence_round_ms (last->time_ms - first->time_ms);
}

PsEdge *
ps_sequence_find_light_edge (const PsSequence *self, gboolean on)
{
  static const char *const ids[][2] = {
    { PS_EDGE_BACKLIGHT_OFF, PS_EDGE_BACKLIGHT_ON },
    { PS_EDGE_PWM_OFF, PS_EDGE_PWM_ON },
    { PS_EDGE_VLED_FALL_START, PS_EDGE_VLED_RISE_END },
  };
  PsEdge *edge = NULL;

  for (guint i = 0; edge == NULL && i < G_N_ELEMENTS (ids); i++)
    edge = ps_sequence_find_edge (self, ids[i][on ? 1 : 0]);
  return edge;
}

double
ps_sequence_get_first_light_ms (const PsSequence *self)
{
  const PsEdge *light = ps_sequence_find_light_edge (self, TRUE);
  const PsEdge *start = ps_sequence_find_power_edge (self, PS_POWER_FIRST_UP);

  return light != NULL && start != NULL ? ps_sequence_get_span_ms (self, start->id, light->id)
                                        : NAN;
}

gboolean
ps_sequence_uses_pwm_frequency (const PsSequence *self)
{
  for (guint i = 0; i < self->intervals->len; i++)
    if (!isnan (((PsInterval *) self->intervals->pdata[i])->min_pwm_periods))
      return TRUE;
  return !isnan (self->pwm_frequency_hz);
}

PsLimits
ps_sequence_get_limits (const PsSequence *self, const PsInterval *interval)
{
  PsLimits limits = interval->required_ms;

  /* fmax passes over whichever is NAN. */
  limits.min = fmax (
      limits.min, ps_sequence_round_ms (interval->min_pwm_periods * 1e3 / self->pwm_frequency_hz));
  return limits;
}

PsLimits
ps_sequence_get_allowed (const PsSequence *self, const PsInterval *interval)
{
  PsLimits limits = ps_sequence_get_limits (self, interval);

  if (isnan (limits.min))
    limits.min = 0;
  return limits;
}

PsStatus
ps_sequence_get_status (const PsSequence *self, const PsInterval *interval)
{
  PsLimits allowed = ps_sequence_get_allowed (self, interval);

  if (isnan (interval->value_ms))
    return PS_STATUS_UNMEASURED;
  if (interval->value_ms < allowed.min || interval->value_ms > allowed.max)
    return PS_STATUS_VIOLATED;
  if (!isnan (interval->min_pwm_periods) && isnan (self->pwm_frequency_hz))
    return PS_STATUS_UNDECIDED;
  return PS_STATUS_OK;
}

double
ps_time_get_margin_ms (PsLimits limits_ms, double value_ms)
{
  if (isnan (limits_ms.min) && value_ms < 0)
    return value_ms;
  return ps_sequence_round_ms (fmin (value_ms - limits_ms.min, limits_ms.max - value_ms));
}

double
ps_sequence_get_margin_ms (const PsSequence *self, const PsInterval *interval, double value_ms)
{
  return ps_time_get_margin_ms (ps_sequence_get_limits (self, interval), value_ms);
}

const char *
ps_edge_get_name (const PsEdge *self)
{
  return self->id + strlen (self->signal->id) + 1;
}

char *
ps_sequence_get_path (const PsSequence *self)
{
  return g_strconcat (PS_SEQUENCE_PATH_PREFIX, self->id, NULL);
}

char *
ps_sequence_get_interval_path (const PsSequence *self, const PsInterval *interval)
{
  g_autofree char *key = ps_interval_make_key (interval->name);

  return g_strconcat (PS_SEQUENCE_PATH_PREFIX, self->id, ".", key, NULL);
}

gboolean
ps_edge_starts_ramp (const PsEdge *self)
{
  return self->kind == PS_EDGE_KIND_RISE_START || self->kind == PS_EDGE_KIND_FALL_START
         || self->kind == PS_EDGE_KIND_STEP_UP_START || self->kind == PS_EDGE_KIND_STEP_DOWN_START;
}

gboolean
ps_sequence_is_ramp (const PsSequence *self, const PsInterval *interval)
{
  const PsEdge *from = ps_sequence_find_edge (self, interval->from);
  const PsEdge *to = ps_sequence_find_edge (self, interval->to);

  return from != NULL && to != NULL && from->signal == to->signal && ps_edge_starts_ramp (from)
         && to->kind == from->kind + 1;
}

gboolean
ps_signal_has_steps (const PsSignal *self)
{
  for (guint i = 0; i < self->edges->len; i++)
    if (((const PsEdge *) self->edges->pdata[i])->kind >= PS_EDGE_KIND_STEP_UP_START)
      return TRUE;
  return FALSE;
}

gboolean
ps_interval_is_inferred (const PsInterval *self)
{
  return self->from != NULL && self->confidence >= PS_CONFIDENCE_INFERRED;
}
