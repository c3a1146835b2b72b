#include "app/widgets/ps-canvas.h"

struct _PsCanvas
{
  GtkDrawingArea parent_instance;
  PsCanvasFunc draw;
  gpointer data;
};

G_DEFINE_FINAL_TYPE (PsCanvas, ps_canvas, GTK_TYPE_DRAWING_AREA)

static const PsTheme *
ps_canvas_get_theme (void)
{
  return ps_theme_get (adw_style_manager_get_dark (adw_style_manager_get_default ()));
}

static void
ps_canvas_draw_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PsCanvas *self = PS_CANVAS (area);

  if (self->draw == NULL)
    return;

  /* One image costs the display server far less than the thousands of strokes in it. */
  int scale = gtk_widget_get_scale_factor (GTK_WIDGET (self));
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width * scale, height * scale);

  cairo_surface_set_device_scale (image, scale, scale);

  cairo_t *image_cr = cairo_create (image);

  self->draw (image_cr, ps_canvas_get_theme (), width, height, self->data);
  cairo_destroy (image_cr);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_paint (cr);
  cairo_surface_destroy (image);
}

void
ps_canvas_set_func (PsCanvas *self, PsCanvasFunc draw, gpointer data)
{
  self->draw = draw;
  self->data = data;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ps_canvas_class_init (PsCanvasClass *klass)
{
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "canvas");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ps_canvas_init (PsCanvas *self)
{
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), ps_canvas_draw_cb, NULL, NULL);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
