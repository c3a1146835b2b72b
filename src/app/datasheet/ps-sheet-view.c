#include "app/datasheet/ps-sheet-view-private.h"

#include "core/ps-i18n.h"

#define GAP_POINTS 10.0
#define MIN_SCALE 0.25
#define MAX_SCALE 5.0
/* Figures have no words, so fitting the text shows at least this much of the page. */
#define MIN_FITTED_SHARE 0.7
#define REVEAL_MARGIN_PX 8.0

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

G_DEFINE_FINAL_TYPE_WITH_CODE (PsSheetView, ps_sheet_view, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

/* The paper is white in either theme, so these do not follow it. */
static const GdkRGBA paper = { 1, 1, 1, 1 };
static const GdkRGBA pencil = { 0.4F, 0.4F, 0.4F, 1 };
static const GdkRGBA mark_color = { 0.9F, 0.45F, 0, 1 };
static const GdkRGBA highlight_color = { 0.95F, 0.8F, 0, 1 };
static const GdkRGBA selection_color = { 0.11F, 0.44F, 0.85F, 1 };

static PsBox
ps_sheet_view_get_frame (PsSheetView *self, guint page)
{
  return g_array_index (self->frames, PsBox, page - 1);
}

/* Where the desk's corner is in the widget. */
static graphene_point_t
ps_sheet_view_get_origin (PsSheetView *self)
{
  double spare = gtk_widget_get_width (GTK_WIDGET (self)) - self->desk_width * self->scale;

  return GRAPHENE_POINT_INIT (
      round (spare > 0 ? spare / 2 : -gtk_adjustment_get_value (self->adjustments[0])),
      round (-gtk_adjustment_get_value (self->adjustments[1])));
}

static graphene_rect_t
ps_sheet_view_project (PsSheetView *self, PsPagePlace place)
{
  PsBox frame = ps_sheet_view_get_frame (self, place.page);
  graphene_point_t origin = ps_sheet_view_get_origin (self);

  return GRAPHENE_RECT_INIT (
      origin.x + round (frame.left * self->scale) + round (place.box.left * self->scale),
      origin.y + round (frame.top * self->scale) + round (place.box.top * self->scale),
      round ((place.box.right - place.box.left) * self->scale),
      round (ps_box_get_height (place.box) * self->scale));
}

PsPagePlace
ps_sheet_view_locate (PsSheetView *self, guint page, double x, double y)
{
  graphene_point_t origin = ps_sheet_view_get_origin (self);

  x = (x - origin.x) / self->scale;
  y = (y - origin.y) / self->scale;
  if (page == 0)
    for (page = 1; page < self->frames->len && ps_sheet_view_get_frame (self, page).bottom < y;)
      page++;

  PsBox frame = ps_sheet_view_get_frame (self, page);

  x = CLAMP (x, frame.left, frame.right) - frame.left;
  y = CLAMP (y, frame.top, frame.bottom) - frame.top;
  return (PsPagePlace){ page, { x, y, x, y } };
}

static void
ps_sheet_view_scrolled_cb (PsSheetView *self)
{
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (self->pages == NULL || self->wanted.page != 0)
    return;

  guint page =
      ps_sheet_view_locate (self, 0, 0, gtk_widget_get_height (GTK_WIDGET (self)) / 2.0).page;

  if (page == self->page)
    return;
  self->page = page;
  g_signal_emit_by_name (self, "moved");
}

/* Puts the desk's point @x, @y in the corner of the view. */
static void
ps_sheet_view_scroll_to (PsSheetView *self, double x, double y)
{
  const double values[] = { x, y };
  const double lengths[] = { self->desk_width, self->desk_height };

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    {
      double room = gtk_widget_get_size (GTK_WIDGET (self), i);

      gtk_adjustment_configure (self->adjustments[i], values[i] * self->scale, 0,
                                fmax (room, lengths[i] * self->scale), room * 0.1, room * 0.9,
                                room);
    }
  ps_sheet_view_scrolled_cb (self);
}

/* Where a view of @room pixels must start on the desk to show @start to @end. */
static double
ps_sheet_view_fit_range (PsSheetView *self, double now, int room, double start, double end)
{
  double margin = REVEAL_MARGIN_PX / self->scale;
  double length = room / self->scale;

  if (start >= now && end <= now + length)
    return now;
  return start - fmax (margin, (length - (end - start)) * 0.45);
}

static void
ps_sheet_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PsSheetView *self = PS_SHEET_VIEW (widget);
  PsPagePlace wanted = self->wanted;
  double x = gtk_adjustment_get_value (self->adjustments[0]) / self->scale;
  double y = gtk_adjustment_get_value (self->adjustments[1]) / self->scale;

  if (self->fits && self->pages != NULL)
    {
      self->scale = CLAMP (width / (self->text_right - self->text_left), MIN_SCALE, MAX_SCALE);
      x = self->desk_width / 2 + self->text_left;
    }
  if (wanted.page != 0)
    {
      PsBox frame = ps_sheet_view_get_frame (self, wanted.page);

      if (ps_box_is_empty (wanted.box))
        y = frame.top - GAP_POINTS / 2;
      else
        {
          if (!self->fits || (wanted.box.right - wanted.box.left) * self->scale < width)
            x = ps_sheet_view_fit_range (self, x, width, frame.left + wanted.box.left,
                                         frame.left + wanted.box.right);
          y = ps_sheet_view_fit_range (self, y, height, frame.top + wanted.box.top,
                                       frame.top + wanted.box.bottom);
        }
    }
  ps_sheet_view_scroll_to (self, x, y);
  self->wanted.page = 0;
}

