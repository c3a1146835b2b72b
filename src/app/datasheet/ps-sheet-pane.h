/* A datasheet with its search, its zoom, and what can be done with a selection. Emits "picked"
 * with a value for the target, and "region" when the selection is to be read as a table. */
#pragma once

#include "core/ps-quantity.h"
#include "datasheet/pages/ps-pdf-pages.h"

#include <adwaita.h>

/* The field that a selection can go into. */
typedef struct
{
  const char *name; /* NULL if there is none */
  gboolean is_number;
  PsUnit unit;
} PsSheetTarget;

#define PS_TYPE_SHEET_PANE (ps_sheet_pane_get_type ())
G_DECLARE_FINAL_TYPE (PsSheetPane, ps_sheet_pane, PS, SHEET_PANE, AdwBin)

/* The pane may add what OCR reads to @pages, but not while it is insensitive. */
void ps_sheet_pane_set_pages (PsSheetPane *self, PsPdfPages *pages);
void ps_sheet_pane_set_target (PsSheetPane *self, PsSheetTarget target);
PsPagePlace ps_sheet_pane_get_selection (PsSheetPane *self);
/* Says why the selection was of no use, until there is another. */
void ps_sheet_pane_refuse (PsSheetPane *self, const char *reason);

/* Goes to @place, and marks it if @marked. A page of 0 only takes the last mark away. */
void ps_sheet_pane_show (PsSheetPane *self, PsPagePlace place, gboolean marked);
/* Goes to a timing figure, with an interval's @row marked and its @name highlighted. */
void ps_sheet_pane_show_figure (PsSheetPane *self, PsPagePlace figure, PsPagePlace row,
                                const char *name);
