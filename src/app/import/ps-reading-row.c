#include "app/import/ps-reading-row.h"

#include "app/widgets/ps-choice-button.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#define NUMBER_CHARS 7
#define TEXT_CHARS 18
#define EDITORS_WIDTH 330
#define VERDICT_WIDTH 104

struct _PsReadingRow
{
  GtkListBoxRow parent_instance;
  PsReview *review;
  PsReading *reading;
  guint part; /* whose control had the focus last */
  GtkWidget *place;
  GtkWidget *editors[PS_READING_MAX_PARTS];
  gboolean refused[PS_READING_MAX_PARTS];
  GtkWidget *note; /* may be NULL */
  GtkWidget *refusal;
  GtkCheckButton *accept; /* NULL if there is no doubt about it */
};

G_DEFINE_FINAL_TYPE (PsReadingRow, ps_reading_row, GTK_TYPE_LIST_BOX_ROW)

static guint changed_signal;
static guint focused_signal;

const PsReading *
ps_reading_row_get_reading (PsReadingRow *self)
{
  return self->reading;
}

void
ps_reading_row_accept (PsReadingRow *self)
{
  gtk_check_button_set_active (self->accept, TRUE);
}

void
ps_reading_row_focus (PsReadingRow *self)
{
  gtk_widget_grab_focus (self->reading->part_count > 0 ? self->editors[self->part]
                                                       : GTK_WIDGET (self));
}

char *
ps_reading_row_describe_entry (PsReadingRow *self, gboolean *is_number)
{
  const PsReading *reading = self->reading;
  const PsReadingPart *part = &reading->parts[self->part];
  PsFact fact;

  if (reading->part_count == 0 || part->choices != NULL)
    return NULL;
  *is_number = reading->unit != PS_UNIT_NONE
               || (reading->kind == PS_READING_FACT
                   && !(ps_fact_find (part->path, &fact)
                        && ps_fact_get_info (fact)->kind == PS_FACT_KIND_TEXT));
  return part->label != NULL ? g_strdup_printf ("%s, %s", reading->label, part->label)
                             : g_strdup (reading->label);
}

void
ps_reading_row_take (PsReadingRow *self, const char *value, PsPagePlace place)
{
  GtkEditable *entry = GTK_EDITABLE (self->editors[self->part]);

  gtk_editable_set_text (entry, value);
  if (!self->refused[self->part])
    {
      g_autofree char *stored = ps_review_get_value (self->review, self->reading, self->part);
      g_autofree char *where = g_strdup_printf (_ ("picked on page %u"), place.page);

      gtk_editable_set_text (entry, stored);
      self->reading->page = place.page;
      self->reading->box = place.box;
      ps_text_label_update (self->place, where);
    }
  ps_reading_row_focus (self);
}

static void
ps_reading_row_focus_cb (PsReadingRow *self, GtkEventController *controller)
{
  for (guint part = 0; part < self->reading->part_count; part++)
    if (self->editors[part] == gtk_event_controller_get_widget (controller))
      self->part = part;
  g_signal_emit (self, focused_signal, 0);
}

static void
ps_reading_row_watch_focus (PsReadingRow *self, GtkWidget *widget)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  g_signal_connect_swapped (focus, "enter", G_CALLBACK (ps_reading_row_focus_cb), self);
  gtk_widget_add_controller (widget, focus);
}

gboolean
ps_reading_row_is_refused (PsReadingRow *self)
{
  return gtk_widget_get_visible (self->refusal);
}

static void
ps_reading_row_correct (PsReadingRow *self, guint part, const char *value)
{
  g_autoptr (GError) error = NULL;

  self->refused[part] = !ps_review_correct (self->review, self->reading, part, value, &error);
  ps_widget_set_css_class (self->editors[part], "error", self->refused[part]);
  if (error != NULL)
    ps_text_label_update (self->refusal, error->message);
}

static void
ps_reading_row_edit (PsReadingRow *self, GtkWidget *editor, const char *value)
{
  ps_text_label_update (self->refusal, NULL);
  for (guint part = 0; part < self->reading->part_count; part++)
    if (self->editors[part] == editor)
      ps_reading_row_correct (self, part, value);

  /* A minimum that was above the old maximum may suit the new one. */
  for (guint part = 0; part < self->reading->part_count; part++)
    if (self->refused[part] && self->editors[part] != editor
        && GTK_IS_EDITABLE (self->editors[part]))
      ps_reading_row_correct (self, part,
                              gtk_editable_get_text (GTK_EDITABLE (self->editors[part])));

  if (self->accept != NULL)
    gtk_check_button_set_active (self->accept, !ps_reading_row_is_refused (self));
  g_signal_emit (self, changed_signal, 0);
}