static void
ps_sheet_view_lay_out (PsSheetView *self)
{
  guint count = self->pages->pages->len;

  self->desk_width = 0;
  self->desk_height = GAP_POINTS;
  for (guint page = 1; page <= count; page++)
    self->desk_width = fmax (self->desk_width,
                             ps_sheet_pictures_get (self->pictures, page)->width + 2 * GAP_POINTS);
  g_array_set_size (self->frames, 0);
  for (guint page = 1; page <= count; page++)
    {
      const PsSheetPicture *picture = ps_sheet_pictures_get (self->pictures, page);
      PsBox frame = { (self->desk_width - picture->width) / 2, self->desk_height,
                      (self->desk_width + picture->width) / 2,
                      self->desk_height + picture->height };

      g_array_append_val (self->frames, frame);
      self->desk_height = frame.bottom + GAP_POINTS;
    }
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

/* Only its picture tells for certain how large a page is, and which way it is turned. */
static void
ps_sheet_view_rendered_cb (PsSheetView *self, guint page)
{
  const PsSheetPicture *picture = ps_sheet_pictures_get (self->pictures, page);
  double grown = picture->height - ps_box_get_height (ps_sheet_view_get_frame (self, page));

  if (fabs (grown) > GAP_POINTS / 2)
    {
      ps_sheet_view_lay_out (self);
      if (page < self->page)
        ps_sheet_view_scroll_to (
            self, gtk_adjustment_get_value (self->adjustments[0]) / self->scale,
            gtk_adjustment_get_value (self->adjustments[1]) / self->scale + grown);
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* The pane is narrow, so the margins that three pages in four leave blank are kept out of sight. */
static void
ps_sheet_view_measure_text (PsSheetView *self)
{
  g_autoptr (GArray) lefts = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) rights = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < self->pages->pages->len; i++)
    {
      const PsPdfPage *page = self->pages->pages->pdata[i];
      double half = page->width / 2;
      double left = page->words->len > 0 ? half * MIN_FITTED_SHARE : half;
      double right = left;

      for (guint j = 0; j < page->words->len; j++)
        {
          left = fmax (left, half - g_array_index (page->words, PsWord, j).box.left);
          right = fmax (right, g_array_index (page->words, PsWord, j).box.right - half);
        }
      g_array_append_vals (lefts, &(double){ fmin (left, half) }, 1);
      g_array_append_vals (rights, &(double){ fmin (right, half) }, 1);
    }
  g_array_sort (lefts, compare_numbers);
  g_array_sort (rights, compare_numbers);
  self->text_left = -g_array_index (lefts, double, lefts->len * 3 / 4) - GAP_POINTS;
  self->text_right = g_array_index (rights, double, rights->len * 3 / 4) + GAP_POINTS;
}

void
ps_sheet_view_set_pages (PsSheetView *self, PsPdfPages *pages)
{
  g_clear_object (&self->pictures);
  g_clear_pointer (&self->pages, ps_pdf_pages_unref);
  g_clear_pointer (&self->highlights, g_array_unref);
  self->wanted = self->mark = self->selection = self->press = (PsPagePlace){ 0 };
  if (pages->pages->len == 0)
    return;
  self->pages = ps_pdf_pages_ref (pages);
  self->pictures = ps_sheet_pictures_new (pages);
  g_signal_connect_swapped (self->pictures, "rendered", G_CALLBACK (ps_sheet_view_rendered_cb),
                            self);
  ps_sheet_view_lay_out (self);
  ps_sheet_view_measure_text (self);
  ps_sheet_view_reveal (self, (PsPagePlace){ 1 });
}

static gboolean
ps_sheet_view_has (PsSheetView *self, PsPagePlace place)
{
  return self->pages != NULL && ps_pdf_pages_get (self->pages, place.page) != NULL;
}

guint
ps_sheet_view_get_page (PsSheetView *self)
{
  return self->page;
}

void
ps_sheet_view_reveal (PsSheetView *self, PsPagePlace place)
{
  if (!ps_sheet_view_has (self, place))
    return;
  self->wanted = place;
  self->page = place.page;
  g_signal_emit_by_name (self, "moved");
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

void
ps_sheet_view_set_scale (PsSheetView *self, double scale, double x, double y)
{
  graphene_point_t origin = ps_sheet_view_get_origin (self);
  double old = self->scale;

  self->fits = FALSE;
  self->scale = CLAMP (scale, MIN_SCALE, MAX_SCALE);
  ps_sheet_view_scroll_to (self, (x - origin.x) / old - x / self->scale,
                           (y - origin.y) / old - y / self->scale);
}

void
ps_sheet_view_zoom (PsSheetView *self, int steps)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->fits = TRUE;
  if (steps != 0)
    ps_sheet_view_set_scale (self, self->scale * pow (PS_SHEET_ZOOM_STEP, steps),
                             gtk_widget_get_width (widget) / 2.0,
                             gtk_widget_get_height (widget) / 2.0);
  gtk_widget_queue_allocate (widget);
}

void
ps_sheet_view_mark (PsSheetView *self, PsPagePlace place)
{
  self->mark = place;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ps_sheet_view_select (PsSheetView *self, PsPagePlace place)
{
  self->extending = FALSE;
  self->selection = ps_box_is_empty (place.box) ? (PsPagePlace){ 0 } : place;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

PsPagePlace
ps_sheet_view_get_selection (PsSheetView *self)
{
  return self->selection;
}

void
ps_sheet_view_highlight (PsSheetView *self, GArray *places)
{
  g_clear_pointer (&self->highlights, g_array_unref);
  self->highlights = places != NULL ? g_array_ref (places) : NULL;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ps_sheet_view_paint_place (PsSheetView *self, GtkSnapshot *snapshot, PsPagePlace place,
                           GdkRGBA color, float line_px, float spare_px)
{
  if (!ps_sheet_view_has (self, place) || ps_box_is_empty (place.box))
    return;

  graphene_rect_t bounds = ps_sheet_view_project (self, place);
  GskRoundedRect outline;

  if (bounds.origin.y > (float) gtk_widget_get_height (GTK_WIDGET (self))
      || bounds.origin.y + bounds.size.height < 0)
    return;
  graphene_rect_inset (&bounds, -spare_px, -spare_px);
  gsk_rounded_rect_init_from_rect (&outline, &bounds, 2);
  gtk_snapshot_append_color (
      snapshot, &(GdkRGBA){ color.red, color.green, color.blue, line_px > 0 ? 0.14F : 0.4F },
      &bounds);
  if (line_px > 0)
    gtk_snapshot_append_border (snapshot, &outline, (float[]){ line_px, line_px, line_px, line_px },
                                (GdkRGBA[]){ color, color, color, color });
}

static void
ps_sheet_view_paint_page (PsSheetView *self, GtkSnapshot *snapshot, guint page)
{
  const PsSheetPicture *picture = ps_sheet_pictures_get (self->pictures, page);
  graphene_rect_t bounds = ps_sheet_view_project (
      self, (PsPagePlace){ page, { 0, 0, picture->width, picture->height } });

  if (picture->texture != NULL)
    {
      gtk_snapshot_append_texture (snapshot, picture->texture, &bounds);
      return;
    }

  g_autofree char *name = g_strdup_printf (_ ("Page %u"), page);
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (
      GTK_WIDGET (self), picture->failure != NULL ? picture->failure : name);

  gtk_snapshot_append_color (snapshot, &paper, &bounds);
  pango_layout_set_width (layout, pango_units_from_double (bounds.size.width * MIN_FITTED_SHARE));
  pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (
      snapshot,
      &GRAPHENE_POINT_INIT (bounds.origin.x + bounds.size.width * (1 - MIN_FITTED_SHARE) / 2,
                            bounds.origin.y + bounds.size.height / 2));
  gtk_snapshot_append_layout (snapshot, layout, &pencil);
  gtk_snapshot_restore (snapshot);
}

static void
ps_sheet_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsSheetView *self = PS_SHEET_VIEW (widget);

  if (self->pages == NULL)
    return;

  guint first = ps_sheet_view_locate (self, 0, 0, 0).page;
  guint last = ps_sheet_view_locate (self, 0, 0, gtk_widget_get_height (widget)).page;

  ps_sheet_pictures_want (self->pictures, first, last,
                          self->scale * gtk_widget_get_scale_factor (widget));
  for (guint page = first; page <= last; page++)
    ps_sheet_view_paint_page (self, snapshot, page);
  for (guint i = 0; self->highlights != NULL && i < self->highlights->len; i++)
    ps_sheet_view_paint_place (self, snapshot, g_array_index (self->highlights, PsPagePlace, i),
                               highlight_color, 0, 2);
  ps_sheet_view_paint_place (self, snapshot, self->mark, mark_color, 2, 4);
  ps_sheet_view_paint_place (self, snapshot, self->selection, selection_color, 1, 2);
}

static void
ps_sheet_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object (value, PS_SHEET_VIEW (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
ps_sheet_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id != PROP_HADJUSTMENT && id != PROP_VADJUSTMENT)
    return;

  GtkAdjustment **own = &PS_SHEET_VIEW (object)->adjustments[id - PROP_HADJUSTMENT];
  GtkAdjustment *given = g_value_get_object (value);

  if (*own != NULL)
    g_signal_handlers_disconnect_by_data (*own, object);
  g_clear_object (own);
  *own = g_object_ref_sink (given != NULL ? given : gtk_adjustment_new (0, 0, 0, 0, 0, 0));
  g_signal_connect_object (*own, "value-changed", G_CALLBACK (ps_sheet_view_scrolled_cb), object,
                           G_CONNECT_SWAPPED);
}

static void
ps_sheet_view_finalize (GObject *object)
{
  PsSheetView *self = PS_SHEET_VIEW (object);

  g_clear_object (&self->adjustments[0]);
  g_clear_object (&self->adjustments[1]);
  g_clear_object (&self->pictures);
  g_clear_pointer (&self->pages, ps_pdf_pages_unref);
  g_clear_pointer (&self->highlights, g_array_unref);
  g_array_unref (self->frames);
  G_OBJECT_CLASS (ps_sheet_view_parent_class)->finalize (object);
}

static void
ps_sheet_view_class_init (PsSheetViewClass *klass)
{
  static const char *const signals[] = { "moved", "selected", "activated" };
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = ps_sheet_view_get_property;
  object_class->set_property = ps_sheet_view_set_property;
  object_class->finalize = ps_sheet_view_finalize;
  widget_class->size_allocate = ps_sheet_view_size_allocate;
  widget_class->snapshot = ps_sheet_view_snapshot;
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name (widget_class, "sheet");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_new (signals[i], PS_TYPE_SHEET_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, 0);
}

static void
ps_sheet_view_init (PsSheetView *self)
{
  self->frames = g_array_new (FALSE, FALSE, sizeof (PsBox));
  self->scale = 1;
  self->fits = TRUE;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "crosshair");
  ps_sheet_view_add_input (self);
}
