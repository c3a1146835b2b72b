/* How a list of steps differs from another panel's. It emits "chosen" with the index of the step
 * that a difference concerns. */
#pragma once

#include "panel/commands/ps-panel-commands.h"

#include <adwaita.h>

#define PS_TYPE_STEP_CHANGES_VIEW (ps_step_changes_view_get_type ())
G_DECLARE_FINAL_TYPE (PsStepChangesView, ps_step_changes_view, PS, STEP_CHANGES_VIEW, GtkBox)

/* Takes @other, and comes into view until it is closed. */
void ps_step_changes_view_open (PsStepChangesView *self, PsPanel *other, const char *name);
/* Call it whenever the steps change. */
void ps_step_changes_view_show (PsStepChangesView *self, const PsSteps *steps, PsStepList list);
