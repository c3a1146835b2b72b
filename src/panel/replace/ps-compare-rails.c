/* The rails after the first: what the original's board gives each of the replacement's. */
#include "core/ps-i18n.h"
#include "panel/replace/ps-comparer.h"

#define ROUNDING_V 1e-9

static PsLimits
mirror (PsLimits limits)
{
  return (PsLimits){ -limits.max, -limits.typ, -limits.min };
}

PsVerdict
ps_judge_rail (const PsRail *given, const PsRail *taken, const char **consequence)
{
  gboolean negative = ps_rail_is_negative (taken);
  PsLimits old = negative ? mirror (given->voltage_v) : given->voltage_v;
  PsLimits new =
      ps_limits_assume_tolerance (negative ? mirror (taken->voltage_v) : taken->voltage_v);
  double at_least = !isnan (old.typ) ? old.typ : old.min;
  double at_most = !isnan (old.typ) ? old.typ : old.max;
  const struct
  {
    gboolean applies;
    PsVerdict verdict;
    const char *consequence;
  } cases[] = {
    { !ps_limits_is_known (old) || !ps_limits_is_known (new), PS_VERDICT_UNKNOWN,
      _ ("a profile holds no voltage for this supply") },
    { ps_rail_is_negative (given) != negative, PS_VERDICT_DANGEROUS,
      _ ("the polarity is reversed") },
    { at_least > new.max, PS_VERDICT_DANGEROUS, _ ("the board gives too much") },
    { at_most < new.min, PS_VERDICT_INCOMPATIBLE, _ ("the board gives too little") },
    { old.max > new.max || old.min < new.min, PS_VERDICT_CHANGES,
      _ ("check that the board stays inside it") },
    { isnan (fmax (old.typ, old.max) + new.max + fmin (old.typ, old.min) + new.min),
      PS_VERDICT_UNKNOWN, _ ("a limit is missing") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    if (cases[i].applies)
      {
        *consequence = cases[i].consequence;
        return cases[i].verdict;
      }
  *consequence = NULL;
  return PS_VERDICT_FITS;
}

/* The plug decides which rail meets which. Without pins to go by, the name does. */
static const PsRail *
find_feed (const PsComparer *self, const PsRail *rail)
{
  const PsConnector *cable = ps_panel_find_connector (self->original, PS_CONNECTOR_SIGNAL);
  const PsConnector *plug = ps_panel_find_connector (self->candidate, PS_CONNECTOR_SIGNAL);
  guint count =
      cable != NULL && plug != NULL && cable->pins->len == plug->pins->len ? plug->pins->len : 0;

  for (guint number = 1; number <= count; number++)
    {
      const PsRail *feed =
          ps_rails_find_for_pin (self->old_rails, ps_connector_get_pin (cable, number));

      if (feed != NULL
          && ps_rails_find_for_pin (self->new_rails, ps_connector_get_pin (plug, number)) == rail)
        return feed;
    }
  return ps_rails_find_named (self->old_rails, rail->name);
}

static const char *
say_voltage (PsComparer *self, const PsRail *rail)
{
  return ps_text_pool_keep (self->words, ps_rail_format_voltage (rail));
}

static void
compare_rail (PsComparer *self, const PsRail *rail)
{
  const PsRail *feed = find_feed (self, rail);
  const char *consequence = NULL;

  if (feed == NULL)
    {
      ps_comparer_add (
          self, PS_VERDICT_UNKNOWN,
          _ ("The replacement needs %s (%s), and the original’s profile has no such rail"),
          rail->name, say_voltage (self, rail));
      return;
    }

  PsVerdict verdict = ps_judge_rail (feed, rail, &consequence);

  if (verdict != PS_VERDICT_FITS)
    ps_comparer_add (self, verdict, _ ("The replacement’s %s (%s) gets the original’s %s (%s): %s"),
                     rail->name, say_voltage (self, rail), feed->name, say_voltage (self, feed),
                     consequence);

  double drawn_ma = fmax (rail->current_ma.typ, rail->current_ma.max);
  double before_ma = fmax (feed->current_ma.typ, feed->current_ma.max);

  if (drawn_ma > before_ma)
    ps_comparer_add (self, PS_VERDICT_CHANGES,
                     _ ("%s draws %s in place of %s: check that the board can supply it"),
                     rail->name, ps_text_pool_value (self->words, drawn_ma, PS_UNIT_MA, 3),
                     ps_text_pool_value (self->words, before_ma, PS_UNIT_MA, 3));
}

/* What a board that was made for @feed and @other_feed may put between them. */
static PsLimits
get_difference_v (const PsRail *feed, const PsRail *other_feed)
{
  PsLimits a = feed->voltage_v;
  PsLimits b = other_feed->voltage_v;
  PsLimits range = { fmin (a.min, a.typ) - fmax (b.max, b.typ), a.typ - b.typ,
                     fmax (a.max, a.typ) - fmin (b.min, b.typ) };
  PsLimits own = PS_LIMITS_UNKNOWN;

  if (feed == other_feed)
    return (PsLimits){ 0, 0, 0 };
  if (g_strcmp0 (feed->difference_to, other_feed->id) == 0)
    own = feed->difference_v;
  else if (g_strcmp0 (other_feed->difference_to, feed->id) == 0)
    own = mirror (other_feed->difference_v);
  return (PsLimits){ fmax (range.min, own.min), range.typ, fmin (range.max, own.max) };
}

static PsVerdict
judge_difference (PsLimits given, PsLimits limits, const char **consequence)
{
  double at_least = !isnan (given.typ) ? given.typ : given.min;
  double at_most = !isnan (given.typ) ? given.typ : given.max;
  gboolean above = at_least > limits.max + ROUNDING_V;

  if (above || at_most < limits.min - ROUNDING_V)
    {
      gboolean too_much = above ? at_least > 0 : at_most < 0;

      *consequence = too_much ? _ ("the board gives too much") : _ ("the board gives too little");
      return too_much ? PS_VERDICT_DANGEROUS : PS_VERDICT_INCOMPATIBLE;
    }
  *consequence = _ ("check that the board stays inside it");
  if (given.max > limits.max + ROUNDING_V || given.min < limits.min - ROUNDING_V)
    return PS_VERDICT_CHANGES;
  *consequence = _ ("a limit is missing");
  return (isnan (given.max) && !isnan (limits.max)) || (isnan (given.min) && !isnan (limits.min))
             ? PS_VERDICT_UNKNOWN
             : PS_VERDICT_FITS;
}

static void
compare_difference (PsComparer *self, const PsRail *rail)
{
  if (isnan (rail->difference_v.min) && isnan (rail->difference_v.max))
    return;

  const PsRail *other = ps_rails_find (self->new_rails, rail->difference_to);
  const PsRail *feed = find_feed (self, rail);
  const PsRail *other_feed = other != NULL ? find_feed (self, other) : NULL;
  const char *limits =
      ps_text_pool_keep (self->words, ps_limits_format (rail->difference_v, PS_UNIT_V));
  const char *consequence = NULL;

  if (other_feed == NULL && other != NULL && ps_rail_is_main (other))
    other_feed = ps_rails_find (self->old_rails, other->id);

  PsLimits given =
      feed != NULL && other_feed != NULL ? get_difference_v (feed, other_feed) : PS_LIMITS_UNKNOWN;

  if (other == NULL || !ps_limits_is_known (given))
    {
      ps_comparer_add (self, PS_VERDICT_UNKNOWN,
                       _ ("The replacement needs %s − %s (%s), and the original’s profile does not "
                          "tell what the board gives"),
                       rail->name, other != NULL ? other->name : "?", limits);
      return;
    }

  PsVerdict verdict = judge_difference (given, rail->difference_v, &consequence);

  if (verdict != PS_VERDICT_FITS)
    ps_comparer_add (self, verdict, _ ("The replacement’s %s − %s (%s) gets %s from the board: %s"),
                     rail->name, other->name, limits,
                     ps_text_pool_keep (self->words, ps_limits_format (given, PS_UNIT_V)),
                     consequence);
}

void
ps_compare_rails (PsComparer *self)
{
  for (guint i = 0; !self->identical && i < self->new_rails->len; i++)
    if (!ps_rail_is_main (self->new_rails->pdata[i]))
      {
        compare_rail (self, self->new_rails->pdata[i]);
        compare_difference (self, self->new_rails->pdata[i]);
      }
}
