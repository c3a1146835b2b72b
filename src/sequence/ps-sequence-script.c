#include "sequence/ps-sequence-script.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-fields.h"

#include <string.h>

typedef enum
{
  SUBJECT_NEW,
  SUBJECT_SIGNAL,
  SUBJECT_EDGE,
  SUBJECT_INTERVAL,
} SubjectKind;

typedef struct
{
  PsSequence *sequence;
  char **words; /* after the verb; the first names the subject */
  PsSignal *signal;
  PsEdge *edge;
  PsInterval *interval;
} Edit;

static gboolean
ps_edit_add_signal (const Edit *self, GError **error)
{
  const PsChoice *kind = ps_choice_parse (ps_signal_kind_choices, self->words[1], error);
  const char *label = self->words[2] != NULL ? self->words[2] : self->words[0];

  return kind != NULL
         && ps_sequence_add_signal (self->sequence, self->words[0], label, kind->code, error)
                != NULL;
}

static gboolean
ps_edit_parse_control (const Edit *self, PsControl *control, gboolean *active_low, GError **error)
{
  static const PsChoice levels[] = { { FALSE, "high", N_ ("Active high") },
                                     { TRUE, "low", N_ ("Active low") },
                                     { 0 } };
  const PsChoice *role = ps_choice_parse (ps_control_choices, self->words[1], error);
  const PsChoice *level = role != NULL ? ps_choice_parse (levels, self->words[2], error) : NULL;

  if (level == NULL)
    return FALSE;
  *control = role->code;
  *active_low = level->code != 0;
  return TRUE;
}

static gboolean
ps_edit_add_pin (const Edit *self, GError **error)
{
  const char *label = self->words[3] != NULL ? self->words[3] : self->words[0];
  PsControl control = PS_CONTROL_NONE;
  gboolean active_low = FALSE;

  return ps_edit_parse_control (self, &control, &active_low, error)
         && ps_sequence_add_control (self->sequence, self->words[0], label, control, active_low,
                                     error)
                != NULL;
}

static gboolean
ps_edit_set_pin (const Edit *self, GError **error)
{
  PsControl control = PS_CONTROL_NONE;
  gboolean active_low = FALSE;

  return ps_edit_parse_control (self, &control, &active_low, error)
         && ps_signal_set_control (self->signal, control, active_low, error);
}

static gboolean
ps_edit_add_pulse (const Edit *self, GError **error)
{
  double gap_ms = 0;
  double width_ms = 0;

  return ps_quantity_parse (self->words[1], PS_UNIT_MS, &gap_ms, error)
         && ps_quantity_parse (self->words[2], PS_UNIT_MS, &width_ms, error)
         && ps_sequence_add_pulse (self->sequence, self->signal, gap_ms, width_ms, error) != NULL;
}

static gboolean
ps_edit_rename_signal (const Edit *self, GError **error)
{
  return ps_sequence_rename_signal (self->sequence, self->signal, self->words[1], error);
}

static gboolean
ps_edit_move_signal (const Edit *self, GError **error)
{
  gint64 steps = 0;

  if (!g_ascii_string_to_signed (self->words[1], 10, -PS_SEQUENCE_MAX_SIGNALS,
                                 PS_SEQUENCE_MAX_SIGNALS, &steps, error))
    return FALSE;
  ps_sequence_move_signal (self->sequence, self->signal, (int) steps);
  return TRUE;
}

static gboolean
ps_edit_set_independent (const Edit *self, GError **error)
{
  return ps_flag_parse (self->words[1], &self->signal->independent, error);
}

static gboolean
ps_edit_remove_signal (const Edit *self, GError **error)
{
  if (!ps_signal_check_own (self->signal, error))
    return FALSE;
  ps_sequence_remove_signal (self->sequence, self->signal);
  return TRUE;
}

static gboolean
ps_edit_add_edge (const Edit *self, GError **error)
{
  const PsChoice *kind = ps_choice_parse (ps_edge_kind_choices, self->words[2], error);
  double delay_ms = 0;

  return kind != NULL && ps_quantity_parse (self->words[4], PS_UNIT_MS, &delay_ms, error)
         && ps_sequence_add_edge (self->sequence, self->signal, self->words[1], kind->code,
                                  self->words[3], delay_ms, error)
                != NULL;
}

