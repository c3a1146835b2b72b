#include "panel/commands/ps-panel-commands.h"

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

JsonObject *
ps_panel_commands_to_json (const PsPanel *self)
{
  JsonObject *object = json_object_new ();

  for (const PsChoice *list = ps_step_list_choices; list->id != NULL; list++)
    json_object_set_array_member (object, list->id,
                                  ps_steps_to_json (ps_panel_get_steps (self, list->code)));
  return object;
}
