/* The readings of a review, doubtful ones first. Up and Down go from one to the next, and Enter
 * accepts one and goes on. Emits "changed" when one is accepted or corrected, "moved" when another
 * reading or entry has the focus, and "finished" when Enter leaves nothing to check. */
#pragma once

#include "app/import/ps-reading-row.h"

#define PS_TYPE_REVIEW_LIST (ps_review_list_get_type ())
G_DECLARE_FINAL_TYPE (PsReviewList, ps_review_list, PS, REVIEW_LIST, AdwBin)

/* The rows borrow the readings, so clear the list before @review changes or goes. With @narrow, the
 * entries stand under their readings. @opened may be NULL, or holds the names of the groups that
 * start open. */
void ps_review_list_show (PsReviewList *self, PsReview *review, gboolean narrow,
                          GHashTable *opened);
void ps_review_list_clear (PsReviewList *self);

/* The row that had the focus last, or NULL. */
PsReadingRow *ps_review_list_get_current (PsReviewList *self);
guint ps_review_list_count_unchecked (PsReviewList *self);
/* Whether a row shows something that the draft would not take. */
gboolean ps_review_list_has_refusal (PsReviewList *self);
