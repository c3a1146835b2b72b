/* A write that has passed every guard, with nothing changed yet. */
#pragma once

#include "device/eeprom/ps-eeprom.h"
#include "device/write/ps-backup.h"
#include "edid/ps-edid.h"

typedef struct
{
  const PsChip *chip;   /* NULL to work it out */
  guint page_size;      /* 0 to find it out while writing */
  gboolean force;       /* overrules the guards that fail with PS_DEVICE_ERROR_NEEDS_FORCE */
  gboolean keep_serial; /* the chip's serial number, serial text and date stay */
} PsWriteOptions;

typedef struct
{
  char *adapter;
  PsLayout layout;
  guint page_size;
  GBytes *before;        /* the whole chip */
  GBytes *intended;      /* what its start is to hold */
  char *restored_path;   /* of the backup that a restore puts back; NULL for a write */
  GPtrArray *objections; /* the messages of the guards that were overruled */
} PsPlan;

/* Both read the chip twice. @adapter is the spec to record; @watcher may be NULL. */
PsPlan *ps_plan_write (PsBus *bus, const char *adapter, const PsEdid *edid,
                       const PsWriteOptions *options, const PsWatcher *watcher, GError **error);
PsPlan *ps_plan_restore (PsBus *bus, const char *adapter, const PsBackup *backup,
                         const PsWriteOptions *options, const PsWatcher *watcher, GError **error);
void ps_plan_free (PsPlan *self);

/* The guards that need no chip. */
gboolean ps_plan_check_edid (const PsEdid *edid, gboolean force, GError **error);
/* After waiting for the user's answer: fails if the panel has been changed meanwhile. */
gboolean ps_plan_recheck (const PsPlan *self, PsBus *bus, const PsWatcher *watcher, GError **error);

gsize ps_plan_count_changes (const PsPlan *self);
/* The whole chip as it is to be. */
GBytes *ps_plan_dup_image_after (const PsPlan *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPlan, ps_plan_free)
