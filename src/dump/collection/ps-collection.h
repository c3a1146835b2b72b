/* The user's folders of EDIDs, ready to search. Once open it never changes, so threads can share
 * it. */
#pragma once

#include "dump/collection/ps-collection-folders.h"
#include "dump/collection/ps-collection-scan.h"

#define PS_COLLECTION_SOURCE_URL "https://github.com/linuxhw/EDID"

typedef struct
{
  char *path;
  PsIndex *index; /* NULL if there is none, and the folder could not be read */
  gboolean scanned;
  gboolean failed; /* to scan it, or to store its index */
  PsScanTally tally;
} PsCollectionFolder;

typedef struct
{
  GPtrArray *folders;  /* PsCollectionFolder */
  GPtrArray *problems; /* sentences on what a search will miss */
} PsCollection;

/* For ps_collection_open: looks for changes in every folder. */
#define PS_COLLECTION_UPDATE_ALL ""

/* Builds any index that is missing, broken or old. @update is NULL, or a folder in which to look
 * for changes. An index stays in use while its folder cannot be read, as on a drive that is
 * unplugged, and when the scan is cancelled. */
PsCollection *ps_collection_open (const char *update, const PsScanWatch *watch);
PsCollection *ps_collection_ref (PsCollection *self);
void ps_collection_unref (PsCollection *self);

guint ps_collection_count (const PsCollection *self, PsEntryKind kind);
/* "Sound EDIDs: 120. Damaged: 2." */
char *ps_collection_folder_describe (const PsCollectionFolder *folder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsCollection, ps_collection_unref)
