#include "app/sequence/ps-edge-dots.h"

#include "app/sequence/ps-sequence-canvas-private.h"
#include "app/widgets/ps-widgets.h"

#include <math.h>

#define DOT_PX 18
#define HEAD_PX 8.0

struct _PsEdgeDots
{
  GtkWidget parent_instance;
  PsSequenceCanvas *canvas;
  char *from; /* of the arrow */
  char *to;
};

G_DEFINE_FINAL_TYPE (PsEdgeDots, ps_edge_dots, GTK_TYPE_WIDGET)

static guint picked_signal;

static void
ps_edge_dots_clicked_cb (PsEdgeDots *self, GtkWidget *dot)
{
  g_autofree char *id = g_strdup (gtk_widget_get_name (dot));

  g_signal_emit (self, picked_signal, 0, id);
}

static GtkWidget *
ps_edge_dots_append (PsEdgeDots *self)
{
  GtkWidget *dot = gtk_button_new ();

  gtk_widget_add_css_class (dot, "edge-dot");
  gtk_widget_set_cursor_from_name (dot, "pointer");
  g_signal_connect_swapped (dot, "clicked", G_CALLBACK (ps_edge_dots_clicked_cb), self);
  gtk_widget_set_parent (dot, GTK_WIDGET (self));
  return dot;
}

static void
ps_edge_dots_remove_from (GtkWidget *dot)
{
  while (dot != NULL)
    {
      GtkWidget *next = gtk_widget_get_next_sibling (dot);

      gtk_widget_unparent (dot);
      dot = next;
    }
}

void
ps_edge_dots_update (PsEdgeDots *self, const PsSequence *sequence, const PsEdge *start,
                     const GArray *likely)
{
  g_autoptr (GPtrArray) edges = ps_sequence_list_edges (sequence);
  GtkWidget *dot = gtk_widget_get_first_child (GTK_WIDGET (self));

  for (guint i = 0; i < edges->len; i++, dot = gtk_widget_get_next_sibling (dot))
    {
      const PsEdge *edge = edges->pdata[i];
      g_autofree char *name = ps_edge_describe (edge);
      gboolean is_likely = FALSE;

      for (guint j = 0; j < likely->len; j++)
        is_likely |= edge
                     == (start != NULL ? g_array_index (likely, PsLikelySpan, j).to
                                       : g_array_index (likely, PsLikelySpan, j).from);
      if (dot == NULL)
        dot = ps_edge_dots_append (self);
      if (g_strcmp0 (gtk_widget_get_tooltip_text (dot), name) != 0)
        {
          gtk_widget_set_tooltip_text (dot, name);
          ps_widget_set_accessible_name (dot, name);
        }
      gtk_widget_set_name (dot, edge->id);
      ps_widget_set_css_class (dot, "likely", is_likely);
      ps_widget_set_css_class (dot, "chosen", edge == start);
    }
  ps_edge_dots_remove_from (dot);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

void
ps_edge_dots_preview (PsEdgeDots *self, const char *from, const char *to)
{
  g_free (self->from);
  g_free (self->to);
  self->from = g_strdup (from);
  self->to = g_strdup (to);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ps_edge_dots_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  const PsDiagram *diagram = ps_sequence_canvas_get_diagram (PS_EDGE_DOTS (widget)->canvas);
  GtkAllocation last = { 0 };

  for (GtkWidget *dot = gtk_widget_get_first_child (widget); dot != NULL;
       dot = gtk_widget_get_next_sibling (dot))
    {
      PsRect box = { 0 };
      gboolean in_sight =
          diagram != NULL
          && ps_diagram_locate (diagram, (PsHit){ PS_HIT_EDGE, gtk_widget_get_name (dot) }, &box);
      GtkAllocation place = { (int) round (box.x + (box.width - DOT_PX) / 2),
                              (int) round (box.y + (box.height - DOT_PX) / 2), DOT_PX, DOT_PX };

      gtk_widget_set_child_visible (dot, in_sight);
      if (!in_sight)
        continue;
      /* Two edges at one moment must both be in reach. */
      if (ABS (place.y - last.y) < DOT_PX / 2 && ABS (place.x - last.x) < DOT_PX)
        place.x = last.x + DOT_PX - 2;
      gtk_widget_measure (dot, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
      gtk_widget_size_allocate (dot, &place, -1);
      last = place;
    }
}

static gboolean
ps_edge_dots_locate (GtkWidget *widget, const char *id, graphene_point_t *center)
{
  graphene_rect_t bounds;

  for (GtkWidget *dot = gtk_widget_get_first_child (widget); dot != NULL;
       dot = gtk_widget_get_next_sibling (dot))
    if (g_strcmp0 (gtk_widget_get_name (dot), id) == 0 && gtk_widget_get_child_visible (dot)
        && gtk_widget_compute_bounds (dot, widget, &bounds))
      {
        graphene_rect_get_center (&bounds, center);
        return TRUE;
      }
  return FALSE;
}

static void
ps_edge_dots_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsEdgeDots *self = PS_EDGE_DOTS (widget);
  graphene_point_t from;
  graphene_point_t to;

  if (ps_edge_dots_locate (widget, self->from, &from)
      && ps_edge_dots_locate (widget, self->to, &to))
    {
      cairo_t *cr = gtk_snapshot_append_cairo (
          snapshot, &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget),
                                         gtk_widget_get_height (widget)));
      const PsTheme *theme =
          ps_theme_get (adw_style_manager_get_dark (adw_style_manager_get_default ()));
      double dx = to.x - from.x;
      double dy = to.y - from.y;
      double tip = hypot (dx, dy) - DOT_PX / 2.0;

      ps_color_use (cr, theme->accent, 1);
      cairo_translate (cr, from.x, from.y);
      cairo_rotate (cr, atan2 (dy, dx));
      cairo_move_to (cr, 0, 0);
      cairo_line_to (cr, tip - HEAD_PX, 0);
      cairo_set_line_width (cr, 2.5);
      cairo_stroke (cr);
      cairo_move_to (cr, tip, 0);
      cairo_line_to (cr, tip - HEAD_PX - 2, HEAD_PX * 0.6);
      cairo_line_to (cr, tip - HEAD_PX - 2, -HEAD_PX * 0.6);
      cairo_fill (cr);
      cairo_destroy (cr);
    }
  GTK_WIDGET_CLASS (ps_edge_dots_parent_class)->snapshot (widget, snapshot);
}

