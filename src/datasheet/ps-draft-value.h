/* Figures on their way into a draft, with what is to be said of them. */
#pragma once

#include "datasheet/ps-reading.h"
#include "datasheet/tables/ps-limit-table.h"

typedef struct
{
  gboolean present;
  PsLimits limits;
  PsLimits printed;
  guint line;
  PsTrust trust;
  char *note;
  gboolean confirmed; /* by arithmetic */
  PsBox box;          /* empty if it has the whole line */
} PsValue;

PsValue ps_value_new (PsLimits limits, guint line);
/* In @unit, with a note on whatever was odd about the row. */
PsValue ps_value_from_row (const PsLimitRow *row, PsUnit row_unit, PsUnit unit);
void ps_value_clear (PsValue *self);
/* Adds a sentence to the note, and lowers the trust to @trust. */
void ps_value_remark (PsValue *self, PsTrust trust, const char *format, ...) G_GNUC_PRINTF (3, 4);
void ps_value_scale (PsValue *self, double factor);
/* Empties it unless min <= typ <= max. */
void ps_value_check_order (PsValue *self);
/* Empties the parts outside what any panel has. */
void ps_value_check_range (PsValue *self, double lowest, double highest, PsUnit unit);
/* 0 is min, 1 typ and 2 max. */
double *ps_limits_get_part (PsLimits *self, guint part);
const char *ps_limits_get_part_label (guint part);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsValue, ps_value_clear)
