#include "board/write/linux/ps-drm-video.h"

#include "board/write/ps-export-video.h"
#include "core/ps-error.h"
#include "core/ps-i18n.h"

#include <string.h>

#define COLUMNS 80
#define TAB_COLUMNS 8

static const char *const connectors[] = {
  [PS_INTERFACE_LVDS] = "DRM_MODE_CONNECTOR_LVDS",
  [PS_INTERFACE_EDP] = "DRM_MODE_CONNECTOR_eDP",
  [PS_INTERFACE_DSI] = "DRM_MODE_CONNECTOR_DSI",
  [PS_INTERFACE_RGB] = "DRM_MODE_CONNECTOR_DPI",
};

static const char *const lvds_formats[] = {
  [PS_LVDS_MAPPING_JEIDA_18] = "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG",
  [PS_LVDS_MAPPING_JEIDA_24] = "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA",
  [PS_LVDS_MAPPING_VESA_24] = "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG",
};

static const char *const rgb_formats[] = {
  [PS_BUS_FORMAT_RGB888] = "MEDIA_BUS_FMT_RGB888_1X24",
  [PS_BUS_FORMAT_RGB666] = "MEDIA_BUS_FMT_RGB666_1X18",
  [PS_BUS_FORMAT_RGB565] = "MEDIA_BUS_FMT_RGB565_1X16",
  [PS_BUS_FORMAT_RGB666_PADHI] = "MEDIA_BUS_FMT_RGB666_1X24_CPADHI",
  [PS_BUS_FORMAT_BGR888] = "MEDIA_BUS_FMT_BGR888_1X24",
  [PS_BUS_FORMAT_RGB888_SERIAL] = "MEDIA_BUS_FMT_RGB888_3X8",
};

static const char *const dsi_formats[] = {
  [PS_DSI_FORMAT_RGB888] = "MIPI_DSI_FMT_RGB888",
  [PS_DSI_FORMAT_RGB666] = "MIPI_DSI_FMT_RGB666",
  [PS_DSI_FORMAT_RGB666_PACKED] = "MIPI_DSI_FMT_RGB666_PACKED",
  [PS_DSI_FORMAT_RGB565] = "MIPI_DSI_FMT_RGB565",
};

/* From the lowest bit of PsDsiFlags. */
static const char *const dsi_flags[] = {
  "MIPI_DSI_MODE_VIDEO",
  "MIPI_DSI_MODE_VIDEO_BURST",
  "MIPI_DSI_MODE_VIDEO_SYNC_PULSE",
  "MIPI_DSI_MODE_VIDEO_AUTO_VERT",
  "MIPI_DSI_MODE_VIDEO_HSE",
  "MIPI_DSI_MODE_VIDEO_NO_HFP",
  "MIPI_DSI_MODE_VIDEO_NO_HBP",
  "MIPI_DSI_MODE_VIDEO_NO_HSA",
  "MIPI_DSI_MODE_VSYNC_FLUSH",
  "MIPI_DSI_MODE_NO_EOT_PACKET",
  "MIPI_DSI_CLOCK_NON_CONTINUOUS",
  "MIPI_DSI_MODE_LPM",
  "MIPI_DSI_HS_PKT_END_ALIGNED",
};

guint
ps_code_measure (const char *text, gsize length)
{
  guint columns = 0;

  for (gsize i = 0; i < length; i++)
    columns += text[i] == '\t' ? TAB_COLUMNS - columns % TAB_COLUMNS : 1;
  return columns;
}

char *
ps_code_make_indent (guint columns)
{
  g_autofree char *tabs = g_strnfill (columns / TAB_COLUMNS, '\t');

  return g_strdup_printf ("%s%*s", tabs, (int) (columns % TAB_COLUMNS), "");
}

gboolean
ps_drm_video_init (PsDrmVideo *self, const PsExporter *exporter, GError **error)
{
  PsLink link = ps_panel_get_link (exporter->panel);
  gboolean lvds = link.interface == PS_INTERFACE_LVDS;
  gboolean dsi = link.interface == PS_INTERFACE_DSI;

  if (link.interface == PS_INTERFACE_UNKNOWN)
    return ps_exporter_need (exporter, PS_FACT_INTERFACE, error);
  g_assert (link.interface < G_N_ELEMENTS (connectors));
  *self = (PsDrmVideo){ link, .bits_per_color = link.bits_per_color,
                        .connector = connectors[link.interface] };
  if (!ps_exporter_get_plain_mode (exporter, &self->mode, error)
      || !ps_convention_check (PS_CONVENTION_DRM, &self->mode, error))
    return FALSE;
  if (lvds && link.lvds_mapping == PS_LVDS_MAPPING_UNKNOWN)
    return ps_exporter_need (exporter, PS_FACT_LVDS_MAPPING, error);
  if (dsi && link.dsi_format == PS_DSI_FORMAT_UNKNOWN)
    return ps_exporter_need (exporter, PS_FACT_DSI_FORMAT, error);
  if (dsi && link.lanes == 0)
    return ps_exporter_need (exporter, PS_FACT_LANES, error);
  if (link.links > 2)
    {
      g_set_error_literal (error, PS_ERROR, PS_ERROR_REFUSED,
                           _ ("This export drives at most two links. Export a C header for the "
                              "panel’s figures"));
      return FALSE;
    }

  if (lvds)
    {
      self->bus_format = lvds_formats[link.lvds_mapping];
      self->bits_per_color = ps_lvds_get_bits_per_color (link.lvds_mapping);
    }
  else if (dsi)
    {
      self->dsi_format = dsi_formats[link.dsi_format];
      self->bits_per_color = ps_dsi_get_bits_per_color (link.dsi_format);
    }
  else if (link.interface == PS_INTERFACE_RGB)
    self->bus_format = rgb_formats[link.bus_format];
  return TRUE;
}