/* The canvas's hint is about dragging, which the dots prevent. */
static void
ps_edge_dots_visible_cb (GtkWidget *widget)
{
  gtk_widget_set_opacity (PS_EDGE_DOTS (widget)->canvas->hint, !gtk_widget_get_visible (widget));
}

PsEdgeDots *
ps_edge_dots_new (PsSequenceCanvas *canvas)
{
  PsEdgeDots *self = g_object_new (PS_TYPE_EDGE_DOTS, "visible", FALSE, NULL);

  self->canvas = canvas;
  g_signal_connect_object (canvas, "view-changed", G_CALLBACK (gtk_widget_queue_allocate), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::visible", G_CALLBACK (ps_edge_dots_visible_cb), NULL);
  gtk_overlay_add_overlay (canvas->layers, GTK_WIDGET (self));
  return self;
}

static void
ps_edge_dots_dispose (GObject *object)
{
  ps_edge_dots_remove_from (gtk_widget_get_first_child (GTK_WIDGET (object)));
  g_clear_pointer (&PS_EDGE_DOTS (object)->from, g_free);
  g_clear_pointer (&PS_EDGE_DOTS (object)->to, g_free);
  G_OBJECT_CLASS (ps_edge_dots_parent_class)->dispose (object);
}

static void
ps_edge_dots_class_init (PsEdgeDotsClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ps_edge_dots_dispose;
  GTK_WIDGET_CLASS (klass)->size_allocate = ps_edge_dots_size_allocate;
  GTK_WIDGET_CLASS (klass)->snapshot = ps_edge_dots_snapshot;
  picked_signal = g_signal_new ("picked", PS_TYPE_EDGE_DOTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
ps_edge_dots_init (PsEdgeDots *self)
{
}
