/* Keeps users' text as text in each kind of output. For markup, use g_markup_escape_text. */
#pragma once

#include <glib.h>

/* Whether @c can act on a terminal or on the text around it: a control, a direction mark. */
gboolean ps_escape_is_invisible (gunichar c);
/* Control and direction characters and invalid UTF-8 become visible escapes; line ends and tabs
 * stay only if @keep_layout. */
char *ps_escape_terminal (const char *text, gboolean keep_layout);
/* A quoted string literal, for C and devicetree. */
char *ps_escape_c_string (const char *text);
/* One line that cannot end, extend or nest the comment that it is put in. */
char *ps_escape_comment (const char *text);
/* A lower-case identifier whose words are joined by @joiner; never empty, never starts with a
 * digit. */
char *ps_escape_identifier (const char *text, char joiner);
