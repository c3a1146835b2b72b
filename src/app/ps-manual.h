/* The manual, which is a folder of web pages that is installed with the program. */
#pragma once

#include <gtk/gtk.h>

/* Opens it in a web browser, at the page about what @window shows. */
void ps_manual_open (GtkWindow *window);
/* Makes F1 do that in every window from now on. An accelerator would not reach the dialogs. */
void ps_manual_bind_key (void);
