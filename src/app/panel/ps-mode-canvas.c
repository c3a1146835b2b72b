#include "app/panel/ps-mode-canvas.h"

#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "draw/panel/ps-mode-drawing.h"

#define GESTURE "drag a porch"
#define HEIGHT 250

struct _PsModeCanvas
{
  AdwBin parent_instance;
  GtkWidget *canvas;
  PsDocument *document;
  char *place;
  PsMode mode;
  PsModeHandle handle; /* under the pointer, or being dragged */
  gboolean dragging;
  PsMode start; /* the mode when the drag began */
};

G_DEFINE_FINAL_TYPE (PsModeCanvas, ps_mode_canvas, ADW_TYPE_BIN)

static PsModeLayout
ps_mode_canvas_lay_out (PsModeCanvas *self)
{
  return ps_mode_layout_new (self->dragging ? &self->start : &self->mode,
                             gtk_widget_get_width (self->canvas),
                             gtk_widget_get_height (self->canvas));
}

static void
ps_mode_canvas_draw_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  PsModeCanvas *self = data;
  PsModeLayout layout = ps_mode_canvas_lay_out (self);

  ps_mode_draw (cr, theme, &layout, &self->mode, self->handle.porch);
}

static void
ps_mode_canvas_motion_cb (PsModeCanvas *self, double x, double y)
{
  if (self->dragging)
    return;

  PsModeLayout layout = ps_mode_canvas_lay_out (self);
  PsModeHandle handle = ps_mode_layout_find_handle (&layout, &self->mode, x, y);

  if (handle.porch != self->handle.porch)
    gtk_widget_queue_draw (self->canvas);
  self->handle = handle;
  gtk_widget_set_cursor_from_name (self->canvas, handle.porch == PS_PORCH_NONE ? NULL
                                                 : handle.moves_down           ? "row-resize"
                                                                               : "col-resize");
}

static void
ps_mode_canvas_leave_cb (PsModeCanvas *self)
{
  ps_mode_canvas_motion_cb (self, -1, -1);
}

static void
ps_mode_canvas_drag_begin_cb (PsModeCanvas *self, double x, double y)
{
  ps_mode_canvas_motion_cb (self, x, y);
  self->dragging = self->handle.porch != PS_PORCH_NONE;
  self->start = self->mode;
}

static void
ps_mode_canvas_drag_update_cb (PsModeCanvas *self, double dx, double dy)
{
  if (!self->dragging)
    return;

  const PsPanel *panel = ps_document_get_content (self->document)->panel;
  PsPorch porch = self->handle.porch;
  /* A dual link moves two pixels at a time. */
  int step =
      panel != NULL && porch < PS_PORCH_V_FRONT ? ps_panel_get_timing_limits (panel).h_step : 1;
  int value = ps_mode_handle_drag (self->handle, &self->start, step, dx, dy);

  /* Past what can be stored, the boundary stops at the last value that can. */
  for (int shown = ps_mode_get_porch (&self->mode, porch); value != shown;
       value = shown + (value - shown) / (2 * step) * step)
    {
      g_autoptr (PsContent) draft = ps_document_begin (self->document, GESTURE);
      PsMode mode = self->start;

      ps_mode_set_porch (&mode, porch, value);
      if (ps_content_set_mode (draft, self->place, &mode, NULL))
        {
          ps_document_commit (self->document, g_steal_pointer (&draft), GESTURE);
          return;
        }
    }
}

static void
ps_mode_canvas_drag_end_cb (PsModeCanvas *self)
{
  self->dragging = FALSE;
  ps_document_end_gesture (self->document, GESTURE);
  gtk_widget_queue_draw (self->canvas);
}

void
ps_mode_canvas_update (PsModeCanvas *self, PsDocument *document, const PsPlacedMode *placed)
{
  self->document = document;
  g_free (self->place);
  self->place = g_strdup (placed->path);
  if (!ps_mode_equal (&self->mode, &placed->mode))
    gtk_widget_queue_draw (self->canvas);
  self->mode = placed->mode;
}

static void
ps_mode_canvas_finalize (GObject *object)
{
  g_free (PS_MODE_CANVAS (object)->place);
  G_OBJECT_CLASS (ps_mode_canvas_parent_class)->finalize (object);
}

static void
ps_mode_canvas_class_init (PsModeCanvasClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_mode_canvas_finalize;
}

static void
ps_mode_canvas_init (PsModeCanvas *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();

  self->handle.porch = PS_PORCH_NONE;
  self->canvas = g_object_new (PS_TYPE_CANVAS, "content-height", HEIGHT, NULL);
  gtk_widget_add_css_class (self->canvas, "card");
  ps_widget_set_accessible_name (self->canvas, _ ("Frame and waveforms"));
  ps_canvas_set_func (PS_CANVAS (self->canvas), ps_mode_canvas_draw_cb, self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (ps_mode_canvas_motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (ps_mode_canvas_leave_cb), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (ps_mode_canvas_drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (ps_mode_canvas_drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (ps_mode_canvas_drag_end_cb), self);
  gtk_widget_add_controller (self->canvas, motion);
  gtk_widget_add_controller (self->canvas, GTK_EVENT_CONTROLLER (drag));
  adw_bin_set_child (ADW_BIN (self), self->canvas);
}
