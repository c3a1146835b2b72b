#include "app/panel/ps-panel-pages.h"
#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-finding-list.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "document/ps-inherited.h"
#include "document/ps-load.h"
#include "document/ps-summary.h"
#include "draw/panel/ps-connector-drawing.h"
#include "draw/panel/ps-gamut-drawing.h"
#include "draw/panel/ps-mode-drawing.h"
#include "draw/sequence/ps-diagram.h"

#define MAX_FINDINGS 30
#define TILE_HEIGHT 150

struct _PsOverviewPage
{
  PsPage parent_instance;
  GtkWidget *name;
  GtkWidget *maker;
  GtkWidget *suggestion;
  GtkWidget *suggestion_label;
  GtkBox *figures;
  GtkBox *tiles;
  GtkWidget *findings_summary;
  PsFindingList *findings;

  GtkWidget *values[PS_N_SUMMARY_PARTS];
  GtkWidget *details[PS_N_SUMMARY_PARTS];
  GPtrArray *canvases;
  PsSummary *summary;
  gboolean wants_library;
  PsLibrary *library;
  const PsPanel *match;
};

G_DEFINE_FINAL_TYPE (PsOverviewPage, ps_overview_page, PS_TYPE_PAGE)

static void
ps_overview_page_draw_nothing (cairo_t *cr, const PsTheme *theme, int width, int height)
{
  ps_color_use (cr, theme->dim, 1);
  ps_label_draw (cr, _ ("Not known yet"), width / 2.0, height / 2.0,
                 (PsLabelStyle){ 13, FALSE, 0.5, 0.5 });
}

static void
ps_overview_page_draw_mode (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  const PsSummary *summary = PS_OVERVIEW_PAGE (data)->summary;
  const PsPanel *panel = ps_page_get_content (data)->panel;

  if (summary->has_mode)
    ps_mode_draw_thumbnail (cr, theme, &summary->mode, width, height);
  else if (panel != NULL && !ps_panel_has_raster (panel))
    {
      ps_color_use (cr, theme->dim, 1);
      ps_label_draw (cr, _ ("Needs no video timing"), width / 2.0, height / 2.0,
                     (PsLabelStyle){ 13, FALSE, 0.5, 0.5 });
    }
  else
    ps_overview_page_draw_nothing (cr, theme, width, height);
}

static void
ps_overview_page_draw_gamut (cairo_t *cr, const PsTheme *theme, int width, int height,
                             gpointer data)
{
  const PsContent *content = ps_page_get_content (data);
  PsGamut gamut = ps_gamut_new (content->panel, ps_content_get_edid (content));

  ps_gamut_draw_thumbnail (cr, theme, &gamut, width, height);
}

static void
ps_overview_page_draw_sequence (cairo_t *cr, const PsTheme *theme, int width, int height,
                                gpointer data)
{
  const PsPanel *panel = ps_page_get_content (data)->panel;

  if (panel != NULL && ps_panel_get_sequence (panel) != NULL)
    ps_diagram_draw_thumbnail (cr, ps_panel_get_sequence (panel), theme, width, height);
  else
    ps_overview_page_draw_nothing (cr, theme, width, height);
}

static void
ps_overview_page_draw_connector (cairo_t *cr, const PsTheme *theme, int width, int height,
                                 gpointer data)
{
  const PsPanel *panel = ps_page_get_content (data)->panel;
  const PsConnector *connector =
      panel != NULL ? ps_panel_find_connector (panel, PS_CONNECTOR_SIGNAL) : NULL;

  if (connector != NULL && connector->pins->len > 0)
    ps_connector_draw_thumbnail (cr, theme, connector, width, height);
  else
    ps_overview_page_draw_nothing (cr, theme, width, height);
}

static void
ps_overview_page_suggest (PsOverviewPage *self)
{
  const PsEdid *edid = ps_page_get_content (PS_PAGE (self))->bare_edid;
  g_autoptr (GPtrArray) matches =
      edid != NULL && self->library != NULL ? ps_library_suggest (self->library, edid) : NULL;
  const PsMatch *match = matches != NULL && matches->len > 0 ? matches->pdata[0] : NULL;

  self->match = match != NULL ? match->entry->panel : NULL;
  gtk_widget_set_visible (self->suggestion, match != NULL);
  if (match != NULL)
    {
      g_autofree char *text = g_strdup_printf (match->strength == PS_MATCH_POSSIBLE
                                                   ? _ ("This may be %s from the library. %s")
                                                   : _ ("This is %s from the library. %s"),
                                               ps_panel_get_name (self->match), match->reason);

      ps_text_label_update (self->suggestion_label, text);
    }
}

static void
ps_overview_page_library_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  PS_OVERVIEW_PAGE (object)->library = ps_library_load_finish (result);
  ps_overview_page_suggest (PS_OVERVIEW_PAGE (object));
}

