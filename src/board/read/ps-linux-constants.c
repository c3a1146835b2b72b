#include "board/read/ps-linux-constants.h"

#include "timing/link/ps-dsi.h"

/* include/drm/drm_mipi_dsi.h */
const PsLinuxChoice ps_linux_dsi_formats[] = {
  { "MIPI_DSI_FMT_RGB888", 0, PS_FACT_DSI_FORMAT, "rgb888" },
  { "MIPI_DSI_FMT_RGB666", 1, PS_FACT_DSI_FORMAT, "rgb666" },
  { "MIPI_DSI_FMT_RGB666_PACKED", 2, PS_FACT_DSI_FORMAT, "rgb666-packed" },
  { "MIPI_DSI_FMT_RGB565", 3, PS_FACT_DSI_FORMAT, "rgb565" },
  { NULL },
};

/* include/uapi/linux/media-bus-format.h */
const PsLinuxChoice ps_linux_bus_formats[] = {
  { "MEDIA_BUS_FMT_RGB666_1X18", 0x1009, PS_FACT_BUS_FORMAT, "rgb666" },
  { "MEDIA_BUS_FMT_RGB888_1X24", 0x100a, PS_FACT_BUS_FORMAT, "rgb888" },
  { "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG", 0x1010, PS_FACT_LVDS_MAPPING, "jeida-18" },
  { "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG", 0x1011, PS_FACT_LVDS_MAPPING, "vesa-24" },
  { "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA", 0x1012, PS_FACT_LVDS_MAPPING, "jeida-24" },
  { "MEDIA_BUS_FMT_BGR888_1X24", 0x1013, PS_FACT_BUS_FORMAT, "bgr888" },
  { "MEDIA_BUS_FMT_RGB666_1X24_CPADHI", 0x1015, PS_FACT_BUS_FORMAT, "rgb666-padhi" },
  { "MEDIA_BUS_FMT_RGB565_1X16", 0x1017, PS_FACT_BUS_FORMAT, "rgb565" },
  { "MEDIA_BUS_FMT_RGB888_3X8", 0x101c, PS_FACT_BUS_FORMAT, "rgb888-serial" },
  { NULL },
};

static const PsLinuxChoice numbers[] = {
  /* include/dt-bindings/gpio/gpio.h */
  { "GPIO_ACTIVE_HIGH", 0 },
  { "GPIO_ACTIVE_LOW", PS_LINUX_GPIO_ACTIVE_LOW },
  { "GPIO_PUSH_PULL", 0 },
  { "GPIO_OPEN_SOURCE", 2 },
  { "GPIO_OPEN_DRAIN", 6 },
  { "GPIO_PULL_UP", 16 },
  { "GPIO_PULL_DOWN", 32 },
  /* include/drm/drm_mipi_dsi.h, with the names of older kernels */
  { "MIPI_DSI_MODE_VIDEO", PS_DSI_FLAG_VIDEO },
  { "MIPI_DSI_MODE_VIDEO_BURST", PS_DSI_FLAG_BURST },
  { "MIPI_DSI_MODE_VIDEO_SYNC_PULSE", PS_DSI_FLAG_SYNC_PULSE },
  { "MIPI_DSI_MODE_VIDEO_AUTO_VERT", PS_DSI_FLAG_AUTO_VERT },
  { "MIPI_DSI_MODE_VIDEO_HSE", PS_DSI_FLAG_HSYNC_END },
  { "MIPI_DSI_MODE_VIDEO_NO_HFP", PS_DSI_FLAG_NO_HFP },
  { "MIPI_DSI_MODE_VIDEO_HFP", PS_DSI_FLAG_NO_HFP },
  { "MIPI_DSI_MODE_VIDEO_NO_HBP", PS_DSI_FLAG_NO_HBP },
  { "MIPI_DSI_MODE_VIDEO_HBP", PS_DSI_FLAG_NO_HBP },
  { "MIPI_DSI_MODE_VIDEO_NO_HSA", PS_DSI_FLAG_NO_HSA },
  { "MIPI_DSI_MODE_VIDEO_HSA", PS_DSI_FLAG_NO_HSA },
  { "MIPI_DSI_MODE_VSYNC_FLUSH", PS_DSI_FLAG_VSYNC_FLUSH },
  { "MIPI_DSI_MODE_NO_EOT_PACKET", PS_DSI_FLAG_NO_EOT },
  { "MIPI_DSI_MODE_EOT_PACKET", PS_DSI_FLAG_NO_EOT },
  { "MIPI_DSI_CLOCK_NON_CONTINUOUS", PS_DSI_FLAG_CLOCK_STOPS },
  { "MIPI_DSI_MODE_LPM", PS_DSI_FLAG_LOW_POWER_COMMANDS },
  { "MIPI_DSI_HS_PKT_END_ALIGNED", PS_DSI_FLAG_ALIGNED_END },
  /* include/uapi/drm/drm_mode.h */
  { "DRM_MODE_FLAG_PHSYNC", 1 << 0 },
  { "DRM_MODE_FLAG_NHSYNC", 1 << 1 },
  { "DRM_MODE_FLAG_PVSYNC", 1 << 2 },
  { "DRM_MODE_FLAG_NVSYNC", 1 << 3 },
  { "DRM_MODE_FLAG_INTERLACE", 1 << 4 },
  { NULL },
};

gboolean
ps_linux_constant_find (const char *name, gint64 *value)
{
  const PsLinuxChoice *const lists[] = { numbers, ps_linux_dsi_formats, ps_linux_bus_formats };

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (const PsLinuxChoice *row = lists[i]; row->name != NULL; row++)
      if (g_str_equal (row->name, name))
        {
          *value = row->code;
          return TRUE;
        }
  return FALSE;
}
