#include "app/panel/ps-panel-pages.h"
#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-text-table.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "draw/panel/ps-bus-drawing.h"
#include "draw/panel/ps-lvds-drawing.h"
#include "panel/video/ps-link-budget.h"

struct _PsLinkPage
{
  PsFactsPage parent_instance;
  PsLvdsMapping mapping;
  GtkWidget *slots;
  GtkWidget *bus;
  GtkWidget *heading;
  GtkWidget *problem;
  PsTextTable *budget;
};

G_DEFINE_FINAL_TYPE (PsLinkPage, ps_link_page, PS_TYPE_FACTS_PAGE)

static void
ps_link_page_draw_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  ps_lvds_draw (cr, theme, PS_LINK_PAGE (data)->mapping, width);
}

static void
ps_link_page_draw_bus_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  const PsPanel *panel = ps_page_get_content (data)->panel;

  if (panel != NULL)
    ps_bus_draw (cr, theme, panel, width);
}

static void
ps_link_page_show_bus (PsLinkPage *self, const PsPanel *panel)
{
  g_autofree char *text = ps_bus_describe_sampling (panel);

  gtk_widget_set_visible (self->bus, text != NULL);
  if (text == NULL)
    return;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->bus), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text, -1);
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self->bus),
                                       (int) ps_bus_get_drawing_height (panel));
  gtk_widget_queue_draw (self->bus);
}

static void
ps_link_page_show_slots (PsLinkPage *self, PsLvdsMapping mapping)
{
  g_autoptr (GString) text = g_string_new (NULL);

  self->mapping = mapping;
  for (guint lane = 0; lane < ps_lvds_get_lanes (mapping); lane++)
    {
      g_string_append (text, lane > 0 ? "\n" : "");
      g_string_append_printf (text, _ ("Lane %u"), lane);
      for (guint slot = 0; slot < PS_LVDS_SLOTS; slot++)
        g_string_append_printf (text, " %s", ps_lvds_get_slot (mapping, lane, slot));
    }
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->slots), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text->str, -1);
  gtk_widget_set_visible (self->slots, mapping != PS_LVDS_MAPPING_UNKNOWN);
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self->slots),
                                       (int) ps_lvds_get_drawing_height (mapping));
  gtk_widget_queue_draw (self->slots);
}

static void
ps_link_page_refresh_top (PsFactsPage *page, const PsPanel *panel)
{
  static const PsTextTableMark marks[] = { [PS_BUDGET_INFO] = PS_TABLE_PLAIN,
                                           [PS_BUDGET_FITS] = PS_TABLE_GOOD,
                                           [PS_BUDGET_EXCEEDS] = PS_TABLE_BAD };
  PsLinkPage *self = PS_LINK_PAGE (page);
  double clock_khz = ps_panel_get_budget_clock_khz (panel);
  g_autofree char *clock = ps_quantity_format (clock_khz / 1000, PS_UNIT_MHZ, 3);
  g_autofree char *heading = g_strdup_printf (_ ("Link Budget at %s"), clock);
  gboolean pixels = ps_panel_budget_has_pixel_clock (panel);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) rows =
      isnan (clock_khz) && pixels ? NULL : ps_panel_list_budget (panel, clock_khz, &error);

  ps_link_page_show_bus (self, panel);
  ps_link_page_show_slots (self, ps_panel_get_link (panel).lvds_mapping);
  ps_text_label_update (self->heading, isnan (clock_khz) || !pixels ? _ ("Link Budget") : heading);
  ps_text_label_update (self->problem, rows != NULL ? NULL
                                       : error != NULL
                                           ? error->message
                                           : _ ("It needs a mode. Fill in the Timing page first."));
  for (guint i = 0; rows != NULL && i < rows->len; i++)
    {
      const PsBudgetRow *row = rows->pdata[i];

      ps_text_table_put (self->budget, marks[row->status], row->label, row->text, row->remark);
    }
  ps_text_table_finish (self->budget);
}

static void
ps_link_page_class_init (PsLinkPageClass *klass)
{
  static const char *const sections[] = { "interface", "dphy", NULL };

  PS_FACTS_PAGE_CLASS (klass)->sections = sections;
  PS_FACTS_PAGE_CLASS (klass)->refresh_top = ps_link_page_refresh_top;
}

static void
ps_link_page_init (PsLinkPage *self)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));

  self->slots = g_object_new (PS_TYPE_CANVAS, NULL);
  self->heading = ps_text_label_new (NULL, "heading");
  self->problem = ps_text_label_new (NULL, "dim-label");
  self->budget = ps_text_table_new (3);
  gtk_widget_add_css_class (self->slots, "card");
  ps_widget_set_accessible_name (self->slots, _ ("LVDS bit slots"));
  ps_canvas_set_func (PS_CANVAS (self->slots), ps_link_page_draw_cb, self);
  self->bus = g_object_new (PS_TYPE_CANVAS, NULL);
  gtk_widget_add_css_class (self->bus, "card");
  ps_widget_set_accessible_name (self->bus, _ ("When the panel reads the bus"));
  ps_canvas_set_func (PS_CANVAS (self->bus), ps_link_page_draw_bus_cb, self);
  ps_facts_page_add_top (PS_FACTS_PAGE (self), self->bus);
  gtk_box_append (box, self->heading);
  gtk_box_append (box, self->problem);
  gtk_box_append (box, GTK_WIDGET (self->budget));
  ps_facts_page_add_top (PS_FACTS_PAGE (self), self->slots);
  ps_facts_page_add_top (PS_FACTS_PAGE (self), GTK_WIDGET (box));
}
