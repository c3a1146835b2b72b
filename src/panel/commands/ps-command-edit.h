/* Edits of a profile's commands. Each keeps the lane in step, or fails and changes nothing. Indexes
 * count from 0; the numbers in paths and in edits written as text count from 1. */
#pragma once

#include "panel/commands/ps-panel-commands.h"

#define PS_COMMANDS_PATH_PREFIX "commands."

/* Puts copies of @steps, which may be NULL, in place of @count steps from @at. */
gboolean ps_panel_splice_steps (PsPanel *self, PsStepList list, guint at, guint count,
                                const PsSteps *steps, GError **error);
/* Moves @count steps from @at, so that the first of them has the index @to. */
gboolean ps_panel_move_steps (PsPanel *self, PsStepList list, guint at, guint count, guint to,
                              GError **error);
/* "set 4 wait 120 ms", "insert 2 3A 55", "append 29", "remove 3-7" or "move 3-4 9". */
gboolean ps_panel_run_step_edit (PsPanel *self, PsStepList list, const char *line, GError **error);

/* "commands.on.4" for a step, and "commands.on" for the list if @index is -1. */
char *ps_step_make_path (PsStepList list, int index);
gboolean ps_step_parse_path (const char *path, PsStepList *list, int *index);
/* The value of such a path is text, as ps-step-text.h has it. */
char *ps_panel_get_step_field (const PsPanel *self, const char *path, GError **error);
gboolean ps_panel_set_step_field (PsPanel *self, const char *path, const char *value,
                                  GError **error);
