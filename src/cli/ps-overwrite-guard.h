/* Keeps an output from replacing a file that it is made from. */
#pragma once

#include <glib.h>

/* Fails if both name the same file, by whatever paths. */
gboolean ps_overwrite_check (const char *input, const char *output, GError **error);
