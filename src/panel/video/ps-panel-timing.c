/* What follows from a profile's facts: its link, its timing limits and its mode. */
#include "core/ps-error.h"
#include "core/ps-i18n.h"
#include "edid/ps-edid-modes.h"
#include "panel/ps-panel-private.h"
#include "panel/video/ps-refresh.h"

#define NO_FACT PS_N_FACTS

static const struct
{
  PsFact fact;
  gsize offset;
} mode_members[] = {
  { PS_FACT_MODE_PIXEL_CLOCK, G_STRUCT_OFFSET (PsMode, pixel_clock_khz) },
  { PS_FACT_MODE_H_FRONT_PORCH, G_STRUCT_OFFSET (PsMode, h_front_porch) },
  { PS_FACT_MODE_H_SYNC, G_STRUCT_OFFSET (PsMode, h_sync) },
  { PS_FACT_MODE_H_BACK_PORCH, G_STRUCT_OFFSET (PsMode, h_back_porch) },
  { PS_FACT_MODE_V_FRONT_PORCH, G_STRUCT_OFFSET (PsMode, v_front_porch) },
  { PS_FACT_MODE_V_SYNC, G_STRUCT_OFFSET (PsMode, v_sync) },
  { PS_FACT_MODE_V_BACK_PORCH, G_STRUCT_OFFSET (PsMode, v_back_porch) },
  { PS_FACT_MODE_H_SYNC_POSITIVE, G_STRUCT_OFFSET (PsMode, h_sync_positive) },
  { PS_FACT_MODE_V_SYNC_POSITIVE, G_STRUCT_OFFSET (PsMode, v_sync_positive) },
};

static const struct
{
  PsFact ns;
  PsFact ui;
} dphy_facts[PS_DPHY_N_TIMINGS] = {
  [PS_DPHY_CLK_MISS] = { PS_FACT_DPHY_CLK_MISS, NO_FACT },
  [PS_DPHY_CLK_POST] = { PS_FACT_DPHY_CLK_POST, PS_FACT_DPHY_CLK_POST_UI },
  [PS_DPHY_CLK_PRE] = { NO_FACT, PS_FACT_DPHY_CLK_PRE_UI },
  [PS_DPHY_CLK_PREPARE] = { PS_FACT_DPHY_CLK_PREPARE, NO_FACT },
  [PS_DPHY_CLK_SETTLE] = { PS_FACT_DPHY_CLK_SETTLE, NO_FACT },
  [PS_DPHY_CLK_TERM_EN] = { PS_FACT_DPHY_CLK_TERM_EN, NO_FACT },
  [PS_DPHY_CLK_TRAIL] = { PS_FACT_DPHY_CLK_TRAIL, NO_FACT },
  [PS_DPHY_CLK_PREPARE_ZERO] = { PS_FACT_DPHY_CLK_PREPARE_ZERO, NO_FACT },
  [PS_DPHY_D_TERM_EN] = { PS_FACT_DPHY_D_TERM_EN, PS_FACT_DPHY_D_TERM_EN_UI },
  [PS_DPHY_EOT] = { PS_FACT_DPHY_EOT, PS_FACT_DPHY_EOT_UI },
  [PS_DPHY_HS_EXIT] = { PS_FACT_DPHY_HS_EXIT, NO_FACT },
  [PS_DPHY_HS_SYNC] = { NO_FACT, PS_FACT_DPHY_HS_SYNC_UI },
  [PS_DPHY_HS_PREPARE] = { PS_FACT_DPHY_HS_PREPARE, PS_FACT_DPHY_HS_PREPARE_UI },
  [PS_DPHY_HS_PREPARE_ZERO] = { PS_FACT_DPHY_HS_PREPARE_ZERO, PS_FACT_DPHY_HS_PREPARE_ZERO_UI },
  [PS_DPHY_HS_SETTLE] = { PS_FACT_DPHY_HS_SETTLE, PS_FACT_DPHY_HS_SETTLE_UI },
  [PS_DPHY_HS_SKIP] = { PS_FACT_DPHY_HS_SKIP, PS_FACT_DPHY_HS_SKIP_UI },
  [PS_DPHY_HS_TRAIL] = { PS_FACT_DPHY_HS_TRAIL, PS_FACT_DPHY_HS_TRAIL_UI },
  [PS_DPHY_LPX] = { PS_FACT_DPHY_LPX, NO_FACT },
  [PS_DPHY_SKEW] = { NO_FACT, PS_FACT_DPHY_SKEW },
  [PS_DPHY_SETUP] = { NO_FACT, PS_FACT_DPHY_SETUP },
  [PS_DPHY_HOLD] = { NO_FACT, PS_FACT_DPHY_HOLD },
};

