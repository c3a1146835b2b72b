#include "app/sequence/ps-interval-list.h"

#include "app/sequence/ps-interval-list-row.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

struct _PsIntervalList
{
  AdwBin parent_instance;
  GtkListBox *list;
  PsSequenceState *state;
};

G_DEFINE_FINAL_TYPE (PsIntervalList, ps_interval_list, ADW_TYPE_BIN)

static PsIntervalListRow *
ps_interval_list_get_row (PsIntervalList *self, guint index)
{
  return PS_INTERVAL_LIST_ROW (gtk_list_box_get_row_at_index (self->list, (int) index));
}

static void
ps_interval_list_highlight (PsIntervalList *self)
{
  const char *name = ps_sequence_state_get_selected (self->state).interval;
  PsIntervalListRow *selected = NULL;
  PsIntervalListRow *row = NULL;

  for (guint i = 0; (row = ps_interval_list_get_row (self, i)) != NULL; i++)
    {
      ps_interval_list_row_highlight (row);
      if (g_strcmp0 (ps_interval_list_row_get_name (row), name) == 0)
        selected = row;
    }
  if (selected == NULL)
    gtk_list_box_unselect_all (self->list);
  else if (!gtk_list_box_row_is_selected (GTK_LIST_BOX_ROW (selected)))
    {
      gtk_list_box_select_row (self->list, GTK_LIST_BOX_ROW (selected));
      ps_widget_scroll_into_view (GTK_WIDGET (selected));
    }
}

/* Rows that stay are kept, and so is the focus. */
static void
ps_interval_list_update (PsIntervalList *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  guint count = sequence != NULL ? sequence->intervals->len : 0;
  PsIntervalListRow *row = NULL;

  for (guint i = 0; i < count; i++)
    {
      const PsInterval *interval = sequence->intervals->pdata[i];

      while ((row = ps_interval_list_get_row (self, i)) != NULL
             && !ps_interval_list_row_suits (row, interval))
        gtk_list_box_remove (self->list, GTK_WIDGET (row));
      if (row == NULL)
        {
          row = ps_interval_list_row_new (self->state, interval);
          gtk_list_box_append (self->list, GTK_WIDGET (row));
        }
      ps_interval_list_row_update (row, interval);
    }
  while ((row = ps_interval_list_get_row (self, count)) != NULL)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
  ps_interval_list_highlight (self);
}

static void
ps_interval_list_selected_cb (PsIntervalList *self, PsIntervalListRow *row)
{
  const char *name = row != NULL ? ps_interval_list_row_get_name (row) : NULL;

  if (name != NULL && g_strcmp0 (ps_sequence_state_get_selected (self->state).interval, name) != 0)
    ps_sequence_state_select (self->state, (PsHighlight){ .interval = name });
}

void
ps_interval_list_focus_selected (PsIntervalList *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->list);

  if (row != NULL)
    ps_interval_list_row_focus_value (PS_INTERVAL_LIST_ROW (row));
}

void
ps_interval_list_bind (PsIntervalList *self, PsSequenceState *state)
{
  self->state = g_object_ref (state);
  g_signal_connect_object (state, "changed", G_CALLBACK (ps_interval_list_update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (state, "highlighted", G_CALLBACK (ps_interval_list_highlight), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->list, "row-selected", G_CALLBACK (ps_interval_list_selected_cb),
                           self, G_CONNECT_SWAPPED);
}

static void
ps_interval_list_dispose (GObject *object)
{
  PsIntervalList *self = PS_INTERVAL_LIST (object);

  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (self->state, self);
  G_OBJECT_CLASS (ps_interval_list_parent_class)->dispose (object);
  g_clear_object (&self->state);
}

static void
ps_interval_list_class_init (PsIntervalListClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ps_interval_list_dispose;
}

static void
ps_interval_list_init (PsIntervalList *self)
{
  self->list = GTK_LIST_BOX (ps_boxed_list_new ());
  gtk_list_box_set_selection_mode (self->list, GTK_SELECTION_SINGLE);
  gtk_list_box_set_placeholder (
      self->list, ps_text_label_new (_ ("There are no intervals yet."), "placeholder-text"));
  ps_widget_set_accessible_name (GTK_WIDGET (self->list), _ ("Intervals"));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->list));
}
