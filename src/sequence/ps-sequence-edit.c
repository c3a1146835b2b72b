/* The edits of ps-sequence-edit.h that change the structure. */
#include "sequence/ps-sequence-tree.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"

#include <string.h>

#define MAX_ID_LENGTH 64
#define NEW_GAP_MS 1.0
#define NEW_HOLD_MS 1000.0

G_GNUC_PRINTF (2, 3)
static gboolean
ps_refuse (GError **error, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_propagate_error (error, g_error_new_valist (PS_ERROR, PS_ERROR_REFUSED, format, args));
  va_end (args);
  return FALSE;
}

gboolean
ps_sequence_check_id (const char *id, GError **error)
{
  gsize length = strspn (id, "abcdefghijklmnopqrstuvwxyz0123456789_");

  return (length > 0 && length <= MAX_ID_LENGTH && id[length] == '\0')
         || ps_refuse (error,
                       _ ("“%s” cannot be an id. Use up to %d lower-case letters, digits and "
                          "underscores"),
                       id, MAX_ID_LENGTH);
}

gboolean
ps_signal_kind_allows (PsSignalKind signal_kind, PsEdgeKind edge_kind)
{
  return edge_kind == PS_EDGE_KIND_MARK
         || (signal_kind == PS_SIGNAL_KIND_SUPPLY) == (edge_kind >= PS_EDGE_KIND_RISE_START);
}

/* The string at @offset of each element, with commas between them. */
static char *
ps_join_names (const GPtrArray *elements, gsize offset)
{
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < elements->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                            G_STRUCT_MEMBER (const char *, elements->pdata[i], offset));
  return g_string_free (names, FALSE);
}

PsSignal *
ps_sequence_require_signal (const PsSequence *self, const char *id, GError **error)
{
  PsSignal *signal = ps_sequence_find_signal (self, id);

  if (signal != NULL)
    return signal;

  g_autofree char *names = ps_join_names (self->signals, G_STRUCT_OFFSET (PsSignal, id));

  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("There is no signal “%s”. There are: %s"),
               id, names);
  return NULL;
}

PsEdge *
ps_sequence_require_edge (const PsSequence *self, const char *id, GError **error)
{
  PsEdge *edge = ps_sequence_find_edge (self, id);

  if (edge != NULL)
    return edge;

  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  g_autofree char *names = ps_join_names (edges, G_STRUCT_OFFSET (PsEdge, id));

  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("There is no edge “%s”. There are: %s"),
               id != NULL ? id : "", names);
  return NULL;
}

PsInterval *
ps_sequence_require_interval (const PsSequence *self, const char *name, GError **error)
{
  PsInterval *interval = ps_sequence_find_interval (self, name);

  if (interval != NULL)
    return interval;

  g_autofree char *names = ps_join_names (self->intervals, G_STRUCT_OFFSET (PsInterval, name));

  g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND, _ ("There is no interval “%s”. There are: %s"),
               name, names);
  return NULL;
}

static void
ps_replace_text (char **text, const char *replacement)
{
  char *copy = replacement != NULL ? g_utf8_make_valid (replacement, -1) : NULL;

  g_free (*text);
  *text = copy;
}

static gboolean
ps_check_interval_name (const PsSequence *self, const PsInterval *interval, const char *name,
                        GError **error)
{
  g_autofree char *key = ps_interval_make_key (name);
  const PsInterval *other = ps_sequence_find_interval (self, name);

  if (*key == '\0' || !g_utf8_validate (name, -1, NULL))
    return ps_refuse (error, _ ("An interval's name needs a letter or a digit"));
  return other == NULL || other == interval
         || ps_refuse (error, _ ("There is already an interval “%s”. Choose another name"),
                       other->name);
}

static gboolean
ps_check_ends (const PsSequence *self, const char *from, const char *to, GError **error)
{
  if (from == NULL && to == NULL)
    return TRUE;
  if (ps_sequence_require_edge (self, from, error) == NULL
      || ps_sequence_require_edge (self, to, error) == NULL)
    return FALSE;
  if (fabs (ps_sequence_get_span_ms (self, from, to)) > PS_SEQUENCE_MAX_MS)
    return ps_refuse (error, _ ("A time must be no more than an hour, 3600000 ms"));
  return g_strcmp0 (from, to) != 0
         || ps_refuse (error, _ ("An interval needs two different edges"));
}

