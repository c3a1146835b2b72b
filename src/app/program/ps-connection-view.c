#include "app/program/ps-connection-view.h"

#include "app/ps-shell.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "device/diagnose/ps-diagnosis-report.h"
#include "device/diagnose/ps-diagnosis-text.h"

struct _PsConnectionView
{
  GtkBox parent_instance;

  GtkWidget *untested;
  GtkWidget *result;
  GtkWidget *list;

  char *report;
  char *report_to_save; /* the result can go, with its adapter, while a file is being chosen */
};

G_DEFINE_FINAL_TYPE (PsConnectionView, ps_connection_view, GTK_TYPE_BOX)

static GtkWidget *
make_row (const PsObservation *observation)
{
  static const struct
  {
    const char *icon;
    const char *css_class;
    const char *name;
  } signs[] = {
    [PS_SIGN_NEUTRAL] = { "dialog-information-symbolic", "dim-label", N_ ("Note") },
    [PS_SIGN_GOOD] = { "emblem-ok-symbolic", "success", N_ ("Good") },
    [PS_SIGN_UNKNOWN] = { "dialog-question-symbolic", "dim-label", N_ ("Cannot tell") },
    [PS_SIGN_DOUBTFUL] = { "dialog-warning-symbolic", "warning", N_ ("Warning") },
    [PS_SIGN_BAD] = { "dialog-error-symbolic", "error", N_ ("Error") },
  };
  g_autofree char *text = g_utf8_make_valid (observation->text, -1);
  GtkWidget *row = ps_text_row_new (observation->label, text);
  GtkWidget *icon = gtk_image_new_from_icon_name (signs[observation->sign].icon);

  gtk_widget_add_css_class (icon, signs[observation->sign].css_class);
  gtk_widget_set_tooltip_text (icon, _ (signs[observation->sign].name));
  ps_widget_set_accessible_name (icon, _ (signs[observation->sign].name));
  adw_action_row_add_prefix (ADW_ACTION_ROW (row), icon);
  return row;
}

void
ps_connection_view_show (PsConnectionView *self, const PsDiagnosis *diagnosis)
{
  g_clear_pointer (&self->report, g_free);
  ps_widget_remove_children (self->list);
  gtk_widget_set_visible (self->untested, diagnosis == NULL);
  gtk_widget_set_visible (self->result, diagnosis != NULL);
  if (diagnosis == NULL)
    return;

  g_autoptr (GArray) observations = ps_diagnosis_list_observations (diagnosis);

  self->report = ps_diagnosis_format_report (diagnosis);
  for (guint i = 0; i < observations->len; i++)
    gtk_list_box_append (GTK_LIST_BOX (self->list),
                         make_row (&g_array_index (observations, PsObservation, i)));
}

static void
ps_connection_view_path_cb (GtkWidget *owner, const char *path)
{
  g_autoptr (GError) error = NULL;

  if (ps_file_write_text (path, PS_CONNECTION_VIEW (owner)->report_to_save, &error))
    ps_shell_toast (owner, _ ("Report saved"));
  else
    ps_dialog_tell (owner, _ ("Could Not Save the Report"), error->message);
}

static void
ps_connection_view_save_cb (PsConnectionView *self)
{
  g_free (self->report_to_save);
  self->report_to_save = g_strdup (self->report);
  ps_dialog_save_file (GTK_WIDGET (self), _ ("Save Report"), "connection-test.json",
                       ps_connection_view_path_cb);
}

static void
ps_connection_view_finalize (GObject *object)
{
  PsConnectionView *self = PS_CONNECTION_VIEW (object);

  g_free (self->report);
  g_free (self->report_to_save);
  G_OBJECT_CLASS (ps_connection_view_parent_class)->finalize (object);
}

static void
ps_connection_view_class_init (PsConnectionViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_connection_view_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-connection-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsConnectionView, untested);
  gtk_widget_class_bind_template_child (widget_class, PsConnectionView, result);
  gtk_widget_class_bind_template_child (widget_class, PsConnectionView, list);
  gtk_widget_class_bind_template_callback (widget_class, ps_connection_view_save_cb);
}

static void
ps_connection_view_init (PsConnectionView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
