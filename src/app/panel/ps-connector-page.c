#include "app/panel/ps-panel-pages.h"
#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-form.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "draw/panel/ps-connector-drawing.h"

#include <string.h>

struct _PsConnectorPage
{
  PsPage parent_instance;
  GtkStack *stack;
  GtkMenuButton *chooser;
  GtkWidget *chooser_label;
  GtkWidget *canvas;
  GtkListBox *pins;
  GtkWidget *pin_heading;
  PsForm *pin_form;
  PsForm *connector_form;

  /* Both count from 1; the pin is 0 on a connector without any. */
  guint connector;
  guint pin;
  gboolean refreshing;
};

G_DEFINE_FINAL_TYPE (PsConnectorPage, ps_connector_page, PS_TYPE_PAGE)

static PsConnector *
ps_connector_page_find (PsConnectorPage *self, const PsContent *content)
{
  const GPtrArray *connectors =
      content->panel != NULL ? ps_panel_get_connectors (content->panel) : NULL;

  return connectors != NULL && self->connector - 1 < connectors->len
             ? connectors->pdata[self->connector - 1]
             : NULL;
}

static const PsConnector *
ps_connector_page_get_shown (PsConnectorPage *self)
{
  return ps_connector_page_find (self, ps_page_get_content (PS_PAGE (self)));
}

static char *
ps_connector_describe (const PsConnector *connector, guint number)
{
  guint pins = connector->pins->len;

  return g_strdup_printf (
      ngettext ("Connector %u: %s, %u pin", "Connector %u: %s, %u pins", pins), number,
      _ (ps_choice_find_code (ps_connector_kind_choices, connector->kind)->label), pins);
}

static void
ps_connector_page_draw_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  PsConnectorPage *self = data;

  if (ps_connector_page_get_shown (self) != NULL)
    ps_connector_draw (cr, theme, ps_connector_page_get_shown (self), width, self->pin);
}

static gboolean
ps_connector_page_fit_cb (GtkWidget *canvas, GdkFrameClock *clock, gpointer data)
{
  const PsConnector *connector = ps_connector_page_get_shown (data);

  if (connector != NULL && gtk_widget_get_width (canvas) > 0)
    gtk_drawing_area_set_content_height (
        GTK_DRAWING_AREA (canvas),
        (int) ps_connector_get_drawing_height (connector, gtk_widget_get_width (canvas)));
  return G_SOURCE_REMOVE;
}

/* The height follows the width, but cannot change in the middle of a layout. */
static void
ps_connector_page_fit (PsConnectorPage *self)
{
  gtk_widget_add_tick_callback (self->canvas, ps_connector_page_fit_cb, self, NULL);
}

