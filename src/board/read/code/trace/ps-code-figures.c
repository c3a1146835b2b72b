/* Which name stands for which figure, and the facts that the figures make. */
#include "board/read/code/trace/ps-code-figures.h"

#include "board/read/code/trace/ps-code-trace.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

/* Those of one direction, counted from HORIZONTAL or VERTICAL. */
enum
{
  ACTIVE,
  FRONT,
  SYNC,
  BACK,
  SYNC_START,
  SYNC_END,
  TOTAL,
  SIZE_MM,
  SYNC_POSITIVE,
  OFFSET,
  N_PER_DIRECTION,
};

enum
{
  HORIZONTAL = 0,
  VERTICAL = N_PER_DIRECTION,
  CLOCK_KHZ = 2 * N_PER_DIRECTION,
  FRAME_RATE,
  LANES,
  LINKS,
  BOTH_LINKS,
  DEPTH,
  MCU_WIDTH,
  DSI_FORMAT,
  DSI_FLAGS,
  TRAFFIC,
  MODE_FLAGS,
  TIMING_FLAGS,
  BUS_FORMAT,
  BUS_FLAGS,
  CONNECTOR,
  SAMPLES_FALLING,
  DE_LOW,
  N_FIGURES,
};

/* In place of a factor: Hz, kHz or MHz, of which only one gives a plausible pixel clock. */
#define ANY_UNIT 0
/* In place of a factor: the figure is the opposite of the flag. */
#define NOT (-1)

#define OF_SCREEN "^(\\w*(lcd|panel|frame|tft|screen|display|board)_?|params\\.|dimensions\\.)?"

static const struct
{
  const char *pattern;
  guint figure;
  double factor;
} names[] = {
  { "(^|[._])(width_mm|physical_width)$|^size\\.width$", HORIZONTAL + SIZE_MM, 1 },
  { "(^|[._])(height_mm|physical_height)$|^size\\.height$", VERTICAL + SIZE_MM, 1 },
  { "\\.physical_width_um$", HORIZONTAL + SIZE_MM, 0.001 },
  { "\\.physical_height_um$", VERTICAL + SIZE_MM, 0.001 },
  { "(^|[._])(column_offset|offset_width|x_gap)$", HORIZONTAL + OFFSET, 1 },
  { "(^|[._])(row_offset|offset_height|y_gap)$", VERTICAL + OFFSET, 1 },
  { OF_SCREEN "width$|(^|[._])(hdisplay|h_?active|hact|h_?res|h_size|xline|rsox)$|^H$",
    HORIZONTAL + ACTIVE, 1 },
  { OF_SCREEN "height$|(^|[._])(vdisplay|v_?active|vact|v_?res|v_size|yline|rsoy)$|^V$",
    VERTICAL + ACTIVE, 1 },
  { "(^|[._])(hfpd?|(h|hsync|horizontal)_?front_?porch)$", HORIZONTAL + FRONT, 1 },
  { "(^|[._])(vfpd?|(v|vsync|vertical)_?front_?porch)$", VERTICAL + FRONT, 1 },
  { "(^|[._])(hbpd?|(h|hsync|horizontal)_?back_?porch)$", HORIZONTAL + BACK, 1 },
  { "(^|[._])(vbpd?|(v|vsync|vertical)_?back_?porch)$", VERTICAL + BACK, 1 },
  { "(^|[._])(hs[aw]|hs?pw|h_?sync_(len|width|pulse_width)|horizontal_sync_active)$|"
    "^(jdevb_)?hs$|(^|_)h_sync$|(^|dsi_lcd_)hsync$",
    HORIZONTAL + SYNC, 1 },
  { "(^|[._])(vs[aw]|vs?pw|v_?sync_(len|width|pulse_width)|vertical_sync_active)$|"
    "^(jdevb_)?vs$|(^|_)v_sync$|(^|dsi_lcd_)vsync$",
    VERTICAL + SYNC, 1 },
  { "(^|\\.)hsync_start$", HORIZONTAL + SYNC_START, 1 },
  { "(^|\\.)vsync_start$", VERTICAL + SYNC_START, 1 },
  { "(^|\\.)hsync_end$", HORIZONTAL + SYNC_END, 1 },
  { "(^|\\.)vsync_end$", VERTICAL + SYNC_END, 1 },
  { "(^|\\.)htotal$", HORIZONTAL + TOTAL, 1 },
  { "(^|\\.)vtotal$", VERTICAL + TOTAL, 1 },
  { "(^|[._])hsync_idle_low$", HORIZONTAL + SYNC_POSITIVE, 1 },
  { "(^|[._])vsync_idle_low$", VERTICAL + SYNC_POSITIVE, 1 },
  { "(^|[._])h_sync_positive$", HORIZONTAL + SYNC_POSITIVE, 1 },
  { "(^|[._])v_sync_positive$", VERTICAL + SYNC_POSITIVE, 1 },
  { "(^|[._])de_idle_high$", DE_LOW, 1 },
  { "_de_active_high$", DE_LOW, NOT },
  { "^drm_display_mode\\.clock$|(^|_)pixel_clock_khz$", CLOCK_KHZ, 1 },
  { "\\.pixelclock$|(^|[._])pclk_hz$", CLOCK_KHZ, 0.001 },
  { "^(pclk|dclk|frequency)$|(^|[._])(dotclk|pclk_frequency|pixel_clock(_hz)?|rgb_clk_hz|"
    "dpi_(clock_freq|clk)_mhz)$",
    CLOCK_KHZ, ANY_UNIT },
  { "^(frame_?rate|fps)$", FRAME_RATE, 1 },
  { "(^|[._])(lanes|lanes_per_link|lane_num|dsilane|num_data_lanes)$|^ssd_lane$", LANES, 1 },
  { "^dsi\\.both_links$", BOTH_LINKS, 1 },
  { "[._]links$", LINKS, 1 },
  { "\\.bpc$", DEPTH, 1 },
  { "_mcu_width_bits$", MCU_WIDTH, 1 },
  { "^dsi\\.traffic$", TRAFFIC, 1 },
  { "^dsi\\.format$", DSI_FORMAT, 1 },
  { "^dsi\\.mode_flags$|_dsi_flags$", DSI_FLAGS, 1 },
  { "^drm_display_mode\\.flags$", MODE_FLAGS, 1 },
  { "^(display_timing|videomode)\\.flags$", TIMING_FLAGS, 1 },
  { "\\.bus_format$", BUS_FORMAT, 1 },
  { "\\.bus_flags$", BUS_FLAGS, 1 },
  { "\\.connector_type$", CONNECTOR, 1 },
  /* ESP32 names the edge on which the panel takes the data. */
  { "(^|[._])(pclk_active_neg|pclk_inverted)$", SAMPLES_FALLING, 1 },
  { "^pclk_active_high$|_samples_on_rising_edge$", SAMPLES_FALLING, NOT },
};

