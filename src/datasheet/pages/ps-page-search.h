/* Finds text on the pages of a PDF. */
#pragma once

#include "datasheet/pages/ps-pdf-pages.h"

#define PS_SEARCH_MAX_MATCHES 1000

/* The PsPagePlace of the words that hold each match, from the first page on, and at most
 * PS_SEARCH_MAX_MATCHES of them. Letter case and spaces do not count, so "vdd" finds a V with DD
 * as its subscript. */
GArray *ps_pdf_pages_search (const PsPdfPages *pages, const char *text);
