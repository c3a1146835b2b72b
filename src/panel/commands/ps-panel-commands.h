/* A profile's power-on and power-off commands. */
#pragma once

#include "panel/commands/ps-steps.h"
#include "panel/ps-panel.h"

/* Never NULL. The panel keeps it. */
const PsSteps *ps_panel_get_steps (const PsPanel *self, PsStepList list);
/* Copies @steps, or refuses them as ps_steps_check does and changes nothing. The lane of the
 * normal power sequence follows. */
gboolean ps_panel_set_steps (PsPanel *self, PsStepList list, const PsSteps *steps, GError **error);
gboolean ps_panel_has_commands (const PsPanel *self);
/* Whether it has commands, or is of a kind that usually does. */
gboolean ps_panel_takes_commands (const PsPanel *self);
/* For people: "24 steps, 145 ms of waits". */
char *ps_panel_summarize_steps (const PsPanel *self, PsStepList list);

/* Both lists, under "on" and "off". */
JsonObject *ps_panel_commands_to_json (const PsPanel *self);
