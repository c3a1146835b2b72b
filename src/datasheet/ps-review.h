/* A draft profile with the readings that it was made from, for the user to accept or correct. */
#pragma once

#include "datasheet/pages/ps-pdf-pages.h"
#include "datasheet/ps-reading.h"

#define PS_BYTE_UNKNOWN (-1)

typedef enum
{
  PS_REVIEW_DATASHEET,
  PS_REVIEW_BOARD, /* of a devicetree, source code or firmware */
} PsReviewKind;

typedef struct
{
  PsReviewKind kind;
  PsPanel *panel;
  GPtrArray *readings;  /* PsReading; doubtful ones first, once it is sorted */
  GArray *edid_bytes;   /* int: a byte, or PS_BYTE_UNKNOWN */
  char *summary;        /* a sentence on what was read from board software */
  gboolean keeps_times; /* the sequence has its values already, and is not to be solved */

  PsPdfPages *pages; /* of the PDF, with what OCR added; NULL for any other source */
  char *filename;    /* of that PDF, for the profile to remember; may be NULL */
  PsPagePlace sequence_figure;
} PsReview;

/* Each figure of the mode, with the datasheet's limits whose typical value it takes. A back porch
 * comes right after its sync. */
typedef struct
{
  PsFact chosen;
  PsFact limits;
} PsModeFigure;

#define PS_N_MODE_FIGURES 7
extern const PsModeFigure ps_mode_figures[PS_N_MODE_FIGURES];

PsReview *ps_review_new (PsReviewKind kind);
void ps_review_free (PsReview *self);
void ps_review_sort (PsReview *self);
/* Takes over the draft of @other, which was made from this one's, and its readings in the place of
 * those of the same fields. Pointers to those readings are no longer valid. */
void ps_review_absorb (PsReview *self, PsReview *other);

/* The draft as it stands. It has the printed EDID only if every byte is known. It remembers the
 * PDF and the readings' places, unless it has another PDF already. */
PsPanel *ps_review_dup_panel (const PsReview *self);
/* Fails with PS_ERROR_NOT_FOUND if the source has none, or with PS_ERROR_MALFORMED, naming the
 * bytes that cannot be determined. */
PsEdid *ps_review_dup_edid (const PsReview *self, GError **error);
/* A sentence to head the review: what was read, or how the bytes of a datasheet's EDID stand. */
const char *ps_review_describe (const PsReview *self);

/* How many readings need review. */
guint ps_review_count_doubtful (const PsReview *self);
/* One finding for each reading that is not simply read, or only for those of the EDID. */
PsFindings *ps_review_list_findings (const PsReview *self, gboolean edid_only);

/* A part's value in the draft, in the form that ps_review_correct takes; "" if it is empty. */
char *ps_review_get_value (const PsReview *self, const PsReading *reading, guint part);
/* A refused value changes nothing. The mode follows a datasheet's corrected typical value. */
gboolean ps_review_correct (PsReview *self, const PsReading *reading, guint part, const char *value,
                            GError **error);

/* NULL unless every byte is known. */
PsEdid *ps_edid_from_draft_bytes (const GArray *bytes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsReview, ps_review_free)
