/* The whole collection: a long list of matches, and the folders. */
#pragma once

#include <adwaita.h>

void ps_collection_dialog_present (GtkWidget *parent, const char *query);
