#include "draw/report/ps-report.h"

#include "core/ps-escape.h"
#include "core/ps-i18n.h"
#include "draw/ps-picture.h"
#include "draw/report/ps-report-parts.h"

#include <cairo-pdf.h>
#include <string.h>

#define A4_WIDTH_PT 595.276

struct PsReport
{
  char *title;
  GPtrArray *pages;
};

static PsPaper *
ps_report_lay_out (const PsReport *self, const PsContent *content, const PsFindings *findings,
                   const PsReportCapture *capture, guint short_page)
{
  PsPaper *paper = ps_paper_new (short_page);
  const PsPanel *panel = content->panel;
  const PsEdid *edid = ps_content_get_edid (content);

  ps_paper_add_title (paper, self->title);
  ps_report_add_cover (paper, content, findings, capture);
  if (panel != NULL)
    {
      ps_report_add_rails (paper, panel);
      ps_report_add_commands (paper, panel);
    }
  if (capture != NULL)
    ps_report_add_capture (paper, capture);
  ps_paper_add_heading (paper, _ ("Findings"));
  ps_report_add_findings (paper, findings);
  if (panel != NULL)
    ps_report_add_sequences (paper, panel);
  ps_report_add_timing (paper, content);
  if (panel != NULL)
    {
      ps_report_add_link (paper, panel);
      ps_report_add_connectors (paper, panel);
    }
  ps_report_add_color (paper, content);
  if (panel != NULL)
    ps_report_add_facts (paper, panel);
  if (edid != NULL)
    ps_report_add_edid (paper, edid);
  return paper;
}

static PsReport *
ps_report_new_with_capture (const PsContent *content, const PsReportCapture *capture)
{
  PsReport *self = g_new0 (PsReport, 1);
  g_autoptr (PsFindings) findings = ps_content_check (content);

  self->title = ps_content_dup_name (content);

  g_autofree char *footer = g_strdup_printf ("Panelsmith %s · %s", PS_VERSION, self->title);
  PsPaper *paper = ps_report_lay_out (self, content, findings, capture, 0);
  guint short_page = ps_paper_suggest_short_page (paper);

  if (short_page > 0)
    {
      g_ptr_array_unref (ps_paper_finish (paper, footer));
      paper = ps_report_lay_out (self, content, findings, capture, short_page);
    }
  self->pages = ps_paper_finish (paper, footer);
  return self;
}

PsReport *
ps_report_new (const PsContent *content)
{
  return ps_report_new_with_capture (content, NULL);
}

void
ps_report_free (PsReport *self)
{
  g_ptr_array_unref (self->pages);
  g_free (self->title);
  g_free (self);
}

guint
ps_report_count_pages (const PsReport *self)
{
  return self->pages->len;
}

static void
ps_report_paint (const PsReport *self, guint page, cairo_t *cr, double width)
{
  cairo_save (cr);
  cairo_scale (cr, width / PS_PAPER_WIDTH, width / PS_PAPER_WIDTH);
  cairo_set_source_surface (cr, self->pages->pdata[page], 0, 0);
  cairo_paint (cr);
  cairo_restore (cr);
}

cairo_surface_t *
ps_report_render_page (const PsReport *self, guint page, int width)
{
  cairo_surface_t *image = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, width, (int) (width * PS_PAPER_HEIGHT / PS_PAPER_WIDTH));
  cairo_t *cr = cairo_create (image);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  ps_report_paint (self, page, cr, width);
  cairo_destroy (cr);
  cairo_surface_flush (image);
  return image;
}

GBytes *
ps_report_write_pdf (const PsReport *self, GError **error)
{
  g_autoptr (PsPicture) picture =
      ps_picture_new (PS_PICTURE_PDF, A4_WIDTH_PT, A4_WIDTH_PT * PS_PAPER_HEIGHT / PS_PAPER_WIDTH);
  g_autofree char *title = ps_escape_terminal (self->title, FALSE);
  cairo_t *cr = ps_picture_get_cairo (picture);

  cairo_pdf_surface_set_metadata (cairo_get_target (cr), CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata (cairo_get_target (cr), CAIRO_PDF_METADATA_CREATOR,
                                  "Panelsmith " PS_VERSION);
  for (guint page = 0; page < self->pages->len; page++)
    {
      ps_report_paint (self, page, cr, A4_WIDTH_PT);
      cairo_show_page (cr);
    }
  return ps_picture_finish (picture, error);
}

GBytes *
ps_report_export (const PsContent *content, const PsReportCapture *capture, GError **error)
{
  g_autoptr (PsReport) report = ps_report_new_with_capture (content, capture);

  return ps_report_write_pdf (report, error);
}
