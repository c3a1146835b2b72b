#include "app/sequence/editors/ps-part-popover.h"

#include "app/ps-shell.h"
#include "app/sequence/ps-drop-down.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

struct _PsPartPopover
{
  GtkPopover parent_instance;
  GtkGrid *common;
  GtkGrid *rare;
  GtkToggleButton *more;
  GtkWidget *outcome;

  PsSequenceState *state;
  const PsPartForm *form;
  PsPart part;
  GtkWidget *inputs[PS_PART_MAX_FIELDS]; /* NULL for a field that the part lacks */
  char *first_texts[PS_PART_MAX_FIELDS];
  gboolean edited;
  gboolean finished;
};

G_DEFINE_FINAL_TYPE (PsPartPopover, ps_part_popover, GTK_TYPE_POPOVER)

static guint stored_signal;
static guint grown_signal;

static const char *
ps_input_get_text (GtkWidget *input, const PsPartField *field)
{
  if (field->kind == PS_INPUT_FLAG)
    return gtk_check_button_get_active (GTK_CHECK_BUTTON (input)) ? "yes" : "";
  if (field->kind == PS_INPUT_CHOICE)
    return ps_choice_find_code (field->choices, gtk_drop_down_get_selected (GTK_DROP_DOWN (input)))
        ->id;
  return gtk_editable_get_text (GTK_EDITABLE (input));
}

static gboolean
ps_part_popover_store (PsPartPopover *self, PsSequenceDraft *draft, PsPart *part, GError **error)
{
  const char *texts[PS_PART_MAX_FIELDS] = { NULL };

  for (guint i = 0; i < self->form->field_count; i++)
    if (self->inputs[i] != NULL)
      {
        const char *text = ps_input_get_text (self->inputs[i], &self->form->fields[i]);

        texts[i] = g_str_equal (text, self->first_texts[i]) ? NULL : text;
      }
  return self->form->store (draft, part, texts, error);
}

static void
ps_part_popover_preview (PsPartPopover *self)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  g_auto (PsPart) part = ps_part_copy (&self->part);
  g_autoptr (GError) error = NULL;
  g_autofree char *text =
      ps_part_popover_store (self, &draft, &part, &error)
          ? self->form->describe (ps_sequence_state_get_sequence (self->state), &draft, &part)
          : g_strdup (error->message);

  ps_text_label_update (self->outcome, text);
  /* A line that is half typed is no mistake yet. */
  ps_widget_set_css_class (self->outcome, "dim-label", error != NULL);
  gtk_widget_remove_css_class (self->outcome, "error");
}

static void
ps_part_popover_changed_cb (PsPartPopover *self)
{
  self->edited = TRUE;
  if (!self->finished)
    ps_part_popover_preview (self);
}

static gboolean
ps_part_popover_commit (PsPartPopover *self, GError **error)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  g_auto (PsPart) part = ps_part_copy (&self->part);

  if (!ps_part_popover_store (self, &draft, &part, error))
    return FALSE;
  self->finished = TRUE;
  ps_sequence_state_commit (self->state, &draft, NULL);
  g_signal_emit (self, stored_signal, 0, part.name);
  return TRUE;
}

static gboolean
ps_part_popover_finish (PsPartPopover *self)
{
  self->finished = TRUE;
  gtk_popover_popdown (GTK_POPOVER (self));
  return TRUE;
}

static void
ps_part_popover_apply_cb (PsPartPopover *self)
{
  g_autoptr (GError) error = NULL;

  if (self->finished || ps_part_popover_commit (self, &error))
    {
      ps_part_popover_finish (self);
      return;
    }
  ps_text_label_update (self->outcome, error->message);
  gtk_widget_remove_css_class (self->outcome, "dim-label");
  gtk_widget_add_css_class (self->outcome, "error");
  gtk_widget_error_bell (GTK_WIDGET (self));
}

static void
ps_part_popover_closed_cb (PsPartPopover *self)
{
  g_autoptr (GError) error = NULL;

  if (!self->finished && self->edited && !ps_part_popover_commit (self, &error))
    {
      g_autofree char *text = g_strdup_printf (_ ("Nothing was changed. %s"), error->message);

      ps_shell_toast (GTK_WIDGET (self), text);
    }
  self->finished = TRUE;
}

static gboolean
ps_part_popover_key_cb (PsPartPopover *self, guint key)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  /* An open list of choices takes the keys itself. */
  if (focus != NULL && gtk_widget_get_native (focus) != GTK_NATIVE (self))
    return FALSE;
  if (key == GDK_KEY_Escape)
    return ps_part_popover_finish (self);
  if ((key != GDK_KEY_Return && key != GDK_KEY_KP_Enter) || !GTK_IS_CHECK_BUTTON (focus))
    return FALSE;
  ps_part_popover_apply_cb (self);
  return TRUE;
}

static void
ps_part_popover_more_cb (PsPartPopover *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->rare), gtk_toggle_button_get_active (self->more));
  g_signal_emit (self, grown_signal, 0);
}

