/* The edits of ps-sequence-edit.h that change numbers. */
#include "sequence/ps-sequence-tree.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#define MIN_PWM_HZ 1.0
#define MAX_PWM_HZ 1e7
#define FINEST_STEP_MS 0.1

static gboolean
ps_check_time (double time_ms, GError **error)
{
  if (fabs (time_ms) <= PS_SEQUENCE_MAX_MS)
    return TRUE;
  g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("A time must be no more than an hour, 3600000 ms"));
  return FALSE;
}

static gboolean
ps_check_value (const PsInterval *interval, double value_ms, GError **error)
{
  if (value_ms < 0 && !(interval->required_ms.min < 0))
    {
      g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                   _ ("%s cannot be negative. Give a time of 0 ms or more"), interval->name);
      return FALSE;
    }
  return ps_check_time (value_ms, error);
}

gboolean
ps_sequence_check_limits (PsLimits limits_ms, GError **error)
{
  const double parts[] = { limits_ms.min, limits_ms.typ, limits_ms.max };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (!isnan (parts[i]) && !ps_check_time (parts[i], error))
      return FALSE;
  if (ps_limits_are_ordered (limits_ms))
    return TRUE;
  g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("The minimum, the typical value and the maximum must be in that order"));
  return FALSE;
}

static PsLimits
ps_round_limits (PsLimits limits_ms)
{
  return (PsLimits){ ps_sequence_round_ms (limits_ms.min), ps_sequence_round_ms (limits_ms.typ),
                     ps_sequence_round_ms (limits_ms.max) };
}

gboolean
ps_sequence_set_limits (PsSequence *self, PsInterval *interval, PsLimits required_ms,
                        PsLimits recommended_ms, GError **error)
{
  if (!ps_sequence_check_limits (required_ms, error)
      || !ps_sequence_check_limits (recommended_ms, error))
    return FALSE;
  interval->required_ms = ps_round_limits (required_ms);
  interval->recommended_ms = ps_round_limits (recommended_ms);
  return TRUE;
}

gboolean
ps_sequence_set_pwm_frequency (PsSequence *self, double frequency_hz, GError **error)
{
  if (frequency_hz < MIN_PWM_HZ || frequency_hz > MAX_PWM_HZ)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("The PWM frequency must be from 1 Hz to 10 MHz"));
      return FALSE;
    }
  self->pwm_frequency_hz = frequency_hz;
  return TRUE;
}

static void
ps_store_link (const PsHandle *link, double value_ms)
{
  if (link->interval != NULL)
    link->interval->chosen_ms = ps_sequence_round_ms (value_ms);
  else
    link->delayed->delay_ms = ps_sequence_round_ms (value_ms);
}

static gboolean
ps_is_assigned (const PsAssignment *assignments, guint count, const PsInterval *interval)
{
  for (guint i = 0; i < count; i++)
    if (assignments[i].interval == interval)
      return TRUE;
  return FALSE;
}

/* How well a link suits being changed to @value_ms on another interval's behalf. */
static guint
ps_rate_link (const PsSequence *self, const PsHandle *link, double value_ms)
{
  const PsInterval *interval = link->interval;

  /* The waits among the commands are the maker's, and change only where nothing else can. */
  if (interval == NULL && link->delayed->held)
    return value_ms >= 0 ? 2 : 0;
  if (interval == NULL)
    return value_ms >= 0 ? 15 : 1;
  return 1 + 8 * (interval->owner == PS_OWNER_SOURCE) + 4 * (value_ms >= 0)
         + 2 * ps_limits_contain (ps_sequence_get_limits (self, interval), value_ms)
         + !ps_sequence_is_ramp (self, interval);
}

/* Sets an interval that is not a link, by changing the link between its edges that suits best. */
static void
ps_set_through_links (PsSequence *self, const PsAssignment *wanted, const PsAssignment *all,
                      guint count)
{
  g_autoptr (PsTree) tree = ps_tree_new (self);
  g_autoptr (GArray) path = ps_tree_get_path (tree, ps_tree_find (tree, wanted->interval->from),
                                              ps_tree_find (tree, wanted->interval->to));
  double change_ms = wanted->value_ms - wanted->interval->value_ms;
  PsHandle best = { 0 };
  guint best_rating = 0;

  for (guint i = 0; i < path->len; i++)
    {
      PsHandle link = g_array_index (path, PsHandle, i);

      link.value_ms += link.direction * change_ms;

      guint rating = ps_rate_link (self, &link, link.value_ms);

      if (rating >= best_rating && fabs (link.value_ms) <= PS_SEQUENCE_MAX_MS
          && !ps_is_assigned (all, count, link.interval))
        {
          best = link;
          best_rating = rating;
        }
    }
  if (best_rating > 0)
    ps_store_link (&best, best.value_ms);
  ps_sequence_update (self);
}

/* Returns the first assignment that does not hold afterwards, or NULL. */
static const PsAssignment *
ps_assign (PsSequence *self, const PsAssignment *assignments, guint count)
{
  ps_sequence_adopt_times (self);
  for (guint i = 0; i < count; i++)
    {
      PsInterval *interval = assignments[i].interval;

      if (interval->from == NULL || !isnan (interval->chosen_ms))
        interval->chosen_ms = ps_sequence_round_ms (assignments[i].value_ms);
    }
  ps_sequence_update (self);

  /* Two such intervals may share links, so that setting one disturbs the other. */
  for (guint pass = 0; pass < count; pass++)
    for (guint i = 0; i < count; i++)
      if (isnan (assignments[i].interval->chosen_ms))
        ps_set_through_links (self, &assignments[i], assignments, count);

  for (guint i = 0; i < count; i++)
    if (assignments[i].interval->value_ms != ps_sequence_round_ms (assignments[i].value_ms))
      return &assignments[i];
  return NULL;
}

