#include "app/widgets/ps-choice-button.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-search.h"

#define CHOICES_WITHOUT_SEARCH 12

struct _PsChoiceButton
{
  AdwBin parent_instance;
  const PsChoice *choices;
  gboolean may_be_unknown;
  char *id;
  GtkMenuButton *button;
  GtkWidget *label;
  GtkListBox *list;
  GtkEditable *search;
};

G_DEFINE_FINAL_TYPE (PsChoiceButton, ps_choice_button, ADW_TYPE_BIN)

static guint chosen_signal;

static void
ps_choice_button_activated_cb (PsChoiceButton *self, GtkListBoxRow *row)
{
  g_autofree char *id = g_strdup (gtk_widget_get_name (GTK_WIDGET (row)));
  g_autoptr (PsChoiceButton) alive = g_object_ref (self);

  gtk_menu_button_popdown (alive->button);
  g_signal_emit (alive, chosen_signal, 0, id);
}

static gboolean
ps_choice_button_filter_cb (GtkListBoxRow *row, gpointer data)
{
  return ps_text_matches (gtk_label_get_text (GTK_LABEL (gtk_list_box_row_get_child (row))),
                          gtk_editable_get_text (PS_CHOICE_BUTTON (data)->search));
}

static void
ps_choice_button_enter_cb (PsChoiceButton *self)
{
  GtkListBoxRow *row = NULL;

  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->list, i)) != NULL; i++)
    if (ps_choice_button_filter_cb (row, self))
      {
        ps_choice_button_activated_cb (self, row);
        return;
      }
}

static void
ps_choice_button_add_row (PsChoiceButton *self, const char *id, const char *label)
{
  GtkWidget *text = g_object_new (GTK_TYPE_LABEL, "label", label, "xalign", 0.0, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "name", id, "child", text, NULL);

  ps_widget_set_accessible_name (row, label);
  gtk_list_box_append (self->list, row);
}

static void
ps_choice_button_build_popover (PsChoiceButton *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  guint count = 0;

  self->search = GTK_EDITABLE (gtk_search_entry_new ());
  self->list = GTK_LIST_BOX (gtk_list_box_new ());
  gtk_widget_add_css_class (GTK_WIDGET (self->list), "choices");
  ps_widget_set_accessible_name (GTK_WIDGET (self->search), _ ("Search the choices"));
  if (self->may_be_unknown)
    ps_choice_button_add_row (self, "", _ ("unknown"));
  for (; self->choices[count].id != NULL; count++)
    ps_choice_button_add_row (self, self->choices[count].id, _ (self->choices[count].label));

  gtk_widget_set_visible (GTK_WIDGET (self->search), count > CHOICES_WITHOUT_SEARCH);
  gtk_list_box_set_filter_func (self->list, ps_choice_button_filter_cb, self, NULL);
  g_signal_connect_object (self->search, "changed", G_CALLBACK (gtk_list_box_invalidate_filter),
                           self->list, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->search, "activate", G_CALLBACK (ps_choice_button_enter_cb), self);
  g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (gtk_menu_button_popdown),
                            self->button);
  g_signal_connect_swapped (self->list, "row-activated", G_CALLBACK (ps_choice_button_activated_cb),
                            self);

  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->search));
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                                "max-content-height", 340, NULL));
  gtk_menu_button_set_popover (
      self->button, g_object_new (GTK_TYPE_POPOVER, "child", box, "has-arrow", FALSE, NULL));
}

static void
ps_choice_button_open_cb (GtkMenuButton *button, gpointer data)
{
  PsChoiceButton *self = data;
  GtkListBoxRow *row = NULL;

  if (self->list == NULL)
    ps_choice_button_build_popover (self);
  gtk_editable_set_text (self->search, "");
  gtk_list_box_unselect_all (self->list);
  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->list, i)) != NULL; i++)
    if (g_strcmp0 (gtk_widget_get_name (GTK_WIDGET (row)), self->id != NULL ? self->id : "") == 0)
      {
        gtk_list_box_select_row (self->list, row);
        ps_widget_scroll_into_view (GTK_WIDGET (row));
      }
}

void
ps_choice_button_set_id (PsChoiceButton *self, const char *id)
{
  g_autofree char *old = self->id;

  self->id = g_strdup (id);

  PsField field = { .type = PS_FIELD_CHOICE, .choices = self->choices, .value = self->id };
  g_autofree char *text = ps_field_format (&field);

  ps_text_label_update (self->label, text);
  if (g_strcmp0 (old, self->id) != 0)
    gtk_widget_set_tooltip_text (GTK_WIDGET (self->button), text);
}

GtkWidget *
ps_choice_button_new (const char *name, const PsChoice *choices, gboolean may_be_unknown)
{
  PsChoiceButton *self = g_object_new (PS_TYPE_CHOICE_BUTTON, "valign", GTK_ALIGN_CENTER, NULL);

  self->choices = choices;
  self->may_be_unknown = may_be_unknown;
  ps_widget_set_accessible_name (GTK_WIDGET (self->button), name);
  return GTK_WIDGET (self);
}

static gboolean
ps_choice_button_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PS_CHOICE_BUTTON (widget)->button));
}

/* In a list's row, GTK 4.8 lets Shift+Tab land on the button that it is meant to leave. */
static gboolean
ps_choice_button_focus (GtkWidget *widget, GtkDirectionType direction)
{
  GtkPopover *popover = gtk_menu_button_get_popover (PS_CHOICE_BUTTON (widget)->button);

  if (popover != NULL && gtk_widget_get_visible (GTK_WIDGET (popover)))
    return gtk_widget_child_focus (GTK_WIDGET (popover), direction);
  return !(gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_FOCUS_WITHIN)
         && gtk_widget_grab_focus (widget);
}

static void
ps_choice_button_finalize (GObject *object)
{
  g_free (PS_CHOICE_BUTTON (object)->id);
  G_OBJECT_CLASS (ps_choice_button_parent_class)->finalize (object);
}

static void
ps_choice_button_class_init (PsChoiceButtonClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_choice_button_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = ps_choice_button_grab_focus;
  GTK_WIDGET_CLASS (klass)->focus = ps_choice_button_focus;
  chosen_signal = g_signal_new ("chosen", PS_TYPE_CHOICE_BUTTON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
ps_choice_button_init (PsChoiceButton *self)
{
  self->label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars",
                              30, "xalign", 0.0, NULL);
  self->button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "child", self->label, "always-show-arrow", TRUE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->button), "choice");
  gtk_menu_button_set_create_popup_func (self->button, ps_choice_button_open_cb, self, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->button));
}
