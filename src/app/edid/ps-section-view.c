#include "app/edid/ps-section-view.h"

#include "app/edid/ps-mode-choices.h"
#include "app/widgets/ps-choice-button.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-form.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#define MAX_FINDINGS 5

struct _PsSectionView
{
  AdwBin parent_instance;
  GtkScrolledWindow *scroller;
  GtkWidget *title;
  GtkWidget *subtitle;
  GtkWidget *identity_button;
  GtkWidget *findings;
  PsForm *form;
  GtkWidget *length_list;
  AdwActionRow *length_row;
  GtkWidget *contents_box;
  GtkWidget *contents;

  PsDocument *document;
  char *path;
  char *shown_contents; /* what the rows say, to leave them alone while that stays the same */
};

G_DEFINE_FINAL_TYPE (PsSectionView, ps_section_view, ADW_TYPE_BIN)

static guint field_focused_signal;

/* Those of a field are shown in its row. */
static void
ps_section_view_show_findings (PsSectionView *self, const PsFindings *findings)
{
  GtkWidget *line = gtk_widget_get_first_child (self->findings);
  guint count = 0;

  for (guint i = 0; i < findings->len && count < MAX_FINDINGS; i++)
    {
      const PsFinding *finding = findings->pdata[i];

      if (g_strcmp0 (finding->path, self->path) != 0)
        continue;
      if (line == NULL)
        {
          line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
          gtk_box_append (GTK_BOX (line), gtk_image_new ());
          gtk_box_append (GTK_BOX (line), ps_text_label_new (NULL, "caption"));
          gtk_box_append (GTK_BOX (self->findings), line);
        }
      ps_image_show_severity (GTK_IMAGE (gtk_widget_get_first_child (line)),
                              ps_finding_get_alarm (finding));
      ps_text_label_update (gtk_widget_get_last_child (line), finding->message);
      line = gtk_widget_get_next_sibling (line);
      count++;
    }
  while (line != NULL)
    {
      GtkWidget *spare = line;

      line = gtk_widget_get_next_sibling (line);
      gtk_box_remove (GTK_BOX (self->findings), spare);
    }
  gtk_widget_set_visible (self->findings, count > 0);
}

static GtkWidget *
ps_section_view_new_row (const PsSection *section)
{
  GtkWidget *row = ps_text_row_new (section->label, section->summary);

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "s", section->path);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "edid.show");
  adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                             gtk_image_new_from_icon_name ("go-next-symbolic"));
  return row;
}

static void
ps_section_view_show_contents (PsSectionView *self, const PsSections *sections)
{
  g_autoptr (GPtrArray) children = g_ptr_array_new ();
  g_autoptr (GString) words = g_string_new (NULL);

  for (guint i = 0; i < sections->len; i++)
    {
      PsSection *child = sections->pdata[i];

      if (g_strcmp0 (child->parent, self->path) != 0)
        continue;
      g_ptr_array_add (children, child);
      g_string_append_printf (words, "%s\n%s\n%s\n", child->path, child->label,
                              child->summary != NULL ? child->summary : "");
    }
  if (g_strcmp0 (words->str, self->shown_contents) == 0)
    return;

  g_free (self->shown_contents);
  self->shown_contents = g_strdup (words->str);
  ps_widget_remove_children (self->contents);
  for (guint i = 0; i < children->len; i++)
    gtk_list_box_append (GTK_LIST_BOX (self->contents),
                         ps_section_view_new_row (children->pdata[i]));
  gtk_widget_set_visible (self->contents_box, children->len > 0);
}

static void
ps_section_view_chosen_cb (GtkWidget *button, const char *id, PsSectionView *self)
{
  g_autofree char *path = g_strdup (gtk_widget_get_name (button));
  g_autoptr (GError) error = NULL;

  if (!ps_document_set (self->document, path, id, NULL, &error))
    ps_dialog_tell (GTK_WIDGET (self), _ ("The EDID Was Not Changed"), error->message);
}

