#include "app/capture/ps-capture-view-private.h"

#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define ZOOM_STEP 2.0
#define SCROLL_STEP_PX 40

G_DEFINE_FINAL_TYPE (PsCaptureView, ps_capture_view, GTK_TYPE_BOX)

PsPlot *
ps_capture_view_get_plot (PsCaptureView *self)
{
  if (self->measured == NULL)
    return NULL;
  if (self->plot == NULL)
    {
      PsPlotView view = ps_capture_state_get_view (self->state);
      PsPlotFrame frame = { gtk_widget_get_width (self->area),
                            MAX (gtk_widget_get_height (self->area), 1) };

      self->plot = ps_plot_new (&self->measured->source, &frame, &view);
    }
  ps_plot_set_lanes (self->plot, gtk_adjustment_get_value (self->scroll), self->marked_lane);
  return self->plot;
}

static void
ps_capture_view_draw_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  PsCaptureView *self = data;
  const PsPlot *plot = ps_capture_view_get_plot (self);

  if (plot == NULL)
    return;
  ps_plot_draw (plot, cr, theme);
  /* An outdated measurement is veiled. */
  if (!ps_capture_state_is_current (self->state))
    {
      ps_color_use (cr, theme->background, 0.65);
      cairo_paint (cr);
    }
}

static void
ps_capture_view_show_readout (PsCaptureView *self, const PsPlot *plot)
{
  const PsPlotSource *source = &self->measured->source;
  g_autofree char *readout = ps_plot_describe_cursors (plot);
  g_autofree char *valid = readout != NULL ? g_utf8_make_valid (readout, -1) : NULL;
  char *volts = valid != NULL ? strchr (valid, '\n') : NULL;
  const char *hint = ps_channel_map_count (source->map, source->sequence) == 0
                         ? _ ("Click a channel's name to say which signal it shows.")
                         : _ ("Scroll to zoom, and drag to pan. Drag along the axis to measure.");

  if (volts != NULL)
    *volts++ = '\0';
  gtk_label_set_label (GTK_LABEL (self->times), valid != NULL ? valid : hint);
  gtk_label_set_label (
      GTK_LABEL (self->volts),
      valid == NULL
          ? _ ("N and P step through violations, and Page Down and Page Up through cycles.")
      : volts != NULL ? volts
                      : "");
  gtk_widget_set_tooltip_text (self->volts, volts);
  ps_widget_set_css_class (self->times, "dim-label", valid == NULL);
}

static void
ps_capture_view_show_bar (PsCaptureView *self)
{
  const PsPlot *plot = ps_capture_view_get_plot (self);

  if (plot == NULL)
    return;

  const PsMeasurement *measurement = self->measured->source.measurement;
  g_autofree char *count = g_strdup_printf (_ ("of %u"), measurement->cycle_count);

  self->updating = TRUE;
  gtk_adjustment_configure (self->cycle, ps_capture_state_get_view (self->state).cycle + 1, 1,
                            MAX (measurement->cycle_count, 1), 1, 10, 0);
  self->updating = FALSE;
  gtk_label_set_label (GTK_LABEL (self->cycle_count), count);
  gtk_widget_set_visible (self->cycle_box, measurement->cycle_count > 1);
  gtk_widget_set_visible (self->violations, measurement->violations->len > 0);
  ps_capture_view_show_readout (self, plot);
}

/* The scrollbar depends on the size, and cannot be changed while that is being given. */
static gboolean
ps_capture_view_fit_cb (gpointer data)
{
  PsCaptureView *self = data;
  const PsPlot *plot = ps_capture_view_get_plot (self);

  self->update_source = 0;
  if (plot == NULL)
    return G_SOURCE_REMOVE;

  PsRect last = ps_plot_get_lane_box (plot, ps_plot_count_lanes (plot) - 1);
  double height = last.y + last.height - ps_plot_get_lane_box (plot, 0).y;
  double page = ps_plot_get_area (plot).height;

  gtk_adjustment_configure (self->scroll, gtk_adjustment_get_value (self->scroll), 0, height,
                            SCROLL_STEP_PX, page, page);
  gtk_widget_set_visible (self->scrollbar, height > page);
  ps_capture_view_show_bar (self);
  return G_SOURCE_REMOVE;
}

