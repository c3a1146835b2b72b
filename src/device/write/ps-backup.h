/* Backups, and the memory of writes that did not finish. */
#pragma once

#include "core/ps-field.h"
#include "device/eeprom/ps-chip-image.h"

/* What was about to happen. Only the first kind is sure not to hold a half-written chip. */
typedef enum
{
  PS_BACKUP_BEFORE_WRITE,
  PS_BACKUP_BEFORE_RETRY, /* a write to a chip whose last write did not finish */
  PS_BACKUP_BEFORE_RESTORE,
} PsBackupCause;

typedef struct
{
  char *path;       /* of the image; its record and its marker lie beside it */
  GBytes *image;    /* the whole chip before the write */
  GBytes *intended; /* what was to be written at its start; NULL if the record is missing */
  char *time;       /* ISO 8601 in UTC; NULL if the record is missing, like adapter */
  char *adapter;
  guint offset_bytes;
  PsBackupCause cause;
  gboolean unfinished;
  int marker_fd; /* locked while the write runs, or -1 */
} PsBackup;

char *ps_backup_get_folder (void);

PsBackup *ps_backup_new (GBytes *image, GBytes *intended, guint offset_bytes, const char *adapter);
void ps_backup_free (PsBackup *self);
/* Syncs it to disk under a new name, marked as unfinished until ps_backup_finish. */
gboolean ps_backup_store (PsBackup *self, GError **error);
/* The chip is known to be whole again, or the user wants no more reminders. */
void ps_backup_finish (PsBackup *self);

/* @name is the path of an image or its record, or a name in the backup folder. */
PsBackup *ps_backup_load (const char *name, GError **error);
/* An array of PsBackup, newest first. For each that cannot be loaded, @problems (optional) gets a
 * message instead. */
GPtrArray *ps_backup_list (guint limit, GPtrArray *problems);
/* A write that is running now does not count. */
GPtrArray *ps_backup_list_unfinished (void);
/* The one to offer for restoring, or NULL. */
PsBackup *ps_backup_find_interrupted (void);
/* The unfinished ones that explain @chip, the closest fit first. */
GPtrArray *ps_backup_list_interrupted (const char *adapter, GBytes *chip);
/* What a restore through @adapter takes when none is named: the newest backup of a write,
 * preferring those made through such an adapter. */
PsBackup *ps_backup_find_default (const char *adapter, GError **error);

/* Any USB adapter is as good as another, since the clip and not the port picks the panel. */
gboolean ps_backup_came_through (const PsBackup *self, const char *adapter);
/* Whether @chip looks like the same chip before, during or after this backup's write. */
gboolean ps_backup_explains (const PsBackup *self, GBytes *chip);

extern const PsChoice ps_backup_cause_choices[];

/* For people: "before a restore". */
const char *ps_backup_get_occasion (const PsBackup *self);
/* For people, in local time. */
char *ps_backup_format_time (const PsBackup *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsBackup, ps_backup_free)
