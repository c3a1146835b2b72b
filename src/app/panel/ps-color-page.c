#include "app/datasheet/ps-place-button.h"
#include "app/panel/ps-panel-pages.h"
#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-field-editor.h"
#include "app/widgets/ps-form.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "draw/panel/ps-gamut-drawing.h"

#define GESTURE "drag a color"
#define DECIMALS 3
#define HIGHEST_COORDINATE 0.999

struct _PsColorPage
{
  PsPage parent_instance;
  GtkWidget *diagram;
  GtkWidget *curve;
  GtkWidget *heading;
  AdwBin *values;
  GtkWidget *refusal;
  GtkWidget *coverage;
  PsForm *form;

  PsGamut gamut;
  gboolean in_edid; /* where the points that are shown and edited are kept */
  GPtrArray *editors;
  GtkWidget *ranges[PS_POINT_NONE];
  PsGamutPoint point; /* under the pointer, or being dragged */
  gboolean dragging;
  PsXy start;
};

G_DEFINE_FINAL_TYPE (PsColorPage, ps_color_page, PS_TYPE_PAGE)

static PsGamutLayout
ps_color_page_lay_out (PsColorPage *self)
{
  return ps_gamut_layout_new (gtk_widget_get_width (self->diagram),
                              gtk_widget_get_height (self->diagram));
}

static void
ps_color_page_draw_diagram_cb (cairo_t *cr, const PsTheme *theme, int width, int height,
                               gpointer data)
{
  PsColorPage *self = data;

  ps_gamut_draw (cr, theme, ps_color_page_lay_out (self), &self->gamut, self->point);
}

static void
ps_color_page_draw_curve_cb (cairo_t *cr, const PsTheme *theme, int width, int height,
                             gpointer data)
{
  ps_gamma_draw (cr, theme, PS_COLOR_PAGE (data)->gamut.gamma, width, height);
}

static void
ps_color_page_motion_cb (PsColorPage *self, double x, double y)
{
  PsGamutPoint point =
      ps_gamut_layout_find_point (ps_color_page_lay_out (self), &self->gamut, x, y);

  if (self->dragging || point == self->point)
    return;
  self->point = point;
  gtk_widget_set_cursor_from_name (self->diagram, point != PS_POINT_NONE ? "move" : NULL);
  gtk_widget_queue_draw (self->diagram);
}

static void
ps_color_page_drag_begin_cb (PsColorPage *self, double x, double y)
{
  ps_color_page_motion_cb (self, x, y);
  self->dragging = self->point != PS_POINT_NONE;
  if (self->dragging)
    self->start = self->gamut.points[self->point];
}

static void
ps_color_page_drag_update_cb (PsColorPage *self, double dx, double dy)
{
  if (!self->dragging)
    return;

  PsDocument *document = ps_page_get_document (PS_PAGE (self));
  g_autoptr (PsContent) draft = ps_document_begin (document, GESTURE);
  double scale = ps_color_page_lay_out (self).scale;
  const double moves[] = { dx / scale, -dy / scale };

  for (guint is_y = 0; is_y < G_N_ELEMENTS (moves); is_y++)
    {
      double to = (is_y ? self->start.y : self->start.x) + moves[is_y];
      g_autofree char *path = ps_gamut_dup_path (self->point, (gboolean) is_y, self->in_edid);
      g_autofree char *value = ps_number_format (CLAMP (to, 0, HIGHEST_COORDINATE), DECIMALS);

      if (moves[is_y] != 0 && !ps_content_set (draft, path, value, NULL))
        return;
    }
  ps_document_commit (document, g_steal_pointer (&draft), GESTURE);
}

static void
ps_color_page_drag_end_cb (PsColorPage *self)
{
  self->dragging = FALSE;
  ps_document_end_gesture (ps_page_get_document (PS_PAGE (self)), GESTURE);
}

static void
ps_color_page_add_editor (PsColorPage *self, GtkGrid *grid, const char *path, int column, int row)
{
  PsDocument *document = ps_page_get_document (PS_PAGE (self));
  const PsField *field = ps_document_find_field (document, path);

  /* An EDID that is cut short may end before it. */
  if (field == NULL)
    return;

  PsFieldEditor *editor = ps_field_editor_new (document, field, field->label);

  ps_field_editor_set_width_chars (editor, 6);
  g_signal_connect_swapped (editor, "refused", G_CALLBACK (ps_text_label_update), self->refusal);
  gtk_grid_attach (grid, GTK_WIDGET (editor), column, row, 1, 1);
  g_ptr_array_add (self->editors, editor);
}

