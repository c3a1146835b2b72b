#include "app/sequence/dialogs/ps-signals-dialog.h"

#include "app/sequence/dialogs/ps-signal-edits.h"
#include "app/sequence/ps-drop-down.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "sequence/ps-lane.h"
#include "sequence/ps-power-signals.h"
#include "sequence/ps-sequence-edit.h"

#define NEW_PULSE_MS 10

#define PS_TYPE_SIGNALS_DIALOG (ps_signals_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsSignalsDialog, ps_signals_dialog, PS, SIGNALS_DIALOG, AdwWindow)

/* The columns of the grid of edges. */
typedef enum
{
  COLUMN_KIND,
  COLUMN_NAME,
  COLUMN_STATE,
  COLUMN_TIME,
  COLUMN_REMOVE,
} Column;

struct _PsSignalsDialog
{
  AdwWindow parent_instance;
  GtkListBox *list;
  GtkEditable *new_label;
  GtkDropDown *new_kind;
  GtkEditable *new_voltage;
  GtkWidget *details;
  GtkWidget *pin_box;
  GtkDropDown *control;
  GtkCheckButton *active_low;
  GtkEditable *label;
  GtkWidget *id_label;
  GtkCheckButton *by_panel;
  GtkCheckButton *independent;
  GtkGrid *grid; /* row 0 holds the headings */
  GtkDropDown *edge_kind;
  GtkEditable *edge_time;
  GtkWidget *refusal;

  PsSequenceState *state;
  guint shown; /* the signal's index */
  guint edge_rows;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (PsSignalsDialog, ps_signals_dialog, ADW_TYPE_WINDOW)

static void ps_signals_dialog_update (PsSignalsDialog *self);

static PsSignal *
ps_signals_dialog_get_signal (PsSignalsDialog *self, const PsSequence *sequence)
{
  return self->shown < sequence->signals->len ? sequence->signals->pdata[self->shown] : NULL;
}

/* Commits the draft unless there is an error. Either way the widgets then show what is stored. */
static void
ps_signals_dialog_finish (PsSignalsDialog *self, PsSequenceDraft *draft, const GError *error)
{
  ps_text_label_update (self->refusal, error != NULL ? error->message : NULL);
  if (error == NULL)
    ps_sequence_state_commit (self->state, draft, NULL);
  ps_signals_dialog_update (self);
}

static char *
ps_format_cell (const PsEdge *edge, Column column)
{
  if (column == COLUMN_TIME)
    return ps_quantity_format (edge->time_ms, PS_UNIT_NONE, PS_SEQUENCE_DECIMALS);
  return g_strdup (column == COLUMN_NAME ? ps_edge_get_name (edge)
                   : edge->state != NULL ? edge->state
                                         : "");
}

/* An entry was left or confirmed, or a Remove button was pressed. */
static void
ps_signals_dialog_cell_cb (GtkWidget *cell)
{
  GtkWidget *window = gtk_widget_get_ancestor (cell, PS_TYPE_SIGNALS_DIALOG);
  PsSignalsDialog *self = window != NULL ? PS_SIGNALS_DIALOG (window) : NULL;
  int column = 0;
  int row = 0;

  if (self == NULL || self->updating)
    return;
  gtk_grid_query_child (self->grid, cell, &column, &row, NULL, NULL);

  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  PsEdge *edge = ps_signals_dialog_get_signal (self, draft.sequence)->edges->pdata[row - 1];
  const char *text = column != COLUMN_REMOVE ? gtk_editable_get_text (GTK_EDITABLE (cell)) : NULL;
  g_autofree char *stored = ps_format_cell (edge, column);
  g_autoptr (GError) error = NULL;
  double time_ms = 0;

  if (text == NULL)
    {
      if (ps_edge_check_own (edge, &error))
        ps_sequence_remove_edge (draft.sequence, edge);
    }
  else if (g_str_equal (text, stored))
    return;
  else if (column == COLUMN_NAME)
    ps_sequence_rename_edge (draft.sequence, edge, text, &error);
  else if (column == COLUMN_STATE)
    {
      g_free (edge->state);
      edge->state = *text != '\0' ? g_strdup (text) : NULL;
    }
  else if (ps_quantity_parse (text, PS_UNIT_MS, &time_ms, &error))
    ps_sequence_move_edge (draft.sequence, edge, time_ms, &error);
  ps_signals_dialog_finish (self, &draft, error);
}

static void
ps_signals_dialog_add_edge_row (PsSignalsDialog *self, int row)
{
  static const int widths[] = { [COLUMN_NAME] = 13, [COLUMN_STATE] = 10, [COLUMN_TIME] = 7 };
  GtkWidget *remove = ps_icon_button_new ("user-trash-symbolic", _ ("Remove Edge"));

  gtk_grid_attach (self->grid, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL), COLUMN_KIND, row,
                   1, 1);
  for (int column = COLUMN_NAME; column <= COLUMN_TIME; column++)
    {
      GtkWidget *entry =
          g_object_new (GTK_TYPE_ENTRY, "width-chars", widths[column], "max-width-chars",
                        widths[column], "xalign", column == COLUMN_TIME ? 1.0 : 0.0, NULL);
      GtkEventController *focus = gtk_event_controller_focus_new ();

      g_signal_connect (entry, "activate", G_CALLBACK (ps_signals_dialog_cell_cb), NULL);
      g_signal_connect_swapped (focus, "leave", G_CALLBACK (ps_signals_dialog_cell_cb), entry);
      gtk_widget_add_controller (entry, focus);
      gtk_grid_attach (self->grid, entry, column, row, 1, 1);
    }
  g_signal_connect (remove, "clicked", G_CALLBACK (ps_signals_dialog_cell_cb), NULL);
  gtk_grid_attach (self->grid, remove, COLUMN_REMOVE, row, 1, 1);
}

