#include "app/sequence/editors/ps-part-form.h"

#include "core/ps-i18n.h"
#include "panel/ps-signal-sorts.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-fields.h"
#include "sequence/ps-sequence-sketch.h"

PsSequencePart
ps_sequence_part_copy (const PsSequencePart *self)
{
  return (PsSequencePart){ g_strdup (self->name), g_strdup (self->from), g_strdup (self->to) };
}

void
ps_sequence_part_clear (PsSequencePart *self)
{
  g_clear_pointer (&self->name, g_free);
  g_clear_pointer (&self->from, g_free);
  g_clear_pointer (&self->to, g_free);
}

static void
ps_part_rename (PsSequencePart *self, const char *name)
{
  g_free (self->name);
  self->name = g_strdup (name);
}

static char *
ps_format_number (double number)
{
  return isnan (number) ? g_strdup ("")
                        : ps_quantity_format (number, PS_UNIT_NONE, PS_SEQUENCE_DECIMALS);
}

static char *
ps_format_flag (gboolean flag)
{
  return g_strdup (flag ? "yes" : "");
}

enum
{
  INTERVAL_LINE,
  INTERVAL_REVERSED,
  INTERVAL_OWED,
  INTERVAL_DOUBTFUL_MIN,
  INTERVAL_DOUBTFUL_MAX,
  INTERVAL_PERIODS,
  INTERVAL_CONFIDENCE,
  INTERVAL_NOTE,
};

static const PsPartField interval_fields[] = {
  [INTERVAL_LINE] = { N_ ("Name and limits"),
                      N_ ("Such as T3 >= 200 or T1 0.5..10 ms. Add “best >= 250” for a recommended "
                          "limit, or “= 300” for the planned time") },
  [INTERVAL_REVERSED] = { N_ ("_Swap its edges"), N_ ("The other edge must come first"),
                          PS_INPUT_FLAG },
  [INTERVAL_OWED] = { N_ ("Owed by the _panel"),
                      N_ ("The panel owes this time, and the source must wait it out."),
                      PS_INPUT_FLAG },
  [INTERVAL_DOUBTFUL_MIN] = { N_ ("Doubtful minimum"),
                              N_ ("Printed, but probably a misprint: shown, and not enforced") },
  [INTERVAL_DOUBTFUL_MAX] = { N_ ("Doubtful maximum"),
                              N_ ("Printed, but probably a misprint: shown, and not enforced") },
  [INTERVAL_PERIODS] = { N_ ("Minimum in PWM periods") },
  [INTERVAL_CONFIDENCE] = { N_ ("Confidence in its edges"), NULL, PS_INPUT_CHOICE,
                            ps_confidence_choices },
  [INTERVAL_NOTE] = { N_ ("Note") },
};

static char *
ps_interval_form_get (const PsSequence *sequence, const PsSequencePart *part, guint field)
{
  g_autoptr (PsSequence) scratch = ps_sequence_new ("scratch", "");
  g_autofree char *suggestion = ps_sequence_suggest_interval_name (sequence);
  const PsInterval *interval =
      part->name != NULL ? ps_sequence_find_interval (sequence, part->name)
                         : ps_sequence_append_interval (scratch, suggestion, part->from, part->to);

  switch (field)
    {
    case INTERVAL_LINE:
      return ps_interval_format_line (interval);
    case INTERVAL_REVERSED:
      return interval->from != NULL ? ps_format_flag (FALSE) : NULL;
    case INTERVAL_OWED:
      return ps_format_flag (interval->owner == PS_OWNER_PANEL);
    case INTERVAL_DOUBTFUL_MIN:
      return ps_format_number (interval->doubtful_ms.min);
    case INTERVAL_DOUBTFUL_MAX:
      return ps_format_number (interval->doubtful_ms.max);
    case INTERVAL_PERIODS:
      return ps_format_number (interval->min_pwm_periods);
    case INTERVAL_CONFIDENCE:
      return g_strdup (ps_choice_find_code (ps_confidence_choices, interval->confidence)->id);
    default:
      return g_strdup (interval->note != NULL ? interval->note : "");
    }
}

static PsInterval *
ps_interval_form_store_line (PsSequence *sequence, const PsSequencePart *part, const char *line,
                             gboolean reversed, GError **error)
{
  if (part->name == NULL)
    return ps_sequence_sketch_interval (sequence, reversed ? part->to : part->from,
                                        reversed ? part->from : part->to, line != NULL ? line : "",
                                        error);

  PsInterval *interval = ps_sequence_require_interval (sequence, part->name, error);

  if (interval == NULL
      || (reversed && !ps_sequence_attach (sequence, interval, interval->to, interval->from, error))
      || (line != NULL && !ps_sequence_retype_interval (sequence, interval, line, error)))
    return NULL;
  if (reversed)
    interval->confidence = PS_CONFIDENCE_STATED;
  return interval;
}

