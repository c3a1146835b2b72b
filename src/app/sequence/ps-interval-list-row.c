#include "app/sequence/ps-interval-list-row.h"

#include "app/datasheet/ps-place-button.h"
#include "app/widgets/ps-field-editor.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#define VALUE_WIDTH_CHARS 5

struct _PsIntervalListRow
{
  GtkListBoxRow parent_instance;
  GtkWidget *status;
  GtkWidget *title;
  GtkWidget *limits;
  GtkWidget *span;
  GtkWidget *editor_bin;
  GtkWidget *edit_button;
  GtkWidget *verdict;
  GtkWidget *measured;
  GtkWidget *refusal;
  GtkWidget *details;

  PsSequenceState *state;
  PsFieldEditor *editor;
  char *name;
  const char *shown_status;
};

G_DEFINE_FINAL_TYPE (PsIntervalListRow, ps_interval_list_row, GTK_TYPE_LIST_BOX_ROW)

static char *
ps_make_value_path (PsSequenceState *state, const PsInterval *interval)
{
  g_autofree char *section =
      ps_sequence_get_interval_path (ps_sequence_state_get_sequence (state), interval);

  return g_strconcat (section, ".value_ms", NULL);
}

static void
ps_interval_list_row_select (PsIntervalListRow *self)
{
  ps_sequence_state_select (self->state, (PsHighlight){ .interval = self->name });
}

static void
ps_interval_list_row_enter_cb (PsIntervalListRow *self)
{
  ps_sequence_state_hover (self->state, (PsHighlight){ .interval = self->name });
}

static void
ps_interval_list_row_leave_cb (PsIntervalListRow *self)
{
  if (g_strcmp0 (ps_sequence_state_get_hovered (self->state).interval, self->name) == 0)
    ps_sequence_state_hover (self->state, (PsHighlight){ 0 });
}

PsIntervalListRow *
ps_interval_list_row_new (PsSequenceState *state, const PsInterval *interval)
{
  PsIntervalListRow *self = g_object_new (PS_TYPE_INTERVAL_LIST_ROW, NULL);
  g_autofree char *path = ps_make_value_path (state, interval);
  g_autofree char *row_name = g_strdup_printf (_ ("Interval %s"), interval->name);
  g_autofree char *edit_name = g_strdup_printf (_ ("Edit %s"), interval->name);
  PsField field = {
    .path = path, .type = PS_FIELD_NUMBER, .unit = PS_UNIT_MS, .help = _ ("The planned time, in ms")
  };

  self->state = g_object_ref (state);
  self->name = g_strdup (interval->name);
  self->editor = ps_field_editor_new (ps_sequence_state_get_document (state), &field, self->name);
  ps_field_editor_set_width_chars (self->editor, VALUE_WIDTH_CHARS);
  g_signal_connect_object (self->editor, "refused", G_CALLBACK (ps_text_label_update),
                           self->refusal, G_CONNECT_SWAPPED);
  adw_bin_set_child (ADW_BIN (self->editor_bin), GTK_WIDGET (self->editor));
  gtk_box_insert_child_after (
      GTK_BOX (gtk_widget_get_parent (self->limits)),
      ps_place_button_new (ps_sequence_state_get_document (state), path, self->name), self->limits);

  gtk_label_set_text (GTK_LABEL (self->title), self->name);
  ps_widget_set_accessible_name (GTK_WIDGET (self), row_name);
  ps_widget_set_accessible_name (self->edit_button, edit_name);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->edit_button), "s", self->name);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->edit_button), "sequence.edit-interval");
  return self;
}

gboolean
ps_interval_list_row_suits (PsIntervalListRow *self, const PsInterval *interval)
{
  g_autofree char *path = ps_make_value_path (self->state, interval);

  return g_str_equal (self->name, interval->name)
         && g_str_equal (ps_field_editor_get_path (self->editor), path);
}

const char *
ps_interval_list_row_get_name (PsIntervalListRow *self)
{
  return self->name;
}

static void
ps_interval_list_row_show_status (PsIntervalListRow *self, PsStatus status, const char *label)
{
  if (self->shown_status == label)
    return;

  g_autofree char *name = g_strdup_printf (_ ("%s: %s"), self->name, label);

  self->shown_status = label;
  ps_image_show_status (GTK_IMAGE (self->status), status, name);
}

static char *
ps_describe_verdict (const PsSequence *sequence, const PsInterval *interval)
{
  double margin_ms = ps_sequence_get_margin_ms (sequence, interval, interval->value_ms);
  g_autofree char *excess = ps_sequence_format_ms (-margin_ms);

  if (!(margin_ms < 0))
    return NULL;
  if (interval->value_ms > interval->required_ms.max)
    return g_strdup_printf (_ ("Violated: %s too long"), excess);
  return g_strdup_printf (_ ("Violated: %s too short"), excess);
}

static char *
ps_describe_reading (const PsMeasurement *measurement, const PsCycleReading *reading)
{
  g_autofree char *value = ps_cycle_reading_format (reading);

  if (reading->status == PS_STATUS_UNMEASURED)
    return g_strdup (_ ("Unmeasured"));
  if (measurement->cycle_count > 1)
    return g_strdup_printf (_ ("Measured %s in cycle %u: %s"), value, reading->cycle + 1,
                            ps_status_get_label (reading->status));
  return g_strdup_printf (_ ("Measured %s: %s"), value, ps_status_get_label (reading->status));
}

