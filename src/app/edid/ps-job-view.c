#include "app/edid/ps-job-view.h"

#include "app/edid/ps-job-form.h"
#include "app/edid/ps-offer-list.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#define MAX_CHANGES 100

struct _PsJobView
{
  GtkBox parent_instance;
  GtkScrolledWindow *scroller;
  GtkWidget *title, *purpose, *mode_button, *identity_button;
  GtkStack *stack;
  GtkWidget *heading, *undo_button, *placeholder;
  GtkBox *remarks, *changes;

  PsDocument *document;
  PsJobKind job;
  PsEdid *seen;
};

G_DEFINE_FINAL_TYPE (PsJobView, ps_job_view, GTK_TYPE_BOX)

static void
ps_job_view_clear_report (PsJobView *self)
{
  ps_widget_remove_children (GTK_WIDGET (self->remarks));
  ps_widget_remove_children (GTK_WIDGET (self->changes));
  ps_text_label_update (self->heading, _ ("No changes"));
  gtk_widget_set_visible (self->undo_button, FALSE);
  gtk_widget_set_visible (self->placeholder, TRUE);
}

static void
ps_job_view_add_remark (PsJobView *self, PsSeverity severity, const char *text)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *icon = g_object_new (GTK_TYPE_IMAGE, "valign", GTK_ALIGN_START, NULL);

  ps_image_show_severity (GTK_IMAGE (icon), severity);
  gtk_box_append (line, icon);
  gtk_box_append (line, ps_text_label_new (text, NULL));
  gtk_box_append (self->remarks, GTK_WIDGET (line));
}

/* It leads to its field in the outline, unless that is gone. */
static GtkWidget *
ps_job_view_new_change (const PsJobChange *change)
{
  g_autofree char *text = ps_job_change_describe (change);
  GtkWidget *label = ps_text_label_new (text, "caption");

  if (change->kind == PS_JOB_REMOVED)
    {
      gtk_widget_add_css_class (label, "change");
      return label;
    }

  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", label, "css-classes",
                                    (const char *[]){ "flat", "change", NULL }, NULL);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", change->path);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "edid.show");
  ps_widget_set_accessible_name (button, text);
  return button;
}

void
ps_job_view_show_report (PsJobView *self, const PsJobReport *report)
{
  guint count = report->changes->len;
  g_autofree char *heading = g_strdup_printf (ngettext ("%u change", "%u changes", count), count);

  ps_job_view_clear_report (self);
  if (count > 0)
    ps_text_label_update (self->heading, heading);
  gtk_widget_set_visible (self->undo_button, count > 0);
  gtk_widget_set_visible (self->placeholder, FALSE);

  for (guint i = 0; i < report->failures->len; i++)
    {
      const PsFinding *failure = report->failures->pdata[i];

      ps_job_view_add_remark (self, failure->severity, failure->message);
    }
  for (guint i = 0; i < report->claims->len; i++)
    ps_job_view_add_remark (self, PS_SEVERITY_WARNING, report->claims->pdata[i]);
  for (guint i = 0; i < report->notes->len; i++)
    ps_job_view_add_remark (self, PS_SEVERITY_NOTE, report->notes->pdata[i]);
  for (guint i = 0; i < MIN (count, MAX_CHANGES); i++)
    gtk_box_append (self->changes, ps_job_view_new_change (report->changes->pdata[i]));
  if (count > MAX_CHANGES)
    {
      g_autofree char *text = g_strdup_printf (_ ("Only the first %u are listed"), MAX_CHANGES);

      ps_job_view_add_remark (self, PS_SEVERITY_NOTE, text);
    }
}

static GtkWidget *
ps_job_view_ensure_child (PsJobView *self)
{
  GtkWidget *child = gtk_stack_get_child_by_name (self->stack, ps_jobs[self->job].path);

  if (child != NULL)
    return child;
  child = self->job == PS_JOB_MODES ? ps_offer_list_new (self->document)
                                    : ps_job_form_new (self->job, self->document);
  g_signal_connect_swapped (child, "applied", G_CALLBACK (ps_job_view_show_report), self);
  gtk_stack_add_named (self->stack, child, ps_jobs[self->job].path);
  return child;
}

void
ps_job_view_update (PsJobView *self, PsDocument *document, PsJobKind job)
{
  const PsEdid *edid = ps_content_get_edid (ps_document_get_content (document));
  g_autoptr (PsEdid) before = g_steal_pointer (&self->seen);
  gboolean changed = before == NULL || !ps_edid_equal (before, edid);

  self->document = document;
  self->seen = ps_edid_copy (edid);
  if (changed || job != self->job)
    ps_job_view_clear_report (self);
  /* A dialog's edit has no report of its own. */
  if (changed && before != NULL && (job == PS_JOB_MODES || job == PS_JOB_IDENTITY)
      && gtk_widget_get_mapped (GTK_WIDGET (self)) && !ps_document_can_redo (document))
    {
      g_autoptr (PsJobReport) report = ps_job_report_new (before, edid);

      ps_job_view_show_report (self, report);
    }
  if (job != self->job)
    gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  self->job = job;

  GtkWidget *child = ps_job_view_ensure_child (self);

  ps_text_label_update (self->title, _ (ps_jobs[job].title));
  ps_text_label_update (self->purpose, _ (ps_jobs[job].purpose));
  gtk_widget_set_visible (self->mode_button, job == PS_JOB_MODES);
  gtk_widget_set_visible (self->identity_button, job == PS_JOB_IDENTITY);
  gtk_stack_set_visible_child (self->stack, child);
  if (job == PS_JOB_MODES)
    ps_offer_list_update (PS_OFFER_LIST (child));
  else
    ps_job_form_update (PS_JOB_FORM (child));
}

void
ps_job_view_focus (PsJobView *self)
{
  gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  gtk_widget_child_focus (gtk_stack_get_visible_child (self->stack), GTK_DIR_TAB_FORWARD);
}

static void
ps_job_view_finalize (GObject *object)
{
  g_clear_pointer (&PS_JOB_VIEW (object)->seen, ps_edid_free);
  G_OBJECT_CLASS (ps_job_view_parent_class)->finalize (object);
}

static void
ps_job_view_class_init (PsJobViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_job_view_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-job-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsJobView, scroller);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, title);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, purpose);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, mode_button);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, identity_button);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, stack);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, heading);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, undo_button);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, placeholder);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, remarks);
  gtk_widget_class_bind_template_child (widget_class, PsJobView, changes);
}

static void
ps_job_view_init (PsJobView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
