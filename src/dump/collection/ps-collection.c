#include "dump/collection/ps-collection.h"

#include "core/ps-i18n.h"

static void
folder_free (gpointer data)
{
  PsCollectionFolder *folder = data;

  g_free (folder->path);
  g_clear_pointer (&folder->index, ps_index_free);
  g_free (folder->tally.first_failure);
  g_free (folder);
}

static void
scan_folder (PsCollection *self, PsCollectionFolder *folder, const char *cache,
             const PsScanWatch *watch)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsIndex) old = g_steal_pointer (&folder->index);

  folder->index = ps_index_scan (folder->path, old, watch, &folder->tally, &error);
  folder->scanned = folder->index != NULL;
  if (folder->index == NULL)
    {
      g_ptr_array_add (self->problems,
                       g_strdup_printf (old != NULL
                                            ? _ ("%s. The folder is searched as it was before.")
                                            : _ ("%s. The folder is left out of searches."),
                                        error->message));
      folder->index = g_steal_pointer (&old);
    }
  else if ((old == NULL || folder->tally.read + folder->tally.gone > 0)
           && !ps_index_save (folder->index, cache, &error))
    g_ptr_array_add (
        self->problems,
        g_strdup_printf (_ ("%s. The folder must be read again next time."), error->message));
  folder->failed = error != NULL;
  if (folder->tally.first_failure != NULL)
    g_ptr_array_add (self->problems, g_strdup (folder->tally.first_failure));
}

PsCollection *
ps_collection_open (const char *update, const PsScanWatch *watch)
{
  PsCollection *self = g_atomic_rc_box_new0 (PsCollection);

  self->folders = g_ptr_array_new_with_free_func (folder_free);
  self->problems = g_ptr_array_new_with_free_func (g_free);

  g_autoptr (GPtrArray) paths = ps_collection_list_folders (self->problems);

  for (guint i = 0; i < paths->len; i++)
    {
      PsCollectionFolder *folder = g_new0 (PsCollectionFolder, 1);
      g_autofree char *cache = ps_collection_get_index_path (paths->pdata[i]);

      folder->path = g_strdup (paths->pdata[i]);
      folder->index = ps_index_load (cache);
      if (folder->index == NULL || g_strcmp0 (update, PS_COLLECTION_UPDATE_ALL) == 0
          || g_strcmp0 (update, folder->path) == 0)
        scan_folder (self, folder, cache, watch);
      g_ptr_array_add (self->folders, folder);
    }
  return self;
}

PsCollection *
ps_collection_ref (PsCollection *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
ps_collection_clear (gpointer data)
{
  PsCollection *self = data;

  g_ptr_array_unref (self->folders);
  g_ptr_array_unref (self->problems);
}

void
ps_collection_unref (PsCollection *self)
{
  g_atomic_rc_box_release_full (self, ps_collection_clear);
}

guint
ps_collection_count (const PsCollection *self, PsEntryKind kind)
{
  guint count = 0;

  for (guint i = 0; i < self->folders->len; i++)
    {
      const PsCollectionFolder *folder = self->folders->pdata[i];

      count += folder->index != NULL ? folder->index->counts[kind] : 0;
    }
  return count;
}

char *
ps_collection_folder_describe (const PsCollectionFolder *folder)
{
  static const char *const labels[PS_ENTRY_KINDS] = {
    [PS_ENTRY_SOUND] = N_ ("Sound EDIDs"),
    [PS_ENTRY_DAMAGED] = N_ ("Damaged EDIDs"),
    [PS_ENTRY_NO_EDID] = N_ ("Files without an EDID"),
    [PS_ENTRY_UNREADABLE] = N_ ("Unreadable files"),
  };

  if (folder->index == NULL)
    return g_strdup (_ ("Not indexed"));

  GString *text = g_string_new (NULL);

  for (guint kind = 0; kind < PS_ENTRY_KINDS; kind++)
    if (kind == PS_ENTRY_SOUND || folder->index->counts[kind] > 0)
      g_string_append_printf (text, "%s%s: %u", text->len > 0 ? " · " : "", _ (labels[kind]),
                              folder->index->counts[kind]);
  return g_string_free (text, FALSE);
}
