/* The review of a datasheet or of board software: each value beside the line that it came from,
 * doubtful ones first. */
#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

/* Reads @bytes off the main loop. The accepted profile opens in the window of @parent, or is added
 * to the profile of @document. @path is NULL for pasted text, and @document in an empty window. */
void ps_import_dialog_present (GtkWidget *parent, GBytes *bytes, const char *path,
                               PsDocument *document);
