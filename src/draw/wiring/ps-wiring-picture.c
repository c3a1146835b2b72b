#include "draw/wiring/ps-wiring.h"

#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#define MAX_WIDTH 680.0
#define MARGIN 18.0
#define TITLE_Y 22.0
#define TOP 40.0
#define BOTTOM (PS_WIRING_HEIGHT - 16.0)
#define ADAPTER_WIDTH 112.0
#define USB_PLUG_LENGTH 16.0
#define ROW_PITCH 38.0
#define FIRST_ROW_Y (TOP + 20)
#define CHIP_WIDTH 116.0
#define LEG_LENGTH 14.0
#define CHIP_SIDE_PINS 4
#define WP_PIN 7
#define CONNECTOR_WIDTH 26.0
#define FAN_WIDTH 70.0

typedef struct
{
  const PsWiring *wiring;
  cairo_t *cr;
  const PsTheme *theme;
  double left;
  double right;
  double wire_x; /* where the wires leave the adapter */
} Canvas;

static PsColor
wire_color (const PsTheme *theme, PsWireRole role)
{
  const PsColor colors[PS_N_WIRES] = {
    [PS_WIRE_GROUND] = theme->foreground,
    [PS_WIRE_SDA] = theme->series[0],
    [PS_WIRE_SCL] = theme->series[1],
    [PS_WIRE_SUPPLY] = theme->series[2],
  };

  return colors[role];
}

/* At the chip, each wire runs level with its leg, and ground passes over the top. */
static double
row_y (const PsWiring *wiring, guint index)
{
  if (wiring->connector_pins == 0)
    return FIRST_ROW_Y + ROW_PITCH * (wiring->wires[index].pin - CHIP_SIDE_PINS);
  return TOP + (BOTTOM - TOP) * (index + 0.6) / (wiring->wire_count + 0.2);
}

