#include "draw/bytes/ps-byte-drawing.h"

#include "draw/ps-shapes.h"

#include <math.h>

#define MARGIN 6
#define CORNER_RADIUS 4
#define OFFSET_WIDTH 40
#define HEADING_HEIGHT 48 /* the block's name and the column numbers */
#define ROW_HEIGHT 23
#define ROWS_PER_BLOCK 8
#define BLOCK_HEIGHT (HEADING_HEIGHT + ROWS_PER_BLOCK * ROW_HEIGHT)
#define MAX_CELL_WIDTH 28
#define CHARACTER_WIDTH 8
#define TEXT_WIDTH (PS_BYTES_PER_ROW * CHARACTER_WIDTH + 12)
#define FONT_PX 12

static gboolean
has_text (double width)
{
  return width >= PS_BYTES_MIN_WIDTH + TEXT_WIDTH + 2 * PS_BYTES_PER_ROW;
}

static double
get_cell_width (double width)
{
  double room = width - 2 * MARGIN - OFFSET_WIDTH - (has_text (width) ? TEXT_WIDTH : 0);

  return CLAMP (floor (room / PS_BYTES_PER_ROW), 1, MAX_CELL_WIDTH);
}

PsRect
ps_bytes_get_cell (guint offset, double width)
{
  guint block = offset / PS_EDID_BLOCK_SIZE, row = offset / PS_BYTES_PER_ROW % ROWS_PER_BLOCK;
  double cell_width = get_cell_width (width);

  return (PsRect){
    .x = MARGIN + OFFSET_WIDTH + offset % PS_BYTES_PER_ROW * cell_width,
    .y = block * BLOCK_HEIGHT + HEADING_HEIGHT + row * ROW_HEIGHT,
    .width = cell_width,
    .height = ROW_HEIGHT,
  };
}

double
ps_bytes_get_height (gsize size)
{
  return size == 0 ? 0 : ps_bytes_get_cell (size - 1, PS_BYTES_MIN_WIDTH).y + ROW_HEIGHT + MARGIN;
}

int
ps_bytes_find (gsize size, double width, double x, double y)
{
  double column = floor ((x - MARGIN - OFFSET_WIDTH) / get_cell_width (width));
  double block = floor (y / BLOCK_HEIGHT);
  double row = floor ((y - block * BLOCK_HEIGHT - HEADING_HEIGHT) / ROW_HEIGHT);
  double offset = block * PS_EDID_BLOCK_SIZE + row * PS_BYTES_PER_ROW + column;

  if (column < 0 || column >= PS_BYTES_PER_ROW || block < 0 || row < 0 || offset >= size)
    return -1;
  return (int) offset;
}

static void
trace_box (cairo_t *cr, PsRect box, double inset)
{
  ps_shape_box (
      cr, (PsRect){ box.x + inset, box.y + inset, box.width - 2 * inset, box.height - 2 * inset },
      CORNER_RADIUS);
}

/* The bytes from @start up to @end, all in one row. */
static PsRect
get_run (guint start, guint end, double width)
{
  PsRect box = ps_bytes_get_cell (start, width);

  box.width *= end - start;
  return box;
}

/* Only ASCII is drawn here, and a Pango layout for each byte would not fit in a frame. */
static void
draw_digits (cairo_t *cr, PsRect box, const char *text)
{
  cairo_text_extents_t extents;

  cairo_text_extents (cr, text, &extents);
  cairo_move_to (cr, round (box.x + (box.width - extents.x_advance) / 2),
                 box.y + (box.height + FONT_PX * 0.75) / 2);
  cairo_show_text (cr, text);
}

