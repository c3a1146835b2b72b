/* Each folder has a file of its own that holds its path, so two programs that add folders at once
 * cannot lose each other's. */
#include "dump/collection/ps-collection-folders.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define RECORD_SUFFIX ".folder"

static char *
get_path (const char *root, const char *folder, const char *suffix)
{
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, folder, -1);

  return g_strdup_printf ("%s/panelsmith/collections/%.24s%s", root, digest, suffix);
}

char *
ps_collection_get_index_path (const char *folder)
{
  return get_path (g_get_user_cache_dir (), folder, ".index");
}

static char *
read_record (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = ps_file_read (path, PATH_MAX + 1, error);
  gsize size = 0;
  const char *text = bytes != NULL ? g_bytes_get_data (bytes, &size) : NULL;

  if (size > 1 && text[0] == '/' && text[size - 1] == '\n')
    return g_strndup (text, size - 1);
  if (bytes != NULL)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_MALFORMED,
                           _ ("This should name a folder of the collection, and does not. Delete "
                              "it, and add the folder again"));
      ps_file_prefix_error (error, path);
    }
  return NULL;
}

GPtrArray *
ps_collection_list_folders (GPtrArray *problems)
{
  g_autofree char *home =
      g_build_filename (g_get_user_data_dir (), "panelsmith", "collections", NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GDir) dir = g_dir_open (home, 0, &error);
  GPtrArray *folders = g_ptr_array_new_with_free_func (g_free);

  if (dir == NULL && !g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
    g_ptr_array_add (problems, g_strdup (error->message));
  for (const char *name = NULL; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      if (!g_str_has_suffix (name, RECORD_SUFFIX))
        continue;

      g_autofree char *path = g_build_filename (home, name, NULL);
      char *folder = read_record (path, &error);

      if (folder != NULL)
        g_ptr_array_add (folders, folder);
      else
        g_ptr_array_add (problems, g_strdup (error->message));
      g_clear_error (&error);
    }
  g_ptr_array_sort (folders, ps_texts_compare);
  return folders;
}

static char *
resolve (const char *path)
{
  char real[PATH_MAX];

  return realpath (path, real) != NULL ? g_strdup (real) : g_canonicalize_filename (path, NULL);
}

char *
ps_collection_add_folder (const char *path, GError **error)
{
  g_autoptr (GDir) dir = g_dir_open (path, 0, error);

  if (dir == NULL)
    return NULL;

  g_autofree char *folder = resolve (path);
  g_autofree char *record = get_path (g_get_user_data_dir (), folder, RECORD_SUFFIX);
  g_autofree char *home = g_path_get_dirname (record);
  g_autofree char *line = g_strconcat (folder, "\n", NULL);

  if (!ps_file_make_folder (home, error) || !ps_file_write_text (record, line, error))
    return NULL;
  return g_steal_pointer (&folder);
}

gboolean
ps_collection_remove_folder (const char *path, GError **error)
{
  /* As it is listed first: a link may have taken the place of a folder that was moved. */
  g_autofree char *literal = g_canonicalize_filename (path, NULL);
  g_autofree char *listed = get_path (g_get_user_data_dir (), literal, RECORD_SUFFIX);
  g_autofree char *folder =
      g_file_test (listed, G_FILE_TEST_EXISTS) ? g_strdup (literal) : resolve (path);
  g_autofree char *record = get_path (g_get_user_data_dir (), folder, RECORD_SUFFIX);
  g_autofree char *index = ps_collection_get_index_path (folder);

  if (g_unlink (record) != 0)
    {
      int code = errno;

      g_set_error_literal (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                           code == ENOENT ? _ ("This folder is not in the collection")
                                          : g_strerror (code));
      ps_file_prefix_error (error, path);
      return FALSE;
    }
  g_unlink (index);
  return TRUE;
}
