#include "app/sequence/dialogs/ps-solve-dialog.h"

#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-picker.h"
#include "app/widgets/ps-text-table.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/ps-panel-sequence.h"
#include "sequence/ps-sequence-template.h"

#define PS_TYPE_SOLVE_DIALOG (ps_solve_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsSolveDialog, ps_solve_dialog, PS, SOLVE_DIALOG, AdwWindow)

struct _PsSolveDialog
{
  AdwWindow parent_instance;
  GtkWidget *apply_button;
  GtkEditable *margin_percent;
  GtkEditable *margin_ms;
  GtkSwitch *recommended;
  GtkSwitch *keep_ramps;
  GtkListBox *panel_list;
  GtkWidget *add_button;
  GtkWidget *outcome;
  GtkWidget *explanation;
  GtkWidget *values_bin;
  PsTextTable *values;

  PsSequenceState *state;
  GPtrArray *others; /* PsPanel */
  PsSolution *solution;
};

G_DEFINE_FINAL_TYPE (PsSolveDialog, ps_solve_dialog, ADW_TYPE_WINDOW)

static gboolean
ps_solve_dialog_read_options (PsSolveDialog *self, PsSolveOptions *options, GError **error)
{
  const char *percent = gtk_editable_get_text (self->margin_percent);
  const char *time = gtk_editable_get_text (self->margin_ms);
  g_autofree char *margin =
      g_strconcat (*percent != '\0' ? percent : "0", g_str_has_suffix (percent, "%") ? "+" : "%+",
                   *time != '\0' ? time : "0", NULL);

  options->required_only = !gtk_switch_get_active (self->recommended);
  options->keep_ramps = gtk_switch_get_active (self->keep_ramps);
  return ps_solve_options_parse_margin (options, margin, error);
}

static char *
ps_list_sentences (const GPtrArray *sentences)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < sentences->len; i++)
    g_string_append_printf (text, "%s• %s", i > 0 ? "\n" : "", (const char *) sentences->pdata[i]);
  return g_string_free (text, FALSE);
}

static void
ps_solve_dialog_put_values (PsSolveDialog *self, const PsSequence *solved)
{
  const PsSequence *present = ps_sequence_state_get_sequence (self->state);

  ps_text_table_put (self->values, PS_TABLE_HEADER, _ ("Interval"), _ ("Now"), _ ("Fastest"),
                     _ ("Limits"));
  for (guint i = 0; i < present->intervals->len; i++)
    {
      const PsInterval *old = present->intervals->pdata[i];
      const PsInterval *interval = solved->intervals->pdata[i];
      g_autofree char *old_value = ps_sequence_format_ms (old->value_ms);
      g_autofree char *value = ps_sequence_format_ms (interval->value_ms);
      g_autofree char *limits = ps_sequence_describe_limits (solved, interval);

      if (!g_str_equal (old_value, value))
        ps_text_table_put (self->values, PS_TABLE_PLAIN, interval->name, old_value, value, limits);
    }
}

/* @solved is NULL if there is nothing to apply. */
static void
ps_solve_dialog_show (PsSolveDialog *self, const char *outcome, const char *explanation,
                      const PsSequence *solved)
{
  ps_text_label_update (self->outcome, outcome);
  ps_text_label_update (self->explanation, explanation);
  if (solved != NULL)
    ps_solve_dialog_put_values (self, solved);
  ps_text_table_finish (self->values);
  ps_widget_set_css_class (self->outcome, "error", solved == NULL);
  gtk_widget_set_sensitive (self->apply_button, solved != NULL);
}

static void
ps_solve_dialog_show_solution (PsSolveDialog *self, const PsSequence *sequence)
{
  gboolean solved = self->solution->conflicts->len == 0;
  g_autofree char *sentences =
      ps_list_sentences (solved ? self->solution->remarks : self->solution->conflicts);

  if (!solved)
    {
      ps_solve_dialog_show (self, _ ("No sequence can meet all of these"), sentences, NULL);
      return;
    }

  g_autofree char *time = ps_sequence_format_ms (self->solution->first_light_ms);
  g_autofree char *old_time = ps_sequence_format_ms (ps_sequence_get_first_light_ms (sequence));
  g_autofree char *outcome = g_strdup_printf (_ ("First light after %s (now %s)"), time, old_time);

  ps_solve_dialog_show (
      self, isnan (self->solution->first_light_ms) ? _ ("Every limit can be met") : outcome,
      sentences, self->solution->sequences->pdata[0]);
}

