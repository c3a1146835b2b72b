#include "datasheet/pages/ps-page-picture.h"

#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "core/ps-quantity.h"
#include "datasheet/pages/ps-pdf-tool.h"

#define POINTS_PER_INCH 72.0
#define MAX_HEADER_BYTES 64
#define LIMIT PS_PAGE_PICTURE_MAX_PIXELS

/* "P6", the width, the height and 255, each followed by one blank; then the pixels. */
static PsPagePicture *
read_pixmap (GBytes *file, double pixels_per_point)
{
  gsize size = 0;
  const char *start = g_bytes_get_data (file, &size);
  char *end = NULL;

  if (size < 2 || !g_str_has_prefix (start, "P6"))
    return NULL;

  guint64 width = g_ascii_strtoull (start + 2, &end, 10);
  guint64 height = g_ascii_strtoull (end, &end, 10);
  guint64 white = g_ascii_strtoull (end, &end, 10);
  gsize header = end + 1 - start;

  if (white != G_MAXUINT8 || width - 1 >= LIMIT || height - 1 >= LIMIT
      || size != header + 3 * width * height)
    return NULL;

  PsPagePicture picture = { g_bytes_new_from_bytes (file, header, size - header), (int) width,
                            (int) height, pixels_per_point };

  return g_memdup2 (&picture, sizeof picture);
}

PsPagePicture *
ps_page_picture_new (const PsPdfPages *pages, guint number, double pixels_per_point,
                     GCancellable *cancellable, GError **error)
{
  const PsPdfPage *page = ps_pdf_pages_get (pages, number);
  double finest = (LIMIT - 1) / fmax (1, fmax (page->width, page->height));
  double dpi = fmax (1, floor (fmin (pixels_per_point, finest) * POINTS_PER_INCH * 100) / 100);
  g_autofree char *resolution = ps_number_format (dpi, 2);
  g_autofree char *digits = g_strdup_printf ("%u", number);
  const char *argv[] = { "pdftoppm", "-q",
                         "-f",       digits,
                         "-l",       digits,
                         "-r",       resolution,
                         "-W",       G_STRINGIFY (LIMIT),
                                                  "-H",       G_STRINGIFY (LIMIT),
                                                                           "-",        NULL };
  PsToolCall call = { argv, pages->pdf, (gsize) 3 * LIMIT * LIMIT + MAX_HEADER_BYTES };
  g_autoptr (GBytes) file = ps_tool_run (&call, cancellable, error);
  PsPagePicture *self = file != NULL ? read_pixmap (file, dpi / POINTS_PER_INCH) : NULL;

  if (file != NULL && self == NULL)
    g_set_error (error, PS_ERROR, PS_ERROR_MALFORMED, _ ("pdftoppm gave no picture of page %u"),
                 number);
  return self;
}

void
ps_page_picture_free (PsPagePicture *self)
{
  g_bytes_unref (self->pixels);
  g_free (self);
}