/* A field that holds a format's code can also be set by resolution. */
static void
ps_section_view_offer_formats (PsSectionView *self, const char *name, PsModeSource source)
{
  g_autofree char *path = g_strjoin (".", self->path, name, NULL);
  PsFieldRow *row = ps_form_find_row (self->form, path);

  if (row == NULL)
    return;
  if (ps_field_row_get_extra (row) == NULL)
    {
      GtkWidget *button =
          ps_choice_button_new (_ ("Video format"), ps_get_mode_choices (source), FALSE);

      g_object_set (button, "name", path, "halign", GTK_ALIGN_START, "margin-top", 4, NULL);
      g_signal_connect (button, "chosen", G_CALLBACK (ps_section_view_chosen_cb), self);
      ps_field_row_set_extra (row, button);
    }
  ps_choice_button_set_id (PS_CHOICE_BUTTON (ps_field_row_get_extra (row)),
                           ps_document_find_field (self->document, path)->value);
}

void
ps_section_view_update (PsSectionView *self, PsDocument *document, const PsSections *sections,
                        const PsSection *section)
{
  g_autofree char *bytes = section->length > 1
                               ? g_strdup_printf (_ ("Bytes 0x%02X to 0x%02X"), section->offset,
                                                  section->offset + section->length - 1)
                               : g_strdup_printf (_ ("Byte 0x%02X"), section->offset);
  g_autofree char *subtitle = g_strjoin (" · ", bytes, section->summary, NULL);
  g_autofree char *length = g_strdup_printf (
      ngettext ("%u byte. A longer block has more of the optional fields.",
                "%u bytes. A longer block has more of the optional fields.", section->length),
      section->length);

  self->document = document;
  if (g_strcmp0 (self->path, section->path) != 0)
    {
      g_free (self->path);
      self->path = g_strdup (section->path);
      gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
    }
  ps_text_label_update (self->title, section->label);
  ps_text_label_update (self->subtitle, subtitle);
  gtk_widget_set_visible (self->identity_button, g_str_equal (section->path, "base"));
  gtk_widget_set_visible (self->length_list, (section->actions & PS_SECTION_CAN_RESIZE) != 0);
  adw_action_row_set_subtitle (self->length_row, length);
  ps_section_view_show_findings (self, ps_document_get_findings (document));
  ps_form_update_section (self->form, document, section->path);
  ps_section_view_offer_formats (self, "vic", PS_MODE_SOURCE_VIC);
  ps_section_view_offer_formats (self, "hdmi_vic", PS_MODE_SOURCE_HDMI_VIC);
  gtk_widget_set_visible (GTK_WIDGET (self->form),
                          gtk_widget_get_first_child (GTK_WIDGET (self->form)) != NULL);
  ps_section_view_show_contents (self, sections);
}

void
ps_section_view_reveal (PsSectionView *self, const char *path, gboolean focus)
{
  ps_form_reveal (self->form, path, focus);
}

static void
ps_section_view_focused_cb (PsSectionView *self, const char *path)
{
  g_signal_emit (self, field_focused_signal, 0, path);
}

static void
ps_section_view_finalize (GObject *object)
{
  g_free (PS_SECTION_VIEW (object)->path);
  g_free (PS_SECTION_VIEW (object)->shown_contents);
  G_OBJECT_CLASS (ps_section_view_parent_class)->finalize (object);
}

static void
ps_section_view_class_init (PsSectionViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_section_view_finalize;
  field_focused_signal = g_signal_new ("field-focused", PS_TYPE_SECTION_VIEW, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  g_type_ensure (PS_TYPE_FORM);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-section-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, scroller);
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, title);
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, subtitle);
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, identity_button);
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, findings);
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, form);
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, length_list);
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, length_row);
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, contents_box);
  gtk_widget_class_bind_template_child (widget_class, PsSectionView, contents);
  gtk_widget_class_bind_template_callback (widget_class, ps_section_view_focused_cb);
}

static void
ps_section_view_init (PsSectionView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