static gboolean
ps_edit_rename_edge (const Edit *self, GError **error)
{
  return ps_sequence_rename_edge (self->sequence, self->edge, self->words[1], error);
}

static gboolean
ps_edit_move_edge (const Edit *self, GError **error)
{
  double time_ms = 0;

  return ps_quantity_parse (self->words[1], PS_UNIT_MS, &time_ms, error)
         && ps_sequence_move_edge (self->sequence, self->edge, time_ms, error);
}

static gboolean
ps_edit_remove_edge (const Edit *self, GError **error)
{
  if (!ps_edge_check_own (self->edge, error))
    return FALSE;
  ps_sequence_remove_edge (self->sequence, self->edge);
  return TRUE;
}

static gboolean
ps_edit_add_interval (const Edit *self, GError **error)
{
  return ps_sequence_add_interval (self->sequence, self->words[0], self->words[1], self->words[2],
                                   error)
         != NULL;
}

static gboolean
ps_edit_rename_interval (const Edit *self, GError **error)
{
  return ps_sequence_rename_interval (self->sequence, self->interval, self->words[1], error);
}

static gboolean
ps_edit_attach (const Edit *self, GError **error)
{
  if (!ps_sequence_attach (self->sequence, self->interval, self->words[1], self->words[2], error))
    return FALSE;
  self->interval->confidence = PS_CONFIDENCE_STATED;
  return TRUE;
}

static gboolean
ps_edit_remove_interval (const Edit *self, GError **error)
{
  ps_sequence_remove_interval (self->sequence, self->interval);
  return TRUE;
}

static const struct
{
  const char *verb;
  const char *usage;
  guint min_words;
  guint max_words;
  SubjectKind subject;
  gboolean (*run) (const Edit *self, GError **error);
} verbs[] = {
  { "add-signal", "SIGNAL KIND [LABEL]", 2, 3, SUBJECT_NEW, ps_edit_add_signal },
  { "add-pin", "SIGNAL ROLE high|low [LABEL]", 3, 4, SUBJECT_NEW, ps_edit_add_pin },
  { "set-pin", "SIGNAL ROLE high|low", 3, 3, SUBJECT_SIGNAL, ps_edit_set_pin },
  { "add-pulse", "SIGNAL GAP WIDTH", 3, 3, SUBJECT_SIGNAL, ps_edit_add_pulse },
  { "rename-signal", "SIGNAL LABEL", 2, 2, SUBJECT_SIGNAL, ps_edit_rename_signal },
  { "move-signal", "SIGNAL ROWS", 2, 2, SUBJECT_SIGNAL, ps_edit_move_signal },
  { "set-independent", "SIGNAL true|false", 2, 2, SUBJECT_SIGNAL, ps_edit_set_independent },
  { "remove-signal", "SIGNAL", 1, 1, SUBJECT_SIGNAL, ps_edit_remove_signal },
  { "add-edge", "SIGNAL NAME KIND AFTER DELAY", 5, 5, SUBJECT_SIGNAL, ps_edit_add_edge },
  { "rename-edge", "EDGE NAME", 2, 2, SUBJECT_EDGE, ps_edit_rename_edge },
  { "move-edge", "EDGE TIME", 2, 2, SUBJECT_EDGE, ps_edit_move_edge },
  { "remove-edge", "EDGE", 1, 1, SUBJECT_EDGE, ps_edit_remove_edge },
  { "add-interval", "INTERVAL FROM TO", 3, 3, SUBJECT_NEW, ps_edit_add_interval },
  { "rename-interval", "INTERVAL NAME", 2, 2, SUBJECT_INTERVAL, ps_edit_rename_interval },
  { "attach", "INTERVAL FROM TO", 3, 3, SUBJECT_INTERVAL, ps_edit_attach },
  { "remove-interval", "INTERVAL", 1, 1, SUBJECT_INTERVAL, ps_edit_remove_interval },
};

static gboolean
ps_edit_find_subject (Edit *self, SubjectKind kind, GError **error)
{
  if (kind == SUBJECT_SIGNAL)
    self->signal = ps_sequence_require_signal (self->sequence, self->words[0], error);
  else if (kind == SUBJECT_EDGE)
    self->edge = ps_sequence_require_edge (self->sequence, self->words[0], error);
  else if (kind == SUBJECT_INTERVAL)
    self->interval = ps_sequence_require_interval (self->sequence, self->words[0], error);
  return kind == SUBJECT_NEW || self->signal != NULL || self->edge != NULL
         || self->interval != NULL;
}

