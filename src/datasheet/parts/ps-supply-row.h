/* What the readers of supplies and of rails both ask of a row. */
#pragma once

#include "datasheet/ps-draft.h"

/* Whether it tells where damage starts, and not where the panel works. */
gboolean ps_limit_row_is_rating (const PsLimitRow *row, PsTopics topics);
/* Whether it is of the backlight. @context has the words around it too. */
gboolean ps_limit_row_is_of_backlight (const PsLimitRow *row, PsTopics topics, const char *context);
/* Whether its words call it the panel's supply voltage. */
gboolean ps_limit_row_is_supply (const PsLimitRow *row, PsTopics topics);
/* Casts doubt on @value if the next row is of the same quantity under another condition. */
void ps_value_note_other_conditions (PsValue *value, const PsLimitTable *table, guint index,
                                     PsTopics topics);
