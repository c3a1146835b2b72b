/* The index of one folder: every EDID in it, laid out so that a search can use the file as it is
 * mapped. It is a cache for this machine and this version, in the machine's own byte order. */
#pragma once

#include "edid/ps-edid.h"

#include <gio/gio.h>

typedef enum
{
  PS_ENTRY_SOUND,
  PS_ENTRY_DAMAGED,
  PS_ENTRY_NO_EDID, /* kept so that the file is not read again */
  PS_ENTRY_UNREADABLE,
  PS_ENTRY_KINDS,
} PsEntryKind;

/* Entries are sorted by path. Offsets count from the start of their part of the index. */
typedef struct
{
  guint64 stamp;  /* changes when the file does */
  guint64 design; /* equal for EDIDs that differ only in serial number and date */
  guint32 path_at;
  guint32 words_at;
  guint32 data_at;
  guint16 size;
  guint16 number;          /* among several in its file, from 1; otherwise 0 */
  guint16 diagonal_tenths; /* of an inch; 0 if it is not given */
  guint8 kind;
  guint8 serial_slot;
  guint32 reserved;
} PsIndexEntry;

typedef struct
{
  GBytes *bytes;
  const PsIndexEntry *entries;
  guint length;
  const char *texts; /* paths below the folder, and words to search */
  const guint8 *data;
  guint counts[PS_ENTRY_KINDS];
} PsIndex;

/* NULL if the file is missing, broken, or written by another version. */
PsIndex *ps_index_load (const char *path);
gboolean ps_index_save (const PsIndex *self, const char *path, GError **error);
void ps_index_free (PsIndex *self);

typedef struct PsIndexBuilder PsIndexBuilder;

PsIndexBuilder *ps_index_builder_new (void);
/* @edid is NULL for the kinds that have none. */
void ps_index_builder_add (PsIndexBuilder *self, const char *path, guint64 stamp, PsEntryKind kind,
                           const PsEdid *edid, guint number);
void ps_index_builder_copy (PsIndexBuilder *self, const PsIndex *from, const PsIndexEntry *entry);
/* Fails if there was too much for one index. */
PsIndex *ps_index_builder_end (PsIndexBuilder *self, GError **error);
void ps_index_builder_free (PsIndexBuilder *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsIndex, ps_index_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsIndexBuilder, ps_index_builder_free)
