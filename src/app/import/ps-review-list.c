#include "app/import/ps-review-list.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

/* There can be hundreds of rows, so they are made a few to a frame. */
#define ROWS_AT_ONCE 4
#define GROUP_KEY "ps-group"

struct _PsReviewList
{
  AdwBin parent_instance;
  GtkLabel *model;
  GtkLabel *edid_state;
  GtkLabel *progress;
  GtkWidget *doubtful_group;
  GtkWidget *doubtful_list;
  GtkWidget *inferred_group;
  GtkWidget *inferred_list;
  GtkWidget *printed_group;
  GtkWidget *printed_list;

  PsReview *review;
  gboolean narrow;
  GPtrArray *rows; /* borrowed, like the current one */
  PsReadingRow *current;
  GQueue pending; /* Pending */
  guint filler;
};

G_DEFINE_FINAL_TYPE (PsReviewList, ps_review_list, ADW_TYPE_BIN)

typedef struct
{
  PsReading *reading;
  GtkWidget *list; /* a GtkListBox or an AdwExpanderRow */
} Pending;

static gboolean
ps_reading_is_unchecked (const PsReading *reading)
{
  return ps_reading_needs_review (reading) && !reading->accepted;
}

guint
ps_review_list_count_unchecked (PsReviewList *self)
{
  guint count = 0;

  for (guint i = 0; i < self->review->readings->len; i++)
    count += ps_reading_is_unchecked (self->review->readings->pdata[i]);
  return count;
}

gboolean
ps_review_list_has_refusal (PsReviewList *self)
{
  for (guint i = 0; i < self->rows->len; i++)
    if (ps_reading_row_is_refused (self->rows->pdata[i]))
      return TRUE;
  return FALSE;
}

PsReadingRow *
ps_review_list_get_current (PsReviewList *self)
{
  return self->current;
}

static void
ps_review_list_update (PsReviewList *self)
{
  guint doubtful = ps_review_count_doubtful (self->review);
  g_autofree char *progress = g_strdup_printf (
      _ ("%u of %u accepted"), doubtful - ps_review_list_count_unchecked (self), doubtful);

  gtk_label_set_text (self->progress, progress);
  gtk_label_set_text (self->edid_state, ps_review_describe (self->review));
}

static void
ps_review_list_changed_cb (PsReviewList *self, PsReadingRow *row)
{
  for (guint i = 0; i < self->rows->len; i++)
    if (self->rows->pdata[i] != row)
      ps_reading_row_update_mode (self->rows->pdata[i]);
  ps_review_list_update (self);
  g_signal_emit_by_name (self, "changed");
}

static void
ps_review_list_focused_cb (PsReviewList *self, PsReadingRow *row)
{
  if (self->current != NULL)
    gtk_widget_remove_css_class (GTK_WIDGET (self->current), "current");
  self->current = row;
  gtk_widget_add_css_class (GTK_WIDGET (row), "current");
  g_signal_emit_by_name (self, "moved");
}

static void
ps_review_list_fill (PsReviewList *self, guint count)
{
  for (guint i = 0; i < count && !g_queue_is_empty (&self->pending); i++)
    {
      g_autofree Pending *pending = g_queue_pop_head (&self->pending);
      PsReadingRow *row = ps_reading_row_new (self->review, pending->reading, self->narrow);

      g_signal_connect_swapped (row, "changed", G_CALLBACK (ps_review_list_changed_cb), self);
      g_signal_connect_swapped (row, "focused", G_CALLBACK (ps_review_list_focused_cb), self);
      g_ptr_array_add (self->rows, row);
      if (GTK_IS_LIST_BOX (pending->list))
        gtk_list_box_append (GTK_LIST_BOX (pending->list), GTK_WIDGET (row));
      else
        adw_expander_row_add_row (ADW_EXPANDER_ROW (pending->list), GTK_WIDGET (row));
    }
}

static gboolean
ps_review_list_fill_cb (gpointer data)
{
  PsReviewList *self = data;

  ps_review_list_fill (self, ROWS_AT_ONCE);
  if (!g_queue_is_empty (&self->pending))
    return G_SOURCE_CONTINUE;
  self->filler = 0;
  return G_SOURCE_REMOVE;
}

static void
ps_review_list_queue (PsReviewList *self, PsReading *reading, GtkWidget *list)
{
  g_queue_push_tail (&self->pending, g_memdup2 (&(Pending){ reading, list }, sizeof (Pending)));
  if (self->filler == 0)
    self->filler = g_idle_add (ps_review_list_fill_cb, self);
}

