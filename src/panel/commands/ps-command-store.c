#include "panel/commands/ps-command-store.h"

#include "panel/commands/ps-steps-json.h"
#include "panel/ps-panel-private.h"

#define KEY "commands"

PsCommandStore *
ps_command_store_new (void)
{
  PsCommandStore *self = g_new0 (PsCommandStore, 1);

  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    self->lists[list] = ps_steps_new ();
  return self;
}

PsCommandStore *
ps_command_store_copy (const PsCommandStore *self)
{
  PsCommandStore *copy = g_new0 (PsCommandStore, 1);

  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    copy->lists[list] = g_ptr_array_ref (self->lists[list]);
  copy->unknown = self->unknown != NULL ? json_object_ref (self->unknown) : NULL;
  return copy;
}

void
ps_command_store_free (PsCommandStore *self)
{
  for (PsStepList list = 0; list < PS_N_STEP_LISTS; list++)
    g_ptr_array_unref (self->lists[list]);
  g_clear_pointer (&self->unknown, json_object_unref);
  g_free (self);
}

void
ps_panel_take_commands (PsPanel *self, PsJsonReader *reader, JsonObject *root)
{
  JsonObject *object = ps_json_take_object (reader, root, KEY);

  if (object == NULL)
    return;
  for (const PsChoice *list = ps_step_list_choices; list->id != NULL; list++)
    {
      g_ptr_array_unref (self->commands->lists[list->code]);
      self->commands->lists[list->code] = ps_steps_take_json (reader, object, list->id);
    }
  self->commands->unknown = json_object_get_size (object) > 0 ? json_object_ref (object) : NULL;
}

void
ps_panel_put_commands (const PsPanel *self, JsonObject *root)
{
  if (!ps_panel_has_commands (self) && self->commands->unknown == NULL)
    return;

  JsonObject *object = ps_panel_commands_to_json (self);

  ps_json_add_unknown (object, self->commands->unknown);
  json_object_set_object_member (root, KEY, object);
}
