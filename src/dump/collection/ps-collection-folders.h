/* Which folders make up the collection. This is the user's data, and is kept apart from the
 * indexes, which are a cache. */
#pragma once

#include <glib.h>

/* Absolute paths, sorted. Adds a sentence to @problems for each record that cannot be read. */
GPtrArray *ps_collection_list_folders (GPtrArray *problems);
/* Returns the folder's absolute path. Adding one twice is no error. */
char *ps_collection_add_folder (const char *path, GError **error);
/* Forgets the folder and its index, and touches nothing in it. It need not exist any more. */
gboolean ps_collection_remove_folder (const char *path, GError **error);
char *ps_collection_get_index_path (const char *folder);
