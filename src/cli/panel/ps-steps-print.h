/* Commands, and the differences between two sets of them, for the terminal and as JSON. */
#pragma once

#include "panel/commands/ps-panel-commands.h"

void ps_panel_print_steps (const PsPanel *panel, PsStepList list);
/* Each step as the profile stores it, with its place and its meaning. */
JsonArray *ps_panel_explain_steps_json (const PsPanel *panel, PsStepList list);

/* @changes are PsStepChange. */
void ps_step_changes_print (const GPtrArray *changes, PsStepList list);
void ps_step_changes_add_json (const GPtrArray *changes, PsStepList list, JsonArray *array);
