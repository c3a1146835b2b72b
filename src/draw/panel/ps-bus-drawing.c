#include "draw/panel/ps-bus-drawing.h"

#include "core/ps-i18n.h"
#include "draw/ps-shapes.h"

#include <math.h>

#define MARGIN 14
#define NAME_WIDTH 64
#define HEADING_HEIGHT 18
#define ROW_HEIGHT 34
#define WAVE_HEIGHT 22
#define CAPTION_HEIGHT 34
#define SLOPE 4
#define MAX_LINES 3
#define MAX_CELLS 11

/* A line that frames the data, with a character for each cell: '1' where it is active. */
typedef struct
{
  const char *name;
  const char *cells;
  PsActiveLevel level;
  gboolean ignored;
} Line;

/* One cell to a clock, with the sampling edge in its middle. */
typedef struct
{
  const char *clock_name;
  const char *data_name;
  PsSampleEdge edge;
  int rest; /* the clock's level beside the words, or -1 if it never stops */
  guint cell_count;
  const char *words[MAX_CELLS]; /* NULL where nothing is read */
  Line lines[MAX_LINES];
} Picture;

static Picture
picture_rgb (const PsPanel *panel, const PsLink *link)
{
  gboolean serial = link->bus_format == PS_BUS_FORMAT_RGB888_SERIAL;
  gboolean de_only = link->sync_mode == PS_SYNC_MODE_DE;
  PsActiveLevel syncs[] = { ps_panel_get_int (panel, PS_FACT_HSYNC_ACTIVE),
                            ps_panel_get_int (panel, PS_FACT_VSYNC_ACTIVE) };
  const PsFact chosen[] = { PS_FACT_MODE_H_SYNC_POSITIVE, PS_FACT_MODE_V_SYNC_POSITIVE };

  for (guint i = 0; i < G_N_ELEMENTS (syncs); i++)
    if (syncs[i] == PS_ACTIVE_UNKNOWN && ps_panel_has (panel, chosen[i]))
      syncs[i] = ps_panel_get_int (panel, chosen[i]) ? PS_ACTIVE_HIGH : PS_ACTIVE_LOW;
  return (Picture){
    "DCLK",
    _ ("Data"),
    link->sample_edge,
    -1,
    8,
    { [4] = serial ? "R" : _ ("Pixel 1"),
      serial ? "G" : _ ("Pixel 2"),
      serial ? "B" : _ ("Pixel 3") },
    { { "DE", "00001110", link->de_active, link->sync_mode == PS_SYNC_MODE_SYNC },
      { "HSYNC", "00100000", syncs[0], de_only },
      { "VSYNC", "01100000", syncs[1], de_only } },
  };
}

static Picture
picture_spi (const PsPanel *panel, const PsLink *link)
{
  int mode = ps_panel_get_int (panel, PS_FACT_SPI_MODE);
  PsSampleEdge edge = mode == 0 || mode == 3 ? PS_SAMPLE_EDGE_RISING : PS_SAMPLE_EDGE_FALLING;

  if (!ps_panel_has (panel, PS_FACT_SPI_MODE))
    edge = PS_SAMPLE_EDGE_UNKNOWN;
  if (link->spi_wiring == PS_SPI_WIRING_3_WIRE)
    return (Picture){ "SCK",
                      "SDA",
                      edge,
                      mode >= 2,
                      11,
                      { NULL, "D/C", "D7", "D6", "D5", "D4", "D3", "D2", "D1", "D0" },
                      { { "CS", "01111111110", PS_ACTIVE_LOW } } };
  if (link->spi_wiring == PS_SPI_WIRING_QUAD)
    return (Picture){ "SCK",
                      "IO3–0",
                      edge,
                      mode >= 2,
                      6,
                      { NULL, "D7–4", "D3–0", "D7–4", "D3–0" },
                      { { "CS", "011110", PS_ACTIVE_LOW } } };
  return (Picture){ "SCK",
                    "SDA",
                    edge,
                    mode >= 2,
                    10,
                    { NULL, "D7", "D6", "D5", "D4", "D3", "D2", "D1", "D0" },
                    { { "CS", "0111111110", PS_ACTIVE_LOW },
                      { link->spi_wiring == PS_SPI_WIRING_4_WIRE ? "D/C" : NULL, "0111111110",
                        PS_ACTIVE_LOW } } };
}

