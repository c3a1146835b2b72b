/* The dialects of panel nodes. The order of each power sequence is that of the vendor's driver. */
#include "board/read/devicetree/ps-dt-panel.h"
#include "core/ps-i18n.h"

#include <math.h>

#define RESET "reset-gpios|reset-gpio"
#define ENABLE "enable-gpios|enable-gpio|enable?-gpios"

/* Mainline's simple panels do the same, without the commands and the waits. */
static const PsDtPowerRow rockchip_on[] = {
  { PS_DT_SUPPLIES, "*-supply" },
  { PS_DT_ASSERT, ENABLE },
  { PS_DT_DELAY, "prepare-delay-ms" },
  { PS_DT_ASSERT, RESET },
  { PS_DT_DELAY, "reset-delay-ms" },
  { PS_DT_RELEASE, RESET },
  { PS_DT_DELAY, "init-delay-ms" },
  { PS_DT_COMMANDS },
  { PS_DT_VIDEO },
  { PS_DT_DELAY, "enable-delay-ms" },
  { PS_DT_BACKLIGHT },
  { PS_DT_END },
};

static const PsDtPowerRow rockchip_off[] = {
  { PS_DT_BACKLIGHT },
  { PS_DT_DELAY, "disable-delay-ms" },
  { PS_DT_VIDEO },
  { PS_DT_COMMANDS },
  { PS_DT_ASSERT, RESET },
  { PS_DT_RELEASE, ENABLE },
  { PS_DT_SUPPLIES, "*-supply" },
  { PS_DT_DELAY, "unprepare-delay-ms" },
  { PS_DT_END },
};

static const PsDtPowerRow allwinner_on[] = {
  { PS_DT_SUPPLIES, "*-supply", "power-delay-ms" },
  { PS_DT_ASSERT, ENABLE, "enable-delay-ms" },
  { PS_DT_PULSES, RESET, "reset-delay-ms" },
  { PS_DT_END },
};

static const PsDtPowerRow allwinner_off[] = {
  { PS_DT_RELEASE, ENABLE, "enable-delay-ms" },
  { PS_DT_PULSES, RESET, "reset-delay-ms" },
  { PS_DT_SUPPLIES, "*-supply", "power-delay-ms" },
  { PS_DT_END },
};

static const PsDtPowerRow qualcomm_on[] = {
  { PS_DT_LEVELS, "qcom,mdss-dsi-reset-sequence" },
  { PS_DT_DELAY_US, "qcom,mdss-dsi-init-delay-us" },
  { PS_DT_END },
};

static const PsDtPowerRow unisoc_on[] = {
  { PS_DT_SUPPLIES, "*-supply" },
  { PS_DT_LEVELS, "sprd,reset-on-sequence" },
  { PS_DT_END },
};

static const PsDtPowerRow unisoc_off[] = {
  { PS_DT_LEVELS, "sprd,reset-off-sequence" },
  { PS_DT_END },
};

/* fbtft_reset() in drivers/staging/fbtft/fbtft-core.c */
static const PsDtPowerRow fbtft_on[] = {
  { PS_DT_ASSERT, RESET, .fixed_ms = 0.02 },
  { PS_DT_RELEASE, RESET, .fixed_ms = 120 },
  { PS_DT_END },
};

static const PsDtPowerRow supplies_on[] = {
  { PS_DT_SUPPLIES, "*-supply" },
  { PS_DT_END },
};

static void
read_unisoc (PsDtPanel *self)
{
  static const PsDsiFlags modes[] = { 0, PS_DSI_FLAG_VIDEO | PS_DSI_FLAG_BURST,
                                      PS_DSI_FLAG_VIDEO | PS_DSI_FLAG_SYNC_PULSE,
                                      PS_DSI_FLAG_VIDEO };
  const PsDtProperty *property = ps_dt_panel_take (self, "sprd,dsi-work-mode");
  double mode = ps_dt_panel_get_cell (self, property, 0);

  if (isnan (mode))
    return;
  if (mode >= (guint) G_N_ELEMENTS (modes))
    {
      g_hash_table_remove (self->used, property);
      return;
    }

  PsDsiFlags flags = modes[(guint) mode];

  ps_dt_panel_put (self, PS_FACT_DSI_MODE, flags != 0 ? PS_DSI_MODE_VIDEO : PS_DSI_MODE_COMMAND,
                   property);
  ps_dt_panel_put (self, PS_FACT_DSI_BURST, (flags & PS_DSI_FLAG_BURST) != 0, property);
  ps_dt_panel_put (self, PS_FACT_DSI_SYNC_PULSE, (flags & PS_DSI_FLAG_SYNC_PULSE) != 0, property);
}