static void
ps_editable_update (GtkEditable *editable, const char *text)
{
  if (!g_str_equal (gtk_editable_get_text (editable), text))
    gtk_editable_set_text (editable, text);
}

static void
ps_signals_dialog_show_edge (PsSignalsDialog *self, const PsEdge *edge, int row)
{
  g_autofree char *meaning = ps_edge_describe (edge);
  g_autofree char *name_name = g_strdup_printf (_ ("Name of %s"), meaning);
  g_autofree char *state_name = g_strdup_printf (_ ("Caption after %s"), meaning);
  g_autofree char *time_name = g_strdup_printf (_ ("Time of %s"), meaning);
  g_autofree char *remove_name = g_strdup_printf (_ ("Remove %s"), meaning);
  const char *names[] = { NULL, name_name, state_name, time_name, remove_name };

  ps_text_label_update (gtk_grid_get_child_at (self->grid, COLUMN_KIND, row),
                        ps_signal_get_edge_label (edge->signal, edge->kind));
  for (int column = COLUMN_NAME; column <= COLUMN_REMOVE; column++)
    {
      GtkWidget *cell = gtk_grid_get_child_at (self->grid, column, row);
      g_autofree char *text = ps_format_cell (edge, column);

      ps_widget_set_accessible_name (cell, names[column]);
      if (column != COLUMN_REMOVE)
        ps_editable_update (GTK_EDITABLE (cell), text);
    }
  gtk_widget_set_sensitive (gtk_grid_get_child_at (self->grid, COLUMN_STATE, row),
                            edge->signal->kind >= PS_SIGNAL_KIND_DATA
                                && edge->kind != PS_EDGE_KIND_OFF);
}

/* The kinds of edge that a signal can have, as an array of const PsChoice. */
static GPtrArray *
ps_list_edge_kinds (const PsSignal *signal)
{
  GPtrArray *kinds = g_ptr_array_new ();

  for (const PsChoice *choice = ps_edge_kind_choices; choice->id != NULL; choice++)
    if (ps_signal_kind_allows (signal->kind, choice->code))
      g_ptr_array_add (kinds, (gpointer) choice);
  return kinds;
}

