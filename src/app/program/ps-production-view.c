#include "app/program/ps-production-view.h"

#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-escape.h"
#include "core/ps-file.h"
#include "core/ps-i18n.h"
#include "device/write/ps-serial-number.h"

#define MAX_ROWS 20

struct _PsProductionView
{
  GtkBox parent_instance;

  GtkWidget *settings;
  GtkEditable *log;
  GtkEditable *first_serial;
  GtkEditable *serial_text;
  GtkWidget *complaint;
  GtkWidget *start;
  GtkWidget *tally;
  GtkListBox *panels;

  guint passed;
  guint failed;
};

G_DEFINE_FINAL_TYPE (PsProductionView, ps_production_view, GTK_TYPE_BOX)

static guint start_signal;

void
ps_production_view_suggest_log (PsProductionView *self, const char *name)
{
  g_autofree char *stem = ps_escape_identifier (name, '-');
  g_autofree char *path = g_strdup_printf ("~/%s-production.csv", stem);

  if (*gtk_editable_get_text (self->log) == '\0')
    gtk_editable_set_text (self->log, path);
}

void
ps_production_view_set_state (PsProductionView *self, gboolean busy, gboolean can_start)
{
  gtk_widget_set_sensitive (self->settings, !busy);
  gtk_widget_set_sensitive (self->start, can_start);
}

static gboolean
ps_production_view_complain (PsProductionView *self, GtkEditable *entry, const char *message)
{
  ps_text_label_update (self->complaint, message);
  gtk_widget_grab_focus (GTK_WIDGET (entry));
  return FALSE;
}

gboolean
ps_production_view_fill_job (PsProductionView *self, PsDeviceJob *job)
{
  const char *log = gtk_editable_get_text (self->log);
  const char *pattern = gtk_editable_get_text (self->serial_text);
  g_autofree char *first = g_strstrip (g_strdup (gtk_editable_get_text (self->first_serial)));
  g_autoptr (PsEdid) trial = ps_edid_copy (job->edid);
  g_autoptr (GError) error = NULL;
  guint64 serial = 0;

  if (*log == '\0')
    return ps_production_view_complain (self, self->log, _ ("Choose a file for the log."));
  if (!g_ascii_string_to_unsigned (first, 10, 1, G_MAXUINT32, &serial, NULL))
    return ps_production_view_complain (
        self, self->first_serial, _ ("A serial number is a whole number from 1 to 4294967295."));

  job->first_serial = serial;
  job->serial_text = *pattern != '\0' ? g_strdup (pattern) : NULL;
  job->log_path =
      g_canonicalize_filename (g_str_has_prefix (log, "~/") ? log + 2 : log, g_get_home_dir ());
  if (!ps_serial_stamp (trial, serial, job->serial_text, &error))
    return ps_production_view_complain (self, self->serial_text, error->message);
  ps_text_label_update (self->complaint, NULL);
  return TRUE;
}

void
ps_production_view_add_panel (PsProductionView *self, guint serial, const PsWriteResult *result)
{
  g_autofree char *title =
      g_strdup_printf (_ ("Serial %u: %s"), serial, ps_outcome_get_label (result->outcome));
  GtkWidget *row = ps_text_row_new (title, result->error != NULL ? result->error->message : NULL);
  GtkWidget *icon = gtk_image_new_from_icon_name ("emblem-ok-symbolic");
  GtkListBoxRow *oldest = gtk_list_box_get_row_at_index (self->panels, MAX_ROWS - 1);

  if (result->error != NULL)
    ps_image_show_severity (GTK_IMAGE (icon), PS_SEVERITY_ERROR);
  else
    gtk_widget_add_css_class (icon, "success");
  if (oldest != NULL)
    gtk_list_box_remove (self->panels, GTK_WIDGET (oldest));
  adw_action_row_add_prefix (ADW_ACTION_ROW (row), icon);
  gtk_list_box_prepend (self->panels, row);
  gtk_widget_show (GTK_WIDGET (self->panels));

  self->passed += result->error == NULL;
  self->failed += result->error != NULL;

  g_autofree char *tally =
      g_strdup_printf (_ ("Passed: %u, failed: %u"), self->passed, self->failed);

  ps_text_label_update (self->tally, tally);
}

static void
ps_production_view_log_chosen_cb (GtkWidget *owner, const char *path)
{
  g_autofree char *shown = ps_file_describe_path (path);

  gtk_editable_set_text (PS_PRODUCTION_VIEW (owner)->log, shown);
}

static void
ps_production_view_browse_cb (PsProductionView *self)
{
  ps_dialog_save_file (GTK_WIDGET (self), _ ("Log to Start or Continue"), "production.csv",
                       ps_production_view_log_chosen_cb);
}

static void
ps_production_view_start_cb (PsProductionView *self)
{
  g_signal_emit (self, start_signal, 0);
}

static void
ps_production_view_class_init (PsProductionViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  start_signal = g_signal_new ("start", PS_TYPE_PRODUCTION_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-production-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsProductionView, settings);
  gtk_widget_class_bind_template_child (widget_class, PsProductionView, log);
  gtk_widget_class_bind_template_child (widget_class, PsProductionView, first_serial);
  gtk_widget_class_bind_template_child (widget_class, PsProductionView, serial_text);
  gtk_widget_class_bind_template_child (widget_class, PsProductionView, complaint);
  gtk_widget_class_bind_template_child (widget_class, PsProductionView, start);
  gtk_widget_class_bind_template_child (widget_class, PsProductionView, tally);
  gtk_widget_class_bind_template_child (widget_class, PsProductionView, panels);
  gtk_widget_class_bind_template_callback (widget_class, ps_production_view_browse_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_production_view_start_cb);
}

static void
ps_production_view_init (PsProductionView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
