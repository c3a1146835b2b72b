#include "panel/commands/ps-panel-commands.h"

#include "core/ps-i18n.h"
#include "panel/commands/ps-command-lane.h"
#include "panel/commands/ps-command-store.h"
#include "panel/commands/ps-steps-json.h"
#include "panel/ps-panel-private.h"

const PsSteps *
ps_panel_get_steps (const PsPanel *self, PsStepList list)
{
  return self->commands->lists[list];
}

gboolean
ps_panel_store_steps (PsPanel *self, PsStepList list, const PsSteps *steps, GError **error)
{
  if (!ps_steps_check (steps, error))
    return FALSE;

  PsSteps *copy = ps_steps_copy (steps);

  g_ptr_array_unref (self->commands->lists[list]);
  self->commands->lists[list] = copy;
  return TRUE;
}

gboolean
ps_panel_set_steps (PsPanel *self, PsStepList list, const PsSteps *steps, GError **error)
{
  if (!ps_panel_store_steps (self, list, steps, error))
    return FALSE;
  ps_panel_lay_commands (self);
  return TRUE;
}

gboolean
ps_panel_has_commands (const PsPanel *self)
{
  return ps_panel_get_steps (self, PS_STEPS_ON)->len + ps_panel_get_steps (self, PS_STEPS_OFF)->len
         > 0;
}

gboolean
ps_panel_takes_commands (const PsPanel *self)
{
  PsInterface interface = ps_panel_get_interface (self);

  return ps_panel_has_commands (self) || interface == PS_INTERFACE_DSI
         || interface == PS_INTERFACE_RGB || ps_interface_is_addressed (interface);
}

char *
ps_panel_summarize_steps (const PsPanel *self, PsStepList list)
{
  const PsSteps *steps = ps_panel_get_steps (self, list);
  g_autoptr (GArray) times = ps_panel_list_step_times (self, list);
  g_autofree char *waits = ps_quantity_format (
      g_array_index (times, double, steps->len) - g_array_index (times, double, 0), PS_UNIT_MS, 3);

  if (steps->len == 0)
    return g_strdup (_ ("no commands"));
  return g_strdup_printf (ngettext ("%u step, %s of waits", "%u steps, %s of waits", steps->len),
                          steps->len, waits);
}

JsonObject *
ps_panel_commands_to_json (const PsPanel *self)
{
  JsonObject *object = json_object_new ();

  for (const PsChoice *list = ps_step_list_choices; list->id != NULL; list++)
    json_object_set_array_member (object, list->id,
                                  ps_steps_to_json (ps_panel_get_steps (self, list->code)));
  return object;
}
