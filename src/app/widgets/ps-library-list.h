/* The panel library with a search entry. Emits "picked" with "panel:ID" or a file's path. */
#pragma once

#include <adwaita.h>

#define PS_TYPE_LIBRARY_LIST (ps_library_list_get_type ())
G_DECLARE_FINAL_TYPE (PsLibraryList, ps_library_list, PS, LIBRARY_LIST, GtkBox)