static void
draw_body (const Canvas *self, PsRect box, double radius)
{
  cairo_t *cr = self->cr;

  cairo_new_path (cr);
  ps_shape_box (cr, box, radius);
  ps_color_use (cr, self->theme->foreground, 0.06);
  cairo_fill_preserve (cr);
  ps_color_use (cr, self->theme->dim, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static void
draw_text (const Canvas *self, PsColor color, const char *text, double x, double y,
           PsLabelStyle style)
{
  style.align_y = 0.5;
  ps_color_use (self->cr, color, 1);
  ps_label_draw (self->cr, text, x, y, style);
  cairo_new_path (self->cr);
}

static void
draw_dot (cairo_t *cr, double x, double y, double radius)
{
  cairo_new_path (cr);
  cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
stroke_wire (const Canvas *self, PsWireRole role)
{
  ps_color_use (self->cr, wire_color (self->theme, role), 1);
  cairo_set_line_width (self->cr, 2);
  cairo_stroke (self->cr);
}

static void
draw_adapter (const Canvas *self)
{
  const PsWiring *wiring = self->wiring;
  double x = self->left + USB_PLUG_LENGTH;

  draw_body (self, (PsRect){ self->left, (TOP + BOTTOM) / 2 - 18, USB_PLUG_LENGTH, 36 }, 1);
  draw_body (self, (PsRect){ x, TOP, ADAPTER_WIDTH, BOTTOM - TOP }, 8);
  draw_text (self, self->theme->foreground, wiring->adapter, x, TITLE_Y,
             (PsLabelStyle){ 13, TRUE, .max_width_px = 180 });

  for (guint i = 0; i < wiring->wire_count; i++)
    {
      const PsWire *wire = &wiring->wires[i];
      double y = row_y (wiring, i);

      draw_text (self, self->theme->foreground, wire->from, self->wire_x - 12, y,
                 (PsLabelStyle){ .bold = TRUE, .align_x = 1, .max_width_px = ADAPTER_WIDTH - 18 });
      ps_color_use (self->cr, wire_color (self->theme, wire->role), 1);
      draw_dot (self->cr, self->wire_x, y, 4);
      if (wiring->five_volt_lines && (wire->role == PS_WIRE_SDA || wire->role == PS_WIRE_SCL))
        draw_text (self, self->theme->warning, _ ("may be 5 V!"), self->wire_x + 10, y + 11,
                   (PsLabelStyle){ 11, TRUE });
    }
}

static void
draw_leg (const Canvas *self, double body_x, guint pin, const char *name)
{
  gboolean on_left = pin > CHIP_SIDE_PINS;
  double y = FIRST_ROW_Y + ROW_PITCH * (on_left ? pin - CHIP_SIDE_PINS : CHIP_SIDE_PINS + 1 - pin);
  double leg_x = body_x + (on_left ? -LEG_LENGTH : CHIP_WIDTH);
  PsColor color = pin < CHIP_SIDE_PINS ? self->theme->dim : self->theme->foreground;
  g_autofree char *number = g_strdup_printf ("%u", pin);

  draw_body (self, (PsRect){ leg_x, y - 5, LEG_LENGTH, 10 }, 1);
  draw_text (self, color, number, leg_x + LEG_LENGTH / 2, y - 14,
             (PsLabelStyle){ 11, TRUE, .align_x = 0.5 });
  draw_text (self, color, name, body_x + (on_left ? 7 : CHIP_WIDTH - 7), y,
             (PsLabelStyle){ 11, .align_x = !on_left });
}

static void
draw_ground_symbol (const Canvas *self, double x, double y)
{
  cairo_t *cr = self->cr;

  cairo_move_to (cr, x + 22, y);
  cairo_line_to (cr, x, y);
  cairo_line_to (cr, x, y + 8);
  for (int bar = 0; bar < 3; bar++)
    {
      cairo_move_to (cr, x - 8 + 3 * bar, y + 8 + 4 * bar);
      cairo_line_to (cr, x + 8 - 3 * bar, y + 8 + 4 * bar);
    }
  stroke_wire (self, PS_WIRE_GROUND);
}

/* Turned half round, so that the pins that matter face the adapter. */
static void
draw_chip (const Canvas *self)
{
  static const char *const names[] = { "A0", "A1", "A2", "GND", "SDA", "SCL", "WP", "VCC" };
  const PsWiring *wiring = self->wiring;
  cairo_t *cr = self->cr;
  double x = self->right - 2 * LEG_LENGTH - CHIP_WIDTH;
  double top = FIRST_ROW_Y + ROW_PITCH / 2;

  draw_body (self, (PsRect){ x, top, CHIP_WIDTH, BOTTOM - top }, 4);
  for (guint pin = 1; pin <= G_N_ELEMENTS (names); pin++)
    draw_leg (self, x, pin, names[pin - 1]);
  ps_color_use (cr, self->theme->foreground, 1);
  draw_dot (cr, x + CHIP_WIDTH - 11, BOTTOM - 8, 3.5);
  draw_ground_symbol (self, x - LEG_LENGTH - 22,
                      FIRST_ROW_Y + ROW_PITCH * (WP_PIN - CHIP_SIDE_PINS));

  for (guint i = 0; i < wiring->wire_count; i++)
    {
      double y = row_y (wiring, i);

      cairo_move_to (cr, self->wire_x, y);
      if (wiring->wires[i].role == PS_WIRE_GROUND)
        {
          cairo_line_to (cr, self->right, y);
          cairo_line_to (cr, self->right, y + ROW_PITCH);
          cairo_rel_line_to (cr, -LEG_LENGTH, 0);
        }
      else
        cairo_line_to (cr, x - LEG_LENGTH, y);
      stroke_wire (self, wiring->wires[i].role);
    }
}

static double
pin_y (const PsWiring *wiring, guint pin)
{
  return TOP + 6 + (BOTTOM - TOP - 12) * (pin - 0.5) / wiring->connector_pins;
}

static void
draw_connector (const Canvas *self)
{
  const PsWiring *wiring = self->wiring;
  cairo_t *cr = self->cr;
  double x = self->right - 26 - CONNECTOR_WIDTH;
  double bend_x = x - FAN_WIDTH;
  g_autofree char *last = g_strdup_printf ("%u", wiring->connector_pins);

  draw_body (self, (PsRect){ x, TOP, CONNECTOR_WIDTH, BOTTOM - TOP }, 3);
  for (guint pin = 1; pin <= wiring->connector_pins; pin++)
    {
      cairo_move_to (cr, x + 4, pin_y (wiring, pin));
      cairo_rel_line_to (cr, CONNECTOR_WIDTH - 8, 0);
    }
  ps_color_use (cr, self->theme->dim, 0.7);
  cairo_stroke (cr);
  draw_text (self, self->theme->dim, "1", x + CONNECTOR_WIDTH + 6, pin_y (wiring, 1),
             (PsLabelStyle){ 11 });
  draw_text (self, self->theme->dim, last, x + CONNECTOR_WIDTH + 6,
             pin_y (wiring, wiring->connector_pins), (PsLabelStyle){ 11 });

  for (guint i = 0; i < wiring->wire_count; i++)
    {
      const PsWire *wire = &wiring->wires[i];
      g_autofree char *text = g_strdup_printf (_ ("pin %u, %s"), wire->pin, wire->pin_name);
      double y = row_y (wiring, i);
      double end_y = pin_y (wiring, wire->pin);

      cairo_move_to (cr, self->wire_x, y);
      cairo_line_to (cr, bend_x, y);
      cairo_curve_to (cr, bend_x + FAN_WIDTH / 2, y, x - FAN_WIDTH / 2, end_y, x, end_y);
      cairo_rel_line_to (cr, CONNECTOR_WIDTH - 4, 0);
      stroke_wire (self, wire->role);
      draw_text (self, self->theme->foreground, text, bend_x - 4, y - 11,
                 (PsLabelStyle){ .align_x = 1, .max_width_px = bend_x - self->wire_x - 14 });
    }
}

void
ps_wiring_draw (const PsWiring *self, cairo_t *cr, const PsTheme *theme, double width)
{
  double left = (int) (MAX (width - MAX_WIDTH, 0) / 2) + MARGIN + 0.5;
  Canvas canvas = { self, cr, theme, left, width - left, left + USB_PLUG_LENGTH + ADAPTER_WIDTH };

  cairo_save (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  draw_adapter (&canvas);
  draw_text (&canvas, theme->foreground, self->target, canvas.right, TITLE_Y,
             (PsLabelStyle){ 13, TRUE, .align_x = 1, .max_width_px = 200 });
  if (self->connector_pins > 0)
    draw_connector (&canvas);
  else
    draw_chip (&canvas);
  cairo_restore (cr);
}
