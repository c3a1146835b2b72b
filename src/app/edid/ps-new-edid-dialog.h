/* Makes an EDID from one mode, and opens it as unsaved work. */
#pragma once

#include <adwaita.h>

void ps_new_edid_dialog_present (GtkWidget *parent);
