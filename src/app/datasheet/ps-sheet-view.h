/* The pages of a PDF, one under the other, for a GtkScrolledWindow. Emits "moved" when another
 * page is in sight, "selected" when the user has selected a word or a region or nothing, and
 * "activated" on a double click or Enter. */
#pragma once

#include "datasheet/pages/ps-pdf-pages.h"

#include <adwaita.h>

#define PS_TYPE_SHEET_VIEW (ps_sheet_view_get_type ())
G_DECLARE_FINAL_TYPE (PsSheetView, ps_sheet_view, PS, SHEET_VIEW, GtkWidget)

void ps_sheet_view_set_pages (PsSheetView *self, PsPdfPages *pages);
/* The page in the middle of the view, from 1. */
guint ps_sheet_view_get_page (PsSheetView *self);
/* Scrolls to the box unless that is in sight, or to the top of the page if it is empty. */
void ps_sheet_view_reveal (PsSheetView *self, PsPagePlace place);
/* In, or out if @steps is negative. 0 fits the text to the width, from then on. */
void ps_sheet_view_zoom (PsSheetView *self, int steps);

/* Each takes a place whose page is 0 for none. */
void ps_sheet_view_mark (PsSheetView *self, PsPagePlace place);
void ps_sheet_view_select (PsSheetView *self, PsPagePlace place);
PsPagePlace ps_sheet_view_get_selection (PsSheetView *self);
/* Takes the focus, and moves the selection's lower or right edge by @steps, or the opposite one if
 * @from_start. The first step selects a band across the page, at what is selected or marked. */
void ps_sheet_view_extend_selection (PsSheetView *self, GtkOrientation orientation, int steps,
                                     gboolean from_start);
/* @places holds PsPagePlace, and may be NULL. */
void ps_sheet_view_highlight (PsSheetView *self, GArray *places);