static void
ps_solve_dialog_solve (PsSolveDialog *self)
{
  if (self->state == NULL)
    return;

  const PsContent *content = ps_document_get_content (ps_sequence_state_get_document (self->state));
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  PsSolveOptions options = { 0 };
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->solution, ps_solution_free);
  gtk_widget_set_sensitive (self->add_button, self->others->len + 1 < PS_SOLVE_MAX_INPUTS);
  gtk_widget_set_visible (GTK_WIDGET (self->panel_list), self->others->len > 0);
  if (!ps_solve_dialog_read_options (self, &options, &error))
    {
      ps_solve_dialog_show (self, _ ("The margin cannot be read"), error->message, NULL);
      return;
    }
  self->solution = ps_panel_solve (content->panel, sequence, NULL, self->others, options, NULL);
  /* Only panels that have such a sequence are let in, and not too many. */
  g_return_if_fail (self->solution != NULL);
  ps_solve_dialog_show_solution (self, sequence);
}

static void
ps_solve_dialog_drop_panel_cb (PsSolveDialog *self, GtkWidget *button)
{
  GtkWidget *row = gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW);

  g_ptr_array_remove_index (self->others, gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row)));
  gtk_list_box_remove (self->panel_list, row);
  ps_solve_dialog_solve (self);
}

static void
ps_solve_dialog_picked_cb (GtkWidget *owner, const PsContent *content)
{
  PsSolveDialog *self = PS_SOLVE_DIALOG (owner);
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);

  if (content->panel == NULL
      || ps_sequences_find (ps_panel_get_sequences (content->panel), sequence->id) == NULL)
    {
      g_autofree char *body =
          g_strdup_printf (_ ("Choose a profile that has a sequence like “%s”."), sequence->title);

      ps_dialog_tell (owner, _ ("No Such Sequence"), body);
      return;
    }

  g_autofree char *name = g_strdup_printf (_ ("Remove %s"), ps_panel_get_name (content->panel));
  GtkWidget *row = ps_text_row_new (ps_panel_get_name (content->panel), NULL);
  GtkWidget *button = ps_icon_button_new ("user-trash-symbolic", name);

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (ps_solve_dialog_drop_panel_cb), self);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  gtk_list_box_append (self->panel_list, row);
  g_ptr_array_add (self->others, ps_panel_copy (content->panel));
  ps_solve_dialog_solve (self);
}

static void
ps_solve_dialog_add_cb (PsSolveDialog *self)
{
  ps_picker_present (GTK_WIDGET (self), _ ("Second Source"), ps_solve_dialog_picked_cb);
}

static void
ps_solve_dialog_apply_cb (PsSolveDialog *self)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);

  if (ps_sequences_put (ps_panel_get_sequences (draft.content->panel),
                        ps_sequence_copy (self->solution->sequences->pdata[0]), NULL))
    ps_sequence_state_commit (self->state, &draft, NULL);
  gtk_window_destroy (GTK_WINDOW (self));
}

void
ps_solve_dialog_present (GtkWidget *parent, PsSequenceState *state)
{
  PsSolveDialog *self =
      g_object_new (PS_TYPE_SOLVE_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);

  self->state = g_object_ref (state);
  ps_solve_dialog_solve (self);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->margin_percent));
}

static void
ps_solve_dialog_dispose (GObject *object)
{
  PsSolveDialog *self = PS_SOLVE_DIALOG (object);

  g_clear_object (&self->state);
  g_clear_pointer (&self->others, g_ptr_array_unref);
  g_clear_pointer (&self->solution, ps_solution_free);
  G_OBJECT_CLASS (ps_solve_dialog_parent_class)->dispose (object);
}

static void
ps_solve_dialog_class_init (PsSolveDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_solve_dialog_dispose;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-solve-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, apply_button);
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, margin_percent);
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, margin_ms);
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, recommended);
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, keep_ramps);
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, panel_list);
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, add_button);
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, outcome);
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, explanation);
  gtk_widget_class_bind_template_child (widget_class, PsSolveDialog, values_bin);
  gtk_widget_class_bind_template_callback (widget_class, ps_solve_dialog_solve);
  gtk_widget_class_bind_template_callback (widget_class, ps_solve_dialog_add_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_solve_dialog_apply_cb);
}

static void
ps_solve_dialog_init (PsSolveDialog *self)
{
  self->others = g_ptr_array_new_with_free_func ((GDestroyNotify) ps_panel_free);
  gtk_widget_init_template (GTK_WIDGET (self));
  self->values = ps_text_table_new (4);
  adw_bin_set_child (ADW_BIN (self->values_bin), GTK_WIDGET (self->values));
}
