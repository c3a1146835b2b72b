/* MIPI DSI: pixel formats, and the D-PHY limits that depend on the unit interval (UI). */
#pragma once

#include "core/ps-field.h"
#include "core/ps-limits.h"

typedef enum
{
  PS_DSI_FORMAT_UNKNOWN,
  PS_DSI_FORMAT_RGB888,
  PS_DSI_FORMAT_RGB666, /* each color in a byte of its own */
  PS_DSI_FORMAT_RGB666_PACKED,
  PS_DSI_FORMAT_RGB565,
} PsDsiFormat;

typedef enum
{
  PS_DSI_MODE_UNKNOWN,
  PS_DSI_MODE_VIDEO,
  PS_DSI_MODE_COMMAND,
} PsDsiMode;

/* The bits of Linux's mode_flags, which Rockchip's dsi,flags shares. */
typedef enum
{
  PS_DSI_FLAG_VIDEO = 1 << 0,
  PS_DSI_FLAG_BURST = 1 << 1,
  PS_DSI_FLAG_SYNC_PULSE = 1 << 2,
  PS_DSI_FLAG_AUTO_VERT = 1 << 3,
  PS_DSI_FLAG_HSYNC_END = 1 << 4,
  PS_DSI_FLAG_NO_HFP = 1 << 5,
  PS_DSI_FLAG_NO_HBP = 1 << 6,
  PS_DSI_FLAG_NO_HSA = 1 << 7,
  PS_DSI_FLAG_VSYNC_FLUSH = 1 << 8,
  PS_DSI_FLAG_NO_EOT = 1 << 9,
  PS_DSI_FLAG_CLOCK_STOPS = 1 << 10,
  PS_DSI_FLAG_LOW_POWER_COMMANDS = 1 << 11,
  PS_DSI_FLAG_ALIGNED_END = 1 << 12,
} PsDsiFlags;

extern const PsChoice ps_dsi_mode_choices[];
extern const PsChoice ps_dsi_format_choices[];

/* Both are 0 for an unknown format. */
guint ps_dsi_get_bits_per_pixel (PsDsiFormat format);
guint ps_dsi_get_bits_per_color (PsDsiFormat format);
double ps_dsi_get_unit_interval_ns (double lane_rate_mbps);

typedef enum
{
  PS_DPHY_CLK_MISS,
  PS_DPHY_CLK_POST,
  PS_DPHY_CLK_PRE,
  PS_DPHY_CLK_PREPARE,
  PS_DPHY_CLK_SETTLE,
  PS_DPHY_CLK_TERM_EN,
  PS_DPHY_CLK_TRAIL,
  PS_DPHY_CLK_PREPARE_ZERO,
  PS_DPHY_D_TERM_EN,
  PS_DPHY_EOT,
  PS_DPHY_HS_EXIT,
  PS_DPHY_HS_SYNC,
  PS_DPHY_HS_PREPARE,
  PS_DPHY_HS_PREPARE_ZERO,
  PS_DPHY_HS_SETTLE,
  PS_DPHY_HS_SKIP,
  PS_DPHY_HS_TRAIL,
  PS_DPHY_LPX,
  PS_DPHY_SKEW,
  PS_DPHY_SETUP,
  PS_DPHY_HOLD,
  PS_DPHY_N_TIMINGS,
} PsDphyTiming;

/* Each bound is its part in ns plus its part in UI; it is unknown if both are. */
typedef struct
{
  PsLimits ns;
  PsLimits ui;
} PsDphyLimit;

/* "hs_prepare" */
const char *ps_dphy_get_id (PsDphyTiming timing);
/* "HS-PREPARE" */
const char *ps_dphy_get_name (PsDphyTiming timing);
/* The limits that Linux’s phy-mipi-dphy.h gives for any D-PHY. */
PsDphyLimit ps_dphy_get_usual_limit (PsDphyTiming timing);
PsLimits ps_dphy_limit_get_ns (PsDphyLimit self, double unit_interval_ns);
/* For people: "40 ns + 4 UI … 85 ns + 6 UI". */
char *ps_dphy_limit_format (PsDphyLimit self);
