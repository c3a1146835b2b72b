#include "dump/collection/ps-collection-scan.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "dump/ps-dump.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

#define REPORT_EVERY_US (100 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  const char *path; /* below the folder */
  guint64 stamp;
  int failure; /* an errno value, or 0 */
} File;

typedef struct
{
  const char *folder;
  const PsScanWatch *watch;
  PsScanTally *tally;
  GArray *files;
  GStringChunk *paths;
  gint64 next_report_us;
} Scan;

/* With the time of the last change of status, since copying a file can keep its other time. */
static guint64
get_stamp (const struct stat *info)
{
  const guint64 parts[] = { info->st_size, info->st_mtim.tv_sec, info->st_mtim.tv_nsec,
                            info->st_ctim.tv_sec, info->st_ctim.tv_nsec };
  guint64 stamp = 0;

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    stamp = (stamp + parts[i]) * 0x9e3779b97f4a7c15U;
  return stamp;
}

gboolean
ps_index_entry_is_current (const PsIndexEntry *entry, const char *path)
{
  struct stat info;

  return stat (path, &info) == 0 && get_stamp (&info) == entry->stamp;
}

/* FALSE once it is cancelled. */
static gboolean
report (Scan *self, guint done, guint total)
{
  gint64 now_us = g_get_monotonic_time ();

  if (self->watch->report != NULL && now_us >= self->next_report_us)
    {
      self->watch->report (self->folder, done, total, self->watch->data);
      self->next_report_us = now_us + REPORT_EVERY_US;
    }
  return !g_cancellable_is_cancelled (self->watch->cancellable);
}

static void
add_file (Scan *self, const char *path, guint64 stamp, int failure)
{
  File file = { g_string_chunk_insert (self->paths, path), stamp, failure };

  g_array_append_val (self->files, file);
}

/* Passes over hidden names, devices and pipes, which could block, and links to folders, which could
 * loop. @below is empty or ends with a slash. Returns an errno value, or 0. */
static int
list_folder (Scan *self, GString *below)
{
  g_autofree char *path = g_build_filename (self->folder, below->str, NULL);
  DIR *dir = opendir (path);
  gsize length = below->len;

  if (dir == NULL)
    return errno;

  for (const struct dirent *entry = NULL;
       report (self, self->files->len, 0) && (entry = readdir (dir)) != NULL;)
    {
      struct stat info = { .st_mode = S_IFDIR };
      int failure = 0;

      if (entry->d_name[0] == '.')
        continue;
      g_string_append (below, entry->d_name);
      if (entry->d_type != DT_DIR
          && fstatat (dirfd (dir), entry->d_name, &info, AT_SYMLINK_NOFOLLOW) != 0)
        failure = errno;
      else if (S_ISDIR (info.st_mode))
        failure = list_folder (self, g_string_append_c (below, '/'));
      else if (S_ISLNK (info.st_mode))
        failure = fstatat (dirfd (dir), entry->d_name, &info, 0) != 0 ? errno : 0;
      if (failure != 0 || S_ISREG (info.st_mode))
        add_file (self, below->str, get_stamp (&info), failure);
      g_string_truncate (below, length);
    }
  closedir (dir);
  return 0;
}

static void
set_read_error (GError **error, const char *path, int code)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (code), _ ("Could not read “%s”: %s"),
               name, g_strerror (code));
}

static void
read_file (Scan *self, const File *file, PsIndexBuilder *builder)
{
  g_autofree char *path = g_strconcat (self->folder, "/", file->path, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes =
      file->failure == 0 ? ps_file_read (path, PS_DUMP_MAX_BYTES, &error) : NULL;
  g_autoptr (PsDumps) dumps = bytes != NULL ? ps_dump_read (bytes, NULL) : NULL;

  if (file->failure != 0)
    set_read_error (&error, path, file->failure);
  if (error != NULL && self->tally->first_failure == NULL)
    self->tally->first_failure = g_strdup (error->message);
  if (dumps == NULL)
    ps_index_builder_add (builder, file->path, file->stamp,
                          bytes == NULL ? PS_ENTRY_UNREADABLE : PS_ENTRY_NO_EDID, NULL, 0);

  for (guint i = 0; dumps != NULL && i < dumps->len; i++)
    {
      const PsEdid *edid = ((const PsDump *) dumps->pdata[i])->edid;
      gboolean sound = ps_dump_is_proven (ps_edid_get_data (edid), ps_edid_get_size (edid));

      ps_index_builder_add (builder, file->path, file->stamp,
                            sound ? PS_ENTRY_SOUND : PS_ENTRY_DAMAGED, edid,
                            dumps->len > 1 ? i + 1 : 0);
    }
  self->tally->read++;
}

/* Moves *@next past the old entries up to those of @file, and copies these if they still hold.
 * With NULL for @file, moves past them all. */
static gboolean
reuse (Scan *self, const PsIndex *old, guint *next, const File *file, PsIndexBuilder *builder)
{
  gboolean reused = FALSE;

  for (; old != NULL && *next < old->length; ++*next)
    {
      const PsIndexEntry *entry = &old->entries[*next];
      int order = file != NULL ? strcmp (old->texts + entry->path_at, file->path) : -1;

      if (order > 0)
        break;
      if (order < 0)
        self->tally->gone += entry->number <= 1;
      else if (entry->stamp == file->stamp && entry->kind != PS_ENTRY_UNREADABLE)
        {
          ps_index_builder_copy (builder, old, entry);
          reused = TRUE;
        }
    }
  self->tally->unchanged += reused;
  return reused;
}

static int
compare_files (gconstpointer a, gconstpointer b)
{
  return strcmp (((const File *) a)->path, ((const File *) b)->path);
}

PsIndex *
ps_index_scan (const char *folder, const PsIndex *old, const PsScanWatch *watch, PsScanTally *tally,
               GError **error)
{
  g_autoptr (GArray) files = g_array_new (FALSE, FALSE, sizeof (File));
  g_autoptr (GStringChunk) paths = g_string_chunk_new (1 << 16);
  g_autoptr (GString) below = g_string_new (NULL);
  g_autoptr (PsIndexBuilder) builder = ps_index_builder_new ();
  Scan scan = { folder, watch, tally, files, paths, g_get_monotonic_time () + REPORT_EVERY_US };
  int failure = list_folder (&scan, below);
  guint next = 0;

  if (failure != 0)
    {
      set_read_error (error, folder, failure);
      return NULL;
    }

  g_array_sort (files, compare_files);
  for (guint i = 0; i < files->len && report (&scan, i, files->len); i++)
    if (!reuse (&scan, old, &next, &g_array_index (files, File, i), builder))
      read_file (&scan, &g_array_index (files, File, i), builder);
  reuse (&scan, old, &next, NULL, builder);
  if (g_cancellable_set_error_if_cancelled (watch->cancellable, error))
    return NULL;

  PsIndex *index = ps_index_builder_end (builder, error);

  ps_file_prefix_error (error, folder);
  return index;
}