PsInterval *
ps_sequence_add_interval (PsSequence *self, const char *name, const char *from, const char *to,
                          GError **error)
{
  if (self->intervals->len >= PS_SEQUENCE_MAX_INTERVALS)
    {
      ps_refuse (error, _ ("A sequence holds at most %d intervals"), PS_SEQUENCE_MAX_INTERVALS);
      return NULL;
    }
  if (!ps_check_interval_name (self, NULL, name, error) || !ps_check_ends (self, from, to, error))
    return NULL;

  PsInterval *interval = ps_sequence_append_interval (self, name, from, to);

  ps_sequence_adopt_times (self);
  return interval;
}

gboolean
ps_sequence_rename_interval (PsSequence *self, PsInterval *interval, const char *name,
                             GError **error)
{
  if (!ps_check_interval_name (self, interval, name, error))
    return FALSE;
  ps_replace_text (&interval->name, name);
  return TRUE;
}

gboolean
ps_sequence_attach (PsSequence *self, PsInterval *interval, const char *from, const char *to,
                    GError **error)
{
  double kept_ms = interval->from == NULL ? interval->chosen_ms : NAN;
  /* The caller may have lent us the interval's own strings. */
  g_autofree char *last = g_strdup (to);

  if (!ps_check_ends (self, from, to, error))
    return FALSE;
  ps_replace_text (&interval->from, from);
  ps_replace_text (&interval->to, last);
  interval->chosen_ms = interval->value_ms;
  ps_sequence_adopt_times (self);
  if (!isnan (kept_ms))
    ps_sequence_set_value (self, interval, kept_ms, NULL);
  return TRUE;
}

void
ps_sequence_remove_interval (PsSequence *self, PsInterval *interval)
{
  g_ptr_array_remove (self->intervals, interval);
  ps_sequence_adopt_times (self);
}

static gboolean
ps_check_edge_room (const PsSequence *self, guint wanted, GError **error)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);

  return edges->len + wanted <= PS_SEQUENCE_MAX_EDGES
         || ps_refuse (error, _ ("A sequence holds at most %d edges"), PS_SEQUENCE_MAX_EDGES);
}

static gboolean
ps_check_label (const char *label, GError **error)
{
  return (label[strspn (label, " \t\n")] != '\0' && g_utf8_validate (label, -1, NULL))
         || ps_refuse (error, _ ("A signal needs a name"));
}

/* Appends the usual edge of a kind, @delay_ms after @after or else at @fallback_ms. */
static PsEdge *
ps_append_usual_edge (PsSignal *signal, PsEdgeKind kind, const PsEdge *after, double delay_ms,
                      double fallback_ms)
{
  PsEdge *edge =
      ps_signal_append_edge (signal, ps_choice_find_code (ps_edge_kind_choices, kind)->id, kind);

  edge->after = after != NULL ? g_strdup (after->id) : NULL;
  edge->time_ms = after != NULL ? after->time_ms + delay_ms : fallback_ms;
  return edge;
}

/* A label in another script, or a very long one, gives a numbered id. */
static char *
ps_make_signal_id (const PsSequence *self, const char *label)
{
  char *id = ps_interval_make_key (label);

  if (ps_sequence_check_id (id, NULL))
    return id;
  for (guint number = self->signals->len + 1;; number++)
    {
      g_free (id);
      id = g_strdup_printf ("signal%u", number);
      if (ps_sequence_find_signal (self, id) == NULL)
        return id;
    }
}

