/* The formats that can be exported: whom each is for, and where its files go. */
#pragma once

#include "panel/ps-panel.h"

/* In the order in which they are offered. */
typedef enum
{
  PS_EXPORT_DTS,
  PS_EXPORT_KERNEL,
  PS_EXPORT_LINUX_DRIVER,
  PS_EXPORT_ROCKCHIP,
  PS_EXPORT_MIPI_DBI,
  PS_EXPORT_RASPBERRY_PI,
  PS_EXPORT_MODELINE,
  PS_EXPORT_ESP_IDF,
  PS_EXPORT_ZEPHYR,
  PS_EXPORT_STM32_LTDC,
  PS_EXPORT_C_HEADER,
  PS_EXPORT_COREBOOT,
  PS_EXPORT_SN65DSI8X,
  PS_EXPORT_REPORT, /* a PDF, which draw/report/ps-content-export.h writes */
  PS_N_EXPORTS,
} PsExportKind;

typedef enum
{
  PS_PLATFORM_LINUX,
  PS_PLATFORM_MICROCONTROLLER,
  PS_PLATFORM_BOARD,
  PS_PLATFORM_DOCUMENT,
} PsPlatform;

extern const PsChoice ps_platform_choices[];

#define PS_FITS(interface) (1U << PS_INTERFACE_##interface)
#define PS_FITS_ANY G_MAXUINT

typedef struct PsExporter PsExporter;

typedef struct
{
  const char *id;
  const char *label; /* untranslated, like summary and destination */
  const char *summary;
  const char *destination; /* where the file goes, in one sentence */
  const char *suffixes[3]; /* the usual one first */
  gboolean (*write) (PsExporter *exporter, GError **error);
  PsExportKind kind;
  PsPlatform platform;
  guint interfaces;       /* the PS_FITS bits of the panels that it is offered for */
  gboolean by_suffix;     /* its suffixes choose it when no format is named */
  gboolean has_delays;    /* the basis of the delays matters */
  gboolean takes_edid;    /* a bare EDID is enough */
  gboolean hash_comments; /* its first file's comments start with # */
  gboolean several_files;
} PsExportFormat;

const PsExportFormat *ps_export_get_format (PsExportKind kind);
/* By @id or, if that is NULL, by the extension of @path. The error lists the formats. */
const PsExportFormat *ps_export_find_format (const char *id, const char *path, GError **error);
/* @panel is NULL for a bare EDID. Everything fits a panel whose interface is not known yet. */
gboolean ps_export_format_fits (const PsExportFormat *self, const PsPanel *panel);
/* "dts, kernel, report" */
char *ps_export_list_fitting (const PsPanel *panel);