static const struct
{
  PsDsiFlags flag;
  PsFact fact;
} dsi_flags[] = {
  { PS_DSI_FLAG_BURST, PS_FACT_DSI_BURST },
  { PS_DSI_FLAG_SYNC_PULSE, PS_FACT_DSI_SYNC_PULSE },
  { PS_DSI_FLAG_AUTO_VERT, PS_FACT_DSI_AUTO_VERT },
  { PS_DSI_FLAG_HSYNC_END, PS_FACT_DSI_HSYNC_END },
  { PS_DSI_FLAG_NO_HFP, PS_FACT_DSI_NO_HFP },
  { PS_DSI_FLAG_NO_HBP, PS_FACT_DSI_NO_HBP },
  { PS_DSI_FLAG_NO_HSA, PS_FACT_DSI_NO_HSA },
  { PS_DSI_FLAG_VSYNC_FLUSH, PS_FACT_DSI_VSYNC_FLUSH },
  { PS_DSI_FLAG_NO_EOT, PS_FACT_DSI_NO_EOT },
  { PS_DSI_FLAG_CLOCK_STOPS, PS_FACT_DSI_CLOCK_STOPS },
  { PS_DSI_FLAG_LOW_POWER_COMMANDS, PS_FACT_DSI_LOW_POWER_COMMANDS },
  { PS_DSI_FLAG_ALIGNED_END, PS_FACT_DSI_ALIGNED_END },
};

PsInterface
ps_panel_get_interface (const PsPanel *self)
{
  return ps_panel_get_int (self, PS_FACT_INTERFACE);
}

/* Some datasheets limit a rate only by its period. @scale is a period times its rate. */
static PsLimits
fill_from_period (PsLimits rate, PsLimits period, double scale)
{
  if (isnan (rate.min))
    rate.min = scale / period.max;
  if (isnan (rate.max))
    rate.max = scale / period.min;
  return rate;
}

gboolean
ps_panel_has_raster (const PsPanel *self)
{
  PsInterface interface = ps_panel_get_interface (self);

  return !ps_interface_is_addressed (interface)
         && (interface != PS_INTERFACE_DSI
             || ps_panel_get_int (self, PS_FACT_DSI_MODE) != PS_DSI_MODE_COMMAND);
}

gboolean
ps_panel_takes_edid (const PsPanel *self)
{
  PsInterface interface = ps_panel_get_interface (self);

  return self->edid != NULL || interface == PS_INTERFACE_UNKNOWN || interface == PS_INTERFACE_LVDS
         || interface == PS_INTERFACE_EDP;
}

static PsLink
get_bus_link (const PsPanel *self, PsInterface interface)
{
  PsBusFormat format = ps_panel_get_int (self, PS_FACT_BUS_FORMAT);
  PsLink link = {
    .interface = interface,
    .links = 1,
    .bits_per_color = ps_bus_format_get_bits_per_color (format),
    .bits_per_pixel = ps_bus_format_get_bits_per_pixel (format),
    .lane_rate_mbps = PS_LIMITS_UNKNOWN,
    .bus_format = format,
  };

  if (interface == PS_INTERFACE_RGB)
    {
      link.sync_mode = ps_panel_get_int (self, PS_FACT_SYNC_MODE);
      link.de_active = ps_panel_get_int (self, PS_FACT_DE_ACTIVE);
      link.sample_edge = ps_panel_get_int (self, PS_FACT_SAMPLE_EDGE);
      if (link.sync_mode == PS_SYNC_MODE_UNKNOWN && ps_panel_get_int (self, PS_FACT_DE_ONLY))
        link.sync_mode = PS_SYNC_MODE_DE;
    }
  if (interface == PS_INTERFACE_MCU)
    {
      link.mcu_bus = ps_panel_get_int (self, PS_FACT_MCU_BUS);
      link.mcu_width_bits = ps_panel_get_int (self, PS_FACT_MCU_WIDTH);
    }
  else
    link.spi_wiring = ps_panel_get_int (self, PS_FACT_SPI_WIRING);
  return link;
}

