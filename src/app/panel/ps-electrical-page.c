#include "app/panel/ps-limit-view.h"
#include "app/panel/ps-panel-pages.h"
#include "app/panel/ps-rail-list.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/ps-rail.h"

/* What a board has to provide, each on the bar of its limits. */
static const struct
{
  const char *title;
  PsFact fact;
  double (*get_value) (const PsPanel *panel); /* the typical one if NULL */
} gauges[] = {
  { N_ ("Logic supply"), PS_FACT_VDD },
  { N_ ("Backlight supply"), PS_FACT_VLED },
  { N_ ("PWM frequency"), PS_FACT_PWM_FREQUENCY, ps_panel_get_pwm_frequency_hz },
  { N_ ("Lowest duty"), PS_FACT_PWM_DUTY, ps_panel_get_min_duty_percent },
  { N_ ("String current"), PS_FACT_LED_CURRENT },
  { N_ ("String voltage"), PS_FACT_LED_STRING_VOLTAGE },
};

#define MAX_GAUGES_SHOWN 4

struct _PsElectricalPage
{
  PsFactsPage parent_instance;
  GtkWidget *row;
  PsRailList *rails;
  struct
  {
    GtkWidget *card;
    GtkWidget *value;
    PsLimitView *bar;
  } gauges[G_N_ELEMENTS (gauges)];
};

G_DEFINE_FINAL_TYPE (PsElectricalPage, ps_electrical_page, PS_TYPE_FACTS_PAGE)

static void
ps_electrical_page_refresh_top (PsFactsPage *page, const PsPanel *panel)
{
  PsElectricalPage *self = PS_ELECTRICAL_PAGE (page);
  guint shown = 0;

  for (guint i = 0; i < G_N_ELEMENTS (gauges); i++)
    {
      PsLimits limits = ps_panel_get_limits (panel, gauges[i].fact);
      PsUnit unit = ps_fact_get_info (gauges[i].fact)->unit;
      double value = gauges[i].get_value != NULL ? gauges[i].get_value (panel) : limits.typ;
      g_autofree char *text =
          isnan (value) ? ps_limits_format (limits, unit) : ps_quantity_format (value, unit, 3);
      gboolean visible = ps_limits_is_known (limits) && shown < MAX_GAUGES_SHOWN
                         && (gauges[i].fact != PS_FACT_VDD || !ps_rail_list_has_rows (panel));

      shown += visible;
      gtk_widget_set_visible (self->gauges[i].card, visible);
      ps_text_label_update (self->gauges[i].value, text);
      ps_limit_view_update (self->gauges[i].bar, limits, value, unit);
    }
  gtk_widget_set_visible (self->row, shown > 0);
  ps_rail_list_update (self->rails, ps_page_get_document (PS_PAGE (page)));
}

static GStrv
ps_electrical_page_list_sections (const PsPanel *panel)
{
  g_autoptr (GStrvBuilder) sections = g_strv_builder_new ();
  g_autoptr (GPtrArray) rails = ps_panel_list_rails (panel);

  g_strv_builder_add (sections, "supply");
  for (guint i = 0; i < rails->len; i++)
    {
      g_autofree char *section =
          g_strconcat (PS_RAIL_PATH_PREFIX, ((const PsRail *) rails->pdata[i])->id, NULL);

      g_strv_builder_add (sections, section);
    }
  g_strv_builder_add_many (sections, "signal", "backlight", "led", "ratings", NULL);
  return g_strv_builder_end (sections);
}

static void
ps_electrical_page_class_init (PsElectricalPageClass *klass)
{
  PS_FACTS_PAGE_CLASS (klass)->list_sections = ps_electrical_page_list_sections;
  PS_FACTS_PAGE_CLASS (klass)->refresh_top = ps_electrical_page_refresh_top;
}

static void
ps_electrical_page_init (PsElectricalPage *self)
{
  self->row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 12, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (gauges); i++)
    {
      GtkWidget *card = ps_figure_card_new (_ (gauges[i].title), &self->gauges[i].value);

      self->gauges[i].card = card;
      self->gauges[i].bar = g_object_new (PS_TYPE_LIMIT_VIEW, "margin-top", 4, NULL);
      gtk_box_append (GTK_BOX (card), GTK_WIDGET (self->gauges[i].bar));
      gtk_box_append (GTK_BOX (self->row), card);
    }
  ps_facts_page_add_top (PS_FACTS_PAGE (self), self->row);
  self->rails = g_object_new (PS_TYPE_RAIL_LIST, NULL);
  ps_facts_page_add_top (PS_FACTS_PAGE (self), GTK_WIDGET (self->rails));
}
