#include "app/panel/ps-mode-canvas.h"
#include "app/panel/ps-mode-figures.h"
#include "app/panel/ps-panel-pages.h"
#include "app/widgets/ps-form.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "panel/video/ps-refresh.h"

#include <string.h>

struct _PsTimingPage
{
  PsPage parent_instance;
  char *place;
  GtkWidget *editor;
  GtkWidget *no_mode;
  GtkMenuButton *chooser;
  GtkWidget *chooser_label;
  GtkWidget *reset;
  PsModeCanvas *canvas;
  PsModeFigures *figures;
  GtkWidget *solver;
  GtkWidget *range;
  GtkEditable *rate;
  GtkWidget *solver_error;
  PsForm *form;
};

G_DEFINE_FINAL_TYPE (PsTimingPage, ps_timing_page, PS_TYPE_PAGE)

static char *
ps_timing_page_describe_range (const PsPanel *panel)
{
  PsRefreshRange range;
  g_autoptr (GError) error = NULL;

  if (!ps_panel_find_refresh_range (panel, &range, &error))
    return g_strdup (error->message);

  g_autofree char *text = ps_limits_format (ps_refresh_range_get_hz (&range), PS_UNIT_HZ);

  return g_strdup_printf (
      range.slowest_is_unstated || range.fastest_is_unstated
          ? _ ("The clock and totals allow %s; the datasheet does not promise all of it.")
          : _ ("The limits allow %s."),
      text);
}

static void
ps_timing_page_refresh (PsPage *page)
{
  PsTimingPage *self = PS_TIMING_PAGE (page);
  PsDocument *document = ps_page_get_document (page);
  const PsPanel *panel = ps_page_get_content (page)->panel;
  g_autoptr (GPtrArray) modes = ps_content_list_editable_modes (ps_page_get_content (page));
  const PsPlacedMode *placed = ps_placed_modes_find (modes, self->place);
  PsMode own;

  if (placed == NULL && modes->len > 0)
    {
      placed = modes->pdata[0];
      g_free (self->place);
      self->place = g_strdup (placed->path);
    }

  gtk_widget_set_visible (self->editor, placed != NULL);
  gtk_widget_set_visible (self->solver,
                          placed != NULL && panel != NULL && ps_panel_has_raster (panel));
  ps_text_label_update (
      self->no_mode,
      placed != NULL ? NULL
      : panel != NULL && !ps_panel_has_raster (panel)
          ? _ ("This panel keeps the picture in its own memory. It has a resolution, but no pixel "
               "clock, porches or syncs.")
      : panel != NULL
          ? _ ("Fill in the resolution, the frame rate and the totals or porches below, and a mode "
               "is proposed here.")
          : _ ("This EDID has no detailed timing. Add one among the modes on the EDID page."));
  if (placed != NULL)
    {
      ps_text_label_update (self->chooser_label, placed->label);
      ps_mode_canvas_update (self->canvas, document, placed);
      ps_mode_figures_update (self->figures, document, placed);
      gtk_widget_set_visible (self->reset,
                              g_str_equal (placed->path, PS_PROFILE_MODE_PLACE)
                                  && ps_panel_get_mode (panel, &own) == PS_MODE_BASIS_CHOSEN);
    }
  if (panel != NULL)
    {
      g_autofree char *range = ps_timing_page_describe_range (panel);

      ps_text_label_update (self->range, range);
    }
  ps_text_label_update (self->solver_error, NULL);
  ps_form_update_section (self->form, document, "timing");
}

static void
ps_timing_page_select (PsTimingPage *self, const char *place)
{
  g_free (self->place);
  self->place = g_strdup (place);
  ps_timing_page_refresh (PS_PAGE (self));
}

static void
ps_timing_page_select_cb (GtkWidget *widget, const char *action, GVariant *place)
{
  ps_timing_page_select (PS_TIMING_PAGE (widget), g_variant_get_string (place, NULL));
}

static void
ps_timing_page_list_modes_cb (GtkMenuButton *button, gpointer data)
{
  g_autoptr (GPtrArray) modes = ps_content_list_editable_modes (ps_page_get_content (data));
  g_autoptr (GMenu) menu = g_menu_new ();

  for (guint i = 0; i < modes->len; i++)
    {
      const PsPlacedMode *placed = modes->pdata[i];
      g_autofree char *action = g_strconcat ("timing.select::", placed->path, NULL);
      g_autoptr (GString) label = g_string_new (placed->label);

      g_string_replace (label, "_", "__", 0);
      g_menu_append (menu, label->str, action);
    }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
ps_timing_page_solve_cb (PsTimingPage *self)
{
  PsDocument *document = ps_page_get_document (PS_PAGE (self));
  g_autoptr (PsContent) draft = ps_document_begin (document, NULL);
  g_autoptr (GError) error = NULL;
  const char *text = gtk_editable_get_text (self->rate);
  double rate_hz = NAN;
  PsMode mode;

  if ((*text == '\0' || ps_quantity_parse (text, PS_UNIT_HZ, &rate_hz, &error))
      && ps_panel_find_mode (draft->panel, rate_hz, &mode, &error)
      && ps_content_set_mode (draft, self->place, &mode, &error))
    ps_document_commit (document, g_steal_pointer (&draft), NULL);
  ps_text_label_update (self->solver_error, error != NULL ? error->message : NULL);
}

static void
ps_timing_page_reset_cb (PsTimingPage *self)
{
  PsDocument *document = ps_page_get_document (PS_PAGE (self));
  PsContent *draft = ps_document_begin (document, NULL);

  ps_panel_set_mode (draft->panel, NULL, NULL);
  ps_document_commit (document, draft, NULL);
}

static void
ps_timing_page_reveal (PsPage *page, const char *path)
{
  PsTimingPage *self = PS_TIMING_PAGE (page);

  if (ps_form_reveal (self->form, path, TRUE) || !g_str_has_prefix (path, PS_PROFILE_MODE_PLACE))
    return;
  ps_timing_page_select (self, PS_PROFILE_MODE_PLACE);
  if (strchr (path, '.') != NULL)
    ps_mode_figures_focus (self->figures, strchr (path, '.') + 1);
}

static void
ps_timing_page_finalize (GObject *object)
{
  g_free (PS_TIMING_PAGE (object)->place);
  G_OBJECT_CLASS (ps_timing_page_parent_class)->finalize (object);
}

static void
ps_timing_page_class_init (PsTimingPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_timing_page_finalize;
  PS_PAGE_CLASS (klass)->refresh = ps_timing_page_refresh;
  PS_PAGE_CLASS (klass)->reveal = ps_timing_page_reveal;
  g_type_ensure (PS_TYPE_MODE_CANVAS);
  g_type_ensure (PS_TYPE_MODE_FIGURES);
  g_type_ensure (PS_TYPE_FORM);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-timing-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, editor);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, no_mode);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, chooser);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, chooser_label);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, reset);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, canvas);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, figures);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, solver);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, range);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, rate);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, solver_error);
  gtk_widget_class_bind_template_child (widget_class, PsTimingPage, form);
  gtk_widget_class_bind_template_callback (widget_class, ps_timing_page_solve_cb);
  gtk_widget_class_bind_template_callback (widget_class, ps_timing_page_reset_cb);
  gtk_widget_class_install_action (widget_class, "timing.select", "s", ps_timing_page_select_cb);
}

static void
ps_timing_page_init (PsTimingPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ps_widget_set_accessible_name (GTK_WIDGET (self->chooser), _ ("Mode to edit"));
  gtk_menu_button_set_create_popup_func (self->chooser, ps_timing_page_list_modes_cb, self, NULL);
}
