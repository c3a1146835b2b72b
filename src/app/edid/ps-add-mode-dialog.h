#pragma once

#include "document/ps-document.h"

#include <adwaita.h>

/* Calculates or looks up a mode, shows it as it would be stored, and adds it to the EDID. */
void ps_add_mode_dialog_present (GtkWidget *parent, PsDocument *document);
/* The same, starting from a mode that was pasted or dropped. */
void ps_add_mode_dialog_present_text (GtkWidget *parent, PsDocument *document, const char *text);