static void
ps_capture_view_invalidate (PsCaptureView *self)
{
  g_clear_pointer (&self->plot, ps_plot_free);
  gtk_widget_queue_draw (self->area);
  if (self->update_source == 0 && gtk_widget_get_mapped (self->area))
    self->update_source = g_idle_add (ps_capture_view_fit_cb, self);
}

static void
ps_capture_view_changed_cb (PsCaptureView *self)
{
  PsMeasured *measured = ps_capture_state_get_measured (self->state);
  gboolean same =
      measured != NULL && self->measured != NULL
      && measured->source.measurement->capture == self->measured->source.measurement->capture;
  const PsChannel *marked =
      same && self->plot != NULL && self->marked_lane < ps_plot_count_lanes (self->plot)
          ? ps_plot_get_channel (self->plot, self->marked_lane)
          : NULL;

  ps_capture_view_invalidate (self);
  g_clear_pointer (&self->measured, ps_measured_unref);
  if (measured != NULL)
    self->measured = ps_measured_ref (measured);

  /* Among many channels those that are mapped come first, so the marked one may have moved. */
  const PsPlot *plot = marked != NULL ? ps_capture_view_get_plot (self) : NULL;

  for (guint i = 0; plot != NULL && i < ps_plot_count_lanes (plot); i++)
    if (ps_plot_get_channel (plot, i) == marked)
      self->marked_lane = i;
}

static void
ps_capture_view_opened_cb (PsCaptureView *self)
{
  self->marked_lane = G_MAXUINT;
  gtk_popover_popdown (GTK_POPOVER (self->popover));
  gtk_adjustment_set_value (self->scroll, 0);
}

static void
ps_capture_view_moved_cb (PsCaptureView *self)
{
  PsPlotView view = ps_capture_state_get_view (self->state);

  if (self->plot != NULL)
    ps_plot_set_view (self->plot, &view);
  gtk_widget_queue_draw (self->area);
  ps_capture_view_show_bar (self);
}

void
ps_capture_view_zoom (PsCaptureView *self, int steps)
{
  PsPlotView view = ps_capture_state_get_view (self->state);
  double cursor_ms = view.cursors_ms[self->cursor];
  gboolean at_cursor = view.has_cursors && cursor_ms >= view.start_ms && cursor_ms <= view.end_ms;

  if (steps == 0)
    ps_plot_view_show_all (&view, self->measured->source.measurement);
  else
    ps_plot_view_zoom (&view, self->measured->source.measurement, pow (ZOOM_STEP, steps),
                       at_cursor ? cursor_ms : (view.start_ms + view.end_ms) / 2);
  ps_capture_state_set_view (self->state, &view);
}

void
ps_capture_view_show_cursors (PsCaptureView *self, gboolean shown)
{
  const PsPlot *plot = ps_capture_view_get_plot (self);
  PsPlotView view = ps_capture_state_get_view (self->state);

  if (plot == NULL || shown == view.has_cursors)
    return;

  PsRect area = ps_plot_get_area (plot);

  view.has_cursors = shown;
  view.interval = view.level_signal = NULL;
  for (guint i = 0; i < PS_PLOT_CURSORS; i++)
    view.cursors_ms[i] = ps_plot_snap_ms (plot, area.x + area.width * (i + 1) / 3, 0);
  ps_capture_state_set_view (self->state, &view);
}

void
ps_capture_view_mark_lane (PsCaptureView *self, guint lane)
{
  const PsPlot *plot = ps_capture_view_get_plot (self);

  self->marked_lane = lane;
  gtk_widget_queue_draw (self->area);
  if (lane >= ps_plot_count_lanes (plot))
    return;

  PsRect box = ps_plot_get_lane_box (plot, lane);
  double top = box.y - ps_plot_get_lane_box (plot, 0).y;
  g_autofree char *name = g_utf8_make_valid (ps_plot_get_channel (plot, lane)->name, -1);

  gtk_adjustment_clamp_page (self->scroll, top, top + box.height);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  name, -1);
}