static void
read_mipi_dbi (PsDtPanel *self)
{
  const PsDtProperty *compatible = ps_dt_panel_take (self, "compatible");
  const char *name = ps_dt_property_get_string (compatible, 0);

  if (name != NULL)
    ps_board_draft_remark (self->draft, PS_TRUST_LEFT_EMPTY,
                           ps_dt_property_get_place (compatible, 0),
                           _ ("The commands are in the firmware file %s.bin. Import that into this "
                              "profile."),
                           name);

  /* By this binding, a node that names no D/C pin or mode has 9-bit SPI in mode 0. */
  if (!ps_panel_has (self->draft->panel, PS_FACT_SPI_WIRING))
    ps_dt_panel_put (self, PS_FACT_SPI_WIRING, PS_SPI_WIRING_3_WIRE, compatible);
  if (!ps_panel_has (self->draft->panel, PS_FACT_SPI_MODE))
    ps_dt_panel_put (self, PS_FACT_SPI_MODE, 0, compatible);
}

/* The first row that fits is taken. */
static const PsDtDialect dialects[] = {
  { N_ ("Qualcomm devicetree"),
    "qcom,mdss-dsi-on-command|qcom,mdss-dsi-panel-name|qcom,mdss-dsi-panel-width|"
    "qcom,mdss-dsi-panel-type|qcom,mdss-dsi-off-command",
    NULL,
    "dsi",
    PS_DT_FRAMING_QUALCOMM,
    { "qcom,mdss-dsi-pre-on-command|somc,mdss-dsi-init-command|"
      "qcom,mdss-dsi-on-command|lge,display-on-cmds",
      "qcom,mdss-dsi-pre-off-command" },
    { qualcomm_on },
    ps_dt_read_qualcomm },
  { N_ ("Unisoc devicetree"),
    "sprd,initial-command|sprd,dsi-lane-number",
    NULL,
    "dsi",
    PS_DT_FRAMING_UNISOC,
    { "sprd,initial-command", "sprd,sleep-in-command" },
    { unisoc_on, unisoc_off },
    read_unisoc },
  { N_ ("Amlogic devicetree"), "basic_setting|dsi_init_on", NULL, NULL, PS_DT_FRAMING_AMLOGIC,
    .read = ps_dt_read_amlogic },
  { N_ ("Allwinner devicetree"),
    NULL,
    "allwinner,panel-dsi",
    "dsi",
    PS_DT_FRAMING_ROCKCHIP,
    { "panel-init-sequence", "panel-exit-sequence" },
    { allwinner_on, allwinner_off } },
  { N_ ("Allwinner devicetree"), "lcd_x|lcd_ht", .read = ps_dt_read_allwinner_lcd },
  { N_ ("ROCKNIX devicetree"), "panel_description", NULL, "dsi", .read = ps_dt_read_rocknix },
  { N_ ("Rockchip devicetree"),
    "panel-init-sequence|panel-exit-sequence|dsi,flags",
    NULL,
    NULL,
    PS_DT_FRAMING_ROCKCHIP,
    { "panel-init-sequence", "panel-exit-sequence" },
    { rockchip_on, rockchip_off } },
  { N_ ("fbtft devicetree"), "init", NULL, "spi", PS_DT_FRAMING_FBTFT, { "init" }, { fbtft_on } },
  { N_ ("panel-mipi-dbi devicetree"), NULL, "panel-mipi-dbi", "spi", .power = { supplies_on },
    .read = read_mipi_dbi },
};

static const PsDtDialect mainline = { N_ ("devicetree panel timing"),
                                      .power = { rockchip_on, rockchip_off } };

/* Other devices have an "init" too. */
static gboolean
starts_as_fbtft (const PsDtNode *node)
{
  guint32 cell = 0;

  return ps_dt_property_get_cell (ps_dt_node_find (node, "init"), 0, &cell)
         && (cell >> 16 == 0x100 || cell >> 16 == 0x200);
}

const PsDtDialect *
ps_dt_dialect_find (const PsDtNode *node, const PsDtNode *timing)
{
  for (const PsDtDialect *row = dialects; row < dialects + G_N_ELEMENTS (dialects); row++)
    if ((row->marks == NULL || ps_dt_node_find (node, row->marks) != NULL
         || ps_dt_node_find (timing, row->marks) != NULL)
        && (row->compatible == NULL || ps_dt_node_is_compatible (node, row->compatible))
        && (row->framing != PS_DT_FRAMING_FBTFT || starts_as_fbtft (node)))
      return row;
  return timing != NULL ? &mainline : NULL;
}
