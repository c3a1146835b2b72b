#include "app/edid/ps-job-kinds.h"
#include "app/panel/ps-panel-pages.h"
#include "app/ps-shell.h"
#include "app/widgets/ps-canvas.h"
#include "app/widgets/ps-finding-list.h"
#include "app/widgets/ps-widgets.h"
#include "core/ps-i18n.h"
#include "document/ps-background-load.h"
#include "document/ps-content-summary.h"
#include "document/ps-inherited-findings.h"
#include "draw/panel/ps-connector-drawing.h"
#include "draw/panel/ps-gamut-drawing.h"
#include "draw/panel/ps-mode-drawing.h"
#include "draw/sequence/ps-diagram.h"

#include <math.h>

#define MAX_FINDINGS 30
#define JOB_COLUMNS 3
#define TILE_HEIGHT 150

struct _PsOverviewPage
{
  PsPage parent_instance;
  GtkWidget *name;
  GtkWidget *maker;
  GtkWidget *suggestion;
  GtkWidget *suggestion_label;
  GtkBox *figures;
  GtkGrid *jobs;
  GtkBox *tiles;
  GtkWidget *findings_summary;
  PsFindingList *findings;

  GtkWidget *values[PS_N_SUMMARY_PARTS];
  GtkWidget *details[PS_N_SUMMARY_PARTS];
  GtkWidget *job_texts[PS_N_JOBS];
  GPtrArray *canvases;
  PsSummary *summary;
  gboolean wants_library;
  PsLibrary *library;
  const PsPanel *match;
};

G_DEFINE_FINAL_TYPE (PsOverviewPage, ps_overview_page, PS_TYPE_PAGE)

static const PsSequence *
ps_overview_page_get_sequence (PsOverviewPage *self)
{
  const PsPanel *panel = ps_page_get_content (PS_PAGE (self))->panel;

  return panel != NULL ? ps_panel_get_sequence (panel) : NULL;
}

static const PsConnector *
ps_overview_page_get_connector (PsOverviewPage *self)
{
  const PsPanel *panel = ps_page_get_content (PS_PAGE (self))->panel;
  const PsConnector *connector =
      panel != NULL ? ps_panel_find_connector (panel, PS_CONNECTOR_SIGNAL) : NULL;

  return connector != NULL && connector->pins->len > 0 ? connector : NULL;
}

static PsGamut
ps_overview_page_get_gamut (PsOverviewPage *self)
{
  const PsContent *content = ps_page_get_content (PS_PAGE (self));

  return ps_gamut_new (content->panel, ps_content_get_edid (content));
}

static void
ps_overview_page_draw_mode (cairo_t *cr, const PsTheme *theme, int width, int height, gpointer data)
{
  ps_mode_draw_thumbnail (cr, theme, &PS_OVERVIEW_PAGE (data)->summary->mode, width, height);
}

static void
ps_overview_page_draw_gamut (cairo_t *cr, const PsTheme *theme, int width, int height,
                             gpointer data)
{
  PsGamut gamut = ps_overview_page_get_gamut (data);

  ps_gamut_draw_thumbnail (cr, theme, &gamut, width, height);
}

static void
ps_overview_page_draw_sequence (cairo_t *cr, const PsTheme *theme, int width, int height,
                                gpointer data)
{
  ps_diagram_draw_thumbnail (cr, ps_overview_page_get_sequence (data), theme, width, height);
}

static void
ps_overview_page_draw_connector (cairo_t *cr, const PsTheme *theme, int width, int height,
                                 gpointer data)
{
  ps_connector_draw_thumbnail (cr, theme, ps_overview_page_get_connector (data), width, height);
}

