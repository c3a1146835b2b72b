#include "app/collection/ps-original-offer.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "dump/collection/ps-original.h"

static void
ps_original_offer_update (GtkWidget *bar, PsDocument *document)
{
  const PsEdid *edid = ps_content_get_edid (ps_document_get_content (document));

  gtk_widget_set_visible (bar, edid != NULL && ps_edid_is_damaged (edid));
}

GtkWidget *
ps_original_offer_new (PsDocument *document)
{
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *label = ps_text_label_new (
      _ ("This EDID is damaged. A collection of EDIDs may hold a sound copy."), NULL);

  gtk_widget_add_css_class (bar, "walk-bar");
  gtk_widget_set_hexpand (label, TRUE);
  gtk_box_append (GTK_BOX (bar), label);
  gtk_box_append (GTK_BOX (bar),
                  g_object_new (GTK_TYPE_BUTTON, "label", _ ("Find the Original…"), "action-name",
                                "win.find-original", "valign", GTK_ALIGN_CENTER, NULL));
  g_signal_connect_object (document, "changed", G_CALLBACK (ps_original_offer_update), bar,
                           G_CONNECT_SWAPPED);
  ps_original_offer_update (bar, document);
  return bar;
}
