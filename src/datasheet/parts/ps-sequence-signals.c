/* Gives a drafted sequence the rails and the control pins that the datasheet names. */
#include "core/ps-i18n.h"
#include "datasheet/parts/ps-printed-interval.h"
#include "panel/ps-rail.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"
#include "sequence/ps-sequence-template.h"

#include <string.h>

#define LATE_RAIL "^(VGH|VGON|VCOM|VSN|AVEE)"

static PsTemplate
choose_template (const PsPanel *panel, gboolean is_edp)
{
  switch (ps_panel_get_interface (panel))
    {
    case PS_INTERFACE_DSI:
      return PS_TEMPLATE_DSI;
    case PS_INTERFACE_RGB:
      return PS_TEMPLATE_RGB;
    case PS_INTERFACE_SPI:
      return PS_TEMPLATE_SPI;
    case PS_INTERFACE_MCU:
      return PS_TEMPLATE_MCU;
    default:
      return is_edp ? PS_TEMPLATE_EDP : PS_TEMPLATE_LVDS;
    }
}

static void
remove_signal (PsSequence *sequence, const char *id)
{
  PsSignal *signal = ps_sequence_find_signal (sequence, id);

  if (signal != NULL)
    ps_sequence_remove_signal (sequence, signal);
}

/* A gate's off voltage comes before its on voltage, and a source's positive one before its
 * negative. */
static void
add_rails (const PsPanel *panel, PsSequence *sequence)
{
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);

  for (int late = 0; late < 2; late++)
    for (guint i = 0; i < rails->len; i++)
      {
        const PsRail *rail = rails->pdata[i];

        if (!ps_rail_is_main (rail) && ps_sheet_matches (LATE_RAIL, rail->name) == late)
          ps_sequence_add_rail (sequence, rail->id, rail->name, ps_rail_is_negative (rail), NULL);
      }
}

static void
add_control (PsDraft *self, PsSequence *sequence, const PsDraftPin *pin, GHashTable *named)
{
  PsControl control =
      pin->role == PS_PIN_RESET     ? PS_CONTROL_RESET
      : pin->role == PS_PIN_STANDBY ? PS_CONTROL_STANDBY
      : pin->role == PS_PIN_ENABLE
              || (pin->role == PS_PIN_OTHER_SIGNAL
                  && ps_sheet_matches ("(DCDC|PWR|POWER|LCD|VDD|PANEL)_?(EN|ON)$", pin->name))
          ? PS_CONTROL_ENABLE
          : PS_CONTROL_NONE;
  PsSignal *signal = ps_sequence_find_control (sequence, control);

  if (control == PS_CONTROL_NONE || (signal != NULL && g_hash_table_contains (named, signal)))
    return;

  gboolean says_low = ps_sheet_matches ("active[ -]low|low[ -]active", pin->description)
                      || ps_sheet_matches ("^[/XN]|[XBN#]$(?<!EN|ON)", pin->name);
  gboolean says_high = ps_sheet_matches ("active[ -]high|high[ -]active", pin->description);
  gboolean active_low = !says_high && (says_low || control != PS_CONTROL_ENABLE);

  if (signal != NULL && signal->active_low != active_low)
    ps_sequence_remove_signal (sequence, g_steal_pointer (&signal));
  if (signal != NULL)
    ps_sequence_rename_signal (sequence, signal, pin->name, NULL);
  else
    signal =
        ps_sequence_add_control (sequence, control == PS_CONTROL_RESET ? PS_SIGNAL_RESET : NULL,
                                 pin->name, control, active_low, NULL);
  if (signal == NULL)
    return;

  g_hash_table_add (named, signal);
  ps_draft_add_reading (
      self, PS_READING_REMARK, _ ("Power sequence"), pin->name, pin->line,
      says_low || says_high ? PS_TRUST_READ : PS_TRUST_INFERRED,
      says_low || says_high ? NULL
      : active_low
          ? _ ("The pin table does not say when this pin is active. It was taken to be active low.")
          : _ ("The pin table does not say when this pin is active. It was taken to be active "
               "high."));
}

PsSequence *
ps_draft_start_sequence (PsDraft *self, gboolean is_edp, guint line)
{
  PsSequences *sequences = ps_panel_get_sequences (self->panel);

  if (sequences->len > 0)
    return sequences->pdata[0];

  PsSequence *sequence = ps_sequence_new_bare (choose_template (self->panel, is_edp));
  g_autoptr (GHashTable) named = g_hash_table_new (NULL, NULL);
  guint rail_count = 0;

  if (ps_panel_get_int (self->panel, PS_FACT_BACKLIGHT_TYPE) == PS_BACKLIGHT_STRINGS)
    {
      remove_signal (sequence, PS_SIGNAL_VLED);
      remove_signal (sequence, PS_SIGNAL_PWM);
    }
  add_rails (self->panel, sequence);
  for (guint i = 0; i < self->pins->len; i++)
    add_control (self, sequence, &g_array_index (self->pins, PsDraftPin, i), named);

  /* A template's pins are not this panel's. */
  for (guint i = sequence->signals->len; i-- > 0;)
    {
      PsSignal *signal = sequence->signals->pdata[i];

      rail_count += ps_signal_is_rail (signal);
      if (signal->control != PS_CONTROL_NONE && self->pins->len > 0
          && !g_hash_table_contains (named, signal))
        ps_sequence_remove_signal (sequence, signal);
    }
  g_ptr_array_add (sequences, sequence);
  ps_panel_add_rail_signals (self->panel, NULL);
  if (rail_count > 1 || g_hash_table_size (named) > 0)
    ps_draft_add_reading (self, PS_READING_REMARK, _ ("Power sequence"), _ ("Order of the signals"),
                          line, rail_count > 1 ? PS_TRUST_DOUBTFUL : PS_TRUST_INFERRED,
                          _ ("The rails and the control pins switch in an order that is usual, and "
                             "not one that was read: compare it with the figure."));
  return sequence;
}