static void
ps_reading_row_typed_cb (PsReadingRow *self, GtkEditable *entry)
{
  ps_reading_row_edit (self, GTK_WIDGET (entry), gtk_editable_get_text (entry));
}

void
ps_reading_row_update_mode (PsReadingRow *self)
{
  for (guint i = 0; i < PS_N_MODE_FIGURES; i++)
    if (ps_reading_is_of_fact (self->reading, ps_mode_figures[i].chosen)
        && self->reading->part_count > 0 && !self->refused[0])
      {
        g_autofree char *value = ps_review_get_value (self->review, self->reading, 0);

        g_signal_handlers_block_by_func (self->editors[0], ps_reading_row_typed_cb, self);
        gtk_editable_set_text (GTK_EDITABLE (self->editors[0]), value);
        g_signal_handlers_unblock_by_func (self->editors[0], ps_reading_row_typed_cb, self);
        if (self->note != NULL)
          ps_text_label_update (self->note, self->reading->note);
      }
}

static void
ps_reading_row_chosen_cb (PsReadingRow *self, const char *id, PsChoiceButton *button)
{
  ps_choice_button_set_id (button, *id != '\0' ? id : NULL);
  ps_reading_row_edit (self, GTK_WIDGET (button), id);
}

static void
ps_reading_row_accepted_cb (PsReadingRow *self)
{
  self->reading->accepted = gtk_check_button_get_active (self->accept);
  g_signal_emit (self, changed_signal, 0);
}

static void
ps_reading_row_use_printed_cb (PsReadingRow *self)
{
  for (guint part = 0; part < self->reading->part_count; part++)
    if (self->reading->parts[part].printed != NULL)
      gtk_editable_set_text (GTK_EDITABLE (self->editors[part]),
                             self->reading->parts[part].printed);
}

static GtkWidget *
ps_reading_row_make_editor (PsReadingRow *self, guint index, const char *title)
{
  const PsReading *reading = self->reading;
  const PsReadingPart *part = &reading->parts[index];
  g_autofree char *value = ps_review_get_value (self->review, reading, index);
  g_autofree char *name =
      part->label != NULL ? g_strdup_printf ("%s, %s", title, part->label) : g_strdup (title);
  GtkWidget *editor = NULL;

  if (part->choices != NULL)
    {
      editor = ps_choice_button_new (name, part->choices, reading->kind == PS_READING_FACT);
      ps_choice_button_set_id (PS_CHOICE_BUTTON (editor), *value != '\0' ? value : NULL);
      g_signal_connect_swapped (editor, "chosen", G_CALLBACK (ps_reading_row_chosen_cb), self);
      return editor;
    }

  gboolean is_number = reading->kind != PS_READING_PIN
                       && (reading->kind == PS_READING_BYTE || reading->unit != PS_UNIT_NONE
                           || g_utf8_strlen (value, -1) <= NUMBER_CHARS);
  int width = is_number ? NUMBER_CHARS : reading->part_count > 1 ? 2 * NUMBER_CHARS : TEXT_CHARS;

  editor = g_object_new (GTK_TYPE_ENTRY, "text", value, "width-chars", width, "max-width-chars",
                         width, "xalign", is_number ? 1.0 : 0.0, "placeholder-text", "–", NULL);
  ps_widget_set_accessible_name (editor, name);
  g_signal_connect_swapped (editor, "changed", G_CALLBACK (ps_reading_row_typed_cb), self);
  return editor;
}

static GtkWidget *
ps_reading_row_make_editors (PsReadingRow *self, const char *title)
{
  const PsReading *reading = self->reading;
  GtkGrid *grid =
      g_object_new (GTK_TYPE_GRID, "column-spacing", 6, "row-spacing", 2, "valign",
                    GTK_ALIGN_CENTER, "width-request", EDITORS_WIDTH, "hexpand", FALSE, NULL);
  gboolean offers_printed = FALSE;

  for (guint part = 0; part < reading->part_count; part++)
    {
      self->editors[part] = ps_reading_row_make_editor (self, part, title);
      gtk_grid_attach (grid, self->editors[part], (int) part, 1, 1, 1);
      ps_reading_row_watch_focus (self, self->editors[part]);
      if (reading->parts[part].label != NULL)
        {
          GtkWidget *caption = ps_text_label_new (reading->parts[part].label, "caption dim-label");

          gtk_label_set_wrap (GTK_LABEL (caption), FALSE);
          gtk_grid_attach (grid, caption, (int) part, 0, 1, 1);
        }
      offers_printed |=
          reading->parts[part].printed != NULL && reading->trust == PS_TRUST_LEFT_EMPTY;
    }

  if (reading->part_count > 0)
    {
      GtkWidget *unit = gtk_label_new (
          reading->kind == PS_READING_BYTE ? _ ("hex") : ps_unit_get_symbol (reading->unit));

      gtk_widget_add_css_class (unit, "dim-label");
      gtk_grid_attach (grid, unit, (int) reading->part_count, 1, 1, 1);
    }
  if (offers_printed)
    {
      GtkWidget *button = gtk_button_new_with_label (_ ("Use as Printed"));

      gtk_widget_set_halign (button, GTK_ALIGN_START);
      gtk_widget_set_margin_top (button, 4);
      g_signal_connect_swapped (button, "clicked", G_CALLBACK (ps_reading_row_use_printed_cb),
                                self);
      gtk_grid_attach (grid, button, 0, 2, (int) reading->part_count + 1, 1);
    }
  return GTK_WIDGET (grid);
}

