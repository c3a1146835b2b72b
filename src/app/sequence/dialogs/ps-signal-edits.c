#include "app/sequence/dialogs/ps-signal-edits.h"

#include "core/ps-i18n.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"

/* After one for each PsSignalKind. */
static const struct
{
  const char *label;
  PsControl control;
  gboolean active_low;
} pins[] = {
  { N_ ("Reset, active low"), PS_CONTROL_RESET, TRUE },
  { N_ ("Reset, active high"), PS_CONTROL_RESET, FALSE },
  { N_ ("Standby, active low"), PS_CONTROL_STANDBY, TRUE },
  { N_ ("Standby, active high"), PS_CONTROL_STANDBY, FALSE },
  { N_ ("Enable, active high"), PS_CONTROL_ENABLE, FALSE },
  { N_ ("Enable, active low"), PS_CONTROL_ENABLE, TRUE },
};

#define FIRST_PIN (PS_SIGNAL_KIND_STATE + 1)

GStrv
ps_signal_sorts_list (void)
{
  g_autoptr (GStrvBuilder) labels = g_strv_builder_new ();

  for (guint kind = 0; kind < FIRST_PIN; kind++)
    g_strv_builder_add (labels, ps_sequence_choice_label (ps_signal_kind_choices, kind));
  for (guint i = 0; i < G_N_ELEMENTS (pins); i++)
    g_strv_builder_add (labels, _ (pins[i].label));
  return g_strv_builder_end (labels);
}

gboolean
ps_signal_sort_is_supply (guint sort)
{
  return sort == PS_SIGNAL_KIND_SUPPLY;
}

PsRail *
ps_signal_dup_rail (const PsSignal *signal, const PsPanel *panel)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);
  const PsRail *rail = ps_rails_find (rails, signal->id);

  return rail != NULL && signal->kind == PS_SIGNAL_KIND_SUPPLY ? ps_rail_copy (rail) : NULL;
}

static gboolean
ps_sequence_draft_is_normal (const PsSequenceDraft *self)
{
  return self->sequence == ps_panel_get_sequence (self->content->panel);
}

static PsSignal *
ps_sequence_draft_add_supply (PsSequenceDraft *self, const char *label, const char *voltage,
                              GError **error)
{
  PsPanel *panel = self->content->panel;
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);
  const PsRail *known = ps_rails_find_named (rails, label);

  if (known != NULL)
    return ps_sequence_add_rail (self->sequence, known->id, known->name,
                                 ps_rail_is_negative (known), error);
  if (!ps_sequence_draft_is_normal (self) || g_ascii_strcasecmp (label, PS_SIGNAL_VLED) == 0)
    return ps_sequence_add_signal (self->sequence, NULL, label, PS_SIGNAL_KIND_SUPPLY, error);

  g_autofree char *id = ps_panel_enter_rail (panel, label, voltage, error);
  PsSignal *signal = id != NULL ? ps_sequence_find_signal (self->sequence, id) : NULL;

  return id == NULL || signal != NULL
             ? signal
             : ps_sequence_add_rail (self->sequence, id, label, FALSE, error);
}

PsSignal *
ps_sequence_draft_add_signal (PsSequenceDraft *self, guint sort, const char *label,
                              const char *voltage, GError **error)
{
  if (ps_signal_sort_is_supply (sort))
    return ps_sequence_draft_add_supply (self, label, voltage, error);
  if (sort < FIRST_PIN)
    return ps_sequence_add_signal (self->sequence, NULL, label, sort, error);

  PsControl control = pins[sort - FIRST_PIN].control;
  /* Commands and exports ask for the reset pin by this id, whatever the datasheet calls it. */
  gboolean usual = control == PS_CONTROL_RESET
                   && ps_sequence_find_signal (self->sequence, PS_SIGNAL_RESET) == NULL;

  return ps_sequence_add_control (self->sequence, usual ? PS_SIGNAL_RESET : NULL, label, control,
                                  pins[sort - FIRST_PIN].active_low, error);
}

gboolean
ps_sequence_draft_rename_signal (PsSequenceDraft *self, PsSignal *signal, const char *label,
                                 GError **error)
{
  g_autoptr (PsRail) rail = ps_signal_dup_rail (signal, self->content->panel);
  g_autofree char *path = rail != NULL ? ps_rail_get_path (rail, "name") : NULL;

  return g_str_equal (label, signal->label)
         || (ps_sequence_rename_signal (self->sequence, signal, label, error)
             && (rail == NULL || ps_panel_set (self->content->panel, path, label, error)));
}

void
ps_sequence_draft_remove_signal (PsSequenceDraft *self, PsSignal *signal)
{
  g_autoptr (PsRail) rail = ps_signal_dup_rail (signal, self->content->panel);

  if (rail != NULL && !ps_rail_is_main (rail) && ps_sequence_draft_is_normal (self))
    ps_panel_remove_rail (self->content->panel, rail->id);
  else
    ps_sequence_remove_signal (self->sequence, signal);
}