static Picture
picture_mcu (const PsLink *link)
{
  static const PsSampleEdge edges[] = {
    [PS_MCU_BUS_8080] = PS_SAMPLE_EDGE_RISING, [PS_MCU_BUS_6800] = PS_SAMPLE_EDGE_FALLING
  };
  gboolean enable = link->mcu_bus == PS_MCU_BUS_6800;

  return (Picture){ enable ? "E" : "WR",
                    _ ("Data"),
                    edges[link->mcu_bus],
                    !enable,
                    5,
                    { NULL, _ ("Command"), _ ("Parameter"), _ ("Parameter") },
                    { { "CS", "01110", PS_ACTIVE_LOW }, { "D/C", "01000", PS_ACTIVE_LOW } } };
}

/* It has no cells for a panel on another interface. */
static Picture
picture_new (const PsPanel *panel)
{
  PsLink link = ps_panel_get_link (panel);

  if (link.interface == PS_INTERFACE_RGB)
    return picture_rgb (panel, &link);
  if (link.interface == PS_INTERFACE_SPI)
    return picture_spi (panel, &link);
  return link.interface == PS_INTERFACE_MCU ? picture_mcu (&link) : (Picture){ 0 };
}

static guint
picture_count_rows (const Picture *self)
{
  guint lines = 0;

  while (lines < MAX_LINES && self->lines[lines].name != NULL)
    lines++;
  return 2 + lines;
}

double
ps_bus_get_drawing_height (const PsPanel *panel)
{
  Picture picture = picture_new (panel);

  return picture.cell_count > 0 ? 2 * MARGIN + HEADING_HEIGHT
                                      + picture_count_rows (&picture) * ROW_HEIGHT + CAPTION_HEIGHT
                                : 0;
}

char *
ps_bus_describe_sampling (const PsPanel *panel)
{
  Picture picture = picture_new (panel);
  gboolean rising = picture.edge == PS_SAMPLE_EDGE_RISING;

  if (picture.cell_count == 0)
    return NULL;
  if (picture.edge == PS_SAMPLE_EDGE_UNKNOWN)
    return g_strdup (
        _ ("The profile does not say yet on which edge the panel reads. In the datasheet’s "
           "figure it is the edge in the middle of the data, between setup and hold."));

  g_autofree char *sentence =
      g_strdup_printf (rising ? _ ("The panel reads on the rising edge of %s, so the source "
                                   "changes the data on the falling edge.")
                              : _ ("The panel reads on the falling edge of %s, so the source "
                                   "changes the data on the rising edge."),
                       picture.clock_name);

  if (picture.rest >= 0)
    return g_steal_pointer (&sentence);
  return g_strdup_printf (_ ("%s A devicetree names the source’s edge: pixelclk-active = <%d>."),
                          sentence, !rising);
}

typedef struct
{
  cairo_t *cr;
  const PsTheme *theme;
  const Picture *picture;
  double left;
  double cell;
} Painter;

static double
get_row_y (guint row)
{
  return MARGIN + HEADING_HEIGHT + row * ROW_HEIGHT + 0.5;
}

static void
draw_remark (const Painter *self, guint row, const char *text)
{
  ps_color_use (self->cr, self->theme->dim, 1);
  ps_label_draw (self->cr, text, self->left, get_row_y (row) + WAVE_HEIGHT / 2.0,
                 (PsLabelStyle){ 12, FALSE, 0, 0.5 });
}

static void
stroke (const Painter *self)
{
  ps_color_use (self->cr, self->theme->foreground, 1);
  cairo_set_line_width (self->cr, 1.5);
  cairo_stroke (self->cr);
}

static void
draw_clock (const Painter *self)
{
  const Picture *picture = self->picture;

  if (picture->edge == PS_SAMPLE_EDGE_UNKNOWN)
    {
      draw_remark (self, 0, _ ("Sampling edge not known"));
      return;
    }
  cairo_new_path (self->cr);
  for (guint half = 0; half < 2 * picture->cell_count; half++)
    {
      gboolean rests = picture->rest >= 0 && picture->words[half / 2] == NULL;
      gboolean high =
          rests ? picture->rest : (half % 2 == 1) == (picture->edge == PS_SAMPLE_EDGE_RISING);
      double y = get_row_y (0) + (high ? 0 : WAVE_HEIGHT);

      cairo_line_to (self->cr, self->left + half * self->cell / 2, y);
      cairo_line_to (self->cr, self->left + (half + 1) * self->cell / 2, y);
    }
  stroke (self);
}

