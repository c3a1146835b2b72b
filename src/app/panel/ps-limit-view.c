#include "app/panel/ps-limit-view.h"

#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "draw/panel/ps-limit-bar.h"

struct _PsLimitView
{
  AdwBin parent_instance;
  GtkWidget *canvas;
  PsLimits limits;
  double value;
};

G_DEFINE_FINAL_TYPE (PsLimitView, ps_limit_view, ADW_TYPE_BIN)

static void
ps_limit_view_draw_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  PsLimitView *self = data;

  ps_limit_bar_draw (cr, theme, self->limits, self->value, width);
}

void
ps_limit_view_update (PsLimitView *self, PsLimits limits, double value, PsUnit unit)
{
  g_autofree char *bounds = ps_limits_format (limits, unit);
  g_autofree char *typical = ps_quantity_format (limits.typ, unit, 3);
  g_autofree char *text = g_strdup_printf (_ ("Limits: %s. Typical: %s"), bounds, typical);
  gboolean same_limits = g_strcmp0 (gtk_widget_get_tooltip_text (self->canvas), text) == 0;

  gtk_widget_set_visible (self->canvas, ps_limits_is_known (limits));
  if (same_limits && value == self->value)
    return;
  self->limits = limits;
  self->value = value;
  gtk_widget_queue_draw (self->canvas);
  if (!same_limits)
    {
      gtk_widget_set_tooltip_text (self->canvas, text);
      ps_widget_set_accessible_name (self->canvas, text);
    }
}

static void
ps_limit_view_class_init (PsLimitViewClass *klass)
{
}

static void
ps_limit_view_init (PsLimitView *self)
{
  self->canvas =
      g_object_new (PS_TYPE_CANVAS, "content-height", PS_LIMIT_BAR_HEIGHT, "content-width", 80,
                    "valign", GTK_ALIGN_CENTER, "visible", FALSE, NULL);
  gtk_widget_add_css_class (self->canvas, "bare");
  ps_canvas_set_func (PS_CANVAS (self->canvas), ps_limit_view_draw_cb, self);
  adw_bin_set_child (ADW_BIN (self), self->canvas);
  gtk_widget_set_hexpand (GTK_WIDGET (self), TRUE);
}
