#include "app/sequence/editors/ps-signal-entry.h"

#include "app/ps-shell.h"
#include "app/sequence/ps-drop-down.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/ps-signal-sorts.h"
#include "sequence/ps-sequence-edit.h"

struct _PsSignalEntry
{
  GtkBox parent_instance;
  GtkEditable *name;
  GtkWidget *extras;
  GtkDropDown *sort;
  GtkEditable *voltage;

  PsSequenceState *state;
  char *signal_id;
  gboolean open;
  gboolean guessing;
  gboolean sort_chosen; /* by the user, so the name no longer decides it */
};

G_DEFINE_FINAL_TYPE (PsSignalEntry, ps_signal_entry, GTK_TYPE_BOX)

static guint finished_signal;

static char *
ps_editable_dup_stripped (GtkEditable *editable)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (editable)));
}

static void
ps_signal_entry_sort_cb (PsSignalEntry *self)
{
  self->sort_chosen = !self->guessing;
  gtk_widget_set_visible (GTK_WIDGET (self->voltage),
                          gtk_drop_down_get_selected (self->sort) <= PS_SORT_RAIL);
}

static void
ps_signal_entry_typed_cb (PsSignalEntry *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);

  gtk_widget_remove_css_class (GTK_WIDGET (self->name), "error");
  if (self->sort_chosen || sequence == NULL)
    return;
  self->guessing = TRUE;
  gtk_drop_down_set_selected (self->sort,
                              ps_signal_sort_guess (sequence, gtk_editable_get_text (self->name)));
  self->guessing = FALSE;
}

static void
ps_signal_entry_start (PsSignalEntry *self, const char *name)
{
  self->sort_chosen = FALSE;
  gtk_editable_set_text (self->voltage, "");
  gtk_editable_set_text (self->name, name);
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
  ps_signal_entry_typed_cb (self);
}

static gboolean
ps_signal_entry_store (PsSignalEntry *self)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  g_autofree char *name = ps_editable_dup_stripped (self->name);
  g_autofree char *voltage = ps_editable_dup_stripped (self->voltage);
  g_autoptr (GError) error = NULL;

  if (draft.sequence == NULL)
    return TRUE;
  if (self->signal_id == NULL)
    ps_panel_add_signal (draft.content->panel, draft.sequence,
                         gtk_drop_down_get_selected (self->sort), name, voltage, &error);
  else if (ps_sequence_require_signal (draft.sequence, self->signal_id, &error) != NULL)
    ps_panel_rename_signal (draft.content->panel, draft.sequence,
                            ps_sequence_find_signal (draft.sequence, self->signal_id), name,
                            &error);
  if (error == NULL)
    {
      ps_sequence_state_commit (self->state, &draft, NULL);
      return TRUE;
    }
  gtk_widget_add_css_class (GTK_WIDGET (self->name), "error");
  ps_shell_toast (GTK_WIDGET (self), error->message);
  return FALSE;
}

static void
ps_signal_entry_finish (PsSignalEntry *self)
{
  self->open = FALSE;
  g_signal_emit (self, finished_signal, 0);
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}

static void
ps_signal_entry_activate_cb (PsSignalEntry *self)
{
  gboolean adding = self->signal_id == NULL;
  gboolean done = adding && *gtk_editable_get_text (self->name) == '\0';

  if (!done && !ps_signal_entry_store (self))
    gtk_widget_error_bell (GTK_WIDGET (self));
  else if (adding && !done)
    ps_signal_entry_start (self, "");
  else
    ps_signal_entry_finish (self);
}

static gboolean
ps_signal_entry_key_cb (PsSignalEntry *self, guint key)
{
  if (key == GDK_KEY_Escape)
    ps_signal_entry_finish (self);
  return key == GDK_KEY_Escape;
}

/* The focus is still on its way while "leave" is emitted, so this waits for the next frame. */
static gboolean
ps_signal_entry_left_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  PsSignalEntry *self = PS_SIGNAL_ENTRY (widget);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));

  /* A name that is half typed for a new signal stays, to be finished. */
  if (!self->open || (focus != NULL && gtk_widget_is_ancestor (focus, widget))
      || (self->signal_id == NULL && *gtk_editable_get_text (self->name) != '\0'))
    return G_SOURCE_REMOVE;
  self->open = FALSE;
  if (self->signal_id != NULL)
    ps_signal_entry_store (self);
  gtk_widget_set_visible (widget, FALSE);
  return G_SOURCE_REMOVE;
}

static void
ps_signal_entry_leave_cb (PsSignalEntry *self)
{
  if (self->open)
    gtk_widget_add_tick_callback (GTK_WIDGET (self), ps_signal_entry_left_cb, NULL, NULL);
}

void
ps_signal_entry_open (PsSignalEntry *self, const char *signal_id)
{
  const PsSignal *signal =
      signal_id != NULL
          ? ps_sequence_find_signal (ps_sequence_state_get_sequence (self->state), signal_id)
          : NULL;

  g_free (self->signal_id);
  self->signal_id = signal != NULL ? g_strdup (signal->id) : NULL;
  self->open = TRUE;
  gtk_widget_set_visible (self->extras, signal == NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  ps_signal_entry_start (self, signal != NULL ? signal->label : "");
}

const char *
ps_signal_entry_get_signal (PsSignalEntry *self)
{
  return self->signal_id;
}

PsSignalEntry *
ps_signal_entry_new (PsSequenceState *state)
{
  PsSignalEntry *self = g_object_new (PS_TYPE_SIGNAL_ENTRY, NULL);

  self->state = g_object_ref (state);
  return self;
}

static void
ps_signal_entry_finalize (GObject *object)
{
  PsSignalEntry *self = PS_SIGNAL_ENTRY (object);

  g_object_unref (self->state);
  g_free (self->signal_id);
  G_OBJECT_CLASS (ps_signal_entry_parent_class)->finalize (object);
}

static void
ps_signal_entry_class_init (PsSignalEntryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_signal_entry_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-signal-entry.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsSignalEntry, name);
  gtk_widget_class_bind_template_child (widget_class, PsSignalEntry, extras);
  gtk_widget_class_bind_template_child (widget_class, PsSignalEntry, sort);
  gtk_widget_class_bind_template_child (widget_class, PsSignalEntry, voltage);
  gtk_widget_class_bind_template_callback (widget_class, ps_signal_entry_key_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signal_entry_leave_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signal_entry_typed_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signal_entry_sort_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signal_entry_activate_cb);
  finished_signal = g_signal_new ("finished", PS_TYPE_SIGNAL_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void
ps_signal_entry_init (PsSignalEntry *self)
{
  const char *labels[PS_SORT_COUNT + 1] = { NULL };

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < PS_SORT_COUNT; i++)
    labels[i] = ps_signal_sort_get_label (i);
  ps_drop_down_prepare (self->sort, _ ("Kind of the new signal"));
  ps_drop_down_set_items (self->sort, labels);
}
