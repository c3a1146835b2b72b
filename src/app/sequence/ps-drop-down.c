#include "app/sequence/ps-drop-down.h"

#include "app/widgets/ps-widgets.h"

#define MAX_WIDTH_CHARS 32

static void
ps_drop_down_setup_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer least_chars)
{
  gtk_list_item_set_child (item,
                           g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                         PANGO_ELLIPSIZE_END, "max-width-chars", MAX_WIDTH_CHARS,
                                         "width-chars", GPOINTER_TO_INT (least_chars), NULL));
}

static void
ps_drop_down_bind_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static GtkListItemFactory *
ps_drop_down_make_factory (int least_chars)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (ps_drop_down_setup_cb),
                    GINT_TO_POINTER (least_chars));
  g_signal_connect (factory, "bind", G_CALLBACK (ps_drop_down_bind_cb), NULL);
  return factory;
}

void
ps_drop_down_prepare (GtkDropDown *self, const char *name)
{
  g_autoptr (GtkListItemFactory) in_button = ps_drop_down_make_factory (4);
  g_autoptr (GtkListItemFactory) in_list = ps_drop_down_make_factory (20);

  gtk_drop_down_set_factory (self, in_button);
  gtk_drop_down_set_list_factory (self, in_list);
  if (gtk_drop_down_get_model (self) == NULL)
    {
      g_autoptr (GtkStringList) empty = gtk_string_list_new (NULL);

      gtk_drop_down_set_model (self, G_LIST_MODEL (empty));
    }
  /* The toggle inside it is what takes the focus. */
  ps_widget_set_accessible_name (GTK_WIDGET (self), name);
  ps_widget_set_accessible_name (gtk_widget_get_first_child (GTK_WIDGET (self)), name);
}

void
ps_drop_down_set_items (GtkDropDown *self, const char *const *items)
{
  GtkStringList *list = GTK_STRING_LIST (gtk_drop_down_get_model (self));
  guint same = 0;

  while (items[same] != NULL
         && g_strcmp0 (items[same], gtk_string_list_get_string (list, same)) == 0)
    same++;

  guint count = g_list_model_get_n_items (G_LIST_MODEL (list));

  if (items[same] != NULL || same < count)
    gtk_string_list_splice (list, 0, count, items);
}
