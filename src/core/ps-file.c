#include "core/ps-file.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#define MAX_LINKS 40 /* as in Linux */

static gboolean
ps_file_fail (GError **error, int code, const char *path, gboolean writing)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (code),
               writing ? _ ("Could not write “%s”: %s") : _ ("Could not read “%s”: %s"), name,
               g_strerror (code));
  return FALSE;
}

static GBytes *
ps_file_read_descriptor (int fd, const char *path, gsize max_bytes, GError **error)
{
  g_autoptr (GByteArray) contents = g_byte_array_new ();
  guint8 chunk[16384];
  struct stat info;
  gboolean too_large =
      fstat (fd, &info) == 0 && (guint64) info.st_size > max_bytes && S_ISREG (info.st_mode);

  while (!too_large)
    {
      ssize_t count = read (fd, chunk, sizeof chunk);

      if (count == 0)
        return g_byte_array_free_to_bytes (g_steal_pointer (&contents));
      if (count > 0)
        g_byte_array_append (contents, chunk, count);
      else if (errno != EINTR)
        {
          ps_file_fail (error, errno, path, FALSE);
          return NULL;
        }
      too_large = contents->len > max_bytes;
    }

  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *limit = g_format_size_full (max_bytes, G_FORMAT_SIZE_IEC_UNITS);

  g_set_error (error, PS_ERROR, PS_ERROR_TOO_LARGE,
               _ ("“%s” is larger than the limit of %s. Check that it is the right file, or cut "
                  "out the part that matters"),
               name, limit);
  return NULL;
}

GBytes *
ps_file_read (const char *path, gsize max_bytes, GError **error)
{
  if (g_str_equal (path, "-"))
    return ps_file_read_descriptor (STDIN_FILENO, path, max_bytes, error);

  int fd = g_open (path, O_RDONLY | O_CLOEXEC, 0);

  if (fd < 0)
    {
      ps_file_fail (error, errno, path, FALSE);
      return NULL;
    }

  GBytes *contents = ps_file_read_descriptor (fd, path, max_bytes, error);

  close (fd);
  return contents;
}

/* The helpers below return an errno value, or 0. */
static int
ps_file_write_all (int fd, GBytes *contents)
{
  gsize left = 0;
  const guint8 *data = g_bytes_get_data (contents, &left);

  while (left > 0)
    {
      ssize_t count = write (fd, data, left);

      if (count < 0 && errno != EINTR)
        return errno;
      data += MAX (count, 0);
      left -= MAX (count, 0);
    }
  return 0;
}

static int
ps_file_write_in_place (const char *path, GBytes *contents)
{
  int fd = g_open (path, O_WRONLY | O_CLOEXEC, 0);

  if (fd < 0)
    return errno;

  int code = ps_file_write_all (fd, contents);

  close (fd);
  return code;
}

/* g_file_set_contents_full neither keeps permissions nor syncs a file that is new. */
static int
ps_file_replace (const char *path, const GStatBuf *old, GBytes *contents)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *temporary = g_build_filename (folder, ".panelsmith-XXXXXX", NULL);
  int fd = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0666);

  if (fd < 0)
    return errno;

  /* Some file systems have no permissions to keep. */
  if (old != NULL)
    (void) fchmod (fd, old->st_mode & 0777);

  int code = ps_file_write_all (fd, contents);

  if (code == 0 && g_fsync (fd) != 0)
    code = errno;
  if (close (fd) != 0 && code == 0)
    code = errno;
  if (code == 0 && g_rename (temporary, path) != 0)
    code = errno;
  if (code != 0)
    {
      g_unlink (temporary);
      return code;
    }

  fd = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
  if (fd >= 0)
    {
      g_fsync (fd);
      close (fd);
    }
  return 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static char *
ps_file_follow_links (const char *path)
{
  char *target = g_strdup (path);
  char *next = NULL;

  for (guint i = 0; i < MAX_LINKS && (next = g_file_read_link (target, NULL)) != NULL; i++)
    {
      g_autofree char *link = target;
      g_autofree char *folder = g_path_get_dirname (link);

      target = g_path_is_absolute (next) ? g_strdup (next) : g_build_filename (folder, next, NULL);
      g_free (next);
    }
  return target;
}

gboolean
ps_file_write (const char *path, GBytes *contents, GError **error)
{
  g_autofree char *target = ps_file_follow_links (path);
  GStatBuf old;
  int code = 0;

  if (g_str_equal (path, "-"))
    code = fflush (stdout) == 0 ? ps_file_write_all (STDOUT_FILENO, contents) : errno;
  else if (g_stat (path, &old) != 0)
    code = errno == ENOENT ? ps_file_replace (target, NULL, contents) : errno;
  else if (!S_ISREG (old.st_mode))
    code = ps_file_write_in_place (path, contents);
  else if (g_access (path, W_OK) != 0)
    code = errno;
  else
    code = ps_file_replace (target, &old, contents);
  return code == 0 || ps_file_fail (error, code, path, TRUE);
}

gboolean
ps_file_write_text (const char *path, const char *text, GError **error)
{
  g_autoptr (GBytes) contents = g_bytes_new_static (text, strlen (text));

  return ps_file_write (path, contents, error);
}

void
ps_file_prefix_error (GError **error, const char *path)
{
  g_autofree char *name = g_filename_display_name (path);

  g_prefix_error (error, "%s: ", g_str_equal (path, "-") ? _ ("standard input") : name);
}

char *
ps_file_describe_path (const char *path)
{
  const char *home = g_get_home_dir ();
  const char *rest = g_str_has_prefix (path, home) ? path + strlen (home) : NULL;
  g_autofree char *short_path = rest != NULL && *rest == '/' ? g_strconcat ("~", rest, NULL) : NULL;

  return g_filename_display_name (short_path != NULL ? short_path : path);
}

gboolean
ps_file_is_same (const char *path, const char *other)
{
  GStatBuf first = { 0 };
  GStatBuf second = { 0 };

  return g_stat (path, &first) == 0 && g_stat (other, &second) == 0 && first.st_dev == second.st_dev
         && first.st_ino == second.st_ino;
}

gboolean
ps_file_make_folder (const char *path, GError **error)
{
  return g_mkdir_with_parents (path, 0755) == 0 || ps_file_fail (error, errno, path, TRUE);
}
