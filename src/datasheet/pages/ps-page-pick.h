/* What the user means by pointing at a page. */
#pragma once

#include "core/ps-quantity.h"
#include "datasheet/pages/ps-pdf-pages.h"

/* The box of the smallest word at this point; empty if there is none. */
PsBox ps_page_find_word (const PsPdfPage *page, double x, double y);

/* The words in @box on one line, or NULL if there are none. */
char *ps_page_pick_text (const PsPdfPage *page, PsBox box);
/* The number in @box, as ps_quantity_parse takes it for a field in @unit: "72.4 MHz". It has the
 * unit that is printed with it or in its row, even if that measures something else, so that the
 * field refuses it. It has none if none is printed. NULL unless there is exactly one number, which
 * can be read in only one way. */
char *ps_page_pick_number (const PsPdfPage *page, PsBox box, PsUnit unit);
