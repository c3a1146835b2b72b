/* The replacement's intervals against the original's, matched by their edges and not by name. */
#include "core/ps-i18n.h"
#include "panel/commands/ps-panel-commands.h"
#include "panel/commands/ps-steps-diff.h"
#include "panel/replace/ps-comparer.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-solve.h"

/* Whether every time that @outer excludes is excluded by @inner too. A minimum of 0 is only the
 * order of the edges, which the plan is checked for. */
static gboolean
implies (PsLimits inner, PsLimits outer)
{
  return (!(outer.min > 0) || (!isnan (inner.min) && ps_limits_contain (outer, inner.min)))
         && (isnan (outer.max) || (!isnan (inner.max) && ps_limits_contain (outer, inner.max)));
}

static void
compare_interval (PsComparer *self, const PsSequence *old, const PsSequence *new,
                  const PsInterval *interval)
{
  PsLimits needed = ps_sequence_get_limits (new, interval);

  if (isnan (needed.min) && isnan (needed.max))
    return;
  if (interval->from == NULL)
    {
      ps_comparer_add (self, PS_VERDICT_UNKNOWN, _ ("%s is not attached to any edges"),
                       interval->name);
      return;
    }

  g_autofree char *edges = ps_sequence_describe_interval (new, interval);
  const char *limits = ps_text_pool_limits (self->words, needed, PS_UNIT_MS);
  double planned_ms = ps_sequence_get_span_ms (old, interval->from, interval->to);
  PsLimits allowed = ps_sequence_get_bounds (old, interval->from, interval->to, FALSE);
  const PsInterval *twin = ps_sequence_find_between (old, interval->from, interval->to);

  if (interval->owner == PS_OWNER_PANEL)
    {
      if (!isnan (needed.max) && (twin == NULL || !(needed.max <= twin->required_ms.max)))
        ps_comparer_add (self, PS_VERDICT_CHANGES,
                         _ ("%s (%s) can take %s, longer than the board waits for the original"),
                         interval->name, edges,
                         ps_text_pool_value (self->words, needed.max, PS_UNIT_MS, 3));
    }
  else if (isnan (planned_ms))
    ps_comparer_add (self, PS_VERDICT_CHANGES,
                     _ ("%s (%s) must be %s; the original’s sequence has no such edges"),
                     interval->name, edges, limits);
  else if (!ps_limits_contain (needed, planned_ms))
    ps_comparer_add (self, PS_VERDICT_CHANGES,
                     _ ("%s (%s) must be %s; the original’s sequence gives it %s"), interval->name,
                     edges, limits, ps_text_pool_value (self->words, planned_ms, PS_UNIT_MS, 3));
  else if (!implies (allowed, needed))
    ps_comparer_add (self, PS_VERDICT_CHANGES,
                     _ ("%s (%s) must be %s, which is stricter than the original’s (%s): check the "
                        "board"),
                     interval->name, edges, limits,
                     ps_text_pool_limits (self->words, allowed, PS_UNIT_MS));
}

static void
compare_control (PsComparer *self, const PsSequence *old, const PsSignal *pin)
{
  const PsSignal *twin = ps_sequence_find_signal (old, pin->id);

  if (twin == NULL && pin->control != PS_CONTROL_OTHER)
    twin = ps_sequence_find_control (old, pin->control);
  if (twin != NULL && twin->control != PS_CONTROL_NONE
      && ps_signal_runs_high (twin) != ps_signal_runs_high (pin))
    ps_comparer_add (self, PS_VERDICT_CHANGES,
                     _ ("%s works the other way round: the board must invert its %s"), pin->label,
                     twin->label);
}

static void
compare_steps (PsComparer *self, PsStepList list)
{
  const PsSteps *old = ps_panel_get_steps (self->original, list);
  const PsSteps *new = ps_panel_get_steps (self->candidate, list);
  g_autoptr (GPtrArray) changes = ps_steps_diff (old, new);
  gboolean needed =
      list == PS_STEPS_ON && (changes->len > 0 || !ps_panel_has_raster (self->candidate));

  if (needed && (old->len == 0 || new->len == 0))
    ps_comparer_add_unknown (self, new->len == 0 ? self->candidate : self->original,
                             _ ("the power-on commands"));
  else if (changes->len > 0)
    ps_comparer_add (
        self, PS_VERDICT_CHANGES,
        ngettext ("%s: the commands differ in %u place (%s), so the board must send the "
                  "replacement’s",
                  "%s: the commands differ in %u places (first: %s), so the board must "
                  "send the replacement’s",
                  changes->len),
        _ (ps_step_list_choices[list].label), changes->len,
        ((const PsStepChange *) changes->pdata[0])->subject);
}

void
ps_compare_sequences (PsComparer *self)
{
  const PsSequence *old = ps_panel_get_sequence (self->original);
  const PsSequence *new = ps_panel_get_sequence (self->candidate);

  if (self->identical)
    return;
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    compare_steps (self, list);
  if (old == NULL || new == NULL || new->intervals->len == 0)
    {
      ps_comparer_add_unknown (self, old == NULL ? self->original : self->candidate,
                               _ ("a power sequence"));
      return;
    }
  for (guint i = 0; i < new->signals->len; i++)
    if (((const PsSignal *) new->signals->pdata[i])->control != PS_CONTROL_NONE)
      compare_control (self, old, new->signals->pdata[i]);
  for (guint i = 0; i < new->intervals->len; i++)
    compare_interval (self, old, new, new->intervals->pdata[i]);
}
