#include "app/ps-search-button.h"

#include "app/ps-pages.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-search.h"

#define MAX_RESULTS 40

struct _PsSearchButton
{
  AdwBin parent_instance;
  PsDocument *document;
  GtkMenuButton *button;
  GtkEditable *entry;
  GtkListBox *results;
};

G_DEFINE_FINAL_TYPE (PsSearchButton, ps_search_button, ADW_TYPE_BIN)

static GtkWidget *
ps_search_button_build_row (const PsField *field)
{
  g_autofree char *value = ps_field_format (field);
  g_autofree char *place =
      g_strdup_printf ("%s · %s", ps_pages_get_title_for_path (field->path), field->path);
  GtkWidget *row = ps_text_row_new (field->label, place);

  gtk_widget_set_name (row, field->path);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                             g_object_new (GTK_TYPE_LABEL, "label", value, "max-width-chars", 16,
                                           "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  return row;
}

static void
ps_search_button_update (PsSearchButton *self)
{
  const char *query = gtk_editable_get_text (self->entry);

  ps_widget_remove_children (GTK_WIDGET (self->results));
  if (self->document == NULL || *query == '\0')
    return;

  g_autoptr (PsFields) found =
      ps_fields_search (ps_document_get_fields (self->document), query, MAX_RESULTS);

  for (guint i = 0; i < found->len; i++)
    gtk_list_box_append (self->results, ps_search_button_build_row (found->pdata[i]));
}

static void
ps_search_button_go_cb (PsSearchButton *self, GtkListBoxRow *row)
{
  g_autofree char *path = g_strdup (gtk_widget_get_name (GTK_WIDGET (row)));

  gtk_menu_button_popdown (self->button);
  ps_shell_go_to (GTK_WIDGET (self), path);
}

static void
ps_search_button_enter_cb (PsSearchButton *self)
{
  ps_search_button_update (self);

  GtkListBoxRow *first = gtk_list_box_get_row_at_index (self->results, 0);

  if (first != NULL)
    ps_search_button_go_cb (self, first);
}

static void
ps_search_button_show_cb (PsSearchButton *self)
{
  gtk_editable_select_region (self->entry, 0, -1);
  ps_search_button_update (self);
}

void
ps_search_button_set_document (PsSearchButton *self, PsDocument *document)
{
  self->document = document;
  gtk_widget_set_visible (GTK_WIDGET (self), document != NULL);
}

void
ps_search_button_open (PsSearchButton *self)
{
  gtk_menu_button_popup (self->button);
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
}

static void
ps_search_button_class_init (PsSearchButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-search-button.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsSearchButton, button);
  gtk_widget_class_bind_template_child (widget_class, PsSearchButton, entry);
  gtk_widget_class_bind_template_child (widget_class, PsSearchButton, results);
  gtk_widget_class_bind_template_callback (widget_class, ps_search_button_update);
  gtk_widget_class_bind_template_callback (widget_class, ps_search_button_go_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_search_button_enter_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_search_button_show_cb);
  gtk_widget_class_bind_template_callback (widget_class, gtk_menu_button_popdown);
}

static void
ps_search_button_init (PsSearchButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_widget_set_accessible_name (GTK_WIDGET (self->button), _ ("Find a Field"));
}
