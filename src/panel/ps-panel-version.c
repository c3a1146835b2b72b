/* Which format version a profile needs. A reader of version 1 keeps unknown keys without using
 * them, so it would draw a negative rail upwards, or export a driver without its commands. */
#include "panel/commands/ps-panel-commands.h"
#include "panel/ps-panel-private.h"

/* Runs of ps-fact-rows.h, with both ends. */
static const PsFact facts_of_2[][2] = {
  { PS_FACT_VDD_NAME, PS_FACT_VDD_NAME },
  { PS_FACT_DSI_MODE, PS_FACT_DSI_NO_EOT },
  { PS_FACT_DSI_HSYNC_END, PS_FACT_DSI_ALIGNED_END },
  { PS_FACT_BUS_FORMAT, PS_FACT_ROW_OFFSET },
  { PS_FACT_H_FRONT_PORCH, PS_FACT_H_BACK_PORCH },
  { PS_FACT_V_FRONT_PORCH, PS_FACT_BACK_PORCH_HAS_SYNC },
};

static gboolean
has_new_facts (const PsPanel *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (facts_of_2); i++)
    for (PsFact fact = facts_of_2[i][0]; fact <= facts_of_2[i][1]; fact++)
      if (ps_panel_has (self, fact))
        return TRUE;
  return ps_panel_get_interface (self) > PS_INTERFACE_DSI;
}

static gboolean
has_new_pins (const PsPanel *self)
{
  for (guint i = 0; i < self->connectors->len; i++)
    {
      const GPtrArray *pins = ((const PsConnector *) self->connectors->pdata[i])->pins;

      for (guint j = 0; j < pins->len; j++)
        {
          const PsPin *pin = pins->pdata[j];

          if (pin->role > PS_PIN_OTHER_SIGNAL || pin->rail != NULL || pin->lane > 7)
            return TRUE;
        }
    }
  return FALSE;
}

static gboolean
has_new_signals (const PsPanel *self)
{
  for (guint i = 0; i < self->sequences->len; i++)
    {
      const GPtrArray *signals = ((const PsSequence *) self->sequences->pdata[i])->signals;

      for (guint j = 0; j < signals->len; j++)
        {
          const PsSignal *signal = signals->pdata[j];
          gboolean reset =
              signal->kind == PS_SIGNAL_KIND_LOGIC && g_str_equal (signal->id, PS_SIGNAL_RESET);

          if (signal->negative || signal->active_low != reset
              || signal->control != (reset ? PS_CONTROL_RESET : PS_CONTROL_NONE))
            return TRUE;
        }
    }
  return FALSE;
}

int
ps_panel_get_format_version (const PsPanel *self)
{
  return self->rails->len > 0 || ps_panel_has_commands (self) || has_new_facts (self)
                 || has_new_pins (self) || has_new_signals (self)
             ? 2
             : 1;
}

void
ps_panel_place_supplies (PsPanel *self)
{
  gboolean is_old = ps_panel_get_format_version (self) == 1;

  for (guint i = 0; i < self->sequences->len; i++)
    {
      const GPtrArray *signals = ((const PsSequence *) self->sequences->pdata[i])->signals;

      for (guint j = 0; j < signals->len; j++)
        ((PsSignal *) signals->pdata[j])->unplaced = is_old;
    }
}
