/* An entry that searches the collection, and its first few matches. A match opens when clicked. */
#pragma once

#include <adwaita.h>

#define PS_TYPE_COLLECTION_SEARCH (ps_collection_search_get_type ())
G_DECLARE_FINAL_TYPE (PsCollectionSearch, ps_collection_search, PS, COLLECTION_SEARCH, GtkBox)

/* For the one in the collection's dialog: it lists more, and closes the dialog after a click. */
void ps_collection_search_fill_dialog (PsCollectionSearch *self, const char *query);
