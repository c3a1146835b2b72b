/* What the makers of a sheet share, whether they start from text or from pages. */
#pragma once

#include "datasheet/text/ps-sheet-columns.h"

#define PS_MAX_LINE_CHARACTERS 1500
#define PS_SHEET_OUTLINE_MAX_DEPTH 5

typedef struct
{
  char *numbers[PS_SHEET_OUTLINE_MAX_DEPTH];
  PsTopics topics[PS_SHEET_OUTLINE_MAX_DEPTH];
  PsTopics section;
  PsTopics current;
  guint page;
  guint heading_run;    /* headings with no text between them */
  gboolean is_contents; /* this page lists the sections */
} PsSheetOutline;

/* Tells whether @line is a heading, and gives it its topics. */
void ps_sheet_outline_follow (PsSheetOutline *self, PsLine *line);
void ps_sheet_outline_clear (PsSheetOutline *self);

typedef struct
{
  GArray *lines;
  PsSheetOutline outline;
  PsColumnOrder order;
} PsSheetBuilder;

PsSheetBuilder ps_sheet_builder_start (void);
/* A line without cells. */
PsLine ps_line_start (guint page, guint number);
/* Takes @line, which has its cells and its plain text. */
void ps_sheet_builder_add (PsSheetBuilder *self, PsLine *line);
PsSheet *ps_sheet_builder_finish (PsSheetBuilder *self);
