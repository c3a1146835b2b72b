/* What every search entry and search command means by a match. */
#pragma once

#include "core/ps-field.h"

/* Whether every word of @query occurs in @text, in any letter case. "x" stands for "×". */
gboolean ps_text_matches (const char *text, const char *query);

/* Borrows at most @max_results of @fields: first those whose label matches, then those whose path,
 * heading or help does. */
PsFields *ps_fields_search (const PsFields *fields, const char *query, guint max_results);
