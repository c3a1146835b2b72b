#include "sequence/ps-likely-spans.h"

#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-rules.h"
#include "sequence/ps-sequence-solve.h"
#include "sequence/ps-sequence-tree.h"

#include <math.h>

#define OWN_SCORE 1000
#define USUAL_SCORE 3.0
#define RAILS_SCORE 3.0
#define FOLLOWS_SCORE 1.5
#define SAME_PHASE_SCORE 0.5
#define WRONG_MAXIMUM_SCORE (-1.5)
/* Limits below this are all alike. */
#define SMALL_MS 0.3

static const PsSolveOptions margins = { .margin_percent = 10, .margin_ms = 2 };

/* What datasheets commonly limit, in the order in which they list it, with the range that the
 * minimum has and the usual maximum. */
static const struct
{
  const char *from;
  const char *to;
  double min_from_ms;
  double min_to_ms;
  double max_ms;
} usual[] = {
  { PS_EDGE_VDD_RISE_START, PS_EDGE_VDD_RISE_END, 0, 1, 10 },
  { PS_EDGE_VDD_RISE_END, PS_EDGE_HPD_ON, 0, 0, 200 },
  { PS_EDGE_VDD_RISE_END, PS_EDGE_DISPLAY_BLACK, 0, 0, 200 },
  { PS_EDGE_VDD_RISE_END, PS_EDGE_VIDEO_ON, 0, 30, 50 },
  { PS_EDGE_HPD_ON, PS_EDGE_VIDEO_TRAINING, 0, 50, NAN },
  { PS_EDGE_AUX_ON, PS_EDGE_VIDEO_TRAINING, 0, 50, NAN },
  { PS_EDGE_VIDEO_TRAINING, PS_EDGE_VIDEO_IDLE, 0, 0, NAN },
  { PS_EDGE_VIDEO_IDLE, PS_EDGE_VIDEO_ON, 0, 0, NAN },
  { PS_EDGE_VIDEO_ON, PS_EDGE_DISPLAY_PICTURE, 0, 0, 50 },
  { PS_EDGE_VIDEO_ON, PS_EDGE_BACKLIGHT_ON, 50, 300, NAN },
  { PS_EDGE_BACKLIGHT_OFF, PS_EDGE_VIDEO_OFF, 50, 300, NAN },
  { PS_EDGE_VIDEO_OFF, PS_EDGE_VDD_FALL_START, 0, 10, 100 },
  { PS_EDGE_VDD_FALL_START, PS_EDGE_VDD_FALL_END, 0, 3, 10 },
  { PS_EDGE_VDD_FALL_END, PS_EDGE_VDD_RESTART, 400, 2000, NAN },
  { PS_EDGE_VLED_RISE_START, PS_EDGE_VLED_RISE_END, 0, 1, 10 },
  { PS_EDGE_VLED_RISE_END, PS_EDGE_PWM_ON, 0, 10, NAN },
  { PS_EDGE_PWM_ON, PS_EDGE_BACKLIGHT_ON, 0, 10, NAN },
  { PS_EDGE_BACKLIGHT_OFF, PS_EDGE_PWM_OFF, 0, 10, NAN },
  { PS_EDGE_PWM_OFF, PS_EDGE_VLED_FALL_START, 0, 10, NAN },
  { PS_EDGE_VLED_FALL_START, PS_EDGE_VLED_FALL_END, 0, 1, 10 },
  { PS_EDGE_COMMANDS_SLEEP_OUT, PS_EDGE_COMMANDS_DISPLAY_ON, 60, 150, NAN },
};

/* In powers of ten. */
static double
distance (double a_ms, double b_ms)
{
  return fabs (log10 ((fabs (a_ms) + SMALL_MS) / (fabs (b_ms) + SMALL_MS)));
}

static double
rate_limits (PsLimits limits_ms, double min_from_ms, double min_to_ms, double max_ms)
{
  double min_ms = isnan (limits_ms.min) ? 0 : limits_ms.min;
  double score = -2 * distance (min_ms, CLAMP (min_ms, min_from_ms, min_to_ms));

  if (!isnan (limits_ms.max) != !isnan (max_ms))
    return score + WRONG_MAXIMUM_SCORE;
  return isnan (max_ms) ? score : score - distance (limits_ms.max, max_ms);
}

static gboolean
goes_down (const PsEdge *edge)
{
  return edge->kind == PS_EDGE_KIND_OFF || edge->kind == PS_EDGE_KIND_FALL_START
         || edge->kind == PS_EDGE_KIND_FALL_END || edge->kind == PS_EDGE_KIND_RESTART;
}

