/* Commands from whatever a user points at: a profile, board software, or a block of text. Whatever
 * a reader doubted or left out joins @remarks, as sentences that the array owns. */
#pragma once

#include "board/read/ps-board-draft.h"
#include "document/ps-content.h"
#include "panel/commands/ps-panel-commands.h"

/* The first line of steps that were copied, which no other reader may then claim. */
#define PS_STEPS_HEADING "# Panelsmith commands\n"

/* A profile that holds the commands of @name, which is a path, "-" or "panel:ID". @part chooses
 * among several nodes, tables or functions, and may be NULL. */
PsPanel *ps_command_source_open (const char *name, const char *part, GPtrArray *remarks,
                                 GError **error);
/* The same for a draft that the user chose, after PS_ERROR_AMBIGUOUS. */
PsPanel *ps_command_source_read_draft (const PsBoardDraft *draft, GPtrArray *remarks,
                                       GError **error);
/* A pasted block in any form. Of one that has both lists it gives @list. */
PsSteps *ps_command_source_read_text (const char *text, PsStepList list, GPtrArray *remarks,
                                      GError **error);
/* A profile's @list or, if that is empty, its other one; a bare table does not say which it is. */
const PsSteps *ps_command_source_pick (const PsPanel *panel, PsStepList list);
