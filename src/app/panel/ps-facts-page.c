#include "app/panel/ps-facts-page.h"

#include "app/widgets/ps-form.h"

typedef struct
{
  GtkBox *body;
  PsForm *form;
} PsFactsPagePrivate;

G_DEFINE_TYPE_WITH_PRIVATE (PsFactsPage, ps_facts_page, PS_TYPE_PAGE)

static void
ps_facts_page_refresh (PsPage *page)
{
  PsFactsPage *self = PS_FACTS_PAGE (page);
  PsFactsPagePrivate *priv = ps_facts_page_get_instance_private (self);
  PsFactsPageClass *klass = PS_FACTS_PAGE_GET_CLASS (self);
  const PsPanel *panel = ps_page_get_content (page)->panel;
  g_auto (GStrv) listed = klass->list_sections != NULL ? klass->list_sections (panel) : NULL;

  if (klass->refresh_top != NULL)
    klass->refresh_top (self, panel);
  ps_form_update_sections (priv->form, ps_page_get_document (page),
                           listed != NULL ? (const char *const *) listed : klass->sections);
}

static void
ps_facts_page_reveal (PsPage *page, const char *path)
{
  PsFactsPagePrivate *priv = ps_facts_page_get_instance_private (PS_FACTS_PAGE (page));

  ps_form_reveal (priv->form, path, TRUE);
}

void
ps_facts_page_add_top (PsFactsPage *self, GtkWidget *widget)
{
  PsFactsPagePrivate *priv = ps_facts_page_get_instance_private (self);

  gtk_widget_insert_before (widget, GTK_WIDGET (priv->body), GTK_WIDGET (priv->form));
}

static void
ps_facts_page_class_init (PsFactsPageClass *klass)
{
  static const char *const sections[] = { "general", "mechanical", "environment", "reliability",
                                          NULL };

  PS_PAGE_CLASS (klass)->refresh = ps_facts_page_refresh;
  PS_PAGE_CLASS (klass)->reveal = ps_facts_page_reveal;
  klass->sections = sections;
}

static void
ps_facts_page_init (PsFactsPage *self)
{
  PsFactsPagePrivate *priv = ps_facts_page_get_instance_private (self);

  priv->form = g_object_new (PS_TYPE_FORM, NULL);
  priv->body = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 18));
  gtk_widget_add_css_class (GTK_WIDGET (priv->body), "page-body");
  gtk_box_append (priv->body, GTK_WIDGET (priv->form));
  adw_bin_set_child (
      ADW_BIN (self),
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
                    g_object_new (ADW_TYPE_CLAMP, "maximum-size", 920, "tightening-threshold", 800,
                                  "child", priv->body, NULL),
                    NULL));
}
