#include "device/write/ps-backup.h"

#include "core/ps-error.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"
#include "device/eeprom/ps-chip.h"
#include "device/write/ps-backup-record.h"
#include "device/write/ps-folder-lock.h"
#include "edid/ps-edid-identity.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define IMAGE_SUFFIX ".bin"
#define RECORD_SUFFIX ".json"
#define MARKER_SUFFIX ".unfinished"
#define MAX_RECORD_SIZE (4 * PS_CHIP_MAX_SIZE)

const PsChoice ps_backup_cause_choices[] = {
  { PS_BACKUP_BEFORE_WRITE, "write", N_ ("before a write") },
  { PS_BACKUP_BEFORE_RETRY, "retry", N_ ("before a second attempt") },
  { PS_BACKUP_BEFORE_RESTORE, "restore", N_ ("before a restore") },
  { 0 },
};

char *
ps_backup_get_folder (void)
{
  return g_build_filename (g_get_user_data_dir (), "panelsmith", "backups", NULL);
}

static char *
sibling_path (const char *path, const char *suffix)
{
  const char *dot = strrchr (path, '.');
  gsize length = dot != NULL && strchr (dot, '/') == NULL ? (gsize) (dot - path) : strlen (path);

  return g_strdup_printf ("%.*s%s", (int) length, path, suffix);
}

PsBackup *
ps_backup_new (GBytes *image, GBytes *intended, guint offset_bytes, const char *adapter)
{
  PsBackup *self = g_new0 (PsBackup, 1);

  self->image = g_bytes_ref (image);
  self->intended = intended != NULL ? g_bytes_ref (intended) : NULL;
  self->offset_bytes = offset_bytes;
  self->adapter = adapter != NULL ? g_utf8_make_valid (adapter, -1) : NULL;
  self->marker_fd = -1;
  return self;
}

void
ps_backup_free (PsBackup *self)
{
  if (self == NULL)
    return;
  if (self->marker_fd >= 0)
    close (self->marker_fd);
  g_free (self->path);
  g_bytes_unref (self->image);
  g_clear_pointer (&self->intended, g_bytes_unref);
  g_free (self->time);
  g_free (self->adapter);
  g_free (self);
}

static guint64
number_of (const char *name)
{
  return g_ascii_strtoull (name, NULL, 10);
}

/* By number and not by time, since a bench computer's clock may be anywhere. */
static int
compare_newest_first (gconstpointer a, gconstpointer b)
{
  const char *left = *(char *const *) a;
  const char *right = *(char *const *) b;

  if (number_of (left) != number_of (right))
    return number_of (left) < number_of (right) ? 1 : -1;
  return strcmp (right, left);
}

static GPtrArray *
list_names (const char *folder, const char *suffix)
{
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (g_ascii_isdigit (name[0]) && g_str_has_suffix (name, suffix))
      g_ptr_array_add (names, g_strdup (name));
  g_ptr_array_sort (names, compare_newest_first);
  return names;
}

static char *
make_path (const PsBackup *self, const char *folder, GDateTime *now)
{
  g_autoptr (GPtrArray) names = list_names (folder, IMAGE_SUFFIX);
  g_autofree char *stamp = g_date_time_format (now, "%Y%m%dT%H%M%SZ");
  gsize size = 0;
  const guint8 *data = g_bytes_get_data (self->image, &size);
  PsImageKind kind = ps_image_classify (data, size);
  char label[16];

  g_strlcpy (label, kind == PS_IMAGE_BLANK ? "blank" : "unknown", sizeof label);
  if (ps_image_kind_is_edid (kind))
    {
      g_autoptr (PsEdid) edid = ps_edid_new (data, PS_EDID_BLOCK_SIZE);
      PsEdidIdentity identity;

      ps_edid_get_identity (edid, &identity);
      g_snprintf (label, sizeof label, "%s%04X",
                  g_strcanon (identity.manufacturer, G_CSET_A_2_Z, '_'), identity.product_code);
    }
  return g_strdup_printf ("%s/%06" G_GUINT64_FORMAT "-%s-%s" IMAGE_SUFFIX, folder,
                          names->len > 0 ? number_of (names->pdata[0]) + 1 : 1, stamp, label);
}

static gboolean
store_files (PsBackup *self, const char *folder, GError **error)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *path = make_path (self, folder, now);
  g_autofree char *record_path = sibling_path (path, RECORD_SUFFIX);
  g_autofree char *marker_path = sibling_path (path, MARKER_SUFFIX);

  self->time = g_date_time_format (now, "%Y-%m-%dT%H:%M:%SZ");

  g_autofree char *record = ps_backup_record_format (self);

  if (!ps_file_write_text (record_path, record, error) || !ps_file_write (path, self->image, error)
      || !ps_file_write_text (marker_path, "", error))
    {
      g_unlink (path);
      g_unlink (record_path);
      return FALSE;
    }
  self->marker_fd = g_open (marker_path, O_RDONLY | O_CLOEXEC, 0);
  if (self->marker_fd >= 0)
    flock (self->marker_fd, LOCK_EX);
  self->path = g_steal_pointer (&path);
  self->unfinished = TRUE;
  return TRUE;
}

gboolean
ps_backup_store (PsBackup *self, GError **error)
{
  g_autofree char *folder = ps_backup_get_folder ();
  g_autoptr (PsFolderLock) lock = ps_folder_lock_take (folder, error);

  return lock != NULL && store_files (self, folder, error);
}

void
ps_backup_finish (PsBackup *self)
{
  g_autofree char *marker_path = sibling_path (self->path, MARKER_SUFFIX);

  g_unlink (marker_path);
  self->unfinished = FALSE;
}