static void
ps_color_page_build_values (PsColorPage *self)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 8, NULL);

  g_ptr_array_set_size (self->editors, 0);
  gtk_grid_attach (grid, gtk_label_new ("x"), 1, 0, 1, 1);
  gtk_grid_attach (grid, gtk_label_new ("y"), 2, 0, 1, 1);
  for (PsGamutPoint point = 0; point < PS_POINT_NONE; point++)
    {
      int row = (int) point + 1;

      gtk_grid_attach (grid,
                       g_object_new (GTK_TYPE_LABEL, "label", ps_gamut_point_get_label (point),
                                     "xalign", 0.0, NULL),
                       0, row, 1, 1);
      for (int is_y = 0; is_y <= 1; is_y++)
        {
          g_autofree char *path = ps_gamut_dup_path (point, is_y, self->in_edid);

          ps_color_page_add_editor (self, grid, path, 1 + is_y, row);
          if (!is_y && !self->in_edid)
            gtk_grid_attach (grid,
                             ps_place_button_new (ps_page_get_document (PS_PAGE (self)), path,
                                                  ps_gamut_point_get_label (point)),
                             4, row, 1, 1);
        }
      self->ranges[point] = ps_text_label_new (NULL, "caption dim-label");
      gtk_grid_attach (grid, self->ranges[point], 3, row, 1, 1);
    }
  gtk_grid_attach (grid, g_object_new (GTK_TYPE_LABEL, "label", _ ("Gamma"), "xalign", 0.0, NULL),
                   0, PS_POINT_NONE + 1, 1, 1);
  ps_color_page_add_editor (self, grid, self->in_edid ? "base.gamma" : "color.gamma", 1,
                            PS_POINT_NONE + 1);
  adw_bin_set_child (self->values, GTK_WIDGET (grid));
  ps_text_label_update (self->heading, self->in_edid ? _ ("In the EDID") : _ ("Typical Values"));
}

static void
ps_color_page_show_numbers (PsColorPage *self)
{
  g_autoptr (GString) coverage = g_string_new (NULL);

  for (PsGamutPoint point = 0; point < PS_POINT_NONE; point++)
    {
      g_autofree char *x = ps_limits_format (self->gamut.x_limits[point], PS_UNIT_NONE);
      g_autofree char *y = ps_limits_format (self->gamut.y_limits[point], PS_UNIT_NONE);
      g_autofree char *text = g_strdup_printf (_ ("Allowed: x %s, y %s"), x, y);

      ps_text_label_update (self->ranges[point],
                            ps_limits_is_known (self->gamut.x_limits[point]) ? text : NULL);
    }
  for (guint i = 0; i < PS_N_GAMUT_STANDARDS; i++)
    {
      const PsGamutStandard *standard = &ps_gamut_standards[i];
      g_autofree char *covered = ps_quantity_format (
          ps_gamut_get_coverage_percent (&self->gamut, standard), PS_UNIT_PERCENT, 1);
      g_autofree char *area = ps_quantity_format (
          ps_gamut_get_area_percent (&self->gamut, standard), PS_UNIT_PERCENT, 1);

      g_string_append (coverage, i > 0 ? "\n" : "");
      g_string_append_printf (coverage, _ ("%s: covers %s, with %s of its area"), standard->name,
                              covered, area);
    }
  ps_text_label_update (self->coverage, coverage->str);
}

static void
ps_color_page_refresh (PsPage *page)
{
  PsColorPage *self = PS_COLOR_PAGE (page);
  PsDocument *document = ps_page_get_document (page);
  const PsContent *content = ps_page_get_content (page);
  const PsEdid *edid = ps_content_get_edid (content);
  double old_gamma = self->gamut.gamma;

  self->gamut = ps_gamut_new (content->panel, edid);
  if (self->editors->len == 0 || self->in_edid != (edid != NULL))
    {
      self->in_edid = edid != NULL;
      ps_color_page_build_values (self);
    }
  for (guint i = 0; i < self->editors->len; i++)
    {
      const PsField *field =
          ps_document_find_field (document, ps_field_editor_get_path (self->editors->pdata[i]));

      if (field != NULL)
        ps_field_editor_update (self->editors->pdata[i], field);
    }
  ps_color_page_show_numbers (self);
  ps_form_update_sections (self->form, document, (const char *const[]){ "color", "optics", NULL });
  gtk_widget_queue_draw (self->diagram);
  if (self->gamut.gamma != old_gamma)
    gtk_widget_queue_draw (self->curve);
}

static void
ps_color_page_reveal (PsPage *page, const char *path)
{
  ps_form_reveal (PS_COLOR_PAGE (page)->form, path, TRUE);
}

static void
ps_color_page_finalize (GObject *object)
{
  g_ptr_array_unref (PS_COLOR_PAGE (object)->editors);
  G_OBJECT_CLASS (ps_color_page_parent_class)->finalize (object);
}

static void
ps_color_page_class_init (PsColorPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_color_page_finalize;
  PS_PAGE_CLASS (klass)->refresh = ps_color_page_refresh;
  PS_PAGE_CLASS (klass)->reveal = ps_color_page_reveal;
  g_type_ensure (PS_TYPE_CANVAS);
  g_type_ensure (PS_TYPE_FORM);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-color-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsColorPage, diagram);
  gtk_widget_class_bind_template_child (widget_class, PsColorPage, curve);
  gtk_widget_class_bind_template_child (widget_class, PsColorPage, heading);
  gtk_widget_class_bind_template_child (widget_class, PsColorPage, values);
  gtk_widget_class_bind_template_child (widget_class, PsColorPage, refusal);
  gtk_widget_class_bind_template_child (widget_class, PsColorPage, coverage);
  gtk_widget_class_bind_template_child (widget_class, PsColorPage, form);
  gtk_widget_class_bind_template_callback (widget_class, ps_color_page_motion_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_color_page_drag_begin_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_color_page_drag_update_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_color_page_drag_end_cb);
}

static void
ps_color_page_init (PsColorPage *self)
{
  self->editors = g_ptr_array_new ();
  self->point = PS_POINT_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_canvas_set_func (PS_CANVAS (self->diagram), ps_color_page_draw_diagram_cb, self);
  ps_canvas_set_func (PS_CANVAS (self->curve), ps_color_page_draw_curve_cb, self);
}
