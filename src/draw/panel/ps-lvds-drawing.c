#include "draw/panel/ps-lvds-drawing.h"

#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#include <math.h>

#define MARGIN 14
#define NAME_WIDTH 64
#define ROW_HEIGHT 34
#define CELL_HEIGHT 24
#define SLOPE 5

double
ps_lvds_get_drawing_height (PsLvdsMapping mapping)
{
  return (ps_lvds_get_lanes (mapping) + 1) * ROW_HEIGHT + 2 * MARGIN + 12;
}

static PsColor
ps_lvds_get_color (const char *bit, const PsTheme *theme)
{
  switch (bit[0])
    {
    case 'R':
      return theme->error;
    case 'G':
      return theme->series[1];
    case 'B':
      return theme->series[0];
    default:
      return theme->dim;
    }
}

static void
ps_lvds_draw_cell (cairo_t *cr, const PsTheme *theme, const char *bit, double x, double y,
                   double width)
{
  cairo_move_to (cr, x, y + CELL_HEIGHT / 2.0);
  cairo_line_to (cr, x + SLOPE, y);
  cairo_line_to (cr, x + width - SLOPE, y);
  cairo_line_to (cr, x + width, y + CELL_HEIGHT / 2.0);
  cairo_line_to (cr, x + width - SLOPE, y + CELL_HEIGHT);
  cairo_line_to (cr, x + SLOPE, y + CELL_HEIGHT);
  cairo_close_path (cr);
  ps_color_use (cr, ps_lvds_get_color (bit, theme), 0.2);
  cairo_fill_preserve (cr);
  ps_color_use (cr, theme->foreground, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  ps_label_draw (cr, bit, x + width / 2, y + CELL_HEIGHT / 2.0,
                 (PsLabelStyle){ 12, TRUE, 0.5, 0.5 });
}

void
ps_lvds_draw (cairo_t *cr, const PsTheme *theme, PsLvdsMapping mapping, double width)
{
  guint lanes = ps_lvds_get_lanes (mapping);
  double left = MARGIN + NAME_WIDTH;
  double cell = floor ((width - left - MARGIN) / PS_LVDS_SLOTS);
  PsLabelStyle name_style = { 12, TRUE, 0, 0.5, NAME_WIDTH - 4 };

  ps_color_use (cr, theme->foreground, 1);
  ps_label_draw (cr, _ ("Clock"), MARGIN, MARGIN + CELL_HEIGHT / 2.0, name_style);
  for (guint slot = 0; slot < PS_LVDS_SLOTS; slot++)
    {
      double y = MARGIN + (ps_lvds_clock_is_high (slot) ? 0 : CELL_HEIGHT);

      cairo_line_to (cr, left + slot * cell + (slot > 0 ? SLOPE : 0), y);
      cairo_line_to (cr, left + (slot + 1) * cell - (slot + 1 < PS_LVDS_SLOTS ? SLOPE : 0), y);
    }
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);

  for (guint lane = 0; lane < lanes; lane++)
    {
      double y = MARGIN + (lane + 1) * ROW_HEIGHT + 0.5;
      g_autofree char *name = g_strdup_printf (_ ("Lane %u"), lane);

      ps_label_draw (cr, name, MARGIN, y + CELL_HEIGHT / 2.0, name_style);
      for (guint slot = 0; slot < PS_LVDS_SLOTS; slot++)
        ps_lvds_draw_cell (cr, theme, ps_lvds_get_slot (mapping, lane, slot), left + slot * cell, y,
                           cell);
    }

  ps_color_use (cr, theme->dim, 1);
  for (guint slot = 0; slot < PS_LVDS_SLOTS; slot++)
    {
      g_autofree char *name = g_strdup_printf (_ ("slot %u"), slot);

      ps_label_draw (cr, name, left + (slot + 0.5) * cell, MARGIN + (lanes + 1) * ROW_HEIGHT - 4,
                     (PsLabelStyle){ 11, FALSE, 0.5, 0, cell });
    }
}
