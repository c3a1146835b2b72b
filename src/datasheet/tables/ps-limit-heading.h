/* Where the columns of a table of limits stand, for ps-limit-table.h. */
#pragma once

#include "datasheet/tables/ps-limit-table.h"
#include "datasheet/tables/ps-table-figure.h"
#include "datasheet/text/ps-sheet-columns.h"

#define PS_HEADING_MAX_COLUMNS 24
#define PS_LINE_MAX_ITEMS 64

typedef struct
{
  PsColumnRole role;
  double x;
  PsUnit unit; /* only where the columns of figures differ in it */
} PsLimitColumn;

typedef struct
{
  PsLimitColumn columns[PS_HEADING_MAX_COLUMNS];
  guint column_count;
  guint value_count; /* the first columns, from the left */
  gboolean separated;
  gboolean aligned; /* positions mean something: not so in text copied from a viewer */
  guint page;       /* where they do */
  double left;      /* tables can stand side by side */
  double right;
  gboolean has_variants; /* a second set of columns, for the same rows */
  PsUnit unit;
} PsLimitHeading;

/* A cell, or in aligned text a word. */
typedef struct
{
  char *text;
  PsTableFigure figure;
  double x;
  guint cell;
} PsLimitItem;

typedef struct
{
  PsLimitItem items[PS_LINE_MAX_ITEMS];
  guint count;
} PsLimitItems;

/* The items of @line that lie between the edges of the table. */
void ps_limit_items_split (PsLimitItems *self, const PsLine *line, const PsLimitHeading *heading);
void ps_limit_items_clear (PsLimitItems *self);

/* FALSE unless line @index heads a table to the right of @left. */
gboolean ps_limit_heading_read (PsLimitHeading *self, const PsSheet *sheet, guint index,
                                double left);
/* For a table that has no heading: takes line @index, if it has three figures, as its model. */
gboolean ps_limit_heading_guess (PsLimitHeading *self, const PsSheet *sheet, guint index);
/* NULL for a place that is under no heading, or as near to one column of figures as to another. */
const PsLimitColumn *ps_limit_heading_find_column (const PsLimitHeading *self, double x);

/* Leaves out what depends on the rows around. The first full row of a page moves the columns of
 * @heading to where that page has them. */
PsLimitRow ps_limit_row_read (PsLimitHeading *heading, const PsSheet *sheet, guint index);
/* Gives the rows of a PDF's table the words and the units of the cells that reach into them. */
void ps_limit_rows_find_spans (GArray *rows, const PsSheet *sheet, const PsLimitHeading *heading);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsLimitItems, ps_limit_items_clear)
