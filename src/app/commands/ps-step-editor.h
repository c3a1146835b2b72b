/* The line in which a step is typed. It says what the text means, or what is wrong with it. It
 * emits "entered" on Enter, and "left" on Escape. */
#pragma once

#include "panel/commands/ps-steps.h"

#include <adwaita.h>

#define PS_TYPE_STEP_EDITOR (ps_step_editor_get_type ())
G_DECLARE_FINAL_TYPE (PsStepEditor, ps_step_editor, PS, STEP_EDITOR, GtkBox)

/* Shows the step at @index of @steps or, if @is_new, an empty line for a step to go there. */
void ps_step_editor_show (PsStepEditor *self, const PsSteps *steps, guint index, gboolean is_new);
/* Takes the focus, with the part that is usually changed selected. */
void ps_step_editor_begin (PsStepEditor *self);
/* What was typed, or a block that was pasted, as ps-command-source.h reads it. A step that takes
 * another's place keeps its packet type and its line. */
PsSteps *ps_step_editor_dup_steps (PsStepEditor *self, PsStepList list, GPtrArray *remarks,
                                   GError **error);
void ps_step_editor_show_error (PsStepEditor *self, const GError *error);
