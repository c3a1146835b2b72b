#include "app/collection/ps-collection-search.h"

#include "app/collection/ps-collection-dialog.h"
#include "app/collection/ps-collection-store.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-task.h"
#include "dump/collection/ps-collection-matches.h"
#include "edid/ps-edid-identity.h"

#define FEW_ROWS 4
#define MANY_ROWS 50

struct _PsCollectionSearch
{
  GtkBox parent_instance;
  GtkEditable *entry;
  GtkWidget *more;
  GtkListBox *list;
  GtkWidget *status;

  gboolean in_dialog;
  PsCollectionMatches *matches;
  gboolean searching;
  gboolean behind; /* the query or the collection changed during the search */
};

G_DEFINE_FINAL_TYPE (PsCollectionSearch, ps_collection_search, GTK_TYPE_BOX)

typedef struct
{
  PsCollection *collection;
  char *query;
  guint limit;
} Request;

static void ps_collection_search_start (PsCollectionSearch *self);

static void
request_free (gpointer data)
{
  Request *request = data;

  ps_collection_unref (request->collection);
  g_free (request->query);
  g_free (request);
}

static char *
ps_collection_search_describe (PsCollectionSearch *self)
{
  const PsCollection *collection = ps_collection_store_peek (ps_collection_store_get ());
  double fraction = 0;
  char *progress = ps_collection_store_dup_progress (ps_collection_store_get (), &fraction);

  if (progress != NULL || collection == NULL)
    return progress;

  guint count = ps_collection_count (collection, PS_ENTRY_SOUND)
                + ps_collection_count (collection, PS_ENTRY_DAMAGED);

  if (collection->problems->len > 0 && !self->in_dialog)
    return g_strdup (collection->problems->pdata[0]);
  if (count == 0)
    return g_strdup (
        _ ("Empty. Add a folder of EDIDs, such as a copy of github.com/linuxhw/EDID."));
  if (self->matches == NULL)
    return g_strdup_printf (ngettext ("%u EDID", "%u EDIDs", count), count);
  if (self->matches->total == 0)
    return g_strdup (_ ("Nothing in the collection matches"));
  if (self->matches->total > self->matches->list->len)
    return g_strdup_printf (_ ("These are the first %u of %u."), self->matches->list->len,
                            self->matches->total);
  return NULL;
}

static void
ps_collection_search_show_status (PsCollectionSearch *self)
{
  g_autofree char *text = ps_collection_search_describe (self);

  ps_text_label_update (self->status, text);
}

/* Takes @matches, which may be NULL. */
static void
ps_collection_search_show (PsCollectionSearch *self, PsCollectionMatches *matches)
{
  g_clear_pointer (&self->matches, ps_collection_matches_free);
  self->matches = matches;
  ps_widget_remove_children (GTK_WIDGET (self->list));
  for (guint i = 0; matches != NULL && i < matches->list->len; i++)
    {
      const PsCollectionMatch *match = matches->list->pdata[i];
      g_autofree char *name = ps_edid_describe (match->edid);
      g_autofree char *summary = ps_collection_match_summarize (match);
      g_autofree char *path = g_filename_display_name (match->path);
      GtkWidget *row = ps_text_row_new (name, summary);

      g_object_set (row, "activatable", TRUE, "tooltip-text", path, NULL);
      gtk_list_box_append (self->list, row);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->list), matches != NULL && matches->list->len > 0);
  ps_collection_search_show_status (self);
}

static void
ps_collection_search_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;

  g_task_return_pointer (task,
                         ps_collection_search (request->collection, request->query, request->limit),
                         (GDestroyNotify) ps_collection_matches_free);
}

static void
ps_collection_search_done_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  PsCollectionSearch *self = PS_COLLECTION_SEARCH (object);

  self->searching = FALSE;
  if (self->behind)
    ps_collection_search_start (self);
  else
    ps_collection_search_show (self, g_task_propagate_pointer (G_TASK (result), NULL));
}

