/* The properties of a panel's node that are facts of a profile. */
#include "board/read/devicetree/ps-dt-panel.h"
#include "core/ps-i18n.h"

#include <math.h>
#include <string.h>

#define QC "qcom,mdss-dsi-"
#define MAX_DSI_LANES 4

typedef struct
{
  const char *names;
  PsFact fact;
  double scale;  /* 0 stands for 1 */
  guint cell;    /* of a property that holds several figures */
  PsFact limits; /* takes <min typ max>; 0 for none */
} NumberRow;

static const NumberRow numbers[] = {
  { "hactive|" QC "panel-width|lcd_x", PS_FACT_H_ACTIVE },
  { "vactive|" QC "panel-height|lcd_y", PS_FACT_V_ACTIVE },
  { "clock-frequency", PS_FACT_MODE_PIXEL_CLOCK, 1e-3, .limits = PS_FACT_PIXEL_CLOCK },
  { "hfront-porch|" QC "h-front-porch", PS_FACT_MODE_H_FRONT_PORCH,
    .limits = PS_FACT_H_FRONT_PORCH },
  { "hsync-len|" QC "h-pulse-width", PS_FACT_MODE_H_SYNC, .limits = PS_FACT_H_SYNC },
  { "hback-porch|" QC "h-back-porch", PS_FACT_MODE_H_BACK_PORCH, .limits = PS_FACT_H_BACK_PORCH },
  { "vfront-porch|" QC "v-front-porch", PS_FACT_MODE_V_FRONT_PORCH,
    .limits = PS_FACT_V_FRONT_PORCH },
  { "vsync-len|" QC "v-pulse-width", PS_FACT_MODE_V_SYNC, .limits = PS_FACT_V_SYNC },
  { "vback-porch|" QC "v-back-porch", PS_FACT_MODE_V_BACK_PORCH, .limits = PS_FACT_V_BACK_PORCH },
  { "hsync-active", PS_FACT_MODE_H_SYNC_POSITIVE },
  { "vsync-active", PS_FACT_MODE_V_SYNC_POSITIVE },
  { QC "panel-framerate", PS_FACT_FRAME_RATE },
};

/* A memory's offsets stand where a raster has its back porches. */
static const NumberRow addressed_numbers[] = {
  { "hactive|width", PS_FACT_H_ACTIVE },
  { "vactive|height", PS_FACT_V_ACTIVE },
  { "hback-porch", PS_FACT_COLUMN_OFFSET },
  { "vback-porch", PS_FACT_ROW_OFFSET },
};

/* In these, 0 is what files write for "not known". */
static const NumberRow optional_numbers[] = {
  { "width-mm|panel-width-mm|sprd,width-mm|qcom,mdss-pan-physical-width-dimension|lcd_width",
    PS_FACT_ACTIVE_WIDTH },
  { "height-mm|panel-height-mm|sprd,height-mm|qcom,mdss-pan-physical-height-dimension|lcd_height",
    PS_FACT_ACTIVE_HEIGHT },
  { "basic_setting", PS_FACT_BITS_PER_COLOR, .cell = 4 },
  { "basic_setting", PS_FACT_ACTIVE_WIDTH, .cell = 5 },
  { "basic_setting", PS_FACT_ACTIVE_HEIGHT, .cell = 6 },
  { "bpc", PS_FACT_BITS_PER_COLOR },
  { "sprd,dsi-lane-number|lcd_dsi_lane|mipi_attr|edp_attr", PS_FACT_LANES },
  { "rockchip,lane-rate", PS_FACT_LANE_RATE },
  { "sprd,phy-bit-clock", PS_FACT_LANE_RATE, 1e-3 },
  { QC "panel-clockrate", PS_FACT_LANE_RATE, 1e-6 },
  { "spi-max-frequency", PS_FACT_SPI_CLOCK, 1e-6 },
};

/* A string, or a number in decimal, that stands for a value of a fact. */
typedef struct
{
  const char *names;
  PsFact fact;
  const char *values; /* "written=id", with spaces between */
  guint cell;
} ChoiceRow;