/* The library's facts around this document's own bytes. */
static void
ps_overview_page_adopt_cb (PsOverviewPage *self)
{
  PsContent *draft = ps_content_new_panel (ps_panel_copy (self->match));

  ps_document_inherit (ps_page_get_document (PS_PAGE (self)), draft);
  ps_panel_set_edid (draft->panel, ps_page_get_content (PS_PAGE (self))->bare_edid);
  ps_document_commit (ps_page_get_document (PS_PAGE (self)), draft, NULL);
}

static void
ps_overview_page_refresh (PsPage *page)
{
  PsOverviewPage *self = PS_OVERVIEW_PAGE (page);
  PsDocument *document = ps_page_get_document (page);
  const PsContent *content = ps_page_get_content (page);
  const PsFindings *findings = ps_document_get_findings (document);
  g_autofree char *findings_summary = ps_findings_summarize_apart (findings);

  g_clear_pointer (&self->summary, ps_summary_free);
  self->summary = ps_summary_new (content, ps_document_get_fields (document));
  ps_text_label_update (self->name, self->summary->name);
  ps_text_label_update (self->maker, self->summary->maker);
  for (guint i = 0; i < PS_N_SUMMARY_PARTS; i++)
    {
      ps_text_label_update (self->values[i], self->summary->values[i]);
      ps_text_label_update (self->details[i], self->summary->details[i]);
    }
  for (guint i = 0; i < self->canvases->len; i++)
    gtk_widget_queue_draw (self->canvases->pdata[i]);

  ps_text_label_update (self->findings_summary, findings_summary);
  ps_finding_list_update (self->findings, document, MAX_FINDINGS);
  gtk_widget_set_visible (GTK_WIDGET (self->findings), findings->len > 0);

  if (content->bare_edid != NULL && !self->wants_library)
    {
      self->wants_library = TRUE;
      ps_library_load_async (self, ps_overview_page_library_cb);
    }
  ps_overview_page_suggest (self);
}

static void
ps_overview_page_add_tile (PsOverviewPage *self, const char *page, const char *title,
                           PsCanvasFunc draw)
{
  GtkWidget *canvas = g_object_new (PS_TYPE_CANVAS, "content-height", TILE_HEIGHT, NULL);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", box, NULL);

  ps_canvas_set_func (PS_CANVAS (canvas), draw, self);
  gtk_box_append (GTK_BOX (box), ps_text_label_new (title, "heading"));
  gtk_box_append (GTK_BOX (box), canvas);
  gtk_widget_set_css_classes (button, (const char *[]){ "card", "tile", NULL });
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", page);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.page");
  ps_widget_set_accessible_name (button, title);
  gtk_box_append (self->tiles, button);
  g_ptr_array_add (self->canvases, canvas);
}

static void
ps_overview_page_finalize (GObject *object)
{
  PsOverviewPage *self = PS_OVERVIEW_PAGE (object);

  g_ptr_array_unref (self->canvases);
  g_clear_pointer (&self->summary, ps_summary_free);
  g_clear_pointer (&self->library, ps_library_free);
  G_OBJECT_CLASS (ps_overview_page_parent_class)->finalize (object);
}

static void
ps_overview_page_class_init (PsOverviewPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ps_overview_page_finalize;
  PS_PAGE_CLASS (klass)->refresh = ps_overview_page_refresh;
  g_type_ensure (PS_TYPE_FINDING_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, PS_RESOURCE ("ps-overview-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PsOverviewPage, name);
  gtk_widget_class_bind_template_child (widget_class, PsOverviewPage, maker);
  gtk_widget_class_bind_template_child (widget_class, PsOverviewPage, suggestion);
  gtk_widget_class_bind_template_child (widget_class, PsOverviewPage, suggestion_label);
  gtk_widget_class_bind_template_child (widget_class, PsOverviewPage, figures);
  gtk_widget_class_bind_template_child (widget_class, PsOverviewPage, tiles);
  gtk_widget_class_bind_template_child (widget_class, PsOverviewPage, findings_summary);
  gtk_widget_class_bind_template_child (widget_class, PsOverviewPage, findings);
  gtk_widget_class_bind_template_callback (widget_class, ps_overview_page_adopt_cb);
}

static void
ps_overview_page_init (PsOverviewPage *self)
{
  static const char *const captions[PS_N_SUMMARY_PARTS] = { N_ ("Size"), N_ ("Mode"),
                                                            N_ ("Interface"), N_ ("EDID") };

  self->canvases = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < PS_N_SUMMARY_PARTS; i++)
    {
      GtkWidget *card = ps_figure_card_new (_ (captions[i]), &self->values[i]);

      self->details[i] = ps_text_label_new (NULL, "dim-label");
      gtk_box_append (GTK_BOX (card), self->details[i]);
      gtk_box_append (self->figures, card);
    }
  ps_overview_page_add_tile (self, "timing", _ ("Timing"), ps_overview_page_draw_mode);
  ps_overview_page_add_tile (self, "color", _ ("Color"), ps_overview_page_draw_gamut);
  ps_overview_page_add_tile (self, "sequence", _ ("Power Sequence"),
                             ps_overview_page_draw_sequence);
  ps_overview_page_add_tile (self, "connector", _ ("Connector"), ps_overview_page_draw_connector);
}