/* Choices that are given by their id, as the c-header export does, or by the name of a constant. */
static const struct
{
  const char *pattern;
  PsFact fact;
  const char *interface; /* the one that it shows, where no earlier row does */
} choices[] = {
  { "_dsi_format$|^(in_color|pixel)_format$", PS_FACT_DSI_FORMAT, "dsi" },
  { "_framing$", PS_FACT_SYNC_MODE, "rgb" },
  { "_mcu_bus$", PS_FACT_MCU_BUS, "mcu" },
  { "_spi_wiring$", PS_FACT_SPI_WIRING, NULL },
  { "_bus_format$", PS_FACT_BUS_FORMAT, NULL },
};

/* Which bit of one of Linux's sets of flags gives which figure which value. */
static const struct
{
  guint flags;
  guint bit;
  guint figure;
  double value;
} bits[] = {
  { MODE_FLAGS, 0, HORIZONTAL + SYNC_POSITIVE, 1 },
  { MODE_FLAGS, 1, HORIZONTAL + SYNC_POSITIVE, 0 },
  { MODE_FLAGS, 2, VERTICAL + SYNC_POSITIVE, 1 },
  { MODE_FLAGS, 3, VERTICAL + SYNC_POSITIVE, 0 },
  { TIMING_FLAGS, 0, HORIZONTAL + SYNC_POSITIVE, 0 },
  { TIMING_FLAGS, 1, HORIZONTAL + SYNC_POSITIVE, 1 },
  { TIMING_FLAGS, 2, VERTICAL + SYNC_POSITIVE, 0 },
  { TIMING_FLAGS, 3, VERTICAL + SYNC_POSITIVE, 1 },
  { TIMING_FLAGS, 4, DE_LOW, 1 },
  { TIMING_FLAGS, 5, DE_LOW, 0 },
  { TIMING_FLAGS, 6, SAMPLES_FALLING, 1 },
  { TIMING_FLAGS, 7, SAMPLES_FALLING, 0 },
  { BUS_FLAGS, 0, DE_LOW, 1 },
  { BUS_FLAGS, 1, DE_LOW, 0 },
  { BUS_FLAGS, 2, SAMPLES_FALLING, 1 },
  { BUS_FLAGS, 3, SAMPLES_FALLING, 0 },
};

