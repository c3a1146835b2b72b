#include "app/edid/ps-job-form.h"

#include "app/edid/ps-job-controls.h"
#include "app/widgets/ps-choice-button.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

typedef struct
{
  PsJobForm *form;
  PsJobControl control;
  GtkWidget *row;
  GtkWidget *editor;
  GtkWidget *refusal;
} Row;

struct _PsJobForm
{
  GtkBox parent_instance;
  PsJobKind job;
  PsDocument *document;
  GPtrArray *rows;

  /* Each keystroke starts from these, so that no half-typed value leaves a trace. */
  PsJobValues settled;
  const Row *typing;
  gboolean busy;
};

G_DEFINE_FINAL_TYPE (PsJobForm, ps_job_form, GTK_TYPE_BOX)

static guint applied_signal;

static const char *
ps_job_form_get_gesture (PsJobForm *self)
{
  return ps_jobs[self->job].path;
}

static void
ps_job_row_show (const Row *row, const PsJobValues *values, const PsJobValues *before)
{
  g_autofree char *text = ps_job_control_get (&row->control, values);
  g_autofree char *old = ps_job_control_get (&row->control, before);

  gtk_widget_set_sensitive (row->row, ps_job_control_is_usable (&row->control, values));
  gtk_widget_set_visible (row->row, !row->control.only_removes || g_str_equal (old, "true"));
  if (GTK_IS_SWITCH (row->editor))
    gtk_switch_set_active (GTK_SWITCH (row->editor), g_str_equal (text, "true"));
  else if (PS_IS_CHOICE_BUTTON (row->editor))
    ps_choice_button_set_id (PS_CHOICE_BUTTON (row->editor), text);
  else if (!g_str_equal (gtk_editable_get_text (GTK_EDITABLE (row->editor)), text))
    gtk_editable_set_text (GTK_EDITABLE (row->editor), text);
}

/* Shows what the EDID holds, except in the entry that is being typed in. */
static void
ps_job_form_show (PsJobForm *self)
{
  const PsEdid *edid = ps_content_get_edid (ps_document_get_content (self->document));
  g_autoptr (PsContent) before = ps_document_begin (self->document, ps_job_form_get_gesture (self));

  if (edid == NULL)
    return;

  PsJobValues values = ps_job_values_read (self->job, edid);
  PsJobValues old = ps_job_values_read (self->job, ps_content_get_edid (before));

  if (self->typing == NULL)
    self->settled = values;
  self->busy = TRUE;
  for (guint i = 0; i < self->rows->len; i++)
    if (self->rows->pdata[i] != self->typing)
      ps_job_row_show (self->rows->pdata[i], &values, &old);
  self->busy = FALSE;
}

static void
ps_job_form_clear_refusals (PsJobForm *self)
{
  for (guint i = 0; i < self->rows->len; i++)
    ps_text_label_update (((const Row *) self->rows->pdata[i])->refusal, NULL);
}

void
ps_job_form_update (PsJobForm *self)
{
  if (self->busy)
    return;
  self->typing = NULL;
  ps_job_form_clear_refusals (self);
  ps_job_form_show (self);
}

/* Without @control, goes back to the settled values. */
static gboolean
ps_job_form_apply (PsJobForm *self, const PsJobControl *control, const char *text, GError **error)
{
  g_autoptr (PsContent) draft = ps_document_begin (self->document, ps_job_form_get_gesture (self));
  PsEdid *edid = ps_content_require_edid (draft, error);
  PsJobValues values = self->settled;

  if (edid == NULL
      || (control != NULL && !ps_job_control_set (control, &values, text, edid, error)))
    return FALSE;

  g_autoptr (PsJobReport) report = ps_job_values_apply (self->job, &values, edid, error);

  if (report == NULL)
    return FALSE;
  self->busy = TRUE;
  ps_document_commit (self->document, g_steal_pointer (&draft), ps_job_form_get_gesture (self));
  self->busy = FALSE;
  g_signal_emit (self, applied_signal, 0, report);
  return TRUE;
}

static void
ps_job_row_edit (const Row *row, const char *text)
{
  PsJobForm *self = row->form;
  g_autoptr (GError) error = NULL;

  if (self->busy)
    return;
  self->typing = GTK_IS_ENTRY (row->editor) ? row : NULL;
  ps_job_form_clear_refusals (self);
  if (!ps_job_form_apply (self, &row->control, text, &error))
    {
      ps_text_label_update (row->refusal, ps_refusal_skip_path (error->message));
      if (self->typing != NULL)
        ps_job_form_apply (self, NULL, NULL, NULL);
    }
  ps_job_form_show (self);
}

static void
ps_job_row_switched_cb (const Row *row)
{
  const char *text = gtk_switch_get_active (GTK_SWITCH (row->editor)) ? "true" : "false";
  g_autofree char *stored = ps_job_control_get (&row->control, &row->form->settled);

  /* A refused switch is put back, and says so only afterwards. */
  if (!g_str_equal (text, stored))
    ps_job_row_edit (row, text);
}

static void
ps_job_row_typed_cb (const Row *row)
{
  ps_job_row_edit (row, gtk_editable_get_text (GTK_EDITABLE (row->editor)));
}