static void
ps_review_list_expanded_cb (PsReviewList *self, GParamSpec *property, GObject *expander)
{
  const GPtrArray *readings = self->review->readings;
  const char *group = g_object_steal_data (expander, GROUP_KEY);

  for (guint i = 0; group != NULL && i < readings->len; i++)
    {
      PsReading *reading = readings->pdata[i];

      if (reading->trust == PS_TRUST_READ && g_str_equal (reading->group, group))
        ps_review_list_queue (self, reading, GTK_WIDGET (expander));
    }
}

static void
ps_review_list_add_group (PsReviewList *self, const char *group, gboolean open)
{
  const GPtrArray *readings = self->review->readings;
  GtkWidget *expander = g_object_new (ADW_TYPE_EXPANDER_ROW, "use-markup", FALSE, NULL);
  guint count = 0;

  for (guint i = 0; i < readings->len; i++)
    count += ((const PsReading *) readings->pdata[i])->trust == PS_TRUST_READ
             && g_str_equal (((const PsReading *) readings->pdata[i])->group, group);

  g_autofree char *subtitle =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u value", "%u values", count), count);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (expander), group);
  adw_expander_row_set_subtitle (ADW_EXPANDER_ROW (expander), subtitle);
  g_object_set_data (G_OBJECT (expander), GROUP_KEY, (gpointer) group);
  g_signal_connect_swapped (expander, "notify::expanded", G_CALLBACK (ps_review_list_expanded_cb),
                            self);
  gtk_list_box_append (GTK_LIST_BOX (self->printed_list), expander);
  gtk_widget_show (self->printed_group);
  adw_expander_row_set_expanded (ADW_EXPANDER_ROW (expander), open);
}

void
ps_review_list_clear (PsReviewList *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  if (gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL)
    gtk_root_set_focus (root, NULL);
  g_clear_handle_id (&self->filler, g_source_remove);
  g_queue_clear_full (&self->pending, g_free);
  g_ptr_array_set_size (self->rows, 0);
  self->current = NULL;
  ps_widget_remove_children (self->doubtful_list);
  ps_widget_remove_children (self->inferred_list);
  ps_widget_remove_children (self->printed_list);
  gtk_widget_hide (self->doubtful_group);
  gtk_widget_hide (self->inferred_group);
  gtk_widget_hide (self->printed_group);
}

/* The readings and the groups' headings that are not folded away, from the top. */
static void
ps_collect_stops (GtkWidget *widget, GPtrArray *stops)
{
  if (!gtk_widget_get_visible (widget)
      || (GTK_IS_REVEALER (widget) && !gtk_revealer_get_reveal_child (GTK_REVEALER (widget))))
    return;
  if (PS_IS_READING_ROW (widget) || ADW_IS_ACTION_ROW (widget))
    g_ptr_array_add (stops, widget);
  else
    for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
         child = gtk_widget_get_next_sibling (child))
      ps_collect_stops (child, stops);
}

static void
ps_focus_stop (GtkWidget *stop)
{
  if (PS_IS_READING_ROW (stop))
    ps_reading_row_focus (PS_READING_ROW (stop));
  else
    gtk_widget_grab_focus (stop);
  ps_widget_scroll_into_view (stop);
}

static void
ps_review_list_step (PsReviewList *self, GtkWidget *focus, int step)
{
  g_autoptr (GPtrArray) stops = g_ptr_array_new ();
  guint next = 0;

  ps_review_list_fill (self, G_MAXUINT);
  ps_collect_stops (GTK_WIDGET (self), stops);
  for (guint i = 0; i < stops->len; i++)
    if (focus == stops->pdata[i] || gtk_widget_is_ancestor (focus, stops->pdata[i]))
      next = i + step;
  if (next < stops->len)
    ps_focus_stop (stops->pdata[next]);
}

/* The next one after the current row, or else the first. */
static PsReadingRow *
ps_review_list_find_unchecked (PsReviewList *self)
{
  guint at = 0;

  ps_review_list_fill (self, ps_review_count_doubtful (self->review));
  g_ptr_array_find (self->rows, self->current, &at);
  for (guint i = 0; i < self->rows->len; i++)
    {
      PsReadingRow *row = self->rows->pdata[(at + i) % self->rows->len];

      if (ps_reading_is_unchecked (ps_reading_row_get_reading (row)))
        return row;
    }
  return NULL;
}

static void
ps_review_list_accept (PsReviewList *self, PsReadingRow *row)
{
  if (ps_reading_row_is_refused (row))
    return;
  if (!ps_reading_needs_review (ps_reading_row_get_reading (row)))
    {
      ps_review_list_step (self, GTK_WIDGET (row), 1);
      return;
    }
  ps_reading_row_accept (row);

  PsReadingRow *next = ps_review_list_find_unchecked (self);

  if (next != NULL)
    ps_focus_stop (GTK_WIDGET (next));
  else
    g_signal_emit_by_name (self, "finished");
}

