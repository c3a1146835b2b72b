#include "app/widgets/ps-widgets.h"

#include <string.h>

void
ps_widget_set_accessible_name (GtkWidget *widget, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static void
ps_menu_closed_cb (GtkWidget *popover, GtkWidget *button)
{
  GtkRoot *root = gtk_widget_get_root (button);
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  if (focus != NULL && gtk_widget_is_ancestor (focus, popover))
    gtk_widget_grab_focus (button);
}

void
ps_menu_button_keep_shortcuts (GtkMenuButton *button)
{
  g_signal_connect_object (gtk_menu_button_get_popover (button), "closed",
                           G_CALLBACK (ps_menu_closed_cb), button, G_CONNECT_AFTER);
}

void
ps_widget_set_css_class (GtkWidget *widget, const char *css_class, gboolean on)
{
  if (on)
    gtk_widget_add_css_class (widget, css_class);
  else
    gtk_widget_remove_css_class (widget, css_class);
}

static gboolean
ps_widget_scroll_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;

  if (viewport == NULL || !gtk_widget_get_mapped (widget))
    return G_SOURCE_REMOVE;
  if (gtk_widget_get_height (widget) == 0)
    return G_SOURCE_CONTINUE;

  if (gtk_widget_compute_bounds (widget, viewport, &bounds))
    {
      GtkAdjustment *adjustment = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport));
      double top = gtk_adjustment_get_value (adjustment) + bounds.origin.y;

      gtk_adjustment_clamp_page (adjustment, top - 36, top + bounds.size.height + 36);
    }
  return G_SOURCE_REMOVE;
}

void
ps_widget_scroll_into_view (GtkWidget *widget)
{
  gtk_widget_add_tick_callback (widget, ps_widget_scroll_cb, NULL, NULL);
}

void
ps_widget_remove_children (GtkWidget *container)
{
  GtkWidget *next = NULL;

  /* A row's header is a child too, and may go with the row before it. */
  while (GTK_IS_LIST_BOX (container)
         && gtk_list_box_get_row_at_index (GTK_LIST_BOX (container), 0) != NULL)
    gtk_list_box_remove (GTK_LIST_BOX (container),
                         GTK_WIDGET (gtk_list_box_get_row_at_index (GTK_LIST_BOX (container), 0)));
  for (GtkWidget *child = gtk_widget_get_first_child (container); child != NULL; child = next)
    {
      next = gtk_widget_get_next_sibling (child);
      if (GTK_IS_BOX (container))
        gtk_box_remove (GTK_BOX (container), child);
      else if (GTK_IS_FLOW_BOX_CHILD (child))
        gtk_flow_box_remove (GTK_FLOW_BOX (container), child);
    }
}

GtkWidget *
ps_text_label_new (const char *text, const char *css_classes)
{
  g_auto (GStrv) classes = g_strsplit (css_classes != NULL ? css_classes : "", " ", -1);

  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, "css-classes", classes, NULL);
}

void
ps_text_label_update (GtkWidget *label, const char *text)
{
  gboolean shown = text != NULL && *text != '\0';

  if (g_strcmp0 (gtk_label_get_label (GTK_LABEL (label)), shown ? text : "") != 0)
    gtk_label_set_text (GTK_LABEL (label), shown ? text : "");
  gtk_widget_set_visible (label, shown);
}

GtkWidget *
ps_icon_button_new (const char *icon_name, const char *name)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon_name, "tooltip-text", name,
                                    "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

  ps_widget_set_accessible_name (button, name);
  return button;
}

GtkWidget *
ps_text_row_new (const char *title, const char *subtitle)
{
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), title);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (row), subtitle != NULL ? subtitle : "");
  return row;
}

static void
ps_widget_shorten_labels (GtkWidget *widget)
{
  if (GTK_IS_LABEL (widget))
    g_object_set (widget, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    ps_widget_shorten_labels (child);
}

GtkWidget *
ps_short_text_row_new (const char *title, const char *subtitle)
{
  GtkWidget *row = ps_text_row_new (title, subtitle);

  /* "title-lines" leaves wrapping on, and GTK then lays each text out over a hundred times. */
  ps_widget_shorten_labels (row);
  return row;
}

GtkWidget *
ps_figure_card_new (const char *caption, GtkWidget **value)
{
  GtkWidget *card = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);

  *value = ps_text_label_new (NULL, "figure-value");
  gtk_widget_add_css_class (card, "card");
  gtk_widget_add_css_class (card, "padded");
  gtk_box_append (GTK_BOX (card), ps_text_label_new (caption, "caption dim-label"));
  gtk_box_append (GTK_BOX (card), *value);
  return card;
}

GtkWidget *
ps_boxed_list_new (void)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "valign",
                                  GTK_ALIGN_START, NULL);

  gtk_widget_add_css_class (list, "boxed-list");
  return list;
}

const char *
ps_refusal_skip_path (const char *message)
{
  gsize length = strspn (message, "abcdefghijklmnopqrstuvwxyz0123456789_.");
  gboolean is_path = g_ascii_islower (*message) && memchr (message, '.', length) != NULL;

  return is_path && g_str_has_prefix (message + length, ": ") ? message + length + 2 : message;
}

void
ps_image_show_severity (GtkImage *image, PsSeverity severity)
{
  static const char *const looks[][2] = {
    [PS_SEVERITY_NOTE] = { "dialog-information-symbolic", "dim-label" },
    [PS_SEVERITY_WARNING] = { "dialog-warning-symbolic", "warning" },
    [PS_SEVERITY_ERROR] = { "dialog-error-symbolic", "error" },
  };

  if (g_strcmp0 (gtk_image_get_icon_name (image), looks[severity][0]) == 0)
    return;
  gtk_image_set_from_icon_name (image, looks[severity][0]);
  for (guint i = 0; i < G_N_ELEMENTS (looks); i++)
    ps_widget_set_css_class (GTK_WIDGET (image), looks[i][1], i == severity);
  gtk_widget_set_tooltip_text (GTK_WIDGET (image), ps_severity_get_label (severity));
  ps_widget_set_accessible_name (GTK_WIDGET (image), ps_severity_get_label (severity));
}

static const struct
{
  const char *icon;
  const char *css_class;
} status_looks[] = {
  [PS_STATUS_OK] = { "emblem-ok-symbolic", "success" },
  [PS_STATUS_VIOLATED] = { "dialog-error-symbolic", "error" },
  [PS_STATUS_UNDECIDED] = { "dialog-warning-symbolic", "warning" },
  [PS_STATUS_UNMEASURED] = { "list-remove-symbolic", "dim-label" },
};

void
ps_widget_show_status (GtkWidget *widget, PsStatus status)
{
  for (guint i = 0; i < G_N_ELEMENTS (status_looks); i++)
    ps_widget_set_css_class (widget, status_looks[i].css_class, i == status);
}

void
ps_image_show_status (GtkImage *image, PsStatus status, const char *name)
{
  gtk_image_set_from_icon_name (image, status_looks[status].icon);
  ps_widget_show_status (GTK_WIDGET (image), status);
  ps_widget_set_accessible_name (GTK_WIDGET (image), name);
  gtk_widget_set_tooltip_text (GTK_WIDGET (image), name);
}