static void
ps_job_row_settle_cb (const Row *row)
{
  if (row->form->typing != row)
    return;
  row->form->typing = NULL;
  ps_job_form_show (row->form);
}

static GtkWidget *
ps_job_row_build_editor (Row *row)
{
  const PsJobControl *control = &row->control;
  GtkWidget *editor = NULL;

  if (ps_job_control_get_choices (control) != NULL)
    {
      editor =
          ps_choice_button_new (_ (control->label), ps_job_control_get_choices (control), FALSE);
      g_signal_connect_swapped (editor, "chosen", G_CALLBACK (ps_job_row_edit), row);
      return editor;
    }
  if (ps_job_control_is_switch (control))
    {
      editor = gtk_switch_new ();
      g_signal_connect_swapped (editor, "notify::active", G_CALLBACK (ps_job_row_switched_cb), row);
    }
  else
    {
      GtkEventController *focus = gtk_event_controller_focus_new ();
      int width = control->unit != PS_UNIT_NONE ? 7 : 15;

      editor = g_object_new (GTK_TYPE_ENTRY, "width-chars", width, "max-width-chars", width,
                             "xalign", control->unit != PS_UNIT_NONE ? 1.0 : 0.0, NULL);
      g_signal_connect_swapped (editor, "changed", G_CALLBACK (ps_job_row_typed_cb), row);
      g_signal_connect_swapped (editor, "activate", G_CALLBACK (ps_job_row_settle_cb), row);
      g_signal_connect_swapped (focus, "leave", G_CALLBACK (ps_job_row_settle_cb), row);
      gtk_widget_add_controller (editor, focus);
    }
  gtk_widget_set_valign (editor, GTK_ALIGN_CENTER);
  ps_widget_set_accessible_name (editor, _ (control->label));
  return editor;
}

static void
ps_job_form_add_row (PsJobForm *self, GtkListBox *list, const PsJobControl *control)
{
  Row *row = g_new0 (Row, 1);
  GtkBox *lines = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  GtkBox *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                TRUE, "valign", GTK_ALIGN_CENTER, NULL);

  *row = (Row){ self, *control };
  row->editor = ps_job_row_build_editor (row);
  row->refusal = ps_text_label_new (NULL, "caption error");
  row->row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", lines, "activatable", FALSE, "focusable",
                           FALSE, "css-classes", (const char *[]){ "field", NULL }, NULL);
  gtk_widget_set_valign (GTK_WIDGET (lines), GTK_ALIGN_CENTER);
  gtk_box_append (texts, ps_text_label_new (_ (control->label), NULL));
  if (control->help != NULL)
    gtk_box_append (texts, ps_text_label_new (_ (control->help), "caption dim-label"));
  gtk_box_append (line, GTK_WIDGET (texts));
  gtk_box_append (line, row->editor);
  if (control->unit != PS_UNIT_NONE)
    gtk_box_append (line, g_object_new (GTK_TYPE_LABEL, "label", ps_unit_get_symbol (control->unit),
                                        "xalign", 0.0, "css-classes",
                                        (const char *[]){ "unit", NULL }, NULL));
  gtk_box_append (lines, GTK_WIDGET (line));
  gtk_box_append (lines, row->refusal);
  gtk_list_box_append (list, row->row);
  g_ptr_array_add (self->rows, row);
}

GtkWidget *
ps_job_form_new (PsJobKind job, PsDocument *document)
{
  PsJobForm *self =
      g_object_new (PS_TYPE_JOB_FORM, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  g_autoptr (GArray) controls = ps_job_list_controls (job);
  GtkWidget *list = NULL;

  self->job = job;
  self->document = g_object_ref (document);
  for (guint i = 0; i < controls->len; i++)
    {
      const PsJobControl *control = &g_array_index (controls, PsJobControl, i);

      if (control->heading != NULL)
        {
          GtkWidget *heading = ps_text_label_new (_ (control->heading), "heading");

          gtk_widget_set_margin_top (heading, 10);
          gtk_box_append (GTK_BOX (self), heading);
        }
      if (list == NULL || control->heading != NULL)
        {
          list = ps_boxed_list_new ();
          gtk_box_append (GTK_BOX (self), list);
        }
      ps_job_form_add_row (self, GTK_LIST_BOX (list), control);
    }
  return GTK_WIDGET (self);
}

static void
ps_job_form_unmap (GtkWidget *widget)
{
  PsJobForm *self = PS_JOB_FORM (widget);

  self->typing = NULL;
  ps_document_end_gesture (self->document, ps_job_form_get_gesture (self));
  GTK_WIDGET_CLASS (ps_job_form_parent_class)->unmap (widget);
}

static void
ps_job_form_finalize (GObject *object)
{
  g_ptr_array_unref (PS_JOB_FORM (object)->rows);
  g_object_unref (PS_JOB_FORM (object)->document);
  G_OBJECT_CLASS (ps_job_form_parent_class)->finalize (object);
}

static void
ps_job_form_class_init (PsJobFormClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_job_form_finalize;
  GTK_WIDGET_CLASS (klass)->unmap = ps_job_form_unmap;
  applied_signal = g_signal_new ("applied", PS_TYPE_JOB_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
ps_job_form_init (PsJobForm *self)
{
  self->rows = g_ptr_array_new_with_free_func (g_free);
}
