#include "draw/panel/ps-connector-drawing.h"

#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#include <math.h>

#define MARGIN 16
#define MIN_PITCH 16
#define MAX_PITCH 34
#define BRACKET_HEIGHT 28
#define PIN_HEIGHT 34
#define NUMBER_HEIGHT 20
#define NAME_HEIGHT 88
#define ROW_HEIGHT (BRACKET_HEIGHT + PIN_HEIGHT + NUMBER_HEIGHT + NAME_HEIGHT)
#define LEGEND_HEIGHT 24

typedef struct
{
  guint per_row;
  guint rows;
  double pitch;
  double left;
} Layout;

static Layout
ps_connector_lay_out (const PsConnector *connector, double width)
{
  guint count = MAX (connector->pins->len, 1);
  guint fit = (guint) fmax ((width - 2 * MARGIN) / MIN_PITCH, 1);
  Layout layout = { .rows = (count + fit - 1) / fit };

  layout.per_row = (count + layout.rows - 1) / layout.rows;
  layout.pitch = fmax (fmin (floor ((width - 2 * MARGIN) / layout.per_row), MAX_PITCH), 1);
  layout.left = round ((width - layout.pitch * layout.per_row) / 2);
  return layout;
}

/* The pin's whole column, from its contact down to its name. */
static PsRect
ps_connector_place_pin (Layout layout, guint index)
{
  guint row = index / layout.per_row;

  return (PsRect){ layout.left + (index % layout.per_row) * layout.pitch,
                   MARGIN / 2.0 + row * ROW_HEIGHT + BRACKET_HEIGHT, layout.pitch,
                   ROW_HEIGHT - BRACKET_HEIGHT };
}

double
ps_connector_get_drawing_height (const PsConnector *connector, double width)
{
  return ps_connector_lay_out (connector, width).rows * ROW_HEIGHT + MARGIN + LEGEND_HEIGHT;
}

guint
ps_connector_find_pin_at (const PsConnector *connector, double width, double x, double y)
{
  Layout layout = ps_connector_lay_out (connector, width);

  for (guint i = 0; i < connector->pins->len; i++)
    if (ps_rect_contains (ps_connector_place_pin (layout, i), x, y))
      return i + 1;
  return 0;
}

static PsPinGroup
ps_connector_get_group (const PsConnector *connector, guint index)
{
  return ps_pin_role_get_group (ps_connector_get_pin (connector, index + 1)->role);
}

static PsColor
ps_pin_group_get_color (PsPinGroup group, const PsTheme *theme)
{
  const PsColor colors[] = {
    [PS_PIN_GROUP_UNUSED] = theme->grid,       [PS_PIN_GROUP_GROUND] = theme->dim,
    [PS_PIN_GROUP_POWER] = theme->error,       [PS_PIN_GROUP_VIDEO] = theme->series[0],
    [PS_PIN_GROUP_DDC] = theme->series[1],     [PS_PIN_GROUP_BACKLIGHT] = theme->series[5],
    [PS_PIN_GROUP_CONTROL] = theme->series[3],
  };

  return colors[group];
}

static void
ps_connector_draw_contact (cairo_t *cr, const PsTheme *theme, PsPinGroup group, PsRect cell)
{
  double inset = cell.width * 0.2;
  double rise = group == PS_PIN_GROUP_DDC ? 7 : 0;

  ps_color_use (cr, ps_pin_group_get_color (group, theme), 1);
  ps_shape_box (cr,
                (PsRect){ cell.x + inset, cell.y + 5 - rise, cell.width - 2 * inset,
                          cell.height - 10 + 2 * rise },
                2);
  cairo_fill (cr);
}

