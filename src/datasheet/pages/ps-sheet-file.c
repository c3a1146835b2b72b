#include "datasheet/pages/ps-sheet-file.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"

void
ps_sheet_file_free (PsSheetFile *self)
{
  g_free (self->filename);
  g_free (self->digest);
  g_clear_pointer (&self->pages, ps_pdf_pages_unref);
  g_free (self);
}

/* A profile can name anything, and reading a pipe or a device might never end. */
static GBytes *
read_pdf (const char *filename, GError **error)
{
  g_autofree char *shown = g_filename_display_name (filename);

  if (!g_file_test (filename, G_FILE_TEST_IS_REGULAR))
    {
      g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_NOENT, _ ("There is no file at %s"), shown);
      return NULL;
    }

  g_autoptr (GBytes) bytes = ps_file_read (filename, PS_PDF_MAX_BYTES, error);

  if (bytes == NULL || ps_pdf_sniff (bytes))
    return g_steal_pointer (&bytes);
  g_set_error (error, PS_ERROR, PS_ERROR_WRONG_KIND, _ ("%s is not a PDF"), shown);
  return NULL;
}

static gboolean
has_digest (GBytes *bytes, const char *digest)
{
  g_autofree char *own =
      bytes != NULL ? g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, bytes) : NULL;

  return own != NULL && g_strcmp0 (own, digest) == 0;
}

PsSheetFile *
ps_sheet_file_find (const char *path, const char *digest, const char *profile,
                    GCancellable *cancellable, GError **error)
{
  g_autofree char *whole = profile != NULL ? g_canonicalize_filename (profile, NULL) : NULL;
  g_autofree char *folder = whole != NULL ? g_path_get_dirname (whole) : NULL;
  g_autofree char *filename = g_canonicalize_filename (path, folder);
  g_autofree char *name = g_path_get_basename (path);
  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) bytes = read_pdf (filename, &failure);

  if (folder != NULL && !has_digest (bytes, digest))
    {
      g_autofree char *beside = g_build_filename (folder, name, NULL);
      g_autoptr (GBytes) other = read_pdf (beside, NULL);

      if (has_digest (other, digest) || (bytes == NULL && other != NULL))
        {
          g_clear_pointer (&bytes, g_bytes_unref);
          bytes = g_steal_pointer (&other);
          g_free (filename);
          filename = g_steal_pointer (&beside);
        }
    }
  if (bytes == NULL)
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return NULL;
    }

  g_autoptr (PsSheetFile) self = g_new0 (PsSheetFile, 1);

  self->filename = g_steal_pointer (&filename);
  self->digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, bytes);
  self->pages = ps_pdf_pages_read (bytes, cancellable, error);
  return self->pages != NULL ? g_steal_pointer (&self) : NULL;
}
