/* What one cell of a table holds, whoever wrote it. */
#pragma once

#include "capture/read/ps-capture-number.h"

typedef enum
{
  PS_CELL_EMPTY,
  PS_CELL_TEXT,
  PS_CELL_NUMBER,
  PS_CELL_STAMP, /* a time of day, perhaps with its date */
  PS_CELL_LEVEL, /* a word such as "high", with the number 0 or 1 */
  PS_CELL_ABOVE, /* a mark for a value beyond the instrument's range */
  PS_CELL_BELOW,
  PS_CELL_UNKNOWN,
} PsCellKind;

typedef enum
{
  PS_CELL_UNIT_NONE,
  PS_CELL_UNIT_PREFIX, /* alone, as in SPICE's "10n" */
  PS_CELL_UNIT_TIME,
  PS_CELL_UNIT_VOLTS,
  PS_CELL_UNIT_CURRENT, /* or a power */
} PsCellUnit;

typedef struct
{
  PsCellKind kind;
  PsNumber number; /* with a unit, in seconds, volts, amperes or watts */
  PsCellUnit unit;
  PsTimestamp stamp;
} PsCsvCell;

/* @text has no quotes, and no blanks around it. */
PsCsvCell ps_cell_parse (const char *text);
/* The unit that @text names all by itself, as “mV” does. */
PsCellUnit ps_cell_parse_unit (const char *text);
