#include "board/write/ps-export-save.h"

#include "core/ps-file.h"
#include "core/ps-i18n.h"

#include <string.h>

#define MAX_REPLACED_SIZE (16 * 1024 * 1024)

gboolean
ps_export_path_is_folder (const PsExportFormat *format, const char *path)
{
  g_autofree char *name = g_path_get_basename (path);

  if (g_str_equal (path, "-"))
    return FALSE;
  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_file_test (path, G_FILE_TEST_IS_DIR);
  return g_str_has_suffix (path, G_DIR_SEPARATOR_S)
         || (format->several_files && strchr (name, '.') == NULL);
}

static gboolean
ps_export_file_may_replace (const PsExportFile *self, const char *path)
{
  /* A binary file has no room for a signature, and its name is the panel's own. */
  if (self->binary || !g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autoptr (GBytes) old = ps_file_read (path, MAX_REPLACED_SIZE, NULL);

  return old != NULL
         && (g_bytes_get_size (old) == 0 || g_bytes_equal (old, self->contents)
             || g_strstr_len (g_bytes_get_data (old, NULL), (gssize) g_bytes_get_size (old),
                              PS_EXPORT_SIGNATURE)
                    != NULL);
}

GStrv
ps_export_save (const PsExport *self, const char *path, gboolean *whole, GError **error)
{
  gboolean in_folder = ps_export_path_is_folder (self->format, path);
  g_autofree char *folder = in_folder ? g_strdup (path) : g_path_get_dirname (path);
  g_autoptr (GStrvBuilder) notes = g_strv_builder_new ();
  const PsExportFile *first = self->files->pdata[0];

  if (!(in_folder ? ps_file_make_folder (path, error)
                  : ps_file_write (path, first->contents, error)))
    return NULL;

  /* Standard output, a device or a pipe has no folder to share. */
  gboolean streamed =
      !in_folder
      && (g_str_equal (path, "-") || g_str_has_prefix (path, "/dev/std")
          || g_str_has_prefix (path, "/dev/fd/") || !g_file_test (path, G_FILE_TEST_IS_REGULAR));
  guint written = in_folder ? 0 : 1;

  for (guint i = written; i < self->files->len; i++)
    {
      const PsExportFile *file = self->files->pdata[i];
      g_autofree char *place = g_build_filename (folder, file->name, NULL);
      g_autofree char *shown = g_filename_display_name (place);
      g_autofree char *note = NULL;

      if (streamed)
        note = g_strdup_printf (
            _ ("This export also has %s. Name a folder with -o to get every file"), file->name);
      else if (ps_file_is_same (place, path) || !ps_export_file_may_replace (file, place))
        note = g_strdup_printf (_ ("Did not write %s, since another file has that name. Export to "
                                   "an empty folder to get it"),
                                shown);
      else if (!ps_file_write (place, file->contents, error))
        return NULL;
      else
        {
          note = g_strdup_printf (_ ("Wrote %s"), shown);
          written++;
        }
      g_strv_builder_add (notes, note);
    }
  if (whole != NULL)
    *whole = written == self->files->len;
  return g_strv_builder_end (notes);
}