static const ChoiceRow choices[] = {
  { "interface", PS_FACT_INTERFACE, "mipi=dsi lvds=lvds edp=edp rgb=rgb ttl=rgb" },
  { "lcd_if", PS_FACT_INTERFACE, "0=rgb 1=mcu 3=lvds 4=dsi 5=edp" },
  { "data-mapping", PS_FACT_LVDS_MAPPING, "jeida-18=jeida-18 jeida-24=jeida-24 vesa-24=vesa-24" },
  { "sprd,dsi-color-format", PS_FACT_DSI_FORMAT,
    "rgb888=rgb888 rgb666=rgb666 rgb666_packed=rgb666-packed rgb565=rgb565" },
  { QC "bpp", PS_FACT_DSI_FORMAT, "24=rgb888 18=rgb666-packed 16=rgb565" },
  { QC "pixel-packing", PS_FACT_DSI_FORMAT, "loose=rgb666 tight=" },
  { QC "panel-type", PS_FACT_DSI_MODE, "dsi_video_mode=video dsi_cmd_mode=command" },
  { QC "traffic-mode", PS_FACT_DSI_BURST,
    "burst_mode=1 non_burst_sync_event=0 non_burst_sync_pulse=0" },
  { QC "traffic-mode", PS_FACT_DSI_SYNC_PULSE,
    "burst_mode=0 non_burst_sync_event=0 non_burst_sync_pulse=1" },
  { QC "on-command-state", PS_FACT_DSI_LOW_POWER_COMMANDS, "dsi_lp_mode=1 dsi_hs_mode=0" },
  { QC "h-sync-pulse", PS_FACT_DSI_HSYNC_END, "0=0 1=1" },
  { "mipi_attr", PS_FACT_DSI_MODE, "0=video 1=command", 4 },
  { "mipi_attr", PS_FACT_DSI_BURST, "0=0 1=0 2=1", 5 },
  { "mipi_attr", PS_FACT_DSI_SYNC_PULSE, "0=1 1=0 2=0", 5 },
  { "mipi_attr", PS_FACT_DSI_CLOCK_STOPS, "0=1 1=0", 6 },
  { "edp_attr", PS_FACT_EDP_RATE, "0=rbr 1=hbr", 1 },
  { "lvds_attr", PS_FACT_LINKS, "0=1 1=2", 1 },
  { "lcd_timing", PS_FACT_MODE_H_SYNC_POSITIVE, "0=0 1=1", 2 },
  { "lcd_timing", PS_FACT_MODE_V_SYNC_POSITIVE, "0=0 1=1", 5 },
};

static const ChoiceRow rgb_choices[] = {
  { "hsync-active", PS_FACT_HSYNC_ACTIVE, "0=low 1=high" },
  { "vsync-active", PS_FACT_VSYNC_ACTIVE, "0=low 1=high" },
  { "de-active", PS_FACT_DE_ACTIVE, "0=low 1=high" },
  /* The devicetree names the edge on which the source drives. */
  { "pixelclk-active", PS_FACT_SAMPLE_EDGE, "0=rising 1=falling" },
};

static const ChoiceRow addressed_choices[] = {
  { "format", PS_FACT_BUS_FORMAT, "r5g6b5=rgb565 b6x2g6x2r6x2=rgb666" },
};

const PsDtProperty *
ps_dt_panel_take (PsDtPanel *self, const char *names)
{
  const PsDtProperty *property = ps_dt_node_find (self->timing, names);

  if (property == NULL)
    property = ps_dt_node_find (self->node, names);
  if (property != NULL)
    g_hash_table_add (self->used, (gpointer) property);
  return property;
}

double
ps_dt_panel_get_cell (PsDtPanel *self, const PsDtProperty *property, guint index)
{
  guint offset = index * PS_DT_CELL_SIZE;
  const PsDtGap *gap = ps_dt_property_find_gap (property, offset, PS_DT_CELL_SIZE);
  guint32 cell = 0;

  if (property == NULL)
    return NAN;
  if (gap != NULL)
    ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY,
                           ps_dt_property_get_place (property, offset),
                           _ ("“%s” is not defined in the files at hand, so “%s” is left out."),
                           gap->name, property->key.name);
  else if (property->value->len % PS_DT_CELL_SIZE != 0 || property->value->len == 0)
    ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY, ps_dt_property_get_place (property, 0),
                           _ ("“%s” holds no number, and is left out."), property->key.name);
  else if (ps_dt_property_get_cell (property, index, &cell))
    return cell;
  return NAN;
}

double
ps_dt_panel_take_number (PsDtPanel *self, const char *names)
{
  return ps_dt_panel_get_cell (self, ps_dt_panel_take (self, names), 0);
}

void
ps_dt_panel_put (PsDtPanel *self, PsFact fact, double value, const PsDtProperty *property)
{
  if (!isnan (value) && property != NULL)
    ps_board_draft_put_number (self->draft, fact, value, ps_dt_property_get_place (property, 0),
                               PS_TRUST_READ, NULL);
}