static void
use_font (cairo_t *cr, gboolean bold)
{
  cairo_select_font_face (cr, "monospace", CAIRO_FONT_SLANT_NORMAL,
                          bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size (cr, FONT_PX);
}

static void
draw_heading (cairo_t *cr, PsByteMap *map, guint start, double width, const PsTheme *theme)
{
  const PsSection *block = ps_byte_map_get_block (map, start);
  PsLabelStyle style = { .bold = TRUE, .align_y = 0.5, .max_width_px = width - 2 * MARGIN };

  ps_color_use (cr, theme->foreground, 1);
  if (block != NULL)
    ps_label_draw (cr, block->label, MARGIN + 4, ps_bytes_get_cell (start, width).y - 30, style);
  use_font (cr, FALSE);
  ps_color_use (cr, theme->dim, 1);
  for (guint column = 0; column < PS_BYTES_PER_ROW; column++)
    {
      PsRect cell = ps_bytes_get_cell (start + column, width);

      cell.y -= ROW_HEIGHT - 2;
      draw_digits (cr, cell, (char[]){ "0123456789ABCDEF"[column], '\0' });
    }
}

static void
draw_tints (cairo_t *cr, PsByteMap *map, guint start, guint end, double width, const PsTheme *theme)
{
  for (guint from = start, to; from < end; from = to)
    {
      const PsField *field = ps_byte_map_get_field (map, from);
      guint tint = ps_byte_map_get_tint (map, from);

      to = from + 1;
      while (to < end && ps_byte_map_get_field (map, to) == field)
        to++;
      if (field == NULL)
        continue;
      if (tint == 0)
        ps_color_use (cr, theme->dim, field->type == PS_FIELD_BYTES ? 0.08 : 0.18);
      else
        ps_color_use (cr, theme->series[(tint - 1) % PS_THEME_SERIES_COUNT],
                      field->type == PS_FIELD_BYTES ? 0.12 : 0.25);
      trace_box (cr, get_run (from, to, width), 1);
      cairo_fill (cr);
    }
}

static gboolean
is_changed (const PsEdid *saved, const guint8 *data, guint offset)
{
  return saved != NULL
         && (offset >= ps_edid_get_size (saved)
             || ps_edid_get_data (saved)[offset] != data[offset]);
}

static void
draw_byte (cairo_t *cr, const PsByteDrawing *drawing, guint offset, double width,
           const PsTheme *theme)
{
  const guint8 *data = ps_edid_get_data (ps_byte_map_get_edid (drawing->map));
  PsRect cell = ps_bytes_get_cell (offset, width);
  gboolean changed = is_changed (drawing->saved, data, offset);
  gboolean at_cursor = (int) offset == drawing->cursor;
  char digits[3];

  g_snprintf (digits, sizeof digits, "%02X", data[offset]);
  if (at_cursor && drawing->typed_digit >= 0)
    g_snprintf (digits, sizeof digits, "%X_", drawing->typed_digit & 0x0f);

  if (at_cursor)
    {
      ps_color_use (cr, theme->accent, 1);
      trace_box (cr, cell, 1);
      cairo_fill (cr);
    }
  ps_color_use (cr, at_cursor ? theme->background : theme->foreground, 1);
  if (changed)
    {
      use_font (cr, TRUE);
      cairo_rectangle (cr, cell.x + 3, cell.y + cell.height - 5, cell.width - 6, 2);
      cairo_fill (cr);
    }
  draw_digits (cr, cell, digits);
  if (changed)
    use_font (cr, FALSE);

  if (has_text (width))
    {
      guint column = offset % PS_BYTES_PER_ROW;
      gboolean printable = g_ascii_isprint (data[offset]);

      cell.x += (PS_BYTES_PER_ROW - column) * cell.width + 12 + column * CHARACTER_WIDTH;
      cell.width = CHARACTER_WIDTH;
      ps_color_use (cr, at_cursor ? theme->accent : printable ? theme->foreground : theme->dim, 1);
      draw_digits (cr, cell, (char[]){ printable ? (char) data[offset] : '.', '\0' });
    }
}

static gboolean
is_marked (const PsByteDrawing *drawing, guint offset)
{
  guint index = offset - drawing->marked_offset;

  return offset >= drawing->marked_offset && index < drawing->marked_length
         && (drawing->marked_bits == NULL || drawing->marked_bits[index] != 0);
}

static void
draw_marks (cairo_t *cr, const PsByteDrawing *drawing, guint start, guint end, double width,
            const PsTheme *theme)
{
  ps_color_use (cr, theme->accent, 1);
  cairo_set_line_width (cr, 2);
  for (guint from = start, to = start; to <= end; to++)
    if (to == end || !is_marked (drawing, to))
      {
        if (from < to)
          trace_box (cr, get_run (from, to, width), 1);
        from = to + 1;
      }
  cairo_stroke (cr);
}

static void
draw_row (cairo_t *cr, const PsByteDrawing *drawing, guint start, guint end, double width,
          const PsTheme *theme)
{
  PsRect label = ps_bytes_get_cell (start, width);
  char digits[12];

  label.x = MARGIN;
  label.width = OFFSET_WIDTH - 4;
  g_snprintf (digits, sizeof digits, "%04X", start);
  ps_color_use (cr, theme->dim, 1);
  draw_digits (cr, label, digits);

  draw_tints (cr, drawing->map, start, end, width, theme);
  draw_marks (cr, drawing, start, end, width, theme);
  for (guint offset = start; offset < end; offset++)
    draw_byte (cr, drawing, offset, width, theme);
}

static void
draw_errors (cairo_t *cr, const PsFindings *findings, double width, const PsTheme *theme)
{
  ps_color_use (cr, theme->error, 1);
  for (guint i = 0; findings != NULL && i < findings->len; i++)
    {
      const PsFinding *finding = findings->pdata[i];
      PsRect cell = ps_bytes_get_cell (finding->offset, width);

      if (finding->severity != PS_SEVERITY_ERROR || finding->length == 0)
        continue;
      cairo_move_to (cr, cell.x, cell.y);
      cairo_rel_line_to (cr, 9, 0);
      cairo_rel_line_to (cr, -9, 9);
      cairo_fill (cr);
    }
}

void
ps_bytes_draw (cairo_t *cr, const PsByteDrawing *drawing, double width, const PsTheme *theme)
{
  gsize size = ps_edid_get_size (ps_byte_map_get_edid (drawing->map));
  double left, top, right, bottom;

  cairo_save (cr);
  cairo_clip_extents (cr, &left, &top, &right, &bottom);
  use_font (cr, FALSE);
  for (guint start = 0; start < size; start += PS_BYTES_PER_ROW)
    {
      double y = ps_bytes_get_cell (start, width).y;

      if (y + ROW_HEIGHT < top || y - HEADING_HEIGHT > bottom)
        continue;
      if (start % PS_EDID_BLOCK_SIZE == 0)
        draw_heading (cr, drawing->map, start, width, theme);
      draw_row (cr, drawing, start, MIN (start + PS_BYTES_PER_ROW, size), width, theme);
    }
  draw_errors (cr, drawing->findings, width, theme);
  cairo_restore (cr);
}