static gboolean
is_unfinished (const char *path)
{
  g_autofree char *marker_path = sibling_path (path, MARKER_SUFFIX);
  int fd = g_open (marker_path, O_RDONLY | O_CLOEXEC, 0);

  if (fd < 0)
    return FALSE;

  gboolean abandoned = flock (fd, LOCK_SH | LOCK_NB) == 0;

  close (fd);
  return abandoned;
}

static gboolean
load_record (PsBackup *self, GError **error)
{
  g_autofree char *path = sibling_path (self->path, RECORD_SUFFIX);

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;

  g_autoptr (GBytes) bytes = ps_file_read (path, MAX_RECORD_SIZE, error);
  g_autofree char *text = bytes != NULL ? ps_text_decode (bytes, error) : NULL;

  return text != NULL && ps_backup_record_parse (self, text, error);
}

static char *
resolve_name (const char *name)
{
  g_autofree char *folder = ps_backup_get_folder ();
  g_autofree char *in_folder = g_build_filename (folder, name, NULL);
  gboolean is_local = g_file_test (name, G_FILE_TEST_EXISTS) || strchr (name, '/') != NULL;
  const char *path = is_local ? name : in_folder;

  return g_str_has_suffix (path, RECORD_SUFFIX) ? sibling_path (path, IMAGE_SUFFIX)
                                                : g_strdup (path);
}

PsBackup *
ps_backup_load (const char *name, GError **error)
{
  g_autofree char *path = resolve_name (name);
  g_autofree char *shown = g_filename_display_name (path);
  g_autoptr (GBytes) image = ps_file_read (path, PS_CHIP_MAX_SIZE, error);

  if (image == NULL)
    return NULL;

  const PsChip *chip = ps_chip_for_size (g_bytes_get_size (image));

  if (chip == NULL)
    {
      g_set_error (error, PS_ERROR, PS_ERROR_WRONG_KIND,
                   _ ("“%s” is not a backup: no chip has %zu bytes"), shown,
                   g_bytes_get_size (image));
      return NULL;
    }

  g_autoptr (PsBackup) self = ps_backup_new (image, NULL, chip->offset_bytes, NULL);

  self->path = g_canonicalize_filename (path, NULL);
  self->unfinished = is_unfinished (path);
  if (!load_record (self, error))
    {
      g_prefix_error (error, _ ("The backup “%s” cannot be used: "), shown);
      return NULL;
    }
  return g_steal_pointer (&self);
}

static PsBackup *
load_listed (const char *folder, const char *name, GError **error)
{
  g_autofree char *listed = g_build_filename (folder, name, NULL);
  g_autofree char *path = sibling_path (listed, IMAGE_SUFFIX);

  return ps_backup_load (path, error);
}

static GPtrArray *
list_backups (const char *suffix, guint limit, GPtrArray *problems)
{
  g_autofree char *folder = ps_backup_get_folder ();
  g_autoptr (GPtrArray) names = list_names (folder, suffix);
  GPtrArray *backups = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_backup_free);

  for (guint i = 0; i < names->len && backups->len < limit; i++)
    {
      g_autoptr (GError) failure = NULL;
      PsBackup *backup = load_listed (folder, names->pdata[i], &failure);

      if (backup != NULL)
        g_ptr_array_add (backups, backup);
      else if (problems != NULL)
        g_ptr_array_add (problems, g_strdup (failure->message));
    }
  return backups;
}

GPtrArray *
ps_backup_list (guint limit, GPtrArray *problems)
{
  return list_backups (IMAGE_SUFFIX, limit, problems);
}

GPtrArray *
ps_backup_list_unfinished (void)
{
  GPtrArray *backups = list_backups (MARKER_SUFFIX, G_MAXUINT, NULL);

  for (guint i = backups->len; i-- > 0;)
    if (!((PsBackup *) backups->pdata[i])->unfinished)
      g_ptr_array_remove_index (backups, i);
  return backups;
}

PsBackup *
ps_backup_find_default (const char *adapter, GError **error)
{
  g_autofree char *folder = ps_backup_get_folder ();
  g_autoptr (GPtrArray) names = list_names (folder, IMAGE_SUFFIX);
  g_autoptr (PsBackup) newest = NULL;

  for (guint i = 0; i < names->len; i++)
    {
      /* Passing over a broken one would restore something older without a word. */
      g_autoptr (PsBackup) backup = load_listed (folder, names->pdata[i], error);

      if (backup == NULL)
        return NULL;
      if (backup->cause != PS_BACKUP_BEFORE_WRITE)
        continue;
      if (ps_backup_came_through (backup, adapter))
        return g_steal_pointer (&backup);
      if (newest == NULL)
        newest = g_steal_pointer (&backup);
    }

  g_autofree char *shown = g_filename_display_name (folder);

  if (newest == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_NOT_FOUND,
                 _ ("There is no backup in “%s”. Name the file to restore"), shown);
  return g_steal_pointer (&newest);
}

const char *
ps_backup_get_occasion (const PsBackup *self)
{
  return self->unfinished ? _ ("before a write that was interrupted")
                          : _ (ps_backup_cause_choices[self->cause].label);
}

char *
ps_backup_format_time (const PsBackup *self)
{
  g_autoptr (GDateTime) time =
      self->time != NULL ? g_date_time_new_from_iso8601 (self->time, NULL) : NULL;
  g_autoptr (GDateTime) local = time != NULL ? g_date_time_to_local (time) : NULL;

  return local != NULL ? g_date_time_format (local, "%Y-%m-%d %H:%M:%S")
                       : g_strdup (_ ("an unknown time"));
}
