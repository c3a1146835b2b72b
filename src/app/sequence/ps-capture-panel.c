#include "app/sequence/ps-capture-panel.h"

#include "app/sequence/ps-drop-down.h"
#include "app/widgets/ps-dialogs.h"
#include "app/widgets/ps-widgets.h"
#include "capture/read/ps-capture-file.h"
#include "core/ps-i18n.h"

#define PROGRESS_PERIOD_MS 80
#define MAX_WARNINGS 4

typedef struct
{
  GStrv paths;
  int permille; /* atomic */
} Load;

typedef struct
{
  char *signal;
  GtkDropDown *channel;
  GtkToggleButton *inverted;
} Mapping;

struct _PsCapturePanel
{
  GtkBox parent_instance;
  GtkWidget *loading;
  GtkProgressBar *progress;
  GtkWidget *loaded;
  GtkWidget *name;
  GtkWidget *description;
  GtkWidget *warnings;
  GtkWidget *cycle_row;
  GtkDropDown *cycle;
  GtkExpander *expander;
  GtkGrid *grid;

  PsSequenceState *state;
  GTask *task; /* the load that is running */
  guint progress_source;
  GStrv paths;
  GArray *mappings;  /* Mapping */
  char *grid_layout; /* the signals that the grid was built for */
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (PsCapturePanel, ps_capture_panel, GTK_TYPE_BOX)

static void
ps_capture_panel_mapped_cb (PsCapturePanel *self)
{
  const PsMeasurement *measurement = ps_sequence_state_get_measurement (self->state);

  for (guint i = 0; !self->updating && measurement != NULL && i < self->mappings->len; i++)
    {
      const Mapping *mapping = &g_array_index (self->mappings, Mapping, i);
      guint choice = gtk_drop_down_get_selected (mapping->channel);
      const GPtrArray *channels = measurement->capture->channels;
      const char *channel = choice > 0 && choice <= channels->len
                                ? ((PsChannel *) channels->pdata[choice - 1])->name
                                : NULL;
      gboolean inverted = channel != NULL && gtk_toggle_button_get_active (mapping->inverted);
      gboolean was_inverted = FALSE;
      const char *was = ps_channel_map_get (ps_sequence_state_get_map (self->state),
                                            mapping->signal, &was_inverted);

      if (g_strcmp0 (channel, was) != 0 || inverted != (was != NULL && was_inverted))
        {
          ps_sequence_state_map_channel (self->state, mapping->signal, channel, inverted);
          return;
        }
    }
}

static void
ps_capture_panel_add_mapping (PsCapturePanel *self, const PsSignal *signal, GtkStringList *channels)
{
  g_autofree char *name = g_strdup_printf (_ ("Channel for %s"), signal->label);
  g_autofree char *invert_name = g_strdup_printf (_ ("Invert %s"), signal->label);
  int row = (int) self->mappings->len;
  Mapping mapping = {
    g_strdup (signal->id),
    g_object_new (GTK_TYPE_DROP_DOWN, "model", channels, "hexpand", TRUE, NULL),
    g_object_new (GTK_TYPE_TOGGLE_BUTTON, "icon-name", "object-flip-vertical-symbolic", "has-frame",
                  FALSE, "tooltip-text", _ ("The channel is low while the signal is on"), NULL),
  };

  ps_drop_down_prepare (mapping.channel, name);
  ps_widget_set_accessible_name (GTK_WIDGET (mapping.inverted), invert_name);
  gtk_grid_attach (self->grid,
                   g_object_new (GTK_TYPE_LABEL, "label", signal->label, "xalign", 0.0, "ellipsize",
                                 PANGO_ELLIPSIZE_END, "max-width-chars", 10, NULL),
                   0, row, 1, 1);
  gtk_grid_attach (self->grid, GTK_WIDGET (mapping.channel), 1, row, 1, 1);
  gtk_grid_attach (self->grid, GTK_WIDGET (mapping.inverted), 2, row, 1, 1);
  g_signal_connect_swapped (mapping.channel, "notify::selected",
                            G_CALLBACK (ps_capture_panel_mapped_cb), self);
  g_signal_connect_swapped (mapping.inverted, "toggled", G_CALLBACK (ps_capture_panel_mapped_cb),
                            self);
  g_array_append_val (self->mappings, mapping);
}

static void
ps_capture_panel_build_grid (PsCapturePanel *self, const PsSequence *sequence,
                             const PsCapture *capture)
{
  g_autoptr (GString) layout = g_string_new (NULL);

  for (guint i = 0; i < sequence->signals->len; i++)
    g_string_append_printf (layout, "%s %s\n", ((PsSignal *) sequence->signals->pdata[i])->id,
                            ((PsSignal *) sequence->signals->pdata[i])->label);
  if (g_strcmp0 (layout->str, self->grid_layout) == 0)
    return;
  g_free (self->grid_layout);
  self->grid_layout = g_strdup (layout->str);

  g_autoptr (GtkStringList) channels = gtk_string_list_new (NULL);

  for (; self->mappings->len > 0; g_array_remove_index (self->mappings, 0))
    gtk_grid_remove_row (self->grid, 0);
  gtk_string_list_append (channels, _ ("Not captured"));
  for (guint i = 0; i < capture->channels->len; i++)
    gtk_string_list_take (
        channels, g_utf8_make_valid (((PsChannel *) capture->channels->pdata[i])->name, -1));
  for (guint i = 0; i < sequence->signals->len; i++)
    if (((PsSignal *) sequence->signals->pdata[i])->kind != PS_SIGNAL_KIND_STATE)
      ps_capture_panel_add_mapping (self, sequence->signals->pdata[i], channels);
}

static void
ps_capture_panel_show_map (PsCapturePanel *self, const PsCapture *capture)
{
  const PsChannelMap *map = ps_sequence_state_get_map (self->state);
  g_autofree char *title =
      g_strdup_printf (_ ("Channels: %u of %u signals"),
                       ps_channel_map_count (map, ps_sequence_state_get_sequence (self->state)),
                       self->mappings->len);

  gtk_expander_set_label (self->expander, title);
  for (guint i = 0; i < self->mappings->len; i++)
    {
      const Mapping *mapping = &g_array_index (self->mappings, Mapping, i);
      gboolean inverted = FALSE;
      const char *name = ps_channel_map_get (map, mapping->signal, &inverted);
      guint choice = 0;

      for (guint j = 0; j < capture->channels->len; j++)
        if (g_strcmp0 (((PsChannel *) capture->channels->pdata[j])->name, name) == 0)
          choice = j + 1;
      gtk_drop_down_set_selected (mapping->channel, choice);
      gtk_toggle_button_set_active (mapping->inverted, name != NULL && inverted);
      gtk_widget_set_sensitive (GTK_WIDGET (mapping->inverted), name != NULL);
    }
}

static void
ps_capture_panel_show_cycles (PsCapturePanel *self, guint count)
{
  GtkStringList *cycles = GTK_STRING_LIST (gtk_drop_down_get_model (self->cycle));
  guint listed = g_list_model_get_n_items (G_LIST_MODEL (cycles));

  if (listed > count)
    gtk_string_list_splice (cycles, count, listed - count, NULL);
  for (guint i = listed; i < count; i++)
    gtk_string_list_take (cycles, g_strdup_printf (_ ("Cycle %u"), i + 1));
  gtk_drop_down_set_selected (self->cycle, ps_sequence_state_get_cycle (self->state));
  gtk_widget_set_visible (self->cycle_row, count > 1);
}

static void
ps_capture_panel_show_warnings (PsCapturePanel *self, const PsMeasurement *measurement)
{
  g_autoptr (GPtrArray) remarks = ps_measurement_list_remarks (measurement);
  g_autoptr (GString) text = g_string_new (NULL);
  guint shown = MIN (remarks->len, MAX_WARNINGS);

  for (guint i = 0; i < shown; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "",
                            ((const PsFinding *) remarks->pdata[i])->message);
  if (remarks->len > shown)
    g_string_append_printf (text, ngettext ("\nand %u more", "\nand %u more", remarks->len - shown),
                            remarks->len - shown);
  ps_text_label_update (self->warnings, text->str);
}

static void
ps_capture_panel_update (PsCapturePanel *self)
{
  const PsMeasurement *measurement = ps_sequence_state_get_measurement (self->state);

  gtk_widget_set_visible (self->loading, self->task != NULL);
  gtk_widget_set_visible (self->loaded, measurement != NULL && self->task == NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), measurement != NULL || self->task != NULL);
  if (measurement == NULL)
    return;