static void
ps_connector_draw_shell (cairo_t *cr, const PsTheme *theme, PsRect box)
{
  ps_shape_box (cr, (PsRect){ box.x - 5.5, box.y + 0.5, box.width + 11, box.height - 1 }, 5);
  ps_color_use (cr, theme->grid, 0.3);
  cairo_fill_preserve (cr);
  ps_color_use (cr, theme->dim, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static void
ps_connector_draw_pin (cairo_t *cr, const PsTheme *theme, const PsConnector *connector,
                       Layout layout, guint index, gboolean highlighted)
{
  const PsPin *pin = ps_connector_get_pin (connector, index + 1);
  PsPinGroup group = ps_connector_get_group (connector, index);
  PsRect column = ps_connector_place_pin (layout, index);
  gboolean is_ddc = group == PS_PIN_GROUP_DDC;
  g_autofree char *number = g_strdup_printf ("%u", index + 1);

  if (highlighted || is_ddc)
    {
      ps_color_use (cr, highlighted ? theme->accent : ps_pin_group_get_color (group, theme),
                    highlighted ? 0.3 : 0.14);
      cairo_rectangle (cr, column.x, column.y, column.width, column.height);
      cairo_fill (cr);
    }
  ps_connector_draw_contact (cr, theme, group,
                             (PsRect){ column.x, column.y, column.width, PIN_HEIGHT });

  ps_color_use (cr, group == PS_PIN_GROUP_UNUSED ? theme->dim : theme->foreground, 1);
  ps_label_draw (cr, number, column.x + column.width / 2, column.y + PIN_HEIGHT + 4,
                 (PsLabelStyle){ index < 99 ? 10 : 8, is_ddc, 0.5 });
  cairo_save (cr);
  cairo_translate (cr, column.x + column.width / 2, column.y + PIN_HEIGHT + NUMBER_HEIGHT);
  cairo_rotate (cr, -G_PI_2);
  ps_label_draw (cr, pin->name != NULL ? pin->name : "?", 0, 0,
                 (PsLabelStyle){ 11, is_ddc, 1, 0.5, NAME_HEIGHT - 4 });
  cairo_restore (cr);
}

/* One bracket over each run of a role; shields between video pairs do not break it. */
static void
ps_connector_draw_brackets (cairo_t *cr, const PsTheme *theme, const PsConnector *connector,
                            Layout layout)
{
  PsRect label = { 0 };

  for (guint first = 0, last = 0; first < connector->pins->len; first = ++last)
    {
      PsPinGroup group = ps_connector_get_group (connector, first);
      guint row_end = MIN ((first / layout.per_row + 1) * layout.per_row, connector->pins->len);

      if (group == PS_PIN_GROUP_UNUSED || group == PS_PIN_GROUP_GROUND)
        continue;
      for (guint i = first + 1; i < row_end && i <= last + 2; i++)
        if (ps_connector_get_group (connector, i) == group)
          last = i;
        else if (ps_connector_get_group (connector, i) > PS_PIN_GROUP_GROUND)
          break;

      PsRect from = ps_connector_place_pin (layout, first);
      double width = (last - first + 1) * layout.pitch;
      const char *name = _ (ps_choice_find_code (ps_pin_group_choices, group)->label);
      PsLabelStyle style = { 11, TRUE, 0.5, 1 };
      PsRect wanted = ps_label_measure (name, from.x + width / 2, from.y - 10, style);

      ps_color_use (cr, ps_pin_group_get_color (group, theme), 1);
      ps_shape_box (cr, (PsRect){ from.x + 2, from.y - 8, width - 4, 2 }, 1);
      cairo_fill (cr);
      if (wanted.width <= width + layout.pitch && !ps_rect_overlaps (wanted, label))
        {
          label = ps_label_draw (cr, name, from.x + width / 2, from.y - 10, style);
          label.width += 4;
        }
    }
}

static void
ps_connector_draw_legend (cairo_t *cr, const PsTheme *theme, const PsConnector *connector, double y)
{
  guint present = 0;
  double x = MARGIN;

  for (guint i = 0; i < connector->pins->len; i++)
    present |= 1U << ps_connector_get_group (connector, i);
  for (const PsChoice *group = ps_pin_group_choices; group->id != NULL; group++)
    if (present & (1U << group->code))
      {
        ps_color_use (cr, ps_pin_group_get_color (group->code, theme), 1);
        ps_shape_box (cr, (PsRect){ x, y - 5, 10, 10 }, 2);
        cairo_fill (cr);
        ps_color_use (cr, theme->dim, 1);
        x += ps_label_draw (cr, _ (group->label), x + 14, y, (PsLabelStyle){ 11, .align_y = 0.5 })
                 .width
             + 28;
      }
}

void
ps_connector_draw (cairo_t *cr, const PsTheme *theme, const PsConnector *connector, double width,
                   guint highlighted_pin)
{
  Layout layout = ps_connector_lay_out (connector, width);
  guint count = connector->pins->len;

  for (guint first = 0; first < count; first += layout.per_row)
    {
      PsRect column = ps_connector_place_pin (layout, first);

      ps_connector_draw_shell (cr, theme,
                               (PsRect){ column.x, column.y,
                                         MIN (layout.per_row, count - first) * layout.pitch,
                                         PIN_HEIGHT });
    }
  for (guint i = 0; i < count; i++)
    ps_connector_draw_pin (cr, theme, connector, layout, i, i + 1 == highlighted_pin);
  ps_connector_draw_brackets (cr, theme, connector, layout);
  ps_connector_draw_legend (cr, theme, connector,
                            ps_connector_get_drawing_height (connector, width) - LEGEND_HEIGHT / 2.0
                                - 4);
}

void
ps_connector_draw_thumbnail (cairo_t *cr, const PsTheme *theme, const PsConnector *connector,
                             double width, double height)
{
  guint count = connector->pins->len;
  double pitch = fmin ((width - 2 * MARGIN) / MAX (count, 1), MIN_PITCH);
  PsRect box = { round ((width - pitch * count) / 2), round ((height - PIN_HEIGHT) / 2),
                 pitch * count, PIN_HEIGHT };

  ps_connector_draw_shell (cr, theme, box);
  for (guint i = 0; i < count; i++)
    ps_connector_draw_contact (cr, theme, ps_connector_get_group (connector, i),
                               (PsRect){ box.x + i * pitch, box.y, pitch, box.height });
}
