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
} PsPage;

/* Counts references. Any thread may read it, but not while another replaces a page. */
typedef struct
{
  GBytes *pdf;
  GPtrArray *pages; /* PsPage */
} PsPages;

gboolean ps_pdf_sniff (GBytes *bytes);

/* The text layer alone, through pdftotext. Blocks the calling thread. */
PsPages *ps_pages_read (GBytes *pdf, GCancellable *cancellable, GError **error);
PsPages *ps_pages_ref (PsPages *self);
void ps_pages_unref (PsPages *self);

/* @number is from 1. NULL if there is no such page. */
PsPage *ps_pages_get (const PsPages *self, guint number);
/* Takes @page, in the place of page @number. */
void ps_pages_replace (PsPages *self, guint number, PsPage *page);
PsPages *ps_pages_copy (const PsPages *self);

PsPage *ps_page_copy (const PsPage *self);
void ps_page_free (PsPage *self);
/* Whether its fonts give other letters than they show. */
gboolean ps_page_is_garbled (const PsPage *self);
/* An array of PsWord that owns their texts. */
GArray *ps_words_new (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPage, ps_page_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPages, ps_pages_unref)
