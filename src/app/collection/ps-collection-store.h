/* The one collection that all windows share. It is opened when first asked for and changed off the
 * main loop. "changed" follows the start and the end of each job, and "progress" its steps. */
#pragma once

#include "dump/collection/ps-collection.h"

#define PS_TYPE_COLLECTION_STORE (ps_collection_store_get_type ())
G_DECLARE_FINAL_TYPE (PsCollectionStore, ps_collection_store, PS, COLLECTION_STORE, GObject)

typedef enum
{
  PS_STORE_OPEN,
  PS_STORE_UPDATE,
  PS_STORE_ADD,
  PS_STORE_REMOVE,
} PsStoreAction;

PsCollectionStore *ps_collection_store_get (void);
/* NULL until it has been opened. */
PsCollection *ps_collection_store_peek (PsCollectionStore *self);
/* Does nothing while it is busy. @folder is for adding and removing. */
void ps_collection_store_run (PsCollectionStore *self, PsStoreAction action, const char *folder);
void ps_collection_store_cancel (PsCollectionStore *self);
gboolean ps_collection_store_is_busy (PsCollectionStore *self);
/* NULL unless a folder is being read. *@fraction is negative while its files are counted. */
char *ps_collection_store_dup_progress (PsCollectionStore *self, double *fraction);