static void
read_number (PsDtPanel *self, const NumberRow *row, gboolean is_optional)
{
  /* A controller has a clock of its own, which is not the pixels'. */
  if (row->fact == PS_FACT_MODE_PIXEL_CLOCK && ps_dt_node_find (self->timing, row->names) == NULL)
    return;

  const PsDtProperty *property = ps_dt_panel_take (self, row->names);
  gboolean has_limits = !is_optional && ps_dt_property_count_cells (property) == 3;
  double scale = row->scale != 0 ? row->scale : 1;
  double value = ps_dt_panel_get_cell (self, property, row->cell + has_limits) * scale;

  if (isnan (value) || (is_optional && value == 0))
    return;

  PsPlace place = ps_dt_property_get_place (property, row->cell * PS_DT_CELL_SIZE);
  gboolean is_rounded =
      row->fact == PS_FACT_MODE_PIXEL_CLOCK && fabs (value - round (value)) > 1e-6;

  if (ps_fact_get_info (row->fact)->kind == PS_FACT_KIND_FLAG && value > 1)
    ps_board_draft_put_number (self->draft, row->fact, TRUE, place, PS_TRUST_DOUBTFUL,
                               _ ("It should be 0 or 1. Linux takes any other number as 1."));
  else if (row->fact == PS_FACT_SPI_CLOCK)
    ps_board_draft_put_limits (self->draft, row->fact, (PsLimits){ NAN, NAN, value }, place,
                               PS_TRUST_READ, NULL);
  else
    ps_board_draft_put_number (self->draft, row->fact,
                               row->fact == PS_FACT_MODE_PIXEL_CLOCK ? round (value) : value, place,
                               is_rounded ? PS_TRUST_INFERRED : PS_TRUST_READ,
                               is_rounded ? _ ("Rounded to a whole kHz.") : NULL);
  if (has_limits && row->limits != 0)
    ps_board_draft_put_limits (self->draft, row->limits,
                               (PsLimits){ ps_dt_panel_get_cell (self, property, 0) * scale, value,
                                           ps_dt_panel_get_cell (self, property, 2) * scale },
                               place, PS_TRUST_READ, NULL);
}

static void
read_choice (PsDtPanel *self, const ChoiceRow *row)
{
  const PsDtProperty *property = ps_dt_panel_take (self, row->names);
  const char *text = ps_dt_property_get_string (property, 0);
  double number = text == NULL ? ps_dt_panel_get_cell (self, property, row->cell) : NAN;

  if (text == NULL && isnan (number))
    return;

  g_autofree char *written = text != NULL ? g_strdup (text) : g_strdup_printf ("%.0f", number);
  g_autofree char *key = g_strconcat (" ", written, "=", NULL);
  g_autofree char *values = g_strconcat (" ", row->values, NULL);
  const char *found = strstr (values, key);
  PsPlace place = ps_dt_property_get_place (property, row->cell * PS_DT_CELL_SIZE);

  if (found == NULL)
    {
      ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY, place,
                             _ ("A profile has nothing that stands for “%s” in “%s”."), written,
                             property->key.name);
      return;
    }

  g_autofree char *id = g_strndup (found + strlen (key), strcspn (found + strlen (key), " "));

  if (*id != '\0')
    ps_board_draft_put_text (self->draft, row->fact, id, place, PS_TRUST_READ, NULL);
}

static void
read_model (PsDtPanel *self)
{
  const PsDtProperty *property =
      ps_dt_panel_take (self, QC "panel-name|model_name|lcd_driver_name|label|compatible");
  const char *name = ps_dt_property_get_string (property, 0);

  /* A compatible string without a vendor names a driver. */
  if (name != NULL
      && (!g_str_equal (property->key.name, "compatible") || strchr (name, ',') != NULL))
    ps_board_draft_put_text (self->draft, PS_FACT_MODEL, name,
                             ps_dt_property_get_place (property, 0), PS_TRUST_READ, NULL);
}

static void
read_linux_link (PsDtPanel *self)
{
  static const struct
  {
    const char *names;
    void (*put) (PsBoardDraft *draft, guint32 code, PsPlace place);
  } codes[] = {
    { "dsi,flags", ps_board_draft_put_dsi_flags },
    { "dsi,format|lcd_dsi_format", ps_board_draft_put_dsi_format },
    { "bus-format", ps_board_draft_put_bus_format },
  };

  for (guint i = 0; i < G_N_ELEMENTS (codes); i++)
    {
      const PsDtProperty *property = ps_dt_panel_take (self, codes[i].names);
      double code = ps_dt_panel_get_cell (self, property, 0);

      if (!isnan (code))
        codes[i].put (self->draft, (guint32) code, ps_dt_property_get_place (property, 0));
    }

  const PsDtProperty *property = ps_dt_panel_take (self, "dsi,lanes|dsi-lanes");
  double lanes = ps_dt_panel_get_cell (self, property, 0);

  /* Rockchip counts the lanes of both ports. */
  if (lanes > MAX_DSI_LANES)
    ps_dt_panel_put (self, PS_FACT_LINKS, 2, property);
  ps_dt_panel_put (self, PS_FACT_LANES, lanes > MAX_DSI_LANES ? lanes / 2 : lanes, property);
}