/* A tile with nothing to draw is left out. */
static void
ps_overview_page_show_tiles (PsOverviewPage *self)
{
  PsGamut gamut = ps_overview_page_get_gamut (self);
  const gboolean known[] = { self->summary->has_mode,
                             !isnan (gamut.points[PS_POINT_RED].x)
                                 || !isnan (gamut.points[PS_POINT_WHITE].x),
                             ps_overview_page_get_sequence (self) != NULL,
                             ps_overview_page_get_connector (self) != NULL };

  for (guint i = 0; i < G_N_ELEMENTS (known); i++)
    {
      gtk_widget_set_visible (gtk_widget_get_ancestor (self->canvases->pdata[i], GTK_TYPE_BUTTON),
                              known[i]);
      gtk_widget_queue_draw (self->canvases->pdata[i]);
    }
}

static void
ps_overview_page_show_jobs (PsOverviewPage *self, const PsEdid *edid)
{
  gtk_widget_set_visible (GTK_WIDGET (self->jobs), edid != NULL);
  for (PsJobKind job = PS_JOB_MODES; edid != NULL && job < PS_N_JOBS; job++)
    {
      g_autofree char *text = ps_job_kind_describe (job, edid);
      g_autofree char *name = g_strdup_printf ("%s: %s", _ (ps_jobs[job].title), text);

      ps_text_label_update (self->job_texts[job], text);
      ps_widget_set_accessible_name (
          gtk_widget_get_ancestor (self->job_texts[job], GTK_TYPE_BUTTON), name);
    }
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

/* Errors come before the cards, where they are seen without scrolling. */
static void
ps_overview_page_place_findings (PsOverviewPage *self, const PsFindings *findings)
{
  GtkBox *column = GTK_BOX (gtk_widget_get_parent (self->findings_summary));
  GtkBox *above = ps_findings_count (findings, PS_SEVERITY_ERROR) > 0 ? self->figures : self->tiles;

  gtk_box_reorder_child_after (column, self->findings_summary, GTK_WIDGET (above));
  gtk_box_reorder_child_after (column, GTK_WIDGET (self->findings), self->findings_summary);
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
      gtk_widget_set_visible (gtk_widget_get_parent (self->values[i]), !self->summary->unknown[i]);
    }
  ps_overview_page_show_jobs (self, ps_content_get_edid (content));
  ps_overview_page_show_tiles (self);

  ps_text_label_update (self->findings_summary, findings_summary);
  ps_overview_page_place_findings (self, findings);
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
ps_overview_page_job_cb (GtkWidget *button)
{
  ps_shell_go_to (button, gtk_widget_get_name (button));
}

static void
ps_overview_page_add_job (PsOverviewPage *self, PsJobKind job)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12));
  GtkBox *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", line, "name", ps_jobs[job].path,
                                    "css-classes", (const char *[]){ "card", "job", NULL }, NULL);

  self->job_texts[job] = ps_text_label_new (NULL, NULL);
  gtk_box_append (texts, ps_text_label_new (_ (ps_jobs[job].title), "caption dim-label"));
  gtk_box_append (texts, self->job_texts[job]);
  gtk_box_append (line, gtk_image_new_from_icon_name (ps_jobs[job].icon_name));
  gtk_box_append (line, GTK_WIDGET (texts));
  gtk_box_append (line, gtk_image_new_from_icon_name ("go-next-symbolic"));
  g_signal_connect (button, "clicked", G_CALLBACK (ps_overview_page_job_cb), NULL);
  gtk_grid_attach (self->jobs, button, (int) job % JOB_COLUMNS, (int) job / JOB_COLUMNS, 1, 1);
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
  gtk_widget_class_bind_template_child (widget_class, PsOverviewPage, jobs);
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
  for (PsJobKind job = PS_JOB_MODES; job < PS_N_JOBS; job++)
    ps_overview_page_add_job (self, job);
  ps_overview_page_add_tile (self, "timing", _ ("Timing"), ps_overview_page_draw_mode);
  ps_overview_page_add_tile (self, "color", _ ("Color"), ps_overview_page_draw_gamut);
  ps_overview_page_add_tile (self, "sequence", _ ("Power Sequence"),
                             ps_overview_page_draw_sequence);
  ps_overview_page_add_tile (self, "connector", _ ("Connector"), ps_overview_page_draw_connector);
}
