/* What a column's heading says that it holds, and the order in which the readers expect columns. */
#pragma once

#include "datasheet/text/ps-sheet.h"

#define PS_ORDER_MAX_COLUMNS 24

typedef enum
{
  PS_ROLE_MIN,
  PS_ROLE_TYP,
  PS_ROLE_MAX,
  PS_ROLE_UNIT,
  PS_ROLE_NOTE,
  PS_ROLE_OTHER,
} PsColumnRole;

/* Where each column of the current table belongs. All zero leaves them where they are. */
typedef struct
{
  guint count;
  guint places[PS_ORDER_MAX_COLUMNS];
} PsColumnOrder;

PsColumnRole ps_column_find_role (const char *heading);

/* Learns the order from a line that heads a table, and sorts the cells of that line and of those
 * that follow: names before figures, a pin's number before its name. Only separated lines move. */
void ps_column_order_follow (PsColumnOrder *self, PsLine *line);