gboolean
ps_sequence_set_values (PsSequence *self, const PsAssignment *assignments, guint count,
                        GError **error)
{
  g_autoptr (PsSequence) trial = ps_sequence_copy (self);
  g_autofree PsAssignment *tried = g_new0 (PsAssignment, count + 1);

  for (guint i = 0; i < count; i++)
    {
      if (!ps_check_value (assignments[i].interval, assignments[i].value_ms, error))
        return FALSE;
      tried[i].interval = ps_sequence_find_interval (trial, assignments[i].interval->name);
      tried[i].value_ms = assignments[i].value_ms;
    }

  const PsAssignment *failed = ps_assign (trial, tried, count);

  if (failed != NULL)
    {
      g_autofree char *wanted = ps_sequence_format_ms (failed->value_ms);
      g_autofree char *reached = ps_sequence_format_ms (failed->interval->value_ms);

      g_set_error (
          error, PS_ERROR, PS_ERROR_REFUSED,
          _ ("%s cannot be %s, because the other values make it %s. Leave one of them out"),
          failed->interval->name, wanted, reached);
      return FALSE;
    }
  ps_assign (self, assignments, count);
  return TRUE;
}

gboolean
ps_sequence_set_value (PsSequence *self, PsInterval *interval, double value_ms, GError **error)
{
  return ps_sequence_set_values (self, &(PsAssignment){ interval, value_ms }, 1, error);
}

gboolean
ps_sequence_get_handle (const PsSequence *self, const PsEdge *edge, PsHandle *handle)
{
  g_autoptr (PsTree) tree = ps_tree_new (self);
  int at = ps_tree_find (tree, edge->id);

  if (at < 0 || tree->nodes[at].parent < 0)
    return FALSE;
  *handle = tree->nodes[at].link;
  return TRUE;
}

gboolean
ps_sequence_set_handle (PsSequence *self, const PsHandle *handle, double value_ms, GError **error)
{
  if (handle->interval != NULL)
    return ps_sequence_set_value (self, handle->interval, value_ms, error);
  if (!ps_check_time (value_ms, error))
    return FALSE;
  if (handle->delayed->held && value_ms < 0)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("Commands keep their order, so a wait cannot be negative"));
      return FALSE;
    }
  ps_store_link (handle, value_ms);
  ps_sequence_update (self);
  ps_sequence_adopt_times (self);
  return TRUE;
}

gboolean
ps_sequence_move_edge (PsSequence *self, const PsEdge *edge, double time_ms, GError **error)
{
  PsHandle handle = { 0 };

  if (ps_sequence_get_handle (self, edge, &handle))
    return ps_sequence_set_handle (
        self, &handle, handle.value_ms + handle.direction * (time_ms - edge->time_ms), error);
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("Other edges are measured from “%s”, so it cannot move. Move those instead"),
               edge->id);
  return FALSE;
}

#define LIMIT_COUNT 4

static void
ps_list_limits (const PsSequence *self, const PsInterval *interval, double *limits_ms)
{
  PsLimits required =
      interval != NULL ? ps_sequence_get_limits (self, interval) : PS_LIMITS_UNKNOWN;
  PsLimits recommended = interval != NULL ? interval->recommended_ms : PS_LIMITS_UNKNOWN;

  limits_ms[0] = required.min;
  limits_ms[1] = required.max;
  limits_ms[2] = recommended.min;
  limits_ms[3] = recommended.max;
}

double
ps_sequence_snap (const PsSequence *self, const PsInterval *interval, double value_ms,
                  double tolerance_ms)
{
  double limits_ms[LIMIT_COUNT];
  double nearest = NAN;

  ps_list_limits (self, interval, limits_ms);
  for (guint i = 0; i < LIMIT_COUNT; i++)
    if (fabs (limits_ms[i] - value_ms) <= fmin (tolerance_ms, fabs (nearest - value_ms)))
      nearest = limits_ms[i];
  if (!isnan (nearest))
    return nearest;

  /* Steps of 100000, 50000, 10000 and so on. */
  for (int half_decade = 10; half_decade >= -2 * PS_SEQUENCE_DECIMALS; half_decade--)
    {
      double step = pow (10, floor (half_decade / 2.0)) * (half_decade % 2 != 0 ? 5 : 1);
      double rounded = round (value_ms / step) * step;

      if (fabs (rounded - value_ms) <= tolerance_ms)
        return ps_sequence_round_ms (rounded);
    }
  return ps_sequence_round_ms (value_ms);
}

double
ps_sequence_step (const PsSequence *self, const PsInterval *interval, double value_ms,
                  int direction)
{
  double sign = direction < 0 ? -1 : 1;
  double nudged = value_ms + sign * 1e-7;
  double decade = pow (10, floor (log10 (fabs (nudged))));
  /* About a tenth of the value: 1 from 10 to 50, and 5 from there to 100. */
  double step = fmax (FINEST_STEP_MS, decade * (fabs (nudged) < 5 * decade ? 0.1 : 0.5));
  double next = (sign > 0 ? ceil (nudged / step) : floor (nudged / step)) * step;
  double limits_ms[LIMIT_COUNT];

  ps_list_limits (self, interval, limits_ms);
  for (guint i = 0; i < LIMIT_COUNT; i++)
    if (sign * limits_ms[i] > sign * nudged && sign * limits_ms[i] < sign * next)
      next = limits_ms[i];
  return ps_sequence_round_ms (next);
}
