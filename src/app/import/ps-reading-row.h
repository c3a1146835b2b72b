/* One reading of an import, to accept or correct. Emits "changed" after either, and "focused" when
 * it or one of its controls gets the focus. */
#pragma once

#include "datasheet/ps-review.h"

#include <adwaita.h>

#define PS_TYPE_READING_ROW (ps_reading_row_get_type ())
G_DECLARE_FINAL_TYPE (PsReadingRow, ps_reading_row, PS, READING_ROW, GtkListBoxRow)

/* @review must outlive the row. With @narrow, its controls stand under its text. */
PsReadingRow *ps_reading_row_new (PsReview *review, PsReading *reading, gboolean narrow);
const PsReading *ps_reading_row_get_reading (PsReadingRow *self);
/* Only for a reading that needs review. */
void ps_reading_row_accept (PsReadingRow *self);

/* These three are about the control that had the focus last, or else the first. */
void ps_reading_row_focus (PsReadingRow *self);
/* Its name, or NULL if it is no entry. */
char *ps_reading_row_describe_entry (PsReadingRow *self, gboolean *is_number);
/* Enters a value that stands at @place, which becomes the reading's. */
void ps_reading_row_take (PsReadingRow *self, const char *value, PsPagePlace place);

/* Whether it shows something that the draft would not take. */
gboolean ps_reading_row_is_refused (PsReadingRow *self);
/* A row of the mode shows its figure afresh, after another row was corrected. */
void ps_reading_row_update_mode (PsReadingRow *self);
