/* Selecting, zooming and scrolling the pages with the pointer and the keys. */
#include "app/datasheet/ps-sheet-view-private.h"
#include "datasheet/pages/ps-page-pick.h"

#define DRAG_THRESHOLD_PX 4.0
#define PIXELS_PER_NOTCH 60.0
/* A key moves an edge by about a line of a table, or by a short word. */
#define STEP_DOWN_POINTS 12.0
#define STEP_ACROSS_POINTS 24.0

static void
ps_sheet_view_drag_begin_cb (PsSheetView *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->dragged = FALSE;
  if (self->pages != NULL)
    self->press = ps_sheet_view_locate (self, 0, x, y);
}

static void
ps_sheet_view_drag_update_cb (PsSheetView *self, double dx, double dy, GtkGestureDrag *gesture)
{
  PsBox start = self->press.box;
  double x = 0;
  double y = 0;

  self->dragged |= hypot (dx, dy) >= DRAG_THRESHOLD_PX;
  if (self->press.page == 0 || !self->dragged)
    return;
  gtk_gesture_drag_get_start_point (gesture, &x, &y);

  /* A table may be higher than the view. */
  for (guint i = 0; i < G_N_ELEMENTS (self->adjustments); i++)
    {
      double at = gtk_adjustment_get_value (self->adjustments[i]) + (i == 0 ? x + dx : y + dy);

      gtk_adjustment_clamp_page (self->adjustments[i], at, at);
    }

  PsBox end = ps_sheet_view_locate (self, self->press.page, x + dx, y + dy).box;

  ps_sheet_view_select (
      self, (PsPagePlace){ self->press.page,
                           { fmin (start.left, end.left), fmin (start.top, end.top),
                             fmax (start.left, end.left), fmax (start.top, end.top) } });
}

static void
ps_sheet_view_drag_end_cb (PsSheetView *self)
{
  PsPagePlace press = self->press;

  if (press.page == 0)
    return;
  if (!self->dragged)
    ps_sheet_view_select (
        self,
        (PsPagePlace){ press.page, ps_page_find_word (ps_pdf_pages_get (self->pages, press.page),
                                                      press.box.left, press.box.top) });
  g_signal_emit_by_name (self, "selected");
}

static void
ps_sheet_view_released_cb (PsSheetView *self, int presses)
{
  if (presses == 2 && !self->dragged)
    g_signal_emit_by_name (self, "activated");
}

static void
ps_sheet_view_motion_cb (PsSheetView *self, double x, double y)
{
  self->pointer = GRAPHENE_POINT_INIT (x, y);
}

static gboolean
ps_sheet_view_scroll_cb (PsSheetView *self, double dx, double dy, GtkEventController *controller)
{
  if ((gtk_event_controller_get_current_event_state (controller) & GDK_CONTROL_MASK) == 0)
    return GDK_EVENT_PROPAGATE;
  if (gtk_event_controller_scroll_get_unit (GTK_EVENT_CONTROLLER_SCROLL (controller))
      == GDK_SCROLL_UNIT_SURFACE)
    dy /= PIXELS_PER_NOTCH;
  ps_sheet_view_set_scale (self, self->scale * pow (PS_SHEET_ZOOM_STEP, -dy), self->pointer.x,
                           self->pointer.y);
  return GDK_EVENT_STOP;
}

static void
ps_sheet_view_pinch_begin_cb (PsSheetView *self)
{
  self->pinch_scale = self->scale;
}

static void
ps_sheet_view_pinch_cb (PsSheetView *self, double factor, GtkGesture *gesture)
{
  double x = 0;
  double y = 0;

  gtk_gesture_get_bounding_box_center (gesture, &x, &y);
  ps_sheet_view_set_scale (self, self->pinch_scale * factor, x, y);
}

static PsPagePlace
ps_sheet_view_start_band (PsSheetView *self)
{
  double height = gtk_widget_get_height (GTK_WIDGET (self));
  PsPagePlace top = ps_sheet_view_locate (self, self->page, 0, 0);
  PsPagePlace bottom = ps_sheet_view_locate (self, self->page, 0, height);
  gboolean sees_mark = self->mark.page == top.page && self->mark.box.bottom > top.box.top
                       && self->mark.box.top < bottom.box.top;
  PsPagePlace band = self->selection.page != 0 ? self->selection : sees_mark ? self->mark : top;

  band.box.left = 0;
  band.box.right = ps_sheet_pictures_get (self->pictures, band.page)->width;
  band.box.bottom = fmax (band.box.bottom, band.box.top + STEP_DOWN_POINTS);
  return band;
}