static void
ps_signals_dialog_show_signal (PsSignalsDialog *self, const PsSignal *signal)
{
  g_autoptr (GPtrArray) kinds = ps_list_edge_kinds (signal);
  g_autofree const char **labels = g_new0 (const char *, kinds->len + 1);
  g_autoptr (PsRail) rail = ps_signal_dup_rail (
      signal, ps_document_get_content (ps_sequence_state_get_document (self->state))->panel);
  g_autofree char *voltage = rail != NULL ? ps_rail_format_voltage (rail) : NULL;
  g_autofree char *id =
      rail != NULL
          ? g_strdup_printf (_ ("A rail, %s; its limits are on the Electrical page. Captures and "
                                "exports know it as “%s”."),
                             voltage, signal->id)
          : g_strdup_printf (_ ("%s. Captures and exports know it as “%s”."),
                             ps_sequence_choice_label (ps_signal_kind_choices, signal->kind),
                             signal->id);

  ps_editable_update (self->label, signal->label);
  ps_text_label_update (self->id_label, id);
  gtk_check_button_set_active (self->by_panel, signal->owner == PS_OWNER_PANEL);
  gtk_check_button_set_active (self->independent, signal->independent);
  gtk_widget_set_visible (GTK_WIDGET (self->independent),
                          signal->owner == PS_OWNER_SOURCE
                              && signal->kind != PS_SIGNAL_KIND_SUPPLY);
  gtk_widget_set_visible (self->pin_box, signal->kind == PS_SIGNAL_KIND_LOGIC
                                             && signal->owner == PS_OWNER_SOURCE
                                             && !g_str_equal (signal->id, PS_SIGNAL_BACKLIGHT));
  gtk_drop_down_set_selected (self->control, signal->control);
  gtk_check_button_set_active (self->active_low, signal->active_low);
  gtk_widget_set_sensitive (GTK_WIDGET (self->active_low), signal->control != PS_CONTROL_NONE);
  for (guint i = 0; i < kinds->len; i++)
    labels[i] = ps_signal_get_edge_label (signal, ((const PsChoice *) kinds->pdata[i])->code);
  ps_drop_down_set_items (self->edge_kind, labels);

  for (; self->edge_rows > signal->edges->len; self->edge_rows--)
    gtk_grid_remove_row (self->grid, (int) self->edge_rows);
  while (self->edge_rows < signal->edges->len)
    ps_signals_dialog_add_edge_row (self, (int) ++self->edge_rows);
  for (guint i = 0; i < signal->edges->len; i++)
    ps_signals_dialog_show_edge (self, signal->edges->pdata[i], (int) i + 1);
}

static void
ps_signals_dialog_update (PsSignalsDialog *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const GPtrArray *signals = sequence->signals;
  GtkListBoxRow *row = NULL;

  self->updating = TRUE;
  while ((row = gtk_list_box_get_row_at_index (self->list, (int) signals->len)) != NULL)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
  for (guint i = 0; i < signals->len; i++)
    {
      const char *label = ((PsSignal *) signals->pdata[i])->label;

      if (gtk_list_box_get_row_at_index (self->list, (int) i) == NULL)
        gtk_list_box_append (self->list, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                                       PANGO_ELLIPSIZE_END, NULL));
      row = gtk_list_box_get_row_at_index (self->list, (int) i);
      ps_text_label_update (gtk_list_box_row_get_child (row), label);
      ps_widget_set_accessible_name (GTK_WIDGET (row), label);
    }

  self->shown = MIN (self->shown, MAX (signals->len, 1) - 1);
  gtk_list_box_select_row (self->list,
                           gtk_list_box_get_row_at_index (self->list, (int) self->shown));
  gtk_widget_set_visible (self->details, signals->len > 0);
  if (signals->len > 0)
    ps_signals_dialog_show_signal (self, signals->pdata[self->shown]);
  self->updating = FALSE;
}

/* Text that was typed but not confirmed belongs to the signal that is still shown. */
static void
ps_signals_dialog_settle (PsSignalsDialog *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (focus != NULL && GTK_IS_TEXT (focus))
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
}

static void
ps_signals_dialog_selected_cb (PsSignalsDialog *self, GtkListBoxRow *row)
{
  if (self->updating || row == NULL)
    return;
  ps_signals_dialog_settle (self);
  self->shown = gtk_list_box_row_get_index (row);
  ps_signals_dialog_update (self);
}

static gboolean
ps_signals_dialog_close_cb (PsSignalsDialog *self)
{
  ps_signals_dialog_settle (self);
  self->updating = TRUE;
  return GDK_EVENT_PROPAGATE;
}

static void
ps_signals_dialog_signal_cb (PsSignalsDialog *self)
{
  if (self->updating)
    return;

  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  PsSignal *signal = ps_signals_dialog_get_signal (self, draft.sequence);
  g_autoptr (GError) error = NULL;

  if (signal == NULL)
    return;
  signal->owner = gtk_check_button_get_active (self->by_panel) ? PS_OWNER_PANEL : PS_OWNER_SOURCE;
  signal->independent = gtk_check_button_get_active (self->independent);
  if (signal->kind == PS_SIGNAL_KIND_LOGIC)
    ps_signal_set_control (signal, gtk_drop_down_get_selected (self->control),
                           gtk_check_button_get_active (self->active_low), NULL);
  ps_sequence_draft_rename_signal (&draft, signal, gtk_editable_get_text (self->label), &error);
  ps_signals_dialog_finish (self, &draft, error);
}

static void
ps_signals_dialog_add_pulse_cb (PsSignalsDialog *self)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  PsSignal *signal = ps_signals_dialog_get_signal (self, draft.sequence);
  g_autoptr (GError) error = NULL;

  if (signal == NULL)
    return;
  ps_sequence_add_pulse (draft.sequence, signal, NEW_PULSE_MS, NEW_PULSE_MS, &error);
  ps_signals_dialog_finish (self, &draft, error);
}