  g_autofree char *description = ps_capture_describe (measurement->capture);

  self->updating = TRUE;
  ps_text_label_update (self->description, description);
  ps_capture_panel_build_grid (self, ps_sequence_state_get_sequence (self->state),
                               measurement->capture);
  ps_capture_panel_show_map (self, measurement->capture);
  ps_capture_panel_show_cycles (self, measurement->cycle_count);
  ps_capture_panel_show_warnings (self, measurement);
  self->updating = FALSE;
}

static void
ps_capture_panel_cycle_cb (PsCapturePanel *self)
{
  if (self->state != NULL && !self->updating)
    ps_sequence_state_set_cycle (self->state, gtk_drop_down_get_selected (self->cycle));
}

static void
ps_load_free (gpointer data)
{
  g_strfreev (((Load *) data)->paths);
  g_free (data);
}

static void
ps_load_progress_cb (double fraction, gpointer data)
{
  g_atomic_int_set (&((Load *) data)->permille, (int) (fraction * 1000));
}

static void
ps_load_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Load *load = data;
  GError *error = NULL;
  PsCapture *capture = ps_capture_read_files ((const char *const *) load->paths,
                                              ps_load_progress_cb, load, cancellable, &error);

  if (capture != NULL)
    g_task_return_pointer (task, capture, (GDestroyNotify) ps_capture_unref);
  else
    g_task_return_error (task, error);
}