void
ps_sheet_view_extend_selection (PsSheetView *self, GtkOrientation orientation, int steps,
                                gboolean from_start)
{
  if (self->pages == NULL)
    return;

  PsPagePlace place = self->extending ? self->selection : ps_sheet_view_start_band (self);
  const PsSheetPicture *page = ps_sheet_pictures_get (self->pictures, place.page);
  gboolean down = orientation == GTK_ORIENTATION_VERTICAL;
  double step = down ? STEP_DOWN_POINTS : STEP_ACROSS_POINTS;
  double *start = down ? &place.box.top : &place.box.left;
  double *end = down ? &place.box.bottom : &place.box.right;

  if (from_start)
    *start = fmax (0, fmin (*start + steps * step, *end - step));
  else
    *end = fmin (down ? page->height : page->width, fmax (*end + steps * step, *start + step));

  PsPagePlace edge = place;

  *(from_start ? &edge.box.bottom : &edge.box.top) =
      from_start ? place.box.top + 1 : place.box.bottom - 1;
  ps_sheet_view_select (self, place);
  self->extending = self->selection.page != 0;
  if (down)
    ps_sheet_view_reveal (self, edge);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "selected");
}

static gboolean
ps_sheet_view_key_cb (PsSheetView *self, guint key, guint code, GdkModifierType held)
{
  /* Page Up, Page Down, Home and End are the scrolled window's. */
  static const struct
  {
    guint key;
    GtkOrientation orientation;
    int direction;
  } arrows[] = {
    { GDK_KEY_Left, GTK_ORIENTATION_HORIZONTAL, -1 },
    { GDK_KEY_Right, GTK_ORIENTATION_HORIZONTAL, 1 },
    { GDK_KEY_Up, GTK_ORIENTATION_VERTICAL, -1 },
    { GDK_KEY_Down, GTK_ORIENTATION_VERTICAL, 1 },
  };

  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    {
      g_signal_emit_by_name (self, "activated");
      return GDK_EVENT_STOP;
    }
  if (key == GDK_KEY_Escape && self->selection.page != 0)
    {
      ps_sheet_view_select (self, (PsPagePlace){ 0 });
      g_signal_emit_by_name (self, "selected");
      return GDK_EVENT_STOP;
    }
  for (guint i = 0; i < G_N_ELEMENTS (arrows); i++)
    if (key == arrows[i].key && (held & GDK_SHIFT_MASK) != 0)
      {
        ps_sheet_view_extend_selection (self, arrows[i].orientation, arrows[i].direction,
                                        (held & GDK_CONTROL_MASK) != 0);
        return GDK_EVENT_STOP;
      }
    else if (key == arrows[i].key)
      {
        GtkAdjustment *adjustment = self->adjustments[arrows[i].orientation];

        gtk_adjustment_set_value (
            adjustment, gtk_adjustment_get_value (adjustment)
                            + arrows[i].direction * gtk_adjustment_get_step_increment (adjustment));
        return GDK_EVENT_STOP;
      }
  return GDK_EVENT_PROPAGATE;
}

void
ps_sheet_view_add_input (PsSheetView *self)
{
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ());
  GtkEventController *click = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());
  GtkEventController *pinch = GTK_EVENT_CONTROLLER (gtk_gesture_zoom_new ());
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *all[] = { click, drag, pinch, motion, scroll, keys };

  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (ps_sheet_view_drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (ps_sheet_view_drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (ps_sheet_view_drag_end_cb), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (ps_sheet_view_released_cb), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (ps_sheet_view_pinch_begin_cb), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (ps_sheet_view_pinch_cb), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (ps_sheet_view_motion_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (ps_sheet_view_scroll_cb), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (ps_sheet_view_key_cb), self);
  for (guint i = 0; i < G_N_ELEMENTS (all); i++)
    gtk_widget_add_controller (GTK_WIDGET (self), all[i]);
}