static GtkWidget *
ps_part_popover_make_input (PsPartPopover *self, const PsPartField *field, const char *text)
{
  static const char *const signals[] = {
    [PS_INPUT_TEXT] = "changed", [PS_INPUT_FLAG] = "toggled", [PS_INPUT_CHOICE] = "notify::selected"
  };
  GtkWidget *input = NULL;

  if (field->kind == PS_INPUT_FLAG)
    input = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ (field->label), "use-underline", TRUE,
                          "active", *text != '\0', NULL);
  else if (field->kind == PS_INPUT_CHOICE)
    {
      input = gtk_drop_down_new (NULL, NULL);
      ps_drop_down_prepare (GTK_DROP_DOWN (input), _ (field->label));
      ps_drop_down_set_choices (GTK_DROP_DOWN (input), field->choices);
      gtk_drop_down_set_selected (GTK_DROP_DOWN (input),
                                  ps_choice_parse (field->choices, text, NULL)->code);
    }
  else
    {
      input = g_object_new (GTK_TYPE_ENTRY, "text", text, "hexpand", TRUE, "width-chars", 10,
                            "max-width-chars", 10, NULL);
      ps_widget_set_accessible_name (input, _ (field->label));
      g_signal_connect_swapped (input, "activate", G_CALLBACK (ps_part_popover_apply_cb), self);
    }
  gtk_widget_set_tooltip_text (input, field->help != NULL ? _ (field->help) : NULL);
  g_signal_connect_swapped (input, signals[field->kind], G_CALLBACK (ps_part_popover_changed_cb),
                            self);
  return input;
}

static void
ps_part_popover_add_field (PsPartPopover *self, int index)
{
  const PsPartField *field = &self->form->fields[index];
  GtkGrid *grid = (guint) index < self->form->common_count ? self->common : self->rare;
  gboolean labelled = field->kind != PS_INPUT_FLAG;

  self->inputs[index] = ps_part_popover_make_input (self, field, self->first_texts[index]);
  if (labelled)
    gtk_grid_attach (grid,
                     g_object_new (GTK_TYPE_LABEL, "label", _ (field->label), "xalign", 0.0, NULL),
                     0, index, 1, 1);
  gtk_grid_attach (grid, self->inputs[index], labelled, index, labelled ? 1 : 2, 1);
}

GtkPopover *
ps_part_popover_new (PsSequenceState *state, const PsPartForm *form, const PsPart *part)
{
  PsPartPopover *self = g_object_new (PS_TYPE_PART_POPOVER, NULL);

  self->state = g_object_ref (state);
  self->form = form;
  self->part = ps_part_copy (part);
  for (guint i = 0; i < form->field_count; i++)
    {
      self->first_texts[i] = form->get (ps_sequence_state_get_sequence (state), part, i);
      if (self->first_texts[i] != NULL)
        ps_part_popover_add_field (self, (int) i);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->more), form->common_count < form->field_count);
  ps_part_popover_preview (self);
  /* After an undo, the part may be another or none. */
  g_signal_connect_object (ps_sequence_state_get_document (state), "changed",
                           G_CALLBACK (ps_part_popover_finish), self, G_CONNECT_SWAPPED);
  return GTK_POPOVER (self);
}

void
ps_part_popover_open (PsPartPopover *self)
{
  gtk_popover_popup (GTK_POPOVER (self));
  gtk_widget_grab_focus (self->inputs[0]);
}

static void
ps_part_popover_dispose (GObject *object)
{
  PS_PART_POPOVER (object)->finished = TRUE;
  G_OBJECT_CLASS (ps_part_popover_parent_class)->dispose (object);
}

static void
ps_part_popover_finalize (GObject *object)
{
  PsPartPopover *self = PS_PART_POPOVER (object);

  g_object_unref (self->state);
  ps_part_clear (&self->part);
  for (guint i = 0; i < PS_PART_MAX_FIELDS; i++)
    g_free (self->first_texts[i]);
  G_OBJECT_CLASS (ps_part_popover_parent_class)->finalize (object);
}

static void
ps_part_popover_class_init (PsPartPopoverClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_part_popover_dispose;
  G_OBJECT_CLASS (klass)->finalize = ps_part_popover_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-part-popover.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsPartPopover, common);
  gtk_widget_class_bind_template_child (widget_class, PsPartPopover, rare);
  gtk_widget_class_bind_template_child (widget_class, PsPartPopover, more);
  gtk_widget_class_bind_template_child (widget_class, PsPartPopover, outcome);
  gtk_widget_class_bind_template_callback (widget_class, ps_part_popover_apply_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_part_popover_closed_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_part_popover_key_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_part_popover_more_cb);
  stored_signal = g_signal_new ("stored", PS_TYPE_PART_POPOVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  grown_signal = g_signal_new ("grown", PS_TYPE_PART_POPOVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
}

static void
ps_part_popover_init (PsPartPopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
