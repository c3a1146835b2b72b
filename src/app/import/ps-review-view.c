#include "app/import/ps-review-view.h"

#include "app/datasheet/ps-sheet-pane.h"
#include "app/import/ps-import-job.h"
#include "app/import/ps-review-list.h"

#define LIST_WIDTH 560
#define MIN_PANE_WIDTH 380

struct _PsReviewView
{
  AdwBin parent_instance;
  GtkPaned *paned;
  PsReviewList *list;
  PsSheetPane *pane; /* NULL until there is a PDF */
  PsReview *review;
  GCancellable *cancellable; /* NULL unless a table is being read */
};

G_DEFINE_FINAL_TYPE (PsReviewView, ps_review_view, ADW_TYPE_BIN)

static void
ps_review_view_moved_cb (PsReviewView *self)
{
  PsReadingRow *row = ps_review_list_get_current (self->list);
  const PsReading *reading = ps_reading_row_get_reading (row);
  PsSheetTarget target = { .unit = reading->unit };

  if (self->pane == NULL)
    return;

  g_autofree char *name = ps_reading_row_describe_entry (row, &target.is_number);

  target.name = name;
  ps_sheet_pane_set_target (self->pane, target);
  ps_sheet_pane_show (self->pane, (PsPagePlace){ reading->page, reading->box }, TRUE);
}

static void
ps_review_view_picked_cb (PsReviewView *self, const char *value)
{
  ps_reading_row_take (ps_review_list_get_current (self->list), value,
                       ps_sheet_pane_get_selection (self->pane));
}

static GHashTable *
ps_list_groups (const PsReview *review)
{
  GHashTable *groups = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < review->readings->len; i++)
    g_hash_table_add (groups, (gpointer) ((const PsReading *) review->readings->pdata[i])->group);
  return groups;
}

static void
ps_review_view_region_read_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsReview) table = ps_region_job_finish (result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  PsReviewView *self = data;

  g_clear_object (&self->cancellable);
  gtk_widget_set_sensitive (GTK_WIDGET (self), TRUE);
  ps_sheet_pane_refuse (self->pane, table == NULL ? error->message : NULL);
  if (table != NULL)
    {
      g_autoptr (GHashTable) groups = ps_list_groups (table);

      ps_sheet_pane_set_target (self->pane, (PsSheetTarget){ 0 });
      ps_review_list_clear (self->list);
      ps_review_absorb (self->review, table);
      ps_review_list_show (self->list, self->review, TRUE, groups);
    }
  g_signal_emit_by_name (self, "changed");
}

/* The table goes into a copy of the draft, which must not change meanwhile. */
static void
ps_review_view_region_cb (PsReviewView *self)
{
  self->cancellable = g_cancellable_new ();
  ps_region_job_start (self->review->pages, ps_sheet_pane_get_selection (self->pane),
                       self->review->panel, self->cancellable, ps_review_view_region_read_cb, self);
  gtk_widget_set_sensitive (GTK_WIDGET (self), FALSE);
  g_signal_emit_by_name (self, "changed");
}

static void
ps_review_view_add_pane (PsReviewView *self)
{
  self->pane = g_object_new (PS_TYPE_SHEET_PANE, "width-request", MIN_PANE_WIDTH, NULL);
  g_signal_connect_swapped (self->pane, "picked", G_CALLBACK (ps_review_view_picked_cb), self);
  g_signal_connect_swapped (self->pane, "region", G_CALLBACK (ps_review_view_region_cb), self);
  gtk_paned_set_end_child (self->paned, GTK_WIDGET (self->pane));
  gtk_paned_set_position (self->paned, LIST_WIDTH);
}

void
ps_review_view_show (PsReviewView *self, PsReview *review, gboolean whole)
{
  g_autoptr (GHashTable) groups = whole ? ps_list_groups (review) : NULL;

  self->review = review;
  if (review->pages != NULL && self->pane == NULL)
    ps_review_view_add_pane (self);
  if (review->pages != NULL)
    ps_sheet_pane_set_pages (self->pane, review->pages);
  ps_review_list_show (self->list, review, self->pane != NULL, groups);
}

void
ps_review_view_clear (PsReviewView *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  if (self->pane != NULL)
    ps_sheet_pane_set_target (self->pane, (PsSheetTarget){ 0 });
  ps_review_list_clear (self->list);
}

guint
ps_review_view_count_unchecked (PsReviewView *self)
{
  return ps_review_list_count_unchecked (self->list);
}

gboolean
ps_review_view_is_settled (PsReviewView *self)
{
  return self->cancellable == NULL && !ps_review_list_has_refusal (self->list);
}

void
ps_review_view_search (PsReviewView *self)
{
  if (self->pane != NULL)
    gtk_widget_activate_action (GTK_WIDGET (self->pane), "sheet.search", NULL);
}

static void
ps_review_view_changed_cb (PsReviewView *self)
{
  g_signal_emit_by_name (self, "changed");
}

static void
ps_review_view_finished_cb (PsReviewView *self)
{
  g_signal_emit_by_name (self, "finished");
}

static void
ps_review_view_dispose (GObject *object)
{
  g_cancellable_cancel (PS_REVIEW_VIEW (object)->cancellable);
  g_clear_object (&PS_REVIEW_VIEW (object)->cancellable);
  G_OBJECT_CLASS (ps_review_view_parent_class)->dispose (object);
}

static void
ps_review_view_class_init (PsReviewViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ps_review_view_dispose;
  g_signal_new ("changed", PS_TYPE_REVIEW_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
  g_signal_new ("finished", PS_TYPE_REVIEW_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
ps_review_view_init (PsReviewView *self)
{
  self->list = g_object_new (PS_TYPE_REVIEW_LIST, NULL);
  self->paned = g_object_new (GTK_TYPE_PANED, "start-child", self->list, "resize-start-child",
                              FALSE, "shrink-start-child", FALSE, "shrink-end-child", FALSE, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->paned));
  g_signal_connect_swapped (self->list, "moved", G_CALLBACK (ps_review_view_moved_cb), self);
  g_signal_connect_swapped (self->list, "changed", G_CALLBACK (ps_review_view_changed_cb), self);
  g_signal_connect_swapped (self->list, "finished", G_CALLBACK (ps_review_view_finished_cb), self);
}
