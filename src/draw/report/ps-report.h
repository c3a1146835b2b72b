/* A profile or an EDID as A4 pages for a design review: findings, drawings and tables. */
#pragma once

#include "document/ps-content.h"
#include "draw/capture/ps-plot.h"

#include <cairo.h>

typedef struct PsReport PsReport;

/* A capture, measured against one of the profile's sequences. */
typedef struct
{
  PsPlotSource source;
  PsPlotView view; /* the part to draw */
} PsReportCapture;

PsReport *ps_report_new (const PsContent *content);
void ps_report_free (PsReport *self);
guint ps_report_count_pages (const PsReport *self);
/* An image surface, @width pixels wide. */
cairo_surface_t *ps_report_render_page (const PsReport *self, guint page, int width);
GBytes *ps_report_write_pdf (const PsReport *self, GError **error);
/* The PDF, with a chapter on @capture unless that is NULL. */
GBytes *ps_report_export (const PsContent *content, const PsReportCapture *capture, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsReport, ps_report_free)
