/* Puts the words of a page together into phrases, and those into the lines that the eye sees. */
#pragma once

#include "datasheet/pages/ps-pdf-pages.h"

/* Words that stand close together: a cell of a table, or a line of prose. */
typedef struct
{
  GArray *words; /* PsWord, from the left, with subscripts joined; their boxes are set upright */
  PsBox upright; /* as if the page were turned for reading them */
  PsBox box;     /* on the page */
  double middle; /* of its longest word, upright */
  double height;
} PsPhrase;

/* An array of lines, from the top; each is an array of PsPhrase, from the left. Text that is turned
 * follows the rest. @region may be NULL. */
GPtrArray *ps_page_lay_out (const PsPdfPage *page, const PsBox *region);
/* What the eye sees in @region, with a space between words and a line end between lines. */
char *ps_page_dup_text (const PsPdfPage *page, const PsBox *region);
