/* The lines that give a figure after its label, outside the tables of limits. */
#pragma once

#include "datasheet/ps-draft.h"

/* What stands after the label, if line @index has one that matches and is of today's panel. The
 * group of @pattern takes the rest of the line. Where the label is centered beside a cell of
 * several lines, that is the cell's line, and @found_line says which. NULL if it does not match. */
char *ps_summary_read (const PsSheet *sheet, guint index, const char *pattern, guint *found_line);

/* Before a label: a row's number or a bullet, and a few words of the same cell. */
#define PS_LABEL_START "^(?:\\W*\\d{1,2}[.)]?\\s+|\\W+)?(?:[\\w.-]+ ){0,2}?"
