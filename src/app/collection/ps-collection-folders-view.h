/* The collection's folders: where to get some, adding and removing them, and the progress. */
#pragma once

#include <adwaita.h>

#define PS_TYPE_COLLECTION_FOLDERS_VIEW (ps_collection_folders_view_get_type ())
G_DECLARE_FINAL_TYPE (PsCollectionFoldersView, ps_collection_folders_view, PS,
                      COLLECTION_FOLDERS_VIEW, GtkBox)