static const char *
guess_interface (PsDtPanel *self)
{
  static const char *const words[][2] = {
    { "dsi", "dsi" }, { "lvds", "lvds" }, { "edp", "edp" }, { "dpi", "rgb" }, { "rgb", "rgb" },
  };
  const PsPanel *panel = self->draft->panel;
  const PsDtNode *parent = self->node->key.parent;
  const char *bus = ps_dt_property_get_string (ps_dt_panel_take (self, "rockchip,cmd-type"), 0);

  if (self->dialect->interface != NULL)
    return self->dialect->interface;
  if (ps_panel_has (panel, PS_FACT_DSI_MODE)
      || ps_dt_node_find (self->node, "dsi,lanes|dsi_init_on") != NULL)
    return "dsi";
  if (ps_panel_has (panel, PS_FACT_LVDS_MAPPING))
    return "lvds";
  if (g_strcmp0 (bus, "mcu") == 0)
    return "mcu";
  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (ps_dt_node_is_compatible (self->node, words[i][0])
        || strstr (self->node->key.name, words[i][0]) != NULL
        || (parent != NULL && strstr (parent->key.name, words[i][0]) != NULL))
      return words[i][1];
  return ps_panel_has (panel, PS_FACT_BUS_FORMAT) || g_strcmp0 (bus, "spi") == 0 ? "rgb" : NULL;
}

static void
read_spi (PsDtPanel *self)
{
  const PsDtProperty *pin = ps_dt_panel_take (self, "dc-gpios");
  const PsDtProperty *phase = ps_dt_panel_take (self, "spi-cpha");
  const PsDtProperty *polarity = ps_dt_panel_take (self, "spi-cpol");

  ps_dt_panel_put (self, PS_FACT_SPI_WIRING, PS_SPI_WIRING_4_WIRE, pin);
  ps_dt_panel_put (self, PS_FACT_SPI_MODE, 2 * (polarity != NULL) + (phase != NULL),
                   phase != NULL ? phase : polarity);
}

static void
report_unheld_flags (PsDtPanel *self)
{
  static const char *const flags[] = { "interlaced", "doublescan", "doubleclk", "data-mirror",
                                       "power-invert" };

  for (guint i = 0; i < G_N_ELEMENTS (flags); i++)
    {
      const PsDtProperty *property = ps_dt_panel_take (self, flags[i]);

      if (property != NULL)
        ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY,
                               ps_dt_property_get_place (property, 0),
                               _ ("A profile cannot hold “%s”."), flags[i]);
    }
}

void
ps_dt_panel_read_facts (PsDtPanel *self)
{
  const PsPanel *panel = self->draft->panel;
  gboolean is_addressed = g_strcmp0 (self->dialect->interface, "spi") == 0;

  read_model (self);
  for (guint i = 0; !is_addressed && i < G_N_ELEMENTS (numbers); i++)
    read_number (self, &numbers[i], FALSE);
  /* Zephyr keeps the size in the controller's node. */
  for (guint i = 0; i < (is_addressed ? G_N_ELEMENTS (addressed_numbers) : 2); i++)
    if (is_addressed || ps_dt_node_find (self->timing, "hactive") == NULL)
      read_number (self, &addressed_numbers[i], FALSE);
  for (guint i = 0; i < G_N_ELEMENTS (optional_numbers); i++)
    read_number (self, &optional_numbers[i], TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (choices); i++)
    read_choice (self, &choices[i]);
  for (guint i = 0; is_addressed && i < G_N_ELEMENTS (addressed_choices); i++)
    read_choice (self, &addressed_choices[i]);
  read_linux_link (self);
  read_spi (self);
  report_unheld_flags (self);

  gboolean is_stated = ps_dt_node_find (self->node, "interface|lcd_if") != NULL;
  const char *interface = is_stated ? NULL : guess_interface (self);

  if (interface != NULL)
    ps_board_draft_put_text (self->draft, PS_FACT_INTERFACE, interface, self->draft->place,
                             PS_TRUST_INFERRED,
                             _ ("From the kind of the node and its properties."));
  for (guint i = 0; i < G_N_ELEMENTS (rgb_choices); i++)
    if (ps_panel_get_interface (panel) == PS_INTERFACE_RGB
        || ps_panel_get_interface (panel) == PS_INTERFACE_UNKNOWN)
      read_choice (self, &rgb_choices[i]);
}
