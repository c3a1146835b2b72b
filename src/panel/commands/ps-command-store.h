/* How a profile holds its commands. Private to the profile's own files. */
#pragma once

#include "panel/commands/ps-panel-commands.h"

typedef struct
{
  PsSteps *lists[PS_N_STEP_LISTS]; /* replaced and never changed in place, so copies share them */
  JsonObject *unknown;
} PsCommandStore;

PsCommandStore *ps_command_store_new (void);
PsCommandStore *ps_command_store_copy (const PsCommandStore *self);
void ps_command_store_free (PsCommandStore *self);

/* The "commands" member of a profile's file. It is taken last, once the rest is known. */
void ps_panel_take_commands (PsPanel *self, PsJsonReader *reader, JsonObject *root);
void ps_panel_put_commands (const PsPanel *self, JsonObject *root);

/* Replaces a list, and leaves the lane alone. */
gboolean ps_panel_store_steps (PsPanel *self, PsStepList list, const PsSteps *steps,
                               GError **error);
/* Makes the lane match the commands. */
void ps_panel_lay_commands (PsPanel *self);
/* The same for a profile that was just read, whose held edges have no delays yet. */
void ps_panel_restore_lane (PsPanel *self);