/* Linux's DRM_MODE_CONNECTOR_ numbers. */
static const char *const connectors[] = {
  [7] = "lvds", [14] = "edp", [16] = "dsi", [17] = "rgb", [19] = "spi",
};

typedef struct
{
  PsLimits value;
  guint line; /* 0 if the figure is not given */
  guint rival_line;
} Figure;

struct PsFigures
{
  Figure figures[N_FIGURES];
  char choice_ids[G_N_ELEMENTS (choices)][32];
  guint choice_lines[G_N_ELEMENTS (choices)];
  GHashTable *lines;
  GHashTable *skipped_lines;
  GHashTable *rows; /* from a name to its row in names, plus 1 */
};

PsFigures *
ps_figures_new (void)
{
  PsFigures *self = g_rc_box_new0 (PsFigures);

  self->lines = g_hash_table_new (NULL, NULL);
  self->skipped_lines = g_hash_table_new (NULL, NULL);
  self->rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return self;
}

PsFigures *
ps_figures_ref (PsFigures *self)
{
  return g_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  PsFigures *self = data;

  g_hash_table_unref (self->lines);
  g_hash_table_unref (self->skipped_lines);
  g_hash_table_unref (self->rows);
}

void
ps_figures_unref (PsFigures *self)
{
  g_rc_box_release_full (self, clear);
}

static guint
find_row (PsFigures *self, const char *name)
{
  guint row = GPOINTER_TO_UINT (g_hash_table_lookup (self->rows, name));
  g_autofree char *core = NULL;

  if (row > 0)
    return row - 1;
  /* One tester spells HBP as loadHBPSet. */
  if (g_str_has_prefix (name, "load") && g_str_has_suffix (name, "Set"))
    core = g_strndup (name + strlen ("load"), strlen (name) - strlen ("loadSet"));
  while (row < G_N_ELEMENTS (names)
         && !ps_name_matches (core != NULL ? core : name, names[row].pattern))
    row++;
  g_hash_table_insert (self->rows, g_strdup (name), GUINT_TO_POINTER (row + 1));
  return row;
}

static gboolean
store (PsFigures *self, const char *name, PsLimits value, guint line, gboolean replaces)
{
  guint row = find_row (self, name);
  Figure *figure;
  double factor;

  if (row == G_N_ELEMENTS (names))
    return FALSE;
  figure = &self->figures[names[row].figure];
  factor = names[row].factor;
  if (factor == ANY_UNIT)
    factor = value.typ < 1e3 ? 1e3 : value.typ < 1e6 ? 1 : 1e-3;
  if (factor == NOT)
    value.typ = value.typ == 0;
  else
    value = (PsLimits){ value.min * factor, value.typ * factor, value.max * factor };
  if (!(fabs (value.typ) <= G_MAXUINT32))
    value = PS_LIMITS_UNKNOWN;

  g_hash_table_add (self->lines, GUINT_TO_POINTER (line));
  if (figure->line == 0 || (replaces && !isnan (value.typ)))
    *figure = (Figure){ value, MAX (line, 1), 0 };
  else if (!replaces && figure->value.typ != value.typ)
    figure->rival_line = line;
  return TRUE;
}

gboolean
ps_figures_put_limits (PsFigures *self, const char *name, PsLimits value, guint line)
{
  return store (self, name, value, line, TRUE);
}

gboolean
ps_figures_put (PsFigures *self, const char *name, double value, guint line)
{
  return store (self, name, (PsLimits){ NAN, value, NAN }, line, TRUE);
}

gboolean
ps_figures_offer (PsFigures *self, const char *name, double value, guint line)
{
  return store (self, name, (PsLimits){ NAN, value, NAN }, line, FALSE);
}