/* Whether the signal has reached its level there, or is about to leave it. */
static gboolean
is_settled (const PsEdge *edge)
{
  return edge->kind != PS_EDGE_KIND_RISE_START && edge->kind != PS_EDGE_KIND_FALL_END
         && edge->kind != PS_EDGE_KIND_RESTART;
}

static gboolean
is_further_signal (const PsSignal *signal)
{
  return signal->control != PS_CONTROL_NONE
         || (ps_signal_is_rail (signal) && !g_str_equal (signal->id, PS_SIGNAL_VDD));
}

/* How often datasheets put such limits between these edges. */
static double
rate_span (const PsEdge *from, const PsEdge *to, PsLimits limits_ms)
{
  for (guint i = 0; i < G_N_ELEMENTS (usual); i++)
    if (g_str_equal (usual[i].from, from->id) && g_str_equal (usual[i].to, to->id))
      return USUAL_SCORE - 0.02 * i
             + rate_limits (limits_ms, usual[i].min_from_ms, usual[i].min_to_ms, usual[i].max_ms);

  if (from->signal == to->signal)
    return ps_edge_starts_ramp (from) && goes_down (from) == goes_down (to)
               ? 2 + rate_limits (limits_ms, 0, 1, 10)
               : -3;
  if (goes_down (from) != goes_down (to))
    return -4;
  return (is_further_signal (from->signal) || is_further_signal (to->signal) ? RAILS_SCORE : 0)
         + rate_limits (limits_ms, 1, 120, NAN) - !is_settled (from) - 0.5 * !is_settled (to);
}

/* The attached interval that the table lists last before this one. */
static const PsInterval *
find_previous (const PsSequence *self, const PsInterval *interval)
{
  const PsInterval *previous = NULL;

  for (guint i = 0; i < self->intervals->len && self->intervals->pdata[i] != interval; i++)
    if (((const PsInterval *) self->intervals->pdata[i])->from != NULL)
      previous = self->intervals->pdata[i];
  return previous;
}

/* A table goes along the diagram, so an interval tends to start where the last one ended. */
static double
rate_order (const PsEdge *last, const PsEdge *from, const PsEdge *to)
{
  if (last == NULL)
    return goes_down (from)
               ? 0
               : SAME_PHASE_SCORE
                     + (g_str_equal (from->signal->id, PS_SIGNAL_VDD) ? SAME_PHASE_SCORE : 0);
  return (from == last ? FOLLOWS_SCORE : 0)
         + (goes_down (from) == goes_down (last) ? SAME_PHASE_SCORE : 0) * (to != last);
}

/* Edges that are drawn close together are more likely meant, and the later one as the end. */
static double
rate_nearness (const GPtrArray *edges, const PsEdge *from, const PsEdge *to)
{
  double between = 0;

  for (guint i = 0; i < edges->len; i++)
    {
      double time_ms = ((const PsEdge *) edges->pdata[i])->time_ms;

      between += (time_ms - from->time_ms) * (to->time_ms - time_ms) > 0;
    }
  return -0.3 * between / edges->len - (to->time_ms < from->time_ms ? 1.5 : 0);
}

static int
compare_scores (gconstpointer a, gconstpointer b)
{
  double difference = ((const PsLikelySpan *) b)->score - ((const PsLikelySpan *) a)->score;

  return (difference > 0) - (difference < 0);
}

GArray *
ps_sequence_list_likely_spans (const PsSequence *self, const PsInterval *interval,
                               const PsEdge *start, guint count)
{
  GArray *spans = g_array_new (FALSE, FALSE, sizeof (PsLikelySpan));
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  const PsInterval *previous = find_previous (self, interval);
  const PsEdge *last = previous != NULL ? ps_sequence_find_edge (self, previous->to) : NULL;

  for (guint i = 0; i < edges->len; i++)
    for (guint j = 0; j < edges->len; j++)
      {
        PsLikelySpan span = { edges->pdata[i], edges->pdata[j] };

        /* A signal's edges are listed in their order. */
        if ((span.from->signal == span.to->signal && j <= i)
            || (start != NULL && span.from != start))
          continue;

        const PsInterval *holder = ps_sequence_find_between (self, span.from->id, span.to->id);

        if (holder != interval
            && (holder != NULL
                || ps_sequence_find_between (self, span.to->id, span.from->id) != NULL))
          continue;
        span.score = holder == interval ? OWN_SCORE
                                        : rate_span (span.from, span.to, interval->required_ms)
                                              + rate_order (last, span.from, span.to)
                                              + rate_nearness (edges, span.from, span.to);
        g_array_append_val (spans, span);
      }
  g_array_sort (spans, compare_scores);
  return g_array_set_size (spans, MIN (spans->len, count));
}