static GtkListBoxRow *
ps_connector_page_add_row (PsConnectorPage *self)
{
  static const int widths_chars[] = { 3, 14, 10 };
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (widths_chars); i++)
    gtk_box_append (GTK_BOX (box),
                    g_object_new (GTK_TYPE_LABEL, "width-chars", widths_chars[i], "xalign",
                                  i == 0 ? 1.0 : 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_widget_add_css_class (gtk_widget_get_last_child (box), "dim-label");
  gtk_list_box_append (self->pins, row);
  return GTK_LIST_BOX_ROW (row);
}

static void
ps_connector_page_list_pins (PsConnectorPage *self, const PsConnector *connector)
{
  GtkListBoxRow *row = NULL;

  for (guint number = 1; number <= connector->pins->len; number++)
    {
      const PsPin *pin = ps_connector_get_pin (connector, number);
      const char *name = pin->name != NULL ? pin->name : "?";
      g_autofree char *digits = g_strdup_printf ("%u", number);
      g_autofree char *role = ps_pin_describe_role (pin);
      g_autofree char *spoken = g_strdup_printf (_ ("Pin %u: %s"), number, name);

      row = gtk_list_box_get_row_at_index (self->pins, (int) number - 1);
      if (row == NULL)
        row = ps_connector_page_add_row (self);

      GtkWidget *cell = gtk_widget_get_first_child (gtk_list_box_row_get_child (row));

      ps_text_label_update (cell, digits);
      cell = gtk_widget_get_next_sibling (cell);
      if (!g_str_equal (gtk_label_get_text (GTK_LABEL (cell)), name))
        ps_widget_set_accessible_name (GTK_WIDGET (row), spoken);
      ps_text_label_update (cell, name);
      ps_text_label_update (gtk_widget_get_next_sibling (cell), role);
      ps_widget_set_css_class (cell, "heading",
                               ps_pin_role_get_group (pin->role) == PS_PIN_GROUP_DDC);
    }
  while ((row = gtk_list_box_get_row_at_index (self->pins, (int) connector->pins->len)) != NULL)
    gtk_list_box_remove (self->pins, GTK_WIDGET (row));
  gtk_list_box_select_row (self->pins,
                           gtk_list_box_get_row_at_index (self->pins, (int) self->pin - 1));
}

static void
ps_connector_page_refresh (PsPage *page)
{
  PsConnectorPage *self = PS_CONNECTOR_PAGE (page);
  guint count = ps_panel_get_connectors (ps_page_get_content (page)->panel)->len;

  self->connector = MIN (MAX (self->connector, 1), count);
  gtk_stack_set_visible_child_name (self->stack, count > 0 ? "connector" : "none");
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "connector.add", count < PS_MAX_CONNECTORS);

  const PsConnector *connector = ps_connector_page_get_shown (self);

  if (connector == NULL)
    return;
  self->pin = MIN (MAX (self->pin, 1), connector->pins->len);

  g_autofree char *title = ps_connector_describe (connector, self->connector);
  g_autofree char *pin_title = g_strdup_printf (_ ("Pin %u"), self->pin);
  g_autofree char *section = g_strdup_printf ("connector%u", self->connector);
  g_autofree char *pin_section = g_strdup_printf ("%s.pin%u", section, self->pin);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "connector.insert-pin",
                                 connector->pins->len < PS_MAX_PINS);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "connector.remove-pin", self->pin > 0);
  ps_text_label_update (self->chooser_label, title);
  ps_text_label_update (self->pin_heading, self->pin > 0 ? pin_title : NULL);
  self->refreshing = TRUE;
  ps_connector_page_list_pins (self, connector);
  self->refreshing = FALSE;
  ps_form_update_section (self->pin_form, ps_page_get_document (page), pin_section);
  ps_form_update_section (self->connector_form, ps_page_get_document (page), section);
  ps_connector_page_fit (self);
  gtk_widget_queue_draw (self->canvas);
}

static void
ps_connector_page_select (PsConnectorPage *self, guint connector, guint pin)
{
  self->connector = connector;
  self->pin = pin;
  ps_connector_page_refresh (PS_PAGE (self));

  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->pins);

  if (row != NULL)
    ps_widget_scroll_into_view (GTK_WIDGET (row));
}

static void
ps_connector_page_row_cb (PsConnectorPage *self, GtkListBoxRow *row)
{
  if (row != NULL && !self->refreshing)
    ps_connector_page_select (self, self->connector, gtk_list_box_row_get_index (row) + 1);
}

static void
ps_connector_page_pressed_cb (PsConnectorPage *self, int presses, double x, double y)
{
  guint pin = ps_connector_find_pin_at (ps_connector_page_get_shown (self),
                                        gtk_widget_get_width (self->canvas), x, y);

  if (pin > 0)
    ps_connector_page_select (self, self->connector, pin);
}

static void
ps_connector_page_select_cb (GtkWidget *widget, const char *action, GVariant *number)
{
  ps_connector_page_select (PS_CONNECTOR_PAGE (widget), g_variant_get_int32 (number), 1);
}