/* The popover lies over the names and the window's sidebar, and leaves the traces in sight. */
void
ps_capture_view_edit_lane (PsCaptureView *self, guint lane)
{
  ps_capture_view_mark_lane (self, lane);

  const PsPlot *plot = ps_capture_view_get_plot (self);
  PsRect box = ps_plot_get_lane_box (plot, lane);
  GdkRectangle side = { (int) ps_plot_get_area (plot).x - 1, (int) (box.y + box.height / 2), 1, 1 };

  ps_channel_popover_prepare (PS_CHANNEL_POPOVER (self->popover), self->state,
                              ps_plot_get_channel (plot, lane));
  gtk_popover_set_pointing_to (GTK_POPOVER (self->popover), &side);
  gtk_popover_popup (GTK_POPOVER (self->popover));
}

static void
ps_capture_view_closed_cb (PsCaptureView *self)
{
  gtk_widget_grab_focus (self->area);
}

void
ps_capture_view_step_violation (PsCaptureView *self, gboolean forwards)
{
  PsPlotView view = ps_capture_state_get_view (self->state);

  if (ps_plot_view_step_violation (&view, self->measured->source.measurement, forwards))
    ps_capture_state_set_view (self->state, &view);
  else
    gtk_widget_error_bell (GTK_WIDGET (self));
}

static void
ps_capture_view_violation_action (GtkWidget *widget, const char *action, GVariant *forwards)
{
  ps_capture_view_step_violation (PS_CAPTURE_VIEW (widget), g_variant_get_boolean (forwards));
}

static void
ps_capture_view_cycle_cb (PsCaptureView *self)
{
  if (self->updating || self->measured == NULL)
    return;

  PsPlotView view = ps_capture_state_get_view (self->state);

  ps_plot_view_step_cycle (&view, self->measured->source.measurement,
                           (guint) gtk_adjustment_get_value (self->cycle) - 1);
  ps_capture_state_set_view (self->state, &view);
}

static void
ps_capture_view_scrolled_cb (PsCaptureView *self)
{
  gtk_widget_queue_draw (self->area);
  ps_capture_view_show_bar (self);
}

void
ps_capture_view_bind (PsCaptureView *self, PsCaptureState *state, GtkWidget *key_area)
{
  self->state = g_object_ref (state);
  g_signal_connect_object (state, "changed", G_CALLBACK (ps_capture_view_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (state, "moved", G_CALLBACK (ps_capture_view_moved_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (state, "opened", G_CALLBACK (ps_capture_view_opened_cb), self,
                           G_CONNECT_SWAPPED);
  ps_capture_view_add_input (self, key_area);
}

static gboolean
ps_capture_view_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (PS_CAPTURE_VIEW (widget)->area);
}

static void
ps_capture_view_dispose (GObject *object)
{
  PsCaptureView *self = PS_CAPTURE_VIEW (object);

  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (self->state, self);
  g_clear_pointer (&self->popover, gtk_widget_unparent);
  g_clear_pointer (&self->plot, ps_plot_free);
  g_clear_pointer (&self->measured, ps_measured_unref);
  G_OBJECT_CLASS (ps_capture_view_parent_class)->dispose (object);
  g_clear_handle_id (&self->update_source, g_source_remove);
  g_clear_object (&self->state);
}

static void
ps_capture_view_class_init (PsCaptureViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_capture_view_dispose;
  widget_class->grab_focus = ps_capture_view_grab_focus;
  gtk_widget_class_install_action (widget_class, "capture.violation", "b",
                                   ps_capture_view_violation_action);
  g_type_ensure (PS_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-capture-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsCaptureView, area);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureView, scrollbar);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureView, scroll);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureView, cycle_box);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureView, cycle);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureView, cycle_count);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureView, violations);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureView, times);
  gtk_widget_class_bind_template_child (widget_class, PsCaptureView, volts);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_view_invalidate);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_view_cycle_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_view_scrolled_cb);
}

static void
ps_capture_view_init (PsCaptureView *self)
{
  self->marked_lane = G_MAXUINT;
  self->pointer_x = NAN;
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_size_request (self->area, PS_PLOT_MIN_WIDTH, PS_PLOT_MIN_HEIGHT);
  ps_canvas_set_func (PS_CANVAS (self->area), ps_capture_view_draw_cb, self);
  self->popover = g_object_new (PS_TYPE_CHANNEL_POPOVER, NULL);
  gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
  g_signal_connect_object (self->popover, "closed", G_CALLBACK (ps_capture_view_closed_cb), self,
                           G_CONNECT_SWAPPED);
}