PsLink
ps_panel_get_link (const PsPanel *self)
{
  PsLink link = {
    .interface = ps_panel_get_interface (self),
    .links = MAX (ps_panel_get_int (self, PS_FACT_LINKS), 1),
    .lanes = ps_panel_get_int (self, PS_FACT_LANES),
    .bits_per_color = ps_panel_get_int (self, PS_FACT_BITS_PER_COLOR),
    .lane_rate_mbps = ps_panel_get_limits (self, PS_FACT_LANE_RATE),
  };

  if (link.interface != PS_INTERFACE_UNKNOWN && !ps_interface_has_lanes (link.interface))
    return get_bus_link (self, link.interface);
  if (link.interface == PS_INTERFACE_LVDS)
    link.lvds_mapping = ps_panel_get_int (self, PS_FACT_LVDS_MAPPING);
  if (link.interface == PS_INTERFACE_DSI)
    link.dsi_format = ps_panel_get_int (self, PS_FACT_DSI_FORMAT);
  if (link.interface == PS_INTERFACE_EDP)
    {
      link.edp_rate = ps_panel_get_int (self, PS_FACT_EDP_RATE);
      link.links = 1;
    }

  if (link.lvds_mapping != PS_LVDS_MAPPING_UNKNOWN)
    link.bits_per_color = ps_lvds_get_bits_per_color (link.lvds_mapping);
  if (link.lanes == 0)
    link.lanes = ps_lvds_get_lanes (link.lvds_mapping);
  link.bits_per_pixel = 3 * link.bits_per_color;

  /* A 6-bit DSI panel may well take 24 bits, so only the format tells. */
  if (link.interface == PS_INTERFACE_DSI)
    {
      link.bits_per_color = ps_dsi_get_bits_per_color (link.dsi_format);
      link.bits_per_pixel = ps_dsi_get_bits_per_pixel (link.dsi_format);
      link.lane_rate_mbps =
          fill_from_period (link.lane_rate_mbps, ps_panel_get_limits (self, PS_FACT_DPHY_UI), 1e3);
    }
  return link;
}

PsDsiFlags
ps_panel_get_dsi_flags (const PsPanel *self)
{
  guint flags =
      ps_panel_get_int (self, PS_FACT_DSI_MODE) == PS_DSI_MODE_VIDEO ? PS_DSI_FLAG_VIDEO : 0;

  for (guint i = 0; i < G_N_ELEMENTS (dsi_flags); i++)
    if (ps_panel_get_int (self, dsi_flags[i].fact))
      flags |= dsi_flags[i].flag;
  return flags;
}

guint
ps_panel_set_dsi_flags (PsPanel *self, guint flags)
{
  self->values[PS_FACT_DSI_MODE].limits.typ =
      (flags & PS_DSI_FLAG_VIDEO) != 0 ? PS_DSI_MODE_VIDEO : PS_DSI_MODE_COMMAND;
  for (guint i = 0; i < G_N_ELEMENTS (dsi_flags); i++)
    self->values[dsi_flags[i].fact].limits.typ = (flags & dsi_flags[i].flag) != 0;
  return flags & ~(guint) ps_panel_get_dsi_flags (self);
}

PsDphyLimit
ps_panel_get_dphy_limit (const PsPanel *self, PsDphyTiming timing)
{
  PsFact ns = dphy_facts[timing].ns;
  PsFact ui = dphy_facts[timing].ui;

  return (PsDphyLimit){
    ns != NO_FACT ? ps_panel_get_limits (self, ns) : PS_LIMITS_UNKNOWN,
    ui != NO_FACT ? ps_panel_get_limits (self, ui) : PS_LIMITS_UNKNOWN,
  };
}

static PsBlankingLimits
get_parts (const PsPanel *self, PsFact front_porch, PsFact sync, PsFact back_porch)
{
  return (PsBlankingLimits){ ps_panel_get_limits (self, front_porch),
                             ps_panel_get_limits (self, sync),
                             ps_panel_get_limits (self, back_porch),
                             ps_panel_get_int (self, PS_FACT_BACK_PORCH_HAS_SYNC) };
}

