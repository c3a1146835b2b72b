/* Whatever can be drafted into a profile: a datasheet, or board software. */
#pragma once

#include "board/read/ps-board-file.h"
#include "datasheet/ps-datasheet.h"

#include <gio/gio.h>

#define PS_IMPORT_MAX_BYTES PS_BOARD_MAX_BYTES

/* One of the two is set. */
typedef struct
{
  PsReview *datasheet;
  PsBoardFile *board;
} PsImport;

/* Slow, and safe on any thread. @path and @options may be NULL. The errors do not name the file. */
PsImport *ps_import_read (GBytes *bytes, const char *path, const PsDatasheetOptions *options,
                          GCancellable *cancellable, GError **error);
void ps_import_free (PsImport *self);
/* @name is as for ps_board_file_choose. A datasheet's review can be taken once. */
PsReview *ps_import_take_review (PsImport *self, const char *name, GError **error);

/* Makes the review's draft a copy of @profile with what was read added. Commands and the chosen
 * mode are replaced. Any other figure that the profile has stays, and a difference is reported. */
gboolean ps_review_merge_into (PsReview *review, const PsPanel *profile, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsImport, ps_import_free)
