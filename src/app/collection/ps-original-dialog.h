/* Find the Original: the collection's nearest sound EDIDs, and taking one. */
#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

/* The one that is taken replaces the EDID of @document as one undo step. With NULL for that, it
 * opens as new work. */
void ps_original_dialog_present (GtkWidget *parent, const PsEdid *damaged, PsDocument *document);