static void
ps_collection_search_start (PsCollectionSearch *self)
{
  PsCollection *collection = ps_collection_store_peek (ps_collection_store_get ());
  const char *query = gtk_editable_get_text (self->entry);

  self->behind = self->searching;
  if (self->searching)
    return;
  if (collection == NULL || *query == '\0')
    {
      ps_collection_search_show (self, NULL);
      return;
    }

  g_autoptr (GTask) task = ps_task_new (self, ps_collection_search_done_cb, NULL);
  Request request = { ps_collection_ref (collection), g_strdup (query),
                      self->in_dialog ? MANY_ROWS : FEW_ROWS };

  self->searching = TRUE;
  g_task_set_task_data (task, g_memdup2 (&request, sizeof request), request_free);
  g_task_run_in_thread (task, ps_collection_search_thread);
}

/* By its bytes, so that Save cannot overwrite a file of the collection. */
static void
ps_collection_search_activated_cb (PsCollectionSearch *self, GtkListBoxRow *row)
{
  const PsCollectionMatch *match = self->matches->list->pdata[gtk_list_box_row_get_index (row)];
  g_autoptr (GBytes) bytes = ps_edid_dup_bytes (match->edid);
  GtkWindow *root = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self)));

  gtk_widget_activate_action_variant (
      GTK_WIDGET (self->in_dialog ? gtk_window_get_transient_for (root) : root), "win.open-bytes",
      g_variant_new_from_bytes (G_VARIANT_TYPE_BYTESTRING, bytes, TRUE));
  if (self->in_dialog)
    gtk_window_close (root);
}

static void
ps_collection_search_enter_cb (PsCollectionSearch *self)
{
  GtkListBoxRow *first = gtk_list_box_get_row_at_index (self->list, 0);

  if (first != NULL && !self->searching)
    ps_collection_search_activated_cb (self, first);
}

static void
ps_collection_search_more_cb (PsCollectionSearch *self)
{
  ps_collection_dialog_present (GTK_WIDGET (self), gtk_editable_get_text (self->entry));
}

void
ps_collection_search_fill_dialog (PsCollectionSearch *self, const char *query)
{
  self->in_dialog = TRUE;
  gtk_widget_set_visible (self->more, FALSE);
  gtk_editable_set_text (self->entry, query);
  g_signal_connect_swapped (self->entry, "stop-search", G_CALLBACK (gtk_window_close),
                            gtk_widget_get_root (GTK_WIDGET (self)));
}

/* The command line may have added a folder since. */
static void
ps_collection_search_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ps_collection_search_parent_class)->map (widget);
  ps_collection_store_run (ps_collection_store_get (), PS_STORE_OPEN, NULL);
}

static void
ps_collection_search_finalize (GObject *object)
{
  g_clear_pointer (&PS_COLLECTION_SEARCH (object)->matches, ps_collection_matches_free);
  G_OBJECT_CLASS (ps_collection_search_parent_class)->finalize (object);
}

static void
ps_collection_search_class_init (PsCollectionSearchClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_collection_search_finalize;
  widget_class->map = ps_collection_search_map;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PS_RESOURCE ("ps-collection-search.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsCollectionSearch, entry);
  gtk_widget_class_bind_template_child (widget_class, PsCollectionSearch, more);
  gtk_widget_class_bind_template_child (widget_class, PsCollectionSearch, list);
  gtk_widget_class_bind_template_child (widget_class, PsCollectionSearch, status);
  gtk_widget_class_bind_template_callback (widget_class, ps_collection_search_start);
  gtk_widget_class_bind_template_callback (widget_class, ps_collection_search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_collection_search_enter_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_collection_search_more_cb);
}

static void
ps_collection_search_init (PsCollectionSearch *self)
{
  PsCollectionStore *store = ps_collection_store_get ();

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_object (store, "changed", G_CALLBACK (ps_collection_search_start), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (store, "progress", G_CALLBACK (ps_collection_search_show_status), self,
                           G_CONNECT_SWAPPED);
}
