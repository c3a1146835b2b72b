#pragma once

#include <gtk/gtk.h>

/* Answers once the program has nothing left to do, with the number of X requests that it has made
 * so far, and with whether it came to rest or is still animating or computing. */
void probe_rest_await (GDBusMethodInvocation *invocation);

/* Path, window's path, name and role of each widget on screen whose name contains @text. */
GVariant *probe_widgets_find (const char *text);

/* The screen position of the window that has this accessible path, or NULL if it has gone. */
GVariant *probe_widgets_locate (const char *path);
