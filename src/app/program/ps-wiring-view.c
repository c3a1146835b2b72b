#include "app/program/ps-wiring-view.h"

#include "app/program/ps-notice.h"
#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "device/usb/ps-usb.h"
#include "draw/wiring/ps-wiring.h"

struct _PsWiringView
{
  GtkBox parent_instance;
  PsWiring *wiring;
};

G_DEFINE_FINAL_TYPE (PsWiringView, ps_wiring_view, GTK_TYPE_BOX)

static void
ps_wiring_view_draw_cb (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  ps_wiring_draw (PS_WIRING_VIEW (data)->wiring, cr, theme, width);
}

static void
ps_wiring_view_add_notice (PsWiringView *self, PsSeverity severity, const char *text)
{
  gtk_box_append (GTK_BOX (self), ps_notice_new (severity, text));
}

static void
ps_wiring_view_add_picture (PsWiringView *self)
{
  g_autofree char *words = ps_wiring_describe (self->wiring);
  GtkWidget *canvas = g_object_new (PS_TYPE_CANVAS, "content-width", PS_WIRING_MIN_WIDTH,
                                    "content-height", PS_WIRING_HEIGHT, NULL);

  gtk_widget_add_css_class (canvas, "card");
  ps_widget_set_accessible_name (canvas, _ ("Wiring diagram"));
  ps_canvas_set_func (PS_CANVAS (canvas), ps_wiring_view_draw_cb, self);
  gtk_box_append (GTK_BOX (self), canvas);
  gtk_box_append (GTK_BOX (self), ps_text_label_new (words, "caption dim-label"));
}

void
ps_wiring_view_update (PsWiringView *self, const PsAdapterInfo *adapter, const PsPanel *panel)
{
  const PsUsbWiring *usb = adapter != NULL ? ps_usb_get_wiring (adapter->kind) : NULL;
  PsWiringAdapter pins = { _ ("Any adapter"), "GND", "SDA", "SCL" };

  ps_widget_remove_children (GTK_WIDGET (self));
  if (adapter != NULL && adapter->caps.kind != PS_BUS_KIND_WIRED)
    {
      ps_wiring_view_add_notice (
          self, PS_SEVERITY_NOTE,
          _ ("This bus needs no wiring: it reaches whatever is plugged into "
             "its connector. Many displays ignore writes that come this way."));
      ps_wiring_view_add_notice (self, PS_SEVERITY_WARNING,
                                 _ ("If this is the screen that you are looking at, a wrong EDID "
                                    "can leave it dark. Have a second display at hand."));
      return;
    }

  if (usb != NULL)
    pins =
        (PsWiringAdapter){ adapter->name, usb->ground, usb->sda, usb->scl, usb->five_volt_lines };
  ps_wiring_free (self->wiring);
  self->wiring = ps_wiring_new (&pins, panel);
  ps_wiring_view_add_picture (self);
  if (self->wiring->caution != NULL)
    ps_wiring_view_add_notice (self, PS_SEVERITY_WARNING, self->wiring->caution);
  for (guint i = 0; usb != NULL && usb->cautions[i] != NULL; i++)
    ps_wiring_view_add_notice (self, PS_SEVERITY_WARNING, _ (usb->cautions[i]));
  if (adapter != NULL && adapter->kind == PS_ADAPTER_VIRTUAL)
    ps_wiring_view_add_notice (self, PS_SEVERITY_NOTE,
                               _ ("The simulation needs no wires. This is how a real adapter would "
                                  "be connected."));
  for (guint i = 0; i < self->wiring->notes->len; i++)
    ps_wiring_view_add_notice (self, PS_SEVERITY_NOTE, self->wiring->notes->pdata[i]);
}

static void
ps_wiring_view_finalize (GObject *object)
{
  ps_wiring_free (PS_WIRING_VIEW (object)->wiring);
  G_OBJECT_CLASS (ps_wiring_view_parent_class)->finalize (object);
}

static void
ps_wiring_view_class_init (PsWiringViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ps_wiring_view_finalize;
}

static void
ps_wiring_view_init (PsWiringView *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 9, NULL);
}
