/* The diagram's text, and the symbols that stand in it. */
#include "draw/sequence/ps-diagram-private.h"

#define WIDE_SYMBOL 24.0
#define CLEARANCE 2.0

static void
ps_caption_clear (gpointer data)
{
  g_free (((PsCaption *) data)->text);
}

GArray *
ps_captions_new (void)
{
  GArray *captions = g_array_new (FALSE, FALSE, sizeof (PsCaption));

  g_array_set_clear_func (captions, ps_caption_clear);
  return captions;
}

PsCaption
ps_caption_new_text (const char *text, double x, double y, PsLabelStyle style, PsPen ink)
{
  PsCaption caption = { .ink = ink, .text = g_strdelimit (g_strdup (text), "\n\r\t", ' ') };

  caption.box = ps_label_measure (caption.text, x, y, style);
  caption.style = style;
  caption.style.align_x = 0;
  caption.style.align_y = 0;
  return caption;
}

PsCaption
ps_caption_new_symbol (PsSymbol symbol, double x, double middle_y, PsPen ink)
{
  double width = symbol >= PS_SYMBOL_GAUGE ? WIDE_SYMBOL : PS_SIGN_SIZE;

  return (PsCaption){
    .box = { x, middle_y - PS_SIGN_SIZE / 2, width, PS_SIGN_SIZE },
    .ink = ink,
    .symbol = symbol,
    .gauge = { 0.2, 0.8, 0.45 },
  };
}

PsRect
ps_captions_add (GArray *captions, PsCaption caption)
{
  g_array_append_val (captions, caption);
  return caption.box;
}

gboolean
ps_diagram_offer_caption (PsDiagram *self, PsCaption caption)
{
  PsRect wanted = caption.box;
  gboolean fits = wanted.x >= CLEARANCE && wanted.x + wanted.width <= self->width - CLEARANCE;

  wanted.x -= CLEARANCE;
  wanted.width += 2 * CLEARANCE;
  for (guint i = 0; fits && i < self->captions->len; i++)
    fits = !ps_rect_overlaps (wanted, g_array_index (self->captions, PsCaption, i).box);
  if (fits)
    g_array_append_val (self->captions, caption);
  else
    ps_caption_clear (&caption);
  return fits;
}

void
ps_pen_use (cairo_t *cr, const PsTheme *theme, PsPen ink, double alpha)
{
  const PsColor colors[] = {
    [PS_PEN_TEXT] = theme->foreground, [PS_PEN_DIM] = theme->dim,
    [PS_PEN_ACCENT] = theme->accent,   [PS_PEN_SUCCESS] = theme->success,
    [PS_PEN_WARNING] = theme->warning, [PS_PEN_ERROR] = theme->error,
  };

  ps_color_use (cr, colors[ink], alpha);
}

void
ps_draw_arrowhead (cairo_t *cr, double tip_x, double y, double direction, gboolean hollow)
{
  double back = tip_x - direction * PS_ARROW_HEAD_LENGTH;

  cairo_move_to (cr, back, y - PS_ARROW_HALF_HEIGHT);
  cairo_line_to (cr, tip_x, y);
  cairo_line_to (cr, back, y + PS_ARROW_HALF_HEIGHT);
  cairo_close_path (cr);
  if (hollow)
    cairo_stroke (cr);
  else
    cairo_fill (cr);
}

/* A filled triangle for a violation and an open circle for a caution, each with "!" in it. */
static void
ps_draw_sign (cairo_t *cr, const PsTheme *theme, PsRect box, gboolean violated)
{
  double middle = box.x + box.width / 2;
  double top = box.y + (violated ? 4 : 2.75);

  if (violated)
    {
      cairo_move_to (cr, middle, box.y);
      cairo_line_to (cr, box.x + box.width, box.y + box.height - 0.5);
      cairo_line_to (cr, box.x, box.y + box.height - 0.5);
      cairo_fill (cr);
      ps_color_use (cr, theme->background, 1);
    }
  else
    {
      cairo_arc (cr, middle, box.y + box.height / 2, box.width / 2 - 0.75, 0, 2 * G_PI);
      cairo_stroke (cr);
    }
  cairo_rectangle (cr, middle - 0.75, top, 1.5, 4);
  cairo_rectangle (cr, middle - 0.75, top + 5, 1.5, 1.5);
  cairo_fill (cr);
}

static void
ps_draw_gauge (const PsCaption *self, cairo_t *cr, const PsTheme *theme)
{
  PsRect box = self->box;
  double y = round (box.y + box.height / 2);
  double low = round (box.x + self->gauge.low * box.width);
  double high = round (box.x + self->gauge.high * box.width);

  ps_color_use (cr, theme->grid, 1);
  cairo_rectangle (cr, box.x, y - 1, box.width, 2);
  cairo_fill (cr);
  ps_color_use (cr, theme->success, 0.5);
  cairo_rectangle (cr, low, y - 2, high - low, 4);
  cairo_fill (cr);
  ps_color_use (cr, theme->success, 1);
  cairo_rectangle (cr, low - 1, y - 4, 1, 8);
  if (self->gauge.high < 1)
    cairo_rectangle (cr, high, y - 4, 1, 8);
  cairo_fill (cr);
  ps_pen_use (cr, theme, self->ink, 1);
  cairo_arc (cr, box.x + self->gauge.value * box.width, y, 2.4, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
ps_draw_sample_arrow (cairo_t *cr, PsRect box, gboolean dashed, gboolean hollow)
{
  static const double dashes[] = { 3, 2 };
  double y = floor (box.y + box.height / 2) + 0.5;

  ps_draw_arrowhead (cr, box.x + box.width, y, 1, hollow);
  cairo_set_dash (cr, dashes, dashed ? G_N_ELEMENTS (dashes) : 0, 0);
  cairo_move_to (cr, box.x, y);
  cairo_line_to (cr, box.x + box.width - PS_ARROW_HEAD_LENGTH, y);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

void
ps_caption_draw (const PsCaption *self, cairo_t *cr, const PsTheme *theme)
{
  PsRect box = self->box;

  ps_pen_use (cr, theme, self->ink, 1);
  cairo_set_line_width (cr, 1);
  switch (self->symbol)
    {
    case PS_SYMBOL_VIOLATED:
    case PS_SYMBOL_CAUTION:
      ps_draw_sign (cr, theme, box, self->symbol == PS_SYMBOL_VIOLATED);
      break;
    case PS_SYMBOL_GAUGE:
      ps_draw_gauge (self, cr, theme);
      break;
    case PS_SYMBOL_INFERRED:
    case PS_SYMBOL_PANEL:
      ps_draw_sample_arrow (cr, box, self->symbol == PS_SYMBOL_INFERRED,
                            self->symbol == PS_SYMBOL_PANEL);
      break;
    case PS_SYMBOL_NONE:
    default:
      ps_label_draw (cr, self->text, box.x, box.y, self->style);
    }
}
