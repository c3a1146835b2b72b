/* A page of forms for some of a profile's sections. On its own it is the General page. */
#pragma once

#include "app/widgets/ps-page.h"

#define PS_TYPE_FACTS_PAGE (ps_facts_page_get_type ())
G_DECLARE_DERIVABLE_TYPE (PsFactsPage, ps_facts_page, PS, FACTS_PAGE, PsPage)

struct _PsFactsPageClass
{
  PsPageClass parent_class;

  const char *const *sections;
  /* For a page whose sections depend on the panel, in place of the above. Optional. */
  GStrv (*list_sections) (const PsPanel *panel);
  /* Updates what stands above the forms. Optional. */
  void (*refresh_top) (PsFactsPage *self, const PsPanel *panel);
};

void ps_facts_page_add_top (PsFactsPage *self, GtkWidget *widget);
