/* The pages lie on a desk, which is measured in points like them. */
#pragma once

#include "app/datasheet/ps-sheet-pictures.h"
#include "app/datasheet/ps-sheet-view.h"

#define PS_SHEET_ZOOM_STEP 1.25

struct _PsSheetView
{
  GtkWidget parent_instance;
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  PsPdfPages *pages;
  PsSheetPictures *pictures;

  GArray *frames; /* the PsBox of each page on the desk */
  double desk_width;
  double desk_height;
  double text_left; /* what a typical page prints, from the middle of the desk */
  double text_right;

  double scale; /* pixels per point */
  gboolean fits;
  PsPagePlace wanted; /* to be revealed once the size is known */
  guint page;

  PsPagePlace mark;
  PsPagePlace selection;
  GArray *highlights;

  graphene_point_t pointer;
  PsPagePlace press; /* a point */
  gboolean dragged;
  gboolean extending; /* the keys made the selection */
  double pinch_scale;
};

/* The point of @page that is shown at @x, @y; with 0, of the page that is nearest to it. */
PsPagePlace ps_sheet_view_locate (PsSheetView *self, guint page, double x, double y);
/* What is shown at @x, @y stays there. */
void ps_sheet_view_set_scale (PsSheetView *self, double scale, double x, double y);
void ps_sheet_view_add_input (PsSheetView *self);
