/* The names and descriptions of ps-sequence.h. */
#include "sequence/ps-sequence.h"

#include "core/ps-i18n.h"

const PsChoice ps_signal_kind_choices[] = {
  { PS_SIGNAL_KIND_SUPPLY, "supply", N_ ("Supply rail") },
  { PS_SIGNAL_KIND_LOGIC, "logic", N_ ("Logic line") },
  { PS_SIGNAL_KIND_PWM, "pwm", N_ ("Pulse train") },
  { PS_SIGNAL_KIND_DATA, "data", N_ ("Data link") },
  { PS_SIGNAL_KIND_STATE, "state", N_ ("State inside the panel") },
  { 0 },
};

const PsChoice ps_control_choices[] = {
  { PS_CONTROL_NONE, "none", N_ ("Not a control pin") },
  { PS_CONTROL_RESET, "reset", N_ ("Reset") },
  { PS_CONTROL_STANDBY, "standby", N_ ("Standby") },
  { PS_CONTROL_ENABLE, "enable", N_ ("Enable") },
  { PS_CONTROL_OTHER, "other", N_ ("Other control pin") },
  { 0 },
};

const PsChoice ps_edge_kind_choices[] = {
  { PS_EDGE_KIND_ON, "on", N_ ("on") },
  { PS_EDGE_KIND_OFF, "off", N_ ("off") },
  { PS_EDGE_KIND_MARK, "mark", N_ ("change of meaning") },
  /* xgettext:no-c-format */
  { PS_EDGE_KIND_RISE_START, "rise_start", N_ ("10 % rising") },
  /* xgettext:no-c-format */
  { PS_EDGE_KIND_RISE_END, "rise_end", N_ ("90 % rising") },
  /* xgettext:no-c-format */
  { PS_EDGE_KIND_FALL_START, "fall_start", N_ ("90 % falling") },
  /* xgettext:no-c-format */
  { PS_EDGE_KIND_FALL_END, "fall_end", N_ ("10 % falling") },
  { PS_EDGE_KIND_RESTART, "restart", N_ ("next rise") },
  { PS_EDGE_KIND_STEP_UP_START, "step_up_start", N_ ("step up starts") },
  { PS_EDGE_KIND_STEP_UP_END, "step_up_end", N_ ("step up ends") },
  { PS_EDGE_KIND_STEP_DOWN_START, "step_down_start", N_ ("step down starts") },
  { PS_EDGE_KIND_STEP_DOWN_END, "step_down_end", N_ ("step down ends") },
  { 0 },
};

const PsChoice ps_owner_choices[] = {
  { PS_OWNER_SOURCE, "source", N_ ("Source") },
  { PS_OWNER_PANEL, "panel", N_ ("Panel") },
  { 0 },
};

const PsChoice ps_confidence_choices[] = {
  { PS_CONFIDENCE_STATED, "stated", N_ ("Stated") },
  { PS_CONFIDENCE_CORROBORATED, "corroborated", N_ ("Corroborated") },
  { PS_CONFIDENCE_INFERRED, "inferred", N_ ("Inferred") },
  { PS_CONFIDENCE_GUESSED, "guessed", N_ ("Weakly inferred") },
  { 0 },
};

const PsChoice ps_status_choices[] = {
  { PS_STATUS_OK, "ok", N_ ("ok") },
  { PS_STATUS_VIOLATED, "violated", N_ ("violated") },
  { PS_STATUS_UNDECIDED, "undecided", N_ ("undecided") },
  { PS_STATUS_UNMEASURED, "unmeasured", N_ ("unmeasured") },
  { 0 },
};

const char *
ps_sequence_choice_label (const PsChoice *choices, guint code)
{
  return _ (ps_choice_find_code (choices, code)->label);
}

const char *
ps_status_get_id (PsStatus status)
{
  return ps_choice_find_code (ps_status_choices, status)->id;
}

const char *
ps_status_get_label (PsStatus status)
{
  return ps_sequence_choice_label (ps_status_choices, status);
}

char *
ps_sequence_format_ms (double time_ms)
{
  return ps_quantity_format (time_ms, PS_UNIT_MS, PS_SEQUENCE_DECIMALS);
}

const char *
ps_signal_get_edge_label (const PsSignal *self, PsEdgeKind kind)
{
  static const char *const below_ground[] = {
    /* xgettext:no-c-format */
    [PS_EDGE_KIND_RISE_START] = N_ ("10 % turning on"),
    /* xgettext:no-c-format */
    [PS_EDGE_KIND_RISE_END] = N_ ("90 % turning on"),
    /* xgettext:no-c-format */
    [PS_EDGE_KIND_FALL_START] = N_ ("90 % turning off"),
    /* xgettext:no-c-format */
    [PS_EDGE_KIND_FALL_END] = N_ ("10 % turning off"),
  };

  if (self->negative && kind < G_N_ELEMENTS (below_ground) && below_ground[kind] != NULL)
    return _ (below_ground[kind]);
  /* "On" would be read as "active", which a reset is while it is low. */
  if (self->control != PS_CONTROL_NONE && kind <= PS_EDGE_KIND_OFF)
    return kind == PS_EDGE_KIND_ON ? C_ ("pin level", "high") : C_ ("pin level", "low");
  return ps_sequence_choice_label (ps_edge_kind_choices, kind);
}

char *
ps_edge_describe (const PsEdge *self)
{
  const char *name = ps_edge_get_name (self);

  if (g_str_equal (name, ps_choice_find_code (ps_edge_kind_choices, self->kind)->id))
    /* Translators: a signal and one of its edges, such as "VDD 90 % rising". */
    return g_strdup_printf (C_ ("edge", "%s %s"), self->signal->label,
                            ps_signal_get_edge_label (self->signal, self->kind));

  g_autofree char *words = g_strdelimit (g_strdup (name), "_", ' ');

  return g_strdup_printf (C_ ("edge", "%s %s"), self->signal->label, words);
}

char *
ps_sequence_describe_interval (const PsSequence *self, const PsInterval *interval)
{
  const PsEdge *from = ps_sequence_find_edge (self, interval->from);
  const PsEdge *to = ps_sequence_find_edge (self, interval->to);

  if (from == NULL || to == NULL)
    return g_strdup (_ ("Not attached to edges"));

  g_autofree char *first = ps_edge_describe (from);
  g_autofree char *last = ps_edge_describe (to);

  return g_strconcat (first, " → ", last, NULL);
}

char *
ps_sequence_describe_limits (const PsSequence *self, const PsInterval *interval)
{
  g_autofree char *required =
      ps_limits_format (ps_sequence_get_limits (self, interval), PS_UNIT_MS);
  g_autofree char *recommended = ps_limits_format (interval->recommended_ms, PS_UNIT_MS);

  if (ps_limits_is_known (interval->recommended_ms))
    return g_strdup_printf (_ ("%s, best %s"), required, recommended);
  return g_steal_pointer (&required);
}