static gboolean
ps_interval_form_store (PsSequenceDraft *draft, PsSequencePart *part, const char *const *texts,
                        GError **error)
{
  static const char *const keys[G_N_ELEMENTS (interval_fields)] = {
    [INTERVAL_DOUBTFUL_MIN] = "doubtful_min_ms",
    [INTERVAL_DOUBTFUL_MAX] = "doubtful_max_ms",
    [INTERVAL_PERIODS] = "min_pwm_periods",
    [INTERVAL_CONFIDENCE] = "confidence",
    [INTERVAL_NOTE] = "note",
  };
  PsInterval *interval = ps_interval_form_store_line (draft->sequence, part, texts[INTERVAL_LINE],
                                                      texts[INTERVAL_REVERSED] != NULL, error);

  if (interval == NULL)
    return FALSE;
  if (texts[INTERVAL_OWED] != NULL)
    interval->owner = *texts[INTERVAL_OWED] != '\0' ? PS_OWNER_PANEL : PS_OWNER_SOURCE;
  /* The new minimum is not to be held against the old maximum. */
  if (texts[INTERVAL_DOUBTFUL_MAX] != NULL)
    interval->doubtful_ms.max = NAN;
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (keys[i] != NULL && texts[i] != NULL
        && !ps_sequence_set_interval_field (draft->sequence, interval, keys[i], texts[i], error))
      return FALSE;
  ps_part_rename (part, interval->name);
  return TRUE;
}

static char *
ps_interval_form_describe (const PsSequence *before, const PsSequenceDraft *after,
                           const PsSequencePart *part)
{
  const PsInterval *interval = ps_sequence_find_interval (after->sequence, part->name);
  double old_ms = ps_sequence_get_span_ms (before, interval->from, interval->to);
  g_autofree char *span = ps_sequence_describe_interval (after->sequence, interval);
  g_autofree char *limits = ps_sequence_describe_limits (after->sequence, interval);
  g_autofree char *old = ps_sequence_format_ms (old_ms);
  g_autofree char *value = ps_sequence_format_ms (interval->value_ms);
  g_autofree char *plan =
      !isnan (old_ms) && old_ms != interval->value_ms
          ? g_strdup_printf (_ ("The plan moves from %s to %s."), old, value)
          : g_strdup_printf (
              _ ("The plan has %s: %s."), value,
              ps_status_get_label (ps_sequence_get_status (after->sequence, interval)));

  return g_strdup_printf ("%s\n%s: %s\n%s", span, interval->name, limits,
                          isnan (interval->value_ms) ? "" : plan);
}

const PsPartForm ps_interval_form = {
  interval_fields,      G_N_ELEMENTS (interval_fields), INTERVAL_DOUBTFUL_MIN,
  ps_interval_form_get, ps_interval_form_store,         ps_interval_form_describe,
};

enum
{
  EDGE_TIME,
  EDGE_CAPTION,
  EDGE_NAME,
};

static const PsPartField edge_fields[] = {
  [EDGE_TIME] = { N_ ("Time, ms"), N_ ("The edges that are measured from it move too") },
  [EDGE_CAPTION] = { N_ ("Caption"), N_ ("What the signal does from here on") },
  [EDGE_NAME] = { N_ ("Name") },
};

static char *
ps_edge_form_get (const PsSequence *sequence, const PsSequencePart *part, guint field)
{
  const PsEdge *edge = ps_sequence_find_edge (sequence, part->name);

  if (field == EDGE_TIME)
    return ps_format_number (edge->time_ms);
  if (!ps_edge_check_own (edge, NULL))
    return NULL;
  if (field == EDGE_NAME)
    return g_strdup (ps_edge_get_name (edge));
  if (edge->signal->kind < PS_SIGNAL_KIND_DATA || edge->kind == PS_EDGE_KIND_OFF)
    return NULL;
  return g_strdup (edge->state != NULL ? edge->state : "");
}

static gboolean
ps_edge_form_store (PsSequenceDraft *draft, PsSequencePart *part, const char *const *texts,
                    GError **error)
{
  PsEdge *edge = ps_sequence_require_edge (draft->sequence, part->name, error);
  double time_ms = 0;

  if (edge == NULL
      || (texts[EDGE_TIME] != NULL
          && !(ps_quantity_parse (texts[EDGE_TIME], PS_UNIT_MS, &time_ms, error)
               && ps_sequence_move_edge (draft->sequence, edge, time_ms, error)))
      || (texts[EDGE_NAME] != NULL
          && !ps_sequence_rename_edge (draft->sequence, edge, texts[EDGE_NAME], error)))
    return FALSE;
  if (texts[EDGE_CAPTION] != NULL)
    {
      g_free (edge->state);
      edge->state = *texts[EDGE_CAPTION] != '\0' ? g_strdup (texts[EDGE_CAPTION]) : NULL;
    }
  ps_part_rename (part, edge->id);
  return TRUE;
}

static char *
ps_edge_form_describe (const PsSequence *before, const PsSequenceDraft *after,
                       const PsSequencePart *part)
{
  return ps_edge_describe (ps_sequence_find_edge (after->sequence, part->name));
}

