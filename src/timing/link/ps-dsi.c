#include "timing/link/ps-dsi.h"

#include "core/ps-i18n.h"

const PsChoice ps_dsi_mode_choices[] = {
  { PS_DSI_MODE_VIDEO, "video", N_ ("Video mode") },
  { PS_DSI_MODE_COMMAND, "command", N_ ("Command mode") },
  { 0 },
};

const PsChoice ps_dsi_format_choices[] = {
  { PS_DSI_FORMAT_RGB888, "rgb888", N_ ("RGB888") },
  { PS_DSI_FORMAT_RGB666, "rgb666", N_ ("RGB666, loosely packed") },
  { PS_DSI_FORMAT_RGB666_PACKED, "rgb666-packed", N_ ("RGB666, packed") },
  { PS_DSI_FORMAT_RGB565, "rgb565", N_ ("RGB565") },
  { 0 },
};

static const struct
{
  guint bits_per_pixel;
  guint bits_per_color;
} formats[] = {
  [PS_DSI_FORMAT_RGB888] = { 24, 8 },
  [PS_DSI_FORMAT_RGB666] = { 24, 6 },
  [PS_DSI_FORMAT_RGB666_PACKED] = { 18, 6 },
  [PS_DSI_FORMAT_RGB565] = { 16, 6 },
};

static const struct
{
  const char *id;
  const char *name;
  double min_ns; /* the usual limits */
  double max_ns;
  double min_ui;
  double max_ui;
} timings[PS_DPHY_N_TIMINGS] = {
  [PS_DPHY_CLK_MISS] = { "clk_miss", "CLK-MISS", NAN, 60, NAN, NAN },
  [PS_DPHY_CLK_POST] = { "clk_post", "CLK-POST", 60, NAN, 52, NAN },
  [PS_DPHY_CLK_PRE] = { "clk_pre", "CLK-PRE", NAN, NAN, 8, NAN },
  [PS_DPHY_CLK_PREPARE] = { "clk_prepare", "CLK-PREPARE", 38, 95, NAN, NAN },
  [PS_DPHY_CLK_SETTLE] = { "clk_settle", "CLK-SETTLE", 95, 300, NAN, NAN },
  [PS_DPHY_CLK_TERM_EN] = { "clk_term_en", "CLK-TERM-EN", NAN, 38, NAN, NAN },
  [PS_DPHY_CLK_TRAIL] = { "clk_trail", "CLK-TRAIL", 60, NAN, NAN, NAN },
  [PS_DPHY_CLK_PREPARE_ZERO] = { "clk_prepare_zero", "CLK-PREPARE + CLK-ZERO", 300, NAN, NAN, NAN },
  [PS_DPHY_D_TERM_EN] = { "d_term_en", "D-TERM-EN", NAN, 35, NAN, 4 },
  [PS_DPHY_EOT] = { "eot", "EOT", NAN, 105, NAN, 12 },
  [PS_DPHY_HS_EXIT] = { "hs_exit", "HS-EXIT", 100, NAN, NAN, NAN },
  [PS_DPHY_HS_SYNC] = { "hs_sync", "HS-SYNC", NAN, NAN, NAN, NAN },
  [PS_DPHY_HS_PREPARE] = { "hs_prepare", "HS-PREPARE", 40, 85, 4, 6 },
  [PS_DPHY_HS_PREPARE_ZERO] = { "hs_prepare_zero", "HS-PREPARE + HS-ZERO", 145, NAN, 10, NAN },
  [PS_DPHY_HS_SETTLE] = { "hs_settle", "HS-SETTLE", 85, 145, 6, 10 },
  [PS_DPHY_HS_SKIP] = { "hs_skip", "HS-SKIP", 40, 55, NAN, 4 },
  [PS_DPHY_HS_TRAIL] = { "hs_trail", "HS-TRAIL", 60, NAN, 4, NAN },
  [PS_DPHY_LPX] = { "lpx", "LPX", 50, NAN, NAN, NAN },
  [PS_DPHY_SKEW] = { "skew", "SKEW", NAN, NAN, NAN, NAN },
  [PS_DPHY_SETUP] = { "setup", "SETUP", NAN, NAN, NAN, NAN },
  [PS_DPHY_HOLD] = { "hold", "HOLD", NAN, NAN, NAN, NAN },
};

guint
ps_dsi_get_bits_per_pixel (PsDsiFormat format)
{
  return formats[format].bits_per_pixel;
}

guint
ps_dsi_get_bits_per_color (PsDsiFormat format)
{
  return formats[format].bits_per_color;
}

double
ps_dsi_get_unit_interval_ns (double lane_rate_mbps)
{
  return 1000 / lane_rate_mbps;
}

const char *
ps_dphy_get_id (PsDphyTiming timing)
{
  return timings[timing].id;
}

const char *
ps_dphy_get_name (PsDphyTiming timing)
{
  return timings[timing].name;
}

PsDphyLimit
ps_dphy_get_usual_limit (PsDphyTiming timing)
{
  return (PsDphyLimit){ { timings[timing].min_ns, NAN, timings[timing].max_ns },
                        { timings[timing].min_ui, NAN, timings[timing].max_ui } };
}

static double
add_parts (double ns, double ui, double unit_interval_ns)
{
  if (isnan (ui))
    return ns;
  return (isnan (ns) ? 0 : ns) + ui * unit_interval_ns;
}

PsLimits
ps_dphy_limit_get_ns (PsDphyLimit self, double unit_interval_ns)
{
  return (PsLimits){
    add_parts (self.ns.min, self.ui.min, unit_interval_ns),
    add_parts (self.ns.typ, self.ui.typ, unit_interval_ns),
    add_parts (self.ns.max, self.ui.max, unit_interval_ns),
  };
}

static char *
format_parts (double ns, double ui)
{
  g_autofree char *fixed = isnan (ns) ? NULL : ps_quantity_format (ns, PS_UNIT_NS, 3);
  g_autofree char *scaled = isnan (ui) ? NULL : ps_quantity_format (ui, PS_UNIT_UI, 3);

  if (fixed != NULL && scaled != NULL)
    return g_strconcat (fixed, " + ", scaled, NULL);
  return g_strdup (fixed != NULL ? fixed : scaled);
}

char *
ps_dphy_limit_format (PsDphyLimit self)
{
  g_autofree char *min = format_parts (self.ns.min, self.ui.min);
  g_autofree char *typ = format_parts (self.ns.typ, self.ui.typ);
  g_autofree char *max = format_parts (self.ns.max, self.ui.max);

  if (min != NULL && max != NULL)
    return g_strconcat (min, " … ", max, NULL);
  if (min != NULL)
    return g_strconcat ("≥ ", min, NULL);
  if (max != NULL)
    return g_strconcat ("≤ ", max, NULL);
  return g_strdup (typ != NULL ? typ : _ ("no limit"));
}
