#include "app/import/ps-draft-chooser.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#include <string.h>

/* A list that fits the window needs no search. */
#define MAX_UNSEARCHED 7
#define LIST_WIDTH 760
#define INDEX_KEY "ps-index"
#define WORDS_KEY "ps-words"

struct _PsDraftChooser
{
  GtkBox parent_instance;
  GtkEditable *search;
  GtkListBox *list;
};

G_DEFINE_FINAL_TYPE (PsDraftChooser, ps_draft_chooser, GTK_TYPE_BOX)

static guint chosen_signal;

static gboolean
ps_draft_chooser_filter (GtkListBoxRow *row, gpointer data)
{
  PsDraftChooser *self = data;
  g_autofree char *query = g_utf8_casefold (gtk_editable_get_text (self->search), -1);

  return strstr (g_object_get_data (G_OBJECT (row), WORDS_KEY), query) != NULL;
}

static void
ps_draft_chooser_activated_cb (PsDraftChooser *self, GObject *row)
{
  g_signal_emit (self, chosen_signal, 0, GPOINTER_TO_UINT (g_object_get_data (row, INDEX_KEY)));
}

static void
ps_draft_chooser_add (PsDraftChooser *self, const PsBoardDraft *draft, guint index)
{
  const char *model = ps_panel_get_text (draft->panel, PS_FACT_MODEL);
  const char *name = draft->name != NULL ? draft->name : draft->form;
  g_autofree char *title = model != NULL && !g_str_equal (model, name)
                               ? g_strdup_printf ("%s · %s", name, model)
                               : g_strdup (name);
  g_autofree char *description = ps_board_draft_describe (draft);
  g_autofree char *words = g_strconcat (title, " ", description, NULL);
  GtkWidget *row = ps_text_row_new (title, description);

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                             gtk_image_new_from_icon_name ("go-next-symbolic"));
  g_object_set_data (G_OBJECT (row), INDEX_KEY, GUINT_TO_POINTER (index));
  g_object_set_data_full (G_OBJECT (row), WORDS_KEY, g_utf8_casefold (words, -1), g_free);
  gtk_list_box_append (self->list, row);
}

GtkWidget *
ps_draft_chooser_new (const PsBoardFile *file)
{
  PsDraftChooser *self = g_object_new (PS_TYPE_DRAFT_CHOOSER, NULL);

  /* Whole panels first, then their pieces. */
  for (int is_part = FALSE; is_part <= TRUE; is_part++)
    for (guint i = 0; i < file->drafts->len; i++)
      if (((const PsBoardDraft *) file->drafts->pdata[i])->is_part == is_part)
        ps_draft_chooser_add (self, file->drafts->pdata[i], i);
  gtk_widget_set_visible (GTK_WIDGET (self->search), file->drafts->len > MAX_UNSEARCHED);
  return GTK_WIDGET (self);
}

static void
ps_draft_chooser_class_init (PsDraftChooserClass *klass)
{
  chosen_signal = g_signal_new ("chosen", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
ps_draft_chooser_init (PsDraftChooser *self)
{
  GtkBox *body = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));
  GtkWidget *clamp = g_object_new (ADW_TYPE_CLAMP, "maximum-size", LIST_WIDTH, "child", body, NULL);

  self->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Name or size"), NULL);
  self->list = GTK_LIST_BOX (ps_boxed_list_new ());
  ps_widget_set_accessible_name (GTK_WIDGET (self->search), _ ("Name or size"));
  gtk_list_box_set_filter_func (self->list, ps_draft_chooser_filter, self, NULL);
  g_signal_connect_object (self->search, "search-changed",
                           G_CALLBACK (gtk_list_box_invalidate_filter), self->list,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->list, "row-activated", G_CALLBACK (ps_draft_chooser_activated_cb),
                            self);

  gtk_widget_add_css_class (GTK_WIDGET (body), "page-body");
  gtk_box_append (body, ps_text_label_new (_ ("Which Panel?"), "title-2"));
  gtk_box_append (
      body, ps_text_label_new (_ ("The file holds several panels, or several tables of commands."),
                               "dim-label"));
  gtk_box_append (body, GTK_WIDGET (self->search));
  gtk_box_append (body, GTK_WIDGET (self->list));
  gtk_box_append (GTK_BOX (self),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                "hexpand", TRUE, "child", clamp, NULL));
}
