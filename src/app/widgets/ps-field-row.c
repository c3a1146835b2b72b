#include "app/widgets/ps-field-row.h"

#include "app/datasheet/ps-place-button.h"
#include "app/widgets/ps-field-editor.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#include <string.h>

struct _PsFieldRow
{
  GtkListBoxRow parent_instance;
  PsDocument *document;
  PsFieldEditor *editors[PS_FIELD_ROW_MAX_FIELDS];
  guint count;
  GtkBox *lines;
  GtkBox *texts;
  GtkWidget *title;
  GtkWidget *help;
  GtkWidget *unit;
  GtkWidget *extra;

  /* Most rows never need these, so they are made on first use. */
  GtkWidget *note;
  GtkWidget *refusal;
  GtkWidget *finding;
};

G_DEFINE_FINAL_TYPE (PsFieldRow, ps_field_row, GTK_TYPE_LIST_BOX_ROW)

static void
ps_field_row_show_line (PsFieldRow *self, GtkWidget **label, const char *css_classes,
                        const char *text)
{
  if (*label == NULL && text != NULL && *text != '\0')
    {
      *label = ps_text_label_new (NULL, css_classes);
      gtk_box_append (self->lines, *label);
    }
  if (*label != NULL)
    ps_text_label_update (*label, text);
}

static void
ps_field_row_refused_cb (PsFieldRow *self, const char *reason)
{
  ps_field_row_show_line (self, &self->refusal, "caption error", reason);
}

static void
ps_field_row_show_finding (PsFieldRow *self)
{
  const PsFindings *findings = ps_document_get_findings (self->document);
  const PsFinding *worst = NULL;

  for (guint i = 0; i < findings->len && worst == NULL; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (finding->severity != PS_SEVERITY_NOTE && finding->path != NULL
          && ps_field_row_find_editor (self, finding->path) != NULL)
        worst = finding;
    }

  g_autofree char *text =
      worst != NULL ? g_strdup_printf ("%s: %s",
                                       worst->inherited ? _ ("Came with the document")
                                                        : ps_severity_get_label (worst->severity),
                                       worst->message)
                    : NULL;

  ps_field_row_show_line (self, &self->finding, "caption", text);
  if (worst != NULL)
    {
      ps_widget_set_css_class (self->finding, "error", worst->severity == PS_SEVERITY_ERROR);
      ps_widget_set_css_class (self->finding, "warning",
                               ps_finding_get_alarm (worst) == PS_SEVERITY_WARNING);
      ps_widget_set_css_class (self->finding, "dim-label", worst->inherited);
    }
}

void
ps_field_row_update (PsFieldRow *self, const PsRowFields *fields)
{
  g_autoptr (GString) notes = g_string_new (NULL);

  for (guint i = 0; i < self->count; i++)
    {
      const char *note = fields->fields[i]->note;

      ps_field_editor_update (self->editors[i], fields->fields[i]);
      if (note != NULL && strstr (notes->str, note) == NULL)
        g_string_append_printf (notes, "%s%s", notes->len > 0 ? "\n" : "", note);
    }
  ps_text_label_update (self->title, fields->fields[0]->label);
  ps_text_label_update (self->help, fields->fields[0]->help);
  ps_text_label_update (self->unit, ps_unit_get_symbol (fields->fields[0]->unit));
  ps_field_row_show_line (self, &self->note, "caption accent", notes->str);
  ps_field_row_show_finding (self);
}

PsFieldRow *
ps_field_row_new (PsDocument *document, const PsRowFields *fields)
{
  static const char *const triple_names[] = { N_ ("%s, minimum"), N_ ("%s, typical"),
                                              N_ ("%s, maximum") };
  PsFieldRow *self =
      g_object_new (PS_TYPE_FIELD_ROW, "activatable", FALSE, "focusable", FALSE, NULL);
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));

  self->document = document;
  self->count = fields->count;
  self->lines = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));
  self->texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                              TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  self->title = ps_text_label_new (NULL, NULL);
  self->help = ps_text_label_new (NULL, "caption dim-label");
  self->unit = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL);
  gtk_widget_add_css_class (self->unit, "unit");
  gtk_box_append (self->texts, self->title);
  gtk_box_append (self->texts, self->help);
  gtk_box_append (line, GTK_WIDGET (self->texts));
  gtk_box_append (
      line, ps_place_button_new (document, fields->fields[0]->path, fields->fields[0]->label));

  for (guint i = 0; i < MIN (self->count, G_N_ELEMENTS (triple_names)); i++)
    {
      const PsField *field = fields->fields[i];
      g_autoptr (GString) name = g_string_new (self->count > 1 ? _ (triple_names[i]) : "%s");

      g_string_replace (name, "%s", field->label, 1);
      self->editors[i] = ps_field_editor_new (document, field, name->str);
      if (self->count > 1)
        ps_field_editor_set_width_chars (self->editors[i], 6);
      g_signal_connect_object (self->editors[i], "refused", G_CALLBACK (ps_field_row_refused_cb),
                               self, G_CONNECT_SWAPPED);
      gtk_box_append (line, GTK_WIDGET (self->editors[i]));
    }

  /* Numbers line up whether or not they have a unit, and a lone one stands under "Typ". */
  if (fields->fields[0]->type == PS_FIELD_INTEGER || fields->fields[0]->type == PS_FIELD_NUMBER)
    {
      ps_widget_set_css_class (GTK_WIDGET (line), "unitless",
                               fields->fields[0]->unit == PS_UNIT_NONE);
      ps_widget_set_css_class (GTK_WIDGET (line), "lone", self->count == 1);
    }
  gtk_box_append (line, self->unit);
  gtk_box_append (self->lines, GTK_WIDGET (line));
  gtk_list_box_row_set_child (GTK_LIST_BOX_ROW (self), GTK_WIDGET (self->lines));
  return self;
}

gboolean
ps_field_row_suits (PsFieldRow *self, const PsRowFields *fields)
{
  if (self->count != fields->count
      || g_strcmp0 (gtk_label_get_text (GTK_LABEL (self->title)), fields->fields[0]->label) != 0)
    return FALSE;
  for (guint i = 0; i < self->count; i++)
    if (!ps_field_editor_suits (self->editors[i], fields->fields[i]))
      return FALSE;
  return TRUE;
}

GtkWidget *
ps_field_row_find_editor (PsFieldRow *self, const char *path)
{
  for (guint i = 0; i < self->count; i++)
    {
      const char *own = ps_field_editor_get_path (self->editors[i]);
      gboolean names_triple = self->count > 1 && g_str_has_prefix (own, path)
                              && own + strlen (path) == strrchr (own, '.');

      if (names_triple || g_str_equal (own, path))
        return GTK_WIDGET (self->editors[i]);
    }
  return NULL;
}

void
ps_field_row_set_extra (PsFieldRow *self, GtkWidget *extra)
{
  g_return_if_fail (self->extra == NULL);

  self->extra = extra;
  gtk_box_append (self->texts, extra);
}

GtkWidget *
ps_field_row_get_extra (PsFieldRow *self)
{
  return self->extra;
}

static void
ps_field_row_class_init (PsFieldRowClass *klass)
{
}

static void
ps_field_row_init (PsFieldRow *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "field");
}
