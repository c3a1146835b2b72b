/* An interval in one line, as datasheets print it: "T3 >= 200", "0.5..10 ms", "0.5 ≤ T1 ≤ 10",
 * or a table's row, "T2 0 - 50 ms". After "best" come the recommended limits, and after "=" the
 * planned value. */
#pragma once

#include "sequence/ps-sequence.h"

typedef struct
{
  char *name; /* NULL if the line has none */
  PsLimits required_ms;
  PsLimits recommended_ms;
  double value_ms;
} PsIntervalText;

/* @known_name may be NULL. At the start of @text it is read as a name, however odd it looks. */
gboolean ps_interval_text_parse (PsIntervalText *self, const char *text, const char *known_name,
                                 GError **error);
void ps_interval_text_clear (PsIntervalText *self);
/* Its name and limits, in a line that reads back the same. */
char *ps_interval_format_line (const PsInterval *interval);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsIntervalText, ps_interval_text_clear)
