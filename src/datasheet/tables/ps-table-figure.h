/* What a datasheet puts in a column of figures. */
#pragma once

#include "core/ps-quantity.h"

typedef enum
{
  PS_TABLE_FIGURE_WORD,
  PS_TABLE_FIGURE_NUMBER,
  PS_TABLE_FIGURE_BLANK,   /* a dash, or "TBD" */
  PS_TABLE_FIGURE_FORMULA, /* "768+A", "Typ-0.03" */
  PS_TABLE_FIGURE_UNIT,
} PsFigureKind;

typedef struct
{
  PsFigureKind kind;
  double value;
  PsUnit unit;          /* also of a number that has one attached */
  int bound;            /* -1 after ≥ or >, 1 after ≤ or < */
  gboolean starred;     /* a footnote qualifies it */
  gboolean mended;      /* it had a letter for a digit */
  gboolean may_be_note; /* it could as well refer to a note: "4", "(1)", "1,2" */
} PsTableFigure;

PsTableFigure ps_table_figure_parse (const char *text);
/* Takes the spellings that vendors use: "[Volt]", "msec", "tCLK". */
gboolean ps_table_figure_parse_unit (const char *text, PsUnit *unit);
