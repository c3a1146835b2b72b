/* Reads board software: a devicetree, source code or firmware, known by what it holds and never by
 * its name. Nothing in it is executed. Safe on any thread; the errors do not name the file. */
#pragma once

#include "board/read/ps-board-draft.h"

/* Cheap: whether it looks like one of the forms. */
gboolean ps_board_sniff (GBytes *bytes);

/* It has at least one draft. Fails with PS_ERROR_WRONG_KIND if it is of no form, and with
 * PS_ERROR_NOT_FOUND if it describes no panel. @path, which may be NULL, finds included files. */
PsBoardFile *ps_board_file_read (GBytes *bytes, const char *path, GError **error);
void ps_board_file_free (PsBoardFile *self);
gboolean ps_board_file_has_commands (const PsBoardFile *self);

/* The draft of this name or, with NULL, the only one. The error lists the names, and is
 * PS_ERROR_AMBIGUOUS where several would do. */
PsBoardDraft *ps_board_file_choose (const PsBoardFile *self, const char *name, GError **error);
/* For people: "Rockchip devicetree, 640×480, 24 commands, line 12". */
char *ps_board_draft_describe (const PsBoardDraft *self);
/* Fails where the commands or the power sequence pass the limits of a profile. */
PsReview *ps_board_draft_make_review (const PsBoardDraft *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsBoardFile, ps_board_file_free)