static gboolean
ps_review_list_key_cb (PsReviewList *self, guint key, guint code, GdkModifierType held)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  if (focus == NULL || gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) != NULL
      || (held & gtk_accelerator_get_default_mod_mask ()) != 0)
    return GDK_EVENT_PROPAGATE;

  GtkWidget *row = gtk_widget_get_ancestor (focus, PS_TYPE_READING_ROW);

  if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    ps_review_list_step (self, focus, key == GDK_KEY_Up ? -1 : 1);
  else if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && row != NULL
           && G_OBJECT_TYPE (focus) != GTK_TYPE_BUTTON)
    ps_review_list_accept (self, PS_READING_ROW (row));
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

/* The first reading of the groups that were opened, or else the first of all. In board software
 * without a doubt that one lies below the groups, and would scroll the summary away. */
static void
ps_review_list_focus_first (PsReviewList *self, GHashTable *opened)
{
  gboolean starts_with_groups = opened == NULL && self->review->kind == PS_REVIEW_BOARD
                                && !gtk_widget_get_visible (self->doubtful_group);

  ps_review_list_fill (self, opened != NULL ? G_MAXUINT : 1);
  for (guint i = 0; !starts_with_groups && i < self->rows->len; i++)
    if (opened == NULL
        || g_hash_table_contains (opened, ps_reading_row_get_reading (self->rows->pdata[i])->group))
      {
        ps_focus_stop (self->rows->pdata[i]);
        return;
      }
  ps_review_list_step (self, GTK_WIDGET (self), 0);
}

void
ps_review_list_show (PsReviewList *self, PsReview *review, gboolean narrow, GHashTable *opened)
{
  g_autoptr (GHashTable) groups = g_hash_table_new (g_str_hash, g_str_equal);

  ps_review_list_clear (self);
  self->review = review;
  self->narrow = narrow;
  /* In board software, little that is worked out is more than a sum. */
  if (review->kind == PS_REVIEW_BOARD)
    gtk_box_reorder_child_after (GTK_BOX (gtk_widget_get_parent (self->printed_group)),
                                 self->printed_group, self->doubtful_group);
  gtk_label_set_text (self->model, ps_panel_get_name (review->panel));
  for (guint i = 0; i < review->readings->len; i++)
    {
      PsReading *reading = review->readings->pdata[i];
      gboolean doubtful = ps_reading_needs_review (reading);

      if (reading->trust != PS_TRUST_READ)
        {
          gtk_widget_show (doubtful ? self->doubtful_group : self->inferred_group);
          ps_review_list_queue (self, reading,
                                doubtful ? self->doubtful_list : self->inferred_list);
        }
      else if (g_hash_table_add (groups, (gpointer) reading->group))
        ps_review_list_add_group (self, reading->group,
                                  opened != NULL && g_hash_table_contains (opened, reading->group));
    }
  ps_review_list_update (self);
  ps_review_list_focus_first (self, opened);
}

static void
ps_review_list_dispose (GObject *object)
{
  PsReviewList *self = PS_REVIEW_LIST (object);

  g_clear_handle_id (&self->filler, g_source_remove);
  g_queue_clear_full (&self->pending, g_free);
  G_OBJECT_CLASS (ps_review_list_parent_class)->dispose (object);
}

static void
ps_review_list_finalize (GObject *object)
{
  g_ptr_array_unref (PS_REVIEW_LIST (object)->rows);
  G_OBJECT_CLASS (ps_review_list_parent_class)->finalize (object);
}

static void
ps_review_list_class_init (PsReviewListClass *klass)
{
  static const char *const signals[] = { "changed", "moved", "finished" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_review_list_dispose;
  G_OBJECT_CLASS (klass)->finalize = ps_review_list_finalize;
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_new (signals[i], PS_TYPE_REVIEW_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-review-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsReviewList, model);
  gtk_widget_class_bind_template_child (widget_class, PsReviewList, edid_state);
  gtk_widget_class_bind_template_child (widget_class, PsReviewList, progress);
  gtk_widget_class_bind_template_child (widget_class, PsReviewList, doubtful_group);
  gtk_widget_class_bind_template_child (widget_class, PsReviewList, doubtful_list);
  gtk_widget_class_bind_template_child (widget_class, PsReviewList, inferred_group);
  gtk_widget_class_bind_template_child (widget_class, PsReviewList, inferred_list);
  gtk_widget_class_bind_template_child (widget_class, PsReviewList, printed_group);
  gtk_widget_class_bind_template_child (widget_class, PsReviewList, printed_list);
}

static void
ps_review_list_init (PsReviewList *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->rows = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (ps_review_list_key_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
