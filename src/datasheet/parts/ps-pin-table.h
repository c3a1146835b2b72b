/* A table of pins: rows that count up from 1. */
#pragma once

#include "datasheet/ps-draft.h"

typedef struct
{
  char *name; /* NULL if it is lost */
  char *description;
  guint line;
  PsBox box; /* of its share of that line */
} PsPinRow;

typedef struct
{
  const PsSheet *sheet;
  PsPinRow pins[PS_MAX_PINS];
  guint count;
  gboolean has_heading;
  guint last_line;

  guint last;    /* of the left half, where two are printed side by side */
  guint skipped; /* cells between the number and the name */
  double name_x; /* where the name ended in the row before, on this page */
  guint name_page;
  PsSheetCell number_cell; /* of that row in a PDF, without their texts */
  PsSheetCell name_cell;
} PsPinTable;

/* NULL unless one starts at line @start. */
PsPinTable *ps_pin_table_read (const PsSheet *sheet, guint start);
void ps_pin_table_free (PsPinTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPinTable, ps_pin_table_free)
