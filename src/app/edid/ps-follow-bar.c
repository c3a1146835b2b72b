#include "app/edid/ps-follow-bar.h"

#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "edid/jobs/ps-job-modes.h"

#define MAX_LINES 6

struct _PsFollowBar
{
  GtkBox parent_instance;
  GtkWidget *details;
  PsDocument *document;
  PsEdid *in_step; /* the last EDID for which there was nothing to offer */
};

G_DEFINE_FINAL_TYPE (PsFollowBar, ps_follow_bar, GTK_TYPE_BOX)

void
ps_follow_bar_reset (PsFollowBar *self, PsDocument *document)
{
  self->document = document;
  g_clear_pointer (&self->in_step, ps_edid_free);
  self->in_step = ps_edid_copy (ps_content_get_edid (ps_document_get_content (document)));
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}

static char *
ps_follow_bar_describe (const PsJobReport *report)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (report->changes->len, MAX_LINES); i++)
    {
      g_autofree char *line = ps_job_change_describe (report->changes->pdata[i]);

      g_string_append_printf (text, "%s\n", line);
    }
  if (report->changes->len > MAX_LINES)
    g_string_append (text, "…\n");
  if (report->claims->len > 0)
    g_string_append (text, _ ("The EDID then claims more than its maker did."));
  return g_strchomp (g_string_free (text, FALSE));
}

void
ps_follow_bar_update (PsFollowBar *self, PsDocument *document)
{
  g_autoptr (PsEdid) trial =
      ps_edid_copy (ps_content_get_edid (ps_document_get_content (document)));
  g_autoptr (PsJobReport) report = NULL;

  /* Undoing is no edit: it may bring back what the maker left out of step. */
  if (self->in_step != NULL && !ps_document_can_redo (document))
    report = ps_edid_follow_edit (trial, self->in_step);
  if (report == NULL || report->changes->len == 0)
    {
      ps_follow_bar_reset (self, document);
      return;
    }

  g_autofree char *details = ps_follow_bar_describe (report);

  ps_text_label_update (self->details, details);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
}

static void
ps_follow_bar_accept_cb (PsFollowBar *self)
{
  PsContent *draft = ps_document_begin (self->document, NULL);

  ps_job_report_free (ps_edid_follow_edit (ps_content_get_edid (draft), self->in_step));
  ps_document_commit (self->document, draft, NULL);
}

static void
ps_follow_bar_decline_cb (PsFollowBar *self)
{
  ps_follow_bar_reset (self, self->document);
}

static void
ps_follow_bar_finalize (GObject *object)
{
  g_clear_pointer (&PS_FOLLOW_BAR (object)->in_step, ps_edid_free);
  G_OBJECT_CLASS (ps_follow_bar_parent_class)->finalize (object);
}

static void
ps_follow_bar_class_init (PsFollowBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_follow_bar_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-follow-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsFollowBar, details);
  gtk_widget_class_bind_template_callback (widget_class, ps_follow_bar_accept_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_follow_bar_decline_cb);
}

static void
ps_follow_bar_init (PsFollowBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