static char *
ps_describe_details (const PsSequence *sequence, const PsInterval *interval,
                     const PsMeasuredInterval *measured)
{
  static const char *const doubts[] = {
    [PS_CONFIDENCE_CORROBORATED] = N_ ("Its edges are those of a sibling panel or a host."),
    [PS_CONFIDENCE_INFERRED] =
        N_ ("Its edges are inferred; check them against the datasheet's figure."),
    [PS_CONFIDENCE_GUESSED] = N_ ("Its edges are only weakly inferred; check them against the "
                                  "datasheet's figure."),
  };
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  double margin_ms = ps_sequence_get_margin_ms (sequence, interval, interval->value_ms);
  g_autofree char *margin = ps_sequence_format_ms (margin_ms);
  g_autofree char *sentence = g_strdup_printf (_ ("The margin is %s."), margin);

  if (measured != NULL && measured->note != NULL)
    g_strv_builder_add (builder, measured->note);
  if (interval->owner == PS_OWNER_PANEL)
    g_strv_builder_add (builder, _ ("The panel owes this time, and the source must wait it out."));
  else if (margin_ms >= 0)
    g_strv_builder_add (builder, sentence);
  if (interval->from != NULL && isnan (interval->chosen_ms))
    g_strv_builder_add (builder,
                        _ ("It follows from other intervals; setting it changes one of them."));
  if (interval->from != NULL && doubts[interval->confidence] != NULL)
    g_strv_builder_add (builder, _ (doubts[interval->confidence]));
  if (interval->note != NULL)
    g_strv_builder_add (builder, interval->note);

  g_auto (GStrv) sentences = g_strv_builder_end (builder);

  return g_strjoinv (" ", sentences);
}

static const PsMeasuredInterval *
ps_interval_list_row_find_measured (PsIntervalListRow *self)
{
  const PsMeasurement *measurement = ps_sequence_state_get_measurement (self->state);

  return measurement != NULL ? ps_measurement_find_interval (measurement, self->name) : NULL;
}

void
ps_interval_list_row_highlight (PsIntervalListRow *self)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  gboolean selected =
      g_strcmp0 (ps_sequence_state_get_selected (self->state).interval, self->name) == 0;
  const PsInterval *interval =
      selected && sequence != NULL ? ps_sequence_find_interval (sequence, self->name) : NULL;
  g_autofree char *details =
      interval != NULL
          ? ps_describe_details (sequence, interval, ps_interval_list_row_find_measured (self))
          : NULL;

  ps_text_label_update (self->details, details);
  ps_widget_set_css_class (
      GTK_WIDGET (self), "marked",
      selected
          || g_strcmp0 (ps_sequence_state_get_hovered (self->state).interval, self->name) == 0);
}

void
ps_interval_list_row_update (PsIntervalListRow *self, const PsInterval *interval)
{
  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);
  const PsMeasuredInterval *measured = ps_interval_list_row_find_measured (self);
  PsStatus status =
      measured != NULL ? measured->worst.status : ps_sequence_get_status (sequence, interval);
  g_autofree char *value = isnan (interval->value_ms)
                               ? NULL
                               : ps_number_format (interval->value_ms, PS_SEQUENCE_DECIMALS);
  g_autofree char *limits = ps_sequence_describe_limits (sequence, interval);
  g_autofree char *edges = ps_sequence_describe_interval (sequence, interval);
  g_autofree char *span = ps_interval_is_inferred (interval)
                              ? g_strdup_printf (_ ("Inferred: %s"), edges)
                              : g_strdup (edges);
  g_autofree char *verdict = ps_describe_verdict (sequence, interval);
  g_autofree char *reading =
      measured != NULL
          ? ps_describe_reading (ps_sequence_state_get_measurement (self->state), &measured->worst)
          : NULL;

  ps_field_editor_update (self->editor, &(PsField){ .type = PS_FIELD_NUMBER, .value = value });
  ps_text_label_update (self->limits, limits);
  ps_text_label_update (self->span, span);
  ps_text_label_update (self->verdict, verdict);
  ps_text_label_update (self->measured, reading);
  if (measured != NULL)
    ps_widget_show_status (self->measured, status);
  if (measured == NULL && status == PS_STATUS_OK
      && !ps_limits_contain (interval->recommended_ms, interval->value_ms))
    ps_interval_list_row_show_status (self, PS_STATUS_UNDECIDED, _ ("not recommended"));
  else
    ps_interval_list_row_show_status (self, status, ps_status_get_label (status));
  ps_interval_list_row_highlight (self);
}

void
ps_interval_list_row_focus_value (PsIntervalListRow *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->editor));
}

static void
ps_interval_list_row_finalize (GObject *object)
{
  PsIntervalListRow *self = PS_INTERVAL_LIST_ROW (object);

  g_object_unref (self->state);
  g_free (self->name);
  G_OBJECT_CLASS (ps_interval_list_row_parent_class)->finalize (object);
}

static void
ps_interval_list_row_class_init (PsIntervalListRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_interval_list_row_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PS_RESOURCE ("ps-interval-list-row.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, status);
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, title);
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, limits);
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, span);
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, editor_bin);
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, edit_button);
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, verdict);
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, measured);
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, refusal);
  gtk_widget_class_bind_template_child (widget_class, PsIntervalListRow, details);
  gtk_widget_class_bind_template_callback (widget_class, ps_interval_list_row_select);
  gtk_widget_class_bind_template_callback (widget_class, ps_interval_list_row_enter_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_interval_list_row_leave_cb);
}

static void
ps_interval_list_row_init (PsIntervalListRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
