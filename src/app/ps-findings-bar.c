#include "app/ps-findings-bar.h"

#include "app/ps-shell.h"
#include "app/widgets/ps-finding-list.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "document/ps-inherited-findings.h"

#define MAX_LISTED 200

struct _PsFindingsBar
{
  GtkBox parent_instance;
  PsDocument *document;
  GtkButton *verdict;
  GtkToggleButton *toggle;
  GtkWidget *summary;
  GtkImage *arrow;
  GtkWidget *scroller;
  PsFindingList *gravest;
  PsFindingList *all;
};

G_DEFINE_FINAL_TYPE (PsFindingsBar, ps_findings_bar, GTK_TYPE_BOX)

static void
ps_findings_bar_update (PsFindingsBar *self)
{
  const PsFindings *findings = ps_document_get_findings (self->document);
  g_autofree char *counts = ps_findings_summarize_apart (findings);
  g_autofree char *summary = gtk_widget_get_visible (GTK_WIDGET (self->verdict))
                                 ? g_strdup_printf (_ ("Profile: %s"), counts)
                                 : g_strdup (counts);
  gboolean open = gtk_toggle_button_get_active (self->toggle) && findings->len > 0;

  if (g_strcmp0 (gtk_label_get_text (GTK_LABEL (self->summary)), summary) != 0)
    {
      ps_text_label_update (self->summary, summary);
      ps_widget_set_accessible_name (GTK_WIDGET (self->toggle), summary);
    }
  if (open != gtk_widget_get_visible (self->scroller))
    gtk_image_set_from_icon_name (self->arrow, open ? "pan-down-symbolic" : "pan-up-symbolic");
  gtk_widget_set_sensitive (GTK_WIDGET (self->toggle), findings->len > 0);
  gtk_widget_set_visible (self->scroller, open);
  ps_finding_list_update (self->gravest, self->document,
                          !open && ps_findings_count_own (findings) > 0 ? 1 : 0);
  ps_finding_list_update (self->all, self->document, open ? MAX_LISTED : 0);
}

PsFindingsBar *
ps_findings_bar_new (PsDocument *document)
{
  PsFindingsBar *self = g_object_new (PS_TYPE_FINDINGS_BAR, NULL);

  self->document = document;
  g_signal_connect_object (document, "changed", G_CALLBACK (ps_findings_bar_update), self,
                           G_CONNECT_SWAPPED);
  ps_findings_bar_update (self);
  return self;
}

void
ps_findings_bar_toggle (PsFindingsBar *self)
{
  gtk_toggle_button_set_active (self->toggle, !gtk_toggle_button_get_active (self->toggle));
  gtk_widget_grab_focus (GTK_WIDGET (self->toggle));
}

void
ps_findings_bar_show_verdict (PsFindingsBar *self, PsStatus status, const char *text)
{
  GtkWidget *verdict = GTK_WIDGET (self->verdict);

  if (g_strcmp0 (gtk_widget_get_visible (verdict) ? gtk_button_get_label (self->verdict) : NULL,
                 text)
      == 0)
    return;
  gtk_widget_set_visible (verdict, text != NULL);
  gtk_button_set_label (self->verdict, text != NULL ? text : "");
  ps_widget_show_status (verdict, status);
  ps_findings_bar_update (self);
}

static void
ps_findings_bar_verdict_cb (GtkWidget *self)
{
  ps_shell_go_to (self, "sequence");
}

static void
ps_findings_bar_class_init (PsFindingsBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PS_TYPE_FINDING_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-findings-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsFindingsBar, verdict);
  gtk_widget_class_bind_template_child (widget_class, PsFindingsBar, toggle);
  gtk_widget_class_bind_template_child (widget_class, PsFindingsBar, summary);
  gtk_widget_class_bind_template_child (widget_class, PsFindingsBar, arrow);
  gtk_widget_class_bind_template_child (widget_class, PsFindingsBar, scroller);
  gtk_widget_class_bind_template_child (widget_class, PsFindingsBar, gravest);
  gtk_widget_class_bind_template_child (widget_class, PsFindingsBar, all);
  gtk_widget_class_bind_template_callback (widget_class, ps_findings_bar_verdict_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_findings_bar_update);
}

static void
ps_findings_bar_init (PsFindingsBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_finding_list_set_one_line (self->gravest);
}
