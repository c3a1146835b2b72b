/* Just enough of the shapes that Linux's panel drivers expect, for an export to be compiled and
 * read back. The values of the constants are this test's own. */
#pragma once

enum
{
  DRM_MODE_FLAG_PHSYNC = 1,
  DRM_MODE_FLAG_NHSYNC = 2,
  DRM_MODE_FLAG_PVSYNC = 4,
  DRM_MODE_FLAG_NVSYNC = 8,
  DRM_BUS_FLAG_DE_HIGH,
  DRM_MODE_CONNECTOR_LVDS,
  DRM_MODE_CONNECTOR_DSI,
  MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
  MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
  MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
  MIPI_DSI_FMT_RGB888,
  MIPI_DSI_MODE_VIDEO = 32,
  MIPI_DSI_CLOCK_NON_CONTINUOUS = 64,
};

struct drm_display_mode
{
  int clock, hdisplay, hsync_start, hsync_end, htotal, vdisplay, vsync_start, vsync_end, vtotal,
      flags;
};

struct panel_desc
{
  const struct drm_display_mode *modes;
  int num_modes, bpc, bus_format, bus_flags, connector_type;
  struct
  {
    int width, height;
  } size;
  struct
  {
    int prepare, enable, disable, unprepare;
  } delay;
};

struct panel_desc_dsi
{
  struct panel_desc desc;
  int flags, format, lanes;
};

struct of_device_id
{
  const char *compatible;
  const void *data;
};

struct panel_delay
{
  int hpd_absent, powered_on_to_enable, prepare_to_enable, enable, disable, unprepare;
};

struct edp_panel_entry
{
  char vendor[4];
  int product;
  const struct panel_delay *delay;
  const char *name;
  const struct drm_display_mode *mode;
};

#define EDP_PANEL_ENTRY2(a, b, c, product, delay, name, mode)                                      \
  {                                                                                                \
    { a, b, c }, product, delay, name, mode                                                        \
  }
#define EDP_PANEL_ENTRY(a, b, c, product, delay, name)                                             \
  EDP_PANEL_ENTRY2 (a, b, c, product, delay, name, 0)
