/* A review's readings, beside their PDF if they come from one. The page shows the reading that has
 * the focus, and what is selected there goes into that reading or is read as a table. Emits
 * "changed" when the user has accepted or changed anything, and "finished" when all is checked. */
#pragma once

#include "datasheet/ps-review.h"

#include <adwaita.h>

#define PS_TYPE_REVIEW_VIEW (ps_review_view_get_type ())
G_DECLARE_FINAL_TYPE (PsReviewView, ps_review_view, PS, REVIEW_VIEW, AdwBin)

/* It borrows @review until it is cleared. With @whole, no group is folded away. */
void ps_review_view_show (PsReviewView *self, PsReview *review, gboolean whole);
void ps_review_view_clear (PsReviewView *self);
guint ps_review_view_count_unchecked (PsReviewView *self);
/* FALSE while a row shows what the draft would not take, or a table is being read. */
gboolean ps_review_view_is_settled (PsReviewView *self);
void ps_review_view_search (PsReviewView *self);