static gboolean
ps_capture_panel_progress_cb (gpointer data)
{
  PsCapturePanel *self = data;
  Load *load = g_task_get_task_data (self->task);

  gtk_progress_bar_set_fraction (self->progress, g_atomic_int_get (&load->permille) / 1000.0);
  return G_SOURCE_CONTINUE;
}

static void
ps_capture_panel_forget_task (PsCapturePanel *self)
{
  if (self->task != NULL)
    g_cancellable_cancel (g_task_get_cancellable (self->task));
  g_clear_object (&self->task);
  g_clear_handle_id (&self->progress_source, g_source_remove);
}

static void
ps_capture_panel_cancel_cb (PsCapturePanel *self)
{
  ps_capture_panel_forget_task (self);
  ps_capture_panel_update (self);
}

static void
ps_capture_panel_take (PsCapturePanel *self, PsCapture *capture, char **paths)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_filename_display_basename (*path);

      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", name);
    }
  ps_text_label_update (self->name, names->str);
  g_strfreev (self->paths);
  self->paths = g_strdupv (paths);
  g_clear_pointer (&self->grid_layout, g_free);
  ps_sequence_state_set_capture (self->state, capture, g_strv_length (paths) > 1);

  const PsSequence *sequence = ps_sequence_state_get_sequence (self->state);

  gtk_expander_set_expanded (
      self->expander,
      sequence != NULL
          && ps_channel_map_count (ps_sequence_state_get_map (self->state), sequence)
                 < MIN (self->mappings->len, capture->channels->len));
  ps_widget_scroll_into_view (self->name);
}

/* @data is the panel, unless the load was cancelled: then it may be gone. */
static void
ps_capture_panel_loaded_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsCapture) capture = g_task_propagate_pointer (G_TASK (result), &error);
  PsCapturePanel *self = data;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  ps_capture_panel_cancel_cb (self);
  if (capture != NULL)
    ps_capture_panel_take (self, capture, ((Load *) g_task_get_task_data (G_TASK (result)))->paths);
  else
    ps_dialog_tell (GTK_WIDGET (self), _ ("Could Not Read the Capture"), error->message);
}