static gboolean
has_errors (const PsSequence *self)
{
  g_autoptr (PsFindings) findings = ps_findings_new ();

  ps_sequence_check (self, findings);
  return ps_findings_count (findings, PS_SEVERITY_ERROR) > 0;
}

/* Everything from @to on comes later, so that all edges keep their order. */
static void
insert_time (PsSequence *self, const PsEdge *to, double length_ms)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  double from_ms = to->time_ms;

  for (guint i = 0; i < edges->len; i++)
    {
      PsEdge *edge = edges->pdata[i];

      edge->time_ms += edge->time_ms >= from_ms ? length_ms : 0;
    }
  ps_sequence_adopt_times (self);
}

static void
move_into_limits (PsSequence *self, PsInterval *interval, gboolean keep_order)
{
  PsLimits limits = ps_sequence_get_allowed (self, interval);
  double min_ms = fmax (limits.min, interval->recommended_ms.min);
  double margin_ms = fmax (margins.margin_ms, fabs (min_ms) * margins.margin_percent / 100);
  double value_ms = fmin (min_ms + margin_ms, (min_ms + limits.max) / 2);

  if (interval->from == NULL || ps_sequence_get_status (self, interval) != PS_STATUS_VIOLATED)
    return;
  if (keep_order && interval->value_ms > 0 && value_ms > interval->value_ms)
    insert_time (self, ps_sequence_find_edge (self, interval->to), value_ms - interval->value_ms);
  else
    ps_sequence_set_value (self, interval, value_ms, NULL);
}

static PsSequence *
solve (const PsSequence *self)
{
  g_autoptr (PsSolution) solution = ps_sequence_solve (&(PsSolveInput){ NULL, self }, 1, margins);

  return solution->sequences->len > 0 ? g_ptr_array_steal_index (solution->sequences, 0) : NULL;
}

/* The fastest plan has the edges that nothing limits in one spot, where none could be pointed at.
 * So each signal's neighbours get an interval for a while, and its margin keeps them apart. */
static PsSequence *
solve_apart (const PsSequence *self)
{
  g_autoptr (PsSequence) spaced = ps_sequence_copy (self);
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);

  for (guint i = 1; i < edges->len; i++)
    {
      const PsEdge *from = edges->pdata[i - 1];
      const PsEdge *to = edges->pdata[i];
      g_autofree char *name = g_strdup_printf ("spacer %u", i);
      PsInterval *spacer = from->signal == to->signal && !to->held
                                   && ps_sequence_find_between (self, from->id, to->id) == NULL
                               ? ps_sequence_add_interval (spaced, name, from->id, to->id, NULL)
                               : NULL;

      if (spacer != NULL)
        spacer->required_ms.min = SMALL_MS;
    }

  PsSequence *solved = solve (spaced);

  while (solved != NULL && solved->intervals->len > self->intervals->len)
    ps_sequence_remove_interval (solved, solved->intervals->pdata[solved->intervals->len - 1]);
  return solved;
}

PsSequence *
ps_sequence_dup_mended (const PsSequence *self)
{
  for (guint attempt = 0; attempt < 2; attempt++)
    {
      g_autoptr (PsSequence) moved = ps_sequence_copy (self);

      for (guint i = 0; i < moved->intervals->len; i++)
        move_into_limits (moved, moved->intervals->pdata[i], attempt == 0);
      if (!has_errors (moved))
        return g_steal_pointer (&moved);
    }

  PsSequence *solved = solve_apart (self);

  if (solved == NULL)
    solved = solve (self);
  return solved != NULL ? solved : ps_sequence_copy (self);
}

PsSequence *
ps_sequence_dup_attached (const PsSequence *self, const char *name, const char *from,
                          const char *to, gboolean *mended, GError **error)
{
  g_autoptr (PsSequence) copy = ps_sequence_copy (self);
  PsInterval *interval = ps_sequence_require_interval (copy, name, error);
  gboolean stays = interval != NULL && g_strcmp0 (interval->to, to) == 0;

  *mended = FALSE;
  if (interval == NULL || !ps_sequence_attach (copy, interval, from, to, error))
    return NULL;
  interval->confidence = PS_CONFIDENCE_STATED;
  if (!stays)
    interval->owner = ps_sequence_find_edge (copy, to)->signal->owner;

  *mended = has_errors (copy);
  return *mended ? ps_sequence_dup_mended (copy) : g_steal_pointer (&copy);
}