static void
ps_connector_page_list_connectors_cb (GtkMenuButton *button, gpointer data)
{
  const GPtrArray *connectors = ps_panel_get_connectors (ps_page_get_content (data)->panel);
  g_autoptr (GMenu) menu = g_menu_new ();

  for (guint i = 0; i < connectors->len; i++)
    {
      g_autofree char *label = ps_connector_describe (connectors->pdata[i], i + 1);
      g_autofree char *action = g_strdup_printf ("connector.select(%u)", i + 1);

      g_menu_append (menu, label, action);
    }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
ps_connector_page_edit_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsConnectorPage *self = PS_CONNECTOR_PAGE (widget);
  PsDocument *document = ps_page_get_document (PS_PAGE (self));
  PsContent *draft = ps_document_begin (document, NULL);
  GPtrArray *connectors = ps_panel_get_connectors (draft->panel);

  if (g_str_equal (action, "connector.add"))
    {
      ps_connectors_append (connectors);
      self->connector = connectors->len;
    }
  else if (g_str_equal (action, "connector.remove"))
    g_ptr_array_remove_index (connectors, self->connector - 1);
  else if (g_str_equal (action, "connector.insert-pin"))
    ps_connector_insert_pin (ps_connector_page_find (self, draft), ++self->pin);
  else
    ps_connector_remove_pin (ps_connector_page_find (self, draft), self->pin);
  ps_document_commit (document, draft, NULL);
}

static void
ps_connector_page_reveal (PsPage *page, const char *path)
{
  PsConnectorPage *self = PS_CONNECTOR_PAGE (page);
  const char *pin = strstr (path, ".pin");

  ps_connector_page_select (self, g_ascii_strtoull (path + strlen ("connector"), NULL, 10),
                            pin != NULL ? g_ascii_strtoull (pin + strlen (".pin"), NULL, 10) : 1);
  ps_form_reveal (self->pin_form, path, TRUE);
  ps_form_reveal (self->connector_form, path, TRUE);
}

static void
ps_connector_page_class_init (PsConnectorPageClass *klass)
{
  static const char *const edits[] = { "connector.add", "connector.remove", "connector.insert-pin",
                                       "connector.remove-pin" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PS_PAGE_CLASS (klass)->refresh = ps_connector_page_refresh;
  PS_PAGE_CLASS (klass)->reveal = ps_connector_page_reveal;
  g_type_ensure (PS_TYPE_CANVAS);
  g_type_ensure (PS_TYPE_FORM);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-connector-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsConnectorPage, stack);
  gtk_widget_class_bind_template_child (widget_class, PsConnectorPage, chooser);
  gtk_widget_class_bind_template_child (widget_class, PsConnectorPage, chooser_label);
  gtk_widget_class_bind_template_child (widget_class, PsConnectorPage, canvas);
  gtk_widget_class_bind_template_child (widget_class, PsConnectorPage, pins);
  gtk_widget_class_bind_template_child (widget_class, PsConnectorPage, pin_heading);
  gtk_widget_class_bind_template_child (widget_class, PsConnectorPage, pin_form);
  gtk_widget_class_bind_template_child (widget_class, PsConnectorPage, connector_form);
  gtk_widget_class_bind_template_callback (widget_class, ps_connector_page_fit);
  gtk_widget_class_bind_template_callback (widget_class, ps_connector_page_row_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_connector_page_pressed_cb);
  gtk_widget_class_install_action (widget_class, "connector.select", "i",
                                   ps_connector_page_select_cb);
  for (guint i = 0; i < G_N_ELEMENTS (edits); i++)
    gtk_widget_class_install_action (widget_class, edits[i], NULL, ps_connector_page_edit_cb);
}

static void
ps_connector_page_init (PsConnectorPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_widget_set_accessible_name (GTK_WIDGET (self->chooser), _ ("Connector to show"));
  gtk_menu_button_set_create_popup_func (self->chooser, ps_connector_page_list_connectors_cb, self,
                                         NULL);
  ps_canvas_set_func (PS_CANVAS (self->canvas), ps_connector_page_draw_cb, self);
}