gboolean
ps_sequence_run_edit (PsSequence *self, const char *line, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);
  g_auto (GStrv) words = NULL;

  if (!g_shell_parse_argv (line, NULL, &words, error))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (verbs); i++)
    {
      Edit edit = { self, words + 1 };
      guint count = g_strv_length (edit.words);

      g_string_append_printf (known, "%s%s", i > 0 ? ", " : "", verbs[i].verb);
      if (!g_str_equal (words[0], verbs[i].verb))
        continue;
      if (count >= verbs[i].min_words && count <= verbs[i].max_words)
        return ps_edit_find_subject (&edit, verbs[i].subject, error) && verbs[i].run (&edit, error);
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("Write this edit as “%s %s”, with quotes around a name that has spaces"),
                   verbs[i].verb, verbs[i].usage);
      return FALSE;
    }
  g_set_error (error, PS_ERROR, PS_ERROR_USAGE, _ ("There is no edit “%s”. There are: %s"),
               words[0], known->str);
  return FALSE;
}

static PsInterval *
ps_sequences_find_interval (const PsSequences *self, const char *name)
{
  PsInterval *interval = NULL;

  for (guint i = 0; interval == NULL && i < self->len; i++)
    interval = ps_sequence_find_interval (self->pdata[i], name);
  return interval;
}

/* Values are only collected, into the array of PsAssignment for their sequence. */
static gboolean
ps_run_setting (const PsSequences *sequences, const char *setting, const GPtrArray *assignments,
                GError **error)
{
  g_auto (GStrv) sides = g_strsplit (setting, "=", 2);
  const char *key = "value_ms";
  double value_ms = 0;

  if (g_strv_length (sides) != 2)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_USAGE,
                   _ ("“%s” sets nothing. Write it like T3=200ms or T3.min_ms=200"), setting);
      return FALSE;
    }

  char *dot = strrchr (sides[0], '.');

  if (dot != NULL && ps_sequences_find_interval (sequences, sides[0]) == NULL)
    {
      *dot = '\0';
      key = dot + 1;
    }

  const PsInterval *first = ps_sequences_find_interval (sequences, sides[0]);

  if (first == NULL)
    return ps_sequence_require_interval (sequences->pdata[0], sides[0], error) != NULL;

  g_autofree char *from = g_strdup (first->from);
  g_autofree char *to = g_strdup (first->to);

  for (guint i = 0; i < sequences->len; i++)
    {
      PsInterval *interval = ps_sequence_find_interval (sequences->pdata[i], sides[0]);

      if (interval == NULL || g_strcmp0 (interval->from, from) != 0
          || g_strcmp0 (interval->to, to) != 0)
        continue;
      if (!g_str_equal (key, "value_ms"))
        {
          if (!ps_sequence_set_interval_field (sequences->pdata[i], interval, key, sides[1], error))
            return FALSE;
          continue;
        }
      if (!ps_quantity_parse (sides[1], PS_UNIT_MS, &value_ms, error))
        return FALSE;
      g_array_append_vals (assignments->pdata[i], &(PsAssignment){ interval, value_ms }, 1);
    }
  return TRUE;
}

gboolean
ps_sequences_run_settings (const PsSequences *sequences, const char *const *settings,
                           GPtrArray *valued, GError **error)
{
  g_autoptr (GPtrArray) assignments =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  g_return_val_if_fail (sequences->len > 0, FALSE);

  for (guint i = 0; i < sequences->len; i++)
    g_ptr_array_add (assignments, g_array_new (FALSE, FALSE, sizeof (PsAssignment)));
  for (guint i = 0; settings != NULL && settings[i] != NULL; i++)
    if (!ps_run_setting (sequences, settings[i], assignments, error))
      return FALSE;

  for (guint i = 0; i < sequences->len; i++)
    {
      const GArray *own = assignments->pdata[i];

      if (own->len > 0
          && !ps_sequence_set_values (sequences->pdata[i], &g_array_index (own, PsAssignment, 0),
                                      own->len, error))
        return FALSE;
      for (guint j = 0; j < own->len; j++)
        g_ptr_array_add (valued, g_array_index (own, PsAssignment, j).interval);
    }
  return TRUE;
}