static void
ps_capture_panel_load (PsCapturePanel *self, char **earlier_paths, const char *path)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  Load *load = g_new0 (Load, 1);

  if (earlier_paths != NULL)
    g_strv_builder_addv (paths, (const char **) earlier_paths);
  g_strv_builder_add (paths, path);
  load->paths = g_strv_builder_end (paths);

  ps_capture_panel_forget_task (self);
  self->task = g_task_new (NULL, cancellable, ps_capture_panel_loaded_cb, self);
  self->progress_source = g_timeout_add (PROGRESS_PERIOD_MS, ps_capture_panel_progress_cb, self);
  g_task_set_task_data (self->task, load, ps_load_free);
  g_task_run_in_thread (self->task, ps_load_thread);
  gtk_progress_bar_set_fraction (self->progress, 0);
  ps_capture_panel_update (self);
  ps_widget_scroll_into_view (self->loading);
}

static void
ps_capture_panel_open_cb (GtkWidget *owner, const char *path)
{
  ps_capture_panel_load (PS_CAPTURE_PANEL (owner), NULL, path);
}

static void
ps_capture_panel_append_cb (GtkWidget *owner, const char *path)
{
  ps_capture_panel_load (PS_CAPTURE_PANEL (owner), PS_CAPTURE_PANEL (owner)->paths, path);
}

void
ps_capture_panel_choose_file (PsCapturePanel *self)
{
  ps_dialog_open_file (GTK_WIDGET (self), _ ("Load a Capture"), ps_capture_panel_open_cb);
}

static void
ps_capture_panel_add_file_cb (PsCapturePanel *self)
{
  ps_dialog_open_file (GTK_WIDGET (self), _ ("Add Channels of the Same Recording"),
                       ps_capture_panel_append_cb);
}

static void
ps_capture_panel_close_cb (PsCapturePanel *self)
{
  ps_sequence_state_set_capture (self->state, NULL, FALSE);
}

void
ps_capture_panel_bind (PsCapturePanel *self, PsSequenceState *state)
{
  self->state = g_object_ref (state);
  g_signal_connect_object (state, "changed", G_CALLBACK (ps_capture_panel_update), self,
                           G_CONNECT_SWAPPED);
}

static void
ps_capture_panel_dispose (GObject *object)
{
  PsCapturePanel *self = PS_CAPTURE_PANEL (object);

  self->updating = TRUE;
  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (self->state, self);
  ps_capture_panel_forget_task (self);
  G_OBJECT_CLASS (ps_capture_panel_parent_class)->dispose (object);
}

static void
ps_capture_panel_finalize (GObject *object)
{
  PsCapturePanel *self = PS_CAPTURE_PANEL (object);

  g_clear_object (&self->state);
  g_strfreev (self->paths);
  g_array_unref (self->mappings);
  g_free (self->grid_layout);
  G_OBJECT_CLASS (ps_capture_panel_parent_class)->finalize (object);
}

static void
ps_capture_panel_class_init (PsCapturePanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_capture_panel_dispose;
  G_OBJECT_CLASS (klass)->finalize = ps_capture_panel_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-capture-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, loading);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, progress);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, loaded);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, name);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, description);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, warnings);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, cycle_row);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, cycle);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, expander);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, grid);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_panel_cancel_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_panel_close_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_panel_add_file_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_panel_cycle_cb);
}

static void
ps_mapping_clear (gpointer data)
{
  g_free (((Mapping *) data)->signal);
}

static void
ps_capture_panel_init (PsCapturePanel *self)
{
  self->mappings = g_array_new (FALSE, FALSE, sizeof (Mapping));
  g_array_set_clear_func (self->mappings, ps_mapping_clear);
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_drop_down_prepare (self->cycle, _ ("Power cycle to draw"));
}
