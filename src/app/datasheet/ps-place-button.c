#include "app/datasheet/ps-place-button.h"

#include "app/datasheet/ps-field-place.h"
#include "app/datasheet/ps-sheet-dock.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/ps-sheet-link.h"

struct _PsPlaceButton
{
  GtkButton parent_instance;
  char *path;
  char *name;
  guint page; /* that it shows */
};

G_DEFINE_FINAL_TYPE (PsPlaceButton, ps_place_button, GTK_TYPE_BUTTON)

static void
ps_place_button_update (PsPlaceButton *self, PsDocument *document)
{
  const PsPanel *panel = ps_document_get_content (document)->panel;
  gboolean linked = panel != NULL && ps_panel_get_sheet_path (panel) != NULL;
  guint page = linked ? ps_field_find_place (document, self->path).page : 0;

  gtk_widget_set_visible (GTK_WIDGET (self), linked);
  if (!linked || page == self->page)
    return;

  /* Translators: a page of the datasheet, as short as can be. */
  g_autofree char *label = g_strdup_printf (_ ("p. %u"), page);
  g_autofree char *name =
      page > 0 ? g_strdup_printf (_ ("Show %s on page %u of the datasheet"), self->name, page)
               : g_strdup_printf (_ ("Look for %s in the datasheet"), self->name);

  self->page = page;
  gtk_button_set_child (GTK_BUTTON (self),
                        page > 0 ? gtk_label_new (label)
                                 : gtk_image_new_from_icon_name ("edit-find-symbolic"));
  ps_widget_set_css_class (GTK_WIDGET (self), "known", page > 0);
  ps_widget_set_accessible_name (GTK_WIDGET (self), name);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), name);
}

static void
ps_place_button_clicked (GtkButton *button)
{
  GtkWidget *widget = GTK_WIDGET (button);
  g_autofree char *path = g_strdup (PS_PLACE_BUTTON (button)->path);

  if (gtk_widget_get_ancestor (widget, PS_TYPE_SHEET_DOCK) != NULL)
    {
      gtk_widget_activate_action (widget, "datasheet.show", "s", path);
      return;
    }

  /* A dialog would cover the pane, so it gives way to the field's own page. */
  GtkWindow *dialog = GTK_WINDOW (gtk_widget_get_root (widget));
  GtkWindow *window = gtk_window_get_transient_for (dialog);

  gtk_window_close (dialog);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.show-in-datasheet", "s", path);
}

GtkWidget *
ps_place_button_new (PsDocument *document, const char *path, const char *name)
{
  /* Tab goes from field to field, where F9 does the same. */
  PsPlaceButton *self = g_object_new (PS_TYPE_PLACE_BUTTON, "has-frame", FALSE, "valign",
                                      GTK_ALIGN_CENTER, "focusable", FALSE, NULL);

  self->path = g_strdup (path);
  self->name = g_strdup (name);
  g_signal_connect_object (document, "changed", G_CALLBACK (ps_place_button_update), self,
                           G_CONNECT_SWAPPED);
  ps_place_button_update (self, document);
  return GTK_WIDGET (self);
}

static void
ps_place_button_finalize (GObject *object)
{
  g_free (PS_PLACE_BUTTON (object)->path);
  g_free (PS_PLACE_BUTTON (object)->name);
  G_OBJECT_CLASS (ps_place_button_parent_class)->finalize (object);
}

static void
ps_place_button_class_init (PsPlaceButtonClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_place_button_finalize;
  GTK_BUTTON_CLASS (klass)->clicked = ps_place_button_clicked;
}

static void
ps_place_button_init (PsPlaceButton *self)
{
  self->page = G_MAXUINT;
  gtk_widget_add_css_class (GTK_WIDGET (self), "place");
}