PsSignal *
ps_sequence_add_signal (PsSequence *self, const char *id, const char *label, PsSignalKind kind,
                        GError **error)
{
  if (!ps_check_label (label, error))
    return NULL;

  g_autofree char *own_id = id != NULL ? g_strdup (id) : ps_make_signal_id (self, label);
  gboolean supply = kind == PS_SIGNAL_KIND_SUPPLY;

  if (!ps_sequence_check_id (own_id, error) || !ps_check_edge_room (self, supply ? 4 : 2, error))
    return NULL;
  if (ps_sequence_find_signal (self, own_id) != NULL)
    {
      ps_refuse (error, _ ("There is already a signal “%s”. Choose another name"), own_id);
      return NULL;
    }
  if (self->signals->len >= PS_SEQUENCE_MAX_SIGNALS)
    {
      ps_refuse (error, _ ("A sequence holds at most %d signals"), PS_SEQUENCE_MAX_SIGNALS);
      return NULL;
    }

  const PsEdge *up = ps_sequence_find_power_edge (self, PS_POWER_ALL_UP);
  const PsEdge *down = ps_sequence_find_power_edge (self, PS_POWER_FIRST_DOWN);
  PsSignal *signal = ps_sequence_append_signal (self, own_id, label, kind);
  const PsEdge *edge = ps_append_usual_edge (
      signal, supply ? PS_EDGE_KIND_RISE_START : PS_EDGE_KIND_ON, up, NEW_GAP_MS, 0);

  if (supply)
    ps_append_usual_edge (signal, PS_EDGE_KIND_RISE_END, edge, NEW_GAP_MS, 0);
  edge = ps_append_usual_edge (signal, supply ? PS_EDGE_KIND_FALL_START : PS_EDGE_KIND_OFF, down,
                               supply ? -2 * NEW_GAP_MS : -NEW_GAP_MS, NEW_HOLD_MS);
  if (supply)
    ps_append_usual_edge (signal, PS_EDGE_KIND_FALL_END, edge, NEW_GAP_MS, 0);
  signal->owner = kind == PS_SIGNAL_KIND_STATE ? PS_OWNER_PANEL : PS_OWNER_SOURCE;
  ps_sequence_adopt_times (self);
  return signal;
}

gboolean
ps_sequence_rename_signal (PsSequence *self, PsSignal *signal, const char *label, GError **error)
{
  if (!ps_check_label (label, error))
    return FALSE;
  ps_replace_text (&signal->label, label);
  return TRUE;
}

void
ps_sequence_move_signal (PsSequence *self, PsSignal *signal, int steps)
{
  guint at = 0;

  if (!g_ptr_array_find (self->signals, signal, &at))
    return;
  g_ptr_array_steal_index (self->signals, at);
  g_ptr_array_insert (self->signals, CLAMP ((int) at + steps, 0, (int) self->signals->len), signal);
  ps_sequence_adopt_times (self);
}

static void
ps_detach_from_edge (PsSequence *self, const PsEdge *edge)
{
  for (guint i = 0; i < self->intervals->len; i++)
    {
      PsInterval *interval = self->intervals->pdata[i];

      if (g_strcmp0 (interval->from, edge->id) != 0 && g_strcmp0 (interval->to, edge->id) != 0)
        continue;
      g_clear_pointer (&interval->from, g_free);
      g_clear_pointer (&interval->to, g_free);
      interval->chosen_ms = interval->value_ms;
    }
}

void
ps_sequence_remove_signal (PsSequence *self, PsSignal *signal)
{
  for (guint i = 0; i < signal->edges->len; i++)
    ps_detach_from_edge (self, signal->edges->pdata[i]);
  g_ptr_array_remove (self->signals, signal);
  ps_sequence_adopt_times (self);
}

static gboolean
ps_check_edge_name (const PsSequence *self, const PsSignal *signal, const char *name,
                    GError **error)
{
  g_autofree char *id = g_strconcat (signal->id, ".", name, NULL);

  return ps_sequence_check_id (name, error)
         && (ps_sequence_find_edge (self, id) == NULL
             || ps_refuse (error, _ ("There is already an edge “%s”. Choose another name"), id));
}

PsEdge *
ps_sequence_add_edge (PsSequence *self, PsSignal *signal, const char *name, PsEdgeKind kind,
                      const char *after, double delay_ms, GError **error)
{
  const PsEdge *anchor = ps_sequence_require_edge (self, after, error);

  if (anchor == NULL || !ps_check_edge_name (self, signal, name, error)
      || !ps_check_edge_room (self, 1, error)
      || !ps_sequence_check_limits ((PsLimits){ delay_ms, NAN, NAN }, error))
    return NULL;
  if (ps_signal_is_lane (signal) && !ps_signal_check_own (signal, error))
    return NULL;
  if (!ps_signal_kind_allows (signal->kind, kind))
    {
      ps_refuse (error,
                 _ ("%s cannot have an edge of kind “%s”. Supplies ramp, and other signals "
                    "go on and off"),
                 signal->label, ps_choice_find_code (ps_edge_kind_choices, kind)->id);
      return NULL;
    }

  PsEdge *edge = ps_signal_append_edge (signal, name, kind);
  guint at = signal->edges->len - 1;

  edge->after = g_strdup (anchor->id);
  edge->time_ms = anchor->time_ms + (isnan (delay_ms) ? 0 : delay_ms);
  for (; at > 0 && ((PsEdge *) signal->edges->pdata[at - 1])->time_ms > edge->time_ms; at--)
    {
      signal->edges->pdata[at] = signal->edges->pdata[at - 1];
      signal->edges->pdata[at - 1] = edge;
    }
  ps_sequence_adopt_times (self);
  return edge;
}