static PsLimits
get_total (const PsPanel *self, PsFact active_fact, PsFact total_fact, PsFact blank_fact,
           const PsBlankingLimits *parts)
{
  double active = ps_panel_get_number (self, active_fact);
  PsLimits total = ps_panel_get_limits (self, total_fact);
  PsLimits blank = ps_panel_get_limits (self, blank_fact);
  PsLimits sum = ps_blanking_limits_get_sum (parts);

  if (isnan (blank.typ))
    blank.typ = ps_limits_is_known (total) || ps_limits_is_known (blank)
                    ? sum.typ
                    : ps_blanking_limits_get_usual (parts);
  return (PsLimits){
    fmax (total.min, active + fmax (blank.min, sum.min)),
    !isnan (total.typ) ? total.typ : active + blank.typ,
    fmin (total.max, active + fmin (blank.max, sum.max)),
  };
}

PsTimingLimits
ps_panel_get_timing_limits (const PsPanel *self)
{
  PsLink link = ps_panel_get_link (self);
  PsBlankingLimits h =
      get_parts (self, PS_FACT_H_FRONT_PORCH, PS_FACT_H_SYNC, PS_FACT_H_BACK_PORCH);
  PsBlankingLimits v =
      get_parts (self, PS_FACT_V_FRONT_PORCH, PS_FACT_V_SYNC, PS_FACT_V_BACK_PORCH);

  return (PsTimingLimits){
    .h_active = ps_panel_get_int (self, PS_FACT_H_ACTIVE),
    .v_active = ps_panel_get_int (self, PS_FACT_V_ACTIVE),
    .h_step = (int) link.links,
    .frame_rate_hz = ps_panel_get_limits (self, PS_FACT_FRAME_RATE),
    .pixel_clock_khz =
        fill_from_period (ps_panel_get_limits (self, PS_FACT_PIXEL_CLOCK),
                          ps_panel_get_limits (self, PS_FACT_CLOCK_PERIOD), 1e6 * link.links),
    .h_total = get_total (self, PS_FACT_H_ACTIVE, PS_FACT_H_TOTAL, PS_FACT_H_BLANK, &h),
    .v_total = get_total (self, PS_FACT_V_ACTIVE, PS_FACT_V_TOTAL, PS_FACT_V_BLANK, &v),
    .frame_total = ps_panel_get_limits (self, PS_FACT_FRAME_TOTAL),
    .line_rate_khz = ps_panel_get_limits (self, PS_FACT_LINE_RATE),
    .link_clock_khz = ps_link_get_clock_limits_khz (&link),
    .h_parts = h,
    .v_parts = v,
  };
}

int
ps_mode_get_fact (const PsMode *mode, PsFact fact)
{
  for (guint i = 0; i < G_N_ELEMENTS (mode_members); i++)
    if (mode_members[i].fact == fact)
      return G_STRUCT_MEMBER (int, mode, mode_members[i].offset);
  g_return_val_if_reached (0);
}

static gboolean
has_panel_size (const PsPanel *self, const PsMode *mode)
{
  int h_active = ps_panel_get_int (self, PS_FACT_H_ACTIVE);
  int v_active = ps_panel_get_int (self, PS_FACT_V_ACTIVE);

  return mode->h_active > 0 && mode->v_active > 0 && (h_active == 0 || h_active == mode->h_active)
         && (v_active == 0 || v_active == mode->v_active);
}

PsModeBasis
ps_panel_get_default_mode (const PsPanel *self, PsMode *mode)
{
  g_autoptr (PsEdidModes) modes = self->edid != NULL ? ps_edid_list_modes (self->edid) : NULL;
  const PsEdidMode *preferred = modes != NULL ? ps_edid_modes_get_preferred (modes) : NULL;
  gboolean raster = ps_panel_has_raster (self);

  if (raster && preferred != NULL && !preferred->mode.interlaced
      && has_panel_size (self, &preferred->mode))
    {
      *mode = preferred->mode;
      ps_mode_fold_borders (mode);
      return PS_MODE_BASIS_EDID;
    }

  PsTimingLimits limits = ps_panel_get_timing_limits (self);
  gboolean found = raster && ps_refresh_find_mode (&limits, NAN, NULL, mode, NULL);

  if (!found)
    *mode = (PsMode){ .h_active = limits.h_active, .v_active = limits.v_active };
  mode->h_sync_positive = ps_panel_get_int (self, PS_FACT_HSYNC_ACTIVE) == PS_ACTIVE_HIGH;
  mode->v_sync_positive = ps_panel_get_int (self, PS_FACT_VSYNC_ACTIVE) == PS_ACTIVE_HIGH;
  return found ? PS_MODE_BASIS_PROPOSED : PS_MODE_BASIS_NONE;
}