/* An arrow on the edge, and a line down through what it samples. */
static void
draw_samples (const Painter *self)
{
  const Picture *picture = self->picture;
  cairo_t *cr = self->cr;
  double middle = get_row_y (0) + WAVE_HEIGHT / 2.0;
  double tip = picture->edge == PS_SAMPLE_EDGE_RISING ? -6 : 6;
  gboolean named = FALSE;

  ps_color_use (cr, self->theme->accent, 1);
  for (guint i = 0; picture->edge != PS_SAMPLE_EDGE_UNKNOWN && i < picture->cell_count; i++)
    {
      double x = self->left + (i + 0.5) * self->cell;

      if (picture->words[i] == NULL)
        continue;
      if (!named)
        ps_label_draw (cr, _ ("The panel reads here"), x - 6, get_row_y (0) - 4,
                       (PsLabelStyle){ 12, TRUE, 0, 1 });
      named = TRUE;
      cairo_new_path (cr);
      cairo_move_to (cr, x, middle + tip);
      cairo_line_to (cr, x - 6, middle - tip);
      cairo_line_to (cr, x + 6, middle - tip);
      cairo_fill (cr);
      cairo_set_line_width (cr, 2.5);
      cairo_move_to (cr, x, get_row_y (0));
      cairo_line_to (cr, x, get_row_y (0) + WAVE_HEIGHT);
      cairo_stroke (cr);
      cairo_set_line_width (cr, 1);
      cairo_move_to (cr, x, get_row_y (0));
      cairo_line_to (cr, x, get_row_y (1));
      cairo_stroke (cr);
    }
}

static void
draw_words (const Painter *self)
{
  cairo_t *cr = self->cr;
  double top = get_row_y (1);
  double middle = top + WAVE_HEIGHT / 2.0;

  for (guint i = 0; i < self->picture->cell_count; i++)
    {
      const char *word = self->picture->words[i];
      double x = self->left + i * self->cell;

      cairo_new_path (cr);
      cairo_move_to (cr, x, middle);
      if (word == NULL)
        {
          cairo_line_to (cr, x + self->cell, middle);
          stroke (self);
          continue;
        }
      cairo_line_to (cr, x + SLOPE, top);
      cairo_line_to (cr, x + self->cell - SLOPE, top);
      cairo_line_to (cr, x + self->cell, middle);
      cairo_line_to (cr, x + self->cell - SLOPE, top + WAVE_HEIGHT);
      cairo_line_to (cr, x + SLOPE, top + WAVE_HEIGHT);
      cairo_close_path (cr);
      ps_color_use (cr, self->theme->accent, 0.15);
      cairo_fill_preserve (cr);
      stroke (self);
      ps_label_draw (cr, word, x + self->cell / 2, middle,
                     (PsLabelStyle){ 12, FALSE, 0.5, 0.5, self->cell - SLOPE });
    }
}

static void
draw_line (const Painter *self, const Line *line, guint row)
{
  if (line->ignored || line->level == PS_ACTIVE_UNKNOWN)
    {
      draw_remark (self, row,
                   line->ignored ? _ ("Not used in this mode") : _ ("Polarity not known"));
      return;
    }
  cairo_new_path (self->cr);
  for (guint i = 0; line->cells[i] != '\0'; i++)
    {
      gboolean high = (line->cells[i] == '1') == (line->level == PS_ACTIVE_HIGH);
      double y = get_row_y (row) + (high ? 0 : WAVE_HEIGHT);

      cairo_line_to (self->cr, self->left + i * self->cell, y);
      cairo_line_to (self->cr, self->left + (i + 1) * self->cell, y);
    }
  stroke (self);
}

void
ps_bus_draw (cairo_t *cr, const PsTheme *theme, const PsPanel *panel, double width)
{
  Picture picture = picture_new (panel);
  guint rows = picture_count_rows (&picture);

  if (picture.cell_count == 0)
    return;

  double left = MARGIN + NAME_WIDTH;
  Painter painter = { cr, theme, &picture, left,
                      2 * floor ((width - left - MARGIN) / picture.cell_count / 2) };
  g_autofree char *caption = ps_bus_describe_sampling (panel);

  cairo_save (cr);
  draw_clock (&painter);
  draw_words (&painter);
  for (guint row = 2; row < rows; row++)
    draw_line (&painter, &picture.lines[row - 2], row);
  draw_samples (&painter);

  ps_color_use (cr, theme->foreground, 1);
  for (guint row = 0; row < rows; row++)
    ps_label_draw (cr,
                   row == 0   ? picture.clock_name
                   : row == 1 ? picture.data_name
                              : picture.lines[row - 2].name,
                   MARGIN, get_row_y (row) + WAVE_HEIGHT / 2.0,
                   (PsLabelStyle){ 12, TRUE, 0, 0.5, NAME_WIDTH - 4 });
  ps_label_draw (cr, caption, MARGIN, get_row_y (rows),
                 (PsLabelStyle){ 12, FALSE, 0, 0, width - 2 * MARGIN, TRUE });
  cairo_restore (cr);
}