const PsPartForm ps_edge_form = {
  edge_fields,      G_N_ELEMENTS (edge_fields), G_N_ELEMENTS (edge_fields),
  ps_edge_form_get, ps_edge_form_store,         ps_edge_form_describe,
};

enum
{
  SIGNAL_NAME,
  SIGNAL_CONTROL,
  SIGNAL_ACTIVE_LOW,
  SIGNAL_BY_PANEL,
  SIGNAL_INDEPENDENT,
  SIGNAL_STARTS_ON,
};

static const PsPartField signal_fields[] = {
  [SIGNAL_NAME] = { N_ ("Name") },
  [SIGNAL_CONTROL] = { N_ ("What the pin does"), NULL, PS_INPUT_CHOICE, ps_control_choices },
  [SIGNAL_ACTIVE_LOW] = { N_ ("Active _low"), NULL, PS_INPUT_FLAG },
  [SIGNAL_BY_PANEL] = { N_ ("Driven by the _panel"), NULL, PS_INPUT_FLAG },
  [SIGNAL_INDEPENDENT] = { N_ ("May be driven while VDD is _off"), NULL, PS_INPUT_FLAG },
  [SIGNAL_STARTS_ON] = { N_ ("On from the _start"), NULL, PS_INPUT_FLAG },
};

static char *
ps_signal_form_get (const PsSequence *sequence, const PsSequencePart *part, guint field)
{
  const PsSignal *signal = ps_sequence_find_signal (sequence, part->name);
  gboolean is_pin =
      signal->kind == PS_SIGNAL_KIND_LOGIC && !g_str_equal (signal->id, PS_SIGNAL_BACKLIGHT);

  switch (field)
    {
    case SIGNAL_NAME:
      return g_strdup (signal->label);
    case SIGNAL_CONTROL:
      return is_pin ? g_strdup (ps_choice_find_code (ps_control_choices, signal->control)->id)
                    : NULL;
    case SIGNAL_ACTIVE_LOW:
      return is_pin ? ps_format_flag (signal->active_low) : NULL;
    case SIGNAL_BY_PANEL:
      return ps_format_flag (signal->owner == PS_OWNER_PANEL);
    case SIGNAL_INDEPENDENT:
      return signal->kind != PS_SIGNAL_KIND_SUPPLY ? ps_format_flag (signal->independent) : NULL;
    default:
      return ps_signal_check_own (signal, NULL) ? ps_format_flag (signal->starts_on) : NULL;
    }
}

static gboolean
ps_read_flag (const char *text, gboolean unchanged)
{
  return text != NULL ? *text != '\0' : unchanged;
}

static gboolean
ps_signal_form_store (PsSequenceDraft *draft, PsSequencePart *part, const char *const *texts,
                      GError **error)
{
  PsSignal *signal = ps_sequence_require_signal (draft->sequence, part->name, error);

  if (signal == NULL)
    return FALSE;
  signal->owner = ps_read_flag (texts[SIGNAL_BY_PANEL], signal->owner == PS_OWNER_PANEL)
                      ? PS_OWNER_PANEL
                      : PS_OWNER_SOURCE;
  signal->independent = ps_read_flag (texts[SIGNAL_INDEPENDENT], signal->independent);
  signal->starts_on = ps_read_flag (texts[SIGNAL_STARTS_ON], signal->starts_on);
  if (signal->kind == PS_SIGNAL_KIND_LOGIC)
    ps_signal_set_control (
        signal,
        texts[SIGNAL_CONTROL] != NULL
            ? ps_choice_parse (ps_control_choices, texts[SIGNAL_CONTROL], NULL)->code
            : signal->control,
        ps_read_flag (texts[SIGNAL_ACTIVE_LOW], signal->active_low), NULL);
  return texts[SIGNAL_NAME] == NULL
         || ps_panel_rename_signal (draft->content->panel, draft->sequence, signal,
                                    texts[SIGNAL_NAME], error);
}

static char *
ps_signal_form_describe (const PsSequence *before, const PsSequenceDraft *after,
                         const PsSequencePart *part)
{
  const PsSignal *signal = ps_sequence_find_signal (after->sequence, part->name);
  g_autoptr (PsRail) rail = ps_panel_dup_signal_rail (after->content->panel, signal);
  g_autofree char *voltage = rail != NULL ? ps_rail_format_voltage (rail) : NULL;

  if (rail != NULL)
    return g_strdup_printf (_ ("A rail, %s; its limits are on the Electrical page. Captures and "
                               "exports know it as “%s”."),
                            voltage, signal->id);
  return g_strdup_printf (_ ("%s. Captures and exports know it as “%s”."),
                          ps_signal_describe_sort (signal), signal->id);
}

const PsPartForm ps_signal_form = {
  signal_fields,      G_N_ELEMENTS (signal_fields), G_N_ELEMENTS (signal_fields),
  ps_signal_form_get, ps_signal_form_store,         ps_signal_form_describe,
};