void
ps_figures_offer_choice (PsFigures *self, const char *name, const char *id, guint line)
{
  for (guint i = 0; i < G_N_ELEMENTS (choices); i++)
    if (self->choice_lines[i] == 0 && ps_name_matches (name, choices[i].pattern))
      {
        g_strlcpy (self->choice_ids[i], id, sizeof self->choice_ids[i]);
        self->choice_lines[i] = g_str_is_ascii (id) ? line : 0;
      }
}

void
ps_figures_skip_line (PsFigures *self, guint line)
{
  g_hash_table_add (self->skipped_lines, GUINT_TO_POINTER (line));
}

static gboolean
read_number (const PsToken *at, double *value)
{
  const PsToken *end = at;
  g_autofree char *digits = NULL;
  char *unit;
  gint64 whole;

  if (ps_token_evaluate (&end, NULL, NULL, &whole, NULL))
    {
      *value = whole;
      return TRUE;
    }
  if (at->kind == PS_TOKEN_WORD && ps_name_matches (at->text, "^(true|false)$"))
    {
      *value = g_ascii_tolower (at->text[0]) == 't';
      return TRUE;
    }
  if (at->kind != PS_TOKEN_NUMBER || ps_token_get_precedence (at + 1) > 0)
    return FALSE;
  digits = g_strdup (at->text);
  for (char *from = digits, *to = digits; (*to = *from) != '\0'; from++)
    to += *from != '_';
  *value = g_ascii_strtod (digits, &unit);
  return ps_name_matches (unit, "^(f|[km]?hz)?$");
}

void
ps_figures_scan (PsFigures *self, const PsToken *first)
{
  for (const PsToken *at = first; at->kind != PS_TOKEN_END; at++)
    {
      double value;

      if (g_hash_table_contains (self->skipped_lines, GUINT_TO_POINTER (at->line)))
        continue;
      if (ps_token_is (at + 1, "=") && g_str_has_prefix (at[2].text, "LCD_COLOR_")
          && ps_name_matches (at[2].text, "_RGB(888|666|565)$"))
        {
          g_autofree char *id = g_ascii_strdown (strrchr (at[2].text, '_') + 1, -1);

          ps_figures_offer_choice (self, at->text, id, at->line);
        }
      else if ((at->kind == PS_TOKEN_WORD || at->kind == PS_TOKEN_STRING)
               && (ps_token_is (at + 1, "=") || ps_token_is (at + 1, ":")
                   || ps_token_is (at + 1, "("))
               /* A lone "h" or "v" is a variable, unless it is a label. */
               && (at->text[0] != '\0' && (at->text[1] != '\0' || ps_token_is (at + 1, ":")))
               && find_row (self, at->text) < G_N_ELEMENTS (names) && read_number (at + 2, &value))
        ps_figures_offer (self, at->text, value, at->line);
    }
}

static gboolean
is_known (const Figure *figure)
{
  return figure->line > 0 && figure->rival_line == 0 && !isnan (figure->value.typ);
}

gboolean
ps_figures_were_on_line (const PsFigures *self, guint line)
{
  return g_hash_table_contains (self->lines, GUINT_TO_POINTER (line));
}

gboolean
ps_figures_have_size (const PsFigures *self)
{
  return is_known (&self->figures[HORIZONTAL + ACTIVE])
         && is_known (&self->figures[VERTICAL + ACTIVE]);
}

gboolean
ps_figures_have_timing (const PsFigures *self)
{
  return ps_figures_have_size (self)
         && (is_known (&self->figures[BACK]) || is_known (&self->figures[TOTAL]));
}

static void
put_number (PsBoardDraft *draft, PsFact fact, const Figure *figure)
{
  if (is_known (figure))
    ps_board_draft_put_number (draft, fact, figure->value.typ, PS_LINE (figure->line),
                               PS_TRUST_READ, NULL);
}

/* A range is the panel's limits, and its middle figure the mode. */
static void
put_timing (PsBoardDraft *draft, PsFact mode, PsFact limits, Figure figure)
{
  if (is_known (&figure) && figure.value.min < figure.value.max)
    ps_board_draft_put_limits (draft, limits, figure.value, PS_LINE (figure.line), PS_TRUST_READ,
                               NULL);
  figure.value.typ = round (figure.value.typ);
  put_number (draft, mode, &figure);
}