PsModeBasis
ps_panel_get_mode (const PsPanel *self, PsMode *mode)
{
  PsModeBasis basis = ps_panel_get_default_mode (self, mode);
  gboolean complete = mode->h_active > 0 && mode->v_active > 0;
  gboolean chosen = FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (mode_members); i++)
    {
      PsFact fact = mode_members[i].fact;

      if (ps_panel_has (self, fact))
        {
          G_STRUCT_MEMBER (int, mode, mode_members[i].offset) = ps_panel_get_int (self, fact);
          chosen = TRUE;
        }
      else if (basis == PS_MODE_BASIS_NONE && ps_fact_get_info (fact)->kind != PS_FACT_KIND_FLAG)
        complete = FALSE;
    }
  return chosen && complete ? PS_MODE_BASIS_CHOSEN : basis;
}

gboolean
ps_panel_set_mode (PsPanel *self, const PsMode *mode, GError **error)
{
  PsMode plain = { 0 };

  if (mode != NULL)
    {
      if (mode->interlaced || !has_panel_size (self, mode))
        {
          g_autofree char *name = ps_mode_describe (mode);

          g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
                       _ ("%s is not a progressive mode of the panel’s own size"), name);
          return FALSE;
        }
      plain = *mode;
      ps_mode_fold_borders (&plain);
      for (guint i = 0; i < G_N_ELEMENTS (mode_members); i++)
        if (!ps_fact_check_number (mode_members[i].fact,
                                   ps_mode_get_fact (&plain, mode_members[i].fact), error))
          {
            g_prefix_error (error, "%s: ", ps_fact_get_info (mode_members[i].fact)->path);
            return FALSE;
          }
      if (!ps_fact_check_number (PS_FACT_H_ACTIVE, mode->h_active, error)
          || !ps_fact_check_number (PS_FACT_V_ACTIVE, mode->v_active, error))
        return FALSE;
      self->values[PS_FACT_H_ACTIVE].limits.typ = mode->h_active;
      self->values[PS_FACT_V_ACTIVE].limits.typ = mode->v_active;
    }

  for (guint i = 0; i < G_N_ELEMENTS (mode_members); i++)
    {
      PsFact fact = mode_members[i].fact;

      self->values[fact].limits.typ = mode != NULL ? (double) ps_mode_get_fact (&plain, fact) : NAN;
    }
  return TRUE;
}

gboolean
ps_panel_require_raster (const PsPanel *self, GError **error)
{
  if (ps_panel_has_raster (self))
    return TRUE;
  g_set_error (error, PS_ERROR, PS_ERROR_REFUSED,
               _ ("%s keeps the picture in its own memory, so it has no video timing"),
               ps_panel_get_name (self));
  return FALSE;
}

gboolean
ps_panel_find_mode (const PsPanel *self, double rate_hz, PsMode *mode, GError **error)
{
  PsTimingLimits limits = ps_panel_get_timing_limits (self);
  PsMode like;
  gboolean known = ps_panel_get_mode (self, &like) != PS_MODE_BASIS_NONE;

  return ps_panel_require_raster (self, error)
         && ps_refresh_find_mode (&limits, rate_hz, known ? &like : NULL, mode, error);
}

gboolean
ps_panel_find_refresh_range (const PsPanel *self, PsRefreshRange *range, GError **error)
{
  PsTimingLimits limits = ps_panel_get_timing_limits (self);
  PsMode like;
  gboolean known = ps_panel_get_mode (self, &like) != PS_MODE_BASIS_NONE;

  return ps_panel_require_raster (self, error)
         && ps_refresh_find_range (&limits, known ? &like : NULL, range, error);
}
