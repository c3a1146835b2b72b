/* Asks the user for another profile or EDID. Callbacks are not called if the user cancels. */
#pragma once

#include "document/ps-background-load.h"

#include <adwaita.h>

typedef void (*PsPickFunc) (GtkWidget *owner, const PsContent *content);
typedef void (*PsSourceFunc) (GtkWidget *owner, const PsLoaded *loaded, const PsSource *source);

/* From the library or from a file. */
void ps_picker_present (GtkWidget *owner, const char *title, PsPickFunc callback);
/* Takes @loaded. Calls back at once if it holds only one. */
void ps_picker_choose_source (GtkWidget *owner, PsLoaded *loaded, PsSourceFunc callback);
