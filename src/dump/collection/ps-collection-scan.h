/* Reading a folder into an index. */
#pragma once

#include "dump/collection/ps-collection-index.h"

typedef struct
{
  /* Called in the scanning thread. @total is 0 while the files are still being counted. */
  void (*report) (const char *folder, guint done, guint total, gpointer data);
  gpointer data;
  GCancellable *cancellable;
} PsScanWatch;

typedef struct
{
  guint read;      /* files that were new or had changed */
  guint unchanged; /* files that were not read again */
  guint gone;
  char *first_failure; /* why a file or a folder below could not be read; may be NULL */
} PsScanTally;

/* Files that @old, which may be NULL, has as they are now are not read again. */
PsIndex *ps_index_scan (const char *folder, const PsIndex *old, const PsScanWatch *watch,
                        PsScanTally *tally, GError **error);
/* Whether the entry's file is still as it was when it was read. */
gboolean ps_index_entry_is_current (const PsIndexEntry *entry, const char *path);
