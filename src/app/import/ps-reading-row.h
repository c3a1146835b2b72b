/* One reading of an import, to accept or correct. Emits "changed" after either. */
#pragma once

#include "datasheet/ps-review.h"

#include <adwaita.h>

#define PS_TYPE_READING_ROW (ps_reading_row_get_type ())
G_DECLARE_FINAL_TYPE (PsReadingRow, ps_reading_row, PS, READING_ROW, GtkListBoxRow)

/* @review must outlive the row. */
PsReadingRow *ps_reading_row_new (PsReview *review, const PsReading *reading);
gboolean ps_reading_row_is_accepted (PsReadingRow *self);
/* Whether it shows something that the draft would not take. */
gboolean ps_reading_row_is_refused (PsReadingRow *self);
