/* Regular expressions that ignore case. Each must be a literal, since it is compiled only once and
 * then known by its address. */
#pragma once

#include <glib.h>

/* @name may be NULL, and one that is too long for a name matches nothing. */
gboolean ps_name_matches (const char *name, const char *pattern);
/* For a whole text, in which "^" and "$" stand for the ends of any line. @pattern may be NULL. */
gboolean ps_any_line_matches (const char *text, const char *pattern);
