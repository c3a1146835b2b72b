/* The pictures of the pages in sight, rendered one at a time off the main thread. Emits "rendered"
 * with a page's number. */
#pragma once

#include "datasheet/pages/ps-pdf-pages.h"

#include <adwaita.h>

#define PS_TYPE_SHEET_PICTURES (ps_sheet_pictures_get_type ())
G_DECLARE_FINAL_TYPE (PsSheetPictures, ps_sheet_pictures, PS, SHEET_PICTURES, GObject)

typedef struct
{
  GdkTexture *texture; /* NULL until it is rendered, or if that failed */
  char *failure;
  double width; /* in points */
  double height;
  double asked; /* the pixels per point of the last attempt */
} PsSheetPicture;

PsSheetPictures *ps_sheet_pictures_new (PsPdfPages *pages);
/* Renders these pages and then their neighbours, and forgets those that are far away. */
void ps_sheet_pictures_want (PsSheetPictures *self, guint first, guint last,
                             double pixels_per_point);
/* @number is from 1. The picture may be of an earlier scale. */
const PsSheetPicture *ps_sheet_pictures_get (PsSheetPictures *self, guint number);
