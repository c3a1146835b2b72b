#include "app/collection/ps-collection-store.h"

#include "core/ps-i18n.h"
#include "core/ps-task.h"

#define POLL_MS 100

struct _PsCollectionStore
{
  GObject parent_instance;
  PsCollection *collection;
  GCancellable *cancellable; /* while it is busy */
  guint poll_id;
  int done; /* these two are atomic */
  int total;
};

G_DEFINE_FINAL_TYPE (PsCollectionStore, ps_collection_store, G_TYPE_OBJECT)

static guint changed_signal;
static guint progress_signal;

typedef struct
{
  PsStoreAction action;
  char *folder;
  PsScanWatch watch;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  g_free (job->folder);
  g_object_unref (job->watch.cancellable);
  g_free (job);
}

static void
ps_collection_store_report (const char *folder, guint done, guint total, gpointer data)
{
  PsCollectionStore *self = data;

  g_atomic_int_set (&self->total, (int) total);
  g_atomic_int_set (&self->done, (int) done);
}

static void
ps_collection_store_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  g_autoptr (GError) error = NULL;
  g_autofree char *added =
      job->action == PS_STORE_ADD ? ps_collection_add_folder (job->folder, &error) : NULL;

  if (job->action == PS_STORE_REMOVE)
    ps_collection_remove_folder (job->folder, &error);

  PsCollection *collection = ps_collection_open (
      job->action == PS_STORE_UPDATE ? PS_COLLECTION_UPDATE_ALL : added, &job->watch);

  if (error != NULL)
    g_ptr_array_add (collection->problems, g_strdup (error->message));
  g_task_return_pointer (task, collection, (GDestroyNotify) ps_collection_unref);
}

static void
ps_collection_store_done_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  PsCollectionStore *self = PS_COLLECTION_STORE (object);

  g_clear_pointer (&self->collection, ps_collection_unref);
  self->collection = g_task_propagate_pointer (G_TASK (result), NULL);
  g_clear_object (&self->cancellable);
  g_clear_handle_id (&self->poll_id, g_source_remove);
  g_signal_emit (self, changed_signal, 0);
}

static gboolean
ps_collection_store_poll_cb (gpointer self)
{
  g_signal_emit (self, progress_signal, 0);
  return G_SOURCE_CONTINUE;
}

void
ps_collection_store_run (PsCollectionStore *self, PsStoreAction action, const char *folder)
{
  if (ps_collection_store_is_busy (self))
    return;

  g_autoptr (GTask) task = ps_task_new (self, ps_collection_store_done_cb, NULL);
  Job job = { action,
              g_strdup (folder),
              { ps_collection_store_report, self, g_cancellable_new () } };

  self->cancellable = g_object_ref (job.watch.cancellable);
  ps_collection_store_report (NULL, 0, 0, self);
  self->poll_id = g_timeout_add (POLL_MS, ps_collection_store_poll_cb, self);
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), job_free);
  g_task_run_in_thread (task, ps_collection_store_thread);
  g_signal_emit (self, changed_signal, 0);
}

void
ps_collection_store_cancel (PsCollectionStore *self)
{
  g_cancellable_cancel (self->cancellable);
}

gboolean
ps_collection_store_is_busy (PsCollectionStore *self)
{
  return self->cancellable != NULL;
}

char *
ps_collection_store_dup_progress (PsCollectionStore *self, double *fraction)
{
  guint done = (guint) g_atomic_int_get (&self->done);
  guint total = (guint) g_atomic_int_get (&self->total);

  *fraction = total > 0 ? (double) done / total : -1;
  if (!ps_collection_store_is_busy (self) || done + total == 0)
    return NULL;
  return total > 0 ? g_strdup_printf (_ ("Reading file %u of %u"), done, total)
                   : g_strdup_printf (_ ("Looking for files: %u"), done);
}

PsCollection *
ps_collection_store_peek (PsCollectionStore *self)
{
  return self->collection;
}

PsCollectionStore *
ps_collection_store_get (void)
{
  static PsCollectionStore *store;

  if (store == NULL)
    store = g_object_new (PS_TYPE_COLLECTION_STORE, NULL);
  return store;
}

static void
ps_collection_store_class_init (PsCollectionStoreClass *klass)
{
  changed_signal = g_signal_new ("changed", PS_TYPE_COLLECTION_STORE, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  progress_signal = g_signal_new ("progress", PS_TYPE_COLLECTION_STORE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void
ps_collection_store_init (PsCollectionStore *self)
{
}
