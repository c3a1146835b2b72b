/* The steps of one list, folded by register page. Only the lines on screen are widgets. It emits
 * "selected" when the selection changes, and "activated" on Enter or a double click. */
#pragma once

#include "document/ps-document.h"
#include "panel/commands/ps-step-meaning.h"

#include <adwaita.h>

#define PS_TYPE_STEP_TABLE (ps_step_table_get_type ())
G_DECLARE_FINAL_TYPE (PsStepTable, ps_step_table, PS, STEP_TABLE, AdwBin)

/* Call it whenever the document changes. */
void ps_step_table_show (PsStepTable *self, PsDocument *document, PsStepList list);
/* Shows only the steps whose text or meaning has @words in it, in any letter case. */
void ps_step_table_filter (PsStepTable *self, const char *words);
/* Opens every page if any is folded, and otherwise folds all. */
void ps_step_table_toggle_folds (PsStepTable *self);
gboolean ps_step_table_has_pages (PsStepTable *self);

/* The indexes of the selected steps. A folded page stands for all of its steps. */
GtkBitset *ps_step_table_dup_selection (PsStepTable *self);
/* Unfolds and scrolls as far as it has to. */
void ps_step_table_select (PsStepTable *self, guint index, guint count);
void ps_step_table_focus (PsStepTable *self);
