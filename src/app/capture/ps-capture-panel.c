#include "app/capture/ps-capture-panel.h"

#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "draw/capture/ps-spread-drawing.h"

/* What a row stands for. */
typedef struct
{
  gboolean has_spot;
  PsSpot spot;
  PsSpread spread;
  PsLimits limits_ms;
} Result;

struct _PsCapturePanel
{
  GtkBox parent_instance;
  GtkWidget *name;
  GtkWidget *description;
  GtkWidget *findings;
  GtkWidget *results;
  GtkWidget *notes;

  PsCaptureState *state;
  PsMeasured *listed;
};

G_DEFINE_FINAL_TYPE (PsCapturePanel, ps_capture_panel, GTK_TYPE_BOX)

static GtkWidget *
ps_add_line (GtkWidget *lines, const char *text, const char *css_classes)
{
  GtkWidget *label = ps_text_label_new (text, css_classes);

  gtk_label_set_max_width_chars (GTK_LABEL (label), 20);
  gtk_box_append (GTK_BOX (lines), label);
  return label;
}

/* Takes @result, and returns the box for the row's lines. */
static GtkWidget *
ps_add_row (GtkWidget *list, GtkWidget *icon, const char *name, Result *result)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 8, "margin-start", 10, "margin-end", 10,
                                 "margin-top", 6, "margin-bottom", 6, NULL);
  GtkWidget *lines = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   2, "hexpand", TRUE, NULL);
  GtkWidget *row =
      g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", result->has_spot, NULL);

  g_object_set (icon, "valign", GTK_ALIGN_START, "margin-top", 2, NULL);
  gtk_box_append (GTK_BOX (box), icon);
  gtk_box_append (GTK_BOX (box), lines);
  g_object_set_data_full (G_OBJECT (row), "result", result, g_free);
  ps_widget_set_accessible_name (row, name);
  gtk_list_box_append (GTK_LIST_BOX (list), row);
  gtk_widget_show (list);
  return lines;
}

static void
ps_add_finding (GtkWidget *list, const PsMeasurement *measurement, const PsFinding *finding)
{
  const PsSpot *spot = ps_measurement_spot_finding (measurement, finding);
  GtkWidget *icon = gtk_image_new ();
  Result *result = g_new0 (Result, 1);

  if (spot != NULL)
    *result = (Result){ TRUE, *spot };
  ps_image_show_severity (GTK_IMAGE (icon), finding->severity);
  ps_add_line (ps_add_row (list, icon, finding->message, result), finding->message, "caption");
}

static void
ps_draw_spread_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  const Result *result = data;

  ps_spread_draw (cr, theme, &result->spread, result->limits_ms, (PsRect){ 0, 0, width, height });
}

static void
ps_add_spread (GtkWidget *lines, const PsMeasuredInterval *measured, Result *result)
{
  GtkWidget *canvas =
      g_object_new (PS_TYPE_CANVAS, "content-height", PS_SPREAD_HEIGHT, "margin-top", 2, NULL);
  g_autofree char *name = g_strdup_printf (_ ("Spread of %s"), measured->name);
  g_autofree char *text = ps_spread_describe (&measured->spread);

  gtk_widget_add_css_class (canvas, "bare");
  ps_widget_set_accessible_name (canvas, name);
  ps_canvas_set_func (PS_CANVAS (canvas), ps_draw_spread_cb, result);
  gtk_box_append (GTK_BOX (lines), canvas);
  ps_add_line (lines, text, "caption dim-label numeric");
}

static void
ps_add_result (GtkWidget *list, const PsPlotSource *source, guint index)
{
  const PsInterval *interval = source->sequence->intervals->pdata[index];
  const PsMeasuredInterval *measured = source->measurement->intervals->pdata[index];
  const PsCycleReading *worst = &measured->worst;
  const char *status = ps_status_get_label (worst->status);
  GtkWidget *icon = gtk_image_new ();
  Result *result = g_new (Result, 1);

  *result = (Result){ worst->status != PS_STATUS_UNMEASURED,
                      ps_measurement_spot_reading (source->measurement, worst, interval->name),
                      measured->spread, ps_sequence_get_limits (source->sequence, interval) };

  g_autofree char *value = ps_cycle_reading_format (worst);
  g_autofree char *title =
      g_strdup_printf ("%s  %s", interval->name, result->has_spot ? value : status);
  g_autofree char *name = g_strdup_printf (_ ("Result of %s: %s"), interval->name, status);
  g_autofree char *edges = ps_sequence_describe_interval (source->sequence, interval);
  g_autofree char *limits = ps_sequence_describe_limits (source->sequence, interval);
  g_autofree char *span = g_strdup_printf ("%s · %s", limits, edges);
  g_autofree char *cycle = g_strdup_printf (_ ("Worst in cycle %u: %s"), worst->cycle + 1, status);
  GtkWidget *lines = ps_add_row (list, icon, name, result);

  ps_image_show_status (GTK_IMAGE (icon), worst->status, status);
  ps_add_line (lines, title, result->has_spot ? "heading numeric" : "dim-label");
  if (result->has_spot)
    ps_add_line (lines, span, "caption");
  if (result->has_spot && source->measurement->cycle_count > 1)
    ps_add_line (lines, cycle, "caption");
  if (measured->spread.count > 1)
    ps_add_spread (lines, measured, result);
  if (measured->note != NULL)
    ps_add_line (lines, measured->note, "caption dim-label");
}

