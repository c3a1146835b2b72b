#include "app/capture/ps-capture-loader.h"

#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "core/ps-text.h"

#include <math.h>

#define PROGRESS_PERIOD_MS 80

struct _PsCaptureLoader
{
  GtkBox parent_instance;
  GtkLabel *label;
  GtkProgressBar *progress;
  GtkButton *cancel;

  PsCaptureState *state;
  GStrv dropped; /* the files being opened, if they may as well be documents */
  guint progress_source;
};

G_DEFINE_FINAL_TYPE (PsCaptureLoader, ps_capture_loader, GTK_TYPE_BOX)

static gboolean
ps_capture_loader_progress_cb (gpointer data)
{
  PsCaptureLoader *self = data;
  double fraction = ps_capture_state_get_progress (self->state);

  gtk_label_set_label (self->label,
                       fraction < 1 ? _ ("Reading the capture…") : _ ("Measuring the capture…"));
  gtk_button_set_label (self->cancel, _ ("Cancel"));
  gtk_widget_set_opacity (GTK_WIDGET (self->progress), 1);
  if (fraction < 1)
    gtk_progress_bar_set_fraction (self->progress, fraction);
  else
    gtk_progress_bar_pulse (self->progress);
  /* Only now, so that quick work does not make the page jump. */
  gtk_widget_show (GTK_WIDGET (self));
  return G_SOURCE_CONTINUE;
}

static void
ps_capture_loader_stop_progress (PsCaptureLoader *self)
{
  g_clear_handle_id (&self->progress_source, g_source_remove);
  /* A bar that was left pulsing keeps the frame clock running, even while it is hidden. */
  gtk_progress_bar_set_fraction (self->progress, 0);
}

static void
ps_capture_loader_update (PsCaptureLoader *self)
{
  gboolean busy = !isnan (ps_capture_state_get_progress (self->state))
                  || (ps_capture_state_get_measured (self->state) != NULL
                      && !ps_capture_state_is_current (self->state));

  if (ps_capture_state_is_paused (self->state))
    {
      ps_capture_loader_stop_progress (self);
      gtk_label_set_label (self->label,
                           _ ("The capture has not been measured since the last edit"));
      gtk_button_set_label (self->cancel, _ ("Measure Again"));
      gtk_widget_set_opacity (GTK_WIDGET (self->progress), 0);
      gtk_widget_show (GTK_WIDGET (self));
    }
  else if (!busy)
    {
      ps_capture_loader_stop_progress (self);
      gtk_widget_hide (GTK_WIDGET (self));
    }
  else if (self->progress_source == 0)
    self->progress_source = g_timeout_add (PROGRESS_PERIOD_MS, ps_capture_loader_progress_cb, self);
}

static void
ps_capture_loader_opened_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PsCaptureLoader) self = data;
  g_autoptr (GError) error = NULL;

  if (ps_capture_state_open_finish (result, &error)
      || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED)
      || gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;

  g_auto (GStrv) dropped = g_steal_pointer (&self->dropped);

  if (dropped == NULL)
    ps_dialog_tell (GTK_WIDGET (self), _ ("Could Not Read the Capture"), error->message);
  for (char **path = dropped; path != NULL && *path != NULL; path++)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.open-name", "^ay", *path);
}

static void
ps_capture_loader_open (GtkWidget *widget, const char *const *paths)
{
  PsCaptureLoader *self = PS_CAPTURE_LOADER (widget);

  g_clear_pointer (&self->dropped, g_strfreev);
  ps_capture_state_open_async (self->state, paths, ps_capture_loader_opened_cb,
                               g_object_ref (self));
}

static void
ps_capture_loader_add (GtkWidget *widget, const char *const *paths)
{
  const PsMeasured *open = ps_capture_state_get_measured (PS_CAPTURE_LOADER (widget)->state);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  if (open != NULL)
    g_strv_builder_addv (builder, (const char **) open->paths);
  g_strv_builder_addv (builder, (const char **) paths);

  g_auto (GStrv) all = g_strv_builder_end (builder);

  ps_capture_loader_open (widget, (const char *const *) all);
}

void
ps_capture_loader_choose_files (PsCaptureLoader *self, gboolean adding)
{
  if (adding)
    ps_dialog_open_files (GTK_WIDGET (self), _ ("Add Channels of the Same Recording"),
                          ps_capture_loader_add);
  else
    ps_dialog_open_files (GTK_WIDGET (self), _ ("Load a Capture"), ps_capture_loader_open);
}

static gboolean
ps_capture_loader_drop_cb (PsCaptureLoader *self, const GValue *value)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  gboolean named_as_capture = FALSE;

  for (const GSList *link = g_value_get_boxed (value); link != NULL; link = link->next)
    {
      char *path = g_file_peek_path (link->data) != NULL ? g_file_get_path (link->data)
                                                         : g_file_get_uri (link->data);

      named_as_capture |=
          g_regex_match_simple ("\\.(csv|tsv|vcd|sr)$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0);
      g_ptr_array_add (paths, path);
    }
  if (paths->len == 0)
    return FALSE;

  /* Repeated channel names are numbered in this order, which must not depend on the selection's. */
  g_ptr_array_sort (paths, ps_texts_compare);
  ps_capture_loader_open (GTK_WIDGET (self), (const char *const *) paths->pdata);
  if (!named_as_capture)
    self->dropped = g_strdupv ((char **) paths->pdata);
  return TRUE;
}

static void
ps_capture_loader_cancel_cb (PsCaptureLoader *self)
{
  if (ps_capture_state_is_paused (self->state))
    ps_capture_state_resume (self->state);
  else
    ps_capture_state_cancel (self->state);
}

void
ps_capture_loader_bind (PsCaptureLoader *self, PsCaptureState *state, GtkWidget *drop_area)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  self->state = g_object_ref (state);
  g_signal_connect_object (state, "changed", G_CALLBACK (ps_capture_loader_update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (target, "drop", G_CALLBACK (ps_capture_loader_drop_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_add_controller (drop_area, GTK_EVENT_CONTROLLER (target));
}

/* A load holds the loader, so it is stopped when the page leaves its window. */
static void
ps_capture_loader_unroot (GtkWidget *widget)
{
  PsCaptureLoader *self = PS_CAPTURE_LOADER (widget);

  if (self->state != NULL)
    ps_capture_state_cancel (self->state);
  GTK_WIDGET_CLASS (ps_capture_loader_parent_class)->unroot (widget);
}

static void
ps_capture_loader_dispose (GObject *object)
{
  PsCaptureLoader *self = PS_CAPTURE_LOADER (object);

  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (self->state, self);
  g_clear_object (&self->state);
  g_clear_pointer (&self->dropped, g_strfreev);
  g_clear_handle_id (&self->progress_source, g_source_remove);
  G_OBJECT_CLASS (ps_capture_loader_parent_class)->dispose (object);
}

static void
ps_capture_loader_class_init (PsCaptureLoaderClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_capture_loader_dispose;
  widget_class->unroot = ps_capture_loader_unroot;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-capture-loader.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsCaptureLoader, label);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureLoader, progress);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureLoader, cancel);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_loader_cancel_cb);
}

static void
ps_capture_loader_init (PsCaptureLoader *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
