/* The Japanese, Chinese and Korean words of datasheets' tables, for readers that know English. */
#pragma once

#include <glib.h>

/* Whether it has a letter of those scripts. */
gboolean ps_text_is_east_asian (const char *text);
/* Whether @text is one whole term. */
gboolean ps_glossary_has (const char *text);
/* With English for each term, whose letters may stand apart. The rest is kept. */
char *ps_glossary_translate (const char *text);