static void
put_choice (PsBoardDraft *draft, PsFact fact, const Figure *figure, const char *set,
            const char *clear_id)
{
  if (is_known (figure))
    ps_board_draft_put_text (draft, fact, figure->value.typ != 0 ? set : clear_id,
                             PS_LINE (figure->line), PS_TRUST_READ, NULL);
}

static void
derive (Figure *figures)
{
  static const guint positions[] = { ACTIVE, SYNC_START, SYNC_END, TOTAL };

  for (Figure *axis = figures; axis <= figures + VERTICAL; axis += VERTICAL)
    for (guint i = 0; i < 3; i++)
      if (is_known (&axis[positions[i]]) && is_known (&axis[positions[i + 1]]))
        axis[FRONT + i] = (Figure){
          { NAN, axis[positions[i + 1]].value.typ - axis[positions[i]].value.typ, NAN },
          axis[positions[i + 1]].line,
          0,
        };
  for (guint i = 0; i < G_N_ELEMENTS (bits); i++)
    {
      const Figure *flags = &figures[bits[i].flags];

      if (is_known (flags) && ((gint64) flags->value.typ >> bits[i].bit & 1))
        figures[bits[i].figure] = (Figure){ { NAN, bits[i].value, NAN }, flags->line, 0 };
    }
}

static const char *
put_interface (const Figure *figures, const char *implied, PsBoardDraft *draft)
{
  const Figure *connector = &figures[CONNECTOR];
  gint64 number = is_known (connector) ? (gint64) connector->value.typ : 0;
  gboolean has_raster = is_known (&figures[BACK]) && figures[BACK].value.typ > 0;
  const char *id = implied;

  if (number > 0 && number < (gint64) G_N_ELEMENTS (connectors) && connectors[number] != NULL)
    {
      ps_board_draft_put_text (draft, PS_FACT_INTERFACE, connectors[number],
                               PS_LINE (connector->line), PS_TRUST_READ, NULL);
      return connectors[number];
    }
  if (g_strcmp0 (id, "dsi") != 0 && (is_known (&figures[LANES]) || is_known (&figures[DSI_FLAGS])))
    id = "dsi";
  else if (id == NULL || g_str_equal (id, "spi"))
    id = has_raster ? "rgb" : "spi";
  ps_board_draft_put_text (draft, PS_FACT_INTERFACE, id, draft->place, PS_TRUST_INFERRED,
                           _ ("The file does not name the interface. This one fits its calls and "
                              "figures; check it."));
  return id;
}

static void
put_direction (const Figure *figures, gboolean is_vertical, const char *interface,
               PsBoardDraft *draft)
{
  static const PsFact facts[][11] = {
    { PS_FACT_H_ACTIVE, PS_FACT_MODE_H_FRONT_PORCH, PS_FACT_MODE_H_SYNC, PS_FACT_MODE_H_BACK_PORCH,
      PS_FACT_H_FRONT_PORCH, PS_FACT_H_SYNC, PS_FACT_H_BACK_PORCH, PS_FACT_ACTIVE_WIDTH,
      PS_FACT_MODE_H_SYNC_POSITIVE, PS_FACT_COLUMN_OFFSET, PS_FACT_HSYNC_ACTIVE },
    { PS_FACT_V_ACTIVE, PS_FACT_MODE_V_FRONT_PORCH, PS_FACT_MODE_V_SYNC, PS_FACT_MODE_V_BACK_PORCH,
      PS_FACT_V_FRONT_PORCH, PS_FACT_V_SYNC, PS_FACT_V_BACK_PORCH, PS_FACT_ACTIVE_HEIGHT,
      PS_FACT_MODE_V_SYNC_POSITIVE, PS_FACT_ROW_OFFSET, PS_FACT_VSYNC_ACTIVE },
  };
  const Figure *axis = figures + (is_vertical ? VERTICAL : HORIZONTAL);
  const PsFact *fact = facts[is_vertical];

  put_number (draft, fact[ACTIVE], &axis[ACTIVE]);
  if (axis[SIZE_MM].value.typ > 0)
    put_number (draft, fact[SIZE_MM], &axis[SIZE_MM]);
  if (g_str_equal (interface, "spi") || g_str_equal (interface, "mcu"))
    {
      put_number (draft, fact[OFFSET], &axis[OFFSET]);
      return;
    }
  for (guint part = FRONT; part <= BACK; part++)
    put_timing (draft, fact[part], fact[part + BACK], axis[part]);
  if (g_str_equal (interface, "rgb"))
    put_choice (draft, fact[N_PER_DIRECTION], &axis[SYNC_POSITIVE], "high", "low");
  else
    put_number (draft, fact[SYNC_POSITIVE], &axis[SYNC_POSITIVE]);
}

