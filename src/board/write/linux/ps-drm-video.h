/* A panel's mode and link in the words of Linux's DRM, for entries and drivers. */
#pragma once

#include "board/write/ps-exporter.h"

typedef struct
{
  PsLink link;
  PsMode mode;
  guint bits_per_color;   /* 0 if it is not known */
  const char *connector;  /* "DRM_MODE_CONNECTOR_LVDS" */
  const char *bus_format; /* "MEDIA_BUS_FMT_RGB888_1X24"; NULL on DSI and eDP, or if not known */
  const char *dsi_format; /* "MIPI_DSI_FMT_RGB888" */
} PsDrmVideo;

/* Refuses a link that is not known well enough, or that one panel node cannot describe. */
gboolean ps_drm_video_init (PsDrmVideo *self, const PsExporter *exporter, GError **error);

/* A struct drm_display_mode named SYMBOL_mode. A driver's own is @preferred, and has a size. */
void ps_drm_write_mode (PsExporter *exporter, const char *symbol, const PsMode *mode,
                        gboolean preferred);
/* Each writes @before, the flags with "|" between them, and @after. */
void ps_drm_write_bus_flags (PsExporter *exporter, const char *before, const char *after);
void ps_drm_write_dsi_flags (PsExporter *exporter, const char *before, const char *after);
/* Says what is assumed of the link, and makes the export INCOMPLETE for want of a bus format. */
void ps_drm_comment_link (PsExporter *exporter, guint indent, const PsDrmVideo *video);

/* In columns, where a tab is eight. */
guint ps_code_measure (const char *text, gsize length);
/* The tabs and spaces that reach a column. */
char *ps_code_make_indent (guint columns);
