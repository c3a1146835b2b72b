/* The review of a datasheet or of board software: each value beside the line that it came from,
 * doubtful ones first. */
#pragma once

#include "document/ps-document.h"
#include "panel/ps-place.h"

#include <adwaita.h>

typedef struct PsSheetFile PsSheetFile;

/* Reads @bytes off the main loop. The accepted profile opens in the window of @parent, or is added
 * to the profile of @document. @path is NULL for pasted text, and @document in an empty window. */
void ps_import_dialog_present (GtkWidget *parent, GBytes *bytes, const char *path,
                               PsDocument *document);
/* Reads a region of the profile's datasheet as a table, to be added to that profile. */
void ps_import_dialog_present_region (GtkWidget *parent, const PsSheetFile *file,
                                      PsPagePlace region, PsDocument *document);
