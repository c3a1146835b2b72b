/* The hex view's drawing: where its cells are, and what each kind of mark changes. */
#include "draw/bytes/ps-byte-drawing.h"
#include "edid/ps-edid-structure.h"
#include "edid/rules/ps-edid-rules.h"

#include <string.h>

#define NARROW PS_BYTES_MIN_WIDTH
#define WIDE 700

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)

static PsEdid *
new_two_blocks (void)
{
  PsEdid *edid = ps_edid_new_blank ();

  g_assert_true (ps_edid_add (edid, NULL, "cta", NULL, NULL));
  g_assert_true (ps_edid_add (edid, "block1", "hdmi", NULL, NULL));
  return edid;
}

/* @clip may be NULL. */
static cairo_surface_t *
render (const PsEdid *edid, PsByteDrawing drawing, int width, const PsRect *clip)
{
  g_autoptr (PsByteMap) map = ps_byte_map_new (edid);
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_RGB24, width, (int) ps_bytes_get_height (ps_edid_get_size (edid)));
  cairo_t *cr = cairo_create (surface);

  drawing.map = map;
  ps_color_use (cr, ps_theme_get (FALSE)->background, 1);
  cairo_paint (cr);
  if (clip != NULL)
    {
      cairo_rectangle (cr, clip->x, clip->y, clip->width, clip->height);
      cairo_clip (cr);
    }
  ps_bytes_draw (cr, &drawing, width, ps_theme_get (FALSE));
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return surface;
}

static const guint8 *
get_pixels (cairo_surface_t *surface, PsRect box, int row)
{
  return cairo_image_surface_get_data (surface)
         + (gsize) (box.y + row) * cairo_image_surface_get_stride (surface) + (gsize) box.x * 4;
}

static gboolean
differs_in (cairo_surface_t *a, cairo_surface_t *b, PsRect box)
{
  for (int row = 0; row < box.height; row++)
    if (memcmp (get_pixels (a, box, row), get_pixels (b, box, row), (gsize) box.width * 4) != 0)
      return TRUE;
  return FALSE;
}

static const PsByteDrawing plain = { .cursor = -1, .typed_digit = -1 };

/* @expected lists the offsets of the cells that differ from a plain drawing of @before. */
static void
assert_changes (const PsEdid *before, const PsEdid *edid, PsByteDrawing drawing,
                const char *expected)
{
  g_autoptr (cairo_surface_t) a = render (before, plain, WIDE, NULL);
  g_autoptr (cairo_surface_t) b = render (edid, drawing, WIDE, NULL);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint offset = 0; offset < ps_edid_get_size (edid); offset++)
    if (differs_in (a, b, ps_bytes_get_cell (offset, WIDE)))
      g_string_append_printf (found, "%x ", offset);
  g_assert_cmpstr (g_strchomp (found->str), ==, expected);
}

static void
test_marks (void)
{
  g_autoptr (PsEdid) edid = new_two_blocks ();
  g_autoptr (GBytes) mask = ps_edid_dup_field_mask (edid, "base.descriptor1.h_active");
  PsByteDrawing drawing = plain;

  drawing.marked_offset = 0x7e;
  drawing.marked_length = 4;
  assert_changes (edid, edid, drawing, "7e 7f 80 81");

  /* The blanking lies between the two parts of the width. */
  drawing.marked_offset = 0x38;
  drawing.marked_length = g_bytes_get_size (mask);
  drawing.marked_bits = g_bytes_get_data (mask, NULL);
  assert_changes (edid, edid, drawing, "38 3a");

  drawing = plain;
  drawing.cursor = 0x85;
  assert_changes (edid, edid, drawing, "85");

  g_autoptr (cairo_surface_t) resting = render (edid, drawing, NARROW, NULL);

  drawing.typed_digit = 7;

  g_autoptr (cairo_surface_t) typing = render (edid, drawing, NARROW, NULL);

  g_assert_true (differs_in (resting, typing, ps_bytes_get_cell (0x85, NARROW)));
}

static void
test_changed_bytes (void)
{
  g_autoptr (PsEdid) saved = new_two_blocks ();
  g_autoptr (PsEdid) edid = ps_edid_copy (saved);
  PsByteDrawing drawing = plain;

  drawing.saved = saved;
  assert_changes (edid, edid, drawing, "");
  g_assert_true (ps_edid_set (edid, "base.week", "33", NULL));
  assert_changes (saved, edid, plain, "10 7f");
  assert_changes (edid, edid, drawing, "10 7f");

  /* Bytes that the saved one lacks are new too. */
  ps_edid_splice (saved, 0xfe, 2, NULL, 0);
  assert_changes (edid, edid, drawing, "10 7f fe ff");
}

static void
test_errors (void)
{
  g_autoptr (PsEdid) edid = new_two_blocks ();
  g_autoptr (PsFindings) findings = ps_findings_new ();
  PsByteDrawing drawing = plain;

  g_assert_true (ps_edid_set (edid, "block1.checksum", "1", NULL));
  ps_edid_check (edid, findings);
  g_assert_cmpuint (ps_findings_count (findings, PS_SEVERITY_WARNING), >, 0);
  drawing.findings = findings;
  assert_changes (edid, edid, drawing, "ff");
}

static void
test_characters (void)
{
  g_autoptr (PsEdid) edid = new_two_blocks ();
  g_autoptr (PsEdid) lettered = ps_edid_copy (edid);
  PsRect last = ps_bytes_get_cell (0x1f, WIDE);
  PsRect beside = { last.x + last.width, last.y, WIDE - last.x - last.width, last.height };

  g_assert_true (ps_edid_set (lettered, "base.week", "48", NULL));

  g_autoptr (cairo_surface_t) dot = render (edid, plain, WIDE, NULL);
  g_autoptr (cairo_surface_t) digit = render (lettered, plain, WIDE, NULL);

  g_assert_true (differs_in (dot, digit, beside));
}

/* Scrolling draws only some rows, and none that is partly in view may be left out. */
static void
test_clip (void)
{
  g_autoptr (PsEdid) edid = new_two_blocks ();
  g_autoptr (cairo_surface_t) whole = render (edid, plain, WIDE, NULL);

  for (int top = 0; top + 10 <= cairo_image_surface_get_height (whole); top += 13)
    {
      PsRect clip = { 0, top, WIDE, 10 };
      g_autoptr (cairo_surface_t) part = render (edid, plain, WIDE, &clip);

      g_assert_false (differs_in (whole, part, clip));
    }
}

static void
test_cells (void)
{
  for (int width = PS_BYTES_MIN_WIDTH; width < 900; width += 101)
    for (guint offset = 0; offset < PS_EDID_MAX_SIZE; offset += 7)
      {
        PsRect cell = ps_bytes_get_cell (offset, width);

        g_assert_cmpint (ps_bytes_find (PS_EDID_MAX_SIZE, width, cell.x + 1, cell.y + 1), ==,
                         offset);
        g_assert_cmpint (ps_bytes_find (offset, width, cell.x + 1, cell.y + 1), ==, -1);
        g_assert_cmpfloat (cell.x + cell.width, <=, width);
        g_assert_cmpfloat (cell.y + cell.height, <=, ps_bytes_get_height (offset + 1));
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/bytes/cells", test_cells);
  g_test_add_func ("/bytes/marks", test_marks);
  g_test_add_func ("/bytes/changed-bytes", test_changed_bytes);
  g_test_add_func ("/bytes/errors", test_errors);
  g_test_add_func ("/bytes/characters", test_characters);
  g_test_add_func ("/bytes/clip", test_clip);
  return g_test_run ();
}