static void
ps_capture_panel_list (PsCapturePanel *self)
{
  static const PsStatus order[] = { PS_STATUS_VIOLATED, PS_STATUS_UNDECIDED, PS_STATUS_OK,
                                    PS_STATUS_UNMEASURED };
  const PsPlotSource *source = &self->listed->source;
  const PsMeasurement *measurement = source->measurement;
  g_autofree char *description = ps_capture_describe (measurement->capture);
  g_autoptr (GString) names = g_string_new (NULL);

  for (char **path = self->listed->paths; *path != NULL; path++)
    {
      g_autofree char *name = g_filename_display_basename (*path);

      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", name);
    }
  ps_text_label_update (self->name, names->str);
  ps_text_label_update (self->description, description);

  for (guint i = 0; i < measurement->findings->len; i++)
    {
      const PsFinding *finding = measurement->findings->pdata[i];

      /* The intervals' own rows tell these two. */
      if (!g_str_equal (finding->id, "capture.violated")
          && !g_str_equal (finding->id, "capture.undecided"))
        ps_add_finding (finding->severity == PS_SEVERITY_NOTE ? self->notes : self->findings,
                        measurement, finding);
    }
  for (guint n = 0; n < G_N_ELEMENTS (order); n++)
    for (guint i = 0; i < measurement->intervals->len; i++)
      if (((const PsMeasuredInterval *) measurement->intervals->pdata[i])->worst.status == order[n])
        ps_add_result (self->results, source, i);
}

/* Results that an edit has outdated are taken away until there are new ones. */
static void
ps_capture_panel_update (PsCapturePanel *self)
{
  GtkWidget *lists[] = { self->findings, self->results, self->notes };
  PsMeasured *measured = ps_capture_state_is_current (self->state)
                             ? ps_capture_state_get_measured (self->state)
                             : NULL;

  if (measured == self->listed || (measured != NULL && !gtk_widget_get_mapped (GTK_WIDGET (self))))
    return;
  g_clear_pointer (&self->listed, ps_measured_unref);
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      ps_widget_remove_children (lists[i]);
      gtk_widget_hide (lists[i]);
    }
  if (measured == NULL)
    return;
  self->listed = ps_measured_ref (measured);
  ps_capture_panel_list (self);
}

static void
ps_capture_panel_activated_cb (PsCapturePanel *self, GtkListBoxRow *row)
{
  const Result *result = g_object_get_data (G_OBJECT (row), "result");

  ps_capture_state_show_spot (self->state, &result->spot);
}

static void
ps_capture_panel_close_cb (PsCapturePanel *self)
{
  ps_capture_state_close (self->state);
}

void
ps_capture_panel_bind (PsCapturePanel *self, PsCaptureState *state)
{
  self->state = g_object_ref (state);
  g_signal_connect_object (state, "changed", G_CALLBACK (ps_capture_panel_update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (self, "map", G_CALLBACK (ps_capture_panel_update), NULL);
}

static void
ps_capture_panel_dispose (GObject *object)
{
  PsCapturePanel *self = PS_CAPTURE_PANEL (object);

  if (self->state != NULL)
    g_signal_handlers_disconnect_by_data (self->state, self);
  g_clear_object (&self->state);
  g_clear_pointer (&self->listed, ps_measured_unref);
  G_OBJECT_CLASS (ps_capture_panel_parent_class)->dispose (object);
}

static void
ps_capture_panel_class_init (PsCapturePanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ps_capture_panel_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-capture-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, name);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, description);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, findings);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, results);
  gtk_widget_class_bind_template_child (widget_class, PsCapturePanel, notes);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_panel_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_capture_panel_close_cb);
}

static void
ps_capture_panel_init (PsCapturePanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
