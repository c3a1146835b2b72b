/* A page as it looks, through pdftoppm. */
#pragma once

#include "datasheet/pages/ps-pdf-pages.h"

/* A larger picture is rendered more coarsely. */
#define PS_PAGE_PICTURE_MAX_PIXELS 4096

typedef struct
{
  GBytes *pixels; /* red, green and blue, in rows without padding */
  int width;
  int height;
  double pixels_per_point;
} PsPagePicture;

/* Blocks the calling thread. @number is from 1, and must be one of the pages. */
PsPagePicture *ps_page_picture_new (const PsPdfPages *pages, guint number, double pixels_per_point,
                                    GCancellable *cancellable, GError **error);
void ps_page_picture_free (PsPagePicture *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsPagePicture, ps_page_picture_free)