static void
put_bits (PsBoardDraft *draft, const Figure *figure, void (*put) (PsBoardDraft *, guint32, PsPlace))
{
  if (is_known (figure))
    put (draft, (gint64) figure->value.typ, PS_LINE (figure->line));
}

static void
put_traffic (PsBoardDraft *draft, Figure figure)
{
  double traffic = figure.value.typ;

  put_choice (draft, PS_FACT_DSI_MODE, &figure, "video", "command");
  if (traffic == PS_TRAFFIC_COMMAND)
    return;
  figure.value.typ = traffic == PS_TRAFFIC_BURST;
  put_number (draft, PS_FACT_DSI_BURST, &figure);
  figure.value.typ = traffic == PS_TRAFFIC_SYNC_PULSE;
  put_number (draft, PS_FACT_DSI_SYNC_PULSE, &figure);
}

void
ps_figures_fill_draft (const PsFigures *self, const char *interface, PsBoardDraft *draft)
{
  PsFigures copy = *self;
  Figure *figures = copy.figures;

  for (const Figure *figure = figures; figure < figures + N_FIGURES; figure++)
    if (figure->rival_line > 0)
      ps_board_draft_remark (draft, PS_TRUST_LEFT_EMPTY, PS_LINE (figure->line),
                             _ ("Line %u gives this figure another value, so neither was taken."),
                             figure->rival_line);
    else if (figure->line > 0 && !is_known (figure))
      ps_board_draft_remark (draft, PS_TRUST_LEFT_EMPTY, PS_LINE (figure->line), "%s",
                             _ ("This figure cannot be worked out from the file alone."));
  derive (figures);
  for (guint i = G_N_ELEMENTS (choices); i > 0; i--)
    if (self->choice_lines[i - 1] > 0 && choices[i - 1].interface != NULL)
      interface = choices[i - 1].interface;
  interface = put_interface (figures, interface, draft);
  for (guint i = 0; i < G_N_ELEMENTS (choices); i++)
    if (self->choice_lines[i] > 0)
      ps_board_draft_put_text (draft, choices[i].fact, self->choice_ids[i],
                               PS_LINE (self->choice_lines[i]), PS_TRUST_READ, NULL);
  put_number (draft, PS_FACT_MCU_WIDTH, &figures[MCU_WIDTH]);
  put_direction (figures, FALSE, interface, draft);
  put_direction (figures, TRUE, interface, draft);
  put_number (draft, PS_FACT_FRAME_RATE, &figures[FRAME_RATE]);
  if (figures[DEPTH].value.typ > 0)
    put_number (draft, PS_FACT_BITS_PER_COLOR, &figures[DEPTH]);
  if (figures[BUS_FORMAT].value.typ > 0)
    put_bits (draft, &figures[BUS_FORMAT], ps_board_draft_put_bus_format);
  if (!g_str_equal (interface, "spi") && !g_str_equal (interface, "mcu"))
    put_timing (draft, PS_FACT_MODE_PIXEL_CLOCK, PS_FACT_PIXEL_CLOCK, figures[CLOCK_KHZ]);
  if (g_str_equal (interface, "rgb"))
    {
      put_choice (draft, PS_FACT_SAMPLE_EDGE, &figures[SAMPLES_FALLING], "falling", "rising");
      put_choice (draft, PS_FACT_DE_ACTIVE, &figures[DE_LOW], "low", "high");
    }
  else if (g_str_equal (interface, "dsi"))
    {
      put_number (draft, PS_FACT_LANES, &figures[LANES]);
      put_number (draft, PS_FACT_LINKS, &figures[LINKS]);
      put_number (draft, PS_FACT_DSI_BOTH_LINKS, &figures[BOTH_LINKS]);
      put_traffic (draft, figures[TRAFFIC]);
      put_bits (draft, &figures[DSI_FORMAT], ps_board_draft_put_dsi_format);
      put_bits (draft, &figures[DSI_FLAGS], ps_board_draft_put_dsi_flags);
    }
}
