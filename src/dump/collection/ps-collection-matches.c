#include "dump/collection/ps-collection-matches.h"

#include "core/ps-i18n.h"
#include "dump/collection/ps-collection-words.h"

/* The best entry of one design. */
typedef struct
{
  const PsCollectionFolder *folder;
  const PsIndexEntry *entry;
  guint cost;
  guint copies;
} Hit;

/* @places has, for each design, its place in @hits from 1. */
static void
add_hit (GArray *hits, GHashTable *places, Hit hit)
{
  guint place = GPOINTER_TO_UINT (g_hash_table_lookup (places, &hit.entry->design));

  if (place == 0)
    {
      g_array_append_val (hits, hit);
      g_hash_table_insert (places, (gpointer) &hit.entry->design, GUINT_TO_POINTER (hits->len));
      return;
    }

  Hit *known = &g_array_index (hits, Hit, place - 1);

  hit.copies = ++known->copies;
  /* A file of its own is the better one to name. */
  if (hit.cost < known->cost
      || (hit.cost == known->cost && hit.entry->number == 0 && known->entry->number > 0))
    *known = hit;
}

/* Of two that fit alike, the one that more people have is likelier to be the factory's. */
static int
compare_hits (gconstpointer a, gconstpointer b)
{
  const Hit *first = a;
  const Hit *second = b;

  if (first->cost != second->cost)
    return first->cost < second->cost ? -1 : 1;
  if (first->entry->kind != second->entry->kind)
    return first->entry->kind == PS_ENTRY_SOUND ? -1 : 1;
  return (first->copies < second->copies) - (first->copies > second->copies);
}

static PsCollectionMatch *
match_new (const Hit *hit)
{
  const PsIndex *index = hit->folder->index;
  PsCollectionMatch *self = g_new0 (PsCollectionMatch, 1);

  self->path = g_build_filename (hit->folder->path, index->texts + hit->entry->path_at, NULL);
  self->number = hit->entry->number;
  self->edid = ps_edid_new (index->data + hit->entry->data_at, hit->entry->size);
  self->sound = hit->entry->kind == PS_ENTRY_SOUND;
  self->outdated = !ps_index_entry_is_current (hit->entry, self->path);
  self->copies = hit->copies;
  self->cost = hit->cost;
  return self;
}

static void
match_free (gpointer data)
{
  PsCollectionMatch *self = data;

  g_free (self->path);
  ps_edid_free (self->edid);
  g_free (self);
}

PsCollectionMatches *
ps_collection_rank (const PsCollection *self, PsEntryCostFunc get_cost, gconstpointer data,
                    guint limit)
{
  g_autoptr (GArray) hits = g_array_new (FALSE, FALSE, sizeof (Hit));
  g_autoptr (GHashTable) places = g_hash_table_new (g_int64_hash, g_int64_equal);
  PsCollectionMatches *matches = g_new0 (PsCollectionMatches, 1);

  for (guint f = 0; f < self->folders->len; f++)
    {
      const PsCollectionFolder *folder = self->folders->pdata[f];

      for (guint i = 0; folder->index != NULL && i < folder->index->length; i++)
        {
          const PsIndexEntry *entry = &folder->index->entries[i];
          guint cost = entry->size > 0 ? get_cost (folder->index, entry, data) : PS_QUERY_NO_MATCH;

          if (cost != PS_QUERY_NO_MATCH)
            add_hit (hits, places, (Hit){ folder, entry, cost, 1 });
        }
    }

  g_array_sort (hits, compare_hits);
  matches->list = g_ptr_array_new_with_free_func (match_free);
  matches->total = hits->len;
  for (guint i = 0; i < MIN (hits->len, limit); i++)
    g_ptr_array_add (matches->list, match_new (&g_array_index (hits, Hit, i)));
  return matches;
}

static guint
get_word_cost (const PsIndex *index, const PsIndexEntry *entry, gconstpointer query)
{
  return query != NULL
             ? ps_query_get_cost (query, index->texts + entry->words_at, entry->diagonal_tenths)
             : PS_QUERY_NO_MATCH;
}

PsCollectionMatches *
ps_collection_search (const PsCollection *self, const char *query, guint limit)
{
  g_autoptr (PsQuery) parsed = ps_query_new (query);

  return ps_collection_rank (self, get_word_cost, parsed, limit);
}

void
ps_collection_matches_free (PsCollectionMatches *self)
{
  g_ptr_array_unref (self->list);
  g_free (self);
}

char *
ps_collection_match_summarize (const PsCollectionMatch *self)
{
  g_autofree char *picture = ps_edid_get_size (self->edid) >= PS_EDID_BLOCK_SIZE
                                 ? ps_base_summarize (ps_edid_get_data (self->edid))
                                 : g_strdup ("");
  g_autofree char *copies =
      g_strdup_printf (ngettext ("%u copy", "%u copies", self->copies), self->copies);
  const char *parts[] = { picture, self->copies > 1 ? copies : "", self->sound ? "" : _ ("damaged"),
                          self->outdated ? _ ("its file has changed or gone") : "" };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (*parts[i] != '\0')
      g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", parts[i]);
  return g_string_free (text, FALSE);
}