PsEdge *
ps_sequence_add_edge_at (PsSequence *self, PsSignal *signal, PsEdgeKind kind, double time_ms,
                         GError **error)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  const char *usual = ps_choice_find_code (ps_edge_kind_choices, kind)->id;
  g_autofree char *name = g_strdup (usual);
  const PsEdge *nearest = NULL;

  for (guint number = 2; !ps_check_edge_name (self, signal, name, NULL); number++)
    {
      g_free (name);
      name = g_strdup_printf ("%s%u", usual, number);
    }
  for (guint i = 0; i < edges->len; i++)
    {
      const PsEdge *edge = edges->pdata[i];

      if (nearest == NULL || fabs (edge->time_ms - time_ms) < fabs (nearest->time_ms - time_ms))
        nearest = edge;
    }
  if (nearest != NULL)
    return ps_sequence_add_edge (self, signal, name, kind, nearest->id, time_ms - nearest->time_ms,
                                 error);
  ps_refuse (error, _ ("There is no edge to count the time from. Add a signal first"));
  return NULL;
}

static void
ps_follow_rename (char **reference, const char *old_id, const char *new_id)
{
  if (g_strcmp0 (*reference, old_id) == 0)
    ps_replace_text (reference, new_id);
}

/* Under another name, the order rules and the exports would pass over it in silence. */
static gboolean
ps_edge_is_standard (const PsEdge *self)
{
  static const char *const ids[] = {
    PS_EDGE_VDD_RISE_START,
    PS_EDGE_VDD_RISE_END,
    PS_EDGE_VDD_FALL_START,
    PS_EDGE_VDD_FALL_END,
    PS_EDGE_VDD_RESTART,
    PS_EDGE_HPD_ON,
    PS_EDGE_AUX_ON,
    PS_EDGE_AUX_OFF,
    PS_EDGE_VIDEO_TRAINING,
    PS_EDGE_VIDEO_IDLE,
    PS_EDGE_VIDEO_ON,
    PS_EDGE_VIDEO_OFF,
    PS_EDGE_DISPLAY_BLACK,
    PS_EDGE_DISPLAY_PICTURE,
    PS_EDGE_VLED_RISE_START,
    PS_EDGE_VLED_RISE_END,
    PS_EDGE_VLED_FALL_START,
    PS_EDGE_VLED_FALL_END,
    PS_EDGE_PWM_ON,
    PS_EDGE_PWM_OFF,
    PS_EDGE_BACKLIGHT_ON,
    PS_EDGE_BACKLIGHT_OFF,
    NULL,
  };

  return g_strv_contains (ids, self->id);
}

gboolean
ps_sequence_rename_edge (PsSequence *self, PsEdge *edge, const char *name, GError **error)
{
  if (g_str_equal (name, ps_edge_get_name (edge)))
    return TRUE;
  if (ps_edge_is_standard (edge))
    return ps_refuse (
        error, _ ("Checks and exports know “%s” by its name, so it cannot be renamed"), edge->id);
  if (!ps_edge_check_own (edge, error) || !ps_check_edge_name (self, edge->signal, name, error))
    return FALSE;

  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (self);
  g_autofree char *old_id = edge->id;

  edge->id = g_strconcat (edge->signal->id, ".", name, NULL);
  for (guint i = 0; i < edges->len; i++)
    ps_follow_rename (&((PsEdge *) edges->pdata[i])->after, old_id, edge->id);
  for (guint i = 0; i < self->intervals->len; i++)
    {
      PsInterval *interval = self->intervals->pdata[i];

      ps_follow_rename (&interval->from, old_id, edge->id);
      ps_follow_rename (&interval->to, old_id, edge->id);
    }
  return TRUE;
}

void
ps_sequence_remove_edge (PsSequence *self, PsEdge *edge)
{
  ps_detach_from_edge (self, edge);
  g_ptr_array_remove (edge->signal->edges, edge);
  ps_sequence_adopt_times (self);
}
