/* Searching a collection. */
#pragma once

#include "dump/collection/ps-collection.h"

typedef struct
{
  char *path;
  guint number; /* among several EDIDs in that file, from 1; otherwise 0 */
  PsEdid *edid;
  gboolean sound;
  gboolean outdated; /* its file has changed or gone since it was indexed */
  guint copies;      /* that matched and differ only in serial number and date, with this one */
  guint cost;
} PsCollectionMatch;

typedef struct
{
  GPtrArray *list; /* PsCollectionMatch, the best first */
  guint total;     /* before the limit */
} PsCollectionMatches;

/* Every word of @query must fit: a part number, a maker, a size, a resolution or a file's name. */
PsCollectionMatches *ps_collection_search (const PsCollection *self, const char *query,
                                           guint limit);

/* Lower is better, and PS_QUERY_NO_MATCH leaves the entry out. */
typedef guint (*PsEntryCostFunc) (const PsIndex *index, const PsIndexEntry *entry,
                                  gconstpointer data);
PsCollectionMatches *ps_collection_rank (const PsCollection *self, PsEntryCostFunc get_cost,
                                         gconstpointer data, guint limit);
void ps_collection_matches_free (PsCollectionMatches *self);

/* For people: "11.6″ 1366×768 · 12 copies". */
char *ps_collection_match_summarize (const PsCollectionMatch *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsCollectionMatches, ps_collection_matches_free)
