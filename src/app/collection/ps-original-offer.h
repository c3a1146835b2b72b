/* A bar that offers Find the Original while the document's EDID is damaged. */
#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

GtkWidget *ps_original_offer_new (PsDocument *document);
