#include "app/sequence/editors/ps-part-popover.h"

#include "app/ps-shell.h"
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
  PsSequencePart part;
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
    {
      const PsChoice *choice = field->choices;

      for (GtkWidget *button = gtk_widget_get_first_child (input);
           choice[1].id != NULL && !gtk_check_button_get_active (GTK_CHECK_BUTTON (button));
           button = gtk_widget_get_next_sibling (button))
        choice++;
      return choice->id;
    }
  return gtk_editable_get_text (GTK_EDITABLE (input));
}

static gboolean
ps_part_popover_store (PsPartPopover *self, PsSequenceDraft *draft, PsSequencePart *part,
                       GError **error)
{
  const char *texts[PS_PART_MAX_FIELDS] = { NULL };

  for (guint i = 0; i < self->form->field_count; i++)
    if (self->inputs[i] != NULL)
      {
        const char *text = ps_input_get_text (self->inputs[i], &self->form->fields[i]);

        texts[i] = g_strcmp0 (text, self->first_texts[i]) == 0 ? NULL : text;
      }
  return self->form->store (draft, part, texts, error);
}

static void
ps_part_popover_preview (PsPartPopover *self)
{
  g_auto (PsSequenceDraft) draft = ps_sequence_state_begin (self->state, NULL);
  g_auto (PsSequencePart) part = ps_sequence_part_copy (&self->part);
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
  g_auto (PsSequencePart) part = ps_sequence_part_copy (&self->part);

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
ps_part_popover_make_check (PsPartPopover *self, const char *label, gboolean active)
{
  GtkWidget *button = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "use-underline", TRUE,
                                    "active", active, NULL);

  g_signal_connect_swapped (button, "toggled", G_CALLBACK (ps_part_popover_changed_cb), self);
  return button;
}

/* No drop-down: in GTK 4.8, a popover that has opened another no longer closes at a click outside.
 */
static GtkWidget *
ps_part_popover_make_choices (PsPartPopover *self, const PsChoice *choices, const char *chosen)
{
  GtkWidget *grid = gtk_grid_new ();

  for (int i = 0; choices[i].id != NULL; i++)
    {
      GtkWidget *button = ps_part_popover_make_check (self, _ (choices[i].label),
                                                      g_str_equal (choices[i].id, chosen));

      if (i > 0)
        gtk_check_button_set_group (GTK_CHECK_BUTTON (button),
                                    GTK_CHECK_BUTTON (gtk_widget_get_first_child (grid)));
      gtk_grid_attach (GTK_GRID (grid), button, 0, i, 1, 1);
    }
  return grid;
}

static GtkWidget *
ps_part_popover_make_input (PsPartPopover *self, const PsPartField *field, const char *text)
{
  if (field->kind == PS_INPUT_FLAG)
    return ps_part_popover_make_check (self, _ (field->label), *text != '\0');
  if (field->kind == PS_INPUT_CHOICE)
    return ps_part_popover_make_choices (self, field->choices, text);

  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "text", text, "hexpand", TRUE, "width-chars", 10,
                                   "max-width-chars", 10, NULL);

  ps_widget_set_accessible_name (entry, _ (field->label));
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (ps_part_popover_apply_cb), self);
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (ps_part_popover_changed_cb), self);
  return entry;
}

static void
ps_part_popover_add_field (PsPartPopover *self, int index)
{
  const PsPartField *field = &self->form->fields[index];
  GtkGrid *grid = (guint) index < self->form->common_count ? self->common : self->rare;
  gboolean labelled = field->kind != PS_INPUT_FLAG;

  self->inputs[index] = ps_part_popover_make_input (self, field, self->first_texts[index]);
  gtk_widget_set_tooltip_text (self->inputs[index], field->help != NULL ? _ (field->help) : NULL);
  if (labelled)
    gtk_grid_attach (grid,
                     g_object_new (GTK_TYPE_LABEL, "label", _ (field->label), "xalign", 0.0, NULL),
                     0, index, 1, 1);
  gtk_grid_attach (grid, self->inputs[index], labelled, index, labelled ? 1 : 2, 1);
}

GtkPopover *
ps_part_popover_new (PsSequenceState *state, const PsPartForm *form, const PsSequencePart *part)
{
  PsPartPopover *self = g_object_new (PS_TYPE_PART_POPOVER, NULL);

  self->state = g_object_ref (state);
  self->form = form;
  self->part = ps_sequence_part_copy (part);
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
  ps_sequence_part_clear (&self->part);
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