static void
ps_drm_write_axis (PsExporter *exporter, const PsTargetFigure *figures)
{
  g_autoptr (GString) sum = g_string_new (NULL);

  for (PsLinePart part = 0; part < PS_N_PARTS; part++)
    {
      if (part == PS_PART_ACTIVE)
        g_string_printf (sum, "%d", figures[part].value);
      else
        g_string_append_printf (sum, " + %d", figures[part].value - figures[part - 1].value);
      ps_exporter_print (exporter, "\t.%s = %s,\n", figures[part].name, sum->str);
    }
}

void
ps_drm_write_mode (PsExporter *exporter, const char *symbol, const PsMode *mode, gboolean preferred)
{
  PsTargetFigures figures = ps_convention_get_figures (PS_CONVENTION_DRM, mode);
  PsPolarities polarities = ps_exporter_get_polarities (exporter);
  guint width_mm = 0;
  guint height_mm = 0;

  ps_exporter_print (exporter, "\n");
  ps_exporter_comment_mode (exporter, 0, mode);
  ps_exporter_print (exporter, "static const struct drm_display_mode %s_mode = {\n\t.clock = %d,\n",
                     symbol, mode->pixel_clock_khz);
  ps_drm_write_axis (exporter, figures.h);
  ps_drm_write_axis (exporter, figures.v);
  ps_exporter_print (
      exporter, "\t.flags = %s | %s,\n",
      ps_convention_get_flag (PS_CONVENTION_DRM, PS_VIDEO_WIRE_HSYNC, &polarities).constant,
      ps_convention_get_flag (PS_CONVENTION_DRM, PS_VIDEO_WIRE_VSYNC, &polarities).constant);
  if (preferred && ps_exporter_get_size_mm (exporter, &width_mm, &height_mm))
    ps_exporter_print (exporter, "\t.width_mm = %u,\n\t.height_mm = %u,\n", width_mm, height_mm);
  else if (preferred)
    ps_exporter_comment (exporter, 1, "The size is not known.");
  if (preferred)
    ps_exporter_print (exporter, "\t.type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED,\n");
  ps_exporter_print (exporter, "};\n");
}

/* Elements of @flags may be NULL. */
static void
ps_drm_write_flags (PsExporter *exporter, const char *before, const char *const *flags, guint count,
                    const char *after)
{
  guint start = ps_code_measure (before, strlen (before));
  g_autofree char *indent = ps_code_make_indent (start);
  gsize column = start;

  ps_exporter_print (exporter, "%s", before);
  for (guint i = 0; i < count; i++)
    {
      if (flags[i] == NULL)
        continue;
      if (column > start && column + strlen (" |  |") + strlen (flags[i]) > COLUMNS)
        {
          ps_exporter_print (exporter, " |\n%s", indent);
          column = start;
        }
      ps_exporter_print (exporter, "%s%s", column > start ? " | " : "", flags[i]);
      column += strlen (flags[i]) + (column > start ? strlen (" | ") : 0);
    }
  ps_exporter_print (exporter, "%s%s\n", column > start ? "" : "0", after);
}

void
ps_drm_write_bus_flags (PsExporter *exporter, const char *before, const char *after)
{
  PsPolarities polarities = ps_exporter_require_polarities (exporter, strspn (before, "\t"));
  gboolean rgb = ps_panel_get_interface (exporter->panel) == PS_INTERFACE_RGB;
  const char *const flags[] = {
    ps_convention_get_flag (PS_CONVENTION_DRM, PS_VIDEO_WIRE_DE, &polarities).constant,
    rgb ? ps_convention_get_flag (PS_CONVENTION_DRM, PS_VIDEO_WIRE_CLOCK, &polarities).constant
        : NULL,
  };

  ps_drm_write_flags (exporter, before, flags, G_N_ELEMENTS (flags), after);
}

void
ps_drm_write_dsi_flags (PsExporter *exporter, const char *before, const char *after)
{
  guint bits = ps_panel_get_dsi_flags (exporter->panel);
  const char *flags[G_N_ELEMENTS (dsi_flags)] = { NULL };

  if (!ps_panel_has (exporter->panel, PS_FACT_DSI_MODE))
    {
      ps_exporter_comment (exporter, strspn (before, "\t"),
                           "%s is not known. This is for video mode.",
                           ps_fact_get_info (PS_FACT_DSI_MODE)->path);
      bits |= PS_DSI_FLAG_VIDEO;
    }
  for (guint i = 0; i < G_N_ELEMENTS (flags); i++)
    if (bits & 1U << i)
      flags[i] = dsi_flags[i];
  ps_drm_write_flags (exporter, before, flags, G_N_ELEMENTS (flags), after);
}

void
ps_drm_comment_link (PsExporter *exporter, guint indent, const PsDrmVideo *video)
{
  ps_exporter_comment_link (exporter, indent);
  if (video->link.interface == PS_INTERFACE_RGB && video->bus_format == NULL)
    ps_exporter_incomplete (exporter, indent, PS_FACT_BUS_FORMAT, "The bus format is not known.");
  if (video->link.links > 1)
    ps_exporter_comment (exporter, indent,
                         "The %u links are described by the ports of the devicetree node.",
                         video->link.links);
}
