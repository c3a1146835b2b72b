/* The pages of a PDF, as words with their boxes. */
#pragma once

#include "panel/ps-place.h"

#include <gio/gio.h>

#define PS_PDF_MAX_BYTES ((gsize) 64 * 1024 * 1024)
#define PS_PDF_MAX_PAGES 1000

typedef enum
{
  PS_WRITING_ACROSS,
  PS_WRITING_UP, /* turned by a quarter, as on drawings */
  PS_WRITING_DOWN,
} PsWriting;

typedef struct
{
  char *text;
  PsBox box;
  PsWriting writing;
  gboolean recognized;  /* from a picture, by OCR */
  double confidence;    /* of that, from 0 to 1 */
  gboolean starts_cell; /* a rule or a gap was seen before it */
} PsWord;

typedef struct
{
  double width; /* in points; take the size to draw from the rendered picture */
  double height;
  GArray *words;       /* PsWord, roughly in reading order */
  gboolean recognized; /* its pictures have been through OCR */
  double slope;        /* of a scan that lies askew: how far a line sinks for each point across */
} PsPdfPage;

/* Counts references. Any thread may read it, but not while another replaces a page. */
typedef struct
{
  GBytes *pdf;
  GPtrArray *pages; /* PsPdfPage */
} PsPdfPages;

gboolean ps_pdf_sniff (GBytes *bytes);

/* The text layer alone, through pdftotext. Blocks the calling thread. */
PsPdfPages *ps_pdf_pages_read (GBytes *pdf, GCancellable *cancellable, GError **error);
PsPdfPages *ps_pdf_pages_ref (PsPdfPages *self);
void ps_pdf_pages_unref (PsPdfPages *self);

/* @number is from 1. NULL if there is no such page. */
PsPdfPage *ps_pdf_pages_get (const PsPdfPages *self, guint number);
/* Takes @page, in the place of page @number. */
void ps_pdf_pages_replace (PsPdfPages *self, guint number, PsPdfPage *page);
PsPdfPages *ps_pdf_pages_copy (const PsPdfPages *self);

PsPdfPage *ps_pdf_page_copy (const PsPdfPage *self);
void ps_pdf_page_free (PsPdfPage *self);
/* Whether its fonts give other letters than they show. */
gboolean ps_page_is_garbled (const PsPdfPage *self);
/* An array of PsWord that owns their texts. */
GArray *ps_words_new (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPdfPage, ps_pdf_page_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPdfPages, ps_pdf_pages_unref)