static void
ps_signals_dialog_sort_cb (PsSignalsDialog *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->new_voltage),
                          ps_signal_sort_is_supply (gtk_drop_down_get_selected (self->new_kind)));
}

static void
ps_signals_dialog_add_signal_cb (PsSignalsDialog *self)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  g_autoptr (GError) error = NULL;
  const PsSignal *signal = ps_sequence_draft_add_signal (
      &draft, gtk_drop_down_get_selected (self->new_kind), gtk_editable_get_text (self->new_label),
      gtk_editable_get_text (self->new_voltage), &error);

  if (signal != NULL)
    {
      g_ptr_array_find (draft.sequence->signals, signal, &self->shown);
      gtk_editable_set_text (self->new_voltage, "");
      gtk_editable_set_text (self->new_label, "");
    }
  ps_signals_dialog_finish (self, &draft, error);
}

/* Moves the signal by some rows, or without any removes it. */
static void
ps_signals_dialog_move_action (GtkWidget *widget, const char *action, GVariant *rows)
{
  PsSignalsDialog *self = PS_SIGNALS_DIALOG (widget);
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  PsSignal *signal = ps_signals_dialog_get_signal (self, draft.sequence);
  g_autoptr (GError) error = NULL;

  if (rows != NULL)
    {
      ps_sequence_move_signal (draft.sequence, signal, g_variant_get_int32 (rows));
      g_ptr_array_find (draft.sequence->signals, signal, &self->shown);
    }
  else if (ps_signal_check_own (signal, &error))
    ps_sequence_draft_remove_signal (&draft, signal);
  ps_signals_dialog_finish (self, &draft, error);
}

static void
ps_signals_dialog_add_edge_cb (PsSignalsDialog *self)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  PsSignal *signal = ps_signals_dialog_get_signal (self, draft.sequence);

  if (signal == NULL)
    return;

  g_autoptr (GPtrArray) kinds = ps_list_edge_kinds (signal);
  const PsChoice *kind = kinds->pdata[gtk_drop_down_get_selected (self->edge_kind)];
  g_autoptr (GError) error = NULL;
  double time_ms = 0;

  if (ps_quantity_parse (gtk_editable_get_text (self->edge_time), PS_UNIT_MS, &time_ms, &error))
    ps_sequence_add_edge_at (draft.sequence, signal, kind->code, time_ms, &error);
  ps_signals_dialog_finish (self, &draft, error);
}

void
ps_signals_dialog_present (GtkWidget *parent, PsSequenceState *state)
{
  PsSignalsDialog *self =
      g_object_new (PS_TYPE_SIGNALS_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);

  self->state = g_object_ref (state);
  ps_signals_dialog_update (self);
  gtk_window_present (GTK_WINDOW (self));
}

static void
ps_signals_dialog_dispose (GObject *object)
{
  PsSignalsDialog *self = PS_SIGNALS_DIALOG (object);

  self->updating = TRUE;
  g_clear_object (&self->state);
  G_OBJECT_CLASS (ps_signals_dialog_parent_class)->dispose (object);
}

static void
ps_signals_dialog_class_init (PsSignalsDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_signals_dialog_dispose;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_install_action (widget_class, "signal.move", "i", ps_signals_dialog_move_action);
  gtk_widget_class_install_action (widget_class, "signal.remove", NULL,
                                   ps_signals_dialog_move_action);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-signals-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, list);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, new_label);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, new_kind);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, new_voltage);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, details);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, pin_box);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, control);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, active_low);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, label);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, id_label);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, by_panel);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, independent);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, grid);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, edge_kind);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, edge_time);
  gtk_widget_class_bind_template_child (widget_class, PsSignalsDialog, refusal);
  gtk_widget_class_bind_template_callback (widget_class, ps_signals_dialog_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signals_dialog_close_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signals_dialog_signal_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signals_dialog_add_signal_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signals_dialog_add_edge_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signals_dialog_add_pulse_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_signals_dialog_sort_cb);
}

static void
ps_signals_dialog_init (PsSignalsDialog *self)
{
  g_auto (GStrv) sorts = ps_signal_sorts_list ();

  self->updating = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_drop_down_prepare (self->new_kind, _ ("Kind of the new signal"));
  ps_drop_down_prepare (self->edge_kind, _ ("Kind of the new edge"));
  ps_drop_down_prepare (self->control, _ ("What the pin does"));
  ps_drop_down_set_choices (self->control, ps_control_choices);
  ps_drop_down_set_items (self->new_kind, (const char *const *) sorts);
  gtk_drop_down_set_selected (self->new_kind, PS_SIGNAL_KIND_LOGIC);
}