static GtkWidget *
ps_reading_row_make_evidence (PsReadingRow *self, const char *title)
{
  const PsReading *reading = self->reading;
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3,
                              "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkBox *top = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 9));
  g_autofree char *place = ps_reading_describe_place (reading);
  const char *labels[][2] = {
    { title, "heading" },
    { reading->trust != PS_TRUST_READ ? ps_trust_get_label (reading->trust) : NULL,
      ps_reading_needs_review (reading) ? "caption-heading warning" : "caption-heading accent" },
    { ps_reading_has_place (reading) ? place : "", "caption dim-label" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    if (labels[i][0] != NULL)
      {
        GtkWidget *label = ps_text_label_new (labels[i][0], labels[i][1]);

        gtk_label_set_wrap (GTK_LABEL (label), i != 1);
        gtk_widget_set_valign (label, GTK_ALIGN_BASELINE);
        gtk_box_append (top, label);
        self->place = label;
      }
  gtk_box_append (box, GTK_WIDGET (top));

  if (*reading->source != '\0')
    gtk_box_append (box, ps_text_label_new (reading->source, "monospace caption"));
  if (reading->note != NULL)
    {
      self->note = ps_text_label_new (reading->note, "caption dim-label");
      gtk_box_append (box, self->note);
    }
  self->refusal = ps_text_label_new ("", "caption error");
  ps_text_label_update (self->refusal, NULL);
  gtk_box_append (box, self->refusal);
  return GTK_WIDGET (box);
}

PsReadingRow *
ps_reading_row_new (PsReview *review, PsReading *reading, gboolean narrow)
{
  PsReadingRow *self = g_object_new (PS_TYPE_READING_ROW, "activatable", FALSE, NULL);
  GtkBox *box = GTK_BOX (narrow ? gtk_box_new (GTK_ORIENTATION_VERTICAL, 4)
                                : gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 18));
  GtkBox *controls = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 18));
  /* What was simply read is listed under its section. */
  g_autofree char *title =
      reading->trust != PS_TRUST_READ ? ps_reading_dup_title (reading) : g_strdup (reading->label);

  self->review = review;
  self->reading = reading;
  gtk_widget_add_css_class (GTK_WIDGET (box), "padded");
  gtk_widget_add_css_class (GTK_WIDGET (box), "compact");
  gtk_box_append (box, ps_reading_row_make_evidence (self, title));
  gtk_box_append (box, GTK_WIDGET (controls));
  gtk_box_append (controls, ps_reading_row_make_editors (self, title));
  gtk_widget_set_hexpand (gtk_widget_get_first_child (GTK_WIDGET (controls)), narrow);
  gtk_widget_add_css_class (GTK_WIDGET (self), "reading");
  ps_reading_row_watch_focus (self, GTK_WIDGET (self));

  if (ps_reading_needs_review (reading))
    {
      g_autofree char *name = g_strdup_printf (_ ("Accept %s"), title);

      self->accept = g_object_new (
          GTK_TYPE_CHECK_BUTTON, "label", _ ("Accept"), "active", reading->accepted, "valign",
          narrow ? GTK_ALIGN_END : GTK_ALIGN_CENTER, "width-request", VERDICT_WIDTH, NULL);
      gtk_accessible_reset_relation (GTK_ACCESSIBLE (self->accept),
                                     GTK_ACCESSIBLE_RELATION_LABELLED_BY);
      ps_widget_set_accessible_name (GTK_WIDGET (self->accept), name);
      g_signal_connect_swapped (self->accept, "toggled", G_CALLBACK (ps_reading_row_accepted_cb),
                                self);
      gtk_box_append (controls, GTK_WIDGET (self->accept));
    }
  else if (!narrow)
    gtk_widget_set_margin_end (GTK_WIDGET (box), VERDICT_WIDTH + gtk_box_get_spacing (box));

  gtk_list_box_row_set_child (GTK_LIST_BOX_ROW (self), GTK_WIDGET (box));
  return self;
}

static void
ps_reading_row_class_init (PsReadingRowClass *klass)
{
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  focused_signal = g_signal_new ("focused", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
ps_reading_row_init (PsReadingRow *self)
{
}
