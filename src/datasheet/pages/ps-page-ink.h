/* The marks on a rendered page, without its rules and its shading, gathered into runs of text. */
#pragma once

#include <gio/gio.h>

/* poppler smooths a picture only while it enlarges it less than four times. */
#define PS_INK_DPI 250

/* In pixels; right and bottom lie just outside. */
typedef struct
{
  int left;
  int top;
  int right;
  int bottom;
} PsPixelBox;

typedef struct
{
  int width;
  int height;
  guint8 *pixels;  /* 0 where there is no ink */
  guint8 *borders; /* not 0 on a vertical rule */
} PsInk;

/* Marks side by side, with no rule between them. */
typedef struct
{
  PsPixelBox box;
  int letter_height; /* of the tallest; 0 if all are dots and dashes */
  guint mark_count;
} PsInkRun;

/* From a binary PGM picture; NULL if it is none. */
PsInk *ps_ink_new (GBytes *picture);
void ps_ink_free (PsInk *self);
void ps_ink_erase (PsInk *self, PsPixelBox box);
/* An array of PsInkRun. @slope is how far a line of text sinks for each pixel across. */
GArray *ps_ink_find_runs (const PsInk *self, double *slope);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsInk, ps_ink_free)
