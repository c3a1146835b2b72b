/* An EDID in hex, sixteen bytes to a row, under a heading for each block and tinted by field. */
#pragma once

#include "core/ps-finding.h"
#include "draw/bytes/ps-byte-map.h"
#include "draw/ps-label.h"
#include "draw/ps-theme.h"

#define PS_BYTES_PER_ROW 16
#define PS_BYTES_MIN_WIDTH 388

typedef struct
{
  PsByteMap *map;
  const PsEdid *saved;        /* bytes that differ from it are bold and underlined; may be NULL */
  const PsFindings *findings; /* the first byte of each error gets a corner mark; may be NULL */
  guint marked_offset;        /* the bytes of the field in hand, which are outlined */
  guint marked_length;
  const guint8 *marked_bits; /* leaves out those of them for which it is 0; may be NULL */
  int cursor;                /* -1 for none */
  int typed_digit; /* the first of the cursor's two digits while it is being typed, else -1 */
} PsByteDrawing;

double ps_bytes_get_height (gsize size);
PsRect ps_bytes_get_cell (guint offset, double width);
/* The byte at a point, or -1. */
int ps_bytes_find (gsize size, double width, double x, double y);

/* Draws only the rows that reach into the clip. From some width on, the bytes' characters are
 * shown beside them. */
void ps_bytes_draw (cairo_t *cr, const PsByteDrawing *drawing, double width, const PsTheme *theme);
